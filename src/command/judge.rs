//! From a model's findings to its verdict and its part of the report.

use loadcheck_check::{Checked, check_without_positions, identify, locate};
use loadcheck_diagnostics::{Status, cap_repeats};
use loadcheck_engine::Options;
use loadcheck_report::{FileReport, Format, Hierarchy, Origin, Outcome, Picture, Settings, Viewpoints};
use loadcheck_spf::Source;

use super::args::Args;
use super::baseline::{Baseline, Verdict};
use super::batch::Loaded;
use super::config::Policy;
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
        let is_drawn = self.settings.needs_overview();
        Options { wants_overview: is_drawn, wants_scene: is_drawn, ..input.policy(self.args).options }
    }

    /// None if the verdict or the format looks at every finding.
    fn shown_per_code(&self, input: &Input) -> Option<usize> {
        let needs_all = self.baseline.is_some()
            || input.policy(self.args).has_severities()
            || matches!(self.settings.format, Format::Html | Format::Bcf);
        Some(self.settings.cap()).filter(|&cap| !needs_all && cap < usize::MAX)
    }

    pub fn check(&self, input: &Input, origin: Origin, loaded: Loaded) -> Judged {
        match loaded {
            Ok(source) => {
                let options = Options { shown_per_code: self.shown_per_code(input), ..self.options(input) };
                self.judge(input, origin, source, check_without_positions(source, &options))
            }
            Err(error) => self.judge(input, origin, &Source::decode([]), Checked::unread(error)),
        }
    }

    pub fn judge(&self, input: &Input, origin: Origin, source: &Source, mut checked: Checked) -> Judged {
        let policy = input.policy(self.args);
        policy.set_severities(&mut checked.findings);
        let verdict =
            self.baseline.map(|baseline| baseline.accept(input, &origin, &mut checked, &policy.options));
        let outcome = outcome(checked, source, &policy, self.settings);
        let (status, mut file) = (outcome.status, FileReport::new(origin, outcome, source, self.settings));
        file.configuration = input.config.as_ref().map(|config| config.name.clone());
        Judged { status, file, verdict }
    }
}

/// Works out only what the format will show.
fn outcome(checked: Checked, source: &Source, policy: &Policy, settings: &Settings) -> Outcome {
    const WORTH_SHARING: usize = 100_000;
    let Checked { release, entities, mut findings, unworded, loading, overview, scene, model, .. } = checked;
    let deny_warnings = policy.deny_warnings;
    let status = Status::of(&findings, deny_warnings);

    let hierarchy = overview.as_ref().and_then(|overview| Hierarchy::of(overview, &findings, source.text()));
    let viewpoints = model
        .as_ref()
        .filter(|_| settings.format == Format::Bcf)
        .map(|model| Viewpoints::of(model, &findings));
    let tallies = cap_repeats(&mut findings, settings.cap(), &unworded);
    let picture = model.as_ref().zip(overview.zip(scene)).and_then(|(model, (overview, scene))| {
        Picture::of(model, &overview, &scene, &findings, policy.options.units)
    });
    let identities =
        if settings.needs_identities() { identify(model.as_ref(), &findings) } else { Vec::new() };
    if entities < WORTH_SHARING {
        locate(&mut findings, source);
    } else {
        rayon::join(|| drop(model), || locate(&mut findings, source));
    }
    let release = release.map(|release| release.name());
    Outcome {
        release,
        entities,
        status,
        deny_warnings,
        loading,
        tallies,
        findings,
        identities,
        hierarchy,
        picture,
        viewpoints,
    }
}
