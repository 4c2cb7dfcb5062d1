//! A unified diff, which `patch` and `git apply` take.

use std::io::{self, Write};
use std::ops::Range;

use imara_diff::{Algorithm, Diff, Hunk, InternedInput};

use crate::escape::printable;

const CONTEXT: u32 = 3;

/// Writes nothing if the two are the same.
pub fn write_diff(out: &mut dyn Write, name: &str, old: &[u8], new: &[u8]) -> io::Result<()> {
    let lines = InternedInput::new(old, new);
    // This one first sets aside the lines that only one side has, which are nearly all of the changes.
    let hunks: Vec<Hunk> = Diff::compute(Algorithm::Myers, &lines).hunks().collect();
    if !hunks.is_empty() {
        let (name, end) = (printable(name), if name.contains(' ') { "\t" } else { "" });
        writeln!(out, "--- {name}{end}\n+++ {name}{end}")?;
    }
    let write = |out: &mut dyn Write, sign: u8, range: Range<u32>| {
        let side = if sign == b'+' { &lines.after } else { &lines.before };
        side[range.start as usize..range.end as usize].iter().try_for_each(|&token| {
            let line = lines.interner[token];
            let end: &[u8] = if line.ends_with(b"\n") { b"" } else { b"\n\\ No newline at end of file\n" };
            [&[sign], line, end].iter().try_for_each(|part| out.write_all(part))
        })
    };
    for near in hunks.chunk_by(|a, b| b.before.start - a.before.end <= 2 * CONTEXT) {
        let (first, last) = (&near[0], &near[near.len() - 1]);
        let (lead, tail) =
            (first.before.start.min(CONTEXT), (lines.before.len() as u32 - last.before.end).min(CONTEXT));
        let place = |start: u32, end: u32| format!("{},{}", start - lead + 1, end + tail - (start - lead));
        writeln!(
            out,
            "@@ -{} +{} @@",
            place(first.before.start, last.before.end),
            place(first.after.start, last.after.end)
        )?;
        let mut from = first.before.start - lead;
        for hunk in near {
            write(out, b' ', from..hunk.before.start)?;
            write(out, b'-', hunk.before.clone())?;
            write(out, b'+', hunk.after.clone())?;
            from = hunk.before.end;
        }
        write(out, b' ', from..from + tail)?;
    }
    Ok(())
}
