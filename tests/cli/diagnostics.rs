//! The reports that people read. Review a changed snapshot with `cargo insta review`.

use insta::assert_snapshot;

use crate::support::*;

#[test]
fn load_hierarchy() {
    assert_snapshot!(run_in_repository("examples/frame.ifc").stdout);
}

#[test]
fn syntax() {
    assert_snapshot!(run_in_repository("tests/fixtures/syntax.ifc --select syntax").stdout);
}

#[test]
fn schema() {
    assert_snapshot!(run_in_repository("tests/fixtures/schema.ifc --select schema").stdout);
}

#[test]
fn batch() {
    let project = Project::with(&[("a.ifc", SOUND), ("b.ifc", REPEATS), ("c.ifc", WARNED)]);
    assert_snapshot!(project.run(". missing.ifc --max-per-rule 1").stdout);
}

#[test]
fn concise() {
    let project = Project::with(&[("a.ifc", FAULTY), ("b.ifc", REPEATS), ("c.ifc", WARNED)]);
    assert_snapshot!(project.run(". missing.ifc --format concise --max-per-rule 2").stdout);
}

#[test]
fn concise_has_each_of_many_findings_once_and_at_its_place() {
    let records: String =
        (10_000..21_000).map(|id| format!("#{id}=IFCCARTESIANPOINT((1,2.));\r\n")).collect();
    let model = with_records(WARNED, &records);
    let first = model[..model.find("#10000=").unwrap()].lines().count() + 1;
    let project = Project::with(&[("a.ifc", &model), ("b.ifc", &model)]);
    for jobs in [1, 3] {
        let report = project.run(&format!("a.ifc b.ifc --format concise -j {jobs}")).stdout;
        let found = report.lines().filter(|line| line.contains("has the integer 1 "));
        let places = found.map(|line| line.split_once(": ").unwrap().0);
        let in_file = |name| (first..first + 11_000).map(move |line| format!("{name}:{line}:27"));
        assert!(places.eq(in_file("a.ifc").chain(in_file("b.ifc"))), "{report:.500}");
    }
}

#[test]
fn a_pass_says_what_loading_was_checked() {
    let project = Project::with(&[("sound.ifc", SOUND), ("bare.ifc", WARNED)]);
    let first_line = |arguments| project.run(arguments).stdout.lines().next().unwrap().to_owned();
    assert_eq!(first_line("sound.ifc"), "Loading: checked 1 model, 2 combinations, 3 cases, 3 actions");
    assert_eq!(first_line("bare.ifc --ignore schema"), "Loading: none in this file");
    assert_eq!(first_line("sound.ifc --select syntax"), "Loading: not checked");
}

#[test]
fn repeats_are_capped_and_still_counted() {
    let project = Project::with(&[("a.ifc", REPEATS)]);
    let shown = |arguments| project.run(arguments).stdout.matches("a.ifc:").count();
    let capped = project.run("a.ifc").stdout;
    assert_eq!(capped.matches("[a.ifc:").count(), 5);
    assert!(capped.contains("and 3 more") && capped.contains("8 errors"), "{capped}");
    assert_eq!((shown("a.ifc --max-per-rule 0"), shown("a.ifc --format concise")), (8, 8));
    let run = project.check("a.ifc --max-per-rule 2");
    assert_eq!((run.findings().len(), &run.json()["summary"]["errors"]), (2, &8.into()));
}

#[test]
fn repeats_that_are_only_counted_give_the_report_that_worded_ones_give() {
    let record = |id| match id % 4 {
        0 => format!("#{id}=IFCCARTESIANPOINT((1,2.));"),
        1 => format!("#{id}=IFCDIRECTION($);"),
        2 => format!("#{id}=IFCPOLYLINE((#1,#9999));"),
        _ => format!("#{id}=IFCPOLYLOOP((#100,#100,#104));"),
    };
    let model = with_records(REPEATS, &(100..160).map(record).collect::<Vec<_>>().join("\n"));
    let project = Project::with(&[("a.ifc", &model), ("cut.ifc", &model.replace("END-ISO-10303-21;", ""))]);
    for format in ["text", "concise", "json", "sarif", "junit", "github", "gitlab"] {
        // A selection may drop findings, so under one they are all worded.
        let [counted, worded] = ["", "--ignore view"].map(|selection| {
            let run = project.run(&format!(". --max-per-rule 3 --format {format} {selection}"));
            (run.exit, run.stdout.replace(" --ignore view", ""))
        });
        assert_eq!(counted, worded, "{format}");
    }
    let report = project.run("a.ifc").stdout;
    assert!(report.contains("and 10 more of schema/integer-for-real"), "{report}");
}

#[test]
fn a_long_line_gives_a_short_snippet_at_its_true_column() {
    let padding = format!("/*{}*/#134=", "ä".repeat(1_000_000));
    let project = Project::with(&[("a.ifc", &FAULTY.replace('\n', "").replace("#134=", &padding))]);
    let column = project.check("a.ifc --select IP4").findings()[0]["column"].as_u64().unwrap();
    let report = project.run("a.ifc").stdout;
    assert!(column > 1_000_000 && report.contains(&format!("[a.ifc:1:{column}]")), "{report}");
    assert!(report.len() < 3000 && report.contains("#100"), "{report}");
}

#[test]
fn line_ends_do_not_change_the_report() {
    let report = |end| Project::with(&[("a.ifc", &FAULTY.replace('\n', end))]).run("a.ifc").stdout;
    assert_eq!([report("\r\n"), report("\r")], [report("\n"), report("\n")]);
}

#[test]
fn a_file_cut_anywhere_gets_a_diagnostic() {
    let project = Project::with(&[]);
    let model = AWKWARD_NAMES.replace("Wind", "梁\t\u{1b}").into_bytes();
    let cuts = model.len() - "21;\n".len();
    for end in 0..cuts {
        project.write(format!("{end}.ifc"), &model[..end]);
    }
    let run = project.run(".");
    assert_eq!((run.exit > 0, run.stderr.as_str()), (true, ""));
    assert!(!run.stdout.contains("Failed to read") && !run.stdout.contains(" passed"));
    assert!((0..cuts).all(|end| run.stdout.contains(&format!("  {end}.ifc\n"))));
}

#[test]
fn colour_is_used_only_when_wanted() {
    let project = Project::with(&[("a.ifc", FAULTY)]);
    let is_coloured = |arguments, variables: &[&str]| {
        Run::of(project.command(arguments).envs(variables.iter().map(|name| (name, "1"))))
            .stdout
            .contains('\x1b')
    };
    assert!(is_coloured("a.ifc --color always", &["NO_COLOR"]) && is_coloured("a.ifc", &["CLICOLOR_FORCE"]));
    assert!(!is_coloured("a.ifc", &[]) && !is_coloured("a.ifc", &["CLICOLOR_FORCE", "NO_COLOR"]));
    assert!(!is_coloured("a.ifc --color never", &["CLICOLOR_FORCE"]));
}

#[test]
fn quiet_leaves_only_the_findings() {
    let project = Project::with(&[("a.ifc", FAULTY), ("b.ifc", SOUND)]);
    assert_eq!(project.run("-q b.ifc").stdout, "");
    assert_eq!(project.run("-q . --format concise").stdout.lines().count(), 1);
}

#[test]
fn a_diagnostic_fits_a_narrow_terminal() {
    use loadcheck_report::{FileReport, Format, Origin, Outcome, Settings, Terminal};

    let settings = Settings {
        format: Format::Text,
        max_per_rule: None,
        quiet: false,
        terminal: Terminal { color: false, width: Some(80) },
        repository: Default::default(),
        catalog: || &[],
    };
    let source = loadcheck_spf::Source::decode(include_bytes!("../../examples/frame.ifc").to_vec());
    let outcome = Outcome {
        findings: loadcheck_check::check(&source, &Default::default()).findings,
        ..Outcome::default()
    };
    let origin = Origin { path: "frame.ifc".into(), member: None, modified: None };
    let mut out = Vec::new();
    let file = FileReport::new(origin, outcome, &source, &settings);
    settings.reporter().unwrap().file(&mut out, &file).unwrap();
    let report = String::from_utf8(out).unwrap();
    assert!(report.contains("(#100)") && report.lines().all(|line| line.chars().count() <= 80), "{report}");
}
