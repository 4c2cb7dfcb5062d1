//! One action or reaction, weighed.

use loadcheck_geometry::{Found, Placements};
use loadcheck_model::{Entity, Model, Ranks};
use loadcheck_schema::{Attr, Item, Ty};

use crate::parallel::map_warmed;
use crate::structure::analysis_models::Structure;
use crate::weigh::applied_load::{AppliedLoad, Weighed};
use crate::weigh::distribution::Laying;
use crate::weigh::load_values::{Extent, forces};
use crate::weigh::location::{Location, Misplacement, carrier_of};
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
}

impl<'m> Activity<'m> {
    pub(crate) fn new(entity: Entity<'m>, structure: &Structure<'m>, placements: &mut Placements) -> Self {
        let location = Location::of(entity, structure, placements);
        let weighed = match laid_out(&location, structure, placements)
            .map(|load| load.as_ref().map(AppliedLoad::weighed))
        {
            Ok(Some(weighed))
                if weighed.resultant.force.is_nan()
                    && entity.get(Attr::GlobalOrLocal).item() == Some(Item::LOCAL_COORDS) =>
            {
                Err("the local axes of its item are undefined")
            }
            Ok(Some(weighed)) if !weighed.resultant.is_finite() => Err("its load is too large for a double"),
            weighed => weighed,
        };
        // A temperature needs no place to be weighed.
        let misplacement = location
            .misplacement
            .filter(|&fault| fault != Misplacement::NoLocation || !matches!(weighed, Ok(None)));
        let item = location.item.and_then(|item| structure.number(item.entity)).map(|number| number as u32);
        Self { entity, id: entity.id(), item, weighed, misplacement }
    }

    /// How it lies on the structure, for drawing. None if it could not be weighed, or is no force.
    pub fn applied_load<'a>(
        &self,
        structure: &'a Structure<'m>,
        placements: &mut Placements,
    ) -> Option<AppliedLoad<'a>> {
        self.weighed.ok()??;
        laid_out(&Location::of(self.entity, structure, placements), structure, placements).ok()?
    }

    /// False if it is known to put no force and no moment on the structure.
    pub fn may_load(&self) -> bool {
        self.weighed.map_or(true, |weighed| {
            weighed.is_some_and(|it| it.size > 0.0 || it.resultant != Resultant::default())
        })
    }
}

fn laid_out<'a, 'm>(
    location: &Location<'a, 'm>,
    structure: &'a Structure<'m>,
    placements: &mut Placements,
) -> Found<Option<AppliedLoad<'a>>> {
    forces(location.activity, &structure.units)?
        .map(|forces| Laying { location, structure, placements }.applied_load(forces))
        .transpose()
}

/// Every action and reaction, in source order.
pub struct Activities<'m>(pub Vec<Activity<'m>>, Ranks);

impl<'m> Activities<'m> {
    pub(crate) fn new(file: &'m Model<'m>, structure: &Structure<'m>) -> Self {
        Self::of(file.instances(Ty::IfcStructuralActivity), structure)
    }

    /// Only the actions that may lie in the wrong place or not fit. Most simply cover an item of their own kind.
    pub fn suspects(file: &'m Model<'m>, structure: &Structure<'m>) -> Self {
        let is_plain = |action: Entity| {
            let extent = Extent::of(action);
            action.get(Attr::Representation).is_unset()
                && carrier_of(action).is_some_and(|item| Extent::of(item) == extent)
                && action.get(Attr::AppliedLoad).entity().is_some_and(|load| Extent::of(load) == extent)
        };
        Self::of(file.instances(Ty::IfcStructuralAction).filter(|&action| !is_plain(action)), structure)
    }

    fn of(entities: impl Iterator<Item = Entity<'m>>, structure: &Structure<'m>) -> Self {
        let new =
            |placements: &mut Placements, &entity: &Entity<'m>| Activity::new(entity, structure, placements);
        let entities = Vec::from_iter(entities);
        Self(
            map_warmed(&entities, |&entity| entity, || structure.placements(), new),
            entities.into_iter().map(Entity::index).collect(),
        )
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
