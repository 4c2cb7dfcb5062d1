//! The ordinary run: check or mend every model, apply the baseline, write the report.

use std::path::PathBuf;

use loadcheck_diagnostics::{Category, Status};
use loadcheck_jobs::{Check, Input, Judged, ReportSettings, Run, Settings, report_settings};
use loadcheck_report::{Format, Repository, Summary};

use super::fix_command;
use crate::command::args::Args;
use crate::command::error::{Error, Result};
use crate::command::reading::discover;
use crate::command::reading::model_file::ModelFile;
use crate::command::writing::copies::Copies;
use crate::command::writing::output::{Output, is_standard_output};
use crate::command::writing::{copy, protect};
use crate::command::{aside, baseline, batch, paths};

pub fn run(args: &Args) -> Result<Status> {
    let discover::Found { files, configurations, ids } = discover::search(args)?;
    refuse_idle_selection(args, &files)?;
    protect::check_destinations(args, &files)?;
    let copies = args.fix_to.as_deref().map(|out| Copies::plan(args, out, &files)).transpose()?;
    let baseline = baseline::open(args)?;
    let mut output = Output::open(args.output.as_deref(), args.color)?;
    if args.format == Format::Bcf && output.is_live {
        return Err(Error::new("a BCF report is a zip archive; name a file for it with -o report.bcf"));
    }
    let has_own_file = args.output.as_deref().is_some_and(|path| !is_standard_output(path));
    let form = ReportSettings {
        max_per_rule: args.max_per_rule,
        quiet: args.quiet && !has_own_file,
        terminal: output.terminal,
        repository: repository(),
        ..report_settings(args.format)
    };
    let settings = Settings { ids, ..args.settings() };
    let check = Check { baseline: baseline.as_ref(), ..Check::new(&settings, &form) };

    let (mut run, mut all_checked) = (Run::default(), false);
    if !shows_summary(args, has_own_file) {
        aside::name_configurations(args, &configurations);
    }
    run.summary.configurations = configurations;
    let report = || {
        let mut reporter = form.reporter().ok_or(Error::new("--format csv is for --loads only"))?;
        output.write(|out| reporter.begin(out))?;
        let job = |file: &ModelFile, input| match &copies {
            Some(copies) => mend(&check, file, input, copies),
            None => Ok(check.file(input)),
        };
        let mut latest = None;
        batch::run(args, &files, job, |_, models| {
            for judged in models? {
                let part = latest.insert(run.add(judged));
                output.write(|out| reporter.file(out, part))?;
            }
            Ok(())
        })?;
        // The process is about to end, which frees a million findings faster than dropping them does.
        std::mem::forget(latest);
        run.close(check.baseline);
        if let Some((path, text)) = args.write_baseline.as_ref().zip(run.new_baseline.as_ref()) {
            baseline::write(path, text)?;
        }
        all_checked = true;
        if run.summary.fixable() > 0 {
            run.summary.fix_command = fix_command::suggest(args, &files);
        }
        output.write(|out| reporter.finish(out, &run.summary))?;
        output.commit()?;
        if !shows_summary(args, has_own_file) {
            for note in &run.summary.mending_setbacks {
                aside::tell(note);
            }
        }
        if let Some(markdown) = reporter.job_summary(&run.summary) {
            aside::add_to_job_summary(&markdown);
        }
        if has_own_file && !args.quiet { print_summary(args, &run.summary) } else { Ok(()) }
    };
    match report() {
        // A run that was cut short may fail, but it must not pass.
        Err(Error::ClosedPipe) if all_checked || run.status != Status::Passed => Ok(run.status),
        outcome => outcome.map(|()| run.status),
    }
}

/// A run that checks nothing must not pass.
fn refuse_idle_selection(args: &Args, files: &[ModelFile]) -> Result<()> {
    let has_ids = !args.ids.is_empty()
        || files.iter().any(|file| file.config.as_ref().is_some_and(|config| config.names_ids()));
    let mut selectors = args.select.iter().chain(&args.extend_select);
    if !has_ids && !args.select.is_empty() && selectors.all(|selector| selector.is_within(Category::Ids)) {
        return Err(Error::new(
            "only the checks of an IDS are selected, but there is none; name one with --ids FILE",
        ));
    }
    Ok(())
}

fn mend(check: &Check, file: &ModelFile, input: Input, copies: &Copies) -> Result<Vec<Judged>> {
    let path = copies.of(file);
    let mut mended = check.mend(input, path).map_err(|cause| Error::file("write", path, cause))?;
    if let Some(content) = mended.copy.take() {
        let backup = copy::write(path, file, content.as_ref(), copies.replaces)?;
        mended.saved_as(path, backup.as_deref());
    }
    Ok(mended.models)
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
fn repository() -> Repository {
    let checkout = ["GITHUB_WORKSPACE", "CI_PROJECT_DIR"].into_iter().find_map(std::env::var_os);
    let root = checkout.map_or_else(|| std::env::current_dir().unwrap_or_default(), PathBuf::from);
    Repository { root, absolute: paths::absolute }
}
