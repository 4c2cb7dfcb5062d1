//! Where an action or a reaction acts: on its own vertex, edge or face, or else on its item's.

use std::borrow::Cow;

use loadcheck_geometry::{Face, Figure, Found, Overhang, Placements, TOUCH, Why, plain_geometry, topology};
use loadcheck_model::Entity;
use loadcheck_schema::Attr;

use crate::structure::analysis_models::Structure;
use crate::structure::eccentricity::{is_eccentric, stated_eccentricity};
use crate::structure::extent::Extent;
use crate::structure::item::{ShapedItem, StructuralItem};
use crate::weigh::reasons::NO_ITEM;

/// Why an activity is in the wrong place, or in none.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Misplacement {
    /// An area load on a bar, or any spread load on a node.
    WrongItem,
    NoLocation,
    /// By this many metres.
    OffItem(f64),
    /// One of the Locations of its values misses it by this many metres.
    LocationOff(f64),
    /// With this share of its length or area.
    OverOpening(f64),
}

pub(crate) struct Location<'a, 'm> {
    pub activity: Entity<'m>,
    pub item: Option<ShapedItem<'a, 'm>>,
    pub model: Option<u32>,
    /// Borrowed if it is the item's.
    pub figure: Found<Cow<'a, Figure>>,
    pub misplacement: Option<Misplacement>,
}

/// What an activity is connected to, if that is one thing.
pub fn carrier_of(activity: Entity<'_>) -> Option<Entity<'_>> {
    let mut links = activity.inverse(Attr::AssignedToStructuralItem).iter();
    let first = links.next()?.follow(Attr::RelatingElement)?;
    links.all(|link| link.follow(Attr::RelatingElement) == Some(first)).then_some(first)
}

impl<'a, 'm> Location<'a, 'm> {
    pub fn of(activity: Entity<'m>, structure: &'a Structure<'m>, placements: &mut Placements) -> Self {
        Self::on(
            carrier_of(activity)
                .and_then(|carrier| structure.item(carrier))
                .map(StructuralItem::with_its_figure),
            activity,
            structure,
            placements,
        )
    }

    /// `item` is the one that it is connected to.
    pub fn on(
        item: Option<ShapedItem<'a, 'm>>,
        activity: Entity<'m>,
        structure: &'a Structure<'m>,
        placements: &mut Placements,
    ) -> Self {
        let model = item.and_then(|item| item.model);
        let mut location = Self { activity, item, model, figure: Err(NO_ITEM), misplacement: None };
        let (own, of_item) = (Extent::of(activity), item.and_then(|item| Extent::of(item.entity)));
        match (own, of_item) {
            (Some(Extent::Surface), Some(Extent::Point | Extent::Curve))
            | (Some(Extent::Curve), Some(Extent::Point)) => {
                location.refuse(Misplacement::WrongItem, "it does not fit its item");
            }
            _ => match (own_figure(activity, model, structure, placements), item) {
                (Some(figure), _) => {
                    if let (Ok(figure), Some(item)) = (&figure, item) {
                        location.misplacement = misplacement(figure, item, structure);
                    }
                    location.figure = figure.map(Cow::Owned);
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
    fn place_along(&mut self, item: ShapedItem, structure: &Structure) {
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

fn figure_of<'a>(item: ShapedItem<'a, '_>) -> Found<&'a Figure> {
    item.figure().ok_or("its item has no geometry")?.as_ref().map_err(|why| *why)
}

/// An activity with a Representation of any kind acts there or nowhere, and never on its whole item.
fn own_figure(
    activity: Entity,
    model: Option<u32>,
    structure: &Structure,
    placements: &mut Placements,
) -> Option<Found<Figure>> {
    let drawn = plain_geometry(activity)?;
    Some(structure.space_of(activity, model, placements).and_then(|space| match topology(activity) {
        Some(items) => space.figure(items?),
        None => match (space.drawn_figure(drawn?)?, Extent::of(activity)) {
            (Figure::Curve(outline), Some(Extent::Surface)) if outline.is_closed() => {
                Ok(Figure::Surface(vec![Face::new(&[outline], None)?].into()))
            }
            (figure, _) => Ok(figure),
        },
    }))
}

fn misplacement(own: &Figure, item: ShapedItem, structure: &Structure) -> Option<Misplacement> {
    /// A line or a patch may pass over openings with this share of it, or with up to 1 m or 1 m² unless that is all.
    const NORMAL_SHARE: f64 = 0.25;
    let below = item.shape()?;
    let Overhang { distance, over_openings } = own.overhang(below);
    if distance > TOUCH {
        let is_explained = distance <= TOUCH + eccentric_reach(item.item, below, structure);
        return (!is_explained).then_some(Misplacement::OffItem(distance));
    }
    let is_bare = over_openings > 0.99 || over_openings > NORMAL_SHARE && over_openings * own.size() > 1.0;
    is_bare.then_some(Misplacement::OverOpening(over_openings))
}

/// A load may run from node to node, over the rigid arms of an eccentric member.
fn eccentric_reach(member: &StructuralItem, shape: &Figure, structure: &Structure) -> f64 {
    const MOST_LINKS: usize = 64;
    let links = member.entity.maybe_inverse(Attr::ConnectedBy).iter().take(MOST_LINKS);
    let arms = links.filter(|&link| is_eccentric(link)).filter_map(|link| {
        let node = structure.item(link.get(Attr::RelatedStructuralConnection).entity()?)?.shape()?;
        let stated = stated_eccentricity(link, structure).unwrap_or(f64::MAX);
        if let Figure::Point(node) = node { Some(shape.distance(*node).min(stated)) } else { None }
    });
    arms.fold(0.0, f64::max)
}
