//! `--select`, `--extend-select` and `--ignore` together.

use loadcheck_diagnostics::{Category, Entry, Finding};

use crate::selector::Selector;
use crate::structural::{is_always_structural, is_structural_rule};
use crate::traits::{Runs, Traits};

/// Takes what `select` matches, or the default rules if that is empty, and what `extend` matches,
/// less what `ignore` matches.
#[derive(Clone, Debug, Default)]
pub struct Selection {
    pub select: Vec<Selector>,
    pub extend: Vec<Selector>,
    pub ignore: Vec<Selector>,
}

impl Selection {
    pub fn nothing() -> Self {
        Self { select: vec![Selector::nothing()], ..Self::default() }
    }

    pub fn is_default(&self) -> bool {
        self.keeps_all() && self.extend.is_empty()
    }

    /// Whether it keeps every finding of the rules that it runs.
    pub fn keeps_all(&self) -> bool {
        self.select.is_empty() && self.ignore.is_empty()
    }

    /// Whether two findings with one code may fare differently, as they do under `structural`.
    pub fn depends_on_entities(&self) -> bool {
        self.select.iter().chain(&self.extend).chain(&self.ignore).any(Selector::depends_on_entities)
    }

    pub fn keeps(&self, finding: &Finding) -> bool {
        self.keeps_all()
            || finding.mandatory
            || self.takes(finding.code, finding.category, true, finding.structural)
    }

    fn takes(&self, code: &str, category: Category, is_default: bool, structural: bool) -> bool {
        let takes = |selector: &Selector| selector.takes(code, category, structural);
        let asks = |selector: &Selector| (is_default || selector.is_request()) && takes(selector);
        let is_selected =
            is_default && self.select.is_empty() || self.select.iter().chain(&self.extend).any(asks);
        is_selected && !self.ignore.iter().any(takes)
    }

    /// Whether a rule belongs in a list of the selected ones.
    pub fn lists(&self, entry: &Entry) -> bool {
        self.takes(entry.code, entry.category, entry.is_default, is_structural_rule(entry))
    }

    /// Likewise for the reference, which has the rules on request too unless `select` narrows it.
    pub fn describes(&self, entry: &Entry) -> bool {
        let is_shown = entry.is_default || self.select.is_empty();
        self.takes(entry.code, entry.category, is_shown, is_structural_rule(entry))
    }

    /// Whether it is worth running a rule at all.
    pub fn may_keep(&self, code: &str, traits: Traits) -> bool {
        let takes =
            |structural| self.takes(code, traits.category, traits.runs != Runs::OnRequest, structural);
        takes(true) || !is_always_structural(traits.category) && takes(false)
    }

    /// Whether anything may be kept that takes more than parsing to find.
    pub fn goes_beyond_syntax(&self) -> bool {
        self.select.is_empty() || self.select.iter().chain(&self.extend).any(Selector::goes_beyond_syntax)
    }
}
