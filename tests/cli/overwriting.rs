//! `--fix-to` replaces its own last copy, and costs no other file.

use std::fs;

use crate::support::*;

const MISPLACED: &str = "Name the models first and the copy last";

/// An export of the one project, and what mending makes of it.
fn export(number: u32) -> [String; 2] {
    [starred(), SOUND.to_owned()].map(|model| with_records(&model, &format!("/* export {number} */")))
}

#[test]
fn a_model_that_the_shell_made_the_target_stays() {
    let [earlier, _] = export(1);
    for (first, content) in
        [("a.ifc", AWKWARD_NAMES), ("a.ifc", &earlier), ("A.IFC", SOUND), ("a.txt", "notes")]
    {
        let project = Project::with(&[(first, content), ("b.ifc", &starred()), ("c.ifc", FAULTY)]);
        project.run(&format!("--fix-to {first} b.ifc")).assert_refused(MISPLACED);
        project.run(&format!("-q --fix-to ./{first} ./b.ifc --ignore IP4")).assert_refused(MISPLACED);
        project.run(&format!("--fix-to {first} b.ifc c.ifc")).assert_refused("takes a folder");
        project.run(&format!("{first} --fix-to {first}")).assert_refused("never changed");
        project.run("b.ifc --fix-to *.ifc").assert_refused("not a pattern");
        assert_eq!(project.read(first), content);
        assert_eq!(project.names(), [first, "b.ifc", "c.ifc"]);
    }
}

#[test]
fn each_new_export_replaces_the_last_copy() {
    for arguments in
        ["new.ifc --fix-to mended.ifc", "--fix-to=mended.ifc new.ifc", "new.ifc --fix-to mended.ifc -q"]
    {
        let project = Project::with(&[("mended.ifc", "")]);
        for [original, mended] in [export(1), export(2), [AWKWARD_NAMES; 2].map(str::to_owned), export(3)] {
            project.write("new.ifc", &original);
            let run = project.run(&format!("{arguments} --select schema/attribute-derived"));
            assert!(run.stderr.is_empty() && project.read("mended.ifc") == mended, "{run:?}");
            assert_eq!(project.names(), ["mended.ifc", "new.ifc"]);
        }
    }
}

#[test]
fn a_copy_that_the_shell_may_have_made_the_target_is_kept() {
    let ([first, its_copy], [second, mended]) = (export(1), export(2));
    let project = Project::with(&[("in/a.ifc", &first), ("b.ifc", &second)]);
    project.run("in/a.ifc --fix-to a.ifc");
    assert_eq!([1, 2].map(|_| project.run("--fix-to a.ifc b.ifc").exit), [0, 0]);
    assert_eq!([project.read("a.ifc"), project.read("a.ifc.bak")], [mended, its_copy]);
    assert_eq!(project.names(), ["a.ifc", "a.ifc.bak", "b.ifc", "in"]);
}

#[test]
fn any_other_file_in_the_place_of_the_copy_is_kept() {
    let project = Project::with(&[("new.ifc", &starred()), ("old.ifc", FAULTY)]);
    let run = project.run("new.ifc --fix-to old.ifc -q");
    assert!(run.exit == 0 && run.stderr.contains("as old.ifc.bak"), "{run:?}");
    let edited = SOUND.replace("Snow", "Hail");
    project.write("old.ifc", &edited);
    assert_eq!(
        project.check("new.ifc --fix-to old.ifc").json()["files"][0]["mending"]["backup"],
        "old.ifc.2.bak"
    );
    assert_eq!(
        ["old.ifc", "old.ifc.bak", "old.ifc.2.bak"].map(|it| project.read(it)),
        [SOUND, FAULTY, &edited]
    );

    fs::rename(project.path("old.ifc"), project.path("issued.ifc")).unwrap();
    project.run("--fix-to issued.ifc new.ifc").assert_refused(MISPLACED);
    // Nothing is lost where the file is the same as the copy.
    assert!(project.check("new.ifc --fix-to issued.ifc").json()["files"][0]["mending"]["backup"].is_null());
}

#[test]
fn a_folder_that_the_shell_made_the_target_loses_no_file() {
    let project = Project::with(&[("archive/b.ifc", FAULTY), ("b.ifc", &starred()), ("c.ifc", SOUND)]);
    for _ in 0..2 {
        assert_eq!(project.run("--fix-to archive b.ifc c.ifc").exit, 0);
    }
    assert_eq!([project.read("archive/b.ifc"), project.read("archive/b.ifc.bak")], [SOUND, FAULTY]);
    assert_eq!(fs::read_dir(project.path("archive")).unwrap().count(), 3);
}

#[test]
fn a_read_only_file_is_never_replaced() {
    let project = Project::with(&[("a.ifc", &starred()), ("b.ifc", FAULTY), ("report.txt", "signed")]);
    project.run("a.ifc --fix-to out/");
    for name in ["b.ifc", "out/a.ifc", "report.txt"] {
        let mut permissions = project.path(name).metadata().unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(project.path(name), permissions).unwrap();
    }
    for arguments in ["--fix-to b.ifc", "b.ifc --fix-to out", "-o report.txt", "--write-baseline report.txt"]
    {
        let run = project.run(&format!("-q --select syntax a.ifc {arguments}"));
        run.assert_refused("it is read-only");
    }
    assert_eq!([project.read("b.ifc"), project.read("report.txt")], [FAULTY, "signed"]);
    assert!(!project.path("out/b.ifc").exists());
}
