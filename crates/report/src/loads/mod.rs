//! `--loads`: the load hierarchy and the table of combinations, as text, JSON or CSV.

mod csv;
mod json;
mod table;
mod text;
mod tree;

use std::io::{self, Write};

use loadcheck_loads::Overview;
use loadcheck_rules::{Checked, Finding};

use crate::{Format, Origin, Status, Terminal};

/// All that `--loads` shows of one model.
pub struct Loading {
    origin: Origin,
    /// None if the file could not be read as a model.
    overview: Option<Overview>,
    /// Why some or all of the file could not be read.
    problems: Vec<Finding>,
}

impl Loading {
    pub fn new(origin: Origin, read: Checked) -> Self {
        Self { origin, overview: read.model.as_ref().map(Overview::new), problems: read.findings }
    }

    pub fn status(&self) -> Status {
        Status::of(&self.problems, false)
    }

    /// A line for each problem, up to a few, led by the file's name.
    pub fn problem_lines(&self) -> Vec<String> {
        const SHOWN: usize = 3;
        let more = (self.problems.len() > SHOWN).then(|| format!("and {} more", self.problems.len() - SHOWN));
        let lines = self.problems.iter().take(SHOWN).map(|problem| match &problem.primary {
            Some(label) => format!("line {}: {} [{}]", label.position.line, problem.message, problem.code),
            None => format!("{} [{}]", problem.message, problem.code),
        });
        let name = self.origin.name();
        lines
            .chain(more)
            .map(|line| crate::escape::printable(&format!("{name}: {line}")).into_owned())
            .collect()
    }
}

/// Writes each file as it comes.
pub trait LoadsWriter {
    fn begin(&mut self, _out: &mut dyn Write) -> io::Result<()> {
        Ok(())
    }

    fn file(&mut self, out: &mut dyn Write, loading: &Loading) -> io::Result<()>;

    fn finish(&mut self, _out: &mut dyn Write) -> io::Result<()> {
        Ok(())
    }
}

/// None for a format that is for findings only.
pub fn writer(format: Format, terminal: Terminal) -> Option<Box<dyn LoadsWriter>> {
    match format {
        Format::Text => Some(Box::new(text::Text { terminal, started: false })),
        Format::Json => Some(Box::<json::Json>::default()),
        Format::Csv => Some(Box::new(csv::Csv)),
        _ => None,
    }
}
