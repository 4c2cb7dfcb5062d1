//! Styles of items, curves and surfaces.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Where, WhereRule};
use loadcheck_model::{Typed, worded};
use loadcheck_schema::{Attr, Ty};

use crate::require::{among, any_given, at_most_one, exactly, none_of, not_negative, unfit};

pub(crate) const RULES: &[&WhereRule] = &[
    &ITEM_HAS_ONE_STYLE,
    &STYLE_IS_NOT_STYLED,
    &CURVE_STYLE_STYLES_SOMETHING,
    &CURVE_WIDTH_IS_A_LENGTH,
    &DASH_IS_NOT_NEGATIVE,
    &COLOUR_NAME_IS_KNOWN,
    &LINE_TYPE_IS_KNOWN,
    &SURFACE_HAS_ONE_SHADING,
    &SURFACE_HAS_ONE_LIGHTING,
    &SURFACE_HAS_ONE_REFRACTION,
    &SURFACE_HAS_ONE_TEXTURE_LIST,
    &SURFACE_HAS_ONE_EXTERNAL_STYLE,
];

static ITEM_HAS_ONE_STYLE: WhereRule = WhereRule {
    codes: &["IfcStyledItem.WR11"],
    doc: Doc {
        summary: "In IFC2X3, a styled item has exactly one style assignment.",
        why: "That one assignment lists all its styles.",
        wrong: "#1=IFCSTYLEDITEM(#7,(#8,#9),$);",
        right: "#1=IFCSTYLEDITEM(#7,(#8),$);",
    },
    check: Where::Entity(|styled, _| {
        exactly(styled.get(Attr::Styles), 1, "gather the styles in one IfcPresentationStyleAssignment")
    }),
};

static STYLE_IS_NOT_STYLED: WhereRule = WhereRule {
    codes: &["IfcStyledItem.WR12", "IfcStyledItem.ApplicableItem"],
    doc: Doc {
        summary: "A styled item does not style another styled item.",
        why: "A style shows only on geometry.",
        wrong: "#1=IFCSTYLEDITEM(#7,(#8),$);\n\
                #2=IFCSTYLEDITEM(#1,(#9),$);",
        right: "#2=IFCSTYLEDITEM(#7,(#9),$);",
    },
    check: Where::Entity(|styled, _| {
        none_of(styled.get(Attr::Item), &[Ty::IfcStyledItem], "refer to the geometry itself")
    }),
};

static CURVE_STYLE_STYLES_SOMETHING: WhereRule = WhereRule {
    codes: &["IfcCurveStyle.IdentifiableCurveStyle"],
    doc: Doc {
        summary: "A curve style has a font, a width or a colour.",
        why: "With none of them it changes nothing.",
        wrong: "#1=IFCCURVESTYLE('Grid',$,$,$,$);",
        right: "#1=IFCCURVESTYLE('Grid',$,$,#9,$);",
    },
    check: Where::Entity(|style, _| {
        any_given(style, &[Attr::CurveFont, Attr::CurveWidth, Attr::CurveColour])
    }),
};

static CURVE_WIDTH_IS_A_LENGTH: WhereRule = WhereRule {
    codes: &["IfcCurveStyle.WR11", "IfcCurveStyle.MeasureOfWidth"],
    doc: Doc {
        summary: "The width of a curve style is a positive length, or the words 'by layer'.",
        why: "A ratio has nothing to be a ratio of.",
        wrong: "#1=IFCCURVESTYLE('Grid',$,IFCLENGTHMEASURE(0.25),$,$);",
        right: "#1=IFCCURVESTYLE('Grid',$,IFCPOSITIVELENGTHMEASURE(0.25),$,$);",
    },
    check: Where::Entity(|style, _| {
        let width = style.get(Attr::CurveWidth);
        let is_by_layer = width.is_a(Ty::IfcDescriptiveMeasure)? && width.string()? == "by layer";
        (width.exists()? && !width.is_a(Ty::IfcPositiveLengthMeasure)? && !is_by_layer).then(|| {
            unfit(width, "it must be an IfcPositiveLengthMeasure, or 'by layer'").help(worded!(
                "write {} or {}",
                Typed(Ty::IfcPositiveLengthMeasure, "…"),
                Typed(Ty::IfcDescriptiveMeasure, "'by layer'")
            ))
        })
    }),
};

static DASH_IS_NOT_NEGATIVE: WhereRule = WhereRule {
    codes: &["IfcCurveStyleFontPattern.WR01", "IfcCurveStyleFontPattern.VisibleLengthGreaterEqualZero"],
    doc: Doc {
        summary: "The visible part of a dash pattern has a length of 0 or more.",
        why: "A length of 0 is a dot. The gap has an attribute of its own, and is not written with a sign \
              as in some CAD formats.",
        wrong: "#1=IFCCURVESTYLEFONTPATTERN(-2.,1.);",
        right: "#1=IFCCURVESTYLEFONTPATTERN(2.,1.);",
    },
    check: Where::Entity(|pattern, _| {
        not_negative(pattern.get(Attr::VisibleSegmentLength), "the length of a dash")
    }),
};

static COLOUR_NAME_IS_KNOWN: WhereRule = WhereRule {
    codes: &["IfcDraughtingPreDefinedColour.WR31", "IfcDraughtingPreDefinedColour.PreDefinedColourNames"],
    doc: Doc {
        summary: "A predefined colour is one of eight basic colours, or 'by layer'.",
        why: "The standard defines no other names. Any other colour is an IfcColourRgb.",
        wrong: "#1=IFCDRAUGHTINGPREDEFINEDCOLOUR('Red');",
        right: "#1=IFCDRAUGHTINGPREDEFINEDCOLOUR('red');",
    },
    check: Where::Entity(|colour, _| {
        among(
            colour.get(Attr::Name),
            &["black", "red", "green", "blue", "yellow", "magenta", "cyan", "white", "by layer"],
        )
    }),
};

static LINE_TYPE_IS_KNOWN: WhereRule = WhereRule {
    codes: &[
        "IfcDraughtingPreDefinedCurveFont.WR31",
        "IfcDraughtingPreDefinedCurveFont.PreDefinedCurveFontNames",
    ],
    doc: Doc {
        summary: "A predefined curve font is one of five line types, or 'by layer'.",
        why: "The standard defines no other names. Any other pattern is an IfcCurveStyleFont.",
        wrong: "#1=IFCDRAUGHTINGPREDEFINEDCURVEFONT('solid');",
        right: "#1=IFCDRAUGHTINGPREDEFINEDCURVEFONT('continuous');",
    },
    check: Where::Entity(|font, _| {
        among(
            font.get(Attr::Name),
            &["continuous", "chain", "chain double dash", "dashed", "dotted", "by layer"],
        )
    }),
};

const KEEP_ONE: &str = "keep one of the two, or put the other in a surface style of its own";

static SURFACE_HAS_ONE_SHADING: WhereRule = WhereRule {
    codes: &["IfcSurfaceStyle.WR11", "IfcSurfaceStyle.MaxOneShading"],
    doc: Doc {
        summary: "A surface style has at most one shading or rendering.",
        why: "With two, the colour of the surface is not defined.",
        wrong: "#1=IFCSURFACESTYLESHADING(#8,$);\n\
                #2=IFCSURFACESTYLESHADING(#9,$);\n\
                #3=IFCSURFACESTYLE($,.BOTH.,(#1,#2));",
        right: "#1=IFCSURFACESTYLESHADING(#8,$);\n\
                #2=IFCSURFACESTYLESHADING(#9,$);\n\
                #3=IFCSURFACESTYLE($,.BOTH.,(#1));",
    },
    check: Where::Entity(|style, _| {
        at_most_one(style.get(Attr::Styles), Ty::IfcSurfaceStyleShading, KEEP_ONE)
    }),
};

static SURFACE_HAS_ONE_LIGHTING: WhereRule = WhereRule {
    codes: &["IfcSurfaceStyle.WR12", "IfcSurfaceStyle.MaxOneLighting"],
    doc: Doc {
        summary: "A surface style has at most one set of lighting colours.",
        why: "With two, it is not defined how the surface reflects light.",
        wrong: "#1=IFCSURFACESTYLELIGHTING(#8,#7,#7,#7);\n\
                #2=IFCSURFACESTYLELIGHTING(#9,#7,#7,#7);\n\
                #3=IFCSURFACESTYLE($,.BOTH.,(#1,#2));",
        right: "#1=IFCSURFACESTYLELIGHTING(#8,#7,#7,#7);\n\
                #2=IFCSURFACESTYLELIGHTING(#9,#7,#7,#7);\n\
                #3=IFCSURFACESTYLE($,.BOTH.,(#1));",
    },
    check: Where::Entity(|style, _| {
        at_most_one(style.get(Attr::Styles), Ty::IfcSurfaceStyleLighting, KEEP_ONE)
    }),
};

static SURFACE_HAS_ONE_REFRACTION: WhereRule = WhereRule {
    codes: &["IfcSurfaceStyle.WR13", "IfcSurfaceStyle.MaxOneRefraction"],
    doc: Doc {
        summary: "A surface style has at most one refraction.",
        why: "With two, it is not defined how the surface bends light.",
        wrong: "#1=IFCSURFACESTYLEREFRACTION(1.8,$);\n\
                #2=IFCSURFACESTYLEREFRACTION(1.9,$);\n\
                #3=IFCSURFACESTYLE($,.BOTH.,(#1,#2));",
        right: "#1=IFCSURFACESTYLEREFRACTION(1.8,$);\n\
                #2=IFCSURFACESTYLEREFRACTION(1.9,$);\n\
                #3=IFCSURFACESTYLE($,.BOTH.,(#1));",
    },
    check: Where::Entity(|style, _| {
        at_most_one(style.get(Attr::Styles), Ty::IfcSurfaceStyleRefraction, KEEP_ONE)
    }),
};

static SURFACE_HAS_ONE_TEXTURE_LIST: WhereRule = WhereRule {
    codes: &["IfcSurfaceStyle.WR14", "IfcSurfaceStyle.MaxOneTextures"],
    doc: Doc {
        summary: "A surface style has at most one list of textures.",
        why: "That one list gives the order in which textures are laid over each other.",
        wrong: "#1=IFCSURFACESTYLEWITHTEXTURES((#8));\n\
                #2=IFCSURFACESTYLEWITHTEXTURES((#9));\n\
                #3=IFCSURFACESTYLE($,.BOTH.,(#1,#2));",
        right: "#1=IFCSURFACESTYLEWITHTEXTURES((#8));\n\
                #2=IFCSURFACESTYLEWITHTEXTURES((#9));\n\
                #3=IFCSURFACESTYLE($,.BOTH.,(#1));",
    },
    check: Where::Entity(|style, _| {
        at_most_one(style.get(Attr::Styles), Ty::IfcSurfaceStyleWithTextures, KEEP_ONE)
    }),
};

static SURFACE_HAS_ONE_EXTERNAL_STYLE: WhereRule = WhereRule {
    codes: &["IfcSurfaceStyle.WR15", "IfcSurfaceStyle.MaxOneExtDefined"],
    doc: Doc {
        summary: "A surface style has at most one externally defined style.",
        why: "With two, it is not defined which of them applies.",
        wrong: "#1=IFCEXTERNALLYDEFINEDSURFACESTYLE($,'M8',$);\n\
                #2=IFCEXTERNALLYDEFINEDSURFACESTYLE($,'M9',$);\n\
                #3=IFCSURFACESTYLE($,.BOTH.,(#1,#2));",
        right: "#1=IFCEXTERNALLYDEFINEDSURFACESTYLE($,'M8',$);\n\
                #2=IFCEXTERNALLYDEFINEDSURFACESTYLE($,'M9',$);\n\
                #3=IFCSURFACESTYLE($,.BOTH.,(#1));",
    },
    check: Where::Entity(|style, _| {
        at_most_one(style.get(Attr::Styles), Ty::IfcExternallyDefinedSurfaceStyle, KEEP_ONE)
    }),
};
