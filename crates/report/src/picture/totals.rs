//! The table of totals that `--loads` prints, and what the picture shows for each of its rows.

use std::collections::BTreeSet;

use loadcheck_diagnostics::UnitSystem;
use loadcheck_geometry::{DAffine3, DVec3};
use loadcheck_loads::Overview;
use serde::Serialize;
use serde_json::{Value, json};

use super::drawing::resultant;
use crate::escape::printable;
use crate::loads::sheet::{self, Row, Source};
use crate::loads::{stability, take_off};
use crate::naming::name_or_id;

/// Of each table. The load hierarchies that have more are not read by eye.
const MAX_ROWS: usize = 5000;

#[derive(Serialize)]
pub(super) struct Totals {
    loads: Vec<Value>,
    by_model: Vec<Value>,
    reactions: Vec<Value>,
    take_off: Option<take_off::Table>,
    omitted_rows: usize,
    /// Groups that have a finding and no row, so that the finding can be shown.
    others: Vec<Value>,
    notes: Vec<String>,
    not_weighed: Vec<String>,
}

impl Totals {
    pub fn of(overview: &Overview, mut faulty_groups: BTreeSet<usize>, units: UnitSystem) -> Self {
        let (loads, reactions) = (sheet::load_rows(overview), sheet::result_rows(overview, units));
        let by_model = sheet::model_rows(overview);
        for row in loads.iter().take(MAX_ROWS) {
            if let Some(Source::Group(number)) = row.source {
                faulty_groups.remove(&number);
            }
        }
        let entry = |row: &Row| {
            json!({
                "label": printable(&row.label),
                "depth": row.depth,
                "cells": row.cells(|load| load.force / units.of_force().1),
                "complete": row.is_complete,
                "alarming": row.is_alarming,
                "choice": row.source.map(|source| choice(overview, row, source)),
            })
        };
        let entries = |rows: &[Row]| rows.iter().take(MAX_ROWS).map(entry).collect();
        let lines = |lines: Vec<String>| lines.iter().map(|line| printable(line).into_owned()).collect();
        let others =
            faulty_groups.into_iter().take(MAX_ROWS).map(|number| sheet::group_row(overview, number));
        Self {
            omitted_rows: [&loads, &by_model, &reactions]
                .iter()
                .map(|rows| rows.len().saturating_sub(MAX_ROWS))
                .sum(),
            others: entries(&others.collect::<Vec<_>>()),
            notes: lines([sheet::notes(overview, &loads), stability::verdict(overview)].concat()),
            not_weighed: lines(sheet::not_weighed(overview, "--loads --format json")),
            by_model: entries(&by_model),
            take_off: take_off::Table::of(&overview.take_off, units),
            loads: entries(&loads),
            reactions: entries(&reactions),
        }
    }
}

fn choice(overview: &Overview, row: &Row, source: Source) -> Value {
    let number = match source {
        Source::Group(number) | Source::AtOne(number) => Some(number),
        Source::Ungrouped => None,
    };
    let (group, is_at_one) = (number.map(|it| &overview.groups[it]), matches!(source, Source::AtOne(_)));
    let name = group.map(|group| name_or_id(group.name.as_deref(), group.entity));
    let load = row.load.unwrap_or_default().in_world(&row.axes);
    let size =
        group.map_or(0.0, |group| group.totals.size.max(if is_at_one { group.members.size } else { 0.0 }));
    json!({
        "group": number,
        "at_one": is_at_one,
        "name": printable(name.as_deref().unwrap_or("Actions in no group")),
        "noun": group.map_or("other", |group| group.kind.noun()),
        "axes": axes(&row.axes),
        "resultant": resultant(load, size, group.and_then(|group| group.bounds), row.is_complete),
        "has_actions": group.is_none_or(|it| if is_at_one { it.members.size } else { it.totals.actions.force.length() } > 0.0),
    })
}

/// None for the world's.
fn axes(axes: &DAffine3) -> Option<[[f64; 3]; 3]> {
    let columns = [axes.x_axis, axes.y_axis, axes.z_axis];
    (columns != DVec3::AXES).then(|| columns.map(|axis| axis.to_array()))
}
