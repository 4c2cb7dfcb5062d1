//! Rules that follow an alignment's curve. The expected points are from IfcOpenShell 0.9.0.

use loadcheck_schema::Release::Ifc4x3;

use super::sketch::{judge, project_in, shown};

fn segment(transition: &str, [x, y, dx, dy]: [f64; 4], [start, length]: [f64; 2], parent: &str) -> String {
    format!(
        "{{CurveSegment Transition=.{transition}. Placement={{Axis2Placement2D Location=<{x},{y}> RefDirection=[{dx},{dy}]}} \
         SegmentStart=IFCLENGTHMEASURE({start:?}) SegmentLength=IFCLENGTHMEASURE({length:?}) ParentCurve={{{parent}}}}}"
    )
}

fn end_at(pose: [f64; 4]) -> String {
    segment("DISCONTINUOUS", pose, [0.0; 2], "Line")
}

fn alignment(label: &str, curve: &str) -> String {
    format!("1 Alignment {}", shown("Axis", label, &format!("{{{curve} Segments=(?)}}")))
}

#[test]
fn every_parent_curve_ends_where_it_should() {
    const CUBIC: &str = "PolynomialCurve CoefficientsX=(0.,1.) CoefficientsY=(0.,0.,0.,5.5E-6)";
    #[rustfmt::skip]
    let cases = [
        ("Line", [7.0, -50.0], [40.0, 60.0, 0.6, 0.8]),
        ("Polyline Points=(<0,0>,<0,10>,<-5,10>)", [0.0, 15.0], [12.0, 31.0, -0.8, 0.6]),
        ("Circle Radius=300.", [0.0, -80.0], [65.91601555, 76.88201002, 0.7896067001, 0.6136132815]),
        ("Clothoid ClothoidConstant=-150.", [-30.0, 90.0], [63.98689353, 91.98283287, 0.6468915291, 0.7625820281]),
        ("CosineSpiral CosineTerm=-600. ConstantTerm=600.", [0.0, 100.0], [65.89241588, 102.76625674, 0.4589690328, 0.8884522649]),
        ("SineSpiral SineTerm=-1884.955592 LinearTerm=173.2050808", [0.0, 100.0], [66.09313096, 102.62637687, 0.4589690329, 0.8884522648]),
        ("SecondOrderPolynomialSpiral QuadraticTerm=114.471424255333 LinearTerm=-86.6025403784439 ConstantTerm=150.",
            [50.0, 50.0], [39.15931004, 60.61501715, 0.5775491689, 0.8163559013]),
        ("ThirdOrderPolynomialSpiral CubicTerm=-110.668192 QuadraticTerm=100.",
            [0.0, 100.0], [65.85623423, 102.79133180, 0.4589690326, 0.8884522649]),
        ("SeventhOrderPolynomialSpiral SepticTerm=-78.888 SexticTerm=71.2 QuinticTerm=-70. QuarticTerm=74. CubicTerm=500. \
          QuadraticTerm=-900. LinearTerm=1000.", [0.0, 100.0], [65.87353847, 102.70304310, 0.4324086681, 0.9016777383]),
        (CUBIC, [0.0, 100.0], [65.47465419, 103.05947051, 0.4625180913, 0.8866098438]),
        (CUBIC, [-100.0, 100.0], [78.19391859, 92.97878025, 0.7216403845, 0.6922681240]),
    ];
    for (parent, stretch, [x, y, dx, dy]) in cases {
        let joined = |pose| {
            format!(
                "{},{}",
                segment("CONTSAMEGRADIENT", [10.0, 20.0, 0.6, 0.8], stretch, parent),
                end_at(pose)
            )
        };
        let (exact, shifted, turned) =
            (joined([x, y, dx, dy]), joined([x + 2e-5, y, dx, dy]), joined([x, y, dx + 1e-4, dy]));
        judge(
            Ifc4x3,
            "ALS016",
            &alignment("Curve2D", "CompositeCurve"),
            &[(&exact, ""), (&shifted, "w1"), (&turned, "w1")],
        );
        judge(
            Ifc4x3,
            "ALS017",
            &alignment("Curve3D", "GradientCurve"),
            &[(&exact, ""), (&shifted, "w1"), (&turned, "w1")],
        );
    }
}

#[test]
fn a_joint_keeps_only_what_its_transition_promises() {
    let west = |transition, x: f64| segment(transition, [x, 0.0, -1.0, 1e-10], [0.0, 10.0], "Line");
    judge(
        Ifc4x3,
        "ALS016",
        &alignment("Curve2D", "CompositeCurve"),
        &[
            (&[west("CONTINUOUS", 0.0), end_at([-10.0, 0.0, 0.0, 1.0])].join(","), ""),
            (
                &[west("DISCONTINUOUS", 5.0), west("CONTINUOUS", 0.0), end_at([-11.0, 0.0, 0.0, 1.0])]
                    .join(","),
                "w1",
            ),
            (&[west("CONTSAMEGRADIENT", 0.0), end_at([-10.0, 0.0, -1.0, -1e-10])].join(","), "s1"),
        ],
    );
}

#[test]
fn a_fallback_is_held_against_the_point_on_the_curve() {
    const ORIGIN: [f64; 4] = [0.0, 0.0, 1.0, 0.0];
    let plan = segment("DISCONTINUOUS", ORIGIN, [0.0, 200.0], "Circle Radius=300.");
    let rise = segment(
        "DISCONTINUOUS",
        ORIGIN,
        [0.0, 201.0],
        "PolynomialCurve CoefficientsX=(0.,1.) CoefficientsY=(0.,0.,0.0005)",
    );
    let placement = |curve: u32| {
        format!(
            "2 GradientCurve Segments=({rise}) BaseCurve={{CompositeCurve Segments=({plan})}};\
             3 SegmentedReferenceCurve BaseCurve=#2 Segments=({{CurveSegment Placement={{Axis2Placement3D Location=<0,0.08,0>}}}});\
             4 LocalPlacement RelativePlacement={{Axis2Placement3D Location=<500,0,0> RefDirection=[0,1,0]}};\
             1 LinearPlacement RelativePlacement={{Axis2PlacementLinear Location={{PointByDistanceExpression \
               DistanceAlong=IFCLENGTHMEASURE(100.) OffsetLateral=3. OffsetVertical=2. OffsetLongitudinal=1. BasisCurve=#{curve}}}}} ?"
        )
    };
    let at = |point: &str| format!("CartesianPosition={{Axis2Placement3D Location=<{point},0>}}");
    let (exact, off) = (at("97.92903879,19.60824366"), at("97.92903879,19.6084"));
    judge(
        Ifc4x3,
        "LIP002",
        &placement(2),
        &[(&exact, ""), (&off, "w1"), ("", "w1"), (&format!("{exact} PlacementRelTo=#4"), "s1")],
    );
    judge(Ifc4x3, "LIP002", &(project_in(".MILLI.") + &placement(2)), &[(&off, "")]);
    judge(Ifc4x3, "LIP002", &placement(3), &[(&exact, "w1")]);
}
