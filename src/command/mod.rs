//! From arguments to an exit code.

mod access;
mod args;
mod aside;
mod baseline;
mod batch;
mod check;
mod compare;
mod config;
mod copies;
mod copy;
mod diff_name;
mod discover;
mod error;
mod expand;
mod exports;
mod fix_command;
mod fix_diff;
mod globs;
mod input;
mod interruption;
mod judge;
mod loads;
mod mend;
mod ordered;
mod output;
mod pairing;
mod path_list;
mod paths;
mod protect;
mod reference;
mod saved_text;
mod stamp;
mod temporary;
mod wildcard;

use std::process::ExitCode;

use args::Args;
use clap::Parser;
use error::Error;
use loadcheck_diagnostics::Status;
use loadcheck_report::escape::printable;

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
        if let Error::Message(message) = error {
            aside::tell(&format!("error: {}", printable(&message)));
        }
        Status::Unchecked
    });
    ExitCode::from(match status {
        Status::Passed => 0,
        Status::Failed => 1,
        Status::Unchecked => 2,
    })
}
