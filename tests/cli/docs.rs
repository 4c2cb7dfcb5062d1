//! Keeps the documentation true. `UPDATE_DOCS=1 cargo test --test cli docs` rewrites what is generated.

use std::fs;

use crate::support::*;

fn read(page: &str) -> String {
    fs::read_to_string(repository().join(page)).unwrap_or_default()
}

fn assert_current(page: &str, expected: &str) {
    if std::env::var_os("UPDATE_DOCS").is_some() {
        fs::write(repository().join(page), expected).unwrap();
    }
    assert!(read(page) == expected, "{page} is out of date; run UPDATE_DOCS=1 cargo test --test cli docs");
}

/// The text before, inside and after the first code block in `language`.
fn around_block<'a>(page: &'a str, language: &str) -> [&'a str; 3] {
    let fence = format!("```{language}\n");
    let (before, rest) = page.split_at(page.find(&fence).unwrap() + fence.len());
    let (block, after) = rest.split_at(rest.find("```").unwrap());
    [before, block, after]
}

#[test]
fn the_rule_reference_is_current() {
    assert_current("docs/rules.md", &loadcheck_report::reference::page(loadcheck_check::CATALOG.entries()));
}

#[test]
fn the_readme_shows_a_real_diagnostic() {
    let readme = read("README.md");
    let [before, _, after] = around_block(&readme, "text");
    assert_current("README.md", &[before, &run_in_repository("examples/frame.ifc").stdout, after].concat());
}

#[test]
fn the_readme_shows_excerpts_of_real_output() {
    let readme = read("README.md");
    let sessions: Vec<_> =
        readme.split("```").filter_map(|part| part.strip_prefix("console\n$ ifc-loadcheck ")).collect();
    assert!(!sessions.is_empty());
    for (arguments, excerpt) in sessions.iter().map(|session| session.split_once('\n').unwrap()) {
        assert!(run_in_repository(arguments).stdout.contains(excerpt), "{arguments}");
    }
}

#[test]
fn the_pages_on_loading_show_real_output() {
    for page in ["docs/loading-checks.md", "docs/loads.md", "docs/compare.md", "docs/mending.md"] {
        let rerun = |part: &str| match part.strip_prefix("console\n$ ifc-loadcheck ") {
            Some(session) => {
                let arguments = session.lines().next().unwrap();
                format!("console\n$ ifc-loadcheck {arguments}\n{}", run_in_repository(arguments).stdout)
            }
            None => part.to_owned(),
        };
        assert_current(page, &read(page).split("```").map(rerun).collect::<Vec<_>>().join("```"));
    }
}

#[test]
fn every_flag_is_documented() {
    let (help, page) = (run_in_repository("--help").stdout, read("docs/command-line.md"));
    let flags = help.split([' ', ',', '\n']).filter(|word| word.starts_with("--"));
    assert_eq!(flags.filter(|flag| !page.contains(flag)).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn the_example_configuration_is_accepted() {
    let page = read("docs/configuration.md");
    let project = Project::with(&[("ifc-loadcheck.toml", around_block(&page, "toml")[1]), ("a.ifc", SOUND)]);
    project.check(".").assert_finds(0, &[]);
}
