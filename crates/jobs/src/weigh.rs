//! The job of weighing: the loading of each model, without its findings.

use loadcheck_check::Checked;
use loadcheck_diagnostics::Status;
use loadcheck_engine::OverviewUse;
use loadcheck_report::loads::Loading;

use crate::input::Input;
use crate::settings::Settings;

pub struct Weighed {
    /// Only a model that could not be read whole does not pass.
    pub status: Status,
    /// For a writer of [`loadcheck_report::loads`].
    pub loading: Loading,
}

pub fn weigh(input: Input, settings: &Settings) -> Vec<Weighed> {
    weigh_for(input, settings, OverviewUse::Shown)
}

/// For the JSON, which also holds what a comparison needs.
pub fn weigh_to_save(input: Input, settings: &Settings) -> Vec<Weighed> {
    weigh_for(input, settings, OverviewUse::Saved)
}

fn weigh_for(input: Input, settings: &Settings, purpose: OverviewUse) -> Vec<Weighed> {
    input.map_models(settings, |file, origin, source| {
        let release = file.policy.options.release;
        let read = source.map_or_else(Checked::unread, |source| {
            loadcheck_check::read_with(source, release, purpose, false)
        });
        let configuration = file.policy.configuration.clone();
        Weighed {
            status: Status::of(&read.findings, false),
            loading: Loading { origin, overview: read.overview, problems: read.findings, configuration },
        }
    })
}
