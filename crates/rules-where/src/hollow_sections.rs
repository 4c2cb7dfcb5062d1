//! Tubes, boxes and rounded rectangles.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Where, WhereRule};
use loadcheck_schema::Attr;

use crate::require::Limit::{Half, HalfLess, Whole};
use crate::require::{below, up_to};

pub(crate) const RULES: &[&WhereRule] =
    &[&TUBE_IS_HOLLOW, &BOX_IS_HOLLOW, &OUTER_CORNERS_FIT, &INNER_CORNERS_FIT, &ROUNDED_CORNERS_FIT];

const SIDES: [Attr; 2] = [Attr::XDim, Attr::YDim];

static TUBE_IS_HOLLOW: WhereRule = WhereRule {
    codes: &["IfcCircleHollowProfileDef.WR1"],
    doc: Doc {
        summary: "The wall of a circular hollow section is thinner than its radius.",
        why: "Otherwise it has no bore. A solid bar is an IfcCircleProfileDef.",
        wrong: "#1=IFCCIRCLEHOLLOWPROFILEDEF(.AREA.,$,$,0.05,5.);",
        right: "#1=IFCCIRCLEHOLLOWPROFILEDEF(.AREA.,$,$,0.05,0.005);",
    },
    check: Where::Entity(|section, _| {
        below(section.get(Attr::WallThickness), Whole(section.get(Attr::Radius)))
    }),
};

static BOX_IS_HOLLOW: WhereRule = WhereRule {
    codes: &["IfcRectangleHollowProfileDef.WR31", "IfcRectangleHollowProfileDef.ValidWallThickness"],
    doc: Doc {
        summary: "The wall of a rectangular hollow section is thinner than half of either side.",
        why: "Otherwise opposite walls overlap. A solid bar is an IfcRectangleProfileDef.",
        wrong: "#1=IFCRECTANGLEHOLLOWPROFILEDEF(.AREA.,$,$,200.,100.,50.,$,$);",
        right: "#1=IFCRECTANGLEHOLLOWPROFILEDEF(.AREA.,$,$,200.,100.,5.,$,$);",
    },
    check: Where::Entity(|section, _| {
        SIDES.into_iter().find_map(|side| below(section.get(Attr::WallThickness), Half(section.get(side))))
    }),
};

static OUTER_CORNERS_FIT: WhereRule = WhereRule {
    codes: &["IfcRectangleHollowProfileDef.WR32", "IfcRectangleHollowProfileDef.ValidOuterRadius"],
    doc: Doc {
        summary: "The outer radius of a rectangular hollow section is at most half of either side.",
        why: "Larger arcs run into one another.",
        wrong: "#1=IFCRECTANGLEHOLLOWPROFILEDEF(.AREA.,$,$,200.,100.,5.,$,75.);",
        right: "#1=IFCRECTANGLEHOLLOWPROFILEDEF(.AREA.,$,$,200.,100.,5.,$,7.5);",
    },
    check: Where::Entity(|section, _| {
        SIDES
            .into_iter()
            .find_map(|side| up_to(section.get(Attr::OuterFilletRadius), Half(section.get(side))))
    }),
};

static INNER_CORNERS_FIT: WhereRule = WhereRule {
    codes: &["IfcRectangleHollowProfileDef.WR33", "IfcRectangleHollowProfileDef.ValidInnerRadius"],
    doc: Doc {
        summary: "The inner radius of a rectangular hollow section is at most half of either side of its \
                  hollow.",
        why: "Larger arcs run into one another.",
        wrong: "#1=IFCRECTANGLEHOLLOWPROFILEDEF(.AREA.,$,$,200.,100.,5.,46.,$);",
        right: "#1=IFCRECTANGLEHOLLOWPROFILEDEF(.AREA.,$,$,200.,100.,5.,45.,$);",
    },
    check: Where::Entity(|section, _| {
        SIDES.into_iter().find_map(|side| {
            up_to(
                section.get(Attr::InnerFilletRadius),
                HalfLess(section.get(side), section.get(Attr::WallThickness)),
            )
        })
    }),
};

static ROUNDED_CORNERS_FIT: WhereRule = WhereRule {
    codes: &["IfcRoundedRectangleProfileDef.WR31", "IfcRoundedRectangleProfileDef.ValidRadius"],
    doc: Doc {
        summary: "The radius of a rounded rectangle is at most half of either side.",
        why: "Larger arcs run into one another.",
        wrong: "#1=IFCROUNDEDRECTANGLEPROFILEDEF(.AREA.,$,$,200.,100.,60.);",
        right: "#1=IFCROUNDEDRECTANGLEPROFILEDEF(.AREA.,$,$,200.,100.,50.);",
    },
    check: Where::Entity(|section, _| {
        SIDES.into_iter().find_map(|side| up_to(section.get(Attr::RoundingRadius), Half(section.get(side))))
    }),
};
