//! What the tables for spreadsheets share.

use std::io;

use loadcheck_geometry::DVec3;

use crate::escape::printable;

/// Keeps the kind of the error, by which a closed pipe is told from a failure.
pub(super) fn into_io_error(error: ::csv::Error) -> io::Error {
    match error.kind() {
        ::csv::ErrorKind::Io(cause) => io::Error::new(cause.kind(), error),
        _ => error.into(),
    }
}

/// The user's text, with an apostrophe before it where a spreadsheet would take it for a formula.
pub(super) fn cell(text: Option<&str>) -> String {
    let text = printable(text.unwrap_or_default());
    if text.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{text}") } else { text.into_owned() }
}

/// In `unit`, to ten digits and nine decimals, which drops the noise of turning axes.
pub(super) fn parts(vector: Option<DVec3>, unit: f64) -> [String; 3] {
    let plain = |part: f64| {
        format!("{:.9e}", (part / unit * 1e9).round() / 1e9)
            .parse()
            .map_or_else(|_| String::new(), |it: f64| (it + 0.0).to_string())
    };
    vector.map(|vector| vector.to_array().map(plain)).unwrap_or_default()
}
