//! The jobs on bytes alone, as a caller without a file system runs them.

use std::path::Path;
use std::sync::Arc;

use loadcheck_diagnostics::Status;
use loadcheck_jobs::{Baseline, CONFIG_NAME, Check, Config, Disk, Input, Run, Settings, report_settings};
use loadcheck_report::Format;

use crate::support::{FAULT, FAULTY, Project, WARNED};

const MODELS: [(&str, &str); 2] = [("a.ifc", FAULTY), ("b.ifc", WARNED)];

fn report(format: Format, config: Option<&str>, baseline: Option<&Baseline>) -> (Run, String) {
    let parse = |text: &str| Config::parse(text.as_bytes(), Path::new(CONFIG_NAME), "".into()).unwrap();
    let config = config.map(parse).map(Arc::new);
    let inputs = MODELS.map(|(name, text)| Input { config: config.clone(), ..Input::new(name, text.into()) });
    let (settings, form, mut out) = (Settings::default(), report_settings(format), Vec::new());
    let check = Check { baseline, ..Check::new(&settings, &form) };
    let run = check.report(inputs, "ifc-loadcheck a.ifc b.ifc --fix-to mended", &mut out).unwrap();
    (run, String::from_utf8(out).unwrap())
}

#[test]
fn a_report_under_a_configuration_is_that_of_the_command() {
    let config = format!("[[overrides]]\npaths = ['a.ifc']\nseverity = {{ '{FAULT}' = 'warning' }}");
    let project = Project::with(&[MODELS[0], MODELS[1], (CONFIG_NAME, &config)]);
    for (format, name) in
        [(Format::Text, "text"), (Format::Json, "json"), (Format::Sarif, "sarif"), (Format::Html, "html")]
    {
        let (run, text) = report(format, Some(&config), None);
        assert!(text == project.run(&format!("a.ifc b.ifc --format {name}")).stdout, "{name}");
        assert_eq!(run.status, Status::Passed);
    }
    assert_eq!(report(Format::Json, None, None).0.status, Status::Failed);
}

#[test]
fn a_baseline_is_that_of_the_command() {
    let (project, mut recording, mut known) =
        (Project::with(&MODELS), Baseline::new(Disk::NONE), Baseline::new(Disk::NONE));
    assert_eq!(report(Format::Json, None, Some(&known)).0.status, Status::Failed);
    project.run(". --write-baseline known");
    recording.record("".into());
    assert_eq!(report(Format::Json, None, Some(&recording)).0.new_baseline, Some(project.read("known")));
    known.read(project.read("known").as_bytes(), Path::new("known"), "".into()).unwrap();
    assert_eq!(report(Format::Json, None, Some(&known)).1, project.check(". --baseline known").stdout);
}

#[test]
fn a_run_without_a_model_does_not_pass() {
    let (settings, form) = (Settings::default(), report_settings(Format::Json));
    assert!(Check::new(&settings, &form).report([], "", &mut Vec::new()).is_err());
}
