//! What can be wrong with the text. Wording is left to the caller.

use crate::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub span: Span,
    /// The offset of the record that holds the fault, if that record has an id.
    pub record: Option<u32>,
    pub kind: FaultKind,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FaultKind {
    /// The text does not start with `ISO-10303-21`.
    NotSpf,
    Unexpected {
        expected: &'static str,
    },
    MissingSemicolon,
    UnclosedComment,
    /// `//`, which starts a comment in other languages.
    LineComment,
    Truncated,
    String(StringFault),
    Number(NumberFault),
    KeywordCase,
    DuplicateId {
        first: Span,
    },
    Header {
        message: Box<str>,
        /// The empty value that belongs in place of a `$`.
        blank: Option<&'static str>,
    },
    TrailingData,
    /// More than [`MAX_DEPTH`](crate::MAX_DEPTH) levels of brackets.
    TooDeep,
    /// More text, records or values than the arena can address.
    TooLarge,
    /// Found in another syntax while it was translated. The words are the message and the help.
    Translated {
        class: FaultClass,
        words: Box<[String; 2]>,
    },
}

/// What a fault of another syntax is akin to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FaultClass {
    Unexpected,
    /// Markup that breaks the rules of XML. Such a file never passes.
    IllFormed,
    /// Likewise for a character or a reference.
    IllFormedText,
    Truncated,
    String,
    Number,
    /// A word that is no item of its enumeration.
    Item,
    LetterCase,
    Dangling,
    Header,
    Encoding,
    TrailingData,
    Limit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StringFault {
    LoneBackslash,
    /// An escape whose hexadecimal digits or closing `\X0\` are wrong.
    BrokenEscape,
    LowerCaseHex,
    /// An escape that names no character, such as half a surrogate pair.
    NoSuchCharacter,
    ControlCharacter,
    LoneApostrophe,
    Unclosed,
    BrokenBinary,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NumberFault {
    Malformed,
    ZeroId,
    IdTooLarge,
}
