//! From a model's findings to its verdict and its part of the report.

use loadcheck_check::{Checked, check_without_positions, identify, locate};
use loadcheck_diagnostics::{Status, cap_repeats};
use loadcheck_engine::Options;
use loadcheck_report::{FileReport, Hierarchy, Origin, Outcome, Settings};
use loadcheck_spf::Source;

use super::args::Args;
use super::baseline::{Baseline, Verdict};
use super::batch::Loaded;
use super::input::Input;

pub struct Judge<'a> {
    pub args: &'a Args,
    pub settings: &'a Settings,
    pub baseline: Option<&'a Baseline>,
}

pub struct Judged {
    pub status: Status,
    pub file: FileReport,
    pub verdict: Option<Verdict>,
}

impl Judge<'_> {
    pub fn options(&self, input: &Input) -> Options {
        Options { wants_overview: self.settings.needs_overview(), ..input.policy(self.args).options }
    }

    pub fn check(&self, input: &Input, origin: Origin, loaded: Loaded) -> Judged {
        match loaded {
            Ok(source) => {
                self.judge(input, origin, source, check_without_positions(source, &self.options(input)))
            }
            Err(error) => self.judge(input, origin, &Source::decode([]), Checked::unread(error)),
        }
    }

    pub fn judge(&self, input: &Input, origin: Origin, source: &Source, mut checked: Checked) -> Judged {
        let policy = input.policy(self.args);
        policy.set_severities(&mut checked.findings);
        let verdict =
            self.baseline.map(|baseline| baseline.accept(input, &origin, &mut checked, &policy.options));
        let outcome = outcome(checked, source, policy.deny_warnings, self.settings);
        let (status, mut file) = (outcome.status, FileReport::new(origin, outcome, source, self.settings));
        file.configuration = input.config.as_ref().map(|config| config.name.clone());
        Judged { status, file, verdict }
    }
}

/// Works out only what the format will show.
fn outcome(checked: Checked, source: &Source, deny_warnings: bool, settings: &Settings) -> Outcome {
    let Checked { release, entities, mut findings, loading, overview, model, .. } = checked;
    let status = Status::of(&findings, deny_warnings);

    let hierarchy = overview.and_then(|overview| Hierarchy::of(&overview, &findings, source.text()));
    let tallies = cap_repeats(&mut findings, settings.cap());
    locate(&mut findings, source);
    let identities =
        if settings.needs_identities() { identify(model.as_ref(), &findings) } else { Vec::new() };
    let release = release.map(|release| release.name());
    Outcome { release, entities, status, deny_warnings, loading, tallies, findings, identities, hierarchy }
}
