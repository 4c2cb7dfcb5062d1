//! GitLab's Code Quality report.

use std::io::{self, Write};

use loadcheck_diagnostics::{Category, Severity};
use serde_json::json;

use super::reporter::{Reporter, position_or_start};
use crate::escape::printable;
use crate::items::Items;
use crate::settings::Settings;
use crate::{FileReport, Summary};

pub(super) struct Gitlab<'a> {
    settings: &'a Settings,
    issues: Items,
}

impl<'a> Gitlab<'a> {
    pub fn new(settings: &'a Settings) -> Self {
        Self { settings, issues: Items::default() }
    }
}

impl Reporter for Gitlab<'_> {
    fn begin(&mut self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(b"[")
    }

    fn file(&mut self, out: &mut dyn Write, file: &FileReport) -> io::Result<()> {
        let link = file.origin.link_text(&self.settings.repository);
        let mut buffer = Vec::new();
        for (finding, fingerprint) in file.findings.iter().zip(&file.fingerprints) {
            let issue = json!({
                "check_name": finding.code,
                // The merge request widget does not show `check_name`.
                "description": format!("{}: {}", finding.code, printable(&file.origin.qualify(&finding.message))),
                "fingerprint": format!("{fingerprint:032x}"),
                "severity": match (finding.category, finding.severity) {
                    (Category::File, _) => "blocker",
                    (_, Severity::Error) => "major",
                    (_, Severity::Warning) => "minor",
                },
                "location": { "path": link, "lines": { "begin": position_or_start(finding).line } },
            });
            self.issues.write(out, &mut buffer, &issue)?;
        }
        Ok(())
    }

    fn finish(&mut self, out: &mut dyn Write, _: &Summary) -> io::Result<()> {
        out.write_all(b"]\n")
    }
}
