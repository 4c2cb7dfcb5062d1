//! Paths that mean the same whatever the working directory or the spelling.

use std::path::{Component, Path, PathBuf};

use unicode_normalization::UnicodeNormalization;

pub use loadcheck_report::plain_absolute as absolute;

/// The path that stands for standard input or output.
pub fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Where a file lies: its real folder, and its own name.
///
/// A link at the end is not followed. Large-file stores point such links at a new name for every version.
pub fn locate(path: &Path) -> PathBuf {
    match (folder_of(path).canonicalize(), path.file_name()) {
        (Ok(folder), Some(name)) => folder.join(name),
        _ => std::path::absolute(path).unwrap_or_else(|_| path.to_owned()),
    }
}

/// The file that `path` finally leads to, or where it would be created.
pub fn resolve(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| locate(path))
}

/// `path`, and what each link at its end leads to in turn, whether or not that exists.
fn hops(path: &Path) -> impl Iterator<Item = PathBuf> {
    /// Linux gives up after as many.
    const MOST_LINKS: usize = 40;
    let next = |link: &PathBuf| Some(folder_of(link).join(link.read_link().ok()?));
    std::iter::successors(Some(path.to_owned()), next).take(MOST_LINKS + 1)
}

/// The file that writing to `path` replaces or creates. Unlike [`resolve`], it follows a link that leads to nothing.
pub fn destination(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| locate(&hops(path).last().unwrap_or_default()))
}

/// The number of the open stream that `path` stands for: 1 for `-`, `/dev/stdout` or `/dev/fd/1`.
pub fn stream_number(path: &Path) -> Option<u32> {
    if is_dash(path) {
        return Some(1);
    }
    let streams = Path::new("/dev/fd").canonicalize().ok().filter(|_| cfg!(unix))?;
    let stream = hops(path).map(|hop| locate(&hop)).find(|hop| hop.parent() == Some(&streams))?;
    stream.file_name()?.to_str()?.parse().ok()
}

/// As [`destination`], once its missing folders are made: `new/../a.ifc` leads to `a.ifc`.
pub fn resolve_through_new_folders(path: &Path) -> PathBuf {
    if let Ok(real) = path.canonicalize() {
        return real;
    }
    let mut reached = PathBuf::new();
    for part in std::path::absolute(path).unwrap_or_else(|_| path.to_owned()).components() {
        if part == Component::ParentDir {
            reached.pop();
        } else {
            reached.push(part);
        }
        if !matches!(part, Component::Prefix(_)) {
            reached = reached.canonicalize().unwrap_or(reached);
        }
    }
    destination(&reached)
}

/// The way from `folder` to `path`. Both are absolute.
pub fn relative_to(folder: &Path, path: &Path) -> PathBuf {
    let shared = folder.components().zip(path.components()).take_while(|(a, b)| a == b).count();
    if shared == 0 {
        return path.to_owned();
    }
    let up = folder.components().skip(shared).map(|_| Component::ParentDir);
    up.chain(path.components().skip(shared)).collect()
}

/// A spelling that is the same on every system: Windows and macOS ignore letter case, and macOS may write `ü` as
/// two characters.
pub fn folded(path: &str) -> String {
    let path = path.nfc().collect::<String>().to_lowercase().replace('\\', "/");
    path.split('/').filter(|part| !matches!(*part, "" | ".")).collect::<Vec<_>>().join("/")
}
