//! The ordinary run: check or mend every model, apply the baseline, write the report.

use std::path::PathBuf;

use loadcheck_check::CATALOG;
use loadcheck_diagnostics::Status;
use loadcheck_report::{Format, Settings, Summary};

use super::args::Args;
use super::baseline::Baseline;
use super::copies::Copies;
use super::error::{Error, Result};
use super::input::Input;
use super::judge::{Judge, Judged};
use super::output::{Output, is_standard_output};
use super::{aside, batch, discover, fix_command, mend, protect};

pub fn run(args: &Args) -> Result<Status> {
    let discover::Found { inputs, configurations } = discover::search(args)?;
    protect::check_destinations(args, &inputs)?;
    let copies = args.fix_to.as_deref().map(|out| Copies::plan(args, out, &inputs)).transpose()?;
    let baseline = Baseline::open(args)?;
    let mut output = Output::open(args.output.as_deref(), args.color)?;
    if args.format == Format::Bcf && output.is_live {
        return Err(Error::new("a BCF report is a zip archive; name a file for it with -o report.bcf"));
    }
    let has_own_file = args.output.as_deref().is_some_and(|path| !is_standard_output(path));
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
        let judge = Judge { args, settings: &settings, baseline: baseline.as_ref() };
        let compute = |input: &Input, models| match &copies {
            Some(copies) => mend::into_copy(&judge, input, models, copies),
            None => batch::for_each_model(args, input, models, |input, origin, loaded| {
                Ok(judge.check(input, origin, loaded))
            }),
        };
        batch::by_file(args, &inputs, compute, |judged| {
            let Judged { status: of_file, file, verdict } = judged?;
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
        if summary.fixable() > 0 {
            summary.fix_command = fix_command::suggest(args, &inputs);
        }
        output.write(|out| reporter.finish(out, &summary))?;
        output.commit()?;
        if !shows_summary(args, has_own_file) {
            summary.mending_setbacks.iter().for_each(|note| aside::tell(note));
        }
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

/// A CI job may run in a subfolder, while its host resolves paths from the top of the checkout.
fn repository() -> PathBuf {
    let checkout = ["GITHUB_WORKSPACE", "CI_PROJECT_DIR"].into_iter().find_map(std::env::var_os);
    checkout.map_or_else(|| std::env::current_dir().unwrap_or_default(), PathBuf::from)
}
