//! `--fix-to`: where copies go, how they are written, and what the report says.

use std::fs;
use std::io::{Cursor, Read};

use serde_json::json;

use crate::support::*;

#[test]
fn the_report_ends_with_a_command_that_mends() {
    let project = Project::with(&[("a.ifc", &starred()), ("a-mended.ifc", "someone's work")]);
    let report = project.run("a.ifc --ignore load/*").stdout;
    assert!(report.contains("--fix-to can mend this") && report.contains("(can be mended)"), "{report}");
    let command = r#"a.ifc --ignore "load/*" --fix-to a-mended-2.ifc"#;
    assert!(report.ends_with(&format!("To mend 1 of them in a copy: ifc-loadcheck {command}\n")), "{report}");
    let run = project.check(&command.replace('"', ""));
    run.assert_finds(0, &[]);
    assert_eq!(
        run.json()["files"][0]["mending"]["mended"],
        json!([{ "code": "schema/attribute-derived", "count": 1 }])
    );
    assert_eq!([project.read("a.ifc"), project.read("a-mended-2.ifc")], [&starred(), SOUND]);
}

#[test]
fn a_folder_keeps_its_shape_and_the_exit_code_is_the_copies() {
    let project = Project::with(&[("in/x/a.ifc", &starred()), ("in/y/a.ifc", FAULTY)]);
    let run = project.check("in --fix-to out/new");
    run.assert_finds(1, &[FAULT]);
    assert_eq!(run.files(), ["out/new/x/a.ifc passed", "out/new/y/a.ifc failed"]);
    assert_eq!([project.read("out/new/x/a.ifc"), project.read("out/new/y/a.ifc")], [SOUND, FAULTY]);
    project.run("in --fix-to b.ifc").assert_refused("takes a folder");
}

#[test]
fn no_spelling_or_link_leads_a_copy_onto_an_input() {
    let project = Project::with(&[("a.ifc", &starred()), ("sub/a.ifc", FAULTY)]);
    fs::hard_link(project.path("a.ifc"), project.path("hard")).unwrap();
    let mut runs = vec![
        "a.ifc --fix-to a.ifc",
        "a.ifc --fix-to .",
        "a.ifc --fix-to new/../a.ifc",
        "a.ifc --fix-to hard",
        ". --fix-to sub",
    ];
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("a.ifc", project.path("soft")).unwrap();
        runs.push("a.ifc --fix-to soft");
    }
    runs.extend(cfg!(windows).then_some("a.ifc --fix-to A.IFC"));
    for arguments in runs {
        project.run(arguments).assert_refused("never changed");
    }
    project
        .check_with_input("- --fix-to standard-input", starred().as_bytes())
        .assert_refused("never changed");
    project.run("a.ifc --fix-to out -o out").assert_refused("it is the report");
    assert_eq!([project.read("a.ifc"), project.read("sub/a.ifc")], [&starred(), FAULTY]);
}

#[test]
fn a_refusal_writes_nothing_and_is_said_even_when_quiet() {
    let xml = fs::read_to_string(repository().join("tests/fixtures/canopy.ifcxml")).unwrap();
    let project = Project::with(&[("a.ifcxml", &xml), ("b.ifc", &starred()[..900])]);
    for (name, words) in [("a.ifcxml", "ifcXML cannot be mended"), ("b.ifc", "could not be read whole")] {
        let run = project.run(&format!("{name} -q --fix-to out"));
        assert!(run.exit == 2 && run.stderr.contains(words), "{run:?}");
    }
    assert_eq!(project.names(), ["a.ifcxml", "b.ifc"]);
}

#[test]
fn a_zipped_model_keeps_its_attachments() {
    let project = Project::with(&[]);
    project.write("a.ifczip", zipped(&[("notes.txt", "keep"), ("m/z.ifc", &starred()), ("b.ifc", SOUND)]));
    project.check("a.ifczip --fix-to b.ifczip").assert_finds(0, &[]);
    let mut zip = zip::ZipArchive::new(Cursor::new(fs::read(project.path("b.ifczip")).unwrap())).unwrap();
    for (index, (name, content)) in
        [("notes.txt", "keep"), ("m/z.ifc", SOUND), ("b.ifc", SOUND)].into_iter().enumerate()
    {
        let (mut entry, mut text) = (zip.by_index(index).unwrap(), String::new());
        entry.read_to_string(&mut text).unwrap();
        assert_eq!((entry.name(), &*text), (name, content));
    }
    project.check("b.ifczip --fix-to c.ifczip").assert_finds(0, &[]);
    assert!(fs::read(project.path("b.ifczip")).unwrap() == fs::read(project.path("c.ifczip")).unwrap());
}

#[test]
fn sarif_carries_a_plain_replacement() {
    let project = Project::with(&[("a.ifc", &starred())]);
    let result = &project.run("a.ifc --format sarif").json()["runs"][0]["results"][0];
    let (at, edit) = (
        &result["locations"][0]["physicalLocation"]["region"],
        &result["fixes"][0]["artifactChanges"][0]["replacements"][0],
    );
    assert_eq!(edit["insertedContent"]["text"], ".CONST.");
    assert_eq!(edit["deletedRegion"]["startLine"], at["startLine"]);
    assert_eq!(edit["deletedRegion"]["endColumn"], at["startColumn"].as_u64().unwrap() + 1);
}

#[cfg(unix)]
#[test]
fn a_full_disk_leaves_no_file() {
    let project = Project::with(&[("a.ifc", &starred())]);
    for arguments in ["--fix-to b.ifc", "--format html -o b.html"] {
        let mut shell = project.shell(&format!("ulimit -f 2; exec ifc-loadcheck a.ifc {arguments}"));
        Run::of(&mut shell).assert_refused("cannot write");
        assert_eq!(project.names(), ["a.ifc"]);
    }
}

/// Starts a run that waits for its model, and signals it once it has begun its report.
#[cfg(target_os = "linux")]
fn signalled(project: &Project, preparation: &str, signal: &str) -> std::process::Child {
    let mut shell = project.shell(&format!("{preparation} ifc-loadcheck - -q -o report.txt"));
    let mut child = shell.stdin(std::process::Stdio::piped()).spawn().unwrap();
    while project.names().is_empty() {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::yield_now();
    }
    assert!(project.shell(&format!("kill -{signal} {}", child.id())).status().unwrap().success());
    child
}

/// Whoever runs the tests may ignore these signals, which GNU's `env` can undo and a shell cannot.
#[cfg(target_os = "linux")]
#[test]
fn an_interruption_leaves_no_file() {
    use std::os::unix::process::ExitStatusExt;
    for (signal, number) in [("HUP", 1), ("INT", 2), ("TERM", 15)] {
        let project = Project::with(&[]);
        let mut child = signalled(&project, "exec env --default-signal", signal);
        let _open_input = child.stdin.take();
        assert_eq!((child.wait().unwrap().signal(), project.names()), (Some(number), vec![]));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn an_ignored_signal_stays_ignored() {
    for signal in ["HUP", "INT"] {
        let project = Project::with(&[]);
        let mut child = signalled(&project, &format!("trap '' {signal}; exec"), signal);
        std::io::Write::write_all(&mut child.stdin.take().unwrap(), SOUND.as_bytes()).unwrap();
        assert!(child.wait().unwrap().success());
        assert_eq!(project.names(), ["report.txt"]);
    }
}

#[test]
fn a_copy_that_is_named_like_an_archive_is_one() {
    let project = Project::with(&[("a.ifc", &starred())]);
    for name in ["b.ifczip", "b.IfcZip", "b.ifc.zip"] {
        project.check(&format!("a.ifc --fix-to {name}")).assert_finds(0, &[]);
        let mut zip = zip::ZipArchive::new(fs::File::open(project.path(name)).unwrap()).unwrap();
        assert_eq!(zip.len(), 1);
        assert_eq!(std::io::read_to_string(zip.by_name("b.ifc").unwrap()).unwrap(), SOUND);
    }
}

#[cfg(unix)]
#[test]
fn a_copy_is_as_private_as_its_original() {
    use std::os::unix::fs::PermissionsExt;
    let project = Project::with(&[("a.ifc", &starred())]);
    for (script, mode) in [
        ("chmod 644 a.ifc; ifc-loadcheck a.ifc --fix-to b.ifc", 0o644),
        ("chmod 440 a.ifc; ifc-loadcheck a.ifc --fix-to b.ifc", 0o640),
        ("rm b.ifc; chmod 600 a.ifc; ifc-loadcheck a.ifc --fix-to b.ifc", 0o600),
        ("rm b.ifc; ifc-loadcheck - --fix-to b.ifc < a.ifc", 0o600),
        ("chmod 777 a.ifc; ifc-loadcheck a.ifc --fix-to b.ifc", 0o600),
        ("rm b.ifc; ifc-loadcheck a.ifc --fix-to b.ifc", 0o644),
    ] {
        assert_eq!(Run::of(&mut project.shell(&format!("umask 022; {script}"))).exit, 0);
        assert_eq!(project.path("b.ifc").metadata().unwrap().permissions().mode() & 0o777, mode, "{script}");
    }
}

#[cfg(unix)]
#[test]
fn writing_goes_through_a_link_that_leads_to_nothing_yet() {
    let project = Project::with(&[("a.ifc", &starred()), ("store/keep", "")]);
    let links = [
        ("b.ifc", "store/hop"),
        ("store/hop", "b.ifc"),
        ("log", "store/log"),
        ("trap", "new.ifc"),
        ("o", "o"),
    ];
    for (link, target) in links {
        std::os::unix::fs::symlink(target, project.path(link)).unwrap();
    }
    assert_eq!(project.run("a.ifc --fix-to b.ifc -o log").exit, 0);
    assert!(project.read("store/b.ifc") == SOUND && project.read("store/log").contains("Mended 1"));
    project.run("a.ifc -o trap").assert_refused("the name of a model");
    project.run("a.ifc --fix-to o").assert_refused("in a circle");
    assert!(links.iter().all(|(link, _)| project.path(link).is_symlink()));
}
