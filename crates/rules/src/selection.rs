//! `--select` and `--ignore`.

use foldhash::HashSet;
use globset::GlobBuilder;

use crate::{Category, Entry, Finding, catalog, wording};

/// A code, a glob, a bare rule label, a category, or `structural`.
#[derive(Clone, Debug)]
pub struct Selector(Scope);

#[derive(Clone, Debug)]
enum Scope {
    Structural,
    Category(Category),
    Codes(HashSet<&'static str>),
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

fn label_of(code: &'static str) -> Option<&'static str> {
    code.split_once('.').map(|(_, label)| label)
}

impl Selector {
    /// Takes any letter case.
    pub fn parse(text: &str) -> Result<Self, UnknownSelector> {
        let text = text.trim();
        let is = |word: &str| word.eq_ignore_ascii_case(text);
        if is(STRUCTURAL) {
            return Ok(Self(Scope::Structural));
        }
        if let Some(category) = Category::ALL.into_iter().find(|category| is(category.as_str())) {
            return Ok(Self(Scope::Category(category)));
        }
        let is_glob = text.contains(['*', '?', '[', '{']);
        let glob = is_glob.then(|| GlobBuilder::new(text).case_insensitive(true).build().ok()).flatten();
        let glob = glob.map(|glob| glob.compile_matcher());
        let takes = |code: &&'static str| match &glob {
            Some(glob) => glob.is_match(code),
            None => is(code) || label_of(code).is_some_and(is),
        };
        let codes: HashSet<_> = catalog().iter().map(|entry| entry.code).filter(takes).collect();
        if codes.is_empty() {
            return Err(UnknownSelector { text: text.to_owned(), suggestion: suggest(text) });
        }
        Ok(Self(Scope::Codes(codes)))
    }

    pub fn matches(&self, finding: &Finding) -> bool {
        self.takes(finding.code, finding.structural)
    }

    fn takes(&self, code: &str, structural: bool) -> bool {
        match &self.0 {
            Scope::Structural => structural,
            Scope::Category(category) => *category == Category::of(code),
            Scope::Codes(codes) => codes.contains(code),
        }
    }
}

fn suggest(text: &str) -> Option<&'static str> {
    let codes = || catalog().iter().map(|entry| entry.code);
    let words = Category::ALL.map(Category::as_str).into_iter().chain([STRUCTURAL]);
    let lower = text.trim_matches(['*', '.']).to_ascii_lowercase();
    wording::nearest(text, codes().chain(codes().filter_map(label_of)).chain(words))
        .or_else(|| codes().find(|code| lower.len() > 2 && code.to_ascii_lowercase().contains(&lower)))
}

/// Takes what any of `select` matches, or everything if that is empty, less what `ignore` matches.
#[derive(Clone, Debug, Default)]
pub struct Selection {
    pub select: Vec<Selector>,
    pub ignore: Vec<Selector>,
}

impl Selection {
    pub(crate) fn nothing() -> Self {
        Self { select: vec![Selector(Scope::Codes(HashSet::default()))], ignore: Vec::new() }
    }

    pub(crate) fn is_everything(&self) -> bool {
        self.select.is_empty() && self.ignore.is_empty()
    }

    pub fn keeps(&self, finding: &Finding) -> bool {
        finding.mandatory || self.takes(finding.code, finding.structural)
    }

    fn takes(&self, code: &str, structural: bool) -> bool {
        let any = |selectors: &[Selector]| selectors.iter().any(|selector| selector.takes(code, structural));
        (self.select.is_empty() || any(&self.select)) && !any(&self.ignore)
    }

    /// Whether a rule belongs in a list of the selected ones.
    pub fn lists(&self, entry: &Entry) -> bool {
        let is_structural = matches!(entry.category, Category::Proposition | Category::Load)
            || entry.code.contains("Structural");
        self.takes(entry.code, is_structural)
    }

    /// Whether it is worth running a rule at all.
    pub(crate) fn may_keep(&self, code: &str, may_be_structural: bool) -> bool {
        if self.is_everything() {
            return true;
        }
        let is_always_structural = matches!(Category::of(code), Category::Proposition | Category::Load);
        self.takes(code, may_be_structural || is_always_structural)
            || !is_always_structural && self.takes(code, false)
    }

    /// Whether anything may be kept that takes more than parsing to find.
    pub(crate) fn goes_beyond_syntax(&self) -> bool {
        let is_beyond = |category| category > Category::Syntax;
        let reaches = |selector: &Selector| match &selector.0 {
            Scope::Structural => true,
            Scope::Category(category) => is_beyond(*category),
            Scope::Codes(codes) => codes.iter().any(|code| is_beyond(Category::of(code))),
        };
        self.select.is_empty() || self.select.iter().any(reaches)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_form_takes_its_codes_and_no_others() {
        let code = "IfcStructuralLoadGroup.IP4";
        for text in [code, "ifcstructuralloadgroup.*", "IP4", "proposition"] {
            let selector = Selector::parse(text).unwrap();
            assert!(selector.takes(code, false) && !selector.takes("load/cycle", true), "{text}");
        }
        assert!(Selector::parse("load/*").unwrap().takes("load/cycle", true));
    }

    #[test]
    fn a_slip_gets_a_suggestion() {
        for (text, meant) in
            [("load/cylce", "'load/cycle'"), ("structral", "'structural'"), ("dangling", "'schema/dang")]
        {
            assert!(Selector::parse(text).unwrap_err().to_string().contains(meant), "{text}");
        }
        assert!(
            Selector::parse("nothing/*").is_err()
                && Selector::parse("[").is_err()
                && Selector::parse("").is_err()
        );
    }
}
