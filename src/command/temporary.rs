//! A file that becomes another in one step, and that an error or Ctrl-C removes.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

use super::paths;

/// Held while one of them is made, moved or removed, so that an interruption sees each or none.
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

pub struct Temporary {
    path: PathBuf,
    pub target: PathBuf,
}

fn unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Temporary {
    pub fn beside(target: PathBuf, existing: Option<fs::Metadata>) -> io::Result<(File, Self)> {
        static WATCH: Once = Once::new();
        WATCH.call_once(watch_for_interruption);
        let mut unfinished = unfinished();
        // Created like any other file. A usual temporary file could be read by its owner only.
        let create = |path: &Path| File::create_new(path);
        let temporary =
            tempfile::Builder::new().prefix(".ifc-loadcheck-").make_in(paths::folder_of(&target), create)?;
        if let Some(existing) = existing {
            temporary.as_file().set_permissions(existing.permissions())?;
        }
        let (file, path) = temporary.keep()?;
        unfinished.push(path.clone());
        Ok((file, Self { path, target }))
    }

    pub fn persist(&self) -> io::Result<()> {
        let mut unfinished = unfinished();
        fs::rename(&self.path, &self.target)?;
        unfinished.retain(|path| *path != self.path);
        Ok(())
    }
}

impl Drop for Temporary {
    fn drop(&mut self) {
        unfinished().extract_if(.., |path| *path == self.path).for_each(|path| drop(fs::remove_file(path)));
    }
}

/// Keeps the lock, so that no further file is begun before the process ends.
fn remove_all() -> MutexGuard<'static, Vec<PathBuf>> {
    let unfinished = unfinished();
    unfinished.iter().for_each(|path| drop(fs::remove_file(path)));
    unfinished
}

/// If the system refuses, the run goes on without it.
#[cfg(unix)]
fn watch_for_interruption() {
    use signal_hook::consts::{SIGINT, SIGTERM, SIGXFSZ};
    use signal_hook::iterator::Signals;

    let (started, has_started) = std::sync::mpsc::channel();
    let watch = move || {
        // Once SIGXFSZ is caught, a write beyond the size limit fails like one on a full disk.
        let signals = Signals::new([SIGINT, SIGTERM, SIGXFSZ]);
        let _ = started.send(());
        if let Some(signal) = signals.ok().and_then(|mut all| all.forever().find(|&it| it != SIGXFSZ)) {
            let _lock = remove_all();
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    };
    let _ = std::thread::Builder::new().spawn(watch).map(|_| has_started.recv());
}

#[cfg(windows)]
fn watch_for_interruption() {
    const STATUS_CONTROL_C_EXIT: u32 = 0xC000_013A;
    let _ = ctrlc::set_handler(|| {
        let _lock = remove_all();
        std::process::exit(STATUS_CONTROL_C_EXIT.cast_signed());
    });
}
