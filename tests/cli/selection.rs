//! The flags that choose what is checked.

use crate::support::*;

#[test]
fn select_and_ignore() {
    let project = Project::with(&[("a.ifc", FAULTY), ("b.ifc", WARNED)]);
    project.check(". --select structural").assert_finds(1, &[FAULT]);
    project.check(". --select IP4,schema/*").assert_finds(1, &[FAULT, WARNING]);
    project.check(". --ignore proposition").assert_finds(0, &[WARNING]);
    project.check(". --select schema --select IP4 --ignore IP4").assert_finds(0, &[WARNING]);
    project.run(". --ignore load/cylce").assert_refused("did you mean 'load/cycle'?");
}

#[test]
fn a_file_that_was_not_read_whole_never_passes() {
    let project = Project::with(&[("cut.ifc", &SOUND[..SOUND.len() / 2])]);
    project.check("cut.ifc --select load --ignore syntax").assert_finds(1, &["syntax/truncated"]);
    project.write("empty.ifc", "");
    project.check("empty.ifc --select load").assert_finds(1, &["syntax/not-spf"]);
    project.check("absent.ifc --ignore file").assert_finds(2, &["file/unreadable"]);
}

#[test]
fn deny_warnings() {
    let project = Project::with(&[("a.ifc", WARNED)]);
    project.check("a.ifc").assert_finds(0, &[WARNING]);
    let run = project.check("a.ifc --deny-warnings");
    assert_eq!((run.exit, run.files()), (1, vec!["a.ifc failed".to_owned()]));
}

#[test]
fn schema_overrides_the_header() {
    let project = Project::with(&[("a.ifc", &SOUND.replace("('IFC4')", "('IFC9')"))]);
    project.check("a.ifc").assert_finds(2, &["file/unsupported-schema"]);
    project.check("a.ifc --schema ifc4").assert_finds(0, &[]);
    project.run("a.ifc --schema IFC9").assert_refused("IFC4X3_ADD2");
}

#[test]
fn the_bridge_view_is_applied_on_request() {
    Project::with(&[("a.ifc", SOUND)]).check("a.ifc --view bridge").assert_finds(1, &["view/out-of-scope"]);
}
