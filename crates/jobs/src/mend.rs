//! The job of mending: the copy of one file, and what is left to do in it.

use std::path::Path;

use loadcheck_diagnostics::Status;
use loadcheck_input::{Buffer, zipped};
use loadcheck_mend::{Outcome, mend_file};
use loadcheck_report::{MendingReport, Origin};

use crate::check::{Check, Judged};
use crate::input::{File, Input};

pub struct Mended {
    /// None if no model of the file may be mended.
    pub copy: Option<Buffer>,
    /// Each model as it is in the copy.
    pub models: Vec<Judged>,
}

impl Mended {
    /// Lets the report name the copy, and the `backup` of a file that was in its place.
    pub fn saved_as(&mut self, path: &Path, mut backup: Option<&Path>) {
        for judged in &mut self.models {
            judged.file.set_copy(path, backup.take());
        }
    }
}

impl Check<'_> {
    /// The copy is zipped if the original is, or if `copy_name` says so. An error says why it cannot be packed.
    pub fn mend(&self, input: Input, copy_name: &Path) -> Result<Mended, String> {
        let ((file, originals), mut models) = (input.open(self.settings), Vec::new());
        let copy = mend_file(originals, &self.options(&file), |outcome| {
            models.push(self.judge_copy(&file, outcome))
        })?;
        Ok(Mended { copy: copy.map(|bytes| packed_for(copy_name, bytes)).transpose()?, models })
    }

    pub(crate) fn judge_copy(
        &self,
        file: &File,
        Outcome { name, source, checked, mending, .. }: Outcome,
    ) -> Judged {
        let original = Origin { modified: None, ..file.origin(name) };
        let mut judged = self.judge(file, original.clone(), source, checked);
        // Whoever asked for a copy must not go on as if there were one.
        if mending.refusal.is_some() {
            judged.status = Status::Unchecked;
        }
        judged.file.mending = Some(MendingReport { original, copy: None, backup: None, mending });
        judged
    }
}

/// Other programs go by a file's name, so a copy that is named like an archive must be one.
fn packed_for(path: &Path, bytes: Buffer) -> Result<Buffer, String> {
    let ending = path.extension().unwrap_or_default();
    if !ending.eq_ignore_ascii_case("ifczip") && !ending.eq_ignore_ascii_case("zip") {
        return Ok(bytes);
    }
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    // An entry whose name starts with `._` would be taken for macOS's notes on a file.
    zipped(&format!("{}.ifc", stem.trim_start_matches('.').trim_end_matches(".ifc")), bytes)
}
