//! `--loads`: show the loading instead of checking.

use loadcheck_check::Checked;
use loadcheck_diagnostics::Status;
use loadcheck_report::Format;
use loadcheck_report::loads::{self, Loading};

use super::args::Args;
use super::batch::{self, Loaded};
use super::error::{Error, Result, ignore_closed_pipe};
use super::input::Input;
use super::output::Output;
use super::{aside, discover, protect};

/// Findings do not count here. Only a file that could not be read whole keeps the run from passing.
pub fn run(args: &Args) -> Result<Status> {
    let discover::Found { inputs, configurations } = discover::search(args)?;
    protect::check_destinations(args, &inputs)?;
    let mut output = Output::open(args.output.as_deref(), args.color)?;
    let mut writer = loads::writer(args.format, output.terminal, args.unit_system(), args.by_action).ok_or(
        Error::new(if args.by_action {
            "--by-action comes as --format csv"
        } else {
            "--loads comes as --format text, json or csv"
        }),
    )?;
    let read = |input: &Input, origin, loaded: Loaded| {
        let release = input.policy(args).options.release;
        let read = loaded.map_or_else(Checked::unread, |source| loadcheck_check::read(source, release));
        Loading {
            origin,
            overview: read.overview,
            problems: read.findings,
            configuration: input.config.as_ref().map(|config| config.name.clone()),
        }
    };
    let mut status = Status::Passed;
    aside::name_configurations(args, &configurations);
    let show = || {
        if args.format == Format::Csv && output.is_file() {
            // Without a byte order mark Excel reads the file in the system's code page.
            output.write(|out| out.write_all("\u{feff}".as_bytes()))?;
        }
        output.write(|out| writer.begin(out))?;
        batch::run(args, &inputs, read, |loading| {
            status = status.max(Status::of(&loading.problems, false));
            for line in loading.problem_lines() {
                aside::tell(&format!("error: {line}"));
            }
            output.write(|out| writer.file(out, &loading))
        })?;
        output.write(|out| writer.finish(out))?;
        output.commit()
    };
    ignore_closed_pipe(show())?;
    Ok(status)
}
