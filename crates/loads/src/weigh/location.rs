//! Where an action or a reaction acts: on its own vertex, edge or face, or else on its item's.

use std::borrow::Cow;

use loadcheck_geometry::{Figure, Found, Placements, TOUCH, Why};
use loadcheck_model::Entity;
use loadcheck_schema::{Attr, Ty};

use crate::stated::Stated;
use crate::structure::analysis_models::Structure;
use crate::structure::item::StructuralItem;
use crate::weigh::load_values::Extent;

/// Why an activity is in the wrong place, or in none.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Misplacement {
    /// An area load on a bar, or any spread load on a node.
    WrongItem,
    NoLocation,
    /// By this many metres.
    OffItem(f64),
}

pub(crate) struct Location<'a, 'm> {
    pub activity: Entity<'m>,
    pub item: Option<&'a StructuralItem<'m>>,
    pub model: Option<u32>,
    /// Borrowed if it is the item's.
    pub figure: Found<Cow<'a, Figure>>,
    pub misplacement: Option<Misplacement>,
}

/// What an activity is connected to, if that is one thing.
pub fn carrier_of(activity: Entity<'_>) -> Option<Entity<'_>> {
    let mut carriers = activity
        .inverse(Attr::AssignedToStructuralItem)
        .iter()
        .map(|link| link.get(Attr::RelatingElement).entity());
    carriers.next()?.filter(|&first| carriers.all(|other| other == Some(first)))
}

impl<'a, 'm> Location<'a, 'm> {
    pub fn of(activity: Entity<'m>, structure: &'a Structure<'m>, placements: &mut Placements) -> Self {
        let item = carrier_of(activity).and_then(|carrier| structure.item(carrier));
        let model = item.and_then(|item| item.model);
        let mut location =
            Self { activity, item, model, figure: Err("it is connected to no one item"), misplacement: None };
        let (own, of_item) = (Extent::of(activity), item.and_then(|item| Extent::of(item.entity)));
        match (own, of_item) {
            (Some(Extent::Surface), Some(Extent::Point | Extent::Curve))
            | (Some(Extent::Curve), Some(Extent::Point)) => {
                location.refuse(Misplacement::WrongItem, "it does not fit its item");
            }
            _ => match (structure.figure_of(activity, model, placements), item) {
                (Some(figure), _) => {
                    let off = figure
                        .as_ref()
                        .ok()
                        .zip(item)
                        .and_then(|(figure, item)| distance_off(figure, item, structure));
                    (location.figure, location.misplacement) =
                        (figure.map(Cow::Owned), off.map(Misplacement::OffItem));
                }
                (None, Some(item)) if own == of_item => location.figure = figure_of(item).map(Cow::Borrowed),
                (None, Some(item)) => location.place_along(item, structure),
                (None, None) => {}
            },
        }
        location
    }

    fn refuse(&mut self, misplacement: Misplacement, why: Why) {
        (self.figure, self.misplacement) = (Err(why), Some(misplacement));
    }

    /// AxisVM gives a point action on a member only a placement, whose x is the distance along the member.
    fn place_along(&mut self, item: &StructuralItem, structure: &Structure) {
        let placement = self.activity.get(Attr::ObjectPlacement);
        let model = self.model.and_then(|model| structure.models[model as usize].entity);
        let common = [
            Some(item.entity.get(Attr::ObjectPlacement)),
            model.map(|model| model.get(Attr::SharedPlacement)),
        ];
        let is_own = placement.exists() != Some(false)
            && common.iter().flatten().all(|other| other.entity() != placement.entity());
        if !is_own
            || (Extent::of(self.activity), Extent::of(item.entity))
                != (Some(Extent::Point), Some(Extent::Curve))
        {
            if Extent::of(self.activity).is_some() {
                self.refuse(Misplacement::NoLocation, "nothing says where on its item it acts");
            }
            return;
        }
        let location = placement.maybe(Attr::RelativePlacement).get(Attr::Location);
        let stated = structure.units.world().and_then(|space| space.point_at(location));
        match (stated, figure_of(item)) {
            (Ok(stated), Ok(Figure::Curve(_))) if stated.y.abs().max(stated.z.abs()) > TOUCH => {
                self.refuse(Misplacement::NoLocation, "its placement is no distance along its member");
            }
            (Ok(stated), Ok(Figure::Curve(path))) => match (-stated.x).max(stated.x - path.length()) {
                beyond if beyond > TOUCH => {
                    self.refuse(Misplacement::OffItem(beyond), "it lies beyond the end of its member")
                }
                _ => self.figure = Ok(Cow::Owned(Figure::Point(path.at(stated.x).0))),
            },
            (stated, figure) => self.figure = stated.and(figure).and(Err("its member has no edge")),
        }
    }
}

fn figure_of<'a>(item: &'a StructuralItem) -> Found<&'a Figure> {
    item.figure().ok_or("its item has no geometry")?.as_ref().map_err(|why| *why)
}

/// How far the farthest of some points of `own` lies from the item, if that is more than touching.
fn distance_off(own: &Figure, item: &StructuralItem, structure: &Structure) -> Option<f64> {
    const MOST_PROBES: usize = 64;
    let (target, mut probes) = (item.shape()?, Vec::new());
    own.for_each_vertex(|vertex| probes.push(vertex));
    if let (Figure::Curve(path), Figure::Curve(_)) = (own, target) {
        probes.extend(path.segments().iter().map(|segment| segment.at(0.5).0));
    }
    let farthest = probes
        .iter()
        .step_by(probes.len().div_ceil(MOST_PROBES).max(1))
        .map(|&probe| target.distance(probe))
        .fold(0.0, f64::max);
    // A load may run from node to node, over the rigid links of an eccentric member.
    let reach = || {
        let links = item
            .entity
            .maybe_inverse(Attr::ConnectedBy)
            .iter()
            .take(MOST_PROBES)
            .filter(|&link| is_eccentric(link));
        let nodes = links.filter_map(|link| {
            structure.item(link.get(Attr::RelatedStructuralConnection).entity()?)?.shape()
        });
        nodes
            .map(|node| if let Figure::Point(node) = node { target.distance(*node) } else { 0.0 })
            .fold(0.0, f64::max)
    };
    (farthest > TOUCH && farthest > TOUCH + reach()).then_some(farthest)
}

/// Whether a connection of a member states an offset. AxisVM states one of zero for every connection.
pub fn is_eccentric(link: Entity) -> bool {
    let constraint = link.maybe(Attr::ConnectionConstraint);
    let offsets = [Attr::EccentricityInX, Attr::EccentricityInY, Attr::EccentricityInZ]
        .map(|name| constraint.maybe(name));
    let is_zero = offsets.iter().all(|&offset| Stated::of(offset).or(0.0) == Some(0.0))
        && !offsets.iter().all(|offset| offset.is_unset());
    link.is_a(Ty::IfcRelConnectsWithEccentricity)
        && !(is_zero && constraint.maybe(Attr::PointOnRelatedElement).is_unset())
}
