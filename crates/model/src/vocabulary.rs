//! Gives the parser the words of IFC.

use loadcheck_schema::{Item, Ty};
use loadcheck_spf::{Document, Source, Symbol, Vocabulary};

struct Ifc;

impl Vocabulary for Ifc {
    #[inline]
    fn keyword(&self, word: &[u8]) -> Option<Symbol> {
        Ty::from_capitals(word).map(|ty| Symbol(ty as u16))
    }

    #[inline]
    fn item(&self, word: &[u8]) -> Option<Symbol> {
        Item::from_capitals(word).map(|item| Symbol(item as u16))
    }
}

/// Parses the text of a model of any release.
pub fn parse(source: &Source) -> Document {
    source.parse(&Ifc)
}
