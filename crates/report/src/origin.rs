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

impl Origin {
    /// Not yet escaped for any format.
    pub(crate) fn name(&self) -> String {
        let path = self.path.to_string_lossy();
        self.member.as_ref().map_or_else(|| path.to_string(), |member| format!("{path}/{member}"))
    }

    /// The path as a code host looks it up: from the repository's `root` where it lies under that.
    fn link(&self, root: &Path) -> PathBuf {
        let absolute = std::path::absolute(&self.path).map(|path| without_dots(&path));
        match absolute.as_ref().map(|path| path.strip_prefix(root)) {
            Ok(Ok(inside)) => inside.to_owned(),
            _ => without_dots(&self.path),
        }
    }

    /// [`Self::link`] with forward slashes on every system.
    pub(crate) fn link_text(&self, root: &Path) -> String {
        self.link(root).to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
    }

    /// [`Self::link`] as a URI reference.
    pub(crate) fn uri(&self, root: &Path) -> String {
        let path = self.link(root);
        let encoded = percent_encode(path.as_os_str().as_encoded_bytes(), RESERVED).to_string();
        let encoded =
            if cfg!(windows) { encoded.replace("%5C", "/").replacen("%3A", ":", 1) } else { encoded };
        if path.is_absolute() { format!("file:///{}", encoded.trim_start_matches('/')) } else { encoded }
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
