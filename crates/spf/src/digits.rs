//! Reading up to eight digits at once, as one little-endian word.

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
