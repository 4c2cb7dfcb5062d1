//! `--loads`

use serde_json::json;

use crate::support::*;

const CANOPY: &str = include_str!("../fixtures/canopy.ifc");

#[test]
fn json_gives_the_three_numbers_even_for_a_file_with_errors() {
    let model = CANOPY.replace(".DEAD_LOAD_G.,$", "*,2.");
    let run = Project::with(&[("a.ifc", &model)]).check("--loads a.ifc");
    let combination = &run.json()["files"][0]["combinations"][0];
    assert_eq!((run.exit, &combination["purpose"]), (0, &json!("Strength")));
    assert_eq!(
        combination["cases"],
        json!([
            {"entity": 60, "name": "Dead", "factor": 1.25, "action_factor": 2.5, "self_weight": [0.0, 0.0, -1.25], "assumed": false},
            {"entity": 62, "name": "Snow", "factor": 1.5, "action_factor": 1.5, "self_weight": null, "assumed": false},
        ])
    );
}

#[test]
fn text_marks_what_is_assumed_scaled_unknown_or_unreached() {
    let records = "#80=IFCSTRUCTURALLOADGROUP('a',$,'SLS',$,$,.LOAD_COMBINATION.,.NOTDEFINED.,.NOTDEFINED.,$,$);\n\
                   #81=IFCRELASSIGNSTOGROUP('b',$,$,$,(#60,#62),$,#80);";
    let model = with_records(CANOPY, records)
        .replace(".DEAD_LOAD_G.,$", ".DEAD_LOAD_G.,2.")
        .replace(",1.5)", ",NaN)");
    insta::assert_snapshot!(Project::with(&[("a.ifc", &model)]).run("--loads a.ifc").stdout);
}

#[test]
fn two_hundred_combinations_of_forty_cases_fit_the_terminal() {
    let group = |id: u32, kind: &str| {
        let name =
            format!("A long name, with \\X2\\8377\\X0\\ in it, that tells number {id} from the others");
        format!("#{id}=IFCSTRUCTURALLOADGROUP('g',$,'{name}',$,$,.{kind}.,.VARIABLE_Q.,.WIND_W.,$,$);\n")
    };
    let cases = (100..140).map(|id| format!("#{id}")).collect::<Vec<_>>().join(",");
    let combination = |id| {
        group(id, "LOAD_COMBINATION")
            + &format!("#1{id}=IFCRELASSIGNSTOGROUPBYFACTOR('r',$,$,$,({cases}),$,#{id},-1.375);\n")
    };
    let records: String =
        (100..140).map(|id| group(id, "LOAD_CASE")).chain((200..400).map(combination)).collect();
    let text = Project::with(&[("a.ifc", &with_records(CANOPY, &records))]).run("--loads a.ifc").stdout;
    assert_eq!(text.lines().find(|line| line.chars().count() + line.matches('荷').count() > 80), None);
    assert_eq!(text.split_once("\nFactors").unwrap().1.matches("-1.375").count(), 200 * 40);
}

#[test]
fn names_stay_text_in_a_spreadsheet_and_on_a_terminal() {
    let model = CANOPY
        .replace("'ULS'", "'=SUM(1,\"2\")'")
        .replace("'Snow'", r"'-\X\1B[2J'")
        .replace(",1.5)", ",-1.5)");
    let project = Project::with(&[("a.ifc", &model)]);
    let csv = project.run("--loads --format csv a.ifc").stdout;
    assert_eq!(
        csv.lines().last().map(|row| row.split_inclusive("false,").next().unwrap()),
        Some(r#"a.ifc,70,"'=SUM(1,""2"")",Strength,62,'-\x1b[2J,-1.5,-1.5,,,,false,"#)
    );
    assert!(!project.run("--loads a.ifc").stdout.contains('\x1b'));
}

#[test]
fn a_file_that_is_not_read_whole_is_shown_but_does_not_pass() {
    let project = Project::with(&[("a.ifc", CANOPY.split("#72").next().unwrap())]);
    let run = project.run("--loads a.ifc");
    assert!(
        run.exit == 1 && run.stdout.contains("= 1.25 Dead") && run.stderr.contains("syntax/truncated"),
        "{run:?}"
    );
    let run = project.check("--loads a.ifc missing.ifc");
    assert_eq!((run.exit, &run.json()["files"][1]["problems"][0]["code"]), (2, &json!("file/unreadable")));
}

#[test]
fn each_mode_refuses_the_formats_of_the_other() {
    let project = Project::with(&[("a.ifc", CANOPY)]);
    project.run("--loads --format sarif a.ifc").assert_refused("text, json or csv");
    project.run("--format csv a.ifc").assert_refused("--loads");
}

#[test]
fn a_combination_that_may_lack_a_case_says_so_in_every_format() {
    for (old, new, reason) in [
        ("(#62),$,#70", "(#620),$,#70", "names #620, which is not in the file"),
        ("#72=", "#71=", "a second record has the id #71"),
        (
            "#72=IFCRELASSIGNSTOGROUPBYFACTOR",
            "#72=IFCRELASSIGNSTOGROUPBYFACTORS",
            "record #72 cannot be read",
        ),
        ("(#62),$,#70", "(#62),$,#700", "the group of assignment #72 cannot be told"),
    ] {
        let project = Project::with(&[("a.ifc", &CANOPY.replace(old, new))]);
        for flags in ["--loads", "--loads --format json", "--loads --format csv", "--format html"] {
            let report = project.run(&format!("a.ifc {flags}")).stdout;
            assert!(
                report.split_whitespace().collect::<Vec<_>>().join(" ").contains(reason),
                "{flags}: {report}"
            );
        }
        let run = project.run("a.ifc --select structural");
        assert!(run.exit == 1 && run.stdout.contains("Loading: could not be read whole"), "{run:?}");
    }
}

#[test]
fn an_entity_of_a_later_release_in_the_loading_is_structural() {
    let records = "#1=IFCSTRUCTURALLOADGROUP('0000000000000000000001',$,$,$,$,.LOAD_CASE.,.NOTDEFINED.,.NOTDEFINED.,$,$);\n\
                   #2=IFCRELASSIGNSTOGROUPBYFACTOR('0000000000000000000002',$,$,$,(#1),$,#1,1.5);\n";
    let head = CANOPY.split("#1=").next().unwrap().replace("IFC4", "IFC2X3");
    let project = Project::with(&[("a.ifc", &format!("{head}{records}ENDSEC;\nEND-ISO-10303-21;"))]);
    project
        .check("a.ifc --select structural --ignore schema/attribute-missing")
        .assert_finds(1, &["schema/unknown-entity"]);
}

#[test]
fn a_decimal_comma_gives_no_number() {
    let report = Project::with(&[("a.ifc", &CANOPY.replace("1.25", "1,25"))]).run("--loads a.ifc").stdout;
    assert!(report.contains("= ? Dead + 1.5 Snow"), "{report}");
}

#[test]
fn the_coefficient_of_a_case_is_in_the_factor_that_is_shown() {
    let project = Project::with(&[("a.ifc", &CANOPY.replace(".SNOW_S.,$", ".SNOW_S.,2."))]);
    assert!(project.run("--loads a.ifc").stdout.contains("= 1.25 Dead + 3 Snow"));
    assert!(project.run("--format html a.ifc").stdout.contains("[2,3.0,false,[]]"));
}

#[test]
fn the_summary_says_checked_only_if_every_check_of_the_loading_ran() {
    let project = Project::with(&[("a.ifc", CANOPY)]);
    for (flags, words) in [
        ("", "checked 1 model"),
        ("--ignore load", "some checks were off"),
        ("--select where", "not checked"),
    ] {
        assert!(
            project.run(&format!("a.ifc {flags}")).stdout.contains(&format!("Loading: {words}")),
            "{flags}"
        );
    }
}

#[test]
fn totals_come_first_in_the_units_that_are_asked_for() {
    let project = Project::with(&[("a.ifc", SOUND)]);
    let words = |flags| {
        project.run(&format!("--loads a.ifc {flags}")).stdout.split_whitespace().collect::<Vec<_>>().join(" ")
    };
    // 8 m of IPE 300 and 8 m of HEA 200 weigh 42.2 and 42.3 kg/m.
    assert!(words("").contains(
        "Total load in kN Fx Fy Fz Cases Dead 0 0 -25.83 actions 0 0 -19.20 self weight 0 0 -6.63"
    ));
    assert!(words("--units kip").contains("Snow 0 0 -6.47"));
    let flipped = SOUND.replace(
        "IFCAXIS2PLACEMENT3D(#20,$,$)",
        "IFCAXIS2PLACEMENT3D(#20,#9,#12);#9=IFCDIRECTION((0.,0.,-1.))",
    );
    project.write("a.ifc", flipped);
    assert!(words("").contains("up is -z"));
}

#[test]
fn the_rows_of_the_actions_of_a_case_add_up_to_its_total() {
    let without_combinations: String = SOUND
        .split_inclusive('\n')
        .filter(|line| !line.starts_with("#13") || line.starts_with("#13="))
        .collect();
    let csv = Project::with(&[("a.ifc", &without_combinations)])
        .run("--loads --format csv --by-action a.ifc")
        .stdout;
    assert!(
        csv.contains(
            "a.ifc,112,Snow,84,Snow on roof,57,member 'Rafter',line,1,0,0,-28.8,0,115.2,0,4,0,4,kN,m,\n"
        ),
        "{csv}"
    );
    let dead = csv
        .lines()
        .filter(|row| row.contains(",Dead,"))
        .map(|row| row.split(',').nth(11).unwrap().parse::<f64>().unwrap());
    assert!((dead.sum::<f64>() + 25.83).abs() < 0.005);
}

#[test]
fn what_is_not_weighed_is_listed_and_marks_every_group_above_it() {
    let file = &Project::with(&[("a.ifc", CANOPY)]).check("--loads a.ifc").json()["files"][0];
    assert_eq!(
        file["not_weighed"][2],
        json!({"entity": 30, "reason": "action 'Roofing': its item has no geometry"})
    );
    let complete = [&file["groups"][0], &file["cases"][0], &file["cases"][1], &file["combinations"][0]]
        .map(|it| it["resultant"]["complete"].as_bool());
    assert_eq!(complete, [false, false, true, false].map(Some));
}
