//! Weighs each member together with the loads on it, so that its figure is read once and need not be kept.

use std::sync::OnceLock;

use loadcheck_geometry::Placements;
use loadcheck_model::Entity;
use loadcheck_schema::Ty;

use crate::parallel::{map_shared, map_warmed};
use crate::structure::analysis_models::Structure;
use crate::weigh::activity::{Activities, Activity};
use crate::weigh::location::carrier_of;
use crate::weigh::mass::{Masses, MemberMass};
use crate::weigh::materials::{Materials, Memory};

/// Stands for the item of an activity that has none, and so sorts last.
const NO_ITEM: u32 = u32::MAX;

pub(crate) fn weigh_items<'m>(
    structure: &Structure<'m>,
    materials: &Materials<'m>,
) -> (Masses<'m>, Activities<'m>) {
    let file = structure.file;
    let records = Vec::from_iter(file.instances(Ty::IfcStructuralActivity).map(Entity::index));
    let item_of = |(): &mut (), &record: &u32| {
        let carrier = file.entity(record).and_then(carrier_of);
        carrier.and_then(|carrier| structure.number(carrier)).map_or(NO_ITEM, |item| item as u32)
    };
    let mut by_item = Vec::from_iter(map_shared(&records, || (), item_of).into_iter().zip(0_u32..));
    by_item.sort_unstable();

    // Each is an item, and where its activities start in `by_item`.
    let (mut next, mut tasks) = (0, Vec::new());
    let activities_on =
        |item: u32, start: u32| by_item[start as usize..].iter().take_while(move |&&(own, _)| own == item);
    for (number, item) in (0..).zip(&structure.items) {
        let count = activities_on(number, next).count() as u32;
        if count > 0 || item.entity.is_a(Ty::IfcStructuralMember) {
            tasks.push((number, next));
        }
        next += count;
    }

    let activities = Vec::from_iter(records.iter().map(|_| OnceLock::new()));
    let weigh = |(memory, placements): &mut (Memory<'m>, Placements), &(number, start): &(u32, u32)| {
        let item = structure.items[number as usize].passing_copy();
        for &(_, place) in activities_on(number, start) {
            if let Some(entity) = file.entity(records[place as usize]) {
                activities[place as usize]
                    .get_or_init(|| Activity::new(entity, Some(&item), structure, placements));
            }
        }
        MemberMass::of(&item, structure, materials, memory)
    };
    let entity_of = |&(number, _): &(u32, _)| structure.items[number as usize].entity;
    let masses = map_warmed(&tasks, entity_of, || (Memory::default(), structure.placements()), weigh);

    let mut placements = structure.placements();
    let finish = |(weighed, &record): (OnceLock<Activity<'m>>, &u32)| {
        weighed
            .into_inner()
            .or_else(|| Some(Activity::new(file.entity(record)?, None, structure, &mut placements)))
    };
    (
        Masses::new(tasks.iter().map(|&(number, _)| number), masses),
        Activities::new(activities.into_iter().zip(&records).filter_map(finish).collect()),
    )
}
