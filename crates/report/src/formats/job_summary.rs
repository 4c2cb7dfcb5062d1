//! The Markdown that GitHub Actions shows on the page of a run.

use loadcheck_diagnostics::{Severity, counted};

use crate::{Summary, TOOL};

/// GitHub drops the whole summary of a step if it exceeds 1 MiB. The step may add to it too.
pub(crate) const MAX_BYTES: usize = 512 << 10;
pub(super) const MAX_ROWS: usize = 1000;

/// `findings` are a severity, a code, a place and a message each, already printable.
pub(super) fn markdown<'a>(summary: &Summary, findings: impl Iterator<Item = [&'a str; 4]>) -> String {
    let mut page = format!("\n## {TOOL}\n\n**{}**\n\n", summary.verdict());
    let add = |page: &mut String, text: String| (page.len() < MAX_BYTES).then(|| page.push_str(&text));
    summary.notes().iter().try_for_each(|note| add(&mut page, format!("- {}\n", escaped(note))));
    let found = summary.count(Severity::Error) + summary.count(Severity::Warning);
    if found == 0 {
        return page;
    }
    page.push_str("\n| Count | Severity | Code |\n|--:|---|---|\n");
    for (severity, count, code) in summary.codes() {
        page.push_str(&row(&[&count.to_string(), severity.as_str(), code]));
    }
    page.push_str("\n| Severity | Code | Place | Finding |\n|---|---|---|---|\n");
    let listed = findings.take(MAX_ROWS).map_while(|cells| add(&mut page, row(&cells))).count();
    if listed < found {
        page += &format!("\n{} not listed; `--format html` has all.\n", counted(found - listed, "finding"));
    }
    page
}

fn row(cells: &[&str]) -> String {
    format!("| {} |\n", cells.iter().map(|cell| escaped(cell)).collect::<Vec<_>>().join(" | "))
}

pub(crate) fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '\n' => escaped.push_str("<br>"),
            '\\' | '`' | '*' | '_' | '[' | ']' | '<' | '>' | '|' | '&' | '~' | '$' => {
                escaped.extend(['\\', character])
            }
            _ => escaped.push(character),
        }
    }
    escaped
}
