//! Pairs the models on the two sides of a comparison.

use std::collections::HashMap;

use loadcheck_report::compare::Export;

/// A model, under the path by which it is paired.
pub struct Keyed {
    pub(super) key: String,
    pub(super) export: Export,
    pub(super) is_saved: bool,
}

/// Two single models are a pair whatever their names. Others are paired where one path is the end of the other,
/// longest first. An old model without a partner is gone only if the new side is a whole folder.
pub fn pair_up(
    [olds, news]: [Vec<Keyed>; 2],
    is_single: bool,
    is_whole_folder: bool,
) -> Vec<[Option<Export>; 2]> {
    if is_single && (olds.len(), news.len()) == (1, 1) {
        return olds.into_iter().zip(news).map(|(old, new)| [Some(old.export), Some(new.export)]).collect();
    }
    let ends = |key: &str| {
        Vec::from_iter(
            [0].into_iter()
                .chain(key.match_indices('/').map(|(at, _)| at + 1))
                .map(|at| key[at..].to_owned()),
        )
    };
    let mut by_end: HashMap<String, Vec<usize>> = HashMap::new();
    for (place, old) in olds.iter().enumerate() {
        // Only a saved path starts with the folder that it was given by.
        let ends = ends(&old.key).into_iter().take(if old.is_saved || !is_whole_folder || olds.len() == 1 {
            usize::MAX
        } else {
            1
        });
        for end in ends {
            by_end.entry(end).or_default().push(place);
        }
    }
    for places in by_end.values_mut() {
        places.sort_by_key(|&place| olds[place].key.len());
    }
    let mut olds: Vec<_> = olds.into_iter().map(Some).collect();
    let mut order: Vec<usize> = (0..news.len()).collect();
    order.sort_by_key(|&place| std::cmp::Reverse(news[place].key.matches('/').count()));
    let mut partners: Vec<Option<Export>> = news.iter().map(|_| None).collect();
    for place in order {
        let ends = ends(&news[place].key).into_iter().take(if is_whole_folder { 1 } else { usize::MAX });
        partners[place] = ends
            .filter_map(|end| by_end.get(&end))
            .flatten()
            .find_map(|&old| olds[old].take())
            .map(|old| old.export);
    }
    let is_gone = |old: &Keyed| {
        is_whole_folder || is_single && !old.is_saved || !old.export.problems.is_empty() && !old.is_saved
    };
    let gone = olds.into_iter().flatten().filter(is_gone).map(|old| [Some(old.export), None]);
    gone.chain(partners.into_iter().zip(news).map(|(old, new)| [old, Some(new.export)])).collect()
}
