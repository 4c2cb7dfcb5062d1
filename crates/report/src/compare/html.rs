//! A comparison as a page: the differences in words, and a picture of each case and combination before and after.

use std::collections::HashSet;
use std::io::{self, Write};

use indexmap::IndexMap;
use loadcheck_diagnostics::{Severity, figure};
use loadcheck_geometry::DVec3;
use loadcheck_loads::compare::{Alteration, Change, Comparison, Difference, Part};
use loadcheck_loads::layout::Place;
use loadcheck_loads::{GroupSummary, Resultant};
use serde::Serialize;
use serde_json::{Value, json};

use super::lines::{self, About};
use super::pair::Compared;
use super::places::place_change;
use super::structure::{self, Warning};
use super::verdict::verdict;
use super::words::{AT_ONE, Words, name};
use crate::escape::printable;
use crate::formats::html::shell;
use crate::picture::drawing::{self, Drawing};
use crate::style::Terminal;

/// Of the actions of one case.
const SHOWN: usize = 20;

/// Of the places of one case, and of those of some like differences of the structure.
const MOST_SPOTS: usize = 5000;

/// A group's place on the old and on the new side.
type Pair = [Option<usize>; 2];

#[derive(Serialize)]
struct Entry {
    title: String,
    status: &'static str,
    lines: Vec<Value>,
    units: Value,
    drawings: Option<[Drawing; 2]>,
    choices: Vec<Value>,
    /// The differences of the structure that are told in words.
    warnings: Vec<Value>,
}

pub(super) fn write(out: &mut dyn Write, all: &[Compared], _: Terminal) -> io::Result<()> {
    shell::begin(out)?;
    all.iter().try_for_each(|compared| shell::embed(out, "pair", &entry(compared)))?;
    let verdict = verdict(all);
    shell::embed(out, "run", &json!({ "verdict": verdict, "status": status(all) }))?;
    shell::finish(out, &verdict, &[include_str!("page.js")])
}

/// The class that gives it its colour.
fn status(all: &[Compared]) -> &'static str {
    match lines::severity(all) {
        None => "passed",
        Some(Severity::Warning) => "warning",
        Some(Severity::Error) => "failed",
    }
}

fn entry(compared: &Compared) -> Entry {
    let both = Words::of(compared).filter(|(_, words)| words.sides.iter().all(|side| side.is_weighed));
    let pairs = both.as_ref().map(|(comparison, _)| pairs(comparison)).unwrap_or_default();
    let line = |line: lines::Line| {
        json!({
            "text": printable(&line.text),
            "details": line.details.iter().map(|it| printable(it)).collect::<Vec<_>>(),
            "choice": if let About::Loads(it) = line.about { pairs.get_index_of(&[it.old, it.new]) } else { None },
            "warning": if let About::Structure(number) = line.about { Some(number) } else { None },
        })
    };
    let scenes = [&compared.old, &compared.new].map(|export| export.as_ref()?.scene.as_ref());
    let choices = both.iter().flat_map(|(comparison, words)| {
        let partial = HashSet::<_>::from_iter(comparison.unweighed_alike.iter().map(|pair| pair.map(Some)));
        let by_total = HashSet::<_>::from_iter(comparison.weight_by_total.iter().map(|pair| pair.map(Some)));
        pairs.iter().map(move |(&pair, differences)| {
            let state = match pair {
                [_, None] => "gone",
                [None, _] => "new",
                _ if !differences.is_empty() => "changed",
                _ if partial.contains(&pair) => "stated alike",
                _ if comparison.is_by_place && !by_total.contains(&pair) => "unchanged",
                _ => "same total",
            };
            choice(words, pair, state, differences)
        })
    });
    let warnings = both
        .iter()
        .flat_map(|(_, words)| structure::warnings(compared).into_iter().map(|it| warning(&it, words)));
    Entry {
        title: printable(&lines::title(compared)).into_owned(),
        status: status(std::slice::from_ref(compared)),
        lines: lines::of(compared, SHOWN).into_iter().map(line).collect(),
        units: drawing::units(compared.units),
        drawings: both
            .as_ref()
            .map(|(_, words)| [0, 1].map(|side| Drawing::of(&words.sides[side].overview, scenes[side]))),
        choices: choices.collect(),
        warnings: warnings.collect(),
    }
}

/// A place to mark in the picture.
fn spot(place: &Place, tone: &str, text: &str) -> Value {
    let runs: Vec<Vec<_>> = match place.segment() {
        Some(line) => vec![line.points(0.2).chain([line.end]).map(drawing::place).collect()],
        None => place.runs().map(|run| run.iter().copied().map(drawing::place).collect()).collect(),
    };
    json!({ "shape": (["point", "line", "face"][place.dimension()]), "runs": runs, "tone": tone, "text": printable(text) })
}

fn warning(warning: &Warning, words: &Words) -> Value {
    let spots = warning.changes.iter().flat_map(|&change| {
        let tone = match change.alteration {
            _ if structure::is_unsure(change, words) => "partChanged",
            Alteration::Gone | Alteration::PartGone => "partGone",
            Alteration::New | Alteration::PartNew => "partNew",
            _ => "partChanged",
        };
        let (text, inward) = (structure::detail(change, words), structure::inward(change, words));
        change.places.iter().map(move |place| {
            let mut spot = spot(place, tone, &text);
            spot["inward"] = json!((inward != DVec3::ZERO).then(|| drawing::place(inward)));
            spot
        })
    });
    let count: usize = warning.changes.iter().map(|change| change.places.len()).sum();
    json!({
        "message": printable(&warning.message),
        "spots": Value::from_iter(spots.take(MOST_SPOTS)), "omitted": count.saturating_sub(MOST_SPOTS),
    })
}

/// Those that differ come first.
fn pairs(comparison: &Comparison) -> IndexMap<Pair, Vec<&Difference>> {
    let mut pairs: IndexMap<_, Vec<_>> = IndexMap::new();
    for difference in &comparison.differences {
        pairs.entry([difference.old, difference.new]).or_default().push(difference);
    }
    pairs.extend(comparison.unchanged.iter().map(|pair| (pair.map(Some), Vec::new())));
    pairs
}

fn choice(words: &Words, pair: Pair, state: &str, differences: &[&Difference]) -> Value {
    let groups = [0, 1].map(|side| pair[side].map(|number| words.group(side, number)));
    let places = differences.iter().flat_map(|difference| match &difference.change {
        Change::Load { places, .. } => &places[..],
        _ => &[],
    });
    let spots =
        places.clone().take(MOST_SPOTS).map(|it| spot(&it.place, "differs", &place_change(it, words.units)));
    let change_of = |wanted| {
        differences.iter().find_map(|difference| match &difference.change {
            Change::Load { part, actions, .. } if *part == wanted => Some(actions),
            _ => None,
        })
    };
    let weight = match groups.map(|it| it.is_some_and(|it| it.totals.weight != Resultant::default())) {
        _ if state == "changed" && change_of(Part::Weight).is_none() => None,
        [true, false] if groups[1].is_none_or(|new| new.totals.has_all_weight) => Some("gone"),
        [false, true] if groups[0].is_none_or(|old| old.totals.has_all_weight) => Some("new"),
        _ if state == "changed" => Some("changed"),
        _ => None,
    };
    let actions = change_of(Part::Actions).map(|changes| {
        Vec::from_iter(
            changes
                .iter()
                .filter(|it| !it.is_unknown)
                .map(|it| [it.old, it.new].map(|side| side.map(|(action, _)| action))),
        )
    });
    let side = |group: &GroupSummary| {
        let (totals, total) = (group.totals, group.totals.total());
        let is_unknown = !totals.is_complete() && total == Resultant::default();
        let force = (total.force / words.units.of_force().1).to_array();
        json!({
            "cells": force.map(|part| if is_unknown { "?".to_owned() } else { figure(part) }),
            "resultant": drawing::resultant(total, totals.size, group.bounds, totals.is_complete()),
        })
    };
    let subject = groups[0].or(groups[1]);
    let mark = if words.is_raised(pair) { format!(" ({AT_ONE})") } else { String::new() };
    json!({
        "name": subject.map(|group| printable(&name(group)).into_owned() + &mark),
        "noun": subject.map(|group| group.kind.noun()),
        "groups": pair, "state": state, "weight": weight, "actions": actions,
        "spots": Value::from_iter(spots), "omitted": places.count().saturating_sub(MOST_SPOTS),
        "sides": groups.map(|group| group.map(side)),
    })
}
