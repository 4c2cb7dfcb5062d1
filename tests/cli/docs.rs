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

/// The names in one folder of the repository, each after that folder.
fn files_in(folder: &str) -> impl Iterator<Item = String> {
    let entries = fs::read_dir(repository().join(folder)).unwrap();
    entries.map(move |entry| format!("{folder}/{}", entry.unwrap().file_name().display()))
}

fn pages() -> impl Iterator<Item = String> {
    files_in("docs").filter(|name| name.ends_with(".md")).chain(["README.md".to_owned()])
}

/// Whether `shown` is all of `output`, where a line `...` stands for any lines that are left out.
fn shows(shown: &[&str], output: &[&str]) -> bool {
    match shown {
        [] => output.is_empty(),
        ["...", rest @ ..] => (0..=output.len()).any(|skipped| shows(rest, &output[skipped..])),
        [line, rest @ ..] => output.first() == Some(line) && shows(rest, &output[1..]),
    }
}

/// The inside of a `console` block, with the real output in place of any that is out of date.
fn rerun(block: &str, project: &Project) -> String {
    const PROMPT: &str = "\n$ ifc-loadcheck ";
    assert!(block.starts_with(PROMPT), "a console block starts with a command of ours:{block}");
    let mut current = String::new();
    for session in block.strip_suffix('\n').unwrap().split(PROMPT).skip(1) {
        let (arguments, shown) = session.split_once('\n').unwrap_or((session, ""));
        let run = project.run(arguments);
        assert!(run.exit < 2, "{arguments}: {run:?}");
        let output = run.stdout.replace("examples\\", "examples/");
        let [shown, output] = [shown, &output].map(|text| text.trim_end().lines().collect::<Vec<_>>());
        current += PROMPT;
        current += &match shows(&shown, &output) {
            true => session.to_owned(),
            false => format!("{arguments}\n{}", output.join("\n")),
        };
    }
    current + "\n"
}

/// The anchor that GitHub gives a heading.
fn anchor(heading: &str) -> String {
    let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
    words.replace(|character: char| !character.is_alphanumeric() && !"-_".contains(character), "")
}

#[test]
fn the_rule_reference_is_current() {
    assert_current("docs/rules.md", &loadcheck_report::reference::page(loadcheck_check::CATALOG.entries()));
}

/// The commands of one page run in order, beside a copy of the examples.
#[test]
fn every_console_block_is_real_output() {
    for page in pages() {
        let project = Project::with(&[]);
        files_in("examples").for_each(|example| project.write(&example, read(&example)));
        let current = |part: &str| match part.strip_prefix("console") {
            Some(block) => format!("console{}", rerun(block, &project)),
            None => part.to_owned(),
        };
        assert_current(&page, &read(&page).split("```").map(current).collect::<Vec<_>>().join("```"));
    }
}

#[test]
fn an_excerpt_marks_what_it_leaves_out() {
    let output = ["a", "b", "c"];
    assert!(shows(&["a", "...", "c"], &output) && shows(&["...", "b", "..."], &output));
    assert!(!shows(&["a", "c"], &output) && !shows(&["a", "b"], &output) && !shows(&["...", "d"], &output));
}

#[test]
fn every_link_leads_somewhere() {
    for page in pages() {
        let (text, path) = (read(&page), repository().join(&page));
        let links = text.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0));
        for link in links.filter(|link| !link.starts_with("https://")) {
            let (file, section) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.parent().unwrap().join(file) };
            let is_section = |line: &str| line.starts_with('#') && anchor(line) == section;
            let has_section = || fs::read_to_string(&target).unwrap().lines().any(is_section);
            assert!(target.exists() && (section.is_empty() || has_section()), "{page}: {link}");
        }
    }
}

#[test]
fn the_readme_lists_every_page() {
    let readme = read("README.md");
    let unlisted = pages().filter(|page| page != "README.md" && !readme.contains(&format!("]({page}) |")));
    assert_eq!(unlisted.collect::<Vec<_>>(), [""; 0]);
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
    let example = page.split("```").find_map(|part| part.strip_prefix("toml\n")).unwrap();
    let project = Project::with(&[("ifc-loadcheck.toml", example), ("a.ifc", SOUND)]);
    project.check(".").assert_finds(0, &[]);
}
