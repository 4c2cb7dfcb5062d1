//! `--compare`: what became of the loads and of the structure, in each format.

mod bcf;
mod github;
mod html;
mod json;
mod lines;
mod pair;
mod parts;
mod places;
mod structure;
mod text;
mod verdict;
mod words;

use std::io::{self, Write};

use crate::settings::Format;
use crate::style::Terminal;

pub use self::github::job_summary;
pub use self::pair::{Compared, Export};

pub type Writer = fn(&mut dyn Write, &[Compared], Terminal) -> io::Result<()>;

/// None for a format that holds no comparison.
pub fn writer(format: Format) -> Option<Writer> {
    match format {
        Format::Text => Some(text::write),
        Format::Json => Some(json::write),
        Format::Html => Some(html::write),
        Format::Bcf => Some(bcf::write),
        Format::Github => Some(github::write),
        _ => None,
    }
}
