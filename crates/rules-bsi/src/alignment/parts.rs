//! The layouts of an alignment, their segments, and the curves that go with them.

use foldhash::HashSet;
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Item, Layout, Ty};

use crate::reading::{Link, is_countable, items, measure, nested, target};

pub const LAYOUTS: [Ty; 3] = [Ty::IfcAlignmentHorizontal, Ty::IfcAlignmentVertical, Ty::IfcAlignmentCant];
/// What goes with each of `LAYOUTS`.
pub const PARAMETERS: [Ty; 3] =
    [Ty::IfcAlignmentHorizontalSegment, Ty::IfcAlignmentVerticalSegment, Ty::IfcAlignmentCantSegment];
pub const CURVES: [Ty; 3] = [Ty::IfcCompositeCurve, Ty::IfcGradientCurve, Ty::IfcSegmentedReferenceCurve];

pub fn is_layout(layout: &Layout) -> bool {
    LAYOUTS.contains(&layout.ty)
}

/// The place of an entity in `LAYOUTS`.
pub fn layout_number(entity: Entity) -> Option<usize> {
    LAYOUTS.iter().position(|&ty| entity.ty() == ty)
}

/// How many horizontal, vertical and cant layouts there are among `children`.
pub fn count_layouts<'m>(children: impl Iterator<Item = Link<'m>>) -> [usize; 3] {
    let mut counts = [0; 3];
    for number in children.filter_map(|(_, child)| layout_number(child)) {
        counts[number] += 1;
    }
    counts
}

/// Whether all that `host` nests is known.
pub fn knows_nested(host: Entity) -> bool {
    let relationships = host.inverse(Attr::IsNestedBy);
    relationships.count().is_some()
        && relationships.iter().all(|it| is_countable(it.get(Attr::RelatedObjects)))
}

pub fn parameters(segment: Entity<'_>) -> Option<Entity<'_>> {
    target(segment.maybe(Attr::DesignParameters))
}

/// The PredefinedType of a segment's design parameters.
pub fn design_type(segment: Entity<'_>) -> Option<Value<'_>> {
    parameters(segment).map(|parameters| parameters.maybe(Attr::PredefinedType))
}

/// How many curve segments show a layout's segment. A Helmert curve has two halves.
pub fn places(segment: Entity) -> usize {
    if design_type(segment).and_then(Value::item) == Some(Item::HELMERTCURVE) { 2 } else { 1 }
}

/// A layout's segments, each as often as it has places.
pub fn placed_segments(layout: Entity<'_>) -> impl Iterator<Item = Entity<'_>> + Clone {
    nested(layout).flat_map(|(_, segment)| std::iter::repeat_n(segment, places(segment)))
}

/// The curve among the items of `product` that shows `layout`.
pub fn curve_for<'m>(layout: Entity<'m>, product: Entity<'m>) -> Option<Entity<'m>> {
    let last = |ty| items(product).map(|(_, item)| item).filter(|item| item.ty() == ty).last();
    let wanted = CURVES[layout_number(layout)?];
    let base = || target(last(Ty::IfcSegmentedReferenceCurve)?.get(Attr::BaseCurve));
    last(wanted)
        .or_else(|| base().filter(|base| wanted == Ty::IfcGradientCurve && base.is_a(Ty::IfcCompositeCurve)))
}

/// Gives each composite curve that `representation` leads to, at any depth, and that is not yet in `seen`.
pub fn reachable_curves<'m>(representation: Entity<'m>, seen: &mut HashSet<u32>) -> Vec<Entity<'m>> {
    let (mut curves, mut pending) = (Vec::new(), vec![representation]);
    while let Some(entity) = pending.pop() {
        if !seen.insert(entity.index()) {
            continue;
        }
        curves.extend(CURVES.contains(&entity.ty()).then_some(entity));
        let model = entity.model();
        // A reference that the schema rejects is no link, but the service follows it.
        if !entity.for_each_link(&mut |next| pending.extend(model.entity(next))) {
            pending.extend(model.named_by(entity.index()).filter_map(|next| model.entity(next)));
        }
    }
    curves
}

/// A distance along a curve. Programs differ on what a parameter means, and bsi/ALS012 reports it.
pub fn distance_along(value: Value) -> Option<f64> {
    measure(value).filter(|&distance| distance == 0.0 || value.is_a(Ty::IfcParameterValue) != Some(true))
}
