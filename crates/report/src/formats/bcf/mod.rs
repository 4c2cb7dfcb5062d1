//! BCF 2.1: a topic for each code, or each requirement of an IDS, and file, whose viewpoint shows what the findings are on.

mod viewpoint;

use std::collections::{HashMap, HashSet};
use std::io::{self, Cursor, Write};
use std::time::{Duration, UNIX_EPOCH};

use indexmap::IndexMap;
use loadcheck_diagnostics::{Demanded, Finding, Severity, counted};
use loadcheck_loads::view::Sight;
use loadcheck_model::is_valid_global_id;
use quick_xml::escape::escape;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::reporter::Reporter;
use crate::escape::printable;
use crate::fingerprint::digest;
use crate::origin::Repository;
use crate::specifications::title;
use crate::viewpoints::topic_of;
use crate::{FileReport, Summary, TOOL};

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;
const VERSION: &str = r#"<Version VersionId="2.1"><DetailedVersion>2.1</DetailedVersion></Version>"#;
/// Viewers show a description in a small box.
const MAX_DESCRIBED: usize = 10;

pub(super) struct Bcf<'a> {
    repository: &'a Repository,
    /// Each topic's GUID, markup and viewpoint.
    topics: Vec<(String, String, Option<String>)>,
    /// The keys of the models so far.
    models: HashSet<u128>,
}

struct Topic<'a> {
    file: &'a FileReport,
    code: &'static str,
    findings: Vec<&'a Finding>,
    sight: Option<&'a Sight>,
}

impl<'a> Bcf<'a> {
    pub fn new(repository: &'a Repository) -> Self {
        Self { repository, topics: Vec::new(), models: HashSet::new() }
    }

    /// The same wherever the model lies and the command runs, so that a second import updates the topics.
    /// Only a model without a project, or a second one of the same project and name, is known by its whole path.
    fn key(&mut self, file: &FileReport) -> String {
        let (path, member) = (
            (self.repository.absolute)(&file.origin.path),
            file.origin.member.as_deref().unwrap_or_default(),
        );
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        let portable = project(file).map(|[id, title]| digest(&[id, title, &name, member]));
        let mut key = portable.unwrap_or_else(|| digest(&[&path.to_string_lossy(), member]));
        while !self.models.insert(key) {
            key = digest(&[&key.to_string(), &path.to_string_lossy(), member]);
        }
        key.to_string()
    }
}

fn project(file: &FileReport) -> Option<&[String; 2]> {
    file.viewpoints.as_ref()?.project.as_ref()
}

impl Reporter for Bcf<'_> {
    fn file(&mut self, _: &mut dyn Write, file: &FileReport) -> io::Result<()> {
        let mut by_topic: IndexMap<_, Vec<_>> = IndexMap::new();
        for finding in &file.findings {
            by_topic.entry(topic_of(finding)).or_default().push(finding);
        }
        let model = self.key(file);
        let mut namesakes = HashMap::new();
        for (topic @ (code, demanded), findings) in by_topic {
            let id = guid(match demanded {
                None => digest(&["topic", &model, code]),
                Some(Demanded { key, .. }) => {
                    // Two specifications may have one name and ask the same.
                    let number: &mut usize = namesakes.entry(key).or_default();
                    *number += 1;
                    digest(&["topic", &model, code, &key.to_string(), &number.to_string()])
                }
            });
            let sight = file.viewpoints.as_ref().and_then(|all| all.by_topic.get(&topic));
            // A viewpoint may never change, so other content makes it another one.
            let view = sight.and_then(viewpoint::content).map(|it| (guid(digest(&[&id, &it])), it));
            let markup =
                Topic { file, code, findings, sight }.markup(&id, view.as_ref().map(|(id, _)| &**id));
            let view =
                view.map(|(id, it)| format!("<VisualizationInfo Guid=\"{id}\">\n{it}\n</VisualizationInfo>"));
            self.topics.push((id, markup, view));
        }
        Ok(())
    }

    fn finish(&mut self, out: &mut dyn Write, _: &Summary) -> io::Result<()> {
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        let add = |zip: &mut ZipWriter<_>, name: &str, xml: &str| {
            zip.start_file(name, SimpleFileOptions::default())?;
            writeln!(zip, "{DECLARATION}\n{xml}")
        };
        add(&mut zip, "bcf.version", VERSION)?;
        for (id, markup, view) in &self.topics {
            zip.add_directory(id, SimpleFileOptions::default())?;
            add(&mut zip, &format!("{id}/markup.bcf"), markup)?;
            if let Some(view) = view {
                add(&mut zip, &format!("{id}/viewpoint.bcfv"), view)?;
            }
        }
        out.write_all(zip.finish()?.get_ref())
    }
}

impl Topic<'_> {
    /// The code, or the specification and what it asks.
    fn subject(&self) -> String {
        let Some(demanded) = self.findings[0].demanded() else { return self.code.into() };
        let specification = &self.file.specifications[demanded.specification];
        let demand = demanded.requirement.map_or(self.code, |number| &specification.requirements[number]);
        xml(&format!("{}: {demand:.200}", title(specification)))
    }

    fn total(&self) -> usize {
        if self.findings[0].demanded().is_some() {
            return self.findings.len();
        }
        self.file.tallies.iter().filter(|tally| tally.code == self.code).map(|tally| tally.total).sum()
    }

    fn markup(&self, id: &str, view_id: Option<&str>) -> String {
        let origin = &self.file.origin;
        let name = origin.name();
        let file_name = xml(name.rsplit(['/', std::path::MAIN_SEPARATOR]).next().unwrap_or(&name));
        let (subject, count, reference) = (self.subject(), counted(self.total(), "finding"), xml(&name));
        let is_error = self.findings.iter().any(|finding| finding.severity == Severity::Error);
        let (kind, priority) = if is_error { ("Error", "High") } else { ("Warning", "Normal") };
        let (category, description) = (self.findings[0].category.as_str(), self.description());
        // The model's date rather than the clock's, so that the same input gives the same report.
        let last_date = UNIX_EPOCH + Duration::from_secs(253_402_300_799);
        let date = origin.modified.unwrap_or(UNIX_EPOCH).clamp(UNIX_EPOCH, last_date);
        let date = humantime::format_rfc3339_seconds(date);
        let project = project(self.file).map(|[id, _]| id).filter(|id| is_valid_global_id(id.as_bytes()));
        let project = project.map(|id| format!(" IfcProject=\"{id}\"")).unwrap_or_default();
        let viewpoints = view_id
            .map(|id| {
                format!("\n  <Viewpoints Guid=\"{id}\"><Viewpoint>viewpoint.bcfv</Viewpoint></Viewpoints>")
            })
            .unwrap_or_default();
        format!(
            r#"<Markup>
  <Header><File{project} isExternal="true"><Filename>{file_name}</Filename><Reference>{reference}</Reference></File></Header>
  <Topic Guid="{id}" TopicType="{kind}" TopicStatus="Open">
    <Title>{subject}: {count} in {file_name}</Title>
    <Priority>{priority}</Priority>
    <Labels>{category}</Labels>
    <CreationDate>{date}</CreationDate>
    <CreationAuthor>{TOOL}</CreationAuthor>
    <ModifiedDate>{date}</ModifiedDate>
    <ModifiedAuthor>{TOOL}</ModifiedAuthor>
    <Description>{description}</Description>
  </Topic>{viewpoints}
</Markup>"#
        )
    }

    fn description(&self) -> String {
        let mut lines = Vec::new();
        for finding in self.findings.iter().take(MAX_DESCRIBED) {
            let place = finding.primary.as_ref().map(|label| format!("line {}: ", label.position.line));
            let id = finding.subject.as_ref().and_then(|it| Some(format!(" [{}]", it.global_id.as_ref()?)));
            lines.push(place.unwrap_or_default() + &xml(&finding.message) + &xml(&id.unwrap_or_default()));
        }
        if self.total() > lines.len() {
            lines.push(format!("and {} more", self.total() - lines.len()));
        }
        lines.extend(self.findings[0].help.iter().map(|help| format!("help: {}", xml(help))));
        if let Some(Sight { global_ids, omitted: omitted @ 1.., .. }) = self.sight {
            let (shown, all) = (global_ids.len(), global_ids.len() + omitted);
            lines.push(format!("The viewpoint selects the first {shown} of {all} elements."));
        }
        lines.join("\n")
    }
}

fn xml(text: &str) -> String {
    escape(printable(text)).into_owned()
}

/// A UUID of version 8, the one for custom hashes.
fn guid(hash: u128) -> String {
    uuid::Builder::from_custom_bytes(hash.to_be_bytes()).into_uuid().to_string()
}
