//! Combinations against cases. Columns that do not fit the terminal go on in further blocks.

use std::collections::BTreeMap;
use std::io;

use loadcheck_diagnostics::counted;
use loadcheck_loads::{CaseFactor, GroupSummary, Overview};
use textwrap::core::display_width;

use super::page::{Page, shortened};
use super::rows::Rows;
use crate::numbers::number;
use crate::style::BOLD;

const LONGEST_CASE_NAME: usize = 14;
const GAP: usize = 2;

struct Column {
    /// The case's name and its id.
    heading: [String; 2],
    /// By row.
    cells: Vec<(usize, String)>,
}

impl Column {
    fn width(&self) -> usize {
        let texts = self.heading.iter().chain(self.cells.iter().map(|(_, cell)| cell));
        GAP + texts.map(|text| display_width(text)).max().unwrap_or(0)
    }
}

pub(super) fn write(page: &mut Page, overview: &Overview, rows: &Rows) -> io::Result<()> {
    let columns = columns(overview, rows);
    if columns.is_empty() && rows.len() == overview.census.combinations {
        page.heading("No combination holds a case, so there are no factors")?;
    }
    let labels: Vec<_> =
        rows.keys().map(|&number| label(&overview.groups[number], page.width * 2 / 5)).collect();
    let label_width = labels.iter().map(|label| display_width(label)).max().unwrap_or(0);
    let widths: Vec<_> = columns.iter().map(Column::width).collect();
    let mut start = 0;
    while start < columns.len() {
        let mut used = label_width;
        let fits = |width: &&usize| {
            used += **width;
            used <= page.width
        };
        let block = start..start + widths[start..].iter().take_while(fits).count().max(1);
        page.heading(&match block.len() == columns.len() {
            true => "Factors".to_owned(),
            false => format!("Factors, cases {} to {} of {}", block.start + 1, block.end, columns.len()),
        })?;
        start = block.end;
        write_block(page, &labels, label_width, &columns[block.clone()], &widths[block])?;
    }
    write_legend(page, overview, rows)
}

fn columns(overview: &Overview, rows: &Rows) -> Vec<Column> {
    let mut by_case: BTreeMap<usize, Vec<(usize, String)>> = BTreeMap::new();
    for (row, combination) in rows.values().enumerate() {
        for entry in combination {
            by_case.entry(entry.group).or_default().push((row, cell(entry, &overview.groups[entry.group])));
        }
    }
    let column = |(case, cells): (usize, _)| {
        let case = &overview.groups[case];
        let name = shortened(case.name.as_deref().unwrap_or_default(), LONGEST_CASE_NAME);
        Column { heading: [name, format!("#{}", case.entity)], cells }
    };
    by_case.into_iter().map(column).collect()
}

fn cell(entry: &CaseFactor, case: &GroupSummary) -> String {
    let (factor, on_self_weight) = entry.in_effect(case);
    let factor = number(factor) + if entry.is_assumed { "*" } else { "" };
    on_self_weight.into_iter().fold(factor, |factor, other| format!("{factor} ({})", number(other)))
}

/// The name, with the id where the name alone may not tell the row.
fn label(combination: &GroupSummary, width: usize) -> String {
    let (name, id) = (combination.name.as_deref().unwrap_or_default(), format!("#{}", combination.entity));
    let mark = if combination.gap.is_some() { " !" } else { "" };
    let label = match shortened(name, width) {
        short if short.is_empty() => id,
        short if short.ends_with('…') => {
            format!("{} {id}", shortened(name, width.saturating_sub(id.len() + 1)))
        }
        whole => whole,
    };
    label + mark
}

/// Leaves out the combinations that have none of the block's cases.
fn write_block(
    page: &mut Page,
    labels: &[String],
    label_width: usize,
    columns: &[Column],
    widths: &[usize],
) -> io::Result<()> {
    let line = |label: &str, cells: &[&str]| {
        let padding = |text: &str, width: usize| " ".repeat(width - display_width(text));
        let cells = cells.iter().zip(widths).map(|(cell, &width)| padding(cell, width) + cell);
        format!("{label}{}{}", padding(label, label_width), cells.collect::<String>())
    };
    for part in 0..2 {
        let headings: Vec<&str> = columns.iter().map(|column| column.heading[part].as_str()).collect();
        writeln!(page.out, "{}", page.terminal.paint(BOLD, line("", &headings).trim_end()))?;
    }
    let mut rows: BTreeMap<usize, Vec<&str>> = BTreeMap::new();
    for (place, column) in columns.iter().enumerate() {
        for (row, cell) in &column.cells {
            rows.entry(*row).or_insert_with(|| vec!["·"; columns.len()])[place] = cell;
        }
    }
    rows.iter().try_for_each(|(&row, cells)| writeln!(page.out, "{}", line(&labels[row], cells)))
}

fn write_legend(page: &mut Page, overview: &Overview, rows: &Rows) -> io::Result<()> {
    let entries =
        || rows.values().flatten().map(|entry| (entry, entry.in_effect(&overview.groups[entry.group])));
    let notes = [
        (
            entries().any(|(entry, _)| entry.is_assumed),
            "*   assumed: the file states no factor, so it counts as 1",
        ),
        (
            entries().any(|(entry, (shown, _))| entry.factor != shown),
            "A factor includes the case's own coefficient.",
        ),
        (
            entries().any(|(_, (_, other))| other.is_some()),
            "( ) on self weight, to which the case's own coefficient does not apply",
        ),
        (
            entries().any(|(_, (shown, _))| shown.is_none()),
            "?   a number on the way cannot be read, or the way runs through a cycle",
        ),
    ];
    let mut notes: Vec<String> =
        notes.into_iter().filter(|(is_used, _)| *is_used).map(|(_, note)| note.into()).collect();
    for group in rows.keys().map(|&number| &overview.groups[number]) {
        let name = label(group, page.width / 2);
        notes.extend(
            group
                .gap
                .iter()
                .map(|gap| format!("!   {} is incomplete: {}", name.trim_end_matches(" !"), gap.reason)),
        );
    }
    if let left_out @ 1.. = overview.census.combinations - rows.len() {
        notes.push(format!(
            "The factors of {} are left out; --format csv has all.",
            counted(left_out, "more combination")
        ));
    }
    if !notes.is_empty() {
        writeln!(page.out)?;
    }
    notes.iter().try_for_each(|note| page.note(note))
}
