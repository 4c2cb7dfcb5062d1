//! Finding and reading files.

use crate::support::*;

#[test]
fn exit_codes() {
    let project = Project::with(&[("sound.ifc", SOUND), ("faulty.ifc", FAULTY), ("empty/notes.txt", "")]);
    project.check("sound.ifc").assert_finds(0, &[]);
    project.check("sound.ifc faulty.ifc").assert_finds(1, &[FAULT]);
    project.check("absent.ifc faulty.ifc").assert_finds(2, &["file/unreadable", FAULT]);
    project.run("empty").assert_refused("no model found");
    project.run("").assert_refused("Usage:");
    project.run("-q").assert_refused("<PATH>");
}

#[test]
fn folders_are_searched_in_path_order() {
    let files = [
        ("z.IFC", SOUND),
        ("loads/b.ifc", FAULTY),
        (".out/a.ifc", SOUND),
        ("c.txt", ""),
        (".gitignore", "*"),
    ];
    let project = Project::with(&files);
    project.write("m.IfcZip", zipped(&[("m.ifc", SOUND)]));
    let expected = [".out/a.ifc passed", "loads/b.ifc failed", "m.IfcZip passed", "z.IFC passed"];
    assert_eq!(project.check(".").files(), expected);
    assert_eq!(project.check("z.IFC loads").files(), ["loads/b.ifc failed", "z.IFC passed"]);
}

#[test]
fn a_file_named_twice_is_checked_once() {
    let project = Project::with(&[("models/a.ifc", FAULTY)]);
    assert_eq!(
        project.check("models/a.ifc ./models/../models/a.ifc models .").files(),
        ["models/a.ifc failed"]
    );
}

#[test]
fn standard_input_takes_a_model_or_an_archive() {
    let project = Project::with(&[]);
    assert_eq!(project.check_with_input("- -", FAULTY.as_bytes()).files(), ["- failed"]);
    project.check_with_input("-", &zipped(&[("a.ifc", FAULTY)])).assert_finds(1, &[FAULT]);
}

#[test]
fn files_from_takes_lines_or_nul_separated_paths() {
    let project = Project::with(&[("a b.ifc", SOUND), ("c/d.ifc", FAULTY), ("e.ifc", FAULTY), ("none", "")]);
    project.write("list", "\u{feff}c\r\n\r\na b.ifc\r\n");
    let expected = ["a b.ifc passed", "c/d.ifc failed"];
    assert_eq!(project.check("--files-from list").files(), expected);
    assert_eq!(project.check_with_input("--files-from -", b"a b.ifc\0c/d.ifc\0").files(), expected);
    project.run("--files-from none").assert_refused("no model found");
    project.run("--files-from absent").assert_refused("cannot read the list absent");
    project.run("--files-from - -").assert_refused("standard input cannot hold both");
}

#[test]
fn exclude_matches_files_and_folders_at_any_depth() {
    let project = Project::with(&[("m/a.ifc", SOUND), ("m/old/b.ifc", FAULTY), ("m/c.draft.ifc", FAULTY)]);
    for patterns in ["--exclude old --exclude *.draft.ifc", "--exclude old/*.ifc --exclude ./m/c*"] {
        for paths in [".", "m m/old/b.ifc"] {
            assert_eq!(project.check(&format!("{paths} {patterns}")).files(), ["m/a.ifc passed"]);
        }
    }
    project.run(". --exclude *.ifc").assert_refused("not excluded");
    project.run(". --exclude [").assert_refused("invalid --exclude");
}

#[cfg(unix)]
mod unix {
    use std::os::unix::fs::symlink;
    use std::process::Command;

    use super::*;

    #[test]
    fn a_huge_file_is_refused_unread() {
        let project = Project::with(&[("b.ifc", FAULTY)]);
        // Sparse, and far larger than the memory of any machine that runs the tests.
        std::fs::File::create(project.path("a.ifc")).unwrap().set_len(1 << 40).unwrap();
        project.check(".").assert_finds(2, &["file/limit", FAULT]);
    }

    #[test]
    fn bad_links_and_pipes_do_not_stop_a_batch() {
        let project = Project::with(&[("real/a.ifc", FAULTY)]);
        let links =
            [("absent", "broken.ifc"), ("self.ifc", "self.ifc"), ("absent", "unrelated"), ("..", "real/up")];
        for (target, name) in links.into_iter().chain([("real", "alias"), ("real/a.ifc", "alias.ifc")]) {
            symlink(target, project.path(name)).unwrap();
        }
        assert!(Command::new("mkfifo").arg(project.path("pipe.ifc")).status().unwrap().success());
        let run = project.check(".");
        assert_eq!(
            run.files(),
            ["broken.ifc unchecked", "pipe.ifc unchecked", "real/a.ifc failed", "self.ifc unchecked"]
        );
        assert!(text(&run.findings()[0]["message"]).starts_with("the link to absent leads to no file"));
    }

    #[test]
    fn a_linked_folder_is_searched() {
        let project = Project::with(&[("elsewhere/a.ifc", FAULTY), ("models/b.ifc", SOUND)]);
        symlink("../elsewhere", project.path("models/link")).unwrap();
        assert_eq!(project.check("models").files(), ["models/b.ifc passed", "models/link/a.ifc failed"]);
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn names_that_are_not_utf8_stay_apart() {
        use std::os::unix::ffi::OsStrExt;
        let project = Project::with(&[]);
        project.write(std::ffi::OsStr::from_bytes(b"\xE4.ifc"), FAULTY);
        project.write(std::ffi::OsStr::from_bytes(b"\xF6.ifc"), FAULTY);
        assert_eq!(project.check(".").files(), ["\u{fffd}.ifc failed"; 2]);
        let issues = project.run(". --format gitlab").json();
        assert_ne!(issues[0]["fingerprint"], issues[1]["fingerprint"]);
        assert_eq!(project.run(". --write-baseline known").exit, 0);
        assert!(project.read("known").contains("\n%E4.ifc\t"));
        project.check(". --baseline known").assert_finds(0, &[]);
    }
}
