//! Computes something for each model, in parallel, and hands the results over in path order.

use std::io::{self, IsTerminal};

use std::panic::{AssertUnwindSafe, catch_unwind};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use loadcheck_input::{Models, ReadError};
use loadcheck_report::Origin;

use loadcheck_spf::Source;

use super::args::Args;
use super::error::{Error, Result};
use super::input::Input;
use super::{ordered, paths};

/// A model's text, or why there is none.
pub type Loaded<'a> = std::result::Result<&'a Source, ReadError>;

/// Only `-j` files are in memory at a time, so `compute` should return no more than the report needs.
pub fn run<T: Send>(
    args: &Args,
    inputs: &[Input],
    compute: impl Fn(&Input, Origin, Loaded) -> T + Sync,
    consume: impl FnMut(T) -> Result<()>,
) -> Result<()> {
    by_file(args, inputs, |input, models| for_each_model(args, input, models, &compute), consume)
}

/// As [`run`], for work that takes all the models of a file together.
pub fn by_file<T: Send>(
    args: &Args,
    inputs: &[Input],
    compute: impl Fn(&Input, Models) -> Vec<T> + Sync,
    mut consume: impl FnMut(T) -> Result<()>,
) -> Result<()> {
    set_up_threads(args, inputs)?;
    let progress = progress_bar(args, inputs.len());
    let shares_terminal = progress.is_some() && args.output.is_none() && io::stdout().is_terminal();
    let of_input = |input: &Input| {
        catch_unwind(AssertUnwindSafe(|| compute(input, open(input)))).unwrap_or_else(|_| {
            let help = "this is a bug in ifc-loadcheck; please report it with the message on standard error";
            let error = ReadError::unreadable("an internal error stopped the check of this file", help);
            compute(input, Models::in_bytes(Err(error)))
        })
    };
    ordered::map(inputs, of_input, |results| {
        let consume_all = || results.into_iter().try_for_each(&mut consume);
        progress.iter().for_each(|bar| bar.inc(1));
        match &progress {
            Some(bar) if shares_terminal => bar.suspend(consume_all),
            _ => consume_all(),
        }
    })
}

/// The calling thread is one of the pool's. For one small file without `-j`, rayon starts a pool only if the file needs it.
fn set_up_threads(args: &Args, inputs: &[Input]) -> Result<()> {
    /// The same as a main thread's, so that no file passes alone and overflows the stack in a batch.
    const STACK_BYTES: usize = 8 << 20;
    const WORTH_THREADS: u64 = 512 << 10;

    let jobs = args.jobs.map_or(0, usize::from);
    let is_large = |input: &Input| input.path.metadata().is_ok_and(|file| file.len() > WORTH_THREADS);
    if jobs == 0 && inputs.len() < 2 && !inputs.iter().any(is_large) {
        return Ok(());
    }
    let pool = rayon::ThreadPoolBuilder::new().num_threads(jobs).stack_size(STACK_BYTES).use_current_thread();
    // Only an error of the system has a source. Any other says that a pool is running already, which will do.
    match pool.build_global() {
        Err(error) if std::error::Error::source(&error).is_some() => {
            Err(Error::new(format!("cannot start the threads: {error}")))
        }
        _ => Ok(()),
    }
}

fn progress_bar(args: &Args, files: usize) -> Option<ProgressBar> {
    if args.quiet || files < 2 || !io::stderr().is_terminal() {
        return None;
    }
    let style = ProgressStyle::with_template("Checking {wide_bar} {pos}/{len} files, {eta} left").ok()?;
    Some(ProgressBar::new(files as u64).with_style(style).with_finish(ProgressFinish::AndClear))
}

fn open(input: &Input) -> Models {
    match &input.obstacle {
        Some(error) => Models::in_bytes(Err(error.clone())),
        None if paths::is_dash(&input.path) => Models::in_stream(io::stdin().lock()),
        None => Models::in_file(&input.path),
    }
}

pub fn for_each_model<T>(
    args: &Args,
    input: &Input,
    models: Models,
    compute: impl Fn(&Input, Origin, Loaded) -> T,
) -> Vec<T> {
    let (modified, release) = (models.modified, input.policy(args).options.release);
    let results = models.map(|model| {
        let origin = Origin { path: input.path.clone(), member: model.name, modified };
        match model.bytes {
            Ok(bytes) => compute(input, origin, Ok(&loadcheck_xml::decode(bytes, release))),
            Err(error) => compute(input, origin, Err(error)),
        }
    });
    results.collect()
}

#[cfg(test)]
mod tests {
    use clap::Parser;

    use super::*;
    use crate::command::discover;

    #[test]
    fn a_panic_costs_one_file_only() {
        let args =
            Args::parse_from(["ifc-loadcheck", "-q", "examples/frame-sound.ifc", "examples/frame.ifc"]);
        let compute = |input: &Input, _, loaded: Loaded| match loaded {
            Ok(_) if input.path.ends_with("frame-sound.ifc") => panic!("a bug"),
            Ok(_) => "checked",
            Err(error) => loadcheck_check::Checked::unread(error).findings[0].code,
        };
        let mut results = Vec::new();
        let consume = |result| {
            results.push(result);
            Ok(())
        };
        run(&args, &discover::search(&args).unwrap().inputs, compute, consume).unwrap();
        assert_eq!(results, ["file/unreadable", "checked"]);
    }
}
