//! Counts the defects that a report will not show. An exporter may repeat one mistake on a million records.

use loadcheck_diagnostics::Tally;
use loadcheck_loads::map_shared;
use loadcheck_model::{Defect, DefectKind, Misfit, Model};

use super::{defects, fixes};

/// Leaves the first `shown` faulty values of each code, and tallies the others.
pub(super) fn take_out(all: &mut Vec<Defect>, shown: usize, model: &Model) -> Vec<Tally> {
    // The findings of one set share a fix, so they stay together.
    let place = |defect: &Defect| match defect.kind {
        DefectKind::Value(_, node, misfit) if !matches!(misfit, Misfit::Duplicate { .. }) => {
            Some(node.offset())
        }
        _ => None,
    };
    let mut values: Vec<_> = all.extract_if(.., |defect| place(defect).is_some()).collect();
    values.sort_by_key(place);
    let has_fix = |(): &mut (), defect: &Defect| {
        defects::value(defect, model).is_some_and(|(value, misfit)| fixes::of_value(value, misfit).is_some())
    };
    let mut tallies: Vec<Tally> = Vec::new();
    for (defect, has_fix) in values.iter().zip(map_shared(&values, || (), has_fix)) {
        let rule = defects::rule(defect.kind);
        let number = tallies.iter().position(|tally| tally.code == rule.code).unwrap_or_else(|| {
            tallies.push(Tally::new(rule.code, rule.traits.severity));
            tallies.len() - 1
        });
        let tally = &mut tallies[number];
        if tally.shown < shown {
            tally.shown += 1;
            all.push(*defect);
        } else {
            tally.total += 1;
            tally.fixable += usize::from(has_fix);
        }
    }
    tallies.into_iter().map(|tally| Tally { shown: 0, ..tally }).collect()
}
