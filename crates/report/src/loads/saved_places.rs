//! Where the loads act, as the JSON of `--loads` has it: in the world's axes and SI units.

use loadcheck_geometry::DVec3;
use loadcheck_loads::layout::{Patch, Place, Quantity};
use serde::{Deserialize, Serialize};

pub(super) type Vector = [f64; 3];

#[derive(Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum SavedPlace {
    Point(Vector),
    Line([Vector; 2]),
    Arc([Vector; 3]),
    Face(Vec<Vec<Vector>>),
}

#[derive(Deserialize, Serialize)]
pub(super) struct SavedPatch {
    quantity: String,
    on: SavedPlace,
    values: Vec<Vector>,
}

pub(super) const DAMAGED: &str = "a place or a value in it is damaged";

impl SavedPlace {
    pub fn of(place: &Place) -> Self {
        match place {
            Place::Point(point) => Self::Point(point.to_array()),
            Place::Line(ends) => Self::Line(ends.map(Vector::from)),
            Place::Arc(points) => Self::Arc(points.map(Vector::from)),
            Place::Face(polygons) => {
                Self::Face(polygons.iter().map(|it| it.iter().map(DVec3::to_array).collect()).collect())
            }
        }
    }

    pub(super) fn read(self) -> Result<Place, &'static str> {
        Ok(match self {
            Self::Point(point) => Place::Point(point.into()),
            Self::Line(ends) => Place::Line(ends.map(DVec3::from)),
            Self::Arc(points) => Place::Arc(Box::new(points.map(DVec3::from))),
            Self::Face(polygons) if polygons.is_empty() || polygons.iter().any(Vec::is_empty) => {
                return Err(DAMAGED);
            }
            Self::Face(polygons) => Place::Face(
                polygons.into_iter().map(|it| it.into_iter().map(DVec3::from).collect()).collect(),
            ),
        })
    }
}

impl SavedPatch {
    pub fn of(patch: &Patch) -> Self {
        let values = patch.values.iter().map(DVec3::to_array).collect();
        Self { quantity: patch.quantity.key().into(), on: SavedPlace::of(&patch.place), values }
    }

    pub fn read(self) -> Result<Patch, &'static str> {
        let quantity = Quantity::ALL.into_iter().find(|it| it.key() == self.quantity).ok_or(DAMAGED)?;
        let place = self.on.read()?;
        match (place.dimension(), self.values.len()) {
            (_, 1) | (1, 2..=9) | (2, 4) => {
                Ok(Patch { quantity, place, values: self.values.into_iter().map(DVec3::from).collect() })
            }
            _ => Err(DAMAGED),
        }
    }
}
