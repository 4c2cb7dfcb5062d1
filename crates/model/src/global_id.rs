//! The form of a GlobalId.

const ALPHABET: &[u8; 64] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$";

static IS_IN_ALPHABET: [bool; 256] = {
    let (mut table, mut place) = ([false; 256], 0);
    while place < ALPHABET.len() {
        table[ALPHABET[place] as usize] = true;
        place += 1;
    }
    table
};

/// Whether `text` is 22 characters of the IFC alphabet that fit in 128 bits.
#[inline]
pub fn is_valid_global_id(text: &[u8]) -> bool {
    matches!(text, [b'0'..=b'3', ..])
        && text.len() == 22
        && text.iter().fold(true, |all, &byte| all & IS_IN_ALPHABET[usize::from(byte)])
}

/// The GlobalId of a UUID with these bits, less the six that mark it as one of version 8, made by its own rule.
pub fn global_id_from(bits: u128) -> String {
    let uuid = bits & !(0xF << 76 | 0x3 << 62) | 0x8 << 76 | 0x2 << 62;
    (0..22).rev().map(|place| char::from(ALPHABET[(uuid >> (6 * place)) as usize & 63])).collect()
}
