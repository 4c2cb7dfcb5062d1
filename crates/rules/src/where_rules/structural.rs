//! Structural analysis: activities, loads, groups and members.

use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Item, Ty};

use super::derived::Search;
use super::require::{as_many, exactly, given, is_item, named_if_user_defined, one_of, unfit};
use crate::Doc;
use crate::rule::{Where, WhereRule};
use crate::violation::Violation;

pub(super) const RULES: &[&WhereRule] = &[
    &USER_DEFINED_KIND_IS_NAMED,
    &USER_DEFINED_GROUP_IS_NAMED,
    &USER_DEFINED_THEORY_IS_NAMED,
    &CASE_IS_TYPED_AS_ONE,
    &POINT_LOAD_IS_SINGLE,
    &LINEAR_LOAD_IS_PER_LENGTH,
    &PLANAR_LOAD_IS_PER_AREA,
    &UNIFORM_ACTION_IS_CONST,
    &PROJECTED_LOAD_IS_GLOBAL,
    &ACTION_IS_NOT_EQUIDISTANT,
    &REACTION_IS_NOT_A_LOAD_SHAPE,
    &EACH_VALUE_HAS_A_LOCATION,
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
              model is solved. USERDEFINED without a name leaves the receiving program to guess.",
        wrong: "#1=IFCSTRUCTURALANALYSISMODEL('guid',$,'Deck',$,$,.USERDEFINED.,$,$,$,$);",
        right: "#1=IFCSTRUCTURALANALYSISMODEL('guid',$,'Deck',$,'Grillage',.USERDEFINED.,$,$,$,$);",
    },
    check: Where::Entity(|entity, _| named_if_user_defined(entity, Attr::PredefinedType, Attr::ObjectType)),
};

static USER_DEFINED_GROUP_IS_NAMED: WhereRule = WhereRule {
    codes: &["IfcStructuralLoadGroup.HasObjectType"],
    doc: Doc {
        summary: "A load group names its kind in ObjectType if its PredefinedType, ActionType or \
                  ActionSource is USERDEFINED.",
        why: "Partial factors and combination rules follow from the type and the source of a load. \
              USERDEFINED without a name tells the engineer neither.",
        wrong: "#1=IFCSTRUCTURALLOADGROUP('guid',$,'Crane',$,$,.LOAD_GROUP.,.VARIABLE_Q.,.USERDEFINED.,$,$);",
        right: "#1=IFCSTRUCTURALLOADGROUP('guid',$,'Crane',$,'Crane surge',.LOAD_GROUP.,.VARIABLE_Q.,.USERDEFINED.,$,$);",
    },
    check: Where::Entity(|group, _| {
        [Attr::PredefinedType, Attr::ActionType, Attr::ActionSource]
            .into_iter()
            .find_map(|kind| named_if_user_defined(group, kind, Attr::ObjectType))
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
    check: Where::Entity(|group, _| named_if_user_defined(group, Attr::TheoryType, Attr::ObjectType)),
};

static CASE_IS_TYPED_AS_ONE: WhereRule = WhereRule {
    codes: &["IfcStructuralLoadCase.IsLoadCasePredefinedType"],
    doc: Doc {
        summary: "An IfcStructuralLoadCase has the PredefinedType LOAD_CASE.",
        why: "Some programs find load cases by entity and some by PredefinedType. Where the two disagree, \
              the case is analysed by one program and skipped by another.",
        wrong: "#1=IFCSTRUCTURALLOADCASE('guid',$,'Snow',$,$,.LOAD_GROUP.,.VARIABLE_Q.,.SNOW_S.,$,$,$);",
        right: "#1=IFCSTRUCTURALLOADCASE('guid',$,'Snow',$,$,.LOAD_CASE.,.VARIABLE_Q.,.SNOW_S.,$,$,$);",
    },
    check: Where::Entity(|case, _| {
        is_item(
            case.get(Attr::PredefinedType),
            Item::LOAD_CASE,
            "write .LOAD_CASE., or make it an IfcStructuralLoadGroup if it is not a case",
        )
    }),
};

static POINT_LOAD_IS_SINGLE: WhereRule = WhereRule {
    codes: &[
        "IfcStructuralPointAction.WR61",
        "IfcStructuralPointAction.SuitableLoadType",
        "IfcStructuralPointReaction.WR61",
        "IfcStructuralPointReaction.SuitableLoadType",
    ],
    doc: Doc {
        summary: "The load of a point action or reaction is a single force or a single displacement.",
        why: "A force per length or per area has no size at a point, so the load is dropped or read in the \
              wrong unit.",
        wrong: "#1=IFCSTRUCTURALLOADLINEARFORCE($,$,$,-5.,$,$,$);\n\
                #2=IFCSTRUCTURALPOINTACTION('guid',$,'P1',$,$,$,$,#1,.GLOBAL_COORDS.,$);",
        right: "#1=IFCSTRUCTURALLOADSINGLEFORCE($,$,$,-5.,$,$,$);\n\
                #2=IFCSTRUCTURALPOINTACTION('guid',$,'P1',$,$,$,$,#1,.GLOBAL_COORDS.,$);",
    },
    check: Where::Entity(|activity, _| {
        let help = "give the load as a single force or displacement, or apply it along a curve or \
                    over a surface";
        one_of(
            activity.get(Attr::AppliedLoad),
            &[Ty::IfcStructuralLoadSingleForce, Ty::IfcStructuralLoadSingleDisplacement],
            help,
        )
    }),
};

static LINEAR_LOAD_IS_PER_LENGTH: WhereRule = WhereRule {
    codes: &["IfcStructuralLinearAction.WR61", "IfcStructuralLinearAction.SuitableLoadType"],
    doc: Doc {
        summary: "The load of a linear action is a linear force or a temperature load.",
        why: "The action spreads one value along a curve. Any other load is dropped or read in the wrong \
              unit.",
        wrong: "#1=IFCSTRUCTURALLOADPLANARFORCE($,$,$,-5.);\n\
                #2=IFCSTRUCTURALLINEARACTION('guid',$,'q1',$,$,$,$,#1,.GLOBAL_COORDS.,$,$,.CONST.);",
        right: "#1=IFCSTRUCTURALLOADLINEARFORCE($,$,$,-5.,$,$,$);\n\
                #2=IFCSTRUCTURALLINEARACTION('guid',$,'q1',$,$,$,$,#1,.GLOBAL_COORDS.,$,$,.CONST.);",
    },
    check: Where::Entity(|action, _| {
        suitable_load(action, Ty::IfcStructuralLoadLinearForce, Ty::IfcStructuralCurveAction, "length")
    }),
};

static PLANAR_LOAD_IS_PER_AREA: WhereRule = WhereRule {
    codes: &["IfcStructuralPlanarAction.WR61", "IfcStructuralPlanarAction.SuitableLoadType"],
    doc: Doc {
        summary: "The load of a planar action is a planar force or a temperature load.",
        why: "The action spreads one value over a surface. Any other load is dropped or read in the wrong \
              unit.",
        wrong: "#1=IFCSTRUCTURALLOADLINEARFORCE($,$,$,-5.,$,$,$);\n\
                #2=IFCSTRUCTURALPLANARACTION('guid',$,'p1',$,$,$,$,#1,.GLOBAL_COORDS.,$,$,.CONST.);",
        right: "#1=IFCSTRUCTURALLOADPLANARFORCE($,$,$,-5.);\n\
                #2=IFCSTRUCTURALPLANARACTION('guid',$,'p1',$,$,$,$,#1,.GLOBAL_COORDS.,$,$,.CONST.);",
    },
    check: Where::Entity(|action, _| {
        suitable_load(action, Ty::IfcStructuralLoadPlanarForce, Ty::IfcStructuralSurfaceAction, "area")
    }),
};

/// `general` is the action that also takes a load that varies.
fn suitable_load<'m>(action: Entity<'m>, force: Ty, general: Ty, extent: &str) -> Option<Violation<'m>> {
    let load = action.get(Attr::AppliedLoad);
    let violation = one_of(load, &[force, Ty::IfcStructuralLoadTemperature], "")?;
    Some(violation.help(if load.is_a(Ty::IfcStructuralLoadConfiguration)? {
        format!(
            "a load that varies belongs on an {general}, with the PredefinedType of its \
             distribution"
        )
    } else {
        format!(
            "give the load as a force per {extent}, in an {force}, or use the action that \
             suits this load"
        )
    }))
}

static UNIFORM_ACTION_IS_CONST: WhereRule = WhereRule {
    codes: &[
        "IfcStructuralLinearAction.ConstPredefinedType",
        "IfcStructuralPlanarAction.ConstPredefinedType",
    ],
    doc: Doc {
        summary: "A linear or planar action has the PredefinedType CONST.",
        why: "These two entities stand for a uniform load. A program that trusts the entity and one that \
              trusts the PredefinedType would apply different loads.",
        wrong: "#1=IFCSTRUCTURALPLANARACTION('guid',$,'p1',$,$,$,$,#9,.GLOBAL_COORDS.,$,$,.BILINEAR.);",
        right: "#1=IFCSTRUCTURALPLANARACTION('guid',$,'p1',$,$,$,$,#9,.GLOBAL_COORDS.,$,$,.CONST.);",
    },
    check: Where::Entity(|action, _| {
        is_item(
            action.get(Attr::PredefinedType),
            Item::CONST,
            "write .CONST.; a load that varies needs an IfcStructuralCurveAction or \
             IfcStructuralSurfaceAction",
        )
    }),
};

static PROJECTED_LOAD_IS_GLOBAL: WhereRule = WhereRule {
    codes: &["IfcStructuralCurveAction.ProjectedIsGlobal", "IfcStructuralSurfaceAction.ProjectedIsGlobal"],
    doc: Doc {
        summary: "An action per projected length is given in global coordinates.",
        why: "A load such as snow is projected along a global axis. In the member's own axes there is \
              nothing to project.",
        wrong: "#1=IFCSTRUCTURALLINEARACTION('guid',$,'Snow',$,$,$,$,#9,.LOCAL_COORDS.,$,.PROJECTED_LENGTH.,.CONST.);",
        right: "#1=IFCSTRUCTURALLINEARACTION('guid',$,'Snow',$,$,$,$,#9,.GLOBAL_COORDS.,$,.PROJECTED_LENGTH.,.CONST.);",
    },
    check: Where::Entity(|action, _| {
        let (measure, axes) = (action.get(Attr::ProjectedOrTrue), action.get(Attr::GlobalOrLocal));
        (measure.is(Item::PROJECTED_LENGTH)? && !axes.is(Item::GLOBAL_COORDS)?).then(|| {
            unfit(axes, "a load per projected length must be in GLOBAL_COORDS")
                .cause(measure, "projected")
                .help("give the load in global axes, or per TRUE_LENGTH")
        })
    }),
};

static ACTION_IS_NOT_EQUIDISTANT: WhereRule = WhereRule {
    codes: &["IfcStructuralCurveAction.SuitablePredefinedType"],
    doc: Doc {
        summary: "A curve action is not EQUIDISTANT.",
        why: "That distribution is for results sampled along a member, not for loads.",
        wrong: "#1=IFCSTRUCTURALCURVEACTION('guid',$,'q1',$,$,$,$,#9,.GLOBAL_COORDS.,$,$,.EQUIDISTANT.);",
        right: "#1=IFCSTRUCTURALCURVEACTION('guid',$,'q1',$,$,$,$,#9,.GLOBAL_COORDS.,$,$,.POLYGONAL.);",
    },
    check: Where::Entity(|action, _| {
        let kind = action.get(Attr::PredefinedType);
        kind.is(Item::EQUIDISTANT)?.then(|| {
            unfit(kind, "that is for reactions only")
                .help("write .POLYGONAL. or .DISCRETE., and give the location of each value")
        })
    }),
};

static REACTION_IS_NOT_A_LOAD_SHAPE: WhereRule = WhereRule {
    codes: &["IfcStructuralCurveReaction.SuitablePredefinedType"],
    doc: Doc {
        summary: "A curve reaction is neither SINUS nor PARABOLA.",
        why: "Those distributions describe loads by their peak. A result is given by its values along the \
              curve.",
        wrong: "#1=IFCSTRUCTURALCURVEREACTION('guid',$,'R1',$,$,$,$,#9,.GLOBAL_COORDS.,.PARABOLA.);",
        right: "#1=IFCSTRUCTURALCURVEREACTION('guid',$,'R1',$,$,$,$,#9,.GLOBAL_COORDS.,.EQUIDISTANT.);",
    },
    check: Where::Entity(|reaction, _| {
        let kind = reaction.get(Attr::PredefinedType);
        matches!(kind.item()?, Item::SINUS | Item::PARABOLA).then(|| {
            unfit(kind, "that is for actions only")
                .help("sample the result, and write .POLYGONAL. or .EQUIDISTANT.")
        })
    }),
};

static EACH_VALUE_HAS_A_LOCATION: WhereRule = WhereRule {
    codes: &["IfcStructuralLoadConfiguration.ValidListSize"],
    doc: Doc {
        summary: "A load configuration with Locations has one for each of its Values.",
        why: "Values and locations are paired by their order, so one too few leaves a load without a \
              place.",
        wrong: "#1=IFCSTRUCTURALLOADCONFIGURATION($,(#8,#9),((0.)));",
        right: "#1=IFCSTRUCTURALLOADCONFIGURATION($,(#8,#9),((0.),(6.)));",
    },
    check: Where::Entity(|configuration, _| {
        as_many(configuration.get(Attr::Locations), configuration.get(Attr::Values))
    }),
};

static VARYING_MEMBER_HAS_THICKNESS: WhereRule = WhereRule {
    codes: &["IfcStructuralSurfaceMemberVarying.WR61"],
    doc: Doc {
        summary: "A surface member of varying thickness has a Thickness.",
        why: "Thickness is the first of its values, which SubsequentThickness only continues.",
        wrong: "#1=IFCSTRUCTURALSURFACEMEMBERVARYING('guid',#99,'Slab',$,$,$,$,.SHELL.,$,(0.2,0.3),#9);",
        right: "#1=IFCSTRUCTURALSURFACEMEMBERVARYING('guid',#99,'Slab',$,$,$,$,.SHELL.,0.2,(0.2,0.3),#9);",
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
                #3=IFCSTRUCTURALSURFACEMEMBERVARYING('guid',#99,'Slab',$,$,$,$,.SHELL.,0.2,(0.2,0.3),#2);",
        right: "#1=IFCSHAPEREPRESENTATION(#9,$,'GeometricSet',(#7));\n\
                #2=IFCSHAPEASPECT((#1),$,$,.F.,#6);\n\
                #3=IFCSTRUCTURALSURFACEMEMBERVARYING('guid',#99,'Slab',$,$,$,$,.SHELL.,0.2,(0.2,0.3),#2);",
    },
    check: Where::Entity(|member, context| {
        let places = member.get(Attr::VaryingThicknessLocation).get(Attr::ShapeRepresentations);
        let has_several = |place: Value| place.get(Attr::Items).size().is_some_and(|size| size != 1);
        let place = context.derived.find(places, Search::SeveralItems, has_several)?;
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
                #4=IFCSTRUCTURALSURFACEMEMBERVARYING('guid',#99,'Slab',$,$,$,$,.SHELL.,0.2,(0.2,0.3),#3);",
        right: "#1=IFCCARTESIANPOINT((0.,0.,0.));\n\
                #2=IFCSHAPEREPRESENTATION(#9,$,'GeometricSet',(#1));\n\
                #3=IFCSHAPEASPECT((#2),$,$,.F.,#6);\n\
                #4=IFCSTRUCTURALSURFACEMEMBERVARYING('guid',#99,'Slab',$,$,$,$,.SHELL.,0.2,(0.2,0.3),#3);",
    },
    check: Where::Entity(|member, context| {
        const POINTS: &[Ty] = &[Ty::IfcCartesianPoint, Ty::IfcPointOnSurface];
        let places = member.get(Attr::VaryingThicknessLocation).get(Attr::ShapeRepresentations);
        let is_no_point = |place: Value| place.get(Attr::Items).at(0).is_any(POINTS) == Some(false);
        let place = context.derived.find(places, Search::NotAPoint, is_no_point)?;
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
