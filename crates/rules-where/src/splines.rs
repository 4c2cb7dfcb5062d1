//! B-spline curves and surfaces.

use loadcheck_diagnostics::{Doc, counted};
use loadcheck_engine::{Violation, Where, WhereRule};
use loadcheck_model::Value;
use loadcheck_schema::Attr;

use crate::require::{all_of_one_dim, as_many, positive};
use crate::spline_basis::Basis;

pub(crate) const RULES: &[&WhereRule] = &[
    &CONTROL_POINTS_ARE_OF_ONE_DIM,
    &EACH_KNOT_HAS_A_MULTIPLICITY,
    &EACH_U_KNOT_HAS_A_MULTIPLICITY,
    &EACH_V_KNOT_HAS_A_MULTIPLICITY,
    &CURVE_KNOTS_FIT,
    &U_KNOTS_FIT,
    &V_KNOTS_FIT,
    &EACH_POINT_HAS_A_WEIGHT,
    &CURVE_WEIGHTS_ARE_POSITIVE,
    &WEIGHTS_FORM_THE_SAME_GRID,
    &SURFACE_WEIGHTS_ARE_POSITIVE,
];

static CONTROL_POINTS_ARE_OF_ONE_DIM: WhereRule = WhereRule {
    codes: &["IfcBSplineCurve.WR41", "IfcBSplineCurve.SameDim"],
    doc: Doc {
        summary: "The control points of a spline are all 2D or all 3D.",
        why: "Each point of the curve is a weighted sum of them.",
        wrong: "#1=IFCCARTESIANPOINT((0.,0.));\n\
                #2=IFCCARTESIANPOINT((6.,0.,0.));\n\
                #3=IFCBEZIERCURVE(1,(#1,#2),.UNSPECIFIED.,.F.,.F.);",
        right: "#1=IFCCARTESIANPOINT((0.,0.));\n\
                #2=IFCCARTESIANPOINT((6.,0.));\n\
                #3=IFCBEZIERCURVE(1,(#1,#2),.UNSPECIFIED.,.F.,.F.);",
    },
    check: Where::Entity(|curve, context| all_of_one_dim(curve.get(Attr::ControlPointsList), context)),
};

static EACH_KNOT_HAS_A_MULTIPLICITY: WhereRule = WhereRule {
    codes: &["IfcBSplineCurveWithKnots.CorrespondingKnotLists"],
    doc: Doc {
        summary: "A spline curve has as many KnotMultiplicities as Knots.",
        why: "Each knot is listed once, and its multiplicity says how often it counts.",
        wrong: "#1=IFCBSPLINECURVEWITHKNOTS(1,(#8,#9),.UNSPECIFIED.,.F.,.F.,(2,2),(0.,0.,1.,1.),\
                .UNSPECIFIED.);",
        right: "#1=IFCBSPLINECURVEWITHKNOTS(1,(#8,#9),.UNSPECIFIED.,.F.,.F.,(2,2),(0.,1.),\
                .UNSPECIFIED.);",
    },
    check: Where::Entity(|curve, _| as_many(curve.get(Attr::KnotMultiplicities), curve.get(Attr::Knots))),
};

static EACH_U_KNOT_HAS_A_MULTIPLICITY: WhereRule = WhereRule {
    codes: &["IfcBSplineSurfaceWithKnots.CorrespondingULists"],
    doc: Doc {
        summary: "A spline surface has as many UMultiplicities as UKnots.",
        why: "Each knot is listed once, and its multiplicity says how often it counts.",
        wrong: "#1=IFCBSPLINESURFACEWITHKNOTS(1,1,((#6,#7),(#8,#9)),.UNSPECIFIED.,.F.,.F.,.F.,(2,2),(2,\
                2),(0.,0.5,1.),(0.,1.),.UNSPECIFIED.);",
        right: "#1=IFCBSPLINESURFACEWITHKNOTS(1,1,((#6,#7),(#8,#9)),.UNSPECIFIED.,.F.,.F.,.F.,(2,2),(2,\
                2),(0.,1.),(0.,1.),.UNSPECIFIED.);",
    },
    check: Where::Entity(|surface, _| as_many(surface.get(Attr::UMultiplicities), surface.get(Attr::UKnots))),
};

static EACH_V_KNOT_HAS_A_MULTIPLICITY: WhereRule = WhereRule {
    codes: &["IfcBSplineSurfaceWithKnots.CorrespondingVLists"],
    doc: Doc {
        summary: "A spline surface has as many VMultiplicities as VKnots.",
        why: "Each knot is listed once, and its multiplicity says how often it counts.",
        wrong: "#1=IFCBSPLINESURFACEWITHKNOTS(1,1,((#6,#7),(#8,#9)),.UNSPECIFIED.,.F.,.F.,.F.,(2,2),(2,\
                2),(0.,1.),(0.,0.5,1.),.UNSPECIFIED.);",
        right: "#1=IFCBSPLINESURFACEWITHKNOTS(1,1,((#6,#7),(#8,#9)),.UNSPECIFIED.,.F.,.F.,.F.,(2,2),(2,\
                2),(0.,1.),(0.,1.),.UNSPECIFIED.);",
    },
    check: Where::Entity(|surface, _| as_many(surface.get(Attr::VMultiplicities), surface.get(Attr::VKnots))),
};

static CURVE_KNOTS_FIT: WhereRule = WhereRule {
    codes: &["IfcBSplineCurveWithKnots.ConsistentBSpline"],
    doc: Doc {
        summary: "The degree, the knots and the control points of a spline curve fit together.",
        why: "The curve exists only if the degree is at least 1 and below the number of control points, \
              the knots ascend, and the multiplicities add up to control points plus degree plus 1. None \
              may exceed the degree, or the degree plus 1 at the ends.",
        wrong: "#1=IFCBSPLINECURVEWITHKNOTS(2,(#7,#8,#9),.UNSPECIFIED.,.F.,.F.,(2,2),(0.,1.),\
                .UNSPECIFIED.);",
        right: "#1=IFCBSPLINECURVEWITHKNOTS(2,(#7,#8,#9),.UNSPECIFIED.,.F.,.F.,(3,3),(0.,1.),\
                .UNSPECIFIED.);",
    },
    check: Where::Entity(|curve, _| {
        Basis::of(
            curve,
            curve.get(Attr::ControlPointsList),
            [Attr::Degree, Attr::KnotMultiplicities, Attr::Knots],
        )
        .fault()
    }),
};

static U_KNOTS_FIT: WhereRule = WhereRule {
    codes: &["IfcBSplineSurfaceWithKnots.UDirectionConstraints"],
    doc: Doc {
        summary: "The degree, the knots and the rows of control points of a spline surface fit together \
                  along u.",
        why: "The conditions are those of a spline curve, with one control point for each row.",
        wrong: "#1=IFCBSPLINESURFACEWITHKNOTS(2,1,((#6,#7),(#8,#9)),.UNSPECIFIED.,.F.,.F.,.F.,(2,2),(2,\
                2),(0.,1.),(0.,1.),.UNSPECIFIED.);",
        right: "#1=IFCBSPLINESURFACEWITHKNOTS(1,1,((#6,#7),(#8,#9)),.UNSPECIFIED.,.F.,.F.,.F.,(2,2),(2,\
                2),(0.,1.),(0.,1.),.UNSPECIFIED.);",
    },
    check: Where::Entity(|surface, _| {
        Basis::of(
            surface,
            surface.get(Attr::ControlPointsList),
            [Attr::UDegree, Attr::UMultiplicities, Attr::UKnots],
        )
        .fault()
    }),
};

static V_KNOTS_FIT: WhereRule = WhereRule {
    codes: &["IfcBSplineSurfaceWithKnots.VDirectionConstraints"],
    doc: Doc {
        summary: "The degree, the knots and the control points in a row of a spline surface fit together \
                  along v.",
        why: "The conditions are those of a spline curve, with the control points of the first row.",
        wrong: "#1=IFCBSPLINESURFACEWITHKNOTS(1,1,((#6,#7),(#8,#9)),.UNSPECIFIED.,.F.,.F.,.F.,(2,2),(2,\
                2),(0.,1.),(1.,0.),.UNSPECIFIED.);",
        right: "#1=IFCBSPLINESURFACEWITHKNOTS(1,1,((#6,#7),(#8,#9)),.UNSPECIFIED.,.F.,.F.,.F.,(2,2),(2,\
                2),(0.,1.),(0.,1.),.UNSPECIFIED.);",
    },
    check: Where::Entity(|surface, _| {
        Basis::of(
            surface,
            surface.get(Attr::ControlPointsList).at(0),
            [Attr::VDegree, Attr::VMultiplicities, Attr::VKnots],
        )
        .fault()
    }),
};

static EACH_POINT_HAS_A_WEIGHT: WhereRule = WhereRule {
    codes: &["IfcRationalBezierCurve.WR1", "IfcRationalBSplineCurveWithKnots.SameNumOfWeightsAndPoints"],
    doc: Doc {
        summary: "A rational curve has as many weights as control points.",
        why: "They are paired by their order.",
        wrong: "#1=IFCRATIONALBEZIERCURVE(2,(#7,#8,#9),.UNSPECIFIED.,.F.,.F.,(1.,0.7));",
        right: "#1=IFCRATIONALBEZIERCURVE(2,(#7,#8,#9),.UNSPECIFIED.,.F.,.F.,(1.,0.7,1.));",
    },
    check: Where::Entity(|curve, _| {
        as_many(curve.get(Attr::WeightsData), curve.get(Attr::ControlPointsList))
    }),
};

static CURVE_WEIGHTS_ARE_POSITIVE: WhereRule = WhereRule {
    codes: &["IfcRationalBezierCurve.WR2", "IfcRationalBSplineCurveWithKnots.WeightsGreaterZero"],
    doc: Doc {
        summary: "The weights of a rational curve are greater than 0.",
        why: "Points are divided by a sum of weights, which must not pass through 0.",
        wrong: "#1=IFCRATIONALBEZIERCURVE(2,(#7,#8,#9),.UNSPECIFIED.,.F.,.F.,(1.,0.,1.));",
        right: "#1=IFCRATIONALBEZIERCURVE(2,(#7,#8,#9),.UNSPECIFIED.,.F.,.F.,(1.,0.7,1.));",
    },
    check: Where::Entity(|curve, _| {
        let weights = curve.get(Attr::WeightsData);
        (weights.size()? == curve.get(Attr::ControlPointsList).size()?)
            .then(|| weights_are_positive(weights))?
    }),
};

static WEIGHTS_FORM_THE_SAME_GRID: WhereRule = WhereRule {
    codes: &["IfcRationalBSplineSurfaceWithKnots.CorrespondingWeightsDataLists"],
    doc: Doc {
        summary: "The weights of a rational surface have as many rows and columns as its control points.",
        why: "They are paired by their place in the grid.",
        wrong: "#1=IFCRATIONALBSPLINESURFACEWITHKNOTS(1,1,((#6,#7),(#8,#9)),.UNSPECIFIED.,.F.,.F.,.F.,\
                (2,2),(2,2),(0.,1.),(0.,1.),.UNSPECIFIED.,((1.,1.,1.),(1.,1.,1.)));",
        right: "#1=IFCRATIONALBSPLINESURFACEWITHKNOTS(1,1,((#6,#7),(#8,#9)),.UNSPECIFIED.,.F.,.F.,.F.,\
                (2,2),(2,2),(0.,1.),(0.,1.),.UNSPECIFIED.,((1.,1.),(1.,1.)));",
    },
    check: Where::Entity(|surface, _| {
        let (weights, points) = (surface.get(Attr::WeightsData), surface.get(Attr::ControlPointsList));
        as_many(weights, points).or_else(|| {
            let (found, wanted) = (weights.at(0).size()?, points.at(0).size()?);
            (found != wanted).then(|| {
                Violation::at(
                    weights.at(0),
                    format!(
                        "the first row of {surface} has {}, but {}",
                        counted(found, "weight"),
                        counted(wanted, "control point")
                    ),
                )
                .cause(points.at(0), "its control points")
                .help("give one weight for each control point")
            })
        })
    }),
};

static SURFACE_WEIGHTS_ARE_POSITIVE: WhereRule = WhereRule {
    codes: &["IfcRationalBSplineSurfaceWithKnots.WeightValuesGreaterZero"],
    doc: Doc {
        summary: "The weights of a rational surface are greater than 0.",
        why: "Points are divided by a sum of weights, which must not pass through 0.",
        wrong: "#1=IFCRATIONALBSPLINESURFACEWITHKNOTS(1,1,((#6,#7),(#8,#9)),.UNSPECIFIED.,.F.,.F.,.F.,\
                (2,2),(2,2),(0.,1.),(0.,1.),.UNSPECIFIED.,((1.,1.),(1.,-1.)));",
        right: "#1=IFCRATIONALBSPLINESURFACEWITHKNOTS(1,1,((#6,#7),(#8,#9)),.UNSPECIFIED.,.F.,.F.,.F.,\
                (2,2),(2,2),(0.,1.),(0.,1.),.UNSPECIFIED.,((1.,1.),(1.,1.)));",
    },
    check: Where::Entity(|surface, _| {
        let (weights, points) = (surface.get(Attr::WeightsData), surface.get(Attr::ControlPointsList));
        let columns = points.at(0).size()?;
        let is_grid =
            weights.size()? == points.size()? && weights.items().all(|row| row.size() == Some(columns));
        is_grid.then(|| weights.items().find_map(weights_are_positive))?
    }),
};

fn weights_are_positive<'m>(weights: Value<'m>) -> Option<Violation<'m>> {
    weights.items().find_map(|weight| positive(weight, "a weight"))
}
