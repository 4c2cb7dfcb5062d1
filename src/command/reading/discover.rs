//! Turns the paths that the user gave into the sorted list of files to check.

use std::collections::{BTreeSet, HashSet, VecDeque};
use std::fs::{self, DirEntry};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use loadcheck_files::cannot_read;
use loadcheck_input::{ReadError, has_model_extension};
use loadcheck_jobs::patterns::{PathGlobs, Pattern};
use loadcheck_jobs::{Config, Ids};

use super::configs::Configs;
use super::ids_files::IdsFiles;
use super::model_file::ModelFile;
use super::{expand, path_list};
use crate::command::args::Args;
use crate::command::error::{Error, Result};
use crate::command::paths;

pub struct Found {
    /// Never empty: a run that checks nothing must not pass.
    pub files: Vec<ModelFile>,
    /// The configuration files that apply to an input, or that excluded something.
    pub configurations: Vec<String>,
    /// From `--ids`.
    pub ids: Vec<Arc<Ids>>,
}

pub fn search(args: &Args) -> Result<Found> {
    let invalid = |error| Error::new(format!("invalid --exclude: {error}"));
    let patterns = args.exclude.iter().map(|text| Pattern::anywhere(text).map_err(invalid));
    let mut ids_files = IdsFiles::default();
    let ids = args.ids.iter().map(|path| ids_files.read(path, path)).collect::<Result<_>>()?;
    let mut search = Search {
        exclude: PathGlobs::new(patterns.collect::<Result<_>>()?),
        configs: Configs::new(args.config.as_deref(), ids_files)?,
        working_folder: paths::absolute(Path::new(".")),
        folders: VecDeque::new(),
        found: Vec::new(),
        excluded_by_flag: false,
        excluding: BTreeSet::new(),
    };
    let listed = path_list::read(args)?;
    for path in &args.paths {
        search.add_given(path, true)?;
    }
    for path in &listed {
        search.add_given(path, false)?;
    }
    search.walk()?;

    let (mut files, mut configurations) = (search.found, search.excluding);
    if files.is_empty() {
        let flag = search.excluded_by_flag.then(|| "--exclude".to_owned());
        let cause = match Vec::from_iter(flag.into_iter().chain(configurations)).join(" or ") {
            by if by.is_empty() => "in the paths given".to_owned(),
            by => format!("that is not excluded by {by}"),
        };
        return Err(Error::new(format!("no model found: there is no .ifc, .ifczip or .ifcxml file {cause}")));
    }
    // Of a file's several names, the first that is not a link stays.
    files.sort_by_key(|input| input.located != input.resolved);
    let mut seen = HashSet::new();
    files.retain(|input| seen.insert(input.resolved.clone()));
    files.sort_by(|a, b| a.path.cmp(&b.path));
    configurations.extend(files.iter().filter_map(|input| Some(input.config.as_ref()?.name.clone())));
    Ok(Found { files, configurations: configurations.into_iter().collect(), ids })
}

struct Search {
    exclude: PathGlobs,
    configs: Configs,
    working_folder: PathBuf,
    /// Still to be read, each with its depth: how many names at the end of its path a pattern may exclude.
    /// Links join at the back, so a folder is reported under its own name if it can be.
    folders: VecDeque<(ModelFile, usize)>,
    found: Vec<ModelFile>,
    excluded_by_flag: bool,
    /// The configurations that excluded something.
    excluding: BTreeSet<String>,
}

impl Search {
    /// What is `typed` on the command line is checked even if a configuration excludes it.
    fn add_given(&mut self, path: &Path, typed: bool) -> Result<()> {
        let Some(matches) = expand::matches(path) else {
            let input = self.root(path)?;
            self.add_root(input, 0, typed);
            return Ok(());
        };
        if matches.is_empty() {
            let help = "check the spelling; * stays within one name, and ** stands for any folders";
            let obstacle = ReadError::unreadable("no model has this name or matches it as a pattern", help);
            let input = self.root(path)?;
            self.found.push(ModelFile { obstacle: Some(obstacle), ..input });
        }
        for found in matches {
            let obstacle = found.path.metadata().ok().and_then(|target| special_file(target.file_type()));
            let input = self.root(&found.path)?;
            self.add_root(ModelFile { obstacle, ..input }, found.depth, typed);
        }
        Ok(())
    }

    fn root(&mut self, path: &Path) -> Result<ModelFile> {
        let located = paths::locate(path);
        let resolved = if paths::is_dash(path) { path.to_owned() } else { paths::resolve(path) };
        let config = self.configs.of(if is_folder(path) { &resolved } else { paths::folder_of(&located) })?;
        Ok(ModelFile { path: path.to_owned(), located, resolved, config, obstacle: None })
    }

    /// A folder is not excluded for what lies above it. A file is, up to the working directory, since a
    /// shell or a hook names files without regard to their folders.
    fn add_root(&mut self, input: ModelFile, least_depth: usize, typed: bool) {
        let is_folder = is_folder(&input.path);
        let depth = match paths::absolute(&input.path).strip_prefix(&self.working_folder) {
            Ok(inside) if !is_folder => inside.components().count(),
            _ => usize::from(input.path.file_name().is_some()),
        };
        let depth = depth.max(least_depth);
        if self.flag_excludes(&input, depth) || !typed && self.config_excludes(&input, depth) {
            return;
        }
        if is_folder { self.folders.push_back((input, depth)) } else { self.found.push(input) }
    }

    fn flag_excludes(&mut self, ModelFile { path, .. }: &ModelFile, depth: usize) -> bool {
        let excludes = self.exclude.matches_last(path, depth)
            || self.exclude.matches_place(&paths::absolute(path), &self.working_folder);
        self.excluded_by_flag |= excludes;
        excludes
    }

    fn config_excludes(&mut self, input: &ModelFile, depth: usize) -> bool {
        let config = input.config.as_ref().filter(|config| config.excludes(&input.located, depth));
        self.excluding.extend(config.map(|config| config.name.clone()));
        config.is_some()
    }

    fn walk(&mut self) -> Result<()> {
        let mut visited = HashSet::new();
        while let Some((folder, depth)) = self.folders.pop_front() {
            if !visited.insert(folder.resolved.clone()) {
                continue;
            }
            match fs::read_dir(&folder.path).and_then(Iterator::collect::<io::Result<Vec<_>>>) {
                Ok(mut entries) => {
                    entries.sort_by_cached_key(DirEntry::file_name);
                    let config = self.configs.of(&folder.resolved)?;
                    for entry in &entries {
                        self.add_entry(&folder, entry, config.as_ref(), depth + 1);
                    }
                }
                Err(error) => {
                    self.found.push(ModelFile { obstacle: Some(cannot_read(&folder.path, &error)), ..folder })
                }
            }
        }
        Ok(())
    }

    fn add_entry(
        &mut self,
        folder: &ModelFile,
        entry: &DirEntry,
        config: Option<&Arc<Config>>,
        depth: usize,
    ) {
        let name = entry.file_name();
        let path = if folder.path == Path::new(".") { PathBuf::from(&name) } else { entry.path() };
        let is_link = entry.file_type().is_ok_and(|kind| kind.is_symlink());
        let kind = if is_link { path.metadata().map(|target| target.file_type()) } else { entry.file_type() };
        let is_folder = kind.as_ref().is_ok_and(|kind| kind.is_dir());
        if !is_folder && !has_model_extension(&path) {
            return;
        }
        let obstacle = kind.ok().and_then(special_file);
        let located = folder.resolved.join(name);
        let resolved = if is_link { paths::resolve(&path) } else { located.clone() };
        let input = ModelFile { path, located, resolved, config: config.cloned(), obstacle };
        if self.flag_excludes(&input, depth) || self.config_excludes(&input, depth) {
            return;
        }
        if !is_folder {
            self.found.push(input);
        } else if is_link {
            self.folders.push_back((input, depth));
        } else {
            self.folders.push_front((input, depth));
        }
    }
}

fn is_folder(path: &Path) -> bool {
    !paths::is_dash(path) && path.is_dir()
}

/// Opening a named pipe would wait for ever.
fn special_file(kind: fs::FileType) -> Option<ReadError> {
    (!kind.is_file() && !kind.is_dir()).then(|| {
        ReadError::unreadable("it is a pipe, socket or device, not a file", "leave it out with --exclude")
    })
}
