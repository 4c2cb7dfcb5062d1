//! One fault is reported once: what already has a finding never makes a rule FALSE.

use loadcheck_schema::Release;

use super::judging::broken;
use super::records::{Home, parse, rules_with_examples};
use crate::testing::file_of;

/// Each attribute of a record, and each value within its brackets.
fn parts(value: &str) -> impl Iterator<Item = &str> {
    let is_item = |part: &&str| !part.is_empty() && !part.starts_with("IFC") && value.contains('(');
    value.split(['(', ',', ')']).filter(is_item).chain([value])
}

#[test]
fn a_spoiled_value_in_a_right_example_breaks_no_rule() {
    for &(rule, Home { release, code, .. }) in rules_with_examples() {
        let right = rule.doc.right;
        for part in parse(right).flat_map(|line| line.values).flat_map(parts) {
            let start = part.as_ptr().addr() - right.as_ptr().addr();
            let spoiled = format!("{}IFCNOTHING({part}){}", &right[..start], &right[start + part.len()..]);
            assert_eq!(broken(release, code, &spoiled), [], "{code} on\n{spoiled}");
        }
    }
}

#[test]
fn a_broken_or_lost_record_in_a_right_example_breaks_no_rule() {
    for &(rule, Home { release, code, .. }) in rules_with_examples() {
        let whole = file_of(release, rule.doc.right);
        for line in rule.doc.right.lines() {
            let cut = &whole[..whole.find(line).unwrap()];
            for damaged in [&whole.replace(line, &line.replacen('(', "(=", 1)), cut] {
                assert_eq!(broken(release, code, damaged), [], "{code} on\n{damaged}");
            }
        }
    }
}

#[test]
fn a_missing_value_is_not_a_spoiled_one() {
    let tapered = |start| {
        format!("#1=IFCCIRCLEPROFILEDEF(.AREA.,$,$,1.);#2=IFCEXTRUDEDAREASOLIDTAPERED({start},$,#9,1.,#1);")
    };
    let code = "IfcExtrudedAreaSolidTapered.CorrectProfileAssignment";
    assert_eq!(["$", "#404"].map(|start| broken(Release::Ifc4, code, &tapered(start))), [vec![2], vec![]]);

    let action = |load| format!("#1=IFCSTRUCTURALPOINTACTION('guid',$,$,$,$,$,$,{load},.GLOBAL_COORDS.,$);");
    let code = "IfcStructuralPointAction.SuitableLoadType";
    assert_eq!(["$", "#404"].map(|load| broken(Release::Ifc4, code, &action(load))), [vec![1], vec![]]);
}

#[test]
fn a_known_gap_is_found_beside_an_unknown_vertex() {
    let records = "#1=IFCVERTEX();#2=IFCVERTEX();#3=IFCEDGE(#404,#1);#4=IFCEDGE(#2,#404);\
                   #5=IFCORIENTEDEDGE(*,*,#3,.T.);#6=IFCORIENTEDEDGE(*,*,#4,.T.);#7=IFCEDGELOOP((#5,#6));";
    assert_eq!(broken(Release::Ifc4, "IfcEdgeLoop.IsContinuous", records), [7]);
    assert_eq!(broken(Release::Ifc4, "IfcEdgeLoop.IsClosed", records), []);
}
