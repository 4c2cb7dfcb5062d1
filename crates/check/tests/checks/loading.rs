use crate::canopy::{assign, canopy, group};

#[test]
fn what_is_normal_is_never_flagged() {
    canopy().without(71).with(&assign(71, "#60", 70)).swap("1.5", "-1.5").gives(&[]);
    canopy().swap("Cladding", "Dead").gives(&[]);
    canopy().without(61).edit(63, "#40", "#40,#50").gives(&[]);
    canopy().edit(62, "$,$,$)", "$,$,(0.,0.,0.))").gives(&[]);
}

#[test]
fn loaded_by_names_the_top_and_all_of_it() {
    canopy().edit(10, "(#70)", "(#70,#60)").gives(&["load/not-top-level#10"]);
    canopy().edit(10, "(#70)", "(#70,#62)").without(72).gives(&["load/not-top-level#10"]);
    canopy().edit(10, "(#70)", "$").gives(&["load/not-loaded#10"]);
    let words = canopy().without(72).gives(&["load/unreached#62"]);
    assert!(words.starts_with(
        "load case 'Snow' is in no combination of model 'Canopy', so its 1 action is never analysed"
    ));
    canopy()
        .without(72)
        .with(&(group(80, "LOAD_COMBINATION", "$") + &assign(81, "#62", 80)))
        .gives(&["load/unreached#80"]);
}

#[test]
fn actions_are_grouped_and_attached() {
    canopy().without(63).gives(&["load/ungrouped-action#40", "load/empty#62"]);
    canopy().without(44).gives(&["load/unattached-action#40"]);
    canopy().edit(11, "#21", "#21,#30,#40").gives(&["load/wrong-group#10"]);
    let results =
        "#80=IFCSTRUCTURALRESULTGROUP('1Canopy000000000000080',$,$,$,$,.FIRST_ORDER_THEORY.,#70,.T.);";
    canopy().with(results).with(&assign(81, "#20", 80)).gives(&["load/wrong-group#80"]);
    canopy().edit(42, "-3.", "4.94E-324").gives(&["load/suspect-value#42"]);
}

#[test]
fn only_a_combination_and_its_cases_can_be_empty() {
    canopy().with(&group(80, "LOAD_COMBINATION", "$")).gives(&["load/empty#80"]);
    canopy().with(&group(80, "LOAD_GROUP", "0.")).gives(&[]);
    canopy().without(63).without(72).gives(&["load/ungrouped-action#40"]);
}

#[test]
fn an_empty_pattern_is_reported_unless_it_is_the_default_live_load() {
    let pattern = canopy()
        .edit(51, "#30", "#30,#40")
        .edit(63, "#40", "#80")
        .edit(62, "$,$,$)", "$,$,(0.,0.,0.))")
        .with(&group(80, "LOAD_GROUP", "$"));
    pattern.gives(&["load/empty#62"]);
    pattern.swap(".SNOW_S.", ".LIVE_LOAD_Q.").gives(&[]);
}

#[test]
fn a_double_count_is_reported_where_the_paths_meet() {
    canopy().edit(61, "#50", "#50,#30").gives(&["load/counted-twice#60"]);
    canopy().with(&assign(80, "#30", 50)).gives(&["load/counted-twice#50"]);
    canopy().edit(63, "#40", "#40,#30").gives(&["load/counted-twice#70"]);
    canopy().with(&assign(80, "#60", 70)).gives(&["load/counted-twice#70"]);
    canopy()
        .with(&(group(80, "LOAD_GROUP", "$") + &assign(81, "#30", 80) + &assign(82, "#30", 80)))
        .gives(&[]);
}

#[test]
fn a_zero_is_reported_only_where_it_switches_actions_off() {
    canopy().edit(50, "$,$)", "0.,$)").gives(&["load/zero-factor#50"]);
    canopy().edit(72, "1.5", "0.").gives(&["load/zero-factor#70"]);
    canopy().without(61).edit(63, "#40", "#40,#50").edit(60, "_G.,$", "_G.,0.").gives(&[]);
}

#[test]
fn self_weight_acts_once() {
    canopy().edit(62, "$,$,$)", "$,$,(0.,0.,-1.))").gives(&["load/self-weight-twice#70"]);
}

#[test]
fn self_weight_is_judged_in_world_coordinates() {
    let positive = || canopy().edit(60, "-1.", "1.");
    positive().gives(&["load/self-weight-upward#60"]);
    let flip = "#7=IFCLOCALPLACEMENT($,#8);#8=IFCAXIS2PLACEMENT3D(#2,#90,#91);#90=IFCDIRECTION((0.,0.,-1.));#91=IFCDIRECTION((1.,0.,0.));";
    positive().edit(4, "$", "#7").with(flip).gives(&[]);
    canopy().edit(4, "$", "#7").with(flip).gives(&["load/self-weight-upward#60"]);
    let on_its_side = flip.replace("0.,0.,-1.", "0.,-1.,0.");
    canopy().edit(4, "$", "#7").with(&on_its_side).edit(60, "0.,-1.", "-1.,0.").gives(&[]);
    canopy()
        .edit(4, "$", "#7")
        .with(&on_its_side)
        .edit(60, "0.,-1.", "1.,0.")
        .gives(&["load/self-weight-upward#60"]);
}

#[test]
fn a_cycle_is_reported_once_on_its_lowest_id() {
    let groups = [82, 80, 81].map(|id| group(id, "NOTDEFINED", "$")).concat();
    let ring = assign(83, "#81", 80) + &assign(84, "#82", 81) + &assign(85, "#80,#81", 82);
    canopy().with(&(groups + &ring)).gives(&["load/cycle#80"]);
}
