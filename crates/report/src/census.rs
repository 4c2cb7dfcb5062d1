//! How much loading a file has, in words.

use std::collections::BTreeMap;

use loadcheck_diagnostics::counted;
use loadcheck_loads::{Census, Coverage};

/// `1 model, 17 combinations, 6 cases, 943 actions`. Plain groups are named only where there is no other kind.
pub(crate) fn in_words(census: Census) -> String {
    let has_only_groups = census.groups > 0 && census.combinations + census.cases == 0;
    let counts = [
        Some((census.models, "model")),
        Some((census.combinations, "combination")),
        Some((census.cases, "case")),
        has_only_groups.then_some((census.groups, "group")),
        Some((census.actions, "action")),
        (census.reactions > 0).then_some((census.reactions, "reaction")),
    ];
    let parts: Vec<_> = counts.into_iter().flatten().map(|(count, noun)| counted(count, noun)).collect();
    parts.join(", ")
}

/// How far the loading was checked, and whether there is any to count.
fn standing(loading: Option<Coverage>) -> (&'static str, Option<Census>) {
    let Some(Coverage { census, has_all_checks, is_read_whole, .. }) = loading else {
        return ("not checked", None);
    };
    let words = match census.is_empty() {
        _ if !is_read_whole => "could not be read whole",
        true => "none",
        false if has_all_checks => "checked",
        false => "some checks were off for",
    };
    (words, Some(census).filter(|census| is_read_whole && !census.is_empty()))
}

pub(crate) fn describe_loading(loading: Option<Coverage>) -> String {
    match standing(loading) {
        ("none", _) => "none in this file".to_owned(),
        (words, None) => words.to_owned(),
        (words, Some(census)) => match loading.and_then(|it| it.unjudged) {
            Some(why) => format!("{words} {}; stability was not judged, since {why}", in_words(census)),
            None => format!("{words} {}", in_words(census)),
        },
    }
}

pub(crate) fn describe_loadings(files: impl Iterator<Item = Option<Coverage>>) -> String {
    let mut totals: BTreeMap<&str, (usize, Census)> = BTreeMap::new();
    let mut unjudged = 0;
    for loading in files {
        let (words, census) = standing(loading);
        unjudged += usize::from(census.is_some() && loading.is_some_and(|it| it.unjudged.is_some()));
        let total = totals.entry(words).or_default();
        total.0 += 1;
        total.1 += census.unwrap_or_default();
    }
    let part = |(words, (files, census)): (&str, (usize, Census))| match census.is_empty() {
        true => format!("{words} in {}", counted(files, "file")),
        false => format!("{words} {} in {}", in_words(census), counted(files, "file")),
    };
    let unjudged =
        (unjudged > 0).then(|| format!("stability was not judged in {}", counted(unjudged, "file")));
    totals.into_iter().map(part).chain(unjudged).collect::<Vec<_>>().join("; ")
}
