//! One row for each case in each combination, so that any number of files share the columns.

use std::io::{self, Write};

use loadcheck_loads::{CaseFactor, GroupKind, GroupSummary};

use super::loading::{Loading, LoadsWriter};
use crate::escape::printable;

const COLUMNS: [&str; 13] = [
    "path",
    "combination_entity",
    "combination",
    "purpose",
    "case_entity",
    "case",
    "factor",
    "action_factor",
    "self_weight_x",
    "self_weight_y",
    "self_weight_z",
    "assumed",
    "incomplete",
];

pub(super) struct Csv;

impl LoadsWriter for Csv {
    fn begin(&mut self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{}", COLUMNS.join(","))
    }

    fn file(&mut self, out: &mut dyn Write, loading: &Loading) -> io::Result<()> {
        let Some(overview) = &loading.overview else { return Ok(()) };
        let path = cell(Some(&loading.origin.name()));
        let mut rows = ::csv::Writer::from_writer(out);
        let factors = overview.factors();
        for number in overview.of_kind(GroupKind::Combination) {
            let (group, row) = (&overview.groups[number], factors.row(number));
            let gap = cell(group.gap.as_ref().map(|gap| &*gap.reason));
            let start = [
                path.clone(),
                group.entity.to_string(),
                cell(group.name.as_deref()),
                cell(group.purpose.as_deref()),
            ];
            let cases = row.iter().map(|case| case_cells(&overview.groups[case.group], case));
            // A combination without cases keeps a row, so that it is not missed.
            for cells in cases.chain(row.is_empty().then(Default::default)) {
                rows.write_record(start.iter().chain(&cells).chain([&gap])).map_err(into_io_error)?;
            }
        }
        rows.flush()
    }
}

/// Keeps the kind of the error, by which a closed pipe is told from a failure.
fn into_io_error(error: ::csv::Error) -> io::Error {
    match error.kind() {
        ::csv::ErrorKind::Io(cause) => io::Error::new(cause.kind(), error),
        _ => error.into(),
    }
}

fn case_cells(case: &GroupSummary, entry: &CaseFactor) -> [String; 8] {
    let number = |number: Option<f64>| number.map(|number| number.to_string()).unwrap_or_default();
    let [x, y, z] = [0, 1, 2].map(|axis| number(entry.self_weight.map(|weight| weight[axis])));
    let (factor, action_factor) = (number(entry.factor), number(entry.action_factor));
    [
        case.entity.to_string(),
        cell(case.name.as_deref()),
        factor,
        action_factor,
        x,
        y,
        z,
        entry.is_assumed.to_string(),
    ]
}

/// The user's text, with an apostrophe before it where a spreadsheet would take it for a formula.
fn cell(text: Option<&str>) -> String {
    let text = printable(text.unwrap_or_default());
    if text.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{text}") } else { text.into_owned() }
}
