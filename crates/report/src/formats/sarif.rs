//! SARIF 2.1.0, within the limits of GitHub code scanning.

use std::collections::{BTreeSet, HashMap};
use std::io::{self, Write};

use loadcheck_diagnostics::{Entry, Finding, Severity, Status, counted};
use loadcheck_spf::Position;
use serde_json::{Value, json};

use super::reporter::{Reporter, message_with_help, position_or_start};
use super::sample::{Kind, fair_sample};
use crate::escape::printable;
use crate::items::Items;
use crate::replacements::Replacement;
use crate::settings::Settings;
use crate::{FileReport, Origin, Summary, TOOL, VERSION, reference};

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

/// GitHub keeps no more of a run.
const MAX_RESULTS: usize = 5_000;
/// GitHub keeps no more than this for a result.
const MAX_LOCATIONS: usize = 100;

pub(super) struct Sarif<'a> {
    settings: &'a Settings,
    files: usize,
    /// Serialised results. They are held back, because a later one may take their place at the limit.
    errors: Vec<(Kind, String)>,
    warnings: Vec<(Kind, String)>,
}

impl<'a> Sarif<'a> {
    pub fn new(settings: &'a Settings) -> Self {
        Self { settings, files: 0, errors: Vec::new(), warnings: Vec::new() }
    }
}

/// Leaves `limit` results, from as many files and codes as possible, in the order they came.
fn thin_out(results: &mut Vec<(Kind, String)>, limit: usize) {
    let mut kept = fair_sample(results.iter().map(|result| result.0).enumerate(), limit);
    kept.sort_unstable();
    *results = kept.into_iter().map(|index| std::mem::take(&mut results[index])).collect();
}

impl Reporter for Sarif<'_> {
    fn file(&mut self, _: &mut dyn Write, file: &FileReport) -> io::Result<()> {
        let uri = file.origin.uri(&self.settings.repository);
        self.files += 1;
        let mut seen = HashMap::new();
        for ((finding, &fingerprint), edits) in
            file.findings.iter().zip(&file.fingerprints).zip(&file.replacements)
        {
            let results =
                if finding.severity == Severity::Error { &mut self.errors } else { &mut self.warnings };
            if *seen.entry(finding.code).and_modify(|count| *count += 1).or_insert(1) <= MAX_RESULTS {
                let mut result = result(&file.origin, &uri, finding, fingerprint);
                // Lines and columns mean nothing in an archive.
                if !edits.is_empty() && !file.origin.is_archive() {
                    result["fixes"] = json!([fix(&uri, edits, self.settings.entry(finding.code))]);
                }
                results.push(((self.files, finding.code), result.to_string()));
            }
            if results.len() > 4 * MAX_RESULTS {
                thin_out(results, MAX_RESULTS);
            }
        }
        Ok(())
    }

    fn finish(&mut self, out: &mut dyn Write, summary: &Summary) -> io::Result<()> {
        thin_out(&mut self.errors, MAX_RESULTS);
        thin_out(&mut self.warnings, MAX_RESULTS - self.errors.len());
        let kept = || self.errors.iter().chain(&self.warnings);
        let found = summary.count(Severity::Error) + summary.count(Severity::Warning);
        let omitted = found - self.errors.len() - self.warnings.len();

        let note = |level: &str, text: &str| json!({ "level": level, "message": message(text) });
        let mut notes: Vec<_> = summary.notes().iter().map(|text| note("note", text)).collect();
        if omitted > 0 {
            let text = format!("{} left out; --format json has all", counted(omitted, "finding"));
            notes.push(note("warning", &text));
        }
        let invocation = json!({
            "executionSuccessful": summary.status() != Status::Unchecked,
            "toolExecutionNotifications": notes,
        });
        let codes: BTreeSet<_> = kept().map(|&((_, code), _)| code).collect();
        let rules: Vec<_> = codes.iter().filter_map(|code| self.settings.entry(code)).map(rule).collect();
        let tool = json!({ "driver": { "name": TOOL, "version": VERSION, "rules": rules } });

        writeln!(out, r#"{{"$schema":"{SCHEMA}","version":"2.1.0","runs":[{{"#)?;
        writeln!(out, r#""tool":{tool},"#)?;
        write!(out, r#""invocations":[{invocation}],"columnKind":"unicodeCodePoints","results":["#)?;
        let mut results = Items::default();
        for (_, result) in kept() {
            results.next(out)?;
            out.write_all(result.as_bytes())?;
        }
        out.write_all(b"]}]}\n")
    }
}

fn rule(entry: &Entry) -> Value {
    json!({
        "id": entry.code,
        "shortDescription": message(entry.doc.summary),
        "fullDescription": message(&entry.doc.why[..entry.doc.why.floor_char_boundary(1000)]),
        "help": {
            "text": doubled_braces(&format!("{}\n\n{}", entry.doc.summary, entry.doc.why)),
            "markdown": doubled_braces(&reference::doc_as_markdown(entry.doc)),
        },
        "defaultConfiguration": { "level": entry.severity.as_str() },
        "properties": { "tags": [entry.category.as_str()], "precision": "very-high" },
    })
}

fn result(origin: &Origin, uri: &str, finding: &Finding, fingerprint: u128) -> Value {
    let related = finding.related.iter().take(MAX_LOCATIONS).enumerate().map(|(id, label)| {
        let text = if label.text.is_empty() { "related" } else { &label.text };
        json!({ "id": id, "physicalLocation": location(uri, label.position), "message": message(&printable(text)) })
    });
    json!({
        "ruleId": finding.code,
        "level": finding.severity.as_str(),
        "message": message(&message_with_help(origin, finding)),
        "locations": [{ "physicalLocation": location(uri, position_or_start(finding)) }],
        "relatedLocations": related.collect::<Vec<_>>(),
        // `primaryLocationLineHash` belongs to upload-sarif, which warns of each value that is not its own.
        "partialFingerprints": { "ifcLoadcheckIdentity/v1": format!("{fingerprint:032x}") },
    })
}

fn fix(uri: &str, edits: &[Replacement], entry: Option<&Entry>) -> Value {
    let replacement = |Replacement { start, end, text }: &Replacement| {
        json!({
            "deletedRegion": {
                "startLine": start.line, "startColumn": start.column, "endLine": end.line, "endColumn": end.column,
            },
            "insertedContent": { "text": text },
        })
    };
    json!({
        "description": message(&format!("The fix {}.", entry.and_then(|entry| entry.fix).unwrap_or("mends it"))),
        "artifactChanges": [{
            "artifactLocation": { "uri": uri },
            "replacements": Vec::from_iter(edits.iter().map(replacement)),
        }],
    })
}

fn location(uri: &str, position: Position) -> Value {
    json!({
        "artifactLocation": { "uri": uri },
        "region": { "startLine": position.line, "startColumn": position.column },
    })
}

/// A message in which nothing is taken for a placeholder, `{0}`, or a link, `[text](target)`.
fn message(text: &str) -> Value {
    let text = doubled_braces(text);
    json!({ "text": if text.contains("](") { text.replace('[', "\\[").replace("](", "\\]\\(") } else { text } })
}

fn doubled_braces(text: &str) -> String {
    text.replace('{', "{{").replace('}', "}}")
}
