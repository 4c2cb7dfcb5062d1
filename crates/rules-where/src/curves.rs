//! Lines, polylines, and trimmed, offset and polynomial curves.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Violation, Where, WhereRule};
use loadcheck_model::Value;
use loadcheck_schema::{Attr, Ty};

use crate::derived;
use crate::require::{all_of_one_dim, has_dim, none_of, same_dim, unfit};

pub(crate) const RULES: &[&WhereRule] = &[
    &LINE_IS_OF_ONE_DIM,
    &POLYLINE_IS_OF_ONE_DIM,
    &INDEXED_SEGMENTS_JOIN,
    &FIRST_TRIM_IS_CONSISTENT,
    &SECOND_TRIM_IS_CONSISTENT,
    &TRIMMED_CURVE_IS_UNBOUNDED,
    &PLANAR_OFFSET_HAS_A_2D_BASIS,
    &SPATIAL_OFFSET_HAS_A_3D_BASIS,
    &POLYNOMIAL_WITH_Z_IS_PLACED_IN_SPACE,
    &POLYNOMIAL_HAS_TWO_COORDINATES,
];

static LINE_IS_OF_ONE_DIM: WhereRule = WhereRule {
    codes: &["IfcLine.WR1", "IfcLine.SameDim"],
    doc: Doc {
        summary: "The point and the vector of a line are both 2D or both 3D.",
        why: "Points on the line are sums of the two.",
        wrong: "#1=IFCCARTESIANPOINT((0.,0.));\n\
                #2=IFCDIRECTION((1.,0.,0.));\n\
                #3=IFCVECTOR(#2,1.);\n\
                #4=IFCLINE(#1,#3);",
        right: "#1=IFCCARTESIANPOINT((0.,0.));\n\
                #2=IFCDIRECTION((1.,0.));\n\
                #3=IFCVECTOR(#2,1.);\n\
                #4=IFCLINE(#1,#3);",
    },
    check: Where::Entity(|line, context| same_dim(line.get(Attr::Dir), line.get(Attr::Pnt), context)),
};

static POLYLINE_IS_OF_ONE_DIM: WhereRule = WhereRule {
    codes: &["IfcPolyline.WR41", "IfcPolyline.SameDim"],
    doc: Doc {
        summary: "The points of a polyline are all 2D or all 3D.",
        why: "The polyline has one dimension, which the standard takes from its first point.",
        wrong: "#1=IFCCARTESIANPOINT((0.,0.));\n\
                #2=IFCCARTESIANPOINT((6.,0.,0.));\n\
                #3=IFCPOLYLINE((#1,#2));",
        right: "#1=IFCCARTESIANPOINT((0.,0.));\n\
                #2=IFCCARTESIANPOINT((6.,0.));\n\
                #3=IFCPOLYLINE((#1,#2));",
    },
    check: Where::Entity(|polyline, context| all_of_one_dim(polyline.get(Attr::Points), context)),
};

static INDEXED_SEGMENTS_JOIN: WhereRule = WhereRule {
    codes: &["IfcIndexedPolyCurve.Consecutive"],
    doc: Doc {
        summary: "Each segment of an indexed curve starts at the index where the one before ends.",
        why: "Otherwise the curve has a gap, and a profile made of it is not closed.",
        wrong: "#1=IFCINDEXEDPOLYCURVE(#9,(IFCLINEINDEX((1,2)),IFCARCINDEX((3,4,5))),$);",
        right: "#1=IFCINDEXEDPOLYCURVE(#9,(IFCLINEINDEX((1,2,3)),IFCARCINDEX((3,4,5))),$);",
    },
    check: Where::Entity(|curve, _| {
        let segments = curve.get(Attr::Segments).items();
        segments.clone().zip(segments.skip(1)).find_map(|(before, segment)| {
            let (end, start) = (before.items().last()?, segment.at(0));
            (end.integer()? != start.integer()?).then(|| {
                Violation::at(
                    start,
                    format!(
                        "a segment of {curve} starts at point {start}, but the one before ends at \
                         point {end}"
                    ),
                )
                .label("starts here")
                .cause(end, "ends here")
                .help("repeat the last index of each segment as the first of the next")
            })
        })
    }),
};

static FIRST_TRIM_IS_CONSISTENT: WhereRule = WhereRule {
    codes: &["IfcTrimmedCurve.WR41", "IfcTrimmedCurve.Trim1ValuesConsistent"],
    doc: Doc {
        summary: "If Trim1 has two values, one is a point and the other a parameter.",
        why: "They are two ways to state the same end, not two ends.",
        wrong: "#1=IFCTRIMMEDCURVE(#9,(IFCPARAMETERVALUE(0.),IFCPARAMETERVALUE(1.)),(#8),.T.,\
                .PARAMETER.);",
        right: "#1=IFCTRIMMEDCURVE(#9,(IFCPARAMETERVALUE(0.),#7),(#8),.T.,.PARAMETER.);",
    },
    check: Where::Entity(|curve, _| trim_is_consistent(curve.get(Attr::Trim1))),
};

static SECOND_TRIM_IS_CONSISTENT: WhereRule = WhereRule {
    codes: &["IfcTrimmedCurve.WR42", "IfcTrimmedCurve.Trim2ValuesConsistent"],
    doc: Doc {
        summary: "If Trim2 has two values, one is a point and the other a parameter.",
        why: "They are two ways to state the same end, not two ends.",
        wrong: "#1=IFCTRIMMEDCURVE(#9,(#8),(IFCPARAMETERVALUE(0.),IFCPARAMETERVALUE(1.)),.T.,\
                .PARAMETER.);",
        right: "#1=IFCTRIMMEDCURVE(#9,(#8),(#7,IFCPARAMETERVALUE(1.)),.T.,.PARAMETER.);",
    },
    check: Where::Entity(|curve, _| trim_is_consistent(curve.get(Attr::Trim2))),
};

fn trim_is_consistent<'m>(trim: Value<'m>) -> Option<Violation<'m>> {
    let ty = trim.at(1).layout()?.ty;
    (trim.at(0).layout()?.ty == ty).then(|| {
        unfit(trim, format_args!("it may hold only one {ty}"))
            .help("give each end as a point, a parameter, or one of each")
    })
}

static TRIMMED_CURVE_IS_UNBOUNDED: WhereRule = WhereRule {
    codes: &["IfcTrimmedCurve.WR43", "IfcTrimmedCurve.NoTrimOfBoundedCurves"],
    doc: Doc {
        summary: "The basis of a trimmed curve is not already bounded.",
        why: "Trimming is for lines and conics. A bounded curve has its own ends already.",
        wrong: "#1=IFCPOLYLINE((#6,#7));\n\
                #2=IFCTRIMMEDCURVE(#1,(#8),(#9),.T.,.CARTESIAN.);",
        right: "#1=IFCLINE(#6,#7);\n\
                #2=IFCTRIMMEDCURVE(#1,(#8),(#9),.T.,.CARTESIAN.);",
    },
    check: Where::Entity(|curve, _| {
        none_of(
            curve.get(Attr::BasisCurve),
            &[Ty::IfcBoundedCurve],
            "trim the line or conic beneath it, or write the shorter curve directly",
        )
    }),
};

static PLANAR_OFFSET_HAS_A_2D_BASIS: WhereRule = WhereRule {
    codes: &["IfcOffsetCurve2D.WR1", "IfcOffsetCurve2D.DimIs2D"],
    doc: Doc {
        summary: "The basis of an IfcOffsetCurve2D is 2D.",
        why: "Only in the plane does a distance alone say where the offset lies.",
        wrong: "#1=IFCCARTESIANPOINT((0.,0.,0.));\n\
                #2=IFCPOLYLINE((#1,#9));\n\
                #3=IFCOFFSETCURVE2D(#2,0.1,.F.);",
        right: "#1=IFCCARTESIANPOINT((0.,0.));\n\
                #2=IFCPOLYLINE((#1,#9));\n\
                #3=IFCOFFSETCURVE2D(#2,0.1,.F.);",
    },
    check: Where::Entity(|curve, context| has_dim(curve.get(Attr::BasisCurve), 2, context)),
};

static SPATIAL_OFFSET_HAS_A_3D_BASIS: WhereRule = WhereRule {
    codes: &["IfcOffsetCurve3D.WR1", "IfcOffsetCurve3D.DimIs2D"],
    doc: Doc {
        summary: "The basis of an IfcOffsetCurve3D is 3D, despite the label DimIs2D.",
        why: "The offset is along the cross product of its tangent with a direction in space.",
        wrong: "#1=IFCCARTESIANPOINT((0.,0.));\n\
                #2=IFCPOLYLINE((#1,#9));\n\
                #3=IFCOFFSETCURVE3D(#2,0.1,.F.,#8);",
        right: "#1=IFCCARTESIANPOINT((0.,0.,0.));\n\
                #2=IFCPOLYLINE((#1,#9));\n\
                #3=IFCOFFSETCURVE3D(#2,0.1,.F.,#8);",
    },
    check: Where::Entity(|curve, context| has_dim(curve.get(Attr::BasisCurve), 3, context)),
};

static POLYNOMIAL_WITH_Z_IS_PLACED_IN_SPACE: WhereRule = WhereRule {
    codes: &["IfcPolynomialCurve.CorrectPositionDim"],
    doc: Doc {
        summary: "A polynomial curve is placed in 3D, or in 2D if it has no CoefficientsZ.",
        why: "A placement in the plane has no z axis for them.",
        wrong: "#1=IFCCARTESIANPOINT((0.,0.));\n\
                #2=IFCAXIS2PLACEMENT2D(#1,$);\n\
                #3=IFCPOLYNOMIALCURVE(#2,(0.,1.),$,(0.,0.,1.));",
        right: "#1=IFCCARTESIANPOINT((0.,0.));\n\
                #2=IFCAXIS2PLACEMENT2D(#1,$);\n\
                #3=IFCPOLYNOMIALCURVE(#2,(0.,1.),(0.,0.,1.),$);",
    },
    check: Where::Entity(|curve, context| {
        let (position, heights) = (curve.get(Attr::Position), curve.get(Attr::CoefficientsZ));
        if derived::dimensions(position, context)? != 2 {
            return has_dim(position, 3, context);
        }
        heights.exists()?.then(|| {
            unfit(position, "that is 2D, but the curve has CoefficientsZ")
                .cause(heights, "CoefficientsZ")
                .help("use an IfcAxis2Placement3D")
        })
    }),
};

static POLYNOMIAL_HAS_TWO_COORDINATES: WhereRule = WhereRule {
    codes: &["IfcPolynomialCurve.ValidCoefficients"],
    doc: Doc {
        summary: "A polynomial curve has coefficients for at least two of x, y and z.",
        why: "With fewer it never leaves one axis.",
        wrong: "#1=IFCPOLYNOMIALCURVE(#9,$,(0.,0.,1.),$);",
        right: "#1=IFCPOLYNOMIALCURVE(#9,(0.,1.),(0.,0.,1.),$);",
    },
    check: Where::Entity(|curve, _| {
        let mut missing = [Attr::CoefficientsX, Attr::CoefficientsY, Attr::CoefficientsZ]
            .into_iter()
            .filter(|&list| curve.get(list).is_unset());
        let (first, second) = (missing.next()?, missing.next()?);
        let violation = Violation::at(
            curve.get(first),
            format!("{curve} has neither {first} nor {second}; it needs two of the three lists"),
        );
        Some(violation.help("give the coefficients of another coordinate; (0.,1.) is the parameter itself"))
    }),
};
