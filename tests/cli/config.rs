//! ifc-loadcheck.toml.

use crate::support::*;

fn configured(config: &str) -> Project {
    Project::with(&[("ifc-loadcheck.toml", config), ("a.ifc", FAULTY), ("old/b.ifc", WARNED)])
}

#[test]
fn a_version_1_configuration_keeps_its_meaning() {
    let config = include_str!("../fixtures/compatibility/ifc-loadcheck.toml");
    let unknown_release = SOUND.replace("('IFC4')", "('IFC9')");
    let project = configured(config);
    for (name, model) in [("bridges/c.ifc", &*unknown_release), ("scratch/d.ifc", FAULTY), ("e.ifc", REPEATS)]
    {
        project.write(name, model);
    }
    let run = project.check(".");
    run.assert_finds(1, &[FAULT, "view/out-of-scope", WARNING]);
    assert_eq!(run.files(), ["a.ifc passed", "bridges/c.ifc failed", "e.ifc passed", "old/b.ifc failed"]);
}

#[test]
fn flags_win() {
    let project = configured("select = ['schema']\nignore = ['IP4']\nschema = 'IFC2X3'");
    project.check(". --schema IFC4").assert_finds(0, &[WARNING]);
    project.check(". --schema IFC4 --select IP4").assert_finds(1, &[FAULT]);
    project.check(". --schema IFC4 --ignore schema").assert_finds(0, &[]);
}

#[test]
fn the_last_severity_that_matches_counts() {
    let exit = |table| configured(&format!("[severity]\n{table}")).run("a.ifc").exit;
    assert_eq!(exit("proposition = 'error'\nIP4 = 'warning'"), 0);
    assert_eq!(exit("proposition = 'warning'\nIP4 = 'error'"), 1);
}

#[test]
fn no_severity_lets_a_truncated_file_pass() {
    let project = configured("severity = { '*' = 'warning' }");
    project.write("cut.ifc", &SOUND[..SOUND.len() / 2]);
    assert_eq!(project.check("a.ifc cut.ifc").files(), ["a.ifc passed", "cut.ifc failed"]);
}

#[test]
fn each_model_takes_the_nearest_configuration() {
    let project = configured("ignore = ['IP4']");
    project.write("old/ifc-loadcheck.toml", "deny-warnings = true");
    project.write("deep/er/c.ifc", FAULTY);
    assert_eq!(project.check(".").files(), ["a.ifc passed", "deep/er/c.ifc passed", "old/b.ifc failed"]);
    assert_eq!(Run::of(command(repository(), "").arg(project.path("deep/er/c.ifc"))).exit, 0);
    assert_eq!(Run::of(project.command("").arg(repository().join("examples/frame.ifc"))).exit, 0);
    assert_eq!(project.check_with_input("-", FAULTY.as_bytes()).exit, 0);

    project.write("strict.toml", "");
    project.check(". --config strict.toml").assert_finds(1, &[FAULT, FAULT, WARNING]);
    project.run(". --config absent.toml").assert_refused("cannot read the configuration absent.toml");
}

#[test]
fn patterns_start_at_the_configuration() {
    let project = configured("exclude = ['/a.ifc', 'old/b.ifc']");
    project.write("old/a.ifc", SOUND);
    assert_eq!(project.check(".").files(), ["old/a.ifc passed"]);
    assert_eq!(Run::of(&mut command(&project.path("old"), ". --format json")).files(), ["a.ifc passed"]);
    assert_eq!(project.check("a.ifc").files(), ["a.ifc failed"], "a file that is asked for is checked");
    assert_eq!(project.check_with_input("--files-from -", b"a.ifc\nold").files(), ["old/a.ifc passed"]);
}

#[test]
fn a_mistake_is_refused_with_its_position() {
    let cases = [
        ("\nselcet = []", ":2:1: unknown field `selcet`"),
        (
            "ignore = ['load',\n  'load/cylce']",
            ":2:3: 'load/cylce' matches no rule; did you mean 'load/cycle'?",
        ),
        ("[severity]\n'no/such' = 'error'", ":2:1: 'no/such' matches no rule"),
        ("[severity]\nload = 'off'", ":2:8: unknown severity 'off'"),
        ("[[overrides]]\npaths = ['a']\nexclude = []", ":3:1: unknown field `exclude`"),
        ("[[overrides]]\nignore = []", ":1:1: missing field `paths`"),
        ("exclude = ['[']", ":1:12: '[' is not a valid pattern"),
        ("schema = 'IFC9'", ":1:10: unknown release 'IFC9'"),
        ("select = [", ":1:11: "),
    ];
    for (config, message) in cases {
        configured(config).run(".").assert_refused(&format!("ifc-loadcheck.toml{message}"));
    }
}

#[test]
fn a_configuration_is_read_as_windows_saves_it() {
    let (project, config) = (configured(""), "\u{feff}# Brücke\r\nignore = ['IP4']\r\n");
    for bytes in [config.into(), utf16(config), utf16(&config[3..])] {
        project.write("ifc-loadcheck.toml", bytes);
        project.check("a.ifc").assert_finds(0, &[]);
    }
    project.write("ifc-loadcheck.toml", b"\n# Br\xFCcke");
    project.run("a.ifc").assert_refused("ifc-loadcheck.toml:2:5: this is not UTF-8");
}

#[test]
fn a_configuration_that_took_effect_is_named_once() {
    let project = Project::with(&[("in/ifc-loadcheck.toml", "ignore = ['IP4']"), ("in/a.ifc", FAULTY)]);
    let name = format!("in{}ifc-loadcheck.toml", std::path::MAIN_SEPARATOR);
    let formats = ["text", "concise", "sarif", "github", "gitlab", "html"].map(|it| format!("--format {it}"));
    let others = ["-q", "-o report", "--format bcf -o report -q", "--loads", "--loads --format csv"];
    for arguments in formats.iter().map(String::as_str).chain(others) {
        let run = project.run(&format!(". {arguments}"));
        let said = (run.stdout + &run.stderr).replace(r"\\", r"\");
        assert_eq!(said.matches(&format!("Configuration: {name}")).count(), 1, "{arguments}");
    }
    assert!(project.run(". --format junit").stdout.contains(&format!("Configuration: {name}")));
    let json = project.check(".").json();
    assert_eq!([text(&json["configurations"][0]), text(&json["files"][0]["configuration"])], [&name; 2]);
    assert_eq!(project.run(&format!(". -q --config {name}")).stderr, "");
}

#[test]
fn a_configuration_that_only_excludes_is_named_and_an_idle_one_is_not() {
    let project = Project::with(&[("a.ifc", SOUND), ("in/b.ifc", FAULTY), ("idle/ifc-loadcheck.toml", "")]);
    project.write("in/ifc-loadcheck.toml", "exclude = ['*']");
    let name = format!("in{}ifc-loadcheck.toml", std::path::MAIN_SEPARATOR);
    assert_eq!(project.check(".").json()["configurations"], serde_json::json!([name]));
    project.run("in").assert_refused(&format!("not excluded by {name}"));
}

#[test]
fn extend_select_adds_to_the_selection() {
    let project = configured("select = ['load/cycle']");
    project.check(". --extend-select IP4").assert_finds(1, &[FAULT]);
    project.check(". --select schema --extend-select IP4").assert_finds(1, &[FAULT, WARNING]);
    project.check(". --extend-select IP4 --ignore IP4").assert_finds(0, &[]);
    configured("").check(". --extend-select IP4").assert_finds(1, &[FAULT, WARNING]);

    let top = "select = ['load/cycle']\nextend-select = ['IP4']\n[[overrides]]\n";
    let project = configured(&format!("{top}paths = ['old']\nextend-select = ['schema']"));
    project.check(".").assert_finds(1, &[FAULT, WARNING]);
    project.check(". --select load/cycle").assert_finds(0, &[]);
    configured(&format!("{top}paths = ['a.ifc']\nselect = ['schema']")).check(".").assert_finds(0, &[]);
    assert_eq!(
        project.run("--list-rules --select IP4 --extend-select load/cycle").stdout.lines().count(),
        project.run("--list-rules --select IP4").stdout.lines().count() + 1
    );
}
