//! What a terminal shows of a changed line. A long one is cut to its start and the parts that changed.

use std::ops::Range;

use imara_diff::{Algorithm, Diff, InternedInput};

use crate::escape::push_printable;

/// A line of up to this many bytes is shown whole.
const LONGEST_WHOLE: usize = 400;
/// The bytes shown on each side of the start and of the end of a change.
const MARGIN: usize = 40;

/// Where the old and the new lines differ, as offsets into each side's lines joined. Empty if none is long.
pub(super) fn changes(sides: [&[&[u8]]; 2]) -> [Vec<Range<usize>>; 2] {
    let mut changes = [Vec::new(), Vec::new()];
    if sides.iter().copied().flatten().all(|line| line.len() <= LONGEST_WHOLE) {
        return changes;
    }
    let texts = sides.map(<[_]>::concat);
    let words = texts.each_ref().map(|text| text.split_inclusive(|byte| b",; \n".contains(byte)));
    let mut input = InternedInput::default();
    input.update_before(words[0].clone());
    input.update_after(words[1].clone());
    let starts = words.map(|words| {
        let mut starts = vec![0];
        for word in words {
            starts.push(starts[starts.len() - 1] + word.len());
        }
        starts
    });
    for hunk in Diff::compute(Algorithm::Myers, &input).hunks() {
        let [old, new] = [(0, hunk.before), (1, hunk.after)]
            .map(|(side, words)| starts[side][words.start as usize]..starts[side][words.end as usize]);
        let (a, b) = (&texts[0][old.clone()], &texts[1][new.clone()]);
        let head = a.iter().zip(b).take_while(|(a, b)| a == b).count();
        let tail = a[head..].iter().rev().zip(b[head..].iter().rev()).take_while(|(a, b)| a == b).count();
        changes[0].push(old.start + head..old.end - tail);
        changes[1].push(new.start + head..new.end - tail);
    }
    changes
}

/// `line` without its line end. It begins at `start` in the text that `changes` point into.
pub(super) fn of_line(line: &[u8], start: usize, changes: &[Range<usize>]) -> String {
    let line = line.strip_suffix(b"\n").map_or(line, |line| line.strip_suffix(b"\r").unwrap_or(line));
    let mut shown = String::new();
    if line.len() <= LONGEST_WHOLE {
        push(&mut shown, line);
        return shown;
    }
    let own = changes[changes.partition_point(|change| change.end < start)..]
        .iter()
        .take_while(|change| change.start <= start + line.len());
    let edges = own.flat_map(|change| [change.start, change.end]).map(|at| at.saturating_sub(start));
    let mut reached = 0;
    for edge in [0].into_iter().chain(edges).map(|at| at.min(line.len())) {
        let from = character_start(line, edge.saturating_sub(MARGIN)).max(reached);
        let to = character_start(line, edge + MARGIN).max(from);
        if from > reached {
            shown.push('…');
        }
        push(&mut shown, &line[from..to]);
        reached = to;
    }
    if reached < line.len() {
        shown.push('…');
    }
    shown
}

/// The start of the UTF-8 character at `at`, or the end of the line.
fn character_start(line: &[u8], at: usize) -> usize {
    let is_start = |&at: &usize| line.get(at).is_none_or(|byte| byte & 0xC0 != 0x80);
    (at.saturating_sub(3)..=at).rfind(is_start).unwrap_or(at).min(line.len())
}

fn push(shown: &mut String, bytes: &[u8]) {
    for character in String::from_utf8_lossy(bytes).chars() {
        push_printable(shown, character);
    }
}
