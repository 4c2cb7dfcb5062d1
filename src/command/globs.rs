//! Path patterns. One that matches a folder matches everything in it.

use std::path::Path;

use globset::{Glob, GlobBuilder, GlobSet};

#[derive(Default)]
pub struct PathGlobs(Option<GlobSet>);

/// One pattern, as the globs for itself and for what lies below it.
pub struct Pattern([Glob; 2]);

impl Pattern {
    /// For paths relative to a configuration. As in .gitignore, a slash ties the pattern to that folder.
    pub fn anchored(text: &str) -> Result<Self, globset::Error> {
        let text = text.trim_end_matches('/');
        if text.contains('/') {
            Self::new(text.trim_start_matches("./").trim_start_matches('/'))
        } else {
            Self::anywhere(text)
        }
    }

    /// For paths as they are reported, which have no common root: it may match at any depth.
    pub fn anywhere(text: &str) -> Result<Self, globset::Error> {
        let text = text.trim_end_matches('/').trim_start_matches("./");
        if text.starts_with('/') { Self::new(text) } else { Self::new(&format!("**/{text}")) }
    }

    fn new(text: &str) -> Result<Self, globset::Error> {
        let glob = |text: &str| GlobBuilder::new(text).literal_separator(true).build();
        Ok(Self([glob(text)?, glob(&format!("{text}/**"))?]))
    }
}

impl PathGlobs {
    pub fn new(patterns: Vec<Pattern>) -> Result<Self, globset::Error> {
        if patterns.is_empty() {
            return Ok(Self(None));
        }
        GlobSet::new(patterns.into_iter().flat_map(|pattern| pattern.0)).map(|set| Self(Some(set)))
    }

    pub fn matches(&self, path: &Path) -> bool {
        self.0.as_ref().is_some_and(|set| set.is_match(path))
    }
}
