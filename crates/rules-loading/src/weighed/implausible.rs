//! Figures that look like a slip of units.

use indexmap::IndexMap;
use loadcheck_diagnostics::{Doc, UnitSystem, counted, short_figure};
use loadcheck_engine::{Check, Context, Rule, Traits, Violation};
use loadcheck_geometry::{DVec3, Measure};
use loadcheck_loads::{Slip, called};
use loadcheck_model::Entity;
use loadcheck_schema::Attr;

use crate::examples::{case, records};

pub(super) static IMPLAUSIBLE: Rule = Rule {
    code: "load/implausible",
    traits: Traits::LOAD,
    doc: Doc {
        summary: "No figure looks like a slip of units, and a slab's Thickness agrees with its layers.",
        why: "Self weight is suspect with a density above 25,000 kg/m³ or between 0 and 20, or with a coefficient \
              above 3, since the coefficients are multiples of gravity and not m/s². So is a section or a thickness \
              over 30 m, and a straight bar over 2 km long. The totals take the values as they are.",
        wrong: records![case!(1, "Dead", "(0.,0.,-9.81)")],
        right: records![case!(1, "Dead", "(0.,0.,-1.)")],
    },
    check: Check::Whole(implausible),
};

/// The members that have one slip are reported together.
#[derive(PartialEq, Eq, Hash)]
enum Cause {
    UnitOfLength,
    Record(u32),
    Thicknesses(u64, u64),
}

fn implausible<'m>(context: &Context<'m>, found: &mut Vec<Violation<'m>>) {
    let graph = context.graph();
    if !graph.has_load() {
        return;
    }
    for case in &graph.groups {
        let Some(weight) = case.self_weight().filter(|it| it.iter().any(|part| part.abs() > 3.0)) else {
            continue;
        };
        let times = DVec3::from(weight).length();
        let message =
            format!("{} takes {} times the structure's weight", called(case.entity), short_figure(times));
        found.push(Violation::at(case.entity.get(Attr::SelfWeightCoefficients), message).sized(times).help(
            "write what the source model has, in multiples of gravity: 1 for the plain weight, not 9.81",
        ));
    }
    let weighing = context.weighing();
    let (structure, mut by_cause) = (&weighing.structure, IndexMap::<Cause, (Slip, Vec<Entity>)>::new());
    for (number, item) in structure.items.iter().enumerate() {
        for &slip in weighing.masses[number].slips() {
            let cause = match slip {
                Slip::Density(..) if !weighing.is_weighted(number) => continue,
                Slip::Length(_) | Slip::Section(..) | Slip::Thickness(_)
                    if structure.units.is_in_doubt(Measure::Length) =>
                {
                    continue;
                }
                Slip::Length(_) => Cause::UnitOfLength,
                Slip::Density(record, _) | Slip::Section(record, _) => Cause::Record(record.index()),
                Slip::Thickness(own) => Cause::Thicknesses(own.to_bits(), own.to_bits()),
                Slip::Layers(own, layers) => Cause::Thicknesses(own.to_bits(), layers.to_bits()),
            };
            by_cause.entry(cause).or_insert((slip, Vec::new())).1.push(item.entity);
        }
    }
    // Where the bars are kilometres long, the sections are too large for the same reason.
    if by_cause.contains_key(&Cause::UnitOfLength) {
        by_cause.retain(|_, (slip, _)| !matches!(slip, Slip::Section(..) | Slip::Thickness(_)));
    }
    found.extend(by_cause.into_values().map(|(slip, members)| in_words(slip, &members, context.units())));
}

fn in_words<'m>(slip: Slip<'m>, members: &[Entity<'m>], units: UnitSystem) -> Violation<'m> {
    const IN_FILE_UNIT: &str = "write the size that the source model has, in this file's LENGTHUNIT";
    let (first, name) = (members[0], called(members[0]));
    let likewise = match members.len() - 1 {
        0 => String::new(),
        more => format!("; likewise {}", counted(more, "other member")),
    };
    match slip {
        Slip::Density(material, value) => {
            let density = if value < 0.01 { format!("{value:.3e}") } else { short_figure(value) };
            let message =
                format!("{material} has a density of {density} kg/m³, which goes into the self weight");
            Violation::on(material, message).sized(value).help(
                "write the density that the source model has, in this file's MASSDENSITYUNIT or with a Unit of its own",
            )
        }
        Slip::Section(profile, size) => {
            let message =
                format!("{profile} is {} across, and is the section of {name}{likewise}", units.length(size));
            Violation::on(profile, message).cause(first, name).sized(size).help(IN_FILE_UNIT)
        }
        Slip::Thickness(size) => {
            Violation::on(first, format!("{name} is {} thick{likewise}", units.length(size)))
                .concerning(members.iter().copied())
                .sized(size)
                .help(IN_FILE_UNIT)
        }
        Slip::Layers(own, layers) => {
            let [stated, summed] = [own, layers].map(|it| units.length(it));
            let message = format!(
                "{name} has a Thickness of {stated}, but its layers, which are weighed, come to {summed}{likewise}"
            );
            Violation::at(first.get(Attr::Thickness), message)
                .concerning(members.iter().copied())
                .sized(own - layers)
                .help("find out from the source model which of the two is right, and correct the other")
        }
        Slip::Length(length) => {
            Violation::on(first, format!("{name} is {} long{likewise}", units.length(length)))
                .sized(length)
                .help("if the coordinates are millimetres, make the file's LENGTHUNIT say so")
        }
    }
}
