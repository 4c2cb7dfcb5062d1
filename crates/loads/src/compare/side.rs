//! One of the two loadings that are compared.

use std::collections::BTreeMap;

use foldhash::HashSet;
use loadcheck_geometry::around;

use crate::graph::factors::Factors;
use crate::overview::loading::Overview;
use crate::overview::summaries::GroupSummary;
use crate::stated::Stated;

pub struct Side {
    pub overview: Overview,
    /// The cases of each combination with their factors, if they were saved rather than worked out.
    pub saved_rows: Option<BTreeMap<usize, Row>>,
    /// False for a loading that was saved without its resultants.
    pub is_weighed: bool,
    /// False for a loading that was saved by a release which called a load in doubt complete.
    pub marks_doubts: bool,
    /// The groups whose Coefficient of 0 is taken as 1.
    pub switched_on: HashSet<usize>,
    /// Those, and the groups that hold them. Their totals are not the file's.
    pub raised: HashSet<usize>,
}

pub(super) type Row = Vec<(usize, Option<f64>)>;

impl Side {
    /// Actions in no group get a group of their own, so that they are compared too.
    pub fn new(mut overview: Overview) -> Self {
        let (loose, totals) = overview.ungrouped();
        if !loose.is_empty() {
            let position = |&number: &usize| {
                overview.actions[number].weighed.ok().flatten().unwrap_or_default().position
            };
            overview.groups.push(GroupSummary {
                name: Some("(actions in no group)".into()),
                level: overview.groups.len(),
                totals,
                own_actions: loose.iter().map(|&number| (number, Stated::Omitted)).collect(),
                bounds: Some(around(loose.iter().map(|number| [position(number); 2]))),
                ..GroupSummary::default()
            });
        }
        Self {
            overview,
            saved_rows: None,
            is_weighed: true,
            marks_doubts: true,
            switched_on: HashSet::default(),
            raised: HashSet::default(),
        }
    }

    /// For each group, whether it holds a load that could not be placed.
    pub(super) fn groups_with_unplaced_loads(&self) -> Vec<bool> {
        let (groups, mut found) = (&self.overview.groups, vec![false; self.overview.groups.len()]);
        let Some(layout) = &self.overview.layout else { return found };
        for number in self.overview.innermost_first() {
            found[number] = groups[number].children.iter().any(|child| found[child.group])
                || groups[number]
                    .own_actions
                    .iter()
                    .any(|&(action, _)| layout.actions[action].unplaced != 0.0);
        }
        found
    }

    pub(super) fn row(&self, factors: &Factors, combination: usize) -> Row {
        match self.saved_rows.as_ref().and_then(|rows| rows.get(&combination)) {
            Some(row) => row.clone(),
            None => factors.row(combination).into_iter().map(|entry| (entry.group, entry.factor)).collect(),
        }
    }
}
