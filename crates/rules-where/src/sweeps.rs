//! Solids that a profile or a disk sweeps out.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Violation, Where, WhereRule};
use loadcheck_model::{Value, worded};
use loadcheck_schema::{Attr, Item, Release, Ty};

use crate::placements::is_zero;
use crate::require::{Limit, below, has_dim, one_of, unfit, up_to};

pub(crate) const RULES: &[&WhereRule] = &[
    &SOLID_IS_SWEPT_FROM_AN_AREA,
    &EXTRUSION_LEAVES_THE_PLANE,
    &REVOLUTION_AXIS_STARTS_IN_THE_PLANE,
    &REVOLUTION_AXIS_RUNS_IN_THE_PLANE,
    &TAPER_JOINS_LIKE_PROFILES,
    &SWEEP_HAS_ENDS,
    &DIRECTRIX_IS_3D,
    &PIPE_HAS_A_WALL,
    &BEND_IS_NOT_TOO_TIGHT,
    &POLYGONAL_SWEEP_IS_STRAIGHT,
];

static SOLID_IS_SWEPT_FROM_AN_AREA: WhereRule = WhereRule {
    codes: &["IfcSweptAreaSolid.WR22", "IfcSweptAreaSolid.SweptAreaType"],
    doc: Doc {
        summary: "The profile of a swept solid has the ProfileType AREA.",
        why: "Sweeping a curve gives a surface, with no volume and no ends.",
        wrong: "#1=IFCCIRCLEPROFILEDEF(.CURVE.,$,#7,0.1);\n\
                #2=IFCEXTRUDEDAREASOLID(#1,#8,#9,3.);",
        right: "#1=IFCCIRCLEPROFILEDEF(.AREA.,$,#7,0.1);\n\
                #2=IFCEXTRUDEDAREASOLID(#1,#8,#9,3.);",
    },
    check: Where::Entity(|solid, _| sweeps(solid.get(Attr::SweptArea), Item::AREA)),
};

pub(crate) fn sweeps<'m>(profile: Value<'m>, wanted: Item) -> Option<Violation<'m>> {
    let kind = profile.get(Attr::ProfileType);
    (!kind.is(wanted)?).then(|| {
        unfit(profile, format_args!("its ProfileType is {kind}, and must be {wanted}"))
            .help(worded!("write {} in the profile, or sweep another one", wanted))
    })
}

static EXTRUSION_LEAVES_THE_PLANE: WhereRule = WhereRule {
    codes: &["IfcExtrudedAreaSolid.WR31", "IfcExtrudedAreaSolid.ValidExtrusionDirection"],
    doc: Doc {
        summary: "The ExtrudedDirection of a solid does not lie in the plane of its profile.",
        why: "Such a solid has no volume. The direction is in the solid's own axes, where the profile lies \
              in x and y; usually it was given in those of the world.",
        wrong: "#1=IFCDIRECTION((1.,0.,0.));\n\
                #2=IFCEXTRUDEDAREASOLID(#8,#9,#1,3.);",
        right: "#1=IFCDIRECTION((0.,0.,1.));\n\
                #2=IFCEXTRUDEDAREASOLID(#8,#9,#1,3.);",
    },
    check: Where::Entity(|solid, _| {
        let direction = solid.get(Attr::ExtrudedDirection);
        let ratios = direction.get(Attr::DirectionRatios);
        (ratios.at(2).sign()?.is_eq() && !is_zero(ratios)?).then(|| {
            unfit(direction, format_args!("{ratios} lies in the plane of the profile"))
                .help("extrude along (0.,0.,1.), and turn the solid with its Position")
        })
    }),
};

static REVOLUTION_AXIS_STARTS_IN_THE_PLANE: WhereRule = WhereRule {
    codes: &["IfcRevolvedAreaSolid.WR31", "IfcRevolvedAreaSolid.AxisStartInXY"],
    doc: Doc {
        summary: "The axis of a revolved solid passes through a Cartesian point with z = 0.",
        why: "The axis has to lie in the plane of the profile.",
        wrong: "#1=IFCCARTESIANPOINT((2.,0.,1.));\n\
                #2=IFCAXIS1PLACEMENT(#1,#7);\n\
                #3=IFCREVOLVEDAREASOLID(#8,#9,#2,1.57);",
        right: "#1=IFCCARTESIANPOINT((2.,0.,0.));\n\
                #2=IFCAXIS1PLACEMENT(#1,#7);\n\
                #3=IFCREVOLVEDAREASOLID(#8,#9,#2,1.57);",
    },
    check: Where::Entity(|solid, _| {
        let (axis, location) = (solid.get(Attr::Axis), solid.get(Attr::Axis).get(Attr::Location));
        let demand = if solid.release() < Release::Ifc4x3 || location.is_a(Ty::IfcCartesianPoint)? {
            let z = location.get(Attr::Coordinates).at(2);
            z.sign()?.is_ne().then(|| format!("its Location has z = {z}, and must have z = 0"))?
        } else {
            format!("its Location is {location}, and must be an IfcCartesianPoint")
        };
        Some(unfit(axis, demand).help(AXIS_IN_THE_PLANE))
    }),
};

static REVOLUTION_AXIS_RUNS_IN_THE_PLANE: WhereRule = WhereRule {
    codes: &["IfcRevolvedAreaSolid.WR32", "IfcRevolvedAreaSolid.AxisDirectionInXY"],
    doc: Doc {
        summary: "The axis of a revolved solid runs parallel to the plane of its profile.",
        why: "About any other axis the profile slides through itself. An axis with no direction runs along \
              z, and so breaks the rule.",
        wrong: "#1=IFCDIRECTION((0.,0.,1.));\n\
                #2=IFCAXIS1PLACEMENT(#7,#1);\n\
                #3=IFCREVOLVEDAREASOLID(#8,#9,#2,1.57);",
        right: "#1=IFCDIRECTION((0.,1.,0.));\n\
                #2=IFCAXIS1PLACEMENT(#7,#1);\n\
                #3=IFCREVOLVEDAREASOLID(#8,#9,#2,1.57);",
    },
    check: Where::Entity(|solid, _| {
        let direction = solid.get(Attr::Axis).entity()?.get(Attr::Axis);
        let ratios = direction.get(Attr::DirectionRatios);
        let demand = if direction.is_unset() || is_zero(ratios)? {
            "that has no direction, so it runs along z, out of the plane of the profile".to_owned()
        } else {
            ratios
                .at(2)
                .sign()?
                .is_ne()
                .then(|| format!("its direction {ratios} leaves the plane of the profile"))?
        };
        Some(unfit(solid.get(Attr::Axis), demand).help(AXIS_IN_THE_PLANE))
    }),
};

const AXIS_IN_THE_PLANE: &str =
    "give the axis in the solid's own x and y, and move the solid with its Position";

static TAPER_JOINS_LIKE_PROFILES: WhereRule = WhereRule {
    codes: &[
        "IfcExtrudedAreaSolidTapered.CorrectProfileAssignment",
        "IfcRevolvedAreaSolidTapered.CorrectProfileAssignment",
    ],
    doc: Doc {
        summary: "A tapered solid ends in a profile derived from its first, or in a parametric one of the \
                  same entity.",
        why: "Only then is it clear which corner runs to which.",
        wrong: "#1=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,0.4,0.4);\n\
                #2=IFCCIRCLEPROFILEDEF(.AREA.,$,$,0.1);\n\
                #3=IFCEXTRUDEDAREASOLIDTAPERED(#1,$,#9,3.,#2);",
        right: "#1=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,0.4,0.4);\n\
                #2=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,0.2,0.2);\n\
                #3=IFCEXTRUDEDAREASOLIDTAPERED(#1,$,#9,3.,#2);",
    },
    check: Where::Entity(|solid, _| {
        let (start, end) = (solid.get(Attr::SweptArea), solid.get(Attr::EndSweptArea));
        let demand = if end.is_a(Ty::IfcDerivedProfileDef)? {
            (end.get(Attr::ParentProfile).entity()? != start.entity()?)
                .then(|| format!("it must be derived from {start}"))?
        } else if start.is_a(Ty::IfcParameterizedProfileDef)? {
            let wanted = start.layout()?.ty;
            end.layout()
                .is_none_or(|found| found.ty != wanted)
                .then(|| format!("it must be an {wanted} too, or be derived from the first profile"))?
        } else {
            "it must be derived from the first profile, since that is not parametric".to_owned()
        };
        Some(
            unfit(end, demand)
                .cause(start, "the first profile")
                .help("scale the first profile with an IfcDerivedProfileDef"),
        )
    }),
};

static SWEEP_HAS_ENDS: WhereRule = WhereRule {
    codes: &[
        "IfcDirectrixCurveSweptAreaSolid.DirectrixBounded",
        "IfcFixedReferenceSweptAreaSolid.DirectrixBounded",
        "IfcSurfaceCurveSweptAreaSolid.DirectrixBounded",
        "IfcSweptDiskSolid.DirectrixBounded",
    ],
    doc: Doc {
        summary: "A sweep has both StartParam and EndParam, unless its Directrix is bounded or a conic.",
        why: "Otherwise it never ends.",
        wrong: "#1=IFCLINE(#8,#9);\n\
                #2=IFCSWEPTDISKSOLID(#1,0.01,$,0.,$);",
        right: "#1=IFCLINE(#8,#9);\n\
                #2=IFCSWEPTDISKSOLID(#1,0.01,$,0.,6.);",
    },
    check: Where::Entity(|solid, _| {
        let missing = [solid.get(Attr::StartParam), solid.get(Attr::EndParam)]
            .into_iter()
            .find(|end| end.is_unset())?;
        let directrix = solid.get(Attr::Directrix);
        (!directrix.is_any(&[Ty::IfcBoundedCurve, Ty::IfcConic])?).then(|| {
            unfit(directrix, format_args!("that has no ends, and there is no {}", missing.attribute()))
                .cause(missing, "missing")
                .help("give StartParam and EndParam, or trim the curve")
        })
    }),
};

static DIRECTRIX_IS_3D: WhereRule = WhereRule {
    codes: &[
        "IfcSweptDiskSolid.WR1",
        "IfcSweptDiskSolid.DirectrixDim",
        "IfcSectionedSolid.DirectrixIs3D",
        "IfcSectionedSurface.DirectrixIs3D",
    ],
    doc: Doc {
        summary: "The Directrix of a swept disk, or of a sectioned solid or surface, is 3D.",
        why: "The sweep has no placement of its own, so the curve alone puts it in space.",
        wrong: "#1=IFCCARTESIANPOINT((0.,0.));\n\
                #2=IFCPOLYLINE((#1,#9));\n\
                #3=IFCSWEPTDISKSOLID(#2,0.01,$,0.,1.);",
        right: "#1=IFCCARTESIANPOINT((0.,0.,0.));\n\
                #2=IFCPOLYLINE((#1,#9));\n\
                #3=IFCSWEPTDISKSOLID(#2,0.01,$,0.,1.);",
    },
    check: Where::Entity(|sweep, context| has_dim(sweep.get(Attr::Directrix), 3, context)),
};

static PIPE_HAS_A_WALL: WhereRule = WhereRule {
    codes: &["IfcSweptDiskSolid.WR2", "IfcSweptDiskSolid.InnerRadiusSize"],
    doc: Doc {
        summary: "The InnerRadius of a swept disk is less than its Radius.",
        why: "Otherwise the bore takes the whole pipe.",
        wrong: "#1=IFCSWEPTDISKSOLID(#9,0.04,0.05,0.,1.);",
        right: "#1=IFCSWEPTDISKSOLID(#9,0.05,0.04,0.,1.);",
    },
    check: Where::Entity(|solid, _| {
        below(solid.get(Attr::InnerRadius), Limit::Whole(solid.get(Attr::Radius)))
    }),
};

static BEND_IS_NOT_TOO_TIGHT: WhereRule = WhereRule {
    codes: &["IfcSweptDiskSolidPolygonal.CorrectRadii"],
    doc: Doc {
        summary: "The FilletRadius of a polygonal swept disk is at least its Radius.",
        why: "In a tighter bend the inside of the bar passes through itself.",
        wrong: "#1=IFCSWEPTDISKSOLIDPOLYGONAL(#9,0.01,$,$,$,0.005);",
        right: "#1=IFCSWEPTDISKSOLIDPOLYGONAL(#9,0.01,$,$,$,0.05);",
    },
    check: Where::Entity(|solid, _| {
        up_to(solid.get(Attr::Radius), Limit::Whole(solid.get(Attr::FilletRadius)))
    }),
};

static POLYGONAL_SWEEP_IS_STRAIGHT: WhereRule = WhereRule {
    codes: &["IfcSweptDiskSolidPolygonal.DirectrixIsPolyline"],
    doc: Doc {
        summary: "The Directrix of a polygonal swept disk is a polyline, or an indexed curve without \
                  Segments.",
        why: "Its bends come from FilletRadius, at the corners between straight pieces.",
        wrong: "#1=IFCINDEXEDPOLYCURVE(#9,(IFCARCINDEX((1,2,3))),$);\n\
                #2=IFCSWEPTDISKSOLIDPOLYGONAL(#1,0.01,$,$,$,$);",
        right: "#1=IFCINDEXEDPOLYCURVE(#9,$,$);\n\
                #2=IFCSWEPTDISKSOLIDPOLYGONAL(#1,0.01,$,$,$,$);",
    },
    check: Where::Entity(|solid, _| {
        const HELP: &str = "sweep along corner points only, or use a plain IfcSweptDiskSolid";
        let directrix = solid.get(Attr::Directrix);
        if !directrix.is_a(Ty::IfcIndexedPolyCurve)? {
            return one_of(directrix, &[Ty::IfcPolyline, Ty::IfcIndexedPolyCurve], HELP);
        }
        directrix
            .get(Attr::Segments)
            .exists()?
            .then(|| unfit(directrix, "here it must have no Segments").help(HELP))
    }),
};
