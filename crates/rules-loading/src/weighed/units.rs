//! Units that are missing, or measure something else.

use foldhash::HashMap;
use loadcheck_diagnostics::{Doc, counted, rounded};
use loadcheck_engine::{Check, Context, Rule, ToldApartBy, Traits, Violation};
use loadcheck_geometry::{Measure, Unit};
use loadcheck_loads::{loads_of, measures_of};
use loadcheck_model::{Entity, Value};
use loadcheck_schema::Attr;

use super::examples::{beam, line_load};
use crate::examples::records;

macro_rules! in_units {
    ($power:literal) => {
        records![
            "#1=IFCUNITASSIGNMENT((#7));\n#7=IFCDERIVEDUNIT((#8,#9),.LINEARFORCEUNIT.,$);\n",
            "#8=IFCDERIVEDUNITELEMENT(#30,1);\n#9=IFCDERIVEDUNITELEMENT(#31,",
            $power,
            ");\n",
            "#30=IFCSIUNIT(*,.FORCEUNIT.,$,.NEWTON.);\n#31=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);\n",
            beam!(),
            line_load!(2),
        ]
    };
}

pub(super) static UNIT: Rule = Rule {
    code: "load/unit",
    traits: Traits::LOAD.told_apart_by(ToldApartBy::Nothing),
    doc: Doc {
        summary: "Each unit that an action or self weight needs has the right dimensions, and is stated wherever it \
                  could be read in two ways.",
        why: "A load in a unit of the wrong dimensions cannot be weighed. A missing unit may be SI, be built from the \
              file's force, mass and length, or be like its other units. The totals take the second, and are marked \
              as incomplete.",
        wrong: in_units!(1),
        right: in_units!("-1"),
    },
    check: Check::Whole(unit),
};

const MEANINGS: [(Measure, &str); 9] = [
    (Measure::Length, "length"),
    (Measure::Force, "force"),
    (Measure::Torque, "force times length"),
    (Measure::LinearForce, "force per length"),
    (Measure::LinearMoment, "force times length per length"),
    (Measure::PlanarForce, "force per area"),
    (Measure::Density, "mass per volume"),
    (Measure::Area, "area"),
    (Measure::MassPerLength, "mass per length"),
];

fn unit<'m>(context: &Context<'m>, found: &mut Vec<Violation<'m>>) {
    if !context.graph().has_load() {
        return;
    }
    let weighing = context.weighing();
    let (units, items) = (&weighing.structure.units, &weighing.structure.items);
    let with_unit = |number: usize| Some((items[number].entity, weighing.masses[number].faulty_unit()?));
    let faulty_members: Vec<_> = weighing.weighted_members().filter_map(with_unit).collect();
    for (measure, meaning) in MEANINGS {
        let (stated, name) = (units.get(measure), measure.item());
        let is_faulty = matches!(stated, Unit::WrongDimensions(_) | Unit::InDoubt(..));
        let actions = if is_faulty { actions_that_need(measure, context) } else { Vec::new() };
        let members: Vec<_> = faulty_members.iter().filter(|(_, (own, _))| *own == measure).collect();
        let (first, unit, users) = match (&actions[..], &members[..]) {
            ([], []) => continue,
            ([first, ..], []) => (*first, stated, counted(actions.len(), "action")),
            ([first, ..], _) => {
                (*first, stated, format!("{} and the self weight", counted(actions.len(), "action")))
            }
            ([], [(first, (_, unit)), ..]) => {
                (*first, *unit, format!("the self weight of {}", counted(members.len(), "member")))
            }
        };
        let violation = match unit {
            Unit::InDoubt(taken, other) => {
                let ratio = rounded(other / taken);
                let message = format!(
                    "the file has no {name}, and its other units leave two readings, so the totals only guess at {users}: the unit may be {ratio} times the one that they take"
                );
                Violation::on(units.assignment.unwrap_or(first), message).help(format!(
                    "find out which unit of {meaning} the exporter used, and add it as the {name}"
                ))
            }
            Unit::WrongDimensions(unit) => {
                Violation::on(unit, format!("the {name} is no {meaning}, so {users} cannot be weighed"))
                    .help(format!("make it the unit of {meaning} that the exporter used"))
            }
            Unit::Stated(_) | Unit::Missing(_) | Unit::Unreadable => continue,
        };
        found.push(violation.cause(first, "needs it").sized(f64::from(measure as u8)));
    }
}

fn actions_that_need<'m>(measure: Measure, context: &Context<'m>) -> Vec<Entity<'m>> {
    // A load whose unit is in doubt has a doubt of some kind, and one whose unit is wrong is not weighed.
    let suspects = context
        .weighing()
        .activities
        .actions()
        .filter(|it| measure == Measure::Length || it.doubt.is_some() || it.weighed.is_err());
    let mut known = HashMap::default();
    let needs = |action: &Entity<'m>| {
        // Every force has a place.
        let is_wanted = |other| other == measure || measure == Measure::Length;
        let mut measures =
            loads_of(*action).filter_map(Value::entity).flat_map(|load| measures_of(load, is_wanted));
        *known.entry(action.get(Attr::AppliedLoad).entity()).or_insert_with(|| measures.next().is_some())
    };
    suspects.map(|action| action.entity).filter(needs).collect()
}
