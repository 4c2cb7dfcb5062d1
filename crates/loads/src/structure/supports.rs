//! What a support or a hinge holds.

use loadcheck_geometry::{DMat3, DVec3, Found};
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Item, Ty};

/// Along x, y and z, and then about them.
pub type Holds = [bool; 6];

pub(crate) const RIGID: Holds = [true; 6];

/// What a boundary condition holds. `.F.` and 0 are free, and any spring holds, as does `$`.
/// None if there is no condition, or if it states nothing.
pub(crate) fn stated_holds(condition: Value) -> Found<Option<Holds>> {
    const UNREADABLE: &str = "a support or a hinge cannot be read";
    let Some(entity) = condition.entity() else {
        return if condition.is_unset() { Ok(None) } else { Err(UNREADABLE) };
    };
    let (mut holds, mut states_any) = ([false; 6], false);
    // Every kind of condition has its translations after its name, and then any rotations.
    for (held, stiffness) in holds.iter_mut().zip(entity.attributes().skip(1)) {
        states_any |= !stiffness.is_unset();
        let stated = stiffness.boolean().or(stiffness.number().map(|number| number != 0.0));
        *held = stated.or(stiffness.is_unset().then_some(true)).ok_or(UNREADABLE)?;
    }
    Ok(states_any.then_some(holds))
}

/// Whether a connection restrains a translation. None if that cannot be read.
pub fn is_support(connection: Entity) -> Option<bool> {
    if connection.is_a(Ty::IfcStructuralMember) {
        return Some(false);
    }
    let holds = stated_holds(connection.maybe(Attr::AppliedCondition)).ok()?;
    Some(holds.is_some_and(|holds| holds[..3].contains(&true)))
}

/// The directions in space that a support or a hinge holds.
#[derive(Clone, Debug)]
pub struct Restraint {
    pub holds: Holds,
    /// None where they do not matter, since it holds all translations or none, and likewise the rotations.
    axes: Option<Box<DMat3>>,
}

/// The axes of an item, as far as the file states them.
#[derive(Clone, Copy)]
pub(crate) enum OwnAxes {
    All(DMat3),
    /// Only the axis with this number is known.
    One(DMat3, usize),
}

impl Restraint {
    /// `holds` refers to the item's own axes, turned by `turn`. Whatever that leaves open is taken as held.
    pub(crate) fn new(mut holds: Holds, axes: impl FnOnce() -> Found<(OwnAxes, DMat3)>) -> Found<Self> {
        if holds.chunks(3).all(|three| three[0] == three[1] && three[1] == three[2]) {
            return Ok(Self { holds, axes: None });
        }
        let (own, turn) = axes()?;
        let (OwnAxes::All(frame) | OwnAxes::One(frame, _)) = own;
        if let OwnAxes::One(_, known) = own {
            let is_open = [0, 1, 2].map(|axis| turn.col(axis)[known].abs() < 0.999_999);
            for three in holds.chunks_mut(3) {
                let holds_any = (0..3).any(|axis| is_open[axis] && three[axis]);
                for axis in (0..3).filter(|&axis| is_open[axis]) {
                    three[axis] = holds_any;
                }
            }
        }
        Ok(Self { holds, axes: Some(Box::new(frame * turn)) })
    }

    pub(crate) fn pin() -> Self {
        Self { holds: [true, true, true, false, false, false], axes: None }
    }

    /// The direction of a place in [`Holds`].
    pub fn direction(&self, place: usize) -> DVec3 {
        self.axes.as_ref().map_or(DVec3::AXES[place % 3], |axes| axes.col(place % 3))
    }
}

/// Whether its type says that a member passes no moment at its ends.
pub(crate) fn is_pin_jointed(member: Entity) -> bool {
    has_pins(member.maybe(Attr::PredefinedType))
}

/// Likewise, from its PredefinedType.
#[inline]
pub(crate) fn has_pins(kind: Value) -> bool {
    matches!(
        kind.item(),
        Some(Item::PIN_JOINED_MEMBER | Item::TENSION_MEMBER | Item::COMPRESSION_MEMBER | Item::CABLE)
    )
}
