//! One self-contained page. The findings travel as JSON, and the page builds only what is opened.

mod data;

use std::collections::BTreeSet;
use std::io::{self, Write};

use crate::settings::Settings;
use crate::{FileReport, Reporter, Summary, TOOL, VERSION};

const PAGE: &str = include_str!("page.html");
const STYLE: &str = include_str!("page.css");
const SCRIPTS: [&str; 4] = [
    include_str!("dom.js"),
    include_str!("findings.js"),
    include_str!("loading.js"),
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
        out.write_all(PAGE.replace("/* style */", STYLE).as_bytes())
    }

    fn file(&mut self, out: &mut dyn Write, file: &FileReport) -> io::Result<()> {
        self.codes.extend(file.tallies.iter().map(|tally| tally.code));
        embed(out, "file", &data::File::from(file))
    }

    fn finish(&mut self, out: &mut dyn Write, summary: &Summary) -> io::Result<()> {
        embed(out, "run", &data::run(summary, &self.codes, self.settings))?;
        // The verdict is made of counts and fixed words only.
        writeln!(out, "<noscript><p>{}. The details need JavaScript.</p></noscript>", summary.verdict())?;
        writeln!(out, "<footer>{TOOL} {VERSION}</footer>")?;
        writeln!(out, "<script>\n\"use strict\";\n{}</script>\n</body>\n</html>", SCRIPTS.join("\n"))
    }
}

fn embed(out: &mut dyn Write, class: &str, data: &impl serde::Serialize) -> io::Result<()> {
    // Without a `<`, no text can end the element or open a comment in it.
    let json = serde_json::to_string(data)?.replace('<', "\\u003c");
    writeln!(out, r#"<script type="application/json" class="{class}">{json}</script>"#)
}
