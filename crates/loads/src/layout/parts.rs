//! What a layout is made of.

use std::sync::Arc;

use compact_str::CompactString;
use loadcheck_geometry::{DMat3, DVec3, ProfileOutline};

use super::place::Place;

#[derive(Clone, Debug, Default)]
pub struct Layout {
    /// One for each of [`crate::Overview::actions`].
    pub actions: Vec<ActionLayout>,
    /// The members and connections, in source order. The other parts name them by their places here.
    pub owners: Vec<Owner>,
    pub spans: Vec<Span>,
    pub supports: Vec<Joint>,
    pub hinges: Vec<Joint>,
    pub unplaced: Unplaced,
    /// Whether every self weight pulls the same members.
    pub has_one_model: bool,
    /// Then self weight pulls every member, and no owner counts as left out.
    pub has_no_item_in_a_model: bool,
    /// Whether the unit of a modulus, or of a spring, had to be guessed.
    pub guesses_moduli: bool,
    pub guesses_springs: bool,
    /// The GlobalId of the IfcProject. It is not saved.
    pub project: Option<String>,
}

/// How many lack geometry that can be read.
#[derive(Clone, Copy, Debug, Default)]
pub struct Unplaced {
    pub members: usize,
    pub supports: usize,
    pub hinges: usize,
}

#[derive(Clone, Debug, Default)]
pub struct ActionLayout {
    pub patches: Box<[Patch]>,
    /// The checksum of a load whose place or value cannot be told. Otherwise 0.
    pub unplaced: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Quantity {
    Force,
    Moment,
    Temperature,
    /// The difference of temperature across a member, pointing to its warmer side.
    TemperatureDifference,
    Displacement,
    Rotation,
    WarpingMoment,
    Distortion,
}

impl Quantity {
    pub const ALL: [Self; 8] = [
        Self::Force,
        Self::Moment,
        Self::Temperature,
        Self::TemperatureDifference,
        Self::Displacement,
        Self::Rotation,
        Self::WarpingMoment,
        Self::Distortion,
    ];

    /// Users save these.
    pub fn key(self) -> &'static str {
        match self {
            Self::Force => "force",
            Self::Moment => "moment",
            Self::Temperature => "temperature",
            Self::TemperatureDifference => "temperature-difference",
            Self::Displacement => "displacement",
            Self::Rotation => "rotation",
            Self::WarpingMoment => "warping-moment",
            Self::Distortion => "distortion",
        }
    }

    /// Without one, its value is kept in x.
    pub fn has_direction(self) -> bool {
        !matches!(self, Self::Temperature | Self::WarpingMoment | Self::Distortion)
    }
}

/// One quantity of an action on one place. A force or a moment is per true length or area.
#[derive(Clone, Debug, PartialEq)]
pub struct Patch {
    pub quantity: Quantity,
    pub place: Place,
    /// One if it is even. On a line, the values of a polynomial at equal steps from end to end. On a face, the value at
    /// its first corner, and what a metre along x, y and z adds.
    pub values: Box<[DVec3]>,
}

impl Patch {
    pub fn at(&self, point: DVec3) -> DVec3 {
        match (&self.values[..], &self.place) {
            (&[only], _) => only,
            (&[first, x, y, z], Place::Face(polygons)) => {
                first + DMat3::from_cols(x, y, z) * (point - polygons[0][0])
            }
            (values, place) => {
                let at = place.segment().map_or(0.0, |it| it.nearest(point)) * (values.len() - 1) as f64;
                let share = |own: usize| {
                    let others = (0..values.len()).filter(|&other| other != own);
                    others.map(|other| (at - other as f64) / (own as f64 - other as f64)).product::<f64>()
                };
                values.iter().enumerate().map(|(own, value)| value * share(own)).sum()
            }
        }
    }

    /// About the most that its value changes in a metre.
    pub(crate) fn slope(&self) -> f64 {
        match self.place {
            Place::Face(_) => self.values[1..].iter().map(|rise| rise.length()).sum(),
            _ => {
                let step = self.values.windows(2).map(|pair| pair[0].distance(pair[1])).fold(0.0, f64::max);
                if step == 0.0 { 0.0 } else { step * (self.values.len() - 1) as f64 / self.place.size() }
            }
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Owner {
    pub name: Option<CompactString>,
    /// These two are not saved, since they change with each export.
    pub entity: Option<u64>,
    pub global_id: Option<CompactString>,
    /// No analysis model holds it, though one holds other items.
    pub is_left_out: bool,
}

/// A stretch of a bar, or a face of a slab.
#[derive(Clone, Debug)]
pub struct Span {
    pub owner: u32,
    pub place: Place,
    pub section: Arc<Section>,
    /// The direction that the top of a profile points toward.
    pub up: Option<DVec3>,
    /// The bar runs against its place.
    pub is_reversed: bool,
}

/// What a member is made of. Whatever it does not state, or cannot be read, is None.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Section {
    pub profile: Option<Profile>,
    /// At the end of a bar that tapers.
    pub end_profile: Option<Profile>,
    pub thickness: Option<f64>,
    /// It may state a profile or a thickness that could not be read.
    pub is_unread: bool,
    pub material: Material,
    /// In kg/m or kg/m², on average.
    pub mass: Option<f64>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Profile {
    pub name: Option<String>,
    pub area: f64,
    /// Around its centroid. It has no rings if only the area is known.
    pub outline: ProfileOutline,
}

/// The values of several layers or profiles are averaged by their sizes.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Material {
    pub name: Option<String>,
    /// The density, the modulus of elasticity and the shear modulus.
    pub values: [Option<f64>; 3],
}

/// A support, or the hinge of a member.
#[derive(Clone, Debug)]
pub struct Joint {
    pub owner: u32,
    pub place: Place,
    /// The direction from a hinge at the end of a bar, or along the edge of a slab, into that member. Otherwise zero.
    pub inward: DVec3,
    /// None if it cannot be read.
    pub fixity: Option<Box<Fixity>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Fixity {
    /// Along its axes and then about them: 0 is free, infinity is rigid, and NaN is a spring in an unknown unit.
    pub stiffness: [f64; 6],
    /// None if the file does not state them all.
    pub axes: Option<DMat3>,
}
