//! The name by which a diff leads `git apply` and `patch -p1` to a model.

use std::path::{Component, Path, PathBuf};

use super::input::Input;
use super::paths;

/// From the working directory, where both tools start. They follow no links, so the real place is named if it can be.
pub fn path_of(input: &Input, working_folder: &Path) -> PathBuf {
    let from = |folder: &Path, path| paths::relative_to(&paths::absolute(folder), &paths::absolute(path));
    let real = from(working_folder, &input.resolved);
    let as_given = from(Path::new("."), &input.path);
    if is_inside(&real) || !is_inside(&as_given) { real } else { as_given }
}

/// Neither tool patches a file that is not.
pub fn is_inside(path: &Path) -> bool {
    path.components().all(|part| matches!(part, Component::Normal(_)))
}

/// What follows `---` and `+++`.
///
/// Both tools drop the first folder of a name, so that is `.`. But git guesses that it should drop more if the name
/// goes on with the folders that it is run in, as `./job/a.ifc` does in `job`. A second name that gives it nothing
/// to guess from stops that.
pub fn header_names(path: &Path, working_folder: &Path) -> [Vec<u8>; 2] {
    let mut name = b".".to_vec();
    for part in path {
        name.push(b'/');
        name.extend(part.as_encoded_bytes());
    }
    let mut folders = path.ancestors().skip(1).filter(|folder| !folder.as_os_str().is_empty());
    let misleads_git = folders.any(|folder| working_folder.ends_with(folder));
    [name.clone(), if misleads_git { b"./".to_vec() } else { name }]
}
