//! A number for what could not be weighed, by which two exports can still be told to state it alike.
//!
//! Users save these, so what goes into them must not change.

use loadcheck_geometry::{DVec3, Measure, topology};
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Ty};
use xxhash_rust::xxh3::Xxh3;

use crate::structure::analysis_models::Structure;
use crate::structure::item::StructuralItem;
use crate::weigh::location::carrier_of;

/// How many references deep an action's or a material's records are followed, and how many values are read.
const DEPTH: u8 = 7;
const MOST_VALUES: usize = 2000;

struct Checksum {
    hasher: Xxh3,
    room: usize,
}

/// From 1 to 2. It covers the values of the product and of its item and materials, and no id, name or GlobalId.
pub(crate) fn checksum(product: Entity, structure: &Structure) -> f64 {
    let mut sum = Checksum { hasher: Xxh3::new(), room: MOST_VALUES };
    for measure in [Measure::Length, Measure::Force, Measure::LinearForce, Measure::PlanarForce] {
        sum.number(structure.units.get(measure).scale().unwrap_or(0.0));
    }
    let associations = product.inverse(Attr::HasAssociations).iter();
    let made_of = associations
        .flat_map(|it| [Attr::RelatingMaterial, Attr::RelatingProfileProperties].map(|name| it.maybe(name)));
    for value in made_of.filter(|value| !value.is_unset()) {
        sum.value(value, DEPTH);
    }
    let item = product.is_a(Ty::IfcStructuralActivity).then(|| carrier_of(product)).flatten();
    for product in [product].into_iter().chain(item) {
        let own = [
            Attr::AppliedLoad,
            Attr::SubsequentAppliedLoads,
            Attr::GlobalOrLocal,
            Attr::ProjectedOrTrue,
            Attr::Thickness,
        ];
        for name in own {
            sum.value(product.maybe(name), DEPTH);
        }
        if let Some(shape) = structure.item(product).and_then(StructuralItem::shape) {
            for part in shape.bounds().iter().flat_map(DVec3::to_array) {
                sum.hasher.update(&in_millimetres(part));
            }
        } else {
            sum.value(product.get(Attr::ObjectPlacement).maybe(Attr::RelativePlacement), DEPTH);
            if let Some(Ok(items)) = topology(product) {
                sum.value(items, DEPTH);
            }
        }
    }
    from_one_to_two(sum.hasher.digest())
}

pub(crate) fn from_one_to_two(hash: u64) -> f64 {
    1.0 + (hash >> 12) as f64 / (1_u64 << 52) as f64
}

/// It steps off the round numbers, so that converting a coordinate to another unit changes nothing.
pub(crate) fn in_millimetres(metres: f64) -> [u8; 8] {
    ((metres * 1000.0 + 0.37).floor() as i64).to_le_bytes()
}

impl Checksum {
    /// To about six digits. Zeros are left out, since exporters write them or `$` at will.
    fn number(&mut self, number: f64) {
        if number.is_normal() || number.is_infinite() {
            self.hasher.update(&((number as f32).to_bits() >> 2).to_le_bytes());
        }
    }

    fn value(&mut self, value: Value, depth: u8) {
        let Some(room) = self.room.checked_sub(1) else { return };
        self.room = room;
        if let Some((entity, depth)) = value.entity().zip(depth.checked_sub(1)) {
            let counts =
                |value: &Value| value.attribute() != Attr::Orientation || !entity.is_a(Ty::IfcOrientedEdge);
            for value in entity.attributes().filter(counts) {
                self.value(value, depth);
            }
        } else if let Some(number) = value.number().filter(|number| !number.is_subnormal() && *number != 0.0)
        {
            self.hasher.update(value.attribute().name().as_bytes());
            self.number(number);
        } else if let Some(item) = value.item() {
            self.hasher.update(item.name().as_bytes());
        }
        for (place, item) in (0..=u8::MAX).cycle().zip(value.items().take(room)) {
            if item.number().is_some() {
                self.hasher.update(&[place]);
            }
            self.value(item, depth);
        }
    }
}
