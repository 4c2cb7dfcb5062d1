//! The partOf facet. It spreads downward from the matching wholes once, so chains and rings cost linear time.

use std::sync::OnceLock;

use fixedbitset::FixedBitSet;
use loadcheck_diagnostics::listing;
use loadcheck_model::{Entity, Model};
use loadcheck_schema::{Attr, Layout, Ty};

use super::entity::EntityTest;
use super::subject::Subject;
use super::verdict::{Explanation, Mode, State, Test, Verdict};
use crate::demand;
use crate::document::{PartOfFacet, Relation};

/// Each with the attribute for the whole and that for the parts. Inverse attributes would miss structural items, which
/// have none for their container.
const RELATIONSHIPS: [(Ty, Relation, Attr, Attr); 6] = [
    (Ty::IfcRelAggregates, Relation::Aggregation, Attr::RelatingObject, Attr::RelatedObjects),
    (Ty::IfcRelNests, Relation::Nesting, Attr::RelatingObject, Attr::RelatedObjects),
    (Ty::IfcRelAssignsToGroup, Relation::Grouping, Attr::RelatingGroup, Attr::RelatedObjects),
    (
        Ty::IfcRelContainedInSpatialStructure,
        Relation::Containment,
        Attr::RelatingStructure,
        Attr::RelatedElements,
    ),
    (Ty::IfcRelVoidsElement, Relation::Opening, Attr::RelatingBuildingElement, Attr::RelatedOpeningElement),
    (Ty::IfcRelFillsElement, Relation::Opening, Attr::RelatingOpeningElement, Attr::RelatedBuildingElement),
];

/// From one entity to another, by their indices.
type Step = (u32, u32, Relation);

pub(super) struct Wholes<'m> {
    model: &'m Model<'m>,
    /// From a whole to a part, sorted.
    down: Vec<Step>,
    /// From a part to a whole, sorted. Only messages need it.
    up: OnceLock<Vec<Step>>,
    /// A bit for each entity that has parts.
    has_parts: FixedBitSet,
    /// The parts of a whole that cannot be read.
    strays: Vec<(u32, Relation)>,
}

impl<'m> Wholes<'m> {
    pub fn new(model: &'m Model<'m>) -> Self {
        let (mut down, mut strays) = (Vec::new(), Vec::new());
        for (ty, relation, whole, parts) in RELATIONSHIPS {
            for link in model.instances(ty) {
                let parts = link.get(parts).entities().chain(link.get(parts).entity()).map(Entity::index);
                match link.get(whole).entity() {
                    Some(whole) => down.extend(parts.map(|part| (whole.index(), part, relation))),
                    None if link.get(whole).is_unknown() => strays.extend(parts.map(|part| (part, relation))),
                    None => {}
                }
            }
        }
        down.sort_by_key(|step| step.0);
        let mut has_parts = FixedBitSet::with_capacity(model.arena().len());
        has_parts.extend(down.iter().map(|step| step.0 as usize));
        Self { model, down, up: OnceLock::new(), has_parts, strays }
    }

    fn up(&self) -> &[Step] {
        self.up.get_or_init(|| {
            let mut up: Vec<Step> =
                self.down.iter().map(|&(whole, part, relation)| (part, whole, relation)).collect();
            up.sort_by_key(|step| step.0);
            up
        })
    }

    /// A bit for each entity at any number of steps below one of `pending`.
    fn below(&self, mut pending: Vec<u32>, facet: &PartOfFacet) -> FixedBitSet {
        let mut found =
            FixedBitSet::with_capacity(if pending.is_empty() { 0 } else { self.model.arena().len() });
        while let Some(whole) = pending.pop() {
            for part in steps_from(&self.down, whole, facet) {
                if !found.put(part as usize) && self.has_parts.contains(part as usize) {
                    pending.push(part);
                }
            }
        }
        found
    }
}

fn allows(facet: &PartOfFacet, relation: Relation) -> bool {
    facet.relation.is_none_or(|only| only == relation)
}

fn steps_from<'s>(steps: &'s [Step], from: u32, facet: &'s PartOfFacet) -> impl Iterator<Item = u32> {
    let own =
        steps[steps.partition_point(|step| step.0 < from)..].iter().take_while(move |step| step.0 == from);
    own.filter(|step| allows(facet, step.2)).map(|step| step.1)
}

pub(super) struct PartOfTest<'a, 'm> {
    facet: &'a PartOfFacet,
    wholes: &'a Wholes<'m>,
    /// The parts of a matching whole.
    parts: FixedBitSet,
    /// The parts of a whole that cannot be told.
    doubted: FixedBitSet,
}

impl<'a, 'm> PartOfTest<'a, 'm> {
    pub fn new(facet: &'a PartOfFacet, model: &'m Model<'m>, wholes: &'a Wholes<'m>) -> Self {
        let test = EntityTest::new(&facet.whole, model);
        let (mut matching, mut unknown) = (Vec::new(), Vec::new());
        let strays = wholes.strays.iter().filter(|stray| allows(facet, stray.1)).map(|stray| stray.0);
        for whole in wholes.down.chunk_by(|a, b| a.0 == b.0).filter_map(|steps| model.entity(steps[0].0)) {
            match test.verdict(&Subject::new(whole), Mode::Required).state {
                State::Met => matching.push(whole.index()),
                state if state == State::Unknown || may_have_lost_whole(whole, facet) => {
                    unknown.push(whole.index())
                }
                _ => {}
            }
        }
        unknown.extend(strays.clone());
        let mut doubted = wholes.below(unknown, facet);
        doubted.extend(strays.map(|stray| stray as usize));
        Self { facet, wholes, parts: wholes.below(matching, facet), doubted }
    }
}

fn may_have_lost_whole(entity: Entity, facet: &PartOfFacet) -> bool {
    RELATIONSHIPS
        .iter()
        .any(|&(ty, relation, ..)| allows(facet, relation) && entity.may_have_unseen_referrer(ty))
        && entity.is_a(Ty::IfcObjectDefinition)
}

impl<'m> Test<'m> for PartOfTest<'_, 'm> {
    fn may_meet(&self, layout: &Layout) -> bool {
        layout.is_a(Ty::IfcObjectDefinition)
    }

    fn verdict(&self, subject: &Subject<'m>, _: Mode) -> Verdict<'m> {
        let entity = subject.entity;
        if self.parts.contains(entity.index() as usize) {
            return Verdict::plain(State::Met);
        }
        Verdict::plain(State::Unmet).unless_doubted(
            self.doubted.contains(entity.index() as usize) || may_have_lost_whole(entity, self.facet),
        )
    }

    fn explain(&self, subject: &Subject<'m>, _: Verdict<'m>) -> Explanation {
        let relation = demand::of_relation(self.facet.relation);
        let direct = steps_from(self.wholes.up(), subject.entity.index(), self.facet)
            .filter_map(|whole| self.wholes.model.entity(whole));
        match listing(direct, "and") {
            wholes if wholes.is_empty() => format!("it is {relation} nothing").into(),
            wholes => format!("it is {relation} {wholes}").into(),
        }
    }
}
