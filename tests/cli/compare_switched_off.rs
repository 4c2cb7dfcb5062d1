//! `--compare`: groups whose Coefficient is 0.

use crate::compare::{assert_differs, differences, pair, without};
use crate::support::*;

const SNOW: [&str; 3] = ["actions Snow", "actions ULS 1", "actions ULS 2"];

/// With the Coefficient 0 on every group.
fn off(model: &str) -> String {
    model.replace(".,1.,$", ".,0.,$").replace(",1.,'ULS'", ",0.,'ULS'")
}

#[test]
fn a_coefficient_of_zero_on_both_sides_hides_no_change() {
    let report = assert_differs(&off(SOUND), &off(SOUND), &[]);
    assert!(report.contains("Compared with the Coefficient 0 taken as 1: 'Dead', 'Snow'"), "{report}");
    let report = assert_differs(&off(SOUND), &off(&SOUND.replace("-3.6", "-36.")), &SNOW);
    let words = "were 28.8 kN downward, and are now 288 kN downward (with the Coefficient 0 taken as 1)";
    assert!(report.contains(words), "{report}");
    assert_differs(&off(SOUND), &off(&without(SOUND, &["#84", "#85", "#113"])), &SNOW);
    let report = assert_differs(
        &off(SOUND),
        &off(&SOUND.replace("#130,0.9", "#130,0.6")),
        &["factor ULS 1", "actions ULS 1"],
    );
    assert!(report.contains("takes 0.6 × 'Wind' instead of 0.9 (with the"), "{report}");
    let emptied = off(&without(SOUND, &["#81", "#82", "#101"]));
    assert_differs(&off(SOUND), &emptied, &["actions Dead", "actions ULS 1", "actions ULS 2"]);
}

#[test]
fn nor_does_it_hide_what_cannot_be_weighed() {
    let local =
        off(&SOUND.replace("#80,.GLOBAL_COORDS.", "#80,.LOCAL_COORDS.").replace("MEMBER.,#13", "MEMBER.,$"));
    assert_differs(&local, &local, &[]);
    let expected = ["not-weighed Dead", "not-weighed ULS 1", "not-weighed ULS 2"];
    assert_differs(&local, &local.replace("-2.4", "-2."), &expected);
}

#[test]
fn a_coefficient_of_zero_on_one_side_is_a_loss() {
    let new = SOUND.replace(".SNOW_S.,1.", ".SNOW_S.,0.");
    let report = assert_differs(SOUND, &new, &SNOW);
    assert!(report.contains("has lost its actions") && !report.contains("taken as 1"), "{report}");
    let renamed = new.replace("'Snow'", "'Schnee'").replace("059H8", "159H8");
    let (exit, found) = differences(&pair(SOUND, &renamed), "old.ifc new.ifc");
    assert!(exit == 1 && found.contains(&"gone Snow".to_owned()), "{found:?}");
    assert_differs(&new, &renamed, &[]);
}

#[test]
fn a_group_that_holds_nothing_is_no_loading_in_saved_loads_either() {
    let ids =
        ["#81", "#82", "#84", "#85", "#87", "#88", "#101", "#110", "#111", "#112", "#113", "#114", "#115"];
    let combinations = ["#130", "#131", "#132", "#133", "#140", "#141", "#142", "#143"];
    let hollow = without(&without(SOUND, &ids), &combinations).replace("(#130,#140)", "$");
    let report = assert_differs(&hollow, &hollow, &[]);
    assert!(report.contains("Neither side has any loading"), "{report}");
}
