//! `--fix-to`: mends the models of one file, and writes its copy.

use std::path::Path;

use loadcheck_diagnostics::Status;
use loadcheck_input::{Buffer, Models, zipped};
use loadcheck_mend::{Outcome, mend_file};
use loadcheck_report::{MendingReport, Origin};

use super::copies::Copies;
use super::copy;
use super::error::{Error, Result};
use super::input::Input;
use super::judge::{Judge, Judged};

pub fn into_copy(judge: &Judge, input: &Input, models: Models, copies: &Copies) -> Vec<Result<Judged>> {
    let (path, mut results) = (copies.of(input), Vec::new());
    let file =
        mend_file(models, &judge.options(input), |outcome| results.push(judged(judge, input, outcome)));
    let file = file.and_then(|file| file.map(|bytes| packed_for(path, bytes)).transpose());
    match file.map_err(|cause| Error::file("write", path, cause)).and_then(|file| {
        file.map(|bytes| copy::write(path, input, bytes.as_ref(), copies.replaces)).transpose()
    }) {
        Err(error) => return vec![Err(error)],
        Ok(Some(mut backup)) => {
            for judged in &mut results {
                judged.file.set_copy(path, backup.take().as_deref());
            }
        }
        Ok(None) => {}
    }
    results.into_iter().map(Ok).collect()
}

/// Other programs go by a file's name, so a copy that is named like an archive must be one.
fn packed_for(path: &Path, bytes: Buffer) -> std::result::Result<Buffer, String> {
    let ending = path.extension().unwrap_or_default();
    if !ending.eq_ignore_ascii_case("ifczip") && !ending.eq_ignore_ascii_case("zip") {
        return Ok(bytes);
    }
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    // An entry whose name starts with `._` would be taken for macOS's notes on a file.
    zipped(&format!("{}.ifc", stem.trim_start_matches('.').trim_end_matches(".ifc")), bytes)
}

pub fn judged(
    judge: &Judge,
    input: &Input,
    Outcome { name, source, checked, mending, .. }: Outcome,
) -> Judged {
    let original = Origin { path: input.path.clone(), member: name, modified: None };
    let mut judged = judge.judge(input, original.clone(), source, checked);
    // Whoever asked for a copy must not go on as if there were one.
    if mending.refusal.is_some() {
        judged.status = Status::Unchecked;
    }
    judged.file.mending = Some(MendingReport { original, copy: None, backup: None, mending });
    judged
}
