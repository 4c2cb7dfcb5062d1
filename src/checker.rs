//! The library's entry point.

use std::fmt;
use std::path::Path;

use loadcheck_check::{Checked, locate};
use loadcheck_engine::{Options, Selector};
use loadcheck_input::{Buffer, Member, Models};
use loadcheck_mend::mend_file;
use loadcheck_schema::Release;

use crate::{Mended, Report};

/// Checks models. By default it applies the default rules of the release that a model's header names.
#[derive(Clone, Default)]
pub struct Checker {
    options: Options,
}

/// A selector or a release that does not exist, or a model that cannot be mended. Checking gives only findings.
#[derive(Clone, Debug)]
pub struct Error(String);

impl Checker {
    /// A checker with every rule on but those of the category `bsi`.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reports only what this and other selected selectors match, as `--select` does.
    ///
    /// `*` stands for the default rules, so selecting `*` and `bsi` adds those of the Validation Service.
    pub fn select(mut self, selector: &str) -> Result<Self, Error> {
        self.options.selection.select.push(parse(selector)?);
        Ok(self)
    }

    /// Does not report what `selector` matches, as `--ignore` does.
    pub fn ignore(mut self, selector: &str) -> Result<Self, Error> {
        self.options.selection.ignore.push(parse(selector)?);
        Ok(self)
    }

    /// Checks against a release such as `IFC4`, whatever the header says.
    pub fn schema(mut self, release: &str) -> Result<Self, Error> {
        let known =
            Release::from_name(release).ok_or_else(|| Error(format!("unknown release '{release}'")))?;
        self.options.release = Some(known);
        Ok(self)
    }

    /// Also weighs the loading, for [`Report::loads`].
    pub fn weigh(mut self) -> Self {
        self.options.wants_overview = true;
        self
    }

    /// Checks a file. There is one report, or one for each model if the file is a zip archive.
    pub fn check_path(&self, path: impl AsRef<Path>) -> Vec<Report> {
        Models::in_file(path.as_ref()).map(|model| self.check(model)).collect()
    }

    /// Checks the content of a file, like [`Self::check_path`].
    pub fn check_bytes(&self, bytes: impl Into<Vec<u8>>) -> Vec<Report> {
        Models::in_bytes(Ok(Buffer::new(bytes.into()))).map(|model| self.check(model)).collect()
    }

    /// Mends the content of a file, as `--fix-to` does. The selection chooses the fixes.
    ///
    /// It fails for ifcXML, and for a file that could not be read whole.
    pub fn mend_bytes(&self, bytes: impl Into<Vec<u8>>) -> Result<Mended, Error> {
        let (mut reports, mut mendings) = (Vec::new(), Vec::new());
        let file =
            mend_file(Models::in_bytes(Ok(Buffer::new(bytes.into()))), &self.options, |mut outcome| {
                locate(&mut outcome.checked.findings, outcome.source);
                reports.push(Report::new(outcome.name, outcome.checked));
                mendings.push(outcome.mending);
            });
        match (file.map_err(Error)?, mendings.iter().find_map(|mending| mending.refusal)) {
            (Some(bytes), None) => Ok(Mended { bytes: bytes.as_ref().to_vec(), reports, mendings }),
            (_, reason) => Err(Error(format!("the model is not mended: {}", reason.unwrap_or_default()))),
        }
    }

    fn check(&self, model: Member) -> Report {
        match model.bytes.map(|bytes| loadcheck_xml::decode(bytes, self.options.release)) {
            Ok(source) => Report::new(model.name, loadcheck_check::check(&source, &self.options)),
            Err(error) => Report::new(model.name, Checked::unread(error)),
        }
    }
}

fn parse(selector: &str) -> Result<Selector, Error> {
    loadcheck_check::selector(selector).map_err(|error| Error(error.to_string()))
}

impl fmt::Debug for Checker {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checker").finish_non_exhaustive()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}
