//! Fills and hatchings of areas.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Where, WhereRule};
use loadcheck_model::Value;
use loadcheck_schema::{Attr, Ty};

use crate::require::{at_most_one, has_dim, none_of, unfit};

pub(crate) const RULES: &[&WhereRule] = &[
    &FILL_HAS_ONE_COLOUR,
    &FILL_HAS_ONE_EXTERNAL_HATCH,
    &FILL_IS_OF_ONE_KIND,
    &HATCH_REPEATS_ONE_WAY,
    &HATCH_PATTERN_STARTS_IN_2D,
    &HATCH_LINE_STARTS_IN_2D,
];

static FILL_HAS_ONE_COLOUR: WhereRule = WhereRule {
    codes: &["IfcFillAreaStyle.WR11", "IfcFillAreaStyle.MaxOneColour"],
    doc: Doc {
        summary: "A fill style has at most one colour.",
        why: "It is the background of the whole area.",
        wrong: "#1=IFCCOLOURRGB($,1.,0.,0.);\n\
                #2=IFCCOLOURRGB($,0.,0.,1.);\n\
                #3=IFCFILLAREASTYLE($,(#1,#2),$);",
        right: "#1=IFCCOLOURRGB($,1.,0.,0.);\n\
                #2=IFCCOLOURRGB($,0.,0.,1.);\n\
                #3=IFCFILLAREASTYLE($,(#1),$);",
    },
    check: Where::Entity(|fill, _| at_most_one(fill.get(Attr::FillStyles), Ty::IfcColour, KEEP_ONE)),
};

static FILL_HAS_ONE_EXTERNAL_HATCH: WhereRule = WhereRule {
    codes: &["IfcFillAreaStyle.WR12", "IfcFillAreaStyle.MaxOneExtHatchStyle"],
    doc: Doc {
        summary: "A fill style has at most one externally defined hatch.",
        why: "That hatch defines the whole fill.",
        wrong: "#1=IFCEXTERNALLYDEFINEDHATCHSTYLE($,$,'Brick');\n\
                #2=IFCEXTERNALLYDEFINEDHATCHSTYLE($,$,'Sand');\n\
                #3=IFCFILLAREASTYLE($,(#1,#2),$);",
        right: "#1=IFCEXTERNALLYDEFINEDHATCHSTYLE($,$,'Brick');\n\
                #2=IFCEXTERNALLYDEFINEDHATCHSTYLE($,$,'Sand');\n\
                #3=IFCFILLAREASTYLE($,(#1),$);",
    },
    check: Where::Entity(|fill, _| {
        at_most_one(fill.get(Attr::FillStyles), Ty::IfcExternallyDefinedHatchStyle, KEEP_ONE)
    }),
};

static FILL_IS_OF_ONE_KIND: WhereRule = WhereRule {
    codes: &["IfcFillAreaStyle.WR13", "IfcFillAreaStyle.ConsistentHatchStyleDef"],
    doc: Doc {
        summary: "A fill is an external hatch alone, or else at most one colour with either hatching or \
                  tiles.",
        why: "Any other mixture has no defined appearance.",
        wrong: "#1=IFCEXTERNALLYDEFINEDHATCHSTYLE($,$,'Brick');\n\
                #2=IFCCOLOURRGB($,1.,0.,0.);\n\
                #3=IFCFILLAREASTYLE($,(#1,#2),$);",
        right: "#1=IFCEXTERNALLYDEFINEDHATCHSTYLE($,$,'Brick');\n\
                #2=IFCCOLOURRGB($,1.,0.,0.);\n\
                #3=IFCFILLAREASTYLE($,(#1),$);",
    },
    check: Where::Entity(|fill, _| {
        let styles = fill.get(Attr::FillStyles);
        let first = |ty| styles.items().find(|style| style.is_a(ty) == Some(true));
        let beside_external = first(Ty::IfcExternallyDefinedHatchStyle).and_then(|external| {
            let is_other = |style: &Value| style.entity().is_some() && style.span() != external.span();
            Some((external, styles.items().find(is_other)?))
        });
        match beside_external
            .or_else(|| first(Ty::IfcFillAreaStyleHatching).zip(first(Ty::IfcFillAreaStyleTiles)))
        {
            Some((one, other)) => Some(
                unfit(other, format_args!("that cannot be combined with {one}"))
                    .cause(one, "the other")
                    .help(KEEP_ONE),
            ),
            None => at_most_one(styles, Ty::IfcColour, KEEP_ONE),
        }
    }),
};

const KEEP_ONE: &str = "keep one of the two";

static HATCH_REPEATS_ONE_WAY: WhereRule = WhereRule {
    codes: &["IfcFillAreaStyleHatching.WR21"],
    doc: Doc {
        summary: "The lines of a hatching repeat in one direction only.",
        why: "Two directions are for tiles. A cross-hatch is two hatchings.",
        wrong: "#1=IFCTWODIRECTIONREPEATFACTOR(#7,#8);\n\
                #2=IFCFILLAREASTYLEHATCHING(#9,#1,$,$,0.78);",
        right: "#1=IFCONEDIRECTIONREPEATFACTOR(#7);\n\
                #2=IFCFILLAREASTYLEHATCHING(#9,#1,$,$,0.78);",
    },
    check: Where::Entity(|hatching, _| {
        none_of(
            hatching.get(Attr::StartOfNextHatchLine),
            &[Ty::IfcTwoDirectionRepeatFactor],
            "give a distance, or an IfcOneDirectionRepeatFactor",
        )
    }),
};

static HATCH_PATTERN_STARTS_IN_2D: WhereRule = WhereRule {
    codes: &["IfcFillAreaStyleHatching.WR22", "IfcFillAreaStyleHatching.PatternStart2D"],
    doc: Doc {
        summary: "The PatternStart of a hatching is 2D.",
        why: "It lies in the plane of the filled area.",
        wrong: "#1=IFCCARTESIANPOINT((0.,0.,0.));\n\
                #2=IFCFILLAREASTYLEHATCHING(#9,IFCPOSITIVELENGTHMEASURE(2.),$,#1,0.78);",
        right: "#1=IFCCARTESIANPOINT((0.,0.));\n\
                #2=IFCFILLAREASTYLEHATCHING(#9,IFCPOSITIVELENGTHMEASURE(2.),$,#1,0.78);",
    },
    check: Where::Entity(|hatching, context| has_dim(hatching.get(Attr::PatternStart), 2, context)),
};

static HATCH_LINE_STARTS_IN_2D: WhereRule = WhereRule {
    codes: &["IfcFillAreaStyleHatching.WR23", "IfcFillAreaStyleHatching.RefHatchLine2D"],
    doc: Doc {
        summary: "The PointOfReferenceHatchLine of a hatching is 2D.",
        why: "It lies in the plane of the filled area.",
        wrong: "#1=IFCCARTESIANPOINT((0.,0.,0.));\n\
                #2=IFCFILLAREASTYLEHATCHING(#9,IFCPOSITIVELENGTHMEASURE(2.),#1,$,0.78);",
        right: "#1=IFCCARTESIANPOINT((0.,0.));\n\
                #2=IFCFILLAREASTYLEHATCHING(#9,IFCPOSITIVELENGTHMEASURE(2.),#1,$,0.78);",
    },
    check: Where::Entity(|hatching, context| {
        has_dim(hatching.get(Attr::PointOfReferenceHatchLine), 2, context)
    }),
};
