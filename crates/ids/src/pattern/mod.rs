//! The regular expressions of XML Schema. They run on an engine that never backtracks.

mod classes;
mod translate;

use regex_automata::meta::Regex;

/// For one pattern, once it is compiled.
const MAX_BYTES: usize = 64 << 20;

#[derive(Debug)]
pub(crate) struct Pattern {
    pub written: String,
    regex: Regex,
}

impl Pattern {
    /// An error says what is wrong with it.
    pub fn new(written: &str) -> Result<Self, String> {
        let settings = Regex::config().nfa_size_limit(Some(MAX_BYTES));
        let regex =
            Regex::builder().configure(settings).build(&translate::to_rust(written)?).map_err(|error| {
                match error.size_limit() {
                    Some(_) => format!(
                        "it takes more than {} MiB; repeat less, or use xs:maxLength",
                        MAX_BYTES >> 20
                    ),
                    None => error.to_string(),
                }
            })?;
        Ok(Self { written: written.to_owned(), regex })
    }

    pub fn matches(&self, text: &[u8]) -> bool {
        self.regex.is_match(text)
    }

    pub fn bytes(&self) -> usize {
        self.regex.memory_usage()
    }
}

#[cfg(test)]
mod tests {
    use super::Pattern;

    #[test]
    fn patterns_mean_what_xml_schema_says() {
        for (pattern, taken, refused) in [
            ("a|bc", "bc", "abc"),
            ("^a$", "^a$", "a"),
            (".", "ä", "\r"),
            (r"\s", "\t", "\u{a0}"),
            (r"\S", "\u{a0}", " "),
            (r"\w+", "a+ü1", "a_b"),
            (r"[\W]", "_", "+"),
            (r"\d", "٣", "a"),
            (r"\i\c*", "_a-1", "1a"),
            (r"\I\C", "1 ", "a "),
            (r"\p{Lu}\P{Lu}", "Ää", "ÄÄ"),
            (r"\p{IsBasicLatin}\p{IsLatin-1Supplement}\p{IsGreek}\P{IsCyrillic}", "aäλb", "aäλж"),
            ("[a-z-[aeiou]]", "b", "e"),
            ("[^a-z-[0-9]]", "A", "1"),
            ("[a-z-[b-y-[c]]]", "c", "d"),
            ("[a&&b~~^]", "&", "c"),
            (r"[-a][a-][\w-.][+--]", "-a.,", "-a.."),
            (r"\/\-\.\ #", "/-. #", "/-a #"),
            ("(ab){2,3}x{0}y{1,}", "ababy", "aby"),
            ("(|a)}", "}", "b}"),
            ("", "", "a"),
            (r"\w{1,255}", "ab", "a b"),
        ] {
            let compiled = Pattern::new(pattern).unwrap();
            assert!(compiled.matches(taken.as_bytes()) && !compiled.matches(refused.as_bytes()), "{pattern}");
        }
    }

    #[test]
    fn what_xml_schema_lacks_is_refused() {
        let deep = "(".repeat(5000);
        for pattern in [
            "(?i)a",
            "(?!a)",
            "a*?",
            "a++",
            "a{2}?",
            r"\b",
            r"(a)\1",
            r"\x41",
            "(a",
            "a)",
            "[a",
            "[]",
            "[^]",
            "[z-a]",
            "[a[b]]",
            "a]",
            "*",
            "a{2,1}",
            "a{,2}",
            "a{2",
            r"\p{Foo}",
            r"\p{IsFoo}",
            r"\pL",
            "\\",
            r"[a-\d]",
            "((a?){100}){100}",
            "a{99999999999}",
            &deep,
        ] {
            assert!(Pattern::new(pattern).is_err(), "{pattern:.40}");
        }
    }

    #[test]
    fn a_pattern_that_hangs_other_engines_ends() {
        assert!(!Pattern::new("(a+)+(a|aa)*b").unwrap().matches("a".repeat(50_000).as_bytes()));
    }
}
