//! What ends a run early. Trouble with one model is a finding instead.

use std::path::Path;

#[derive(Debug)]
pub enum Error {
    Message(String),
    /// Several lines, which are escaped already.
    WithSnippet(String),
    /// Whoever read the report has stopped, and wants no complaint about it.
    ClosedPipe,
}

pub type Result<T> = std::result::Result<T, Error>;

impl From<String> for Error {
    fn from(message: String) -> Self {
        Self::Message(message)
    }
}

impl Error {
    pub fn new(message: impl Into<String>) -> Self {
        Self::Message(message.into())
    }

    /// "cannot `action` `path`: `cause`".
    pub fn file(action: &str, path: &Path, cause: impl std::fmt::Display) -> Self {
        Self::Message(format!("cannot {action} {}: {cause}", path.display()))
    }
}

/// For a report whose reader may stop early without changing the verdict.
pub fn ignore_closed_pipe(written: Result<()>) -> Result<()> {
    match written {
        Err(Error::ClosedPipe) => Ok(()),
        other => other,
    }
}
