//! A fault that one of our rules and one of the service's both find.

use loadcheck_schema::Release::{self, Ifc4, Ifc4x3};

use super::sketch::records;
use crate::testing::{file_of, findings_with};

/// Each rule alone reports the fault, and together they give only `kept`.
#[track_caller]
fn assert_once(release: Release, text: &str, [ours, theirs]: [&str; 2], kept: &str) {
    let codes =
        |select: &[&str]| findings_with(release, text, select).iter().map(|it| it.code).collect::<Vec<_>>();
    assert_eq!(codes(&[ours]), [ours]);
    assert_eq!(codes(&[theirs])[0], theirs);
    assert_eq!(codes(&[ours, theirs]), [kept]);
}

#[test]
fn a_fault_is_reported_once_and_never_lost() {
    let load_cycle = "1 StructuralLoadGroup; 2 StructuralLoadGroup; 3 RelAssignsToGroup RelatedObjects=(#1) RelatingGroup=#2;\
                      4 RelAssignsToGroup RelatedObjects=(#2) RelatingGroup=#1";
    for (sketch, ours, theirs) in [
        ("1 Wall GlobalId='x'", "schema/global-id", "bsi/PJS003"),
        ("1 Project; 2 Project", "IfcSingleProjectInstance.WR1", "bsi/PJS101"),
        ("1 Wall PredefinedType=.USERDEFINED.", "IfcWall.CorrectPredefinedType", "bsi/OJT001"),
        ("1 Site", "IfcSpatialStructureElement.WR41", "bsi/SPS002"),
        (load_cycle, "load/cycle", "bsi/GRP001"),
        (
            "1 Group; 2 RelAssignsToGroup RelatedObjects=(#1) RelatingGroup=#1",
            "IfcRelAssignsToGroup.NoSelfReference",
            "bsi/GRP001",
        ),
        (
            "1 Alignment; 2 RelAggregates RelatingObject={Person} RelatedObjects=(#1)",
            "schema/attribute-type",
            "bsi/ALB004",
        ),
        (
            "1 PolyLoop Polygon=(#2,<1,0,0>,#2); 2 CartesianPoint Coordinates=(0.,0.,0.)",
            "schema/aggregate-duplicate",
            "bsi/GEM111",
        ),
        ("1 ProjectedCRS", "IfcCoordinateReferenceSystem.NameOrWKT", "bsi/GRF006"),
    ] {
        assert_once(Ifc4x3, &records(Ifc4x3, sketch), [ours, theirs], ours);
    }
}

#[test]
fn an_error_is_not_given_up_for_a_warning() {
    let draft = file_of(Ifc4x3, &records(Ifc4x3, "1 Wall")).replace("IFC4X3_ADD2", "IFC4X3_ADD1");
    assert_once(Ifc4x3, &draft, ["schema/release", "bsi/IFC101"], "bsi/IFC101");
}

#[test]
fn another_fault_of_the_same_entity_stays() {
    let typed =
        "1 Wall PredefinedType=.USERDEFINED.; 2 RelDefinesByType RelatedObjects=(#1) RelatingType={WallType}";
    assert_eq!(
        findings_with(Ifc4, &records(Ifc4, typed), &["IfcWall.CorrectPredefinedType", "OJT001"]).len(),
        2
    );
}
