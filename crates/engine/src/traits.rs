//! What a rule declares about itself.

use loadcheck_diagnostics::{Category, Severity};
use loadcheck_schema::Releases;

#[derive(Clone, Copy, Debug)]
pub struct Traits {
    pub category: Category,
    pub severity: Severity,
    pub releases: Releases,
    pub runs: Runs,
    pub told_apart_by: ToldApartBy,
    /// Words that select a rule whose code is only a number.
    pub name: Option<&'static str>,
    /// What mending does about it, in words that follow "--fix-to".
    pub fix: Option<&'static str>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Runs {
    Always,
    /// Only if a selector asks for it by name.
    OnRequest,
    InBridgeView,
    OutsideBridgeView,
}

/// What, beside its attribute, tells a finding from the others of its rule. Baselines depend on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ToldApartBy {
    Entity,
    /// The entity, and the target of the reference under the primary label.
    Member,
    /// The cycle of load groups that the entity lies in.
    LoadCycle,
    /// The attribute's value, whichever of its holders the finding is on.
    Value,
    /// The rule has at most one finding, on whichever entity comes first.
    Nothing,
}

impl Traits {
    pub const FILE: Self = Self::error(Category::File);
    pub const SYNTAX: Self = Self::error(Category::Syntax);
    pub const SCHEMA: Self = Self::error(Category::Schema);
    pub const WHERE: Self = Self::error(Category::Where);
    pub const PROPOSITION: Self = Self::error(Category::Proposition).only_in(Releases::SINCE_IFC4);
    pub const LOAD: Self = Self::error(Category::Load).warning();

    pub const fn error(category: Category) -> Self {
        let told_apart_by = ToldApartBy::Entity;
        Self {
            category,
            severity: Severity::Error,
            releases: Releases::ALL,
            runs: Runs::Always,
            told_apart_by,
            name: None,
            fix: None,
        }
    }

    pub const fn warning(self) -> Self {
        Self { severity: Severity::Warning, ..self }
    }

    pub const fn fixable(self, fix: &'static str) -> Self {
        Self { fix: Some(fix), ..self }
    }

    pub const fn only_in(self, releases: Releases) -> Self {
        Self { releases, ..self }
    }

    pub const fn runs(self, runs: Runs) -> Self {
        Self { runs, ..self }
    }

    pub const fn told_apart_by(self, told_apart_by: ToldApartBy) -> Self {
        Self { told_apart_by, ..self }
    }
}
