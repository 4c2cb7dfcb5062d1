//! BCF 2.1: a topic for each code, or each requirement of an IDS, and file, whose viewpoint shows what the findings are on.

pub(crate) mod archive;
mod viewpoint;

use std::collections::{HashMap, HashSet};
use std::io::{self, Write};

use indexmap::IndexMap;
use loadcheck_diagnostics::{Demanded, Finding, Severity, counted};

use self::archive::{Archive, Topic, file_name};
use super::reporter::Reporter;
use crate::fingerprint::digest;
use crate::origin::Repository;
use crate::specifications::title;
use crate::viewpoints::topic_of;
use crate::{FileReport, Summary};

/// Viewers show a description in a small box.
const MAX_DESCRIBED: usize = 10;

pub(super) struct Bcf<'a> {
    repository: &'a Repository,
    archive: Archive,
    /// The keys of the models so far.
    models: HashSet<u128>,
}

/// Those of one topic.
struct Findings<'a> {
    file: &'a FileReport,
    code: &'static str,
    findings: Vec<&'a Finding>,
}

impl<'a> Bcf<'a> {
    pub fn new(repository: &'a Repository) -> Self {
        Self { repository, archive: Archive::default(), models: HashSet::new() }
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
            let key = match demanded {
                None => digest(&["topic", &model, code]),
                Some(Demanded { key, .. }) => {
                    // Two specifications may have one name and ask the same.
                    let number: &mut usize = namesakes.entry(key).or_default();
                    *number += 1;
                    digest(&["topic", &model, code, &key.to_string(), &number.to_string()])
                }
            };
            let sight = file.viewpoints.as_ref().and_then(|all| all.by_topic.get(&topic));
            let (all, name) = (Findings { file, code, findings }, file.origin.name());
            self.archive.add(&Topic {
                key,
                title: &format!(
                    "{}: {} in {}",
                    all.subject(),
                    counted(all.total(), "finding"),
                    file_name(&name)
                ),
                label: all.findings[0].category.as_str(),
                is_error: all.findings.iter().any(|finding| finding.severity == Severity::Error),
                description: all.description(),
                file: &name,
                project: project(file).map(|[id, _]| id.as_str()),
                modified: file.origin.modified,
                sight,
            });
        }
        Ok(())
    }

    fn finish(&mut self, out: &mut dyn Write, _: &Summary) -> io::Result<()> {
        self.archive.write(out)
    }
}

impl Findings<'_> {
    /// The code, or the specification and what it asks.
    fn subject(&self) -> String {
        let Some(demanded) = self.findings[0].demanded() else { return self.code.into() };
        let specification = &self.file.specifications[demanded.specification];
        let of_whole =
            if specification.applicable == 0 { "applies to nothing" } else { "must not be in the model" };
        let demand = demanded.requirement.map_or(of_whole, |number| &specification.requirements[number]);
        format!("{}: {demand:.200}", title(specification))
    }

    fn total(&self) -> usize {
        if self.findings[0].demanded().is_some() {
            return self.findings.len();
        }
        self.file.tallies.iter().filter(|tally| tally.code == self.code).map(|tally| tally.total).sum()
    }

    fn description(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for finding in self.findings.iter().take(MAX_DESCRIBED) {
            let place = finding.primary.as_ref().map(|label| format!("line {}: ", label.position.line));
            let id = finding.subject.as_ref().and_then(|it| Some(format!(" [{}]", it.global_id.as_ref()?)));
            lines.push(place.unwrap_or_default() + &finding.message + &id.unwrap_or_default());
        }
        if self.total() > lines.len() {
            lines.push(format!("and {} more", self.total() - lines.len()));
        }
        lines.extend(self.findings[0].help.iter().map(|help| format!("help: {help}")));
        lines
    }
}
