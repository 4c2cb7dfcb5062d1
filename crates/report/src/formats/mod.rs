//! The formats.

pub(crate) mod bcf;
mod concise;
mod diagnostic;
mod github;
mod gitlab;
pub(crate) mod html;
pub(crate) mod job_summary;
mod json;
mod junit;
pub(crate) mod reporter;
mod sample;
mod sarif;
mod text;

use self::reporter::Reporter;
use crate::settings::{Format, Settings};

impl Settings {
    /// None for a format that does not hold findings.
    pub fn reporter(&self) -> Option<Box<dyn Reporter + '_>> {
        Some(match self.format {
            Format::Text => Box::new(text::Text::new(self)),
            Format::Concise => Box::new(concise::Concise(self)),
            Format::Json => Box::<json::Json>::default(),
            Format::Sarif => Box::new(sarif::Sarif::new(self)),
            Format::Junit => Box::<junit::Junit>::default(),
            Format::Github => Box::new(github::Github::new(self)),
            Format::Gitlab => Box::new(gitlab::Gitlab::new(self)),
            Format::Html => Box::new(html::Html::new(self)),
            Format::Bcf => Box::new(bcf::Bcf::new(&self.repository)),
            Format::Csv => return None,
        })
    }
}
