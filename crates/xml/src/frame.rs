//! The file as a whole: its header, its records, and how it ends.

use std::ops::Range;

use loadcheck_schema::Release;
use loadcheck_spf::{FaultClass, MAX_SOURCE_BYTES, Translation, map_and_take, side_by_side};

use crate::flaw::Flaw;
use crate::instances::Instances;
use crate::output::Output;
use crate::release;
use crate::roles::{Role, runs_of_siblings};
use crate::scalar::write_string;
use crate::tree::{Id, Tree};
use crate::well_formed::element_text;
use crate::writer::Writer;

pub(crate) fn translate(tree: &Tree, of_encoding: Option<Flaw>, forced: Option<Release>) -> Translation {
    const WORTH_SHARING: usize = 100_000;
    let mut out = Output::default();
    if let Some(stop) =
        tree.stop.as_ref().filter(|stop| stop.class == FaultClass::Limit || tree.elements.is_empty())
    {
        out.flaw(stop);
        return out.finish();
    }
    // Each goes through all that the root holds.
    let (stated, runs) = side_by_side(
        tree.elements.len() >= WORTH_SHARING,
        || header(tree, &mut out),
        || runs_of_siblings(tree),
    );
    match forced.or(stated) {
        Some(release) => out = records(&Instances::new(tree, &runs, release), out),
        None => {
            for (flaw, _) in &tree.flaws {
                out.flaw(flaw);
            }
        }
    }
    if out.text.len() as u64 > MAX_SOURCE_BYTES - 64 {
        out = Output::default();
        let message = "the model is too large to check: its records come to more than 4 GiB".into();
        out.fault(
            tree.get(0).head,
            FaultClass::Limit,
            message,
            "export it in parts, by building or by discipline",
        );
        return out.finish();
    }
    for flaw in of_encoding.iter().chain(&tree.stop) {
        out.flaw(flaw);
    }
    // Without this the parser takes the model as cut short, so that nothing is said that the rest might explain.
    if tree.get(0).is_closed {
        out.push("ENDSEC;\nEND-ISO-10303-21;\n");
    }
    out.finish()
}

/// Each element of the header, and what stands before its value in ISO 10303-21.
const FIELDS: [(&str, &str); 8] = [
    ("documentation", "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(("),
    ("name", "),'2;1');\nFILE_NAME("),
    ("time_stamp", ","),
    ("author", ",("),
    ("organization", "),("),
    ("preprocessor_version", "),"),
    ("originating_system", ","),
    ("authorization", ","),
];

/// Gives the release that the document names.
fn header(tree: &Tree, out: &mut Output) -> Option<Release> {
    let frames = tree.children_named(0, &["header", "iso_10303_28_header", "uos", "express"]);
    let headers = frames.iter().copied().filter(|&id| tree.name(id).ends_with("header"));
    let fields = Vec::from_iter(headers.flat_map(|header| tree.children(header))).into_iter();
    out.mark(tree.get(0).head);
    for (name, before) in FIELDS {
        let text =
            fields.clone().find(|&id| tree.name(id) == name).and_then(|id| element_text(tree.content(id)));
        out.push(before);
        write_string(&text.unwrap_or_default(), &mut out.text);
    }
    out.push(");\n");
    let schema = release::schema(tree, &frames);
    if let Some((name, place)) = &schema {
        out.mark(tree.span(place)).push("FILE_SCHEMA((");
        write_string(name, &mut out.text);
        out.push("));\n");
    }
    out.push("ENDSEC;\nDATA;\n");
    for id in fields.filter(|&id| FIELDS.iter().all(|(name, _)| *name != tree.name(id))) {
        let message = format!("the header has no field '{:.80}'", tree.name(id));
        out.fault(tree.get(id).head, FaultClass::Header, message, "put its text into <documentation>");
    }
    Release::from_name(&schema?.0)
}

/// Runs of elements are written side by side. It stops once the text is too long to be checked.
fn records(instances: &Instances, mut out: Output) -> Output {
    const ELEMENTS_IN_A_RUN: Id = 4096;
    let (flaws, count) = (flaws_by_instance(instances), instances.tree.elements.len() as Id);
    let starts: Vec<Id> = (0..count).step_by(ELEMENTS_IN_A_RUN as usize).collect();
    let write = |start: Id| run_of_records(instances, start..count.min(start + ELEMENTS_IN_A_RUN), &flaws);
    map_and_take(&starts, write, |run| {
        out.append(run);
        (out.text.len() as u64 <= MAX_SOURCE_BYTES).then_some(())
    });
    out
}

fn run_of_records(instances: &Instances, run: Range<Id>, flaws: &[(Id, &Flaw)]) -> Output {
    let tree = instances.tree;
    let (out, implied) = (Output::for_elements(run.len()), instances.implied_from(run.start));
    let mut writer = Writer { tree, instances, out, current: 0, implied, found: Vec::new() };
    let mut flaws = flaws[flaws.partition_point(|&(owner, _)| owner < run.start)..].iter().peekable();
    for id in run {
        let record = matches!(instances.role(id), Role::Instance(_)).then_some(writer.out.text.len() as u32);
        match instances.role(id) {
            Role::Instance(class) => writer.record(id, class),
            Role::Container => {
                writer.check_no_text(id);
                let dangles = |&child: &_| instances.role(instances.target(child)) == Role::Reference;
                if instances.has_dangling && tree.get(0).is_closed {
                    tree.children(id).filter(dangles).for_each(|child| writer.dangling(child));
                }
            }
            Role::Reference if instances.target(id) == id => {
                writer
                    .out
                    .missing_ids
                    .push((instances.number(id).into(), tree.key(id).unwrap_or_default().into()));
            }
            _ => {}
        }
        while let Some((_, flaw)) = flaws.next_if(|&&(owner, _)| owner == id) {
            writer.out.record = record;
            writer.out.flaw(flaw);
            writer.out.record = None;
        }
    }
    writer.out.compact()
}

/// Each flaw with the innermost instance that it lies in, or else with the root, in the order of those.
fn flaws_by_instance<'x>(instances: &Instances<'x>) -> Vec<(Id, &'x Flaw)> {
    let tree = instances.tree;
    if tree.flaws.is_empty() {
        return Vec::new();
    }
    let mut owners = vec![0; tree.elements.len()];
    for id in instances.all() {
        if let Role::Instance(_) = instances.role(id) {
            owners[id as usize] = id;
        }
        for child in tree.children(id) {
            owners[child as usize] = owners[id as usize];
        }
    }
    let mut flaws: Vec<_> =
        tree.flaws.iter().map(|(flaw, inside)| (owners[*inside as usize], flaw)).collect();
    flaws.sort_by_key(|&(owner, _)| owner);
    flaws
}
