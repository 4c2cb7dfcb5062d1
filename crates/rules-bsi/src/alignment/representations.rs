//! The labels and items that an alignment, a layout and a segment are shown with.

use loadcheck_diagnostics::{Doc, counted, listing};
use loadcheck_engine::{Check, Rule, Violation};
use loadcheck_model::{Entity, Value};
use loadcheck_schema::Attr::{RepresentationIdentifier, RepresentationType};
use loadcheck_schema::{Attr, Ty};

use super::examples::{alignment, shape};
use super::parts::places;
use crate::labels::{is_outside, wrong_label};
use crate::reading::{Link, is_text, items_of, representations};
use crate::verdict::{IFC4X3, Verdict, agreement, blame};

pub const RULES: &[&Rule] = &[&SEGMENT, &ALIGNMENT, &HORIZONTAL, &VERTICAL, &CANT, &ITEM_COUNT];

macro_rules! shown {
    ($product:literal, $labels:literal, $items:literal) => {
        concat!("#1=", $product, ";\n", shape!($labels, $items))
    };
}

const SHOWN_SEGMENT: &str = shown!("IFCALIGNMENTSEGMENT('guid',$,$,$,$,#90,#2,#9)", "'Axis','Segment'", "#4");

static SEGMENT: Rule = Rule {
    code: "bsi/ALS004",
    traits: agreement("segment-representation", IFC4X3),
    doc: Doc {
        summary: "An alignment segment is shown as an 'Axis' of the type 'Segment', with curve segments as its items.",
        why: "Programs look for a segment's geometry under these labels only.",
        wrong: shown!("IFCALIGNMENTSEGMENT('guid',$,$,$,$,#90,#2,#9)", "'Axis','Curve2D'", "#4"),
        right: SHOWN_SEGMENT,
    },
    check: Check::Every(Ty::IfcAlignmentSegment, |segment, _, found| {
        axis(segment, "Segment", &[Ty::IfcCurveSegment], differs, found)
    }),
};

static HORIZONTAL: Rule = Rule {
    code: "bsi/ALS006",
    traits: agreement("horizontal-representation", IFC4X3),
    doc: Doc {
        summary: "A horizontal layout is shown as an 'Axis' of the type 'Curve2D', by a composite curve, an indexed \
                  curve or a polyline.",
        why: "The layout lies in plan, and programs look for its curve under these labels only.",
        wrong: shown!("IFCALIGNMENTHORIZONTAL('guid',$,$,$,$,#90,#2)", "'FootPrint','Curve2D'", "#4"),
        right: shown!("IFCALIGNMENTHORIZONTAL('guid',$,$,$,$,#90,#2)", "'Axis','Curve2D'", "#4"),
    },
    check: Check::Every(Ty::IfcAlignmentHorizontal, |layout, _, found| {
        axis(
            layout,
            "Curve2D",
            &[Ty::IfcCompositeCurve, Ty::IfcIndexedPolyCurve, Ty::IfcPolyline],
            differs,
            found,
        )
    }),
};

static VERTICAL: Rule = Rule {
    code: "bsi/ALS007",
    traits: agreement("vertical-representation", IFC4X3),
    doc: Doc {
        summary: "A vertical layout is shown as an 'Axis' of the type 'Curve3D', by a gradient curve.",
        why: "Only a gradient curve puts the heights on the curve in plan. The letter case of the labels does not \
              count here, and unset ones pass.",
        wrong: shown!("IFCALIGNMENTVERTICAL('guid',$,$,$,$,#90,#2)", "'Axis','Curve2D'", "#4"),
        right: shown!("IFCALIGNMENTVERTICAL('guid',$,$,$,$,#90,#2)", "'Axis','Curve3D'", "#4"),
    },
    check: Check::Every(Ty::IfcAlignmentVertical, |layout, _, found| {
        axis(layout, "Curve3D", &[Ty::IfcGradientCurve], differs_in_any_case, found)
    }),
};

static CANT: Rule = Rule {
    code: "bsi/ALS008",
    traits: agreement("cant-representation", IFC4X3),
    doc: Doc {
        summary: "A cant layout is shown as an 'Axis' of the type 'Curve3D', by a segmented reference curve.",
        why: "No other curve can tilt the track. The letter case of the labels does not count here, and unset ones pass.",
        wrong: shown!("IFCALIGNMENTCANT('guid',$,$,$,$,#90,#2,1.5)", "'Body','Curve3D'", "#4"),
        right: shown!("IFCALIGNMENTCANT('guid',$,$,$,$,#90,#2,1.5)", "'Axis','Curve3D'", "#4"),
    },
    check: Check::Every(Ty::IfcAlignmentCant, |layout, _, found| {
        axis(layout, "Curve3D", &[Ty::IfcSegmentedReferenceCurve], differs_in_any_case, found)
    }),
};

fn differs(label: Value, wanted: &str) -> bool {
    is_outside(label, &[wanted])
}

fn differs_in_any_case(label: Value, wanted: &str) -> bool {
    label.string().is_some_and(|text| !text.eq_ignore_ascii_case(wanted))
}

fn axis<'m>(
    product: Entity<'m>,
    kind: &str,
    curves: &[Ty],
    is_wrong: fn(Value, &str) -> bool,
    found: &mut Vec<Violation<'m>>,
) {
    for representation in representations(product) {
        for (name, wanted) in [(RepresentationIdentifier, "Axis"), (RepresentationType, kind)] {
            let label = representation.get(name);
            found.extend(is_wrong(label, wanted).then(|| wrong_label(product, label, &[wanted])));
        }
        let strangers = items_of(representation).filter(|(_, item)| !curves.contains(&item.ty()));
        found.extend(strangers.map(|item| wrong_item(product, item, curves)));
    }
}

fn wrong_item<'m>(product: Entity<'m>, (at, item): Link<'m>, curves: &[Ty]) -> Violation<'m> {
    blame(product, at, format!("{product} is shown by {item}, which is not a curve for it"))
        .help(format!("show it by an {}", listing(curves, "or")))
}

static ALIGNMENT: Rule = Rule {
    code: "bsi/ALS005",
    traits: agreement("alignment-representation", IFC4X3),
    doc: Doc {
        summary: "An alignment is shown as a 'FootPrint' of the type 'Curve2D' or as an 'Axis', by a curve for \
                  alignments whose dimensions fit the type.",
        why: "Those curves are the composite, gradient, segmented reference and offset curves, and the polyline. \
              The service means to allow an IfcIndexedPolyCurve too, but rejects it by a slip.",
        wrong: concat!(alignment!(), shape!("'Axis','Curve3D'", "#4"), "#4=IFCCOMPOSITECURVE((#6),.F.);"),
        right: concat!(alignment!(), shape!("'Axis','Curve2D'", "#4"), "#4=IFCCOMPOSITECURVE((#6),.F.);"),
    },
    check: Check::Every(Ty::IfcAlignment, |alignment, _, found| {
        representations(alignment).for_each(|representation| of_alignment(alignment, representation, found));
    }),
};

fn of_alignment<'m>(alignment: Entity<'m>, representation: Entity<'m>, found: &mut Vec<Violation<'m>>) {
    use Ty::*;
    const CURVES: &[Ty] = &[
        IfcCompositeCurve,
        IfcGradientCurve,
        IfcSegmentedReferenceCurve,
        IfcPolyline,
        IfcOffsetCurveByDistances,
    ];
    let (identifier, kind) =
        (representation.get(RepresentationIdentifier), representation.get(RepresentationType));
    if is_outside(identifier, &["Axis", "FootPrint"]) {
        found.push(wrong_label(alignment, identifier, &["Axis", "FootPrint"]));
    } else if is_text(identifier, "FootPrint") && differs(kind, "Curve2D") {
        found.push(wrong_label(alignment, kind, &["Curve2D"]));
    }
    for (at, item) in items_of(representation) {
        let is_axis_of = |wrong| is_text(identifier, "Axis") && is_text(kind, wrong);
        let mislabelled = |wanted| {
            let violation = wrong_label(alignment, kind, &[wanted]).cause(at, format!("an {}", item.ty()));
            violation.same_as(&["IfcShapeRepresentation.CorrectItemsForType"], representation)
        };
        found.push(match item.ty() {
            IfcGradientCurve | IfcSegmentedReferenceCurve if is_axis_of("Curve2D") => mislabelled("Curve3D"),
            IfcCompositeCurve if is_axis_of("Curve3D") => mislabelled("Curve2D"),
            IfcIndexedPolyCurve => blame(alignment, at, format!("{alignment} is shown by {item}"))
                .too_strict()
                .help("use an IfcPolyline or an IfcCompositeCurve, if the service must accept the file"),
            ty if CURVES.contains(&ty) => continue,
            _ => wrong_item(alignment, (at, item), CURVES),
        });
    }
}

static ITEM_COUNT: Rule = Rule {
    code: "bsi/ALS010",
    traits: agreement("segment-item-count", IFC4X3),
    doc: Doc {
        summary: "Each representation of an alignment segment has one item, or two for a Helmert curve.",
        why: "A design segment is one piece of curve. A Helmert curve alone is drawn as two halves.",
        wrong: shown!("IFCALIGNMENTSEGMENT('guid',$,$,$,$,#90,#2,#9)", "'Axis','Segment'", "#4,#5,#6"),
        right: SHOWN_SEGMENT,
    },
    check: Check::Every(Ty::IfcAlignmentSegment, |segment, _, found| {
        let wanted = places(segment);
        // Design parameters that cannot be read may be those of a Helmert curve.
        let is_certain = !segment.get(Attr::DesignParameters).is_unknown();
        for list in representations(segment).map(|representation| representation.get(Attr::Items)) {
            found.extend(list.size().filter(|&count| count != wanted && (is_certain || count > 2)).map(
                |count| {
                    blame(
                        segment,
                        list,
                        format!("{segment} is shown by {} instead of {wanted}", counted(count, "item")),
                    )
                    .help("show a Helmert curve by two curve segments, and any other segment by one")
                },
            ));
        }
    }),
};
