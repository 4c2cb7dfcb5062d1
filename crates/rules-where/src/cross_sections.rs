//! Spines, solids and surfaces that run through a series of cross sections.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Violation, Where, WhereRule, any};
use loadcheck_model::{Entity, WRITE_UNSET, Wording, worded};
use loadcheck_schema::{Attr, Item, Release};

use crate::require::{all_agree_on, all_of_one_type, as_many, has_dim};

pub(crate) const RULES: &[&WhereRule] = &[
    &EACH_SECTION_HAS_A_POSITION,
    &SECTIONS_ARE_OF_ONE_PROFILE_TYPE,
    &SPINE_IS_3D,
    &SECTIONS_ARE_OF_ONE_ENTITY,
    &SURFACE_HAS_A_CURVE_SECTION,
    &SOLID_SECTIONS_ARE_NOT_SHIFTED_ALONG,
    &SURFACE_SECTIONS_ARE_NOT_SHIFTED,
];

static EACH_SECTION_HAS_A_POSITION: WhereRule = WhereRule {
    codes: &[
        "IfcSectionedSpine.WR1",
        "IfcSectionedSpine.CorrespondingSectionPositions",
        "IfcSectionedSolidHorizontal.CorrespondingSectionPositions",
        "IfcSectionedSurface.CorrespondingSectionPositions",
    ],
    doc: Doc {
        summary: "There are as many CrossSectionPositions as CrossSections.",
        why: "They are paired by their order.",
        wrong: "#1=IFCSECTIONEDSPINE(#9,(#4,#5),(#6,#7,#8));",
        right: "#1=IFCSECTIONEDSPINE(#9,(#4,#5),(#6,#7));",
    },
    check: Where::Entity(|sweep, _| {
        as_many(sweep.get(Attr::CrossSectionPositions), sweep.get(Attr::CrossSections))
    }),
};

static SECTIONS_ARE_OF_ONE_PROFILE_TYPE: WhereRule = WhereRule {
    codes: &[
        "IfcSectionedSpine.WR2",
        "IfcSectionedSpine.ConsistentProfileTypes",
        "IfcSectionedSolid.ConsistentProfileTypes",
    ],
    doc: Doc {
        summary: "The cross sections are all areas or all curves.",
        why: "Nothing lies between an area and a curve.",
        wrong: "#1=IFCCIRCLEPROFILEDEF(.AREA.,$,#6,0.2);\n\
                #2=IFCCIRCLEPROFILEDEF(.CURVE.,$,#6,0.1);\n\
                #3=IFCSECTIONEDSPINE(#9,(#1,#2),(#7,#8));",
        right: "#1=IFCCIRCLEPROFILEDEF(.AREA.,$,#6,0.2);\n\
                #2=IFCCIRCLEPROFILEDEF(.AREA.,$,#6,0.1);\n\
                #3=IFCSECTIONEDSPINE(#9,(#1,#2),(#7,#8));",
    },
    check: Where::Entity(|sweep, _| all_agree_on(sweep.get(Attr::CrossSections), Attr::ProfileType)),
};

static SPINE_IS_3D: WhereRule = WhereRule {
    codes: &["IfcSectionedSpine.WR3", "IfcSectionedSpine.SpineCurveDim"],
    doc: Doc {
        summary: "The SpineCurve of a sectioned spine is 3D.",
        why: "The sections are placed along it in space.",
        wrong: "#1=IFCCARTESIANPOINT((0.,0.));\n\
                #2=IFCPOLYLINE((#1,#9));\n\
                #3=IFCCOMPOSITECURVESEGMENT(.DISCONTINUOUS.,.T.,#2);\n\
                #4=IFCCOMPOSITECURVE((#3),.F.);\n\
                #5=IFCSECTIONEDSPINE(#4,(#6,#6),(#7,#8));",
        right: "#1=IFCCARTESIANPOINT((0.,0.,0.));\n\
                #2=IFCPOLYLINE((#1,#9));\n\
                #3=IFCCOMPOSITECURVESEGMENT(.DISCONTINUOUS.,.T.,#2);\n\
                #4=IFCCOMPOSITECURVE((#3),.F.);\n\
                #5=IFCSECTIONEDSPINE(#4,(#6,#6),(#7,#8));",
    },
    check: Where::Entity(|spine, context| has_dim(spine.get(Attr::SpineCurve), 3, context)),
};

static SECTIONS_ARE_OF_ONE_ENTITY: WhereRule = WhereRule {
    codes: &["IfcSectionedSolid.SectionsSameType", "IfcSectionedSurface.SectionsSameType"],
    doc: Doc {
        summary: "The cross sections of a sectioned solid or surface are all of the same entity.",
        why: "The shape between two sections is interpolated corner by corner.",
        wrong: "#1=IFCCIRCLEPROFILEDEF(.AREA.,$,$,0.2);\n\
                #2=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,0.2,0.2);\n\
                #3=IFCSECTIONEDSOLIDHORIZONTAL(#9,(#1,#2),(#7,#8));",
        right: "#1=IFCCIRCLEPROFILEDEF(.AREA.,$,$,0.2);\n\
                #2=IFCCIRCLEPROFILEDEF(.AREA.,$,$,0.1);\n\
                #3=IFCSECTIONEDSOLIDHORIZONTAL(#9,(#1,#2),(#7,#8));",
    },
    check: Where::Entity(|sweep, _| all_of_one_type(sweep.get(Attr::CrossSections))),
};

static SURFACE_HAS_A_CURVE_SECTION: WhereRule = WhereRule {
    codes: &["IfcSectionedSurface.AreaProfileTypes"],
    doc: Doc {
        summary: "A sectioned surface has a cross section with the ProfileType CURVE.",
        why: "Areas would sweep a solid.",
        wrong: "#1=IFCCIRCLEPROFILEDEF(.AREA.,$,$,0.2);\n\
                #2=IFCSECTIONEDSURFACE(#9,(#7,#8),(#1,#1));",
        right: "#1=IFCCIRCLEPROFILEDEF(.CURVE.,$,$,0.2);\n\
                #2=IFCSECTIONEDSURFACE(#9,(#7,#8),(#1,#1));",
    },
    check: Where::Entity(|surface, _| {
        let sections = surface.get(Attr::CrossSections);
        sections.size()?;
        (!any(sections.items().map(|section| section.get(Attr::ProfileType).is(Item::CURVE)))?).then(|| {
            Violation::at(sections, format!("no cross section of {surface} has the ProfileType CURVE"))
                .help("use open profiles, or an IfcSectionedSolidHorizontal for areas")
        })
    }),
};

static SOLID_SECTIONS_ARE_NOT_SHIFTED_ALONG: WhereRule = WhereRule {
    codes: &["IfcSectionedSolidHorizontal.NoLongitudinalOffsets"],
    doc: Doc {
        summary: "No position of a sectioned solid has an OffsetLongitudinal.",
        why: "The distance along the directrix alone says where a section stands.",
        wrong: "#1=IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(5.),$,$,1.,#6);\n\
                #2=IFCAXIS2PLACEMENTLINEAR(#1,$,$);\n\
                #3=IFCSECTIONEDSOLIDHORIZONTAL(#6,(#7,#8),(#9,#2));",
        right: "#1=IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(6.),$,$,$,#6);\n\
                #2=IFCAXIS2PLACEMENTLINEAR(#1,$,$);\n\
                #3=IFCSECTIONEDSOLIDHORIZONTAL(#6,(#7,#8),(#9,#2));",
    },
    check: Where::Entity(|solid, _| {
        without_offsets(
            solid,
            &[Attr::OffsetLongitudinal],
            worded!("add the offset to DistanceAlong, and {}", WRITE_UNSET),
        )
    }),
};

static SURFACE_SECTIONS_ARE_NOT_SHIFTED: WhereRule = WhereRule {
    codes: &["IfcSectionedSurface.NoOffsets"],
    doc: Doc {
        summary: "No position of a sectioned surface has an offset.",
        why: "Its sections stand on the directrix itself.",
        wrong: "#1=IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(5.),2.,$,$,#6);\n\
                #2=IFCAXIS2PLACEMENTLINEAR(#1,$,$);\n\
                #3=IFCSECTIONEDSURFACE(#6,(#9,#2),(#7,#8));",
        right: "#1=IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(5.),$,$,$,#6);\n\
                #2=IFCAXIS2PLACEMENTLINEAR(#1,$,$);\n\
                #3=IFCSECTIONEDSURFACE(#6,(#9,#2),(#7,#8));",
    },
    check: Where::Entity(|surface, _| {
        without_offsets(
            surface,
            &[Attr::OffsetLateral, Attr::OffsetVertical, Attr::OffsetLongitudinal],
            worded!("{}, and shift the profile instead", WRITE_UNSET),
        )
    }),
};

fn without_offsets<'m>(
    sweep: Entity<'m>,
    offsets: &[Attr],
    help: impl Wording + Copy,
) -> Option<Violation<'m>> {
    sweep.get(Attr::CrossSectionPositions).items().find_map(|position| {
        let distance =
            if sweep.release() == Release::Ifc4x3 { position.get(Attr::Location) } else { position };
        let offset = offsets
            .iter()
            .map(|&offset| distance.maybe(offset))
            .find(|offset| offset.exists() == Some(true))?;
        let message =
            format!("a cross section of {sweep} has the {} {offset}; it may have none", offset.attribute());
        Some(Violation::at(position, message).cause(offset, "the offset").help(help))
    })
}
