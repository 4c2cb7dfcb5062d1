//! What the page's script reads. This is private to the page, unlike the JSON report.

use std::borrow::Cow;
use std::collections::{BTreeSet, HashMap};

use indexmap::IndexSet;
use loadcheck_diagnostics::{Category, Finding, Severity};
use serde::Serialize;
use serde_json::{Map, Value, json};

use crate::census::describe_loading;
use crate::escape::printable;
use crate::hierarchy::Hierarchy;
use crate::picture::{Picture, Site};
use crate::settings::Settings;
use crate::snippet::Excerpt;
use crate::specifications::{Row, SpecificationTable};
use crate::{FileReport, Summary};

#[derive(Serialize)]
pub(super) struct File<'a> {
    name: String,
    status: &'static str,
    schema: Option<&'static str>,
    entities: usize,
    errors: usize,
    warnings: usize,
    loading: String,
    rules: Vec<Rule<'a>>,
    specifications: Vec<Row>,
    /// Findings name their help by its index here, since thousands may share one.
    helps: Vec<Cow<'a, str>>,
    hierarchy: Option<&'a Hierarchy>,
    picture: Option<&'a Picture>,
}

#[derive(Serialize)]
struct Rule<'a> {
    code: &'static str,
    severity: &'static str,
    total: usize,
    findings: Vec<Item<'a>>,
}

/// Message, help, line, entity, snippet, rank, site, whether it has a fix, and specification: a row rather than an object, to keep a long report small.
type Item<'a> = (
    Cow<'a, str>,
    Option<usize>,
    Option<u32>,
    String,
    Vec<Line<'a>>,
    u8,
    Option<&'a Site>,
    bool,
    Option<usize>,
);

/// A line's number, and its text in runs. A marked run has a label, and says whether it is the fault.
type Line<'a> = (u32, Vec<(&'a str, Option<(&'a str, bool)>)>);

impl<'a> From<&'a FileReport> for File<'a> {
    fn from(file: &'a FileReport) -> Self {
        let mut helps = IndexSet::new();
        let mut items: HashMap<_, Vec<Item>> = HashMap::new();
        for (number, (finding, snippet)) in file.findings.iter().zip(&file.snippets).enumerate() {
            items.entry((finding.code, finding.severity)).or_default().push((
                printable(&finding.message),
                finding.help.as_deref().map(|help| helps.insert_full(help).0),
                finding.primary.as_ref().map(|label| label.position.line),
                entity(finding),
                snippet.lines.iter().map(line).collect(),
                rank(finding),
                file.picture.as_ref().and_then(|picture| picture.sites.get(number)?.as_ref()),
                finding.fix.is_some(),
                finding.demanded().map(|demanded| demanded.specification),
            ));
        }
        let rules = file.tallies.iter().map(|tally| Rule {
            code: tally.code,
            severity: tally.severity.as_str(),
            total: tally.total,
            findings: items.remove(&(tally.code, tally.severity)).unwrap_or_default(),
        });
        Self {
            name: printable(&file.origin.name()).into_owned(),
            status: file.status.as_str(),
            schema: file.release,
            entities: file.entities,
            errors: file.count(Severity::Error),
            warnings: file.count(Severity::Warning),
            loading: describe_loading(file.loading),
            rules: rules.collect(),
            specifications: SpecificationTable::of(&file.specifications).rows(),
            helps: helps.into_iter().map(printable).collect(),
            hierarchy: file.hierarchy.as_ref(),
            picture: file.picture.as_ref(),
        }
    }
}

/// The page's section for it. What keeps the file from being read comes first, since all else depends on it.
fn rank(finding: &Finding) -> u8 {
    match finding.category {
        _ if finding.mandatory => 0,
        Category::Load | Category::Proposition => 1,
        Category::Ids => 2,
        _ if finding.structural => 3,
        _ => 4,
    }
}

fn entity(finding: &Finding) -> String {
    let Some(subject) = &finding.subject else { return String::new() };
    let (id, name) = (format!("#{}", subject.id), subject.name.as_ref().map(|name| format!("'{name}'")));
    let parts = [Some(&*id), subject.entity_type.as_deref(), name.as_deref(), subject.global_id.as_deref()];
    printable(&parts.into_iter().flatten().collect::<Vec<_>>().join(" ")).into_owned()
}

fn line(excerpt: &Excerpt) -> Line<'_> {
    let (mut runs, mut at) = (Vec::new(), 0);
    for mark in &excerpt.marks {
        // Of marks that overlap, the later one gets what the earlier one left.
        let (start, end) = (mark.range.start.max(at), mark.range.end.max(at));
        runs.push((&excerpt.text[at..start], None));
        runs.push((&excerpt.text[start..end], Some((mark.label.as_str(), mark.primary))));
        at = end;
    }
    runs.push((&excerpt.text[at..], None));
    (excerpt.line, runs)
}

pub(super) fn run(summary: &Summary, codes: &BTreeSet<&'static str>, settings: &Settings) -> Value {
    let docs = codes.iter().filter_map(|code| settings.entry(code));
    let docs =
        docs.map(|entry| (entry.code.into(), json!({ "summary": entry.doc.summary, "why": entry.doc.why })));
    json!({
        "status": summary.status().as_str(),
        "verdict": summary.verdict(),
        "notes": summary.notes(),
        "specifications": summary.specifications.rows(),
        "docs": docs.collect::<Map<_, _>>(),
    })
}
