//! The rows of the table of totals, and the notes under it, for a terminal or a page.

use indexmap::IndexMap;
use loadcheck_diagnostics::{UnitSystem, figure};
use loadcheck_geometry::{DAffine3, DVec3};
use loadcheck_loads::{Balance, Gap, GroupKind, GroupSummary, Overview, Resultant, Stated};

use crate::axes::unusual_up;
use crate::naming::name_or_id;

#[derive(Default)]
pub(crate) struct Row {
    pub depth: usize,
    pub label: String,
    /// In `axes`, those of its model. None for a line of text.
    pub load: Option<Resultant>,
    pub axes: DAffine3,
    pub is_complete: bool,
    /// Its load is not carried, or its reactions do not balance.
    pub is_alarming: bool,
    /// None unless it is the whole of something.
    pub source: Option<Source>,
}

/// Groups are named by their places in the overview.
#[derive(Clone, Copy)]
pub(crate) enum Source {
    Group(usize),
    /// With 1 for its own Coefficient.
    AtOne(usize),
    Ungrouped,
}

impl Row {
    fn new(
        depth: usize,
        label: impl Into<String>,
        load: Resultant,
        axes: &DAffine3,
        is_complete: bool,
    ) -> Self {
        Self { depth, load: Some(load.in_axes(axes)), axes: *axes, is_complete, ..Self::text(label) }
    }

    fn text(label: impl Into<String>) -> Self {
        Self { label: label.into(), is_complete: true, ..Self::default() }
    }

    pub fn cells(&self, part: impl Fn(Resultant) -> DVec3) -> Option<[String; 3]> {
        let load = self.load?;
        // With nothing weighed, a 0 would be a guess.
        let is_known = self.is_complete || load != Resultant::default();
        Some(part(load).to_array().map(|it| if is_known { figure(it) } else { "?".into() }))
    }
}

const KINDS: [(GroupKind, &str); 3] = [
    (GroupKind::Case, "Cases"),
    (GroupKind::Combination, "Combinations"),
    (GroupKind::Group, "Groups in no case"),
];

pub(crate) fn load_rows(overview: &Overview) -> Vec<Row> {
    let mut rows = Vec::new();
    for (kind, heading) in KINDS {
        let groups = overview.with_a_total(kind);
        rows.extend(groups.first().map(|_| Row::text(heading)));
        for number in groups {
            add_group(&mut rows, overview, number);
        }
    }
    let (loose, totals) = overview.ungrouped();
    if let Some(&first) = loose.first() {
        let row = Row::new(
            0,
            "Actions in no group",
            totals.actions,
            &overview.actions[first].axes,
            totals.is_complete(),
        );
        rows.push(Row { source: Some(Source::Ungrouped), ..row });
    }
    rows
}

/// Empty unless several models analyse some load.
pub(crate) fn model_rows(overview: &Overview) -> Vec<Row> {
    let by_model = overview.totals_by_model();
    let mut rows = Vec::new();
    if by_model.iter().filter(|groups| !groups.is_empty()).count() < 2 {
        return rows;
    }
    for (model, groups) in overview.models.iter().zip(by_model).filter(|(_, groups)| !groups.is_empty()) {
        rows.push(Row::text(format!("Model {}", name_or_id(model.name.as_deref(), model.entity))));
        for (number, totals) in groups {
            let (group, axes) = (&overview.groups[number], model.axes.unwrap_or_default());
            rows.push(Row::new(
                1,
                name_or_id(group.name.as_deref(), group.entity),
                totals.total(),
                &axes,
                totals.is_complete(),
            ));
        }
    }
    rows
}

pub(crate) fn group_row(overview: &Overview, number: usize) -> Row {
    let GroupSummary { totals, axes, name: given, entity, .. } = &overview.groups[number];
    let row = Row::new(1, name_or_id(given.as_deref(), *entity), totals.total(), axes, totals.is_complete());
    Row {
        source: Some(Source::Group(number)),
        is_alarming: overview.groups[number].carried == Some(false),
        ..row
    }
}

fn add_group(rows: &mut Vec<Row>, overview: &Overview, number: usize) {
    let group = &overview.groups[number];
    let GroupSummary { totals, axes, .. } = group;
    rows.push(group_row(overview, number));
    if totals.weight != Resultant::default()
        || !totals.has_all_weight && totals.has_all_actions
        || group.self_weight().is_some()
    {
        rows.push(Row::new(2, "actions", totals.actions, axes, totals.has_all_actions));
        rows.push(Row::new(2, "self weight", totals.weight, axes, totals.has_all_weight));
    }
    if group.coefficient == Stated::Known(0.0) && group.actions != Some(0) {
        let at_one = group.members.total() + group.own_weight.total();
        let is_complete = group.members.is_complete() && group.own_weight.is_complete();
        let row = Row::new(2, "if its coefficient were 1, not 0", at_one, axes, is_complete);
        rows.push(Row { source: Some(Source::AtOne(number)), ..row });
    }
}

pub(crate) fn result_rows(overview: &Overview, units: UnitSystem) -> Vec<Row> {
    let mut rows = Vec::new();
    for results in &overview.results {
        let group = results.group.map(|number| &overview.groups[number]);
        let of = group
            .map(|group| format!(" for {}", name_or_id(group.name.as_deref(), group.entity)))
            .unwrap_or_default();
        let verdict = match results.balance {
            Balance::Balanced => "balanced".to_owned(),
            Balance::ForceLeft(left) => format!("NOT balanced, by {}", units.force(left.length())),
            Balance::MomentLeft(left) => {
                format!("NOT balanced, by a moment of {}", units.moment(left.length()))
            }
            Balance::Unknown(why) => format!("balance unknown, since {why}"),
        };
        let title =
            Row::text(format!("{}{of}: {verdict}", name_or_id(results.name.as_deref(), results.entity)));
        let is_alarming = matches!(results.balance, Balance::ForceLeft(_) | Balance::MomentLeft(_));
        rows.push(Row { is_alarming, ..title });
        rows.extend(
            results.loads.map(|it| Row::new(1, "loads", it.total(), &results.axes, it.is_complete())),
        );
        rows.extend(
            (results.count > 0)
                .then(|| Row::new(1, "reactions", results.reactions, &results.axes, results.is_complete)),
        );
    }
    rows
}

pub(crate) fn notes(overview: &Overview, rows: &[Row]) -> Vec<String> {
    let placed = || overview.models.iter().filter_map(|model| Some((model, model.axes.as_ref()?)));
    let are_alike = placed().zip(placed().skip(1)).all(|((_, a), (_, b))| a == b);
    let mut notes = Vec::new();
    if !are_alike {
        notes.push("Each total is in the axes of the first model that uses it.".to_owned());
    }
    for (model, axes) in placed().take(if are_alike { 1 } else { usize::MAX }) {
        let name = if are_alike {
            "this model".to_owned()
        } else {
            format!("model {}", name_or_id(model.name.as_deref(), model.entity))
        };
        notes.extend(unusual_up(axes).map(|up| format!("In the axes of {name}, up is {up}.")));
    }
    if overview.models.is_empty() {
        notes.extend(
            overview
                .groups
                .first()
                .and_then(|group| unusual_up(&group.axes))
                .map(|up| format!("In the axes of the items, up is {up}.")),
        );
    }
    if !overview.can_state_self_weight && !rows.is_empty() {
        notes.push("IFC2X3 cannot state self weight, so none is included.".to_owned());
    }
    if overview.groups.iter().any(|group| group.models.len() > 1) {
        notes.push(
            "A load that several models share is added up over the items of all of them. The totals by model are \
             what is analysed.".to_owned(),
        );
    }
    let has_weight = overview.groups.iter().any(|group| group.self_weight().is_some());
    if has_weight && overview.take_off.iter().any(|row| row.doubt.is_some()) {
        notes.push("Self weight uses a figure that looks wrong; the mass take-off marks it.".to_owned());
    }
    if rows.iter().any(|row| !row.is_complete) {
        notes.push("!   incomplete: what is listed as not weighed is left out or in doubt".to_owned());
    }
    notes
}

/// The first few for each reason. `whole` names the report that has all.
pub(crate) fn not_weighed(overview: &Overview, whole: &str) -> Vec<String> {
    const EACH: usize = 3;
    const REASONS: usize = 20;
    let mut by_reason: IndexMap<&str, Vec<&Gap>> = IndexMap::new();
    for gap in &overview.not_weighed {
        by_reason.entry(gap.reason.rsplit(": ").next().unwrap_or_default()).or_default().push(gap);
    }
    let mut lines = Vec::new();
    for gaps in by_reason.values().take(REASONS) {
        for Gap { entity, reason } in gaps.iter().take(EACH) {
            let id = format!("#{entity}");
            lines.push(if reason.contains(&id) { reason.to_string() } else { format!("{id} {reason}") });
        }
        if gaps.len() > EACH {
            lines.push(format!("and {} more for that reason", gaps.len() - EACH));
        }
    }
    let more: usize = by_reason.values().skip(REASONS).map(Vec::len).sum();
    lines.extend((more > 0).then(|| format!("and {more} more; {whole} has all")));
    lines
}
