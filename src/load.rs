//! The total load of a case or a combination, as the library shows it.

use loadcheck_loads::{GroupKind, GroupSummary};

/// A force in N, and its moment in N·m about the origin of the model's global axes.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Resultant {
    /// Along x, y and z.
    pub force: [f64; 3],
    /// About x, y and z.
    pub moment: [f64; 3],
}

/// What one load case or combination weighs.
#[derive(Clone, Debug)]
pub struct Load {
    entity: u64,
    name: Option<String>,
    is_combination: bool,
    /// Of the actions, and of self weight.
    parts: [loadcheck_loads::Resultant; 2],
    is_complete: bool,
}

fn shown(load: loadcheck_loads::Resultant) -> Resultant {
    Resultant { force: load.force.to_array(), moment: load.moment.to_array() }
}

impl Load {
    /// None for a group that is neither.
    pub(crate) fn of(GroupSummary { entity, name, kind, totals, axes, .. }: GroupSummary) -> Option<Self> {
        let (is_combination, parts) =
            (kind == GroupKind::Combination, [totals.actions, totals.weight].map(|it| it.in_axes(&axes)));
        (kind != GroupKind::Group).then(|| Self {
            entity,
            name,
            is_combination,
            parts,
            is_complete: totals.is_complete(),
        })
    }

    /// The id of its record: 417 for `#417`.
    pub fn entity(&self) -> u64 {
        self.entity
    }

    /// Its name, unescaped.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// False for a case.
    pub fn is_combination(&self) -> bool {
        self.is_combination
    }

    /// Its actions, with every factor.
    pub fn actions(&self) -> Resultant {
        shown(self.parts[0])
    }

    /// Its self weight, with every factor.
    pub fn weight(&self) -> Resultant {
        shown(self.parts[1])
    }

    /// Actions and self weight together.
    pub fn total(&self) -> Resultant {
        shown(self.parts[0] + self.parts[1])
    }

    /// False if the resultants lack something that could not be weighed. [`crate::Report::not_weighed`] says what.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }
}
