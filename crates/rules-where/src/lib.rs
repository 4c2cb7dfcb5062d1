//! The standard's WHERE rules, a module for each of its resource schemas or domains.
//!
//! A rule states one idea, and its `codes` bind it to every label that has that idea in any release.
//! `require` has the demands that rules are made of, and `derived` the derived attributes.

mod activities;
mod advanced_breps;
mod annotations;
mod composite_curves;
mod contexts;
mod cross_sections;
mod curves;
mod dates;
mod derived;
mod dimensioning;
mod doors_and_windows;
mod edge_turning;
mod elements;
mod families;
mod fills;
mod hollow_sections;
mod identification;
mod kernel;
mod materials;
mod measures;
mod mechanics;
mod names;
mod placements;
mod processes;
mod profiles;
mod properties;
mod reinforcement;
mod relationships;
mod representation_types;
mod representations;
mod require;
mod sections;
mod self_reference;
mod solids;
mod spline_basis;
mod splines;
mod structural;
mod styles;
mod surfaces;
mod sweeps;
mod text;
mod textures;
mod topology;
mod transformations;
mod units;

use std::sync::LazyLock;

use foldhash::{HashMap, HashMapExt};
use loadcheck_engine::WhereRule;

pub use self::families::NAMED_CHOICES;
pub use self::self_reference::ENDS;

pub const GROUPS: &[&[&WhereRule]] = &[
    activities::RULES,
    advanced_breps::RULES,
    annotations::RULES,
    composite_curves::RULES,
    contexts::RULES,
    cross_sections::RULES,
    curves::RULES,
    dates::RULES,
    dimensioning::RULES,
    doors_and_windows::RULES,
    elements::RULES,
    families::RULES,
    fills::RULES,
    hollow_sections::RULES,
    identification::RULES,
    kernel::RULES,
    materials::RULES,
    measures::RULES,
    mechanics::RULES,
    names::RULES,
    placements::RULES,
    processes::RULES,
    profiles::RULES,
    properties::RULES,
    reinforcement::RULES,
    relationships::RULES,
    representation_types::RULES,
    representations::RULES,
    sections::RULES,
    self_reference::RULES,
    solids::RULES,
    splines::RULES,
    structural::RULES,
    styles::RULES,
    surfaces::RULES,
    sweeps::RULES,
    text::RULES,
    textures::RULES,
    topology::RULES,
    transformations::RULES,
    units::RULES,
];

/// The rule that implements a code of the schema tables.
pub fn find(code: &str) -> Option<&'static WhereRule> {
    static BY_CODE: LazyLock<HashMap<&str, &WhereRule>> = LazyLock::new(|| {
        let rules = || GROUPS.iter().copied().flatten();
        let mut by_code = HashMap::with_capacity(rules().map(|rule| rule.codes.len()).sum());
        by_code.extend(
            rules().flat_map(|&rule| rule.codes.iter().map(move |code| (code.trim_start_matches('*'), rule))),
        );
        by_code
    });
    BY_CODE.get(code).or_else(|| BY_CODE.get(&code[code.find('.')?..])).copied()
}
