use loadcheck_schema::Release::{Ifc2x3, Ifc4, Ifc4x3};

use super::sketch::{judge, shaped, shown};

#[test]
fn labels_depend_on_the_release() {
    let cases = [
        shown("Body-Fallback", "Brep", ""),
        shown("Body", "Tessellation", ""),
        shown("Axis", "Segment", ""),
        shown("", "", ""),
    ];
    for (release, expected) in
        [(Ifc2x3, ["", "e1", "e1", ""]), (Ifc4, ["e1", "", "e1", ""]), (Ifc4x3, [""; 4])]
    {
        judge(
            release,
            "GEM004",
            "1 Wall ?",
            &cases.iter().map(String::as_str).zip(expected).collect::<Vec<_>>(),
        );
    }
    judge(
        Ifc4,
        "BBX001",
        "1 Wall ?",
        &[(&shown("Box", "", ""), "e1"), (&shown("", "BoundingBox", ""), "e1"), (&shown("", "", ""), "")],
    );
}

#[test]
fn an_identifier_stands_once() {
    let names: Vec<_> = (0..12).map(|number| format!("R{}", number % 11)).collect();
    let many: Vec<_> = names.iter().map(|name| (name.as_str(), "", "")).collect();
    judge(
        Ifc4,
        "GEM003",
        "1 Wall ?",
        &[(&shaped(&[("", "", ""); 2]), "e1"), (&shaped(&many), "e1"), (&shaped(&many[..11]), "")],
    );
    judge(
        Ifc4,
        "GEM002",
        "1 Space ?",
        &[("", "e1"), (&shaped(&[("", "", ""), ("Body", "Clipping", "")]), "")],
    );
}

#[test]
fn mapped_items_are_of_one_type() {
    let mapped = |kind: &str| {
        format!(
            "{{MappedItem MappingSource={{RepresentationMap MappedRepresentation={{ShapeRepresentation RepresentationType={kind}}}}}}}"
        )
    };
    let template =
        format!("1 ShapeRepresentation RepresentationIdentifier='Body' Items=({},?)", mapped("'Brep'"));
    judge(
        Ifc4,
        "MPD001",
        &template,
        &[(&mapped("'Brep'"), ""), (&mapped("'CSG'"), "e1"), (&mapped("$"), "e1"), ("{Block}", "e1")],
    );
}

#[test]
fn contexts_are_listed_and_labelled() {
    judge(
        Ifc4,
        "GEM051",
        "1 Project; 2 ProjectLibrary ?",
        &[
            ("", "w1"),
            ("RepresentationContexts=({GeometricRepresentationContext ContextType='Plan'})", ""),
            ("RepresentationContexts=({GeometricRepresentationContext})", "w2"),
        ],
    );
    judge(
        Ifc4,
        "GEM052",
        "1 GeometricRepresentationSubContext ContextIdentifier=?",
        &[("'Axis'", ""), ("''", "w1"), ("$", "w1")],
    );
}
