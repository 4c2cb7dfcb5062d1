//! The standard's informal propositions on structural analysis, which it states only in prose.

mod configurations;
mod curve_activities;
mod distribution;
mod hierarchy;
mod members;
mod placement;
mod regrouping;
mod surface_activities;

use loadcheck_engine::{Check, Context, Rule};
use loadcheck_model::Entity;
use loadcheck_schema::Release;

pub const GROUPS: &[&[&Rule]] = &[
    hierarchy::RULES,
    placement::RULES,
    curve_activities::RULES,
    surface_activities::RULES,
    configurations::RULES,
    members::RULES,
];

/// Whether a proposition on single entities fails on this one, and so has a finding that says why.
pub(crate) fn is_broken_by<'m>(entity: Entity<'m>, context: &Context<'m>) -> bool {
    let fails = |rule: &&Rule| matches!(rule.check, Check::Each(ty, check) if entity.is_a(ty) && check(entity, context).is_some());
    entity.release() != Release::Ifc2x3 && GROUPS.iter().copied().flatten().any(fails)
}
