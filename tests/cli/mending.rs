//! What each fix writes, through the library.

use std::collections::HashMap;

use ifc_loadcheck::{Checker, Mended, Report};
use loadcheck_check::CATALOG;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::*;

const CANOPY: &str = include_str!("../fixtures/canopy.ifc");

type Swaps<'a> = &'a [(&'a str, &'a str)];

/// The fixture has no materials and no outline for its deck, which no fix can supply.
fn checker() -> Checker {
    Checker::new().ignore("load/not-weighed").unwrap()
}

/// An empty first text adds records.
#[track_caller]
fn canopy(swaps: Swaps) -> String {
    swaps.iter().fold(CANOPY.replace('\r', ""), |text, (old, new)| {
        assert!(text.contains(old), "{old}");
        if old.is_empty() { with_records(&text, new) } else { text.replacen(old, new, 1) }
    })
}

/// Also holds what is true of every copy: no new finding, the same loads, and nothing more to do.
#[track_caller]
fn mended_by(checker: &Checker, original: &[u8]) -> Mended {
    let copy = checker.mend_bytes(original).unwrap();
    assert!(checker.mend_bytes(copy.bytes()).unwrap().bytes() == copy.bytes());
    let [before, after] =
        [original, copy.bytes()].map(|bytes| self::checker().weigh().check_bytes(bytes).remove(0));
    let count = |report: &Report| {
        let mut counts: HashMap<_, usize> = HashMap::new();
        report
            .findings()
            .iter()
            .for_each(|it| *counts.entry((it.code().to_owned(), it.entity())).or_default() += 1);
        counts
    };
    let known = count(&before);
    assert!(
        count(&after).iter().all(|(key, count)| known.get(key) >= Some(count)),
        "{:#?}",
        after.findings()
    );
    assert_eq!(before.loads().len(), after.loads().len());
    for (old, new) in before.loads().iter().zip(after.loads()).filter(|(old, _)| old.is_complete()) {
        let [old, new] = [old, new].map(|load| [load.total().force, load.total().moment].concat());
        assert!(
            old.iter().zip(&new).all(|(a, b)| (a - b).abs() <= 1e-6 * (1.0 + a.abs())),
            "{old:?} {new:?}"
        );
    }
    for finding in before.findings().iter().filter(|finding| finding.is_fixable()) {
        assert!(CATALOG.entry(finding.code()).unwrap().fix.is_some(), "{}", finding.code());
    }
    copy
}

/// The copy, which must have no finding left.
#[track_caller]
fn mended(original: impl AsRef<[u8]>) -> String {
    let found = checker().check_bytes(original.as_ref()).remove(0);
    let lines = Vec::from_iter(found.findings().iter().map(|it| (it.is_fixable(), it.message())));
    assert!(!lines.is_empty() && lines.iter().all(|&(is_fixable, _)| is_fixable), "{lines:?}");
    let copy = mended_by(&checker(), original.as_ref());
    assert!(
        copy.reports()[0].findings().is_empty(),
        "{:#?} {:?}",
        copy.reports(),
        Vec::from_iter(copy.dropped())
    );
    assert_eq!(copy.count(), found.findings().len());
    String::from_utf8(copy.bytes().to_vec()).unwrap()
}

/// The reasons of the fixes that were dropped.
#[track_caller]
fn left_alone(original: impl AsRef<[u8]>) -> String {
    let copy = mended_by(&checker(), original.as_ref());
    assert!(copy.bytes() == original.as_ref() && !copy.reports()[0].findings().is_empty());
    copy.dropped().map(|(_, reason)| reason).collect()
}

const WRAPPER: &str = "#80=IFCSTRUCTURALLOADGROUP('1Canopy000000000000080',$,$,$,$,.LOAD_GROUP.,.NOTDEFINED.,.NOTDEFINED.,0.75,$);
#81=IFCRELASSIGNSTOGROUP('1Canopy000000000000081',$,$,$,(#62),$,#80);";

/// Mending each gives the sound model back, byte for byte.
const HABITS: [Swaps; 17] = [
    &[("$,$,.CONST.)", "$,$,*)")],
    &[("'Reference','Edge'", "'Reference',$")],
    &[("$,$,$,$,#31,", "$,$,$,$,#90,"), ("", "#90=IFCSTRUCTURALLOADCONFIGURATION($,(#31),$);")],
    &[
        ("LOADCASE('1Canopy000000000000062", "LOADGROUP('1Canopy000000000000062"),
        (".SNOW_S.,$,$,$)", ".SNOW_S.,$,$)"),
    ],
    &[("(#62),$,#70,1.5)", "(#80),$,#70,2.)"), ("", WRAPPER)],
    &[("$,(#70),$,#4)", "$,$,$,#4)")],
    &[(",$,#4);\n#11", ",$,$);\n#11")],
    &[("($,0.,0.,-3.", "($,6.95E-310,-1.E-400,-3.")],
    &[("(#20,#21,#12)", "(#20,#21,#20,#21,#12,#20)")],
    &[("((3.,4.,0.))", "((3,4,0.))")],
    &[("IFCEDGE(", "IfcEdge("), (".SHELL.", ".shell.")],
    &[("1.E-05", "1e-05"), ("0.12", ".12")],
    &[("(''),(''),'',''", "$,($),'',$")],
    &[("ISO-10303-21;\nHEADER", "\u{feff}ISO-10303-21;\nHEADER")],
    &[("($,0.,0.,-1.,", "($,IFCREAL(0),0.,IFCLINEARFORCEMEASURE(-1.),")],
    &[("($,IFCBOOLEAN(.T.),", "($,.T.,")],
    &[("IFCTOPOLOGYREP", "IFCSHAPEREP")],
];

#[test]
fn each_habit_is_undone_and_nothing_else_changes() {
    for swaps in HABITS.into_iter().chain([
        &HABITS[..14].concat()[..],
        &[("$,$,.CONST.)", "$,$,$)")],
        &[("$,(#70),$,#4)", "$,(),$,#4)")],
    ]) {
        let decorated =
            |text: String| text.replace(",'Snow',", ", /* it's #80 */\n'Snow',").replace('\n', "\r\n");
        assert_eq!(mended(canopy(swaps)), canopy(&[]), "{swaps:?}");
        assert_eq!(mended(decorated(canopy(swaps))), decorated(canopy(&[])), "{swaps:?}");
    }
}

#[test]
fn text_keeps_its_meaning_in_ascii() {
    let (raw, escaped) = (canopy(&[("Deck", r"D:\Träger")]), canopy(&[("Deck", r"D:\\Tr\X2\00E4\X0\ger")]));
    let western: Vec<u8> = raw.chars().map(|character| character as u8).collect();
    for bytes in [raw.clone().into_bytes(), utf16(&raw), utf16(&format!("\u{feff}{raw}")), western] {
        assert!(mended_by(&checker(), &bytes).bytes() == escaped.as_bytes());
    }
    for misread in ["Âåñ 1", "sta³e", "Obci¹¿enie", "ºã 1"] {
        left_alone(canopy(&[("Deck", misread)]).chars().map(|character| character as u8).collect::<Vec<_>>());
    }
}

#[test]
fn an_ignored_encoding_stays() {
    let checker = checker().ignore("syntax/encoding").unwrap();
    let encodings: [fn(&str) -> Vec<u8>; 3] = [
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| format!("\u{feff}{text}").into_bytes(),
        |text| text.chars().map(|character| character as u8).collect(),
    ];
    for encode in encodings {
        let original = encode(&canopy(&[("Deck", "Träger"), HABITS[0][0]]));
        assert!(mended_by(&checker, &original).bytes() == encode(&canopy(&[("Deck", "Träger")])));
    }
}

#[test]
fn a_wrapped_line_is_mended_at_its_place() {
    let wrapped = |swaps: Swaps| canopy(swaps).replace("IFCPROJECT", "IFCPRO\nJECT");
    assert_eq!(mended(wrapped(&HABITS[..14].concat())), wrapped(&[]));
}

#[test]
fn wrappers_side_by_side_and_nested_get_an_assignment_each() {
    let outer = "#82=IFCSTRUCTURALLOADGROUP('1Canopy000000000000082',$,$,$,$,.LOAD_GROUP.,.NOTDEFINED.,.NOTDEFINED.,1.2,$);
#83=IFCRELASSIGNSTOGROUP('1Canopy000000000000083',$,$,$,(#80),$,#82);";
    let without_snow =
        ("#72=IFCRELASSIGNSTOGROUPBYFACTOR('1Canopy000000000000072',$,$,$,(#62),$,#70,1.5);\n", "");
    let copy =
        mended(canopy(&[without_snow, ("(#60),$,#70", "(#82,#60),$,#70"), ("", WRAPPER), ("", outer)]));
    let global_id = &copy.split("#84=IFCRELASSIGNSTOGROUPBYFACTOR('").nth(1).unwrap()[..22];
    let added = format!("#84=IFCRELASSIGNSTOGROUPBYFACTOR('{global_id}',$,$,$,(#62),$,#70,1.125);");
    assert_eq!(copy, canopy(&[without_snow, ("", &added)]));
}

#[test]
fn a_record_that_something_else_refers_to_stays() {
    let other_use = (
        "",
        "#91=IFCSURFACEREINFORCEMENTAREA('#90',(1.,1.),$,$);\n#92=IFCSTRUCTURALPOINTREACTION('1Canopy000000000000092',$,$,$,$,$,$,#90,.GLOBAL_COORDS.);",
    );
    let original = canopy(&[HABITS[2], &[other_use]].concat());
    assert!(
        mended_by(&checker(), original.as_bytes()).bytes()
            == original.replacen("$,#90,", "$,#31,", 1).as_bytes()
    );
}

#[test]
fn a_fix_that_would_bring_a_finding_is_dropped_and_the_others_are_kept() {
    let hidden_fault = ("0.12", "-1e-1");
    assert!(left_alone(canopy(&[hidden_fault])).contains("IfcPositiveLengthMeasure"));
    let original = canopy(&[&[hidden_fault, ("1.E-05", "1e-05")], HABITS[0], HABITS[4]].concat());
    assert!(mended_by(&checker(), original.as_bytes()).bytes() == canopy(&[hidden_fault]).as_bytes());
}

#[test]
fn what_has_no_one_answer_is_left() {
    for swap in [
        (".LINEAR.", "*"),
        ("0.12", "-1.#IND"),
        ("Deck", r"C:\X\data"),
        ("-0.4", "1.E999"),
        ("#70,1.5", "#70,1.E-310"),
        ("(#60),$,#70", "(#50),$,#70"),
    ] {
        assert_eq!(left_alone(canopy(&[swap])), "", "{swap:?}");
    }
}

#[test]
fn a_file_that_was_not_read_whole_is_refused() {
    let faulty = canopy(HABITS[0]);
    let damaged = [
        faulty[..faulty.len() - 30].to_owned(),
        faulty.replace("(#25,#26)", "(#25 #26)"),
        faulty.replace("#27=", "#2="),
        faulty.replace("IFCSTRUCTURALCURVEACTION", "IFCSTRUCTURALCURVEACTOIN"),
        faulty.repeat(2),
        faulty.replace("-0.4", "-0,4"),
        faulty.replace("-0.4", "-1.#IND"),
    ];
    for text in damaged {
        assert!(!checker().check_bytes(&*text)[0].findings().iter().any(|it| it.is_fixable()));
        assert!(checker().mend_bytes(text).unwrap_err().to_string().contains("could not be read"));
    }
}

const TRIANGLE: &str = "#100=IFCCARTESIANPOINT((3.,0.,0.));\n#101=IFCVERTEXPOINT(#100);\n#102=IFCEDGE(#26,#101);\n#103=IFCEDGE(#25,#101);
#104=IFCORIENTEDEDGE(*,*,#24,.T.);\n#105=IFCORIENTEDEDGE(*,*,#102,.T.);\n#106=IFCORIENTEDEDGE(*,*,#103,.T.);
#107=IFCEDGELOOP((#104,#105,#106));";

#[test]
fn an_edge_is_turned_and_a_shared_one_is_copied() {
    assert_eq!(mended(canopy(&[("", TRIANGLE)])), canopy(&[("", &TRIANGLE.replace("#103,.T.", "#103,.F."))]));
    let shared = [("", TRIANGLE), ("", "#108=IFCPATH((#106));")];
    let copied = [("#105,#106", "#105,#109"), ("", "#109=IFCORIENTEDEDGE(*,*,#103,.F.);")];
    assert_eq!(mended(canopy(&shared)), canopy(&[shared, copied].concat()));
}

/// The rafter has a placement of its own at (10, 0, 0), with its x along y and its z along x.
const OWN_PLACEMENT: Swaps = &[
    ("$,$,#4,#22,", "$,$,#110,#22,"),
    ("", "#110=IFCLOCALPLACEMENT($,#111);\n#111=IFCAXIS2PLACEMENT3D(#112,#113,#114);\n#112=IFCCARTESIANPOINT((10.,0.,0.));
#113=IFCDIRECTION((1.,0.,0.));\n#114=IFCDIRECTION((0.,1.,0.));"),
    ("#41,.GLOBAL_COORDS.", "#41,.LOCAL_COORDS."),
];

#[test]
fn coordinates_are_converted_and_shared_geometry_is_copied() {
    let converted = [
        OWN_PLACEMENT[2],
        ("#25=IFCVERTEXPOINT(#2)", "#25=IFCVERTEXPOINT(#115)"),
        ("((3.,4.,0.))", "((10.,3.,4.))"),
        ("((0.,0.,1.))", "((1.,0.,0.))"),
        ("", "#115=IFCCARTESIANPOINT((10.,0.,0.));"),
    ];
    assert_eq!(mended(canopy(OWN_PLACEMENT)), canopy(&converted));
    let copy = mended(canopy(&[OWN_PLACEMENT, HABITS[6]].concat()));
    assert!(
        copy.contains("((10.,3.,4.))")
            && copy.contains("#2=IFCCARTESIANPOINT((0.,0.,0.))")
            && !copy.contains("#4=")
    );
}

#[test]
fn a_turned_support_keeps_its_axes() {
    let vertex = (
        "",
        "#96=IFCPRODUCTDEFINITIONSHAPE($,$,(#97));\n#97=IFCTOPOLOGYREPRESENTATION(#6,'Reference','Vertex',(#25));",
    );
    let copy = mended(canopy(
        &[OWN_PLACEMENT, &[("'Foot',$,$,$,$,#13,$)", "'Foot',$,$,#110,#96,#13,$)"), vertex]].concat(),
    ));
    let axes =
        "#115=IFCCARTESIANPOINT((10.,0.,0.));\n#116=IFCDIRECTION((1.,0.,0.));\n#117=IFCDIRECTION((0.,1.,0.));
#118=IFCAXIS2PLACEMENT3D(#115,#116,#117);";
    assert!(copy.contains("'Foot',$,$,#4,#96,#13,#118)") && copy.contains(axes), "{copy}");
}

#[test]
fn an_item_that_only_its_placement_locates_is_not_moved() {
    assert_eq!(left_alone(canopy(&[("'Foot',$,$,$,", "'Foot',$,$,#110,"), OWN_PLACEMENT[1]])), "");
}

#[test]
fn an_item_of_two_models_is_not_moved() {
    let second =
        "#98=IFCSTRUCTURALANALYSISMODEL('1Canopy000000000000098',$,$,$,$,.LOADING_3D.,$,(#70),$,#110);
#99=IFCRELASSIGNSTOGROUP('1Canopy000000000000099',$,$,$,(#21),$,#98);";
    assert_eq!(left_alone(canopy(&[OWN_PLACEMENT, &[("", second)]].concat())), "");
}

#[test]
fn a_wrapper_that_something_else_names_is_emptied_and_kept() {
    let declared = ("", "#99=IFCRELDECLARES('1Canopy000000000000099',$,$,$,#1,(#80));");
    let original = canopy(&[("(#62),$,#70,1.5)", "(/* a */#80/* b */),$,#70,2.)"), ("", WRAPPER), declared]);
    let kept = ("", WRAPPER.lines().next().unwrap());
    assert_eq!(mended(original), canopy(&[("(#62),$,#70", "(/* a */#62/* b */),$,#70"), kept, declared]));
}

#[test]
fn geometry_that_cannot_be_converted_has_no_fix() {
    assert_eq!(left_alone(canopy(&[OWN_PLACEMENT, &[("((3.,4.,0.))", "((3.,4.))")]].concat())), "");
}

#[test]
fn a_new_record_answers_no_dangling_reference() {
    let original = canopy(&[OWN_PLACEMENT, &[("", "#99=IFCVERTEXPOINT(#115);")]].concat());
    let copy = mended_by(&checker(), original.as_bytes());
    assert_eq!((copy.count(), copy.reports()[0].findings()[0].code()), (1, "schema/dangling-reference"));
}

#[test]
fn the_selection_chooses_the_fixes() {
    let original = canopy(&[HABITS[0], HABITS[3], HABITS[4]].concat());
    let only = mended_by(&checker().select("IfcStructuralLoadGroup.IP1").unwrap(), original.as_bytes());
    assert!(only.bytes() == canopy(&[HABITS[0], HABITS[3]].concat()).as_bytes());
    let but = mended_by(&checker().ignore("IfcStructuralLoadGroup.IP2").unwrap(), original.as_bytes());
    assert!(but.bytes() == canopy(HABITS[3]).as_bytes());
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 100, rng_seed: RngSeed::Fixed(10303), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn mending_adds_no_finding_changes_no_load_and_ends(
        habits in prop::sample::subsequence([&HABITS[..], &[OWN_PLACEMENT, &[("", TRIANGLE)]]].concat(), 0..10),
        damage in prop::collection::vec((any::<prop::sample::Index>(), prop::sample::select(b"0123456789$*".to_vec())), 0..4),
    ) {
        let mut bytes = canopy(&habits.concat()).into_bytes();
        let values: Vec<usize> = (200..bytes.len()).filter(|&at| bytes[at].is_ascii_digit() && !bytes[at - 2].is_ascii_digit()).collect();
        damage.iter().for_each(|(at, byte)| bytes[*at.get(&values)] = *byte);
        match checker().mend_bytes(&*bytes) {
            Ok(_) => drop(mended_by(&checker(), &bytes)),
            Err(_) => prop_assert!(!damage.is_empty()),
        }
    }
}

#[test]
fn what_has_no_one_right_answer_is_not_called_mendable() {
    let unreached = "#90=IFCSTRUCTURALLOADCASE('1Canopy000000000000090',$,'Ice',$,$,.LOAD_CASE.,.NOTDEFINED.,.NOTDEFINED.,$,$,(0.,0.,-1.));";
    let faults: [Swaps; 5] = [
        &[("0.,0.,-0.4)", "0.,0.,6.95E-310)")],
        &[("0.,0.,-0.4)", "0.,0.,IFCFORCEMEASURE(-0.4))")],
        &[("($,IFCBOOLEAN(.T.),", "($,-1.,")],
        &[("$,(#70),$,#4)", "$,$,$,#4)"), ("", unreached)],
        // Mending this would uncover a coefficient of 0.
        &[(".SNOW_S.,$,", ".SNOW_S.,IFCRATIOMEASURE(0.),")],
    ];
    for swaps in faults {
        let found = checker().check_bytes(canopy(swaps)).remove(0);
        assert!(
            !found.findings().is_empty() && !found.findings().iter().any(|it| it.is_fixable()),
            "{swaps:?}"
        );
    }
}

#[test]
fn equal_placements_become_one_and_no_load_turns() {
    let z_down = "#90=IFCAXIS2PLACEMENT3D(#2,#91,#93);\n#93=IFCDIRECTION((1.,0.,0.));\n#91=IFCDIRECTION((0.,0.,-1.));\n#92=IFCLOCALPLACEMENT($,#90);";
    let common: Swaps = &[
        ("IFCLOCALPLACEMENT($,#3)", "IFCLOCALPLACEMENT($,#90)"),
        ("$,$,(0.,0.,-1.))", "$,$,(0.,0.,1.))"),
        ("", z_down),
    ];
    let original =
        canopy(&[common, &[(",$,#4);\n#11", ",$,$);\n#11"), ("$,$,#4,#22", "$,$,#92,#22")]].concat());
    assert_eq!(mended(original), canopy(common).replace("#92=IFCLOCALPLACEMENT($,#90);\n", ""));
}
