//! The checks that need units and geometry. None of them reads either in a file without loads.

mod equilibrium;
mod examples;
mod fit;
mod gap;
mod ground;
mod implausible;
mod not_weighed;
mod plane;
mod units;

use loadcheck_engine::Rule;

pub(crate) const RULES: &[&Rule] = &[
    &equilibrium::EQUILIBRIUM,
    &ground::NO_SUPPORT,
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
