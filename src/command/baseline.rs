//! The files of `--baseline` and `--write-baseline`.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use clap::ColorChoice;
use loadcheck_jobs::{Baseline, Disk};

use super::args::Args;
use super::error::{Error, Result};
use super::paths;
use super::writing::output::Output;

const DISK: Disk = Disk {
    is_other_file: |path, model| path.exists() && !same_file::is_same_file(path, model).unwrap_or(false),
    is_deleted: |path| path.symlink_metadata().is_err_and(|error| error.kind() == ErrorKind::NotFound),
};

pub fn open(args: &Args) -> Result<Option<Baseline>> {
    let mut baseline = Baseline::new(DISK);
    if let Some(path) = &args.write_baseline {
        if paths::is_dash(path) {
            return Err(Error::new("--write-baseline needs a file name"));
        }
        baseline.record(folder_of(path, "write")?);
    }
    if let Some(path) = &args.baseline {
        let bytes = std::fs::read(path).map_err(|error| Error::file("read the baseline", path, error))?;
        baseline.read(&bytes, path, folder_of(path, "read")?).map_err(Error::new)?;
    }
    Ok((args.baseline.is_some() || args.write_baseline.is_some()).then_some(baseline))
}

pub fn write(path: &Path, text: &str) -> Result<()> {
    let mut output = Output::open(Some(path), ColorChoice::Never)?;
    output.write(|out| out.write_all(text.as_bytes()))?;
    output.commit()
}

fn folder_of(path: &Path, action: &str) -> Result<PathBuf> {
    paths::folder_of(path).canonicalize().map_err(|error| Error::file(action, path, error))
}
