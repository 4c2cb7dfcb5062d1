//! A comparison for scripts. Loads are in N and m, about the world's origin and in its axes.

use std::io::{self, Write};

use loadcheck_loads::Weighed;
use loadcheck_loads::compare::{ActionChange, Change, Difference, FactorChange, PlaceChange};
use serde_json::{Value, json};

use super::pair::Compared;
use super::places::place_change;
use super::structure::{self, Warning};
use super::words::{self, Words};
use crate::items::Items;
use crate::loads::records::load;
use crate::loads::saved_places::SavedPlace;
use crate::style::Terminal;

pub(super) fn write(out: &mut dyn Write, all: &[Compared], _: Terminal) -> io::Result<()> {
    let (mut items, mut buffer) = (Items::default(), Vec::new());
    out.write_all(br#"{"version":1,"differences":["#)?;
    for compared in all {
        if let Some((kind, name, message)) = words::of_file(compared) {
            items.write(out, &mut buffer, &entry(compared, kind, Some(name), message))?;
        }
        let Some((comparison, words)) = Words::of(compared) else { continue };
        comparison
            .differences
            .iter()
            .try_for_each(|it| items.write(out, &mut buffer, &difference(compared, it, &words)))?;
    }
    out.write_all(b"],\n\"structure\":[")?;
    let mut items = Items::default();
    for compared in all {
        let Some((_, words)) = Words::of(compared) else { continue };
        for found in structure::warnings(compared) {
            items.write(out, &mut buffer, &warning(compared, &found, &words))?;
        }
    }
    let is_compared = all.iter().any(Compared::has_structure_compared)
        && all.iter().all(Compared::has_whole_structure_compared);
    let same_structure = match all.iter().any(|compared| compared.structure_count() > 0) {
        true => Some(false),
        false => is_compared.then_some(true),
    };
    out.write_all(b"],\n\"files\":[")?;
    let mut items = Items::default();
    all.iter().try_for_each(|compared| items.write(out, &mut buffer, &file(compared)))?;
    writeln!(
        out,
        "],\n\"same_structure\":{},\"same\":{}}}",
        json!(same_structure),
        all.iter().all(|compared| compared.count() == 0 && compared.is_read_whole())
    )
}

fn paths(compared: &Compared) -> [Option<&str>; 2] {
    [&compared.old, &compared.new].map(|export| Some(export.as_ref()?.name.as_str()))
}

/// With every key.
fn entry(compared: &Compared, kind: &str, name: Option<&str>, message: String) -> Value {
    let [old_path, new_path] = paths(compared);
    json!({
        "kind": kind, "name": name, "of": "file", "message": message, "old_path": old_path, "new_path": new_path,
        "old": null, "new": null, "factors": [], "actions": [], "places": [], "same_total": null,
        "coefficient_taken_as_one": false,
    })
}

fn difference(compared: &Compared, difference: &Difference, words: &Words) -> Value {
    let kind = words::kind(&difference.change);
    let part = if let Change::Load { part, .. } = difference.change { Some(part) } else { None };
    let mut entry =
        entry(compared, kind, words.subject(difference).name.as_deref(), words.difference(difference));
    entry["of"] = difference.kind.noun().trim_start_matches("load ").into();
    entry["coefficient_taken_as_one"] = words.is_raised([difference.old, difference.new]).into();
    for (side, key, number) in [(0, "old", difference.old), (1, "new", difference.new)] {
        if let Some(group) = number.map(|number| words.group(side, number)) {
            let resultant = words.sides[side]
                .is_weighed
                .then(|| load(part.map_or(group.totals.total(), |part| part.of(&group.totals))));
            entry[key] = json!({ "entity": group.entity, "name": group.name, "complete": resultant.is_some() && group.totals.is_complete(), "resultant": resultant });
        }
    }
    match &difference.change {
        Change::Factors(factors) => {
            entry["factors"] = factors.iter().map(|change| factor(change, words)).collect()
        }
        Change::Load { actions, places, is_total_same, .. } => {
            entry["actions"] = actions.iter().map(|change| action(change, words)).collect();
            entry["places"] = places.iter().map(|change| place(change, words)).collect();
            entry["same_total"] = (*is_total_same).into();
        }
        _ => {}
    }
    entry
}

fn place(change: &PlaceChange, words: &Words) -> Value {
    let [old, new] = change.values.map(|value| (value + 0.0).to_array());
    json!({
        "quantity": change.quantity.key(), "message": place_change(change, words.units), "on": SavedPlace::of(&change.place),
        "position": change.at.to_array(), "old": old, "new": new,
    })
}

fn warning(compared: &Compared, warning: &Warning, words: &Words) -> Value {
    let [old_path, new_path] = paths(compared);
    let items = warning.changes.iter().map(|change| {
        let [old, new] = [0, 1].map(|side| {
            let owner = structure::owner(change, side, words)?;
            Some(json!({ "entity": owner.entity, "name": owner.name.as_deref(), "global_id": owner.global_id.as_deref() }))
        });
        json!({
            "name": structure::name(change, words), "message": structure::detail(change, words), "old": old, "new": new,
            "position": change.at.map(|at| at.to_array()), "on": Vec::from_iter(change.places.iter().map(SavedPlace::of)),
        })
    });
    json!({
        "kind": warning.kind, "name": warning.changes.first().and_then(|change| structure::name(change, words)),
        "message": warning.message, "count": warning.changes.len().max(1), "old_path": old_path, "new_path": new_path,
        "items": Value::from_iter(items),
    })
}

fn factor(change: &FactorChange, words: &Words) -> Value {
    let case =
        change.old.map(|(case, _)| words.group(0, case)).or(change.new.map(|(case, _)| words.group(1, case)));
    let [old, new] = [change.old, change.new].map(|side| side.map_or(Some(0.0), |(_, factor)| factor));
    json!({ "case": case.and_then(|case| case.name.as_deref()), "old": old, "new": new })
}

fn action(change: &ActionChange, words: &Words) -> Value {
    let side = |side: usize, found: Option<(usize, Weighed)>| {
        let (action, weighed) =
            found.map(|(number, weighed)| (&words.sides[side].overview.actions[number], weighed))?;
        Some(
            json!({ "entity": action.entity, "name": action.name, "resultant": load(weighed.resultant), "position": weighed.position.to_array() }),
        )
    };
    let (kind, message) = words.action(change);
    json!({ "kind": kind, "message": message, "old": side(0, change.old), "new": side(1, change.new) })
}

fn file(compared: &Compared) -> Value {
    let [old_path, new_path] = paths(compared);
    let names = |pairs: fn(&loadcheck_loads::compare::Comparison) -> &Vec<[usize; 2]>| -> Value {
        let Some((comparison, [old, new])) = compared.comparison.as_ref().zip(compared.sides()) else {
            return json!([]);
        };
        pairs(comparison).iter().map(|pair| json!({ "old": old.overview.groups[pair[0]].name, "new": new.overview.groups[pair[1]].name })).collect()
    };
    let switched_on = Words::of(compared).map(|(_, words)| words.switched_on()).unwrap_or_default();
    let (mut not_weighed, mut problems) = (Vec::new(), Vec::new());
    for (side, export) in [("old", &compared.old), ("new", &compared.new)]
        .into_iter()
        .filter_map(|(side, export)| Some((side, export.as_ref()?)))
    {
        let gaps = export.side.iter().flat_map(|side| &side.overview.not_weighed);
        not_weighed
            .extend(gaps.map(|gap| json!({ "side": side, "entity": gap.entity, "reason": &*gap.reason })));
        problems.extend(export.problems.iter().map(|message| json!({ "side": side, "message": message })));
    }
    json!({
        "old_path": old_path, "new_path": new_path, "problems": problems, "not_weighed": not_weighed,
        "not_compared": structure::uncompared(compared),
        "coefficient_taken_as_one": Vec::from_iter(switched_on.iter().map(|group| &group.name)),
        "unchanged": names(|it| &it.unchanged), "renamed": names(|it| &it.renamed), "unweighed_alike": names(|it| &it.unweighed_alike),
    })
}
