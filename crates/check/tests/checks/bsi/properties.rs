use loadcheck_schema::Release::{self, Ifc2x3, Ifc4, Ifc4x3};

use super::sketch::{findings, judge};
use crate::testing::findings_with;

#[test]
fn a_property_has_its_listed_entity_type_and_values() {
    judge(
        Ifc4x3,
        "PSE001",
        "1 PropertySet Name='Pset_BeamCommon' HasProperties=({Property?})",
        &[
            ("SingleValue Name='Span' NominalValue=IFCPOSITIVELENGTHMEASURE(6.)", ""),
            ("SingleValue Name='Span' NominalValue=IFCLENGTHMEASURE(6.)", "e1"),
            ("SingleValue Name='Slope' NominalValue=IFCPOSITIVEPLANEANGLEMEASURE(1.)", ""),
            ("SingleValue Name='FireRating' NominalValue=IFCTEXT('R60')", "e1"),
            ("SingleValue Name='Span'", ""),
            ("SingleValue Name='Colour'", "e1"),
            ("ListValue Name='Span'", "e1"),
            ("EnumeratedValue Name='Status' EnumerationValues=(IFCLABEL('NEW'))", ""),
            ("EnumeratedValue Name='Status' EnumerationValues=(IFCLABEL('NEW'),IFCLABEL('New'))", "e1"),
        ],
    );
    // The source of these two rows is malformed.
    judge(
        Ifc2x3,
        "PSE001",
        "1 PropertySet ?",
        &[
            (
                "Name='Pset_ElementShading' HasProperties=({PropertySingleValue Name='Azimuth' NominalValue=IFCREAL(1.)})",
                "e1",
            ),
            (
                "Name='Pset_SpaceThermalPHistory' HasProperties=({PropertyListValue Name='SpaceTemperature'})",
                "",
            ),
        ],
    );
}

#[track_caller]
fn owners(release: Release, set: &str, cases: &[(&str, &str)]) {
    let template = format!(
        "1 PropertySet Name='{set}'; 3 RelDefinesByProperties RelatedObjects=(#2) RelatingPropertyDefinition=#1; 2 ?"
    );
    judge(release, "PSE001", &template, cases);
}

#[test]
fn a_set_is_attached_to_what_it_is_for() {
    owners(Ifc4x3, "Pset_Risk", &[("StructuralAnalysisModel", ""), ("Actor", "e1")]);
    owners(Ifc4, "Pset_Risk", &[("StructuralAnalysisModel", "e1"), ("Task", "")]);
    owners(
        Ifc4,
        "Pset_DoorCommon",
        &[("DoorStandardCase", ""), ("DoorType", ""), ("DoorStyle", ""), ("WallType", "e1")],
    );
    owners(
        Ifc4,
        "Pset_FanCentrifugal",
        &[
            ("Fan PredefinedType=.CENTRIFUGALRADIAL.", ""),
            ("Fan PredefinedType=.VANEAXIAL.", "e1"),
            ("Fan", "e1"),
            ("Fan PredefinedType=.USERDEFINED. ObjectType='CentrifugalRadial'", ""),
            (
                "Fan; 4 RelDefinesByType RelatedObjects=(#2) RelatingType={FanType PredefinedType=.CENTRIFUGALRADIAL.}",
                "",
            ),
        ],
    );
    owners(Ifc4, "Pset_ElectricFlowStorageDevicePHistory", &[("ElectricFlowStorageDevice", "s1")]);
    owners(Ifc2x3, "Pset_FanTypeSmokeControl", &[("FlowMovingDevice", "e1")]);
    judge(
        Ifc2x3,
        "PSE001",
        "1 PropertySet Name='Pset_ActuatorTypeElectricActuator'; 2 ActuatorType HasPropertySets=(#1) PredefinedType=?",
        &[(".ELECTRICACTUATOR.", ""), (".HYDRAULICACTUATOR.", "e1")],
    );
}

#[test]
fn quantity_sets_depend_on_the_release() {
    let on_type = "1 ElementQuantity Name='Qto_BeamBaseQuantities' MethodOfMeasurement='BaseQuantities' ?; 2 BeamType HasPropertySets=(#1)";
    judge(Ifc4, "QTY001", on_type, &[("", "e1")]);
    judge(
        Ifc4x3,
        "QTY001",
        on_type,
        &[
            ("Quantities=({QuantityLength Name='Length'})", ""),
            ("Quantities=({QuantityArea Name='Length'})", "e1"),
        ],
    );
    judge(
        Ifc2x3,
        "QTY001",
        "1 ElementQuantity Name='Qto_Mine' ?",
        &[("", "e1"), ("MethodOfMeasurement='BaseQuantities'", "")],
    );
    judge(
        Ifc4,
        "QTY001",
        "1 ElementQuantity MethodOfMeasurement='BaseQuantities' Name=?",
        &[
            ("'Qto_Mine'", "e1"),
            ("'Qto_BuildingStoreyBaseQuantities' Quantities=({QuantityLength Name='NetHeight'})", "s1"),
        ],
    );
}

#[test]
fn a_wrong_name_gets_the_nearest() {
    for (set, advice) in [
        ("Name='Pset_WallComon'", "did you mean 'Pset_WallCommon'?"),
        ("Name='PSET_WallCommon'", "did you mean 'Pset_WallCommon'?"),
        (
            "Name='Pset_WallCommon' HasProperties=({PropertySingleValue Name='isexternal'})",
            "did you mean 'IsExternal'?",
        ),
        ("Name='Pset_Address'", "it is a set of IFC4X3_ADD2"),
        ("Name='Pset_'", "begin the name"),
    ] {
        let found = findings(Ifc4, &format!("1 PropertySet {set}"), &["bsi/PSE*"]);
        assert!(found.len() == 1 && found[0].help.as_ref().unwrap().starts_with(advice), "{found:?}");
    }
}

#[test]
fn a_property_of_the_wrong_kind_is_found_whatever_values_it_lacks() {
    for values in ["$,$,$", "$,(),$", "$,$", "$"] {
        let records = format!(
            "#1=IFCPROPERTYSET('{:022}',$,'Pset_WallCommon',$,(#2));\n#2=IFCPROPERTYENUMERATEDVALUE('IsExternal',{values});",
            1
        );
        let found = findings_with(Ifc4, &records, &["bsi/PSE001"]);
        assert!(
            found.iter().any(|it| it.message.contains("instead of an IfcPropertySingleValue")),
            "{values}"
        );
    }
}
