//! What the writers of `--loads` are given.

use std::io::{self, Write};

use loadcheck_diagnostics::Finding;
use loadcheck_loads::Overview;

use crate::origin::Origin;

/// All that `--loads` shows of one model.
pub struct Loading {
    pub origin: Origin,
    /// None if the file could not be read as a model.
    pub overview: Option<Overview>,
    /// Why some or all of the file could not be read.
    pub problems: Vec<Finding>,
    /// The name of the configuration that applies to it.
    pub configuration: Option<String>,
}

impl Loading {
    /// A line for each problem, up to a few.
    pub fn problems_in_words(&self) -> Vec<String> {
        const SHOWN: usize = 3;
        let more = (self.problems.len() > SHOWN).then(|| format!("and {} more", self.problems.len() - SHOWN));
        let lines = self.problems.iter().take(SHOWN).map(|problem| match &problem.primary {
            Some(label) => format!("line {}: {} [{}]", label.position.line, problem.message, problem.code),
            None => format!("{} [{}]", problem.message, problem.code),
        });
        lines.chain(more).collect()
    }

    /// The same, led by the file's name and fit for a terminal.
    pub fn problem_lines(&self) -> Vec<String> {
        let name = self.origin.name();
        self.problems_in_words()
            .iter()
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
