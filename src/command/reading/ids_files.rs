//! Reads each IDS once, however many options and configurations name it.

use std::collections::HashMap;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use loadcheck_jobs::{Ids, MAX_IDS_BYTES, read_ids};

use crate::command::error::{Error, Result};
use crate::command::paths;

#[derive(Default)]
pub struct IdsFiles(HashMap<PathBuf, Arc<Ids>>);

impl IdsFiles {
    /// `name` is what reports call it.
    pub fn read(&mut self, path: &Path, name: &Path) -> Result<Arc<Ids>> {
        let resolved = paths::resolve(path);
        if let Some(known) = self.0.get(&resolved) {
            return Ok(known.clone());
        }
        let mut bytes = Vec::new();
        File::open(path)
            .and_then(|file| file.take(MAX_IDS_BYTES as u64 + 1).read_to_end(&mut bytes))
            .map_err(|error| Error::file("read the IDS", name, error))?;
        let ids = read_ids(&bytes, name).map_err(Error::WithSnippet)?;
        self.0.insert(resolved, ids.clone());
        Ok(ids)
    }
}
