//! Reads one side of a comparison: a model, or loads that were saved.

use std::path::Path;

use loadcheck_check::Checked;
use loadcheck_engine::OverviewUse;
use loadcheck_input::ReadError;
use loadcheck_loads::compare::Side;
use loadcheck_loads::view::Scene;
use loadcheck_report::compare::Export;
use loadcheck_report::loads::{Loading, Saved, read_saved};
use loadcheck_report::{Format, Origin};
use loadcheck_spf::Source;

use super::pairing::Keyed;
use crate::input::File;
use crate::names::folded;

pub fn is_saved(source: &Source) -> bool {
    source.written().trim_ascii_start().starts_with(b"{")
}

pub fn saved(file: &File, source: &Source, format: Format) -> Result<Vec<Keyed>, String> {
    let keyed = |Saved { path, side }| {
        let problems = Vec::from_iter(
            (!side.overview.is_read_whole).then(|| "it was not when its loads were saved".to_owned()),
        );
        let name = format!("{path} (saved in {})", file.name.display());
        let scene = side.overview.layout.as_ref().filter(|_| format == Format::Html).map(Scene::of_loads);
        Keyed {
            key: folded(&path),
            export: Export {
                name,
                side: Some(side),
                scene,
                problems,
                modified: None,
                denies_warnings: false,
            },
            is_saved: true,
        }
    };
    Ok(read_saved(source.written())?.into_iter().map(keyed).collect())
}

/// It is keyed by its path below the `folder` of its side.
pub fn model(
    file: &File,
    origin: Origin,
    source: Result<&Source, ReadError>,
    folder: Option<&Path>,
    format: Format,
) -> Keyed {
    let (release, is_drawn) = (file.policy.options.release, format == Format::Html);
    let is_saved_loads =
        source.as_ref().is_ok_and(|source| is_saved(source) && read_saved(source.written()).is_ok());
    let read = source.map_or_else(Checked::unread, |source| {
        loadcheck_check::read_with(source, release, OverviewUse::Compared, is_drawn)
    });
    let inside = folder.and_then(|folder| file.name.strip_prefix(folder).ok()).unwrap_or(&file.name);
    let key = folded(&Origin { path: inside.to_owned(), ..origin.clone() }.name());
    let loading = Loading { origin, overview: read.overview, problems: read.findings, configuration: None };
    let mut problems = match is_saved_loads {
        true => vec!["it holds saved loads, which can only be the old side; name it first".to_owned()],
        false => loading.problems_in_words(),
    };
    if let Some(overview) =
        loading.overview.as_ref().filter(|overview| problems.is_empty() && !overview.is_read_whole)
    {
        let gap = overview.lost.iter().chain(overview.groups.iter().flat_map(|group| &group.gap)).next();
        problems.push(gap.map_or_else(
            || "a value of its loading cannot be read".to_owned(),
            |gap| gap.reason.to_string(),
        ));
    }
    let export = Export {
        name: loading.origin.name(),
        side: loading.overview.map(Side::new),
        scene: read.scene,
        problems,
        modified: loading.origin.modified,
        denies_warnings: file.policy.deny_warnings,
    };
    Keyed { key, export, is_saved: false }
}
