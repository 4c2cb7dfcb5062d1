//! The models in one file.

use std::path::Path;

use crate::archive::Archive;
use crate::buffer::{Buffer, Bytes, Member, is_zip};
use crate::read;

/// The models in one file: always at least one item. An archive's are unpacked one at a time.
pub struct Models {
    content: Content,
}

enum Content {
    Single(Option<Bytes>),
    Archive(Archive),
}

impl Models {
    pub fn in_bytes(bytes: Bytes) -> Self {
        let content = match bytes {
            Ok(bytes) if is_zip(bytes.as_ref()) => {
                Archive::open(bytes).map_or_else(|error| Content::Single(Some(Err(error))), Content::Archive)
            }
            Ok(bytes) => {
                Content::Single(Some(read::within_limit(bytes.as_ref().len() as u64).map(|()| bytes)))
            }
            failure => Content::Single(Some(failure)),
        };
        Self { content }
    }

    /// The archive with new bytes for the models at these places. None if the file is no archive.
    pub fn repacked(&mut self, changed: &[(usize, Buffer)]) -> Result<Option<Buffer>, String> {
        match &mut self.content {
            Content::Single(_) => Ok(None),
            Content::Archive(archive) => archive.repacked(changed).map(Some),
        }
    }
}

impl Iterator for Models {
    type Item = Member;

    fn next(&mut self) -> Option<Member> {
        match &mut self.content {
            Content::Single(bytes) => bytes.take().map(|bytes| Member { name: None, bytes }),
            Content::Archive(archive) => archive.next(),
        }
    }
}

/// Whether a file name ends in `.ifc`, `.ifczip` or `.ifcxml`, in any letter case.
pub fn has_model_extension(path: &Path) -> bool {
    path.extension()
        .is_some_and(|end| ["ifc", "ifczip", "ifcxml"].iter().any(|known| end.eq_ignore_ascii_case(known)))
}
