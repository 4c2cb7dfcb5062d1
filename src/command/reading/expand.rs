//! Expands wildcards in a path. Windows shells leave that to the program, and no shell sees a list of files.

use std::collections::{HashSet, VecDeque};
use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Component, Path, PathBuf};

use loadcheck_input::has_model_extension;
use loadcheck_jobs::patterns::{Wildcard, escape};

use crate::command::paths;

pub struct Match {
    pub path: PathBuf,
    /// How many names at its end lie at or below the first wildcard.
    pub depth: usize,
}

/// None if `path` is no pattern, or if a file has just that name.
///
/// A folder that cannot be listed is among the matches, so that it is reported.
pub fn matches(path: &Path) -> Option<Vec<Match>> {
    let is_wild =
        |part: Component| matches!(part, Component::Normal(name) if is_pattern(&name.to_string_lossy()));
    if !path.components().any(is_wild) || exists(path) {
        return None;
    }
    let pattern = path
        .to_str()
        .filter(|_| !cfg!(windows))
        .map_or(path.into(), |text| PathBuf::from(text.replace('\\', "/")));
    let parts: Vec<_> = pattern.components().collect();
    let fixed = parts.iter().position(|&part| is_wild(part))?;

    let (mut found, mut unlisted) = (vec![PathBuf::new()], Vec::new());
    for (index, part) in parts.iter().enumerate() {
        let (name, is_last) = (part.as_os_str().to_string_lossy(), index + 1 == parts.len());
        found = match part {
            Component::Normal(_) if name == "**" && !is_last => with_subfolders(found, &mut unlisted),
            Component::Normal(_) => named(&found, part.as_ref(), &mut unlisted),
            _ => found.iter().map(|folder| folder.join(part)).collect(),
        };
        // A pattern that leaves the extension open asks for models, as a folder does.
        let takes = |path: &Path| is_last && (!name.ends_with('*') || has_model_extension(path));
        found.retain(|path| !matches!(part, Component::Normal(_)) || takes(path) || or_dot(path).is_dir());
    }
    let of_path = |path: PathBuf| Match { depth: path.components().count().saturating_sub(fixed), path };
    Some(found.into_iter().chain(unlisted).map(of_path).collect())
}

/// `a[1].ifc` and `{1F}.ifc` offer no choice. They are names, and must not pass because `a1.ifc` does.
fn is_pattern(name: &str) -> bool {
    let inside =
        |open, close| name.split(open).skip(1).filter_map(move |rest: &str| Some(rest.split_once(close)?.0));
    name.contains(['*', '?'])
        || inside('[', ']').any(|class| class.chars().count() > 1)
        || inside('{', '}').any(|choices| choices.contains(','))
}

fn exists(path: &Path) -> bool {
    path.symlink_metadata().is_ok()
}

/// What `name` matches in each of the `folders`.
fn named(folders: &[PathBuf], name: &Path, unlisted: &mut Vec<PathBuf>) -> Vec<PathBuf> {
    let text = name.to_string_lossy();
    let compile = |literal| Wildcard::new(&[escape(&text, literal)]).ok();
    let wildcard = is_pattern(&text).then(|| compile("")).flatten().or_else(|| compile("[]{}"));
    let is_match = |path: &PathBuf| {
        path.file_name().zip(wildcard.as_ref()).is_some_and(|(name, it)| it.matches(&name.to_string_lossy()))
    };
    let in_folder = |folder: &PathBuf| match folder.join(name) {
        exact if !text.contains(['*', '?']) && exists(&exact) => vec![exact],
        _ => entries(folder, unlisted).into_iter().filter(is_match).collect(),
    };
    folders.iter().flat_map(in_folder).collect()
}

/// Links are followed last, so that a folder is found under its own name if it can be.
fn with_subfolders(folders: Vec<PathBuf>, unlisted: &mut Vec<PathBuf>) -> Vec<PathBuf> {
    let (mut pending, mut visited, mut all) = (VecDeque::from(folders), HashSet::new(), Vec::new());
    while let Some(folder) = pending.pop_front() {
        if visited.insert(paths::resolve(or_dot(&folder))) {
            for path in entries(&folder, unlisted).into_iter().filter(|path| path.is_dir()) {
                if path.is_symlink() { pending.push_back(path) } else { pending.push_front(path) }
            }
            all.push(folder);
        }
    }
    all
}

fn entries(folder: &Path, unlisted: &mut Vec<PathBuf>) -> Vec<PathBuf> {
    let listed = fs::read_dir(or_dot(folder)).and_then(|entries| {
        entries.map(|entry| Ok(folder.join(entry?.file_name()))).collect::<io::Result<Vec<_>>>()
    });
    let mut entries = listed.unwrap_or_else(|error| {
        if error.kind() != ErrorKind::NotFound {
            unlisted.push(or_dot(folder).to_owned());
        }
        Vec::new()
    });
    entries.sort_unstable();
    entries
}

fn or_dot(folder: &Path) -> &Path {
    if folder.as_os_str().is_empty() { Path::new(".") } else { folder }
}
