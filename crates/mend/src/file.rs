//! Mends each model of a file, and puts the file together again.

use loadcheck_check::Checked;
use loadcheck_diagnostics::Mending;
use loadcheck_engine::Options;
use loadcheck_input::{Buffer, Models};
use loadcheck_spf::Source;

use crate::rounds::mend;
use crate::version::Version;

/// One model after mending.
pub struct Outcome<'a> {
    /// Its name in an archive that holds several.
    pub name: Option<String>,
    pub original: Option<&'a Buffer>,
    pub bytes: Option<&'a Buffer>,
    pub source: &'a Source,
    /// Its findings have no positions yet.
    pub checked: Checked<'a>,
    pub mending: Mending,
}

/// Hands each mended model to `report`. Returns the mended file, unless none of its models may be mended.
pub fn mend_file(
    mut models: Models,
    options: &Options,
    mut report: impl FnMut(Outcome),
) -> Result<Option<Buffer>, String> {
    let (mut changed, mut latest, mut has_copy) = (Vec::new(), None, false);
    for (place, member) in models.by_ref().enumerate() {
        let original = match member.bytes {
            Ok(bytes) => Version::new(bytes, options),
            Err(error) => {
                let (checked, source) = (Checked::unread(error), &Source::decode([]));
                let mending = Mending { refusal: checked.refusal, ..Mending::default() };
                report(Outcome { name: member.name, original: None, bytes: None, source, checked, mending });
                continue;
            }
        };
        let mut name = member.name;
        mend(&original, options, &mut |Version { bytes, source }, checked, mending| {
            has_copy |= mending.refusal.is_none();
            changed.extend((bytes.as_ref() != original.bytes.as_ref()).then(|| (place, bytes.clone())));
            latest = Some(bytes.clone());
            report(Outcome {
                name: name.take(),
                original: Some(&original.bytes),
                bytes: Some(bytes),
                source,
                checked,
                mending,
            });
        });
    }
    match has_copy {
        true => Ok(models.repacked(&changed)?.or(latest)),
        false => Ok(None),
    }
}
