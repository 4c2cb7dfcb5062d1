//! The text of a baseline: a version line, then one sorted, tab-separated line for each finding.

use std::collections::BTreeMap;

use loadcheck_diagnostics::Identity;

const SIGNATURE: &str = "ifc-loadcheck baseline ";
const VERSION: &str = "2";
const LEGEND: &str = "# file, code, GlobalId or entity type, identity, content, count";

/// Equal findings of one model.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Entry {
    pub code: String,
    /// The GlobalIds that enter the identity, or the entity type. After a `+`: one more entity that a finding concerns.
    pub subject: String,
    pub identity: Identity,
    /// The identity without GlobalIds. None in version 1.
    pub content: Option<Identity>,
    pub count: usize,
}

impl Entry {
    /// Whether it stands for a finding, rather than for a further entity that one concerns.
    pub fn is_finding(&self) -> bool {
        !self.subject.contains('+')
    }
}

/// By the key of their model.
pub type Entries = BTreeMap<String, Vec<Entry>>;

pub fn text(entries: &Entries) -> String {
    let mut text = format!("{SIGNATURE}{VERSION}\n{LEGEND}\n");
    for (model, entries) in entries {
        for Entry { code, subject, identity, content, count } in entries {
            let content = content.unwrap_or(*identity);
            text += &format!("{model}\t{code}\t{subject}\t{identity}\t{content}\t{count}\n");
        }
    }
    text
}

/// An error is a line number and what is wrong there.
pub fn parse(text: &str) -> Result<Entries, (usize, String)> {
    let text = text.replace("\r\n", "\n");
    let mut lines = text.split(['\n', '\r']).map(str::trim_end);
    let has_content = match lines.next().and_then(|line| line.strip_prefix(SIGNATURE)) {
        Some(VERSION) => true,
        Some("1") => false,
        Some(other) => return Err((1, format!("a baseline of version {other} needs a newer ifc-loadcheck"))),
        None => return Err((1, "this is not a baseline; create one with --write-baseline".to_owned())),
    };
    let mut entries = Entries::new();
    for (line, number) in lines.zip(2..).filter(|(line, _)| !line.trim().is_empty() && !line.starts_with('#'))
    {
        let expected =
            || (number, "expected a file, code, subject, identity and count, separated by tabs".to_owned());
        let (model, entry) = parse_line(line, has_content).ok_or_else(expected)?;
        entries.entry(model.to_owned()).or_default().push(entry);
    }
    Ok(entries)
}

fn parse_line(line: &str, has_content: bool) -> Option<(&str, Entry)> {
    let mut columns: Vec<_> = line.split('\t').collect();
    let content =
        if has_content && columns.len() == 6 { Some(columns.remove(4).parse().ok()?) } else { None };
    let [model, code, subject, identity, count] = columns[..] else { return None };
    let (identity, count) = (identity.parse().ok()?, count.parse::<u32>().ok()? as usize);
    let entry = Entry { code: code.to_owned(), subject: subject.to_owned(), identity, content, count };
    (content.is_some() == has_content).then_some((model, entry))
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
