//! A unified diff, which `patch` and `git apply` take, or its like for a terminal.

mod excerpt;

use std::io::{self, Write};
use std::ops::Range;

use imara_diff::{Algorithm, Diff, Hunk, InternedInput};

use crate::escape::is_unsafe;

const CONTEXT: u32 = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DiffForm {
    /// Byte for byte, for a tool.
    Exact,
    /// For a terminal: nothing that it would obey, and of a long line only the parts that changed.
    Readable,
}

/// `names` and `texts` are the old and the new. Writes nothing if the texts are the same.
pub fn write_diff(
    out: &mut dyn Write,
    names: [&[u8]; 2],
    texts: [&[u8]; 2],
    form: DiffForm,
) -> io::Result<()> {
    let input = InternedInput::new(texts[0], texts[1]);
    // This algorithm first sets aside the lines that only one side has, which are nearly all of the changes.
    let hunks: Vec<Hunk> = Diff::compute(Algorithm::Myers, &input).hunks().collect();
    if !hunks.is_empty() {
        writeln!(out, "--- {}\n+++ {}", quoted(names[0]), quoted(names[1]))?;
    }
    let lines = |side: &[imara_diff::Token], range: Range<u32>| -> Vec<&[u8]> {
        side[range.start as usize..range.end as usize].iter().map(|&token| input.interner[token]).collect()
    };
    for near in hunks.chunk_by(|a, b| b.before.start - a.before.end <= 2 * CONTEXT) {
        let (first, last) = (&near[0], &near[near.len() - 1]);
        let (lead, tail) =
            (first.before.start.min(CONTEXT), (input.before.len() as u32 - last.before.end).min(CONTEXT));
        let place = |start: u32, end: u32| format!("{},{}", start - lead + 1, end + tail - (start - lead));
        writeln!(
            out,
            "@@ -{} +{} @@",
            place(first.before.start, last.before.end),
            place(first.after.start, last.after.end)
        )?;
        let mut from = first.before.start - lead;
        for hunk in near {
            write_lines(out, b' ', &lines(&input.before, from..hunk.before.start), &[], form)?;
            let (old, new) =
                (lines(&input.before, hunk.before.clone()), lines(&input.after, hunk.after.clone()));
            let changes = match form {
                DiffForm::Exact => Default::default(),
                DiffForm::Readable => excerpt::changes([&old, &new]),
            };
            write_lines(out, b'-', &old, &changes[0], form)?;
            write_lines(out, b'+', &new, &changes[1], form)?;
            from = hunk.before.end;
        }
        write_lines(out, b' ', &lines(&input.before, from..from + tail), &[], form)?;
    }
    Ok(())
}

fn write_lines(
    out: &mut dyn Write,
    sign: u8,
    lines: &[&[u8]],
    changes: &[Range<usize>],
    form: DiffForm,
) -> io::Result<()> {
    let mut start = 0;
    for line in lines {
        out.write_all(&[sign])?;
        match form {
            DiffForm::Exact => out.write_all(line.strip_suffix(b"\n").unwrap_or(line))?,
            DiffForm::Readable => out.write_all(excerpt::of_line(line, start, changes).as_bytes())?,
        }
        out.write_all(if line.ends_with(b"\n") { b"\n" } else { b"\n\\ No newline at end of file\n" })?;
        start += line.len();
    }
    Ok(())
}

/// As git writes a name: with a tab after one that has spaces, and an odd one in quotes with octal escapes.
fn quoted(name: &[u8]) -> String {
    let is_odd = |character| is_unsafe(character) || matches!(character, '"' | '\\');
    match str::from_utf8(name) {
        Ok(plain) if !plain.contains(is_odd) && !plain.ends_with(' ') => {
            format!("{plain}{}", if plain.contains(' ') { "\t" } else { "" })
        }
        _ => {
            let escaped = name.iter().map(|&byte| match char::from(byte) {
                character if byte.is_ascii() && !is_odd(character) => character.to_string(),
                _ => format!("\\{byte:03o}"),
            });
            format!("\"{}\"", escaped.collect::<String>())
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn readable(old: &str, new: &str) -> Vec<String> {
        let mut out = Vec::new();
        write_diff(&mut out, [b"a", b"a"], [old.as_bytes(), new.as_bytes()], DiffForm::Readable).unwrap();
        String::from_utf8(out).unwrap().lines().skip(3).map(str::to_owned).collect()
    }

    #[test]
    fn a_long_line_shows_each_part_that_changed() {
        let filler = "(1.,2.),".repeat(1000);
        let line = |a, b| format!("#1=LIST({filler}{a},{filler}{b},{filler});\r\n");
        let lines = readable(&line("1e5", "*"), &line("1.E5", ".CONST."));
        assert!(lines[0].starts_with("-#1=LIST(") && lines[0].contains(",1e5,") && lines[0].contains(",*,"));
        assert!(lines[1].contains(",1.E5,") && lines[1].contains(",.CONST.,"), "{lines:?}");
        assert!(lines.len() == 2 && lines.iter().all(|line| line.len() < 300 && line.ends_with('…')));
    }

    #[test]
    fn a_change_within_a_long_text_is_shown_and_nothing_acts_on_the_terminal() {
        let filler = "梁".repeat(2000);
        let line = |middle| format!("{filler}\n'{filler}\x1b{middle}{filler}'\n");
        let lines = readable(&line("a\\b"), &line("a\\\\b"));
        assert!(lines[1].contains(r"梁\x1ba\b梁") && lines[2].contains(r"梁\x1ba\\b梁"), "{lines:?}");
        assert!(lines.iter().all(|line| line.len() < 300 && !line.contains(['\u{fffd}', '\x1b'])));
    }
}
