//! The ordinary run: check every model, apply the baseline, write the report.

use std::path::PathBuf;

use loadcheck_report::{FileReport, Format, Origin, Settings, Status, Summary};
use loadcheck_rules::Checked;

use super::args::Args;
use super::baseline::{Baseline, Verdict};
use super::batch::{self, Loaded};
use super::config::Policy;
use super::discover::{self, Input};
use super::error::{Error, Result};
use super::output::Output;
use super::{paths, protect};

pub fn run(args: &Args) -> Result<Status> {
    let inputs = discover::inputs(args)?;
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
    };

    let (mut summary, mut all_checked) = (Summary::default(), false);
    let report = || {
        let mut reporter = settings.reporter().ok_or(Error::new("--format csv is for --loads only"))?;
        let (mut verdicts, mut latest) = (Vec::new(), None);
        output.write(|out| reporter.begin(out))?;
        let compute = |input: &Input, origin, loaded: Loaded| {
            check(&Policy::new(args, input), &settings, baseline.as_ref(), input, origin, loaded)
        };
        batch::run(args, &inputs, compute, |(file, verdict)| {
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
        if has_own_file && !args.quiet { print_summary(args, &summary) } else { Ok(()) }
    };
    match report() {
        // A run that was cut short may fail, but it must not pass.
        Err(Error::ClosedPipe) if all_checked || summary.status() != Status::Passed => Ok(summary.status()),
        outcome => outcome.map(|()| summary.status()),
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
) -> (FileReport, Option<Verdict>) {
    let (mut checked, text) = match loaded {
        Ok(source) => (loadcheck_rules::check_without_positions(source, &policy.options), source.text()),
        Err(finding) => (Checked::unread(*finding), &[][..]),
    };
    policy.set_severities(&mut checked.findings);
    let verdict = baseline.map(|baseline| baseline.accept(input, &origin, &mut checked, &policy.options));
    (FileReport::new(origin, checked, text, policy.deny_warnings, settings), verdict)
}

/// A CI job may run in a subfolder, while its host resolves paths from the top of the checkout.
fn repository() -> PathBuf {
    let checkout = ["GITHUB_WORKSPACE", "CI_PROJECT_DIR"].into_iter().find_map(std::env::var_os);
    checkout.map_or_else(|| std::env::current_dir().unwrap_or_default(), PathBuf::from)
}
