//! From arguments to an exit code.

mod args;
mod aside;
mod baseline;
mod batch;
mod error;
mod modes;
mod ordered;
mod paths;
mod reading;
mod writing;

use std::process::ExitCode;

use args::Args;
use clap::Parser;
use error::Error;
use loadcheck_diagnostics::Status;
use loadcheck_report::escape::printable;
use modes::{check, compare, fix_diff, loads, reference};

pub fn main() -> ExitCode {
    let args = Args::parse();
    let outcome = if args.reference.is_wanted() {
        reference::run(&args)
    } else if let Some(old) = &args.compare {
        compare::run(&args, old)
    } else if args.fix_diff {
        fix_diff::run(&args)
    } else if args.loads {
        loads::run(&args)
    } else {
        check::run(&args)
    };
    let status = outcome.unwrap_or_else(|error| {
        match error {
            Error::Message(message) => aside::tell(&format!("error: {}", printable(&message))),
            Error::WithSnippet(lines) => aside::tell(&format!("error: {lines}")),
            Error::ClosedPipe => {}
        }
        Status::Unchecked
    });
    ExitCode::from(match status {
        Status::Passed => 0,
        Status::Failed => 1,
        Status::Unchecked => 2,
    })
}
