//! Finds the nearest ifc-loadcheck.toml.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use loadcheck_jobs::{CONFIG_NAME, Config};

use super::ids_files::IdsFiles;
use crate::command::error::{Error, Result};
use crate::command::paths;

/// The configuration of each folder. Every file is read once.
pub struct Configs {
    /// From `--config`, for every folder.
    chosen: Option<Arc<Config>>,
    nearest: HashMap<PathBuf, Option<Arc<Config>>>,
    working_folder: PathBuf,
    ids_files: IdsFiles,
}

impl Configs {
    pub fn new(chosen: Option<&Path>, mut ids_files: IdsFiles) -> Result<Self> {
        Ok(Self {
            chosen: chosen.map(|path| read(path, path, &mut ids_files)).transpose()?,
            nearest: HashMap::new(),
            working_folder: Path::new(".").canonicalize().unwrap_or_default(),
            ids_files,
        })
    }

    /// The nearest configuration in or above `folder`; failing that, in or above the working directory.
    pub fn of(&mut self, folder: &Path) -> Result<Option<Arc<Config>>> {
        if self.chosen.is_some() {
            return Ok(self.chosen.clone());
        }
        match self.above(folder)? {
            None => self.above(&self.working_folder.clone()),
            found => Ok(found),
        }
    }

    /// From the working directory, so that a report does not depend on where the project lies.
    fn name_of(&self, path: &Path) -> PathBuf {
        paths::relative_to(&paths::absolute(&self.working_folder), &paths::absolute(path))
    }

    fn above(&mut self, folder: &Path) -> Result<Option<Arc<Config>>> {
        if let Some(known) = self.nearest.get(folder) {
            return Ok(known.clone());
        }
        let candidate = folder.join(CONFIG_NAME);
        let found = match folder.parent() {
            _ if candidate.is_file() => {
                Some(read(&candidate, &self.name_of(&candidate), &mut self.ids_files)?)
            }
            Some(parent) => self.above(parent)?,
            None => None,
        };
        self.nearest.insert(folder.to_owned(), found.clone());
        Ok(found)
    }
}

fn read(path: &Path, name: &Path, ids_files: &mut IdsFiles) -> Result<Arc<Config>> {
    let bytes = std::fs::read(path).map_err(|error| Error::file("read the configuration", name, error))?;
    let open_ids = |ids: &Path| {
        let (path, name) =
            (paths::folder_of(path).join(ids), name.parent().unwrap_or(Path::new("")).join(ids));
        // A configuration may have come with the models, and a pipe would stall the run.
        if path.exists() && !path.is_file() {
            return Err(Error::file("read the IDS", &name, "it is not a file"));
        }
        ids_files.read(&path, &name)
    };
    Config::parse_with(&bytes, name, paths::resolve(paths::folder_of(path)), open_ids).map(Arc::new)
}
