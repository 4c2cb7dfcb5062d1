//! Annotation occurrences and symbols, which IFC2X3 alone has.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Where, WhereRule};
use loadcheck_schema::{Attr, Ty};

use crate::require::{among, one_of};

pub(crate) const RULES: &[&WhereRule] = &[
    &OCCURRENCE_SHOWS_ITS_KIND,
    &ANNOTATED_ITEM_HAS_A_SURFACE,
    &DIMENSION_SYMBOL_IS_KNOWN,
    &POINT_MARKER_IS_KNOWN,
    &TERMINATOR_IS_KNOWN,
];

static OCCURRENCE_SHOWS_ITS_KIND: WhereRule = WhereRule {
    codes: &[
        "IfcAnnotationCurveOccurrence.WR31",
        "IfcAnnotationFillAreaOccurrence.WR31",
        "IfcAnnotationSurfaceOccurrence.WR31",
        "IfcAnnotationSymbolOccurrence.WR31",
        "IfcAnnotationTextOccurrence.WR31",
    ],
    doc: Doc {
        summary: "The Item of an annotation occurrence is the curve, fill area, surface, symbol or text \
                  that its entity names.",
        why: "Its styles suit that kind of item only.",
        wrong: "#1=IFCPOLYLINE((#7,#8));\n\
                #2=IFCANNOTATIONTEXTOCCURRENCE(#1,(#9),$);",
        right: "#1=IFCPOLYLINE((#7,#8));\n\
                #2=IFCANNOTATIONCURVEOCCURRENCE(#1,(#9),$);",
    },
    check: Where::Family(|occurrence, declarer| {
        let allowed: &[Ty] = match declarer {
            Ty::IfcAnnotationCurveOccurrence => &[Ty::IfcCurve],
            Ty::IfcAnnotationFillAreaOccurrence => &[Ty::IfcAnnotationFillArea],
            Ty::IfcAnnotationSymbolOccurrence => &[Ty::IfcDefinedSymbol],
            Ty::IfcAnnotationTextOccurrence => &[Ty::IfcTextLiteral],
            _ => &[
                Ty::IfcSurface,
                Ty::IfcFaceBasedSurfaceModel,
                Ty::IfcShellBasedSurfaceModel,
                Ty::IfcSolidModel,
            ],
        };
        let item = Some(occurrence.get(Attr::Item)).filter(|item| !item.is_unset())?;
        one_of(item, allowed, "use the occurrence that suits the item, or a plain IfcStyledItem")
    }),
};

static ANNOTATED_ITEM_HAS_A_SURFACE: WhereRule = WhereRule {
    codes: &["IfcAnnotationSurface.WR01"],
    doc: Doc {
        summary: "The Item of an annotation surface is a surface, a surface model or a solid.",
        why: "A texture needs an area to lie on.",
        wrong: "#1=IFCPOLYLINE((#8,#9));\n\
                #2=IFCANNOTATIONSURFACE(#1,$);",
        right: "#1=IFCPLANE(#9);\n\
                #2=IFCANNOTATIONSURFACE(#1,$);",
    },
    check: Where::Entity(|annotation, _| {
        let allowed = [
            Ty::IfcSurface,
            Ty::IfcShellBasedSurfaceModel,
            Ty::IfcFaceBasedSurfaceModel,
            Ty::IfcSolidModel,
            Ty::IfcBooleanResult,
            Ty::IfcCsgPrimitive3D,
        ];
        one_of(annotation.get(Attr::Item), &allowed, "refer to the surface or solid that carries the texture")
    }),
};

static DIMENSION_SYMBOL_IS_KNOWN: WhereRule = WhereRule {
    codes: &["IfcPreDefinedDimensionSymbol.WR31"],
    doc: Doc {
        summary: "A predefined dimension symbol has one of twelve names, such as 'diameter' or 'radius'.",
        why: "The name alone defines the symbol. Any other is an IfcExternallyDefinedSymbol.",
        wrong: "#1=IFCPREDEFINEDDIMENSIONSYMBOL('dia');",
        right: "#1=IFCPREDEFINEDDIMENSIONSYMBOL('diameter');",
    },
    check: Where::Entity(|symbol, _| {
        const NAMES: &[&str] = &[
            "arc length",
            "conical taper",
            "counterbore",
            "countersink",
            "depth",
            "diameter",
            "plus minus",
            "radius",
            "slope",
            "spherical diameter",
            "spherical radius",
            "square",
        ];
        among(symbol.get(Attr::Name), NAMES)
    }),
};

static POINT_MARKER_IS_KNOWN: WhereRule = WhereRule {
    codes: &["IfcPreDefinedPointMarkerSymbol.WR31"],
    doc: Doc {
        summary: "A predefined point marker has one of seven names, such as 'dot' or 'plus'.",
        why: "The name alone defines the marker. Any other is an IfcExternallyDefinedSymbol.",
        wrong: "#1=IFCPREDEFINEDPOINTMARKERSYMBOL('cross');",
        right: "#1=IFCPREDEFINEDPOINTMARKERSYMBOL('x');",
    },
    check: Where::Entity(|symbol, _| {
        among(symbol.get(Attr::Name), &["asterisk", "circle", "dot", "plus", "square", "triangle", "x"])
    }),
};

static TERMINATOR_IS_KNOWN: WhereRule = WhereRule {
    codes: &["IfcPreDefinedTerminatorSymbol.WR31"],
    doc: Doc {
        summary: "A predefined terminator has one of eleven names, such as 'filled arrow' or 'slash'.",
        why: "The name alone defines the terminator. Any other is an IfcExternallyDefinedSymbol.",
        wrong: "#1=IFCPREDEFINEDTERMINATORSYMBOL('arrow');",
        right: "#1=IFCPREDEFINEDTERMINATORSYMBOL('open arrow');",
    },
    check: Where::Entity(|symbol, _| {
        const NAMES: &[&str] = &[
            "blanked arrow",
            "blanked box",
            "blanked dot",
            "dimension origin",
            "filled arrow",
            "filled box",
            "filled dot",
            "integral symbol",
            "open arrow",
            "slash",
            "unfilled arrow",
        ];
        among(symbol.get(Attr::Name), NAMES)
    }),
};
