//! Wildcards in paths, and the patterns that exclude.

use crate::support::*;

fn with_models(names: &[&str]) -> Project {
    Project::with(&Vec::from_iter(names.iter().map(|&name| (name, SOUND))))
}

/// The files that pass, which must be all.
#[track_caller]
fn checked(run: Run) -> Vec<String> {
    assert_eq!(run.exit, 0, "{run:?}");
    run.files().iter().map(|file| file.trim_end_matches(" passed").to_owned()).collect()
}

#[test]
fn wildcards_are_expanded_on_the_command_line_and_in_a_list() {
    let project = with_models(&["m/a.ifc", "m/B.IFC", "m/deep/er/c.ifc", "m/d.stp"]);
    project.write("m/notes.txt", "");
    let (top, all) = (["m/B.IFC", "m/a.ifc"], ["m/B.IFC", "m/a.ifc", "m/deep/er/c.ifc"]);
    let cases: [(&[&str], &[&str]); 4] = [
        (&["m/*.ifc", r"m\*.ifc", "?/?.ifc", "m/[ab].ifc", "m/{a,b}.ifc"], &top),
        (&["**/*.ifc", r"m\**\*.ifc", "m/*", "m/**", "**/**/?.ifc"], &all),
        (&["**/c.ifc", "m/de*", "m/*/*/c.ifc"], &all[2..]),
        (&["m/*.stp"], &["m/d.stp"]),
    ];
    for (patterns, expected) in cases {
        for pattern in patterns {
            assert_eq!(checked(project.check(pattern)), expected, "{pattern}");
        }
        assert_eq!(checked(project.check_with_input("--files-from -", patterns[0].as_bytes())), expected);
    }
    let absolute = Run::of(command(repository(), "--format json").arg(project.path("m").join("*.ifc")));
    assert_eq!(checked(absolute).len(), 2);
    assert_eq!(checked(project.check("**/*.ifc --exclude deep")), top);
}

#[test]
fn a_pattern_that_matches_nothing_does_not_pass() {
    let project = Project::with(&[("a1.ifc", SOUND), ("notes/a.txt", "")]);
    for pattern in ["*.ifczip", "absent/*.ifc", "notes/*", "a1.ifc/*", "[*.ifc", "a[1].ifc", "{a1}.ifc"] {
        project.check(&format!("a1.ifc {pattern}")).assert_finds(2, &["file/unreadable"]);
    }
}

#[test]
fn brackets_and_braces_in_real_names_are_names() {
    let project = with_models(&["[12]/a.ifc", "1/a.ifc", "b[12].ifc", "b1.ifc", "{F0}/c.ifc"]);
    assert_eq!(checked(project.check("[12]/*.ifc b[12].ifc")), ["[12]/a.ifc", "b[12].ifc"]);
    assert_eq!(checked(project.check("{F0}/*.ifc")), ["{F0}/c.ifc"]);
}

#[test]
fn flags_and_configurations_read_patterns_alike() {
    let cases = [
        (r".\models\old", "models/old/a.ifc"),
        (r"models\old\", "models/old/a.ifc"),
        (r"models\*.ifc", "models/a.ifc"),
        ("*.draft.ifc", "B.DRAFT.IFC"),
        ("Br\u{fc}cke", "BRU\u{308}CKE/a.ifc"),
        ("Bru\u{308}cke", "Br\u{fc}cke/a.ifc"),
        ("{1F-30}", "{1F-30}/a.ifc"),
        ("{old,new}", "old/a.ifc"),
        ("[old]", "[old]/a.ifc"),
        (r"\[old\]", "[old]/a.ifc"),
    ];
    for (pattern, excluded) in cases {
        let project = with_models(&["kept.ifc", excluded]);
        assert_eq!(checked(project.check(&format!(". --exclude {pattern}"))), ["kept.ifc"], "{pattern}");
        project.write("ifc-loadcheck.toml", format!("exclude = ['{pattern}']"));
        assert_eq!(checked(project.check(".")), ["kept.ifc"], "{pattern}");
    }
}

#[test]
fn a_folder_above_the_one_given_is_not_excluded() {
    let project = with_models(&["old/job/a.ifc", "old/job/old/b.ifc"]);
    project.write("here/strict.toml", "exclude = ['old']");
    for how in ["--exclude old", "--exclude old/**", "--exclude job/old", "--config strict.toml"] {
        for given in ["../old/job".into(), project.path("old/job")] {
            let files = checked(Run::of(command(&project.path("here"), how).arg("--format=json").arg(given)));
            assert!(files.len() == 1 && files[0].ends_with("old/job/a.ifc"), "{how}: {files:?}");
        }
    }
    assert_eq!(checked(project.check("old/job --exclude old")), ["old/job/a.ifc"]);
    let mut inside = command(&project.path("old/job"), "--format json --exclude old");
    assert_eq!(checked(Run::of(inside.arg(project.path("old/job/a.ifc")))).len(), 1);
}

#[test]
fn exclude_takes_a_place_however_the_path_is_spelled() {
    let project = with_models(&["m/a.ifc", "m/old/b.ifc"]);
    let old = project.path("m/old").canonicalize().unwrap();
    // Windows leads a real path with this, which no user types.
    let old = std::path::Path::new(old.to_str().unwrap().trim_start_matches(r"\\?\"));
    assert_eq!(checked(Run::of(project.command("m --format json --exclude").arg(old))), ["m/a.ifc"]);
    let above = Run::of(&mut command(&project.path("m/old"), ".. --format json --exclude ../a.ifc"));
    assert_eq!(checked(above), ["../old/b.ifc"]);
}

#[test]
fn a_list_is_read_as_shells_and_editors_save_it() {
    let project = with_models(&["a b.ifc", "Brücke.ifc"]);
    let list = "\"a b.ifc\" \t\r  \r  Brücke.ifc   \r";
    for bytes in [list.into(), utf16(list), utf16(&format!("\u{feff}{list}"))] {
        assert_eq!(checked(project.check_with_input("--files-from -", &bytes)), ["Brücke.ifc", "a b.ifc"]);
    }
}

#[cfg(unix)]
#[test]
fn wildcards_survive_link_cycles_and_pipes() {
    let project = with_models(&["m/a.ifc"]);
    std::os::unix::fs::symlink("..", project.path("m/up")).unwrap();
    assert!(std::process::Command::new("mkfifo").arg(project.path("pipe.ifc")).status().unwrap().success());
    assert_eq!(project.check("**/*.ifc").files(), ["m/a.ifc passed", "pipe.ifc unchecked"]);
}
