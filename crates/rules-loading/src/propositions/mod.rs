//! The standard's informal propositions on structural analysis, which it states only in prose.

mod configurations;
mod curve_activities;
mod distribution;
mod hierarchy;
mod members;
mod placement;
mod regrouping;
mod surface_activities;

use loadcheck_engine::Rule;

pub const GROUPS: &[&[&Rule]] = &[
    hierarchy::RULES,
    placement::RULES,
    curve_activities::RULES,
    surface_activities::RULES,
    configurations::RULES,
    members::RULES,
];
