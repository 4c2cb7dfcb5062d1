//! The formats for machines. scripts/read_back.py reads them with independent readers as well.

use insta::assert_snapshot;

use crate::support::*;

const FORMATS: [&str; 9] = ["text", "concise", "json", "sarif", "junit", "github", "gitlab", "html", "bcf"];

fn report(format: &str) -> String {
    let project = Project::with(&[("a.ifc", FAULTY), ("b.ifc", WARNED), ("c.ifc", SOUND)]);
    let run = project.run(&format!(". missing.ifc --format {format}"));
    assert_eq!(run.exit, 2);
    run.stdout.replace(env!("CARGO_PKG_VERSION"), "VERSION")
}

#[test]
fn snapshots() {
    for format in ["json", "sarif", "junit", "github", "gitlab"] {
        assert_snapshot!(format, report(format));
    }
}

#[test]
fn every_format_is_the_same_at_any_thread_count() {
    let project = Project::with(&[]);
    (0..40).for_each(|n| project.write(format!("{n}.ifc"), [FAULTY, SOUND, REPEATS, WARNED][n % 4]));
    for format in FORMATS {
        let output = |jobs| started(|| project.command(&format!(". --format {format} -j {jobs}")).output());
        assert_eq!(output(1).status.code(), Some(1));
        assert!(output(1) == output(7), "{format}");
    }
}

#[cfg(unix)]
#[test]
fn names_and_paths_stay_text() {
    let raw = AWKWARD_NAMES.replace("Wind", "\u{1b}[2J\u{202e}");
    let project = Project::with(&[("<img \u{1b}[2J\n::error::a,b.ifc", &raw)]);
    for format in ["text", "concise", "junit", "github", "html"] {
        let report = project.run(&format!(". --format {format}")).stdout;
        assert!(report.contains("x1b[2J") && !report.contains(['\u{1b}', '\u{202e}']), "{format}");
        assert!(!report.contains("\n::error::"), "{format}");
        assert!(!matches!(format, "junit" | "html") || !report.contains("<img"), "{format}");
    }
    let github = project.run(". --format github").stdout;
    assert!(
        github.contains(r"file=<img \x1b[2J\x0a%3A%3Aerror%3A%3Aa%2Cb.ifc,") && github.contains("100%25")
    );
    let sarif = project.run(". --format sarif").stdout;
    assert!(sarif.contains("%3Cimg%20%1B%5B2J%0A") && sarif.contains(r"{{0}} \\[a\\]\\(b)"), "{sarif}");
    let name = &project.check(&format!(". --select {FAULT}")).findings()[0]["name"];
    assert!(text(name).contains("\u{1b}[2J\n::error::"), "JSON gives names as they are: {name}");
}

#[test]
fn fingerprints_outlast_a_new_export() {
    let fingerprint = |model: &str| {
        let run = Project::with(&[("a.ifc", model)]).run("./a.ifc --format gitlab");
        text(&run.json()[0]["fingerprint"]).to_owned()
    };
    assert_eq!(fingerprint(FAULTY), fingerprint(&FAULTY.replace('#', "\n#7")));
}

#[test]
fn links_start_at_the_top_of_the_checkout() {
    let project = Project::with(&[("models/a.ifc", FAULTY)]);
    let mut command = command(&project.path("models"), "../models/a.ifc --format gitlab");
    let run = Run::of(command.env("CI_PROJECT_DIR", project.path("").canonicalize().unwrap()));
    assert_eq!(run.json()[0]["location"]["path"], "models/a.ifc");
}

#[test]
fn junit_fails_on_a_warning_only_when_denied() {
    let project = Project::with(&[("a.ifc", WARNED)]);
    assert!(!project.run("a.ifc --format junit").stdout.contains("<failure"));
    assert!(project.run("a.ifc --format junit --deny-warnings").stdout.contains("<failure"));
}
