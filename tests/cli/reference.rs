//! The modes that check no model.

use insta::assert_snapshot;

use crate::support::*;

#[test]
fn rules_are_listed_alike_as_text_and_json() {
    let (lines, json) =
        (run_in_repository("--list-rules").stdout, run_in_repository("--list-rules --format json").json());
    let codes: Vec<_> = items(&json["rules"]).iter().map(|rule| text(&rule["code"])).collect();
    assert_eq!(lines.lines().map(|line| line.split(' ').next().unwrap()).collect::<Vec<_>>(), codes);
    assert!(codes.contains(&FAULT) && codes.contains(&"file/limit"));
    run_in_repository("--list-rules --format sarif").assert_refused("text or json");
}

#[test]
fn selectors_narrow_the_list() {
    assert_eq!(run_in_repository("--list-rules --select file --ignore file/limit").stdout.lines().count(), 2);
    let structural = run_in_repository("--list-rules --select structural").stdout;
    assert!(
        structural.contains("load/cycle") && structural.contains(FAULT) && !structural.contains("IfcWall")
    );
}

#[test]
fn explain() {
    assert_snapshot!(run_in_repository("--explain ifcstructuralloadgroup.ip4").stdout);
    run_in_repository("--explain load/cylce").assert_refused("did you mean 'load/cycle'?");
    run_in_repository("--explain load/cycle examples").assert_refused("cannot be used with");
}

#[test]
fn completions_and_the_man_page_know_the_flags() {
    for mode in
        ["--completions bash", "--completions zsh", "--completions fish", "--completions powershell", "--man"]
    {
        let run = run_in_repository(mode);
        assert!(run.exit == 0 && run.stdout.replace('\\', "").contains("write-baseline"), "{mode}");
    }
}

#[test]
fn the_help_starts_with_the_four_jobs() {
    let help = run_in_repository("--help").stdout;
    let (jobs, _) = help.split_once("Usage:").unwrap();
    for example in ["ifc-loadcheck model.ifc\n", "--loads", "--compare old.ifc", "--fix-to mended.ifc"] {
        assert!(jobs.contains(example), "{example}");
    }
}
