//! Scanning eight bytes at a time, as one little-endian word.
//!
//! Tokens are too short for a vector search to pay off, and a loop over bytes mispredicts its end on
//! each. A test marks bytes by their high bit. Only its first mark is exact, and only that is used.

const ONES: u64 = u64::MAX / 255;
const MARKS: u64 = ONES * 0x80;

#[inline(always)]
pub(crate) fn bytes_below(word: u64, limit: u8) -> u64 {
    word.wrapping_sub(ONES * u64::from(limit)) & !word & MARKS
}

#[inline(always)]
pub(crate) fn bytes_equal(word: u64, byte: u8) -> u64 {
    bytes_below(word ^ (ONES * u64::from(byte)), 1)
}

#[inline(always)]
pub(crate) fn non_digits(word: u64) -> u64 {
    let values = word ^ (ONES * 0x30);
    (values.wrapping_add(ONES * 0x76) | values) & MARKS
}

/// The place of the first marked byte, or 8.
#[inline(always)]
pub(crate) fn first(marks: u64) -> usize {
    marks.trailing_zeros() as usize / 8
}

/// How many bytes come before the first that `test` marks. It must mark a zero byte.
#[inline(always)]
pub(crate) fn length_before(input: &[u8], test: impl Fn(u64) -> u64) -> usize {
    let mut rest = input;
    while let Some((&word, after)) = rest.split_first_chunk::<8>() {
        match test(u64::from_le_bytes(word)) {
            0 => rest = after,
            marks => return input.len() - rest.len() + first(marks),
        }
    }
    input.len() - rest.len() + first(test(padded(rest)))
}

#[cold]
fn padded(tail: &[u8]) -> u64 {
    tail.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte))
}

/// The value of the first `count` bytes, from 1 to 8, as digits. Neighbours are joined three times.
#[inline(always)]
pub(crate) fn decimal(word: u64, count: usize) -> u64 {
    let digits = (word << (64 - 8 * count)) & (ONES * 0x0F);
    let pairs = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00FF_00FF_00FF_00FF;
    let quads = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_FFFF_0000_FFFF;
    quads.wrapping_mul(10_000 << 32 | 1) >> 32
}

#[test]
fn each_test_stops_at_exactly_its_bytes_in_any_place() {
    for (byte, place) in (0..=255).flat_map(|byte| (0..19).map(move |place| (byte, place))) {
        let mut text = [b'7'; 19];
        text[place] = byte;
        let expected = |stops: bool| if stops { place } else { text.len() };
        assert_eq!(length_before(&text, non_digits), expected(!byte.is_ascii_digit()));
        assert_eq!(length_before(&text, |word| bytes_below(word, b'0')), expected(byte < b'0'));
        assert_eq!(length_before(&text, |word| bytes_equal(word, 0)), expected(byte == 0));
    }
}
