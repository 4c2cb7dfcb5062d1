//! Weighs each member together with the loads on it, so that its figure is read once and need not be kept.
//! The links are gathered on the way.

use std::sync::OnceLock;

use loadcheck_geometry::{Figure, Placements};
use loadcheck_model::{Entity, Ranks};
use loadcheck_schema::{Attr, Ty};

use crate::parallel::map_shared;
use crate::structure::analysis_models::Structure;
use crate::structure::item::ShapedItem;
use crate::structure::links::Links;
use crate::weigh::activity::{Activities, Activity};
use crate::weigh::location::carrier_of;
use crate::weigh::mass::{Masses, MemberMass};
use crate::weigh::materials::{Materials, Memory};

pub(crate) fn weigh_items<'m>(
    structure: &Structure<'m>,
    materials: &Materials<'m>,
) -> (Links, Masses<'m>, Activities<'m>) {
    let file = structure.file;
    let records = Vec::from_iter(file.instances(Ty::IfcStructuralActivity).map(Entity::index));
    let ranks: Ranks = records.iter().copied().collect();
    let activities = Vec::from_iter(records.iter().map(|_| OnceLock::new()));

    let memory = || (Memory::default(), structure.placements());
    let masses = Masses::unknown(structure);
    let links = Links::visiting_members(structure, memory, |(memory, placements), number, item, topology| {
        let figure = item.figure_from(topology);
        let member = ShapedItem { item, figure: figure.as_ref() };
        for link in item.entity.inverse(Attr::AssignedStructuralActivity).iter() {
            if let Some(entity) = link.follow(Attr::RelatedStructuralActivity)
                && let Some(place) = ranks.of(entity.index())
                && is_first_link_to_its_carrier(link, entity)
            {
                activities[place].get_or_init(|| Activity::new(entity, Some(member), structure, placements));
            }
        }
        masses.set(number, || MemberMass::of(member, structure, materials, memory));
    });

    let others =
        Vec::from_iter(activities.iter().zip(&records).filter(|(weighed, _)| weighed.get().is_none()));
    map_shared(
        &others,
        || structure.placements(),
        |placements, &(weighed, &record)| {
            if let Some(entity) = file.entity(record) {
                weighed.get_or_init(|| on_no_member(entity, structure, &links, placements));
            }
        },
    );
    let activities = activities.into_iter().filter_map(OnceLock::into_inner).collect();
    (links, masses, Activities::new(activities, ranks))
}

fn is_first_link_to_its_carrier(link: Entity, activity: Entity) -> bool {
    let links = activity.inverse(Attr::AssignedToStructuralItem);
    links.first() == Some(link) && (links.found() == 1 || carrier_of(activity).is_some())
}

fn on_no_member<'m>(
    activity: Entity<'m>,
    structure: &Structure<'m>,
    links: &Links,
    placements: &mut Placements,
) -> Activity<'m> {
    let number = carrier_of(activity).and_then(|carrier| structure.number(carrier));
    let point = number.and_then(|node| Some(Ok(Figure::Point(links.point(node as u32, structure)?))));
    let item = number.map(|number| &structure.items[number]);
    let item = item.map(|item| ShapedItem { item, figure: point.as_ref().or_else(|| item.figure()) });
    Activity::new(activity, item, structure, placements)
}
