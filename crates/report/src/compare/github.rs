//! A comparison for GitHub Actions: the log with its annotations, and the job summary.

use std::io::{self, Write};

use super::lines::{self, About};
use super::pair::Compared;
use super::verdict::verdict;
use crate::TOOL;
use crate::escape::printable;
use crate::formats::job_summary::{MAX_BYTES, escaped};
use crate::style::Terminal;

/// The details under one line.
const SHOWN: usize = 5;

pub(super) fn write(out: &mut dyn Write, all: &[Compared], _: Terminal) -> io::Result<()> {
    // The mark keeps a name from being taken for a command. The runner's older ones, `##[name]`, act anywhere in a line.
    let mut log = |text: &str| writeln!(out, "| {}", printable(text).replace("##[", r"##\x5b"));
    for compared in all {
        log(&lines::title(compared))?;
        for line in lines::of(compared, SHOWN) {
            log(&format!("  {}", line.text))?;
            for detail in &line.details {
                log(&format!("    {detail}"))?;
            }
        }
    }
    log(&verdict(all))?;
    let mut annotate =
        |level: &str, what: &str| writeln!(out, "::{level} title={TOOL}::{what}; see the job summary");
    if !all.iter().all(Compared::is_read_whole) {
        annotate("error", "Not everything could be read")?;
    } else if all.iter().any(|compared| compared.count() > 0) {
        annotate("error", "The loads have changed")?;
    }
    let mut changed = all.iter().filter(|compared| compared.structure_count() > 0).peekable();
    if changed.peek().is_some() {
        let is_denied = changed.flat_map(|compared| &compared.new).any(|new| new.denies_warnings);
        annotate(if is_denied { "error" } else { "warning" }, "The structure has changed")?;
    }
    Ok(())
}

/// In Markdown. The models that differ come first.
pub fn job_summary(all: &[Compared]) -> String {
    let mut page = format!("\n## {TOOL}\n\n**{}**\n", verdict(all));
    let mut sorted = Vec::from_iter(all);
    sorted.sort_by_key(|it| std::cmp::Reverse((it.status(), it.structure_count() > 0)));
    let markdown = |text: &str| escaped(&printable(text));
    for compared in sorted {
        page += &format!("\n### {}\n\n", markdown(&lines::title(compared)));
        for line in lines::of(compared, SHOWN) {
            if page.len() > MAX_BYTES {
                return page + "\nThe rest is not listed; `--format html` has all.\n";
            }
            page += &match line.about {
                About::Loads(_) | About::File => format!("- **{}**\n", markdown(&line.text)),
                _ => format!("- {}\n", markdown(&line.text)),
            };
            page.extend(line.details.iter().map(|detail| format!("  - {}\n", markdown(detail))));
        }
    }
    page
}
