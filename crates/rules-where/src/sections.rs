//! Parametric sections, whose sizes must leave room for one another.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Where, WhereRule};
use loadcheck_schema::{Attr, Release};

use crate::require::Limit::{Half, HalfLess, HalfOfRest, Whole};
use crate::require::{below, unfit, up_to};

pub(crate) const RULES: &[&WhereRule] = &[
    &I_FLANGES_LEAVE_A_WEB,
    &I_WEB_IS_NARROWER_THAN_FLANGES,
    &I_FILLET_FITS,
    &UNEQUAL_FLANGES_LEAVE_A_WEB,
    &WEB_IS_NARROWER_THAN_BOTH_FLANGES,
    &BOTTOM_FILLET_FITS,
    &TOP_FILLET_FITS,
    &C_LIPS_DO_NOT_MEET,
    &C_FILLET_FITS,
    &C_WALL_IS_THIN,
    &ANGLE_IS_THINNER_THAN_ITS_LEGS,
    &ANGLE_IS_THINNER_THAN_DEEP,
    &ANGLE_IS_THINNER_THAN_WIDE,
    &T_FLANGE_LEAVES_A_WEB,
    &WEB_IS_NARROWER_THAN_THE_FLANGE,
    &CHANNEL_FLANGES_LEAVE_A_WEB,
];

static I_FLANGES_LEAVE_A_WEB: WhereRule = WhereRule {
    codes: &["IfcIShapeProfileDef.WR1", "IfcIShapeProfileDef.ValidFlangeThickness"],
    doc: Doc {
        summary: "The two flanges of an I-section are together thinner than its depth.",
        why: "Otherwise they overlap, and leave no web.",
        wrong: "#1=IFCISHAPEPROFILEDEF(.AREA.,$,$,0.15,0.3,0.007,11.,$,$,$);",
        right: "#1=IFCISHAPEPROFILEDEF(.AREA.,$,$,0.15,0.3,0.007,0.011,$,$,$);",
    },
    check: Where::Entity(|section, _| {
        below(section.get(Attr::FlangeThickness), Half(section.get(Attr::OverallDepth)))
    }),
};

static I_WEB_IS_NARROWER_THAN_FLANGES: WhereRule = WhereRule {
    codes: &["IfcIShapeProfileDef.WR2", "IfcIShapeProfileDef.ValidWebThickness"],
    doc: Doc {
        summary: "The web of an I-section is thinner than its flanges are wide.",
        why: "Otherwise the outline crosses itself.",
        wrong: "#1=IFCISHAPEPROFILEDEF(.AREA.,$,$,0.15,0.3,7.,0.011,$,$,$);",
        right: "#1=IFCISHAPEPROFILEDEF(.AREA.,$,$,0.15,0.3,0.007,0.011,$,$,$);",
    },
    check: Where::Entity(|section, _| {
        below(section.get(Attr::WebThickness), Whole(section.get(Attr::OverallWidth)))
    }),
};

static I_FILLET_FITS: WhereRule = WhereRule {
    codes: &["IfcIShapeProfileDef.WR3", "IfcIShapeProfileDef.ValidFilletRadius"],
    doc: Doc {
        summary: "The fillets of an I-section fit beside its web and between its flanges.",
        why: "A larger arc runs past the tip of the flange, or into the fillet opposite.",
        wrong: "#1=IFCISHAPEPROFILEDEF(.AREA.,$,$,0.15,0.3,0.007,0.011,0.15,$,$);",
        right: "#1=IFCISHAPEPROFILEDEF(.AREA.,$,$,0.15,0.3,0.007,0.011,0.015,$,$);",
    },
    check: Where::Entity(|section, _| {
        let radius = section.get(Attr::FilletRadius);
        up_to(radius, HalfOfRest(section.get(Attr::OverallWidth), section.get(Attr::WebThickness))).or_else(
            || up_to(radius, HalfLess(section.get(Attr::OverallDepth), section.get(Attr::FlangeThickness))),
        )
    }),
};

static UNEQUAL_FLANGES_LEAVE_A_WEB: WhereRule = WhereRule {
    codes: &["IfcAsymmetricIShapeProfileDef.ValidFlangeThickness"],
    doc: Doc {
        summary: "The two flanges of an asymmetric I-section are together thinner than its depth.",
        why: "Otherwise they overlap, and leave no web.",
        wrong: "#1=IFCASYMMETRICISHAPEPROFILEDEF(.AREA.,$,$,0.4,0.6,0.01,0.3,$,0.2,0.3,$,$,$,$,$);",
        right: "#1=IFCASYMMETRICISHAPEPROFILEDEF(.AREA.,$,$,0.4,0.6,0.01,0.03,$,0.2,0.03,$,$,$,$,$);",
    },
    check: Where::Entity(|section, _| {
        let (bottom, top, depth) = (
            section.get(Attr::BottomFlangeThickness),
            section.get(Attr::TopFlangeThickness),
            section.get(Attr::OverallDepth),
        );
        (bottom.number()? + top.number()? >= depth.number()?).then(|| {
            unfit(
                top,
                format_args!(
                    "with the bottom flange of {bottom} it must be less than OverallDepth, which \
                     is {depth}"
                ),
            )
            .cause(depth, "OverallDepth")
            .help("make the flanges thinner or the section deeper")
        })
    }),
};

static WEB_IS_NARROWER_THAN_BOTH_FLANGES: WhereRule = WhereRule {
    codes: &["IfcAsymmetricIShapeProfileDef.ValidWebThickness"],
    doc: Doc {
        summary: "The web of an asymmetric I-section is thinner than either flange is wide.",
        why: "Otherwise the outline crosses itself.",
        wrong: "#1=IFCASYMMETRICISHAPEPROFILEDEF(.AREA.,$,$,0.4,0.6,0.25,0.03,$,0.2,$,$,$,$,$,$);",
        right: "#1=IFCASYMMETRICISHAPEPROFILEDEF(.AREA.,$,$,0.4,0.6,0.025,0.03,$,0.2,$,$,$,$,$,$);",
    },
    check: Where::Entity(|section, _| {
        [Attr::BottomFlangeWidth, Attr::TopFlangeWidth]
            .into_iter()
            .find_map(|width| below(section.get(Attr::WebThickness), Whole(section.get(width))))
    }),
};

static BOTTOM_FILLET_FITS: WhereRule = WhereRule {
    codes: &["IfcAsymmetricIShapeProfileDef.ValidBottomFilletRadius"],
    doc: Doc {
        summary: "The bottom fillets of an asymmetric I-section fit beside its web.",
        why: "A larger arc runs past the tip of the flange.",
        wrong: "#1=IFCASYMMETRICISHAPEPROFILEDEF(.AREA.,$,$,0.4,0.6,0.01,0.03,0.25,0.2,$,$,$,$,$,$);",
        right: "#1=IFCASYMMETRICISHAPEPROFILEDEF(.AREA.,$,$,0.4,0.6,0.01,0.03,0.025,0.2,$,$,$,$,$,$);",
    },
    check: Where::Entity(|section, _| {
        up_to(
            section.get(Attr::BottomFlangeFilletRadius),
            HalfOfRest(section.get(Attr::BottomFlangeWidth), section.get(Attr::WebThickness)),
        )
    }),
};

static TOP_FILLET_FITS: WhereRule = WhereRule {
    codes: &["IfcAsymmetricIShapeProfileDef.ValidTopFilletRadius"],
    doc: Doc {
        summary: "The top fillets of an asymmetric I-section fit beside its web.",
        why: "A larger arc runs past the tip of the flange.",
        wrong: "#1=IFCASYMMETRICISHAPEPROFILEDEF(.AREA.,$,$,0.4,0.6,0.01,0.03,$,0.2,$,0.15,$,$,$,$);",
        right: "#1=IFCASYMMETRICISHAPEPROFILEDEF(.AREA.,$,$,0.4,0.6,0.01,0.03,$,0.2,$,0.015,$,$,$,$);",
    },
    check: Where::Entity(|section, _| {
        up_to(
            section.get(Attr::TopFlangeFilletRadius),
            HalfOfRest(section.get(Attr::TopFlangeWidth), section.get(Attr::WebThickness)),
        )
    }),
};

static C_LIPS_DO_NOT_MEET: WhereRule = WhereRule {
    codes: &["IfcCShapeProfileDef.WR1", "IfcCShapeProfileDef.ValidGirth"],
    doc: Doc {
        summary: "The lips of a C-section are shorter than half its depth.",
        why: "Otherwise they meet, and close the section.",
        wrong: "#1=IFCCSHAPEPROFILEDEF(.AREA.,$,$,200.,60.,2.,100.,$);",
        right: "#1=IFCCSHAPEPROFILEDEF(.AREA.,$,$,200.,60.,2.,20.,$);",
    },
    check: Where::Entity(|section, _| below(section.get(Attr::Girth), Half(section.get(Attr::Depth)))),
};

static C_FILLET_FITS: WhereRule = WhereRule {
    codes: &["IfcCShapeProfileDef.WR2", "IfcCShapeProfileDef.ValidInternalFilletRadius"],
    doc: Doc {
        summary: "The inner fillets of a C-section fit within half its width and half its depth, since \
                  IFC4 less the wall.",
        why: "Larger arcs run into one another.",
        wrong: "#1=IFCCSHAPEPROFILEDEF(.AREA.,$,$,200.,60.,2.,20.,29.);",
        right: "#1=IFCCSHAPEPROFILEDEF(.AREA.,$,$,200.,60.,2.,20.,3.);",
    },
    check: Where::Entity(|section, _| {
        let room = |side| match section.release() {
            Release::Ifc2x3 => Half(section.get(side)),
            _ => HalfLess(section.get(side), section.get(Attr::WallThickness)),
        };
        [Attr::Width, Attr::Depth]
            .into_iter()
            .find_map(|side| up_to(section.get(Attr::InternalFilletRadius), room(side)))
    }),
};

static C_WALL_IS_THIN: WhereRule = WhereRule {
    codes: &["IfcCShapeProfileDef.WR3", "IfcCShapeProfileDef.ValidWallThickness"],
    doc: Doc {
        summary: "The wall of a C-section is thinner than half its width and half its depth.",
        why: "Otherwise opposite walls overlap.",
        wrong: "#1=IFCCSHAPEPROFILEDEF(.AREA.,$,$,200.,60.,30.,20.,$);",
        right: "#1=IFCCSHAPEPROFILEDEF(.AREA.,$,$,200.,60.,3.,20.,$);",
    },
    check: Where::Entity(|section, _| {
        [Attr::Width, Attr::Depth]
            .into_iter()
            .find_map(|side| below(section.get(Attr::WallThickness), Half(section.get(side))))
    }),
};

static ANGLE_IS_THINNER_THAN_ITS_LEGS: WhereRule = WhereRule {
    codes: &["IfcLShapeProfileDef.ValidThickness"],
    doc: Doc {
        summary: "An L-section is thinner than either leg is long.",
        why: "Otherwise one leg vanishes in the other.",
        wrong: "#1=IFCLSHAPEPROFILEDEF(.AREA.,$,$,100.,50.,60.,$,$,$);",
        right: "#1=IFCLSHAPEPROFILEDEF(.AREA.,$,$,100.,50.,6.,$,$,$);",
    },
    check: Where::Entity(|section, _| {
        [Attr::Depth, Attr::Width]
            .into_iter()
            .find_map(|leg| below(section.get(Attr::Thickness), Whole(section.get(leg))))
    }),
};

static ANGLE_IS_THINNER_THAN_DEEP: WhereRule = WhereRule {
    codes: &["IfcLShapeProfileDef.WR21"],
    doc: Doc {
        summary: "An L-section is thinner than its Depth.",
        why: "Otherwise the upright leg vanishes in the other.",
        wrong: "#1=IFCLSHAPEPROFILEDEF(.AREA.,$,#9,50.,$,60.,$,$,$,$,$);",
        right: "#1=IFCLSHAPEPROFILEDEF(.AREA.,$,#9,50.,$,6.,$,$,$,$,$);",
    },
    check: Where::Entity(|section, _| below(section.get(Attr::Thickness), Whole(section.get(Attr::Depth)))),
};

static ANGLE_IS_THINNER_THAN_WIDE: WhereRule = WhereRule {
    codes: &["IfcLShapeProfileDef.WR22"],
    doc: Doc {
        summary: "An L-section is thinner than its Width.",
        why: "Otherwise the flat leg vanishes in the other.",
        wrong: "#1=IFCLSHAPEPROFILEDEF(.AREA.,$,#9,100.,50.,60.,$,$,$,$,$);",
        right: "#1=IFCLSHAPEPROFILEDEF(.AREA.,$,#9,100.,50.,6.,$,$,$,$,$);",
    },
    check: Where::Entity(|section, _| below(section.get(Attr::Thickness), Whole(section.get(Attr::Width)))),
};

static T_FLANGE_LEAVES_A_WEB: WhereRule = WhereRule {
    codes: &["IfcTShapeProfileDef.WR1", "IfcTShapeProfileDef.ValidFlangeThickness"],
    doc: Doc {
        summary: "The flange of a T-section is thinner than its depth.",
        why: "Otherwise it leaves no web.",
        wrong: "#1=IFCTSHAPEPROFILEDEF(.AREA.,$,$,100.,80.,8.,110.,$,$,$,$,$);",
        right: "#1=IFCTSHAPEPROFILEDEF(.AREA.,$,$,100.,80.,8.,11.,$,$,$,$,$);",
    },
    check: Where::Entity(|section, _| {
        below(section.get(Attr::FlangeThickness), Whole(section.get(Attr::Depth)))
    }),
};

static WEB_IS_NARROWER_THAN_THE_FLANGE: WhereRule = WhereRule {
    codes: &[
        "IfcTShapeProfileDef.WR2",
        "IfcTShapeProfileDef.ValidWebThickness",
        "IfcUShapeProfileDef.WR22",
        "IfcUShapeProfileDef.ValidWebThickness",
    ],
    doc: Doc {
        summary: "The web of a T- or U-section is thinner than its flange is wide.",
        why: "Otherwise the outline crosses itself.",
        wrong: "#1=IFCTSHAPEPROFILEDEF(.AREA.,$,$,100.,80.,90.,11.,$,$,$,$,$);",
        right: "#1=IFCTSHAPEPROFILEDEF(.AREA.,$,$,100.,80.,9.,11.,$,$,$,$,$);",
    },
    check: Where::Entity(|section, _| {
        below(section.get(Attr::WebThickness), Whole(section.get(Attr::FlangeWidth)))
    }),
};

static CHANNEL_FLANGES_LEAVE_A_WEB: WhereRule = WhereRule {
    codes: &[
        "IfcUShapeProfileDef.WR21",
        "IfcUShapeProfileDef.ValidFlangeThickness",
        "IfcZShapeProfileDef.WR21",
        "IfcZShapeProfileDef.ValidFlangeThickness",
    ],
    doc: Doc {
        summary: "The two flanges of a U- or Z-section are together thinner than its depth.",
        why: "Otherwise they overlap, and leave no web.",
        wrong: "#1=IFCUSHAPEPROFILEDEF(.AREA.,$,$,200.,75.,8.5,115.,$,$,$);",
        right: "#1=IFCUSHAPEPROFILEDEF(.AREA.,$,$,200.,75.,8.5,11.5,$,$,$);",
    },
    check: Where::Entity(|section, _| {
        below(section.get(Attr::FlangeThickness), Half(section.get(Attr::Depth)))
    }),
};
