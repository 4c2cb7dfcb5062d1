//! One file to check, and the reading of it.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::SystemTime;

use loadcheck_input::{Bytes, ReadError};
use loadcheck_jobs::{Config, Input};

use crate::command::paths;

pub struct ModelFile {
    /// As it is reported; `-` for standard input.
    pub path: PathBuf,
    /// As configurations and baselines match it; see `paths::locate`.
    pub located: PathBuf,
    /// The file behind all links.
    pub resolved: PathBuf,
    pub config: Option<Arc<Config>>,
    /// Why it must not or cannot be opened, if that is known already.
    pub obstacle: Option<ReadError>,
}

impl ModelFile {
    pub fn read(&self) -> Input {
        match &self.obstacle {
            Some(error) => self.unread(error.clone()),
            None if paths::is_dash(&self.path) => {
                self.with((loadcheck_files::read_stream(std::io::stdin().lock()), None))
            }
            None => self.with(loadcheck_files::read(&self.path)),
        }
    }

    pub fn unread(&self, error: ReadError) -> Input {
        self.with((Err(error), None))
    }

    fn with(&self, (bytes, modified): (Bytes, Option<SystemTime>)) -> Input {
        #[cfg(target_os = "linux")]
        crate::allocator::expect_model(bytes.as_ref().map_or(0, |bytes| bytes.as_ref().len()));
        Input {
            name: self.path.clone(),
            place: self.located.clone(),
            config: self.config.clone(),
            modified,
            bytes,
        }
    }
}
