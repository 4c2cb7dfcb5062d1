//! Surfaces, and the curves that lie on them.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Context, Violation, Where, WhereRule};
use loadcheck_model::{Entity, Value, worded};
use loadcheck_schema::{Attr, Item, Ty};

use crate::derived;
use crate::require::{Limit, below, exactly, has_dim, none_of, positive, unfit};
use crate::sweeps::sweeps;

pub(crate) const RULES: &[&WhereRule] = &[
    &U_RANGE_IS_NOT_EMPTY,
    &V_RANGE_IS_NOT_EMPTY,
    &U_SENSE_AGREES,
    &V_SENSE_AGREES,
    &TORUS_HAS_A_HOLE,
    &SURFACE_IS_SWEPT_FROM_A_CURVE,
    &SWEPT_CURVE_IS_NOT_DERIVED,
    &EXTRUDED_SURFACE_HAS_DEPTH,
    &PARAMETER_CURVE_IS_2D,
    &SURFACE_CURVE_IS_3D,
    &SURFACE_CURVE_IS_NO_PCURVE,
    &CURVE_HAS_TWO_SIDES,
    &INTERSECTION_IS_OF_TWO_SURFACES,
    &SEAM_IS_ON_ONE_SURFACE,
];

static U_RANGE_IS_NOT_EMPTY: WhereRule = WhereRule {
    codes: &["IfcRectangularTrimmedSurface.WR1", "IfcRectangularTrimmedSurface.U1AndU2Different"],
    doc: Doc {
        summary: "U1 and U2 of a trimmed surface differ.",
        why: "Otherwise the patch has no width.",
        wrong: "#1=IFCRECTANGULARTRIMMEDSURFACE(#9,2.,0.,2.,3.,.T.,.T.);",
        right: "#1=IFCRECTANGULARTRIMMEDSURFACE(#9,0.,0.,2.,3.,.T.,.T.);",
    },
    check: Where::Entity(|patch, _| spans(patch.get(Attr::U1), patch.get(Attr::U2))),
};

static V_RANGE_IS_NOT_EMPTY: WhereRule = WhereRule {
    codes: &["IfcRectangularTrimmedSurface.WR2", "IfcRectangularTrimmedSurface.V1AndV2Different"],
    doc: Doc {
        summary: "V1 and V2 of a trimmed surface differ.",
        why: "Otherwise the patch has no height.",
        wrong: "#1=IFCRECTANGULARTRIMMEDSURFACE(#9,0.,3.,2.,3.,.T.,.T.);",
        right: "#1=IFCRECTANGULARTRIMMEDSURFACE(#9,0.,0.,2.,3.,.T.,.T.);",
    },
    check: Where::Entity(|patch, _| spans(patch.get(Attr::V1), patch.get(Attr::V2))),
};

fn spans<'m>(from: Value<'m>, to: Value<'m>) -> Option<Violation<'m>> {
    (from.number()? == to.number()?).then(|| {
        unfit(to, format_args!("it must differ from {}", from.attribute()))
            .cause(from, "the same")
            .help("give the parameters of two opposite edges")
    })
}

static U_SENSE_AGREES: WhereRule = WhereRule {
    codes: &["IfcRectangularTrimmedSurface.WR3", "IfcRectangularTrimmedSurface.UsenseCompatible"],
    doc: Doc {
        summary: "Usense is true exactly if U2 is greater than U1, unless the surface closes on itself \
                  along u.",
        why: "Only around a cylinder, sphere or other surface of revolution are there two ways from U1 to \
              U2.",
        wrong: "#1=IFCPLANE(#9);\n\
                #2=IFCRECTANGULARTRIMMEDSURFACE(#1,0.,0.,2.,3.,.F.,.T.);",
        right: "#1=IFCPLANE(#9);\n\
                #2=IFCRECTANGULARTRIMMEDSURFACE(#1,0.,0.,2.,3.,.T.,.T.);",
    },
    check: Where::Entity(|patch, _| {
        let basis = patch.get(Attr::BasisSurface);
        let is_round = basis.is_any(&[Ty::IfcElementarySurface, Ty::IfcSurfaceOfRevolution])?
            && !basis.is_a(Ty::IfcPlane)?;
        if is_round {
            None
        } else {
            sense_agrees(patch.get(Attr::Usense), patch.get(Attr::U1), patch.get(Attr::U2))
        }
    }),
};

static V_SENSE_AGREES: WhereRule = WhereRule {
    codes: &["IfcRectangularTrimmedSurface.WR4", "IfcRectangularTrimmedSurface.VsenseCompatible"],
    doc: Doc {
        summary: "Vsense is true exactly if V2 is greater than V1.",
        why: "The sense decides which way the patch faces, and must not contradict its parameters.",
        wrong: "#1=IFCRECTANGULARTRIMMEDSURFACE(#9,0.,0.,2.,3.,.T.,.F.);",
        right: "#1=IFCRECTANGULARTRIMMEDSURFACE(#9,0.,0.,2.,3.,.T.,.T.);",
    },
    check: Where::Entity(|patch, _| {
        sense_agrees(patch.get(Attr::Vsense), patch.get(Attr::V1), patch.get(Attr::V2))
    }),
};

fn sense_agrees<'m>(sense: Value<'m>, from: Value<'m>, to: Value<'m>) -> Option<Violation<'m>> {
    let ascends = to.number()? > from.number()?;
    (sense.boolean()? != ascends).then(|| {
        let wanted = if ascends { Item::T } else { Item::F };
        unfit(sense, format_args!("from {from} to {to} it must be {wanted}"))
            .cause(to, to.attribute().name())
            .help(worded!(
                "write {}, or swap {} and {}",
                wanted,
                from.attribute().name(),
                to.attribute().name()
            ))
    })
}

static TORUS_HAS_A_HOLE: WhereRule = WhereRule {
    codes: &["IfcToroidalSurface.MajorLargerMinor"],
    doc: Doc {
        summary: "The MinorRadius of a torus is less than its MajorRadius.",
        why: "Otherwise the surface passes through itself.",
        wrong: "#1=IFCTOROIDALSURFACE(#9,0.1,2.);",
        right: "#1=IFCTOROIDALSURFACE(#9,2.,0.1);",
    },
    check: Where::Entity(|torus, _| {
        below(torus.get(Attr::MinorRadius), Limit::Whole(torus.get(Attr::MajorRadius)))
    }),
};

static SURFACE_IS_SWEPT_FROM_A_CURVE: WhereRule = WhereRule {
    codes: &["IfcSweptSurface.WR2", "IfcSweptSurface.SweptCurveType"],
    doc: Doc {
        summary: "The profile of a swept surface has the ProfileType CURVE.",
        why: "Sweeping an area gives a solid.",
        wrong: "#1=IFCCIRCLEPROFILEDEF(.AREA.,$,#7,0.1);\n\
                #2=IFCSURFACEOFLINEAREXTRUSION(#1,#8,#9,3.);",
        right: "#1=IFCCIRCLEPROFILEDEF(.CURVE.,$,#7,0.1);\n\
                #2=IFCSURFACEOFLINEAREXTRUSION(#1,#8,#9,3.);",
    },
    check: Where::Entity(|surface, _| sweeps(surface.get(Attr::SweptCurve), Item::CURVE)),
};

static SWEPT_CURVE_IS_NOT_DERIVED: WhereRule = WhereRule {
    codes: &["IfcSweptSurface.WR1"],
    doc: Doc {
        summary: "In IFC2X3, the profile of a swept surface is not a derived profile.",
        why: "The surface takes its parameters from the curve as it is drawn.",
        wrong: "#1=IFCDERIVEDPROFILEDEF(.CURVE.,$,#6,#7,$);\n\
                #2=IFCSURFACEOFLINEAREXTRUSION(#1,#8,#9,3.);",
        right: "#1=IFCARBITRARYOPENPROFILEDEF(.CURVE.,$,#6);\n\
                #2=IFCSURFACEOFLINEAREXTRUSION(#1,#8,#9,3.);",
    },
    check: Where::Entity(|surface, _| {
        none_of(
            surface.get(Attr::SweptCurve),
            &[Ty::IfcDerivedProfileDef],
            "apply the transformation to the curve, and sweep that",
        )
    }),
};

static EXTRUDED_SURFACE_HAS_DEPTH: WhereRule = WhereRule {
    codes: &["IfcSurfaceOfLinearExtrusion.WR41", "IfcSurfaceOfLinearExtrusion.DepthGreaterZero"],
    doc: Doc {
        summary: "The Depth of an extruded surface is greater than 0.",
        why: "At 0 there is no surface, and the direction alone says which way it runs.",
        wrong: "#1=IFCSURFACEOFLINEAREXTRUSION(#7,#8,#9,-3.);",
        right: "#1=IFCSURFACEOFLINEAREXTRUSION(#7,#8,#9,3.);",
    },
    check: Where::Entity(|surface, _| positive(surface.get(Attr::Depth), "the depth of an extrusion")),
};

static PARAMETER_CURVE_IS_2D: WhereRule = WhereRule {
    codes: &["IfcPcurve.DimIs2D"],
    doc: Doc {
        summary: "The ReferenceCurve of a p-curve is 2D.",
        why: "Its coordinates are the two parameters of the surface.",
        wrong: "#1=IFCCARTESIANPOINT((0.,0.,0.));\n\
                #2=IFCPOLYLINE((#1,#8));\n\
                #3=IFCPCURVE(#9,#2);",
        right: "#1=IFCCARTESIANPOINT((0.,0.));\n\
                #2=IFCPOLYLINE((#1,#8));\n\
                #3=IFCPCURVE(#9,#2);",
    },
    check: Where::Entity(|curve, context| has_dim(curve.get(Attr::ReferenceCurve), 2, context)),
};

static SURFACE_CURVE_IS_3D: WhereRule = WhereRule {
    codes: &["IfcSurfaceCurve.CurveIs3D"],
    doc: Doc {
        summary: "The Curve3D of a surface curve is 3D.",
        why: "It is the curve's form in space, beside its forms on the surfaces.",
        wrong: "#1=IFCCARTESIANPOINT((0.,0.));\n\
                #2=IFCPOLYLINE((#1,#8));\n\
                #3=IFCSURFACECURVE(#2,(#9),.CURVE3D.);",
        right: "#1=IFCCARTESIANPOINT((0.,0.,0.));\n\
                #2=IFCPOLYLINE((#1,#8));\n\
                #3=IFCSURFACECURVE(#2,(#9),.CURVE3D.);",
    },
    check: Where::Entity(|curve, context| has_dim(curve.get(Attr::Curve3D), 3, context)),
};

static SURFACE_CURVE_IS_NO_PCURVE: WhereRule = WhereRule {
    codes: &["IfcSurfaceCurve.CurveIsNotPcurve"],
    doc: Doc {
        summary: "The Curve3D of a surface curve is not a p-curve.",
        why: "It gives the curve in space, whereas a p-curve is given in the parameters of a surface.",
        wrong: "#1=IFCPCURVE(#7,#8);\n\
                #2=IFCSURFACECURVE(#1,(#9),.CURVE3D.);",
        right: "#1=IFCPOLYLINE((#7,#8));\n\
                #2=IFCSURFACECURVE(#1,(#9),.CURVE3D.);",
    },
    check: Where::Entity(|curve, _| {
        none_of(
            curve.get(Attr::Curve3D),
            &[Ty::IfcPcurve],
            "give the curve in space here, and the p-curve in AssociatedGeometry",
        )
    }),
};

static CURVE_HAS_TWO_SIDES: WhereRule = WhereRule {
    codes: &["IfcIntersectionCurve.TwoPCurves", "IfcSeamCurve.TwoPCurves"],
    doc: Doc {
        summary: "An intersection or a seam has exactly two p-curves.",
        why: "There is one for each of the sides that meet in it.",
        wrong: "#1=IFCSEAMCURVE(#7,(#8),.CURVE3D.);",
        right: "#1=IFCSEAMCURVE(#7,(#8,#9),.CURVE3D.);",
    },
    check: Where::Entity(|curve, _| {
        exactly(
            curve.get(Attr::AssociatedGeometry),
            2,
            "give a p-curve for each side, or use a plain IfcSurfaceCurve",
        )
    }),
};

static INTERSECTION_IS_OF_TWO_SURFACES: WhereRule = WhereRule {
    codes: &["IfcIntersectionCurve.DistinctSurfaces"],
    doc: Doc {
        summary: "The two p-curves of an intersection lie on different surfaces.",
        why: "Where a surface meets itself, the curve is a seam. Surfaces are compared by their values, \
              not by their ids.",
        wrong: "#1=IFCPLANE(#9);\n\
                #2=IFCPCURVE(#1,#7);\n\
                #3=IFCPCURVE(#1,#8);\n\
                #4=IFCINTERSECTIONCURVE(#6,(#2,#3),.CURVE3D.);",
        right: "#1=IFCPLANE(#9);\n\
                #2=IFCPCURVE(#1,#7);\n\
                #3=IFCPCURVE(#1,#8);\n\
                #4=IFCSEAMCURVE(#6,(#2,#3),.CURVE3D.);",
    },
    check: Where::Entity(|curve, context| {
        let (second, is_seam) = second_side(curve, context)?;
        is_seam.then(|| {
            unfit(second, "that lies on the same surface as the first")
                .help("use an IfcSeamCurve, or refer to the other surface")
        })
    }),
};

static SEAM_IS_ON_ONE_SURFACE: WhereRule = WhereRule {
    codes: &["IfcSeamCurve.SameSurface"],
    doc: Doc {
        summary: "The two p-curves of a seam lie on the same surface.",
        why: "A seam is where a closed surface meets itself. Surfaces are compared by their values, not by \
              their ids.",
        wrong: "#1=IFCPLANE(#9);\n\
                #2=IFCCYLINDRICALSURFACE(#9,1.);\n\
                #3=IFCPCURVE(#1,#7);\n\
                #4=IFCPCURVE(#2,#8);\n\
                #5=IFCSEAMCURVE(#6,(#3,#4),.CURVE3D.);",
        right: "#1=IFCPLANE(#9);\n\
                #2=IFCCYLINDRICALSURFACE(#9,1.);\n\
                #3=IFCPCURVE(#1,#7);\n\
                #4=IFCPCURVE(#2,#8);\n\
                #5=IFCINTERSECTIONCURVE(#6,(#3,#4),.CURVE3D.);",
    },
    check: Where::Entity(|curve, context| {
        let (second, is_seam) = second_side(curve, context)?;
        (!is_seam).then(|| {
            unfit(second, "that lies on another surface than the first")
                .help("use an IfcIntersectionCurve, or refer to one surface")
        })
    }),
};

/// The second p-curve, and whether it lies on the surface of the first.
fn second_side<'m>(curve: Entity<'m>, context: &Context<'m>) -> Option<(Value<'m>, bool)> {
    let [first, second] = [0, 1].map(|place| curve.get(Attr::AssociatedGeometry).at(place));
    Some((
        second,
        derived::are_equal(
            first.get(Attr::BasisSurface).entity()?,
            second.get(Attr::BasisSurface).entity()?,
            context,
        )?,
    ))
}
