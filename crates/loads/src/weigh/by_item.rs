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
    let entities = Vec::from_iter(structure.file.instances(Ty::IfcStructuralActivity));
    let item_of = |(): &mut (), &activity: &Entity| {
        carrier_of(activity).and_then(|carrier| structure.number(carrier)).map_or(NO_ITEM, |item| item as u32)
    };
    let mut by_item = Vec::from_iter(map_shared(&entities, || (), item_of).into_iter().zip(0_u32..));
    by_item.sort_unstable();

    let (mut rest, mut tasks) = (&by_item[..], Vec::new());
    for (number, item) in (0..).zip(&structure.items) {
        let own;
        (own, rest) = rest.split_at(rest.iter().take_while(|&&(item, _)| item == number).count());
        if !own.is_empty() || item.entity.is_a(Ty::IfcStructuralMember) {
            tasks.push((number, own));
        }
    }

    let activities = Vec::from_iter(entities.iter().map(|_| OnceLock::new()));
    let weigh = |(memory, placements): &mut (Memory<'m>, Placements),
                 &(number, own): &(u32, &[(u32, u32)])| {
        let item = structure.items[number as usize].passing_copy();
        for &(_, place) in own {
            let activity = || Activity::new(entities[place as usize], Some(&item), structure, placements);
            activities[place as usize].get_or_init(activity);
        }
        MemberMass::of(&item, structure, materials, memory)
    };
    let entity_of = |&(number, _): &(u32, _)| structure.items[number as usize].entity;
    let masses = map_warmed(&tasks, entity_of, || (Memory::default(), structure.placements()), weigh);

    let mut placements = structure.placements();
    let finish = |(weighed, &entity): (OnceLock<Activity<'m>>, &Entity<'m>)| {
        weighed.into_inner().unwrap_or_else(|| Activity::new(entity, None, structure, &mut placements))
    };
    (
        Masses::new(structure.items.len(), tasks.iter().map(|&(number, _)| number), masses),
        Activities::new(activities.into_iter().zip(&entities).map(finish).collect()),
    )
}
