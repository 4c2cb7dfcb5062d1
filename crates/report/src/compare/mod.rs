//! `--compare`: what became of the loads, as text, JSON or a page.

mod html;
mod json;
mod lines;
mod pair;
mod text;
mod words;

use std::io::{self, Write};

use crate::settings::Format;
use crate::style::Terminal;

pub use self::pair::{Compared, Export};

pub type Writer = fn(&mut dyn Write, &[Compared], Terminal) -> io::Result<()>;

/// None for a format that holds no comparison.
pub fn writer(format: Format) -> Option<Writer> {
    match format {
        Format::Text => Some(text::write),
        Format::Json => Some(json::write),
        Format::Html => Some(html::write),
        _ => None,
    }
}
