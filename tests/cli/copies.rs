//! `--fix-to` and `--fix-diff`: where copies go, what is never overwritten, and what the report says.

use std::fs;
use std::io::{Cursor, Read};

use serde_json::json;

use crate::support::*;

fn starred() -> String {
    SOUND.replacen(".CONST.", "*", 1)
}

fn names(project: &Project) -> Vec<String> {
    let name = |entry: std::io::Result<fs::DirEntry>| entry.unwrap().file_name().into_string().unwrap();
    let mut names: Vec<_> = fs::read_dir(project.path("")).unwrap().map(name).collect();
    names.sort();
    names
}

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
    runs.iter().for_each(|arguments| project.run(arguments).assert_refused("never changed"));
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
    assert_eq!(names(&project), ["a.ifcxml", "b.ifc"]);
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
fn a_diff_writes_nothing() {
    let project = Project::with(&[("a.ifc", &starred())]);
    let run = project.run("a.ifc --fix-diff");
    let (number, line) = SOUND.lines().enumerate().find(|(_, line)| line.contains(".CONST.")).unwrap();
    let lines: Vec<_> = run.stdout.lines().collect();
    assert_eq!(lines[..3], ["--- a.ifc", "+++ a.ifc", &format!("@@ -{0},7 +{0},7 @@", number - 2)]);
    assert_eq!(lines[6..8], [format!("-{}", line.replace(".CONST.", "*")), format!("+{line}")]);
    assert!(run.exit == 0 && lines.len() == 11 && run.stderr.contains("Would mend 1 finding"), "{run:?}");
    assert_eq!(names(&project), ["a.ifc"]);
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
        let mut shell = std::process::Command::new("sh");
        shell
            .arg("-c")
            .arg(format!("ulimit -f 2; exec \"$0\" a.ifc {arguments}"))
            .arg(env!("CARGO_BIN_EXE_ifc-loadcheck"));
        Run::of(shell.current_dir(project.path(""))).assert_refused("cannot write");
        assert_eq!(names(&project), ["a.ifc"]);
    }
}

#[cfg(unix)]
#[test]
fn ctrl_c_leaves_no_file() {
    let project = Project::with(&[]);
    let mut child = project.command("- -o report.txt").stdin(std::process::Stdio::piped()).spawn().unwrap();
    let _open_input = child.stdin.take();
    while names(&project).is_empty() {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::yield_now();
    }
    std::process::Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    assert!(!child.wait().unwrap().success());
    assert_eq!(names(&project), [""; 0]);
}
