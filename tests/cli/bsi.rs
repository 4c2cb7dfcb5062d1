//! Turning on the rules that are off by default.

use ifc_loadcheck::Checker;

use crate::support::*;

const CYCLE: &str = "bsi/GRP001";

fn with_a_cycle() -> String {
    with_records(
        SOUND,
        "#901=IFCGROUP('0Cycle0000000000000001',$,'A',$,$);\n#902=IFCGROUP('0Cycle0000000000000002',$,'B',$,$);\n\
         #903=IFCRELASSIGNSTOGROUP('0Cycle0000000000000003',$,$,$,(#901),$,#902);\n\
         #904=IFCRELASSIGNSTOGROUP('0Cycle0000000000000004',$,$,$,(#902),$,#901);\n",
    )
}

#[test]
fn only_a_selector_that_names_nothing_else_turns_them_on() {
    let project = Project::with(&[("a.ifc", &with_a_cycle())]);
    for flags in [
        "",
        "--select *",
        "--select structural",
        "--extend-select */*",
        "--extend-select GRP001 --ignore bsi",
    ] {
        project.check(format!("a.ifc {flags}").trim_end()).assert_finds(0, &[]);
    }
    for selector in [CYCLE, "grp001", "group-cycle", "BSI/Group-Cycle", "bsi/GRP*", "*GRP*"] {
        project.check(&format!("a.ifc --extend-select {selector}")).assert_finds(1, &[CYCLE; 2]);
    }
    assert!(project.check("a.ifc --extend-select bsi").stdout.contains(CYCLE));
    project.run("a.ifc --select group-cylce").assert_refused("did you mean 'group-cycle'?");
}

#[test]
fn the_configuration_and_a_baseline_take_them() {
    let configuration = "extend-select = ['group-cycle']\n[severity]\nbsi = 'warning'\n";
    let project = Project::with(&[("a.ifc", &with_a_cycle()), ("ifc-loadcheck.toml", configuration)]);
    project.check("a.ifc").assert_finds(0, &[CYCLE; 2]);
    project.run("a.ifc --write-baseline known.txt");
    project.check("a.ifc --baseline known.txt").assert_finds(0, &[]);
}

#[test]
fn the_library_takes_them() {
    let count = |checker: Checker| checker.check_bytes(with_a_cycle())[0].findings().len();
    let all = Checker::new().select("*").unwrap();
    assert_eq!([count(all.clone()), count(all.select("group-cycle").unwrap())], [0, 2]);
}

#[test]
fn the_reference_marks_them() {
    let json = run_in_repository("--list-rules --format json").json();
    let off: Vec<_> = items(&json["rules"]).iter().filter(|rule| rule["default"] == false).collect();
    assert_eq!(off.len(), 69);
    assert!(off.iter().all(|rule| rule["category"] == "bsi" && rule["name"].is_string()));
    let marked = |flags| run_in_repository(flags).stdout.matches("(off by default)").count();
    assert_eq!(
        ["--list-rules", "--list-rules --ignore bsi/A*", "--list-rules --select *"].map(marked),
        [69, 46, 0]
    );
    let explanation = run_in_repository("--explain group-cycle").stdout;
    assert!(
        explanation.starts_with("bsi/GRP001 (group-cycle)")
            && explanation.contains("--extend-select bsi/GRP001")
    );
}
