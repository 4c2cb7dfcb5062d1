use loadcheck_schema::Release::{Ifc4, Ifc4x3};

use super::sketch::{judge, project_in};

#[test]
fn operations_are_compared_in_depth() {
    let contexts = "1 GeometricRepresentationContext; 2 GeometricRepresentationContext; 5 GeometricRepresentationSubContext;\
                    3 MapConversion SourceCRS=#1 TargetCRS={ProjectedCRS Name='EPSG:25832'} Eastings=5.; ?";
    judge(
        Ifc4x3,
        "GRF001",
        contexts,
        &[
            ("4 MapConversion SourceCRS=#2 TargetCRS={ProjectedCRS Name='EPSG:25832'} Eastings=5.0", ""),
            ("4 MapConversion SourceCRS=#2 TargetCRS={ProjectedCRS Name='EPSG:25833'} Eastings=5.", "e0"),
            (
                "4 MapConversionScaled SourceCRS=#2 TargetCRS={ProjectedCRS Name='EPSG:25832'} Eastings=5.",
                "e0",
            ),
            ("", "e0"),
        ],
    );
    judge(Ifc4x3, "GRF003", "1 Road; 2 Bridge; ?", &[("", "w1"), ("3 GeographicCRS", "")]);
}

#[test]
fn names_and_datums_are_looked_up() {
    judge(
        Ifc4,
        "GRF004",
        "1 ProjectedCRS ?",
        &[
            ("Name='EPSG:2008'", "e1"),
            ("Name='EPSG:~25832'", "e1"),
            ("Name='epsg:1' GeodeticDatum='EPSG:4326'", ""),
            ("GeodeticDatum='EPSG:6326'", "s1"),
            ("VerticalDatum='EPSG:99999'", "e1"),
        ],
    );
    judge(
        Ifc4,
        "GRF007",
        "1 ProjectedCRS VerticalDatum='?'",
        &[("EPSG:7415", ""), ("EPSG:99999", ""), ("EPSG:25832", "e1")],
    );
    let with_text = "1 ProjectedCRS Name=?; 2 WellKnownText CoordinateReferenceSystem=#1";
    judge(Ifc4x3, "GRF006", with_text, &[("'WKT'", ""), ("'EPSG:25832'", "e1"), ("$", "e1")]);
    judge(
        Ifc4x3,
        "GRF008",
        "1 RigidOperation FirstCoordinate=IFC?(1.) SecondCoordinate=IFC?(2.)",
        &[("PLANEANGLEMEASURE", "s1"), ("POSITIVELENGTHMEASURE", "e1")],
    );
}

#[test]
fn the_scale_is_that_of_the_service() {
    let conversion = |prefix| project_in(prefix) + "1 MapConversion TargetCRS=#2 ?";
    let case = |scale: &str, name: &str| format!("Scale={scale}; 2 ProjectedCRS Name='{name}'");
    judge(
        Ifc4,
        "GRF005",
        &conversion(".MILLI."),
        &[
            (&case("1000.", "EPSG:25832"), ""),
            (&case("0.001", "EPSG:25832"), "s1"),
            (&case("1.", "epsg:25832"), "w1"),
            (&case("$", "WKT"), ""),
        ],
    );
    judge(
        Ifc4,
        "GRF005",
        &conversion("$"),
        &[
            (&case("0.", "EPSG:7415"), ""),
            (&case("0.9996", "EPSG:25832"), "s1"),
            (&case("2.", "EPSG:25832"), "w1"),
            (&case("$", "EPSG:4326"), "w1"),
        ],
    );
}
