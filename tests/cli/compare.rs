//! `--compare`

use crate::support::*;

const CANOPY: &str = include_str!("../fixtures/canopy.ifc");

pub fn pair(old: &str, new: &str) -> Project {
    Project::with(&[("old.ifc", old), ("new.ifc", new)])
}

/// The exit code, and `kind name` for each difference.
pub fn differences(project: &Project, arguments: &str) -> (i32, Vec<String>) {
    let run = project.check(&format!("--compare {arguments}"));
    let found = items(&run.json()["differences"])
        .iter()
        .map(|it| format!("{} {}", text(&it["kind"]), text(&it["name"])))
        .collect();
    (run.exit, found)
}

#[track_caller]
pub fn assert_differs(old: &str, new: &str, expected: &[&str]) -> String {
    let project = pair(old, new);
    project.run("--loads --format json old.ifc -o old.json");
    for old in ["old.ifc", "old.json"] {
        let expected = (i32::from(!expected.is_empty()), expected.iter().map(ToString::to_string).collect());
        assert_eq!(differences(&project, &format!("{old} new.ifc")), expected, "{old}");
    }
    project.run("--compare old.json new.ifc").stdout
}

pub fn without(model: &str, ids: &[&str]) -> String {
    model
        .split_inclusive('\n')
        .filter(|line| !ids.iter().any(|id| line.starts_with(&format!("{id}="))))
        .collect()
}

#[test]
fn each_loss_is_named_with_its_amount() {
    let says = |new: &str, expected: &[&str], words: &str| {
        let report = assert_differs(SOUND, new, expected);
        assert!(report.contains(words), "{report}");
    };
    let in_both = ["actions ULS 1", "actions ULS 2"];
    let snow = [&["actions Snow"][..], &in_both].concat();
    says(
        &without(SOUND, &["#84", "#85", "#113"]),
        &snow,
        "gone: line load 'Snow on roof' on member 'Rafter', 28.8 kN downward at (4, 0, 4) m",
    );
    says(
        &SOUND.replace("-3.6", "-3.24"),
        &snow,
        "'Snow' has 10.0% less load: its actions were 28.8 kN downward, and are now 25.92 kN downward",
    );
    let wind = ["actions Wind", "actions ULS 2", "actions ULS 1"];
    says(
        &SOUND.replace("2.9,", "-2.9,"),
        &wind,
        "'Wind' points the other way: its actions were 11.6 kN along +x, and are now 11.6 kN along -x",
    );
    says(
        &SOUND.replace("#57,#84", "#53,#84").replace("PROJECTED", "TRUE").replace("-3.6", "-7.2"),
        &snow,
        "but 4 m away",
    );
    says(
        &SOUND.replace("(0.,0.,-1.)", "$"),
        &["weight Dead", "weight ULS 1", "weight ULS 2"],
        "has lost its self weight: 6.63 kN downward",
    );
    says(
        &SOUND.replace("#130,0.9", "#130,0.6"),
        &["factor ULS 1", "actions ULS 1"],
        "takes 0.6 × 'Wind' instead of 0.9",
    );
    says(
        &without(SOUND, &["#140", "#141", "#142", "#143"]).replace(",#140)", ")"),
        &["gone ULS 2"],
        "with 8.95 kN of self weight",
    );
}

#[test]
fn spelling_axes_and_names_are_no_difference() {
    let wrapped = with_records(
        &SOUND.replace("(#114),$,#130,0.9", "(#200),$,#130,1.5"),
        "#200=IFCSTRUCTURALLOADGROUP('w',$,$,$,$,.LOAD_GROUP.,.NOTDEFINED.,.NOTDEFINED.,0.6,$);#201=IFCRELASSIGNSTOGROUP('r',$,$,$,(#114),$,#200);",
    );
    assert_differs(SOUND, &wrapped, &[]);
    let in_newtons = SOUND
        .replace(".KILO.,.NEWTON.", "$,.NEWTON.")
        .replace("-2.4,", "-2400.,")
        .replace("-3.6,", "-3600.,")
        .replace("2.9,", "2900.,");
    assert_differs(SOUND, &in_newtons, &[]);
    let upside_down =
        with_records(&SOUND.replace("3D(#20,$,$)", "3D(#20,#200,#12)"), "#200=IFCDIRECTION((0.,0.,-1.));")
            .replace(",4.))", ",-4.))")
            .replace("-2.4,", "2.4,")
            .replace("-3.6,", "3.6,")
            .replace("$,(0.,0.,-1.))", "$,(0.,0.,1.))");
    assert_differs(SOUND, &upside_down, &[]);
    let renamed = SOUND
        .replace("'Snow'", "'Schnee'")
        .replace("059H8", "159H8")
        .replace("'ULS 1'", "'GZT'")
        .replace("3vyVk", "2vyVk");
    assert!(
        assert_differs(SOUND, &renamed, &[])
            .contains("Renamed: 'Snow' is now 'Schnee' and 'ULS 1' is now 'GZT'")
    );
}

#[test]
fn a_far_off_origin_hides_no_move() {
    let far = with_records(
        &SOUND.replace("3D(#20,$,$)", "3D(#200,$,$)"),
        "#200=IFCCARTESIANPOINT((5.E5,6.E6,0.));",
    );
    let moved = far.replace("#57,#84", "#53,#84").replace("PROJECTED", "TRUE").replace("-3.6", "-7.2");
    assert_differs(&far, &far, &[]);
    assert_differs(&far, &moved, &["actions Snow", "actions ULS 1", "actions ULS 2"]);
}

#[test]
fn the_tolerance_is_a_percentage() {
    let project = pair(SOUND, &SOUND.replace("-3.6", "-3.61"));
    assert_eq!(
        ["", "--tolerance 0.5%", "--tolerance 0,2"].map(|flag| differences(
            &project,
            &format!("old.ifc new.ifc {flag}")
        )
        .0),
        [1, 0, 1]
    );
    project.run("--compare old.ifc new.ifc --tolerance nan").assert_refused("give a percentage");
}

#[test]
fn what_is_not_weighed_never_passes_in_silence() {
    assert!(assert_differs(CANOPY, CANOPY, &[]).contains("as far as they could be weighed"));
    assert_differs(CANOPY, &CANOPY.replace("-0.4", "-0.3"), &["not-weighed Dead", "not-weighed ULS"]);
    assert_differs(
        &without(SOUND, &["#111"]),
        &without(SOUND, &["#111"]).replace("-2.4", "-2."),
        &["actions Finishes"],
    );
    assert_differs(
        &without(SOUND, &["#113"]),
        &without(SOUND, &["#113"]).replace("-3.6", "-3."),
        &["actions (actions in no group)"],
    );
}

#[test]
fn a_side_that_is_not_read_whole_ends_in_2() {
    for new in [
        &SOUND[..SOUND.len() - 40],
        &SOUND.replace("#130,1.5", "#130,1,5"),
        &SOUND.replace("(#112),$,#130", "(#1120),$,#130"),
        "",
    ] {
        let project = pair(SOUND, new);
        for arguments in ["old.ifc new.ifc", "new.ifc old.ifc", "absent.ifc old.ifc"] {
            assert_eq!(differences(&project, arguments).0, 2, "{arguments}: {new}");
        }
    }
    let project = Project::with(&[
        ("report.json", "{\"version\":1,\"files\":[{\"path\":\"a\"}]}"),
        ("later.json", "{\"version\":9}"),
        ("a.ifc", SOUND),
    ]);
    project.run("--compare report.json a.ifc").assert_refused("not the JSON of --loads");
    project.run("--compare later.json a.ifc").assert_refused("need a newer");
}

#[test]
fn folders_match_by_relative_path() {
    let changed = SOUND.replace("#130,0.9", "#130,0.6");
    let project = Project::with(&[
        ("old/a.ifc", SOUND),
        ("old/sub/a.ifc", &changed),
        ("old/gone.ifc", SOUND),
        ("new/A.IFC", SOUND),
        ("new/sub/a.ifc", &changed),
        ("new/added.ifc", SOUND),
    ]);
    let saved = project.run("--loads --format json old").stdout;
    project.write(
        "old.json",
        format!("\u{feff}{saved}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(),
    );
    for old in ["old", "old.json"] {
        let (exit, found) = differences(&project, &format!("{old} new"));
        assert!(
            exit == 1
                && matches!(&found[..], [gone, new] if gone.contains("gone.ifc") && new.contains("added.ifc")),
            "{found:?}"
        );
        assert_eq!(differences(&project, &format!("{old} new/sub/a.ifc")), (0, vec![]), "{old}");
    }
    assert_eq!(project.check_with_input("--compare - new/A.IFC", SOUND.as_bytes()).exit, 0);
    project.run("--compare old.json new -o old.json").assert_refused("cannot write");
}

#[test]
fn loads_that_were_saved_without_resultants_still_open() {
    let project = Project::with(&[
        ("old.json", include_str!("../fixtures/compatibility/loads.json")),
        ("a.ifc", &SOUND.replace("#130,0.9", "#130,0.6")),
    ]);
    let (exit, found) = differences(&project, "old.json a.ifc");
    assert!(
        exit == 1
            && matches!(&found[..], [first, second] if first.starts_with("not-weighed") && second == "factor ULS 1"),
        "{found:?}"
    );
}

#[test]
fn a_load_that_cannot_be_read_is_unknown_and_never_gone() {
    let sound = include_str!("../fixtures/canopy.ifc");
    let damaged = sound.replace("0.,0.,-3.,", "0.,0.,IFCFORCEMEASURE(-3.),");
    let report = Project::with(&[("a.ifc", sound), ("b.ifc", &damaged)]).run("--compare a.ifc b.ifc").stdout;
    assert!(report.contains("now unknown") && report.contains("unknown: line load 'Drift'"), "{report}");
    assert!(!report.contains("gone") && !report.contains("now 0 kN"), "{report}");
}
