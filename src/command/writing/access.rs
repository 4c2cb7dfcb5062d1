//! Who may read a file that we write, and whether we may replace one.

use std::fs::{File, Metadata};
use std::io::{self, ErrorKind};
use std::path::Path;

/// A rename would replace such a file all the same, since on Unix it asks only the folder.
pub fn is_read_only(path: &Path) -> bool {
    let is_denied =
        || File::options().write(true).open(path).is_err_and(|it| it.kind() == ErrorKind::PermissionDenied);
    path.metadata().is_ok_and(|file| file.is_file() && (file.permissions().readonly() || is_denied()))
}

/// A new file that is open to no more people than the one that it replaces, or the one that it is a copy of.
#[cfg(unix)]
pub fn create(path: &Path, replaced: Option<&Metadata>, original: Option<&Metadata>) -> io::Result<File> {
    use std::os::unix::fs::{MetadataExt, OpenOptionsExt, PermissionsExt, fchown};

    const OWNER: u32 = 0o600;
    const GROUP: u32 = 0o070;

    // Its owner may always write it, or the copy of a read-only model could not be replaced by the next one.
    let limit = original.map_or(0o777, |original| original.mode() | OWNER);
    let wanted = replaced.map_or(0o666, MetadataExt::mode) & limit & 0o777;
    let file = File::options().write(true).create_new(true).mode(wanted).open(path)?;
    let created = file.metadata()?;
    // The umask has narrowed the mode, which is right for a new name only.
    let mut mode = if replaced.is_some() { wanted } else { created.mode() & 0o777 };
    // The rights of one group must not pass to another.
    let group = original.or(replaced).map(MetadataExt::gid).filter(|&group| group != created.gid());
    let as_for_others = mode & (!GROUP | mode << 3);
    if group.is_some() && mode != as_for_others && fchown(&file, None, group).is_err() {
        mode = as_for_others;
    }
    if mode != created.mode() & 0o777 {
        // A drive that has no such rights refuses this, and has nothing to keep private with.
        let _ = file.set_permissions(PermissionsExt::from_mode(mode));
    }
    Ok(file)
}

/// On Windows a new file gets the rights that its folder hands down.
#[cfg(not(unix))]
pub fn create(path: &Path, _replaced: Option<&Metadata>, _original: Option<&Metadata>) -> io::Result<File> {
    File::create_new(path)
}
