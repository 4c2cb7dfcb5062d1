//! What a finding is about, in terms that outlast a new export of the model.
//!
//! Users commit these hashes in their baselines, so the bytes that are hashed must never change.

use std::sync::LazyLock;

use foldhash::HashMap;
use loadcheck_diagnostics::{Finding, Identity};
use loadcheck_engine::ToldApartBy;
use loadcheck_loads::{LoadGraph, holders};
use loadcheck_model::{Entity, Model, Value};
use loadcheck_schema::{Attr, Ty};
use xxhash_rust::xxh3::xxh3_64;

use crate::catalog::CATALOG;

/// How many references are followed from an entity without a GlobalId. It also ends every cycle.
const DEPTH: u8 = 3;

/// Enough to get from a member to the coordinates of its ends.
const CONTENT_DEPTH: u8 = 5;

/// The identity of each finding. The time is linear in the size of the entities concerned.
pub fn identify(model: Option<&Model>, findings: &[Finding]) -> Vec<Identity> {
    let mut identifier = Identifier::by_global_id(model);
    findings.iter().map(|finding| identifier.finding(finding)).collect()
}

pub fn told_apart_by(finding: &Finding) -> ToldApartBy {
    static DECLARED: LazyLock<HashMap<&str, ToldApartBy>> =
        LazyLock::new(|| CATALOG.rules().map(|rule| (rule.code, rule.traits.told_apart_by)).collect());
    DECLARED.get(finding.code).copied().unwrap_or(ToldApartBy::Entity)
}

pub struct Identifier<'m> {
    model: Option<&'m Model<'m>>,
    ignores_global_ids: bool,
    graph: Option<LoadGraph<'m>>,
    known: HashMap<(Entity<'m>, u8), u64>,
}

/// The wrong member that tells a finding from the others on its group.
pub fn member_of<'m>(model: &'m Model<'m>, finding: &Finding) -> Option<Entity<'m>> {
    let place = finding.primary.as_ref().filter(|_| told_apart_by(finding) == ToldApartBy::Member)?;
    model.by_id(place.referenced_id(model.text())?)
}

impl<'m> Identifier<'m> {
    /// Knows an entity by its GlobalId, if it has one.
    pub fn by_global_id(model: Option<&'m Model<'m>>) -> Self {
        Self { model, ignores_global_ids: false, graph: None, known: HashMap::default() }
    }

    /// Knows an entity by its type, name and content, for exporters that make up new GlobalIds each time.
    pub fn by_content(model: Option<&'m Model<'m>>) -> Self {
        Self { ignores_global_ids: true, ..Self::by_global_id(model) }
    }

    /// The finding with its size, and then the finding with each entity that it concerns.
    pub fn parts(&mut self, finding: &Finding) -> Vec<Identity> {
        let (Identity(mut whole), model) = (self.finding(finding), self.model);
        let details = finding.details.as_deref();
        if let Some(size) = details.and_then(|details| details.size.as_ref()) {
            whole = pair(whole, text(b'z', size));
        }
        let concerns = details.iter().flat_map(|details| &details.concerns).map(|&id| model?.by_id(id));
        let further = concerns.map(|entity| pair(whole, entity.map_or(0, |entity| self.subject(entity))));
        [whole].into_iter().chain(further).map(Identity).collect()
    }

    /// The identity of a finding on this entity as a whole.
    pub fn of_entity(&mut self, entity: Entity<'m>) -> Identity {
        Identity(pair(self.subject(entity), text(b'a', "")))
    }

    pub fn finding(&mut self, finding: &Finding) -> Identity {
        let model = self.model;
        let told_apart_by = told_apart_by(finding);
        let by_id = |id| model?.by_id(id);
        let subject = finding.subject.as_ref();
        let entity = subject.and_then(|subject| by_id(subject.id));
        let hash = match entity {
            _ if told_apart_by == ToldApartBy::Nothing => 0,
            Some(group) if told_apart_by == ToldApartBy::LoadCycle => self.cycle(group),
            // Which holder of a value is the later one depends on the order of the records.
            Some(holder) if told_apart_by == ToldApartBy::Value && !self.is_ignored(finding.attribute) => {
                let repeated =
                    holder.attributes().find(|value| Some(value.attribute().name()) == finding.attribute);
                repeated.map_or(0, |value| self.value(value, DEPTH))
            }
            Some(entity) => self.subject(entity),
            // A broken or unknown record has only its keyword, and the header has nothing.
            None => {
                let keyword = subject.and_then(|subject| subject.entity_type.as_deref()).unwrap_or_default();
                text(b'k', &keyword.to_ascii_uppercase())
            }
        };
        let mut hash = pair(hash, text(b'a', finding.attribute.unwrap_or_default()));
        if let Some(member) = model.and_then(|model| member_of(model, finding)) {
            hash = pair(hash, self.subject(member));
        }
        if let Some(demanded) = finding.demanded() {
            hash = pair(hash, demanded.key);
        }
        Identity(hash)
    }

    /// A cycle is reported on its lowest id, which a new export may give to any of its groups.
    fn cycle(&mut self, group: Entity<'m>) -> u64 {
        let graph = self.graph.get_or_insert_with(|| LoadGraph::new(group.model()));
        let level = graph.number(group).map_or(&[][..], |number| &graph.levels[graph.groups[number].level]);
        let groups: Vec<_> = level.iter().map(|&number| graph.groups[number].entity).collect();
        groups.into_iter().map(|group| self.subject(group)).min().unwrap_or_default()
    }

    fn is_ignored(&self, attribute: Option<&str>) -> bool {
        self.ignores_global_ids && attribute == Some(Attr::GlobalId.name())
    }

    /// An entity that a finding is about. Many actions are alike, so where one acts and in which group counts too.
    fn subject(&mut self, entity: Entity<'m>) -> u64 {
        if !self.ignores_global_ids {
            return self.entity(entity, DEPTH);
        }
        if let Some(&hash) = self.known.get(&(entity, u8::MAX)) {
            return hash;
        }
        let own = entity
            .attributes()
            .filter(|value| value.attribute() != Attr::GlobalId && !entity.is_a(Ty::IfcOwnerHistory));
        let mut hash = own
            .fold(text(b't', entity.ty().name()), |hash, value| pair(hash, self.value(value, CONTENT_DEPTH)));
        if entity.is_a(Ty::IfcStructuralActivity) {
            let links = entity.inverse(Attr::AssignedToStructuralItem).iter();
            let items: Vec<_> = links
                .filter_map(|link| link.get(Attr::RelatingElement).entity())
                .map(|it| self.subject(it))
                .collect();
            let groups = holders(entity).flatten().map(|group| self.entity(group, 0));
            hash = pair(hash, groups.chain(items).fold(0, u64::wrapping_add));
        }
        self.known.insert((entity, u8::MAX), hash);
        hash
    }

    fn entity(&mut self, entity: Entity<'m>, depth: u8) -> u64 {
        if let Some(&hash) = self.known.get(&(entity, depth)) {
            return hash;
        }
        let kind = text(b't', entity.ty().name());
        let hash = match entity.global_id() {
            Some(_) if self.ignores_global_ids => pair(kind, text(b'n', &entity.name().unwrap_or_default())),
            Some(global_id) => text(b'g', &global_id),
            // An owner history holds the time of the export.
            None if entity.is_a(Ty::IfcOwnerHistory) => kind,
            None => entity.attributes().fold(kind, |hash, value| pair(hash, self.value(value, depth))),
        };
        self.known.insert((entity, depth), hash);
        hash
    }

    /// Recurses no deeper than the parser lets brackets nest.
    fn value(&mut self, value: Value<'m>, depth: u8) -> u64 {
        let value = value.as_written();
        if let Some(target) = value.entity() {
            depth.checked_sub(1).map_or(0, |depth| self.entity(target, depth))
        } else if let Some(number) = value.number() {
            // Adding zero turns -0 into 0.
            pair(1, (number + 0.0).to_bits())
        } else if let Some(string) = value.string() {
            text(b's', &string)
        } else if let Some(item) = value.item() {
            text(b'e', item.name())
        } else if value.size().is_some() {
            // Exporters write a set in any order, so references are summed and only the rest is chained.
            let (mut chain, mut sum) = (2, 0_u64);
            for item in value.items() {
                let hash = self.value(item, depth);
                if item.entity().is_some() { sum = sum.wrapping_add(hash) } else { chain = pair(chain, hash) }
            }
            pair(chain, sum)
        } else if value.is_unset() {
            3
        } else {
            // A malformed value may be a dangling id, which must not count.
            4
        }
    }
}

fn text(tag: u8, text: &str) -> u64 {
    pair(tag.into(), xxh3_64(text.as_bytes()))
}

fn pair(first: u64, second: u64) -> u64 {
    xxh3_64((u128::from(first) << 64 | u128::from(second)).to_le_bytes().as_slice())
}
