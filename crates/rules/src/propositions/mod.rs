//! The standard's informal propositions on structural analysis, which it states only in prose.

mod configurations;
mod curve_activities;
mod distribution;
mod hierarchy;
mod members;
mod placement;
mod surface_activities;

pub(crate) use self::placement::HAS_SHARED_PLACEMENT;
use crate::rule::Rule;

pub(crate) const GROUPS: &[&[&Rule]] = &[
    hierarchy::RULES,
    placement::RULES,
    curve_activities::RULES,
    surface_activities::RULES,
    configurations::RULES,
    members::RULES,
];
