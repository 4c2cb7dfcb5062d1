//! The hierarchy is flat, with groups naming each other by id, so that no depth troubles a reader.

use std::io::{self, Write};

use loadcheck_diagnostics::UnitSystem;
use loadcheck_loads::{CaseFactor, Child, GroupKind, Overview};
use serde::{Serialize, Serializer};

use super::loading::{Loading, LoadsWriter};
use super::record_lines::RecordLines;
use super::records;
use super::saved_structure::SavedStructure;
use crate::items::Items;

#[derive(Default)]
pub(super) struct Json {
    files: Items,
}

impl LoadsWriter for Json {
    fn begin(&mut self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(br#"{"version":1,"files":["#)
    }

    fn file(&mut self, out: &mut dyn Write, loading: &Loading) -> io::Result<()> {
        let empty = Overview::default();
        self.files.next(out)?;
        let mut out = io::BufWriter::new(out);
        let mut json = serde_json::Serializer::with_formatter(&mut out, RecordLines::default());
        file(loading, loading.overview.as_ref().unwrap_or(&empty)).serialize(&mut json)?;
        out.flush()
    }

    fn finish(&mut self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(b"\n]}\n")
    }
}

#[derive(Serialize)]
struct File<'a> {
    path: String,
    models: Vec<Model<'a>>,
    cases: Vec<Group<'a>>,
    combinations: Combinations<'a>,
    groups: Vec<Group<'a>>,
    ungrouped_actions: usize,
    problems: Vec<Problem<'a>>,
    configuration: Option<&'a str>,
    shown_in: &'static str,
    read_whole: bool,
    not_weighed: Vec<records::NotWeighed<'a>>,
    results: Vec<records::Results<'a>>,
    actions: Vec<records::Action<'a>>,
    take_off: Vec<records::Mass<'a>>,
    mechanisms: Vec<Mechanism<'a>>,
    stability_not_judged: Vec<Unjudged<'a>>,
    structure: Option<SavedStructure>,
}

#[derive(Serialize)]
struct Model<'a> {
    entity: u64,
    name: Option<&'a str>,
    loaded_by: Vec<u64>,
    totals: Vec<records::ModelTotal<'a>>,
}

#[derive(Serialize)]
struct Group<'a> {
    entity: u64,
    name: Option<&'a str>,
    purpose: Option<&'a str>,
    action_type: Option<&'a str>,
    action_source: Option<&'a str>,
    coefficient: Option<f64>,
    self_weight: Option<[f64; 3]>,
    actions: Option<usize>,
    reached: bool,
    members: Vec<Member>,
    incomplete: Option<&'a str>,
    global_id: Option<&'a str>,
    action_members: Vec<Member>,
    resultant: records::Sums,
    carried: Option<bool>,
}

#[derive(Serialize)]
struct Member {
    entity: u64,
    factor: Option<f64>,
}

#[derive(Serialize)]
struct Combination<'a> {
    #[serde(flatten)]
    group: Group<'a>,
    cases: Vec<Case<'a>>,
}

#[derive(Serialize)]
struct Case<'a> {
    entity: u64,
    name: Option<&'a str>,
    factor: Option<f64>,
    action_factor: Option<f64>,
    self_weight: Option<[f64; 3]>,
    assumed: bool,
}

#[derive(Serialize)]
struct Mechanism<'a> {
    members: &'a [u64],
    cases: Vec<Option<&'a str>>,
    model: Option<u64>,
    motion: &'a str,
}

#[derive(Serialize)]
struct Unjudged<'a> {
    model: Option<u64>,
    reason: &'a str,
}

#[derive(Serialize)]
struct Problem<'a> {
    code: &'a str,
    message: &'a str,
}

/// Each row of factors is worked out as it is written.
struct Combinations<'a>(&'a Overview);

impl Serialize for Combinations<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (overview, factors) = (self.0, self.0.factors());
        let case = |case: CaseFactor| Case {
            entity: overview.groups[case.group].entity,
            name: overview.groups[case.group].name.as_deref(),
            factor: case.factor,
            action_factor: case.action_factor,
            self_weight: case.self_weight,
            assumed: case.is_assumed,
        };
        serializer.collect_seq(overview.of_kind(GroupKind::Combination).map(|number| Combination {
            group: group(overview, number),
            cases: factors.row(number).into_iter().map(case).collect(),
        }))
    }
}

fn group(overview: &Overview, number: usize) -> Group<'_> {
    let group = &overview.groups[number];
    let member =
        |child: &Child| Member { entity: overview.groups[child.group].entity, factor: child.factor.known() };
    Group {
        entity: group.entity,
        name: group.name.as_deref(),
        purpose: group.purpose.as_deref(),
        action_type: group.action_type,
        action_source: group.action_source,
        coefficient: group.coefficient.known(),
        self_weight: group.self_weight(),
        actions: group.actions,
        reached: group.is_reached,
        members: group.children.iter().map(member).collect(),
        global_id: group.global_id.as_deref(),
        action_members: group
            .own_actions
            .iter()
            .map(|&(action, factor)| Member {
                entity: overview.actions[action].entity,
                factor: factor.known(),
            })
            .collect(),
        resultant: records::sums(group),
        carried: group.carried,
        incomplete: group.gap.as_ref().map(|gap| &*gap.reason),
    }
}

fn file<'a>(loading: &'a Loading, overview: &'a Overview) -> File<'a> {
    let of_kind = |kind| overview.of_kind(kind).map(|number| group(overview, number)).collect();
    let models = overview.models.iter().zip(overview.totals_by_model()).map(|(model, totals)| Model {
        totals: totals
            .into_iter()
            .map(|(number, totals)| {
                records::model_total(&overview.groups[number], totals, &model.axes.unwrap_or_default())
            })
            .collect(),
        entity: model.entity,
        name: model.name.as_deref(),
        loaded_by: model.loaded_by.iter().map(|&number| overview.groups[number].entity).collect(),
    });
    let mechanisms = overview.mechanisms.iter().map(|mechanism| Mechanism {
        members: &mechanism.members,
        cases: mechanism.drivers.iter().map(|driver| overview.groups[driver.group].name.as_deref()).collect(),
        model: mechanism.model,
        motion: &mechanism.words,
    });
    File {
        mechanisms: mechanisms.collect(),
        stability_not_judged: overview
            .unjudged
            .iter()
            .map(|&(model, reason)| Unjudged { model, reason })
            .collect(),
        path: loading.origin.name(),
        read_whole: overview.is_read_whole && loading.problems.is_empty(),
        configuration: loading.configuration.as_deref(),
        shown_in: UnitSystem::chosen(None, overview.has_us_units).of_force().0,
        not_weighed: overview
            .not_weighed
            .iter()
            .map(|gap| records::NotWeighed { entity: gap.entity, reason: &gap.reason })
            .collect(),
        results: overview.results.iter().map(|results| records::results(results, overview)).collect(),
        actions: (0..overview.actions.len()).map(|number| records::action(overview, number)).collect(),
        structure: overview.layout.as_ref().map(SavedStructure::of),
        take_off: overview.take_off.iter().map(records::take_off).collect(),
        models: models.collect(),
        cases: of_kind(GroupKind::Case),
        combinations: Combinations(overview),
        groups: of_kind(GroupKind::Group),
        ungrouped_actions: overview.ungrouped_actions,
        problems: loading.problems.iter().map(|it| Problem { code: it.code, message: &it.message }).collect(),
    }
}
