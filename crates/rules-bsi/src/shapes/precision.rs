//! The precision of an item: the largest among the contexts of the representations that use it.

use std::sync::OnceLock;

use loadcheck_engine::Context;
use loadcheck_geometry::finite;
use loadcheck_model::{Entity, Model};
use loadcheck_schema::{Attr, Ty};

/// For an item whose contexts give none.
pub const DEFAULT: f64 = 1e-5;

/// Finding an item's own precision takes a walk over all geometry. Most items pass at any that the file has, so
/// that walk waits until one does not.
pub struct Precisions {
    /// Those that the contexts give, from the largest down.
    stated: Vec<f64>,
    pub least: f64,
    pub most: f64,
    /// For each record, a place in `stated` counted from 1, or 0.
    by_record: OnceLock<Vec<u32>>,
}

#[derive(Default)]
struct Shared(OnceLock<Precisions>);

fn stated_by(context: Entity) -> Option<f64> {
    if context.is_a(Ty::IfcGeometricRepresentationSubContext) {
        return Some(finite(context.get(Attr::ParentContext).get(Attr::Precision)).unwrap_or(DEFAULT));
    }
    finite(context.maybe(Attr::Precision))
}

impl Precisions {
    pub fn of<'c>(context: &'c Context) -> &'c Self {
        context.cache::<Shared>().0.get_or_init(|| {
            let mut stated: Vec<_> = context
                .model
                .instances(Ty::IfcGeometricRepresentationContext)
                .filter_map(stated_by)
                .collect();
            stated.sort_unstable_by(|a, b| b.total_cmp(a));
            stated.dedup();
            let [least, most] = [f64::min, f64::max].map(|pick| stated.iter().copied().fold(DEFAULT, pick));
            Self { stated, least, most, by_record: OnceLock::new() }
        })
    }

    pub fn stated(&self) -> &[f64] {
        &self.stated
    }

    /// None if no context gives the item one.
    pub fn stated_for(&self, item: Entity) -> Option<f64> {
        let place = self.by_record.get_or_init(|| self.hand_down(item.model()))[item.index() as usize];
        place.checked_sub(1).map(|place| self.stated[place as usize])
    }

    pub fn own(&self, item: Entity) -> f64 {
        if self.least == self.most { self.most } else { self.stated_for(item).unwrap_or(DEFAULT) }
    }

    /// For a test that, if it finds nothing at one precision, finds nothing at a finer one.
    #[inline]
    pub fn find<T>(&self, item: Entity, test: impl Fn(f64) -> Option<T>) -> Option<T> {
        let found = test(self.most)?;
        let own = self.own(item);
        if own == self.most { Some(found) } else { test(own) }
    }

    fn hand_down(&self, model: &Model) -> Vec<u32> {
        let place = |representation: Entity| {
            let precision = stated_by(representation.get(Attr::ContextOfItems).entity()?)?;
            Some(self.stated.partition_point(|&other| other > precision) as u32 + 1)
        };
        let mut starts: Vec<_> =
            model.instances(Ty::IfcRepresentation).filter_map(|it| Some((place(it)?, it))).collect();
        starts.sort_by_key(|&(place, _)| place);
        let (mut places, mut pending) = (vec![0; model.arena().len()], Vec::new());
        for (place, representation) in starts {
            pending.push(representation);
            while let Some(entity) = pending.pop() {
                entity.for_each_link(&mut |index| {
                    if places[index as usize] == 0
                        && let Some(next) =
                            model.entity(index).filter(|next| !next.is_a(Ty::IfcRepresentation))
                    {
                        places[index as usize] = place;
                        // No rule asks for the precision of a point, and most records are points.
                        if !next.is_any(&[Ty::IfcCartesianPoint, Ty::IfcPolyLoop, Ty::IfcCartesianPointList])
                        {
                            pending.push(next);
                        }
                    }
                });
            }
        }
        places
    }
}
