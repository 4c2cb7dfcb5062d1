//! The public library.

use ifc_loadcheck::{Checker, Severity, Status};

use crate::support::*;

#[test]
fn the_library_agrees_with_the_command() {
    let expected = &Project::with(&[("a.ifc", FAULTY)]).check("a.ifc").findings()[0];
    let reports = Checker::new().check_bytes(zipped(&[("a.ifc", FAULTY), ("b.ifc", SOUND)]));
    let verdicts: Vec<_> =
        reports.iter().map(|report| (report.member(), report.schema(), report.status())).collect();
    assert_eq!(
        verdicts,
        [(Some("a.ifc"), Some("IFC4"), Status::Failed), (Some("b.ifc"), Some("IFC4"), Status::Passed)]
    );

    let [finding] = reports[0].findings() else { panic!("{reports:?}") };
    assert_eq!(
        (finding.code(), finding.category(), finding.severity()),
        (FAULT, "proposition", Severity::Error)
    );
    let texts = [Some(finding.message()), finding.help(), finding.global_id()];
    assert_eq!(texts, ["message", "help", "global_id"].map(|key| expected[key].as_str()));
    let numbers = [finding.entity(), finding.line(), finding.column()];
    assert_eq!(numbers, ["entity", "line", "column"].map(|key| expected[key].as_u64()));
}

#[test]
fn settings_are_applied_or_refused() {
    let checker = Checker::new().ignore("IP4").and_then(|checker| checker.schema("IFC4X1")).unwrap();
    let report = &checker.check_bytes(FAULTY)[0];
    assert_eq!((report.schema(), report.status()), (Some("IFC4X1"), Status::Passed));
    assert_eq!(checker.check_path("absent.ifc")[0].status(), Status::Unchecked);
    assert!(Checker::new().select("nonsense").is_err() && Checker::new().schema("IFC9").is_err());
}

#[test]
fn the_library_compares_as_the_command_does() {
    let exported = std::fs::read_to_string(repository().join("examples/frame-exported.ifc")).unwrap();
    let project = Project::with(&[("old", SOUND), ("new", &exported)]);
    let comparison = Checker::new().compare_bytes(SOUND, &*exported).unwrap();
    assert_eq!(comparison.to_string(), project.run("--compare old new").stdout);
    let expected = project.check("--compare old new").json();
    let keys =
        |entry| ["kind", "name", "message"].map(|key| serde_json::Value::get(entry, key).unwrap().as_str());
    let found = comparison.differences().iter().map(|it| [Some(it.kind()), it.name(), Some(it.message())]);
    assert_eq!(Vec::from_iter(found), Vec::from_iter(items(&expected["differences"]).iter().map(keys)));
    assert!(comparison.status() == Status::Failed && !comparison.differences().is_empty());

    let status = |checker: Checker, old: &str, new: &str| checker.compare_bytes(old, new).unwrap().status();
    assert_eq!(status(Checker::new(), &project.check("old --loads").stdout, SOUND), Status::Passed);
    assert_eq!(status(Checker::new(), SOUND, &SOUND[..SOUND.len() - 30]), Status::Unchecked);
    let heavier = SOUND.replacen(",1.35)", ",1.36)", 1);
    assert_eq!(status(Checker::new(), SOUND, &heavier), Status::Failed);
    assert_eq!(status(Checker::new().tolerance(2.0).unwrap(), SOUND, &heavier), Status::Passed);
    let absent = Checker::new().compare_paths(project.path("old"), project.path("absent")).unwrap();
    assert_eq!(absent.status(), Status::Unchecked);
    assert!(
        Checker::new().compare_bytes("{}", SOUND).is_err() && Checker::new().tolerance(f64::NAN).is_err()
    );
}
