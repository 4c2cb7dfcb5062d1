//! Keeps text from a model or a path from acting on whatever displays it.

use std::borrow::Cow;
use std::fmt::Write;

/// No message needs more, and a name in one can be as long as the file.
const MAX_BYTES: usize = 2000;

/// Whether a character moves the cursor, reorders the text around it, or is barred from XML.
pub(crate) fn is_unsafe(character: char) -> bool {
    character.is_control()
        || matches!(
            character,
            '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}'
                | '\u{fffe}' | '\u{ffff}'
        )
}

/// Appends `character`, spelled out as `\x1b` or `\u202e` if it is unsafe.
pub(crate) fn push_printable(out: &mut String, character: char) {
    // Writing to a string cannot fail.
    let _ = match u32::from(character) {
        _ if !is_unsafe(character) => out.write_char(character),
        code @ ..0x100 => write!(out, "\\x{code:02x}"),
        code => write!(out, "\\u{code:04x}"),
    };
}

/// `text` as one harmless line of bounded length.
pub fn printable(text: &str) -> Cow<'_, str> {
    // No early exit, so that the usual case compiles to vector code.
    let plain = || text.bytes().fold(0, |most, byte| byte.wrapping_sub(b' ').max(most)) <= b'~' - b' ';
    if text.len() <= MAX_BYTES && (plain() || !text.contains(is_unsafe)) {
        return Cow::Borrowed(text);
    }
    let kept = &text[..text.floor_char_boundary(MAX_BYTES)];
    let mut out = String::with_capacity(kept.len() + 8);
    kept.chars().for_each(|character| push_printable(&mut out, character));
    if kept.len() < text.len() {
        out.push('…');
    }
    Cow::Owned(out)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn controls_and_direction_marks_are_spelled_out() {
        assert_eq!(printable("a\x1b[2J\n\u{9b}\u{202e}ü梁"), "a\\x1b[2J\\x0a\\x9b\\u202eü梁");
    }

    #[test]
    fn long_text_is_cut_between_characters() {
        assert_eq!(printable(&"梁".repeat(5000)), "梁".repeat(666) + "…");
    }
}
