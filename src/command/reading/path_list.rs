//! Reads the list that `--files-from` names.

use std::io::{self, Read};
use std::path::PathBuf;

use loadcheck_jobs::saved_text;

use crate::command::args::Args;
use crate::command::error::{Error, Result};
use crate::command::paths::is_dash;

/// Paths end at NUL bytes if there are any, as from `find -print0`, and otherwise at line ends.
pub fn read(args: &Args) -> Result<Vec<PathBuf>> {
    let Some(list) = &args.files_from else { return Ok(Vec::new()) };
    let bytes = if !is_dash(list) {
        std::fs::read(list)
    } else if args.paths.iter().any(|path| is_dash(path)) {
        return Err(Error::new("standard input cannot hold both a model and the list for --files-from"));
    } else {
        let mut bytes = Vec::new();
        io::stdin().read_to_end(&mut bytes).map(|_| bytes)
    };
    let bytes = bytes.map_err(|error| Error::file("read the list", list, error))?;
    let bytes = saved_text::decode(&bytes);
    let paths: Vec<_> = if bytes.contains(&0) {
        bytes.split(|&byte| byte == 0).map(path_of).collect()
    } else {
        bytes.split(|byte| b"\r\n".contains(byte)).map(path_in_line).collect()
    };
    Ok(paths.into_iter().filter(|path| !path.as_os_str().is_empty()).collect())
}

/// Spaces around a path, and the quotes of Explorer's "Copy as path", count only if a file has them.
fn path_in_line(line: &[u8]) -> PathBuf {
    let bare = match line.trim_ascii() {
        [b'"', quoted @ .., b'"'] => quoted,
        trimmed => trimmed,
    };
    // Windows finds a file whatever spaces follow its name.
    let exact = if cfg!(windows) { line.trim_ascii_end() } else { line };
    path_of(if exact != bare && path_of(exact).symlink_metadata().is_ok() { exact } else { bare })
}

#[cfg(unix)]
fn path_of(bytes: &[u8]) -> PathBuf {
    <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into()
}

#[cfg(not(unix))]
fn path_of(bytes: &[u8]) -> PathBuf {
    String::from_utf8_lossy(bytes).into_owned().into()
}
