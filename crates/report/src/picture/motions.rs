//! The parts that can move, each with its words and the motion of its items.

use loadcheck_diagnostics::UnitSystem;
use loadcheck_loads::view::Scene;
use loadcheck_loads::{MechanismSummary, Overview, Twist};
use serde_json::{Value, json};

use super::drawing::{place, value};
use crate::escape::printable;
use crate::loads::stability::in_words;

pub(super) fn of(overview: &Overview, scene: &Scene, units: UnitSystem) -> Vec<Value> {
    let entry = |(mechanism, twists): (&MechanismSummary, &Vec<(usize, Twist)>)| {
        let twists =
            twists.iter().map(|(item, it)| json!([item, place(it.at), value(it.shift), value(it.turn)]));
        json!({
            "words": printable(&in_words(mechanism, overview, units)),
            "group": mechanism.drivers.first().map(|driver| driver.group),
            "spins": mechanism.members.is_empty(),
            "twists": twists.collect::<Value>(),
        })
    };
    overview.mechanisms.iter().zip(&scene.motions).map(entry).collect()
}
