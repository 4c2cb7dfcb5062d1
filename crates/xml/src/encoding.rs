//! The encoding that an XML declaration names.

use encoding_rs::{Encoding, UTF_8};
use loadcheck_spf::Source;
use quick_xml::Reader;
use quick_xml::events::Event;

pub(crate) fn decode(bytes: impl AsRef<[u8]> + Send + Sync + 'static) -> Source {
    match declared(bytes.as_ref()) {
        Some(encoding) => Source::decode(encoding.decode_without_bom_handling(bytes.as_ref()).0.into_owned()),
        None => Source::decode(bytes),
    }
}

/// None for UTF-8 and UTF-16, which the bytes themselves show, whatever is declared.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let head =
        bytes.starts_with(b"<?xml").then(|| String::from_utf8_lossy(&bytes[..bytes.len().min(256)]))?;
    let Event::Decl(declaration) = Reader::from_str(&head).read_event().ok()? else { return None };
    let encoding = Encoding::for_label_no_replacement(declaration.encoding()?.ok()?.as_bytes())?;
    (encoding.output_encoding() != UTF_8).then_some(encoding)
}
