//! One of the two loadings that are compared.

use std::collections::BTreeMap;

use foldhash::HashSet;
use loadcheck_geometry::around;

use crate::graph::factors::Factors;
use crate::graph::group::GroupKind;
use crate::overview::loading::Overview;
use crate::overview::summaries::GroupSummary;
use crate::stated::Stated;
use crate::weigh::totals::Totals;

pub struct Side {
    pub overview: Overview,
    /// The cases of each combination with their factors, if they were saved rather than worked out.
    pub saved_rows: Option<BTreeMap<usize, Row>>,
    /// False for a loading that was saved without its resultants.
    pub is_weighed: bool,
}

pub(super) type Row = Vec<(usize, Option<f64>)>;

impl Side {
    /// Actions in no group get a group of their own, so that they are compared too.
    pub fn new(mut overview: Overview) -> Self {
        let grouped: HashSet<usize> =
            overview.groups.iter().flat_map(|group| &group.own_actions).map(|&(action, _)| action).collect();
        let mut loose = GroupSummary {
            name: Some("(actions in no group)".into()),
            level: overview.groups.len(),
            ..GroupSummary::default()
        };
        for (number, action) in
            overview.actions.iter().enumerate().filter(|(number, _)| !grouped.contains(number))
        {
            let weighed = action.weighed.ok().flatten().unwrap_or_default();
            let (has_all_actions, unweighed) = (action.weighed.is_ok(), action.checksum);
            loose.totals.add(
                Totals {
                    actions: weighed.resultant,
                    size: weighed.size,
                    has_all_actions,
                    unweighed,
                    ..Totals::default()
                },
                Some(1.0),
            );
            loose.own_actions.push((number, Stated::Omitted));
            loose.bounds = Some(around(loose.bounds.into_iter().chain([[weighed.position; 2]])));
        }
        overview.groups.extend((!loose.own_actions.is_empty()).then_some(loose));
        Self { overview, saved_rows: None, is_weighed: true }
    }

    /// Cases and combinations, and of the other groups those that nothing holds and that carry actions.
    pub(super) fn compared(&self, kind: GroupKind) -> Vec<usize> {
        let groups = &self.overview.groups;
        let held: HashSet<usize> =
            groups.iter().flat_map(|group| &group.children).map(|child| child.group).collect();
        let counts = |number: &usize| {
            kind != GroupKind::Group || !held.contains(number) && groups[*number].actions != Some(0)
        };
        self.overview.of_kind(kind).filter(counts).collect()
    }

    pub(super) fn row(&self, factors: &Factors, combination: usize) -> Row {
        match &self.saved_rows {
            Some(rows) => rows.get(&combination).cloned().unwrap_or_default(),
            None => factors.row(combination).into_iter().map(|entry| (entry.group, entry.factor)).collect(),
        }
    }
}
