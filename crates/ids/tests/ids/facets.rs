use loadcheck_diagnostics::Standing::{Failed, Passed, Skipped};
use loadcheck_schema::Release::{self, Ifc2x3, Ifc4};

use crate::support::*;

/// #1 has a type with words of its own, #2 a type that says nothing, and #3 none.
const BEAMS: &str = "#1=IFCBEAM('g',$,'B1','',$,$,$,$,.JOIST.);#2=IFCBEAM('g',$,'B2','Spare','Tie',$,$,$,.USERDEFINED.);
    #3=IFCBEAM('g',$,$,$,'Tie',$,$,'T3',$);#4=IFCBEAMSTANDARDCASE('g',$,$,$,$,$,$,$,$);
    #5=IFCBEAMTYPE('g',$,'Truss',$,$,(#20),$,$,'Lattice',.USERDEFINED.);#6=IFCRELDEFINESBYTYPE('g',$,$,$,(#1),#5);
    #7=IFCBEAMTYPE('g',$,$,$,$,$,$,$,$,.NOTDEFINED.);#8=IFCRELDEFINESBYTYPE('g',$,$,$,(#2),#7);";

#[test]
fn the_class_is_exact_and_the_type_decides_the_predefined_type() {
    assert_failing(
        Ifc4,
        BEAMS,
        "IFCBEAM",
        &[
            (entity("IFCBEAM", ""), &[]),
            (entity("IFCBUILDINGELEMENT", ""), &[1, 2, 3]),
            (entity("pattern=IFCB.*", "Lattice"), &[2, 3]),
            (entity("IFCBEAM", "JOIST"), &[1, 2, 3]),
            (entity("IFCBEAM", "Tie"), &[1, 3]),
            (entity("IFCBEAM", "USERDEFINED"), &[3]),
        ],
    );
}

#[test]
fn in_ifc2x3_the_type_names_a_distribution_element() {
    let records = "#1=IFCFLOWMOVINGDEVICE('g',$,$,$,$,$,$,$);#2=IFCFLOWMOVINGDEVICE('g',$,'P',$,$,$,$,$);
        #3=IFCPUMPTYPE('g',$,$,$,$,$,$,$,$,.CIRCULATOR.);#4=IFCRELDEFINESBYTYPE('g',$,$,$,(#1,#5),#3);#5=IFCWALL('g',$,$,$,$,$,$,$);";
    assert_failing(Ifc2x3, records, "IFCPUMP", &[(attribute("Name", ""), &[1])]);
    assert_failing(Ifc2x3, records, "IFCFLOWMOVINGDEVICE", &[(entity("IFCPUMP", "CIRCULATOR"), &[2])]);
}

#[test]
fn attributes_are_the_entitys_own_and_empty_is_not_unset() {
    assert_failing(
        Ifc4,
        BEAMS,
        "IFCBEAM",
        &[
            (attribute("Name", ""), &[3]),
            (attribute("Name", "Truss"), &[1, 2, 3]),
            (attribute("IsTypedBy", ""), &[1, 2, 3]),
            (attribute("Description", ""), &[1, 3]),
            (optional(attribute("Description", "Spare")), &[1]),
            (prohibited(attribute("Description", "")), &[1, 2]),
            (prohibited(attribute("Description", "Spare")), &[2]),
            (attribute("enumeration=Name;enumeration=Description;enumeration=Tag", "pattern=[BT]."), &[2]),
            (prohibited(attribute("enumeration=Name;enumeration=Description", "Spare")), &[2]),
        ],
    );
}

#[test]
fn sets_are_merged_and_override_those_of_the_type_property_by_property() {
    let records = format!(
        "{BEAMS}#20=IFCPROPERTYSET('g',$,'Fire',$,(#21,#22));#21=IFCPROPERTYSINGLEVALUE('Rating',$,IFCLABEL('R30'),$);
         #22=IFCPROPERTYSINGLEVALUE('Coat',$,IFCLABEL('Paint'),$);#23=IFCPROPERTYSINGLEVALUE('Rating',$,IFCLABEL('R60'),$);
         #24=IFCPROPERTYSET('g',$,'Fire',$,(#23));#25=IFCRELDEFINESBYPROPERTIES('g',$,$,$,(#1,#2),#24);
         #26=IFCPROPERTYSINGLEVALUE('Coat',$,$,$);#27=IFCPROPERTYSET('g',$,'Fire',$,(#26));
         #28=IFCELEMENTQUANTITY('g',$,'FireQuantities',$,$,(#29,#31));#29=IFCQUANTITYCOUNT('Layers',$,$,2,$);
         #30=IFCRELDEFINESBYPROPERTIES('g',$,$,$,(#2),IFCPROPERTYSETDEFINITIONSET((#27,#28)));
         #31=IFCPHYSICALCOMPLEXQUANTITY('Boards',$,(#32),'layer',$,$);#32=IFCQUANTITYLENGTH('Width',$,$,1.,$);"
    );
    let typed = |facet, ty| with(facet, "dataType", ty);
    assert_failing(
        Ifc4,
        &records,
        "IFCBEAM",
        &[
            (property("Fire", "Rating", "R60"), &[3]),
            (property("Fire", "Coat", ""), &[2, 3]),
            (optional(property("Fire", "Coat", "Paint")), &[2]),
            (prohibited(property("Fire", "Coat", "")), &[1, 2]),
            (prohibited(property("Fire", "pattern=.*", "Paint")), &[1]),
            (property("pattern=Fire.*", "Rating", ""), &[2, 3]),
            (optional(property("pattern=Fire.*", "Rating", "")), &[]),
            (property("Fire", "pattern=.*", "pattern=R.*"), &[1, 2, 3]),
            (typed(property("Fire", "Rating", ""), "IFCTEXT"), &[1, 2, 3]),
            (typed(property("FireQuantities", "Layers", "2"), "IFCCOUNTMEASURE"), &[1, 3]),
            (optional(property("FireQuantities", "Boards", "")), &[2]),
            (property("FireQuantities", "Width", ""), &[1, 2, 3]),
        ],
    );
    assert_failing(Ifc4, &records, "IFCBEAMTYPE", &[(property("Fire", "Rating", "R30"), &[7])]);
}

#[test]
fn materials_profiles_and_predefined_sets_have_properties() {
    let grade = "#9=IFCPROPERTYSINGLEVALUE('Grade',$,IFCLABEL('J2'),$);";
    let records = format!(
        "{grade}#1=IFCMATERIAL('a',$,$);#2=IFCMATERIAL('b',$,$);#3=IFCMATERIALPROPERTIES('Set',$,(#9),#1);
         #4=IFCCIRCLEPROFILEDEF(.AREA.,$,$,1.);#5=IFCPROFILEPROPERTIES('Set',$,(#9),#4);#6=IFCDOOR('g',$,$,$,$,$,$,$,$,$,$,$,$);
         #7=IFCDOORPANELPROPERTIES('g',$,'Set',$,0.04,.SWINGING.,$,.LEFT.,$);#8=IFCRELDEFINESBYPROPERTIES('g',$,$,$,(#6),#7);"
    );
    assert_failing(
        Ifc4,
        &records,
        "enumeration=IFCMATERIAL;enumeration=IFCCIRCLEPROFILEDEF",
        &[(property("Set", "Grade", "J2"), &[2])],
    );
    assert_failing(
        Ifc4,
        &records,
        "IFCDOOR",
        &[(property("Set", "PanelDepth", "0.04"), &[]), (property("Set", "Name", ""), &[6])],
    );
    let old = format!(
        "{grade}#1=IFCMATERIAL('a');#2=IFCMATERIAL('b');#3=IFCEXTENDEDMATERIALPROPERTIES(#1,(#9),$,'Set');"
    );
    assert_failing(Ifc2x3, &old, "IFCMATERIAL", &[(property("Set", "Grade", "J2"), &[2])]);
}

#[test]
fn a_classification_comes_from_one_reference_and_its_chain() {
    let records = format!(
        "{BEAMS}#20=IFCPROPERTYSET('g',$,'Set',$,());#30=IFCCLASSIFICATION($,$,$,'A',$,$,$);#31=IFCCLASSIFICATION($,$,$,'B',$,$,$);
         #32=IFCCLASSIFICATIONREFERENCE($,'1',$,#30,$,$);#33=IFCCLASSIFICATIONREFERENCE($,'1.1',$,#32,$,$);
         #34=IFCCLASSIFICATIONREFERENCE($,'2',$,#30,$,$);#35=IFCCLASSIFICATIONREFERENCE($,'X',$,#31,$,$);
         #36=IFCCLASSIFICATIONREFERENCE($,'Ring',$,#36,$,$);#40=IFCRELASSOCIATESCLASSIFICATION('g',$,$,$,(#1),#33);
         #41=IFCRELASSOCIATESCLASSIFICATION('g',$,$,$,(#5,#7),#34);#42=IFCRELASSOCIATESCLASSIFICATION('g',$,$,$,(#5),#35);
         #43=IFCRELASSOCIATESCLASSIFICATION('g',$,$,$,(#2),#36);#44=IFCMATERIAL('m',$,$);#45=IFCEXTERNALREFERENCERELATIONSHIP($,$,#35,(#44));"
    );
    assert_failing(
        Ifc4,
        &records,
        "IFCBEAM",
        &[
            (classification("A", ""), &[3]),
            (classification("A", "1"), &[2, 3]),
            (classification("A", "2"), &[1, 3]),
            (classification("B", "X"), &[2, 3]),
            (classification("B", "1"), &[1, 2, 3]),
            (classification("pattern=.*", "Ring"), &[1, 2, 3]),
            (optional(classification("B", "")), &[2]),
            (prohibited(classification("A", "1.1")), &[1]),
        ],
    );
    assert_failing(Ifc4, &records, "IFCMATERIAL", &[(classification("B", "X"), &[])]);
    let old = "#1=IFCMATERIAL('a');#2=IFCMATERIAL('b');#3=IFCCLASSIFICATION('s','e',$,'A');
        #4=IFCCLASSIFICATIONREFERENCE($,'1',$,#3);#5=IFCMATERIALCLASSIFICATIONRELATIONSHIP((#4),#1);";
    assert_failing(Ifc2x3, old, "IFCMATERIAL", &[(classification("A", "1"), &[2])]);
}

#[test]
fn any_name_or_category_of_the_material_counts() {
    let records = format!(
        "{BEAMS}#20=IFCPROPERTYSET('g',$,'Set',$,());#30=IFCMATERIAL('C24','Spruce','wood');#31=IFCMATERIAL('S355',$,'steel');
         #32=IFCMATERIALLAYER(#30,1.,$,'Core',$,$,$);#33=IFCMATERIALLAYERSET((#32),'Panel',$);
         #34=IFCMATERIALLAYERSETUSAGE(#33,.AXIS2.,.POSITIVE.,0.,$);#35=IFCRELASSOCIATESMATERIAL('g',$,$,$,(#1),#34);
         #36=IFCMATERIALLIST((#31));#37=IFCRELASSOCIATESMATERIAL('g',$,$,$,(#5,#7),#36);"
    );
    let mut cases =
        vec![(material(""), &[3][..]), (material("steel"), &[1, 3]), (material("Spruce"), &[1, 2, 3])];
    cases.extend(["C24", "wood", "Core", "Panel"].map(|word| (material(word), &[2, 3][..])));
    cases.extend([(optional(material("wood")), &[2][..]), (prohibited(material("")), &[1, 2])]);
    assert_failing(Ifc4, &records, "IFCBEAM", &cases);
}

#[test]
fn a_relation_allows_steps_of_its_own_kind_only() {
    let records = format!(
        "{BEAMS}#20=IFCPROPERTYSET('g',$,'Set',$,());#30=IFCBUILDINGSTOREY('g',$,$,$,$,$,$,$,$,$);#31=IFCELEMENTASSEMBLY('g',$,$,$,$,$,$,$,$,$);
         #32=IFCRELAGGREGATES('g',$,$,$,#31,(#1));#33=IFCRELCONTAINEDINSPATIALSTRUCTURE('g',$,$,$,(#31,#2),#30);
         #34=IFCGROUP('g',$,$,$,$);#35=IFCSYSTEM('g',$,$,$,$);#36=IFCRELASSIGNSTOGROUP('g',$,$,$,(#3,#35),$,#34);
         #37=IFCRELASSIGNSTOGROUPBYFACTOR('g',$,$,$,(#34),$,#35,2.);#38=IFCRELNESTS('g',$,$,$,#1,(#2));
         #39=IFCWALL('g',$,$,$,$,$,$,$,$);#40=IFCOPENINGELEMENT('g',$,$,$,$,$,$,$,$);
         #41=IFCRELVOIDSELEMENT('g',$,$,$,#39,#40);#42=IFCRELFILLSELEMENT('g',$,$,$,#40,#3);"
    );
    let by = |class, relation| with(part_of(class), "relation", relation);
    assert_failing(
        Ifc4,
        &records,
        "IFCBEAM",
        &[
            (part_of("IFCBUILDINGSTOREY"), &[3]),
            (by("IFCBUILDINGSTOREY", "IFCRELCONTAINEDINSPATIALSTRUCTURE"), &[1, 3]),
            (by("IFCELEMENTASSEMBLY", "IFCRELAGGREGATES"), &[2, 3]),
            (by("IFCBEAM", "IFCRELNESTS"), &[1, 3]),
            (by("IFCSYSTEM", "IFCRELASSIGNSTOGROUP"), &[1, 2]),
            (by("IFCWALL", "IFCRELVOIDSELEMENT IFCRELFILLSELEMENT"), &[1, 2]),
            (prohibited(part_of("IFCELEMENTASSEMBLY")), &[1, 2]),
        ],
    );
}

#[test]
fn a_long_chain_is_climbed_in_one_pass_on_several_threads() {
    const LENGTH: usize = 20_000;
    let link = |id: usize| {
        format!(
            "#{id}=IFCGROUP('g',$,$,$,$);#{}=IFCRELASSIGNSTOGROUP('g',$,$,$,(#{id}),$,#{});",
            id + 100_000,
            id + 1
        )
    };
    let records = format!(
        "{}#{}=IFCSYSTEM('g',$,$,$,$);#99999=IFCGROUP('g',$,$,$,$);",
        (1..=LENGTH).map(link).collect::<String>(),
        LENGTH + 1
    );
    assert_failing(Ifc4, &records, "IFCGROUP", &[(part_of("IFCSYSTEM"), &[99_999])]);
}

#[test]
fn what_cannot_be_read_never_passes_for_absent() {
    let records = "#1=IFCBEAM('g',$,12,$,$,$,$,$,$);#2=IFCBEAM('g',$,$,$,$,$,$,$,$);#3=IFCRELASSOCIATESMATERIAL('g',$,$,$,(#1),#99);
        #4=IFCRELDEFINESBYPROPERTIES('g',$,$,$,(#1),#5);#5=IFCPROPERTYSET('g',$,'Set',$,(#98));#6=IFCRELAGGREGATES('g',$,$,$,#97,(#1));
        #7=IFCRELASSOCIATESCLASSIFICATION('g',$,$,$,(#1),#96 oops);";
    let facets =
        || [attribute("Name", "a"), material("a"), property("Set", "A", "a"), classification("a", "")];
    let cases = facets()
        .map(optional)
        .into_iter()
        .chain(facets().map(prohibited))
        .chain([prohibited(part_of("IFCWALL"))]);
    assert_failing(Ifc4, records, "IFCBEAM", &cases.map(|facet| (facet, &[1][..])).collect::<Vec<_>>());
    let (findings, _) = check(Ifc4, records, &specification(&material("a"), &attribute("Tag", "")));
    assert!(findings.len() == 1 && findings[0].message.contains("whether this applies"), "{findings:?}");
}

#[test]
fn a_specification_is_required_optional_or_prohibited() {
    for release in Release::ALL {
        for (occurs, class, standing, codes) in [
            ("", "IFCGROUP", Passed, &[][..]),
            ("", "IFCWALL", Failed, &["ids/required"]),
            ("minOccurs='0'", "IFCWALL", Skipped, &[]),
            ("minOccurs='0' maxOccurs='0'", "IFCWALL", Passed, &[]),
            ("minOccurs='1' maxOccurs='0'", "IFCGROUP", Failed, &["ids/prohibited"; 2]),
        ] {
            let text = specification(&entity(class, ""), "")
                .replace("<applicability", &format!("<applicability {occurs}"));
            let (findings, outcomes) =
                check(release, "#1=IFCGROUP('g',$,$,$,$);#2=IFCGROUP('g',$,$,$,$);", &text);
            assert_eq!(
                (outcomes[0].standing(), findings.iter().map(|it| it.code).collect::<Vec<_>>()),
                (standing, codes.into()),
                "{text}"
            );
        }
    }
}
