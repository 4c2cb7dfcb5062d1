//! What the rules on geometry have in common.

use std::sync::OnceLock;

use loadcheck_diagnostics::rounded;
use loadcheck_engine::Context;
use loadcheck_geometry::{Found, Space, Units};

#[derive(Default)]
struct World(OnceLock<Found<Space>>);

/// The file's units of length and angle.
pub fn world(context: &Context) -> Found<Space> {
    *context.cache::<World>().0.get_or_init(|| Units::of(context.model).world())
}

/// `(1.5, 0, 3)`
pub fn shown(coordinates: &[f64]) -> String {
    // Map coordinates need more digits than most numbers.
    let short =
        |&number: &f64| if number.abs() < 1e4 { rounded(number) + 0.0 } else { (number * 1e3).round() / 1e3 };
    let texts: Vec<_> = coordinates
        .iter()
        .map(short)
        .map(|number| format!("{number:?}").trim_end_matches(".0").to_owned())
        .collect();
    format!("({})", texts.join(", "))
}
