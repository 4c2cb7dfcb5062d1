//! Load configurations: several values, each at its place.

use loadcheck_diagnostics::{Doc, rounded};
use loadcheck_engine::{Check, Context, Rule, Traits, Violation};
use loadcheck_geometry::straight_edge;
use loadcheck_loads::called;
use loadcheck_model::Entity;
use loadcheck_schema::{Attr, Ty};

use super::distribution::Distribution;
use crate::examples::{configuration, edge_of_length_4, records};

pub(super) const RULES: &[&Rule] = &[&VALUES_ARE_ALIKE, &LOCATIONS_LIE_ON_THE_CURVE];

static VALUES_ARE_ALIKE: Rule = Rule {
    code: "IfcStructuralLoadConfiguration.IP1",
    traits: Traits::PROPOSITION,
    doc: Doc {
        summary: "All values of a load configuration are of one entity.",
        why: "The load between two values is interpolated, and there is nothing between a force and a temperature.",
        wrong: records![
            configuration!("#3,#4", "((0.),(4.))"),
            "#3=IFCSTRUCTURALLOADLINEARFORCE($,$,$,-4.,$,$,$);\n#4=IFCSTRUCTURALLOADTEMPERATURE($,20.,$,$);",
        ],
        right: records![
            configuration!("#3,#4", "((0.),(4.))"),
            "#3=IFCSTRUCTURALLOADLINEARFORCE($,$,$,-4.,$,$,$);\n#4=IFCSTRUCTURALLOADLINEARFORCE($,$,$,-2.,$,$,$);",
        ],
    },
    check: Check::Each(Ty::IfcStructuralLoadConfiguration, values_are_alike),
};

fn values_are_alike<'m>(configuration: Entity<'m>, _: &Context<'m>) -> Option<Violation<'m>> {
    let mut values =
        configuration.get(Attr::Values).items().filter_map(|value| Some((value, value.entity()?.ty())));
    let (first, first_type) = values.next()?;
    let (other, other_type) = values.find(|&(_, ty)| ty != first_type)?;
    let message = format!(
        "{} mixes {first_type} with {other_type}, so its values cannot be interpolated",
        called(configuration)
    );
    Some(Violation::at(other, message).label(other_type.name()).cause(first, first_type.name()).help(
        "move the values of the other kind, with their locations, to an action of their own on the same \
             item and in the same groups",
    ))
}

macro_rules! loaded_beam {
    ($locations:literal) => {
        records![
            "#1=IFCSTRUCTURALCURVEACTION('guid',$,$,$,$,$,$,#2,.GLOBAL_COORDS.,$,$,.LINEAR.);\n",
            configuration!("#30,#31", $locations),
            "#3=IFCRELCONNECTSSTRUCTURALACTIVITY('guid',$,$,$,#4,#1);\n",
            "#4=IFCSTRUCTURALCURVEMEMBER('guid',$,'B1',$,$,#98,#10,.RIGID_JOINED_MEMBER.,#99);\n",
            edge_of_length_4!(),
        ]
    };
}

static LOCATIONS_LIE_ON_THE_CURVE: Rule = Rule {
    code: "IfcStructuralLoadConfiguration.IP2",
    traits: Traits::PROPOSITION,
    doc: Doc {
        summary: "The locations of a curve activity lie within the length of its curve.",
        why: "The standard gives no meaning to load beyond the end of a curve; the usual cause is a mix of metres \
              and millimetres. It is checked where the curve is one straight edge, and a thousandth of the length is \
              allowed for rounding.",
        wrong: loaded_beam!("((0.),(4000.))"),
        right: loaded_beam!("((0.),(4.))"),
    },
    check: Check::Each(Ty::IfcStructuralActivity, locations_lie_on_the_curve),
};

fn locations_lie_on_the_curve<'m>(activity: Entity<'m>, context: &Context<'m>) -> Option<Violation<'m>> {
    const ROUNDING: f64 = 1e-3;
    let is_on_curve = activity.is_any(&[Ty::IfcStructuralCurveAction, Ty::IfcStructuralCurveReaction]);
    let is_located = is_on_curve && activity.get(Attr::AppliedLoad).maybe(Attr::Locations).exists()?;
    let distribution = is_located.then(|| Distribution::of(activity))??;
    // An activity with a curve of its own acts along that, and otherwise along the whole item.
    let carrier = match activity.get(Attr::Representation).exists()? {
        true => activity,
        false => {
            activity.inverse(Attr::AssignedToStructuralItem).first()?.get(Attr::RelatingElement).entity()?
        }
    };
    let length = straight_edge(carrier)?.length();
    let on_curve = -ROUNDING * length..=(1.0 + ROUNDING) * length;
    let (place, position) = distribution
        .extremes(context)
        .find_map(|at| Some((at, at.number().filter(|x| !on_curve.contains(x))?)))?;
    let curve = if carrier == activity { "its edge".to_owned() } else { called(carrier) };
    let (name, length) = (called(activity), rounded(length));
    Some(
        Violation::at(
            place,
            format!("{name} has a value at {position}, but {curve} is {length} long, so that load misses it"),
        )
        .about(activity)
        .cause(carrier, format!("{length} long"))
        .help(format!(
            "take the locations from the source model, in this file's unit of length, where the curve runs \
             from 0 to {length}; cutting them off would change the load"
        )),
    )
}
