//! What each case and combination weighs, and whether the reactions balance it.

use std::collections::HashSet;
use std::io;

use indexmap::IndexMap;
use loadcheck_diagnostics::{UnitSystem, figure};
use loadcheck_geometry::{DAffine3, DVec3};
use loadcheck_loads::{Balance, Gap, GroupKind, GroupSummary, Overview, Resultant, Stated};
use textwrap::core::display_width;

use super::page::{Page, shortened};
use crate::axes::unusual_up;
use crate::style::BOLD;

struct Row {
    label: String,
    /// In the axes of its model. None for a line of text.
    load: Option<Resultant>,
    is_complete: bool,
}

impl Row {
    fn new(label: impl Into<String>, load: Resultant, axes: &DAffine3, is_complete: bool) -> Self {
        Self { label: label.into(), load: Some(load.in_axes(axes)), is_complete }
    }

    fn text(label: impl Into<String>) -> Self {
        Self { label: label.into(), load: None, is_complete: true }
    }
}

pub(super) fn write(page: &mut Page, overview: &Overview, units: UnitSystem) -> io::Result<()> {
    let (loads, reactions) = (load_rows(overview), result_rows(overview, units));
    let (force, moment) = (units.of_force(), units.of_moment());
    write_table(page, &format!("Total load in {}", force.0), 'F', &loads, |load| load.force / force.1)?;
    write_notes(page, overview, &loads)?;
    write_table(page, &format!("Reactions in {}", force.0), 'F', &reactions, |load| load.force / force.1)?;
    write_not_weighed(page, overview)?;
    let totals: Vec<_> =
        loads.into_iter().filter(|row| row.load.is_none() || !row.label.starts_with("    ")).collect();
    write_table(page, &format!("Moments about the origin in {}", moment.0), 'M', &totals, |load| {
        load.moment / moment.1
    })
}

fn name(name: Option<&str>, id: u64) -> String {
    name.filter(|name| !name.is_empty()).map_or_else(|| format!("#{id}"), str::to_owned)
}

fn load_rows(overview: &Overview) -> Vec<Row> {
    let held: HashSet<usize> =
        overview.groups.iter().flat_map(|group| &group.children).map(|child| child.group).collect();
    let mut rows = Vec::new();
    for (kind, heading) in [
        (GroupKind::Case, "Cases"),
        (GroupKind::Combination, "Combinations"),
        (GroupKind::Group, "Groups in no case"),
    ] {
        let is_shown = |number: &usize| {
            kind != GroupKind::Group || !held.contains(number) && overview.groups[*number].actions != Some(0)
        };
        let mut groups = overview.of_kind(kind).filter(is_shown).peekable();
        rows.extend(groups.peek().map(|_| Row::text(heading)));
        groups.for_each(|number| add_group(&mut rows, &overview.groups[number]));
    }
    if overview.ungrouped_actions > 0 {
        let grouped: HashSet<usize> =
            overview.groups.iter().flat_map(|group| &group.own_actions).map(|&(action, _)| action).collect();
        let loose: Vec<_> = (0..)
            .zip(&overview.actions)
            .filter(|(number, _)| !grouped.contains(number))
            .map(|(_, action)| action)
            .collect();
        let sum =
            loose.iter().filter_map(|action| action.weighed.ok()?).map(|weighed| weighed.resultant).sum();
        rows.push(Row::new(
            "Actions in no group",
            sum,
            &loose[0].axes,
            loose.iter().all(|action| action.weighed.is_ok()),
        ));
    }
    rows
}

fn add_group(rows: &mut Vec<Row>, group: &GroupSummary) {
    let GroupSummary { totals, axes, .. } = group;
    rows.push(Row::new(
        format!("  {}", name(group.name.as_deref(), group.entity)),
        totals.total(),
        axes,
        totals.is_complete(),
    ));
    if totals.weight != Resultant::default()
        || !totals.has_all_weight && totals.has_all_actions
        || group.self_weight().is_some()
    {
        rows.push(Row::new("    actions", totals.actions, axes, totals.has_all_actions));
        rows.push(Row::new("    self weight", totals.weight, axes, totals.has_all_weight));
    }
    if group.coefficient == Stated::Known(0.0) && group.actions != Some(0) {
        let at_one = group.members.total() + group.own_weight.total();
        rows.push(Row::new(
            "    if its coefficient were 1, not 0",
            at_one,
            axes,
            group.members.is_complete() && group.own_weight.is_complete(),
        ));
    }
}

fn result_rows(overview: &Overview, units: UnitSystem) -> Vec<Row> {
    let mut rows = Vec::new();
    for results in &overview.results {
        let group = results.group.map(|number| &overview.groups[number]);
        let of = group
            .map(|group| format!(" for {}", name(group.name.as_deref(), group.entity)))
            .unwrap_or_default();
        let verdict = match results.balance {
            Balance::Balanced => "balanced".to_owned(),
            Balance::ForceLeft(left) => format!("NOT balanced, by {}", units.force(left.length())),
            Balance::MomentLeft(left) => {
                format!("NOT balanced, by a moment of {}", units.moment(left.length()))
            }
            Balance::Unknown(why) => format!("balance unknown, since {why}"),
        };
        rows.push(Row::text(format!("{}{of}: {verdict}", name(results.name.as_deref(), results.entity))));
        rows.extend(group.map(|group| {
            Row::new("  loads", group.totals.total(), &results.axes, group.totals.is_complete())
        }));
        rows.extend(
            (results.count > 0)
                .then(|| Row::new("  reactions", results.reactions, &results.axes, results.is_complete)),
        );
    }
    rows
}

fn write_table(
    page: &mut Page,
    title: &str,
    letter: char,
    rows: &[Row],
    part: impl Fn(Resultant) -> DVec3,
) -> io::Result<()> {
    if rows.is_empty() {
        return Ok(());
    }
    // With nothing weighed, a 0 would be a guess.
    let cells = |row: &Row| {
        row.load.map(|load| {
            part(load).to_array().map(|it| {
                if row.is_complete || load != Resultant::default() { figure(it) } else { "?".into() }
            })
        })
    };
    let cells: Vec<_> = rows.iter().map(cells).collect();
    let width = 2 + cells.iter().flatten().flatten().map(String::len).max().unwrap_or(0).max(6);
    let longest =
        rows.iter().filter(|row| row.load.is_some()).map(|row| display_width(&row.label)).max().unwrap_or(0);
    let room = longest.max(display_width(title)).min(page.width.saturating_sub(3 * width + 2).max(12));
    let line = |label: &str, [x, y, z]: &[String; 3]| {
        let label = shortened(label, room);
        format!("{label}{}{x:>width$}{y:>width$}{z:>width$}", " ".repeat(room - display_width(&label)))
    };
    writeln!(
        page.out,
        "\n{}",
        page.terminal.paint(BOLD, line(title, &['x', 'y', 'z'].map(|axis| format!("{letter}{axis}"))))
    )?;
    rows.iter().zip(&cells).try_for_each(|(row, cells)| match cells {
        Some(cells) => {
            writeln!(page.out, "{}{}", line(&row.label, cells), if row.is_complete { "" } else { " !" })
        }
        None => page.note(&row.label),
    })
}

fn write_notes(page: &mut Page, overview: &Overview, rows: &[Row]) -> io::Result<()> {
    let placed = || overview.models.iter().filter_map(|model| Some((model, model.axes.as_ref()?)));
    let are_alike = placed().zip(placed().skip(1)).all(|((_, a), (_, b))| a == b);
    let mut notes = Vec::new();
    if !are_alike {
        notes.push("Each total is in the axes of the first model that uses it.".to_owned());
    }
    for (model, axes) in placed().take(if are_alike { 1 } else { usize::MAX }) {
        let name = if are_alike {
            "this model".to_owned()
        } else {
            format!("model {}", name(model.name.as_deref(), model.entity))
        };
        notes.extend(unusual_up(axes).map(|up| format!("In the axes of {name}, up is {up}.")));
    }
    if overview.models.is_empty() {
        notes.extend(
            overview
                .groups
                .first()
                .and_then(|group| unusual_up(&group.axes))
                .map(|up| format!("In the axes of the items, up is {up}.")),
        );
    }
    if !overview.can_state_self_weight && !rows.is_empty() {
        notes.push("IFC2X3 cannot state self weight, so none is included.".to_owned());
    }
    if rows.iter().any(|row| !row.is_complete) {
        notes.push("!   incomplete: without what is listed as not weighed".to_owned());
    }
    notes.iter().try_for_each(|note| page.note(note))
}

fn write_not_weighed(page: &mut Page, overview: &Overview) -> io::Result<()> {
    const EACH: usize = 3;
    const REASONS: usize = 20;
    let mut by_reason: IndexMap<&str, Vec<&Gap>> = IndexMap::new();
    for gap in &overview.not_weighed {
        by_reason.entry(gap.reason.rsplit(": ").next().unwrap_or_default()).or_default().push(gap);
    }
    if !by_reason.is_empty() {
        page.heading("Not weighed")?;
    }
    for gaps in by_reason.values().take(REASONS) {
        for Gap { entity, reason } in gaps.iter().take(EACH) {
            page.note(&if reason.contains(&format!("#{entity}")) {
                format!("  {reason}")
            } else {
                format!("  #{entity} {reason}")
            })?;
        }
        if gaps.len() > EACH {
            page.note(&format!("  and {} more for that reason", gaps.len() - EACH))?;
        }
    }
    match by_reason.values().skip(REASONS).map(Vec::len).sum() {
        0 => Ok(()),
        more => page.note(&format!("  and {more} more; --format json has all")),
    }
}
