//! Structural analysis: models, groups and members.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Violation, Where, WhereRule};
use loadcheck_model::{Either, Entity, Sentence, Value, worded};
use loadcheck_schema::{Attr, Item, Ty};

use crate::require::{exactly, given, is_item, named_if_user_defined, one_of};

pub(crate) const RULES: &[&WhereRule] = &[
    &USER_DEFINED_KIND_IS_NAMED,
    &USER_DEFINED_GROUP_IS_NAMED,
    &USER_DEFINED_THEORY_IS_NAMED,
    &CASE_IS_TYPED_AS_ONE,
    &VARYING_MEMBER_HAS_THICKNESS,
    &THICKNESS_LOCATION_IS_ONE_ITEM,
    &THICKNESS_LOCATION_IS_A_POINT,
];

static USER_DEFINED_KIND_IS_NAMED: WhereRule = WhereRule {
    codes: &[
        "IfcStructuralAnalysisModel.HasObjectType",
        "IfcStructuralAnalysisModel.CorrectPredefinedType",
        "IfcStructuralCurveAction.HasObjectType",
        "IfcStructuralCurveMember.HasObjectType",
        "IfcStructuralCurveReaction.HasObjectType",
        "IfcStructuralSurfaceAction.HasObjectType",
        "IfcStructuralSurfaceMember.HasObjectType",
        "IfcStructuralSurfaceReaction.HasPredefinedType",
    ],
    doc: Doc {
        summary: "An analysis model, member, action or reaction whose PredefinedType is USERDEFINED names \
                  its kind in ObjectType.",
        why: "PredefinedType decides how a member behaves, how a load is distributed, and in which plane a \
              model is solved. USERDEFINED without a name leaves that open.",
        wrong: "#1=IFCSTRUCTURALANALYSISMODEL('guid',$,'Deck',$,$,.USERDEFINED.,$,$,$,$);",
        right: "#1=IFCSTRUCTURALANALYSISMODEL('guid',$,'Deck',$,'Grillage',.USERDEFINED.,$,$,$,$);",
    },
    check: Where::Shallow(&Where::Entity(|entity, _| named(entity, Attr::PredefinedType))),
};

static USER_DEFINED_GROUP_IS_NAMED: WhereRule = WhereRule {
    codes: &["IfcStructuralLoadGroup.HasObjectType"],
    doc: Doc {
        summary: "A load group names its kind in ObjectType if its PredefinedType, ActionType or \
                  ActionSource is USERDEFINED.",
        why: "Partial factors and combination rules follow from the type and the source of a load. \
              USERDEFINED without a name tells the engineer neither.",
        wrong: "#1=IFCSTRUCTURALLOADGROUP('guid',$,'Crane',$,$,.LOAD_GROUP.,.VARIABLE_Q.,.USERDEFINED.,\
                $,$);",
        right: "#1=IFCSTRUCTURALLOADGROUP('guid',$,'Crane',$,'Crane surge',.LOAD_GROUP.,.VARIABLE_Q.,\
                .USERDEFINED.,$,$);",
    },
    check: Where::Entity(|group, _| {
        [Attr::PredefinedType, Attr::ActionType, Attr::ActionSource]
            .into_iter()
            .find_map(|kind| named(group, kind))
    }),
};

static USER_DEFINED_THEORY_IS_NAMED: WhereRule = WhereRule {
    codes: &["IfcStructuralResultGroup.HasObjectType"],
    doc: Doc {
        summary: "A result group whose TheoryType is USERDEFINED names the theory in ObjectType.",
        why: "Results can be judged, and superposed, only if it is known which analysis gave them.",
        wrong: "#1=IFCSTRUCTURALRESULTGROUP('guid',$,'ULS',$,$,.USERDEFINED.,$,.F.);",
        right: "#1=IFCSTRUCTURALRESULTGROUP('guid',$,'ULS',$,'Pushover',.USERDEFINED.,$,.F.);",
    },
    check: Where::Entity(|group, _| named(group, Attr::TheoryType)),
};

/// Choosing a predefined kind instead would change how it is analysed.
fn named(entity: Entity<'_>, kind: Attr) -> Option<Violation<'_>> {
    Some(named_if_user_defined(entity, kind, Attr::ObjectType)?.help("name the kind in ObjectType"))
}

static CASE_IS_TYPED_AS_ONE: WhereRule = WhereRule {
    codes: &["IfcStructuralLoadCase.IsLoadCasePredefinedType"],
    doc: Doc {
        summary: "An IfcStructuralLoadCase has the PredefinedType LOAD_CASE.",
        why: "The entity and the PredefinedType both say what kind of group it is. Where they disagree, \
              the file does not say whether it is a case.",
        wrong: "#1=IFCSTRUCTURALLOADCASE('guid',$,'Snow',$,$,.LOAD_GROUP.,.VARIABLE_Q.,.SNOW_S.,$,$,$);",
        right: "#1=IFCSTRUCTURALLOADCASE('guid',$,'Snow',$,$,.LOAD_CASE.,.VARIABLE_Q.,.SNOW_S.,$,$,$);",
    },
    check: Where::Entity(|case, _| {
        let help: Sentence = match case.get(Attr::SelfWeightCoefficients).is_unset() {
            true => {
                worded!(
                    "write {} if it is a case; otherwise make it an IfcStructuralLoadGroup{}",
                    Item::LOAD_CASE,
                    Either(", without the last $", "")
                )
            }
            false => worded!("write {}; only a case can carry its self weight", Item::LOAD_CASE),
        };
        is_item(case.get(Attr::PredefinedType), Item::LOAD_CASE, help)
    }),
};

static VARYING_MEMBER_HAS_THICKNESS: WhereRule = WhereRule {
    codes: &["IfcStructuralSurfaceMemberVarying.WR61"],
    doc: Doc {
        summary: "A surface member of varying thickness has a Thickness.",
        why: "Thickness is the first of its values, which SubsequentThickness only continues.",
        wrong: "#1=IFCSTRUCTURALSURFACEMEMBERVARYING('guid',#99,'Slab',$,$,$,$,.SHELL.,$,(0.2,0.3),#9);",
        right: "#1=IFCSTRUCTURALSURFACEMEMBERVARYING('guid',#99,'Slab',$,$,$,$,.SHELL.,0.2,(0.2,0.3),\
                #9);",
    },
    check: Where::Entity(|member, _| {
        given(member.get(Attr::Thickness), "give the thickness at the first location")
    }),
};

static THICKNESS_LOCATION_IS_ONE_ITEM: WhereRule = WhereRule {
    codes: &["IfcStructuralSurfaceMemberVarying.WR62"],
    doc: Doc {
        summary: "Each representation that locates a varying thickness has exactly one item.",
        why: "Thicknesses and representations are paired by their order, so each must stand for one place.",
        wrong: "#1=IFCSHAPEREPRESENTATION(#9,$,'GeometricSet',(#7,#8));\n\
                #2=IFCSHAPEASPECT((#1),$,$,.F.,#6);\n\
                #3=IFCSTRUCTURALSURFACEMEMBERVARYING('guid',#99,'Slab',$,$,$,$,.SHELL.,0.2,(0.2,0.3),\
                #2);",
        right: "#1=IFCSHAPEREPRESENTATION(#9,$,'GeometricSet',(#7));\n\
                #2=IFCSHAPEASPECT((#1),$,$,.F.,#6);\n\
                #3=IFCSTRUCTURALSURFACEMEMBERVARYING('guid',#99,'Slab',$,$,$,$,.SHELL.,0.2,(0.2,0.3),\
                #2);",
    },
    check: Where::Entity(|member, context| {
        let places = member.get(Attr::VaryingThicknessLocation).get(Attr::ShapeRepresentations);
        let has_several = |place: Value| place.get(Attr::Items).size().is_some_and(|size| size != 1);
        let place = context.find(places, "several items", has_several)?;
        Some(of_thickness(
            member,
            exactly(place.get(Attr::Items), 1, "give each point a representation of its own")?,
        ))
    }),
};

static THICKNESS_LOCATION_IS_A_POINT: WhereRule = WhereRule {
    codes: &["IfcStructuralSurfaceMemberVarying.WR63"],
    doc: Doc {
        summary: "A varying thickness is located by Cartesian points or points on a surface.",
        why: "The thickness is interpolated between points.",
        wrong: "#1=IFCPOLYLINE((#7,#8));\n\
                #2=IFCSHAPEREPRESENTATION(#9,$,'GeometricSet',(#1));\n\
                #3=IFCSHAPEASPECT((#2),$,$,.F.,#6);\n\
                #4=IFCSTRUCTURALSURFACEMEMBERVARYING('guid',#99,'Slab',$,$,$,$,.SHELL.,0.2,(0.2,0.3),\
                #3);",
        right: "#1=IFCCARTESIANPOINT((0.,0.,0.));\n\
                #2=IFCSHAPEREPRESENTATION(#9,$,'GeometricSet',(#1));\n\
                #3=IFCSHAPEASPECT((#2),$,$,.F.,#6);\n\
                #4=IFCSTRUCTURALSURFACEMEMBERVARYING('guid',#99,'Slab',$,$,$,$,.SHELL.,0.2,(0.2,0.3),\
                #3);",
    },
    check: Where::Entity(|member, context| {
        const POINTS: &[Ty] = &[Ty::IfcCartesianPoint, Ty::IfcPointOnSurface];
        let places = member.get(Attr::VaryingThicknessLocation).get(Attr::ShapeRepresentations);
        let is_no_point = |place: Value| place.get(Attr::Items).at(0).is_any(POINTS) == Some(false);
        let place = context.find(places, "not a point", is_no_point)?;
        Some(of_thickness(
            member,
            one_of(place.get(Attr::Items).at(0), POINTS, "locate each thickness by a point")?,
        ))
    }),
};

fn of_thickness<'m>(member: Entity<'m>, violation: Violation<'m>) -> Violation<'m> {
    violation
        .about(member)
        .cause(member.get(Attr::VaryingThicknessLocation), "locates the thickness of this member")
}
