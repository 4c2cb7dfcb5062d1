//! ifcXML through the command. The reader's own edges are tested in its crate and in `check`.

use crate::support::*;

const SPF: &str = include_str!("../fixtures/canopy.ifc");
const XML: &str = include_str!("../fixtures/canopy.ifcxml");
const NUMBER: &str = "syntax/number";

fn faulty() -> String {
    XML.replace("\"-0.4\"", "\"-0,4\"")
}

#[test]
fn it_is_found_in_folders_and_archives_and_known_by_its_content() {
    let project = Project::with(&[("a.ifcXML", &faulty()), ("b.ifc", XML), ("c.xml", XML)]);
    project.write("d.ifczip", zipped(&[("m.ifcxml", XML), ("n.xml", &faulty()), ("notes.xml", "<notes/>")]));
    let run = project.check(". --select syntax");
    run.assert_finds(1, &[NUMBER, NUMBER]);
    assert_eq!(
        run.files(),
        ["a.ifcXML failed", "b.ifc passed", "d.ifczip/m.ifcxml passed", "d.ifczip/n.xml failed"]
    );
}

#[test]
fn its_loads_are_those_of_the_same_model_as_spf() {
    let loads = |text| Project::with(&[("a.ifc", text)]).run("a.ifc --loads").stdout;
    assert!(loads(XML).contains("1.25"));
    assert_eq!(loads(XML), loads(SPF));
}

#[test]
fn reports_show_the_xml() {
    let project = Project::with(&[("a.ifcxml", &faulty())]);
    for format in ["text", "html"] {
        let report = project.run(&format!("a.ifcxml --format {format}")).stdout;
        assert!(
            report.contains("PlanarForceZ=") && !report.contains("IFCSTRUCTURALLOADPLANARFORCE"),
            "{report}"
        );
    }
    assert!(project.run("a.ifcxml --format concise --select syntax").stdout.starts_with("a.ifcxml:47:115: "));
}

#[test]
fn a_release_can_be_named_for_it() {
    let project = Project::with(&[("a.ifcxml", &faulty().replace("IFC4/Add2", "own"))]);
    project.check(".").assert_finds(2, &["file/unsupported-schema"]);
    project.check(". --schema IFC4 --select syntax").assert_finds(1, &[NUMBER]);
}

#[test]
fn no_report_overwrites_it() {
    let project = Project::with(&[("a.ifc", SPF), ("b.xml", XML)]);
    assert_eq!(project.run("a.ifc --format junit -o b.xml").exit, 2);
    assert_eq!(std::fs::read_to_string(project.path("b.xml")).unwrap(), XML);
}

#[test]
fn a_comment_before_the_root_hides_no_model() {
    for comment in ["by <Tool>".to_owned(), "by <Tool> ".repeat(1000)] {
        let model = faulty().replace("<ifcXML", &format!("<!-- {comment} --><ifcXML"));
        let project = Project::with(&[("b.xml", &model)]);
        project.write("a.ifczip", zipped(&[("m.ifc", SPF), ("n.xml", &model)]));
        project.check("a.ifczip --select syntax").assert_finds(1, &[NUMBER]);
        assert_eq!(project.run("a.ifczip --format junit -o b.xml").exit, 2);
    }
}
