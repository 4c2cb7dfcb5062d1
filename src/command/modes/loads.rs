//! `--loads`: show the loading instead of checking.

use loadcheck_diagnostics::Status;
use loadcheck_jobs::{weigh, weigh_to_save};
use loadcheck_report::{Format, loads};

use crate::command::args::Args;
use crate::command::error::{Error, Result, ignore_closed_pipe};
use crate::command::reading::discover;
use crate::command::writing::output::Output;
use crate::command::writing::protect;
use crate::command::{aside, batch};

/// Findings do not count here. Only a file that could not be read whole keeps the run from passing.
pub fn run(args: &Args) -> Result<Status> {
    let discover::Found { files, configurations, .. } = discover::search(args)?;
    protect::check_destinations(args, &files)?;
    let mut output = Output::open(args.output.as_deref(), args.color)?;
    let settings = args.settings();
    let mut writer = loads::writer(args.format, output.terminal, settings.units, args.by_action).ok_or(
        Error::new(if args.by_action {
            "--by-action comes as --format csv"
        } else {
            "--loads comes as --format text, json or csv"
        }),
    )?;
    let weigh = if args.format == Format::Json { weigh_to_save } else { weigh };
    let mut status = Status::Passed;
    aside::name_configurations(args, &configurations);
    let show = || {
        if args.format == Format::Csv && output.is_file() {
            // Without a byte order mark Excel reads the file in the system's code page.
            output.write(|out| out.write_all("\u{feff}".as_bytes()))?;
        }
        output.write(|out| writer.begin(out))?;
        batch::run(
            args,
            &files,
            |_, input| weigh(input, &settings),
            |_, models| {
                for model in models {
                    status = status.max(model.status);
                    for line in model.loading.problem_lines() {
                        aside::tell(&format!("error: {line}"));
                    }
                    output.write(|out| writer.file(out, &model.loading))?;
                }
                Ok(())
            },
        )?;
        output.write(|out| writer.finish(out))?;
        output.commit()
    };
    ignore_closed_pipe(show())?;
    Ok(status)
}
