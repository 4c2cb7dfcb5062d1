//! The text of a baseline: a version line, then one sorted, tab-separated line for each finding.

use std::collections::BTreeMap;
use std::io::{self, Write};

use loadcheck_diagnostics::Identity;

const SIGNATURE: &str = "ifc-loadcheck baseline ";
const VERSION: &str = "1";
const LEGEND: &str = "# file, code, GlobalId or entity type, identity, count";

/// Equal findings of one model.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Entry {
    pub code: String,
    /// For the reader of a diff. Matching ignores it.
    pub subject: String,
    pub identity: Identity,
    pub count: usize,
}

/// By the key of their model.
pub type Entries = BTreeMap<String, Vec<Entry>>;

pub fn write(out: &mut dyn Write, entries: &Entries) -> io::Result<()> {
    writeln!(out, "{SIGNATURE}{VERSION}\n{LEGEND}")?;
    for (model, entries) in entries {
        for Entry { code, subject, identity, count } in entries {
            writeln!(out, "{model}\t{code}\t{subject}\t{identity}\t{count}")?;
        }
    }
    Ok(())
}

/// An error is a line number and what is wrong there.
pub fn parse(text: &str) -> Result<Entries, (usize, String)> {
    let mut lines = text.trim_start_matches('\u{feff}').lines();
    match lines.next().and_then(|line| line.strip_prefix(SIGNATURE)) {
        Some(VERSION) => {}
        Some(other) => return Err((1, format!("a baseline of version {other} needs a newer ifc-loadcheck"))),
        None => return Err((1, "this is not a baseline; create one with --write-baseline".to_owned())),
    }
    let mut entries = Entries::new();
    for (line, number) in lines.zip(2..).filter(|(line, _)| !line.trim().is_empty() && !line.starts_with('#'))
    {
        let expected =
            || (number, "expected a file, code, subject, identity and count, separated by tabs".to_owned());
        let (model, entry) = parse_line(line).ok_or_else(expected)?;
        entries.entry(model.to_owned()).or_default().push(entry);
    }
    Ok(entries)
}

fn parse_line(line: &str) -> Option<(&str, Entry)> {
    let [model, code, subject, identity, count] = line.split('\t').collect::<Vec<_>>()[..] else {
        return None;
    };
    let (identity, count) = (identity.parse().ok()?, count.trim_end().parse::<u32>().ok()? as usize);
    Some((model, Entry { code: code.to_owned(), subject: subject.to_owned(), identity, count }))
}

/// Percent-encodes the bytes that would break a line or a column, and those that are not UTF-8.
pub fn escape(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            if character.is_ascii_control() || character == '%' || character == '#' && text.is_empty() {
                text += &format!("%{:02X}", u32::from(character));
            } else {
                text.push(character);
            }
        }
        text.extend(chunk.invalid().iter().map(|byte| format!("%{byte:02X}")));
    }
    text
}
