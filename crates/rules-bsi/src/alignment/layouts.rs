//! The segments of a layout.

use loadcheck_diagnostics::{Doc, rounded};
use loadcheck_engine::{Check, Rule, ToldApartBy, Violation};
use loadcheck_model::{Entity, WRITE_UNSET, worded};
use loadcheck_schema::{Attr, Item, Ty};

use super::examples::{horizontal, segment, vertical};
use super::parts::{PARAMETERS, is_layout, knows_nested, layout_number, parameters};
use crate::reading::{is_written, link, nested, parts};
use crate::verdict::{IFC4X3, agreement, blame};

pub const RULES: &[&Rule] = &[&PART_TYPES, &VERTICAL_RADIUS, &END_SEGMENT];

/// A length up to this is none.
pub const NO_LENGTH: f64 = 1e-12;

static PART_TYPES: Rule = Rule {
    code: "bsi/ALB002",
    traits: agreement("alignment-part-types", IFC4X3).told_apart_by(ToldApartBy::Member),
    doc: Doc {
        summary: "An alignment aggregates only alignments, and a layout nests only segments with design parameters of \
                  its own kind.",
        why: "A program walks a layout segment by segment, and cannot read a gradient as a curve in plan.",
        wrong: concat!(
            horizontal!(),
            segment!("#10", "IFCALIGNMENTVERTICALSEGMENT($,$,0.,0.,5.,0.,0.,$,.CONSTANTGRADIENT.)")
        ),
        right: concat!(
            vertical!(),
            segment!("#20", "IFCALIGNMENTVERTICALSEGMENT($,$,0.,0.,5.,0.,0.,$,.CONSTANTGRADIENT.)")
        ),
    },
    check: Check::Chosen(
        |layout| is_layout(layout) || layout.is_a(Ty::IfcAlignment),
        |whole, _, found| match layout_number(whole) {
            Some(number) => wrong_segments(whole, PARAMETERS[number], found),
            None => {
                found
                    .extend(parts(whole).filter(|(_, part)| !part.is_a(Ty::IfcAlignment)).map(|(at, part)| {
                    blame(whole, at, format!("{whole} aggregates {part}, which is not an alignment")).help(
                        "nest layouts and referents with IfcRelNests, and aggregate only child alignments",
                    )
                }))
            }
        },
    ),
};

fn wrong_segments<'m>(layout: Entity<'m>, wanted: Ty, found: &mut Vec<Violation<'m>>) {
    for (at, segment) in nested(layout) {
        if !segment.is_a(Ty::IfcAlignmentSegment) {
            let violation =
                blame(layout, at, format!("{layout} nests {segment}, which is not an IfcAlignmentSegment"));
            found.push(
                violation
                    .help("nest only segments in a layout, and the layouts side by side in the alignment"),
            );
        } else if let Some((cause, design)) =
            link(segment.get(Attr::DesignParameters)).filter(|(_, it)| it.ty() != wanted)
        {
            let violation = blame(
                layout,
                at,
                format!("{layout} nests {segment}, which has {design} instead of an {wanted}"),
            );
            found.push(
                violation.cause(cause, "DesignParameters").help("nest the segment in the layout of its kind"),
            );
        }
    }
}

static VERTICAL_RADIUS: Rule = Rule {
    code: "bsi/ALB012",
    traits: agreement("vertical-radius", IFC4X3),
    doc: Doc {
        summary: "Only a circular or parabolic vertical segment has a radius, and a parabola's is its length divided \
                  by its change of gradient.",
        why: "A radius that disagrees with the gradients gives two different profiles, depending on which a program \
              uses. The sign counts, and the two may differ by 0.001 length units.",
        wrong: concat!(
            vertical!(),
            segment!("#20", "IFCALIGNMENTVERTICALSEGMENT($,$,0.,100.,5.,0.02,0.,5000.,.PARABOLICARC.)")
        ),
        right: concat!(
            vertical!(),
            segment!("#20", "IFCALIGNMENTVERTICALSEGMENT($,$,0.,100.,5.,0.02,0.,-5000.,.PARABOLICARC.)")
        ),
    },
    check: Check::Every(Ty::IfcAlignmentVertical, |layout, _, found| {
        let designs = nested(layout).filter_map(|(_, segment)| parameters(segment));
        found.extend(
            designs
                .filter(|it| it.is_a(Ty::IfcAlignmentVerticalSegment))
                .filter_map(|it| wrong_radius(layout, it)),
        );
    }),
};

fn wrong_radius<'m>(layout: Entity<'m>, design: Entity<'m>) -> Option<Violation<'m>> {
    let (radius, number) = (design.get(Attr::RadiusOfCurvature), |name| design.get(name).number());
    let say = |fault: String| blame(layout, radius, format!("{design} of {layout} {fault}"));
    match design.get(Attr::PredefinedType).item()? {
        Item::CIRCULARARC => None,
        Item::PARABOLICARC => {
            let change = number(Attr::EndGradient)? - number(Attr::StartGradient)?;
            if change == 0.0 {
                let violation =
                    say("is a PARABOLICARC whose gradient does not change, so no radius fits".into());
                return Some(violation.help("make it a CONSTANTGRADIENT without a radius"));
            }
            let wanted = number(Attr::HorizontalLength)? / change;
            ((radius.number()? - wanted).abs() > 1e-3).then(|| {
                say(format!(
                    "has the radius {radius}, but its length and gradients give {:?}",
                    rounded(wanted)
                ))
                .help(format!("if the length and the gradients are right, write {wanted:?}"))
            })
        }
        kind => is_written(radius).then(|| {
            say(format!("is a {kind}, but has the radius {radius}")).help(worded!("{} here", WRITE_UNSET))
        }),
    }
}

static END_SEGMENT: Rule = Rule {
    code: "bsi/ALB015",
    traits: agreement("layout-end-segment", IFC4X3),
    doc: Doc {
        summary: "The last segment of a layout has the length zero.",
        why: "A segment states only where it starts. The closing one states where the layout ends, so that a program \
              can check its own result.",
        wrong: concat!(
            horizontal!(),
            segment!("#10", "IFCALIGNMENTHORIZONTALSEGMENT($,$,#9,0.,0.,0.,80.,$,.LINE.)")
        ),
        right: concat!(
            horizontal!(),
            segment!("#10", "IFCALIGNMENTHORIZONTALSEGMENT($,$,#9,0.,0.,0.,0.,$,.LINE.)")
        ),
    },
    check: Check::Chosen(is_layout, |layout, _, found| found.extend(long_end(layout))),
};

fn long_end(layout: Entity<'_>) -> Option<Violation<'_>> {
    let (_, last) = nested(layout).filter(|(_, it)| it.is_a(Ty::IfcAlignmentSegment)).last()?;
    let name =
        if layout.is_a(Ty::IfcAlignmentHorizontal) { Attr::SegmentLength } else { Attr::HorizontalLength };
    let length = parameters(last)?.maybe(name);
    (length.number()?.abs() > NO_LENGTH && knows_nested(layout)).then(|| {
        blame(layout, length, format!("the last segment of {layout} has the length {length} instead of zero"))
            .help("add a segment of length 0. that starts where this one ends")
    })
}
