//! `--fix-to`: mends the models of one file, and writes its copy.

use clap::ColorChoice;
use loadcheck_diagnostics::Status;
use loadcheck_input::{Buffer, Models};
use loadcheck_mend::{Outcome, mend_file};
use loadcheck_report::{MendingReport, Origin};

use super::copies::Copies;
use super::error::{Error, Result};
use super::input::Input;
use super::judge::{Judge, Judged};
use super::output::Output;
use super::paths;

pub fn into_copy(judge: &Judge, input: &Input, models: Models, copies: &Copies) -> Vec<Result<Judged>> {
    let (path, mut results) = (copies.of(input), Vec::new());
    let file =
        mend_file(models, &judge.options(input), |outcome| results.push(judged(judge, input, outcome)));
    match file
        .map_err(|cause| Error::file("write", path, cause))
        .and_then(|file| file.map(|bytes| write(path, &bytes)).transpose())
    {
        Err(error) => return vec![Err(error)],
        Ok(Some(())) => results.iter_mut().for_each(|judged| judged.file.set_copy(path)),
        Ok(None) => {}
    }
    results.into_iter().map(Ok).collect()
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
    judged.file.mending = Some(MendingReport { original, copy: None, mending });
    judged
}

fn write(path: &std::path::Path, bytes: &Buffer) -> Result<()> {
    std::fs::create_dir_all(paths::folder_of(path)).map_err(|error| Error::file("write", path, error))?;
    let mut output = Output::open(Some(path), ColorChoice::Never)?;
    output.write(|out| out.write_all(bytes.as_ref()))?;
    output.commit()
}
