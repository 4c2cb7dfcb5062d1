//! `--fix-diff`: shows what mending would change. Only the diff goes to the output, so that `patch` can read it.

use std::io;
use std::path::Path;

use loadcheck_check::CATALOG;
use loadcheck_diagnostics::Status;
use loadcheck_mend::{Outcome, mend_file};
use loadcheck_report::escape::printable;
use loadcheck_report::{DiffForm, Format, Settings, Summary, Terminal, write_diff};
use loadcheck_spf::{Encoding, Source};

use super::args::Args;
use super::error::{Error, Result};
use super::input::Input;
use super::judge::Judge;
use super::output::Output;
use super::{aside, batch, diff_name, discover, mend, paths, protect};

pub fn run(args: &Args) -> Result<Status> {
    let discover::Found { inputs, configurations } = discover::search(args)?;
    protect::check_destinations(args, &inputs)?;
    let mut output = Output::open(args.output.as_deref(), args.color)?;
    let terminal = Terminal { color: false, width: None };
    let settings = Settings {
        format: Format::Concise,
        max_per_rule: Some(1),
        quiet: true,
        terminal,
        repository: Default::default(),
        catalog: || CATALOG.entries(),
    };
    let judge = Judge { args, settings: &settings, baseline: None };
    let working_folder = paths::resolve(Path::new("."));
    let form = if output.is_live { DiffForm::Readable } else { DiffForm::Exact };
    let compute = |input: &Input, models| {
        let mut results = Vec::new();
        let file = mend_file(models, &judge.options(input), |outcome| {
            results.push(Ok((
                diff(input, &outcome, &working_folder, form),
                mend::judged(&judge, input, outcome),
            )));
        });
        results.extend(file.err().map(|cause| Err(Error::file("mend", &input.path, cause))));
        results
    };
    let (mut summary, mut status) = (Summary::default(), Status::Passed);
    summary.configurations = configurations;
    batch::by_file(args, &inputs, compute, |result| {
        let ((diff, note), judged) = result?;
        status = status.max(judged.status);
        summary.add(&judged.file);
        if let Some(note) = note.filter(|_| form == DiffForm::Exact) {
            aside::tell(&printable(&note));
        }
        output.write(|out| out.write_all(&diff))
    })?;
    output.commit()?;
    if args.quiet {
        aside::name_configurations(args, &summary.configurations);
        summary.mending_setbacks.iter().for_each(|note| aside::tell(note));
    } else {
        // A closed standard error changes no verdict.
        let _ = summary.write_closing(&mut io::stderr(), terminal);
    }
    Ok(status)
}

/// With the reason why no tool will apply it, if there is one.
fn diff(
    input: &Input,
    outcome: &Outcome,
    working_folder: &Path,
    form: DiffForm,
) -> (Vec<u8>, Option<String>) {
    let Some((old, new)) = outcome.original.zip(outcome.bytes) else { return Default::default() };
    let mut path = if paths::is_dash(&input.path) {
        input.path.clone()
    } else {
        diff_name::path_of(input, working_folder)
    };
    let is_inside = diff_name::is_inside(&path);
    if let Some(member) = &outcome.name {
        path.as_mut_os_string().push(format!("/{member}"));
    }
    let names = diff_name::header_names(&path, working_folder);
    let original = Source::decode(old.clone());
    // No tool takes a diff in UTF-16.
    let texts = match original.encoding() {
        Encoding::Utf16 => [original.written(), outcome.source.written()],
        _ => [old.as_ref(), new.as_ref()],
    };
    let mut diff = Vec::new();
    // Writing to memory cannot fail.
    let _ = write_diff(&mut diff, [&names[0], &names[1]], texts, form);
    let note = (!is_inside && !diff.is_empty()).then(|| {
        let name = input.path.display();
        format!(
            "note: git apply and patch do not reach {name} from here; make the diff in a folder that holds it"
        )
    });
    (diff, note)
}
