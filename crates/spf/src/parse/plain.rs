//! A quick way through the records that have nothing unusual in them, which is nearly all.
//!
//! It reports nothing. At a comment, a fault or a rare kind of value it gives up, and the grammar reads that record.

use std::num::NonZeroU32;

use super::draft::Draft;
use super::token::is_space;
use crate::record::{Gaps, Head};
use crate::scan::Run;
use crate::{Kind, Node, Record, Symbol, Vocabulary, digits, string};

/// Lists of lists of lists.
const DEEPEST: usize = 3;

/// Reads the record at `start`, and gives the offset of whatever follows it and the spaces after it.
#[inline(never)]
pub(super) fn read<V: Vocabulary>(text: &[u8], start: u32, vocabulary: &V, draft: &mut Draft) -> Option<u32> {
    let before = draft.mark();
    let next = Plain { text, vocabulary, draft }.record(start);
    if next.is_none() {
        draft.go_back_to(before);
    }
    next
}

struct Plain<'a, V> {
    text: &'a [u8],
    vocabulary: &'a V,
    draft: &'a mut Draft,
}

/// What was read, and the offset after it.
type Read<T> = Option<(T, u32)>;

/// A value and the offset after it, in a form that stays in two registers. A node that is written to memory in halves
/// and read back whole stalls the processor.
#[derive(Clone, Copy)]
struct Packed(u64, NonZeroU32);

impl Packed {
    #[inline(always)]
    fn new(value: Node, end: u32) -> Option<Self> {
        Some(Self(value.to_bits(), NonZeroU32::new(end)?))
    }

    #[inline(always)]
    fn parts(self) -> (Node, u32) {
        (Node::from_bits(self.0), self.1.get())
    }
}

/// None near the end of the text.
#[inline(always)]
fn ahead<const COUNT: usize>(text: &[u8], at: u32) -> Option<&[u8; COUNT]> {
    text.get(at as usize..at as usize + COUNT)?.first_chunk()
}

#[inline(always)]
fn byte(text: &[u8], at: u32) -> Option<u8> {
    text.get(at as usize).copied()
}

#[inline(always)]
fn after_spaces(text: &[u8], mut at: u32) -> u32 {
    while byte(text, at).is_some_and(|it| it <= b' ' && is_space(it)) {
        at += 1;
    }
    at
}

/// The `#` at `at` and up to eight digits. Whoever reads on gives up at a ninth.
#[inline(always)]
fn id(text: &[u8], at: u32) -> Read<u32> {
    let &[b'#', bytes @ ..] = ahead::<9>(text, at)? else { return None };
    digits::at_least_one(bytes).map(|(id, count)| (id as u32, at + 1 + count as u32))
}

/// Whoever reads on gives up unless a comma or a bracket follows.
#[inline(always)]
fn number(text: &[u8], start: u32) -> Read<Kind> {
    let bytes = ahead::<72>(text, start)?;
    let others = u64::from(Run::of(bytes, 0).non_digits() | Run::of(bytes, 16).non_digits() << 16);
    let digits_at =
        |at: usize| ((others | u64::MAX << 32).wrapping_shr(at as u32) as u32).trailing_zeros() as usize;
    let signed_digits = |at: usize| {
        let at = at + usize::from(matches!(bytes[at], b'+' | b'-'));
        Some(at + digits_at(at)).filter(|&end| at < end && end < 32)
    };
    let point = signed_digits(0)?;
    if bytes[point] != b'.' {
        return Some((Kind::Integer, start + point as u32));
    }
    let mut end = point + 1 + digits_at(point + 1);
    if bytes[end] == b'E' {
        end = signed_digits(end + 1)?;
    }
    Some((Kind::Real, start + end as u32))
}

/// The inside of a list of only reals or only integers.
#[inline(always)]
fn numbers(text: &[u8], start: u32, first: u32) -> Option<Packed> {
    let (kind, mut at) = number(text, first)?;
    for count in 1..Node::MAX_PAYLOAD {
        match byte(text, at)? {
            b',' => at = number(text, after_spaces(text, at + 1)).filter(|next| next.0 == kind)?.1,
            b')' => {
                let kind = if kind == Kind::Real { Kind::Reals } else { Kind::Integers };
                return Packed::new(Node::new(kind, start, count), at + 1);
            }
            _ => break,
        }
    }
    None
}

impl<V: Vocabulary> Plain<'_, V> {
    #[inline(always)]
    fn record(&mut self, start: u32) -> Option<u32> {
        let (text, first) = (self.text, self.draft.stack.len());
        let (id, mut at) = id(text, start).filter(|&(id, _)| id != 0)?;
        at = match ahead::<3>(text, at)? {
            [b'=', b' ', _] => at + 2,
            [b'=', ..] => at + 1,
            [b' ', b'=', b' '] => at + 3,
            _ => return None,
        };
        let keyword;
        (keyword, at) = self.keyword(at)?;
        let (mut slot, mut gaps): (usize, Gaps) = (0, 0);
        let mut lead = byte(text, at)?;
        loop {
            if lead == b'$' && Record::may_leave_out(slot, at - start) {
                gaps |= 1 << slot;
                at += 1;
            } else if lead > b' ' {
                let value;
                (value, at) = self.value(lead, at, 0)?.parts();
                self.draft.stack.push(value);
            } else {
                at = after_spaces(text, at);
                lead = byte(text, at).filter(|&it| it > b' ')?;
                continue;
            }
            match *ahead::<2>(text, at)? {
                [b',', next] => (slot, at, lead) = (slot + 1, at + 1, next),
                [b')', b';'] => break,
                _ => return None,
            }
        }
        self.draft.close_record(id.into(), Head { offset: start, keyword }, gaps, first, text);
        Some(match ahead::<5>(text, at) {
            Some([_, _, b'\n', b'#', _]) => at + 3,
            Some([_, _, b'\r', b'\n', b'#']) => at + 4,
            _ => after_spaces(text, at + 2),
        })
    }

    /// With the bracket after it.
    #[inline(always)]
    fn keyword(&mut self, at: u32) -> Read<Symbol> {
        let (bytes, vocabulary) = (ahead(self.text, at)?, self.vocabulary);
        let (keyword, length) = self.draft.keywords.find(bytes, |word| vocabulary.keyword(word))?;
        (*bytes.get(length)? == b'(').then_some((keyword, at + length as u32 + 1))
    }

    /// `lead` is its first byte.
    #[inline(always)]
    fn value(&mut self, lead: u8, at: u32, depth: usize) -> Option<Packed> {
        let text = self.text;
        if lead == b'#' {
            return id(text, at).and_then(|(id, end)| Packed::new(Node::short_reference(at, id), end));
        }
        match lead {
            b'\'' => self.string(at),
            b'(' => match id(text, at + 1) {
                Some((id, end)) if byte(text, end)? == b')' => {
                    Packed::new(self.draft.single(at, Node::short_reference(at + 1, id)), end + 1)
                }
                _ => self.list(at, depth),
            },
            b'.' => {
                let (bytes, vocabulary) = (ahead(text, at + 1)?, self.vocabulary);
                let (item, length) = self.draft.items.find(bytes, |word| vocabulary.item(word))?;
                bytes.get(length).filter(|&&after| after == b'.')?;
                Packed::new(Node::new(Kind::Enumeration, at, item.0.into()), at + length as u32 + 2)
            }
            b'*' => Packed::new(Node::new(Kind::Derived, at, 0), at + 1),
            b'$' => Packed::new(Node::unset(at), at + 1),
            b'A'..=b'Z' => self.typed(at, depth),
            _ => number(text, at)
                .and_then(|(kind, end)| Packed::new(Node::new(kind, at, (end - at) as usize), end)),
        }
    }

    #[inline(always)]
    fn string(&mut self, at: u32) -> Option<Packed> {
        let inside = self.text.get(at as usize + 1..)?;
        let length = string::plain_length(inside);
        match inside.get(length..length + 2)? {
            [b'\'', b',' | b')'] if length <= Node::LONGEST_PLAIN => Packed::new(
                Node::plain(at, length, self.vocabulary.marks(&inside[..length])),
                at + length as u32 + 2,
            ),
            _ => escaped_string(self.text, at),
        }
    }

    #[inline(never)]
    fn typed(&mut self, start: u32, depth: usize) -> Option<Packed> {
        // It may be some runtime's word for NaN or infinity.
        if depth == DEEPEST || matches!(byte(self.text, start + 1)?, b'A' | b'N') {
            return None;
        }
        let (keyword, at) = self.keyword(start)?;
        let (value, at) = self.value(byte(self.text, at)?, at, depth + 1)?.parts();
        byte(self.text, at).filter(|&after| after == b')')?;
        Packed::new(self.draft.typed(start, keyword, value), at + 1)
    }

    #[inline(never)]
    fn list(&mut self, start: u32, depth: usize) -> Option<Packed> {
        let at = after_spaces(self.text, start + 1);
        match byte(self.text, at)? {
            b'0'..=b'9' | b'-' | b'+' => numbers(self.text, start, at),
            b'#' => self.references(start, at),
            _ if depth == DEEPEST => None,
            _ => self.other_list(start, at, depth),
        }
    }

    /// They hold nothing in turn, so they need not wait on the stack.
    #[inline(always)]
    fn references(&mut self, start: u32, mut at: u32) -> Option<Packed> {
        let (text, nested) = (self.text, &mut self.draft.nodes);
        let heading = nested.len();
        nested.push(Node::heading(0));
        loop {
            let (id, end) = id(text, at)?;
            nested.push(Node::short_reference(at, id));
            match ahead::<2>(text, end)? {
                [b',', b'#'] => at = end + 1,
                [b',', _] => at = after_spaces(text, end + 1),
                [b')', _] if nested.len() > heading + 2 => {
                    nested[heading] = Node::heading(nested.len() - heading - 1);
                    return Packed::new(Node::new(Kind::List, start, heading), end + 1);
                }
                _ => return None,
            }
        }
    }

    #[inline(never)]
    fn other_list(&mut self, start: u32, mut at: u32, depth: usize) -> Option<Packed> {
        let first = self.draft.stack.len();
        loop {
            let (value, end) = self.value(byte(self.text, at)?, at, depth + 1)?.parts();
            self.draft.stack.push(value);
            match byte(self.text, end)? {
                b',' => at = after_spaces(self.text, end + 1),
                b')' => return Packed::new(self.draft.close_list(start, first), end + 1),
                _ => return None,
            }
        }
    }
}

#[inline(never)]
fn escaped_string(text: &[u8], at: u32) -> Option<Packed> {
    let length = string::sound_length(&text[at as usize..])?;
    Packed::new(Node::new(Kind::EscapedString, at, length - 2), at + length as u32)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::super::record::RecordParser;
    use super::super::samples::{Capitals, SOUND, changed_by_a_byte, stored};
    use super::*;

    /// The end of the first record and all that is stored of it, by the quick way and by the grammar.
    fn both_readings(record: &[u8]) -> [Option<(u32, String)>; 2] {
        let text = [record, b"\n/", &[b' '; 80]].concat();
        let mut draft = Draft::default();
        let end = Plain { text: &text, vocabulary: &Capitals, draft: &mut draft }.record(0);
        let mut parser = RecordParser::new(&text, &Capitals, Default::default());
        let rest = parser.record(&text).ok().filter(|_| parser.faults.is_empty());
        let full_end = rest.map(|(rest, ())| after_spaces(&text, parser.offset(rest)));
        [
            end.map(|end| (end, stored(&draft.finish(), &text))),
            full_end.map(|end| (end, stored(&parser.draft.finish(), &text))),
        ]
    }

    #[test]
    fn the_usual_records_take_the_quick_way() {
        for record in &SOUND[..8] {
            let [quick, full] = both_readings(record.as_bytes());
            assert!(quick.is_some() && quick == full, "{record}: {quick:?} {full:?}");
        }
    }

    #[test]
    fn with_any_byte_changed_or_added_it_agrees_with_the_grammar_or_gives_up() {
        for changed in SOUND.into_iter().flat_map(changed_by_a_byte) {
            let [quick, full] = both_readings(&changed);
            assert!(quick.is_none() || quick == full, "{}", changed.escape_ascii());
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 3000, ..ProptestConfig::default() })]

        #[test]
        fn so_it_does_on_any_run_of_tokens(tokens in prop::collection::vec(prop::sample::select(vec![
            "(", "(", ")", ")", ",", ",", " ", "#1", "#123456789", "1", "1.", "1234567890123456", "E", "-", "$", "'",
            "'a'", ".T.", "NAN", "INF(1)", "B(", "\\X2\\", "00E4", "DC00", "\\X0\\",
        ]), 0..7)) {
            let [quick, full] = both_readings(format!("#1=A({});", tokens.concat()).as_bytes());
            prop_assert!(quick.is_none() || quick == full);
        }
    }
}
