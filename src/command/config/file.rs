//! The keys of ifc-loadcheck.toml.

use std::path::{Path, PathBuf};

use loadcheck_engine::Selector;
use loadcheck_schema::Release;
use loadcheck_spf::LineIndex;
use serde::{Deserialize, Deserializer, de};

use super::values::{Parsed, Severities};
use crate::command::args::View;
use crate::command::error::{Error, Result};
use crate::command::globs::{PathGlobs, Pattern};
use crate::command::paths;

pub struct Config {
    /// Patterns are relative to this.
    folder: PathBuf,
    exclude: PathGlobs,
    /// The top-level keys, then the overrides in the order they are written.
    layers: Vec<Layer>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
struct Document {
    #[serde(default)]
    exclude: Vec<Parsed<Pattern>>,
    select: Option<Vec<Parsed<Selector>>>,
    #[serde(default)]
    ignore: Vec<Parsed<Selector>>,
    #[serde(default)]
    severity: Severities,
    deny_warnings: Option<bool>,
    schema: Option<Parsed<Release>>,
    view: Option<View>,
    #[serde(default)]
    overrides: Vec<Layer>,
}

/// The settings for some paths. serde cannot both flatten these into [`Document`] and refuse unknown keys.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(super) struct Layer {
    /// None at the top level, which applies to every path.
    #[serde(deserialize_with = "required_paths")]
    paths: Option<PathGlobs>,
    pub select: Option<Vec<Parsed<Selector>>>,
    #[serde(default)]
    pub ignore: Vec<Parsed<Selector>>,
    #[serde(default)]
    pub severity: Severities,
    pub deny_warnings: Option<bool>,
    pub schema: Option<Parsed<Release>>,
    pub view: Option<View>,
}

impl Config {
    pub fn read(path: &Path) -> Result<Self> {
        let text = std::fs::read_to_string(path)
            .map_err(|error| Error::file("read the configuration", path, error))?;
        let Document { exclude, select, ignore, severity, deny_warnings, schema, view, mut overrides } =
            toml::from_str(&text).map_err(|error| {
                let offset = error.span().map_or(0, |span| span.start as u32);
                let at = LineIndex::new(text.as_bytes(), offset).position(offset);
                Error::new(format!("{}:{}:{}: {}", path.display(), at.line, at.column, error.message()))
            })?;
        overrides.insert(0, Layer { paths: None, select, ignore, severity, deny_warnings, schema, view });
        Ok(Self {
            folder: paths::resolve(paths::folder_of(path)),
            exclude: globs(exclude).map_err(|error| Error::file("use `exclude` in", path, error))?,
            layers: overrides,
        })
    }

    pub fn excludes(&self, located: &Path) -> bool {
        self.exclude.matches(&paths::relative_to(&self.folder, located))
    }

    pub(super) fn layers_for(&self, located: &Path) -> impl Iterator<Item = &Layer> {
        let path = paths::relative_to(&self.folder, located);
        self.layers.iter().filter(move |layer| layer.paths.as_ref().is_none_or(|globs| globs.matches(&path)))
    }
}

fn globs(patterns: Vec<Parsed<Pattern>>) -> std::result::Result<PathGlobs, globset::Error> {
    PathGlobs::new(patterns.into_iter().map(|pattern| pattern.0).collect())
}

fn required_paths<'de, D: Deserializer<'de>>(from: D) -> std::result::Result<Option<PathGlobs>, D::Error> {
    globs(Vec::deserialize(from)?).map(Some).map_err(de::Error::custom)
}
