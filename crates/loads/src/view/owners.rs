//! From any record to the products and groups that it is part of: from an edge to its member, from a load to its
//! actions, from a relationship to what it relates.

use std::cell::OnceCell;

use foldhash::HashSet;
use loadcheck_model::{Entity, Model};
use loadcheck_schema::{Attr, Ty};
use rayon::prelude::*;

const OWNERS: [Ty; 2] = [Ty::IfcProduct, Ty::IfcGroup];

/// Nearly everything names these, so they are part of nothing in particular.
const COMMON: [Ty; 5] =
    [Ty::IfcOwnerHistory, Ty::IfcRepresentationContext, Ty::IfcProject, Ty::IfcNamedUnit, Ty::IfcDerivedUnit];

pub struct Owners<'m> {
    file: &'m Model<'m>,
    /// Each record that is named, with one that names it. Sorted, and built only if it is needed.
    namers: OnceCell<Vec<(u32, u32)>>,
    /// The steps taken so far.
    steps: usize,
}

impl<'m> Owners<'m> {
    pub fn new(file: &'m Model<'m>) -> Self {
        Self { file, namers: OnceCell::new(), steps: 0 }
    }

    /// One call is linear in the file. Whoever makes one for each finding stops here, to stay so.
    pub fn is_spent(&self) -> bool {
        self.steps > 8 * self.file.arena().len() + 100_000
    }

    /// In source order. A product or a group is its own owner.
    pub fn of(&mut self, ids: impl IntoIterator<Item = u64>) -> Vec<Entity<'m>> {
        let file = self.file;
        let mut pending: Vec<u32> = ids.into_iter().filter_map(|id| file.index_of(id)).collect();
        let (mut seen, mut found) = (HashSet::default(), Vec::new());
        while let Some(index) = pending.pop() {
            self.steps += 1;
            if !seen.insert(index) {
                continue;
            }
            let Some(entity) = file.entity(index) else {
                pending.extend(self.namers_of(index));
                continue;
            };
            let named = |attribute| entity.maybe(attribute).entity().map(Entity::index);
            if entity.is_any(&OWNERS) {
                found.push(entity);
            } else if entity.is_a(Ty::IfcRelAssignsToGroup) {
                pending.extend(named(Attr::RelatingGroup));
            } else if entity.is_a(Ty::IfcRelationship) {
                let named = file.named_by(index).filter_map(|index| file.entity(index));
                let named = named.inspect(|_| self.steps += 1);
                pending.extend(named.filter(|it| it.is_any(&OWNERS)).map(Entity::index));
            } else if entity.is_any(&[Ty::IfcMaterialProperties, Ty::IfcProfileProperties]) {
                pending.extend(named(Attr::Material).or(named(Attr::ProfileDefinition)));
            } else if !entity.is_any(&COMMON) {
                pending.extend(self.namers_of(index));
            }
        }
        found.sort_unstable_by_key(|entity| entity.index());
        found
    }

    fn namers_of(&self, index: u32) -> impl Iterator<Item = u32> {
        let file = self.file;
        let all = self.namers.get_or_init(|| {
            let records = (0..file.arena().len() as u32).into_par_iter();
            let mut all: Vec<_> = records
                .flat_map_iter(|namer| file.named_by(namer).map(move |named| (named, namer)))
                .collect();
            all.par_sort_unstable();
            all
        });
        let from_here = &all[all.partition_point(|&(named, _)| named < index)..];
        from_here.iter().take_while(move |&&(named, _)| named == index).map(|&(_, namer)| namer)
    }
}
