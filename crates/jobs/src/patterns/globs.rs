//! Path patterns. One that matches a folder matches everything in it.

use std::path::{Component, Path};

use super::wildcard::Wildcard;
use crate::names::relative_to;

#[derive(Default)]
pub struct PathGlobs(Vec<Pattern>);

pub struct Pattern {
    wildcard: Wildcard,
    /// It may match at any depth.
    floats: bool,
}

impl Pattern {
    /// For paths relative to a configuration. As in .gitignore, a slash ties the pattern to that folder.
    pub fn anchored(text: &str) -> Result<Self, String> {
        Self::new(text, |glob| match glob.contains('/') {
            true => without_dots(glob).trim_start_matches('/').to_owned(),
            false => format!("**/{glob}"),
        })
    }

    /// For paths as they are reported, which have no common root: it may match at any depth.
    pub fn anywhere(text: &str) -> Result<Self, String> {
        Self::new(text, |glob| {
            let glob = without_dots(glob);
            let has_drive = glob.get(1..3) == Some(":/");
            if has_drive || glob.starts_with('/') || glob.starts_with("../") {
                glob
            } else {
                format!("**/{glob}")
            }
        })
    }

    /// A backslash separates folders. Before punctuation it may be an escape as well.
    fn new(text: &str, place: impl Fn(&str) -> String) -> Result<Self, String> {
        let may_escape = !text.split('\\').skip(1).any(|after| after.starts_with(char::is_alphanumeric));
        let readings = [text.replace('\\', "/")].into_iter().chain(may_escape.then(|| text.to_owned()));
        let placed = readings.map(|glob| place(glob.trim_end_matches('/')));
        let globs: Vec<_> = placed.flat_map(|glob| [format!("{glob}/**"), glob]).collect();
        let wildcard =
            Wildcard::new(&globs).map_err(|cause| format!("'{text}' is not a valid pattern: {cause}"))?;
        Ok(Self { wildcard, floats: globs.iter().any(|glob| glob.starts_with("**/")) })
    }
}

impl PathGlobs {
    pub fn new(patterns: Vec<Pattern>) -> Self {
        Self(patterns)
    }

    pub fn matches(&self, path: &Path) -> bool {
        self.matches_last(path, usize::MAX)
    }

    /// Only the last `depth` names were asked for. That a folder above them happens to match does not count.
    pub fn matches_last(&self, path: &Path, depth: usize) -> bool {
        self.0.iter().any(|Pattern { wildcard, floats }| {
            let names = names(path);
            let (above, own) = names.split_at(names.len().saturating_sub(depth));
            let is_chance = *floats && !above.is_empty() && wildcard.matches(&(above.join("/") + "/"));
            wildcard.matches(&if is_chance { own } else { &names }.join("/"))
        })
    }

    /// Whether a pattern that starts at a root or at `..` names the file at `absolute`.
    pub fn matches_place(&self, absolute: &Path, working_folder: &Path) -> bool {
        self.0.iter().filter(|pattern| !pattern.floats).any(|pattern| {
            let relative = relative_to(working_folder, absolute);
            [absolute, &relative].iter().any(|path| pattern.wildcard.matches(&names(path).join("/")))
        })
    }
}

fn without_dots(glob: &str) -> String {
    glob.split('/').filter(|name| *name != ".").collect::<Vec<_>>().join("/")
}

/// Joined by slashes, these give the path as patterns spell it.
fn names(path: &Path) -> Vec<String> {
    let has_prefix = matches!(path.components().next(), Some(Component::Prefix(_)));
    let name = |component| match component {
        Component::CurDir => None,
        Component::RootDir => (!has_prefix).then(String::new),
        Component::Prefix(prefix) => Some(prefix.as_os_str().to_string_lossy().replace('\\', "/")),
        other => Some(other.as_os_str().to_string_lossy().into_owned()),
    };
    path.components().filter_map(name).collect()
}
