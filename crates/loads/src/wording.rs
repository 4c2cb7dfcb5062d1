//! Numbers as messages and reports write them.

/// `1 action`, `2 actions`
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A number to seven digits, which drops the noise of exporters that compute in single precision.
pub fn rounded(number: f64) -> f64 {
    format!("{number:.6e}").parse().unwrap_or(number)
}
