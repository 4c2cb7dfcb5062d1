//! What a comparison finds of the structure.

use loadcheck_geometry::{Bounds, DVec3};

use crate::layout::Place;

#[derive(Debug, Default)]
pub struct StructureComparison {
    /// By their subjects.
    pub changes: Vec<StructureChange>,
    /// Each with the number of items that it is true of.
    pub uncompared: Vec<(Uncompared, usize)>,
}

#[derive(Debug)]
pub struct StructureChange {
    pub subject: Subject,
    pub alteration: Alteration,
    /// On each side its place among the layout's supports, hinges or spans, or among the overview's groups.
    pub items: [Option<usize>; 2],
    /// Empty for a group.
    pub places: Vec<Place>,
    /// A point at which it shows.
    pub at: Option<DVec3>,
    /// As [`super::PlaceChange::extent`], for the first place.
    pub extent: Option<Bounds>,
}

/// Those that matter most come first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Subject {
    Support,
    Hinge,
    Member,
    Group,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Alteration {
    /// A group that is gone or new is so in the LoadedBy of the models.
    Gone,
    PartGone,
    /// It is in no analysis model any more.
    LeftOut,
    Directions,
    Stiffness,
    New,
    PartNew,
    TakenIn,
    Section,
    Turn,
    /// With its place in [`crate::layout::Material::values`].
    Material(usize),
}

impl Alteration {
    pub(super) fn may_change_mass(self) -> bool {
        !matches!(self, Self::Turn | Self::Material(1..))
    }
}

/// Why something was not compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Uncompared {
    /// On one of the sides it has no geometry that can be read.
    Unplaced(Subject),
    UnreadJoint,
    SpringUnit,
    /// Only one side states the axes of a support or a hinge.
    JointAxes,
    UnreadSection,
    /// Only the area of a profile is known.
    Outline,
    /// Only one side states how a profile is turned.
    Turn,
    /// A bar tapers, and the two sides split it differently.
    Taper,
    /// Only one side states it.
    MaterialValue(usize),
    LoadedBy,
    /// Which of several analysis models holds an item or analyses a group.
    Models,
}
