//! Reads one file on either side of `--compare`: a model, or loads that were saved.

use std::path::Path;

use loadcheck_check::Checked;
use loadcheck_loads::compare::Side;
use loadcheck_report::compare::Export;
use loadcheck_report::loads::{Loading, read_saved};
use loadcheck_report::{Format, Origin};

use super::args::Args;
use super::batch::Loaded;
use super::error::{Error, Result};
use super::input::Input;
use super::pairing::Keyed;
use super::paths::folded;

/// A model is keyed by its path below `root`, if that is a folder.
pub fn read(
    args: &Args,
    input: &Input,
    root: &Path,
    origin: Origin,
    loaded: Loaded,
    may_be_saved: bool,
) -> Result<Vec<Keyed>> {
    if let Some(text) = loaded
        .as_ref()
        .ok()
        .map(|source| source.written())
        .filter(|text| may_be_saved && text.trim_ascii_start().starts_with(b"{"))
    {
        let saved = read_saved(text).map_err(|why| Error::file("compare with", &input.path, why))?;
        let keyed = |loadcheck_report::loads::Saved { path, side }| {
            let problems = Vec::from_iter(
                (!side.overview.is_read_whole).then(|| "it was not when its loads were saved".to_owned()),
            );
            let name = format!("{path} (saved in {})", input.path.display());
            Keyed {
                key: folded(&path),
                export: Export { name, side: Some(side), scene: None, problems },
                is_saved: true,
            }
        };
        return Ok(saved.into_iter().map(keyed).collect());
    }
    let release = input.policy(args).options.release;
    let is_drawn = args.format == Format::Html;
    let read =
        loaded.map_or_else(Checked::unread, |source| loadcheck_check::read_with(source, release, is_drawn));
    let inside = input.path.strip_prefix(root).ok().filter(|_| root.is_dir()).unwrap_or(&input.path);
    let key = folded(&Origin { path: inside.to_owned(), ..origin.clone() }.name());
    let loading = Loading { origin, overview: read.overview, problems: read.findings, configuration: None };
    let mut problems = loading.problems_in_words();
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
    };
    Ok(vec![Keyed { key, export, is_saved: false }])
}
