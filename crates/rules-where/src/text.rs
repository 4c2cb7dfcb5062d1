//! Text and fonts.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Where, WhereRule};
use loadcheck_schema::{Attr, Ty};

use crate::require::{among, none_of, one_of, positive};

pub(crate) const RULES: &[&WhereRule] = &[
    &BOX_ALIGNMENT_IS_KNOWN,
    &TEXT_ALIGNMENT_IS_KNOWN,
    &DECORATION_IS_KNOWN,
    &TEXT_TRANSFORMATION_IS_KNOWN,
    &FONT_STYLE_IS_KNOWN,
    &FONT_VARIANT_IS_KNOWN,
    &FONT_WEIGHT_IS_KNOWN,
    &FONT_NAME_IS_KNOWN,
    &FONT_SIZE_IS_A_LENGTH,
    &TEXT_EXTENT_IS_NOT_PLACED,
];

static BOX_ALIGNMENT_IS_KNOWN: WhereRule = WhereRule {
    codes: &["IfcBoxAlignment.WR1"],
    doc: Doc {
        summary: "A box alignment names one of nine positions, from 'top-left' to 'bottom-right'.",
        why: "It says which point of the box lies at the placement. The middle one is 'center'.",
        wrong: "#1=IFCTEXTLITERALWITHEXTENT('A',#8,.RIGHT.,#9,'middle');",
        right: "#1=IFCTEXTLITERALWITHEXTENT('A',#8,.RIGHT.,#9,'center');",
    },
    check: Where::Value(|word| {
        among(
            word,
            &[
                "top-left",
                "top-middle",
                "top-right",
                "middle-left",
                "center",
                "middle-right",
                "bottom-left",
                "bottom-middle",
                "bottom-right",
            ],
        )
    }),
};

static TEXT_ALIGNMENT_IS_KNOWN: WhereRule = WhereRule {
    codes: &["IfcTextAlignment.WR1"],
    doc: Doc {
        summary: "A text alignment is 'left', 'right', 'center' or 'justify'.",
        why: "The words are those of CSS, and the standard allows no others.",
        wrong: "#1=IFCTEXTSTYLETEXTMODEL($,'centre',$,$,$,$,$);",
        right: "#1=IFCTEXTSTYLETEXTMODEL($,'center',$,$,$,$,$);",
    },
    check: Where::Value(|word| among(word, &["left", "right", "center", "justify"])),
};

static DECORATION_IS_KNOWN: WhereRule = WhereRule {
    codes: &["IfcTextDecoration.WR1"],
    doc: Doc {
        summary: "A text decoration is 'none', 'underline', 'overline', 'line-through' or 'blink'.",
        why: "The words are those of CSS, and the standard allows no others.",
        wrong: "#1=IFCTEXTSTYLETEXTMODEL($,$,'strikeout',$,$,$,$);",
        right: "#1=IFCTEXTSTYLETEXTMODEL($,$,'line-through',$,$,$,$);",
    },
    check: Where::Value(|word| among(word, &["none", "underline", "overline", "line-through", "blink"])),
};

static TEXT_TRANSFORMATION_IS_KNOWN: WhereRule = WhereRule {
    codes: &["IfcTextTransformation.WR1"],
    doc: Doc {
        summary: "A text transformation is 'capitalize', 'uppercase', 'lowercase' or 'none'.",
        why: "The words are those of CSS, and the standard allows no others.",
        wrong: "#1=IFCTEXTSTYLETEXTMODEL($,$,$,$,$,'upper',$);",
        right: "#1=IFCTEXTSTYLETEXTMODEL($,$,$,$,$,'uppercase',$);",
    },
    check: Where::Value(|word| among(word, &["capitalize", "uppercase", "lowercase", "none"])),
};

static FONT_STYLE_IS_KNOWN: WhereRule = WhereRule {
    codes: &["IfcFontStyle.WR1"],
    doc: Doc {
        summary: "A font style is 'normal', 'italic' or 'oblique'.",
        why: "The words are those of CSS, and the standard allows no others.",
        wrong: "#1=IFCTEXTSTYLEFONTMODEL('Notes',('Arial'),'regular',$,$,IFCLENGTHMEASURE(2.5));",
        right: "#1=IFCTEXTSTYLEFONTMODEL('Notes',('Arial'),'normal',$,$,IFCLENGTHMEASURE(2.5));",
    },
    check: Where::Value(|word| among(word, &["normal", "italic", "oblique"])),
};

static FONT_VARIANT_IS_KNOWN: WhereRule = WhereRule {
    codes: &["IfcFontVariant.WR1"],
    doc: Doc {
        summary: "A font variant is 'normal' or 'small-caps'.",
        why: "The words are those of CSS, and the standard allows no others.",
        wrong: "#1=IFCTEXTSTYLEFONTMODEL('Notes',('Arial'),$,'smallcaps',$,IFCLENGTHMEASURE(2.5));",
        right: "#1=IFCTEXTSTYLEFONTMODEL('Notes',('Arial'),$,'small-caps',$,IFCLENGTHMEASURE(2.5));",
    },
    check: Where::Value(|word| among(word, &["normal", "small-caps"])),
};

static FONT_WEIGHT_IS_KNOWN: WhereRule = WhereRule {
    codes: &["IfcFontWeight.WR1"],
    doc: Doc {
        summary: "A font weight is 'normal', 'small-caps', or a whole hundred from '100' to '900'.",
        why: "Unlike CSS, the standard does not list 'bold'; that weight is '700'.",
        wrong: "#1=IFCTEXTSTYLEFONTMODEL('Notes',('Arial'),$,$,'bold',IFCLENGTHMEASURE(2.5));",
        right: "#1=IFCTEXTSTYLEFONTMODEL('Notes',('Arial'),$,$,'700',IFCLENGTHMEASURE(2.5));",
    },
    check: Where::Value(|word| {
        among(word, &["normal", "small-caps", "100", "200", "300", "400", "500", "600", "700", "800", "900"])
    }),
};

static FONT_NAME_IS_KNOWN: WhereRule = WhereRule {
    codes: &["IfcDraughtingPreDefinedTextFont.WR31"],
    doc: Doc {
        summary: "A predefined text font is 'ISO 3098-1 font A' or 'ISO 3098-1 font B'.",
        why: "Any other font is described by an IfcTextStyleFontModel.",
        wrong: "#1=IFCDRAUGHTINGPREDEFINEDTEXTFONT('Arial');",
        right: "#1=IFCDRAUGHTINGPREDEFINEDTEXTFONT('ISO 3098-1 font B');",
    },
    check: Where::Entity(|font, _| among(font.get(Attr::Name), &["ISO 3098-1 font A", "ISO 3098-1 font B"])),
};

static FONT_SIZE_IS_A_LENGTH: WhereRule = WhereRule {
    codes: &["IfcTextStyleFontModel.WR31", "IfcTextStyleFontModel.MeasureOfFontSize"],
    doc: Doc {
        summary: "A font size is a length greater than 0.",
        why: "Text is drawn to scale, so a ratio or a word gives it no size.",
        wrong: "#1=IFCTEXTSTYLEFONTMODEL('Notes',('Arial'),$,$,$,IFCRATIOMEASURE(2.5));",
        right: "#1=IFCTEXTSTYLEFONTMODEL('Notes',('Arial'),$,$,$,IFCLENGTHMEASURE(2.5));",
    },
    check: Where::Entity(|font, _| {
        one_of(font.get(Attr::FontSize), &[Ty::IfcLengthMeasure], "give the height of the text as a length")
            .or_else(|| positive(font.get(Attr::FontSize), "a font size"))
    }),
};

static TEXT_EXTENT_IS_NOT_PLACED: WhereRule = WhereRule {
    codes: &["IfcTextLiteralWithExtent.WR31"],
    doc: Doc {
        summary: "The Extent of a text is not an IfcPlanarBox.",
        why: "The box has a placement of its own, which could contradict that of the text.",
        wrong: "#1=IFCPLANARBOX(40.,5.,#8);\n\
                #2=IFCTEXTLITERALWITHEXTENT('A',#9,.RIGHT.,#1,'center');",
        right: "#1=IFCPLANAREXTENT(40.,5.);\n\
                #2=IFCTEXTLITERALWITHEXTENT('A',#9,.RIGHT.,#1,'center');",
    },
    check: Where::Entity(|text, _| {
        none_of(text.get(Attr::Extent), &[Ty::IfcPlanarBox], "use a plain IfcPlanarExtent")
    }),
};
