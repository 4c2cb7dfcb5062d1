//! The zip archive of BCF 2.1, and the markup of a topic.

use std::io::{self, Cursor, Write};
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use loadcheck_loads::view::Sight;
use loadcheck_model::is_valid_global_id;
use quick_xml::escape::escape;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::viewpoint;
use crate::TOOL;
use crate::escape::printable;
use crate::fingerprint::digest;

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;
const VERSION: &str = r#"<Version VersionId="2.1"><DetailedVersion>2.1</DetailedVersion></Version>"#;

/// Each topic's GUID, markup and viewpoint.
#[derive(Default)]
pub(crate) struct Archive(Vec<(String, String, Option<String>)>);

pub(crate) struct Topic<'a> {
    /// Its GUID is made of this.
    pub key: u128,
    pub title: &'a str,
    pub label: &'a str,
    pub is_error: bool,
    pub description: Vec<String>,
    /// The name of the model, the GlobalId of its project, and its date.
    pub file: &'a str,
    pub project: Option<&'a str>,
    pub modified: Option<SystemTime>,
    pub sight: Option<&'a Sight>,
}

impl Archive {
    pub fn add(&mut self, topic: &Topic) {
        let id = guid(topic.key);
        // A viewpoint may never change, so other content makes it another one.
        let view = topic.sight.and_then(viewpoint::content).map(|it| (guid(digest(&[&id, &it])), it));
        let markup = topic.markup(&id, view.as_ref().map(|(id, _)| &**id));
        let view =
            view.map(|(id, it)| format!("<VisualizationInfo Guid=\"{id}\">\n{it}\n</VisualizationInfo>"));
        self.0.push((id, markup, view));
    }

    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        let add = |zip: &mut ZipWriter<_>, name: &str, xml: &str| {
            zip.start_file(name, SimpleFileOptions::default())?;
            writeln!(zip, "{DECLARATION}\n{xml}")
        };
        add(&mut zip, "bcf.version", VERSION)?;
        for (id, markup, view) in &self.0 {
            zip.add_directory(id, SimpleFileOptions::default())?;
            add(&mut zip, &format!("{id}/markup.bcf"), markup)?;
            if let Some(view) = view {
                add(&mut zip, &format!("{id}/viewpoint.bcfv"), view)?;
            }
        }
        out.write_all(zip.finish()?.get_ref())
    }
}

pub(super) fn file_name(name: &str) -> &str {
    name.rsplit(['/', std::path::MAIN_SEPARATOR]).next().unwrap_or(name)
}

impl Topic<'_> {
    fn markup(&self, id: &str, view_id: Option<&str>) -> String {
        let [file_name, reference, title, label] =
            [file_name(self.file), self.file, self.title, self.label].map(xml);
        let (kind, priority) = if self.is_error { ("Error", "High") } else { ("Warning", "Normal") };
        let mut lines: Vec<_> = self.description.iter().map(|line| xml(line)).collect();
        if let Some(Sight { global_ids, omitted: omitted @ 1.., .. }) = self.sight {
            let (shown, all) = (global_ids.len(), global_ids.len() + omitted);
            lines.push(format!("The viewpoint selects the first {shown} of {all} elements."));
        }
        let description = lines.join("\n");
        // The model's date rather than the clock's, so that the same input gives the same report.
        let last_date = UNIX_EPOCH + Duration::from_secs(253_402_300_799);
        let date = self.modified.unwrap_or(UNIX_EPOCH).clamp(UNIX_EPOCH, last_date);
        let date = humantime::format_rfc3339_seconds(date);
        let project = self.project.filter(|id| is_valid_global_id(id.as_bytes()));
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
    <Title>{title}</Title>
    <Priority>{priority}</Priority>
    <Labels>{label}</Labels>
    <CreationDate>{date}</CreationDate>
    <CreationAuthor>{TOOL}</CreationAuthor>
    <ModifiedDate>{date}</ModifiedDate>
    <ModifiedAuthor>{TOOL}</ModifiedAuthor>
    <Description>{description}</Description>
  </Topic>{viewpoints}
</Markup>"#
        )
    }
}

fn xml(text: &str) -> String {
    escape(printable(text)).into_owned()
}

/// A UUID of version 8, the one for custom hashes.
fn guid(hash: u128) -> String {
    uuid::Builder::from_custom_bytes(hash.to_be_bytes()).into_uuid().to_string()
}
