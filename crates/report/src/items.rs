//! JSON arrays that are written piece by piece.

use std::io::{self, Write};

/// Puts the commas between the items of a JSON array that is written piece by piece, one item a line.
#[derive(Default)]
pub(crate) struct Items {
    started: bool,
}

impl Items {
    pub fn next(&mut self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(if std::mem::replace(&mut self.started, true) { b",\n" } else { b"\n" })
    }

    /// Serialises into `buffer` first: a call through `dyn Write` for every token would be slow.
    pub fn write(
        &mut self,
        out: &mut dyn Write,
        buffer: &mut Vec<u8>,
        item: &impl serde::Serialize,
    ) -> io::Result<()> {
        buffer.clear();
        serde_json::to_writer(&mut *buffer, item)?;
        self.next(out)?;
        out.write_all(buffer)
    }
}
