//! One self-contained page. The findings travel as JSON, and the page builds only what is opened.

mod data;
pub(crate) mod shell;

use std::collections::BTreeSet;
use std::io::{self, Write};

use crate::settings::Settings;
use crate::{FileReport, Reporter, Summary};

const SCRIPTS: &[&str] = &[
    include_str!("findings.js"),
    include_str!("loading.js"),
    include_str!("mechanisms.js"),
    include_str!("take_off.js"),
    include_str!("totals.js"),
    include_str!("specifications.js"),
    include_str!("page.js"),
];

pub(super) struct Html<'a> {
    settings: &'a Settings,
    codes: BTreeSet<&'static str>,
}

impl<'a> Html<'a> {
    pub fn new(settings: &'a Settings) -> Self {
        Self { settings, codes: BTreeSet::new() }
    }
}

impl Reporter for Html<'_> {
    fn begin(&mut self, out: &mut dyn Write) -> io::Result<()> {
        shell::begin(out)
    }

    fn file(&mut self, out: &mut dyn Write, file: &FileReport) -> io::Result<()> {
        self.codes.extend(file.tallies.iter().map(|tally| tally.code));
        shell::embed(out, "file", &data::File::from(file))
    }

    fn finish(&mut self, out: &mut dyn Write, summary: &Summary) -> io::Result<()> {
        shell::embed(out, "run", &data::run(summary, &self.codes, self.settings))?;
        shell::finish(out, &summary.verdict(), SCRIPTS)
    }
}
