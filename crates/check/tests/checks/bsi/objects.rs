use loadcheck_schema::Release::{Ifc2x3, Ifc4, Ifc4x3};

use super::sketch::{aggregates, brief, judge, records};
use crate::testing::{file_of, findings_with};

const CONTAINED: &str = "8 RelContainedInSpatialStructure RelatedElements=(#1) RelatingStructure={Building};";
const AGGREGATED: &str = "7 RelAggregates RelatingObject={Space} RelatedObjects=(#1);";
const NESTED: &str = "6 RelNests RelatingObject={Space} RelatedObjects=(#1);";

#[test]
fn deprecated_constructs_depend_on_the_release() {
    judge(
        Ifc4,
        "IFC102",
        "?",
        &[
            ("1 WallStandardCase; 2 WallStandardCase; 3 Proxy", "e0 e0"),
            ("1 FlowSegment; 2 FlowSegment; 3 PipeSegment", "e1 e2"),
            (
                "1 ReinforcingBar SteelGrade='B500'; 2 Tendon PreStress=5.; 3 BuildingStorey Elevation=3.",
                "e1 e2",
            ),
            ("1 Wall PredefinedType=.ELEMENTEDWALL.; 2 Wall PredefinedType=.SHEAR.", "e1"),
        ],
    );
    judge(
        Ifc4x3,
        "IFC102",
        "?",
        &[
            ("1 Tendon PreStress=5.; 2 Wall PredefinedType=.ELEMENTEDWALL.; 3 TextLiteralWithExtent", ""),
            ("1 BuildingStorey Elevation=3.; 2 BuildingStorey Elevation=0.; 3 BuildingStorey", "e1 e2"),
            (
                "1 BuildingElementProxy PredefinedType=.PROVISIONFORVOID.; 2 BuildingElementProxyType PredefinedType=.PROVISIONFORVOID.",
                "e1",
            ),
            (
                "1 ShapeRepresentation RepresentationType='PointCloud'; 2 PropertySet Name='Pset_Draughting'",
                "e1 e2",
            ),
        ],
    );
    judge(
        Ifc2x3,
        "IFC102",
        "?",
        &[("1 OwnerHistory ChangeAction=.MODIFIEDADDED.; 2 RelAssociates; 3 WallStandardCase", "e1 e2")],
    );
}

#[test]
fn a_resource_is_used_through_references_and_the_listed_inverses() {
    let wall = "1 Wall Representation={ProductDefinitionShape Representations=(#2)}; 2 ShapeRepresentation Items=(#3); 3 Block; ?";
    judge(
        Ifc4,
        "IFC106",
        wall,
        &[
            (
                "4 StyledItem Item=#3 Styles=({SurfaceStyle}); 5 PresentationLayerAssignment AssignedItems=(#2)",
                "",
            ),
            ("4 StyledItem Item=#5; 5 Block", "w4 w5"),
            ("4 MaterialRelationship RelatingMaterial=#5; 5 Material", "w5"),
        ],
    );
    let material =
        "1 RelAssociatesMaterial RelatingMaterial=?; 2 Material; 3 MechanicalMaterialProperties Material=#2";
    judge(Ifc2x3, "IFC106", material, &[("#2", "s3"), ("$", "w2 w3")]);
    let damaged =
        "#1=IFCWAL(#2);#2=IFCMATERIAL('A',$,$);#3=IFCGROUP('guid',$,#4,$,$,$);#4=IFCMATERIAL('B',$,$);";
    assert_eq!(brief(&findings_with(Ifc4, &damaged.replace("'guid',$", "'guid',#4"), &["IFC106"])), "");
}

#[test]
fn a_conversion_unit_is_held_against_its_name() {
    let unit = |kind: &str, name: &str, factor: &str, base: &str| {
        format!(
            "UnitType=.{kind}UNIT. Name='{name}' ConversionFactor={{MeasureWithUnit ValueComponent=IFCREAL({factor}) UnitComponent={{{base}}}}}"
        )
    };
    judge(
        Ifc4,
        "PJS001",
        "1 Project UnitsInContext={UnitAssignment Units=({ConversionBasedUnit ?})}",
        &[
            (&unit("LENGTH", "INCH", "25.4", "SIUnit Prefix=.MILLI. Name=.METRE."), ""),
            (&unit("LENGTH", "inch", "25.4", "SIUnit Name=.METRE."), "e1"),
            (&unit("AREA", "square~inch", "645.16", "SIUnit Prefix=.MILLI. Name=.SQUARE_METRE."), ""),
            (&unit("VOLUME", "litre", "1.", "SIUnit Prefix=.DECI. Name=.CUBIC_METRE."), ""),
            (&unit("MASS", "pound", "0.45359237", "SIUnit Prefix=.KILO. Name=.GRAM."), ""),
            (&unit("MASS", "pound", "0.45359237", "SIUnit Name=.GRAM."), "e1"),
            (&unit("MASS", "stone", "6350.", "SIUnit Name=.GRAM."), ""),
            (&unit("LENGTH", "cubit", "0.45", "SIUnit Name=.METRE."), "e1"),
            (&unit("MASS", "stone", "14.", "ConversionBasedUnit"), "e1"),
            (&unit("AREA", "acre", "4046.873", "SIUnit Name=.METRE."), "e1"),
            (&unit("VOLUME", "gallon~UK", "0.00454609", "SIUnit Name=.CUBIC_METRE."), "s1"),
        ],
    );
}

#[test]
fn the_coordination_view_has_one_tree() {
    let verdict = |view: &str, sketch: &str| {
        let file = file_of(Ifc2x3, &records(Ifc2x3, &format!("1 Project; {sketch}")));
        brief(&findings_with(
            Ifc2x3,
            &file.replacen("('')", &format!("('ViewDefinition [{view}]')"), 1),
            &["SPS001"],
        ))
    };
    let view = "CoordinationView_V2.0";
    assert_eq!(verdict(view, "2 Site; 3 Site"), "e0 e0");
    assert_eq!(verdict("CoordinationView", "2 Site; 3 Site"), "");
    assert_eq!(verdict("coordinationview_v2.0, QuantityTakeOffAddOnView", ""), "e0");
    assert_eq!(verdict(view, &format!("2 Site; 3 Building; {}", aggregates(1, "#2,#3"))), "e3");
    assert_eq!(
        verdict(
            view,
            &format!("2 Building; 3 Building; 4 Building; {}{}", aggregates(1, "#2"), aggregates(2, "#3"))
        ),
        "e3 e4"
    );
}

#[test]
fn the_spatial_breakdown_follows_its_table() {
    let tree = format!("1 Project; ?; {}{}{}", aggregates(1, "#2"), aggregates(2, "#3"), aggregates(3, "#4"));
    judge(
        Ifc4x3,
        "SPS002",
        &tree,
        &[
            ("2 Road; 3 RoadPart; 4 Space", ""),
            ("2 Bridge; 3 Building; 4 FacilityPartCommon", ""),
            ("2 Road; 3 BridgePart; 4 Space", "e3"),
            ("2 Site; 3 Building; 4 SpatialZone", "e3"),
            ("2 Site; 3 Alignment; 4 Alignment", "e2"),
            ("2 Alignment; 3 Alignment; 4 Wall", ""),
            ("2 MarineFacility; 3 MarinePart; 4 MarinePart", "s4"),
            ("2 Site; 3 Site; 4 Site; 5 BuildingStorey; 6 SpatialZone", "e5"),
        ],
    );
    for (release, expected) in [(Ifc2x3, "w2"), (Ifc4, "w1 w2")] {
        judge(
            release,
            "SPS008",
            "1 Site ?; 2 BuildingStorey ?; 3 Building ?",
            &[("Representation={ProductDefinitionShape}", expected)],
        );
    }
}

#[test]
fn an_element_has_one_parent() {
    let both = |a: &str, b: &str| format!("{a}{b}");
    judge(Ifc4, "SPS005", "1 Beam; ?", &[(NESTED, ""), (AGGREGATED, ""), (&both(NESTED, CONTAINED), "e1")]);
    judge(
        Ifc4,
        "SPS005",
        "1 ProjectionElement; ?",
        &[("2 RelProjectsElement RelatedFeatureElement=#1", "s1"), ("", "e1")],
    );
    judge(Ifc4, "SPS005", "1 Door; ?", &[("2 RelFillsElement RelatedBuildingElement=#1", "e1")]);
    judge(Ifc2x3, "SPS003", "1 Beam; ?", &[(&both(NESTED, CONTAINED), "e1")]);
    judge(Ifc4, "SPS003", "1 Beam; ?", &[(&both(NESTED, CONTAINED), "")]);
    judge(
        Ifc4,
        "SPS007",
        "1 Beam; ?",
        &[(NESTED, "s1"), (AGGREGATED, ""), (&both(AGGREGATED, CONTAINED), "e1")],
    );
    for release in [Ifc2x3, Ifc4x3] {
        judge(release, "SPS007", "1 Annotation; ?", &[(NESTED, ""), (CONTAINED, ""), (AGGREGATED, "e1")]);
    }
    judge(
        Ifc4x3,
        "SPS007",
        "1 Grid; ?",
        &[(CONTAINED, ""), (&CONTAINED.replace("Building", "SpatialZone"), "e1")],
    );
    judge(Ifc4x3, "SPS007", &both("1 ?; 2 OpeningElement;", CONTAINED), &[("Referent", "e1"), ("Space", "")]);
}

#[test]
fn a_part_is_placed_relative_to_its_whole() {
    let template = format!("3 LocalPlacement; ?; {}", aggregates(1, "#2"));
    judge(
        Ifc4,
        "OJP001",
        &template,
        &[
            ("1 Roof; 2 Slab ObjectPlacement=#3", ""),
            ("1 Roof ObjectPlacement=#3; 2 Slab", "e1"),
            ("1 Roof ObjectPlacement=#3; 2 Slab ObjectPlacement={GridPlacement}", "e1"),
            ("1 Roof; 2 Slab ObjectPlacement={LocalPlacement PlacementRelTo=#3}", "e1"),
        ],
    );
    judge(Ifc4x3, "OJP001", &template, &[("1 Roof; 2 Slab", "")]);
}

#[test]
fn each_group_on_a_cycle_is_reported_and_none_that_leads_into_it() {
    let groups = "1 System; 2 Zone; 3 Group; 4 Group; 5 RelAssignsToGroup RelatedObjects=(#1,#4) RelatingGroup=#2;\
                  6 RelAssignsToGroupByFactor RelatedObjects=(#2) RelatingGroup=#3; 7 RelAssignsToGroup RelatedObjects=(#3) RelatingGroup=?";
    judge(Ifc4, "GRP001", groups, &[("#1", "e1 e2 e3"), ("#3", "e3"), ("$", "")]);
}

#[test]
fn a_kind_is_named_and_stated_once() {
    judge(
        Ifc4,
        "OJT001",
        "1 ? PredefinedType=.USERDEFINED.",
        &[
            ("Beam", "e1"),
            ("Beam ObjectType=''", ""),
            ("BeamType", "e1"),
            ("TaskType", "e1"),
            ("TaskType ProcessType='A'", "s1"),
        ],
    );
    let typed = "1 Beam PredefinedType=.NOTDEFINED.; 2 RelDefinesByType RelatedObjects=(#1) RelatingType={?}";
    judge(
        Ifc4,
        "OJT001",
        typed,
        &[("BeamType", "e1"), ("BeamType PredefinedType=.NOTDEFINED.", ""), ("TypeProduct", "")],
    );
    judge(
        Ifc4,
        "BLT001",
        "1 ?",
        &[
            ("DoorType UserDefinedOperationType='A'", "e1"),
            ("Door UserDefinedOperationType=''", ""),
            ("Door OperationType=.NOTDEFINED.; 2 RelDefinesByType RelatedObjects=(#1)", "e1"),
            ("Door UserDefinedOperationType='A'; 2 RelDefinesByType RelatedObjects=(#1)", ""),
        ],
    );
}

#[test]
fn what_a_damaged_file_may_have_lost_is_not_missed() {
    let cut = file_of(Ifc4, &records(Ifc4, "1 Building; 2 Beam; 3 Material"))
        .replace("ENDSEC;\nEND-ISO-10303-21;", "");
    let codes = |text: &str| findings_with(Ifc4, text, &["bsi"]).iter().map(|it| it.code).collect::<Vec<_>>();
    assert_eq!(codes(&cut), ["syntax/truncated"]);
    assert_eq!(codes("#1=IFCPROJECT('guid',,);"), ["syntax/unexpected"]);
}
