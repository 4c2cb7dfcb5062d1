//! Text files as editors and shells save them. Notepad may add a byte order mark, and PowerShell's `>` writes UTF-16.

use std::borrow::Cow;

type ByteOrder = fn([u8; 2]) -> u16;

/// Drops a byte order mark and turns UTF-16 into UTF-8. Anything else stays as it is.
pub fn decode(bytes: &[u8]) -> Cow<'_, [u8]> {
    match bytes {
        [0xEF, 0xBB, 0xBF, rest @ ..] => rest.into(),
        [0xFF, 0xFE, rest @ ..] => from_utf16(rest, u16::from_le_bytes).into(),
        [0xFE, 0xFF, rest @ ..] => from_utf16(rest, u16::from_be_bytes).into(),
        _ => unmarked_utf16(bytes).map_or(bytes.into(), |order| from_utf16(bytes, order).into()),
    }
}

fn units(bytes: &[u8], order: ByteOrder) -> impl Iterator<Item = u16> {
    bytes.as_chunks().0.iter().copied().map(order)
}

/// Half a character at the end, as from appending a UTF-8 line end, is dropped only if it is blank.
fn from_utf16(bytes: &[u8], order: ByteOrder) -> Vec<u8> {
    let is_cut = bytes.as_chunks::<2>().1.iter().any(|byte| !byte.is_ascii_whitespace());
    let decoded = char::decode_utf16(units(bytes, order)).map(Result::ok).chain(is_cut.then_some(None));
    decoded.map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect::<String>().into_bytes()
}

/// A NUL alone does not tell, since `find -print0` writes them too. Four ASCII characters in a row do.
fn unmarked_utf16(bytes: &[u8]) -> Option<ByteOrder> {
    if !bytes.contains(&0) {
        return None;
    }
    let ascii = |order| units(bytes, order).map(|unit| (1..0x80).contains(&unit));
    let orders: [ByteOrder; 2] = [u16::from_be_bytes, u16::from_le_bytes];
    let order = orders.into_iter().max_by_key(|&order| ascii(order).filter(|&is| is).count())?;
    let mut run = 0;
    let has_run = ascii(order).any(|is| {
        run = if is { run + 1 } else { 0 };
        run == 4
    });
    has_run.then_some(order)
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
