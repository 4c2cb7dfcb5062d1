//! The form of a GlobalId.

/// Whether `text` is 22 characters of the IFC alphabet that fit in 128 bits.
#[inline]
pub fn is_valid_global_id(text: &[u8]) -> bool {
    let in_alphabet = |byte: u8| byte.is_ascii_alphanumeric() | (byte == b'_') | (byte == b'$');
    <&[u8; 22]>::try_from(text).is_ok_and(|id| {
        matches!(id[0], b'0'..=b'3') && id.iter().fold(true, |all, &byte| all & in_alphabet(byte))
    })
}

/// The GlobalId of a UUID with these bits, less the six that mark it as one of version 8, made by its own rule.
pub fn global_id_from(bits: u128) -> String {
    const ALPHABET: &[u8; 64] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$";
    let uuid = bits & !(0xF << 76 | 0x3 << 62) | 0x8 << 76 | 0x2 << 62;
    (0..22).rev().map(|place| char::from(ALPHABET[(uuid >> (6 * place)) as usize & 63])).collect()
}
