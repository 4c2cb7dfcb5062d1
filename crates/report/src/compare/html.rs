//! A comparison as a page: the differences in words, and a picture of each case and combination before and after.

use std::io::{self, Write};

use indexmap::IndexMap;
use loadcheck_diagnostics::figure;
use loadcheck_loads::compare::{Change, Comparison, Difference, Part};
use loadcheck_loads::{GroupSummary, Resultant};
use serde::Serialize;
use serde_json::{Value, json};

use super::lines;
use super::pair::Compared;
use super::words::{self, Words, name};
use crate::escape::printable;
use crate::formats::html::shell;
use crate::picture::drawing::{self, Drawing};
use crate::style::Terminal;

/// Of the actions of one case.
const SHOWN: usize = 20;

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
}

pub(super) fn write(out: &mut dyn Write, all: &[Compared], _: Terminal) -> io::Result<()> {
    shell::begin(out)?;
    all.iter().try_for_each(|compared| shell::embed(out, "pair", &entry(compared)))?;
    let verdict = words::verdict(all);
    shell::embed(out, "run", &json!({ "verdict": verdict, "status": lines::status(all).as_str() }))?;
    shell::finish(out, &verdict, &[include_str!("page.js")])
}

fn entry(compared: &Compared) -> Entry {
    let both = compared.comparison.as_ref().zip(compared.sides());
    let both = both.filter(|(_, sides)| sides.iter().all(|side| side.is_weighed));
    let pairs = both.map(|(comparison, _)| pairs(comparison)).unwrap_or_default();
    let line = |line: lines::Line| {
        json!({
            "text": printable(&line.text),
            "details": line.details.iter().map(|it| printable(it)).collect::<Vec<_>>(),
            "choice": line.difference.and_then(|it| pairs.get_index_of(&[it.old, it.new])),
        })
    };
    let scenes = [&compared.old, &compared.new].map(|export| export.as_ref()?.scene.as_ref());
    let choices = both.iter().flat_map(|&(_, sides)| {
        let words = Words { sides, units: compared.units };
        pairs.iter().map(move |(&pair, differences)| choice(&words, pair, differences))
    });
    Entry {
        title: printable(&lines::title(compared)).into_owned(),
        status: lines::status(std::slice::from_ref(compared)).as_str(),
        lines: lines::of(compared, SHOWN).into_iter().map(line).collect(),
        units: drawing::units(compared.units),
        drawings: both.map(|(_, sides)| [0, 1].map(|side| Drawing::of(&sides[side].overview, scenes[side]))),
        choices: choices.collect(),
    }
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

fn choice(words: &Words, pair: Pair, differences: &[&Difference]) -> Value {
    let groups = [0, 1].map(|side| pair[side].map(|number| words.group(side, number)));
    let state = match pair {
        [_, None] => "gone",
        [None, _] => "new",
        _ if differences.is_empty() => "unchanged",
        _ => "changed",
    };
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
    json!({
        "name": subject.map(|group| printable(&name(group)).into_owned()),
        "noun": subject.map(|group| group.kind.noun()),
        "groups": pair, "state": state, "weight": weight, "actions": actions,
        "sides": groups.map(|group| group.map(side)),
    })
}
