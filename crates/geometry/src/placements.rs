//! Chains of object placements, followed to the world.

use foldhash::HashMap;
use glam::DAffine3;
use loadcheck_model::Value;
use loadcheck_schema::{Attr, Ty};

use crate::found::Found;
use crate::space::Space;

/// Each placement is worked out once.
pub struct Placements {
    world: Space,
    known: HashMap<u32, Found<DAffine3>>,
}

impl Placements {
    /// `length` is the metres in the file's unit.
    pub fn new(length: f64) -> Self {
        Self {
            world: Space { placement: DAffine3::IDENTITY, length, angle: None },
            known: HashMap::default(),
        }
    }

    /// From the placement's axes to the world's, in metres. `$` is the world.
    pub fn to_world(&mut self, mut placement: Value) -> Found<DAffine3> {
        let mut chain = Vec::new();
        let mut found = loop {
            let Some(entity) = placement.entity() else {
                break placement.is_unset().then_some(DAffine3::IDENTITY).ok_or("a placement cannot be read");
            };
            if let Some(&known) = self.known.get(&entity.index()) {
                break known;
            }
            // Stays so if the chain comes back to it.
            self.known.insert(entity.index(), Err("its placement is relative to itself"));
            chain.push(entity);
            placement = entity.maybe(Attr::PlacementRelTo);
        };
        for entity in chain.into_iter().rev() {
            found = match entity.is_a(Ty::IfcLocalPlacement) {
                true => found
                    .and_then(|outer| self.world.placed(outer).frame(entity.get(Attr::RelativePlacement))),
                false => Err("it is placed on a grid or along a curve"),
            };
            self.known.insert(entity.index(), found);
        }
        found
    }
}
