//! Resources that no object of the model uses.

use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

use foldhash::HashMap;
use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Check, Context, Rule, Violation};
use loadcheck_model::{Entity, Model};
use loadcheck_schema::{Attr, Domain, Layout, Release, Shape, Ty};
use rayon::prelude::*;

use crate::verdict::{ALL, Verdict, practice};

pub const RULES: &[&Rule] = &[&UNUSED];

static UNUSED: Rule = Rule {
    code: "bsi/IFC106",
    traits: practice("unused-resource", ALL),
    doc: Doc {
        summary: "Every instance without a GlobalId is used, at some depth, by one that has a GlobalId.",
        why: "What nothing uses only makes the file larger, or is something that the exporter forgot to attach. \
              Styles, layers, georeferencing and the like count as used by what they describe. The service also \
              rejects entities that nothing can refer to, such as the material properties of IFC2X3.",
        wrong: "#1=IFCMATERIAL('Steel',$,$);",
        right: "#1=IFCMATERIAL('Steel',$,$);\n\
                #2=IFCBEAM('guid',$,$,$,$,$,$,$,$);\n\
                #3=IFCRELASSOCIATESMATERIAL('guid',$,$,$,(#2),#1);",
    },
    check: Check::Whole(unused),
};

/// The inverses through which an entity uses those that refer to it.
#[rustfmt::skip]
const FOLLOWED: &[Attr] = {
    use Attr::*;
    &[
        StyledByItem, LayerAssignment, LayerAssignments, HasCoordinateOperation, HasSubContexts, HasProperties,
        HasRepresentation, HasColours, HasTextures, HasShapeAspects, WellKnownText, Relates, RelatesTo, IsRelatedBy,
        IsRelatedWith, IsPointer, IsPointedTo, ApprovedResources, HasApprovals, HasConstraints, PropertiesForConstraint,
        PropertyDependsOn, PropertyForDependance, HasExternalReference, HasExternalReferences,
        ExternalReferenceForResources,
    ]
};

const UNREACHED: u8 = 0;
const USED: u8 = 1;
/// Reached only from an entity that the service can never reach.
const SOUND: u8 = 2;

/// Where the instances of one entity may lead.
#[derive(Clone, Copy, Default)]
struct Exits {
    has_references: bool,
    /// A bit for each inverse that is followed.
    roles: u32,
}

struct Search<'m> {
    model: &'m Model<'m>,
    exits: Vec<Exits>,
    marks: Vec<AtomicU8>,
}

impl<'m> Search<'m> {
    fn new(model: &'m Model<'m>) -> Self {
        let mut exits = vec![Exits::default(); Ty::ALL.len()];
        for layout in model.layouts().filter(|layout| !layout.is_a(Ty::IfcResourceLevelRelationship)) {
            let is_in_use =
                |&role: &usize| model.layouts().any(|source| source.is_a(layout.inverses[role].entity));
            exits[layout.ty as usize] = Exits {
                has_references: layout.slots.iter().any(|slot| referred(&slot.domain).is_some()),
                roles: FOLLOWED
                    .iter()
                    .filter_map(|&name| layout.role(name))
                    .filter(is_in_use)
                    .fold(0, |bits, role| bits | 1 << role),
            };
        }
        Self { model, exits, marks: (0..model.arena().len()).map(|_| AtomicU8::new(UNREACHED)).collect() }
    }

    fn mark_of(&self, index: u32) -> u8 {
        self.marks[index as usize].load(Relaxed)
    }

    /// Two threads may both take up one record, which costs a little and changes nothing.
    fn mark_from(&self, start: u32, mark: u8, pending: &mut Vec<u32>) {
        let reach = |index: u32, pending: &mut Vec<u32>| {
            if self.mark_of(index) == UNREACHED {
                self.marks[index as usize].store(mark, Relaxed);
                pending.push(index);
            }
        };
        reach(start, pending);
        while let Some(index) = pending.pop() {
            let is_whole = self.model.entity(index).is_some_and(|entity| {
                let exits = self.exits[entity.ty() as usize];
                if exits.roles != 0 {
                    for source in entity.referrers_in(exits.roles) {
                        reach(source, pending);
                    }
                }
                !exits.has_references || entity.for_each_link(&mut |next| reach(next, pending))
            });
            if !is_whole {
                for next in self.model.named_by(index) {
                    reach(next, pending);
                }
            }
        }
    }
}

/// The entity or select that a value of `domain` may refer to.
fn referred(domain: &Domain) -> Option<Ty> {
    match &domain.shape {
        Shape::Entity(ty) | Shape::Select(ty, _) => Some(*ty),
        Shape::Aggregate(_, item) => referred(item),
        _ => None,
    }
}

/// Whether the schema has any way to reach an instance of `layout`.
fn can_be_reached(layout: &Layout, release: Release) -> bool {
    release.entities().filter_map(|ty| release.layout(ty)).any(|other| {
        let forward = other.slots.iter().filter_map(|slot| referred(&slot.domain));
        let followed = other.inverses.iter().filter(|inverse| FOLLOWED.contains(&inverse.name));
        forward.chain(followed.map(|inverse| inverse.entity)).any(|ty| layout.is_a(ty))
    })
}

fn unused<'m>(context: &Context<'m>, found: &mut Vec<Violation<'m>>) {
    let model = context.model;
    if model.is_truncated() {
        return;
    }
    let search = Search::new(model);
    // A record that could not be read may be an object, so what it names is not reported.
    let is_start = |entity: Entity| entity.is_any(&[Ty::IfcRoot, Ty::IfcResourceLevelRelationship]);
    model.arena().pieces().par_iter().for_each(|piece| {
        let mut pending = Vec::new();
        for index in piece.indices().filter(|&index| model.entity(index).is_none_or(is_start)) {
            search.mark_from(index, USED, &mut pending);
        }
    });
    let indices = (0..model.arena().len() as u32).filter(|&index| search.mark_of(index) == UNREACHED);
    let unreached: Vec<_> = indices.filter_map(|index| model.entity(index)).collect();
    let mut reachable = HashMap::default();
    for entity in &unreached {
        let is_attached = || model.named_by(entity.index()).any(|index| search.mark_of(index) == USED);
        if !*reachable.entry(entity.ty()).or_insert_with(|| can_be_reached(entity.layout(), model.release()))
            && is_attached()
        {
            search.mark_from(entity.index(), SOUND, &mut Vec::new());
        }
    }
    found.par_extend(unreached.into_par_iter().map(|entity| {
        if search.mark_of(entity.index()) == SOUND {
            Violation::on(
                entity,
                format!("{entity} is tied to the model only in a direction that the service does not follow"),
            )
            .too_strict()
            .help("leave it out, if the service must not warn")
        } else {
            Violation::on(entity, format!("{entity} is used by no object of the model"))
                .help("attach it to what it belongs to, or leave it out")
        }
    }));
}
