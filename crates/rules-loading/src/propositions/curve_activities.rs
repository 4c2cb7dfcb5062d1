//! The load distributions of curve actions and curve reactions.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Check, Context, Rule, Traits, Violation};
use loadcheck_model::Entity;
use loadcheck_schema::Attr;
use loadcheck_schema::Item::{CONST, DISCRETE, EQUIDISTANT, LINEAR, PARABOLA, POLYGONAL, SINUS};
use loadcheck_schema::Ty::{IfcStructuralCurveAction, IfcStructuralCurveReaction};

use super::distribution::{Distribution, for_actions_and_reactions};
use crate::examples::{configuration, records};

pub(super) const RULES: &[&Rule] = &[
    &ACTION_HAS_ONE_VALUE,
    &LINEAR_ACTION,
    &POLYGONAL_ACTION,
    &DISCRETE_ACTION,
    &ACTION_ASCENDS,
    &ACTION_IS_SPREAD,
    &REACTION_HAS_ONE_VALUE,
    &LINEAR_REACTION,
    &POLYGONAL_REACTION,
    &DISCRETE_REACTION,
    &REACTION_ASCENDS,
    &EQUIDISTANT_REACTION,
];

macro_rules! action {
    ($kind:ident) => {
        concat!(
            "#1=IFCSTRUCTURALCURVEACTION('guid',$,$,$,$,$,$,#2,.GLOBAL_COORDS.,$,$,.",
            stringify!($kind),
            ".);\n"
        )
    };
}

macro_rules! reaction {
    ($kind:ident) => {
        concat!(
            "#1=IFCSTRUCTURALCURVEREACTION('guid',$,$,$,$,$,$,#2,.GLOBAL_COORDS.,.",
            stringify!($kind),
            ".);\n"
        )
    };
}

for_actions_and_reactions! {
    ACTION_HAS_ONE_VALUE: IfcStructuralCurveAction, REACTION_HAS_ONE_VALUE: IfcStructuralCurveReaction, "IP1",
    has_one_value,
    "A CONST load on a curve, and a SINUS or PARABOLA action, is one value and not a load configuration.",
    "The type and one value fix the whole distribution, so the standard allows no configuration here.",
    CONST,
    wrong: configuration!("#3,#4", "((0.),(4.))"),
    right: "#2=IFCSTRUCTURALLOADLINEARFORCE($,$,$,-4.,$,$,$);",
    fix: "replaces a configuration of one value by that value"
}

fn has_one_value<'m>(activity: Entity<'m>, _: &Context<'m>) -> Option<Violation<'m>> {
    let kinds: &[_] =
        if activity.is_a(IfcStructuralCurveAction) { &[CONST, SINUS, PARABOLA] } else { &[CONST] };
    Distribution::among(activity, kinds)?.has_single_value()
}

for_actions_and_reactions! {
    LINEAR_ACTION: IfcStructuralCurveAction, LINEAR_REACTION: IfcStructuralCurveReaction, "IP2",
    |activity, _| Distribution::among(activity, &[LINEAR])?.has_values(2..=2),
    "A LINEAR load on a curve is a configuration of exactly 2 values.",
    "A trapezoid is given by its two ends. With one value its slope is unknown, and with more it is POLYGONAL.",
    LINEAR,
    wrong: configuration!("#3", "((0.))"),
    right: configuration!("#3,#4", "((0.),(4.))")
}

for_actions_and_reactions! {
    POLYGONAL_ACTION: IfcStructuralCurveAction, POLYGONAL_REACTION: IfcStructuralCurveReaction, "IP3",
    |activity, _| Distribution::among(activity, &[POLYGONAL])?.has_values(3..=usize::MAX),
    "A POLYGONAL load on a curve is a configuration of 3 or more values.",
    "A polygon has at least one corner between its ends. With two values the load is LINEAR.",
    POLYGONAL,
    wrong: configuration!("#3,#4", "((0.),(4.))"),
    right: configuration!("#3,#4,#5", "((0.),(2.),(4.))")
}

for_actions_and_reactions! {
    DISCRETE_ACTION: IfcStructuralCurveAction, DISCRETE_REACTION: IfcStructuralCurveReaction, "IP4",
    |activity, _| Distribution::among(activity, &[DISCRETE])?.has_values(2..=usize::MAX),
    "A DISCRETE load on a curve is a configuration of 2 or more values.",
    "It stands for a series of loads at points. One such load is a point action or a point reaction.",
    DISCRETE,
    wrong: configuration!("#3", "((1.))"),
    right: configuration!("#3,#4", "((1.),(3.))")
}

for_actions_and_reactions! {
    ACTION_ASCENDS: IfcStructuralCurveAction, REACTION_ASCENDS: IfcStructuralCurveReaction, "IP5",
    ascends,
    "A LINEAR, POLYGONAL or DISCRETE load on a curve has one-dimensional Locations that never descend.",
    "Each location is a distance along the curve, and the standard lists them from its start to its \
             end.",
    LINEAR,
    wrong: configuration!("#3,#4", "((4.),(0.))"),
    right: configuration!("#3,#4", "((0.),(4.))")
}

fn ascends<'m>(activity: Entity<'m>, context: &Context<'m>) -> Option<Violation<'m>> {
    let distribution = Distribution::among(activity, &[LINEAR, POLYGONAL, DISCRETE])?;
    distribution.is_located(1, context).or_else(|| distribution.ascends(context))
}

static ACTION_IS_SPREAD: Rule = Rule {
    code: "IfcStructuralCurveAction.IP6",
    traits: Traits::PROPOSITION,
    doc: Doc {
        summary: "A curve action carries single forces or displacements only if it is DISCRETE.",
        why: "Any other distribution is a load per length. A force read as one is out by the length of the member.",
        wrong: records![action!(CONST), "#2=IFCSTRUCTURALLOADSINGLEFORCE($,$,$,-4.,$,$,$);"],
        right: records![action!(CONST), "#2=IFCSTRUCTURALLOADLINEARFORCE($,$,$,-4.,$,$,$);"],
    },
    check: Check::Each(IfcStructuralCurveAction, |action, context| {
        Distribution::of(action)?.has_no_point_load(context)
    }),
};

static EQUIDISTANT_REACTION: Rule = Rule {
    code: "IfcStructuralCurveReaction.IP6",
    traits: Traits::PROPOSITION,
    doc: Doc {
        summary: "An EQUIDISTANT curve reaction is a configuration of 2 or more values, without Locations.",
        why: "The values lie at equal steps from the start of the curve to its end. Locations could only contradict that.",
        wrong: records![reaction!(EQUIDISTANT), configuration!("#3,#4", "((0.),(4.))")],
        right: records![reaction!(EQUIDISTANT), configuration!("#3,#4", "$")],
    },
    check: Check::Each(IfcStructuralCurveReaction, equidistant),
};

fn equidistant<'m>(reaction: Entity<'m>, _: &Context<'m>) -> Option<Violation<'m>> {
    let distribution = Distribution::among(reaction, &[EQUIDISTANT])?;
    distribution.has_values(2..=usize::MAX).or_else(|| {
        let locations = distribution.load.get(Attr::Locations);
        locations.exists()?.then(|| {
            distribution
                .violation("its configuration has Locations, which that distribution does not take")
                .cause(locations, "Locations")
                .help("make the reaction LINEAR (2 values), POLYGONAL (more) or DISCRETE (single forces), which keeps \
             the locations")
        })
    })
}
