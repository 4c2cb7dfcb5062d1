//! Help for faults that the schema and its WHERE rules find in the loading: it mends them, and keeps the load.

use crate::canopy::{Text, canopy};

/// The help of the only finding.
#[track_caller]
fn help(text: &Text, finding: &str) -> String {
    text.gives(&[finding]).split_once('\n').unwrap().1.to_owned()
}

#[test]
fn only_an_item_that_passes_is_offered() {
    for (wrong, code) in [("*", "derived"), ("$", "missing"), ("'CONST'", "type")] {
        let help = help(&canopy().edit(30, ".CONST.", wrong), &format!("schema/attribute-{code}#30"));
        assert_eq!(help, "write .CONST., the only value that an IfcStructuralPlanarAction takes");
    }
    assert!(
        help(&canopy().edit(60, ".LOAD_CASE.", ".LOAD_GRUOP."), "schema/enum-value#60")
            .contains(".LOAD_CASE.")
    );
    let shapes = help(&canopy().edit(40, ".LINEAR.", "*"), "schema/attribute-derived#40");
    assert!(shapes.contains(".LINEAR.") && !shapes.contains("EQUIDISTANT"), "{shapes}");
}

#[test]
fn a_bare_stiffness_is_offered_only_what_its_select_takes() {
    let support = |value: &str| canopy().with(&format!("#90=IFCBOUNDARYNODECONDITION($,{value},$,$,$,$,$);"));
    for (bare, mended) in [
        ("0.", "IFCLINEARSTIFFNESSMEASURE(0.)"),
        ("500", "IFCLINEARSTIFFNESSMEASURE(500.)"),
        ("IFCREAL(2.5)", "IFCLINEARSTIFFNESSMEASURE(2.5)"),
        ("IFCSPRING(2.5)", "IFCLINEARSTIFFNESSMEASURE(2.5)"),
        (".F.", "IFCBOOLEAN(.F.)"),
        ("-1.", "IFCBOOLEAN(.T.)"),
    ] {
        let help = help(&support(bare), "schema/attribute-type#90");
        assert!(help.contains(mended) && !help.contains(" or ") && !help.contains("IFCREAL"), "{help}");
        support(mended).gives(&[]);
    }
}

#[test]
fn no_help_drops_a_load() {
    for (text, finding) in [
        (canopy().edit(31, "-0.4", "*"), "schema/attribute-derived#31"),
        (canopy().edit(10, "(#70)", "(#70,#99)"), "schema/dangling-reference#10"),
        (canopy().edit(60, "-1.)", "-1,5)"), "schema/aggregate-size#60"),
        (canopy().edit(60, "0.,0.,", "0.,"), "schema/aggregate-size#60"),
        (canopy().edit(60, "0.,0.,", "0.,$,"), "schema/attribute-type#60"),
        (canopy().edit(41, "(5.)", "(0.)"), "schema/aggregate-duplicate#41"),
        (
            canopy().with("#90=IFCSTRUCTURALPOINTCONNECTION('1Canopy000000000000090',$,$,$,$,$,$,$,$);"),
            "schema/inverse-count#90",
        ),
    ] {
        let help = help(&text, finding);
        assert!(!["remove", "or $", "leave"].iter().any(|words| help.contains(words)), "{help}");
    }
}

#[test]
fn a_distribution_is_kept() {
    let equidistant = canopy().edit(40, ".LINEAR.", ".EQUIDISTANT.");
    assert!(
        help(&equidistant, "IfcStructuralCurveAction.SuitablePredefinedType#40")
            .starts_with("write .LINEAR.,")
    );
    let sinus = canopy().edit(40, ".LINEAR.", ".SINUS.").edit(40, "#41", "#42");
    let uniform = sinus.clone().edit(40, "CURVEACTION", "LINEARACTION");
    let help = help(&uniform, "IfcStructuralLinearAction.ConstPredefinedType#40");
    assert!(help.starts_with("make it an IfcStructuralCurveAction") && !help.contains("CONST"), "{help}");
    sinus.gives(&[]);
}

#[test]
fn a_case_keeps_its_self_weight() {
    let findings = canopy().edit(60, ".LOAD_CASE.", ".NOTDEFINED.").findings();
    let finding = findings.iter().find(|finding| finding.code.ends_with("IsLoadCasePredefinedType")).unwrap();
    assert!(!finding.help.as_ref().unwrap().contains("IfcStructuralLoadGroup"));
}
