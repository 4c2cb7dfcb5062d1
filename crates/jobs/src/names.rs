//! The names of files, as text. Nothing here asks a file system.

use std::path::{Component, Path, PathBuf};

use unicode_normalization::UnicodeNormalization;

/// The path that stands for standard input or output.
pub fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// The way from `folder` to `path`. Both start at the same root.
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
