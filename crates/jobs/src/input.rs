//! What a job is given: the bytes of one file, and its name.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::SystemTime;

use loadcheck_input::{Buffer, Bytes, Models, ReadError};
use loadcheck_report::Origin;
use loadcheck_spf::Source;

use crate::config::Config;
use crate::policy::Policy;
use crate::settings::Settings;

/// A model, a zip archive of models, or saved loads.
pub struct Input {
    /// As reports show it. `-` is standard input.
    pub name: PathBuf,
    /// As a configuration or a baseline matches it: from the same root as their own folders.
    pub place: PathBuf,
    pub config: Option<Arc<Config>>,
    pub modified: Option<SystemTime>,
    /// Or why there are none, which becomes a finding.
    pub bytes: Bytes,
}

/// What is known of an input apart from its bytes.
pub(crate) struct File {
    pub name: PathBuf,
    pub place: PathBuf,
    pub modified: Option<SystemTime>,
    pub policy: Policy,
}

impl Input {
    /// Without a configuration.
    pub fn new(name: impl Into<PathBuf>, bytes: Vec<u8>) -> Self {
        let name = name.into();
        Self { place: name.clone(), name, config: None, modified: None, bytes: Ok(Buffer::new(bytes)) }
    }

    pub(crate) fn open(self, settings: &Settings) -> (File, Models) {
        let Self { name, place, config, modified, bytes } = self;
        let policy = Policy::new(settings, config.as_deref(), &place);
        (File { name, place, modified, policy }, Models::in_bytes(bytes))
    }

    /// Gives `job` the text of each model, or why there is none. One model is in memory at a time.
    pub(crate) fn map_models<T>(
        self,
        settings: &Settings,
        job: impl Fn(&File, Origin, Result<&Source, ReadError>) -> T,
    ) -> Vec<T> {
        self.map_with_bytes(settings, |file, origin, read| job(file, origin, read.map(|(_, source)| source)))
    }

    /// Likewise, with the bytes that each text was decoded from.
    pub(crate) fn map_with_bytes<T>(
        self,
        settings: &Settings,
        job: impl Fn(&File, Origin, Result<(&Buffer, &Source), ReadError>) -> T,
    ) -> Vec<T> {
        let (file, models) = self.open(settings);
        let results = models.map(|model| {
            let origin = file.origin(model.name);
            match model.bytes {
                Ok(bytes) => job(
                    &file,
                    origin,
                    Ok((
                        &bytes,
                        &loadcheck_xml::decode_with_lines(
                            bytes.clone(),
                            bytes.lines(),
                            file.policy.options.release,
                        ),
                    )),
                ),
                Err(error) => job(&file, origin, Err(error)),
            }
        });
        results.collect()
    }
}

impl File {
    pub fn origin(&self, member: Option<String>) -> Origin {
        Origin { path: self.name.clone(), member, modified: self.modified }
    }
}
