//! The limits and habits of the programs that read our reports.

use crate::support::*;

fn commands<'a>(run: &'a Run, name: &str) -> Vec<&'a str> {
    run.stdout.lines().filter(|line| line.starts_with(&format!("::{name}"))).collect()
}

#[test]
fn github_gets_ten_errors_across_files_and_codes_and_the_rest_in_the_summary() {
    let project = Project::with(&[("w.ifc", WARNED), ("z.ifc", FAULTY), ("summary.md", "earlier\n")]);
    (10..22).for_each(|n| project.write(format!("{n}.ifc"), REPEATS));
    let run = Run::of(project.command(". --format github").env("GITHUB_STEP_SUMMARY", "summary.md"));
    let mut files: Vec<_> =
        commands(&run, "error").iter().map(|line| line.split(',').next().unwrap()).collect();
    assert_eq!((run.exit, files.len(), files[9]), (1, 10, "::error file=z.ifc"));
    files.dedup();
    assert_eq!((files.len(), commands(&run, "warning").len()), (10, 1));
    assert_eq!(
        commands(&run, "notice"),
        ["::notice::87 more findings without an annotation; see the job summary"]
    );
    assert!(run.stdout.contains("\nerror[schema/attribute-derived] 21.ifc:"), "{run:?}");

    let summary = project.read("summary.md");
    assert!(
        summary.starts_with("earlier\n") && summary.contains("| 96 | error | schema/attribute-derived |")
    );
    assert_eq!(summary.matches("| 21.ifc:").count(), 5);
    assert!(summary.contains("36 findings not listed"), "{summary}");
    assert_eq!(commands(&project.run(". --format github --max-per-rule 0"), "error").len(), 97);
}

#[test]
fn the_job_summary_stays_small_and_keeps_names_as_text() {
    let project = Project::with(&[]);
    let model = FAULTY.replace("'ULS 1'", &format!("'a|b ##[error]{}'", "<".repeat(60)));
    (0..12).for_each(|n| project.write(format!("{n}.ifc"), &model));
    let points: String = (10..9000).map(|id| format!("#{id}=IFCCARTESIANPOINT((0,0.));\n")).collect();
    project.write("many.ifc", with_records(WARNED, &points));
    let run =
        Run::of(project.command(". --format github --max-per-rule 9000").env("GITHUB_STEP_SUMMARY", "s"));
    let summary = project.read("s");
    assert!(summary.len() < 1 << 20 && summary.contains(r"a\|b ##\[error\]\<") && !summary.contains("<<"));
    assert!(run.stdout.lines().all(|line| line.starts_with("::") || !line.contains("##[")));

    let run = Run::of(project.command("0.ifc --format github").env("GITHUB_STEP_SUMMARY", "absent/s"));
    assert!(run.exit == 1 && run.stderr.contains("cannot write the job summary"), "{run:?}");
}

#[test]
fn sarif_keeps_errors_and_every_file_when_it_reaches_the_limit() {
    let points: String = (10..5020).map(|id| format!("#{id}=IFCCARTESIANPOINT((0,0.));\n")).collect();
    let project = Project::with(&[("y.ifc", WARNED), ("z.ifc", FAULTY)]);
    (0..5).for_each(|n| project.write(format!("{n}.ifc"), with_records(WARNED, &points)));
    let run = project.run(". --format sarif");
    let log = run.json();
    let results = items(&log["runs"][0]["results"]);
    assert_eq!((results.len(), text(&results[0]["ruleId"])), (5000, FAULT));
    assert!(["0", "4", "y"].iter().all(|name| run.stdout.contains(&format!(r#""uri":"{name}.ifc""#))));
    assert!(run.stdout.contains("20057 findings left out"));
}

#[cfg(windows)]
#[test]
fn sarif_names_windows_paths_as_uris() {
    let project = Project::with(&[("m/a b.ifc", FAULTY)]);
    let uri = |folder: &std::path::Path, path: &std::path::Path| {
        let log = Run::of(command(folder, "--format sarif").arg(path)).json();
        text(&log["runs"][0]["results"][0]["locations"][0]["physicalLocation"]["artifactLocation"]["uri"])
            .to_owned()
    };
    let (plain, verbatim) = (project.path("m/a b.ifc"), project.path("m/a b.ifc").canonicalize().unwrap());
    assert_eq!(uri(&project.path(""), &verbatim), "m/a%20b.ifc");
    assert_eq!(uri(project.path("").to_string_lossy().to_uppercase().as_ref(), &plain), "m/a%20b.ifc");
    let outside = uri(repository(), &verbatim);
    assert!(outside.starts_with("file:///") && &outside[9..11] == ":/", "{outside}");
}

#[test]
fn a_csv_file_starts_with_a_byte_order_mark_and_standard_output_does_not() {
    let project = Project::with(&[("a.ifc", SOUND)]);
    let plain = project.run("--loads --format csv a.ifc -o -").stdout;
    project.run("--loads --format csv a.ifc -o a.csv");
    project.run("--loads --format json a.ifc -o a.json");
    assert_eq!(project.read("a.csv"), format!("\u{feff}{plain}"));
    assert!(!plain.starts_with('\u{feff}') && project.read("a.json").starts_with('{'));
}
