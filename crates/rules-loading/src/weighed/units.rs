//! Slips of units.

use foldhash::HashMap;
use loadcheck_diagnostics::{Doc, counted, rounded, short_figure};
use loadcheck_engine::{Check, Context, Rule, ToldApartBy, Traits, Violation};
use loadcheck_geometry::{DVec3, Measure, Unit};
use loadcheck_loads::{Density, called, loads_of, measures_of, states_density};
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Ty};

use super::examples::{beam, line_load};
use crate::examples::{case, records};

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
        summary: "Each unit that an action needs has the right dimensions, and is stated wherever it could be read in two ways.",
        why: "A load in a unit of the wrong dimensions cannot be weighed. A missing unit may be SI or be built from \
              the file's force and length; the totals take the second.",
        wrong: in_units!(1),
        right: in_units!("-1"),
    },
    check: Check::Whole(unit),
};

fn unit<'m>(context: &Context<'m>, found: &mut Vec<Violation<'m>>) {
    const NEEDED: [(Measure, &str); 5] = [
        (Measure::Force, "force"),
        (Measure::Torque, "force times length"),
        (Measure::LinearForce, "force per length"),
        (Measure::LinearMoment, "force times length per length"),
        (Measure::PlanarForce, "force per area"),
    ];
    if context.graph().action_count == 0 {
        return;
    }
    let units = &context.structure().units;
    for (measure, meaning) in NEEDED {
        let (unit, name) = (units.get(measure), measure.item());
        if !matches!(unit, Unit::WrongDimensions(_))
            && !matches!(unit, Unit::Missing(scale) if (scale - 1.0).abs() > 1e-9)
        {
            continue;
        }
        let mut known = HashMap::default();
        let mut needs = |action: &Entity<'m>| {
            let needs =
                || loads_of(*action).filter_map(Value::entity).flat_map(measures_of).any(|it| it == measure);
            *known.entry(action.get(Attr::AppliedLoad).entity()).or_insert_with(needs)
        };
        let actions: Vec<_> = context.model.instances(Ty::IfcStructuralAction).filter(&mut needs).collect();
        let Some(&first) = actions.first() else { continue };
        let users = counted(actions.len(), "action");
        let violation = match unit {
            Unit::Missing(scale) => Violation::on(
                units.assignment.unwrap_or(first),
                format!("the file has no {name}, so {users} may be in SI or, as the totals take it, {} times that", rounded(scale)),
            )
            .help(format!("add the {name} that the exporter used; built from the file's force and length, it keeps the totals")),
            Unit::WrongDimensions(unit) => Violation::on(unit, format!("the {name} is no {meaning}, so {users} cannot be weighed"))
                .help(format!("make it the unit of {meaning} that the exporter used")),
            Unit::Stated(_) | Unit::Unreadable => continue,
        };
        found.push(violation.cause(first, "needs it").sized(f64::from(measure as u8)));
    }
}

pub(super) static IMPLAUSIBLE: Rule = Rule {
    code: "load/implausible",
    traits: Traits::LOAD,
    doc: Doc {
        summary: "Self weight uses no density above 25,000 kg/m³ or between 0 and 1, and no coefficient above 3.",
        why: "No building material is that heavy or that light, and the coefficients are multiples of gravity, not \
              m/s². It looks like a slip of units. The totals take the values as they are.",
        wrong: records![case!(1, "Dead", "(0.,0.,-9.81)")],
        right: records![case!(1, "Dead", "(0.,0.,-1.)")],
    },
    check: Check::Whole(implausible),
};

fn implausible<'m>(context: &Context<'m>, found: &mut Vec<Violation<'m>>) {
    let mut cases =
        context.graph().groups.iter().filter_map(|case| Some((case.entity, case.self_weight()?))).peekable();
    if cases.peek().is_none() {
        return;
    }
    for (case, coefficients) in cases.filter(|(_, coefficients)| coefficients.iter().any(|it| it.abs() > 3.0))
    {
        let times = DVec3::from(coefficients).length();
        let message = format!("{} takes {} times the structure's weight", called(case), short_figure(times));
        found.push(Violation::at(case.get(Attr::SelfWeightCoefficients), message).sized(times).help(
            "write what the source model has, in multiples of gravity: 1 for the plain weight, not 9.81",
        ));
    }
    let is_odd = |density: f64| density > 25_000.0 || density > 0.0 && density < 1.0;
    if !states_density(context.model, &context.structure().units, is_odd) {
        return;
    }
    for &Density { material, value } in
        context.weighing().densities.iter().filter(|density| is_odd(density.value))
    {
        let density = if value < 0.01 { format!("{value:.3e}") } else { short_figure(value) };
        let message = format!("{material} has a density of {density} kg/m³, which goes into the self weight");
        found.push(Violation::on(material, message).sized(value).help(
            "write the density that the source model has, in this file's MASSDENSITYUNIT or with a Unit of its own",
        ));
    }
}
