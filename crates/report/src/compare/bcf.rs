//! A comparison as BCF 2.1: a topic for each difference, whose viewpoint looks at its place.

use std::collections::{HashMap, HashSet};
use std::io::{self, Write};

use indexmap::IndexSet;
use loadcheck_geometry::{Bounds, around};
use loadcheck_loads::compare::{Change, Difference};
use loadcheck_loads::view::Sight;
use loadcheck_loads::{GroupKind, actions_in};
use loadcheck_model::is_valid_global_id;

use super::lines::{details, first_of};
use super::pair::Compared;
use super::structure::{self, Warning};
use super::words::{self, Words, name};
use crate::fingerprint::digest;
use crate::formats::bcf::archive::{Archive, Topic};
use crate::style::Terminal;
use crate::viewpoints::MAX_SELECTED;

/// Viewers show a description in a small box.
const SHOWN: usize = 10;

/// What a topic says, apart from its model.
struct Matter {
    /// Tells it from the other topics of its model, in this comparison and the next.
    key: String,
    title: String,
    kind: &'static str,
    is_error: bool,
    details: Vec<String>,
    sight: Sight,
}

pub(super) fn write(out: &mut dyn Write, all: &[Compared], _: Terminal) -> io::Result<()> {
    let (mut archive, mut keys) = (Archive::default(), HashSet::new());
    for compared in all {
        let Some(export) = compared.exports().last() else { continue };
        let project = export.side.as_ref().and_then(|side| side.overview.layout.as_ref()?.project.as_deref());
        let file_name = export.name.rsplit(['/', '\\']).next().unwrap_or_default().to_lowercase();
        for matter in matters(compared) {
            let mut key = digest(&["comparison", &file_name, matter.kind, &matter.key]);
            while !keys.insert(key) {
                key = digest(&[&key.to_string(), &export.name, &keys.len().to_string()]);
            }
            let origin = compared.old.iter().map(|old| format!("Compared with {}", old.name));
            archive.add(&Topic {
                key,
                title: &matter.title,
                label: matter.kind,
                is_error: matter.is_error,
                description: [matter.title.clone()].into_iter().chain(matter.details).chain(origin).collect(),
                file: &export.name,
                project,
                modified: export.modified,
                sight: Some(&matter.sight),
            });
        }
    }
    archive.write(out)
}

fn matters(compared: &Compared) -> Vec<Matter> {
    let plain = |kind, title: String| Matter {
        key: String::new(),
        title,
        kind,
        is_error: true,
        details: Vec::new(),
        sight: Sight::default(),
    };
    let unread = compared.exports().filter(|export| !export.problems.is_empty()).map(|export| Matter {
        details: export.problems.clone(),
        ..plain("unread", format!("{} could not be read whole", export.name))
    });
    let mut all: Vec<_> =
        unread.chain(words::of_file(compared).map(|(kind, _, title)| plain(kind, title))).collect();
    if let Some((comparison, words)) = Words::of(compared) {
        let global_ids = words.sides.map(|side| {
            let owners = side.overview.layout.iter().flat_map(|layout| &layout.owners);
            HashMap::from_iter(owners.filter_map(|owner| Some((owner.entity?, owner.global_id.as_deref()?))))
        });
        all.extend(comparison.differences.iter().map(|it| of_loads(it, &words, &global_ids)));
        let is_error = compared.new.as_ref().is_some_and(|new| new.denies_warnings);
        all.extend(structure::warnings(compared).into_iter().map(|it| of_structure(it, &words, is_error)));
    }
    all
}

fn sight<'a>(global_ids: impl Iterator<Item = &'a str>, boxes: impl Iterator<Item = Bounds>) -> Sight {
    let ids = IndexSet::<_>::from_iter(global_ids.filter(|id| is_valid_global_id(id.as_bytes())));
    Sight {
        omitted: ids.len().saturating_sub(MAX_SELECTED),
        global_ids: ids.into_iter().take(MAX_SELECTED).map(String::from).collect(),
        bounds: Some(around(boxes)).filter(|[low, high]| low.x <= high.x),
    }
}

/// `global_ids` has those of each side's items, by their ids.
fn of_loads(difference: &Difference, words: &Words, global_ids: &[HashMap<u64, &str>; 2]) -> Matter {
    let all_of = |side: usize, group: Option<usize>| {
        let group = group.filter(|_| difference.kind != GroupKind::Combination).into_iter();
        Vec::from_iter(
            group.flat_map(|it| actions_in(&words.sides[side].overview.groups, it)).map(|it| (side, it.0)),
        )
    };
    let (actions, places): (Vec<_>, &[_]) = match &difference.change {
        Change::Load { actions, places, .. } => {
            let newest =
                actions.iter().filter_map(|it| it.new.map(|new| (1, new.0)).or(it.old.map(|old| (0, old.0))));
            (newest.collect(), places)
        }
        Change::Gone { .. } => (all_of(0, difference.old), &[]),
        _ => (all_of(1, difference.new), &[]),
    };
    let carrier = |&(side, action): &(usize, usize)| {
        global_ids[side].get(&words.sides[side].overview.actions[action].item.as_ref()?.0).copied()
    };
    let patches = actions.iter().filter(|_| places.is_empty()).flat_map(|&(side, action)| {
        words.sides[side].overview.layout.iter().flat_map(move |layout| &layout.actions[action].patches)
    });
    let boxes = places.iter().map(|it| it.place.bounds()).chain(patches.map(|patch| patch.place.bounds()));
    let (mut sight, subject) = (sight(actions.iter().filter_map(carrier), boxes), words.subject(difference));
    sight.bounds = sight.bounds.or(subject.bounds);
    Matter {
        key: format!("{} {}", difference.kind.noun(), name(subject)),
        title: words.difference(difference),
        kind: words::kind(&difference.change),
        is_error: true,
        details: details(difference, words, SHOWN),
        sight,
    }
}

fn of_structure(Warning { kind, message, changes }: Warning, words: &Words, is_error: bool) -> Matter {
    let owners =
        changes.iter().filter_map(|it| structure::owner(it, 1, words).or(structure::owner(it, 0, words)));
    let boxes = changes.iter().flat_map(|change| &change.places).map(|place| place.bounds());
    Matter {
        key: changes.first().map(|change| format!("{:?}", change.alteration)).unwrap_or_default(),
        title: message,
        kind,
        is_error,
        details: first_of(&changes, SHOWN, "other", |change| structure::detail(change, words)),
        sight: sight(owners.filter_map(|owner| owner.global_id.as_deref()), boxes),
    }
}
