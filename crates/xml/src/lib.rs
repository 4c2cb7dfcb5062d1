//! Translates ifcXML to ISO 10303-21 text, with a map back to the XML.
//!
//! The elements go into a flat tree, each is given its role, and each instance is written as a record.
//! Whatever the schema checks can find in those records is left to them.

mod encoding;
mod flaw;
mod frame;
mod instances;
mod keys;
mod links;
mod list;
mod namespaces;
mod output;
mod pieces;
mod plain_builder;
mod record;
mod release;
mod roles;
mod scalar;
mod tag;
mod tag_stencils;
mod tree;
mod tree_builder;
mod value;
pub mod well_formed;
mod writer;

use std::borrow::Cow;
use std::sync::Arc;

use loadcheck_schema::Release;
use loadcheck_spf::{LineIndex, MAX_SOURCE_BYTES, Source};

pub use encoding::{Decoded, decode_text};
pub use flaw::Flaw;

/// As [`Source::decode`], but translates ifcXML, as `release` if that is given.
pub fn decode(bytes: impl AsRef<[u8]> + Send + Sync + 'static, release: Option<Release>) -> Source {
    decode_with_lines(bytes, None, release)
}

/// Likewise, as [`Source::with_lines`].
pub fn decode_with_lines(
    bytes: impl AsRef<[u8]> + Send + Sync + 'static,
    lines: Option<Arc<LineIndex>>,
    release: Option<Release>,
) -> Source {
    if !may_be_xml(bytes.as_ref()) {
        return Source::with_lines(bytes, lines);
    }
    let Decoded { text, flaw } = decode_text(bytes.as_ref());
    let tree = (text.len() as u64 <= MAX_SOURCE_BYTES)
        .then(|| pieces::read(&text).or_else(|| tree_builder::read(&text)))
        .flatten();
    match (tree.map(|tree| frame::translate(&tree, flaw, release)), text) {
        // With the mark in front, the source takes the text exactly as it is, whatever it starts with.
        (Some(translation), Cow::Owned(mut text)) => {
            text.insert(0, '\u{feff}');
            Source::decode(text).translated(translation)
        }
        (Some(translation), Cow::Borrowed(_)) => Source::with_lines(bytes, lines).translated(translation),
        (None, _) => Source::with_lines(bytes, lines),
    }
}

/// Whether markup starts within the first few lines, and STEP text does not.
fn may_be_xml(bytes: &[u8]) -> bool {
    const MOST_STRAY_BYTES: usize = 1024;
    let visible = bytes.iter().filter(|&&byte| byte != 0 && !byte.is_ascii_whitespace());
    let mut before = Vec::new();
    for &byte in visible.take(MOST_STRAY_BYTES) {
        before.push(byte.to_ascii_uppercase());
        if byte == b'<' || before.ends_with(b"ISO-10303-21") || before.ends_with(b"/*") {
            break;
        }
    }
    before.ends_with(b"<")
}
