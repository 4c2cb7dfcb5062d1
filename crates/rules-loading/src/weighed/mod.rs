//! The checks that need units and geometry.

mod equilibrium;
mod examples;
mod fit;
mod gap;
mod ground;
mod implausible;
mod not_weighed;
mod plane;
mod stability;
mod units;

use loadcheck_engine::Rule;

pub(crate) const RULES: &[&Rule] = &[
    &equilibrium::EQUILIBRIUM,
    &ground::NO_SUPPORT,
    &stability::MECHANISM,
    &stability::UNRESTRAINED,
    // After stability, which spares it most of its search.
    &ground::NO_PATH,
    &gap::GAP,
    &fit::NO_LOCATION,
    &fit::OFF_ITEM,
    &fit::WRONG_ITEM,
    &units::UNIT,
    &implausible::IMPLAUSIBLE,
    &not_weighed::NOT_WEIGHED,
    &plane::OUT_OF_PLANE,
];
