//! `--fix-diff`: shows what mending would change. Only the diff goes to the output, so that `patch` can read it.

use std::io;
use std::path::{Component, Path, PathBuf};

use loadcheck_diagnostics::Status;
use loadcheck_jobs::{Check, Diff, DiffTarget, ReportSettings, Run, report_settings};
use loadcheck_report::escape::printable;
use loadcheck_report::{DiffForm, Format};

use crate::command::args::Args;
use crate::command::error::{Error, Result};
use crate::command::reading::discover;
use crate::command::reading::model_file::ModelFile;
use crate::command::writing::output::Output;
use crate::command::writing::protect;
use crate::command::{aside, batch, paths};

pub fn run(args: &Args) -> Result<Status> {
    let discover::Found { files, configurations, .. } = discover::search(args)?;
    protect::check_destinations(args, &files)?;
    let mut output = Output::open(args.output.as_deref(), args.color)?;
    // Only the counts of the findings are shown.
    let report = ReportSettings { max_per_rule: Some(1), ..report_settings(Format::Concise) };
    let (settings, working_folder) = (args.settings(), &paths::resolve(Path::new(".")));
    let form = if output.is_live { DiffForm::Readable } else { DiffForm::Exact };
    let diffs = |file: &ModelFile, input| {
        let path = &path_in_diff(file, working_folder);
        (
            Check::new(&settings, &report).diff(input, &DiffTarget { path, working_folder, form }),
            is_inside(path),
        )
    };
    let mut run = Run::default();
    run.summary.configurations = configurations;
    batch::run(args, &files, diffs, |file, (diffs, is_inside)| {
        for diff in diffs {
            let Diff { text, model } = diff.map_err(|cause| Error::file("mend", &file.path, cause))?;
            run.add(model);
            if !is_inside && !text.is_empty() && form == DiffForm::Exact {
                let name = file.path.display();
                aside::tell(&printable(&format!(
                    "note: git apply and patch do not reach {name} from here; make the diff in a folder that holds it"
                )));
            }
            output.write(|out| out.write_all(&text))?;
        }
        Ok(())
    })?;
    output.commit()?;
    if args.quiet {
        aside::name_configurations(args, &run.summary.configurations);
        for note in &run.summary.mending_setbacks {
            aside::tell(note);
        }
    } else {
        // A closed standard error changes no verdict.
        let _ = run.summary.write_closing(&mut io::stderr(), report.terminal);
    }
    Ok(run.status)
}

/// From the working directory, where both tools start. They follow no links, so the real place is named if it can be.
fn path_in_diff(file: &ModelFile, working_folder: &Path) -> PathBuf {
    let from = |folder: &Path, path| paths::relative_to(&paths::absolute(folder), &paths::absolute(path));
    let real = from(working_folder, &file.resolved);
    let as_given = from(Path::new("."), &file.path);
    if is_inside(&real) || !is_inside(&as_given) { real } else { as_given }
}

/// Neither tool patches a file that is not.
fn is_inside(path: &Path) -> bool {
    path.components().all(|part| matches!(part, Component::Normal(_)))
}
