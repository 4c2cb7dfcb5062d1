use loadcheck_check::check;
use loadcheck_engine::Options;
use loadcheck_spf::Source;

use crate::canopy::{assign, canopy, codes, group, without_unweighed};

#[test]
fn the_where_rules_of_the_loading_are_inherited_and_named_by_release() {
    canopy().edit(62, ".SNOW_S.", ".USERDEFINED.").gives(&["IfcStructuralLoadGroup.HasObjectType#62"]);
    canopy().edit(62, ".SNOW_S.", ".USERDEFINED.").edit(62, "'Snow',$,$", "'Snow',$,'Drift'").gives(&[]);
    canopy()
        .edit(62, ".LOAD_CASE.", ".NOTDEFINED.")
        .gives(&["IfcStructuralLoadCase.IsLoadCasePredefinedType#62"]);
    let model = canopy().swap(".LOADING_3D.", ".USERDEFINED.");
    model.gives(&["IfcStructuralAnalysisModel.HasObjectType#10"]);
    model.swap("'IFC4'", "'IFC4X3_ADD2'").gives(&["IfcStructuralAnalysisModel.CorrectPredefinedType#10"]);
    canopy()
        .edit(30, ".GLOBAL_COORDS.,$,$", ".LOCAL_COORDS.,$,.PROJECTED_LENGTH.")
        .gives(&["IfcStructuralSurfaceAction.ProjectedIsGlobal#30"]);
}

#[test]
fn an_unsuitable_load_silences_the_propositions_of_its_action() {
    canopy().edit(30, "#31", "#41").gives(&["IfcStructuralPlanarAction.SuitableLoadType#30"]);
    canopy().edit(30, "#31", "#42").gives(&["IfcStructuralPlanarAction.SuitableLoadType#30"]);
    canopy().edit(31, "PLANARFORCE", "TEMPERATURE").gives(&[]);
    canopy().edit(30, ".CONST.", ".NOTDEFINED.").gives(&["IfcStructuralPlanarAction.ConstPredefinedType#30"]);
}

#[test]
fn each_wrong_member_is_a_finding_on_its_group() {
    canopy().edit(51, "#30", "#30,#20,#21").gives(&["IfcStructuralLoadGroup.IP1#50"; 2]);
    let plain_case = canopy().edit(62, "LOADCASE", "LOADGROUP").edit(62, "$,$,$)", "$,$)");
    plain_case.gives(&["IfcStructuralLoadGroup.IP2#62", "IfcStructuralLoadGroup.IP4#70"]);
    canopy().without(71).edit(63, "#40", "#40,#60").gives(&["IfcStructuralLoadGroup.IP3#62"]);
    canopy().without(61).edit(71, "#60", "#60,#50").gives(&["IfcStructuralLoadGroup.IP4#70"]);
}

#[test]
fn a_wrong_member_points_at_the_group_the_relationship_and_the_member() {
    let findings = canopy().without(61).edit(71, "#60", "#60,#50").findings();
    let related: Vec<_> = findings[0].related.iter().map(|label| label.entity.unwrap()).collect();
    assert_eq!(related, [71, 70, 50]);
}

#[test]
fn a_wrapper_group_gets_the_remedy() {
    let wrapped = canopy()
        .edit(72, "#62", "#80")
        .with(&(group(80, "LOAD_GROUP", "0.899999976158142") + &assign(81, "#62", 80)));
    let words = wrapped.gives(&["IfcStructuralLoadGroup.IP1#80", "IfcStructuralLoadGroup.IP4#70"]);
    assert!(words.contains("by an IfcRelAssignsToGroupByFactor with the Factor 1.35 (1.5 × 0.9)"));
}

#[test]
fn items_share_the_placement_or_have_none() {
    let elsewhere = canopy().edit(20, "#4", "#7").with("#7=IFCLOCALPLACEMENT($,#3);");
    elsewhere.gives(&["IfcStructuralAnalysisModel.IP2#20"]);
    elsewhere.edit(10, "#4", "$").gives(&["IfcStructuralAnalysisModel.IP1#10", "IfcStructuralItem.IP1#10"]);
    canopy().edit(20, "#4", "$").gives(&[]);
}

#[test]
fn a_distribution_needs_its_values_and_locations() {
    canopy().edit(40, "#41", "#42").gives(&["IfcStructuralCurveAction.IP2#40"]);
    canopy().edit(40, ".LINEAR.", ".PARABOLA.").gives(&["IfcStructuralCurveAction.IP1#40"]);
    for locations in ["((5.),(0.))", "$", "((0.,0.),(5.,0.))"] {
        canopy().edit(41, "((0.),(5.))", locations).gives(&["IfcStructuralCurveAction.IP5#40"]);
    }
    canopy()
        .edit(43, "LINEARFORCE($,0.,0.,-1.,", "TEMPERATURE($,")
        .gives(&["IfcStructuralLoadConfiguration.IP1#41"]);
    let point_loads = canopy().edit(42, "LINEAR", "SINGLE").edit(43, "LINEAR", "SINGLE");
    point_loads.gives(&["IfcStructuralCurveAction.IP6#40"]);
    point_loads.edit(40, ".LINEAR.", ".DISCRETE.").gives(&[]);
}

#[test]
fn locations_and_axes_are_held_against_straight_edges_only() {
    canopy().edit(41, "(5.)", "(5.0004)").gives(&[]);
    canopy().edit(41, "(0.)", "(-1.)").gives(&["IfcStructuralLoadConfiguration.IP2#40"]);
    let faulty = canopy().edit(41, "(5.)", "(5.1)").edit(5, "0.,0.,1.", "-0.6,-0.8,0.");
    faulty.gives(&["IfcStructuralLoadConfiguration.IP2#40", "IfcStructuralCurveMember.IP1#21"]);
    faulty
        .edit(24, "IFCEDGE(#25,#26", "IFCEDGECURVE(#25,#26,#28,.T.")
        .with("#28=IFCCIRCLE(#3,5.);")
        .gives(&[]);
}

#[test]
fn the_bridge_view_trades_one_warning_for_its_own_errors() {
    let in_view = |text: String| {
        codes(&without_unweighed(
            check(&Source::decode(text), &Options { bridge_view: true, ..Options::default() }).findings,
        ))
    };
    assert_eq!(
        in_view(canopy().edit(10, "$,.LOADING_3D.,$", "'Deck',.LOADING_3D.,#3").0),
        ["view/out-of-scope#10"; 3]
    );
    assert_eq!(in_view(canopy().edit(10, "#4", "$").0), [""; 0]);
}
