//! A file that becomes another in one step, and that an error or an interruption removes.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

use super::access;
use super::interruption::on_interruption;
use crate::command::paths;

/// Held while one of them is made, moved or removed, so that an interruption sees each or none.
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

pub struct Temporary {
    path: PathBuf,
    pub file: File,
    pub target: PathBuf,
}

fn unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Temporary {
    /// The target is where `path` leads. `original` is the file that this one will be a copy of.
    pub fn beside(path: &Path, original: Option<&Metadata>) -> io::Result<Self> {
        static WATCH: Once = Once::new();

        let target = paths::destination(path);
        if target.is_symlink() {
            return Err(io::Error::other("its links lead in a circle"));
        }
        if access::is_read_only(&target) {
            return Err(io::Error::other("it is read-only"));
        }
        WATCH.call_once(|| on_interruption(remove_all));
        let (mut unfinished, replaced) = (unfinished(), target.metadata().ok());
        let create = |path: &Path| access::create(path, replaced.as_ref(), original);
        let temporary =
            tempfile::Builder::new().prefix(".ifc-loadcheck-").make_in(paths::folder_of(&target), create)?;
        let (file, path) = temporary.keep()?;
        unfinished.push(path.clone());
        Ok(Self { path, file, target })
    }

    /// Puts it in the place of the target.
    pub fn persist(&self) -> io::Result<()> {
        self.sync()?;
        self.rename(&mut unfinished())
    }

    /// As [`Self::persist`], but the old file gets a new name, which is returned.
    pub fn persist_with_backup(&self) -> io::Result<PathBuf> {
        self.sync()?;
        let mut unfinished = unfinished();
        let backup = reserve_backup(&self.target)?;
        fs::rename(&self.target, &backup).inspect_err(|_| drop(fs::remove_file(&backup)))?;
        self.rename(&mut unfinished).inspect_err(|_| drop(fs::rename(&backup, &self.target)))?;
        Ok(backup)
    }

    /// Without this, a power cut soon after the rename could leave an empty file in place of the old one.
    fn sync(&self) -> io::Result<()> {
        match self.file.sync_all() {
            // Some network drives cannot.
            Err(error) if matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput) => Ok(()),
            synced => synced,
        }
    }

    fn rename(&self, unfinished: &mut Vec<PathBuf>) -> io::Result<()> {
        fs::rename(&self.path, &self.target)?;
        unfinished.retain(|path| *path != self.path);
        Ok(())
    }
}

impl Drop for Temporary {
    fn drop(&mut self) {
        for path in unfinished().extract_if(.., |path| *path == self.path) {
            let _ = fs::remove_file(path);
        }
    }
}

/// Creates the first of `a.ifc.bak`, `a.ifc.2.bak` and so on that is free, so that no other run can take it.
fn reserve_backup(target: &Path) -> io::Result<PathBuf> {
    let (mut backup, mut number) = (target.with_added_extension("bak"), 1_u64);
    while let Err(error) = File::create_new(&backup) {
        if backup.symlink_metadata().is_err() {
            return Err(error);
        }
        number += 1;
        backup = target.with_added_extension(format!("{number}.bak"));
    }
    Ok(backup)
}

/// Keeps the lock, so that no further file is begun before the process ends.
fn remove_all() -> MutexGuard<'static, Vec<PathBuf>> {
    let unfinished = unfinished();
    for path in unfinished.iter() {
        let _ = fs::remove_file(path);
    }
    unfinished
}
