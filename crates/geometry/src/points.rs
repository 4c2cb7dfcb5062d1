//! Coordinates in the file's unit, converted once however many faces and curves use them.

use std::ops::Range;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use foldhash::HashMap;
use glam::DVec3;
use loadcheck_model::{Entity, Model, PieceTable, Value};
use loadcheck_schema::{Attr, Ty};

use crate::axes::vector;

/// Belongs to one model. Threads may share it.
#[derive(Default)]
pub struct Points {
    table: OnceLock<PieceTable<DVec3>>,
    long_lists: Mutex<HashMap<u32, Arc<OnceLock<Coordinates>>>>,
}

type Coordinates = Option<Arc<[DVec3]>>;

/// The Cartesian points among some records, each with its index.
fn points_among(model: &Model, indices: Range<u32>) -> Vec<(u32, DVec3)> {
    let points =
        indices.filter_map(|index| model.entity(index)).filter(|it| it.ty() == Ty::IfcCartesianPoint);
    points.filter_map(|point| Some((point.index(), coordinates(point.get(Attr::Coordinates))?))).collect()
}

/// Squares of larger numbers would overflow.
fn coordinates(list: Value) -> Option<DVec3> {
    vector(list).filter(|point| point.abs().max_element() < 1e50)
}

impl Points {
    /// The Cartesian point that `reference` leads to.
    #[inline]
    pub fn get(&self, model: &Model, reference: Value) -> Option<DVec3> {
        let (index, arena) = (reference.node().target()?, model.arena());
        let table = self.table.get_or_init(|| PieceTable::new(arena));
        table.get(arena, index, |piece| points_among(model, piece.indices()))
    }

    /// Gives the points of a list of references to `judge`, without allocating for a few.
    #[inline]
    pub fn with<T>(
        &self,
        model: &Model,
        list: Value,
        judge: impl FnOnce(&[DVec3]) -> Option<T>,
    ) -> Option<T> {
        let (items, mut few) = (list.items(), [DVec3::ZERO; 12]);
        let Some(few) = few.get_mut(..items.len()) else {
            return judge(&items.map(|item| self.get(model, item)).collect::<Option<Vec<_>>>()?);
        };
        for (point, item) in few.iter_mut().zip(items) {
            *point = self.get(model, item)?;
        }
        judge(few)
    }

    /// The points of an IfcCartesianPointList.
    pub fn list(&self, list: Entity) -> Coordinates {
        const SHORT: usize = 64;
        let rows = list.maybe(Attr::CoordList);
        let read = || rows.items().map(coordinates).collect();
        if rows.size()? <= SHORT {
            return read();
        }
        let cell = self
            .long_lists
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .entry(list.index())
            .or_default()
            .clone();
        cell.get_or_init(read).clone()
    }
}

/// The item that an index from 1 stands for.
#[inline]
pub fn indexed<T: Copy>(items: &[T], index: Value) -> Option<T> {
    items.get(usize::try_from(index.integer()?).ok()?.checked_sub(1)?).copied()
}

/// An array would be hashed as bytes, which is slower.
pub(crate) type Key = (u64, u64, u64);

/// Equal exactly for equal coordinates. Adding zero turns -0 into 0.
#[inline]
pub(crate) fn key(point: DVec3) -> Key {
    (point + 0.0).to_array().map(f64::to_bits).into()
}
