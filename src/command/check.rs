//! The ordinary run: check every model, apply the baseline, write the report.

use std::path::PathBuf;

use loadcheck_check::{CATALOG, Checked, identify, locate};
use loadcheck_diagnostics::{Status, cap_repeats};
use loadcheck_report::{FileReport, Format, Hierarchy, Origin, Outcome, Settings, Summary};
use loadcheck_spf::Source;

use super::args::Args;
use super::baseline::{Baseline, Verdict};
use super::batch::{self, Loaded};
use super::config::Policy;
use super::error::{Error, Result};
use super::input::Input;
use super::output::Output;
use super::{aside, discover, paths, protect};

pub fn run(args: &Args) -> Result<Status> {
    let discover::Found { inputs, configurations } = discover::search(args)?;
    protect::check_destinations(args, &inputs)?;
    let baseline = Baseline::open(args)?;
    let mut output = Output::open(args.output.as_deref(), args.color)?;
    if args.format == Format::Bcf && output.is_live {
        return Err(Error::new("a BCF report is a zip archive; name a file for it with -o report.bcf"));
    }
    let has_own_file = args.output.as_deref().is_some_and(|path| !paths::is_dash(path));
    let settings = Settings {
        format: args.format,
        max_per_rule: args.max_per_rule,
        quiet: args.quiet && !has_own_file,
        terminal: output.terminal,
        repository: repository(),
        catalog: || CATALOG.entries(),
    };

    let (mut summary, mut status, mut all_checked) = (Summary::default(), Status::Passed, false);
    if !shows_summary(args, has_own_file) {
        aside::name_configurations(args, &configurations);
    }
    summary.configurations = configurations;
    let report = || {
        let mut reporter = settings.reporter().ok_or(Error::new("--format csv is for --loads only"))?;
        let (mut verdicts, mut latest) = (Vec::new(), None);
        output.write(|out| reporter.begin(out))?;
        let compute = |input: &Input, origin, loaded: Loaded| {
            let mut policy = input.policy(args);
            policy.options.wants_overview = settings.needs_overview();
            check(&policy, &settings, baseline.as_ref(), input, origin, loaded)
        };
        batch::run(args, &inputs, compute, |(of_file, file, verdict)| {
            status = status.max(of_file);
            summary.add(&file);
            verdicts.extend(verdict);
            output.write(|out| reporter.file(out, &file))?;
            latest = Some(file);
            Ok(())
        })?;
        // The process is about to end, which frees a million findings faster than dropping them does.
        std::mem::forget(latest);
        summary.baseline = baseline.map(|baseline| baseline.close(verdicts)).transpose()?;
        all_checked = true;
        output.write(|out| reporter.finish(out, &summary))?;
        output.commit()?;
        reporter.job_summary(&summary).iter().for_each(|markdown| aside::add_to_job_summary(markdown));
        if has_own_file && !args.quiet { print_summary(args, &summary) } else { Ok(()) }
    };
    match report() {
        // A run that was cut short may fail, but it must not pass.
        Err(Error::ClosedPipe) if all_checked || status != Status::Passed => Ok(status),
        outcome => outcome.map(|()| status),
    }
}

/// Whether standard output gets the notes on the whole run.
fn shows_summary(args: &Args, has_own_file: bool) -> bool {
    match args.format {
        _ if has_own_file => !args.quiet,
        Format::Text | Format::Concise | Format::Github => !args.quiet,
        Format::Json | Format::Sarif | Format::Html => true,
        Format::Junit | Format::Gitlab | Format::Bcf | Format::Csv => false,
    }
}

fn print_summary(args: &Args, summary: &Summary) -> Result<()> {
    let mut stdout = Output::stdout(args.color);
    let terminal = stdout.terminal;
    stdout.write(|out| summary.write(out, terminal))?;
    stdout.commit()
}

fn check(
    policy: &Policy,
    settings: &Settings,
    baseline: Option<&Baseline>,
    input: &Input,
    origin: Origin,
    loaded: Loaded,
) -> (Status, FileReport, Option<Verdict>) {
    let nothing = Source::decode([]);
    let (mut checked, source) = match loaded {
        Ok(source) => (loadcheck_check::check_without_positions(source, &policy.options), source),
        Err(error) => (Checked::unread(error), &nothing),
    };
    policy.set_severities(&mut checked.findings);
    let verdict = baseline.map(|baseline| baseline.accept(input, &origin, &mut checked, &policy.options));
    let outcome = outcome(checked, source, policy.deny_warnings, settings);
    let (status, mut file) = (outcome.status, FileReport::new(origin, outcome, source, settings));
    file.configuration = input.config.as_ref().map(|config| config.name.clone());
    (status, file, verdict)
}

/// Works out only what the format will show.
fn outcome(checked: Checked, source: &Source, deny_warnings: bool, settings: &Settings) -> Outcome {
    let Checked { release, entities, mut findings, loading, overview, model } = checked;
    let status = Status::of(&findings, deny_warnings);

    let hierarchy = overview.and_then(|overview| Hierarchy::of(&overview, &findings, source.text()));
    let tallies = cap_repeats(&mut findings, settings.cap());
    locate(&mut findings, source);
    let identities =
        if settings.needs_identities() { identify(model.as_ref(), &findings) } else { Vec::new() };
    let release = release.map(|release| release.name());
    Outcome { release, entities, status, deny_warnings, loading, tallies, findings, identities, hierarchy }
}

/// A CI job may run in a subfolder, while its host resolves paths from the top of the checkout.
fn repository() -> PathBuf {
    let checkout = ["GITHUB_WORKSPACE", "CI_PROJECT_DIR"].into_iter().find_map(std::env::var_os);
    checkout.map_or_else(|| std::env::current_dir().unwrap_or_default(), PathBuf::from)
}
