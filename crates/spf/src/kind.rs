//! What a value is, as far as the grammar can tell.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// `$`
    Unset,
    /// `*`
    Derived,
    Integer,
    Real,
    /// A string whose bytes are its text.
    String,
    EscapedString,
    Binary,
    Enumeration,
    /// `#id`
    Reference,
    /// A reference that has been resolved to an index in the arena.
    Link,
    List,
    /// A list of nothing but reals. Its items stay in the source, and take no room in the arena.
    Reals,
    /// Likewise for integers.
    Integers,
    /// `KEYWORD(value)`
    Typed,
    /// A value that cannot be trusted. Whoever spoiled it has reported why.
    Spoiled,
}
