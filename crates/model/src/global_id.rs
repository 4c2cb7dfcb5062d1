//! The form of a GlobalId.

/// Whether `text` is 22 characters of the IFC alphabet that fit in 128 bits.
#[inline]
pub fn is_valid_global_id(text: &[u8]) -> bool {
    let in_alphabet = |byte: u8| byte.is_ascii_alphanumeric() | (byte == b'_') | (byte == b'$');
    <&[u8; 22]>::try_from(text).is_ok_and(|id| {
        matches!(id[0], b'0'..=b'3') && id.iter().fold(true, |all, &byte| all & in_alphabet(byte))
    })
}
