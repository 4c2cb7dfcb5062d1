//! `--compare`: what neither side can weigh is the same only if it is drawn alike.

use crate::compare::{assert_differs, pair};

const SLAB: &str = include_str!("../fixtures/loaded-slab.ifc");

#[test]
fn a_slab_without_a_density_that_changes_its_shape_changes_the_self_weight() {
    let old = SLAB.replace(".LIVE_LOAD_Q.,1.,$,$", ".LIVE_LOAD_Q.,1.,$,(0.,0.,1.)").replace("0.005", "0.");
    let report = assert_differs(&old, &old, &[]);
    assert!(report.contains("stated alike on both sides: 'Live' and 'Crowd'"), "{report}");
    let report =
        assert_differs(&old, &old.replace("(#48,#49)", "(#48)"), &["not-weighed Live", "not-weighed Crowd"]);
    assert!(!report.contains("stated alike on both"), "{report}");
}

#[test]
fn a_load_without_axes_on_a_bar_that_is_drawn_the_other_way_is_not_alike() {
    let old = SLAB
        .replace("MEMBER.,#15)", "MEMBER.,#14)")
        .replace("#65,.GLOBAL_COORDS.", "#63,.LOCAL_COORDS.")
        .replace(".LINEAR.", ".CONST.")
        .replace("($,1.,0.,0.,", "($,0.,1.,0.,");
    let report = assert_differs(&old, &old, &[]);
    assert!(report.contains("stated alike on both sides: 'Wind' and 'Storm'"), "{report}");
    assert_differs(
        &old,
        &old.replace("IFCEDGE(#21,#30)", "IFCEDGE(#30,#21)"),
        &["not-weighed Wind", "not-weighed Storm"],
    );
}

#[test]
fn saved_loads_on_the_new_side_are_told_to_come_first() {
    let project = pair(SLAB, SLAB);
    project.run("--loads --format json old.ifc -o old.json");
    let run = project.run("--compare new.ifc old.json");
    assert!(run.exit == 2 && run.stdout.contains("can only be the old side"), "{run:?}");
}
