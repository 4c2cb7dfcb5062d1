//! One action or reaction, weighed.

use loadcheck_geometry::{Found, Placements};
use loadcheck_model::{Entity, Ranks};
use loadcheck_schema::{Attr, Item, Ty};

use crate::structure::analysis_models::Structure;
use crate::structure::item::ShapedItem;
use crate::weigh::applied_load::{AppliedLoad, Weighed};
use crate::weigh::distribution::{Bearing, Laying};
use crate::weigh::doubt::Doubt;
use crate::weigh::load_values::{doubt_in, forces};
use crate::weigh::location::{Location, Misplacement};
use crate::weigh::reasons::NO_LOCAL_AXES;
use crate::weigh::resultant::Resultant;

pub struct Activity<'m> {
    pub entity: Entity<'m>,
    /// That of `entity`, read while its text is at hand.
    pub(crate) id: u64,
    /// Its item's place in [`Structure::items`].
    pub item: Option<u32>,
    /// None for a load that has no resultant, such as a temperature.
    pub weighed: Found<Option<Weighed>>,
    pub misplacement: Option<Misplacement>,
    pub doubt: Option<Doubt>,
}

impl<'m> Activity<'m> {
    pub(crate) fn new(
        entity: Entity<'m>,
        item: Option<ShapedItem<'_, 'm>>,
        structure: &Structure<'m>,
        placements: &mut Placements,
    ) -> Self {
        let location = Location::on(item, entity, structure, placements);
        let (laid, off_item) = laid_out(&location, structure, placements);
        let weighed =
            match laid.as_ref().map(|load| load.as_ref().map(AppliedLoad::weighed)).map_err(|why| *why) {
                Ok(Some(weighed))
                    if weighed.resultant.force.is_nan()
                        && entity.get(Attr::GlobalOrLocal).item() == Some(Item::LOCAL_COORDS) =>
                {
                    Err(NO_LOCAL_AXES)
                }
                Ok(Some(weighed)) if !weighed.resultant.is_finite() => {
                    Err("its load is too large for a double")
                }
                weighed => weighed,
            };
        // A temperature needs no place to be weighed.
        let misplacement = location
            .misplacement
            .or(off_item)
            .filter(|&fault| fault != Misplacement::NoLocation || !matches!(weighed, Ok(None)));
        let item = location.item.and_then(|item| structure.number(item.entity)).map(|number| number as u32);
        let doubt = weighed.ok().flatten().and_then(|weighed| {
            let off_item = misplacement.map(|_| Doubt::OffItem);
            doubt_in(entity, &structure.units, weighed.size > 0.0).or(off_item)
        });
        Self { entity, id: entity.id(), item, weighed, misplacement, doubt }
    }

    /// How it lies on the structure, for drawing. None if it could not be weighed, or is no force.
    pub fn applied_load<'a>(
        &self,
        structure: &'a Structure<'m>,
        placements: &mut Placements,
    ) -> Option<AppliedLoad<'a>> {
        self.weighed.ok()??;
        laid_out(&Location::of(self.entity, structure, placements), structure, placements).0.ok()?
    }

    /// False if it is known to put no force and no moment on the structure.
    pub fn may_load(&self) -> bool {
        self.doubt.is_some()
            || self.weighed.map_or(true, |weighed| {
                weighed.is_some_and(|it| it.size > 0.0 || it.resultant != Resultant::default())
            })
    }
}

/// With it comes how far the Locations of its values miss its item, if they do.
#[inline(always)]
fn laid_out<'a, 'm>(
    location: &Location<'a, 'm>,
    structure: &'a Structure<'m>,
    placements: &mut Placements,
) -> (Found<Option<AppliedLoad<'a>>>, Option<Misplacement>) {
    let mut laying = Laying { location, structure, placements, off_item: None, bearing: Bearing::Force };
    let load = forces(location.activity, &structure.units)
        .and_then(|forces| forces.map(|forces| laying.applied_load(forces)).transpose());
    (load, laying.off_item.map(Misplacement::LocationOff))
}

/// Every action and reaction, in source order.
pub struct Activities<'m>(pub Vec<Activity<'m>>, Ranks);

impl<'m> Activities<'m> {
    /// `ranks` has the record of each.
    pub(crate) fn new(all: Vec<Activity<'m>>, ranks: Ranks) -> Self {
        Self(all, ranks)
    }

    pub fn number(&self, entity: Entity) -> Option<usize> {
        self.1.of(entity.index())
    }

    pub fn get(&self, entity: Entity) -> Option<&Activity<'m>> {
        Some(&self.0[self.number(entity)?])
    }

    pub fn actions(&self) -> impl Iterator<Item = &Activity<'m>> {
        self.0.iter().filter(|activity| activity.entity.is_a(Ty::IfcStructuralAction))
    }
}
