//! Where the report goes.

use std::process::Stdio;

use crate::support::*;

#[test]
fn a_report_in_a_file_leaves_a_summary_on_the_terminal() {
    let project = Project::with(&[("a.ifc", FAULTY), ("report.json", "old")]);
    let run = project.check("a.ifc -o report.json");
    assert_eq!(project.read("report.json"), project.check("a.ifc -o -").stdout);
    assert!(run.exit == 1 && run.stdout.contains(FAULT) && run.stdout.contains("1 file failed"), "{run:?}");
    assert_eq!(project.check("a.ifc -q -o report.json").stdout, "");
    assert_eq!(std::fs::read_dir(project.path("")).unwrap().count(), 2);
    project.run("a.ifc -o absent/report.txt").assert_refused("cannot write absent/report.txt");
}

#[test]
fn a_failed_run_leaves_the_old_report() {
    let project = Project::with(&[("a.ifc", FAULTY), ("report.json", "old"), ("folder/file", "")]);
    project.check("a.ifc -o report.json --write-baseline folder").assert_refused("cannot write folder");
    assert_eq!(project.read("report.json"), "old");
    assert_eq!(std::fs::read_dir(project.path("")).unwrap().count(), 3);
}

#[test]
fn nothing_overwrites_a_model() {
    let models = [("a.ifc", FAULTY), ("b.IFC", SOUND), ("backup.txt", SOUND), ("odd", "checked")];
    let project = Project::with(&models);
    project.write("models.zip", zipped(&[("a.ifc", SOUND)]));
    for flag in ["-o", "--write-baseline"] {
        for target in ["./a.ifc", "b.IFC", "new.ifc", "backup.txt", "odd", "models.zip"] {
            project.run(&format!("a.ifc odd {flag} {target}")).assert_refused("a model");
        }
    }
    project.run("--list-rules -o a.ifc").assert_refused("a model");
    assert!(models.iter().all(|(name, text)| project.read(name) == *text));
    project.run("a.ifc -o known --write-baseline known").assert_refused("both the report and the baseline");
    project.run("a.ifc -o ifc-loadcheck.toml").assert_refused("the configuration");
    assert_eq!([1, 2].map(|_| project.run("a.ifc --format bcf -o report.bcf").exit), [1, 1]);
}

#[cfg(unix)]
#[test]
fn links_devices_and_permissions_are_respected() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let project = Project::with(&[("a.ifc", FAULTY), ("real.txt", "")]);
    let mode = |name| project.path(name).metadata().unwrap().permissions().mode();
    symlink("a.ifc", project.path("trap.txt")).unwrap();
    symlink("real.txt", project.path("link.txt")).unwrap();
    project.run("a.ifc -o trap.txt").assert_refused("a model");
    project.run("a.ifc -o link.txt");
    project.run("a.ifc -o new.txt");
    assert!(project.path("link.txt").is_symlink() && project.read("real.txt").contains(FAULT));
    assert_eq!(mode("new.txt"), mode("a.ifc"));
    assert!(project.run("a.ifc -q -o /dev/stdout").stdout.contains(FAULT));
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let project = Project::with(&[("sound.ifc", SOUND)]);
    for n in 0..100 {
        project.write(format!("many/{n}.ifc"), REPEATS);
    }
    for (arguments, exit) in [("many", 1), ("many --format json", 1), ("sound.ifc", 0), ("--list-rules", 0)] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let run = Run::of(project.command(arguments).stdout(Stdio::from(writer)));
        assert_eq!((run.exit, run.stderr.as_str()), (exit, ""), "{arguments}");
    }
}

#[cfg(unix)]
#[test]
fn a_stream_is_written_to_even_if_it_is_redirected_to_a_file() {
    let project = Project::with(&[("a.ifc", FAULTY)]);
    let report = project.check("a.ifc").stdout;
    for (stream, redirection) in
        [("stdout", ">"), ("stdout", ">>"), ("fd/1", ">"), ("stderr", "2>"), ("fd/3", "3>>")]
    {
        let number = redirection.trim_end_matches('>').parse().unwrap_or(1);
        let check = format!("ifc-loadcheck a.ifc --format json -o /dev/{stream}");
        let script = format!(
            "rm -f log; {{ echo before >&{number}; {check}; echo after >&{number}; }} {redirection}log"
        );
        Run::of(&mut project.shell(&script));
        assert_eq!(project.read("log"), format!("before\n{report}after\n"), "{script}");
    }
}

#[test]
fn no_comment_before_its_root_hides_that_a_file_is_ifcxml() {
    let xml = std::fs::read_to_string(repository().join("tests/fixtures/canopy.ifcxml")).unwrap();
    for comment in ["<Tool>".to_owned(), "<Tool> ".repeat(2000)] {
        let model = xml.replacen("?>", &format!("?><!-- {comment} -->"), 1);
        let project = Project::with(&[("a.ifc", SOUND), ("model.xml", &model)]);
        project.run("a.ifc -o model.xml").assert_refused("it is a model");
        project.write("model.zip", zipped(&[("model.xml", &model)]));
        project.run("a.ifc -o model.zip").assert_refused("it is a model");
        assert!(model != xml && project.read("model.xml") == model);
    }
    let project = Project::with(&[("a.ifc", FAULTY)]);
    assert_eq!([1, 2].map(|_| project.run("a.ifc --format junit -o report.xml").exit), [1, 1]);
}
