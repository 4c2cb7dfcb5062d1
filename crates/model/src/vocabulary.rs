//! Gives the parser the words of IFC.

use loadcheck_schema::{Item, Ty};
use loadcheck_spf::{Document, Source, Symbol, Vocabulary};

use crate::global_id::is_valid_global_id;

struct Ifc;

impl Vocabulary for Ifc {
    #[inline(always)]
    fn keyword(&self, word: &[u8]) -> Option<Symbol> {
        Ty::from_capitals(word).map(|ty| Symbol(ty as u16))
    }

    #[inline(always)]
    fn item(&self, word: &[u8]) -> Option<Symbol> {
        Item::from_capitals(word).map(|item| Symbol(item as u16))
    }

    #[inline(always)]
    fn marks(&self, text: &[u8]) -> bool {
        is_valid_global_id(text)
    }
}

/// Parses the text of a model of any release.
pub fn parse(source: &Source) -> Document {
    source.parse(&Ifc)
}
