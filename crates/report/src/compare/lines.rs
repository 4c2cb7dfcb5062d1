//! A comparison as the lines that people read, in a terminal or on a page.

use indexmap::IndexSet;
use loadcheck_diagnostics::{Status, counted, listing};
use loadcheck_loads::GroupKind;
use loadcheck_loads::compare::{Change, Comparison, Difference};
use loadcheck_model::Quoted;

use super::pair::Compared;
use super::words::{self, Words, name};

pub(super) struct Line<'a> {
    pub text: String,
    /// What it puts into words. None for a remark.
    pub difference: Option<&'a Difference>,
    pub details: Vec<String>,
}

impl Line<'_> {
    fn remark(text: String) -> Self {
        Self { text, difference: None, details: Vec::new() }
    }
}

pub(super) fn title(compared: &Compared) -> String {
    compared.exports().map(|export| export.name.as_str()).collect::<Vec<_>>().join(" → ")
}

pub(super) fn status(all: &[Compared]) -> Status {
    let is_same = all.iter().all(|compared| compared.count() == 0 && compared.is_read_whole());
    if is_same { Status::Passed } else { Status::Failed }
}

/// With up to `shown` actions of each case.
pub(super) fn of(compared: &Compared, shown: usize) -> Vec<Line<'_>> {
    let mut lines = Vec::new();
    for export in compared.exports() {
        let problem = |problem| Line::remark(format!("{} could not be read whole: {problem}", export.name));
        lines.extend(export.problems.iter().map(problem));
    }
    lines.extend(words::of_file(compared).map(|(.., words)| Line::remark(words)));
    if let Some((comparison, sides)) = compared.comparison.as_ref().zip(compared.sides()) {
        add_pair(&mut lines, comparison, &Words { sides, units: compared.units }, shown);
    }
    lines
}

fn add_pair<'a>(lines: &mut Vec<Line<'a>>, comparison: &'a Comparison, words: &Words, shown: usize) {
    let has_cause = comparison.differences.iter().any(|it| it.kind != GroupKind::Combination);
    let mut following = IndexSet::new();
    for difference in &comparison.differences {
        if has_cause
            && difference.kind == GroupKind::Combination
            && matches!(difference.change, Change::Load { .. } | Change::NotWeighed)
        {
            following.insert(name(words.subject(difference)));
            continue;
        }
        let mut details = Vec::new();
        if let Change::Load { actions, .. } = &difference.change {
            let first = actions.iter().take(shown).map(|change| words.action(change));
            details.extend(first.map(|(kind, text)| format!("{kind}: {text}")));
            if actions.len() > shown {
                let more = counted(actions.len() - shown, "more action");
                details.push(format!("and {more}; --format json has all"));
            }
        }
        lines.push(Line { text: words.difference(difference), difference: Some(difference), details });
    }
    let old_name = |&[old, _]: &[usize; 2]| Quoted(&name(words.group(0, old))).to_string();
    let renaming =
        |pair: &[usize; 2]| format!("{} is now {}", old_name(pair), Quoted(&name(words.group(1, pair[1]))));
    let is_weighed = words.sides.iter().all(|side| side.is_weighed);
    for (title, list) in [
        ("Combinations whose load changes too", listing(following.iter().map(|name| Quoted(name)), "and")),
        ("Renamed", listing(comparison.renamed.iter().map(renaming), "and")),
        (
            if is_weighed { "Unchanged" } else { "Still there" },
            listing(comparison.unchanged.iter().map(old_name), "and"),
        ),
        (
            "Not weighed whole, but stated alike on both sides",
            listing(comparison.unweighed_alike.iter().map(old_name), "and"),
        ),
    ] {
        lines.extend((!list.is_empty()).then(|| Line::remark(format!("{title}: {list}"))));
    }
    for (side, gaps) in ["old", "new"].into_iter().zip(words.sides.map(|side| &side.overview.not_weighed)) {
        let count = counted(gaps.len(), "record");
        lines.extend((!gaps.is_empty()).then(|| Line {
            details: gaps.iter().take(2).map(|gap| gap.reason.to_string()).collect(),
            ..Line::remark(format!("Not weighed in the {side} export: {count}; --loads lists them"))
        }));
    }
}
