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
