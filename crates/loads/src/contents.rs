//! What each group holds at any depth, gathered from the bottom up.

use loadcheck_schema::Attr;

use crate::{Group, GroupKind, holders, members_are_known};

/// A group's own case and self weight are among its contents.
#[derive(Clone, Copy, Debug, Default)]
pub struct Contents {
    /// Counts an action once for each path to it.
    pub(crate) actions: usize,
    /// Nothing in it belongs to a second group.
    pub(crate) is_tree: bool,
    pub(crate) has_case: bool,
    pub has_self_weight: bool,
    /// The first two cases with self weight that no factor of 0 switches off.
    pub self_weight_cases: [Option<usize>; 2],
    /// Something that could not be read may add to it.
    pub is_partial: bool,
}

impl Contents {
    pub fn has_actions(self) -> bool {
        self.actions > 0
    }

    pub fn carries_load(self) -> bool {
        self.has_actions() || self.has_self_weight
    }

    fn add_self_weight(&mut self, case: usize) {
        if let Some(slot) =
            self.self_weight_cases.iter_mut().find(|slot| slot.is_none_or(|known| known == case))
        {
            *slot = Some(case);
        }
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
            all.is_partial |= !members_are_known(group.entity)
                || !group.entity.maybe(Attr::SelfWeightCoefficients).is_unset()
                    && group.self_weight_coefficients().is_none();
            if group.self_weight().is_some() {
                all.has_self_weight = true;
                all.add_self_weight(number);
            }
            let is_off = group.entity.get(Attr::Coefficient).number() == Some(0.0);
            for (child, member) in group.children() {
                // A child of the same level is in a cycle with this group, and adds its own share.
                let Some(&inner) = gathered.get(groups[child].level) else { continue };
                all.actions = all.actions.saturating_add(inner.actions);
                all.is_tree &= inner.is_tree && groups[child].parents.len() == 1;
                all.has_case |= inner.has_case;
                all.has_self_weight |= inner.has_self_weight;
                all.is_partial |= inner.is_partial;
                if !is_off && member.factor().number() != Some(0.0) {
                    inner.self_weight_cases.into_iter().flatten().for_each(|case| all.add_self_weight(case));
                }
            }
        }
        gathered.push(all);
    }
    gathered
}
