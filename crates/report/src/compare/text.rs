//! A comparison for a terminal.

use std::io::{self, Write};

use loadcheck_diagnostics::Status;

use super::lines;
use super::pair::Compared;
use super::verdict::verdict;
use crate::escape::printable;
use crate::loads::page::Page;
use crate::style::{BOLD, Terminal, of_severity, of_status};

/// Of the places and of the actions of one case.
const SHOWN: usize = 5;

pub(super) fn write(out: &mut dyn Write, all: &[Compared], terminal: Terminal) -> io::Result<()> {
    let mut page = Page { out, terminal, width: terminal.width.unwrap_or(usize::MAX / 2).max(40) };
    for compared in all {
        writeln!(page.out, "{}", terminal.paint(BOLD, printable(&lines::title(compared))))?;
        for line in lines::of(compared, SHOWN) {
            page.note(&format!("  {}", line.text))?;
            line.details.iter().try_for_each(|detail| page.note(&format!("    {detail}")))?;
        }
        writeln!(page.out)?;
    }
    let style = lines::severity(all).map_or(of_status(Status::Passed), of_severity);
    writeln!(page.out, "{}", terminal.paint(style, verdict(all)))
}
