//! Turns the paths that the user gave into the sorted list of files to check.

use std::collections::{HashSet, VecDeque};
use std::fs::{self, DirEntry};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use loadcheck_input::{ReadError, cannot_read, has_model_extension};

use super::args::Args;
use super::config::{Config, Configs};
use super::error::{Error, Result};
use super::globs::{PathGlobs, Pattern};
use super::input::Input;
use super::{path_list, paths};

/// Never empty: a run that checks nothing must not pass.
pub fn inputs(args: &Args) -> Result<Vec<Input>> {
    let invalid = |error: globset::Error| Error::new(format!("invalid --exclude: {error}"));
    let patterns = args.exclude.iter().map(|text| Pattern::anywhere(text).map_err(invalid));
    let mut search = Search {
        exclude: PathGlobs::new(patterns.collect::<Result<_>>()?).map_err(invalid)?,
        configs: Configs::new(args.config.as_deref())?,
        folders: VecDeque::new(),
        found: Vec::new(),
        excluded_any: false,
    };
    let listed = path_list::read(args)?;
    args.paths.iter().try_for_each(|path| search.add_root(path, true))?;
    listed.iter().try_for_each(|path| search.add_root(path, false))?;
    search.walk()?;

    let mut inputs = search.found;
    if inputs.is_empty() {
        let cause = if search.excluded_any { "that is not excluded" } else { "in the paths given" };
        return Err(Error::new(format!("no model found: there is no .ifc or .ifczip file {cause}")));
    }
    // Of a file's several names, the first that is not a link stays.
    inputs.sort_by_key(|input| input.located != input.resolved);
    let mut seen = HashSet::new();
    inputs.retain(|input| seen.insert(input.resolved.clone()));
    inputs.sort_by(|a, b| a.path.cmp(&b.path));
    Ok(inputs)
}

struct Search {
    exclude: PathGlobs,
    configs: Configs,
    /// Still to be read. Links join at the back, so a folder is reported under its own name if it can be.
    folders: VecDeque<Input>,
    found: Vec<Input>,
    excluded_any: bool,
}

impl Search {
    /// What is `typed` on the command line is checked even if a configuration excludes it.
    fn add_root(&mut self, path: &Path, typed: bool) -> Result<()> {
        let located = paths::locate(path);
        let is_stdin = paths::is_dash(path);
        let resolved = if is_stdin { path.to_owned() } else { paths::resolve(path) };
        let is_folder = !is_stdin && path.is_dir();
        let config = self.configs.of(if is_folder { &resolved } else { paths::folder_of(&located) })?;
        let input = Input { path: path.to_owned(), located, resolved, config, obstacle: None };
        if self.exclude.matches(path) || !typed && is_excluded_by_config(&input) {
            self.excluded_any = true;
        } else if is_folder {
            self.folders.push_back(input);
        } else {
            self.found.push(input);
        }
        Ok(())
    }

    fn walk(&mut self) -> Result<()> {
        let mut visited = HashSet::new();
        while let Some(folder) = self.folders.pop_front() {
            if !visited.insert(folder.resolved.clone()) {
                continue;
            }
            match fs::read_dir(&folder.path).and_then(Iterator::collect::<io::Result<Vec<_>>>) {
                Ok(mut entries) => {
                    entries.sort_by_cached_key(DirEntry::file_name);
                    let config = self.configs.of(&folder.resolved)?;
                    entries.iter().for_each(|entry| self.add_entry(&folder, entry, config.as_ref()));
                }
                Err(error) => {
                    self.found.push(Input { obstacle: Some(cannot_read(&folder.path, &error)), ..folder })
                }
            }
        }
        Ok(())
    }

    fn add_entry(&mut self, folder: &Input, entry: &DirEntry, config: Option<&Arc<Config>>) {
        let name = entry.file_name();
        let path = if folder.path == Path::new(".") { PathBuf::from(&name) } else { entry.path() };
        let is_link = entry.file_type().is_ok_and(|kind| kind.is_symlink());
        let kind = if is_link { path.metadata().map(|target| target.file_type()) } else { entry.file_type() };
        let is_folder = kind.as_ref().is_ok_and(|kind| kind.is_dir());
        if !is_folder && !has_model_extension(&path) {
            return;
        }
        // Opening a named pipe would wait for ever.
        let obstacle = kind.is_ok_and(|kind| !kind.is_file() && !is_folder).then(|| {
            ReadError::unreadable("it is a pipe, socket or device, not a file", "leave it out with --exclude")
        });
        let located = folder.resolved.join(name);
        let resolved = if is_link { paths::resolve(&path) } else { located.clone() };
        let input = Input { path, located, resolved, config: config.cloned(), obstacle };
        if self.exclude.matches(&input.path) || is_excluded_by_config(&input) {
            self.excluded_any = true;
        } else if !is_folder {
            self.found.push(input);
        } else if is_link {
            self.folders.push_back(input);
        } else {
            self.folders.push_front(input);
        }
    }
}

fn is_excluded_by_config(input: &Input) -> bool {
    input.config.as_ref().is_some_and(|config| config.excludes(&input.located))
}
