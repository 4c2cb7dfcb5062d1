//! Combinations against cases. Columns that do not fit the terminal go on in further blocks.

use std::collections::BTreeMap;
use std::io;

use loadcheck_loads::{CaseFactor, GroupSummary, Overview};
use textwrap::core::display_width;

use super::page::{Page, number, shortened};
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

pub(super) fn write(page: &mut Page, overview: &Overview) -> io::Result<()> {
    let columns = columns(overview);
    if columns.is_empty() {
        return page.heading("No combination holds a case, so there are no factors");
    }
    let labels: Vec<_> = overview
        .combinations
        .iter()
        .map(|row| label(&overview.groups[row.group], page.width * 2 / 5))
        .collect();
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
    write_legend(page, overview)
}

fn columns(overview: &Overview) -> Vec<Column> {
    let mut by_case: BTreeMap<usize, Vec<(usize, String)>> = BTreeMap::new();
    for (row, combination) in overview.combinations.iter().enumerate() {
        for entry in &combination.cases {
            by_case.entry(entry.group).or_default().push((row, cell(entry)));
        }
    }
    let column = |(case, cells): (usize, _)| {
        let case = &overview.groups[case];
        let name = shortened(case.name.as_deref().unwrap_or_default(), LONGEST_CASE_NAME);
        Column { heading: [name, format!("#{}", case.entity)], cells }
    };
    by_case.into_iter().map(column).collect()
}

fn cell(entry: &CaseFactor) -> String {
    let factor = number(entry.factor) + if entry.is_assumed { "*" } else { "" };
    if entry.action_factor == entry.factor {
        factor
    } else {
        format!("{factor} ({})", number(entry.action_factor))
    }
}

/// The name, with the id where the name alone may not tell the row.
fn label(combination: &GroupSummary, width: usize) -> String {
    let (name, id) = (combination.name.as_deref().unwrap_or_default(), format!("#{}", combination.entity));
    match shortened(name, width) {
        short if short.is_empty() => id,
        short if short.ends_with('…') => {
            format!("{} {id}", shortened(name, width.saturating_sub(id.len() + 1)))
        }
        whole => whole,
    }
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

fn write_legend(page: &mut Page, overview: &Overview) -> io::Result<()> {
    let any =
        |test: fn(&CaseFactor) -> bool| overview.combinations.iter().flat_map(|row| &row.cases).any(test);
    let notes = [
        (any(|entry| entry.is_assumed), "*   assumed: the file states no factor, so it counts as 1"),
        (
            any(|entry| entry.action_factor != entry.factor),
            "( ) on the case's actions, after its own coefficient; self weight takes the factor before the brackets",
        ),
        (
            any(|entry| entry.action_factor.is_none()),
            "?   a number on the way cannot be read, or the way runs through a cycle",
        ),
    ];
    let options = textwrap::Options::new(page.width).initial_indent("\n").subsequent_indent("    ");
    let mut shown = notes.into_iter().filter(|(is_used, _)| *is_used).peekable();
    let has_notes = shown.peek().is_some();
    shown.try_for_each(|(_, note)| write!(page.out, "{}", textwrap::fill(note, &options)))?;
    if has_notes { writeln!(page.out) } else { Ok(()) }
}
