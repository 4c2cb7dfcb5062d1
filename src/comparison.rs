//! A comparison of two exports as the library shows it.

use std::fmt;

use loadcheck_jobs::{Comparisons, report_settings};
use loadcheck_report::Format;
use loadcheck_report::compare::writer;
use serde::Deserialize;

use crate::Status;

/// The result of [`Checker::compare_bytes`](crate::Checker::compare_bytes). It displays as the report of `--compare`.
#[derive(Clone, Debug)]
pub struct Comparison {
    status: Status,
    differences: Vec<Difference>,
    text: String,
}

/// One thing that the new export has lost, gained or changed.
#[derive(Clone, Debug)]
pub struct Difference(Entry);

/// The differences are read from the JSON report, so that the library and the command cannot disagree.
#[derive(Deserialize)]
struct Document {
    differences: Vec<Entry>,
}

#[derive(Clone, Debug, Deserialize)]
struct Entry {
    kind: String,
    name: Option<String>,
    message: String,
}

impl Comparison {
    pub(crate) fn new(Comparisons { pairs, status }: Comparisons) -> std::io::Result<Self> {
        let written = |format| {
            let mut report = Vec::new();
            let write = writer(format).ok_or(std::io::ErrorKind::Unsupported)?;
            write(&mut report, &pairs, report_settings(format).terminal).map(|()| report)
        };
        let document: Document = serde_json::from_slice(&written(Format::Json)?)?;
        Ok(Self {
            status: Status::of(status),
            differences: document.differences.into_iter().map(Difference).collect(),
            text: String::from_utf8_lossy(&written(Format::Text)?).into_owned(),
        })
    }

    /// Passed if the loads are the same, failed if they differ, and unchecked if a side could not be read whole.
    /// A difference of the structure is a warning, which shows in the text.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The differences in what could be read. That there are none means little unless the [status](Self::status) is passed.
    pub fn differences(&self) -> &[Difference] {
        &self.differences
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Difference {
    /// As in the JSON report, such as `gone`, `factor` or `actions`. Later versions may add kinds.
    pub fn kind(&self) -> &str {
        &self.0.kind
    }

    /// The name of the case, the combination or the model that differs, unescaped.
    pub fn name(&self) -> Option<&str> {
        self.0.name.as_deref()
    }

    /// The difference in words. The wording may change between versions.
    pub fn message(&self) -> &str {
        &self.0.message
    }
}
