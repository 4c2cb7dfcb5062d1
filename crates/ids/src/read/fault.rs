//! Why an IDS cannot be used, and where.

use loadcheck_spf::{LineIndex, Position};

#[derive(Debug)]
pub struct Fault {
    pub position: Position,
    /// It may quote the IDS, and so may the snippet.
    pub message: String,
    /// A window of the line: the part before the fault, and the part from it on.
    pub snippet: [String; 2],
}

/// A fault before its line is known.
pub(super) struct Mistake {
    pub offset: usize,
    pub message: String,
}

impl Mistake {
    pub fn placed_in(self, text: &str) -> Fault {
        const BEFORE: usize = 40;
        const AFTER: usize = 70;
        let (before, after) = text.split_at(text.floor_char_boundary(self.offset));
        let before = before.rsplit(['\n', '\r']).next().unwrap_or_default().trim_start();
        let after = after.split(['\n', '\r']).next().unwrap_or_default();
        let before = before
            .char_indices()
            .nth_back(BEFORE)
            .map_or(before.to_owned(), |(at, _)| format!("…{}", &before[at..]));
        let after =
            after.char_indices().nth(AFTER).map_or(after.to_owned(), |(at, _)| format!("{}…", &after[..at]));
        let position = LineIndex::new(text.as_bytes()).cursor(text.as_bytes()).position(self.offset as u32);
        Fault {
            position,
            message: self.message,
            snippet: [before, after].map(|part| part.replace('\t', " ")),
        }
    }
}
