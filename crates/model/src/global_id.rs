//! The form of a GlobalId.

use wide::u8x16;

const ALPHABET: &[u8; 64] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$";

/// Whether `text` is 22 characters of the IFC alphabet that fit in 128 bits.
#[inline(always)]
pub fn is_valid_global_id(text: &[u8]) -> bool {
    let strangers = |run: Option<&[u8; 16]>| {
        let bytes = u8x16::from_array(run.copied().unwrap_or_default());
        let among = |bytes: u8x16, first, count| (bytes - u8x16::splat(first)).simd_lt(u8x16::splat(count));
        let signs = bytes.simd_eq(u8x16::splat(b'_')) | bytes.simd_eq(u8x16::splat(b'$'));
        (among(bytes | u8x16::splat(0x20), b'a', 26) | among(bytes, b'0', 10) | signs).to_bitmask() ^ 0xFFFF
    };
    text.len() == 22
        && matches!(text[0], b'0'..=b'3')
        && strangers(text.first_chunk()) | strangers(text.last_chunk()) == 0
}

/// The GlobalId of a UUID with these bits, less the six that mark it as one of version 8, made by its own rule.
pub fn global_id_from(bits: u128) -> String {
    let uuid = uuid::Builder::from_custom_bytes(bits.to_be_bytes()).into_uuid().as_u128();
    (0..22).rev().map(|place| char::from(ALPHABET[(uuid >> (6 * place)) as usize & 63])).collect()
}

#[test]
fn exactly_the_alphabet_is_valid_in_every_place() {
    for (byte, place) in (0..=255).flat_map(|byte| (1..22).map(move |place| (byte, place))) {
        let mut id = [b'0'; 22];
        id[place] = byte;
        assert_eq!(is_valid_global_id(&id), ALPHABET.contains(&byte), "{byte} at {place}");
    }
}
