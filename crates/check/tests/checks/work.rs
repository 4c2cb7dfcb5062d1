//! Shapes of loading that invite quadratic work. Four times the records may take five times the steps.

use loadcheck_check::{check, identify};
use loadcheck_engine::Options;
use loadcheck_spf::Source;

use crate::canopy::{assign, canopy, group};

/// `records` is given the first of ten ids for each repeat. `ending` gets those of all repeats, as a list.
#[track_caller]
fn assert_linear(records: impl Fn(u64) -> String, ending: impl Fn(&str) -> String) {
    let steps = |count: u64| {
        let ids = || (1..=count).map(|number| 1000 + 10 * number);
        let list = Vec::from_iter(ids().map(|id| format!("#{id}"))).join(",");
        let source =
            Source::decode(canopy().with(&(ids().map(&records).collect::<String>() + &ending(&list))).0);
        let checked =
            check(&source, &Options { wants_overview: true, wants_edits: true, ..Options::default() });
        assert_eq!(checked.refusal, None);
        identify(checked.model.as_ref(), &checked.findings);
        checked.model.unwrap().work.steps()
    };
    let (few, many) = (steps(400), steps(1600));
    assert!((3 * few..5 * few).contains(&many), "{few} and {many} steps");
}

fn root(id: u64, entity: &str, rest: &str) -> String {
    format!("#{id}=IFC{entity}('2{id:021}',$,$,$,{rest});\n")
}

fn action_on_the_rafter(id: u64) -> String {
    root(id, "STRUCTURALLINEARACTION", "$,$,$,#42,.GLOBAL_COORDS.,$,$,*")
        + &root(id + 1, "RELCONNECTSSTRUCTURALACTIVITY", &format!("#21,#{id}"))
}

#[test]
fn a_chain_of_groups_with_an_action_each() {
    let link = |id| {
        group(id, "LOAD_GROUP", "$")
            + &action_on_the_rafter(id + 2)
            + &assign(id + 1, &format!("#{},#{}", id - 10, id + 2), id)
    };
    assert_linear(link, |_| group(1000, "LOAD_GROUP", "$"));
}

#[test]
fn a_ring_of_groups() {
    let link = |id| group(id, "LOAD_GROUP", "$") + &assign(id + 1, &format!("#{}", id - 10), id);
    assert_linear(link, |all| {
        group(1000, "LOAD_GROUP", "$") + &assign(1001, all.rsplit(',').next().unwrap(), 1000)
    });
}

#[test]
fn many_combinations_of_one_large_case() {
    let combination = |id| {
        action_on_the_rafter(id) + &group(id + 2, "LOAD_COMBINATION", "$") + &assign(id + 3, "#62", id + 2)
    };
    assert_linear(combination, |actions| assign(1000, actions, 62));
}

#[test]
fn many_wrappers_in_one_assignment() {
    assert_linear(
        |id| group(id, "LOAD_GROUP", "1.5") + &assign(id + 1, "#62", id),
        |all| assign(1000, all, 70),
    );
}

#[test]
fn one_wrapper_in_many_combinations() {
    let wrapper = |_: &str| group(1000, "LOAD_GROUP", "1.5") + &assign(1001, "#62", 1000);
    assert_linear(|id| group(id, "LOAD_COMBINATION", "$") + &assign(id + 1, "#1000", id), wrapper);
}

#[test]
fn loose_members_each_placed_relative_to_the_one_before() {
    let member = |id: u64| {
        root(id, "STRUCTURALCURVEMEMBER", &format!("$,#{},#22,.RIGID_JOINED_MEMBER.,#5", id + 1))
            + &format!("#{}=IFCLOCALPLACEMENT(#{},#1002);\n", id + 1, id - 9)
    };
    let start = "#1001=IFCLOCALPLACEMENT($,#1002);\n#1002=IFCAXIS2PLACEMENT3D(#1003,$,$);\n#1003=IFCCARTESIANPOINT((0.,0.,1.));\n";
    assert_linear(member, |all| start.to_owned() + &assign(1000, all, 10));
}

#[test]
fn a_set_that_lists_every_member_twice() {
    assert_linear(action_on_the_rafter, |all| assign(1000, &format!("{all},{all}"), 62));
}
