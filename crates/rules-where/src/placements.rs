//! Points, directions and placements.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Context, Violation, Where, WhereRule, all};
use loadcheck_geometry::{DVec3, direction, vector};
use loadcheck_model::{Entity, Value, WRITE_UNSET, worded};
use loadcheck_schema::{Attr, Ty};

use crate::derived::{self, Dim};
use crate::require::{both_or_neither, has_dim, not_negative, one_of, unfit};

pub(crate) const RULES: &[&WhereRule] = &[
    &POINT_HAS_TWO_COORDINATES,
    &DIRECTION_POINTS_SOMEWHERE,
    &VECTOR_IS_NOT_NEGATIVE,
    &LOCATION_IS_3D,
    &AXIS_IS_3D,
    &REF_DIRECTION_IS_3D,
    &AXES_ARE_NOT_PARALLEL,
    &BOTH_AXES_OR_NEITHER,
    &LOCATION_IS_2D,
    &REF_DIRECTION_IS_2D,
    &LOCATION_IS_CARTESIAN,
    &LINEAR_LOCATION_IS_A_DISTANCE,
    &SPACE_IS_NOT_PLACED_IN_A_PLANE,
];

static POINT_HAS_TWO_COORDINATES: WhereRule = WhereRule {
    codes: &["IfcCartesianPoint.WR1", "IfcCartesianPoint.CP2Dor3D"],
    doc: Doc {
        summary: "A Cartesian point has two or three coordinates.",
        why: "IFC has no one-dimensional geometry.",
        wrong: "#1=IFCCARTESIANPOINT((5.));",
        right: "#1=IFCCARTESIANPOINT((5.,0.));",
    },
    check: Where::Shallow(&Where::Entity(|point, _| {
        let coordinates = point.get(Attr::Coordinates);
        (coordinates.size()? < 2).then(|| {
            unfit(coordinates, "a point needs 2 or 3 coordinates")
                .help("write every coordinate, also one of 0")
        })
    })),
};

static DIRECTION_POINTS_SOMEWHERE: WhereRule = WhereRule {
    codes: &["IfcDirection.MagnitudeGreaterZero"],
    doc: Doc {
        summary: "The ratios of a direction are not all 0.",
        why: "Such a direction cannot be normalised, and spoils every placement or sweep that uses it.",
        wrong: "#1=IFCDIRECTION((0.,0.,0.));",
        right: "#1=IFCDIRECTION((0.,0.,1.));",
    },
    check: Where::Entity(|direction, _| {
        let ratios = direction.get(Attr::DirectionRatios);
        is_zero(ratios)?.then(|| {
            unfit(ratios, "that points nowhere")
                .help(worded!("give the direction, or {} where it is used to take the default", WRITE_UNSET))
        })
    }),
};

/// Unknown of a list that is too long for a direction, which has its own finding.
pub(crate) fn is_zero(ratios: Value) -> Option<bool> {
    ratios.size().filter(|&size| size <= 3)?;
    all(ratios.items().map(|ratio| Some(ratio.sign()?.is_eq())))
}

static VECTOR_IS_NOT_NEGATIVE: WhereRule = WhereRule {
    codes: &["IfcVector.WR1", "IfcVector.MagGreaterOrEqualZero"],
    doc: Doc {
        summary: "The Magnitude of a vector is not negative.",
        why: "Its Orientation alone says which way it points.",
        wrong: "#1=IFCVECTOR(#9,-1.);",
        right: "#1=IFCVECTOR(#9,1.);",
    },
    check: Where::Entity(|vector, _| {
        Some(
            not_negative(vector.get(Attr::Magnitude), "a magnitude")?
                .help("drop the sign, and reverse the Orientation"),
        )
    }),
};

static LOCATION_IS_3D: WhereRule = WhereRule {
    codes: &[
        "IfcAxis1Placement.WR2",
        "IfcAxis1Placement.LocationIs3D",
        "IfcAxis2Placement3D.WR1",
        "IfcAxis2Placement3D.LocationIs3D",
    ],
    doc: Doc {
        summary: "The Location of a placement in space is 3D.",
        why: "A point in the plane has no z, and the standard gives no default for it.",
        wrong: "#1=IFCCARTESIANPOINT((0.,0.));\n\
                #2=IFCAXIS2PLACEMENT3D(#1,$,$);",
        right: "#1=IFCCARTESIANPOINT((0.,0.,0.));\n\
                #2=IFCAXIS2PLACEMENT3D(#1,$,$);",
    },
    check: Where::Entity(|placement, context| has_dim(placement.get(Attr::Location), 3, context)),
};

static AXIS_IS_3D: WhereRule = WhereRule {
    codes: &[
        "IfcAxis1Placement.WR1",
        "IfcAxis1Placement.AxisIs3D",
        "IfcAxis2Placement3D.WR2",
        "IfcAxis2Placement3D.AxisIs3D",
    ],
    doc: Doc {
        summary: "The Axis of a placement in space is 3D.",
        why: "The other axes are found from it by cross products, which need three ratios.",
        wrong: "#1=IFCDIRECTION((0.,1.));\n\
                #2=IFCAXIS1PLACEMENT(#9,#1);",
        right: "#1=IFCDIRECTION((0.,1.,0.));\n\
                #2=IFCAXIS1PLACEMENT(#9,#1);",
    },
    check: Where::Entity(|placement, context| has_dim(placement.get(Attr::Axis), 3, context)),
};

static REF_DIRECTION_IS_3D: WhereRule = WhereRule {
    codes: &["IfcAxis2Placement3D.WR3", "IfcAxis2Placement3D.RefDirIs3D"],
    doc: Doc {
        summary: "The RefDirection of a placement in space is 3D.",
        why: "The x axis is found from it by a projection, which needs three ratios.",
        wrong: "#1=IFCDIRECTION((1.,0.));\n\
                #2=IFCAXIS2PLACEMENT3D(#8,#9,#1);",
        right: "#1=IFCDIRECTION((1.,0.,0.));\n\
                #2=IFCAXIS2PLACEMENT3D(#8,#9,#1);",
    },
    check: Where::Entity(|placement, context| has_dim(placement.get(Attr::RefDirection), 3, context)),
};

static AXES_ARE_NOT_PARALLEL: WhereRule = WhereRule {
    codes: &[
        "IfcAxis2Placement3D.WR4",
        "IfcAxis2Placement3D.AxisToRefDirPosition",
        "IfcAxis2PlacementLinear.WR2",
    ],
    doc: Doc {
        summary: "The Axis and the RefDirection of a placement are not parallel.",
        why: "Parallel directions leave the x axis undefined, so what is placed turns arbitrarily or \
              vanishes. It often happens to vertical members.",
        wrong: "#1=IFCDIRECTION((0.,0.,1.));\n\
                #2=IFCDIRECTION((0.,0.,-1.));\n\
                #3=IFCAXIS2PLACEMENT3D(#9,#1,#2);",
        right: "#1=IFCDIRECTION((0.,0.,1.));\n\
                #2=IFCDIRECTION((1.,0.,0.));\n\
                #3=IFCAXIS2PLACEMENT3D(#9,#1,#2);",
    },
    check: Where::Entity(axes_are_not_parallel),
};

fn axes_are_not_parallel<'m>(placement: Entity<'m>, _: &Context<'m>) -> Option<Violation<'m>> {
    let opened = placement.open();
    let (axis, reference) = (opened.get(Attr::Axis), opened.get(Attr::RefDirection));
    let normal = direction(axis).zip(direction(reference)).map(|(z, x)| z.cross(x));
    if normal.is_some_and(|normal| normal != DVec3::ZERO) {
        return None;
    }
    let (z, x) = (axis.get(Attr::DirectionRatios), reference.get(Attr::DirectionRatios));
    if z.size()? != 3 || x.size()? != 3 {
        return None;
    }
    let ratios = [vector(z)?, vector(x)?];
    let fault = match normal {
        Some(_) => "are parallel",
        None if ratios.contains(&DVec3::ZERO) => "span no plane",
        None => return None,
    };
    let violation = Violation::at(reference, format!("Axis {z} and RefDirection {x} of {placement} {fault}"));
    Some(violation.cause(axis, "Axis").help("choose a RefDirection across the Axis"))
}

static BOTH_AXES_OR_NEITHER: WhereRule = WhereRule {
    codes: &["IfcAxis2Placement3D.WR5", "IfcAxis2Placement3D.AxisAndRefDirProvision"],
    doc: Doc {
        summary: "A placement in space has both Axis and RefDirection, or neither.",
        why: "The standard takes both directions from the file, or both from its defaults. One alone does \
              not fix how the placement is turned.",
        wrong: "#1=IFCDIRECTION((0.,0.,1.));\n\
                #2=IFCAXIS2PLACEMENT3D(#9,#1,$);",
        right: "#1=IFCDIRECTION((0.,0.,1.));\n\
                #2=IFCDIRECTION((1.,0.,0.));\n\
                #3=IFCAXIS2PLACEMENT3D(#9,#1,#2);",
    },
    check: Where::Shallow(&Where::Entity(|placement, _| {
        both_or_neither(placement, Attr::Axis, Attr::RefDirection)
    })),
};

static LOCATION_IS_2D: WhereRule = WhereRule {
    codes: &["IfcAxis2Placement2D.WR2", "IfcAxis2Placement2D.LocationIs2D"],
    doc: Doc {
        summary: "The Location of a placement in the plane is 2D.",
        why: "A placement in the plane has no z axis to measure a third coordinate along.",
        wrong: "#1=IFCCARTESIANPOINT((0.,0.,0.));\n\
                #2=IFCAXIS2PLACEMENT2D(#1,$);",
        right: "#1=IFCCARTESIANPOINT((0.,0.));\n\
                #2=IFCAXIS2PLACEMENT2D(#1,$);",
    },
    check: Where::Entity(|placement, context| has_dim(placement.get(Attr::Location), 2, context)),
};

static REF_DIRECTION_IS_2D: WhereRule = WhereRule {
    codes: &["IfcAxis2Placement2D.WR1", "IfcAxis2Placement2D.RefDirIs2D"],
    doc: Doc {
        summary: "The RefDirection of a placement in the plane is 2D.",
        why: "The y axis is found by turning it in the plane.",
        wrong: "#1=IFCDIRECTION((1.,0.,0.));\n\
                #2=IFCAXIS2PLACEMENT2D(#9,#1);",
        right: "#1=IFCDIRECTION((1.,0.));\n\
                #2=IFCAXIS2PLACEMENT2D(#9,#1);",
    },
    check: Where::Entity(|placement, context| has_dim(placement.get(Attr::RefDirection), 2, context)),
};

static LOCATION_IS_CARTESIAN: WhereRule = WhereRule {
    codes: &[
        "IfcAxis1Placement.LocationIsCP",
        "IfcAxis2Placement2D.LocationIsCP",
        "IfcAxis2Placement3D.LocationIsCP",
    ],
    doc: Doc {
        summary: "The Location of an ordinary placement is a Cartesian point.",
        why: "Other points are allowed in the attribute only for the sake of the linear placement.",
        wrong: "#1=IFCPOINTONCURVE(#9,0.5);\n\
                #2=IFCAXIS2PLACEMENT3D(#1,$,$);",
        right: "#1=IFCCARTESIANPOINT((5.,0.,0.));\n\
                #2=IFCAXIS2PLACEMENT3D(#1,$,$);",
    },
    check: Where::Entity(|placement, _| {
        one_of(
            placement.get(Attr::Location),
            &[Ty::IfcCartesianPoint],
            "give coordinates, or use an IfcAxis2PlacementLinear along a curve",
        )
    }),
};

static LINEAR_LOCATION_IS_A_DISTANCE: WhereRule = WhereRule {
    codes: &["IfcAxis2PlacementLinear.WR1"],
    doc: Doc {
        summary: "The Location of a linear placement is a distance along a curve.",
        why: "Its axes follow the tangent of that curve.",
        wrong: "#1=IFCCARTESIANPOINT((5.,0.,0.));\n\
                #2=IFCAXIS2PLACEMENTLINEAR(#1,$,$);",
        right: "#1=IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(5.),$,$,$,#9);\n\
                #2=IFCAXIS2PLACEMENTLINEAR(#1,$,$);",
    },
    check: Where::Entity(|placement, _| {
        one_of(
            placement.get(Attr::Location),
            &[Ty::IfcPointByDistanceExpression],
            "give a distance along the curve, or use an IfcAxis2Placement3D",
        )
    }),
};

static SPACE_IS_NOT_PLACED_IN_A_PLANE: WhereRule = WhereRule {
    codes: &["IfcLocalPlacement.WR21"],
    doc: Doc {
        summary: "A 3D local placement is relative only to another that is 3D.",
        why: "A placement in the plane has no z axis to measure from.",
        wrong: "#1=IFCCARTESIANPOINT((0.,0.));\n\
                #2=IFCAXIS2PLACEMENT2D(#1,$);\n\
                #3=IFCLOCALPLACEMENT($,#2);\n\
                #4=IFCAXIS2PLACEMENT3D(#9,$,$);\n\
                #5=IFCLOCALPLACEMENT(#3,#4);",
        right: "#1=IFCCARTESIANPOINT((0.,0.,0.));\n\
                #2=IFCAXIS2PLACEMENT3D(#1,$,$);\n\
                #3=IFCLOCALPLACEMENT($,#2);\n\
                #4=IFCAXIS2PLACEMENT3D(#9,$,$);\n\
                #5=IFCLOCALPLACEMENT(#3,#4);",
    },
    check: Where::Entity(|placement, context| {
        let parent = placement.get(Attr::PlacementRelTo);
        if !parent.is_a(Ty::IfcLocalPlacement)?
            || !placement.get(Attr::RelativePlacement).is_a(Ty::IfcAxis2Placement3D)?
        {
            return None;
        }
        let frame = parent.get(Attr::RelativePlacement);
        (frame.is_unset() || derived::dim(frame.entity()?, context)? != Dim::Of(3)).then(|| {
            unfit(parent, "that is not 3D, so a 3D placement cannot be relative to it")
                .help("give the parent an IfcAxis2Placement3D at a point with 3 coordinates")
        })
    }),
};
