//! JSON with each record of a list on a line of its own, so that a diff shows just what has changed.

use std::io::{self, Write};

use serde_json::ser::Formatter;

#[derive(Default)]
pub(super) struct RecordLines {
    /// The arrays that are open.
    depth: usize,
    /// The objects that are open inside them.
    objects: usize,
    /// Whether the outermost array holds records.
    has_records: bool,
}

impl Formatter for RecordLines {
    fn begin_array<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth += 1;
        out.write_all(b"[")
    }

    fn end_array<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth -= 1;
        out.write_all(if self.depth == 0 && std::mem::take(&mut self.has_records) { b"\n]" } else { b"]" })
    }

    fn begin_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.objects += usize::from(self.depth > 0);
        let is_record = self.depth == 1 && self.objects == 1;
        self.has_records |= is_record;
        out.write_all(if is_record { b"\n {" } else { b"{" })
    }

    fn end_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.objects -= usize::from(self.depth > 0);
        out.write_all(b"}")
    }
}
