//! `--loads`: show the loading instead of checking.

use std::io::{self, Write};

use loadcheck_report::Status;
use loadcheck_report::loads::{self, Loading};
use loadcheck_rules::Checked;

use super::args::Args;
use super::batch::{self, Loaded};
use super::config::Policy;
use super::discover::{self, Input};
use super::error::{Error, Result};
use super::output::Output;
use super::protect;

/// Findings do not count here. Only a file that could not be read whole keeps the run from passing.
pub fn run(args: &Args) -> Result<Status> {
    let inputs = discover::inputs(args)?;
    protect::check_destinations(args, &inputs)?;
    let mut output = Output::open(args.output.as_deref(), args.color)?;
    let mut writer = loads::writer(args.format, output.terminal)
        .ok_or(Error::new("--loads comes as --format text, json or csv"))?;
    let read = |input: &Input, origin, loaded: Loaded| {
        let release = Policy::new(args, input).options.release;
        Loading::new(
            origin,
            loaded.map_or_else(|why| Checked::unread(*why), |source| loadcheck_rules::read(source, release)),
        )
    };
    let mut status = Status::Passed;
    let show = || {
        output.write(|out| writer.begin(out))?;
        batch::run(args, &inputs, read, |loading| {
            status = status.max(loading.status());
            for line in loading.problem_lines() {
                // `eprintln!` would panic if standard error is closed.
                let _ = writeln!(io::stderr(), "error: {line}");
            }
            output.write(|out| writer.file(out, &loading))
        })?;
        output.write(|out| writer.finish(out))?;
        output.commit()
    };
    match show() {
        Ok(()) | Err(Error::ClosedPipe) => Ok(status),
        Err(error) => Err(error),
    }
}
