//! `--ids` through the command. The facets are tested in their own crate.

use std::io::{Cursor, Read};

use serde_json::json;

use crate::support::*;

const IDS: &str = include_str!("../../examples/structural.ids");
const ATTRIBUTE: &str = "ids/attribute";

/// Both combinations fail L2, and one case fails two requirements of L1.
fn careless() -> String {
    SOUND.replace("'ULS');", "'uls');").replace(".VARIABLE_Q.,.SNOW_S.", ".NOTDEFINED.,.NOTDEFINED.")
}

fn project() -> Project {
    Project::with(&[("a.ifc", &careless()), ("c.ids", IDS)])
}

/// "identifier status failed/applicable" for each specification of the first file that did not pass.
fn not_passed(run: &Run) -> Vec<String> {
    let report = run.json();
    let others = items(&report["files"][0]["specifications"]).iter().filter(|it| it["status"] != "passed");
    others
        .map(|it| {
            format!(
                "{} {} {}/{}",
                text(&it["identifier"]),
                text(&it["status"]),
                it["failed"],
                it["applicable"]
            )
        })
        .collect()
}

#[test]
fn json_lists_the_specifications_and_ties_each_finding_to_one() {
    let run = project().check("a.ifc --ids c.ids --ids ./c.ids");
    run.assert_finds(1, &[ATTRIBUTE; 4]);
    assert_eq!(not_passed(&run), ["L1 failed 1/3", "L2 failed 2/2", "M3 skipped 0/0"]);
    let ties: Vec<_> =
        run.findings().iter().map(|it| json!([it["entity"], it["specification"], it["attribute"]])).collect();
    assert_eq!(
        json!(ties),
        json!([[112, 1, "ActionType"], [112, 1, "ActionSource"], [130, 2, "Purpose"], [140, 2, "Purpose"]])
    );
    assert_eq!(items(&run.json()["files"][0]["specifications"]).len(), 8);
    assert_eq!(project().check("a.ifc").json()["files"][0]["specifications"], json!([]));
}

#[test]
fn a_cap_on_the_findings_changes_no_count() {
    let project = project();
    let [all, capped] =
        ["", "--max-per-rule 1"].map(|cap| project.check(&format!("a.ifc --ids c.ids {cap}")));
    assert_eq!(
        (capped.findings().len(), not_passed(&capped), &capped.json()["summary"]),
        (1, not_passed(&all), &all.json()["summary"])
    );
}

#[test]
fn text_ends_with_a_table_for_the_whole_batch() {
    let project = project();
    project.write("b.ifc", SOUND);
    project.write("c.ids", IDS.replacen("IFC4 IFC4X3_ADD2", "IFC2X3", 1));
    let report = project.run(". --ids c.ids").stdout;
    for line in [
        "passed         2        0        2  A1: The analysis model is named  (written for IFC2X3)\n",
        "failed         2        2        4  L2: Combinations name their limit state  (fails in 1 of 2 files)\n",
        "IDS: 8 specifications, 5 passed, 2 failed, 1 skipped\n",
    ] {
        assert!(report.contains(line), "{report}");
    }
}

#[test]
fn ifcxml_gets_the_findings_of_the_same_model_as_step_text() {
    let findings = |model: &str| {
        let run = Project::with(&[("a.ifc", model), ("c.ids", IDS)]).check("a.ifc --ids c.ids");
        let mut found: Vec<_> = run.findings().iter().map(|it| it["message"].to_string()).collect();
        found.sort();
        (found, not_passed(&run))
    };
    let of_step = findings(include_str!("../fixtures/canopy.ifc"));
    assert!(!of_step.0.is_empty());
    assert_eq!(findings(include_str!("../fixtures/canopy.ifcxml")), of_step);
}

#[test]
fn a_selection_says_what_it_leaves_out_and_never_checks_nothing() {
    let project = project();
    let run = project.check("a.ifc --ids c.ids --ignore ids/attribute");
    run.assert_finds(0, &[]);
    assert_eq!(run.json()["files"][0]["specifications"][2]["left_out"], 2);
    assert_eq!(not_passed(&project.check("a.ifc --ids c.ids --select load")).len(), 8);
    project.check("a.ifc --ids c.ids --select structural").assert_finds(1, &[ATTRIBUTE; 4]);
    project.run("a.ifc --select ids").assert_refused("--ids FILE");
}

#[test]
fn a_model_that_cannot_be_read_whole_passes_no_specification() {
    for (model, exit, code) in [
        (&SOUND[..3000], 1, "syntax/truncated"),
        (&*SOUND.replace("'IFC4'", "'IFC9'"), 2, "file/unsupported-schema"),
    ] {
        let run = Project::with(&[("a.ifc", model), ("c.ids", IDS)]).check("a.ifc --ids c.ids --select ids");
        run.assert_finds(exit, &[code]);
        assert_eq!(not_passed(&run).iter().filter(|it| it.contains("skipped")).count(), 8);
    }
}

#[test]
fn a_baseline_accepts_each_requirement_on_its_own() {
    let project = project();
    project.write(
        "a.ifc",
        careless().replace(".NOTDEFINED.,.NOTDEFINED.,1.,$,$", ".NOTDEFINED.,.SNOW_S.,1.,$,$"),
    );
    assert_eq!(project.run("a.ifc --ids c.ids --write-baseline known").exit, 0);
    // Another order, other blanks and other instructions ask the same.
    let (first, second) =
        (IDS.find("<specification ").unwrap(), IDS.find("<specification identifier=\"L1").unwrap());
    project.write(
        "c.ids",
        format!("{}{}", &IDS[..first], &IDS[second..]).replace("  ", " ").replace("Give each", "Give every"),
    );
    let run = project.check("a.ifc --ids c.ids --baseline known");
    run.assert_finds(0, &[]);
    assert_eq!(not_passed(&run), ["M3 skipped 0/0"]);
    assert_eq!(project.check("a.ifc --baseline known").json()["baseline"]["gone"], 0);
    project.write("c.ids", IDS.replace("\"SLS\"", "\"ALS\""));
    project.check("a.ifc --ids c.ids --baseline known").assert_finds(1, &[ATTRIBUTE; 2]);
    project.write("a.ifc", careless());
    project.write("c.ids", IDS);
    project.check("a.ifc --ids c.ids --baseline known").assert_finds(1, &[ATTRIBUTE]);
}

#[test]
fn the_configuration_names_an_ids_from_its_own_folder() {
    let config = "[[overrides]]\npaths = ['final']\nids = ['rules\\c.ids']\nseverity = { 'ids/attribute' = 'warning' }";
    let model = careless();
    let project = Project::with(&[
        ("job/ifc-loadcheck.toml", config),
        ("job/rules/c.ids", IDS),
        ("job/final/a.ifc", &model),
        ("job/draft/a.ifc", &model),
    ]);
    project.check("job").assert_finds(0, &[ATTRIBUTE; 4]);
    let run = project.check("job/final --deny-warnings --select ids");
    assert_eq!(
        (run.exit, text(&run.json()["files"][0]["specifications"][0]["ids"]).replace('\\', "/")),
        (1, "job/rules/c.ids".into())
    );
    assert!(!project.run("job/final --format junit").stdout.contains("<failure"));
    project.write("job/ifc-loadcheck.toml", "ids = ['rules/c.ids']");
    project.check("job --ids job/rules/c.ids").assert_finds(1, &[ATTRIBUTE; 8]);
    project.write("job/ifc-loadcheck.toml", "ids = ['lost.ids']");
    project.run("job").assert_refused("lost.ids");
}

#[test]
fn a_faulty_ids_ends_the_run_with_its_line_and_a_snippet() {
    let project = project();
    project.write("c.ids", IDS.replace(">IFCMATERIAL<", ">IfcMaterial\u{202e}<"));
    let run = project.run("a.ifc --ids c.ids");
    let line = IDS[..IDS.find(">IFCMATERIAL<").unwrap()].lines().count();
    run.assert_refused(&format!("c.ids:{line}:23: 'IfcMaterial\\u202e' is not a class"));
    assert!(
        run.stderr.contains(&format!("\n {line} | <entity><name><simpleValue>IfcMaterial\\u202e<")),
        "{run:?}"
    );
}

#[test]
fn no_report_or_copy_overwrites_the_ids() {
    let project = project();
    project.write("c.xml", IDS);
    for arguments in
        ["--ids c.ids -o c.ids", "-o c.ids", "--ids c.xml -o c.xml", "--ids c.xml --fix-to c.xml"]
    {
        assert_eq!(project.run(&format!("a.ifc {arguments}")).exit, 2, "{arguments}");
    }
    assert_eq!([project.read("c.ids"), project.read("c.xml")], [IDS; 2]);
}

#[test]
fn a_mended_copy_is_held_against_the_ids() {
    let project = project();
    project.write("a.ifc", careless().replacen(".CONST.", "*", 1));
    project.check("a.ifc --ids c.ids --fix-to b.ifc").assert_finds(1, &[ATTRIBUTE; 4]);
    assert_eq!(project.read("b.ifc"), careless());
}

#[test]
fn junit_has_one_case_for_each_specification() {
    let report = project().run("a.ifc --ids c.ids --format junit").stdout;
    let count = |text| report.matches(text).count();
    assert_eq!(
        [count("<testcase"), count("<failure"), count("<skipped"), count(r#"tests="8" failures="2""#)],
        [8, 2, 1, 2],
        "{report}"
    );
    assert!(report.contains(r#"message="1 of 3 failed""#), "{report}");
}

#[test]
fn bcf_has_one_topic_for_each_failed_requirement_with_its_elements() {
    let project = project();
    project.write(
        "a.ifc",
        SOUND.replace("(#53,#61),#166", "(#53),#166").replace("#53,#57,#61),$,#14", "#61),$,#14"),
    );
    let arguments = "a.ifc --ids c.ids --select ids --format bcf --max-per-rule 1";
    let mut zip =
        zip::ZipArchive::new(Cursor::new(started(|| project.command(arguments).output()).stdout)).unwrap();
    let (mut titles, mut selections) = (Vec::new(), Vec::new());
    for index in 0..zip.len() {
        let mut xml = String::new();
        zip.by_index(index).unwrap().read_to_string(&mut xml).unwrap();
        titles.extend(
            xml.split("<Title>")
                .nth(1)
                .map(|rest| rest.split_once("model: ").unwrap().1.split('<').next().unwrap().to_owned()),
        );
        selections.extend(
            xml.contains("<Selection>")
                .then(|| xml.split("IfcGuid=\"").skip(1).map(|rest| &rest[..4]).collect::<String>()),
        );
    }
    assert_eq!(
        titles,
        [
            "needs to be assigned to an IFCSTRUCTURALANALYSISMODEL: 2 findings in a.ifc",
            "needs a material: 1 finding in a.ifc"
        ]
    );
    assert_eq!(selections, ["3GdQ0Tdv", "2lZM"]);
}

#[test]
fn its_text_stays_text_in_every_format() {
    let project = project();
    let hostile = "&lt;/script>&lt;b>&#10;::error::&#x9b;&#x202e;";
    project.write(
        "c.ids",
        IDS.replace("Combinations name", hostile)
            .replace("Give each", hostile)
            .replace("\"SLS\"", &format!("\"{hostile}\"")),
    );
    for format in ["text", "concise", "junit", "github", "gitlab", "sarif", "html"] {
        let report = project.run(&format!("a.ifc --ids c.ids --format {format}")).stdout;
        assert!(
            report.contains("::error::")
                && !report.contains("\n::error::")
                && !report.contains(['\u{9b}', '\u{202e}']),
            "{format}"
        );
        assert!(!["junit", "html"].contains(&format) || !report.contains("</script><b>"), "{format}");
    }
}

#[test]
fn the_library_takes_an_ids() {
    let checker = ifc_loadcheck::Checker::new().ids_bytes("c.ids", IDS.as_bytes()).unwrap();
    let report = &checker.check_bytes(careless())[0];
    let failed = &report.specifications()[report.findings()[0].specification().unwrap()];
    assert_eq!(
        (failed.ids(), failed.identifier(), failed.failed(), failed.applicable()),
        ("c.ids", Some("L1"), 1, 3)
    );
    assert!(checker.ids_bytes("d.ids", b"<ids/>").unwrap_err().to_string().starts_with("d.ids:1:1: "));
}
