//! Translates ifcXML to ISO 10303-21 text, with a map back to the XML.
//!
//! The elements go into a flat tree, each is given its role, and each instance is written as a record.
//! Whatever the schema checks can find in those records is left to them.

mod encoding;
mod frame;
mod instances;
mod links;
mod list;
mod namespace;
mod output;
mod record;
mod roles;
mod scalar;
mod tag;
mod tree;
mod value;
mod writer;

use loadcheck_schema::Release;
use loadcheck_spf::Source;

/// As [`Source::decode`], but translates ifcXML, as `release` if that is given.
pub fn decode(bytes: impl AsRef<[u8]> + Send + Sync + 'static, release: Option<Release>) -> Source {
    let source = encoding::decode(bytes);
    match frame::translate(&source, release) {
        Some(translation) => source.translated(translation),
        None => source,
    }
}
