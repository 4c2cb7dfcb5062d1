use loadcheck_check::{CATALOG, check, selector};
use loadcheck_engine::{Options, Selection};
use loadcheck_spf::Source;

use crate::canopy::{Text, canopy, codes, without_unweighed};

fn selected(text: &Text, select: &[&str], ignore: &[&str]) -> Vec<String> {
    let parse = |texts: &[&str]| texts.iter().map(|text| selector(text).unwrap()).collect();
    let options = Options {
        selection: Selection { select: parse(select), ignore: parse(ignore), ..Selection::default() },
        ..Options::default()
    };
    codes(&without_unweighed(check(&Source::decode(text.0.clone()), &options).findings))
}

#[test]
fn structural_takes_structural_entities_and_relationships_that_name_one() {
    let text = canopy().edit(1, "1Canopy", "").edit(11, "1Canopy", "").edit(20, "1Canopy", "").without(44);
    let structural = ["load/unattached-action#40", "schema/global-id#11", "schema/global-id#20"];
    assert_eq!(selected(&text, &["structural"], &[]), structural);
    assert_eq!(selected(&text, &[], &["structural"]), ["schema/global-id#1"]);
    assert_eq!(selected(&text, &["structural"], &["schema"]), structural[..1]);
}

#[test]
fn leaving_out_a_fault_does_not_bring_back_its_cascade() {
    assert_eq!(selected(&canopy().edit(30, "#31", "#5"), &["where"], &[]), [""; 0]);
}

#[test]
fn a_file_that_was_not_read_whole_keeps_that_finding() {
    assert_eq!(
        selected(&canopy().swap("END-ISO-10303-21;", ""), &["load"], &["syntax"]),
        ["syntax/truncated"]
    );
    assert_eq!(selected(&canopy().edit(5, "0.,", ","), &["load"], &[]), ["syntax/unexpected#5"]);
    assert_eq!(selected(&canopy().edit(5, "0.,", "NaN,"), &["load"], &[]), [""; 0]);
}

#[test]
fn each_form_takes_its_codes_and_no_others() {
    let takes = |text, code| {
        Selection { select: vec![selector(text).unwrap()], ..Selection::default() }
            .lists(CATALOG.entry(code).unwrap())
    };
    let code = "IfcStructuralLoadGroup.IP4";
    for text in [code, "ifcstructuralloadgroup.*", "IP4", "proposition"] {
        assert!(takes(text, code) && !takes(text, "load/cycle"), "{text}");
    }
    assert!(takes("load/*", "load/cycle"));
}

#[test]
fn a_slip_gets_a_suggestion() {
    for (text, meant) in
        [("load/cylce", "'load/cycle'"), ("structral", "'structural'"), ("dangling", "'schema/dang")]
    {
        assert!(selector(text).unwrap_err().to_string().contains(meant), "{text}");
    }
    assert!(selector("nothing/*").is_err() && selector("[").is_err() && selector("").is_err());
}
