//! The words of a schema, as numbers.

/// A keyword or an enumeration item, as numbered by a [`Vocabulary`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Symbol(pub u16);

impl Symbol {
    /// A word that the vocabulary does not have.
    pub const UNKNOWN: Self = Self(u16::MAX);
    /// In place of a record's keyword: a complex instance, whose attributes are its typed parts.
    pub const COMPLEX: Self = Self(u16::MAX - 1);
    /// In place of a record's keyword: a record that could not be parsed, or that repeats an id.
    pub const SKIPPED: Self = Self(u16::MAX - 2);
    /// In place of a record's keyword: an id that the REFERENCE section binds to another file.
    pub const EXTERNAL: Self = Self(u16::MAX - 3);
}

/// Numbers the words of a schema, so that each is looked up once, while the parser has it at hand.
pub trait Vocabulary: Sync {
    /// Must know a word only in capitals.
    fn keyword(&self, word: &[u8]) -> Option<Symbol>;
    /// Likewise, for an enumeration item.
    fn item(&self, word: &[u8]) -> Option<Symbol>;
    /// Whether a string without escapes is to be [marked](crate::Node::is_marked), which spares reading it again.
    /// It must mark none with a quote, a backslash or a control character.
    fn marks(&self, _text: &[u8]) -> bool {
        false
    }
}
