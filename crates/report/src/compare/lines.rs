//! A comparison as the lines that people read, in a terminal or on a page.

use indexmap::{IndexMap, IndexSet};
use loadcheck_diagnostics::{Severity, Status, counted, listing};
use loadcheck_loads::GroupKind;
use loadcheck_loads::compare::{Change, Comparison, Difference};
use loadcheck_model::Quoted;

use super::pair::Compared;
use super::places;
use super::structure::{self, Warning};
use super::words::{self, Words, name};

pub(super) struct Line<'a> {
    pub text: String,
    pub about: About<'a>,
    pub details: Vec<String>,
}

#[derive(Clone, Copy)]
pub(super) enum About<'a> {
    /// The first of the differences that it tells.
    Loads(&'a Difference),
    /// With its place among [`structure::warnings`].
    Structure(usize),
    /// A model as a whole: it is gone, new, moved or unread.
    File,
    Remark,
}

impl<'a> Line<'a> {
    fn plain(about: About<'a>, text: String) -> Self {
        Self { text, about, details: Vec::new() }
    }
}

pub(super) fn title(compared: &Compared) -> String {
    compared.exports().map(|export| export.name.as_str()).collect::<Vec<_>>().join(" → ")
}

/// None if all is the same. An error fails the run.
pub(super) fn severity(all: &[Compared]) -> Option<Severity> {
    match all.iter().all(|compared| compared.status() == Status::Passed) {
        true => all.iter().any(|compared| compared.structure_count() > 0).then_some(Severity::Warning),
        false => Some(Severity::Error),
    }
}

/// With up to `shown` details under each.
pub(super) fn of(compared: &Compared, shown: usize) -> Vec<Line<'_>> {
    let mut lines = Vec::new();
    for export in compared.exports() {
        let problem =
            |problem| Line::plain(About::File, format!("{} could not be read whole: {problem}", export.name));
        lines.extend(export.problems.iter().map(problem));
    }
    lines.extend(words::of_file(compared).map(|(.., words)| Line::plain(About::File, words)));
    if let Some((comparison, words)) = Words::of(compared) {
        add_loads(&mut lines, comparison, &words, shown);
        add_structure(&mut lines, &structure::warnings(compared), &words, shown);
        add_remarks(&mut lines, comparison, &words);
    }
    let uncompared = structure::uncompared(compared).into_iter();
    lines.extend(uncompared.map(|what| Line::plain(About::Remark, format!("Not compared: {what}"))));
    lines
}

/// The first of `all`, and a line for the rest.
pub(super) fn first_of<T>(all: &[T], shown: usize, noun: &str, words: impl Fn(&T) -> String) -> Vec<String> {
    let more = (all.len() > shown)
        .then(|| format!("and {}; --format json has all", counted(all.len() - shown, noun)));
    all.iter().take(shown).map(words).chain(more).collect()
}

/// The places and the actions of a changed case.
pub(super) fn details(difference: &Difference, words: &Words, shown: usize) -> Vec<String> {
    let Change::Load { actions, places, .. } = &difference.change else { return Vec::new() };
    let mut details = places::lines(places, shown, words.units);
    details.extend(first_of(actions, shown, "more action", |change| {
        let (kind, text) = words.action(change);
        format!("{kind}: {text}")
    }));
    details
}

fn add_loads<'a>(lines: &mut Vec<Line<'a>>, comparison: &'a Comparison, words: &Words, shown: usize) {
    /// More like differences than this are told once.
    const FEW: usize = 3;
    let has_cause = comparison.differences.iter().any(|it| it.kind != GroupKind::Combination);
    let (mut following, mut swapped) = (IndexSet::new(), IndexSet::new());
    let mut alike: IndexMap<(&str, String), Vec<&Difference>> = IndexMap::new();
    for (number, difference) in comparison.differences.iter().enumerate() {
        let may_follow = has_cause && difference.kind == GroupKind::Combination;
        let likeness = match &difference.change {
            Change::Load { places, .. } if !may_follow || !places.is_empty() => number.to_string(),
            Change::Load { .. } | Change::NotWeighed if may_follow => {
                following.insert(name(words.subject(difference)));
                continue;
            }
            &Change::Name(other)
                if !swapped.insert([difference.old.min(Some(other)), difference.old.max(Some(other))]) =>
            {
                continue;
            }
            Change::Gone { .. } => "are gone".to_owned(),
            Change::New => "are new".to_owned(),
            _ => format!("differ alike. Each {}", words.predicate(difference)),
        };
        alike.entry((difference.kind.noun(), likeness)).or_default().push(difference);
    }
    for ((noun, likeness), all) in alike {
        if all.len() <= FEW {
            let line = |it| Line {
                text: words.difference(it),
                about: About::Loads(it),
                details: details(it, words, shown),
            };
            lines.extend(all.into_iter().map(line));
            continue;
        }
        let details = match all[0].change {
            Change::Gone { .. } | Change::New => first_of(&all, shown, "other", |it| words.difference(it)),
            _ => vec![listing(all.iter().map(|it| Quoted(&name(words.subject(it))).to_string()), "and")],
        };
        lines.push(Line {
            text: format!("{} {likeness}", counted(all.len(), noun)),
            about: About::Loads(all[0]),
            details,
        });
    }
    let following = listing(following.iter().map(|name| Quoted(name)), "and");
    let text = format!("Combinations whose load changes too: {following}");
    lines.extend((!following.is_empty()).then(|| Line::plain(About::Remark, text)));
}

fn add_structure(lines: &mut Vec<Line>, warnings: &[Warning], words: &Words, shown: usize) {
    let mut number = 0;
    for of_kind in warnings.chunk_by(|a, b| a.kind == b.kind) {
        for (number, warning) in (number..).zip(of_kind).take(2 * shown) {
            let detail = |change: &&_| structure::detail(change, words);
            let details = match warning.kind {
                "loaded-by" => vec![listing(warning.changes.iter().map(detail), "and")],
                _ => first_of(&warning.changes, shown.div_ceil(2), "other", detail),
            };
            lines.push(Line {
                text: format!("warning: {}", warning.message),
                about: About::Structure(number),
                details,
            });
        }
        let rest: usize = of_kind.iter().skip(2 * shown).map(|warning| warning.changes.len()).sum();
        let text = format!(
            "warning: {} in a {}; --format json has all",
            counted(rest, "more difference"),
            of_kind[0].kind
        );
        lines.extend((rest > 0).then(|| Line::plain(About::Remark, text)));
        number += of_kind.len();
    }
}

fn add_remarks(lines: &mut Vec<Line>, comparison: &Comparison, words: &Words) {
    let old_name = |&[old, _]: &[usize; 2]| Quoted(&name(words.group(0, old))).to_string();
    let renaming =
        |pair: &[usize; 2]| format!("{} is now {}", old_name(pair), Quoted(&name(words.group(1, pair[1]))));
    let unchanged = match (words.sides.iter().all(|side| side.is_weighed), comparison.is_by_place) {
        (false, _) => "Still there",
        (true, false) => "With the same total",
        (true, true) => "Unchanged",
    };
    let partial = IndexSet::<_>::from_iter(&comparison.unweighed_alike);
    let by_total = IndexSet::<_>::from_iter(&comparison.weight_by_total);
    let (by_total, whole): (Vec<_>, Vec<_>) = comparison
        .unchanged
        .iter()
        .filter(|pair| !partial.contains(pair))
        .partition(|pair| by_total.contains(pair));
    let without_difference = IndexSet::<_>::from_iter(&comparison.unchanged);
    let (alike, changed): (Vec<_>, Vec<_>) =
        partial.into_iter().partition(|pair| without_difference.contains(pair));
    let names = |pairs: Vec<_>| listing(pairs.into_iter().map(old_name), "and");
    for (title, list) in [
        (
            "Compared with the Coefficient 0 taken as 1",
            listing(words.switched_on().into_iter().map(|group| Quoted(&name(group)).to_string()), "and"),
        ),
        ("Renamed", listing(comparison.renamed.iter().map(renaming), "and")),
        (unchanged, names(whole)),
        ("With the same actions and the same total self weight", names(by_total)),
        ("Not weighed whole, but stated alike on both sides", names(alike)),
        ("Changed, and with a further part that neither side could weigh", names(changed)),
    ] {
        lines.extend((!list.is_empty()).then(|| Line::plain(About::Remark, format!("{title}: {list}"))));
    }
    for (side, gaps) in ["old", "new"].into_iter().zip(words.sides.map(|side| &side.overview.not_weighed)) {
        let count = counted(gaps.len(), "record");
        lines.extend((!gaps.is_empty()).then(|| Line {
            details: gaps.iter().take(2).map(|gap| gap.reason.to_string()).collect(),
            ..Line::plain(
                About::Remark,
                format!("Not weighed in the {side} export: {count}; --loads lists them"),
            )
        }));
    }
}
