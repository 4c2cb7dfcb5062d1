//! `--fix-diff`: shows what mending would change. Only the diff goes to the output, so that `patch` can read it.

use std::io;

use loadcheck_check::CATALOG;
use loadcheck_diagnostics::Status;
use loadcheck_mend::{Outcome, mend_file};
use loadcheck_report::escape::printable;
use loadcheck_report::{Format, Origin, Settings, Summary, Terminal, write_diff};
use loadcheck_spf::{Encoding, Source};

use super::args::Args;
use super::error::{Error, Result};
use super::input::Input;
use super::judge::Judge;
use super::output::Output;
use super::{aside, batch, discover, mend, protect};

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
    let compute = |input: &Input, models| {
        let mut results = Vec::new();
        let file = mend_file(models, &judge.options(input), |outcome| {
            results.push(Ok((diff(input, &outcome), mend::judged(&judge, input, outcome))));
        });
        results.extend(file.err().map(|cause| Err(Error::file("mend", &input.path, cause))));
        results
    };
    let (mut summary, mut status) = (Summary::default(), Status::Passed);
    summary.configurations = configurations;
    batch::by_file(args, &inputs, compute, |result| {
        let (diff, judged) = result?;
        status = status.max(judged.status);
        summary.add(&judged.file);
        match output.is_live {
            // A model may hold what a terminal would obey.
            true => output.write(|out| {
                String::from_utf8_lossy(&diff)
                    .lines()
                    .try_for_each(|line| writeln!(out, "{}", printable(line)))
            }),
            false => output.write(|out| out.write_all(&diff)),
        }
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

fn diff(input: &Input, outcome: &Outcome) -> Vec<u8> {
    let (mut diff, origin) =
        (Vec::new(), Origin { path: input.path.clone(), member: outcome.name.clone(), modified: None });
    if let Some((old, new)) = outcome.original.zip(outcome.bytes) {
        let original = Source::decode(old.clone());
        // No tool takes a diff in UTF-16.
        let [old, new] = match original.encoding() {
            Encoding::Utf16 => [original.written(), outcome.source.written()],
            _ => [old.as_ref(), new.as_ref()],
        };
        // Writing to memory cannot fail.
        let _ = write_diff(&mut diff, &origin.name(), old, new);
    }
    diff
}
