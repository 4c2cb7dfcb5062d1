//! How a model is to be checked.

use loadcheck_diagnostics::UnitSystem;
use loadcheck_schema::Release;

use crate::rule::Rule;
use crate::selection::Selection;
use crate::traits::Runs;

/// What is done with the loading as plain data, which decides how much of it is gathered.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum OverviewUse {
    #[default]
    Shown,
    Saved,
    Compared,
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Check against this release, whatever the header says.
    pub release: Option<Release>,
    pub bridge_view: bool,
    pub selection: Selection,
    /// For the amounts in messages. None for the model's own.
    pub units: Option<UnitSystem>,
    /// Whether the caller wants the loading as plain data.
    pub wants_overview: bool,
    pub overview_use: OverviewUse,
    /// Whether the caller will apply the fixes, so that even the costly ones must be worked out.
    pub wants_edits: bool,
    /// Whether the caller wants what a picture of the loading needs.
    pub wants_scene: bool,
    /// How many findings of each code the caller looks at, if it only counts the rest. At least 1.
    pub shown_per_code: Option<usize>,
}

impl Options {
    /// Whether `rule` is to be run on a model of `release`.
    pub fn runs(&self, rule: &Rule, release: Release) -> bool {
        let is_out =
            rule.traits.runs == if self.bridge_view { Runs::OutsideBridgeView } else { Runs::InBridgeView };
        !is_out && rule.traits.releases.contains(release) && self.selection.may_keep(rule.code, rule.traits)
    }
}
