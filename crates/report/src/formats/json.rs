//! The JSON report. Every key is always there, and none is ever removed or renamed.

use std::io::{self, Write};

use loadcheck_diagnostics::{Compliance, Finding, Label, Severity, Status};
use loadcheck_loads::Coverage;
use serde::{Serialize, Serializer};

use super::reporter::Reporter;
use crate::items::Items;
use crate::mending::MendingReport;
use crate::{FileReport, Summary};

#[derive(Default)]
pub(super) struct Json {
    files: Items,
    buffer: Vec<u8>,
}

#[derive(Serialize)]
struct File<'a> {
    path: String,
    schema: Option<&'static str>,
    status: &'static str,
    entities: usize,
    errors: usize,
    warnings: usize,
    configuration: Option<String>,
    loading: Option<Loading>,
    mending: Option<serde_json::Value>,
    specifications: Vec<Specification<'a>>,
}

#[derive(Serialize)]
struct Specification<'a> {
    ids: &'a str,
    name: &'a str,
    identifier: Option<&'a str>,
    status: &'static str,
    applicable: usize,
    failed: usize,
    left_out: usize,
}

impl<'a> From<&'a Compliance> for Specification<'a> {
    fn from(compliance: &'a Compliance) -> Self {
        Self {
            ids: &compliance.ids,
            name: &compliance.name,
            identifier: compliance.identifier.as_deref(),
            status: compliance.standing().as_str(),
            applicable: compliance.applicable,
            failed: compliance.failed(),
            left_out: compliance.left_out(),
        }
    }
}

#[derive(Serialize)]
struct Loading {
    models: usize,
    combinations: usize,
    cases: usize,
    actions: usize,
    reactions: usize,
    all_checks: bool,
    read_whole: bool,
    stability_not_judged: Option<&'static str>,
}

#[derive(Serialize)]
struct Item<'a> {
    code: &'a str,
    category: &'a str,
    severity: &'a str,
    message: &'a str,
    help: Option<&'a str>,
    fixable: bool,
    entity: Option<u64>,
    entity_type: Option<&'a str>,
    global_id: Option<&'a str>,
    name: Option<&'a str>,
    attribute: Option<&'a str>,
    line: Option<u32>,
    column: Option<u32>,
    #[serde(serialize_with = "related")]
    related: &'a [Label],
    specification: Option<usize>,
}

#[derive(Serialize)]
struct Related<'a> {
    entity: Option<u64>,
    line: u32,
    column: u32,
    label: &'a str,
}

#[derive(Serialize)]
struct Totals {
    files: usize,
    passed: usize,
    failed: usize,
    unchecked: usize,
    errors: usize,
    warnings: usize,
    fixable: usize,
}

impl<'a> From<&'a Finding> for Item<'a> {
    fn from(finding: &'a Finding) -> Self {
        let subject = finding.subject.as_ref();
        let position = finding.primary.as_ref().map(|label| label.position);
        Self {
            code: finding.code,
            category: finding.category.as_str(),
            severity: finding.severity.as_str(),
            message: &finding.message,
            help: finding.help.as_deref(),
            fixable: finding.fix.is_some(),
            entity: subject.map(|subject| subject.id),
            entity_type: subject.and_then(|subject| subject.entity_type.as_deref()),
            global_id: subject.and_then(|subject| subject.global_id.as_deref()),
            name: subject.and_then(|subject| subject.name.as_deref()),
            attribute: finding.attribute,
            line: position.map(|position| position.line),
            column: position.map(|position| position.column),
            related: &finding.related,
            specification: finding.demanded().map(|demanded| demanded.specification),
        }
    }
}

fn related<S: Serializer>(labels: &[Label], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(labels.iter().map(|label| Related {
        entity: label.entity,
        line: label.position.line,
        column: label.position.column,
        label: &label.text,
    }))
}

impl Reporter for Json {
    fn begin(&mut self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(br#"{"version":1,"files":["#)
    }

    fn file(&mut self, out: &mut dyn Write, file: &FileReport) -> io::Result<()> {
        let head = serde_json::to_string(&File {
            path: file.origin.name(),
            schema: file.release,
            status: file.status.as_str(),
            entities: file.entities,
            errors: file.count(Severity::Error),
            warnings: file.count(Severity::Warning),
            configuration: file.configuration.clone(),
            specifications: file.specifications.iter().map(Specification::from).collect(),
            mending: file.mending.as_ref().map(MendingReport::as_json),
            loading: file.loading.map(|Coverage { census, has_all_checks, is_read_whole, unjudged }| {
                Loading {
                    models: census.models,
                    combinations: census.combinations,
                    cases: census.cases,
                    actions: census.actions,
                    reactions: census.reactions,
                    all_checks: has_all_checks,
                    read_whole: is_read_whole,
                    stability_not_judged: unjudged,
                }
            }),
        })?;
        self.files.next(out)?;
        // The object is reopened, so that its findings need not be held in memory as text.
        write!(out, r#"{},"findings":["#, &head[..head.len() - 1])?;
        let mut findings = Items::default();
        for finding in &file.findings {
            findings.write(out, &mut self.buffer, &Item::from(finding))?;
        }
        out.write_all(b"]}")
    }

    fn finish(&mut self, out: &mut dyn Write, summary: &Summary) -> io::Result<()> {
        let baseline = serde_json::to_string(&summary.baseline)?;
        let configurations = serde_json::to_string(&summary.configurations)?;
        let totals = serde_json::to_string(&Totals {
            files: summary.files(),
            passed: summary.files_with(Status::Passed),
            failed: summary.files_with(Status::Failed),
            unchecked: summary.files_with(Status::Unchecked),
            errors: summary.count(Severity::Error),
            warnings: summary.count(Severity::Warning),
            fixable: summary.fixable(),
        })?;
        writeln!(
            out,
            "],\n\"configurations\":{configurations},\n\"baseline\":{baseline},\n\"summary\":{totals}}}"
        )
    }
}
