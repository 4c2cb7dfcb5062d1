//! The Python literals in the cells of the set tables. Some lack a quote, so a bare word is text too.

#[derive(Debug, PartialEq)]
pub enum Literal<'a> {
    None,
    /// Escapes stay as they are written.
    Text(&'a str),
    /// A list, or the keys and values of a dictionary in turn.
    Items(Vec<Literal<'a>>),
}

impl<'a> Literal<'a> {
    pub fn parse(mut cell: &'a str) -> Result<Self, String> {
        if cell.is_empty() {
            return Ok(Self::None);
        }
        Self::next(&mut cell).filter(|_| cell.is_empty()).ok_or_else(|| format!("no literal at '{cell:.40}'"))
    }

    fn next(rest: &mut &'a str) -> Option<Self> {
        if let Some(inside) = rest.strip_prefix(['[', '{']) {
            *rest = inside;
            let mut items = Vec::new();
            loop {
                *rest = rest.trim_start_matches([' ', ',', ':']);
                if let Some(after) = rest.strip_prefix([']', '}']) {
                    *rest = after;
                    return Some(Self::Items(items));
                }
                items.push(Self::next(rest)?);
            }
        }
        if let Some(quote) = rest.chars().next().filter(|first| matches!(first, '\'' | '"')) {
            let (text, after) = rest[1..].split_once(quote)?;
            *rest = after;
            return Some(Self::Text(text));
        }
        let (word, after) =
            rest.split_at(rest.find(|letter: char| !letter.is_alphanumeric()).filter(|&end| end > 0)?);
        *rest = after.trim_start_matches('\'');
        Some(if word == "None" { Self::None } else { Self::Text(word) })
    }

    pub fn items(&self) -> &[Self] {
        if let Self::Items(items) = self { items } else { &[] }
    }

    pub fn get(&self, key: &str) -> &Self {
        let entry = self.items().chunks_exact(2).find(|entry| entry[0].text() == key);
        entry.map_or(&Self::None, |entry| &entry[1])
    }

    /// Empty if it is no text.
    pub fn text(&self) -> &'a str {
        if let Self::Text(text) = self { text.trim() } else { "" }
    }
}

#[test]
fn a_lost_quote_is_forgiven_and_a_lost_bracket_is_not() {
    let record = Literal::parse("{'a': IfcLabel', 'b': None, 'c': [' x', y]}").unwrap();
    assert_eq!((record.get("a").text(), record.get("b")), ("IfcLabel", &Literal::None));
    assert_eq!(record.get("c").items().iter().map(Literal::text).collect::<Vec<_>>(), ["x", "y"]);
    assert!(Literal::parse("['a'").is_err());
}
