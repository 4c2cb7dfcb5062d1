//! What the page asks for. `web/types.d.ts` has the same types.

use std::path::PathBuf;

use loadcheck_diagnostics::UnitSystem;
use loadcheck_report::Format;
use serde::Deserialize;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Request {
    pub(crate) task: Task,
    pub(crate) format: Form,
    pub(crate) files: Vec<File>,
    pub(crate) bsi: bool,
    pub(crate) units: Option<Units>,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Task {
    Check,
    Loads,
    LoadsByAction,
    Mend,
    Compare,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Form {
    Html,
    Json,
    Bcf,
    Csv,
}

#[derive(Clone, Copy, Deserialize)]
pub(crate) enum Units {
    #[serde(rename = "kN")]
    Kilonewton,
    #[serde(rename = "kip")]
    Kip,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct File {
    /// From the dropped folder on, if it came in one.
    pub path: PathBuf,
    pub role: Role,
    /// In milliseconds since 1970.
    pub modified: f64,
}

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Role {
    Model,
    /// The old side of a comparison: a model, or saved loads.
    Old,
    Ids,
    Configuration,
}

impl File {
    pub fn is_in_folder(&self) -> bool {
        self.path.components().count() > 1
    }
}

impl From<Form> for Format {
    fn from(form: Form) -> Self {
        match form {
            Form::Html => Self::Html,
            Form::Json => Self::Json,
            Form::Bcf => Self::Bcf,
            Form::Csv => Self::Csv,
        }
    }
}

impl From<Units> for UnitSystem {
    fn from(units: Units) -> Self {
        match units {
            Units::Kilonewton => Self::Metric,
            Units::Kip => Self::UsCustomary,
        }
    }
}
