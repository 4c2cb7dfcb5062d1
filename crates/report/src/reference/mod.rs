//! The rules as documentation: `--list-rules`, `--explain` and the page in docs/, from one catalog.

mod markdown;
mod releases;

use std::io::{self, Write};

use loadcheck_diagnostics::Entry;
use serde_json::json;

use crate::Terminal;
use crate::style::{self, BOLD, DIM};

pub(crate) use markdown::doc_as_markdown;
pub use markdown::page;

pub fn write_list(out: &mut dyn Write, entries: &[&Entry], terminal: Terminal) -> io::Result<()> {
    const CODE_WIDTH: usize = 48;
    entries.iter().try_for_each(|Entry { code, name, severity, doc, is_default, fix, .. }| {
        let severity = terminal.paint(style::of_severity(*severity), severity.as_str());
        let title = name.map_or_else(|| code.to_string(), |name| format!("{code} {name}"));
        let state = if *is_default { "" } else { "(off by default) " };
        let fix = fix.map_or("", |_| " (has a fix)");
        writeln!(
            out,
            "{:<CODE_WIDTH$}  {severity:<7}  {state}{}{fix}",
            terminal.paint(BOLD, title),
            doc.summary
        )
    })
}

pub fn write_list_as_json(out: &mut dyn Write, entries: &[&Entry]) -> io::Result<()> {
    let rule = |entry: &&Entry| {
        json!({
            "code": entry.code,
            "name": entry.name,
            "default": entry.is_default,
            "category": entry.category.as_str(),
            "severity": entry.severity.as_str(),
            "releases": releases::releases(entry),
            "summary": entry.doc.summary,
            "why": entry.doc.why,
            "wrong": entry.doc.wrong,
            "right": entry.doc.right,
            "never_false": entry.never_false,
            "fix": entry.fix,
        })
    };
    writeln!(out, "{:#}", json!({ "version": 1, "rules": entries.iter().map(rule).collect::<Vec<_>>() }))
}

pub fn write_explanation(out: &mut dyn Write, entry: &Entry, terminal: Terminal) -> io::Result<()> {
    let prose = |text: &str| textwrap::fill(text, terminal.width.unwrap_or(usize::MAX).clamp(40, 100));
    let facts = format!(
        "{}, {}; {}",
        entry.category.as_str(),
        entry.severity.as_str(),
        releases::releases(entry).join(", ")
    );
    let name = entry.name.map(|name| format!(" ({name})")).unwrap_or_default();
    writeln!(out, "{}{name}\n{}", terminal.paint(BOLD, entry.code), terminal.paint(DIM, facts))?;
    if !entry.is_default {
        writeln!(out, "Off by default; turn it on with --extend-select {}", entry.code)?;
    }
    writeln!(out, "\n{}\n\n{}", prose(entry.doc.summary), prose(entry.doc.why))?;
    if let Some(reason) = entry.never_false {
        writeln!(out, "\n{}", prose(&format!("This rule is never reported: {reason}")))?;
    }
    if let Some(fix) = entry.fix {
        writeln!(out, "\n{}", prose(&format!("It has a fix: --fix-to {fix}.")))?;
    }
    for (title, example) in [("Wrong:", entry.doc.wrong), ("Right:", entry.doc.right)] {
        if !example.is_empty() {
            writeln!(
                out,
                "\n{}\n{}",
                terminal.paint(BOLD, title),
                textwrap::indent(example.trim_end(), "    ")
            )?;
        }
    }
    Ok(())
}
