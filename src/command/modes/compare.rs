//! `--compare`: show what became of the loads of an earlier export.

use std::collections::BTreeSet;
use std::path::Path;

use loadcheck_diagnostics::Status;
use loadcheck_jobs::{Compare, Comparisons, DEFAULT_TOLERANCE};
use loadcheck_report::Format;
use loadcheck_report::compare::{job_summary, writer};

use crate::command::args::Args;
use crate::command::error::{Error, Result, ignore_closed_pipe};
use crate::command::reading::discover;
use crate::command::reading::model_file::ModelFile;
use crate::command::writing::output::Output;
use crate::command::writing::protect;
use crate::command::{aside, batch, paths};

pub fn run(args: &Args, old: &Path) -> Result<Status> {
    let write = writer(args.format)
        .ok_or(Error::new("--compare comes as --format text, json, html, bcf or github"))?;
    if paths::is_dash(old) && args.paths.iter().chain(&args.files_from).any(|path| paths::is_dash(path)) {
        return Err(Error::new("standard input cannot hold both sides of --compare"));
    }
    let (olds, news) = (
        discover::search(&Args { paths: vec![old.to_owned()], files_from: None, ..args.clone() })?,
        discover::search(args)?,
    );
    let old_count = olds.files.len();
    let files: Vec<ModelFile> = olds.files.into_iter().chain(news.files).collect();
    protect::check_destinations(args, &files)?;
    let mut output = Output::open(args.output.as_deref(), args.color)?;
    if args.format == Format::Bcf && output.is_live {
        return Err(Error::new("a BCF report is a zip archive; name a file for it with -o report.bcf"));
    }
    let configurations = BTreeSet::from_iter(olds.configurations.into_iter().chain(news.configurations));
    aside::name_configurations(args, &Vec::from_iter(configurations));

    let compare = Compare {
        settings: &args.settings(),
        format: args.format,
        tolerance: args.tolerance.unwrap_or(DEFAULT_TOLERANCE),
        old_folder: Some(old).filter(|old| old.is_dir()),
        new_folder: match &args.paths[..] {
            [only] if only.is_dir() => Some(only),
            _ => None,
        },
        new_is_complete: args.files_from.is_some()
            || args.paths.iter().any(|path| !path.is_file() && !paths::is_dash(path)),
    };
    // One side after the other, so that two large models are never in memory together.
    let (old_files, new_files) = files.split_at(old_count);
    let (mut olds, mut news) = (Vec::new(), Vec::new());
    batch::run(
        args,
        old_files,
        |_, input| compare.read_old(input),
        |file, models| {
            olds.extend(models.map_err(|why| Error::file("compare with", &file.path, why))?);
            Ok(())
        },
    )?;
    batch::run(
        args,
        new_files,
        |_, input| compare.read_new(input),
        |_, models| {
            news.extend(models);
            Ok(())
        },
    )?;
    let Comparisons { pairs, status } = compare.finish(olds, news);

    if args.format == Format::Github {
        aside::add_to_job_summary(&job_summary(&pairs));
    }
    let terminal = output.terminal;
    let report = || {
        output.write(|out| write(out, &pairs, terminal))?;
        let is_file = output.is_file();
        output.commit()?;
        let (mut stdout, Some(write)) =
            (Output::stdout(args.color), writer(Format::Text).filter(|_| is_file && !args.quiet))
        else {
            return Ok(());
        };
        let terminal = stdout.terminal;
        stdout.write(|out| write(out, &pairs, terminal))?;
        stdout.commit()
    };
    ignore_closed_pipe(report())?;
    // The program ends here, and freeing every part of two large models would only delay that.
    std::mem::forget(pairs);
    Ok(status)
}
