use loadcheck_schema::Release::Ifc4x3;

use super::sketch::{aggregates, judge, shaped, shown};

/// `host` nests H, V, C or R for each letter, in one relationship for each word.
fn nests(host: u32, words: &str) -> String {
    let child = |letter| match letter {
        'H' => "{AlignmentHorizontal}",
        'V' => "{AlignmentVertical}",
        'C' => "{AlignmentCant}",
        _ => "{Referent}",
    };
    let relationship = |(word, id): (&str, u32)| {
        let children: Vec<_> = word.chars().map(child).collect();
        format!("{id} RelNests RelatingObject=#{host} RelatedObjects=({});", children.join(","))
    };
    words.split_whitespace().zip(200 + 10 * host..).map(relationship).collect()
}

#[test]
fn layouts_come_in_agreed_sets() {
    for (words, expected) in [
        ("", ""),
        ("HVCR", ""),
        ("HV R", ""),
        ("HC", "e1"),
        ("HH", "e1"),
        ("R HV", "s1"),
        ("R", "s1"),
        ("R V", "e1"),
    ] {
        judge(Ifc4x3, "ALB031", "1 Alignment; ?", &[(&nests(1, words), expected)]);
    }
    let family = format!("1 Alignment; 2 Alignment; {}?", aggregates(1, "#2"));
    for (parent, child, expected) in
        [("H R", "VC", ""), ("", "", ""), ("HV", "V", "e1"), ("H", "HV", "e1"), ("R H", "V", "s1")]
    {
        let nested = nests(1, parent) + &nests(2, child);
        judge(Ifc4x3, "ALB032", &family, &[(&nested, expected)]);
        judge(Ifc4x3, "ALB031", &family, &[(&nested, "")]);
    }
    judge(Ifc4x3, "ALB032", &family, &[(&(nests(2, "V") + &aggregates(2, "{Alignment}")), "e1 e2")]);
}

#[test]
fn a_ring_of_parents_never_reaches_the_project() {
    let template = format!("1 Alignment; 2 Site; 3 Project; {}?", aggregates(2, "#1"));
    judge(
        Ifc4x3,
        "ALB004",
        &template,
        &[(&aggregates(3, "#2"), ""), (&aggregates(1, "#2"), "e1"), ("", "e1")],
    );
}

#[test]
fn the_curve_goes_with_the_layouts() {
    for (words, identifier, curve, expected) in [
        ("H", "Axis", "GradientCurve", "e1"),
        ("HC", "Axis", "SegmentedReferenceCurve", "e1"),
        ("HV", "Axis", "SegmentedReferenceCurve", "e1"),
        ("HVC", "Axis", "SegmentedReferenceCurve", ""),
        ("HVC", "Axis", "GradientCurve", "e1"),
        ("HV", "FootPrint", "CompositeCurve", ""),
        ("R", "Axis", "GradientCurve", ""),
    ] {
        let alignment = format!("1 Alignment {}; ?", shown(identifier, "", &format!("{{{curve}}}")));
        judge(Ifc4x3, "ALB021", &alignment, &[(&nests(1, words), expected)]);
    }
}

/// The vertical layout #2 of the alignment #1, whose one segment #3 has the parameters `?`.
fn profile(of_alignment: &str, of_layout: &str, of_segment: &str) -> String {
    format!(
        "1 Alignment {of_alignment}; 2 AlignmentVertical {of_layout};\
         3 AlignmentSegment {of_segment} DesignParameters={{AlignmentVerticalSegment ?}};\
         4 RelNests RelatingObject=#1 RelatedObjects=(#2); 5 RelNests RelatingObject=#2 RelatedObjects=(#3);\
         6 CurveSegment ParentCurve={{Circle}}; 7 GradientCurve Segments=(#6); 8 GradientCurve Segments=(#6,#6)"
    )
}

#[test]
fn segments_and_their_curves_agree() {
    let (axis, under_cant) =
        (shown("Axis", "", "#7"), shown("Axis", "", "{SegmentedReferenceCurve BaseCurve=#8}"));
    let (arc, straight) = ("PredefinedType=.CIRCULARARC.", "PredefinedType=.CONSTANTGRADIENT.");
    judge(Ifc4x3, "ALB022", &profile(&under_cant, "", ""), &[(arc, "e2")]);
    judge(Ifc4x3, "ALB022", &profile(&shaped(&[("", "", "#8"), ("", "", "#7")]), "", ""), &[(arc, "")]);
    judge(Ifc4x3, "ALB023", &profile(&under_cant, "", ""), &[(arc, "e1")]);
    judge(Ifc4x3, "ALB023", &profile(&axis, "", ""), &[(arc, ""), (straight, "e1")]);
    judge(Ifc4x3, "ALB023", &profile(&axis, &axis, ""), &[(straight, "e2")]);
    judge(Ifc4x3, "ALB023", &profile(&axis, &axis, &shown("", "", "#6")), &[(straight, "e3")]);
    judge(
        Ifc4x3,
        "ALB015",
        &profile("", "", ""),
        &[("HorizontalLength=1.E-13", ""), ("HorizontalLength=1.E-11", "e2")],
    );
    let parabola = "PredefinedType=.PARABOLICARC. HorizontalLength=100. StartGradient=0.";
    judge(
        Ifc4x3,
        "ALB012",
        &profile("", "", ""),
        &[
            (&format!("{straight} RadiusOfCurvature=0."), "e2"),
            (&format!("{parabola} EndGradient=0.01 RadiusOfCurvature=10000.0009"), ""),
            (&format!("{parabola} EndGradient=0.01 RadiusOfCurvature=10000.0011"), "e2"),
            (&format!("{parabola} EndGradient=0.01"), ""),
            (&format!("{parabola} EndGradient=0. RadiusOfCurvature=1."), "e2"),
        ],
    );
}

#[test]
fn each_product_has_its_labels_and_items() {
    judge(
        Ifc4x3,
        "ALS005",
        "1 Alignment ?",
        &[
            (&shown("", "Curve2D", "{Polyline}"), "e1"),
            (&shown("FootPrint", "Curve3D", "{Polyline}"), "e1"),
            (&shown("Axis", "Curve2D", "{GradientCurve}"), "e1"),
            (&shown("Axis", "Curve3D", "{OffsetCurveByDistances}"), ""),
            (&shown("Axis", "Curve2D", "{Circle}"), "e1"),
            (&shown("Axis", "Curve2D", "{IndexedPolyCurve}"), "s1"),
        ],
    );
    judge(
        Ifc4x3,
        "ALS006",
        "1 AlignmentHorizontal ?",
        &[(&shown("axis", "", "{GradientCurve}"), "e1 e1 e1")],
    );
    judge(Ifc4x3, "ALS007", "1 AlignmentVertical ?", &[(&shown("axis", "", "{GradientCurve}"), "")]);
    judge(Ifc4x3, "ALS008", "1 AlignmentCant ?", &[(&shown("Axis", "Curve2D", "{GradientCurve}"), "e1 e1")]);
}

#[test]
fn base_curves_count_for_some_rules_only() {
    let template = format!(
        "1 Alignment {}; 2 CompositeCurve Segments=(?)",
        shown("", "", "{GradientCurve BaseCurve=#2}")
    );
    let by_parameter = "{CurveSegment SegmentLength=IFCPARAMETERVALUE(5.)}";
    judge(
        Ifc4x3,
        "ALS011",
        &template,
        &[("{CompositeCurveSegment}", ""), ("{CompositeCurveSegment},{CurveSegment}", "e1")],
    );
    judge(Ifc4x3, "ALS012", &template, &[(by_parameter, "e1")]);
    judge(Ifc4x3, "ALS015", &template, &[(by_parameter, "")]);
    judge(
        Ifc4x3,
        "GEM011",
        &format!("1 Rail {}", shown("", "", "{? Segments=({CompositeCurveSegment})}")),
        &[("CompositeCurve", ""), ("GradientCurve", "e1")],
    );
    judge(
        Ifc4x3,
        "ALS015",
        &format!("1 Alignment {}", shown("", "", "{?}")),
        &[
            (
                "CompositeCurve Segments=({CurveSegment Transition=.CONTINUOUS. SegmentLength=IFCLENGTHMEASURE(0.)})",
                "e1",
            ),
            ("CompositeCurve Segments=({CompositeCurveSegment Transition=.DISCONTINUOUS.})", ""),
            ("IndexedPolyCurve Segments=(IFCLINEINDEX((1,2)))", ""),
        ],
    );
}
