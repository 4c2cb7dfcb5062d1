//! The library's entry point.

use std::fmt;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use loadcheck_jobs::{
    Check, Compare, Input, MAX_IDS_BYTES, Settings, TOLERANCES, parse_selector, read_ids, report_settings,
};
use loadcheck_report::Format;
use loadcheck_schema::Release;

use crate::{Comparison, Mended, Report};

/// Checks, weighs, compares and mends models. By default it applies the default rules of the release that a model's
/// header names.
#[derive(Clone, Default)]
pub struct Checker {
    settings: Settings,
    weighs: bool,
    tolerance: Option<f64>,
}

/// A setting that does not exist, a faulty IDS, a model that cannot be mended, or saved loads that cannot be read. Checking gives
/// only findings.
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
        self.settings.selection.select.push(parse_selector(selector).map_err(Error)?);
        Ok(self)
    }

    /// Does not report what `selector` matches, as `--ignore` does.
    pub fn ignore(mut self, selector: &str) -> Result<Self, Error> {
        self.settings.selection.ignore.push(parse_selector(selector).map_err(Error)?);
        Ok(self)
    }

    /// Checks against a release such as `IFC4`, whatever the header says.
    pub fn schema(mut self, release: &str) -> Result<Self, Error> {
        let known =
            Release::from_name(release).ok_or_else(|| Error(format!("unknown release '{release}'")))?;
        self.settings.release = Some(known);
        Ok(self)
    }

    /// Also holds each model against an Information Delivery Specification, as `--ids` does. It is read here, once.
    pub fn ids_path(self, path: impl AsRef<Path>) -> Result<Self, Error> {
        let (path, mut bytes) = (path.as_ref(), Vec::new());
        File::open(path)
            .and_then(|file| file.take(MAX_IDS_BYTES as u64 + 1).read_to_end(&mut bytes))
            .map_err(|error| Error(format!("cannot read the IDS {}: {error}", path.display())))?;
        self.ids_bytes(path, &bytes)
    }

    /// Like [`Self::ids_path`], for the content of a file. Errors and reports call it `name`.
    pub fn ids_bytes(mut self, name: impl AsRef<Path>, bytes: &[u8]) -> Result<Self, Error> {
        self.settings.ids.push(read_ids(bytes, name.as_ref()).map_err(Error)?);
        Ok(self)
    }

    /// Also weighs the loading, for [`Report::loads`].
    pub fn weigh(mut self) -> Self {
        self.weighs = true;
        self
    }

    /// The change of a load or a factor that a comparison still counts as none, as `--tolerance` does.
    pub fn tolerance(mut self, percent: f64) -> Result<Self, Error> {
        if !TOLERANCES.contains(&percent) {
            return Err(Error(format!("the tolerance {percent} is not a percentage from 0 to below 100")));
        }
        self.tolerance = Some(percent);
        Ok(self)
    }

    /// Checks a file. There is one report, or one for each model if the file is a zip archive.
    pub fn check_path(&self, path: impl AsRef<Path>) -> Vec<Report> {
        self.check(read(path.as_ref()))
    }

    /// Checks the content of a file, like [`Self::check_path`].
    pub fn check_bytes(&self, bytes: impl Into<Vec<u8>>) -> Vec<Report> {
        self.check(Input::new("", bytes.into()))
    }

    /// Mends the content of a file, as `--fix-to` does. The selection chooses the fixes.
    ///
    /// It fails for ifcXML, and for a file that could not be read whole.
    pub fn mend_bytes(&self, bytes: impl Into<Vec<u8>>) -> Result<Mended, Error> {
        let input = Input::new("", bytes.into());
        let mut mended = self.with_check(|check| check.mend(input, Path::new(""))).map_err(Error)?;
        let mendings: Vec<_> =
            mended.models.iter_mut().filter_map(|model| Some(model.file.mending.take()?.mending)).collect();
        let reports = mended.models.into_iter().map(Report::new).collect();
        match (mended.copy, mendings.iter().find_map(|mending| mending.refusal)) {
            (Some(bytes), None) => Ok(Mended { bytes: bytes.as_ref().to_vec(), reports, mendings }),
            (_, reason) => Err(Error(format!("the model is not mended: {}", reason.unwrap_or_default()))),
        }
    }

    /// Says which loads of the file `old` are lost or changed in the file `new`, as `--compare` does.
    ///
    /// The old one is a model, or the JSON that `--loads` saved. It fails only for JSON that is not such a report.
    pub fn compare_paths(&self, old: impl AsRef<Path>, new: impl AsRef<Path>) -> Result<Comparison, Error> {
        self.compare(read(old.as_ref()), || read(new.as_ref()))
    }

    /// Compares the contents of two files, like [`Self::compare_paths`].
    pub fn compare_bytes(
        &self,
        old: impl Into<Vec<u8>>,
        new: impl Into<Vec<u8>>,
    ) -> Result<Comparison, Error> {
        self.compare(Input::new("old", old.into()), || Input::new("new", new.into()))
    }

    fn check(&self, input: Input) -> Vec<Report> {
        self.with_check(|check| check.file(input)).into_iter().map(Report::new).collect()
    }

    /// A report in JSON keeps every finding, and nothing that only a picture or a snippet needs.
    fn with_check<T>(&self, job: impl FnOnce(Check) -> T) -> T {
        job(Check { weighs: self.weighs, ..Check::new(&self.settings, &report_settings(Format::Json)) })
    }

    /// The new file is read only once the old one is out of memory.
    fn compare(&self, old: Input, new: impl FnOnce() -> Input) -> Result<Comparison, Error> {
        let mut compare = Compare::new(&self.settings, Format::Json);
        compare.tolerance = self.tolerance.unwrap_or(compare.tolerance);
        let olds = compare
            .read_old(old)
            .map_err(|why| Error(format!("cannot compare with the saved loads: {why}")))?;
        Comparison::new(compare.finish(olds, compare.read_new(new())))
            .map_err(|error| Error(error.to_string()))
    }
}

fn read(path: &Path) -> Input {
    let (bytes, modified) = loadcheck_files::read(path);
    Input { name: path.to_owned(), place: path.to_owned(), config: None, modified, bytes }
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
