use loadcheck_ids::{Ids, MAX_BYTES};

use crate::support::*;

const EXAMPLE: &str = include_str!("../../../../examples/structural.ids");

fn cause(bytes: impl AsRef<[u8]>) -> String {
    Ids::read(bytes.as_ref(), String::new()).map_or_else(|fault| fault.message, |_| "accepted".into())
}

#[test]
fn a_fault_is_named_at_its_place() {
    let sound = document(&specification(
        &entity("IFCWALL", ""),
        &(property("Set", "P", "pattern=a") + &part_of("IFCSITE")),
    ));
    assert_eq!(cause(&sound), "accepted");
    // In each new text, ^ stands where the fault must be.
    for (old, new, words) in [
        ("<title/>", "<title>A ^& B</title>", "&amp;"),
        ("<info><title/>", "^<info>", "needs a <title>"),
        ("<title/>", "<title/>^<author>Smith</author>", "e-mail"),
        ("<title/>", "<title/>^<date>2026-02-30</date>", "a date"),
        ("<title/>", "<title/><date>2024-02-29Z</date>^<version/>", "out of order"),
        ("<ids xmlns='http:", "^<ids xmlns='https:", "not an IDS"),
        ("ifcVersion='IFC4'", "^ifcVersion='IFC4 IFC4X3'", "'IFC4X3_ADD2'"),
        ("<specification name='S'", "^<specification", "needs the attribute name"),
        ("name='S'", "name='S' ^instruction=''", "did you mean instructions?"),
        ("<specification ", "^<specification minOccurs='0' ", "IDS 0.9"),
        ("<property>", "^<property measure='Length'>", "IDS 0.9"),
        ("<property>", "<property ^dataType='IfcLabel'>", "IFCLABEL"),
        ("<partOf>", "<partOf ^cardinality='optional'>", "'required' or 'prohibited'"),
        ("<partOf>", "<partOf ^relation='IFCRELVOIDSELEMENT'>", "IFCRELFILLSELEMENT"),
        ("<applicability>", "<applicability ^maxOccurs='many'>", "whole number"),
        ("<applicability><entity>", "<applicability><entity ^cardinality='required'>", "no attribute"),
        ("<applicability>", "<applicability><material/>^", "out of order"),
        ("<applicability>", "^<applicability/><applicability>", "is empty"),
        ("<simpleValue>IFCWALL", "^<simpleValue>IfcWall", "did you mean IFCWALL?"),
        ("<simpleValue>IFCSITE", "^<simpleValue>IFCLABEL", "not a class"),
        ("<baseName><simpleValue>P</simpleValue>", "^<baseName>P", "<simpleValue>"),
        ("<partOf>", "^<classification/><partOf>", "needs a <system>"),
        ("<partOf>", "^<colour/><partOf>", "cannot hold"),
        ("value='a'", "^value='a*?'", "'a*?'"),
        ("<xs:pattern", "^<xs:assertion", "cannot hold"),
        ("<xs:pattern value", "<xs:length ^value", "whole number"),
    ] {
        let text = sound.replacen(old, new, 1);
        let fault = Ids::read(text.replace('^', "").as_bytes(), String::new()).expect_err(new);
        let before = &text[..text.find('^').unwrap()];
        let place = (before.split('\n').count(), before.rsplit('\n').next().unwrap().len() + 1);
        assert!(fault.message.contains(words), "{new}: {fault:?}");
        assert_eq!((fault.position.line as usize, fault.position.column as usize), place, "{new}");
    }
    assert!(
        cause(sound.replace("<applicability", "<applicability maxOccurs='0'"))
            .contains("cannot have requirements")
    );
}

#[test]
fn it_is_read_however_it_was_saved() {
    let wide = EXAMPLE.replace("UTF-8", "UTF-16");
    let utf16: Vec<u8> = format!("\u{feff}{wide}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin1 = EXAMPLE.replace("UTF-8", "ISO-8859-1").chars().map(|character| character as u8).collect();
    let noted = EXAMPLE.replace(
        "<xs:enumeration",
        "<!-- c --><xs:annotation><xs:documentation><b/></xs:documentation></xs:annotation><xs:enumeration",
    );
    let prefixed = EXAMPLE.replace("xs:", "q:").replace("xmlns:xs", "xmlns:q");
    for bytes in [
        utf16,
        wide.into(),
        latin1,
        format!("\u{feff}{}", EXAMPLE.replace('\n', "\r\n")).into(),
        noted.into(),
        prefixed.into(),
    ] {
        assert_eq!(cause(bytes), "accepted");
    }
}

#[test]
fn limits_are_kept_and_no_cut_is_accepted() {
    assert!(cause(vec![b' '; MAX_BYTES + 1]).contains("32 MiB"));
    assert!(cause("<a>".repeat(100_000)).contains("64 levels"));
    assert!(cause("").contains("empty") && cause("ISO-10303-21;\n/* <a> */").contains("no XML"));
    for end in (0..EXAMPLE.trim_end().len()).step_by(23) {
        assert_ne!(cause(&EXAMPLE.as_bytes()[..end]), "accepted");
    }
}
