//! Points of a curve or a loop that lie on each other, or in a line.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Check, Context, Rule, Violation};
use loadcheck_geometry::{DVec3, Points, first_coincidence, indexed};
use loadcheck_model::{Entity, Keyword, Value, worded};
use loadcheck_schema::{Attr, Ty};

use super::precision::Precisions;
use super::shared::shown;
use crate::verdict::{ALL, SINCE_IFC4, Verdict, agreement};

pub const RULES: &[&Rule] = &[&POLYLINE, &INDEXED_CURVE, &STRAIGHT_ARC];

macro_rules! triangle {
    ($polyline:literal) => {
        concat!(
            "#1=IFCCARTESIANPOINT((0.,0.));\n#2=IFCCARTESIANPOINT((4.,0.));\n#3=IFCCARTESIANPOINT((0.,3.));\n",
            $polyline
        )
    };
}

static POLYLINE: Rule = Rule {
    code: "bsi/GEM111",
    traits: agreement("polyline-repeated-point", ALL),
    doc: Doc {
        summary: "No two points of a polyline or a polygon loop coincide, except that a polyline closes by naming its \
                  first point again.",
        why: "A side of no length has no direction, and a loop that touches itself has no clear inside. Points \
              coincide if they are closer than the Precision of the context, or 0.00001 without one. A copy of the \
              first point does not close a polyline.",
        wrong: triangle!("#4=IFCCARTESIANPOINT((0.,0.));\n#5=IFCPOLYLINE((#1,#2,#3,#4));"),
        right: triangle!("#5=IFCPOLYLINE((#1,#2,#3,#1));"),
    },
    check: Check::Chosen(
        |layout| matches!(layout.ty, Ty::IfcPolyline | Ty::IfcPolyLoop),
        |chain, context, found| found.extend(repeated_point(chain, context)),
    ),
};

fn repeated_point<'m>(chain: Entity<'m>, context: &Context<'m>) -> Option<Violation<'m>> {
    let is_line = chain.ty() == Ty::IfcPolyline;
    let list = chain.get(if is_line { Attr::Points } else { Attr::Polygon });
    context.cache::<Points>().with(context.model, list, |points| {
        let last = points.len().checked_sub(1)?;
        let closes_by_copy = |reach| {
            (is_line
                && points[0].distance(points[last]) < reach
                && list.at(0).entity() != list.at(last).entity())
            .then_some([0, last])
        };
        let test = |reach| {
            Some((first_coincidence(points, reach, is_line).or_else(|| closes_by_copy(reach))?, reach))
        };
        let ([earlier, later], reach) = Precisions::of(context).find(chain, test)?;
        let (at, place) = (
            list.at(later),
            shown(&points[later].to_array()[..list.at(later).get(Attr::Coordinates).size()?.min(3)]),
        );
        let violation = if is_line && [earlier, later] == [0, last] {
            Violation::at(at, format!("{chain} ends in {at}, a copy of its first point {place}"))
                .help("name the first point again in its place")
        } else {
            let numbers = format!("points {} and {}", earlier + 1, later + 1);
            Violation::at(
                at,
                format!("{numbers} of {chain} coincide at {place}, within the precision {reach:?}"),
            )
            .help("leave one out, or split the outline where it touches itself")
        };
        let originals: &[&str] =
            if at.entity() == list.at(earlier).entity() { &["schema/aggregate-duplicate"] } else { &[] };
        Some(violation.cause(list.at(earlier), "the earlier point").same_as(originals, chain))
    })
}

static INDEXED_CURVE: Rule = Rule {
    code: "bsi/GEM112",
    traits: agreement("indexed-curve-repeated-point", SINCE_IFC4),
    doc: Doc {
        summary: "No two successive points of an indexed curve coincide.",
        why: "A side of no length has no direction. Points coincide if they are closer than the Precision of the \
              context, or 0.00001 without one.",
        wrong: "#1=IFCCARTESIANPOINTLIST2D(((0.,0.),(4.,0.),(4.,0.),(0.,3.)));\n#2=IFCINDEXEDPOLYCURVE(#1,$,$);",
        right: "#1=IFCCARTESIANPOINTLIST2D(((0.,0.),(4.,0.),(0.,3.)));\n#2=IFCINDEXEDPOLYCURVE(#1,$,$);",
    },
    check: Check::Each(Ty::IfcIndexedPolyCurve, repeated_index),
};

/// The indices of the segments in order, with each joint once. A segment that does not lead to the next is left out.
fn indices(segments: Value<'_>) -> impl Iterator<Item = Value<'_>> + Clone {
    let followers = segments.items().skip(1).map(Some).chain([None]);
    segments.items().zip(followers).flat_map(|(own, next)| {
        let size = own.size().unwrap_or(0);
        let joins = |next: Value| own.items().last().map(Value::integer) == Some(next.at(0).integer());
        own.items().take(next.map_or(size, |next| if joins(next) { size - 1 } else { 0 }))
    })
}

fn first_close_pair(
    mut points: impl Iterator<Item = (i64, DVec3)>,
    reach: f64,
) -> Option<(i64, i64, DVec3, f64)> {
    let mut last = points.next()?;
    points.find_map(|next| {
        let before = std::mem::replace(&mut last, next);
        (before.1.distance(next.1) < reach).then_some((before.0, next.0, next.1, reach))
    })
}

fn repeated_index<'m>(curve: Entity<'m>, context: &Context<'m>) -> Option<Violation<'m>> {
    let (list, segments) = (curve.get(Attr::Points), curve.get(Attr::Segments));
    let (points, has_segments) = (context.cache::<Points>().list(list.entity()?)?, segments.exists()?);
    let (first, second, point, reach) = Precisions::of(context).find(curve, |reach| match has_segments {
        true => first_close_pair(
            indices(segments).filter_map(|index| index.integer().zip(indexed(&points, index))),
            reach,
        ),
        false => first_close_pair((1..).zip(points.iter().copied()), reach),
    })?;
    let row = list.get(Attr::CoordList).at(second as usize - 1);
    let place = shown(&point.to_array()[..row.size()?.min(3)]);
    let message = format!(
        "{curve} goes from point {first} to point {second}, which coincide at {place}, within the precision {reach:?}"
    );
    Some(
        Violation::at(if has_segments { segments } else { list }, message)
            .cause(row, "the later point")
            .help("leave one of the two out"),
    )
}

static STRAIGHT_ARC: Rule = Rule {
    code: "bsi/GEM113",
    traits: agreement("straight-arc", SINCE_IFC4),
    doc: Doc {
        summary: "The three points of an arc in an indexed curve do not lie on one line.",
        why: "No circle goes through them. The service measures from a wrong line, which runs from the first point in \
              the direction of the last point's position, so it misses some straight arcs and rejects some sound ones.",
        wrong: "#1=IFCCARTESIANPOINTLIST2D(((0.,0.),(2.,0.),(4.,0.)));\n#2=IFCINDEXEDPOLYCURVE(#1,(IFCARCINDEX((1,2,3))),$);",
        right: "#1=IFCCARTESIANPOINTLIST2D(((0.,0.),(2.,1.),(4.,0.)));\n#2=IFCINDEXEDPOLYCURVE(#1,(IFCARCINDEX((1,2,3))),$);",
    },
    check: Check::Each(Ty::IfcIndexedPolyCurve, straight_arc),
};

fn straight_arc<'m>(curve: Entity<'m>, context: &Context<'m>) -> Option<Violation<'m>> {
    let arcs = curve
        .get(Attr::Segments)
        .items()
        .filter(|it| it.is_a(Ty::IfcArcIndex) == Some(true) && it.size() == Some(3));
    arcs.clone().next()?;
    let points = context.cache::<Points>().list(curve.get(Attr::Points).entity()?)?;
    // How far the middle point is from the chord, and from the line that the service takes for it.
    let distances = arcs.filter_map(|arc| {
        let [a, b, c] = [0, 1, 2].map(|at| indexed(&points, arc.at(at)));
        let (a, b, c) = (a?, b?, c?);
        let from_line = |along: DVec3| along.try_normalize().map(|along| along.cross(b - a).length());
        Some((arc, from_line(c - a).unwrap_or(0.0), from_line(c).unwrap_or(f64::MAX)))
    });
    let (arc, is_straight, is_seen) = Precisions::of(context).find(curve, |reach| {
        let mut verdicts = distances.clone().map(|(arc, own, seen)| (arc, own < reach, seen < reach));
        verdicts.clone().find(|verdict| verdict.1).or_else(|| verdicts.find(|verdict| verdict.2))
    })?;
    Some(if is_straight {
        Violation::at(arc, format!("the points {arc} of an arc of {curve} lie on one line"))
            .overlooked_if(!is_seen)
            .help(worded!("write it as an {}, or a whole circle as two arcs", Keyword(Ty::IfcLineIndex)))
    } else {
        Violation::at(arc, format!("the service takes the arc {arc} of {curve} for straight"))
            .too_strict()
            .help("choose another middle point on the same arc, if the service must accept the file")
    })
}
