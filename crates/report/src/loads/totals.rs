//! What each case and combination weighs, and whether the reactions balance it.

use std::io;

use loadcheck_diagnostics::UnitSystem;
use loadcheck_geometry::DVec3;
use loadcheck_loads::{Overview, Resultant};
use textwrap::core::display_width;

use super::page::{Page, shortened};
use super::sheet::{self, Row};
use super::{stability, take_off};
use crate::style::BOLD;

pub(super) fn write(page: &mut Page, overview: &Overview, units: UnitSystem) -> io::Result<()> {
    let (loads, reactions) = (sheet::load_rows(overview), sheet::result_rows(overview, units));
    let (force, moment) = (units.of_force(), units.of_moment());
    write_table(page, &format!("Total load in {}", force.0), 'F', &loads, |load| load.force / force.1)?;
    for note in sheet::notes(overview, &loads) {
        page.note(&note)?;
    }
    let by_model = sheet::model_rows(overview);
    write_table(page, &format!("By model in {}", force.0), 'F', &by_model, |load| load.force / force.1)?;
    write_table(page, &format!("Reactions in {}", force.0), 'F', &reactions, |load| load.force / force.1)?;
    let standing = stability::lines(overview, units);
    if !standing.is_empty() {
        page.heading("Stability")?;
    }
    for line in standing {
        page.note(&format!("  {line}"))?;
    }
    if !overview.not_weighed.is_empty() {
        page.heading("Not weighed")?;
    }
    sheet::not_weighed(overview, "--format json")
        .iter()
        .try_for_each(|line| page.note(&format!("  {line}")))?;
    let totals: Vec<_> = loads.into_iter().filter(|row| row.depth < 2).collect();
    write_table(page, &format!("Moments about the origin in {}", moment.0), 'M', &totals, |load| {
        load.moment / moment.1
    })?;
    write_table(page, &format!("Moments by model in {}", moment.0), 'M', &by_model, |load| {
        load.moment / moment.1
    })?;
    take_off::Table::of(&overview.take_off, units).map_or(Ok(()), |table| table.write(page))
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
    let label = |row: &Row| "  ".repeat(row.depth) + &row.label;
    let cells: Vec<_> = rows.iter().map(|row| row.cells(&part)).collect();
    let width = 2 + cells.iter().flatten().flatten().map(String::len).max().unwrap_or(0).max(6);
    let longest =
        rows.iter().filter(|row| row.load.is_some()).map(|row| display_width(&label(row))).max().unwrap_or(0);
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
            let marks = [(!row.is_complete).then_some(" !"), row.is_alarming.then_some("  NOT CARRIED")];
            writeln!(
                page.out,
                "{}{}",
                line(&label(row), cells),
                String::from_iter(marks.into_iter().flatten())
            )
        }
        None => page.note(&row.label),
    })
}
