//! The job of checking: from a model to its verdict and its part of the report.

use loadcheck_check::{Checked, identify, locate};
use loadcheck_diagnostics::{Category, Compliance, Status, cap_repeats};
use loadcheck_engine::Options;
use loadcheck_loads::Overview;
use loadcheck_mend::check_and_try_fixes;
use loadcheck_report::{FileReport, Format, Hierarchy, Origin, Outcome, Picture, Viewpoints};
use loadcheck_spf::{Source, side_by_side};

use crate::baseline::{Accepted, Baseline};
use crate::input::{File, Input};
use crate::policy::Policy;
use crate::settings::{ReportSettings, Settings};

pub struct Check<'a> {
    pub settings: &'a Settings,
    /// The form of the report, which decides what is kept of each model.
    pub report: &'a ReportSettings,
    pub baseline: Option<&'a Baseline>,
    /// Whether each model also comes with its loading as plain data.
    pub weighs: bool,
}

/// One checked model.
pub struct Judged {
    pub status: Status,
    pub file: FileReport,
    /// Only if the check weighs, and the model could be read.
    pub overview: Option<Overview>,
    pub(crate) accepted: Option<Accepted>,
}

impl<'a> Check<'a> {
    pub fn new(settings: &'a Settings, report: &'a ReportSettings) -> Self {
        Self { settings, report, baseline: None, weighs: false }
    }

    /// There is one result, or one for each model of a zip archive. Large models are checked on rayon's current pool.
    pub fn file(&self, input: Input) -> Vec<Judged> {
        input.map_with_bytes(self.settings, |file, origin, source| match source {
            Ok((bytes, source)) => {
                let options = Options { shown_per_code: self.shown_per_code(file), ..self.options(file) };
                self.judge(file, origin, source, check_and_try_fixes(bytes, source, &options))
            }
            Err(error) => self.judge(file, origin, &Source::decode([]), Checked::unread(error)),
        })
    }

    pub(crate) fn options(&self, file: &File) -> Options {
        let is_drawn = self.report.needs_overview();
        Options {
            wants_overview: is_drawn || self.weighs,
            wants_scene: is_drawn,
            ..file.policy.options.clone()
        }
    }

    /// None if the verdict or the format looks at every finding.
    fn shown_per_code(&self, file: &File) -> Option<usize> {
        let needs_all = self.baseline.is_some()
            || file.policy.has_severities()
            || matches!(self.report.format, Format::Html | Format::Bcf);
        Some(self.report.cap()).filter(|&cap| !needs_all && cap < usize::MAX)
    }

    pub(crate) fn judge(&self, file: &File, origin: Origin, source: &Source, mut checked: Checked) -> Judged {
        let options = Options { shown_per_code: self.shown_per_code(file), ..file.policy.options.clone() };
        checked.hold_against(&file.policy.ids, source, &options);
        file.policy.set_severities(&mut checked.findings);
        let accepted = self.baseline.map(|baseline| baseline.accept(file, &origin, &mut checked));
        let overview = checked.overview.take();
        let drawn = overview.as_ref().filter(|_| self.report.needs_overview());
        let outcome = outcome(checked, drawn, source, &file.policy, self.report);
        let (status, mut report) = (outcome.status, FileReport::new(origin, outcome, source, self.report));
        report.configuration.clone_from(&file.policy.configuration);
        Judged { status, file: report, overview: overview.filter(|_| self.weighs), accepted }
    }
}

/// Works out only what the format will show.
fn outcome(
    checked: Checked,
    overview: Option<&Overview>,
    source: &Source,
    policy: &Policy,
    settings: &ReportSettings,
) -> Outcome {
    /// With fewer entities, freeing the model is too quick to be worth a second thread.
    const WORTH_SHARING: usize = 100_000;
    let Checked {
        release, entities, mut findings, unworded, mut specifications, loading, scene, model, ..
    } = checked;
    let deny_warnings = policy.deny_warnings;
    let status = Status::of(&findings, deny_warnings);
    Compliance::count_reported(&mut specifications, &findings, deny_warnings);

    let hierarchy = overview.and_then(|overview| Hierarchy::of(overview, &findings, source.text()));
    let viewpoints = model
        .as_ref()
        .filter(|_| settings.format == Format::Bcf)
        .map(|model| Viewpoints::of(model, &findings));
    // BCF has a topic for each failed requirement, which a cap on their common code would lose.
    let mut uncapped: Vec<_> = match settings.format {
        Format::Bcf => findings.extract_if(.., |finding| finding.category == Category::Ids).collect(),
        _ => Vec::new(),
    };
    let mut tallies = cap_repeats(&mut findings, settings.cap(), &unworded);
    tallies.extend(cap_repeats(&mut uncapped, usize::MAX, &[]));
    findings.append(&mut uncapped);
    let picture = model.as_ref().zip(overview.zip(scene)).and_then(|(model, (overview, scene))| {
        Picture::of(model, overview, &scene, &findings, policy.options.units)
    });
    let identities =
        if settings.needs_identities() { identify(model.as_ref(), &findings) } else { Vec::new() };
    side_by_side(entities >= WORTH_SHARING, || drop(model), || locate(&mut findings, source));
    let release = release.map(|release| release.name());
    Outcome {
        release,
        entities,
        status,
        deny_warnings,
        loading,
        tallies,
        specifications,
        findings,
        identities,
        hierarchy,
        picture,
        viewpoints,
    }
}
