//! Where a model came from, and how reports name it.

use std::path::{Component, Path, PathBuf, Prefix};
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

    /// The path as a code host looks it up: from the repository's `root` where it lies under that.
    fn link(&self, root: &Path) -> PathBuf {
        let (absolute, root) = (plain_absolute(&self.path), plain_absolute(root));
        let mut inside = absolute.components();
        if root.components().all(|part| inside.next().is_some_and(|own| is_same_name(own, part))) {
            return inside.collect();
        }
        let is_rooted =
            matches!(self.path.components().next(), Some(Component::Prefix(_) | Component::RootDir));
        if is_rooted { absolute } else { without_dots(&self.path) }
    }

    /// [`Self::link`] with forward slashes on every system.
    pub(crate) fn link_text(&self, root: &Path) -> String {
        self.link(root).to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
    }

    /// [`Self::link`] as a URI reference.
    pub fn uri(&self, root: &Path) -> String {
        let path = self.link(root);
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
    pub(crate) fn key(&self, root: &Path) -> String {
        format!("{}#{}", self.uri(root), self.member.as_deref().unwrap_or_default())
    }

    /// `message`, led by the archive member that a link cannot name.
    pub(crate) fn qualify(&self, message: &str) -> String {
        self.member.as_ref().map_or_else(|| message.to_owned(), |member| format!("in {member}: {message}"))
    }
}

/// `path` from the root, without `.`, `..` or the `\\?\` of Windows. Links are not followed.
pub fn plain_absolute(path: &Path) -> PathBuf {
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

fn is_same_name(a: Component, b: Component) -> bool {
    let lower = |name: Component| name.as_os_str().to_string_lossy().to_lowercase().replace('/', "\\");
    a == b || cfg!(windows) && lower(a) == lower(b)
}

fn without_dots(path: &Path) -> PathBuf {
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
