//! Whether the layouts of an alignment and its curves say the same.

use loadcheck_diagnostics::{Doc, Site, counted, listing};
use loadcheck_engine::{Check, Rule, Violation};
use loadcheck_model::Entity;
use loadcheck_schema::{Attr, Item, Ty};

use super::examples::{alignment, axis, horizontal, segment, shape, vertical};
use super::parts::{
    count_layouts, curve_for, design_type, is_layout, knows_nested, layout_number, placed_segments,
};
use crate::reading::{
    is_countable, is_text, is_written, items, items_of, link, links, nested, parent, representations,
};
use crate::verdict::{IFC4X3, Verdict, agreement, blame};

pub const RULES: &[&Rule] = &[&CURVE_KINDS, &SEGMENT_COUNT, &SEGMENT_CURVES];

/// An alignment with a horizontal layout of one segment, and an axis of one straight segment.
macro_rules! laid_out {
    ($parameters:literal) => {
        concat!(
            alignment!(),
            axis!(".DISCONTINUOUS.", "IFCLENGTHMEASURE(80.)"),
            "#5=IFCRELNESTS('guid',$,$,$,#1,(#10));\n",
            horizontal!(),
            segment!("#10", $parameters)
        )
    };
}

const STRAIGHT: &str = laid_out!("IFCALIGNMENTHORIZONTALSEGMENT($,$,#9,0.,0.,0.,80.,$,.LINE.)");

static CURVE_KINDS: Rule = Rule {
    code: "bsi/ALB021",
    traits: agreement("layout-curve-agreement", IFC4X3),
    doc: Doc {
        summary: "An alignment's axis is a composite curve for a horizontal layout alone, a gradient curve with a \
                  vertical one, and a segmented reference curve with cant.",
        why: "Some programs read the layouts and others the curve. Each must find the heights and the cant that the \
              other has.",
        wrong: concat!(
            alignment!(),
            shape!("'Axis','Curve2D'", "#4"),
            "#4=IFCCOMPOSITECURVE((#6),.F.);\n#5=IFCRELNESTS('guid',$,$,$,#1,(#10,#20));\n",
            horizontal!(),
            vertical!()
        ),
        right: concat!(
            alignment!(),
            shape!("'Axis','Curve3D'", "#4"),
            "#4=IFCGRADIENTCURVE((#6),.F.,#7,$);\n#5=IFCRELNESTS('guid',$,$,$,#1,(#10,#20));\n",
            horizontal!(),
            vertical!()
        ),
    },
    check: Check::Every(Ty::IfcAlignment, |alignment, _, found| {
        let [horizontal, vertical, cant] = count_layouts(nested(alignment)).map(|count| count > 0);
        if !(horizontal || vertical || cant) || !knows_nested(alignment) {
            return;
        }
        for representation in representations(alignment) {
            let is_axis = is_text(representation.get(Attr::RepresentationIdentifier), "Axis");
            for (at, item) in items_of(representation) {
                let fault = match item.ty() {
                    Ty::IfcSegmentedReferenceCurve if !cant => "no cant layout",
                    Ty::IfcGradientCurve | Ty::IfcSegmentedReferenceCurve if !vertical => {
                        "no vertical layout"
                    }
                    Ty::IfcCompositeCurve if is_axis && vertical => "a vertical layout",
                    Ty::IfcCompositeCurve if is_axis && cant => "a cant layout",
                    Ty::IfcGradientCurve if cant => "a cant layout",
                    _ => continue,
                };
                let violation =
                    blame(alignment, at, format!("{alignment} is shown by {item}, but has {fault}"));
                found.push(
                    violation.help(
                        "export the curve that goes with its layouts; a curve in plan is a 'FootPrint'",
                    ),
                );
            }
        }
    }),
};

static SEGMENT_COUNT: Rule = Rule {
    code: "bsi/ALB022",
    traits: agreement("layout-segment-count", IFC4X3),
    doc: Doc {
        summary: "A layout has as many segments as the alignment's curve for it, with a Helmert curve counted twice.",
        why: "The segments of the two are matched by their order, so one that is missing shifts all after it.",
        wrong: laid_out!("IFCALIGNMENTHORIZONTALSEGMENT($,$,#9,0.,0.,300.,80.,$,.HELMERTCURVE.)"),
        right: STRAIGHT,
    },
    check: Check::Chosen(is_layout, |layout, _, found| {
        let alignment = parent(layout, Attr::Nests).filter(|(_, host)| host.is_a(Ty::IfcAlignment));
        found.extend(
            alignment.and_then(|(_, alignment)| other_count(layout, layout, curve_for(layout, alignment)?)),
        );
    }),
};

fn is_comparable(layout: Entity, curve: Entity) -> bool {
    knows_nested(layout) && is_countable(curve.get(Attr::Segments))
}

fn other_count<'m>(blamed: Entity<'m>, layout: Entity<'m>, curve: Entity<'m>) -> Option<Violation<'m>> {
    let list = curve.get(Attr::Segments);
    let (wanted, count) = (placed_segments(layout).count(), links(list).count());
    (wanted != count && is_comparable(layout, curve)).then(|| {
        blame(blamed, list, format!("{layout} calls for {}, but {curve} has {count}", counted(wanted, "curve segment")))
            .cause(layout, "the layout")
            .help("export one curve segment for each of the layout's, the closing one too, and two for a Helmert curve")
    })
}

static SEGMENT_CURVES: Rule = Rule {
    code: "bsi/ALB023",
    traits: agreement("layout-segment-curves", IFC4X3),
    doc: Doc {
        summary: "The ParentCurve of each curve segment is the kind of curve that its design parameters name.",
        why: "Otherwise the alignment that is drawn is not the one that was designed. The service means to check \
              this, but at present seems never to report it.",
        wrong: laid_out!("IFCALIGNMENTHORIZONTALSEGMENT($,$,#9,0.,300.,300.,80.,$,.CIRCULARARC.)"),
        right: STRAIGHT,
    },
    check: Check::Chosen(
        |layout| is_layout(layout) || layout.is_a(Ty::IfcAlignment) || layout.is_a(Ty::IfcAlignmentSegment),
        |product, _, found| {
            if product.is_a(Ty::IfcAlignmentSegment) {
                found.extend(items(product).filter_map(|(_, item)| wrong_parent(product, product, item)));
            } else if product.is_a(Ty::IfcAlignment) {
                nested(product).for_each(|(_, layout)| compare(product, layout, found));
            } else {
                compare(product, product, found);
            }
        },
    ),
};

/// Holds a layout against the curve that `product` has for it. What a segment or the layout shows itself is
/// left to them, so that it is reported once.
fn compare<'m>(product: Entity<'m>, layout: Entity<'m>, found: &mut Vec<Violation<'m>>) {
    let curve = layout_number(layout).and_then(|_| curve_for(layout, product));
    let is_left_to_layout = |curve| product != layout && curve_for(layout, layout) == Some(curve);
    let Some(curve) = curve.filter(|&curve| is_comparable(layout, curve) && !is_left_to_layout(curve)) else {
        return;
    };
    if let Some(violation) = other_count(product, layout, curve) {
        let counted_at = Site::Offset(curve.get(Attr::Segments).span().start);
        return found.push(violation.overlooked_if(true).restates(&["bsi/ALB022"], counted_at));
    }
    let pairs = placed_segments(layout).zip(links(curve.get(Attr::Segments)).map(|(_, shown)| shown));
    let is_left_to_segment = |segment: Entity, shown: Entity| {
        segment.is_a(Ty::IfcAlignmentSegment) && items(segment).any(|(_, own)| own.index() == shown.index())
    };
    let pairs = pairs.filter(|&(segment, shown)| !is_left_to_segment(segment, shown));
    found.extend(pairs.filter_map(|(segment, shown)| wrong_parent(product, segment, shown)));
}

fn parent_curves(kind: Item) -> &'static [Ty] {
    use Item::*;
    match kind {
        LINE => &[Ty::IfcLine, Ty::IfcPolyline],
        CONSTANTGRADIENT | CONSTANTCANT => &[Ty::IfcLine],
        CIRCULARARC => &[Ty::IfcCircle],
        CLOTHOID | LINEARTRANSITION => &[Ty::IfcClothoid],
        CUBIC | PARABOLICARC => &[Ty::IfcPolynomialCurve],
        HELMERTCURVE => &[Ty::IfcSecondOrderPolynomialSpiral],
        BLOSSCURVE => &[Ty::IfcThirdOrderPolynomialSpiral],
        VIENNESEBEND => &[Ty::IfcSeventhOrderPolynomialSpiral],
        COSINECURVE => &[Ty::IfcCosineSpiral],
        SINECURVE => &[Ty::IfcSineSpiral],
        _ => &[],
    }
}

fn wrong_parent<'m>(blamed: Entity<'m>, segment: Entity<'m>, shown: Entity<'m>) -> Option<Violation<'m>> {
    let (kind, (at, curve)) =
        (design_type(segment).filter(|&kind| is_written(kind))?, link(shown.maybe(Attr::ParentCurve))?);
    let wanted = kind.item().map_or(&[][..], parent_curves);
    (!wanted.contains(&curve.ty())).then(|| {
        let help = match wanted {
            [] => "choose a PredefinedType that the release has".to_owned(),
            _ => format!("show it by an {}, or correct the PredefinedType", listing(wanted, "or")),
        };
        let violation =
            blame(blamed, kind, format!("{segment} is designed as {kind}, but is shown by {curve}"));
        violation.overlooked_if(true).cause(at, "ParentCurve").help(help)
    })
}
