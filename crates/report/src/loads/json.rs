//! The hierarchy is flat, with groups naming each other by id, so that no depth troubles a reader.

use std::io::{self, Write};

use loadcheck_loads::{CaseFactor, GroupKind, GroupSummary, Overview};
use serde::Serialize;

use super::loading::{Loading, LoadsWriter};
use crate::items::Items;

#[derive(Default)]
pub(super) struct Json {
    files: Items,
    buffer: Vec<u8>,
}

impl LoadsWriter for Json {
    fn begin(&mut self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(br#"{"version":1,"files":["#)
    }

    fn file(&mut self, out: &mut dyn Write, loading: &Loading) -> io::Result<()> {
        let empty = Overview::default();
        self.files.write(
            out,
            &mut self.buffer,
            &File::new(loading, loading.overview.as_ref().unwrap_or(&empty)),
        )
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
    combinations: Vec<Combination<'a>>,
    groups: Vec<Group<'a>>,
    ungrouped_actions: usize,
    problems: Vec<Problem<'a>>,
}

#[derive(Serialize)]
struct Model<'a> {
    entity: u64,
    name: Option<&'a str>,
    loaded_by: Vec<u64>,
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
struct Problem<'a> {
    code: &'a str,
    message: &'a str,
}

impl<'a> File<'a> {
    fn new(loading: &'a Loading, overview: &'a Overview) -> Self {
        let id = |&number: &usize| overview.groups[number].entity;
        let group = |group: &'a GroupSummary| Group {
            entity: group.entity,
            name: group.name.as_deref(),
            purpose: group.purpose.as_deref(),
            action_type: group.action_type,
            action_source: group.action_source,
            coefficient: group.coefficient,
            self_weight: group.self_weight,
            actions: group.actions,
            reached: group.is_reached,
            members: group
                .children
                .iter()
                .map(|child| Member { entity: id(&child.group), factor: child.factor })
                .collect(),
        };
        let of_kind = |kind| overview.groups.iter().filter(|group| group.kind == kind).map(group).collect();
        let case = |case: &CaseFactor| Case {
            entity: id(&case.group),
            name: overview.groups[case.group].name.as_deref(),
            factor: case.factor,
            action_factor: case.action_factor,
            self_weight: case.self_weight,
            assumed: case.is_assumed,
        };
        let models = overview.models.iter().map(|model| Model {
            entity: model.entity,
            name: model.name.as_deref(),
            loaded_by: model.loaded_by.iter().map(id).collect(),
        });
        let combinations = overview.combinations.iter().map(|row| Combination {
            group: group(&overview.groups[row.group]),
            cases: row.cases.iter().map(case).collect(),
        });
        Self {
            path: loading.origin.name(),
            models: models.collect(),
            cases: of_kind(GroupKind::Case),
            combinations: combinations.collect(),
            groups: of_kind(GroupKind::Group),
            ungrouped_actions: overview.ungrouped_actions,
            problems: loading
                .problems
                .iter()
                .map(|it| Problem { code: it.code, message: &it.message })
                .collect(),
        }
    }
}
