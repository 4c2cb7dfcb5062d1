//! A mended copy as the library shows it.

use loadcheck_diagnostics::Mending;

use crate::Report;

/// The result of [`Checker::mend_bytes`](crate::Checker::mend_bytes).
#[derive(Clone, Debug)]
pub struct Mended {
    pub(crate) bytes: Vec<u8>,
    pub(crate) reports: Vec<Report>,
    pub(crate) mendings: Vec<Mending>,
}

impl Mended {
    /// The content of the copy. It is zipped if the original was.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// What is left to do in the copy, one report for each model.
    pub fn reports(&self) -> &[Report] {
        &self.reports
    }

    /// How many findings are gone.
    pub fn count(&self) -> usize {
        self.mendings.iter().flat_map(|mending| &mending.mended).map(|(_, count)| count).sum()
    }

    /// The code of each fix that was not applied, and the reason.
    pub fn dropped(&self) -> impl Iterator<Item = (&str, &str)> {
        self.mendings.iter().flat_map(|mending| &mending.dropped).map(|fix| (fix.code, &*fix.reason))
    }
}
