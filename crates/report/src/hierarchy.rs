//! The loading as the HTML report draws it: boxes, links, which of them have findings, and the factors.

use std::collections::{BTreeSet, HashMap};

use loadcheck_diagnostics::{Finding, Severity, counted};
use loadcheck_loads::{CaseFactor, GroupKind, GroupSummary, Overview};
use serde::Serialize;

use crate::escape::printable;
use crate::naming::name_or_id;
use crate::numbers::stated;

/// Past these a picture or a table no longer helps, and the page would be slow.
const MAX_BOXES: usize = 400;
const MAX_ROWS: usize = 1000;
const MAX_COLUMNS: usize = 200;
const MAX_MESSAGES: usize = 3;

#[derive(Serialize)]
pub struct Hierarchy {
    nodes: Vec<Node>,
    links: Vec<Link>,
    omitted_nodes: usize,
    /// The table's columns, each with the number that rows know it by.
    cases: Vec<(usize, String)>,
    combinations: Vec<Row>,
    omitted_combinations: usize,
}

#[derive(Serialize)]
struct Node {
    id: String,
    kind: &'static str,
    name: String,
    detail: String,
    fault: Option<Fault>,
}

/// Between two places in `nodes`.
#[derive(Serialize)]
struct Link {
    from: usize,
    to: usize,
    factor: Option<String>,
    fault: Option<Fault>,
}

#[derive(Serialize)]
struct Fault {
    severity: &'static str,
    text: String,
}

#[derive(Serialize)]
struct Row {
    name: String,
    incomplete: Option<String>,
    factors: Vec<Cell>,
}

/// The case, its factor if that can be told, whether it is assumed, and the factor on self weight if it differs.
type Cell = (usize, Option<f64>, bool, Vec<Option<f64>>);

impl Hierarchy {
    /// None if the file has no load group.
    pub fn of(overview: &Overview, findings: &[Finding], source: &[u8]) -> Option<Self> {
        if overview.groups.is_empty() {
            return None;
        }
        let (mut nodes, mut links) = graph(overview, &Faults::new(source, overview, findings));
        let omitted_nodes = thin_out(&mut nodes, &mut links);

        let (factors, mut columns, mut combinations) = (overview.factors(), BTreeSet::new(), Vec::new());
        for number in overview.of_kind(GroupKind::Combination).take(MAX_ROWS) {
            let row = factors.row(number);
            let (group, new) =
                (&overview.groups[number], row.iter().filter(|it| !columns.contains(&it.group)).count());
            // A row with cases left out would look whole.
            if columns.len() + new > MAX_COLUMNS {
                break;
            }
            columns.extend(row.iter().map(|entry| entry.group));
            let cell = |entry: &CaseFactor| {
                let (factor, on_self_weight) = entry.in_effect(&overview.groups[entry.group]);
                (entry.group, factor, entry.is_assumed, Vec::from_iter(on_self_weight))
            };
            let incomplete = group.gap.as_ref().map(|gap| printable(&gap.reason).into_owned());
            combinations.push(Row {
                name: name(group.name.as_deref(), group.entity),
                incomplete,
                factors: row.iter().map(cell).collect(),
            });
        }
        let unused: Vec<_> =
            overview.of_kind(GroupKind::Case).filter(|case| !columns.contains(case)).collect();
        columns.extend(unused.into_iter().take(MAX_COLUMNS - columns.len()));
        let heading = |number: usize| {
            (number, name(overview.groups[number].name.as_deref(), overview.groups[number].entity))
        };
        let omitted_combinations = overview.census.combinations - combinations.len();
        Some(Self {
            nodes,
            links,
            omitted_nodes,
            combinations,
            cases: columns.into_iter().map(heading).collect(),
            omitted_combinations,
        })
    }
}

/// The groups come first among the nodes, so they keep the places they have in `overview`.
fn graph(overview: &Overview, faults: &Faults) -> (Vec<Node>, Vec<Link>) {
    let node = |id: u64, kind, given: Option<&str>, detail| Node {
        id: id.to_string(),
        kind,
        name: name(given, id),
        detail,
        fault: faults.on(&[(id, None)]),
    };
    let (mut nodes, mut links) = (Vec::new(), Vec::new());
    for (from, group) in overview.groups.iter().enumerate() {
        let kind = match group.kind {
            GroupKind::Combination => "combination",
            GroupKind::Case => "case",
            GroupKind::Group => "group",
        };
        nodes.push(node(group.entity, kind, group.name.as_deref(), detail(group)));
        links.extend(group.children.iter().map(|child| {
            let member = Some(overview.groups[child.group].entity);
            let fault = faults.on(&[(child.assignment, member), (child.assignment, None)]);
            Link { from, to: child.group, factor: stated(child.factor), fault }
        }));
    }
    for model in &overview.models {
        let fault = |to: usize| faults.on(&[(model.entity, Some(overview.groups[to].entity))]);
        links.extend(model.loaded_by.iter().map(|&to| Link {
            from: nodes.len(),
            to,
            factor: None,
            fault: fault(to),
        }));
        let detail = if model.loaded_by.is_empty() { "not loaded" } else { "analysis model" }.to_owned();
        nodes.push(node(model.entity, "model", model.name.as_deref(), detail));
    }
    (nodes, links)
}

/// Keeps the models and what has findings before the rest. Returns how many nodes it dropped.
fn thin_out(nodes: &mut Vec<Node>, links: &mut Vec<Link>) -> usize {
    let mut matters: Vec<_> = nodes.iter().map(|node| node.kind == "model" || node.fault.is_some()).collect();
    for link in links.iter().filter(|link| link.fault.is_some()) {
        (matters[link.from], matters[link.to]) = (true, true);
    }
    let mut kept: Vec<_> = (0..nodes.len()).collect();
    kept.sort_by_key(|&node| !matters[node]);
    kept.truncate(MAX_BOXES);
    kept.sort_unstable();

    links.retain_mut(|link| {
        let ends = kept.binary_search(&link.from).ok().zip(kept.binary_search(&link.to).ok());
        ends.map(|ends| (link.from, link.to) = ends).is_some()
    });
    let mut is_kept = (0..nodes.len()).map(|node| kept.binary_search(&node).is_ok());
    nodes.retain(|_| is_kept.next() == Some(true));
    matters.len() - kept.len()
}

fn name(given: Option<&str>, id: u64) -> String {
    printable(&name_or_id(given, id)).into_owned()
}

fn detail(group: &GroupSummary) -> String {
    let coefficient = stated(group.coefficient).filter(|coefficient| coefficient != "1");
    let parts = [
        group.gap.as_ref().map(|_| "incomplete".to_owned()),
        coefficient.map(|coefficient| format!("× {coefficient}")),
        group.actions.map(|actions| counted(actions, "action")),
        group.self_weight().map(|_| "self weight".to_owned()),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(" · ")
}

/// An entity, and for a link the group that it refers to.
type Site = (u64, Option<u64>);

struct Faults<'a>(HashMap<Site, Vec<&'a Finding>>);

impl<'a> Faults<'a> {
    fn new(source: &[u8], overview: &Overview, findings: &'a [Finding]) -> Self {
        let mut sites: HashMap<Site, Vec<_>> = HashMap::new();
        for group in &overview.groups {
            sites.insert((group.entity, None), Vec::new());
            for child in &group.children {
                sites.insert((child.assignment, None), Vec::new());
                sites.insert((child.assignment, Some(overview.groups[child.group].entity)), Vec::new());
            }
        }
        for model in &overview.models {
            let links = model.loaded_by.iter().map(|&group| Some(overview.groups[group].entity));
            sites.extend(links.chain([None]).map(|group| ((model.entity, group), Vec::new())));
        }
        for finding in findings {
            // The link that it points at, if that is drawn, and otherwise the box that it is about.
            let label = finding.primary.as_ref();
            let link = label.and_then(|label| Some((label.entity?, label.referenced_id(source))));
            let node = finding.subject.as_ref().map(|subject| (subject.id, None));
            if let Some(site) = link.into_iter().chain(node).find(|site| sites.contains_key(site)) {
                sites.entry(site).or_default().push(finding);
            }
        }
        Self(sites)
    }

    fn on(&self, sites: &[Site]) -> Option<Fault> {
        let findings = || sites.iter().filter_map(|site| self.0.get(site)).flatten();
        let severity: Severity = findings().map(|finding| finding.severity).max()?;
        let line = |finding: &&Finding| format!("{}: {}", finding.code, printable(&finding.message));
        let lines: Vec<_> = findings().take(MAX_MESSAGES).map(line).collect();
        Some(Fault { severity: severity.as_str(), text: lines.join("\n") })
    }
}
