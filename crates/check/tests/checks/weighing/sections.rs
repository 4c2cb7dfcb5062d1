//! Profile areas against published section tables, and against hand calculation where there is none.

use std::f64::consts::PI;

use loadcheck_schema::Attr::*;
use loadcheck_schema::Release::{self, *};
use loadcheck_schema::Ty::*;
use loadcheck_spf::Source;

use super::sketch::*;

/// In the square of the unit that the sizes are in.
fn area(release: Release, profile: impl Fn(&Sketch) -> String) -> Result<f64, &'static str> {
    let sketch = Sketch::new(release);
    let id = profile(&sketch)[1..].parse().unwrap();
    let source = Source::decode(sketch.text().0);
    let model = loadcheck_check::read(&source, None).model.unwrap();
    loadcheck_geometry::Units::of(&model).world()?.profile_area(model.by_id(id).unwrap())
}

#[test]
fn rolled_and_formed_sections_match_their_tables() {
    // Sizes in cm and radians, and areas in cm², as the product standards tabulate them to three digits.
    for (name, ty, sizes, published) in [
        (
            "IPE 300",
            IfcIShapeProfileDef,
            "OverallWidth=15 OverallDepth=30 WebThickness=0.71 FlangeThickness=1.07 FilletRadius=1.5",
            53.8,
        ),
        (
            "HEB 200",
            IfcIShapeProfileDef,
            "OverallWidth=20 OverallDepth=20 WebThickness=0.9 FlangeThickness=1.5 FilletRadius=1.8",
            78.1,
        ),
        (
            "IPN 200",
            IfcIShapeProfileDef,
            "OverallWidth=9 OverallDepth=20 WebThickness=0.75 FlangeThickness=1.13 FilletRadius=0.75 FlangeEdgeRadius=0.45 FlangeSlope=0.1391",
            33.4,
        ),
        (
            "UPN 200",
            IfcUShapeProfileDef,
            "Depth=20 FlangeWidth=7.5 WebThickness=0.85 FlangeThickness=1.15 FilletRadius=1.15 EdgeRadius=0.6 FlangeSlope=0.0798",
            32.2,
        ),
        (
            "UPE 200",
            IfcUShapeProfileDef,
            "Depth=20 FlangeWidth=8 WebThickness=0.6 FlangeThickness=1.1 FilletRadius=1.3",
            29.0,
        ),
        ("L 100x10", IfcLShapeProfileDef, "Depth=10 Thickness=1 FilletRadius=1.2 EdgeRadius=0.6", 19.2),
        (
            "L 150x100x12",
            IfcLShapeProfileDef,
            "Depth=15 Width=10 Thickness=1.2 FilletRadius=1.2 EdgeRadius=0.6",
            28.7,
        ),
        (
            "T 80",
            IfcTShapeProfileDef,
            "Depth=8 FlangeWidth=8 WebThickness=0.9 FlangeThickness=0.9 FilletRadius=0.9 FlangeEdgeRadius=0.45 WebEdgeRadius=0.2 WebSlope=0.02 FlangeSlope=0.02",
            13.6,
        ),
        (
            "Z 100",
            IfcZShapeProfileDef,
            "Depth=10 FlangeWidth=5.5 WebThickness=0.65 FlangeThickness=0.8 FilletRadius=0.8 EdgeRadius=0.4",
            14.5,
        ),
        (
            "RHS 200x100x10",
            IfcRectangleHollowProfileDef,
            "XDim=20 YDim=10 WallThickness=1 InnerFilletRadius=1 OuterFilletRadius=1.5",
            54.9,
        ),
        ("CHS 168.3x8", IfcCircleHollowProfileDef, "Radius=8.415 WallThickness=0.8", 40.3),
    ] {
        let found = area(Ifc4, |sketch| sketch.sized(ty, sizes)).unwrap();
        assert!((found / published - 1.0).abs() < 0.006, "{name}: {found}");
    }
    let a45 = "OverallHeight=5.5 BaseWidth2=12.5 Radius=0.4 HeadWidth=4.5 HeadDepth2=2.4 HeadDepth3=2 WebThickness=2.4 \
               BaseWidth4=5.4 BaseDepth1=0.8 BaseDepth2=1.1 BaseDepth3=1.45";
    assert!(
        (area(Ifc2x3, |sketch| sketch.sized(IfcCraneRailAShapeProfileDef, a45)).unwrap() / 28.2 - 1.0).abs()
            < 0.006
    );
}

#[test]
fn other_parameterised_sections_match_hand_calculation() {
    let asymmetric = "OverallDepth=40 WebThickness=1 TopFlangeWidth=10 TopFlangeThickness=1";
    for (release, ty, sizes, expected) in [
        (Ifc4, IfcRectangleProfileDef, "XDim=30 YDim=50".into(), 1500.0),
        (Ifc4, IfcRoundedRectangleProfileDef, "XDim=4 YDim=2 RoundingRadius=1".into(), 4.0 + PI),
        (Ifc4, IfcCircleProfileDef, "Radius=2".into(), 4.0 * PI),
        (Ifc4, IfcEllipseProfileDef, "SemiAxis1=3 SemiAxis2=2".into(), 6.0 * PI),
        (Ifc4, IfcTrapeziumProfileDef, "BottomXDim=6 TopXDim=2 YDim=3 TopXOffset=-1".into(), 12.0),
        (Ifc4, IfcCShapeProfileDef, "Depth=20 Width=7 WallThickness=0.2 Girth=2".into(), 0.2 * 37.2),
        (
            Ifc4,
            IfcCShapeProfileDef,
            "Depth=20 Width=7 WallThickness=0.2 Girth=2 InternalFilletRadius=0.4".into(),
            0.2 * (33.2 + PI),
        ),
        (
            Ifc4,
            IfcAsymmetricIShapeProfileDef,
            format!("{asymmetric} BottomFlangeWidth=20 BottomFlangeThickness=2"),
            87.0,
        ),
        (
            Ifc2x3,
            IfcAsymmetricIShapeProfileDef,
            format!("{asymmetric} OverallWidth=20 FlangeThickness=2"),
            87.0,
        ),
        (
            Ifc2x3,
            IfcCraneRailFShapeProfileDef,
            "OverallHeight=8 HeadWidth=10 HeadDepth2=4 HeadDepth3=3 WebThickness=7 BaseDepth1=1 BaseDepth2=2"
                .into(),
            71.0,
        ),
    ] {
        assert_near(
            [area(release, |sketch| sketch.sized(ty, &sizes)).unwrap(), 0.0, 0.0],
            [expected, 0.0, 0.0],
        );
    }
}

#[test]
fn drawn_composite_and_derived_sections_match_hand_calculation() {
    let square = |sketch: &Sketch| sketch.sized(IfcRectangleProfileDef, "XDim=2 YDim=2");
    let half_disc = |sketch: &Sketch| {
        let points = sketch.add(IfcCartesianPointList2D, &[(CoordList, "((2.,0.),(0.,2.),(-2.,0.))")]);
        sketch.add(
            IfcIndexedPolyCurve,
            &[(Points, &points), (Segments, "(IFCARCINDEX((1,2,3)),IFCLINEINDEX((3,1)))")],
        )
    };
    let with_void = |sketch: &Sketch| {
        let centre = sketch.add(IfcAxis2Placement2D, &[(Location, &sketch.point(&[0.0, 1.0]))]);
        let void = sketch.add(IfcCircle, &[(Position, &centre), (Radius, "0.5")]);
        sketch.add(
            IfcArbitraryProfileDefWithVoids,
            &[(OuterCurve, &half_disc(sketch)), (InnerCurves, &list(&[void]))],
        )
    };
    let stretched = |sketch: &Sketch| {
        let operator =
            sketch.add(IfcCartesianTransformationOperator2DnonUniform, &[(Scale, "2."), (Scale2, "3.")]);
        sketch.add(IfcDerivedProfileDef, &[(ParentProfile, &square(sketch)), (Operator, &operator)])
    };
    let pair = |sketch: &Sketch| {
        let mirrored = sketch.add(IfcMirroredProfileDef, &[(ParentProfile, &square(sketch))]);
        sketch.add(IfcCompositeProfileDef, &[(Profiles, &list(&[square(sketch), mirrored]))])
    };
    let strip = |sketch: &Sketch| {
        sketch.add(IfcCenterLineProfileDef, &[(Curve, &half_disc(sketch)), (Thickness, "0.1")])
    };
    assert_near(
        [area(Ifc4, with_void), area(Ifc4, stretched), area(Ifc4, pair)].map(Result::unwrap),
        [1.75 * PI, 24.0, 8.0],
    );
    assert_near([area(Ifc4, strip).unwrap(), 0.0, 0.0], [0.4 + 0.2 * PI, 0.0, 0.0]);
}

#[test]
fn a_section_that_cannot_exist_has_no_area() {
    assert!(
        area(Ifc4, |sketch| sketch.sized(IfcCircleHollowProfileDef, "Radius=1 WallThickness=3")).is_err()
    );
    assert!(area(Ifc4, |sketch| sketch.sized(IfcRectangleProfileDef, "XDim=-1 YDim=-3")).is_err());
    assert!(area(Ifc4, |sketch| sketch.add(IfcMirroredProfileDef, &[(ParentProfile, "#1")])).is_err());
}
