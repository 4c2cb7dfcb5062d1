//! Dimension lines and callouts, which IFC2X3 alone has.

use std::sync::OnceLock;

use foldhash::HashSet;
use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Violation, Where, WhereRule, any};
use loadcheck_model::Entity;
use loadcheck_schema::{Attr, Item, Ty};

use crate::require::{among, at_most_one, at_most_one_referrer, none_of, one_of, unfit};

pub(crate) const RULES: &[&WhereRule] = &[
    &DIMENSION_LINE_IS_IN_A_CALLOUT,
    &DIMENSION_LINE_HAS_TWO_ENDS,
    &DIMENSION_LINE_HAS_ITS_OWN_TERMINATORS,
    &TERMINATOR_IS_ON_A_DIMENSION_LINE,
    &DIMENSION_HAS_ONE_LINE,
    &DIMENSION_HAS_TWO_PROJECTIONS,
    &DIMENSION_TEXT_HAS_A_ROLE,
    &CALLOUT_ROLE_IS_KNOWN,
    &PAIRING_IS_KNOWN,
    &RELATING_CALLOUT_IS_A_DIMENSION,
    &PAIRED_CALLOUT_IS_A_DIMENSION,
    &TEXT_CALLOUT_IS_NO_DIMENSION,
];

const DIMENSIONS: &[Ty] =
    &[Ty::IfcAngularDimension, Ty::IfcDiameterDimension, Ty::IfcLinearDimension, Ty::IfcRadiusDimension];

#[derive(Default)]
struct CalloutContents(OnceLock<HashSet<u32>>);

static DIMENSION_LINE_IS_IN_A_CALLOUT: WhereRule = WhereRule {
    codes: &["IfcDimensionCurve.WR51"],
    doc: Doc {
        summary: "A dimension curve is part of a callout.",
        why: "The callout joins it with its text and its projection lines.",
        wrong: "#1=IFCDIMENSIONCURVE(#8,(#9),$);",
        right: "#1=IFCDIMENSIONCURVE(#8,(#9),$);\n\
                #2=IFCLINEARDIMENSION((#1));",
    },
    check: Where::Entity(|curve, context| {
        let in_callouts = context.cache::<CalloutContents>().0.get_or_init(|| {
            context
                .model
                .instances(Ty::IfcDraughtingCallout)
                .flat_map(|callout| callout.get(Attr::Contents).entities())
                .map(Entity::index)
                .collect()
        });
        (!in_callouts.contains(&curve.index()) && !curve.may_have_unseen_referrer(Ty::IfcDraughtingCallout))
            .then(|| {
                Violation::on(curve, format!("{curve} is part of no callout"))
                    .help("list it in the Contents of a dimension, such as an IfcLinearDimension")
            })
    }),
};

static DIMENSION_LINE_HAS_TWO_ENDS: WhereRule = WhereRule {
    codes: &["IfcDimensionCurve.WR52"],
    doc: Doc {
        summary: "A dimension curve has at most one terminator at its origin, and one at its target.",
        why: "Two at one end are drawn over each other.",
        wrong: "#1=IFCDIMENSIONCURVE(#8,(#9),$);\n\
                #2=IFCDIMENSIONCURVETERMINATOR(#7,(#9),$,#1,.ORIGIN.);\n\
                #3=IFCDIMENSIONCURVETERMINATOR(#7,(#9),$,#1,.ORIGIN.);",
        right: "#1=IFCDIMENSIONCURVE(#8,(#9),$);\n\
                #2=IFCDIMENSIONCURVETERMINATOR(#7,(#9),$,#1,.ORIGIN.);\n\
                #3=IFCDIMENSIONCURVETERMINATOR(#7,(#9),$,#1,.TARGET.);",
    },
    check: Where::Entity(|curve, _| {
        [(Item::ORIGIN, "terminators at its origin"), (Item::TARGET, "terminators at its target")]
            .into_iter()
            .find_map(|(end, plural)| {
                let is_there = |terminator: Entity| terminator.maybe(Attr::Role).is(end) == Some(true);
                at_most_one_referrer(
                    curve,
                    Attr::AnnotatedBySymbols,
                    is_there,
                    plural,
                    "remove one, or correct its Role",
                )
            })
    }),
};

static DIMENSION_LINE_HAS_ITS_OWN_TERMINATORS: WhereRule = WhereRule {
    codes: &["IfcDimensionCurve.WR53"],
    doc: Doc {
        summary: "The terminators of a dimension curve are IfcDimensionCurveTerminator instances.",
        why: "Only these say at which end they stand.",
        wrong: "#1=IFCDIMENSIONCURVE(#8,(#9),$);\n\
                #2=IFCTERMINATORSYMBOL(#7,(#9),$,#1);",
        right: "#1=IFCDIMENSIONCURVE(#8,(#9),$);\n\
                #2=IFCDIMENSIONCURVETERMINATOR(#7,(#9),$,#1,.ORIGIN.);",
    },
    check: Where::Entity(|curve, _| {
        let symbol = curve
            .inverse(Attr::AnnotatedBySymbols)
            .iter()
            .find(|symbol| !symbol.is_a(Ty::IfcDimensionCurveTerminator))?;
        let violation = Violation::on(
            curve,
            format!("{curve} ends in {symbol}; it must end in an IfcDimensionCurveTerminator"),
        );
        Some(
            violation
                .attribute(Attr::AnnotatedBySymbols)
                .cause(symbol, "the terminator")
                .help("use that entity, and give its Role"),
        )
    }),
};

static TERMINATOR_IS_ON_A_DIMENSION_LINE: WhereRule = WhereRule {
    codes: &["IfcDimensionCurveTerminator.WR61"],
    doc: Doc {
        summary: "A dimension curve terminator stands on a dimension curve.",
        why: "Other curves have no origin and no target.",
        wrong: "#1=IFCPROJECTIONCURVE(#8,(#9),$);\n\
                #2=IFCDIMENSIONCURVETERMINATOR(#7,(#9),$,#1,.ORIGIN.);",
        right: "#1=IFCDIMENSIONCURVE(#8,(#9),$);\n\
                #2=IFCDIMENSIONCURVETERMINATOR(#7,(#9),$,#1,.ORIGIN.);",
    },
    check: Where::Entity(|terminator, _| {
        one_of(
            terminator.get(Attr::AnnotatedCurve),
            &[Ty::IfcDimensionCurve],
            "use a plain IfcTerminatorSymbol on any other curve",
        )
    }),
};

static DIMENSION_HAS_ONE_LINE: WhereRule = WhereRule {
    codes: &["IfcDimensionCurveDirectedCallout.WR41"],
    doc: Doc {
        summary: "A dimension has exactly one dimension curve.",
        why: "That curve shows what is measured.",
        wrong: "#1=IFCPROJECTIONCURVE(#8,(#9),$);\n\
                #2=IFCLINEARDIMENSION((#1));",
        right: "#1=IFCDIMENSIONCURVE(#8,(#9),$);\n\
                #2=IFCLINEARDIMENSION((#1));",
    },
    check: Where::Entity(|callout, _| {
        const HELP: &str = "list one IfcDimensionCurve in each dimension";
        let contents = callout.get(Attr::Contents);
        if contents.size().and(any(contents.items().map(|part| part.is_a(Ty::IfcDimensionCurve))))? {
            return at_most_one(contents, Ty::IfcDimensionCurve, HELP);
        }
        Some(Violation::at(contents, format!("{callout} has no dimension curve")).help(HELP))
    }),
};

static DIMENSION_HAS_TWO_PROJECTIONS: WhereRule = WhereRule {
    codes: &["IfcDimensionCurveDirectedCallout.WR42"],
    doc: Doc {
        summary: "A dimension has at most two projection curves.",
        why: "One leads to each end of what is measured.",
        wrong: "#1=IFCPROJECTIONCURVE($,(#9),$);\n\
                #2=IFCPROJECTIONCURVE($,(#9),$);\n\
                #3=IFCPROJECTIONCURVE($,(#9),$);\n\
                #4=IFCLINEARDIMENSION((#8,#1,#2,#3));",
        right: "#1=IFCPROJECTIONCURVE($,(#9),$);\n\
                #2=IFCPROJECTIONCURVE($,(#9),$);\n\
                #3=IFCPROJECTIONCURVE($,(#9),$);\n\
                #4=IFCLINEARDIMENSION((#8,#1,#2));",
    },
    check: Where::Entity(|callout, _| {
        let third = callout
            .get(Attr::Contents)
            .items()
            .filter(|part| part.is_a(Ty::IfcProjectionCurve) == Some(true))
            .nth(2)?;
        Some(
            unfit(third, "that is a third projection curve, and there may be only two")
                .help("write a chain as separate dimensions"),
        )
    }),
};

static DIMENSION_TEXT_HAS_A_ROLE: WhereRule = WhereRule {
    codes: &["IfcStructuredDimensionCallout.WR31"],
    doc: Doc {
        summary: "Each text in a structured dimension is named as its value, tolerance, unit, prefix or \
                  suffix.",
        why: "The name says where in the dimension the text goes.",
        wrong: "#1=IFCANNOTATIONTEXTOCCURRENCE(#8,(#9),'value');\n\
                #2=IFCSTRUCTUREDDIMENSIONCALLOUT((#1));",
        right: "#1=IFCANNOTATIONTEXTOCCURRENCE(#8,(#9),'dimension value');\n\
                #2=IFCSTRUCTUREDDIMENSIONCALLOUT((#1));",
    },
    check: Where::Entity(|callout, _| {
        const ROLES: &[&str] =
            &["dimension value", "tolerance value", "unit text", "prefix text", "suffix text"];
        let mut texts =
            callout.get(Attr::Contents).entities().filter(|part| part.is_a(Ty::IfcAnnotationTextOccurrence));
        Some(
            texts
                .find_map(|text| among(text.get(Attr::Name), ROLES))?
                .about(callout)
                .cause(callout, "a text of this callout"),
        )
    }),
};

static CALLOUT_ROLE_IS_KNOWN: WhereRule = WhereRule {
    codes: &["IfcDimensionCalloutRelationship.WR11"],
    doc: Doc {
        summary: "A dimension callout relationship is named 'primary' or 'secondary'.",
        why: "The name says which of a dimension's two texts the callout is.",
        wrong: "#1=IFCDIMENSIONCALLOUTRELATIONSHIP('main',$,#8,#9);",
        right: "#1=IFCDIMENSIONCALLOUTRELATIONSHIP('primary',$,#8,#9);",
    },
    check: Where::Entity(|relation, _| among(relation.get(Attr::Name), &["primary", "secondary"])),
};

static PAIRING_IS_KNOWN: WhereRule = WhereRule {
    codes: &["IfcDimensionPair.WR11"],
    doc: Doc {
        summary: "A dimension pair is named 'chained' or 'parallel'.",
        why: "The name says whether the second dimension starts at the end of the first, or at its start.",
        wrong: "#1=IFCDIMENSIONPAIR('chain',$,#8,#9);",
        right: "#1=IFCDIMENSIONPAIR('chained',$,#8,#9);",
    },
    check: Where::Entity(|pair, _| among(pair.get(Attr::Name), &["chained", "parallel"])),
};

static RELATING_CALLOUT_IS_A_DIMENSION: WhereRule = WhereRule {
    codes: &["IfcDimensionCalloutRelationship.WR12", "IfcDimensionPair.WR12"],
    doc: Doc {
        summary: "The relating callout of a dimension relationship is an angular, diameter, linear or \
                  radius dimension.",
        why: "Other callouts measure nothing.",
        wrong: "#1=IFCDRAUGHTINGCALLOUT((#8));\n\
                #2=IFCDIMENSIONPAIR('chained',$,#1,#9);",
        right: "#1=IFCLINEARDIMENSION((#8));\n\
                #2=IFCDIMENSIONPAIR('chained',$,#1,#9);",
    },
    check: Where::Entity(|relation, _| {
        one_of(relation.get(Attr::RelatingDraughtingCallout), DIMENSIONS, ANY_CALLOUTS)
    }),
};

static PAIRED_CALLOUT_IS_A_DIMENSION: WhereRule = WhereRule {
    codes: &["IfcDimensionPair.WR13"],
    doc: Doc {
        summary: "The related callout of a dimension pair is an angular, diameter, linear or radius \
                  dimension.",
        why: "Other callouts measure nothing.",
        wrong: "#1=IFCDRAUGHTINGCALLOUT((#8));\n\
                #2=IFCDIMENSIONPAIR('chained',$,#9,#1);",
        right: "#1=IFCLINEARDIMENSION((#8));\n\
                #2=IFCDIMENSIONPAIR('chained',$,#9,#1);",
    },
    check: Where::Entity(|pair, _| {
        one_of(pair.get(Attr::RelatedDraughtingCallout), DIMENSIONS, ANY_CALLOUTS)
    }),
};

const ANY_CALLOUTS: &str = "use a plain IfcDraughtingCalloutRelationship for other callouts";

static TEXT_CALLOUT_IS_NO_DIMENSION: WhereRule = WhereRule {
    codes: &["IfcDimensionCalloutRelationship.WR13"],
    doc: Doc {
        summary: "The related callout of a dimension callout relationship is not itself a dimension.",
        why: "It holds the text of the relating one.",
        wrong: "#1=IFCLINEARDIMENSION((#8));\n\
                #2=IFCDIMENSIONCALLOUTRELATIONSHIP('primary',$,#9,#1);",
        right: "#1=IFCSTRUCTUREDDIMENSIONCALLOUT((#8));\n\
                #2=IFCDIMENSIONCALLOUTRELATIONSHIP('primary',$,#9,#1);",
    },
    check: Where::Entity(|relation, _| {
        none_of(
            relation.get(Attr::RelatedDraughtingCallout),
            &[Ty::IfcDimensionCurveDirectedCallout],
            "join two dimensions with an IfcDimensionPair",
        )
    }),
};
