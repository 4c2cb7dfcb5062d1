//! Supports and hinges, each with its place and its stiffness.

use loadcheck_geometry::{DMat3, DVec3, Figure, TOUCH, Units};
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Item, Ty};

use super::parts::{Fixity, Joint};
use super::place::Place;
use super::rounding;
use crate::stand::assembly::{is_at_an_end, own_axes, turn_of};
use crate::structure::analysis_models::Structure;
use crate::structure::item::StructuralItem;
use crate::structure::supports::{OwnAxes, is_pin_jointed, stated_holds};

const RIGID: [f64; 6] = [f64::INFINITY; 6];

/// The unit of a spring along an axis and of one about it, each with its power of length.
fn spring_units(condition: Entity) -> [(Item, i32); 2] {
    match condition.ty() {
        Ty::IfcBoundaryEdgeCondition => [
            (Item::MODULUSOFLINEARSUBGRADEREACTIONUNIT, -2),
            (Item::MODULUSOFROTATIONALSUBGRADEREACTIONUNIT, 0),
        ],
        Ty::IfcBoundaryFaceCondition => [(Item::MODULUSOFSUBGRADEREACTIONUNIT, -3); 2],
        _ => [(Item::LINEARSTIFFNESSUNIT, -1), (Item::ROTATIONALSTIFFNESSUNIT, 1)],
    }
}

/// Whether any spring of the file is in a unit that had to be guessed.
pub(super) fn guesses_a_spring(structure: &Structure) -> bool {
    structure.file.instances(Ty::IfcBoundaryCondition).any(|condition| {
        springs(condition).any(|(place, _)| {
            let (kind, power) = spring_units(condition)[place / 3];
            structure.units.guesses(kind, [1, power])
        })
    })
}

/// Each with the place of its direction, and in the file's unit. IFC2X3 writes -1 for a rigid one.
fn springs(condition: Entity<'_>) -> impl Iterator<Item = (usize, f64)> {
    let stated = condition.attributes().skip(1).take(6).enumerate();
    stated.filter_map(|(place, value)| Some((place, value.number().filter(|&number| number > 0.0)?)))
}

/// `default` stands for a condition that states nothing. None if it cannot be read.
fn stiffness(condition: Value, default: [f64; 6], units: &Units) -> Option<[f64; 6]> {
    let (Some(holds), Some(entity)) = (stated_holds(condition).ok()?, condition.entity()) else {
        return Some(default);
    };
    let mut stiffness = holds.map(|holds| if holds { f64::INFINITY } else { 0.0 });
    for (place, spring) in springs(entity) {
        let (kind, power) = spring_units(entity)[place / 3];
        stiffness[place] =
            rounding::value(spring * units.scale_of(kind, [1, power], None).unwrap_or(f64::NAN));
    }
    Some(stiffness)
}

/// `system` turns the axes that `owner` has at `point`.
fn fixity(stiffness: [f64; 6], owner: &StructuralItem, point: DVec3, system: Value) -> Option<Box<Fixity>> {
    let is_even = |values: [f64; 3]| values.iter().all(|value| value.total_cmp(&values[0]).is_eq());
    let is_even_but = |axis: usize| {
        stiffness.chunks(3).all(|three| is_even([1, 2, 2].map(|step| three[(axis + step) % 3])))
    };
    let axes = match is_even_but(0) && is_even_but(1) {
        true => Some(DMat3::IDENTITY),
        false => match (own_axes(owner, owner.shape()?, point).ok()?, turn_of(system).ok()?) {
            (OwnAxes::All(own), turn) => Some(own * turn),
            (OwnAxes::One(own, known), turn) => (0..3)
                .any(|axis| turn.col(axis)[known].abs() > 0.999_999 && is_even_but(axis))
                .then(|| own * turn),
        },
    };
    let rounded = |axes: DMat3| {
        let [x, y, z] = [0, 1, 2].map(|axis| rounding::point(axes.col(axis)));
        DMat3::from_cols(x, y, z)
    };
    Some(Box::new(Fixity { stiffness, axes: axes.map(rounded) }))
}

/// Returns how many cannot be placed.
pub(super) fn add_supports(owner: u32, structure: &Structure, supports: &mut Vec<Joint>) -> usize {
    let item = &structure.items[owner as usize];
    let stated = stiffness(item.entity.get(Attr::AppliedCondition), [0.0; 6], &structure.units);
    if stated == Some([0.0; 6]) {
        return 0;
    }
    let Some(shape) = item.shape() else { return 1 };
    let system = item.entity.maybe(Attr::ConditionCoordinateSystem);
    Place::all_of(shape, |place, point| {
        let fixity = stated.and_then(|stated| fixity(stated, item, point, system));
        supports.push(Joint { owner, place, inward: DVec3::ZERO, fixity });
    });
    0
}

/// Returns how many cannot be placed.
pub(super) fn add_hinges(owner: u32, structure: &Structure, hinges: &mut Vec<Joint>) -> usize {
    let item = &structure.items[owner as usize];
    let (is_pinned, first, mut unplaced) = (is_pin_jointed(item.entity), hinges.len(), 0);
    let links = item.entity.inverse(Attr::ConnectedBy);
    let is_unsure = links.count().is_none() || item.entity.get(Attr::PredefinedType).is_unknown();
    let joint = |shape: &Figure, place: Place, point: DVec3, mut stated: Option<[f64; 6]>, system: Value| {
        let mut inward = DVec3::ZERO;
        if let (Figure::Curve(path), Place::Point(_), true) = (shape, &place, is_at_an_end(shape, point)) {
            let is_start = point.distance(path.start()) <= point.distance(path.end());
            inward = rounding::point(if is_start { path.at(0.0).1 } else { -path.at(path.length()).1 });
            if let Some(stated) = stated.as_mut().filter(|_| is_pinned) {
                stated[3..].fill(0.0);
            }
        }
        if let (Figure::Surface(faces), &Place::Line([from, to])) = (shape, &place) {
            let face = &faces[faces.nearest(point, |face| face.distance(point)).1];
            let across = face.frame.z_axis.cross(to - from).normalize_or_zero();
            let sides = [across, -across].into_iter();
            let inner =
                sides.filter(|&side| face.contains(face.local(point + side * 5.0 * TOUCH).truncate()));
            inward = rounding::point(inner.sum());
        }
        Joint { owner, place, inward, fixity: stated.and_then(|stated| fixity(stated, item, point, system)) }
    };
    for link in links.iter() {
        let stated = stiffness(link.get(Attr::AppliedCondition), RIGID, &structure.units);
        if stated == Some(RIGID) {
            continue;
        }
        let connection =
            link.get(Attr::RelatedStructuralConnection).entity().and_then(|it| structure.item(it));
        let system = link.get(Attr::ConditionCoordinateSystem);
        match item.shape().zip(connection.and_then(StructuralItem::shape)) {
            // An eccentricity is a rigid arm of the connection, so the hinge lies on the member.
            Some((shape, &Figure::Point(node))) => {
                let point = shape.nearest_point(node);
                hinges.push(joint(shape, Place::point(point), point, stated, system));
            }
            Some((shape, connection)) => {
                Place::all_of(connection, |place, point| {
                    hinges.push(joint(shape, place, point, stated, system))
                });
            }
            None => unplaced += 1,
        }
    }
    if let (Some(shape @ Figure::Curve(path)), true) = (item.shape(), is_pinned || is_unsure) {
        for end in [path.start(), path.end()] {
            let is_there = |it: &Joint| matches!(it.place, Place::Point(at) if at.distance(end) <= TOUCH);
            if !hinges[first..].iter().any(is_there) {
                let unset = item.entity.maybe(Attr::ConditionCoordinateSystem);
                hinges.push(joint(shape, Place::point(end), end, (!is_unsure).then_some(RIGID), unset));
            }
        }
    }
    unplaced
}
