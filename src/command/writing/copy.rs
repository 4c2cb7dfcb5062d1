//! Writes one mended copy. Only an earlier copy is replaced; any other file in its place is kept under a new name.

use std::fs::{self, Metadata};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::ColorChoice;

use super::output::{Output, is_replaceable};
use super::stamp;
use super::temporary::Temporary;
use crate::command::error::{Error, Result};
use crate::command::paths;
use crate::command::reading::model_file::ModelFile;

/// What may be lost in a copy's place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Replaces {
    EarlierCopy,
    /// For a place that a shell may have chosen, where an earlier copy may be that of another model.
    Nothing,
}

/// Returns the new name of the file that was in its place, if one had to be kept.
pub fn write(
    path: &Path,
    original: &ModelFile,
    content: &[u8],
    replaces: Replaces,
) -> Result<Option<PathBuf>> {
    if !is_replaceable(path) {
        let mut output = Output::open(Some(path), ColorChoice::Never)?;
        output.write(|out| out.write_all(content))?;
        return output.commit().map(|()| None);
    }
    replace(path, metadata_of(original).as_ref(), content, replaces)
        .map_err(|error| Error::file("write", path, error))
}

/// Whether `path` holds something that mending could not bring back.
pub fn is_users_file(path: &Path) -> bool {
    let target = paths::destination(path);
    has_content(&target) && !stamp::is_untouched_copy(&target)
}

fn has_content(path: &Path) -> bool {
    path.metadata().is_ok_and(|file| file.is_file() && file.len() > 0)
}

fn replace(
    path: &Path,
    original: Option<&Metadata>,
    content: &[u8],
    replaces: Replaces,
) -> io::Result<Option<PathBuf>> {
    fs::create_dir_all(paths::folder_of(path))?;
    let mut temporary = Temporary::beside(path, original)?;
    temporary.file.write_all(content)?;
    // Without its stamp the copy is only kept once more than it need be.
    let _ = temporary.file.set_modified(stamp::time_for(&temporary.target, content)?);
    let is_worth_keeping = match replaces {
        Replaces::EarlierCopy => is_users_file(&temporary.target),
        Replaces::Nothing => has_content(&temporary.target),
    };
    if !is_worth_keeping || holds(&temporary.target, content) {
        return temporary.persist().map(|()| None);
    }
    let backup = temporary.persist_with_backup()?;
    Ok(Some(match backup.file_name() {
        Some(name) if !path.is_symlink() => path.with_file_name(name),
        _ => paths::absolute(&backup),
    }))
}

fn holds(path: &Path, content: &[u8]) -> bool {
    path.metadata().is_ok_and(|file| file.len() == content.len() as u64)
        && fs::read(path).is_ok_and(|held| held == content)
}

/// None for a pipe. Standard input may be a redirected file.
fn metadata_of(original: &ModelFile) -> Option<Metadata> {
    let path = if paths::is_dash(&original.path) { Path::new("/dev/stdin") } else { &original.path };
    path.metadata().ok().filter(Metadata::is_file)
}
