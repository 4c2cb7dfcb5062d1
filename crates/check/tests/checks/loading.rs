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
    canopy()
        .with(results)
        .with(&assign(81, "#20", 80))
        .gives(&["load/wrong-group#80", "load/orphan-result#80"]);
    canopy().edit(42, "-3.", "4.94E-324").gives(&["load/suspect-value#42"]);
}

#[test]
fn only_a_combination_and_its_cases_can_be_empty() {
    canopy().with(&group(80, "LOAD_COMBINATION", "$")).gives(&["load/empty#80"]);
    canopy().with(&group(80, "LOAD_GROUP", "0.")).gives(&[]);
    canopy().without(63).without(72).gives(&["load/ungrouped-action#40"]);
}

#[test]
fn an_empty_pattern_is_reported_whatever_its_source() {
    let pattern = canopy()
        .edit(51, "#30", "#30,#40")
        .edit(63, "#40", "#80")
        .edit(62, "$,$,$)", "$,$,(0.,0.,0.))")
        .with(&group(80, "LOAD_GROUP", "$"));
    pattern.gives(&["load/empty#62"]);
    pattern.swap(".SNOW_S.", ".LIVE_LOAD_Q.").gives(&["load/empty#62"]);
}

#[test]
fn a_double_count_is_reported_where_the_paths_meet() {
    canopy().edit(61, "#50", "#50,#30").gives(&["load/counted-twice#60"]);
    canopy().with(&assign(80, "#30", 50)).gives(&["load/counted-twice#50"]);
    canopy().edit(63, "#40", "#40,#30").gives(&["load/counted-twice#70"]);
    canopy().with(&assign(80, "#60", 70)).gives(&["load/counted-twice#70"]);
    canopy()
        .with(&(group(80, "LOAD_GROUP", "$") + &assign(81, "#30", 80) + &assign(82, "#30", 80)))
        .gives(&["load/unreached#80"]);
}

#[test]
fn a_zero_is_reported_only_where_it_switches_actions_off() {
    canopy().edit(50, "$,$)", "0.,$)").gives(&["load/zero-factor#50"]);
    canopy().edit(72, "1.5", "0.").gives(&["load/zero-factor#70"]);
    canopy().without(61).edit(63, "#40", "#40,#50").edit(60, "_G.,$", "_G.,0.").gives(&[]);
    canopy().without(61).edit(63, "#40", "#40,#50").edit(71, "1.25", "0.").gives(&["load/zero-factor#70"]);
}

#[test]
fn self_weight_acts_once() {
    canopy().edit(62, "$,$,$)", "$,$,(0.,0.,-1.))").gives(&["load/self-weight-twice#70"]);
    canopy().edit(62, "$,$,$)", "$,$,(0.2,0.,-1.))").gives(&["load/self-weight-twice#70"]);
    canopy().edit(62, "$,$,$)", "$,$,(0.1,0.,0.))").gives(&[]);
    canopy().edit(62, "$,$,$)", "$,$,(0.,0.,-1.))").edit(72, "1.5", "-0.5").gives(&[]);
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

#[test]
fn load_that_reaches_no_analysis_is_reported() {
    canopy().without(61).gives(&["load/unreached#50"]);
    canopy().without(10).without(11).gives(&["load/no-model#60"]);
    canopy().edit(11, "#20,", "").gives(&["load/outside-model#20"]);
    canopy().edit(10, "(#70)", "(#70,#50)").without(61).gives(&["load/not-top-level#10"]);
}

#[test]
fn a_part_of_a_loaded_model_needs_no_loading_of_its_own() {
    let part = canopy()
        .edit(11, "#10", "#80")
        .with("#80=IFCSTRUCTURALANALYSISMODEL('1Canopy000000000000080',$,$,$,$,.LOADING_3D.,$,$,$,#4);");
    part.gives(&["load/not-loaded#80"]);
    part.with("#81=IFCRELAGGREGATES('1Canopy000000000000081',$,$,$,#10,(#80));").gives(&[]);
}

#[test]
fn a_number_beyond_a_double_is_suspect_wherever_it_stands() {
    canopy().edit(42, "-3.", "-3.E400").gives(&["load/suspect-value#42"]);
    canopy().edit(42, "-3.", "-3.E-400").gives(&["load/suspect-value#42"]);
    canopy().edit(72, "1.5", "1.E999").gives(&["load/suspect-value#72"]);
    canopy().edit(50, "$,$)", "1.E-310,$)").gives(&["load/suspect-value#50"]);
    canopy().edit(60, "-1.", "-1.E999").gives(&["load/suspect-value#60"]);
}

#[test]
fn help_for_a_wrapper_names_the_whole_factor_and_no_exporter() {
    let wrapped =
        canopy().edit(72, "#62", "#80").with(&(group(80, "LOAD_GROUP", "0.6") + &assign(81, "#62", 80)));
    let findings = wrapped.findings();
    assert_eq!(findings.len(), 2);
    for help in findings.iter().map(|finding| finding.help.as_deref().unwrap()) {
        assert!(help.contains("the Factor 0.9 (1.5 × 0.6)") && !help.contains("RFEM"), "{help}");
    }
    let followed = canopy().edit(72, "1.5", "0.9");
    followed.gives(&[]);
    assert!((followed.first_row()[1].factor.unwrap() - wrapped.first_row()[1].factor.unwrap()).abs() < 1e-12);
}

#[test]
fn help_for_own_placements_names_none_of_them() {
    let findings = canopy()
        .edit(10, "#4)", "$)")
        .edit(21, "#4", "#80")
        .with("#80=IFCLOCALPLACEMENT($,#81);\n#81=IFCAXIS2PLACEMENT3D(#27,$,$);")
        .findings();
    assert_eq!(findings.len(), 2);
    for help in findings.iter().map(|finding| finding.help.as_deref().unwrap()) {
        assert!(help.starts_with("convert the coordinates") && !help.contains('#'), "{help}");
    }
}

#[test]
fn help_for_a_double_count_keeps_the_sum() {
    assert!(
        canopy().with(&assign(80, "#60", 70)).gives(&["load/counted-twice#70"]).contains("the Factor 2.25")
    );
}
