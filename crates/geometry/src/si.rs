//! One unit, taken back to SI through prefixes, conversions and products.

use loadcheck_model::Entity;
use loadcheck_schema::{Attr, Item, Ty};

use crate::found::finite;

/// The powers of length, mass and time, and of anything else.
pub type Dimensions = [i32; 4];

const PREFIXES: [(Item, f64); 16] = [
    (Item::EXA, 1e18),
    (Item::PETA, 1e15),
    (Item::TERA, 1e12),
    (Item::GIGA, 1e9),
    (Item::MEGA, 1e6),
    (Item::KILO, 1e3),
    (Item::HECTO, 1e2),
    (Item::DECA, 1e1),
    (Item::DECI, 1e-1),
    (Item::CENTI, 1e-2),
    (Item::MILLI, 1e-3),
    (Item::MICRO, 1e-6),
    (Item::NANO, 1e-9),
    (Item::PICO, 1e-12),
    (Item::FEMTO, 1e-15),
    (Item::ATTO, 1e-18),
];

/// No real unit is made of more, and this ends every cycle.
const MOST_PARTS: usize = 100;

/// What `unit` is in metres, kilograms, seconds and radians, apart from the file's assignment of units.
pub fn si_scale(unit: Entity) -> Option<f64> {
    in_si(unit, None).map(|(scale, _)| scale)
}

/// `length` is the file's unit of length, if known.
pub fn in_si(unit: Entity, length: Option<f64>) -> Option<(f64, Dimensions)> {
    let (mut scale, mut dimensions, mut pending) = (1.0, [0_i32; 4], vec![(unit, 1_i32)]);
    for _ in 0..MOST_PARTS {
        let Some((unit, power)) = pending.pop() else {
            return (f64::is_normal(scale) && scale > 0.0).then_some((scale, dimensions));
        };
        if unit.is_a(Ty::IfcSIUnit) {
            let (own, of_name) = prefixed(unit, length)?;
            scale *= own.powi(power);
            for (sum, part) in dimensions.iter_mut().zip(of_name) {
                *sum = sum.checked_add(part.checked_mul(power)?)?;
            }
        } else if unit.is_a(Ty::IfcConversionBasedUnit) {
            let factor = unit.get(Attr::ConversionFactor);
            scale *= finite(factor.get(Attr::ValueComponent))?.powi(power);
            pending.push((factor.get(Attr::UnitComponent).entity()?, power));
        } else {
            let elements = unit.maybe(Attr::Elements);
            elements.size().filter(|size| (1..MOST_PARTS).contains(size))?;
            for element in elements.items() {
                let exponent = i32::try_from(element.get(Attr::Exponent).integer()?).ok()?;
                pending.push((element.get(Attr::Unit).entity()?, power.checked_mul(exponent)?));
            }
        }
    }
    None
}

fn prefixed(unit: Entity, length: Option<f64>) -> Option<(f64, Dimensions)> {
    let prefix = match unit.get(Attr::Prefix) {
        prefix if prefix.is_unset() => 1.0,
        prefix => PREFIXES.into_iter().find(|(item, _)| prefix.item() == Some(*item))?.1,
    };
    // The prefix belongs to the metre, but ETABS writes MICRO SQUARE_METRE for mm².
    let of_metres = |power: i32| {
        let is_whole_factor = length.is_some_and(|length| (length.powi(power) / prefix - 1.0).abs() < 1e-9);
        (if is_whole_factor { prefix } else { prefix.powi(power) }, [power, 0, 0, 0])
    };
    Some(match unit.get(Attr::Name).item()? {
        Item::METRE => (prefix, [1, 0, 0, 0]),
        Item::SQUARE_METRE => of_metres(2),
        Item::CUBIC_METRE => of_metres(3),
        Item::GRAM => (prefix / 1000.0, [0, 1, 0, 0]),
        Item::SECOND => (prefix, [0, 0, 1, 0]),
        Item::NEWTON => (prefix, [1, 1, -2, 0]),
        Item::PASCAL => (prefix, [-1, 1, -2, 0]),
        Item::JOULE => (prefix, [2, 1, -2, 0]),
        Item::RADIAN => (prefix, [0; 4]),
        _ => (prefix, [0, 0, 0, 1]),
    })
}
