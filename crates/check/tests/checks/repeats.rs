//! What was found of one record must not be taken for granted of the next that looks like it.

use loadcheck_schema::Release;

use crate::canopy::{assign, canopy, codes, group};
use crate::testing::findings_with;

#[test]
fn a_fault_is_found_after_sound_values_in_its_place() {
    let long_name = format!("IFCMATERIAL('{}',$,$)", "a".repeat(256));
    for (sound, faulty, code) in [
        ("IFCCARTESIANPOINT((1.,2.,3.))", "IFCCARTESIANPOINT((1.,2.,3.,4.))", "aggregate-size"),
        ("IFCCARTESIANPOINT((1.,2.,3.))", "IFCCARTESIANPOINT((1.,2.,'a'))", "attribute-type"),
        ("IFCCARTESIANPOINT((1.,2.,3.))", "IFCCARTESIANPOINT((1.,2.,3.),1.)", "attribute-count"),
        ("IFCVERTEXPOINT(#900)", "IFCVERTEXPOINT(#10)", "attribute-type"),
        ("IFCVERTEXPOINT(#900)", "IFCVERTEXPOINT((#900))", "attribute-type"),
        ("IFCVERTEXPOINT(#900)", "IFCVERTEXPOINT(#899)", "dangling-reference"),
        ("IFCVERTEXPOINT(#900)", "IFCVERTEXPOINT($)", "attribute-missing"),
        ("IFCGEOMETRICSET((#900))", "IFCGEOMETRICSET((#10))", "attribute-type"),
        ("IFCGEOMETRICSET((#900))", "IFCGEOMETRICSET(#900)", "attribute-type"),
        ("IFCPOLYLINE((#900,#900))", "IFCPOLYLINE((#900,#10))", "attribute-type"),
        ("IFCPOLYLINE((#900,#900))", "IFCPOLYLINE((#900))", "aggregate-size"),
        ("IFCMATERIAL('a',$,$)", &long_name, "string-width"),
        ("IFCMATERIAL('a',$,$)", "IFCMATERIAL($,'a',$)", "attribute-missing"),
        ("IFCSIUNIT(*,.MASSUNIT.,$,.GRAM.)", "IFCSIUNIT(*,.MASSUNIT.,$,.KILO.)", "enum-value"),
        ("IFCSIUNIT(*,.MASSUNIT.,$,.GRAM.)", "IFCSIUNIT($,.MASSUNIT.,$,.GRAM.)", "attribute-derived"),
        (
            "IFCPROPERTYSINGLEVALUE('a',$,IFCREAL(1.),$)",
            "IFCPROPERTYSINGLEVALUE('a',$,IFCREAL('b'),$)",
            "attribute-type",
        ),
        (
            "IFCPROPERTYSINGLEVALUE('a',$,IFCREAL(1.),$)",
            "IFCPROPERTYSINGLEVALUE('a',$,IFCLABEL(1.),$)",
            "attribute-type",
        ),
        (
            "IFCPROPERTYSINGLEVALUE('a',$,IFCREAL(1.),$)",
            "IFCPROPERTYSINGLEVALUE('a',$,IFCWALL(1.),$)",
            "attribute-type",
        ),
    ] {
        let before = String::from_iter((901..950).map(|id| format!("#{id}={sound};\n")));
        let model = canopy()
            .with(&format!("#900=IFCCARTESIANPOINT((0.,0.,0.));\n{before}#950={faulty};\n#951={sound};"));
        let found = codes(&model.findings()).into_iter().filter(|code| code.starts_with("schema/"));
        assert_eq!(Vec::from_iter(found), [format!("schema/{code}#950")], "{faulty}");
    }
}

#[test]
fn each_of_thousands_of_groups_has_its_own_members() {
    // Three records for each, so that groups lie on both sides of each border in the index of inverses.
    let groups = Vec::from_iter((1000..16_000).step_by(3));
    let empty = Vec::from_iter(groups.iter().copied().filter(|id| id % 7 == 0));
    let records = groups.iter().map(|&id| {
        let target = if empty.contains(&id) { 70 } else { id };
        let point = format!("#{}=IFCCARTESIANPOINT((0.,0.));\n", id + 2);
        group(id, "LOAD_COMBINATION", "$") + &assign(id + 1, "#60", target) + &point
    });
    let findings = canopy().with(&String::from_iter(records)).findings();
    let found = findings.iter().filter(|finding| finding.code == "load/empty");
    assert_eq!(Vec::from_iter(found.map(|finding| finding.subject.as_ref().unwrap().id)), empty);
}

#[test]
fn each_repeat_of_a_fault_is_found_among_sound_records() {
    let parts = "#900=IFCCARTESIANPOINT((0.,0.,0.));\n#901=IFCVERTEXPOINT(#900);\n#902=IFCEDGE(#901,#901);\n\
                 #903=IFCORIENTEDEDGE(*,*,#902,.T.);\n#904=IFCDIRECTION((0.,0.,1.));\n";
    for (sound, faulty, code) in [
        ("IFCCARTESIANPOINT((1.,2.))", "IFCCARTESIANPOINT((1.))", "IfcCartesianPoint.CP2Dor3D"),
        (
            "IFCORIENTEDEDGE(*,*,#902,.T.)",
            "IFCORIENTEDEDGE(*,*,#903,.T.)",
            "IfcOrientedEdge.EdgeElementNotOriented",
        ),
        (
            "IFCAXIS2PLACEMENT3D(#900,$,$)",
            "IFCAXIS2PLACEMENT3D(#900,#904,$)",
            "IfcAxis2Placement3D.AxisAndRefDirProvision",
        ),
        (
            "IFCTOPOLOGYREPRESENTATION(#2,$,'Vertex',(#901))",
            "IFCTOPOLOGYREPRESENTATION(#2,$,'Vertex',(#900))",
            "IfcTopologyRepresentation.WR21",
        ),
        (
            "IFCTOPOLOGYREPRESENTATION(#2,$,'Vertex',(#901))",
            "IFCTOPOLOGYREPRESENTATION(#2,$,$,(#901))",
            "IfcTopologyRepresentation.WR22",
        ),
    ] {
        // So many that they fill several pieces.
        let (ids, is_faulty) = (1000..21_000, |id: &u64| id % 1777 < 2);
        let records =
            ids.clone().map(|id| format!("#{id}={};\n", if is_faulty(&id) { faulty } else { sound }));
        let text = canopy().with(&(parts.to_owned() + &String::from_iter(records))).0;
        let found = findings_with(Release::Ifc4, &text, &[code])
            .into_iter()
            .map(|finding| finding.subject.unwrap().id);
        assert_eq!(Vec::from_iter(found), Vec::from_iter(ids.filter(is_faulty)), "{code}");
    }
}
