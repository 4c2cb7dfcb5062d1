//! The words that the parser has met lately. A model has few, and finding one here takes a third of the vocabulary's time.

use crate::Symbol;
use crate::scan::Run;

const SLOTS: usize = 256;

/// Longer words are rare, and are left to the vocabulary.
const LONGEST: usize = 32;

/// From any place, the bits that keep the start of a word's bytes and clear the rest.
static KEEP: [u8; 2 * LONGEST] = {
    let mut keep = [0; 2 * LONGEST];
    keep.split_at_mut(LONGEST).0.copy_from_slice(&[u8::MAX; LONGEST]);
    keep
};

/// Each word is filled up with zeros.
pub(super) struct Words(Box<[([Run; 2], Symbol); SLOTS]>);

impl Default for Words {
    fn default() -> Self {
        Self(Box::new([([Run::of(&[0; 16], 0); 2], Symbol::UNKNOWN); SLOTS]))
    }
}

impl Words {
    /// The word that `ahead` starts with, and its length. None if `look_up` does not know it.
    #[inline(always)]
    pub fn find(
        &mut self,
        ahead: &[u8; 64],
        look_up: impl Fn(&[u8]) -> Option<Symbol>,
    ) -> Option<(Symbol, usize)> {
        let runs = [Run::of(ahead, 0), Run::of(ahead, 16)];
        let length = (runs[0].below(b'0') | runs[1].below(b'0') << 16).trailing_zeros() as usize;
        if ahead[length] >= b'0' {
            return long_word(ahead, look_up);
        }
        let word = [0, 1].map(|half| runs[half].and(Run::of(&KEEP, LONGEST - length + 16 * half)));
        let slot = &mut self.0[usize::from(word[0].hash_with(word[1]))];
        if !(slot.0[0].is_same(word[0]) & slot.0[1].is_same(word[1])) {
            *slot = (word, new_word(&ahead[..length], look_up));
        }
        (slot.1 != Symbol::UNKNOWN).then_some((slot.1, length))
    }
}

#[cold]
#[inline(never)]
fn new_word(word: &[u8], look_up: impl Fn(&[u8]) -> Option<Symbol>) -> Symbol {
    look_up(word).unwrap_or(Symbol::UNKNOWN)
}

#[cold]
#[inline(never)]
fn long_word(ahead: &[u8], look_up: impl Fn(&[u8]) -> Option<Symbol>) -> Option<(Symbol, usize)> {
    let length = ahead.iter().position(|&byte| byte < b'0')?;
    Some((look_up(&ahead[..length])?, length))
}

#[test]
fn words_that_differ_in_any_one_place_are_told_apart() {
    let mut words = Words::default();
    let look_up = |word: &[u8]| {
        let place = word.iter().position(|&byte| byte == b'B')?;
        Some(Symbol((64 * word.len() + place) as u16))
    };
    for (length, place) in (0..64).flat_map(|length| (0..64).map(move |place| (length, place))) {
        let mut text = [b'A'; 64];
        (text[place], text[length]) = (b'B', b'(');
        let expected = look_up(&text[..length]).map(|symbol| (symbol, length));
        assert_eq!([words.find(&text, look_up), words.find(&text, look_up)], [expected; 2]);
    }
}
