//! Reading up to eight digits at once, as one little-endian word.

use bytemuck::cast;
use wide::{i16x8, i32x4, u16x8, u32x4, u64x2};

const ONES: u64 = u64::MAX / 255;

/// The value of the digits that `bytes` starts with, and how many they are.
#[inline(always)]
pub(crate) fn leading(bytes: [u8; 8]) -> (u64, usize) {
    at_least_one(bytes).unwrap_or((0, 0))
}

/// Likewise, and None if it starts with no digit.
#[inline(always)]
pub(crate) fn at_least_one(bytes: [u8; 8]) -> Option<(u64, usize)> {
    let values = u64::from_le_bytes(bytes) ^ (ONES * 0x30);
    // The high bit of each byte that is no digit. Only the first is exact.
    let others = (values.wrapping_add(ONES * 0x76) | values) & (ONES * 0x80);
    if others as u8 != 0 {
        return None;
    }
    let bits = others.trailing_zeros() & !7;
    Some((join(values.wrapping_shl(bits.wrapping_neg())), bits as usize / 8))
}

/// The number whose eight digits are the bytes of this word.
#[inline(always)]
pub(crate) fn join(digits: u64) -> u64 {
    // Neighbours are joined three times.
    let pairs = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00FF_00FF_00FF_00FF;
    let quads = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_FFFF_0000_FFFF;
    quads.wrapping_mul(10_000 << 32 | 1) >> 32
}

/// As [`join`], for four numbers.
#[inline(always)]
pub(crate) fn join_four([first, second]: [u64x2; 2]) -> u32x4 {
    let joined = |numbers: i16x8, weight: i32| numbers.dot(cast(i32x4::splat(1 << 16 | weight)));
    let quads = |digits| joined(cast((cast::<_, u16x8>(digits) * u16x8::splat(10 << 8 | 1)) >> 8_u32), 100);
    cast(joined(i16x8::from_i32x8_saturate(cast([quads(first), quads(second)])), 10_000))
}

#[test]
fn four_numbers_are_read_at_once() {
    let words = [b"99999999", b"00000000", b"12345678", b"90000109"]
        .map(|text| u64::from_le_bytes(*text) ^ (ONES * 0x30));
    assert_eq!(join_four(cast(words)).to_array(), [99_999_999, 0, 12_345_678, 90_000_109]);
}

#[test]
fn any_byte_but_a_digit_ends_the_number() {
    for (byte, place) in (0..=255_u8).flat_map(|byte| (0..8).map(move |place| (byte, place))) {
        let mut text = *b"98765432";
        text[place] = byte;
        let count = if byte.is_ascii_digit() { 8 } else { place };
        let value = text[..count].iter().fold(0, |value, digit| value * 10 + u64::from(digit - b'0'));
        assert_eq!(leading(text), (value, count));
    }
}
