//! Text files as editors and shells save them. Notepad may add a byte order mark, and PowerShell's `>` writes UTF-16.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// Drops a byte order mark and turns UTF-16 into UTF-8. Anything else stays as it is.
pub fn decode(bytes: &[u8]) -> Cow<'_, [u8]> {
    match Encoding::for_bom(bytes) {
        Some((encoding, mark)) if encoding == UTF_8 => bytes[mark..].into(),
        Some((encoding, mark)) => from_utf16(&bytes[mark..], encoding).into_bytes().into(),
        None => unmarked_utf16(bytes).map_or(bytes.into(), |text| text.into_bytes().into()),
    }
}

/// Half a character at the end, as from appending a UTF-8 line end, is dropped only if it is blank.
fn from_utf16(bytes: &[u8], encoding: &'static Encoding) -> String {
    let whole = match bytes {
        [whole @ .., half] if whole.len() % 2 == 0 && half.is_ascii_whitespace() => whole,
        _ => bytes,
    };
    encoding.decode_without_bom_handling(whole).0.into_owned()
}

/// The text, if it is UTF-16. A NUL alone does not tell, since `find -print0` writes them too. Four ASCII characters
/// in a row do.
fn unmarked_utf16(bytes: &[u8]) -> Option<String> {
    if !bytes.contains(&0) {
        return None;
    }
    let is_ascii = |byte: &u8| (1..0x80).contains(byte);
    let readings = [UTF_16BE, UTF_16LE].map(|encoding| from_utf16(bytes, encoding));
    let text = readings.into_iter().max_by_key(|text| text.bytes().filter(is_ascii).count())?;
    text.as_bytes().windows(4).any(|run| run.iter().all(is_ascii)).then_some(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_form_gives_the_same_utf8() {
        for text in ["Brücke.ifc\r\n", "很长的中文文件夹名称/模型🏗.ifc", "# baseline\n"] {
            for marked in [text.to_owned(), format!("\u{feff}{text}")] {
                assert_eq!(decode(marked.as_bytes()), text.as_bytes());
                for order in [u16::to_le_bytes, u16::to_be_bytes] {
                    let bytes = Vec::from_iter(marked.encode_utf16().flat_map(order));
                    assert_eq!(decode(&bytes), text.as_bytes());
                }
            }
        }
    }

    #[test]
    fn other_bytes_stay() {
        for bytes in [&b""[..], b"a.ifc\0b.ifc\0", b"a\0b\0", b"Br\xFCcke.ifc\n"] {
            assert_eq!(decode(bytes), bytes);
        }
    }

    #[test]
    fn broken_utf16_shows_where() {
        assert_eq!(decode(b"\xFF\xFEa\0\0\xD8b\0c"), "a\u{fffd}b\u{fffd}".as_bytes());
    }
}
