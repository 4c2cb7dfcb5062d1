//! The segments of composite, gradient and segmented reference curves.

use foldhash::HashSet;
use loadcheck_diagnostics::{Doc, counted};
use loadcheck_engine::{Check, Context, Rule, Violation};
use loadcheck_model::{Entity, Keyword, Value, worded};
use loadcheck_schema::{Attr, Item, Ty};

use super::examples::{alignment, axis, shape};
use super::layouts::NO_LENGTH;
use super::parts::{CURVES, reachable_curves};
use crate::reading::{is_countable, is_written, items, links, measure, representations, target, typed};
use crate::verdict::{IFC4X3, agreement, blame};

pub const RULES: &[&Rule] = &[&PRODUCT_KINDS, &ALIGNMENT_KINDS, &MEASURE_TYPES, &END_SEGMENT];

macro_rules! two_segments {
    ($product:expr, $second:literal) => {
        concat!(
            $product,
            shape!("'Axis','Curve2D'", "#4"),
            "#4=IFCCOMPOSITECURVE((#5,#6),.F.);\n",
            "#5=IFCCURVESEGMENT(.CONTINUOUS.,#92,IFCLENGTHMEASURE(0.),IFCLENGTHMEASURE(80.),#7);\n#6=",
            $second,
        )
    };
}

static PRODUCT_KINDS: Rule = Rule {
    code: "bsi/GEM011",
    traits: agreement("curve-segment-kinds", IFC4X3),
    doc: Doc {
        summary: "The segments of a product's composite curve are all of one entity, and those of a gradient or \
                  segmented reference curve are IfcCurveSegment.",
        why: "An IfcCurveSegment is cut from its parent curve and placed, while an IfcCompositeCurveSegment is taken \
              whole. Programs cannot measure along a mixture.",
        wrong: two_segments!(
            "#1=IFCKERB('guid',$,$,$,$,#90,#2,$,$);\n",
            "IFCCOMPOSITECURVESEGMENT(.DISCONTINUOUS.,.T.,#8);"
        ),
        right: two_segments!(
            "#1=IFCKERB('guid',$,$,$,$,#90,#2,$,$);\n",
            "IFCCURVESEGMENT(.DISCONTINUOUS.,#93,IFCLENGTHMEASURE(0.),IFCLENGTHMEASURE(0.),#7);"
        ),
    },
    check: Check::Chosen(
        |layout| layout.is_a(Ty::IfcProduct) && !layout.is_a(Ty::IfcAlignment),
        |product, context, found| {
            found.extend(items(product).filter_map(|(_, item)| odd_segment(product, item, context)))
        },
    ),
};

static ALIGNMENT_KINDS: Rule = Rule {
    code: "bsi/ALS011",
    traits: agreement("alignment-segment-kinds", IFC4X3),
    doc: Doc {
        summary: "The segments of an alignment's composite curve are all of one entity, and those of a gradient or \
                  segmented reference curve are IfcCurveSegment.",
        why: "Programs cannot measure stations along a mixture. The composite curve directly under a gradient or \
              segmented reference curve is checked too.",
        wrong: two_segments!(alignment!(), "IFCCOMPOSITECURVESEGMENT(.DISCONTINUOUS.,.T.,#8);"),
        right: two_segments!(
            alignment!(),
            "IFCCURVESEGMENT(.DISCONTINUOUS.,#93,IFCLENGTHMEASURE(0.),IFCLENGTHMEASURE(0.),#7);"
        ),
    },
    check: Check::Every(Ty::IfcAlignment, |alignment, context, found| {
        let own = items(alignment).map(|(_, item)| item);
        let bases = own.clone().filter_map(|item| target(item.maybe(Attr::BaseCurve)));
        let mut seen = HashSet::default();
        let curves = own
            .chain(bases.filter(|base| base.ty() == Ty::IfcCompositeCurve))
            .filter(|curve| seen.insert(curve.index()));
        found.extend(curves.filter_map(|curve| odd_segment(alignment, curve, context)));
    }),
};

fn odd_segment<'m>(product: Entity<'m>, curve: Entity<'m>, context: &Context<'m>) -> Option<Violation<'m>> {
    let list = CURVES.contains(&curve.ty()).then(|| curve.get(Attr::Segments))?;
    let wanted =
        if curve.ty() == Ty::IfcCompositeCurve { links(list).next()?.1.ty() } else { Ty::IfcCurveSegment };
    let at =
        context.find(list, "odd segment", |segment| target(segment).is_some_and(|it| it.ty() != wanted))?;
    let violation =
        blame(product, at, format!("{curve} of {product} has the segment {at} where an {wanted} belongs"));
    Some(violation.help("write every segment of the curve as an IfcCurveSegment"))
}

static MEASURE_TYPES: Rule = Rule {
    code: "bsi/ALS012",
    traits: agreement("segment-measure-types", IFC4X3),
    doc: Doc {
        summary: "The start and the length of each curve segment of an alignment are of the type IfcLengthMeasure.",
        why: "A parameter means something else on each kind of parent curve, and programs do not agree on what. A \
              curve that several alignments share is reported on the first.",
        wrong: concat!(alignment!(), axis!(".DISCONTINUOUS.", "IFCPARAMETERVALUE(80.)")),
        right: concat!(alignment!(), axis!(".DISCONTINUOUS.", "IFCLENGTHMEASURE(80.)")),
    },
    check: Check::Whole(|context, found| {
        let mut seen = HashSet::default();
        for alignment in context.model.instances(Ty::IfcAlignment) {
            let curves = representations(alignment).flat_map(|it| reachable_curves(it, &mut seen));
            found.extend(curves.filter_map(|curve| other_measure(alignment, curve)));
        }
    }),
};

fn other_measure<'m>(alignment: Entity<'m>, curve: Entity<'m>) -> Option<Violation<'m>> {
    let measures = links(curve.get(Attr::Segments))
        .flat_map(|(_, it)| [Attr::SegmentStart, Attr::SegmentLength].map(|name| it.maybe(name)));
    let is_length = |value: Value| value.layout().is_some_and(|layout| layout.ty == Ty::IfcLengthMeasure);
    let mut wrong = measures.filter(|&value| is_written(value) && !is_length(value));
    let first = wrong.next()?;
    let others = match wrong.count() {
        0 => String::new(),
        count => format!(", like {} of the curve", counted(count, "other value")),
    };
    let message = format!(
        "{} in {curve} of {alignment} is {} instead of a length{others}",
        first.attribute(),
        typed(first)
    );
    Some(
        blame(alignment, first, message)
            .help(worded!("write the distance along the parent curve as {}", Keyword(Ty::IfcLengthMeasure))),
    )
}

static END_SEGMENT: Rule = Rule {
    code: "bsi/ALS015",
    traits: agreement("curve-end-segment", IFC4X3),
    doc: Doc {
        summary: "The last segment of an alignment's curve has the length zero and the Transition DISCONTINUOUS.",
        why: "A segment states only where it starts. The closing one states where the curve ends, and that nothing \
              follows.",
        wrong: concat!(alignment!(), axis!(".DISCONTINUOUS.", "IFCLENGTHMEASURE(80.)")),
        right: concat!(alignment!(), axis!(".DISCONTINUOUS.", "IFCLENGTHMEASURE(0.)")),
    },
    check: Check::Every(Ty::IfcAlignment, |alignment, _, found| {
        found.extend(items(alignment).filter_map(|(_, curve)| open_end(alignment, curve)));
    }),
};

fn open_end<'m>(alignment: Entity<'m>, curve: Entity<'m>) -> Option<Violation<'m>> {
    let list = curve.maybe(Attr::Segments);
    let (_, last) = links(list).last().filter(|_| is_countable(list))?;
    let (length, transition) = (last.maybe(Attr::SegmentLength), last.maybe(Attr::Transition));
    let say = |value: Value<'m>, wanted| {
        let name = value.attribute();
        blame(
            alignment,
            value,
            format!("{curve} of {alignment} ends in a segment whose {name} is {value} instead of {wanted}"),
        )
    };
    if measure(length).is_some_and(|length| length.abs() > NO_LENGTH) {
        return Some(
            say(length, "zero")
                .help("add a DISCONTINUOUS segment of length 0. that starts where this one ends"),
        );
    }
    (transition.item()? != Item::DISCONTINUOUS)
        .then(|| say(transition, "DISCONTINUOUS").help(worded!("write {} here", Item::DISCONTINUOUS)))
}
