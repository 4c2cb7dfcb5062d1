//! How one model is checked: the configuration, then its overrides, then the settings of the run.

use std::path::Path;
use std::sync::Arc;

use loadcheck_diagnostics::{Category, Finding, Severity};
use loadcheck_engine::{Options, Selector};
use loadcheck_ids::Ids;

use crate::config::{Config, Parsed};
use crate::settings::{Settings, View};

#[derive(Default)]
pub struct Policy {
    /// The name of the configuration that applies.
    pub configuration: Option<String>,
    pub options: Options,
    pub deny_warnings: bool,
    pub ids: Vec<Arc<Ids>>,
    /// The last one that matches counts.
    severities: Vec<(Selector, Severity)>,
}

impl Policy {
    pub fn new(settings: &Settings, config: Option<&Config>, place: &Path) -> Self {
        let mut policy = Self { configuration: config.map(|config| config.name.clone()), ..Self::default() };
        let options = &mut policy.options;
        let selectors =
            |list: &[Parsed<Selector>]| list.iter().map(|item| item.0.clone()).collect::<Vec<_>>();
        for layer in config.into_iter().flat_map(|config| config.layers_for(place)) {
            if let Some(select) = &layer.select {
                options.selection.select = selectors(select);
                options.selection.extend.clear();
            }
            options.selection.extend.extend(selectors(&layer.extend_select));
            options.selection.ignore.extend(selectors(&layer.ignore));
            options.release = layer.schema.as_ref().map(|release| release.0).or(options.release);
            options.bridge_view |= layer.view == Some(View::Bridge);
            policy.deny_warnings = layer.deny_warnings.unwrap_or(policy.deny_warnings);
            policy.severities.extend_from_slice(&layer.severity.0);
            add_new(&mut policy.ids, &layer.documents);
        }

        if !settings.selection.select.is_empty() {
            // What is asked for by name is shown, even if the configuration ignores it.
            options.selection.select.clone_from(&settings.selection.select);
            options.selection.extend.clear();
            options.selection.ignore.clear();
        }
        options.selection.extend.extend_from_slice(&settings.selection.extend);
        options.selection.ignore.extend_from_slice(&settings.selection.ignore);
        options.release = settings.release.or(options.release);
        options.bridge_view |= settings.view == Some(View::Bridge);
        options.units = settings.units;
        add_new(&mut policy.ids, &settings.ids);
        policy.deny_warnings |= settings.deny_warnings;
        policy
    }

    pub fn has_severities(&self) -> bool {
        !self.severities.is_empty()
    }

    pub fn set_severities(&self, findings: &mut [Finding]) {
        if !self.has_severities() {
            return;
        }
        for finding in findings.iter_mut().filter(|finding| is_negotiable(finding)) {
            if let Some((_, severity)) =
                self.severities.iter().rfind(|(selector, _)| selector.matches(finding))
            {
                finding.severity = *severity;
            }
        }
    }
}

/// An IDS that is named twice counts once.
fn add_new(all: &mut Vec<Arc<Ids>>, more: &[Arc<Ids>]) {
    for ids in more {
        if !all.iter().any(|known| Arc::ptr_eq(known, ids)) {
            all.push(ids.clone());
        }
    }
}

/// Whether a severity or a baseline may let this finding pass.
pub fn is_negotiable(finding: &Finding) -> bool {
    !finding.mandatory && finding.category != Category::File
}
