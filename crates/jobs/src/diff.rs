//! What mending would change, as a diff that `git apply` and `patch -p1` take.

use std::path::Path;

use loadcheck_mend::{Outcome, mend_file};
use loadcheck_report::{DiffForm, write_diff};
use loadcheck_spf::{Encoding, Source};

use crate::check::{Check, Judged};
use crate::input::Input;

pub struct DiffTarget<'a> {
    /// The file, from the folder in which the diff will be applied.
    pub path: &'a Path,
    pub working_folder: &'a Path,
    pub form: DiffForm,
}

pub struct Diff {
    /// Empty if there is nothing to mend.
    pub text: Vec<u8>,
    /// The model as it would be.
    pub model: Judged,
}

impl Check<'_> {
    /// One for each model. An error comes last, and says why they could not be put together to a copy.
    pub fn diff(&self, input: Input, target: &DiffTarget) -> Vec<Result<Diff, String>> {
        let ((file, originals), mut diffs) = (input.open(self.settings), Vec::new());
        let copy = mend_file(originals, &self.options(&file), |outcome| {
            diffs.push(Ok(Diff { text: text(&outcome, target), model: self.judge_copy(&file, outcome) }));
        });
        diffs.extend(copy.err().map(Err));
        diffs
    }
}

fn text(outcome: &Outcome, target: &DiffTarget) -> Vec<u8> {
    let Some((old, new)) = outcome.original.zip(outcome.bytes) else { return Vec::new() };
    let mut path = target.path.to_owned();
    if let Some(member) = &outcome.name {
        path.as_mut_os_string().push(format!("/{member}"));
    }
    let names = header_names(&path, target.working_folder);
    let original = Source::decode(old.clone());
    // No tool takes a diff in UTF-16.
    let texts = match original.encoding() {
        Encoding::Utf16 => [original.written(), outcome.source.written()],
        _ => [old.as_ref(), new.as_ref()],
    };
    let mut diff = Vec::new();
    // Writing to memory cannot fail.
    let _ = write_diff(&mut diff, [&names[0], &names[1]], texts, target.form);
    diff
}

/// What follows `---` and `+++`.
///
/// Both tools drop the first folder of a name, so that is `.`. But git guesses that it should drop more if the name
/// goes on with the folders that it is run in, as `./job/a.ifc` does in `job`. A second name that gives it nothing
/// to guess from stops that.
fn header_names(path: &Path, working_folder: &Path) -> [Vec<u8>; 2] {
    let mut name = b".".to_vec();
    for part in path {
        name.push(b'/');
        name.extend(part.as_encoded_bytes());
    }
    let mut folders = path.ancestors().skip(1).filter(|folder| !folder.as_os_str().is_empty());
    let misleads_git = folders.any(|folder| working_folder.ends_with(folder));
    [name.clone(), if misleads_git { b"./".to_vec() } else { name }]
}
