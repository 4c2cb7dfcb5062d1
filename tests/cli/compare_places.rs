//! `--compare`: loads are held against each other where they act.

use crate::compare::{assert_differs, differences, pair, without};
use crate::support::*;

const SLAB: &str = include_str!("../fixtures/loaded-slab.ifc");
const SNOW: [&str; 3] = ["actions Snow", "actions ULS 1", "actions ULS 2"];

/// `model` with these actions in the group that `assignment` fills, in place of `old`. Each is its item, its entity, its
/// topology or nothing, its load, and the rest of its attributes. `@` in a topology or a load numbers further records.
fn loaded(model: &str, (old, assignment): (&str, &str), actions: &[[&str; 5]]) -> String {
    let (mut records, mut ids) = (String::new(), Vec::new());
    for (n, [item, entity, topology, load, rest]) in (10..).zip(actions) {
        let mut shape = "$,$".to_owned();
        if !topology.is_empty() {
            shape = format!("#11,#{n}02");
            records +=
                &format!("#{n}00={topology};#{n}01=IFCTOPOLOGYREPRESENTATION(#2,'Reference',$,(#{n}00));");
            records += &format!("#{n}02=IFCPRODUCTDEFINITIONSHAPE($,$,(#{n}01));");
        }
        records += &format!(
            "#{n}03=IFCSTRUCTURALLOAD{load};#{n}04=IFCSTRUCTURAL{entity}ACTION('{n}',$,$,$,$,{shape},#{n}03,{rest});"
        );
        records += &format!("#{n}05=IFCRELCONNECTSSTRUCTURALACTIVITY('r{n}',$,$,$,{item},#{n}04);");
        records = records.replace('@', &format!("#{n}1"));
        ids.push(format!("#{n}04"));
    }
    let link = format!("#{}", old[1..].parse::<u32>().unwrap() + 1);
    let model = without(model, &[old, &link])
        .replace(&format!("({old}),$,{assignment}"), &format!("({}),$,{assignment}", ids.join(",")));
    with_records(&model, &records)
}

fn snow(actions: &[[&str; 5]]) -> String {
    loaded(SOUND, ("#84", "#112"), actions)
}

fn line(load: &str) -> [&str; 5] {
    ["#57", "LINEAR", "", load, ".GLOBAL_COORDS.,$,.TRUE_LENGTH.,.CONST."]
}

fn on_node<'a>(node: &'a str, load: &'a str) -> [&'a str; 5] {
    [node, "POINT", "", load, ".GLOBAL_COORDS.,$"]
}

/// On the rafter, between two distances from its start.
fn ramp([from, to]: [f64; 2], [first, last]: [f64; 2]) -> String {
    let value = |z: f64| format!("IFCSTRUCTURALLOADLINEARFORCE($,$,$,{z:?},$,$,$)");
    format!("CONFIGURATION($,(@1,@2),(({from:?}),({to:?})));@1={};@2={}", value(first), value(last))
}

fn ramps(all: &[([f64; 2], [f64; 2])]) -> String {
    let loads: Vec<_> = all.iter().map(|&(span, values)| ramp(span, values)).collect();
    snow(&Vec::from_iter(
        loads.iter().map(|it| ["#57", "CURVE", "", it, ".GLOBAL_COORDS.,$,.TRUE_LENGTH.,.LINEAR."]),
    ))
}

/// Rectangles on the slab, each from one corner to the other in millimetres, with its pressure.
fn patches(all: &[([f64; 4], f64)]) -> String {
    let texts = all.iter().map(|&([x0, y0, x1, y1], pressure)| {
        let corners = (3..).zip([[x0, y0], [x1, y0], [x1, y1], [x0, y1]]);
        let corners: String =
            corners.map(|(n, [x, y])| format!(";@{n}=IFCCARTESIANPOINT(({x:?},{y:?},-3000.))")).collect();
        let face =
            format!("IFCFACE((@1));@1=IFCFACEOUTERBOUND(@2,.T.);@2=IFCPOLYLOOP((@3,@4,@5,@6)){corners}");
        (face, format!("PLANARFORCE($,0.,0.,{pressure:?})"))
    });
    let texts: Vec<_> = texts.collect();
    let actions = texts
        .iter()
        .map(|(face, load)| ["#55", "PLANAR", face, load, ".GLOBAL_COORDS.,$,.TRUE_LENGTH.,.CONST."]);
    loaded(SLAB, ("#61", "#80"), &Vec::from_iter(actions))
}

#[track_caller]
fn says(report: String, words: &str) {
    assert!(report.contains(words), "{report}");
}

#[test]
fn a_line_load_may_be_split_and_layered() {
    assert_differs(SOUND, &ramps(&[([0.0, 2.5], [-3.6; 2]), ([2.5, 8.0], [-3.6; 2])]), &[]);
    assert_differs(SOUND, &ramps(&[([0.0, 8.0], [0.0, -3.6]), ([0.0, 8.0], [-3.6, 0.0])]), &[]);
    assert_differs(
        SOUND,
        &ramps(&[([0.0, 5.0], [-3.6; 2]), ([3.0, 8.0], [-3.6; 2]), ([3.0, 5.0], [3.6; 2])]),
        &[],
    );
    assert_differs(
        &ramps(&[([0.0, 8.0], [0.0, -8.0])]),
        &ramps(&[([0.0, 2.0], [0.0, -2.0]), ([2.0, 8.0], [-2.0, -8.0])]),
        &[],
    );
    assert_differs(SOUND, &SOUND.replace("IFCEDGE(#26,#31)", "IFCEDGE(#31,#26)"), &[]);
}

#[test]
fn places_match_within_a_millimetre() {
    let with_gap = |gap: f64| ramps(&[([0.0, 4.0], [-3.6; 2]), ([4.0 + gap, 8.0], [-3.6; 2])]);
    assert_differs(SOUND, &with_gap(0.0008), &[]);
    says(
        assert_differs(SOUND, &with_gap(0.002), &SNOW),
        "from (4, 0, 4) to (4.002, 0, 4) m: 3.6 kN/m downward is gone",
    );
}

#[test]
fn a_load_in_other_places_differs_though_its_total_does_not() {
    let half = "SINGLEFORCE($,$,$,-14.4,$,$,$)";
    let report = assert_differs(SOUND, &snow(&[on_node("#29", half), on_node("#34", half)]), &SNOW);
    says(report.clone(), "'Snow' has changed in 3 places, though the total is unchanged: 28.8 kN downward");
    says(report.clone(), "from (0, 0, 4) to (8, 0, 4) m: 3.6 kN/m downward is gone");
    says(report, "Unchanged: 'Dead' and 'Wind'\n");
    let curved = |kind| snow(&[["#57", "CURVE", "", "LINEARFORCE($,$,$,-3.,$,$,$)", kind]]);
    let parabola = curved(".GLOBAL_COORDS.,$,.TRUE_LENGTH.,.PARABOLA.");
    assert_differs(
        &parabola,
        &curved(".GLOBAL_COORDS.,$,.TRUE_LENGTH.,.SINUS.").replace("-3.,", "-3.14159,"),
        &SNOW,
    );
    assert_differs(&parabola, &parabola.replace("IFCEDGE(#26,#31)", "IFCEDGE(#31,#26)"), &[]);
}

#[test]
fn loads_that_cancel_or_are_small_beside_others_count() {
    let heavy = on_node("#29", "SINGLEFORCE($,$,$,-50000.,$,$,$)");
    let pull =
        [on_node("#24", "SINGLEFORCE($,300.,$,$,$,$,$)"), on_node("#39", "SINGLEFORCE($,-300.,$,$,$,$,$)")];
    says(
        assert_differs(&snow(&[heavy, pull[0], pull[1]]), &snow(&[heavy]), &SNOW),
        "300 kN along -x is gone",
    );
    let small = |node| snow(&[heavy, on_node(node, "SINGLEFORCE($,$,$,-2.,$,$,$)")]);
    says(assert_differs(&small("#34"), &snow(&[heavy]), &SNOW), "at (8, 0, 4) m: 2 kN downward is gone");
    assert_differs(&small("#29"), &snow(&[heavy]), &[]);
}

#[test]
fn an_area_load_may_be_split_and_layered_but_not_moved() {
    let (whole, live) = (patches(&[([0.0, 0.0, 6000.0, 2000.0], 0.005)]), ["actions Live", "actions Crowd"]);
    let strips = |gap: f64| {
        patches(&[([0.0, 0.0, 2500.0, 2000.0], 0.005), ([2500.0 + gap, 0.0, 6000.0, 2000.0], 0.005)])
    };
    assert_differs(&whole, &strips(0.8), &[]);
    assert_differs(&whole, &strips(2.0), &live);
    let around_the_hole = [
        [0.0, 0.0, 6000.0, 2000.0],
        [0.0, 3000.0, 6000.0, 4000.0],
        [0.0, 2000.0, 3000.0, 3000.0],
        [5000.0, 2000.0, 6000.0, 3000.0],
    ];
    assert_differs(SLAB, &patches(&around_the_hole.map(|corners| (corners, 0.005))), &[]);
    let crossed = |x: f64, y: f64| patches(&[([1500.0 - x, 2000.0 - y, 1500.0 + x, 2000.0 + y], 0.005)]);
    says(assert_differs(&crossed(500.0, 1000.0), &crossed(1000.0, 500.0), &live), "5 kN/m² downward is gone");
    let with_spot = patches(&[([0.0, 0.0, 6000.0, 2000.0], 0.005), ([900.0, 900.0, 920.0, 920.0], 0.001)]);
    says(
        assert_differs(&whole, &with_spot, &live),
        "(100.91, -0.91, 3) m: 5 kN/m² downward is now 6 kN/m² downward",
    );
}

#[test]
fn temperatures_and_displacements_are_compared() {
    let heat = |values: &str| snow(&[line(&format!("TEMPERATURE($,{values})"))]);
    says(
        assert_differs(&heat("20.,$,$"), &heat("-20.,$,$"), &SNOW),
        "a temperature change of 20 K is now -20 K",
    );
    assert_differs(
        &heat("20.,$,5."),
        &snow(&[line("TEMPERATURE($,12.,$,5.)"), line("TEMPERATURE($,8.,0.,0.)")]),
        &[],
    );
    // The other way round, the rafter's y points the other way and its z does not.
    let reversed = |values| heat(values).replace("IFCEDGE(#26,#31)", "IFCEDGE(#31,#26)");
    assert_differs(&heat("$,5.,7."), &reversed("$,-5.,7."), &[]);
    assert_differs(&heat("$,5.,7."), &reversed("$,5.,7."), &SNOW);
    let sunk = |z: &str| snow(&[on_node("#24", &format!("SINGLEDISPLACEMENT($,$,$,{z},$,$,$)"))]);
    says(
        assert_differs(&sunk("-0.02"), &sunk("-0.002"), &SNOW),
        "a displacement of 20 mm downward is now 2 mm downward",
    );
}

#[test]
fn a_temperature_without_a_place_is_never_called_unchanged() {
    let nowhere = |values: &str| snow(&[on_node("#57", &format!("TEMPERATURE($,{values},$,$)"))]);
    let report = assert_differs(&nowhere("20."), &nowhere("20."), &[]);
    assert!(
        report.contains("Unchanged: 'Dead' and 'Wind'\n")
            && report.contains("as far as they could be weighed"),
        "{report}"
    );
    assert_differs(
        &nowhere("20."),
        &nowhere("30."),
        &["not-weighed Snow", "not-weighed ULS 1", "not-weighed ULS 2"],
    );
}

#[test]
fn self_weight_that_has_changed_places_differs() {
    let columns_and_rafter = |rafter: &str, columns: &str| {
        let sized = |name: &str, size: &str| format!("IFCRECTANGLEPROFILEDEF(.AREA.,'{name}',$,0.1,{size});");
        with_records(
            &without(SOUND, &["#163", "#168"]),
            &format!("#163={}#168={}", sized("c", columns), sized("r", rafter)),
        )
    };
    let expected = ["weight Dead", "weight ULS 1", "weight ULS 2"];
    let report =
        assert_differs(&columns_and_rafter("0.2", "0.1"), &columns_and_rafter("0.1", "0.2"), &expected);
    says(report, "has its self weight in other places, though the total is unchanged");
}

#[test]
fn swapped_names_and_other_types_differ() {
    let swapped = SOUND.replace("'Snow'", "'?'").replace("'Wind'", "'Snow'").replace("'?'", "'Wind'");
    let report = assert_differs(SOUND, &swapped, &["name Snow", "name Wind"]);
    assert!(report.matches("has swapped names").count() == 1 && !report.contains("Renamed"), "{report}");
    says(
        assert_differs(SOUND, &SOUND.replace(".SNOW_S.", ".ICE."), &["type Snow"]),
        "the ActionSource ICE instead of SNOW_S",
    );
    assert_differs(SOUND, &SOUND.replace(".SNOW_S.", ".NOTDEFINED."), &[]);
}

#[test]
fn a_structure_that_has_moved_is_told_once() {
    let placed = |axes: &str| {
        with_records(
            &SOUND.replace("3D(#20,$,$)", axes),
            "#200=IFCCARTESIANPOINT((40.,-25.,3.));#201=IFCDIRECTION((0.,1.,0.));",
        )
    };
    for (axes, words) in
        [("3D(#200,$,$)", "it is shifted by (40, -25, 3) m"), ("3D(#200,#13,#201)", "it is turned by 90°")]
    {
        let run = pair(SOUND, &placed(axes)).check("--compare old.ifc new.ifc").json();
        let [only] = items(&run["differences"]) else { panic!("{run}") };
        assert!(
            only["kind"] == "moved"
                && text(&only["message"]).contains(words)
                && run["same_structure"] == true,
            "{run}"
        );
    }
    let (_, found) =
        differences(&pair(SOUND, &placed("3D(#200,#13,#201)").replace("-3.6", "-3.")), "old.ifc new.ifc");
    assert_eq!(found[1..], SNOW);
}

#[test]
fn saved_loads_have_no_noise_and_a_line_for_each_record() {
    let saved = |model: &str| Project::with(&[("a.ifc", model)]).run("--loads --format json a.ifc").stdout;
    let noisy =
        SOUND.replace("-3.6,", "-3.6000000000001,").replace("((8.,0.,4.))", "((7.9999999999999,1.E-14,4.))");
    assert_eq!(saved(SOUND), saved(&noisy));
    let (old, new) = (saved(SOUND), saved(&SOUND.replace("#38,#40,$", "#38,$,$")));
    assert_eq!(Vec::from_iter(old.lines().filter(|line| line.contains("Right base"))).len(), 1);
    assert!(
        new.lines().filter(|line| !old.contains(line)).count() == 0
            && old.lines().count() == new.lines().count() + 1
    );
    let mut lines: Vec<_> = SOUND.lines().collect();
    let place = |lines: &[&str], id: &str| lines.iter().position(|line| line.starts_with(id)).unwrap();
    let (first, last) = (place(&lines, "#53="), place(&lines, "#61="));
    lines.swap(first, last);
    let structure = |text: String| text.split_once("\"structure\"").unwrap().1.to_owned();
    assert_eq!(structure(saved(SOUND)), structure(saved(&lines.join("\n"))));
}

#[test]
fn damaged_saved_loads_are_refused() {
    let project = Project::with(&[("a.ifc", SOUND)]);
    let saved = project.run("--loads --format json a.ifc").stdout;
    for (from, to) in [("[[2900.0,0.0,0.0]]", "[]"), ("\"section\":\"IPE 300, S235\"", "\"section\":\"?\"")] {
        assert!(saved.contains(from), "{saved}");
        project.write("old.json", saved.replace(from, to));
        project.run("--compare old.json a.ifc").assert_refused("is damaged");
    }
}

#[test]
fn loads_saved_with_only_their_totals_pass_and_say_so() {
    let saved = include_str!("../fixtures/compatibility/loads-with-totals.json");
    let project =
        Project::with(&[("old.json", saved), ("a.ifc", SOUND), ("b.ifc", &SOUND.replace("-3.6", "-3."))]);
    let run = project.run("--compare old.json a.ifc --deny-warnings");
    assert!(run.exit == 0 && run.stdout.contains("Not compared: where the loads act"), "{run:?}");
    assert!(run.stdout.ends_with("The loads have the same totals; no structure was compared\n"), "{run:?}");
    assert!(
        !run.stdout.contains("Unchanged")
            && project.check("--compare old.json a.ifc").json()["same_structure"].is_null()
    );
    assert_eq!(differences(&project, "old.json b.ifc"), (1, SNOW.map(String::from).to_vec()));
}
