use std::f64::consts::TAU;

use loadcheck_schema::Release::{Ifc2x3, Ifc4};

use super::sketch::{judge, project_in};

/// Puts `item` in a representation whose context has this precision.
fn at_precision(id: u32, precision: &str, item: &str) -> String {
    let context = format!(
        "{{GeometricRepresentationSubContext ParentContext={{GeometricRepresentationContext Precision={precision}}}}}"
    );
    format!("{id} ShapeRepresentation ContextOfItems={context} Items=({item});")
}

#[test]
fn an_item_has_the_largest_precision_of_its_own_representations() {
    let (coarse, fine) = (at_precision(2, "0.01", "#1"), at_precision(3, "1.E-8", "#1"));
    let of_other =
        at_precision(2, "0.01", "{MappedItem MappingSource={RepresentationMap MappedRepresentation=#3}}");
    let line = "1 Polyline Points=(<0,0>,<1,0>,<2,2>,<1,0.001>,<5,5>); ?";
    judge(
        Ifc4,
        "GEM111",
        line,
        &[("", ""), (&coarse, "e1"), (&format!("{fine}{coarse}"), "e1"), (&format!("{fine}{of_other}"), "")],
    );
    judge(Ifc4, "GEM111", &line.replace("0.001", "0.000001"), &[("", "e1"), (&fine, "")]);
    judge(
        Ifc4,
        "GEM111",
        "1 PolyLoop Polygon=(<0,0,0>,<1,0,0>,<1,1,0>,?)",
        &[("<0,0,0>", "e1"), ("<0,0,1>", "")],
    );
}

#[test]
fn an_indexed_curve_is_followed_by_its_segments() {
    let curve = "1 IndexedPolyCurve Points={CartesianPointList2D CoordList=((5.,1.),(6.,1.),(7.,1.),(5.,1.),(6.,2.),(12.,2.))} Segments=(?)";
    judge(
        Ifc4,
        "GEM112",
        curve,
        &[
            ("IFCLINEINDEX((1,2)),IFCLINEINDEX((2,5,4))", ""),
            ("IFCLINEINDEX((2,1,9,4))", "e1"),
            ("IFCLINEINDEX((1,4)),IFCLINEINDEX((2,3))", ""),
        ],
    );
    judge(
        Ifc4,
        "GEM113",
        curve,
        &[("IFCARCINDEX((1,2,3))", "e1"), ("IFCARCINDEX((1,5,3))", ""), ("IFCARCINDEX((1,2,9))", "")],
    );
    judge(Ifc4, "GEM113", &curve.replace("(12.,2.)", "(3.,3.)"), &[("IFCARCINDEX((1,5,6))", "s1")]);
}

fn face(corners: &str, orientation: &str) -> String {
    format!(
        "{{Face Bounds=({{FaceOuterBound Bound={{PolyLoop Polygon=({corners})}} Orientation=.{orientation}.}})}}"
    )
}

#[test]
fn a_closed_shell_pairs_its_edges() {
    let sides = ["<0,0,0>,<0,1,0>,<1,0,0>", "<0,0,0>,<1,0,0>,<0,0,1>", "<1,0,0>,<0,1,0>,<0,0,1>"]
        .map(|it| face(it, "T"))
        .join(",");
    let (right, reversed) = ("<0,1,0>,<-0,0,0>,<0,0,1>", "<0,0,1>,<0,0,0>,<0,1,0>");
    let edge = |from: &str, to: &str, sense: &str| {
        format!(
            "{{OrientedEdge Orientation=.{sense}. EdgeElement={{Edge EdgeStart={{VertexPoint VertexGeometry=<{from}>}} EdgeEnd={{VertexPoint VertexGeometry=<{to}>}}}}}}"
        )
    };
    let edges =
        [edge("0,1,0", "0,0,0", "T"), edge("0,0,1", "0,0,0", "F"), edge("0,0,1", "0,1,0", "T")].join(",");
    let shell = format!("1 ClosedShell CfsFaces=({sides},?)");
    judge(
        Ifc4,
        "GEM001",
        &format!("2 FacetedBrepWithVoids Voids=(#1); {shell}"),
        &[
            (&face(right, "T"), ""),
            (&face(reversed, "F"), ""),
            (&face(reversed, "T"), "e1"),
            (&face(&right.replace("-0", "0.000000001"), "T"), "e1"),
            (
                &format!(
                    "{{Face Bounds=({{FaceBound Orientation=.T. Bound={{EdgeLoop EdgeList=({edges})}}}})}}"
                ),
                "",
            ),
        ],
    );
    judge(Ifc4, "GEM001", &shell, &[(&face(reversed, "T"), "")]);
    let set = "1 TriangulatedFaceSet Coordinates={CartesianPointList3D CoordList=((0.,0.,0.),(1.,0.,0.),(0.,1.,0.),(0.,0.,1.),(0.,-1.,0.),(0.,0.,-1.))} \
               Closed=.T. CoordIndex=((1,3,2),(1,2,4),(2,3,4),?";
    judge(
        Ifc4,
        "GEM001",
        set,
        &[
            ("(3,1,5)) PnIndex=(1,2,3,4,4)", "s1"),
            ("(3,1,5))", "e1"),
            ("(3,1,5)) Closed=.F.", ""),
            ("(3,1,4),(1,5,2),(1,2,6),(2,5,6),(5,1,6))", "s1"),
        ],
    );
}

#[test]
fn a_hole_belongs_to_its_face() {
    let holed = |hole: &str| {
        let bound = |kind: &str, corners: &str| {
            format!("{{{kind} Bound={{PolyLoop Polygon=({corners})}} Orientation=.T.}}")
        };
        let outer = bound("FaceOuterBound", "<9000000,0,7>,<9000009,0,7>,<9000000,9,7>");
        format!(
            "2 Face Bounds=({},{outer})",
            bound("FaceBound", &format!("<9000001,1,7>,<9000001,2,7>,<9000002,1,{hole}>"))
        )
    };
    let shell = format!("1 OpenShell CfsFaces=(#2,{}); ?", face("<9000002,1,7>,<0,0,0>,<0,1,0>", "T"));
    judge(Ifc4, "BRP002", &shell, &[(&holed("7"), ""), (&holed("7.1"), "e1")]);
    judge(Ifc4, "BRP003", &shell, &[(&holed("7.000009"), ""), (&holed("7.000011"), "e2")]);
    judge(Ifc4, "BRP003", &(at_precision(3, "0.01", "#1") + &shell), &[(&holed("7.009"), "")]);
}

const PROFILE: &str = "1 ArbitraryClosedProfileDef OuterCurve={?}";

fn composite(parts: &[(&str, &str)]) -> String {
    let segment = |(sense, curve): &(&str, &str)| {
        format!("{{CompositeCurveSegment SameSense=.{sense}. ParentCurve={{{curve}}}}}")
    };
    format!("CompositeCurve Segments=({})", parts.iter().map(segment).collect::<Vec<_>>().join(","))
}

#[test]
fn any_kind_of_curve_may_cross_itself() {
    // A cup 2 wide and 2 deep, with a lid that hangs into it.
    let lidded =
        |sense, lid: &str| composite(&[("T", "Polyline Points=(<-1,0>,<-1,-2>,<1,-2>,<1,0>)"), (sense, lid)]);
    let ellipse = |depth: &str, trims: &str| {
        let basis = format!(
            "{{Ellipse Position={{Axis2Placement2D Location=<0,0>}} SemiAxis1=1. SemiAxis2={depth}}}"
        );
        format!("TrimmedCurve BasisCurve={basis} {trims}")
    };
    let by_points = "Trim1=(<1,0>) Trim2=(<-1,0>) SenseAgreement=.F.";
    let by_angles = "Trim1=(IFCPARAMETERVALUE(3.1415927)) Trim2=(IFCPARAMETERVALUE(0.)) SenseAgreement=.T.";
    let spline = |depth: &str| {
        format!(
            "BSplineCurveWithKnots Degree=2 ControlPointsList=(<1,0>,<0,{depth}>,<-1,0>) KnotMultiplicities=(3,3) Knots=(0.,1.)"
        )
    };
    judge(
        Ifc4,
        "SWE001",
        PROFILE,
        &[
            (&lidded("T", &ellipse("1.9", by_points)), ""),
            (&lidded("T", &ellipse("2.1", by_points)), "e1"),
            (&lidded("F", &ellipse("1.9", by_angles)), ""),
            (&lidded("F", &ellipse("2.1", by_angles)), "e1"),
            (&lidded("T", &spline("-3.9")), ""),
            (&lidded("T", &spline("-4.1")), "e1"),
            (&lidded("T", &format!("Rational{} WeightsData=(1.,0.5,1.)", spline("-5.9"))), ""),
            (&lidded("T", &format!("Rational{} WeightsData=(1.,0.5,1.)", spline("-6.1"))), "e1"),
            ("Circle Position={Axis2Placement2D Location=<0,0>} Radius=0.001", ""),
            ("Polyline Points=(<0,0>,<1,0>,<1,0>,<1,1>,<0,0>)", ""),
            ("Polyline Points=(<0,0>,<2,0>,<1,0>,<0,0>)", "e1"),
            ("OffsetCurve2D", "w1"),
        ],
    );
    let bezier = |depth: &str| {
        lidded("T", &format!("BezierCurve Degree=2 ControlPointsList=(<1,0>,<0,{depth}>,<-1,0>)"))
    };
    judge(Ifc2x3, "SWE001", PROFILE, &[(&bezier("-3.9"), ""), (&bezier("-4.1"), "e1")]);
    let arc = "1 ArbitraryProfileDefWithVoids InnerCurves=({IndexedPolyCurve Segments=(IFCLINEINDEX((1,2,3,4)),IFCARCINDEX((4,5,1))) \
               Points={CartesianPointList2D CoordList=((-1.,0.),(-1.,-0.5),(1.,-0.5),(1.,0.),(0.,?))}})";
    judge(Ifc4, "SWE001", arc, &[("-0.49", ""), ("-0.51", "e1")]);
}

#[test]
fn the_default_tolerance_of_a_profile_is_in_metres() {
    let notched = project_in(".MILLI.")
        + "1 ArbitraryClosedProfileDef OuterCurve={Polyline Points=(<0,0>,<90,0>,<90,9>,<45,0.005>,<0,9>)}; ?";
    judge(
        Ifc4,
        "SWE001",
        &notched,
        &[("", "e1"), (&at_precision(2, "0.001", "{ExtrudedAreaSolid SweptArea=#1}"), "")],
    );
}

/// All pairs would take minutes here.
#[test]
fn a_star_of_many_spikes_is_judged() {
    const CORNERS: u32 = 20_000;
    let corner = |at: u32| {
        let (radius, angle) = (f64::from(100 + at % 2 * 900), TAU * f64::from(at) / f64::from(CORNERS));
        format!("<{},{}>,", radius * angle.cos(), radius * angle.sin())
    };
    let star = format!(
        "1 ArbitraryClosedProfileDef OuterCurve=#2; 2 Polyline Points=({}?)",
        (0..CORNERS).map(corner).collect::<String>()
    );
    judge(Ifc4, "SWE001", &star, &[("<200,-0.01>", ""), ("<200,1>", "e1")]);
    judge(Ifc4, "GEM111", &star, &[("<-100,0>", "e2")]);
}

#[test]
fn a_taper_has_no_mirrored_profile() {
    judge(
        Ifc4,
        "SWE002",
        "1 RevolvedAreaSolidTapered EndSweptArea=#2; 2 ?",
        &[
            ("MirroredProfileDef", "e1"),
            ("DerivedProfileDef Operator={CartesianTransformationOperator2D Axis2=[0,-1]}", ""),
            (
                "DerivedProfileDef Operator={CartesianTransformationOperator2D Axis1=[0,1] Axis2=[1,0]}",
                "e1 e2",
            ),
            ("DerivedProfileDef Operator={CartesianTransformationOperator2DnonUniform Scale2=-1.}", "e1 e2"),
        ],
    );
}
