//! Entities, attributes and values that buildingSMART has withdrawn from use.

use loadcheck_diagnostics::{Doc, counted};
use loadcheck_engine::{Check, Context, Memo, Rule, Violation};
use loadcheck_model::{Entity, Sentence, WRITE_UNSET, worded};
use loadcheck_schema::{Attr, Item, Layout, Releases, Ty};

use crate::reading::{is_text, is_written};
use crate::verdict::{ALL, IFC2X3, IFC4, IFC4X3, SINCE_IFC4, Verdict, agreement, blame};

pub const RULES: &[&Rule] = &[&DEPRECATED];

static DEPRECATED: Rule = Rule {
    code: "bsi/IFC102",
    traits: agreement("deprecated-construct", ALL),
    doc: Doc {
        summary: "No entity, attribute or enumeration item is used that the file's release has deprecated.",
        why: "A deprecated construct may still be read, but is no longer to be written. Most entities are reported \
              once for the file. The service overlooks a deprecated attribute that is zero or empty, such as a \
              storey's Elevation of 0; it is reported here.",
        wrong: "#1=IFCWALLSTANDARDCASE('guid',$,$,$,$,$,$,$,$);",
        right: "#1=IFCWALL('guid',$,$,$,$,$,$,$,$);",
    },
    check: Check::Chosen(may_be_deprecated, |entity, context, found| {
        found.extend(as_entity(entity, context));
        attributes(entity, found);
        found.extend(values(entity));
    }),
};

#[derive(PartialEq)]
enum Reported {
    Once,
    Each,
}

const IN_A_SET: Sentence = worded!("{} here, and put the value in the standard property set", WRITE_UNSET);
const UNSET: Sentence = worded!("{} here", WRITE_UNSET);

#[rustfmt::skip]
const ENTITIES: &[(Releases, Reported, &[Ty], &str)] = {
    use Reported::*;
    use Ty::*;
    &[
        (ALL, Once, &[IfcTextLiteral], "use IfcTextLiteralWithExtent"),
        (IFC2X3, Once, &[Ifc2DCompositeCurve], "use IfcCompositeCurve"),
        (IFC2X3, Once, &[IfcConnectionPortGeometry], "use an IfcDistributionPort"),
        (IFC2X3, Once, &[IfcElectricalElement, IfcEquipmentElement], "use a subtype of IfcDistributionElement"),
        (IFC2X3, Each, &[IfcProductRepresentation, IfcRepresentation, IfcRepresentationContext, IfcRelAssociates],
            "use one of its subtypes"),
        (SINCE_IFC4, Once, &[IfcFaceBasedSurfaceModel], "use IfcShellBasedSurfaceModel or a tessellated face set"),
        (SINCE_IFC4, Once, &[IfcMaterialClassificationRelationship], "use IfcExternalReferenceRelationship"),
        (SINCE_IFC4, Once, &[IfcMaterialList], "use IfcMaterialConstituentSet"),
        (SINCE_IFC4, Once, &[IfcRelCoversBldgElements], "use IfcRelAggregates"),
        (SINCE_IFC4, Once, &[IfcRelCoversSpaces], "use IfcRelContainedInSpatialStructure"),
        (SINCE_IFC4, Once, &[IfcWallStandardCase], "use IfcWall"),
        (SINCE_IFC4, Each, &[IfcFlowFitting, IfcFlowSegment, IfcFlowTerminal, IfcFlowController, IfcFlowMovingDevice,
            IfcFlowStorageDevice, IfcFlowTreatmentDevice, IfcEnergyConversionDevice], "use one of its subtypes"),
        (IFC4, Once, &[IfcBeamStandardCase, IfcColumnStandardCase, IfcDoorStandardCase, IfcMemberStandardCase,
            IfcOpeningStandardCase, IfcPlateStandardCase, IfcSlabStandardCase, IfcWindowStandardCase,
            IfcSlabElementedCase, IfcWallElementedCase], "use its supertype, as IfcBeam for IfcBeamStandardCase"),
        (IFC4, Once, &[IfcDoorStyle, IfcWindowStyle], "use IfcDoorType or IfcWindowType"),
        (IFC4, Once, &[IfcPresentationStyleAssignment], "name the styles directly in the IfcStyledItem"),
        (IFC4, Once, &[IfcProxy], "use IfcBuildingElementProxy"),
        (IFC4X3, Once, &[IfcBuildingSystem], "use IfcBuiltSystem"),
        (IFC4X3, Once, &[IfcCivilElement, IfcCivilElementType], "use a built element or its type"),
        (IFC4X3, Once, &[IfcDoorLiningProperties, IfcDoorPanelProperties, IfcWindowLiningProperties,
            IfcWindowPanelProperties, IfcPermeableCoveringProperties], "put its values in a property set"),
        (IFC4X3, Once, &[IfcElectricDistributionBoard, IfcElectricDistributionBoardType],
            "use IfcDistributionBoard or its type"),
        (IFC4X3, Once, &[IfcPostalAddress, IfcTelecomAddress], "use Pset_Address"),
        (IFC4X3, Once, &[IfcRelConnectsPortToElement], "use IfcRelNests"),
        (IFC4X3, Once, &[IfcRelServicesBuildings], "use IfcRelReferencedInSpatialStructure"),
        (IFC4X3, Once, &[IfcTrapeziumProfileDef], "use IfcArbitraryClosedProfileDef"),
    ]
};

#[rustfmt::skip]
const ATTRIBUTES: &[(Releases, &[Ty], &[Attr], Sentence)] = {
    use Attr::*;
    use Ty::*;
    &[
        (ALL, &[IfcFillAreaStyleHatching], &[PointOfReferenceHatchLine], UNSET),
        (SINCE_IFC4, &[IfcRelAssigns], &[RelatedObjectsType], UNSET),
        (SINCE_IFC4, &[IfcReinforcingElement], &[SteelGrade], worded!("{} here, and give the grade as a material", WRITE_UNSET)),
        (SINCE_IFC4, &[IfcStairFlight], &[NumberOfRisers, NumberOfTreads, RiserHeight, TreadLength], IN_A_SET),
        (SINCE_IFC4, &[IfcTendon], &[NominalDiameter, CrossSectionArea], worded!("{} here, and keep the value in a property set", WRITE_UNSET)),
        (IFC4, &[IfcTendon], &[TensionForce, PreStress, FrictionCoefficient, AnchorageSlip, MinCurvatureRadius],
            worded!("{} here, and keep the value in a property set", WRITE_UNSET)),
        (IFC4, &[IfcTendonType], &[NominalDiameter, CrossSectionArea, SheathDiameter],
            worded!("{} here, and keep the value in a property set", WRITE_UNSET)),
        (IFC4, &[IfcDoorLiningProperties, IfcDoorPanelProperties, IfcWindowLiningProperties, IfcWindowPanelProperties],
            &[ShapeAspectStyle], UNSET),
        (IFC4X3, &[IfcBuilding], &[BuildingAddress, ElevationOfRefHeight, ElevationOfTerrain], IN_A_SET),
        (IFC4X3, &[IfcBuildingStorey], &[Elevation], worded!("{} here; the storey's placement gives its level", WRITE_UNSET)),
        (IFC4X3, &[IfcSite], &[LandTitleNumber, SiteAddress], IN_A_SET),
        (IFC4X3, &[IfcOrganization, IfcPerson], &[Addresses], worded!("{} here, and give an IfcActor a Pset_Address", WRITE_UNSET)),
        (IFC4X3, &[IfcPile], &[ConstructionType], worded!("{} here; the pile's material says how it is made", WRITE_UNSET)),
        (IFC4X3, &[IfcSurfaceStyleRendering], &[DiffuseTransmissionColour, ReflectionColour, TransmissionColour], UNSET),
        (IFC4X3, &[IfcSurfaceTexture, IfcTextureCoordinateGenerator], &[Parameter], UNSET),
    ]
};

#[rustfmt::skip]
const ITEMS: &[(Releases, &[Ty], Attr, &[Item])] = {
    use Attr::{ChangeAction, PredefinedType};
    use Item::*;
    use Ty::*;
    &[
        (IFC2X3, &[IfcOwnerHistory], ChangeAction, &[MODIFIEDADDED, MODIFIEDDELETED]),
        (IFC4, &[IfcWall, IfcWallType], PredefinedType, &[POLYGONAL, STANDARD, ELEMENTEDWALL]),
        (IFC4X3, &[IfcWall, IfcWallType], PredefinedType, &[POLYGONAL, STANDARD]),
        (IFC4X3, &[IfcBuildingElementProxy], PredefinedType, &[PROVISIONFORSPACE, PROVISIONFORVOID]),
        (IFC4X3, &[IfcFireSuppressionTerminal, IfcFireSuppressionTerminalType], PredefinedType, &[SPRINKLERDEFLECTOR]),
        (IFC4X3, &[IfcCableCarrierFitting, IfcCableCarrierFittingType], PredefinedType, &[TEE, CROSS, REDUCER]),
        (IFC4X3, &[IfcGeographicElement, IfcGeographicElementType], PredefinedType, &[SOIL_BORING_POINT]),
        (IFC4X3, &[IfcSpace, IfcSpaceType], PredefinedType, &[INTERNAL, EXTERNAL]),
    ]
};

const TEXTS: &[(Releases, Ty, Attr, &str, &str)] = &[
    (IFC4X3, Ty::IfcShapeRepresentation, Attr::RepresentationType, "PointCloud", "write 'Point'"),
    (ALL, Ty::IfcPropertySet, Attr::Name, "Pset_Draughting", "use a presentation layer and styles"),
];

fn may_be_deprecated(layout: &Layout) -> bool {
    let families = ATTRIBUTES.iter().map(|row| row.1).chain(ITEMS.iter().map(|row| row.1));
    ENTITIES.iter().any(|row| row.2.contains(&layout.ty))
        || families.flatten().chain(TEXTS.iter().map(|row| &row.1)).any(|&ty| layout.is_a(ty))
}

/// The index of the first instance of each deprecated entity, and how many there are.
#[derive(Default)]
struct Instances(Memo<Ty, (Option<u32>, usize)>);

fn as_entity<'m>(entity: Entity<'m>, context: &Context<'m>) -> Option<Violation<'m>> {
    let (ty, release) = (entity.ty(), entity.release());
    let (_, reported, _, help) =
        ENTITIES.iter().find(|row| row.0.contains(release) && row.2.contains(&ty))?;
    if *reported == Reported::Each {
        let message = format!("{entity} is of an entity that {release} has deprecated for direct use");
        return Some(Violation::on(entity, message).help(*help));
    }
    let exact = || context.model.instances(ty).filter(|other| other.ty() == ty);
    let (first, count) =
        context.cache::<Instances>().0.get(ty, || (exact().next().map(Entity::index), exact().count()));
    (first == Some(entity.index())).then(|| {
        let message =
            format!("{ty} is deprecated in {release}, and the file has {}", counted(count, "instance"));
        Violation::new(message).placed(entity).label("the first").help(*help)
    })
}

fn attributes<'m>(entity: Entity<'m>, found: &mut Vec<Violation<'m>>) {
    let release = entity.release();
    for (_, _, names, help) in ATTRIBUTES.iter().filter(|row| row.0.contains(release) && entity.is_any(row.1))
    {
        for value in names.iter().map(|&name| entity.maybe(name)).filter(|&value| is_written(value)) {
            let is_empty = value.size() == Some(0)
                || is_text(value, "")
                || value.layout().is_none() && value.number() == Some(0.0);
            let message = format!(
                "{} of {entity} is {value}, but {release} has deprecated the attribute",
                value.attribute()
            );
            found.push(blame(entity, value, message).overlooked_if(is_empty).help(*help));
        }
    }
}

fn values(entity: Entity<'_>) -> Option<Violation<'_>> {
    let release = entity.release();
    let items = ITEMS.iter().filter(|row| row.0.contains(release) && entity.is_any(row.1));
    let items = items.filter(|row| entity.get(row.2).item().is_some_and(|item| row.3.contains(&item)));
    let texts = TEXTS.iter().filter(|row| row.0.contains(release) && entity.is_a(row.1));
    let texts = texts.filter(|row| is_text(entity.get(row.2), row.3)).map(|row| (row.2, row.4));
    let (attribute, help) =
        items.map(|row| (row.2, "choose another item of the enumeration")).chain(texts).next()?;
    let value = entity.get(attribute);
    Some(
        Violation::at(value, format!("{attribute} of {entity} is {value}, which {release} has deprecated"))
            .help(help),
    )
}
