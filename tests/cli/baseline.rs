//! Accepting known findings.

use serde_json::json;

use crate::support::*;

/// Puts a second load group into the combination that already holds one.
const SECOND_WRONG_MEMBER: &str = "\
#200=IFCSTRUCTURALLOADGROUP('0000000000000000000200',$,'Services',$,$,.LOAD_GROUP.,.NOTDEFINED.,.NOTDEFINED.,$,$);
#201=IFCRELASSIGNSTOGROUP('0000000000000000000201',$,$,$,(#200),$,#130);";

fn accepted(files: &[(&str, &str)]) -> Project {
    let project = Project::with(files);
    project.check(". --write-baseline known").assert_finds(0, &[]);
    project
}

#[track_caller]
fn assert_counts(run: &Run, accepted: usize, gone: usize) {
    assert_eq!(run.json()["baseline"], json!({ "accepted": accepted, "gone": gone }));
}

/// The same model with other ids, record order, layout and number spelling.
fn exported_again(model: &str) -> String {
    let (head, rest) = model.split_once("DATA;\n").unwrap();
    let (records, tail) = rest.split_once("ENDSEC;").unwrap();
    let records = records.lines().rev().collect::<Vec<_>>().join(" ");
    let records = records.replace("#7", "#7777").replace('#', "#5").replace(",0.,", ", 0.0E0 ,");
    format!("{head}DATA;\n{records}ENDSEC;{tail}")
}

#[test]
fn a_version_1_baseline_still_matches() {
    let run = run_in_repository(
        "tests/fixtures/compatibility --baseline tests/fixtures/compatibility/baseline.txt --format json \
         --select syntax,schema,IfcStructuralLoadGroup.*,load/cycle",
    );
    run.assert_finds(0, &[]);
    assert_counts(&run, 8, 0);
}

#[test]
fn a_new_export_matches_and_writes_the_same_baseline() {
    let models = [
        ("a.ifc", FAULTY),
        ("b.ifc", include_str!("../fixtures/schema.ifc")),
        ("c.ifc", include_str!("../fixtures/compatibility/model.ifc")),
    ];
    let project = accepted(&models);
    models.iter().for_each(|(name, model)| project.write(name, exported_again(model)));
    project.check(". --baseline known").assert_finds(0, &[]);
    project.run(". --write-baseline again");
    assert_eq!(project.read("again"), project.read("known"));
}

#[test]
fn a_second_wrong_member_is_new_wherever_it_stands() {
    let project = accepted(&[("a.ifc", FAULTY)]);
    let model = with_records(FAULTY, SECOND_WRONG_MEMBER);
    for model in [exported_again(&model), model] {
        project.write("a.ifc", model);
        let run = project.check(". --baseline known");
        run.assert_finds(1, &[FAULT]);
        assert!(text(&run.findings()[0]["message"]).contains("'Services'"));
        assert_counts(&run, 1, 0);
    }
}

#[test]
fn equal_findings_are_counted() {
    let project = accepted(&[("a.ifc", WARNED)]);
    project.write("a.ifc", with_records(WARNED, "#3=IFCCARTESIANPOINT((0,0.,0.));"));
    project.check(". --baseline known").assert_finds(0, &[WARNING]);
    project.write("a.ifc", WARNED.replace("(0,0.,0.)", "(0,0.,1.)"));
    assert_counts(&project.check(". --baseline known"), 0, 1);
}

#[test]
fn only_what_was_looked_for_is_gone() {
    let project = accepted(&[("a.ifc", FAULTY), ("b.ifc", REPEATS)]);
    assert_counts(&project.check("a.ifc --baseline known"), 1, 0);
    assert_counts(&project.check(". --baseline known --select schema"), 8, 0);
    project.write("a.ifc", SOUND);
    assert!(project.run(". --baseline known").stdout.contains("Baseline: 8 findings accepted, 1 gone"));
    std::fs::remove_file(project.path("b.ifc")).unwrap();
    assert_counts(&project.check(". --baseline known"), 0, 9);
}

#[test]
fn paths_match_from_any_folder_and_in_any_checkout() {
    let project = accepted(&[("models/#1 100%.ifc", FAULTY), ("#2.ifc", FAULTY)]);
    let known = project.read("known").replace('\n', "\r\n");
    let moved = Project::with(&[("models/#1 100%.ifc", FAULTY), ("#2.ifc", FAULTY), ("known", &known)]);
    assert_eq!(
        Run::of(&mut command(&moved.path("models"), "./../models ../#2.ifc --baseline ../known")).exit,
        0
    );
    assert_eq!(
        Run::of(command(repository(), "--baseline").args([moved.path("known"), moved.path("")])).exit,
        0
    );
    moved.write("copy.ifc", FAULTY);
    moved.check(". --baseline known").assert_finds(1, &[FAULT]);
}

#[test]
fn a_file_that_was_not_read_whole_cannot_be_accepted() {
    let project = Project::with(&[("cut.ifc", &SOUND[..SOUND.len() / 2])]);
    for flag in ["--write-baseline", "--baseline"] {
        project
            .check(&format!("absent.ifc cut.ifc {flag} known"))
            .assert_finds(2, &["file/unreadable", "syntax/truncated"]);
    }
    assert!(!project.read("known").contains(".ifc"));
}

#[test]
fn a_bad_baseline_is_refused() {
    let project = accepted(&[("a.ifc", FAULTY)]);
    project.run(". --baseline absent").assert_refused("cannot read the baseline absent");
    project.run(". --baseline a.ifc").assert_refused("a.ifc:1: this is not a baseline");
    project.write("conflict", project.read("known") + "<<<<<<< HEAD\n");
    project.run(". --baseline conflict").assert_refused("conflict:4: expected a file");
    project.write("newer", "ifc-loadcheck baseline 3\n");
    project.run(". --baseline newer").assert_refused("version 3 needs a newer ifc-loadcheck");
}

const WIND_AGAIN: &str =
    "#200=IFCRELASSIGNSTOGROUPBYFACTOR('0000000000000000000200',$,$,$,(#114),$,#130,0.1);";
const DEAD_AGAIN: &str =
    "#201=IFCRELASSIGNSTOGROUPBYFACTOR('0000000000000000000201',$,$,$,(#110),$,#130,1.35);";

/// As an exporter writes it that makes up new GlobalIds each time.
fn with_new_global_ids(model: &str) -> String {
    let renew = |part: &str| match part.as_bytes().get(22) {
        Some(b'\'') => format!("0New{}", &part[4..]),
        _ => part.to_owned(),
    };
    model.split("('").map(renew).collect::<Vec<_>>().join("('")
}

#[test]
fn a_second_fault_on_one_group_is_new() {
    let twice = with_records(SOUND, WIND_AGAIN);
    for (before, after, code, gone) in [
        (SOUND.replace("#130,0.9", "#130,0."), SOUND.replace("#130,1.35", "#130,0."), "load/zero-factor", 1),
        (twice.clone(), with_records(&twice, DEAD_AGAIN), "load/counted-twice", 0),
    ] {
        let project = accepted(&[("a.ifc", &before)]);
        project.write("a.ifc", with_new_global_ids(&before));
        project.check(". --baseline known --deny-warnings").assert_finds(0, &[]);
        for model in [with_new_global_ids(&after), after] {
            project.write("a.ifc", model);
            let run = project.check(". --baseline known --deny-warnings");
            run.assert_finds(1, &[code]);
            assert_counts(&run, 0, gone);
        }
    }
}

#[test]
fn a_mended_entity_does_not_lend_its_entry_to_its_twin() {
    let twins = |first, second| {
        let group = |id, kind| format!("#{id}=IFCGROUP('0000000000000000000{id}',$,'Twin',$,{kind});");
        with_records(SOUND, &(group(200, first) + &group(201, second)))
    };
    let project = accepted(&[("a.ifc", &twins("*", "$"))]);
    project.write("a.ifc", twins("$", "*"));
    project.check(". --baseline known").assert_finds(1, &["schema/attribute-derived"]);
    project.write("a.ifc", with_new_global_ids(&twins("*", "*")));
    project.check(". --baseline known").assert_finds(1, &["schema/attribute-derived"]);
}

#[test]
fn both_flags_write_only_what_the_first_accepts() {
    let project = accepted(&[("a.ifc", FAULTY)]);
    let known = project.read("known");
    project.write("a.ifc", with_records(FAULTY, SECOND_WRONG_MEMBER));
    project.check(". --baseline known --write-baseline known").assert_finds(1, &[FAULT]);
    assert_eq!(project.read("known"), known);
}

#[test]
fn version_1_is_upgraded_without_accepting_more() {
    let project = Project::with(&[
        ("model.ifc", include_str!("../fixtures/compatibility/model.ifc")),
        ("old", include_str!("../fixtures/compatibility/baseline.txt")),
    ]);
    let before = project.check(". --baseline old --write-baseline new");
    assert!(project.read("new").starts_with("ifc-loadcheck baseline 2"));
    assert_eq!(project.check(". --baseline new").findings(), before.findings());
    assert_counts(&before, 8, 0);
}

#[test]
fn a_baseline_opens_however_it_was_saved() {
    let project = accepted(&[("a.ifc", FAULTY)]);
    let known = project.read("known");
    let utf16 = format!("\u{feff}{known}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for saved in [known.replace('\n', " \t\r\n").into_bytes(), known.replace('\n', "\r").into_bytes(), utf16]
    {
        project.write("saved", saved);
        project.check(". --baseline saved").assert_finds(0, &[]);
    }
}

#[test]
fn a_path_matches_in_any_letter_case_and_composition() {
    let known = accepted(&[("Brücke/frame.ifc", FAULTY)]).read("known");
    let project = Project::with(&[("bru\u{308}cke/FRAME.ifc", FAULTY), ("known", &known)]);
    let run = project.check(". --baseline known");
    run.assert_finds(0, &[]);
    assert_counts(&run, 1, 0);
}
