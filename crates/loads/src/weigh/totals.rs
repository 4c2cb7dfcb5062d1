//! What a load group adds up to.

use loadcheck_geometry::Found;

use crate::weigh::applied_load::Weighed;
use crate::weigh::resultant::Resultant;

/// About the world's origin. What could not be weighed is left out. That, or a load in doubt, makes it incomplete.
#[derive(Clone, Copy, Debug)]
pub struct Totals {
    /// With the group's own Coefficient.
    pub actions: Resultant,
    pub weight: Resultant,
    /// The sizes of all its forces added up, so that opposite ones do not cancel.
    pub size: f64,
    pub has_all_actions: bool,
    pub has_all_weight: bool,
    /// The checksums of what could not be weighed, with their factors. NaN if something is missing altogether.
    pub unweighed: f64,
}

impl Default for Totals {
    fn default() -> Self {
        Self {
            actions: Resultant::default(),
            weight: Resultant::default(),
            size: 0.0,
            has_all_actions: true,
            has_all_weight: true,
            unweighed: 0.0,
        }
    }
}

impl Totals {
    pub(crate) fn unknown() -> Self {
        Self { has_all_actions: false, has_all_weight: false, unweighed: f64::NAN, ..Self::default() }
    }

    /// `checksum` stands for an action that could not be weighed.
    pub(crate) fn of_action(weighed: Found<Option<Weighed>>, is_in_doubt: bool, checksum: f64) -> Self {
        let Weighed { resultant, size, .. } = weighed.ok().flatten().unwrap_or_default();
        let has_all_actions = weighed.is_ok() && !is_in_doubt;
        Self { actions: resultant, size, has_all_actions, unweighed: checksum, ..Self::default() }
    }

    pub fn total(&self) -> Resultant {
        self.actions + self.weight
    }

    pub fn is_complete(&self) -> bool {
        self.has_all_actions && self.has_all_weight
    }

    /// With no factor, nothing of `other` is known.
    pub(crate) fn add(&mut self, other: Self, factor: Option<f64>) {
        let Some(factor) = factor else {
            self.has_all_actions &= other.has_all_actions && other.actions == Resultant::default();
            self.has_all_weight &= other.has_all_weight && other.weight == Resultant::default();
            // An unreadable factor is a gap even on a group without load.
            self.has_all_actions &= !self.is_complete();
            self.unweighed = f64::NAN;
            return;
        };
        self.actions += other.actions * factor;
        self.weight += other.weight * factor;
        self.unweighed += other.unweighed * factor;
        self.size += other.size * factor.abs();
        self.has_all_actions &= other.has_all_actions;
        self.has_all_weight &= other.has_all_weight;
    }
}
