//! Numbers as reports for people write them.

use loadcheck_diagnostics::rounded;
use loadcheck_loads::Stated;

/// `?` for one that is not known.
pub(crate) fn number(number: Option<f64>) -> String {
    match number.map(|number| rounded(number) + 0.0) {
        None => "?".into(),
        Some(number) if number == 0.0 || (1e-4..1e7).contains(&number.abs()) => number.to_string(),
        Some(number) => format!("{number:e}"),
    }
}

/// None for one that is omitted.
pub(crate) fn stated(stated: Stated) -> Option<String> {
    (stated != Stated::Omitted).then(|| number(stated.known()))
}
