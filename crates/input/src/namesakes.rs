//! Zip entries that share a name. The zip library would show only the last of them.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

/// An entry of the central directory, as the zip specification lays it out in section 4.3.12.
struct Entry {
    name: Range<usize>,
    extra: Range<usize>,
    end: usize,
}

fn number(bytes: &[u8], at: usize) -> Option<usize> {
    Some(u16::from_le_bytes(*bytes.get(at..)?.first_chunk()?).into())
}

fn entry_at(bytes: &[u8], start: usize) -> Option<Entry> {
    let header = bytes.get(start..)?.strip_prefix(b"PK\x01\x02").map(|_| &bytes[start..])?;
    let name = start + 46..start + 46 + number(header, 28)?;
    let extra = name.end..name.end + number(header, 30)?;
    let end = extra.end + number(header, 32)?;
    (end <= bytes.len()).then_some(Entry { name, extra, end })
}

pub(crate) fn has_any(bytes: &[u8], directory: usize) -> bool {
    let mut names = HashSet::new();
    entries(bytes, directory).any(|entry| !names.insert(&bytes[entry.name]))
}

fn entries(bytes: &[u8], directory: usize) -> impl Iterator<Item = Entry> {
    std::iter::successors(entry_at(bytes, directory), |entry| entry_at(bytes, entry.end))
}

/// A copy of an archive in which no two wanted entries have one name.
pub(crate) struct Renamed {
    pub bytes: Vec<u8>,
    /// By the made-up name of an entry, what to call it: `a.ifc (2)`.
    pub names: HashMap<String, String>,
}

/// None if there are no namesakes. A wanted name has four bytes or more.
pub(crate) fn rename(bytes: &[u8], directory: usize, is_wanted: fn(&str) -> bool) -> Option<Renamed> {
    let mut counts: HashMap<&[u8], usize> = HashMap::new();
    let mut renamed = None;
    for entry in entries(bytes, directory) {
        let name = &bytes[entry.name.clone()];
        let count = *counts.entry(name).and_modify(|count| *count += 1).or_insert(1);
        let name = String::from_utf8_lossy(name);
        if count > 1 && is_wanted(&name) {
            let copy =
                renamed.get_or_insert_with(|| Renamed { bytes: bytes.to_vec(), names: HashMap::new() });
            // As long as the real name, so that nothing moves, and of control characters, which no real one has.
            let digit =
                |place: usize| if place < 6 { (copy.names.len() >> (5 * place)) as u8 & 31 } else { 0 };
            let made_up: Vec<u8> = (0..entry.name.len()).map(digit).collect();
            copy.bytes[entry.name].copy_from_slice(&made_up);
            hide_unicode_name(&mut copy.bytes[entry.extra]);
            copy.names.insert(String::from_utf8_lossy(&made_up).into(), format!("{name} ({count})"));
        }
    }
    renamed
}

/// This extra field would override the name.
fn hide_unicode_name(extra: &mut [u8]) {
    const UNICODE_PATH: usize = 0x7075;
    let mut at = 0;
    while let Some((kind, length)) = number(extra, at).zip(number(extra, at + 2)) {
        if kind == UNICODE_PATH {
            extra[at..at + 2].fill(0xFF);
        }
        at += 4 + length;
    }
}
