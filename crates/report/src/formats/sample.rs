//! Chooses the findings to show where a code host has a limit on their number.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use indexmap::IndexMap;

/// Telling larger counts apart would make the choice quadratic.
const MAX_USES: usize = 10;

/// A file's number in the run, and a code.
pub(super) type Kind = (usize, &'static str);

/// The positions of up to `limit` of the findings, the most telling first.
///
/// Each code of each file gets one before any gets two, and the files and codes shown least come first.
pub(super) fn fair_sample(findings: impl IntoIterator<Item = (usize, Kind)>, limit: usize) -> Vec<usize> {
    let mut groups: IndexMap<Kind, Vec<usize>> = IndexMap::new();
    for (position, kind) in findings {
        groups.entry(kind).or_default().push(position);
    }
    let (mut files, mut codes, mut chosen) = (HashMap::new(), HashMap::new(), Vec::new());
    let mut queue: BinaryHeap<_> = (0..groups.len()).map(|group| Reverse((0, (0, 0), group))).collect();
    while chosen.len() < limit
        && let Some(Reverse((taken, queued_uses, group))) = queue.pop()
        && let Some((&(file, code), positions)) = groups.get_index(group)
    {
        let (of_file, of_code) = (files.entry(file).or_insert(0), codes.entry(code).or_insert(0));
        let uses = (usize::min(*of_file, *of_code), usize::max(*of_file, *of_code));
        if uses != queued_uses {
            queue.push(Reverse((taken, uses, group)));
        } else if let Some(&position) = positions.get(taken) {
            chosen.push(position);
            (*of_file, *of_code) = (MAX_USES.min(*of_file + 1), MAX_USES.min(*of_code + 1));
            queue.push(Reverse((taken + 1, uses, group)));
        }
    }
    chosen
}

#[cfg(test)]
mod tests {
    use super::*;

    fn choose(kinds: &[Kind], limit: usize) -> Vec<Kind> {
        fair_sample(kinds.iter().copied().enumerate(), limit).into_iter().map(|index| kinds[index]).collect()
    }

    #[test]
    fn as_many_files_and_codes_as_fit_are_shown() {
        let grid: Vec<_> = (0..3).flat_map(|file| ["a", "a", "b", "c"].map(|code| (file, code))).collect();
        assert_eq!(choose(&grid, 3), [(0, "a"), (1, "b"), (2, "c")]);
        assert_eq!(choose(&grid, 99).len(), grid.len());
    }

    #[test]
    fn a_rare_code_in_the_last_file_is_shown() {
        let kinds: Vec<_> = (0..50).map(|file| (file, "a")).chain([(49, "b")]).collect();
        assert_eq!(choose(&kinds, 2), [(0, "a"), (49, "b")]);
    }
}
