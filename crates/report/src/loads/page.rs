//! Text that fits a terminal.

use std::io::{self, Write};

use textwrap::core::display_width;

use crate::escape::printable;
use crate::style::{BOLD, Terminal};

pub(crate) struct Page<'a> {
    pub out: &'a mut dyn Write,
    pub terminal: Terminal,
    pub width: usize,
}

impl Page<'_> {
    pub fn heading(&mut self, text: &str) -> io::Result<()> {
        writeln!(self.out, "\n{}", self.terminal.paint(BOLD, shortened(text, self.width)))
    }

    /// A paragraph, whose further lines are indented.
    pub fn note(&mut self, text: &str) -> io::Result<()> {
        let options = textwrap::Options::new(self.width).subsequent_indent("    ");
        writeln!(self.out, "{}", textwrap::fill(&printable(text), options))
    }

    /// Fills lines with `parts`, and breaks only between two of them.
    pub fn fill(&mut self, first: &str, next: &str, parts: &[String]) -> io::Result<()> {
        let mut line = first.to_owned();
        for (place, part) in parts.iter().enumerate() {
            let part = shortened(part, self.width.saturating_sub(display_width(next)));
            if place > 0 && display_width(&line) + 1 + display_width(&part) > self.width {
                writeln!(self.out, "{line}")?;
                line = next.to_owned();
            } else if place > 0 {
                line.push(' ');
            }
            line.push_str(&part);
        }
        writeln!(self.out, "{line}")
    }
}

/// Harmless, and no wider than `width`.
pub(crate) fn shortened(text: &str, width: usize) -> String {
    let text = printable(text);
    if display_width(&text) <= width {
        return text.into_owned();
    }
    let mut used = 1;
    let fits = |character: &char| {
        used += display_width(character.encode_utf8(&mut [0; 4]));
        used <= width
    };
    text.chars().take_while(fits).chain(['…']).collect()
}
