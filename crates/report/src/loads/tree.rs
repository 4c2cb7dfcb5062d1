//! The hierarchy under each model. A group is spelled out once, and only named after that.

use std::io;

use loadcheck_diagnostics::counted;
use loadcheck_loads::{CaseFactor, GroupKind, GroupSummary, Overview, Stated};

use super::page::{Page, shortened};
use super::rows::Rows;
use crate::numbers::{number, stated};

/// Deeper groups are drawn at this depth, so that a long chain does not run off the screen.
const DEEPEST: usize = 6;
const LONGEST_NAME: usize = 40;

pub(super) fn write(page: &mut Page, overview: &Overview, rows: &Rows) -> io::Result<()> {
    let mut tree = Tree { overview, rows, is_shown: vec![false; overview.groups.len()] };
    for model in &overview.models {
        page.heading(&title("Model", model.name.as_deref(), model.entity))?;
        if model.is_partial {
            page.note("incomplete: some of its LoadedBy cannot be read")?;
        } else if model.loaded_by.is_empty() {
            page.fill("└─ ", "   ", &["not loaded: LoadedBy names no load group".into()])?;
        }
        tree.branches(page, &model.loaded_by)?;
    }
    let tops = unreached_tops(overview);
    if !tops.is_empty() || overview.ungrouped_actions > 0 {
        page.heading("Reached by no model")?;
        tree.branches(page, &tops)?;
    }
    match overview.ungrouped_actions {
        0 => Ok(()),
        count => page.fill("", "", &[format!("{} in no load group", counted(count, "action"))]),
    }
}

/// The unreached groups that no other holds, and one of each cycle that nothing outside it holds.
fn unreached_tops(overview: &Overview) -> Vec<usize> {
    let groups = &overview.groups;
    let mut is_covered = vec![false; groups.len()];
    for group in groups {
        let levels = group.children.iter().map(|child| groups[child.group].level);
        levels.filter(|&level| level != group.level).for_each(|level| is_covered[level] = true);
    }
    let is_top =
        |&at: &usize| !groups[at].is_reached && !std::mem::replace(&mut is_covered[groups[at].level], true);
    (0..groups.len()).filter(is_top).collect()
}

fn title(noun: &str, name: Option<&str>, id: u64) -> String {
    match name.filter(|name| !name.is_empty()) {
        Some(name) => format!("{noun} '{}' #{id}", shortened(name, LONGEST_NAME)),
        None => format!("{noun} #{id}"),
    }
}

struct Tree<'a> {
    overview: &'a Overview,
    rows: &'a Rows,
    is_shown: Vec<bool>,
}

struct Branch {
    group: usize,
    factor: Stated,
    /// The lines that pass by on its left.
    margin: String,
    depth: usize,
    is_last: bool,
}

impl Tree<'_> {
    fn branches(&mut self, page: &mut Page, roots: &[usize]) -> io::Result<()> {
        let mut pending = Vec::new();
        queue(&mut pending, roots.iter().map(|&root| (root, Stated::Omitted)), "", 0);
        while let Some(branch) = pending.pop() {
            let group = &self.overview.groups[branch.group];
            let is_new = !std::mem::replace(&mut self.is_shown[branch.group], true);
            let (twig, passing) = if branch.is_last { ("└─ ", "   ") } else { ("├─ ", "│  ") };
            let below = format!("{}{passing}", branch.margin);
            let hanging =
                format!("{below}{}", if is_new && !group.children.is_empty() { "│   " } else { "    " });
            page.fill(&format!("{}{twig}", branch.margin), &hanging, &description(group, &branch, is_new))?;
            if is_new {
                if let Some(sum) = self.sum(branch.group) {
                    page.fill(&hanging, &format!("{hanging}  "), &sum)?;
                }
                let margin = if branch.depth < DEEPEST { &below } else { &branch.margin };
                queue(
                    &mut pending,
                    group.children.iter().map(|child| (child.group, child.factor)),
                    margin,
                    branch.depth + 1,
                );
            }
        }
        Ok(())
    }

    /// `= 1.5 Q + 0.9 Wx`, for a combination.
    fn sum(&self, group: usize) -> Option<Vec<String>> {
        let cases = self.rows.get(&group)?;
        let term = |(place, entry): (usize, &CaseFactor)| {
            let case = &self.overview.groups[entry.group];
            let name = case.name.as_deref().filter(|name| !name.is_empty());
            let name = name.map_or_else(|| format!("#{}", case.entity), |name| shortened(name, LONGEST_NAME));
            let (factor, on_self_weight) = entry.in_effect(case);
            let weight =
                on_self_weight.map(|other| format!(" (self weight {})", number(other))).unwrap_or_default();
            let (sign, factor) = match factor {
                _ if place == 0 => ('=', factor),
                Some(factor) if factor < 0.0 => ('-', Some(-factor)),
                factor => ('+', factor),
            };
            format!("{sign} {} {name}{weight}", number(factor))
        };
        let unknown = self.overview.groups[group].gap.as_ref().map(|_| "+ ?".to_owned());
        (!cases.is_empty()).then(|| cases.iter().enumerate().map(term).chain(unknown).collect())
    }
}

fn queue(
    pending: &mut Vec<Branch>,
    members: impl DoubleEndedIterator<Item = (usize, Stated)>,
    margin: &str,
    depth: usize,
) {
    let branch = |(from_end, (group, factor))| Branch {
        group,
        factor,
        margin: margin.to_owned(),
        depth,
        is_last: from_end == 0,
    };
    pending.extend(members.rev().enumerate().map(branch));
}

fn description(group: &GroupSummary, branch: &Branch, is_new: bool) -> Vec<String> {
    let noun = group.kind.noun().trim_start_matches("load ");
    let factor = stated(branch.factor).map(|factor| format!("{factor} × ")).unwrap_or_default();
    let name = factor + &title(noun, group.name.as_deref(), group.entity);
    if !is_new {
        return vec![name, "(as above)".into()];
    }
    let actions = match group.actions {
        Some(0) => "no actions".into(),
        Some(count) => counted(count, "action"),
        None => "actions that may count twice".into(),
    };
    let facts = [
        (group.kind != GroupKind::Combination || group.actions != Some(0) || group.children.is_empty())
            .then_some(actions),
        group.action_type.map(str::to_owned),
        group.action_source.map(str::to_owned),
        group
            .purpose
            .as_deref()
            .filter(|it| !it.is_empty())
            .map(|it| format!("purpose '{}'", shortened(it, LONGEST_NAME))),
        stated(group.coefficient).map(|coefficient| format!("coefficient {coefficient}")),
        group
            .self_weight()
            .map(|weight| format!("self weight ({})", weight.map(|it| number(Some(it))).join(", "))),
        group.gap.as_ref().map(|gap| format!("incomplete: {}", gap.reason)),
        group.is_in_cycle.then(|| "contains itself".into()),
        (branch.depth >= DEEPEST).then(|| format!("at depth {}", branch.depth)),
    ];
    [name].into_iter().chain(facts.into_iter().flatten().map(|fact| format!("· {fact}"))).collect()
}
