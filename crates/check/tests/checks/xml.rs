//! Breaks the sound model as ifcXML.

use loadcheck_check::{check, read};
use loadcheck_diagnostics::Finding;
use loadcheck_engine::Options;
use loadcheck_schema::{Attr, Release};

use crate::canopy::{Text, codes};

const MARKER: &str = "IfcStructuralLoadGroup.HasObjectType#70";

fn canopy() -> Text {
    Text(include_str!("../../../../tests/fixtures/canopy.ifcxml").replace('\r', ""))
}

/// Has one finding late in the file, which shows that checking went on.
fn marked() -> Text {
    canopy().swap(r#""notdefined" Purpose"#, r#""userdefined" Purpose"#)
}

fn findings(bytes: impl Into<Vec<u8>>) -> Vec<Finding> {
    check(&loadcheck_xml::decode(bytes.into(), None), &Options::default()).findings
}

#[test]
fn the_fixture_is_sound() {
    assert_eq!(findings(canopy().0), []);
    assert_eq!(codes(&findings(marked().0)), [MARKER]);
}

#[test]
fn one_fault_is_one_finding_at_its_place_in_the_xml() {
    // In each new text, ^ stands where the finding must.
    for (old, new, code, words) in [
        ("\"-0.4\"", "\"^-0,4\"", "syntax/number#31", "write -0.4"),
        ("3 4.0 0", "3 ^INF 0", "syntax/number#27", "division by zero"),
        ("\"1.25\"", "\"^\"", "syntax/number#71", "'' is not a number"),
        ("\"3 4.0 0\"", "\"^3 4 0 1\"", "schema/aggregate-size#27", "4 items"),
        ("\"const\"", "\"^konst\"", "schema/enum-value#30", "write \"const\","),
        ("\"shell\"", "\"^thin shell\"", "schema/enum-value#20", "membrane_element"),
        ("\"Deck\"", "\"^D&nbsp;\"", "syntax/string#20", "never resolved"),
        ("PlanarForceZ", "^PlanarForcZ", "syntax/unexpected#31", "did you mean PlanarForceZ?"),
        ("Thickness", "^thickness", "syntax/keyword-case#20", "write Thickness"),
        (" Factor=\"1.5\"", " Factor=\"1.5\" ^Factor=\"1\"", "syntax/unexpected#72", "second time"),
        ("<RelatingGroup ref", "<^Group ref", "syntax/unexpected#63", "no attribute 'Group'"),
        ("<Axis ", "<^Note><Text/></Note><Axis ", "syntax/unexpected#21", "no attribute 'Note'"),
        (
            "<ObjectPlacement ref=\"i4",
            "<ObjectPlacement ref=\"^snow",
            "schema/dangling-reference#20",
            "to 'snow',",
        ),
        (
            "<IfcProject ",
            "^<Note id=\"i90\">a</Note><IfcProject ",
            "schema/unknown-entity#90",
            "no entity Note",
        ),
        ("<IfcProject ", "<IfcWall ref=\"^w\"/><IfcProject ", "schema/dangling-reference", "'w'"),
        ("\"IfcStructuralLoadPlanarForce", "\"^IfcLoad", "schema/unknown-entity#31", "IfcLoad"),
        (
            "<AppliedLoad xsi:type=\"IfcStructuralLoadPlanarForce\"",
            "^<AppliedLoad",
            "syntax/unexpected#30",
            "xsi:type",
        ),
        (
            "<RelativePlacement xsi:type=\"IfcAxis2Placement3D\"",
            "^<RelativePlacement",
            "syntax/unexpected#4",
            "xsi:type",
        ),
        (
            "<Locations arraySize=\"2 1\"",
            "^<Locations arraySize=\"2 2\"",
            "syntax/unexpected#41",
            "arraySize",
        ),
        (
            "<IfcRelAssignsToGroup ref=\"i11\"/>",
            "<IfcRelAssignsToGroup ref=\"^x\"/>",
            "schema/dangling-reference#21",
            "'x'",
        ),
        (
            "<IfcRelAssignsToGroup ref=\"i11\"/>",
            "^<IfcProject ref=\"i1\"/>",
            "syntax/unexpected#21",
            "IfcRelAssigns",
        ),
        (
            " Factor=\"1.5\">",
            " Factor=\"1.5\">^<RelatingGroup ref=\"i60\"/>",
            "syntax/unexpected#72",
            "several",
        ),
        ("</ifcXML>", "^<IfcVertex id=\"i27\"/></ifcXML>", "syntax/duplicate-id#27", "defined again"),
        ("</ifcXML>", "</ifcXML> ^more", "syntax/trailing-data", "after the root"),
        ("</header>", "^<date/></header>", "syntax/header", "'date'"),
    ] {
        let text = marked().swap(old, new).0;
        let mut found = findings(text.replace('^', ""));
        assert_eq!(codes(&found), [MARKER, code], "{new}");
        found.retain(|finding| code.starts_with(finding.code));
        let (before, position) =
            (&text[..text.find('^').unwrap()], found[0].primary.as_ref().unwrap().position);
        let place = (before.split('\n').count(), before.rsplit('\n').next().unwrap().len() + 1);
        assert_eq!((position.line as usize, position.column as usize), place, "{new}");
        let said = format!("{} {}", found[0].message, found[0].help.as_ref().unwrap());
        assert!(said.contains(words), "{said}");
    }
}

#[test]
fn any_one_misspelt_element_is_one_finding() {
    let text = canopy().0;
    let starts = text.match_indices('<').map(|(at, _)| at + 1);
    for start in starts.filter(|&at| text.as_bytes()[at].is_ascii_uppercase()) {
        let (before, rest) = text.split_at(start);
        let (name, tag) = (rest.split([' ', '>']).next().unwrap(), rest.split('>').next().unwrap());
        // The name of a reference says nothing, and a wrapper's nothing that its attribute does not.
        if name.starts_with("Ifc") && tag.contains("ref=") || name.ends_with("-wrapper") {
            continue;
        }
        let mut depth = 0;
        let mut ends = rest.match_indices(name).filter(|&(at, _)| {
            text[..start + at].ends_with(['<', '/']) && rest[at + name.len()..].starts_with([' ', '>'])
        });
        let end = ends.find(|&(at, _)| {
            let is_empty = rest[at..].split('>').next().unwrap().ends_with('/');
            depth += if rest[..at].ends_with('/') { -1 } else { i32::from(!is_empty) };
            depth == 0
        });
        let (inside, after) = rest.split_at(end.unwrap().0);
        let found = findings(format!("{before}{}{inside}X{after}", if inside.is_empty() { "" } else { "X" }));
        assert_eq!(found.len(), 1, "{tag}: {:?}", codes(&found));
    }
}

#[test]
fn a_misspelt_load_is_unknown_and_not_absent() {
    for name in ["PlanarForcZ", "Fz"] {
        let source = loadcheck_xml::decode(canopy().swap("PlanarForceZ", name).0, None);
        let model = read(&source, None).model.unwrap();
        assert!(model.by_id(31).unwrap().get(Attr::PlanarForceZ).is_unknown());
    }
}

#[test]
fn what_holds_an_instance_with_a_repeated_id_does_not_get_the_first() {
    let text = canopy().swap("id=\"i41\"", "id=\"i31\"").0;
    assert_eq!(codes(&findings(text.clone())), ["syntax/duplicate-id#31"]);
    let source = loadcheck_xml::decode(text, None);
    assert!(read(&source, None).model.unwrap().by_id(40).unwrap().get(Attr::AppliedLoad).is_unknown());
    assert_eq!(codes(&findings(canopy().swap("id=\"i71\"", "id=\"i61\"").0)), ["syntax/duplicate-id#61"]);
}

#[test]
fn a_file_that_ends_early_has_that_finding_alone() {
    let text = canopy().0;
    for end in (text.find("<header>").unwrap()..text.trim_end().len()).step_by(7) {
        let found = findings(&text[..end]);
        assert!(
            codes(&found) == ["syntax/truncated"] && found[0].mandatory,
            "{:?}\n{}",
            codes(&found),
            &text[..end]
        );
    }
}

#[test]
fn xml_that_is_not_well_formed_never_passes() {
    for (old, new) in [
        ("</Values>", "</Value>"),
        ("\"Drift\"", "Drift"),
        ("\"Drift\"", "\"Drift"),
        ("id=\"i40\"", "id='a' id='b'"),
    ] {
        let found = findings(canopy().swap(old, new).0);
        assert!(codes(&found) == ["syntax/unexpected"] && found[0].mandatory, "{new}: {found:?}");
    }
}

#[test]
fn no_entity_of_a_dtd_is_resolved() {
    let dtd =
        r#"<!DOCTYPE ifcXML SYSTEM "none.dtd" [<!ENTITY a "Roof"><!ENTITY b SYSTEM "none.txt">]><ifcXML"#;
    assert_eq!(findings(canopy().swap("<ifcXML", dtd).0), []);
    for entity in ["\"&a;\"", "\"&b;\""] {
        assert_eq!(
            codes(&findings(canopy().swap("<ifcXML", dtd).swap("\"Deck\"", entity).0)),
            ["syntax/string#20"]
        );
    }
}

#[test]
fn each_encoding_gives_the_same_name() {
    let text = |encoding| marked().swap("\"ULS\"", "\"Ů\"").swap("UTF-8", encoding).0;
    let utf16 = format!("\u{feff}{}", text("UTF-16")).encode_utf16().flat_map(u16::to_be_bytes).collect();
    let latin2 =
        |encoding| text(encoding).chars().map(|c| if c == 'Ů' { 0xD9 } else { c as u8 }).collect::<Vec<_>>();
    for bytes in
        [text("UTF-8").into(), format!("\u{feff}{}", text("utf-16")).into(), utf16, latin2("ISO-8859-2")]
    {
        let found = findings(bytes);
        assert!(codes(&found) == [MARKER] && found[0].message.contains("'Ů'"), "{found:?}");
    }
    assert_eq!(codes(&findings(latin2("UTF-8"))), [MARKER, "syntax/encoding"]);
}

#[test]
fn the_namespace_names_the_release() {
    for other in ["IFC2X2_FINAL", "none"] {
        assert_eq!(codes(&findings(marked().swap("IFC4/Add2", other).0)), ["file/unsupported-schema"]);
    }
}

#[test]
fn elements_nest_to_the_limit_and_no_further() {
    let nested = |depth: usize| {
        let open =
            r#"<PlacementRelTo xsi:type="IfcLocalPlacement"><RelativePlacement ref="i3"/>"#.repeat(depth - 4);
        let chain = format!("{open}{}</SharedPlacement>", "</PlacementRelTo>".repeat(depth - 4));
        codes(&findings(canopy().swap("</SharedPlacement>", &chain).0))
    };
    assert_eq!(nested(10_000), [""; 0]);
    assert_eq!(nested(10_001), ["file/limit"]);
}

#[test]
fn every_attribute_of_every_entity_is_known_by_its_name() {
    for release in Release::ALL {
        let element = |ty| {
            let layout = release.layout(ty).unwrap();
            let names =
                layout.slots.iter().map(|slot| slot.name).chain(layout.inverses.iter().map(|it| it.name));
            format!(
                "<{ty}>{}</{ty}>",
                names.map(|name| format!("<{name} xsi:nil='true'/>")).collect::<String>()
            )
        };
        let xml = format!(
            "<ifcXML xmlns='{release}'>{}</ifcXML>",
            release.entities().map(element).collect::<String>()
        );
        let document = loadcheck_model::parse(&loadcheck_xml::decode(xml, None));
        assert_eq!((document.faults, document.arena.len()), (vec![], release.entities().count()));
    }
}
