//! Matches text against a glob in the same way on every system.
//!
//! Letter case does not count, nor whether `ü` is one character or two. Brackets and braces are common
//! in real names, so they match themselves as well as what they mean in a glob.

use globset::{ErrorKind, GlobBuilder};
use regex_automata::meta::Regex;
use unicode_normalization::UnicodeNormalization;

pub struct Wildcard(Regex);

impl Wildcard {
    /// Matches what any of `globs` does. They are readings of one text, so one valid glob is enough.
    pub fn new(globs: &[String]) -> Result<Self, String> {
        let globs: Vec<_> = globs.iter().map(|glob| fold(glob)).collect();
        let read = |literal| globs.iter().map(move |glob| expression(&escape(glob, literal)));
        // A brace without its partner is an ordinary character.
        let mut errors = read("{}").zip(read("")).map(|(plain, special)| special.or(plain).err());
        if let Some(Some(error)) = errors.next().filter(|_| errors.all(|error| error.is_some())) {
            return Err(error.to_string());
        }
        let mut expressions: Vec<_> = ["", "{}", "[]", "[]{}"].into_iter().flat_map(read).flatten().collect();
        expressions.sort_unstable();
        expressions.dedup();
        Regex::new_many(&expressions).map(Self).map_err(|error| error.to_string())
    }

    pub fn matches(&self, text: &str) -> bool {
        self.0.is_match(&fold(text))
    }
}

fn fold(text: &str) -> String {
    // Greek has two small forms of one capital.
    text.chars().flat_map(char::to_lowercase).map(|c| if c == 'ς' { 'σ' } else { c }).nfc().collect()
}

/// `glob` with a backslash before each of the `literal` characters that has none.
pub fn escape(glob: &str, literal: &str) -> String {
    let (mut escaped, mut is_escaped) = (String::new(), false);
    for character in glob.chars() {
        if !is_escaped && literal.contains(character) {
            escaped.push('\\');
        }
        escaped.push(character);
        is_escaped = !is_escaped && character == '\\';
    }
    escaped
}

/// globset's expression is over bytes, where `?` would not match `ü`. This one is over characters.
fn expression(glob: &str) -> Result<String, ErrorKind> {
    let mut builder = GlobBuilder::new(glob);
    let glob = builder.literal_separator(true).backslash_escape(true).empty_alternates(true).build();
    let glob = glob.map_err(|error| error.kind().clone())?;
    let (mut rest, mut bytes) = (glob.regex().trim_start_matches("(?-u)"), b"(?s)".to_vec());
    while !rest.is_empty() {
        let byte = rest.strip_prefix(r"\x").and_then(|hex| u8::from_str_radix(hex.get(..2)?, 16).ok());
        let length = if byte.is_some() { 4 } else { 1 + usize::from(rest.starts_with('\\')) };
        let (token, after) = rest.split_at(rest.ceil_char_boundary(length));
        bytes.extend(byte.as_ref().map_or(token.as_bytes(), std::slice::from_ref));
        rest = after;
    }
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_a_glob_matches() {
        let cases: [(&str, &[&str], &[&str]); 10] = [
            ("*.draft.ifc", &["B.DRAFT.IFC", "a\nb.draft.ifc"], &["a/b.draft.ifc"]),
            ("Br\u{fc}cke", &["Bru\u{308}cke", "BR\u{dc}CKE"], &["Brucke"]),
            ("bru\u{308}cke", &["Br\u{fc}cke"], &["Brcke"]),
            ("br?cke", &["Br\u{fc}cke", "Bru\u{308}cke", "br梁cke"], &["bruecke"]),
            ("[ä-ö]", &["Ö", "é"], &["ü"]),
            ("{a,b}{,2}", &["a", "b2", "{a,b}{,2}"], &["c"]),
            ("{1F-3}*", &["{1f-3}.ifc"], &["{1f}"]),
            ("[old] *.{ifc,ifczip}", &["[old] a.ifczip", "o a.ifc"], &["old a.ifc"]),
            ("a{b", &["a{b"], &["ab"]),
            (r"\[a\]\\xc3", &[r"[a]\xc3"], &[r"a\xc3"]),
        ];
        for (glob, matched, others) in cases {
            let wildcard = Wildcard::new(&[glob.to_owned()]).unwrap();
            assert!(matched.iter().all(|text| wildcard.matches(text)), "{glob}");
            assert!(!others.iter().any(|text| wildcard.matches(text)), "{glob}");
        }
    }
}
