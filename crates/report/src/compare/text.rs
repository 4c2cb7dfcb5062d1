//! A comparison for a terminal.

use std::io::{self, Write};

use indexmap::IndexSet;
use loadcheck_diagnostics::{Status, counted, listing};
use loadcheck_loads::GroupKind;
use loadcheck_loads::compare::{Change, Comparison};
use loadcheck_model::Quoted;

use super::pair::Compared;
use super::words::{self, Words, name};
use crate::escape::printable;
use crate::loads::page::Page;
use crate::style::{BOLD, Terminal, of_status};

/// Of the actions of one case.
const SHOWN: usize = 5;

pub(super) fn write(out: &mut dyn Write, all: &[Compared], terminal: Terminal) -> io::Result<()> {
    let mut page = Page { out, terminal, width: terminal.width.unwrap_or(usize::MAX / 2).max(40) };
    for compared in all {
        let names: Vec<_> = compared.exports().map(|export| export.name.as_str()).collect();
        writeln!(page.out, "{}", terminal.paint(BOLD, printable(&names.join(" → "))))?;
        for export in compared.exports() {
            export.problems.iter().try_for_each(|problem| {
                page.note(&format!("  {} could not be read whole: {problem}", export.name))
            })?;
        }
        if let Some((.., words)) = words::of_file(compared) {
            page.note(&format!("  {words}"))?;
        }
        if let Some((comparison, sides)) = compared.comparison.as_ref().zip(compared.sides()) {
            write_pair(&mut page, comparison, &Words { sides, units: compared.units })?;
        }
        writeln!(page.out)?;
    }
    let is_same = all.iter().all(|compared| compared.count() == 0 && compared.is_read_whole());
    writeln!(
        page.out,
        "{}",
        terminal.paint(of_status(if is_same { Status::Passed } else { Status::Failed }), words::verdict(all))
    )
}

fn write_pair(page: &mut Page, comparison: &Comparison, words: &Words) -> io::Result<()> {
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
        page.note(&format!("  {}", words.difference(difference)))?;
        if let Change::Load { actions, .. } = &difference.change {
            for (kind, text) in actions.iter().take(SHOWN).map(|change| words.action(change)) {
                page.note(&format!("    {kind}: {text}"))?;
            }
            if actions.len() > SHOWN {
                page.note(&format!(
                    "    and {}; --format json has all",
                    counted(actions.len() - SHOWN, "more action")
                ))?;
            }
        }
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
        if !list.is_empty() {
            page.note(&format!("  {title}: {list}"))?;
        }
    }
    for (side, gaps) in ["old", "new"]
        .into_iter()
        .zip(words.sides.map(|side| &side.overview.not_weighed))
        .filter(|(_, gaps)| !gaps.is_empty())
    {
        page.note(&format!(
            "  Not weighed in the {side} export: {}; --loads lists them",
            counted(gaps.len(), "record")
        ))?;
        gaps.iter().take(2).try_for_each(|gap| page.note(&format!("    {}", gap.reason)))?;
    }
    Ok(())
}
