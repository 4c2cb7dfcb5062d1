//! What the user has chosen for a whole run.

use std::sync::Arc;

use loadcheck_check::CATALOG;
use loadcheck_diagnostics::UnitSystem;
use loadcheck_engine::{Selection, Selector};
use loadcheck_ids::Ids;
pub use loadcheck_report::Settings as ReportSettings;
use loadcheck_report::{Format, Repository, Terminal};
use loadcheck_schema::Release;

/// These go before what a configuration says.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub selection: Selection,
    /// Read models as this release, whatever their headers say.
    pub release: Option<Release>,
    pub view: Option<View>,
    /// None for each model's own.
    pub units: Option<UnitSystem>,
    pub deny_warnings: bool,
    /// Every model is held against these, after those of its configuration. See [`read_ids`](crate::read_ids).
    pub ids: Vec<Arc<Ids>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum View {
    Bridge,
}

/// The defaults of a format: without colour, and with each file under the name that it was given.
pub fn report_settings(format: Format) -> ReportSettings {
    ReportSettings {
        format,
        max_per_rule: None,
        quiet: false,
        terminal: Terminal { color: false, width: None },
        repository: Repository::default(),
        catalog: || CATALOG.entries(),
    }
}

pub fn parse_selector(text: &str) -> Result<Selector, String> {
    loadcheck_check::selector(text.trim()).map_err(|error| error.to_string())
}

pub fn parse_release(name: &str) -> Result<Release, String> {
    Release::from_name(name).ok_or_else(|| {
        format!(
            "unknown release '{name}'; the releases are {}",
            Release::ALL.map(|known| known.name()).join(", ")
        )
    })
}
