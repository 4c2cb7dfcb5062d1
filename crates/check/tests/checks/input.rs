use loadcheck_diagnostics::Finding;

use crate::canopy::{CANOPY, Text, canopy, codes, findings};

const MARKER: &str = "IfcStructuralLoadGroup.HasObjectType#50";

/// A model with one finding late in the file, which shows that checking went on.
fn marked() -> Text {
    canopy().edit(50, ".NOTDEFINED.,$", ".USERDEFINED.,$")
}

fn name_of_marker(findings: &[Finding]) -> &str {
    findings.last().unwrap().subject.as_ref().unwrap().name.as_deref().unwrap()
}

#[test]
fn the_fixture_is_sound_in_every_release_since_ifc4() {
    for release in ["IFC4", "ifc4x1", "IFC4X2", "Ifc4x3_Add2"] {
        canopy().swap("'IFC4'", &format!("'{release}'")).gives(&[]);
    }
}

#[test]
fn drafts_warn_and_other_schemas_are_refused() {
    canopy().swap("'IFC4'", "'IFC4X3_RC2'").gives(&["schema/release"]);
    assert!(
        marked().swap("'IFC4'", "'IFC2X_FINAL'").gives(&["file/unsupported-schema"]).contains("--schema")
    );
    marked().swap("FILE_SCHEMA(('IFC4'));", "").gives(&["file/unsupported-schema", "syntax/header"]);
}

#[test]
fn each_encoding_adds_one_warning_and_keeps_the_names() {
    let text = marked().swap("Cladding", "Träger").0;
    let utf16 = |order: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{text}").encode_utf16().flat_map(order).collect::<Vec<_>>()
    };
    let legacy = text.chars().map(|c| c as u8).collect();
    let bom = format!("\u{feff}{text}").into_bytes();
    for bytes in [text.clone().into_bytes(), bom, legacy, utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
        let found = findings(&bytes);
        assert_eq!(codes(&found), [MARKER, "syntax/encoding"]);
        assert_eq!(name_of_marker(&found), "Träger");
    }
}

#[test]
fn each_line_end_gives_the_same_position() {
    for end in ["\n", "\r\n", "\r"] {
        let found = findings(marked().edit(31, "-0.4", "1E3").0.replace('\n', end).as_bytes());
        let position = found[0].primary.as_ref().unwrap().position;
        assert_eq!((position.line, position.column), (29, 42));
    }
    Text(marked().0.replace('\n', "")).gives(&[MARKER]);
}

#[test]
fn names_are_decoded() {
    for (written, name) in [
        (r"\X2\00D8\X0\re", "Øre"),
        (r"\S\'12", "§12"),
        (r"\X2\D83CDF28\X0\", "🌨"),
        (r"\PG\\S\a", "α"),
        ("\\X2\\00\nD8\\X0\\", "Ø"),
        ("don''t;#9=IFCSLAB(/*", "don't;#9=IFCSLAB(/*"),
    ] {
        let found = marked().swap("Cladding", written).findings();
        assert_eq!((codes(&found), name_of_marker(&found)), (vec![MARKER.to_owned()], name));
    }
}

#[test]
fn a_bad_string_spoils_that_value_only() {
    marked().swap("'canopy.ifc'", r"'C:\work\canopy.ifc'").gives(&[MARKER, "syntax/string"]);
    for name in [r"\X2\00D8", r"a\", "5' deck", "the 'upper' deck", r"\X\G0"] {
        marked().swap("Cladding", name).gives(&[MARKER, "syntax/string#50"]);
    }
}

#[test]
fn a_bad_string_still_names_its_entity() {
    for (written, name) in [
        (r"Wind\Snow \X\E4", r"Wind\Snow ä"),
        (r"\X2\00D8", "Ø"),
        (r"\X2\00D8deck", "Ødeck"),
        (r"Tr\X2\00e4\X0\ger", "Träger"),
        (r"\X\G0", r"\X\G0"),
        ("the 'upper' deck", "the 'upper' deck"),
    ] {
        let found = marked().swap("Cladding", written).findings();
        assert!(
            found.iter().all(|it| it.subject.as_ref().unwrap().name.as_deref() == Some(name)),
            "{found:?}"
        );
        assert!(found.iter().any(|finding| finding.message.contains(name)), "{found:?}");
    }
    // To a rule it is unknown, and so neither too long nor equal to another.
    canopy().swap("Cladding", &r"a\b".repeat(200)).gives(&["syntax/string#50"]);
}

#[test]
fn a_bad_number_spoils_that_value_only() {
    for number in [
        "1.#QNAN",
        "-1.#IND",
        "NaN",
        "-nan(ind)",
        "inf",
        "nan(snan).",
        "-nan(ind).0E+00",
        "nan(0x8000)",
        "nan0x7ff8",
        "NaNQ",
        "-NaNS",
        "sNaN",
        "QNAN",
        "INF.",
        "1.#INF00E+000",
        "-1.#J",
        "-Infinity",
        "3E2",
        "1.e2",
        ".5",
        "1.2.3",
        "1.E",
        "-",
    ] {
        marked().edit(27, "4.", number).gives(&[MARKER, "syntax/number#27"]);
    }
    canopy().edit(27, "4.", "-∞").gives(&["syntax/encoding", "syntax/number#27"]);
    assert!(canopy().edit(27, "4.", "2E-03").gives(&["syntax/number#27"]).contains("write 2.E-03"));
}

#[test]
fn a_broken_record_is_one_finding_wherever_it_is() {
    let sound = canopy();
    let records = sound.0.lines().filter(|line| line.starts_with('#'));
    for (line, id) in records.map(|line| (line, &line[1..line.find('=').unwrap()])) {
        let body = line.strip_suffix(");").unwrap();
        for broken in [
            format!("{body})"),
            format!("{body};"),
            format!("{body},"),
            format!("{body}));"),
            line.replacen('(', "(,", 1),
            line.replacen('=', " ", 1),
            line.replacen('#', "", 1),
        ] {
            sound.clone().swap(line, &broken).gives(&[&format!("syntax/unexpected#{id}")]);
        }
    }
}

#[test]
fn an_unclosed_string_or_comment_costs_one_record() {
    marked().swap("'Deck'", "'Deck").gives(&[MARKER, "syntax/string#20"]);
    marked().edit(30, "030'", "030").gives(&[MARKER, "syntax/string#30"]);
    marked().swap("'Strength'", "'Strength").gives(&[MARKER, "syntax/string#70"]);
    marked().edit(5, "0.,", "0., /* ").gives(&[MARKER, "syntax/unexpected#5"]);
    marked().swap("#5=", "/* #5=").gives(&[MARKER, "syntax/unexpected"]);
}

#[test]
fn a_fault_in_the_frame_is_one_finding() {
    for (old, new) in [
        ("HEADER;", ""),
        ("DATA;", ""),
        ("DATA;", "DATA"),
        ("ENDSEC;\nDATA", "DATA"),
        ("ENDSEC;\nEND", "END"),
        ("#5=", ";#5="),
    ] {
        marked().swap(old, new).gives(&[MARKER, "syntax/unexpected"]);
    }
    marked()
        .swap("END-ISO-10303-21;", "END-ISO-10303-21;\n/* fine */\0\0")
        .gives(&[MARKER, "syntax/trailing-data"]);
}

#[test]
fn a_fault_in_the_header_is_one_finding() {
    for (old, new) in [
        ("'2;1'", "$"),
        (",'2;1'", ""),
        ("(''),('')", "'',('')"),
        ("(''),('')", "(),('')"),
        ("FILE_NAME", "FILE_NAEM"),
        ("(('IFC4'))", "('IFC4')"),
    ] {
        marked().swap(old, new).gives(&[MARKER, "syntax/header"]);
    }
    marked().swap("(''),('')", "(''),,('')").gives(&[MARKER, "syntax/unexpected"]);
}

#[test]
fn small_letters_are_reported_and_understood() {
    marked()
        .edit(50, "IFCSTRUCTURALLOADGROUP", "IfcStructuralLoadGroup")
        .gives(&[MARKER, "syntax/keyword-case#50"]);
    marked().swap(".USERDEFINED.", ".userdefined.").gives(&[MARKER, "syntax/keyword-case#50"]);
    marked().swap("DATA;", "data;").gives(&[MARKER, "syntax/keyword-case"]);
}

#[test]
fn ids_are_any_positive_64_bit_number_and_the_first_counts() {
    for id in ["268435455", "4294967295", "4294967298", "18446744073709551615"] {
        Text(marked().0.replace("#50", &format!("#{id}"))).gives(&[&MARKER.replace("50", id)]);
    }
    canopy().with("#5=IFCCARTESIANPOINT((1.,1.));").gives(&["syntax/duplicate-id#5"]);
    let far = "#9000000000=IFCDIRECTION((0.,0.,1.));#9000000000=IFCCARTESIANPOINT((1.,1.));";
    canopy().edit(21, "#5", "#9000000000").with(far).gives(&["syntax/duplicate-id#9000000000"]);
    Text(CANOPY.replace("#31", "#0")).gives(&["syntax/number#0"]);
    canopy().edit(30, "#31", "#18446744073709551616").gives(&["syntax/number#30"]);
}

#[test]
fn the_rarer_parts_of_the_grammar_are_read() {
    let sections = "ANCHOR;\n<ENDSEC;'> = #1 {tag:'x'};\nENDSEC;\nREFERENCE;\n#27=<a.ifc#p>;\n@1=<b#v>;\nENDSEC;\nDATA('a',('IFC4'));";
    marked()
        .without(27)
        .swap("DATA;", sections)
        .swap("0.12", "@1")
        .swap("#30=", "ENDSEC;\nDATA('b',('IFC4'));\n#30 /* '; #1=X(); */ =\n")
        .swap("(('IFC4'));", "(('IFC4'));\nSECTION_LANGUAGE($,'en');\n!OWN_NOTE(1,\"0F\");")
        .swap("END-ISO-10303-21;", "END-ISO-10303-21;\nSIGNATURE\nTUlJ/+=\nENDSEC;")
        .gives(&[MARKER]);
}

#[test]
fn a_complex_instance_is_its_most_specific_entity() {
    let complex = |parts| canopy().edit(5, "IFCDIRECTION((0.,0.,1.))", parts);
    complex("(IFCDIRECTION((0.,0.,1.)) IFCGEOMETRICREPRESENTATIONITEM() IFCREPRESENTATIONITEM())").gives(&[]);
    complex("(IFCDIRECTION((3.,4.,0.))IFCGEOMETRICREPRESENTATIONITEM()IFCREPRESENTATIONITEM())")
        .gives(&["IfcStructuralCurveMember.IP1#21"]);
    complex("(IFCDIRECTION((0.,0.,1.)) IFCPOINT())").gives(&["schema/unknown-entity#5"]);
    complex("!OWN_DIRECTION(1)").gives(&["schema/unknown-entity#5"]);
}

#[test]
fn brackets_nest_to_64_levels_and_no_further() {
    let nested = |depth: usize| {
        canopy().edit(31, "-0.4", &format!("{}1.{}", "(".repeat(depth - 1), ")".repeat(depth - 1)))
    };
    nested(64).gives(&["schema/attribute-type#31"]);
    nested(65).gives(&["file/limit"]);
    nested(1_000_000).gives(&["file/limit"]);
    canopy().edit(31, "-0.4", &"IFCREAL(".repeat(100_000)).gives(&["file/limit"]);
}

#[test]
fn what_is_no_model_gets_one_finding() {
    for text in ["", "version https://git-lfs.example/spec/v1", "<html>ü", "{}"] {
        Text(text.into()).gives(&["syntax/not-spf"]);
    }
}

#[test]
fn gzip_data_is_named() {
    let found = findings(b"\x1f\x8b\x08\0\0\0\0\0\0\x03\xf3\x0c");
    assert!(codes(&found) == ["syntax/not-spf"] && found[0].message.contains("gzip"), "{found:?}");
}

#[test]
fn a_line_comment_is_named_and_read_as_one() {
    let named = |text: Text, code: &str| {
        assert!(text.gives(&[MARKER, code]).contains("'//'"));
    };
    for place in ["#5=", "FILE_NAME", "DATA;", "ENDSEC;\nEND"] {
        let text =
            canopy().swap(place, &format!("// it's off\n  //#5=IFCDIRECTION((1.)); see below\n{place}"));
        assert!(text.gives(&["syntax/unexpected"]).contains("'//'"));
    }
    named(marked().edit(5, "0.,", "0., // up\n"), "syntax/unexpected#5");
    named(Text(marked().swap("#5=", "// up #5=").0.replace('\n', "")), "syntax/unexpected");
}
