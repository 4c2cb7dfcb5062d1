//! Gives each dropped model its configuration and its IDS files, as the command does for a folder.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use loadcheck_input::{Buffer, ReadError};
use loadcheck_jobs::names::folded;
use loadcheck_jobs::{Config, Ids, Input, Settings, parse_selector, read_ids};
use loadcheck_report::without_dots;

use crate::request::{File, Request, Role};

/// Gives the bytes of a file by its place in the request, or the reason why there are none.
pub type Read<'a> = &'a dyn Fn(usize) -> Result<Vec<u8>, String>;

pub(crate) struct Inputs<'a> {
    request: &'a Request,
    read: Read<'a>,
    pub settings: Settings,
    /// Each with the folder that it rules. One that was dropped by itself rules all, and comes first. The deepest are next.
    configs: Vec<(PathBuf, Arc<Config>)>,
}

/// Configurations match paths from a common root.
fn rooted(path: &Path) -> PathBuf {
    Path::new("/").join(path)
}

impl<'a> Inputs<'a> {
    pub fn new(request: &'a Request, read: Read<'a>) -> Result<Self, String> {
        let bytes =
            |number, file: &File| read(number).map_err(|why| format!("{}: {why}", file.path.display()));
        let mut documents = Vec::new();
        for (number, file) in request.with_role(Role::Ids) {
            documents.push((file, read_ids(&bytes(number, file)?, &file.path)?));
        }
        let (mut configs, mut named) = (Vec::new(), BTreeSet::new());
        for (number, file) in request.with_role(Role::Configuration) {
            let folder = file.path.parent().unwrap_or(Path::new(""));
            let open_ids = |path: &Path| {
                let (found, ids) = find_ids(&documents, &folder.join(path)).ok_or_else(|| {
                    format!(
                        "{} names the IDS {}. Drop that file here too.",
                        file.path.display(),
                        path.display()
                    )
                })?;
                named.insert(&found.path);
                Ok::<_, String>(ids.clone())
            };
            let config = Config::parse_with(&bytes(number, file)?, &file.path, rooted(folder), open_ids)?;
            configs.push((folder.to_owned(), Arc::new(config)));
        }
        configs.sort_by_key(|(folder, _)| folder.components().count().wrapping_neg());

        let mut settings = Settings { units: request.units.map(Into::into), ..Settings::default() };
        // In a folder, the configuration that names an IDS also says which models it is for.
        let for_all =
            documents.iter().filter(|(file, _)| !(file.is_in_folder() && named.contains(&file.path)));
        settings.ids = for_all.map(|(_, ids)| ids.clone()).collect();
        if request.bsi {
            settings.selection.extend.push(parse_selector("bsi")?);
        }
        Ok(Self { request, read, settings, configs })
    }

    /// In the order of their paths. Each is read when its turn comes.
    pub fn of(&self, role: Role) -> Result<impl Iterator<Item = Input>, String> {
        let mut files: Vec<_> =
            self.request.with_role(role).filter(|(_, file)| !self.is_excluded(file)).collect();
        files.sort_by_key(|(_, file)| &file.path);
        match files.is_empty() {
            true => Err("There is no model to check, or the configuration excludes all of them.".to_owned()),
            false => Ok(files.into_iter().map(|(number, file)| self.input(number, file))),
        }
    }

    fn config_of(&self, file: &File) -> Option<&Arc<Config>> {
        self.configs.iter().find(|(folder, _)| file.path.starts_with(folder)).map(|(_, config)| config)
    }

    /// A model that was picked by itself is always checked.
    fn is_excluded(&self, file: &File) -> bool {
        let excludes = |config: &Arc<Config>| config.excludes(&rooted(&file.path), usize::MAX);
        file.is_in_folder() && self.config_of(file).is_some_and(excludes)
    }

    fn input(&self, number: usize, file: &File) -> Input {
        let help = "drop it here again, or check it with the ifc-loadcheck command";
        let age = Duration::try_from_secs_f64(file.modified / 1000.0).ok();
        Input {
            name: file.path.clone(),
            place: rooted(&file.path),
            config: self.config_of(file).cloned(),
            modified: age.and_then(|age| SystemTime::UNIX_EPOCH.checked_add(age)),
            bytes: (self.read)(number).map(Buffer::new).map_err(|why| ReadError::unreadable(why, help)),
        }
    }
}

impl Request {
    fn with_role(&self, role: Role) -> impl Iterator<Item = (usize, &File)> {
        self.files.iter().enumerate().filter(move |(_, file)| file.role == role)
    }
}

/// A file that was dropped by itself has lost its folder, so its name alone must do.
fn find_ids<'a, 'f>(documents: &'a [(&'f File, Arc<Ids>)], path: &Path) -> Option<&'a (&'f File, Arc<Ids>)> {
    let with_path = |path: &Path| {
        let wanted = folded(&without_dots(path).to_string_lossy());
        documents.iter().find(|(file, _)| folded(&file.path.to_string_lossy()) == wanted)
    };
    with_path(path).or_else(|| with_path(Path::new(path.file_name()?)))
}
