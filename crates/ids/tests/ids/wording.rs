use loadcheck_schema::Release::Ifc4;

use crate::support::*;

const WALL: &str = "#1=IFCWALL('g',$,'North',$,$,$,$,$,$);#2=IFCRELDEFINESBYPROPERTIES('g',$,$,$,(#1),#3);
    #3=IFCPROPERTYSET('g',$,'Pset_WallCommon',$,(#4,#5));#4=IFCPROPERTYSINGLEVALUE('FireRating',$,IFCLABEL('REI60'),$);
    #5=IFCPROPERTYSINGLEVALUE('Width',$,IFCLENGTHMEASURE(80.),#6);#6=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
    #7=IFCMATERIAL('concrete',$,$);#8=IFCRELASSOCIATESMATERIAL('g',$,$,$,(#1),#7);";

#[test]
fn a_finding_says_what_is_asked_what_is_there_and_what_may_be_meant() {
    const SET: &str = "Pset_WallCommon";
    for (requirement, message, help) in [
        (
            with(
                property(SET, "FireRating", "enumeration=REI 60;enumeration=REI 90"),
                "instructions",
                "See the\n fire plan.",
            ),
            "needs FireRating in Pset_WallCommon to be one of REI 60, REI 90; it is 'REI60'",
            "did you mean 'REI 60' for the value 'REI60'? The IDS says: See the fire plan.",
        ),
        (
            property(SET, "FireRating", "REI90"),
            "needs FireRating in Pset_WallCommon to be REI90; it is 'REI60'",
            "",
        ),
        (
            property(SET, "Fire Rating", ""),
            "needs Fire Rating in Pset_WallCommon to have a value; its 'Pset_WallCommon' has no such property",
            "did you mean 'Fire Rating' for the property 'FireRating'?",
        ),
        (
            property("Fire", "Width", ""),
            "needs Width in Fire to have a value; it has no such set",
            "'Width' is in the set 'Pset_WallCommon'",
        ),
        (
            property(SET, "Width", "minInclusive=0.1"),
            "needs Width in Pset_WallCommon to be at least 0.1; it is 0.08 in SI units (written as 80.0)",
            "",
        ),
        (
            with(property(SET, "FireRating", ""), "dataType", "IFCTEXT"),
            "needs FireRating in Pset_WallCommon to be an IFCTEXT; it is 'REI60' as an IfcLabel",
            "",
        ),
        (
            attribute("name", ""),
            "needs name to have a value; an IfcWall has no such attribute of its own in IFC4",
            "does the IDS mean the attribute Name?",
        ),
        (
            prohibited(attribute("Name", "pattern=N.*")),
            "must not have Name with a value that is like the pattern 'N.*'; it is 'North'",
            "",
        ),
        (
            material("Concrete"),
            "needs a material whose name or category is Concrete; it has 'concrete'",
            "did you mean 'Concrete' for the material 'concrete'?",
        ),
        (
            classification("Uniclass", "EF_25"),
            "needs a classification in Uniclass with a code that is EF_25; it has no classification",
            "",
        ),
        (part_of("IFCBUILDING"), "needs to be part of an IFCBUILDING; it is part of nothing", ""),
        (
            entity("IFCWALL", "SHEAR"),
            "needs to be an IFCWALL with a predefined type that is SHEAR; it has no predefined type",
            "",
        ),
    ] {
        let (findings, _) = check(Ifc4, WALL, &specification(&entity("IFCWALL", ""), &requirement));
        assert_eq!(findings[0].message, format!("IfcWall #1 'North' {message} (specification 'S')"));
        assert_eq!(findings[0].help.as_deref().unwrap_or_default(), help);
    }
}

#[test]
fn a_class_that_has_only_subtypes_in_the_model_says_so() {
    let (findings, _) = check(Ifc4, WALL, &specification(&entity("IFCELEMENT", ""), ""));
    assert!(
        findings[0].subject.is_none() && findings[0].help.as_ref().unwrap().contains("has IfcWall, but"),
        "{findings:?}"
    );
}
