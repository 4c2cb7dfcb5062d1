//! One text of a model: the original, or what a round of fixes made of it.

use loadcheck_engine::Options;
use loadcheck_input::Buffer;
use loadcheck_model::Model;
use loadcheck_schema::Release;
use loadcheck_spf::Source;

pub(crate) struct Version {
    pub bytes: Buffer,
    pub source: Source,
}

impl Version {
    pub fn new(bytes: Buffer, options: &Options) -> Self {
        Self {
            source: loadcheck_xml::decode_with_lines(bytes.clone(), bytes.lines(), options.release),
            bytes,
        }
    }

    /// The same as its check gave.
    pub fn model(&self, release: Release) -> Model<'_> {
        let document = loadcheck_model::parse(&self.source);
        Model::bind(self.source.text(), document, release).0
    }
}
