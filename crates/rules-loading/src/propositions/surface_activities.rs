//! The load distributions of surface actions and surface reactions.

use std::ops::RangeInclusive;

use loadcheck_diagnostics::{Doc, counted};
use loadcheck_engine::{Check, Context, Rule, Traits, Violation};
use loadcheck_model::Entity;
use loadcheck_schema::Attr;
use loadcheck_schema::Item::{self, BILINEAR, CONST, DISCRETE, ISOCONTOUR};
use loadcheck_schema::Ty::{self, IfcStructuralSurfaceAction, IfcStructuralSurfaceReaction};

use super::distribution::{Distribution, for_actions_and_reactions};
use crate::examples::{configuration, records};

pub(super) const RULES: &[&Rule] = &[
    &CONST_ACTION,
    &BILINEAR_ACTION,
    &DISCRETE_ACTION,
    &ACTION_IS_SPREAD,
    &CONST_REACTION,
    &BILINEAR_REACTION,
    &DISCRETE_REACTION,
    &ISOCONTOUR_REACTION,
];

macro_rules! action {
    ($kind:ident) => {
        concat!(
            "#1=IFCSTRUCTURALSURFACEACTION('guid',$,$,$,$,$,$,#2,.GLOBAL_COORDS.,$,$,.",
            stringify!($kind),
            ".);\n"
        )
    };
}

macro_rules! reaction {
    ($kind:ident) => {
        concat!(
            "#1=IFCSTRUCTURALSURFACEREACTION('guid',$,$,$,$,$,$,#2,.GLOBAL_COORDS.,.",
            stringify!($kind),
            ".);\n"
        )
    };
}

for_actions_and_reactions! {
    CONST_ACTION: IfcStructuralSurfaceAction, CONST_REACTION: IfcStructuralSurfaceReaction, "IP1",
    |activity, _| Distribution::among(activity, &[CONST])?.has_single_value(),
    "A CONST load on a surface is one value, not a load configuration.",
    "One value fixes the whole distribution, so the standard allows no configuration here.",
    CONST,
    wrong: configuration!("#3", "$"),
    right: "#2=IFCSTRUCTURALLOADPLANARFORCE($,$,$,-2.5);",
    fix: "replaces a configuration of one value by that value"
}

for_actions_and_reactions! {
    BILINEAR_ACTION: IfcStructuralSurfaceAction, BILINEAR_REACTION: IfcStructuralSurfaceReaction, "IP2",
    |activity, context| has_located_values(activity, context, BILINEAR, 3..=3),
    "A BILINEAR load on a surface is a configuration of exactly 3 values, with two-dimensional Locations.",
    "Three located values fix a plane. Fewer leave it open, and more can contradict each other.",
    BILINEAR,
    wrong: configuration!("#3,#4", "((0.,0.),(4.,0.))"),
    right: configuration!("#3,#4,#5", "((0.,0.),(4.,0.),(0.,3.))")
}

for_actions_and_reactions! {
    DISCRETE_ACTION: IfcStructuralSurfaceAction, DISCRETE_REACTION: IfcStructuralSurfaceReaction, "IP3",
    |activity, context| has_located_values(activity, context, DISCRETE, 2..=usize::MAX),
    "A DISCRETE load on a surface is a configuration of 2 or more values, with two-dimensional Locations.",
    "It stands for a series of loads at points, and a point on a surface takes two coordinates.",
    DISCRETE,
    wrong: configuration!("#3,#4", "((1.),(3.))"),
    right: configuration!("#3,#4", "((1.,1.),(3.,1.))")
}

fn has_located_values<'m>(
    activity: Entity<'m>,
    context: &Context,
    kind: Item,
    count: RangeInclusive<usize>,
) -> Option<Violation<'m>> {
    let distribution = Distribution::among(activity, &[kind])?;
    distribution.has_values(count).or_else(|| distribution.is_located(2, context))
}

static ACTION_IS_SPREAD: Rule = Rule {
    code: "IfcStructuralSurfaceAction.IP4",
    traits: Traits::PROPOSITION,
    doc: Doc {
        summary: "A surface action carries single forces or displacements only if it is DISCRETE.",
        why: "Any other distribution is a load per area. A force read as one is out by the area of the surface.",
        wrong: records![action!(CONST), "#2=IFCSTRUCTURALLOADSINGLEFORCE($,$,$,-4.,$,$,$);"],
        right: records![action!(CONST), "#2=IFCSTRUCTURALLOADPLANARFORCE($,$,$,-2.5);"],
    },
    check: Check::Each(IfcStructuralSurfaceAction, |action, context| {
        Distribution::of(action)?.has_no_point_load(context)
    }),
};

static ISOCONTOUR_REACTION: Rule = Rule {
    code: "IfcStructuralSurfaceReaction.IP4",
    traits: Traits::PROPOSITION,
    doc: Doc {
        summary: "An ISOCONTOUR surface reaction is a configuration with one two-dimensionally located value for each contour.",
        why: "The location ties a value to its contour line. The contours are counted where the reaction's \
              representation draws them as IfcPcurve items.",
        wrong: records![reaction!(ISOCONTOUR), configuration!("#3,#4", "$")],
        right: records![reaction!(ISOCONTOUR), configuration!("#3,#4", "((1.,1.),(2.,2.))")],
    },
    check: Check::Each(IfcStructuralSurfaceReaction, isocontour),
};

fn isocontour<'m>(reaction: Entity<'m>, context: &Context<'m>) -> Option<Violation<'m>> {
    has_located_values(reaction, context, ISOCONTOUR, 1..=usize::MAX).or_else(|| {
        let distribution = Distribution::among(reaction, &[ISOCONTOUR])?;
        let values = distribution.load.get(Attr::Values);
        let (count, contours) = (values.size()?, contour_count(reaction)?);
        (count != contours).then(|| {
            distribution
                .violation(format!("it has {} for {}", counted(count, "value"), counted(contours, "contour")))
                .cause(values, counted(count, "value"))
                .help("give each contour of the representation the one value that it has in the source model")
        })
    })
}

/// The number of curves in the first representation that has nothing but curves on a surface.
fn contour_count(reaction: Entity) -> Option<usize> {
    let curves_in = |item: Entity| match item.is_a(Ty::IfcGeometricSet) {
        true => item.get(Attr::Elements).items().map(|curve| curve.is_a(Ty::IfcPcurve)?.then_some(1)).sum(),
        false => item.is_a(Ty::IfcPcurve).then_some(1),
    };
    let mut representations = reaction.get(Attr::Representation).get(Attr::Representations).entities();
    representations.find_map(|representation| {
        let count: Option<usize> =
            representation.get(Attr::Items).items().map(|item| curves_in(item.entity()?)).sum();
        count.filter(|&count| count > 0)
    })
}
