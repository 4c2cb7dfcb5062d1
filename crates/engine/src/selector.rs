//! One word of `--select` or `--ignore`.

use foldhash::HashMap;
use globset::GlobBuilder;
use loadcheck_diagnostics::{Category, Entry, Finding, nearest};

use crate::catalog::Catalog;

/// A code, a glob, a bare rule label or name, a category, or `structural`.
#[derive(Clone, Debug)]
pub struct Selector {
    scope: Scope,
    /// Whether it turns on the rules that run only on request.
    is_request: bool,
}

#[derive(Clone, Debug)]
enum Scope {
    Structural,
    Category(Category),
    Codes(HashMap<&'static str, Category>),
}

#[derive(Clone, Debug, thiserror::Error)]
#[error("'{text}' matches no rule; {}", match suggestion {
    Some(nearest) => format!("did you mean '{nearest}'?"),
    None => "--list-rules shows them all".to_owned(),
})]
pub struct UnknownSelector {
    text: String,
    suggestion: Option<&'static str>,
}

const STRUCTURAL: &str = "structural";

/// What follows the declaring entity, or the category of a rule that runs on request.
fn label_of(entry: &Entry) -> Option<&'static str> {
    entry.code.split_once(if entry.is_default { '.' } else { '/' }).map(|(_, label)| label)
}

/// Whether `text` is the rule's name, alone or after its category.
fn is_name_of(entry: &Entry, text: &str) -> bool {
    let (category, name) = text.split_once('/').unwrap_or((entry.category.as_str(), text));
    entry.name.is_some_and(|own| own.eq_ignore_ascii_case(name))
        && category.eq_ignore_ascii_case(entry.category.as_str())
}

impl Selector {
    /// Takes any letter case.
    pub fn parse(text: &str, catalog: &Catalog) -> Result<Self, UnknownSelector> {
        let text = text.trim();
        let is = |word: &str| word.eq_ignore_ascii_case(text);
        if is(STRUCTURAL) {
            return Ok(Self { scope: Scope::Structural, is_request: false });
        }
        if let Some(category) = Category::ALL.into_iter().find(|category| is(category.as_str())) {
            return Ok(Self { scope: Scope::Category(category), is_request: true });
        }
        let is_glob = text.contains(['*', '?', '[', '{']);
        let glob = is_glob.then(|| GlobBuilder::new(text).case_insensitive(true).build().ok()).flatten();
        let glob = glob.map(|glob| glob.compile_matcher());
        let takes = |entry: &&Entry| match &glob {
            Some(glob) => glob.is_match(entry.code),
            None => is(entry.code) || label_of(entry).is_some_and(is) || is_name_of(entry, text),
        };
        let mut entries = catalog.entries().iter().filter(takes);
        let codes: HashMap<_, _> = entries.clone().map(|entry| (entry.code, entry.category)).collect();
        if codes.is_empty() {
            return Err(UnknownSelector { text: text.to_owned(), suggestion: suggest(text, catalog) });
        }
        // A gate that selects `*` must not change when rules on request are added.
        let names_category =
            text.split_once('/').is_some_and(|(start, _)| start.chars().all(char::is_alphabetic));
        let is_request = !is_glob || names_category || entries.all(|entry| !entry.is_default);
        Ok(Self { scope: Scope::Codes(codes), is_request })
    }

    pub(crate) fn nothing() -> Self {
        Self { scope: Scope::Codes(HashMap::default()), is_request: false }
    }

    pub fn matches(&self, finding: &Finding) -> bool {
        self.takes(finding.code, finding.category, finding.structural)
    }

    /// Whether it takes codes of this category and of no other.
    pub fn is_within(&self, category: Category) -> bool {
        match &self.scope {
            Scope::Structural => false,
            Scope::Category(own) => *own == category,
            Scope::Codes(codes) => codes.values().all(|&own| own == category),
        }
    }

    pub(crate) fn depends_on_entities(&self) -> bool {
        matches!(self.scope, Scope::Structural)
    }

    pub(crate) fn is_request(&self) -> bool {
        self.is_request
    }

    pub(crate) fn takes(&self, code: &str, category: Category, structural: bool) -> bool {
        match &self.scope {
            Scope::Structural => structural,
            Scope::Category(own) => *own == category,
            Scope::Codes(codes) => codes.contains_key(code),
        }
    }

    pub(crate) fn goes_beyond_syntax(&self) -> bool {
        match &self.scope {
            Scope::Structural => true,
            Scope::Category(category) => *category > Category::Syntax,
            Scope::Codes(codes) => codes.values().any(|&category| category > Category::Syntax),
        }
    }
}

fn suggest(text: &str, catalog: &Catalog) -> Option<&'static str> {
    let codes = || catalog.entries().iter().map(|entry| entry.code);
    let labels = catalog.entries().iter().flat_map(|entry| [label_of(entry), entry.name]).flatten();
    let words = Category::ALL.map(Category::as_str).into_iter().chain([STRUCTURAL]);
    let lower = text.trim_matches(['*', '.']).to_ascii_lowercase();
    nearest(text, codes().chain(labels).chain(words))
        .or_else(|| codes().find(|code| lower.len() > 2 && code.to_ascii_lowercase().contains(&lower)))
}
