//! Runs a job on each file, in parallel, and hands the results over in path order.

use std::io::{self, IsTerminal};
use std::panic::{AssertUnwindSafe, catch_unwind};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use loadcheck_input::ReadError;
use loadcheck_jobs::Input;

use super::args::Args;
use super::error::{Error, Result};
use super::ordered;
use super::reading::model_file::ModelFile;

/// Only `-j` files are in memory at a time, so `job` should return no more than the report needs.
pub fn run<'f, T: Send>(
    args: &Args,
    files: &'f [ModelFile],
    job: impl Fn(&ModelFile, Input) -> T + Sync,
    mut consume: impl FnMut(&ModelFile, T) -> Result<()>,
) -> Result<()> {
    set_up_threads(args, files)?;
    let progress = progress_bar(args, files.len());
    let shares_terminal = progress.is_some() && args.output.is_none() && io::stdout().is_terminal();
    let of_file = |file: &'f ModelFile| {
        let result = catch_unwind(AssertUnwindSafe(|| job(file, file.read()))).unwrap_or_else(|_| {
            let help = "this is a bug in ifc-loadcheck; please report it with the message on standard error";
            job(
                file,
                file.unread(ReadError::unreadable("an internal error stopped the check of this file", help)),
            )
        });
        (file, result)
    };
    ordered::map(files, of_file, |(file, result)| {
        if let Some(bar) = &progress {
            bar.inc(1);
        }
        match &progress {
            Some(bar) if shares_terminal => bar.suspend(|| consume(file, result)),
            _ => consume(file, result),
        }
    })
}

/// The calling thread is one of the pool's. For one small file without `-j`, rayon starts a pool only if the file needs it.
fn set_up_threads(args: &Args, files: &[ModelFile]) -> Result<()> {
    /// The same as a main thread's, so that no file passes alone and overflows the stack in a batch.
    const STACK_BYTES: usize = 8 << 20;
    const WORTH_THREADS: u64 = 512 << 10;

    let jobs = args.jobs.map_or(0, usize::from);
    let is_large = |file: &ModelFile| file.path.metadata().is_ok_and(|file| file.len() > WORTH_THREADS);
    if jobs == 0 && files.len() < 2 && !files.iter().any(is_large) {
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

#[cfg(test)]
mod tests {
    use clap::Parser;

    use super::*;
    use crate::command::reading::discover;

    #[test]
    fn a_panic_costs_one_file_only() {
        let args =
            Args::parse_from(["ifc-loadcheck", "-q", "examples/frame-sound.ifc", "examples/frame.ifc"]);
        let job = |_: &ModelFile, input: Input| match input.bytes {
            Ok(_) if input.name.ends_with("frame-sound.ifc") => panic!("a bug"),
            Ok(_) => "checked",
            Err(error) => loadcheck_check::Checked::unread(error).findings[0].code,
        };
        let mut results = Vec::new();
        let consume = |_: &ModelFile, result| {
            results.push(result);
            Ok(())
        };
        run(&args, &discover::search(&args).unwrap().files, job, consume).unwrap();
        assert_eq!(results, ["file/unreadable", "checked"]);
    }
}
