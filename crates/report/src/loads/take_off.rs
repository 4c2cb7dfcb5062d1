//! The mass take-off as a table, for a terminal or a page.

use std::io;

use loadcheck_diagnostics::{UnitSystem, counted, figure, short_figure};
use loadcheck_loads::TakeOffRow;
use serde::Serialize;
use textwrap::core::display_width;

use super::page::{Page, shortened};
use crate::escape::printable;
use crate::style::BOLD;

/// A model with a section of its own for each member is not read by eye.
const MOST_ROWS: usize = 200;

#[derive(Serialize)]
pub(crate) struct Table {
    headings: [String; 5],
    rows: Vec<Line>,
}

#[derive(Serialize)]
struct Line {
    cells: [String; 5],
    /// Why its mass is unknown or in doubt.
    remark: Option<String>,
}

/// Each with the SI units in it.
struct Units {
    mass: (&'static str, f64),
    density: (&'static str, f64),
    thickness: (&'static str, f64),
    section: (&'static str, f64),
}

impl Table {
    /// None if there are no members.
    pub fn of(rows: &[TakeOffRow], system: UnitSystem) -> Option<Self> {
        const POUND: f64 = 0.453_592_37;
        let units = match system {
            UnitSystem::Metric => Units {
                mass: ("t", 1e3),
                density: ("kg/m³", 1.0),
                thickness: ("mm", 1e-3),
                section: ("cm²", 1e-4),
            },
            UnitSystem::UsCustomary => Units {
                mass: ("lb", POUND),
                density: ("lb/ft³", POUND / 0.3048_f64.powi(3)),
                thickness: ("in", 0.0254),
                section: ("in²", 0.0254 * 0.0254),
            },
        };
        let mut lines: Vec<_> = rows.iter().take(MOST_ROWS).map(|row| line(row, &units, system)).collect();
        let sum = |label: String, rows: &[TakeOffRow]| {
            let known: Vec<f64> = rows.iter().filter_map(|row| row.kilograms.ok()).collect();
            let mass =
                if known.is_empty() { "?".into() } else { figure(known.iter().sum::<f64>() / units.mass.1) };
            let is_sure = rows.iter().all(|row| row.kilograms.is_ok() && row.doubt.is_none());
            Line {
                cells: [label, String::new(), String::new(), String::new(), mass],
                remark: (!is_sure).then(String::new),
            }
        };
        if let Some(rest) = rows.get(MOST_ROWS..).filter(|rest| !rest.is_empty()) {
            lines.push(sum(counted(rest.len(), "more row"), rest));
        }
        lines.push(sum("Total".into(), rows));
        let headings = [
            "Material".into(),
            "Section".into(),
            units.density.0.into(),
            "Amount".into(),
            format!("Mass in {}", units.mass.0),
        ];
        (!rows.is_empty()).then_some(Self { headings, rows: lines })
    }

    pub(super) fn write(&self, page: &mut Page) -> io::Result<()> {
        let all = || self.rows.iter().map(|row| &row.cells).chain([&self.headings]);
        let mut widths =
            [0, 1, 2, 3, 4].map(|column| all().map(|cells| display_width(&cells[column])).max().unwrap_or(0));
        let room = page.width.saturating_sub(widths[2..].iter().sum::<usize>() + 10).max(16);
        widths[0] = widths[0].min(room.saturating_sub(widths[1]).max(room / 3));
        widths[1] = widths[1].min(room - widths[0]);
        let joined = |cells: &[String; 5]| {
            let padded = cells.iter().zip(widths).enumerate().map(|(column, (cell, width))| {
                let cell = shortened(cell, width);
                let padding = " ".repeat(width.saturating_sub(display_width(&cell)));
                if column < 2 { cell + &padding } else { padding + &cell }
            });
            padded.collect::<Vec<_>>().join("  ")
        };
        page.heading("Mass take-off")?;
        writeln!(page.out, "{}", page.terminal.paint(BOLD, joined(&self.headings)))?;
        for Line { cells, remark } in &self.rows {
            writeln!(page.out, "{}{}", joined(cells), if remark.is_some() { " !" } else { "" })?;
            if let Some(remark) = remark.as_ref().filter(|remark| !remark.is_empty()) {
                page.note(&format!("  {remark}"))?;
            }
        }
        Ok(())
    }
}

fn line(row: &TakeOffRow, units: &Units, system: UnitSystem) -> Line {
    let amount = |value: f64, (name, size): (&str, f64)| format!("{} {name}", short_figure(value / size));
    let section = match (&row.profile, row.section) {
        (Some(name), Some(area)) => format!("{name}, {}", amount(area, units.section)),
        (Some(name), None) => name.clone(),
        (None, Some(area)) if row.is_bar => amount(area, units.section),
        (None, Some(thickness)) => format!("{} thick", amount(thickness, units.thickness)),
        (None, None) => "?".into(),
    };
    let (length, metres) = system.of_length();
    let size = row.size.map(|size| match row.is_bar {
        true => format!("{} {length} ", figure(size / metres)),
        false => format!("{} {length}²", figure(size / (metres * metres))),
    });
    let unknown = |known: Option<String>| known.unwrap_or_else(|| "?".into());
    let weighs_nothing = (row.kilograms == Ok(0.0) && row.density.is_some()).then_some("it weighs nothing");
    let members = match row.members {
        1 => format!("member #{}", row.first_member),
        count => format!("member #{} and {} more", row.first_member, count - 1),
    };
    let cells = [
        unknown(row.material.clone()),
        section,
        row.density.map_or_else(
            || if row.kilograms.is_ok() { "-" } else { "?" }.into(),
            |it| density(it / units.density.1),
        ),
        unknown(size),
        unknown(row.kilograms.ok().map(|mass| figure(mass / units.mass.1))),
    ];
    Line {
        cells: cells.map(|cell| printable(&cell).into_owned()),
        remark: row.kilograms.err().or(row.doubt).or(weighs_nothing).map(|why| format!("{members}: {why}")),
    }
}

/// A tiny one is a slip of units, and must not look like 0.
fn density(value: f64) -> String {
    if value > 0.0 && value < 0.01 { format!("{value:.2e}") } else { short_figure(value) }
}
