//! What each group holds at any depth, gathered from the bottom up.

use crate::{Group, GroupKind, holders};

/// A group's own case and self weight are among its contents.
#[derive(Clone, Copy, Debug, Default)]
pub struct Contents {
    /// Counts an action once for each path to it.
    pub(crate) actions: usize,
    /// Nothing in it belongs to a second group.
    pub(crate) is_tree: bool,
    pub has_case: bool,
    pub has_self_weight: bool,

    /// A group in it to which something that could not be read may add.
    pub(crate) partial_in: Option<usize>,
}

impl Contents {
    pub fn has_actions(self) -> bool {
        self.actions > 0
    }

    pub fn is_partial(self) -> bool {
        self.partial_in.is_some()
    }

    pub fn carries_load(self) -> bool {
        self.has_actions() || self.has_self_weight
    }
}

/// One for each level.
pub(crate) fn gather(groups: &[Group], levels: &[Vec<usize>]) -> Vec<Contents> {
    let mut gathered: Vec<Contents> = Vec::with_capacity(levels.len());
    for level in levels {
        let mut all = Contents { is_tree: true, ..Contents::default() };
        for &number in level {
            let group = &groups[number];
            for action in group.actions() {
                all.actions = all.actions.saturating_add(1);
                all.is_tree &= holders(action.entity).nth(1).is_none();
            }
            all.has_case |= group.kind == GroupKind::Case;
            all.partial_in = all.partial_in.or(group.gap.as_ref().map(|_| number));
            all.has_self_weight |= group.self_weight().is_some();
            for (child, _) in group.children() {
                // A child of the same level is in a cycle with this group, and adds its own share.
                let Some(&inner) = gathered.get(groups[child].level) else { continue };
                all.actions = all.actions.saturating_add(inner.actions);
                all.is_tree &= inner.is_tree && groups[child].parents.len() == 1;
                all.has_case |= inner.has_case;
                all.has_self_weight |= inner.has_self_weight;
                all.partial_in = all.partial_in.or(inner.partial_in);
            }
        }
        gathered.push(all);
    }
    gathered
}
