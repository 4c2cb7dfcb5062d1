//! B-spline curves and surfaces.

use loadcheck_diagnostics::{Doc, counted};
use loadcheck_engine::{Violation, Where, WhereRule};
use loadcheck_model::{Entity, Value};
use loadcheck_schema::Attr;

use crate::require::{all_of_one_dim, as_many, positive, unfit};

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

/// What defines a spline along one parameter.
#[derive(Clone, Copy)]
struct Basis<'m> {
    points: Value<'m>,
    degree: Value<'m>,
    multiplicities: Value<'m>,
    knots: Value<'m>,
}

impl<'m> Basis<'m> {
    fn of(spline: Entity<'m>, points: Value<'m>, attributes: [Attr; 3]) -> Self {
        let [degree, multiplicities, knots] = attributes.map(|attribute| spline.get(attribute));
        Self { points, degree, multiplicities, knots }
    }

    fn fault(self) -> Option<Violation<'m>> {
        self.degree_fault()
            .or_else(|| self.knot_fault())
            .or_else(|| self.sum_fault())
            .or_else(|| self.multiplicity_fault())
    }

    fn degree_fault(self) -> Option<Violation<'m>> {
        let (degree, points) = (self.degree.integer()?, self.points.size()?);
        (degree < 1 || degree >= points as i64).then(|| {
            unfit(
                self.degree,
                format_args!(
                    "it must be at least 1, and less than the number of control points, which is \
                     {points}"
                ),
            )
            .cause(self.points, "the control points")
            .help("correct the degree, or add control points")
        })
    }

    fn knot_fault(self) -> Option<Violation<'m>> {
        const HELP: &str = "list each knot once, in ascending order, and count repeats in the multiplicities";
        if self.knots.size()? < 2 {
            return Some(unfit(self.knots, "a spline needs at least 2 knots").help(HELP));
        }
        self.knots.items().zip(self.knots.items().skip(1)).find_map(|(before, knot)| {
            (knot.number()? <= before.number()?).then(|| {
                unfit(knot, format_args!("each knot must be greater than the one before, which is {before}"))
                    .help(HELP)
            })
        })
    }

    /// Lists of unequal length are another rule's concern.
    fn sum_fault(self) -> Option<Violation<'m>> {
        let knots = self.knots.size().filter(|&knots| self.multiplicities.items().len() >= knots)?;
        let sum: i128 = self
            .multiplicities
            .items()
            .take(knots)
            .map(|count| count.integer().map(i128::from))
            .sum::<Option<_>>()?;
        let (degree, points) = (self.degree.integer()?, self.points.size()?);
        let wanted = i128::from(degree) + points as i128 + 1;
        (sum != wanted).then(|| {
            unfit(
                self.multiplicities,
                format_args!(
                    "they add up to {sum}, but {points} control points of degree {degree} need {wanted}"
                ),
            )
            .cause(self.degree, "the degree")
            .help("make them add up to control points + degree + 1")
        })
    }

    fn multiplicity_fault(self) -> Option<Violation<'m>> {
        let (degree, knots) = (self.degree.integer()?, self.knots.size()?);
        self.multiplicities.items().take(knots).enumerate().find_map(|(place, count)| {
            let most = degree.saturating_add((place == 0 || place + 1 == knots).into());
            (!(1..=most).contains(&count.integer()?)).then(|| {
                unfit(count, format_args!("for this knot it must be from 1 to {most}"))
                    .cause(self.degree, "the degree")
                    .help("repeat an inner knot at most degree times, and an end knot once more")
            })
        })
    }
}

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
