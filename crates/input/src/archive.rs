//! Unpacks the models of a zip archive, in memory.

use std::collections::HashMap;
use std::io::{Cursor, Read, Seek};

use zip::ZipArchive;
use zip::result::ZipError;

use crate::buffer::ReadError;
use crate::repack::repack;
use crate::{Buffer, Bytes, Member, ifcxml, namesakes, read};

pub(crate) struct Archive {
    zip: ZipArchive<Cursor<Buffer>>,
    /// The name and index of each model still to be unpacked, in name order.
    pending: std::vec::IntoIter<(String, usize)>,
    holds_several: bool,
    /// The index of each model, in the order that they are unpacked in.
    indices: Vec<usize>,
    bytes: Buffer,
}

/// Whether `file` is a zip archive with a model in it.
pub fn holds_model(file: impl Read + Seek) -> bool {
    ZipArchive::new(file)
        .is_ok_and(|mut zip| zip.file_names().any(is_model) || !xml_models(&mut zip).is_empty())
}

fn is_model(name: &str) -> bool {
    has_ending(name, ".ifc") || has_ending(name, ".ifcxml")
}

fn has_ending(name: &str, ending: &str) -> bool {
    let mut parts = name.rsplit(['/', '\\']);
    // macOS adds a `._name` twin of each file, usually in a folder of its own.
    parts.next().is_some_and(|file| file.to_ascii_lowercase().ends_with(ending) && !file.starts_with("._"))
        && parts.all(|folder| folder != "__MACOSX")
}

/// An entry named `.xml` is a model or an attachment, and only its start tells which.
fn xml_models(zip: &mut ZipArchive<impl Read + Seek>) -> Vec<(String, usize)> {
    let named = zip.file_names().zip(0..).filter(|(name, _)| has_ending(name, ".xml"));
    let mut models: Vec<_> = named.map(|(name, index)| (name.to_owned(), index)).collect();
    // An entry that cannot be unpacked may be a model, so it is reported.
    models.retain(|&(_, index)| zip.by_index(index).map_or(true, ifcxml::is_in));
    models
}

impl Archive {
    pub fn open(bytes: Buffer) -> Result<Self, ReadError> {
        let open = |bytes| ZipArchive::new(Cursor::new(bytes)).map_err(refused);
        let (mut zip, mut renamed) = (open(bytes.clone())?, HashMap::new());
        if let Some(copy) =
            namesakes::rename(bytes.as_ref(), zip.central_directory_start() as usize, is_model)
        {
            (zip, renamed) = (open(Buffer::new(copy.bytes))?, copy.names);
        }
        let model = |(index, name): (usize, &str)| {
            Some((renamed.remove(name).or_else(|| is_model(name).then(|| name.to_owned()))?, index))
        };
        let mut models: Vec<_> = zip.file_names().enumerate().filter_map(model).collect();
        models.extend(xml_models(&mut zip));
        models.sort();
        if models.is_empty() {
            let message = match zip.name_for_index(0) {
                Some(first) => {
                    format!("the zip archive holds no .ifc or .ifcxml file; its first entry is '{first}'")
                }
                None => "the zip archive is empty".to_owned(),
            };
            return Err(ReadError::unreadable(message, "export the model as .ifc or .ifcxml, and zip that"));
        }
        let indices = models.iter().map(|&(_, index)| index).collect();
        Ok(Self { zip, indices, bytes, holds_several: models.len() > 1, pending: models.into_iter() })
    }

    pub fn next(&mut self) -> Option<Member> {
        let (name, index) = self.pending.next()?;
        Some(Member { name: self.holds_several.then_some(name), bytes: self.unpack(index) })
    }

    /// `changed` has new bytes for models, by their places in the order of [`Self::next`].
    pub fn repacked(&mut self, changed: &[(usize, Buffer)]) -> Result<Buffer, String> {
        if changed.is_empty() {
            return Ok(self.bytes.clone());
        }
        if namesakes::has_any(self.bytes.as_ref(), self.zip.central_directory_start() as usize) {
            return Err(
                "two entries of the archive have one name; unzip it, and mend the models one by one".into()
            );
        }
        let changed = changed.iter().map(|(place, bytes)| (self.indices[*place], bytes)).collect();
        repack(&mut self.zip, &changed).map(Buffer::new).map_err(|error| error.to_string())
    }

    fn unpack(&mut self, index: usize) -> Bytes {
        let entry = self.zip.by_index(index).map_err(refused)?;
        let size = entry.size();
        read::within_limit(size)?;
        // One byte more than declared reaches the checksum, and exposes an entry that lies about its size.
        let bytes = read::at_most(entry, size, size + 1).map_err(damaged)?;
        if bytes.len() as u64 != size {
            return Err(damaged(format!("the model is not the {size} bytes long that it declares")));
        }
        Ok(Buffer::new(bytes))
    }
}

fn refused(error: ZipError) -> ReadError {
    match error {
        ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) | ZipError::InvalidPassword => {
            ReadError::unreadable(
                "the zip archive is encrypted",
                "unzip it with its password, and check the model",
            )
        }
        ZipError::UnsupportedArchive(_) | ZipError::CompressionMethodNotSupported(_) => {
            ReadError::unreadable(
                format!("the zip archive cannot be unpacked: {error}"),
                "zip the model again as one archive with the usual Deflate method",
            )
        }
        _ => damaged(error),
    }
}

fn damaged(cause: impl std::fmt::Display) -> ReadError {
    ReadError::unreadable(format!("the zip archive is damaged: {cause}"), "copy or export it again")
}
