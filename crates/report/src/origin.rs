//! Where a model came from, and how reports name it.

use std::path::{Component, Path, PathBuf};
use std::time::SystemTime;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_encode};

const RESERVED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');

#[derive(Clone, Debug)]
pub struct Origin {
    /// As the user spelled it.
    pub path: PathBuf,
    /// The model's name in an archive that holds several.
    pub member: Option<String>,
    pub modified: Option<SystemTime>,
}

/// What the formats that link to a model need to know of where it lies.
#[derive(Clone, Debug)]
pub struct Repository {
    /// The folder that code hosts resolve paths against.
    pub root: PathBuf,
    /// Spells a path from the root of its file system, without `.` or `..`.
    pub absolute: fn(&Path) -> PathBuf,
}

/// For names that lie in no file system.
impl Default for Repository {
    fn default() -> Self {
        Self { root: PathBuf::new(), absolute: without_dots }
    }
}

impl Origin {
    /// Not yet escaped for any format.
    pub fn name(&self) -> String {
        let path = self.path.to_string_lossy();
        self.member.as_ref().map_or_else(|| path.to_string(), |member| format!("{path}/{member}"))
    }

    /// Going by its name.
    pub(crate) fn is_archive(&self) -> bool {
        let ending = self.path.extension().unwrap_or_default();
        self.member.is_some() || ending.eq_ignore_ascii_case("ifczip") || ending.eq_ignore_ascii_case("zip")
    }

    /// The path as a code host looks it up: from the repository's root where it lies under that.
    fn link(&self, repository: &Repository) -> PathBuf {
        let (absolute, root) = ((repository.absolute)(&self.path), (repository.absolute)(&repository.root));
        let mut inside = absolute.components();
        if root.components().all(|part| inside.next().is_some_and(|own| is_same_name(own, part))) {
            return inside.collect();
        }
        let is_rooted =
            matches!(self.path.components().next(), Some(Component::Prefix(_) | Component::RootDir));
        if is_rooted { absolute } else { without_dots(&self.path) }
    }

    /// [`Self::link`] with forward slashes on every system.
    pub(crate) fn link_text(&self, repository: &Repository) -> String {
        self.link(repository).to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
    }

    /// [`Self::link`] as a URI reference.
    pub fn uri(&self, repository: &Repository) -> String {
        let path = self.link(repository);
        let encoded = percent_encode(path.as_os_str().as_encoded_bytes(), RESERVED).to_string();
        let encoded = if cfg!(windows) { encoded.replace("%5C", "/") } else { encoded };
        match path.components().next() {
            // The server of `\\server\share` is the URI's host.
            Some(Component::Prefix(_)) if encoded.starts_with("//") => format!("file:{encoded}"),
            Some(Component::Prefix(_)) => format!("file:///{}", encoded.replacen("%3A", ":", 1)),
            Some(Component::RootDir) => format!("file://{encoded}"),
            _ => encoded,
        }
    }

    /// Tells this model from all others, in the same way on every run.
    pub(crate) fn key(&self, repository: &Repository) -> String {
        format!("{}#{}", self.uri(repository), self.member.as_deref().unwrap_or_default())
    }

    /// `message`, led by the archive member that a link cannot name.
    pub(crate) fn qualify(&self, message: &str) -> String {
        self.member.as_ref().map_or_else(|| message.to_owned(), |member| format!("in {member}: {message}"))
    }
}

fn is_same_name(a: Component, b: Component) -> bool {
    let lower = |name: Component| name.as_os_str().to_string_lossy().to_lowercase().replace('/', "\\");
    a == b || cfg!(windows) && lower(a) == lower(b)
}

/// Links are not followed.
pub fn without_dots(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if plain.file_name().is_some() => drop(plain.pop()),
            other => plain.push(other),
        }
    }
    plain
}
