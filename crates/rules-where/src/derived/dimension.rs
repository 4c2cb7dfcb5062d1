//! `Dim`: in how many dimensions a geometric item lies.

use loadcheck_engine::{Context, Recursion};
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Release, Ty};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dim {
    Of(usize),
    /// The standard gives a surface curve none, and `$` has none. Unlike a spoiled value, this is a fact.
    Undefined,
}

/// Where an entity gets its `Dim`.
#[derive(Clone, Copy)]
enum Source {
    Always(usize),
    SizeOf(Attr),
    SameAs(Attr),
    FirstOf(Attr),
}

/// The first row that fits counts, so the common entities and the subtypes come first.
const SOURCES: &[(Ty, Source)] = &[
    (Ty::IfcCartesianPoint, Source::SizeOf(Attr::Coordinates)),
    (Ty::IfcDirection, Source::SizeOf(Attr::DirectionRatios)),
    (Ty::IfcPlacement, Source::SameAs(Attr::Location)),
    (Ty::IfcPolyline, Source::FirstOf(Attr::Points)),
    (Ty::IfcSolidModel, Source::Always(3)),
    (Ty::IfcHalfSpaceSolid, Source::Always(3)),
    (Ty::IfcBooleanResult, Source::SameAs(Attr::FirstOperand)),
    (Ty::IfcCompositeCurveSegment, Source::SameAs(Attr::ParentCurve)),
    (Ty::IfcCurveSegment, Source::SameAs(Attr::ParentCurve)),
    (Ty::IfcTrimmedCurve, Source::SameAs(Attr::BasisCurve)),
    (Ty::IfcConic, Source::SameAs(Attr::Position)),
    (Ty::IfcGradientCurve, Source::Always(3)),
    (Ty::IfcSegmentedReferenceCurve, Source::Always(3)),
    (Ty::IfcCompositeCurve, Source::FirstOf(Attr::Segments)),
    (Ty::IfcIndexedPolyCurve, Source::SameAs(Attr::Points)),
    (Ty::IfcCartesianPointList2D, Source::Always(2)),
    (Ty::IfcCartesianPointList3D, Source::Always(3)),
    (Ty::IfcLine, Source::SameAs(Attr::Pnt)),
    (Ty::IfcVector, Source::SameAs(Attr::Orientation)),
    (Ty::IfcBSplineCurve, Source::FirstOf(Attr::ControlPointsList)),
    (Ty::IfcOffsetCurve2D, Source::Always(2)),
    (Ty::IfcOffsetCurve3D, Source::Always(3)),
    (Ty::IfcOffsetCurveByDistances, Source::Always(3)),
    (Ty::IfcCurveSegment2D, Source::Always(2)),
    (Ty::IfcAlignmentCurve, Source::Always(3)),
    (Ty::IfcPcurve, Source::Always(3)),
    (Ty::IfcSpiral, Source::SameAs(Attr::Position)),
    (Ty::IfcPointOnCurve, Source::SameAs(Attr::BasisCurve)),
    (Ty::IfcPointByDistanceExpression, Source::SameAs(Attr::BasisCurve)),
    (Ty::IfcPointOnSurface, Source::SameAs(Attr::BasisSurface)),
    (Ty::IfcCsgPrimitive3D, Source::Always(3)),
    (Ty::IfcTessellatedFaceSet, Source::Always(3)),
];

fn source(item: Entity) -> Option<Source> {
    if let Some(&(_, source)) = SOURCES.iter().find(|&&(ty, _)| item.is_a(ty)) {
        Some(source)
    } else if item.is_a(Ty::IfcPolynomialCurve) {
        Some(if item.get(Attr::CoefficientsZ).exists() == Some(true) {
            Source::Always(3)
        } else {
            Source::SameAs(Attr::Position)
        })
    } else if !item.is_a(Ty::IfcSurface) {
        None
    } else if item.release() != Release::Ifc2x3 {
        Some(Source::Always(3))
    } else {
        Some(Source::SameAs(if item.is_a(Ty::IfcBoundedSurface) {
            Attr::BasisSurface
        } else {
            Attr::Position
        }))
    }
}

enum Step<'m> {
    Found(Dim),
    Ask(Entity<'m>),
}

#[inline]
fn step(item: Entity) -> Option<Step> {
    let next = match source(item) {
        None => return Some(Step::Found(Dim::Undefined)),
        Some(Source::Always(count)) => return Some(Step::Found(Dim::Of(count))),
        Some(Source::SizeOf(list)) => item.get(list),
        Some(Source::SameAs(attribute)) => item.maybe(attribute),
        Some(Source::FirstOf(list)) => item.get(list).at(0),
    };
    match next.entity() {
        Some(entity) => Some(Step::Ask(entity)),
        None if next.is_unset() => Some(Step::Found(Dim::Undefined)),
        None => Some(Step::Found(Dim::Of(next.size()?))),
    }
}

/// Sound geometry reaches a point within this many steps, and needs no memory.
const SHALLOW: usize = 12;

#[derive(Default)]
struct Dims(Recursion<Dim>);

/// `Dim` as a number. None if it is unknown or undefined.
#[inline]
pub fn dimensions(item: Value, context: &Context) -> Option<usize> {
    let entity = item.entity()?;
    match entity.ty() {
        Ty::IfcCartesianPoint => entity.get(Attr::Coordinates).size(),
        Ty::IfcDirection => entity.get(Attr::DirectionRatios).size(),
        _ => match dim(entity, context)? {
            Dim::Of(count) => Some(count),
            Dim::Undefined => None,
        },
    }
}

pub fn dim(mut item: Entity, context: &Context) -> Option<Dim> {
    for _ in 0..SHALLOW {
        match step(item)? {
            Step::Found(dim) => return Some(dim),
            Step::Ask(_) if item.is_a(Ty::IfcPolynomialCurve) => break,
            Step::Ask(next) => item = next,
        }
    }
    let input = |item| if let Step::Ask(next) = step(item)? { Some(next) } else { None };
    context.cache::<Dims>().0.solve(item, input, |item, inputs| match step(item)? {
        Step::Found(dim) => Some(dim),
        // In the plane only if it is placed there and has no z.
        Step::Ask(_) if item.is_a(Ty::IfcPolynomialCurve) => {
            Some(Dim::Of(if item.get(Attr::CoefficientsZ).exists()? || inputs != [Dim::Of(2)] {
                3
            } else {
                2
            }))
        }
        Step::Ask(_) => inputs.first().copied(),
    })
}
