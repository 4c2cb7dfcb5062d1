//! One row for each case in each combination, so that any number of files share the columns.

use std::io::{self, Write};

use loadcheck_diagnostics::UnitSystem;
use loadcheck_loads::{CaseFactor, GroupKind, GroupSummary};

use super::cells::{cell, into_io_error, parts};
use super::loading::{Loading, LoadsWriter};

const COLUMNS: [&str; 26] = [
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
    "case_fx",
    "case_fy",
    "case_fz",
    "case_complete",
    "combination_fx",
    "combination_fy",
    "combination_fz",
    "combination_mx",
    "combination_my",
    "combination_mz",
    "combination_complete",
    "force_unit",
    "length_unit",
];

pub(super) struct Csv {
    pub units: Option<UnitSystem>,
}

impl LoadsWriter for Csv {
    fn begin(&mut self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{}", COLUMNS.join(","))
    }

    fn file(&mut self, out: &mut dyn Write, loading: &Loading) -> io::Result<()> {
        let Some(overview) = &loading.overview else { return Ok(()) };
        let path = cell(Some(&loading.origin.name()));
        let mut rows = ::csv::Writer::from_writer(out);
        let units = UnitSystem::chosen(self.units, overview.has_us_units);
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
            let total = group.totals.total().in_axes(&group.axes);
            let end = [
                &parts(Some(total.force), units.of_force().1)[..],
                &parts(Some(total.moment), units.of_moment().1),
                &[
                    group.totals.is_complete().to_string(),
                    units.of_force().0.into(),
                    units.of_length().0.into(),
                ],
            ]
            .concat();
            let cases = row.iter().map(|entry| {
                let case = &overview.groups[entry.group];
                let share =
                    entry.factor.map(|factor| case.totals.total().in_axes(&group.axes).force * factor);
                (
                    case_cells(case, entry),
                    parts(share, units.of_force().1),
                    (share.is_some() && case.totals.is_complete()).to_string(),
                )
            });
            // A combination without cases keeps a row, so that it is not missed.
            for (cells, share, is_complete) in cases.chain(row.is_empty().then(Default::default)) {
                rows.write_record(
                    start.iter().chain(&cells).chain([&gap]).chain(&share).chain([&is_complete]).chain(&end),
                )
                .map_err(into_io_error)?;
            }
        }
        rows.flush()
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
