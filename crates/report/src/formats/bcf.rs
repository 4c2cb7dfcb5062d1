//! BCF 2.1: a topic for each code and file, whose viewpoint selects the entities concerned.

use std::fmt::Write as _;
use std::io::{self, Cursor, Write};
use std::time::{Duration, UNIX_EPOCH};

use indexmap::{IndexMap, IndexSet};
use loadcheck_diagnostics::{Finding, Severity, counted};
use loadcheck_model::is_valid_global_id;
use quick_xml::escape::escape;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::reporter::Reporter;
use crate::escape::printable;
use crate::fingerprint::digest;
use crate::settings::Settings;
use crate::{FileReport, Summary, TOOL};

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;
const VERSION: &str = r#"<Version VersionId="2.1"><DetailedVersion>2.1</DetailedVersion></Version>"#;
/// Viewers show a description in a small box.
const MAX_DESCRIBED: usize = 10;

pub(super) struct Bcf<'a> {
    settings: &'a Settings,
    /// Each entry's name and XML.
    entries: Vec<(String, String)>,
}

struct Topic<'a> {
    file: &'a FileReport,
    code: &'static str,
    findings: Vec<&'a Finding>,
}

impl<'a> Bcf<'a> {
    pub fn new(settings: &'a Settings) -> Self {
        Self { settings, entries: vec![("bcf.version".to_owned(), VERSION.to_owned())] }
    }
}

impl Reporter for Bcf<'_> {
    fn file(&mut self, _: &mut dyn Write, file: &FileReport) -> io::Result<()> {
        let mut by_code: IndexMap<_, Vec<_>> = IndexMap::new();
        for finding in &file.findings {
            by_code.entry(finding.code).or_default().push(finding);
        }
        let model = file.origin.key(&self.settings.repository);
        for (code, findings) in by_code {
            // The same GUIDs on every run, so that a second import updates the topics.
            let [id, view_id] = ["topic", "viewpoint"].map(|kind| guid(digest(&[kind, &model, code])));
            let topic = Topic { file, code, findings };
            let viewpoint = topic.viewpoint(&view_id);
            let markup = topic.markup(&id, viewpoint.is_some().then_some(&view_id));
            self.entries.push((format!("{id}/markup.bcf"), markup));
            self.entries.extend(viewpoint.map(|xml| (format!("{id}/viewpoint.bcfv"), xml)));
        }
        Ok(())
    }

    fn finish(&mut self, out: &mut dyn Write, _: &Summary) -> io::Result<()> {
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        for (name, xml) in &self.entries {
            zip.start_file(name, SimpleFileOptions::default())?;
            writeln!(zip, "{DECLARATION}\n{xml}")?;
        }
        out.write_all(zip.finish()?.get_ref())
    }
}

impl Topic<'_> {
    fn total(&self) -> usize {
        self.file.tallies.iter().filter(|tally| tally.code == self.code).map(|tally| tally.total).sum()
    }

    fn markup(&self, id: &str, view_id: Option<&str>) -> String {
        let origin = &self.file.origin;
        let name = origin.name();
        let file_name = xml(name.rsplit(['/', std::path::MAIN_SEPARATOR]).next().unwrap_or(&name));
        let (code, count, reference) = (self.code, counted(self.total(), "finding"), xml(&name));
        let is_error = self.findings.iter().any(|finding| finding.severity == Severity::Error);
        let (kind, priority) = if is_error { ("Error", "High") } else { ("Warning", "Normal") };
        let (category, description) = (self.findings[0].category.as_str(), self.description());
        // The model's date rather than the clock's, so that the same input gives the same report.
        let last_date = UNIX_EPOCH + Duration::from_secs(253_402_300_799);
        let date = origin.modified.unwrap_or(UNIX_EPOCH).clamp(UNIX_EPOCH, last_date);
        let date = humantime::format_rfc3339_seconds(date);
        let viewpoints = view_id
            .map(|id| {
                format!("\n  <Viewpoints Guid=\"{id}\"><Viewpoint>viewpoint.bcfv</Viewpoint></Viewpoints>")
            })
            .unwrap_or_default();
        format!(
            r#"<Markup>
  <Header><File isExternal="true"><Filename>{file_name}</Filename><Reference>{reference}</Reference></File></Header>
  <Topic Guid="{id}" TopicType="{kind}" TopicStatus="Open">
    <Title>{code}: {count} in {file_name}</Title>
    <Priority>{priority}</Priority>
    <Labels>{category}</Labels>
    <CreationDate>{date}</CreationDate>
    <CreationAuthor>{TOOL}</CreationAuthor>
    <Description>{description}</Description>
  </Topic>{viewpoints}
</Markup>"#
        )
    }

    fn description(&self) -> String {
        let mut lines = Vec::new();
        for finding in self.findings.iter().take(MAX_DESCRIBED) {
            let place = finding.primary.as_ref().map(|label| format!("line {}: ", label.position.line));
            lines.push(place.unwrap_or_default() + &xml(&finding.message));
        }
        if self.total() > lines.len() {
            lines.push(format!("and {} more", self.total() - lines.len()));
        }
        lines.extend(self.findings[0].help.iter().map(|help| format!("help: {}", xml(help))));
        lines.join("\n")
    }

    /// None if no entity concerned has a GlobalId to select it by.
    fn viewpoint(&self, id: &str) -> Option<String> {
        let global_ids =
            self.findings.iter().filter_map(|finding| finding.subject.as_ref()?.global_id.as_deref());
        let mut components = String::new();
        for global_id in
            global_ids.filter(|text| is_valid_global_id(text.as_bytes())).collect::<IndexSet<_>>()
        {
            let _ = writeln!(components, r#"      <Component IfcGuid="{global_id}"/>"#);
        }
        (!components.is_empty()).then(|| {
            format!(
                r#"<VisualizationInfo Guid="{id}">
  <Components>
    <Selection>
{components}    </Selection>
    <Visibility DefaultVisibility="true"/>
  </Components>
</VisualizationInfo>"#
            )
        })
    }
}

fn xml(text: &str) -> String {
    escape(printable(text)).into_owned()
}

/// A UUID of version 8, the one for custom hashes.
fn guid(hash: u128) -> String {
    let hex = format!("{:032x}", hash & !(0xF << 76 | 0b11 << 62) | (8 << 76 | 0b10 << 62));
    [&hex[..8], &hex[8..12], &hex[12..16], &hex[16..20], &hex[20..]].join("-")
}
