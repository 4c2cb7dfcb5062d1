//! `--compare`: supports, hinges, members, sections, materials and LoadedBy.

use crate::compare::{pair, without};
use crate::support::*;

const SLAB: &str = include_str!("../fixtures/loaded-slab.ifc");
const TURNED_BAR: &str = include_str!("../fixtures/bar-ifc2x3.ifc");
const RAFTER_ENDS: [&str; 2] = ["#57,#29,$,$,$,$", "#57,#34,$,$,$,$"];

/// Without self weight, so that no change of the structure changes a load.
fn frame() -> String {
    SOUND.replace("(0.,0.,-1.)", "$")
}

/// `1` is rigid, `0` is free, and any other digit is a spring of that many units.
fn condition(holds: &str) -> String {
    let stiffness = holds.chars().enumerate().map(|(place, digit)| match digit {
        '1' => "IFCBOOLEAN(.T.)".to_owned(),
        '0' => "IFCBOOLEAN(.F.)".to_owned(),
        _ => format!("IFC{}STIFFNESSMEASURE({digit}.)", if place < 3 { "LINEAR" } else { "ROTATIONAL" }),
    });
    format!("#300=IFCBOUNDARYNODECONDITION($,{});", Vec::from_iter(stiffness).join(","))
}

fn footed(holds: &str) -> String {
    with_records(
        &frame().replace("#23,#40,$", "#23,#300,$").replace("#38,#40,$", "#38,#300,$"),
        &condition(holds),
    )
}

fn hinged(end: usize, holds: &str) -> String {
    with_records(
        &frame().replace(RAFTER_ENDS[end], &RAFTER_ENDS[end].replacen('$', "#300", 1)),
        &condition(holds),
    )
}

fn with_rafter(profile: &str) -> String {
    with_records(&without(&frame(), &["#168"]), &format!("#168=IFC{profile};"))
}

/// Holds both against a model and against its saved loads. `expected` has the kind and the start of the message of each.
#[track_caller]
fn assert_warns(old: &str, new: &str, expected: &[&str]) -> String {
    let project = pair(old, new);
    project.run("--loads --format json old.ifc -o old.json");
    for old in ["old.ifc", "old.json"] {
        let run = project.check(&format!("--compare {old} new.ifc"));
        let report = run.json();
        let found = items(&report["structure"])
            .iter()
            .map(|it| format!("{}: {}", text(&it["kind"]), text(&it["message"])));
        let found: Vec<_> = found.collect();
        assert!(
            found.len() == expected.len() && found.iter().zip(expected).all(|(a, b)| a.starts_with(b)),
            "{old}: {found:#?}"
        );
        assert_eq!(run.exit, 0, "{run:?}");
    }
    let run = project.run("--compare old.ifc new.ifc --deny-warnings");
    assert_eq!(run.exit, i32::from(!expected.is_empty()), "{run:?}");
    run.stdout
}

#[test]
fn supports_are_compared_by_what_they_hold() {
    let report =
        assert_warns(&footed("111000"), &frame(), &["support: 2 supports are now fixed instead of pinned"]);
    assert!(report.contains("node 'Right base' at (8, 0, 0) m"), "{report}");
    assert!(report.ends_with("The loads are the same, but the structure has 2 differences\n"), "{report}");
    assert_warns(&frame(), &frame().replace("#38,#40,$", "#38,$,$"), &["support: 1 support is gone"]);
    assert_warns(&footed("011111"), &footed("101111"), &["support: 2 supports hold other directions"]);
    for (old, new) in [("111111", "115111"), ("115111", "116111"), ("251111", "521111")] {
        assert_warns(&footed(old), &footed(new), &["support: 2 supports have another stiffness"]);
    }
    let in_newtons =
        footed("115111").replace("MEASURE(5.)", "MEASURE(5000.)").replace("(#4,#5,#6)", "(#4,#5,#6,#301)");
    let unit = "#301=IFCDERIVEDUNIT((#302,#8),.LINEARSTIFFNESSUNIT.,$);#302=IFCDERIVEDUNITELEMENT(#303,1);#303=IFCSIUNIT(*,.FORCEUNIT.,$,.NEWTON.);";
    assert_warns(&footed("115111"), &with_records(&in_newtons, unit), &[]);
}

#[test]
fn hinges_belong_to_the_end_of_a_member() {
    let report = assert_warns(&hinged(0, "111101"), &frame(), &["hinge: 1 hinge is gone"]);
    assert!(report.contains("member 'Rafter' at (0, 0, 4) m: was free to turn about y"), "{report}");
    assert_warns(
        &hinged(0, "111101"),
        &hinged(1, "111101"),
        &["hinge: 1 hinge is gone", "hinge: 1 hinge is new"],
    );
    let on_column = with_records(&frame().replace("#53,#29,$", "#53,#29,#300"), &condition("111101"));
    assert_warns(&hinged(0, "111101"), &on_column, &["hinge: 1 hinge is gone", "hinge: 1 hinge is new"]);
    assert_warns(&hinged(0, "111101"), &hinged(0, "111110"), &["hinge: 1 hinge holds other directions"]);
    assert_warns(
        &hinged(0, "111101"),
        &hinged(0, "111101").replace("IFCEDGE(#26,#31)", "IFCEDGE(#31,#26)"),
        &[],
    );
    assert_warns(&hinged(0, "111111"), &frame(), &[]);
    let by_type = frame().replace("#56,.RIGID_JOINED", "#56,.PIN_JOINED");
    assert_warns(&frame(), &by_type, &["hinge: 2 hinges are new"]);
    assert_warns(&hinged(0, "111000").replace(RAFTER_ENDS[1], "#57,#34,#300,$,$,$"), &by_type, &[]);
}

#[test]
fn a_member_is_compared_stretch_by_stretch() {
    let old = with_records(&frame().replace("#61,#34,$", "#61,#34,#300"), &condition("111101"));
    let lost = without(&old, &["#61", "#74", "#75"]).replace(",#61)", ")");
    assert_warns(&old, &lost, &["member: 1 member is gone"]);
    let knee = "#301=IFCVERTEXPOINT(#302);#302=IFCCARTESIANPOINT((8.,0.,1.5));";
    let short = with_records(&without(&old, &["#74"]).replace("IFCEDGE(#36,#31)", "IFCEDGE(#301,#31)"), knee);
    let report = assert_warns(&old, &short, &["member: 1 member is partly gone"]);
    assert!(report.contains("'Right column' from (8, 0, 0) to (8, 0, 1.5) m"), "{report}");
    let stub = "#303=IFCEDGE(#301,#36);#304=IFCTOPOLOGYREPRESENTATION(#2,'Reference','Edge',(#303));#305=IFCPRODUCTDEFINITIONSHAPE($,$,(#304));\
                #306=IFCSTRUCTURALCURVEMEMBER('s',$,'Stub',$,$,#11,#305,.RIGID_JOINED_MEMBER.,#12);";
    assert_warns(&old, &with_records(&short.replace(",#61)", ",#61,#306)"), stub), &[]);
    assert_warns(
        &frame(),
        &frame().replace(",#57,#61),$,#14", ",#57),$,#14"),
        &["member: 1 member is no longer in an analysis model"],
    );
    let unloaded = without(SLAB, &["#61", "#62", "#81"]);
    assert_warns(&unloaded, &unloaded.replace("(#48,#49)", "(#48)"), &["member: 1 member is partly new"]);
}

#[test]
fn sections_are_compared_by_shape_and_turn() {
    let upright = with_rafter("RECTANGLEPROFILEDEF(.AREA.,'a',$,0.2,0.4)");
    let flat = with_rafter("RECTANGLEPROFILEDEF(.AREA.,'b',$,0.4,0.2)");
    let turned = |model: &str| {
        with_records(&model.replace("MEMBER.,#13)", "MEMBER.,#301)"), "#301=IFCDIRECTION((0.,1.,0.));")
    };
    assert_warns(&upright, &turned(&flat), &[]);
    assert_warns(&upright, &flat, &["section: 1 member has the profile turned"]);
    assert_warns(&frame(), &turned(&frame()), &["section: 1 member has the profile turned"]);
    let other = "section: 1 member has another section: 'a' (200 × 400 mm, 80,000 mm²) is now 'c' (100 × 800 mm, 80,000 mm²)";
    assert_warns(&upright, &with_rafter("RECTANGLEPROFILEDEF(.AREA.,'c',$,0.1,0.8)"), &[other]);
    let corners = (2..)
        .zip(["0.,0.", "0.2,0.", "0.2,0.4", "0.,0.4"])
        .map(|(n, at)| format!(";#30{n}=IFCCARTESIANPOINT(({at}))"));
    let drawn = format!(
        "ARBITRARYCLOSEDPROFILEDEF(.AREA.,'d',#301);#301=IFCPOLYLINE((#302,#303,#304,#305,#302)){}",
        String::from_iter(corners)
    );
    assert_warns(&upright, &with_rafter(&drawn), &[]);
    let tube = with_rafter("CIRCLEHOLLOWPROFILEDEF(.AREA.,$,$,0.1,0.01)");
    assert_warns(&tube, &turned(&tube).replace("((0.,1.,0.))", "((0.,1.,3.))"), &[]);
    let channel = with_rafter("USHAPEPROFILEDEF(.AREA.,$,$,0.2,0.08,0.006,0.011,$,$,$)");
    assert_warns(
        &channel,
        &channel.replace("IFCEDGE(#26,#31)", "IFCEDGE(#31,#26)"),
        &["section: 1 member has the profile turned"],
    );
    assert_warns(
        SLAB,
        &SLAB.replace(".SHELL.,200.", ".SHELL.,180."),
        &["section: 1 member has another section: 200 mm thick is now 180"],
    );
    assert_warns(
        &frame(),
        &without(&frame(), &["#172"]),
        &["section: 1 member has another section: 'IPE 300'"],
    );
}

#[test]
fn a_material_is_compared_in_what_both_sides_state() {
    assert_warns(
        &frame(),
        &frame().replace("7850.", "2700."),
        &["material: 3 members have another density: 7,850 kg/m³ is now 2,700"],
    );
    let stiff = |modulus: &str| {
        let property = format!(
            "#301=IFCPROPERTYSINGLEVALUE('YoungModulus',$,IFCMODULUSOFELASTICITYMEASURE({modulus}),$);"
        );
        with_records(&frame().replace("(#161)", "(#161,#301)"), &property)
    };
    assert_warns(
        &stiff("2.1E8"),
        &stiff("7.E7"),
        &["material: 3 members have another modulus of elasticity: 210,000 MPa is now 70,000"],
    );
    let report = assert_warns(&stiff("2.1E8"), &frame(), &[]);
    assert!(
        report.contains("Not compared: the modulus of elasticity of 3 members")
            && report.contains("as far as it was compared"),
        "{report}"
    );
}

#[test]
fn a_combination_that_is_no_longer_analysed_is_named() {
    assert_warns(
        SOUND,
        &SOUND.replace("(#130,#140)", "(#130)"),
        &["loaded-by: 1 load combination is no longer analysed"],
    );
}

#[test]
fn a_line_support_may_be_split() {
    let with_strips = |edges: &[&str]| {
        let mut records = "#300=IFCBOUNDARYEDGECONDITION($,$,$,IFCBOOLEAN(.T.),$,$,$);".to_owned();
        records += "#301=IFCVERTEXPOINT(#302);#302=IFCCARTESIANPOINT((3.,0.,0.));";
        let mut model = frame();
        for (n, ends) in (31..).zip(edges) {
            records += &format!(
                "#{n}0=IFCEDGE({ends});#{n}1=IFCTOPOLOGYREPRESENTATION(#2,'Reference','Edge',(#{n}0));"
            );
            records += &format!("#{n}2=IFCPRODUCTDEFINITIONSHAPE($,$,(#{n}1));");
            records +=
                &format!("#{n}3=IFCSTRUCTURALCURVECONNECTION('{n}',$,'Strip',$,$,#11,#{n}2,#300,#13);");
            model = model.replace("),$,#14)", &format!(",#{n}3),$,#14)"));
        }
        with_records(&model, &records)
    };
    assert_warns(&with_strips(&["#21,#36"]), &with_strips(&["#301,#21", "#301,#36"]), &[]);
    assert_warns(
        &with_strips(&["#21,#36"]),
        &with_strips(&["#301,#21"]),
        &["support: 1 support is partly gone"],
    );
}

#[test]
fn several_models_are_said_not_to_be_told_apart() {
    let stage = "#300=IFCSTRUCTURALANALYSISMODEL('m',$,'Stage',$,$,.LOADING_3D.,$,$,$,#11);\
                 #301=IFCRELASSIGNSTOGROUP('n',$,$,$,(#24,#29,#53),$,#300);";
    let report = assert_warns(&frame(), &with_records(&frame(), stage), &[]);
    assert!(
        report.contains("Not compared: which of the several") && report.contains("as far as it was"),
        "{report}"
    );
}

#[test]
fn with_several_models_self_weight_is_said_to_be_compared_by_its_total() {
    let staged =
        with_records(SOUND, "#300=IFCSTRUCTURALANALYSISMODEL('m',$,'Stage',$,$,.LOADING_3D.,$,$,$,#11);");
    let report = assert_warns(&staged, &staged, &[]);
    assert!(report.contains("Unchanged: 'Snow' and 'Wind'\n"), "{report}");
    assert!(report.contains("The loads are the same, with self weight by its total"), "{report}");
}

#[test]
fn what_cannot_be_placed_is_not_called_gone() {
    let shapeless = frame().replace("'Right column',$,$,#11,#60", "'Right column',$,$,#11,$");
    let report = assert_warns(&frame(), &shapeless, &["member: 1 member is not found in the new export"]);
    assert!(
        !report.contains("gone") && report.contains("Not compared: 1 member without geometry"),
        "{report}"
    );
}

#[test]
fn the_job_summary_has_the_result() {
    let project =
        pair(&footed("111000"), &frame().replace("'Left base'", "'::error::*'").replace("-3.6", "-3."));
    let mut command = project.command("--compare new.ifc old.ifc --format github");
    let run = Run::of(command.env("GITHUB_STEP_SUMMARY", project.path("summary.md")));
    let commands = Vec::from_iter(run.stdout.lines().filter(|line| !line.starts_with("| ")));
    let expected = ["::error title=ifc-loadcheck::The loads", "::warning title=ifc-loadcheck::The structure"];
    assert_eq!(
        commands,
        expected.map(|start| format!(
            "{start} ha{} changed; see the job summary",
            if start.ends_with('s') { "ve" } else { "s" }
        ))
    );
    let summary = project.read("summary.md");
    for words in [
        "**3 differences in the loads, and 2 in the structure**",
        "- warning: 2 supports are now pinned",
        r"  - node '::error::\*'",
    ] {
        assert!(summary.contains(words), "{summary}");
    }
}

#[test]
fn a_profile_of_ifc2x3_may_be_turned_by_an_angle() {
    let turned = |orientation: &str| TURNED_BAR.replace("IFCPLANEANGLEMEASURE(0.)", orientation);
    let quarter = turned("IFCPLANEANGLEMEASURE(1.5707963)");
    assert_warns(TURNED_BAR, &quarter, &["section: 1 member has the profile turned"]);
    assert_warns(TURNED_BAR, &turned("#9"), &[]);
    assert_warns(&quarter, &turned("#8"), &[]);
    let column = |model: &str| model.replace("(4.,0.,0.)", "(0.,0.,4.)");
    assert_warns(&column(TURNED_BAR), &column(&quarter), &["section: 1 member has the profile turned"]);
    assert_warns(&column(TURNED_BAR), &column(&turned("#7")), &[]);
}

#[test]
fn a_model_that_has_lost_all_its_items_is_a_difference() {
    assert_warns(
        SLAB,
        &without(SLAB, &["#17"]),
        &["support: 1 support is no longer in an", "member: 2 members are no longer in an"],
    );
}

#[test]
fn a_guessed_unit_is_marked() {
    let guessed = "support: 2 supports have another stiffness (the unit is guessed on both sides)";
    assert_warns(&footed("115111"), &footed("116111"), &[guessed]);
    let stiff = |modulus: &str| with_records(&frame().replace("(#161)", "(#161,#301)"), modulus);
    let report = assert_warns(
        &stiff(
            "#301=IFCPROPERTYSINGLEVALUE('YoungModulus',$,IFCPRESSUREMEASURE(2.1E11),#302);#302=IFCSIUNIT(*,.PRESSUREUNIT.,$,.PASCAL.);",
        ),
        &stiff("#301=IFCPROPERTYSINGLEVALUE('YoungModulus',$,IFCPRESSUREMEASURE(2.1E11),$);"),
        &["material: 3 members have another modulus"],
    );
    assert!(report.contains("(the unit is guessed in the new export)"), "{report}");
}

#[test]
fn a_warped_slab_may_start_at_any_corner() {
    let warped = SLAB.replace("(6000.,4000.,-3000.)", "(6000.,4000.,-3006.)");
    assert_warns(&warped, &warped.replace("(#40,#41,#42,#43)", "(#41,#42,#43,#40)"), &[]);
}

#[test]
fn a_part_of_a_face_is_told_by_its_extent() {
    let report = pair(SLAB, &SLAB.replace("(#48,#49)", "(#48)")).run("--compare old.ifc new.ifc").stdout;
    let part = "on the part of a face between (103, -3, 3) and (105, -2, 3) m";
    assert!(report.contains(&format!("{part}: 5 kN/m² downward is new")), "{report}");
    assert!(report.contains(&format!("member 'Deck' {part}")), "{report}");
}
