//! Small pieces of English that many messages share.

use std::fmt::Display;

/// `1 action`, `2 actions`
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A number to seven digits, which drops the noise of exporters that compute in single precision.
pub fn rounded(number: f64) -> f64 {
    format!("{number:.6e}").parse().unwrap_or(number)
}

/// `a, b or c`, with `last` before the last. A long list ends in a count.
pub fn listing<T: Display>(items: impl IntoIterator<Item = T>, last: &str) -> String {
    const SHOWN: usize = 8;
    let mut items = items.into_iter();
    let mut words: Vec<String> = items.by_ref().take(SHOWN + 1).map(|item| item.to_string()).collect();
    if let more @ 1.. = items.count() {
        words[SHOWN] = format!("{} others", more + 1);
    }
    match words.split_last() {
        Some((end, rest)) if !rest.is_empty() => format!("{} {last} {end}", rest.join(", ")),
        _ => words.concat(),
    }
}

/// The candidate that `word` is most likely a slip for, whatever the letter case.
pub fn nearest<'c>(word: &str, candidates: impl IntoIterator<Item = &'c str>) -> Option<&'c str> {
    let word = word.to_ascii_uppercase();
    let reach = (word.len() / 3).clamp(1, 6);
    let close = candidates.into_iter().filter(|candidate| candidate.len().abs_diff(word.len()) <= reach);
    let distance =
        |candidate: &'c str| (strsim::osa_distance(&word, &candidate.to_ascii_uppercase()), candidate);
    close.map(distance).min().filter(|&(distance, _)| distance <= reach).map(|(_, candidate)| candidate)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_read_as_prose() {
        assert_eq!([listing([1], "or"), listing(1..=3, "or")], ["1", "1, 2 or 3"]);
        assert_eq!(listing(1..=20, "and"), "1, 2, 3, 4, 5, 6, 7, 8 and 12 others");
    }

    #[test]
    fn only_a_close_word_is_suggested() {
        assert_eq!(nearest("IFCWAL", ["IfcBeam", "IfcWall"]), Some("IfcWall"));
        assert_eq!(nearest("NONSENSE", ["IfcBeam", "IfcWall"]), None);
    }
}
