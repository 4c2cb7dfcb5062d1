//! Finding the end of a token, sixteen bytes at a time.
//!
//! Tokens are too short for a call of `memchr` to pay off, and a loop over bytes mispredicts its end on each.

use std::ops::RangeInclusive;

use wide::u8x16;

/// Sixteen bytes of text. Each test gives a bit for each byte that it takes.
#[derive(Clone, Copy)]
pub struct Run(u8x16);

impl Run {
    #[inline(always)]
    pub fn of<const COUNT: usize>(bytes: &[u8; COUNT], at: usize) -> Self {
        Self(u8x16::from_array(bytes[at..].first_chunk().copied().unwrap_or_default()))
    }

    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    #[inline(always)]
    pub fn is_same(self, other: Self) -> bool {
        self.0.simd_eq(other.0).to_bitmask() == 0xFFFF
    }

    #[inline(always)]
    pub fn hash_with(self, other: Self) -> u8 {
        let both = u128::from_le_bytes((self.0 + other.0).to_array());
        ((both as u64).wrapping_add((both >> 64) as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 56) as u8
    }

    #[inline(always)]
    pub fn below(self, limit: u8) -> u32 {
        self.0.min(u8x16::splat(limit - 1)).simd_eq(self.0).to_bitmask()
    }

    #[inline(always)]
    pub fn equal(self, byte: u8) -> u32 {
        self.0.simd_eq(u8x16::splat(byte)).to_bitmask()
    }

    #[inline(always)]
    pub fn within(self, range: RangeInclusive<u8>) -> u32 {
        Self(self.0 - u8x16::splat(*range.start())).below(range.end() - range.start() + 1)
    }

    #[inline(always)]
    pub fn non_digits(self) -> u32 {
        self.within(b'0'..=b'9') ^ 0xFFFF
    }

    /// Those that are no letter of ASCII.
    #[inline(always)]
    pub fn non_letters(self) -> u32 {
        Self((self.0 | u8x16::splat(0x20)) - u8x16::splat(b'a')).below(26) ^ 0xFFFF
    }
}

/// How many bytes come before the first that `test` takes. It must take a zero byte.
#[inline(always)]
pub fn length_before(input: &[u8], test: impl Fn(Run) -> u32) -> usize {
    let mut rest = input;
    while let Some((&bytes, after)) = rest.split_first_chunk() {
        match test(Run(u8x16::from_array(bytes))) {
            0 => rest = after,
            taken => return input.len() - rest.len() + taken.trailing_zeros() as usize,
        }
    }
    input.len() - rest.len() + test(Run(padded(rest))).trailing_zeros() as usize
}

#[cold]
fn padded(tail: &[u8]) -> u8x16 {
    let mut bytes = [0; 16];
    bytes[..tail.len()].copy_from_slice(tail);
    u8x16::from_array(bytes)
}

#[test]
fn each_test_stops_at_exactly_its_bytes_in_any_place() {
    for (byte, place) in (0..=255).flat_map(|byte| (0..35).map(move |place| (byte, place))) {
        let mut text = [b'7'; 35];
        text[place] = byte;
        let expected = |stops: bool| if stops { place } else { text.len() };
        assert_eq!(length_before(&text, Run::non_digits), expected(!byte.is_ascii_digit()));
        assert_eq!(length_before(&text, |run| run.below(b'0')), expected(byte < b'0'));
        assert_eq!(length_before(&text, |run| run.equal(0)), expected(byte == 0));
        let mut letters = [b'x'; 35];
        letters[place] = byte;
        assert_eq!(length_before(&letters, Run::non_letters), expected(!byte.is_ascii_alphabetic()));
    }
}
