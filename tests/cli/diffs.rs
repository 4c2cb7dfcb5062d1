//! `--fix-diff`, and the tools that apply it.

use crate::support::*;

#[test]
fn a_diff_writes_nothing() {
    let project = Project::with(&[("a.ifc", &starred())]);
    let run = project.run("a.ifc --fix-diff");
    let (number, line) = SOUND.lines().enumerate().find(|(_, line)| line.contains(".CONST.")).unwrap();
    let lines: Vec<_> = run.stdout.lines().collect();
    assert_eq!(lines[..3], ["--- ./a.ifc", "+++ ./a.ifc", &format!("@@ -{0},7 +{0},7 @@", number - 2)]);
    assert_eq!(lines[6..8], [format!("-{}", line.replace(".CONST.", "*")), format!("+{line}")]);
    assert!(run.exit == 0 && lines.len() == 11 && run.stderr.contains("Would mend 1 finding"), "{run:?}");
    assert_eq!(project.names(), ["a.ifc"]);
}

#[test]
fn a_model_is_named_from_the_working_directory() {
    let project = Project::with(&[("job/sub/a.ifc", &starred())]);
    let run = Run::of(project.command("--fix-diff").arg(project.path("job/sub/a.ifc")));
    assert!(run.stdout.starts_with("--- ./job/sub/a.ifc\n+++ ./job/sub/a.ifc\n"), "{run:?}");
    project.write("other/notes.txt", "");
    let run = Run::of(&mut command(&project.path("other"), "../job --fix-diff"));
    assert!(run.stderr.contains("make the diff in a folder that holds it"), "{run:?}");
}

/// The commands of the manual, each with `"$MODEL"` in place of its model.
#[cfg(unix)]
fn documented_commands() -> Vec<String> {
    let page = std::fs::read_to_string(repository().join("docs/mending.md")).unwrap();
    let piped =
        page.lines().filter(|line| line.starts_with("ifc-loadcheck") && line.contains("--fix-diff |"));
    let commands: Vec<_> = piped.map(|line| line.replace("model.ifc", "\"$MODEL\"")).collect();
    assert!(commands.len() == 2 && commands[0].contains("git apply") && commands[1].contains("patch"));
    commands
}

#[cfg(unix)]
#[test]
fn the_documented_commands_patch_the_model_and_none_of_its_namesakes() {
    let places = [
        "a.ifc",
        "job/a.ifc",
        "job/job/a.ifc",
        "job/b/a.ifc",
        "a/a.ifc",
        "job/Träger 1.ifc",
        "job/\"x\"\t.ifc",
    ];
    let (faulty, sound) = (starred().replace('\n', "\r\n"), SOUND.replace('\n', "\r\n"));
    for script in documented_commands() {
        for (folder, place) in ["", "job/", "a/"].into_iter().flat_map(|folder| places.map(|it| (folder, it)))
        {
            let Some(relative) = place.strip_prefix(folder) else { continue };
            for spelling in ["", "./", "$PWD/"] {
                let project = Project::with(&places.map(|place| (place, &*faulty)));
                let script =
                    format!("git init -q . && cd ./{folder} && MODEL=\"{spelling}$NAME\" && {script}");
                let run = Run::of(project.shell(&script).env("NAME", relative));
                let changed = Vec::from_iter(places.into_iter().filter(|it| project.read(it) != faulty));
                assert!(run.exit == 0 && changed == [place], "{script} on {relative}: {changed:?} {run:?}");
                assert!(project.read(place) == sound);
            }
        }
    }
}

#[cfg(unix)]
#[test]
fn one_diff_patches_a_folder_and_the_file_behind_a_link_without_a_repository() {
    for script in documented_commands() {
        let project =
            Project::with(&[("in/x/a.ifc", &starred()), ("store/1", &starred()), ("a.ifc", &starred())]);
        std::os::unix::fs::symlink("../store/1", project.path("in/a.ifc")).unwrap();
        assert_eq!(Run::of(project.shell(&script).env("MODEL", "in")).exit, 0);
        assert_eq!(
            ["in/x/a.ifc", "in/a.ifc", "a.ifc"].map(|it| project.read(it)),
            [SOUND, SOUND, &starred()]
        );
    }
}
