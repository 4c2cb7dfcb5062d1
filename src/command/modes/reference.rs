//! The modes that check no model: `--list-rules`, `--explain`, `--completions` and `--man`.

use std::io::{self, Write};

use clap::CommandFactory;
use loadcheck_check::CATALOG;
use loadcheck_diagnostics::{Entry, Status};
use loadcheck_engine::Selection;
use loadcheck_jobs::parse_selector;
use loadcheck_report::{Format, Terminal, reference};

use crate::command::args::{Args, JOBS};
use crate::command::error::{Error, Result, ignore_closed_pipe};
use crate::command::writing::output::Output;
use crate::command::writing::protect;

pub fn run(args: &Args) -> Result<Status> {
    protect::check_destinations(args, &[])?;
    let mut output = Output::open(args.output.as_deref(), args.color)?;
    let terminal = output.terminal;
    let mode = &args.reference;
    let written = if mode.list_rules {
        let entries = entries(&args.settings().selection);
        match args.format {
            Format::Text => output.write(|out| reference::write_list(out, &entries, terminal)),
            Format::Json => output.write(|out| reference::write_list_as_json(out, &entries)),
            _ => Err(Error::new("--list-rules comes as --format text or json")),
        }
    } else if args.format != Format::Text {
        Err(Error::new("--format does not apply to --explain, --completions or --man"))
    } else if let Some(code) = &mode.explain {
        let selector = parse_selector(code).map_err(Error::new)?;
        let entries = entries(&Selection { select: vec![selector], ..Selection::default() });
        output.write(|out| explain(out, &entries, terminal))
    } else if let Some(shell) = mode.completions {
        // The generator panics if it cannot write.
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut Args::command(), "ifc-loadcheck", &mut script);
        output.write(|out| out.write_all(&script))
    } else {
        output.write(|out| clap_mangen::Man::new(Args::command().long_about(JOBS)).render(out))
    };
    ignore_closed_pipe(written.and_then(|()| output.commit()))?;
    Ok(Status::Passed)
}

fn entries(selection: &Selection) -> Vec<&'static Entry> {
    CATALOG.entries().iter().filter(|entry| selection.describes(entry)).collect()
}

fn explain(out: &mut dyn Write, entries: &[&Entry], terminal: Terminal) -> io::Result<()> {
    for (index, entry) in entries.iter().enumerate() {
        if index > 0 {
            writeln!(out)?;
        }
        reference::write_explanation(out, entry, terminal)?;
    }
    Ok(())
}
