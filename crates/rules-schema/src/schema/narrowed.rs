//! Structural attributes whose rules allow less than their types do. Help offers only what passes.

use std::sync::OnceLock;

use loadcheck_diagnostics::{Text, listing};
use loadcheck_model::{Syntax, Value, Wording};
use loadcheck_schema::{Attr, Item, Shape, Ty};

use super::describe::one_of;

const ONLY: [(Ty, Item); 3] = [
    (Ty::IfcStructuralLinearAction, Item::CONST),
    (Ty::IfcStructuralPlanarAction, Item::CONST),
    (Ty::IfcStructuralLoadCase, Item::LOAD_CASE),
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

/// ETABS has this fault on every spread load, so the words are kept.
fn only_value(row: usize, syntax: Syntax) -> &'static str {
    static WORDS: [[OnceLock<String>; 2]; ONLY.len()] =
        [const { [const { OnceLock::new() }; 2] }; ONLY.len()];
    let (ty, item) = ONLY[row];
    WORDS[row][syntax.pick(0, 1)]
        .get_or_init(|| format!("write {}, the only value that an {ty} takes", item.in_syntax(syntax)))
}

/// What to write in the value's attribute, if it is such a one.
pub(super) fn remedy(value: Value) -> Option<Text> {
    let owner = value.owner();
    match value.attribute() {
        Attr::AppliedLoad => {
            let (_, loads) = LOADS.iter().find(|(ty, _)| owner.is_a(*ty))?;
            Some(format!("refer to its load, an {}", listing(loads, "or")).into())
        }
        Attr::PredefinedType => {
            if let Some(row) = ONLY.iter().position(|(ty, _)| owner.is_a(*ty)) {
                return Some(only_value(row, value.syntax()).into());
            }
            let (_, never) = NEVER.iter().find(|(ty, _)| owner.is_a(*ty))?;
            let slot = &owner.layout().slots[owner.layout().slot_number(Attr::PredefinedType)?];
            let Shape::Enumeration(items) = slot.domain.shape else { return None };
            let is_shape =
                |item: &&Item| !never.contains(item) && ![Item::USERDEFINED, Item::NOTDEFINED].contains(item);
            let shapes = items.iter().filter(is_shape).copied();
            Some(
                format!("write the distribution that its load has: {}", one_of(shapes, value.syntax()))
                    .into(),
            )
        }
        _ => None,
    }
}
