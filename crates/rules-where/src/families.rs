//! The two ideas that hundreds of entities repeat, and the attributes that go the way of the first.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Violation, Where, WhereRule};
use loadcheck_model::Entity;
use loadcheck_schema::{Attr, Item, Ty};

use crate::require::{named_if_user_defined, unfit};

pub(crate) const RULES: &[&WhereRule] = &[
    &USER_DEFINED_TYPE_IS_NAMED,
    &SERVICE_LIFE_FACTOR_IS_PREDEFINED,
    &ASSIGNED_TYPE_MATCHES,
    &USER_DEFINED_CHOICE_IS_NAMED,
];

static USER_DEFINED_TYPE_IS_NAMED: WhereRule = WhereRule {
    codes: &[
        "*.CorrectPredefinedType",
        "IfcAirTerminalBoxType.WR1",
        "IfcAirTerminalType.WR1",
        "IfcAirToAirHeatRecoveryType.WR1",
        "IfcBoilerType.WR1",
        "IfcCableCarrierFittingType.WR1",
        "IfcChillerType.WR1",
        "IfcCoilType.WR1",
        "IfcCompressorType.WR1",
        "IfcCondenserType.WR1",
        "IfcCooledBeamType.WR1",
        "IfcCoolingTowerType.WR1",
        "IfcCovering.WR61",
        "IfcDamperType.WR1",
        "IfcDuctFittingType.WR2",
        "IfcDuctSegmentType.WR1",
        "IfcDuctSilencerType.WR1",
        "IfcElementAssembly.WR1",
        "IfcEvaporativeCoolerType.WR1",
        "IfcEvaporatorType.WR1",
        "IfcFanType.WR1",
        "IfcFilterType.WR1",
        "IfcFlowMeterType.WR1",
        "IfcFooting.WR1",
        "IfcGasTerminalType.WR1",
        "IfcHeatExchangerType.WR1",
        "IfcHumidifierType.WR1",
        "IfcOccupant.WR31",
        "IfcPile.WR1",
        "IfcPipeFittingType.WR1",
        "IfcPipeSegmentType.WR1",
        "IfcPumpType.WR1",
        "IfcRailing.WR61",
        "IfcSlab.WR61",
        "IfcSpaceHeaterType.WR1",
        "IfcSurfaceFeature.HasObjectType",
        "IfcTankType.WR1",
        "IfcTendon.WR1",
        "IfcTubeBundleType.WR1",
        "IfcUnitaryEquipmentType.WR1",
        "IfcValveType.WR1",
        "IfcVibrationIsolatorType.WR1",
        "IfcVoidingFeature.HasObjectType",
    ],
    doc: Doc {
        summary: "Where PredefinedType is USERDEFINED, the kind is named: in the ObjectType of an \
                  occurrence, or in the ElementType, ProcessType or ResourceType of a type.",
        why: "USERDEFINED says only that none of the listed kinds fits. Without the name, nobody can tell \
              what the thing is, or filter for it.",
        wrong: "#1=IFCBEAM('guid',$,'B1',$,$,$,$,$,.USERDEFINED.);",
        right: "#1=IFCBEAM('guid',$,'B1',$,'Purlin',$,$,$,.USERDEFINED.);",
    },
    check: Where::Entity(|entity, _| {
        const NAMES: [Attr; 4] = [Attr::ObjectType, Attr::ElementType, Attr::ProcessType, Attr::ResourceType];
        let name = NAMES.into_iter().find(|&name| entity.layout().slot_number(name).is_some())?;
        named_if_user_defined(entity, Attr::PredefinedType, name)
    }),
};

static SERVICE_LIFE_FACTOR_IS_PREDEFINED: WhereRule = WhereRule {
    codes: &["IfcServiceLifeFactor.WR31"],
    doc: Doc {
        summary: "A service life factor is not USERDEFINED.",
        why: "The rule asks that a user-defined factor be named in ObjectType, which this entity does not \
              have. So only the listed factors can keep it.",
        wrong: "#1=IFCSERVICELIFEFACTOR('guid',#99,'Salt',$,.USERDEFINED.,$,IFCRATIOMEASURE(0.8),$);",
        right: "#1=IFCSERVICELIFEFACTOR('guid',#99,'Salt',$,.E_OUTDOORENVIRONMENT.,$,\
                IFCRATIOMEASURE(0.8),$);",
    },
    check: Where::Entity(|factor, _| {
        let kind = factor.get(Attr::PredefinedType);
        kind.is(Item::USERDEFINED)?.then(|| {
            unfit(kind, "that needs an ObjectType, which this entity does not have")
                .help("choose one of the listed factors, and say more in Name")
        })
    }),
};

static ASSIGNED_TYPE_MATCHES: WhereRule = WhereRule {
    codes: &["*.CorrectTypeAssigned", "IfcDoor.CorrectStyleAssigned", "IfcWindow.CorrectStyleAssigned"],
    doc: Doc {
        summary: "An occurrence is typed only by the type entity that is named after it, as an IfcBeam by \
                  an IfcBeamType.",
        why: "An occurrence inherits properties, material and shape from its type, and those of another \
              kind of thing make no sense on it. IFC4 to IFC4X2 misspell IfcTransformerType in this rule, \
              which would reject every typed transformer; the check uses the right name.",
        wrong: "#1=IFCBEAM('guid',$,'B1',$,$,$,$,$,$);\n\
                #2=IFCCOLUMNTYPE('guid',$,'HEA 200',$,$,$,$,$,$,.NOTDEFINED.);\n\
                #3=IFCRELDEFINESBYTYPE('guid',$,$,$,(#1),#2);",
        right: "#1=IFCBEAM('guid',$,'B1',$,$,$,$,$,$);\n\
                #2=IFCBEAMTYPE('guid',$,'HEA 200',$,$,$,$,$,$,.NOTDEFINED.);\n\
                #3=IFCRELDEFINESBYTYPE('guid',$,$,$,(#1),#2);",
    },
    check: Where::Family(assigned_type_matches),
};

fn assigned_type_matches<'m>(occurrence: Entity<'m>, declarer: Ty) -> Option<Violation<'m>> {
    let assigned = occurrence.inverse(Attr::IsTypedBy).first()?.get(Attr::RelatingType);
    let is_named_after = |ty: &Ty| ty.name().strip_suffix("Type") == Some(declarer.name());
    if assigned.is_unknown()
        || assigned.layout().is_some_and(|layout| layout.lineage.iter().any(is_named_after))
    {
        return None;
    }
    let message = format!("the type of {occurrence} is {assigned}; it must be an {declarer}Type");
    let help = format!(
        "assign an {declarer}Type, or export the occurrence as the entity that its \
         type describes"
    );
    Some(
        Violation::on(occurrence, message)
            .attribute(Attr::IsTypedBy)
            .cause(assigned, "assigned here")
            .help(help),
    )
}

static USER_DEFINED_CHOICE_IS_NAMED: WhereRule = WhereRule {
    codes: &[
        "IfcActorRole.WR1",
        "IfcAddress.WR1",
        "IfcConstraint.WR11",
        "IfcDerivedUnit.WR2",
        "IfcElectricDistributionPoint.WR31",
        "IfcEnvironmentalImpactValue.WR1",
        "IfcEvent.CorrectTypeAssigned",
        "IfcEventType.CorrectEventTriggerType",
        "IfcGeometricRepresentationSubContext.WR32",
        "IfcGeometricRepresentationSubContext.UserTargetProvided",
        "IfcObjective.WR21",
        "IfcProcedure.WR4",
        "IfcReinforcingBar.WR1",
        "IfcRelSequence.CorrectSequenceType",
        "IfcTimeSeriesSchedule.WR41",
        "IfcWorkControl.WR1",
    ],
    doc: Doc {
        summary: "Where a role, purpose, grade or other choice is USERDEFINED, the attribute that goes \
                  with it names the choice.",
        why: "USERDEFINED says only that none of the listed choices fits, so the meaning is lost without \
              the name.",
        wrong: "#1=IFCACTORROLE(.USERDEFINED.,$,$);",
        right: "#1=IFCACTORROLE(.USERDEFINED.,'Checking engineer',$);",
    },
    check: Where::Family(|entity, declarer| {
        let &(_, choice, name) = NAMED_CHOICES.iter().find(|&&(ty, ..)| ty == declarer)?;
        named_if_user_defined(entity, choice, name)
    }),
};

/// An entity, its choice, and the attribute that names a user-defined one.
pub const NAMED_CHOICES: &[(Ty, Attr, Attr)] = &[
    (Ty::IfcActorRole, Attr::Role, Attr::UserDefinedRole),
    (Ty::IfcAddress, Attr::Purpose, Attr::UserDefinedPurpose),
    (Ty::IfcConstraint, Attr::ConstraintGrade, Attr::UserDefinedGrade),
    (Ty::IfcDerivedUnit, Attr::UnitType, Attr::UserDefinedType),
    (Ty::IfcElectricDistributionPoint, Attr::DistributionPointFunction, Attr::UserDefinedFunction),
    (Ty::IfcEnvironmentalImpactValue, Attr::Category, Attr::UserDefinedCategory),
    (Ty::IfcEvent, Attr::EventTriggerType, Attr::UserDefinedEventTriggerType),
    (Ty::IfcEventType, Attr::EventTriggerType, Attr::UserDefinedEventTriggerType),
    (Ty::IfcGeometricRepresentationSubContext, Attr::TargetView, Attr::UserDefinedTargetView),
    (Ty::IfcObjective, Attr::ObjectiveQualifier, Attr::UserDefinedQualifier),
    (Ty::IfcProcedure, Attr::ProcedureType, Attr::UserDefinedProcedureType),
    (Ty::IfcReinforcingBar, Attr::BarRole, Attr::ObjectType),
    (Ty::IfcRelSequence, Attr::SequenceType, Attr::UserDefinedSequenceType),
    (Ty::IfcTimeSeriesSchedule, Attr::TimeSeriesScheduleType, Attr::ObjectType),
    (Ty::IfcWorkControl, Attr::WorkControlType, Attr::UserDefinedControlType),
];
