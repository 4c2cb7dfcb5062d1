//! Profiles that are drawn with curves, or made from other profiles.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Where, WhereRule};
use loadcheck_model::worded;
use loadcheck_schema::{Attr, Item, Ty};

use crate::require::{all_agree_on, as_many, each_none_of, exactly, has_dim, is_item, none_of};

pub(crate) const RULES: &[&WhereRule] = &[
    &OUTLINE_IS_2D,
    &OUTLINE_IS_NO_LINE,
    &OUTLINE_IS_NO_OFFSET,
    &OPEN_PROFILE_IS_A_CURVE,
    &OPEN_PROFILE_IS_2D,
    &PROFILE_WITH_VOIDS_IS_AN_AREA,
    &VOIDS_ARE_2D,
    &VOIDS_ARE_NO_LINES,
    &PARTS_ARE_OF_ONE_PROFILE_TYPE,
    &COMPOSITE_PROFILE_IS_FLAT,
    &DERIVED_PROFILE_KEEPS_ITS_TYPE,
    &EACH_WIDTH_HAS_A_SLOPE,
    &EACH_CORNER_HAS_A_TAG,
];

static OUTLINE_IS_2D: WhereRule = WhereRule {
    codes: &["IfcArbitraryClosedProfileDef.WR1"],
    doc: Doc {
        summary: "The OuterCurve of a profile is 2D.",
        why: "A profile lies in the plane of the solid that sweeps it. The standard allows no third \
              coordinate, not even one of 0.",
        wrong: "#1=IFCCARTESIANPOINT((0.,0.,0.));\n\
                #2=IFCPOLYLINE((#1,#8,#9,#1));\n\
                #3=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#2);",
        right: "#1=IFCCARTESIANPOINT((0.,0.));\n\
                #2=IFCPOLYLINE((#1,#8,#9,#1));\n\
                #3=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#2);",
    },
    check: Where::Entity(|profile, context| has_dim(profile.get(Attr::OuterCurve), 2, context)),
};

static OUTLINE_IS_NO_LINE: WhereRule = WhereRule {
    codes: &["IfcArbitraryClosedProfileDef.WR2"],
    doc: Doc {
        summary: "The OuterCurve of a profile is not an IfcLine.",
        why: "A line is endless, and encloses nothing.",
        wrong: "#1=IFCLINE(#8,#9);\n\
                #2=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#1);",
        right: "#1=IFCPOLYLINE((#7,#8,#9,#7));\n\
                #2=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#1);",
    },
    check: Where::Entity(|profile, _| none_of(profile.get(Attr::OuterCurve), &[Ty::IfcLine], CLOSE_IT)),
};

static OUTLINE_IS_NO_OFFSET: WhereRule = WhereRule {
    codes: &["IfcArbitraryClosedProfileDef.WR3"],
    doc: Doc {
        summary: "The OuterCurve of a profile is not an offset curve.",
        why: "An offset can cross itself or fail to close.",
        wrong: "#1=IFCOFFSETCURVE2D(#9,0.1,.F.);\n\
                #2=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#1);",
        right: "#1=IFCCIRCLE(#9,0.4);\n\
                #2=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#1);",
    },
    check: Where::Entity(|profile, _| {
        none_of(profile.get(Attr::OuterCurve), &[Ty::IfcOffsetCurve2D], CLOSE_IT)
    }),
};

const CLOSE_IT: &str = "draw it as a closed curve, such as a polyline or a circle";

static OPEN_PROFILE_IS_A_CURVE: WhereRule = WhereRule {
    codes: &["IfcArbitraryOpenProfileDef.WR11", "IfcOpenCrossProfileDef.CorrectProfileType"],
    doc: Doc {
        summary: "An open profile has the ProfileType CURVE, unless it is a centre line with a thickness.",
        why: "It encloses no area, so it can sweep only a surface.",
        wrong: "#1=IFCARBITRARYOPENPROFILEDEF(.AREA.,$,#9);",
        right: "#1=IFCARBITRARYOPENPROFILEDEF(.CURVE.,$,#9);",
    },
    check: Where::Entity(|profile, _| {
        let kind = (!profile.is_a(Ty::IfcCenterLineProfileDef)).then(|| profile.get(Attr::ProfileType))?;
        is_item(kind, Item::CURVE, worded!("write {}, or use a closed profile for an area", Item::CURVE))
    }),
};

static OPEN_PROFILE_IS_2D: WhereRule = WhereRule {
    codes: &["IfcArbitraryOpenProfileDef.WR12"],
    doc: Doc {
        summary: "The Curve of an open profile is 2D.",
        why: "A profile lies in the plane of the surface or solid that sweeps it.",
        wrong: "#1=IFCCARTESIANPOINT((0.,0.,0.));\n\
                #2=IFCPOLYLINE((#1,#9));\n\
                #3=IFCARBITRARYOPENPROFILEDEF(.CURVE.,$,#2);",
        right: "#1=IFCCARTESIANPOINT((0.,0.));\n\
                #2=IFCPOLYLINE((#1,#9));\n\
                #3=IFCARBITRARYOPENPROFILEDEF(.CURVE.,$,#2);",
    },
    check: Where::Entity(|profile, context| has_dim(profile.get(Attr::Curve), 2, context)),
};

static PROFILE_WITH_VOIDS_IS_AN_AREA: WhereRule = WhereRule {
    codes: &["IfcArbitraryProfileDefWithVoids.WR1"],
    doc: Doc {
        summary: "A profile with voids has the ProfileType AREA.",
        why: "Only an area can have holes.",
        wrong: "#1=IFCARBITRARYPROFILEDEFWITHVOIDS(.CURVE.,$,#8,(#9));",
        right: "#1=IFCARBITRARYPROFILEDEFWITHVOIDS(.AREA.,$,#8,(#9));",
    },
    check: Where::Entity(|profile, _| {
        is_item(profile.get(Attr::ProfileType), Item::AREA, worded!("write {}", Item::AREA))
    }),
};

static VOIDS_ARE_2D: WhereRule = WhereRule {
    codes: &["IfcArbitraryProfileDefWithVoids.WR2"],
    doc: Doc {
        summary: "The InnerCurves of a profile are 2D.",
        why: "They lie in the plane of its outline.",
        wrong: "#1=IFCCARTESIANPOINT((0.,0.,0.));\n\
                #2=IFCPOLYLINE((#1,#7,#8,#1));\n\
                #3=IFCARBITRARYPROFILEDEFWITHVOIDS(.AREA.,$,#9,(#2));",
        right: "#1=IFCCARTESIANPOINT((0.,0.));\n\
                #2=IFCPOLYLINE((#1,#7,#8,#1));\n\
                #3=IFCARBITRARYPROFILEDEFWITHVOIDS(.AREA.,$,#9,(#2));",
    },
    check: Where::Entity(|profile, context| {
        profile.get(Attr::InnerCurves).items().find_map(|curve| has_dim(curve, 2, context))
    }),
};

static VOIDS_ARE_NO_LINES: WhereRule = WhereRule {
    codes: &["IfcArbitraryProfileDefWithVoids.WR3"],
    doc: Doc {
        summary: "None of the InnerCurves of a profile is an IfcLine.",
        why: "A line is endless, and encloses no hole.",
        wrong: "#1=IFCLINE(#7,#8);\n\
                #2=IFCARBITRARYPROFILEDEFWITHVOIDS(.AREA.,$,#9,(#1));",
        right: "#1=IFCCIRCLE(#7,0.1);\n\
                #2=IFCARBITRARYPROFILEDEFWITHVOIDS(.AREA.,$,#9,(#1));",
    },
    check: Where::Entity(|profile, _| each_none_of(profile.get(Attr::InnerCurves), &[Ty::IfcLine], CLOSE_IT)),
};

static PARTS_ARE_OF_ONE_PROFILE_TYPE: WhereRule = WhereRule {
    codes: &["IfcCompositeProfileDef.WR1", "IfcCompositeProfileDef.InvariantProfileType"],
    doc: Doc {
        summary: "The parts of a composite profile are all areas or all curves.",
        why: "One sweep gives either a solid or a surface.",
        wrong: "#1=IFCCIRCLEPROFILEDEF(.AREA.,$,#8,0.1);\n\
                #2=IFCCIRCLEPROFILEDEF(.CURVE.,$,#9,0.1);\n\
                #3=IFCCOMPOSITEPROFILEDEF(.AREA.,$,(#1,#2),$);",
        right: "#1=IFCCIRCLEPROFILEDEF(.AREA.,$,#8,0.1);\n\
                #2=IFCCIRCLEPROFILEDEF(.AREA.,$,#9,0.1);\n\
                #3=IFCCOMPOSITEPROFILEDEF(.AREA.,$,(#1,#2),$);",
    },
    check: Where::Entity(|profile, _| all_agree_on(profile.get(Attr::Profiles), Attr::ProfileType)),
};

static COMPOSITE_PROFILE_IS_FLAT: WhereRule = WhereRule {
    codes: &["IfcCompositeProfileDef.WR2", "IfcCompositeProfileDef.NoRecursion"],
    doc: Doc {
        summary: "No part of a composite profile is itself composite.",
        why: "The standard allows one level of parts. List the inner parts directly.",
        wrong: "#1=IFCCOMPOSITEPROFILEDEF(.AREA.,$,(#7,#8),$);\n\
                #2=IFCCOMPOSITEPROFILEDEF(.AREA.,$,(#1,#9),$);",
        right: "#2=IFCCOMPOSITEPROFILEDEF(.AREA.,$,(#7,#8,#9),$);",
    },
    check: Where::Entity(|profile, _| {
        each_none_of(
            profile.get(Attr::Profiles),
            &[Ty::IfcCompositeProfileDef],
            "list its parts here directly",
        )
    }),
};

static DERIVED_PROFILE_KEEPS_ITS_TYPE: WhereRule = WhereRule {
    codes: &["IfcDerivedProfileDef.WR1", "IfcDerivedProfileDef.InvariantProfileType"],
    doc: Doc {
        summary: "A derived profile has the ProfileType of its parent.",
        why: "Moving, scaling or mirroring does not turn a curve into an area.",
        wrong: "#1=IFCCIRCLEPROFILEDEF(.AREA.,$,#8,0.1);\n\
                #2=IFCDERIVEDPROFILEDEF(.CURVE.,$,#1,#9,$);",
        right: "#1=IFCCIRCLEPROFILEDEF(.AREA.,$,#8,0.1);\n\
                #2=IFCDERIVEDPROFILEDEF(.AREA.,$,#1,#9,$);",
    },
    check: Where::Entity(|profile, _| {
        let parent = profile.get(Attr::ParentProfile).get(Attr::ProfileType);
        Some(
            is_item(profile.get(Attr::ProfileType), parent.item()?, "write the ProfileType of the parent")?
                .cause(parent, "that of the parent"),
        )
    }),
};

static EACH_WIDTH_HAS_A_SLOPE: WhereRule = WhereRule {
    codes: &["IfcOpenCrossProfileDef.CorrespondingSlopeWidths"],
    doc: Doc {
        summary: "An open cross profile has as many Slopes as Widths.",
        why: "Each segment takes one of each.",
        wrong: "#1=IFCOPENCROSSPROFILEDEF(.CURVE.,$,.T.,(3.5,3.5),(0.02),$,$);",
        right: "#1=IFCOPENCROSSPROFILEDEF(.CURVE.,$,.T.,(3.5,3.5),(0.02,-0.02),$,$);",
    },
    check: Where::Entity(|profile, _| as_many(profile.get(Attr::Slopes), profile.get(Attr::Widths))),
};

static EACH_CORNER_HAS_A_TAG: WhereRule = WhereRule {
    codes: &["IfcOpenCrossProfileDef.CorrespondingTags"],
    doc: Doc {
        summary: "An open cross profile with Tags has one more of them than Slopes.",
        why: "Tags name the points between and at the ends of the segments, and join them from section to \
              section.",
        wrong: "#1=IFCOPENCROSSPROFILEDEF(.CURVE.,$,.T.,(3.5),(0.02),('left','crown','right'),$);",
        right: "#1=IFCOPENCROSSPROFILEDEF(.CURVE.,$,.T.,(3.5),(0.02),('left','crown'),$);",
    },
    check: Where::Entity(|profile, _| {
        let slopes = profile.get(Attr::Slopes);
        Some(
            exactly(profile.get(Attr::Tags), slopes.size()? + 1, "give one tag for each end of a segment")?
                .cause(slopes, "one slope for each segment"),
        )
    }),
};
