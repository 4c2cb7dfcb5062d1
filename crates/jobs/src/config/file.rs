//! The keys of ifc-loadcheck.toml.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use loadcheck_engine::Selector;
use loadcheck_ids::Ids;
use loadcheck_schema::Release;
use loadcheck_spf::LineIndex;
use serde::{Deserialize, Deserializer};

use super::values::{Parsed, Severities};
use crate::patterns::{PathGlobs, Pattern};
use crate::settings::View;
use crate::{names, saved_text};

pub struct Config {
    /// As reports show it.
    pub name: String,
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
    extend_select: Vec<Parsed<Selector>>,
    #[serde(default)]
    ignore: Vec<Parsed<Selector>>,
    #[serde(default)]
    severity: Severities,
    deny_warnings: Option<bool>,
    schema: Option<Parsed<Release>>,
    view: Option<View>,
    #[serde(default)]
    ids: Vec<String>,
    #[serde(default)]
    overrides: Vec<Layer>,
}

/// The settings for some paths. serde cannot both flatten these into [`Document`] and refuse unknown keys.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct Layer {
    /// None at the top level, which applies to every path.
    #[serde(deserialize_with = "required_paths")]
    paths: Option<PathGlobs>,
    pub select: Option<Vec<Parsed<Selector>>>,
    #[serde(default)]
    pub extend_select: Vec<Parsed<Selector>>,
    #[serde(default)]
    pub ignore: Vec<Parsed<Selector>>,
    #[serde(default)]
    pub severity: Severities,
    pub deny_warnings: Option<bool>,
    pub schema: Option<Parsed<Release>>,
    pub view: Option<View>,
    #[serde(default)]
    ids: Vec<String>,
    /// The files that `ids` names.
    #[serde(skip)]
    pub documents: Vec<Arc<Ids>>,
}

impl Config {
    /// `folder` is where it lies. An error starts with the name, the line and the column. It must name no IDS.
    pub fn parse(bytes: &[u8], name: &Path, folder: PathBuf) -> Result<Self, String> {
        Self::parse_with(bytes, name, folder, |ids| {
            Err(format!("{}: cannot open the IDS {} from here", name.display(), ids.display()))
        })
    }

    /// As [`Self::parse`]. `open_ids` is given the path of each IDS that it names, from `folder`.
    pub fn parse_with<E: From<String>>(
        bytes: &[u8],
        name: &Path,
        folder: PathBuf,
        mut open_ids: impl FnMut(&Path) -> Result<Arc<Ids>, E>,
    ) -> Result<Self, E> {
        let bytes = saved_text::decode(bytes);
        let mistake = |offset: usize, message: &str| {
            let at = LineIndex::new(&bytes).cursor(&bytes).position(offset as u32);
            format!("{}:{}:{}: {message}", name.display(), at.line, at.column)
        };
        let text = str::from_utf8(&bytes)
            .map_err(|error| mistake(error.valid_up_to(), "this is not UTF-8; save the file as UTF-8"))?;
        let Document {
            exclude,
            select,
            extend_select,
            ignore,
            severity,
            deny_warnings,
            schema,
            view,
            ids,
            mut overrides,
        } = toml::from_str(text)
            .map_err(|error| mistake(error.span().map_or(0, |span| span.start), error.message()))?;
        overrides.insert(
            0,
            Layer {
                paths: None,
                select,
                extend_select,
                ignore,
                severity,
                deny_warnings,
                schema,
                view,
                ids,
                documents: Vec::new(),
            },
        );
        for layer in &mut overrides {
            // A configuration that was written on Windows must work in CI too.
            layer.documents = layer
                .ids
                .iter()
                .map(|path| open_ids(Path::new(&path.replace('\\', "/"))))
                .collect::<Result<_, _>>()?;
        }
        Ok(Self {
            name: name.to_string_lossy().into_owned(),
            folder,
            exclude: globs(exclude),
            layers: overrides,
        })
    }

    /// Outside the configuration's own folder, only the last `depth` names count.
    pub fn excludes(&self, place: &Path, depth: usize) -> bool {
        let depth = if place.starts_with(&self.folder) { usize::MAX } else { depth };
        self.exclude.matches_last(&names::relative_to(&self.folder, place), depth)
    }

    /// Whether it holds any model against an IDS.
    pub fn names_ids(&self) -> bool {
        self.layers.iter().any(|layer| !layer.documents.is_empty())
    }

    pub(crate) fn layers_for(&self, place: &Path) -> impl Iterator<Item = &Layer> {
        let path = names::relative_to(&self.folder, place);
        self.layers.iter().filter(move |layer| layer.paths.as_ref().is_none_or(|globs| globs.matches(&path)))
    }
}

fn globs(patterns: Vec<Parsed<Pattern>>) -> PathGlobs {
    PathGlobs::new(patterns.into_iter().map(|pattern| pattern.0).collect())
}

fn required_paths<'de, D: Deserializer<'de>>(from: D) -> Result<Option<PathGlobs>, D::Error> {
    Ok(Some(globs(Vec::deserialize(from)?)))
}
