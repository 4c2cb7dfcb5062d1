//! Paths that mean the same whatever the working directory or the spelling.

use std::path::{Component, Path, PathBuf, Prefix};

pub use loadcheck_jobs::names::{is_dash, relative_to};
use loadcheck_report::without_dots;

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

/// `path` from the root, without `.`, `..` or the `\\?\` of Windows. Links are not followed.
pub fn absolute(path: &Path) -> PathBuf {
    let absolute = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let mut rest = absolute.components();
    let start = match rest.next() {
        Some(Component::Prefix(prefix)) => match prefix.kind() {
            Prefix::VerbatimDisk(letter) => format!("{}:", char::from(letter)).into(),
            Prefix::VerbatimUNC(server, share) => {
                format!(r"\\{}\{}", server.display(), share.display()).into()
            }
            _ => PathBuf::from(prefix.as_os_str()),
        },
        _ => return without_dots(&absolute),
    };
    without_dots(&start.components().chain(rest).collect::<PathBuf>())
}

/// Not through the command, so that no network is asked for the server.
#[cfg(windows)]
#[test]
fn the_server_of_a_unc_path_is_the_host_of_its_uri() {
    let uri = |path: &str, root: &str| {
        let repository = loadcheck_report::Repository { root: root.into(), absolute };
        loadcheck_report::Origin { path: path.into(), member: None, modified: None }.uri(&repository)
    };
    for path in [r"\\server\share\m\a b.ifc", r"\\?\UNC\server\share\m\a b.ifc", "//server/share/m/a b.ifc"] {
        assert_eq!(uri(path, r"C:\work"), "file://server/share/m/a%20b.ifc");
        assert_eq!(uri(path, r"\\SERVER\share"), "m/a%20b.ifc");
    }
}
