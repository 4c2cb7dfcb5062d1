//! Writes zip archives: a new one for a model, or a copy of one with some entries replaced.

use std::collections::HashMap;
use std::io::{Cursor, Write};

use zip::result::ZipResult;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use crate::buffer::{Buffer, is_zip};

/// An archive that holds `bytes` under `name`, the same in every run. Bytes that are an archive already stay.
pub fn zipped(name: &str, bytes: Buffer) -> Result<Buffer, String> {
    if is_zip(bytes.as_ref()) {
        return Ok(bytes);
    }
    let pack = || -> ZipResult<Vec<u8>> {
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        zip.start_file(name, SimpleFileOptions::DEFAULT.compression_method(CompressionMethod::Deflated))?;
        zip.write_all(bytes.as_ref())?;
        Ok(zip.finish()?.into_inner())
    };
    pack().map(Buffer::new).map_err(|error| error.to_string())
}

/// The other entries are not unpacked. All keep their order, names and dates.
pub(crate) fn repack(
    zip: &mut ZipArchive<Cursor<Buffer>>,
    changed: &HashMap<usize, &Buffer>,
) -> ZipResult<Vec<u8>> {
    let mut copy = ZipWriter::new(Cursor::new(Vec::new()));
    copy.set_raw_comment(zip.comment().into())?;
    for index in 0..zip.len() {
        let entry = zip.by_index_raw(index)?;
        match changed.get(&index) {
            Some(bytes) => {
                copy.start_file(
                    entry.name(),
                    entry.options().compression_method(CompressionMethod::Deflated),
                )?;
                copy.write_all(bytes.as_ref())?;
            }
            // The copy would lose the mark that says so.
            None if entry.encrypted() => {
                return Err(std::io::Error::other("an attachment is encrypted").into());
            }
            None => copy.raw_copy_file(entry)?,
        }
    }
    Ok(copy.finish()?.into_inner())
}
