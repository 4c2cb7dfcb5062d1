//! The rules of buildingSMART's Validation Service beyond the schema, as of commit `e2b27c1d9c2c` of
//! `buildingSMART/ifc-gherkin-rules`. All are off by default.

mod alignment;
mod breakdown;
mod containment;
mod contexts;
mod deprecated;
mod georeferencing;
mod groups;
mod labels;
mod map_scale;
mod owners;
mod project;
mod properties;
mod reading;
mod representations;
mod shapes;
mod tables;
mod typing;
mod units;
mod unused;
mod verdict;

use loadcheck_engine::Rule;

pub const RULES: &[&[&Rule]] = &[
    alignment::agreement::RULES,
    alignment::continuity::RULES,
    alignment::layouts::RULES,
    alignment::placement::RULES,
    alignment::representations::RULES,
    alignment::segments::RULES,
    alignment::structure::RULES,
    breakdown::RULES,
    containment::RULES,
    contexts::RULES,
    deprecated::RULES,
    georeferencing::RULES,
    groups::RULES,
    map_scale::RULES,
    project::RULES,
    properties::RULES,
    representations::RULES,
    shapes::curves::RULES,
    shapes::profiles::RULES,
    shapes::shells::RULES,
    typing::RULES,
    units::RULES,
    unused::RULES,
];
