//! From a numeral that the parser has accepted to the nearest double.

use crate::digits;

/// A double holds each of these exactly.
const POWERS_OF_TEN: [f64; 23] = [
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18,
    1e19, 1e20, 1e21, 1e22,
];

const SHIFTS: [u64; 9] = [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];

/// A double holds each integer with so many digits exactly.
const EXACT_DIGITS: usize = 15;

/// The number at the start of `input`, and the length of its numeral.
pub(crate) fn read(input: &[u8]) -> Option<(f64, usize)> {
    input.first_chunk().and_then(short).or_else(|| any(input))
}

#[inline(never)]
fn any(input: &[u8]) -> Option<(f64, usize)> {
    fast_float2::parse_partial(input).ok()
}

/// Takes half the library's work, which reads short runs digit by digit. The digits and the power of ten are both
/// exact, so one multiplication or division rounds correctly.
#[inline(always)]
fn short(window: &[u8; 48]) -> Option<(f64, usize)> {
    let digits_at = |at: usize| Some(digits::leading(*window[at..].first_chunk()?));
    let mut at = usize::from(window[0] < b'0');
    let (mut digits, whole) = match window[at + 1] {
        b'.' => (u64::from(window[at] & 15), 1),
        _ => digits_at(at).filter(|&(_, count)| count < 8)?,
    };
    let mut places = 0;
    at += whole;
    if window[at] == b'.' {
        at += 1;
        for _ in 0..2 {
            let (more, count) = digits_at(at)?;
            digits = digits.wrapping_mul(SHIFTS[count]).wrapping_add(more);
            (at, places) = (at + count, places + count);
            if count < 8 {
                break;
            }
        }
    }
    if whole + places > EXACT_DIGITS {
        return None;
    }
    let mut power = -(places as i64);
    if window[at] == b'E' {
        let sign = window[at + 1];
        at += 1 + usize::from(sign < b'0');
        let digit = |place: usize| u64::from(window[at + place].wrapping_sub(b'0'));
        let (exponent, count) = match [0, 1, 2, 3].map(digit) {
            [a @ 0..10, b @ 0..10, 10..256, _] => (10 * a + b, 2),
            [0, a @ 0..10, b @ 0..10, 10..256] => (10 * a + b, 3),
            _ => digits_at(at).filter(|&(_, count)| count < 8)?,
        };
        power += if sign == b'-' { -(exponent as i64) } else { exponent as i64 };
        at += count;
    }
    let (digits, scale) = (digits as i64 as f64, POWERS_OF_TEN.get(power.unsigned_abs() as usize)?);
    let size = if power < 0 { digits / scale } else { digits * scale };
    Some((if window[0] == b'-' { -size } else { size }, at))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_shape_of_numeral_gives_the_double_that_the_standard_library_gives() {
        let exponents = [
            "",
            "E0",
            "E7",
            "E+004",
            "E-003",
            "E22",
            "E23",
            "E-22",
            "E+107",
            "E0012",
            "E-23",
            "E37",
            "E-310",
            "E400",
            "E000000001",
        ];
        for digits in
            ["9007199254740993999", "1000000000000000001", "0000000000000000000", "3141592653589793238"]
        {
            for (whole, places) in (1..=18).flat_map(|whole| (0..=18).map(move |places| (whole, places))) {
                let reals = exponents
                    .map(|exponent| format!("{}.{}{exponent}", &digits[..whole], &digits[19 - places..]));
                for numeral in reals.iter().map(String::as_str).chain([&digits[..whole]]) {
                    for (sign, after) in [("", 0), ("", 60), ("-", 60), ("+", 60)] {
                        let numeral = format!("{sign}{numeral}");
                        let (number, length) =
                            read(format!("{numeral},{}", "7".repeat(after)).as_bytes()).unwrap();
                        let expected: f64 = numeral.parse().unwrap();
                        assert_eq!(
                            (number.to_bits(), length),
                            (expected.to_bits(), numeral.len()),
                            "{numeral}"
                        );
                    }
                }
            }
        }
    }
}
