//! Breaks the sound model as ifcXML.

use loadcheck_check::{check, read};
use loadcheck_diagnostics::{Finding, Severity};
use loadcheck_engine::Options;
use loadcheck_schema::{Attr, Release};

use crate::canopy::{Text, codes, without_unweighed};

const MARKER: &str = "IfcStructuralLoadGroup.HasObjectType#70";

fn canopy() -> Text {
    Text(include_str!("../../../../tests/fixtures/canopy.ifcxml").replace('\r', ""))
}

/// Has one finding late in the file, which shows that checking went on.
fn marked() -> Text {
    canopy().swap(r#""notdefined" Purpose"#, r#""userdefined" Purpose"#)
}

fn findings(bytes: impl Into<Vec<u8>>) -> Vec<Finding> {
    without_unweighed(check(&loadcheck_xml::decode(bytes.into(), None), &Options::default()).findings)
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
        ("\"Deck\"", "\"D^&nbsp;\"", "syntax/string#20", "never resolved"),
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
        ("</header>", "<author>A ^& B</author></header>", "syntax/string", "&amp;"),
        ("</header>", "<author>^]]></author></header>", "syntax/string", "]]&gt;"),
        ("\"Deck\"", "\"D^\u{1}\u{2}\"", "syntax/string#20", "U+0001"),
        ("\"-0.4\"", "\"-0^&#1;.4\"", "syntax/string#31", "no character"),
        ("\" Thickness", "\"^Thickness", "syntax/unexpected#20", "no space"),
        (" Thickness", " ^v:a='1' v:b='2' Thickness", "syntax/unexpected#20", "'v' is not declared"),
        (
            " Thickness",
            " xmlns:a='urn:v' xmlns:b='urn:v' a:c='1' ^b:c='1' Thickness",
            "syntax/unexpected#20",
            "second time",
        ),
        ("<?xml", "\n^<?xml", "syntax/unexpected", "very first"),
        ("<?xml", "^junk<?xml", "syntax/unexpected", "before the root"),
        ("<?xml version=\"1.0\"", "^<?xml", "syntax/unexpected", "malformed"),
        ("<ifcXML", "^junk<ifcXML", "syntax/unexpected", "before the root"),
        (
            "<ifcXML",
            "<!DOCTYPE ifcXML [^<!ATTLIST a Factor CDATA '9'>]><ifcXML",
            "syntax/unexpected",
            "not applied",
        ),
        ("<header>", "<!-- a-b ^-- c --><header>", "syntax/unexpected", "'--'"),
        ("<Axis ", "^<Name xmlns='urn:v'>a</Name><Axis ", "syntax/unexpected#21", "another namespace"),
        ("\"UTF-8\"", "\"^UTF-16\"", "syntax/encoding", "but is UTF-8"),
        ("\"UTF-8\"", "\"^UTF-9\"", "syntax/unexpected", "not a known encoding"),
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
        if said.contains("well-formed") || ["syntax/string", "syntax/trailing-data"].contains(&found[0].code)
        {
            assert!(found[0].mandatory && found[0].severity == Severity::Error, "{said}");
        }
    }
}

#[test]
fn a_fault_keeps_its_place_and_its_entity_far_into_a_file() {
    let filler = "<IfcVertex/>\n".repeat(9000);
    let text = canopy().swap("</header>", &format!("</header>{filler}")).swap("\"-0.4\"", "\"-0&.4\"").0;
    let line = text[..text.find("-0&").unwrap()].split('\n').count();
    let found = findings(text);
    assert_eq!(codes(&found), ["syntax/string#31"]);
    assert_eq!(found[0].primary.as_ref().unwrap().position.line as usize, line);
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
        [text("UTF-8").into(), format!("\u{feff}{}", text("utf-8")).into(), utf16, latin2("ISO-8859-2")]
    {
        let found = findings(bytes);
        assert!(codes(&found) == [MARKER] && found[0].message.contains("'Ů'"), "{found:?}");
    }
    let wide = text("UTF-8").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let hole =
        latin2("windows-1252").into_iter().map(|byte| if byte == 0xD9 { 0x81 } else { byte }).collect();
    for bytes in [latin2("UTF-8"), latin2("UTF-16"), text("US-ASCII").into(), wide, hole] {
        let found = findings(bytes);
        assert!(
            codes(&found) == [MARKER, "syntax/unexpected"] && found.iter().any(|it| it.mandatory),
            "{found:?}"
        );
    }
}

#[test]
fn every_well_formed_spelling_is_the_same_model() {
    let records = |text: Text| loadcheck_xml::decode(text.0, None).text().to_vec();
    for (old, new) in [
        (
            " Thickness",
            " xmlns:v='urn:v/ifc2x3' v:Thickness='9' v:id='a' v:ref='i1' v:nil='true' v:type='b' Thickness",
        ),
        (" Thickness", " xml:id='z' xml:lang='de' Thickness"),
        (" Thickness", " xmlns:i='http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2' i:Thickness"),
        ("<Axis ", "&#32;&#xA;<![CDATA[ ]]><?app a?><Axis "),
        ("<ObjectPlacement ref=\"i4", "<ObjectPlacement ref=\"&#105;4"),
        ("id=\"i20\"", "id=\"i&#x32;0\""),
        ("\"IfcLocalPlacement\"", "\"Ifc&#76;ocalPlacement\""),
        ("arraySize=\"2 1\"", "arraySize=\"2&#32;1\""),
        ("xsi:type=\"IfcLocalP", "xmlns:s='http://www.w3.org/2001/XMLSchema-instance' s:type=\"IfcLocalP"),
        ("<ifcXML", "<!DOCTYPE ifcXML [<!ELEMENT a (b, (c | d)*)><!ATTLIST a id ID #IMPLIED>]><ifcXML"),
    ] {
        assert_eq!(findings(canopy().swap(old, new).0), [], "{new}");
        assert_eq!(records(canopy().swap(old, new)), records(canopy()), "{new}");
    }
}

#[test]
fn the_content_of_a_nil_element_is_unknown() {
    for (attributes, inside) in [
        ("", "<ForceZ xsi:nil='true'>2</ForceZ>"),
        ("", "<ForceZ><IfcForceMeasure-wrapper xsi:nil='1'>2</IfcForceMeasure-wrapper></ForceZ>"),
        ("xsi:nil='true' Name='a'", "<ForceZ>2</ForceZ>"),
    ] {
        let name = "IfcStructuralLoadSingleForce";
        let text = canopy()
            .swap("</ifcXML>", &format!("<{name} id='i99' {attributes}>{inside}</{name}></ifcXML>"))
            .0;
        assert_eq!(codes(&findings(text.clone())), ["syntax/unexpected#99"]);
        let source = loadcheck_xml::decode(text, None);
        assert!(read(&source, None).model.unwrap().by_id(99).unwrap().get(Attr::ForceZ).is_unknown());
    }
}

#[test]
fn the_express_element_outranks_the_namespace() {
    for (name, release) in [("IFC4", Some(Release::Ifc4)), ("ifc2x3", Some(Release::Ifc2x3)), ("it's", None)]
    {
        let xml = format!(
            r#"<d:iso_10303_28 xmlns:d="urn:oid:1.0.10303.28.2.1.3"><d:express id="other" schema_name="IFC4X1"/>
               <d:express id="s" schema_name="{name}"/><d:schema_population governing_schema="s"/>
               <uos schema="s" xmlns="http://www.iai-tech.org/ifcXML/IFC2x2/FINAL"><IfcVertex/></uos></d:iso_10303_28>"#
        );
        let source = loadcheck_xml::decode(xml, None);
        let checked = check(&source, &Options::default());
        assert_eq!((checked.release, checked.findings.len()), (release, usize::from(release.is_none())));
    }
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
            "<ifcXML xmlns='{release}' xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'>{}</ifcXML>",
            release.entities().map(element).collect::<String>()
        );
        let document = loadcheck_model::parse(&loadcheck_xml::decode(xml, None));
        assert_eq!((document.faults, document.arena.len()), (vec![], release.entities().count()));
    }
}
