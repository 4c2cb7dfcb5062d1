//! Structural attributes whose rules allow less than their types do. Help offers only what passes.

use loadcheck_diagnostics::{Text, listing};
use loadcheck_model::Value;
use loadcheck_schema::{Attr, Item, Shape, Ty};

/// Each with its help, since a file may have this fault in every action.
const ONLY: [(Ty, &str); 3] = [
    (Ty::IfcStructuralLinearAction, "write .CONST., the only value that an IfcStructuralLinearAction takes"),
    (Ty::IfcStructuralPlanarAction, "write .CONST., the only value that an IfcStructuralPlanarAction takes"),
    (Ty::IfcStructuralLoadCase, "write .LOAD_CASE., the only value that an IfcStructuralLoadCase takes"),
];

const NEVER: [(Ty, &[Item]); 2] = [
    (Ty::IfcStructuralCurveAction, &[Item::EQUIDISTANT]),
    (Ty::IfcStructuralCurveReaction, &[Item::SINUS, Item::PARABOLA]),
];

const SINGLE: [Ty; 2] = [Ty::IfcStructuralLoadSingleForce, Ty::IfcStructuralLoadSingleDisplacement];

const LOADS: [(Ty, [Ty; 2]); 4] = [
    (Ty::IfcStructuralLinearAction, [Ty::IfcStructuralLoadLinearForce, Ty::IfcStructuralLoadTemperature]),
    (Ty::IfcStructuralPlanarAction, [Ty::IfcStructuralLoadPlanarForce, Ty::IfcStructuralLoadTemperature]),
    (Ty::IfcStructuralPointAction, SINGLE),
    (Ty::IfcStructuralPointReaction, SINGLE),
];

/// What to write in the value's attribute, if it is such a one.
pub(super) fn remedy(value: Value) -> Option<Text> {
    let owner = value.owner();
    match value.attribute() {
        Attr::AppliedLoad => {
            let (_, loads) = LOADS.iter().find(|(ty, _)| owner.is_a(*ty))?;
            Some(format!("refer to its load, an {}", listing(loads, "or")).into())
        }
        Attr::PredefinedType => {
            if let Some(&(_, help)) = ONLY.iter().find(|(ty, _)| owner.is_a(*ty)) {
                return Some(help.into());
            }
            let (_, never) = NEVER.iter().find(|(ty, _)| owner.is_a(*ty))?;
            let slot = &owner.layout().slots[owner.layout().slot_number(Attr::PredefinedType)?];
            let Shape::Enumeration(items) = slot.domain.shape else { return None };
            let is_shape =
                |item: &&Item| !never.contains(item) && ![Item::USERDEFINED, Item::NOTDEFINED].contains(item);
            let shapes = items.iter().filter(is_shape).map(|item| format!(".{item}."));
            Some(format!("write the distribution that its load has: {}", listing(shapes, "or")).into())
        }
        _ => None,
    }
}
