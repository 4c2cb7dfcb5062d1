//! Models that are unsound in one way each: the total is right or marked, and the check says why.

use loadcheck_loads::GRAVITY;
use loadcheck_schema::{Attr, Attr::*, Release::*, Ty, Ty::*};

use super::sketch::*;

fn supported() -> Sketch {
    let sketch = Sketch::new(Ifc4);
    sketch.support([0.0; 3]);
    sketch
}

/// 100 kg/m.
fn section(sketch: &Sketch) -> String {
    sketch.profile_set(&sketch.sized(IfcRectangleProfileDef, "XDim=0.2 YDim=0.5"), 1000.0)
}

fn heavy_bar(sketch: &Sketch, from: f64, to: f64) -> String {
    let bar = sketch.bar([from, 0.0, 0.0], [to, 0.0, 0.0]);
    sketch.make_of(&bar, &section(sketch));
    bar
}

fn kilograms(sketch: &Sketch) -> Result<f64, String> {
    sketch.case(&[]);
    sketch.total().map(|total| (-total.force.z / GRAVITY).round())
}

fn aggregate(sketch: &Sketch, whole: &str, parts: &[String]) {
    sketch.add(IfcRelAggregates, &[(RelatingObject, whole), (RelatedObjects, &list(parts))]);
}

fn line_load(sketch: &Sketch, item: &str, force: At, more: &[(Attr, &str)]) -> String {
    sketch.act(IfcStructuralLinearAction, item, &sketch.load(IfcStructuralLoadLinearForce, force), more)
}

const DOWN: At = [0.0, 0.0, -1000.0];

#[test]
fn a_rib_adds_to_its_slab() {
    let sketch = supported();
    let slab = sketch.slab(&[sketch.rectangle([0.0, 0.0, 6.0, 4.0])]);
    sketch.make_of(&slab, &sketch.material(2500.0));
    aggregate(&sketch, &slab, &[heavy_bar(&sketch, 0.0, 6.0)]);
    assert_eq!(kilograms(&sketch), Ok(12_600.0));
}

#[test]
fn the_parts_of_a_varying_member_must_cover_it_once() {
    let weigh = |spans: &[[f64; 2]]| {
        let sketch = supported();
        let whole =
            sketch.item(IfcStructuralCurveMemberVarying, &sketch.edge([0.0; 3], [6.0, 0.0, 0.0]), &[]);
        aggregate(
            &sketch,
            &whole,
            &Vec::from_iter(spans.iter().map(|&[from, to]| heavy_bar(&sketch, from, to))),
        );
        kilograms(&sketch).map_err(|why| why.contains("do not cover"))
    };
    assert_eq!(weigh(&[[0.0, 2.0], [6.0, 2.0]]), Ok(600.0));
    for spans in
        [&[[0.0, 3.0]][..], &[[0.0, 3.0], [0.0, 3.0]], &[[1.5, 4.5], [1.5, 4.5]], &[[0.0, 3.0], [6.0, 9.0]]]
    {
        assert_eq!(weigh(spans), Err(true), "{spans:?}");
    }
}

#[test]
fn a_material_may_come_from_the_type() {
    let sketch = supported();
    let (bar, ty) = (sketch.bar([0.0; 3], [4.0, 0.0, 0.0]), sketch.add(IfcTypeProduct, &[]));
    sketch.add(IfcRelDefinesByType, &[(RelatedObjects, &list(&[bar])), (RelatingType, &ty)]);
    sketch.make_of(&ty, &section(&sketch));
    assert_eq!(kilograms(&sketch), Ok(400.0));
}

#[test]
fn a_load_drawn_as_plain_geometry_acts_there_or_is_not_weighed() {
    let force = |draw: &dyn Fn(&Sketch) -> String, is_on_slab: bool| {
        let sketch = supported();
        let drawn = sketch.add(IfcShapeRepresentation, &[(Items, &list(&[draw(&sketch)]))]);
        let shape = sketch.add(IfcProductDefinitionShape, &[(Representations, &list(&[drawn]))]);
        let more = [(Representation, &*shape)];
        sketch.case(&[match is_on_slab {
            true => sketch.press(&sketch.slab(&[sketch.rectangle([0.0, 0.0, 6.0, 4.0])]), &more),
            false => line_load(&sketch, &sketch.bar([0.0; 3], [6.0, 0.0, 0.0]), DOWN, &more),
        }]);
        sketch.total().map(|total| total.force.z.round()).ok()
    };
    let polyline = |sketch: &Sketch, corners: &[[f64; 2]]| {
        sketch
            .add(IfcPolyline, &[(Points, &list(&Vec::from_iter(corners.iter().map(|at| sketch.point(at)))))])
    };
    let patch =
        |sketch: &Sketch| polyline(sketch, &[[1.0, 1.0], [3.0, 1.0], [3.0, 2.0], [1.0, 2.0], [1.0, 1.0]]);
    let bounded = |sketch: &Sketch| {
        let plane = sketch
            .add(IfcPlane, &[(Position, &sketch.axes([1.0, 0.0, 0.0], [0.0, 0.0, 1.0], [1.0, 0.0, 0.0]))]);
        sketch.add(
            IfcCurveBoundedPlane,
            &[(BasisSurface, &plane), (OuterBoundary, &patch(sketch)), (InnerBoundaries, "()")],
        )
    };
    assert_eq!(force(&|sketch| polyline(sketch, &[[1.0, 0.0], [3.0, 0.0]]), false), Some(-2000.0));
    assert_eq!([force(&patch, true), force(&bounded, true)], [Some(-2000.0); 2]);
    assert_eq!(
        [true, false].map(|it| force(&|sketch| sketch.add(IfcSphere, &[(Radius, "1.")]), it)),
        [None; 2]
    );
}

fn si_unit(sketch: &Sketch, kind: &str, prefix: &str, name: &str) -> String {
    sketch.add(IfcSIUnit, &[(UnitType, kind), (Prefix, prefix), (Name, name)])
}

#[test]
fn a_guessed_unit_is_one_warning_and_marks_the_total() {
    let sketch = supported();
    let kilonewton = si_unit(&sketch, ".FORCEUNIT.", ".KILO.", ".NEWTON.");
    let elements = [(kilonewton, "1"), (si_unit(&sketch, ".LENGTHUNIT.", "$", ".METRE."), "-1")]
        .map(|(unit, power)| sketch.add(IfcDerivedUnitElement, &[(Unit, &unit), (Exponent, power)]));
    let per_metre =
        sketch.add(IfcDerivedUnit, &[(Elements, &list(&elements)), (UnitType, ".LINEARFORCEUNIT.")]);
    sketch.add(IfcUnitAssignment, &[(Units, &list(&[per_metre]))]);
    let load = sketch.load(IfcStructuralLoadSingleForce, DOWN);
    sketch.case(&[sketch.act(IfcStructuralPointAction, &sketch.support([0.0; 3]), &load, &[])]);
    assert_eq!(sketch.codes(), ["load/unit"]);
    assert!(!sketch.text().overview().groups[0].totals.is_complete());

    let sketch = supported();
    sketch.add(IfcUnitAssignment, &[(Units, &list(&[si_unit(&sketch, ".MASSUNIT.", ".MEGA.", ".GRAM.")]))]);
    heavy_bar(&sketch, 0.0, 4.0);
    assert!(kilograms(&sketch).unwrap_err().contains("a unit that it needs is missing"));
    assert!(matches!(&sketch.warnings()[..], [only] if only.contains("no MASSDENSITYUNIT")));
}

#[test]
fn slips_of_units_are_told_once() {
    let codes = |length: f64, sizes: &str, density: f64| {
        let sketch = supported();
        let set = sketch.profile_set(&sketch.sized(IfcRectangleProfileDef, sizes), density);
        for end in [[length, 0.0, 0.0], [0.0, length, 0.0]] {
            sketch.make_of(&sketch.bar([0.0; 3], end), &set);
        }
        sketch.case(&[]);
        sketch.codes()
    };
    assert_eq!(codes(6.0, "XDim=0.3 YDim=0.5", 2500.0), [""; 0]);
    for (length, sizes, density) in [
        (6.0, "XDim=0.3 YDim=0.5", 2.5),
        (6.0, "XDim=300 YDim=500", 2500.0),
        (6000.0, "XDim=300 YDim=500", 2500.0),
    ] {
        assert_eq!(codes(length, sizes, density), ["load/implausible"]);
    }
    assert_eq!(codes(6.0, "XDim=0.3 YDim=0.5", 0.0), ["load/empty"]);
}

#[test]
fn a_thickness_must_agree_with_the_layers() {
    for (layer, expected) in [("0.2", 0), ("0.25", 1)] {
        let sketch = supported();
        let layer =
            sketch.add(IfcMaterialLayer, &[(Material, &sketch.material(2500.0)), (LayerThickness, layer)]);
        let layers = sketch.add(IfcMaterialLayerSet, &[(MaterialLayers, &list(&[layer]))]);
        sketch.make_of(&sketch.slab(&[sketch.rectangle([0.0, 0.0, 6.0, 4.0])]), &layers);
        sketch.case(&[]);
        assert_eq!(sketch.codes(), vec!["load/implausible"; expected]);
    }
}

#[test]
fn what_is_not_weighed_is_told_once_for_each_reason_unless_a_finding_gives_the_cause() {
    let sketch = supported();
    for end in [[4.0, 0.0, 0.0], [0.0, 4.0, 0.0]] {
        sketch.bar([0.0; 3], end);
    }
    sketch.make_of(&sketch.bar([0.0; 3], [0.0, 0.0, 4.0]), "#9999");
    sketch.case(&[]);
    let warnings = sketch.model(&[]).warnings();
    let start = "load/not-weighed: the totals lack the self weight of 2 members";
    assert!(matches!(&warnings[..], [only] if only.starts_with(start)), "{warnings:?}");
}

#[test]
fn loads_without_a_value_empty_their_case() {
    let codes = |ty: Ty, values: &[(Attr, &str)]| {
        let sketch = supported();
        let bar = sketch.bar([0.0; 3], [4.0, 0.0, 0.0]);
        sketch.case(&[sketch.act(IfcStructuralLinearAction, &bar, &sketch.add(ty, values), &[])]);
        sketch.codes()
    };
    assert_eq!(codes(IfcStructuralLoadLinearForce, &[(LinearForceX, "0.")]), ["load/empty"]);
    assert_eq!(codes(IfcStructuralLoadTemperature, &[]), ["load/empty"]);
    assert_eq!(codes(IfcStructuralLoadTemperature, &[(DeltaTConstant, "20.")]), [""; 0]);
    assert_eq!(codes(IfcStructuralLoadLinearForce, &[(LinearForceZ, "1.E-310")]), ["load/suspect-value"]);
}

#[test]
fn a_load_needs_its_slab_under_it() {
    let u_shape =
        [[0.0, 0.0], [9.0, 0.0], [9.0, 9.0], [4.6, 9.0], [4.6, 6.0], [4.5, 6.0], [4.5, 9.0], [0.0, 9.0]];
    let is_off = |[left, bottom, right, top]: [f64; 4]| {
        let sketch = supported();
        let openings = [[1.0, 1.0, 4.0, 4.0], [7.0, 1.0, 7.5, 1.5]].map(|it| sketch.rectangle(it));
        let slab = sketch.slab(&[&[sketch.polygon(&u_shape)], &openings[..]].concat());
        sketch.case(&[if bottom == top {
            let edge = sketch.shape(&sketch.edge([left, bottom, 0.0], [right, top, 0.0]));
            line_load(&sketch, &slab, DOWN, &[(Representation, &edge)])
        } else {
            let face = sketch.shape(&sketch.face(&[sketch.rectangle([left, bottom, right, top])]));
            sketch.press(&slab, &[(Representation, &face)])
        }]);
        let codes = sketch.codes();
        assert_eq!(sketch.text().overview().groups[0].totals.is_complete(), codes.is_empty());
        assert!(codes.iter().all(|code| code == "load/off-item"), "{codes:?}");
        !codes.is_empty()
    };
    let on_it = [[0.0, 0.0, 9.0, 6.0], [6.0, 0.0, 7.2, 1.2], [5.0, 1.2, 9.0, 1.2], [0.0, 6.0, 9.0, 6.0]];
    assert_eq!(on_it.map(is_off), [false; 4]);
    let off_it = [
        [1.0, 5.0, 6.0, 8.0],
        [1.0, 8.0, 6.0, 8.0],
        [0.5, 0.5, 4.4, 4.4],
        [2.0, 2.0, 2.5, 2.5],
        [0.5, 2.0, 5.0, 2.0],
    ];
    assert_eq!(off_it.map(is_off), [true; 5]);
}

#[test]
fn a_line_support_touches_its_member_anywhere_or_is_a_gap() {
    let lines = [
        ([0.0, -1.0, 0.0], [6.0, -1.0, 0.0]),
        ([3.0, -9.0, 0.0], [3.0, 20.0, 0.0]),
        ([3.0, 2.0, -1.0], [3.0, 2.0, 2.0]),
    ];
    for ((start, end), expected) in lines.into_iter().zip([1, 0, 0]) {
        let sketch = supported();
        let slab = sketch.slab(&[sketch.rectangle([0.0, 0.0, 6.0, 4.0])]);
        sketch.connect(&slab, &sketch.item(IfcStructuralCurveConnection, &sketch.edge(start, end), &[]));
        sketch.case(&[sketch.press(&slab, &[])]);
        assert_eq!(sketch.codes(), vec!["load/gap"; expected]);
    }
}

#[test]
fn an_eccentricity_explains_only_its_own_length() {
    for (depth, expected) in [(0.3, 0), (0.1, 0), (3.0, 1)] {
        let sketch = Sketch::new(Ifc4);
        let (bar, node) = (sketch.bar([0.0; 3], [4.0, 0.0, 0.0]), sketch.support([0.0, 0.0, -depth]));
        let offset = [(PointOnRelatingElement, &*sketch.vertex([0.0; 3])), (EccentricityInZ, "0.3")];
        let offset = sketch.add(IfcConnectionPointEccentricity, &offset);
        let link = [
            (RelatingStructuralMember, &*bar),
            (RelatedStructuralConnection, &node),
            (ConnectionConstraint, &offset),
        ];
        sketch.add(IfcRelConnectsWithEccentricity, &link);
        sketch.case(&[line_load(&sketch, &bar, DOWN, &[])]);
        assert_eq!(sketch.codes(), vec!["load/gap"; expected]);
    }
}

#[test]
fn a_2d_model_leaves_out_the_other_loads() {
    let (within, across) = (".IN_PLANE_LOADING_2D.", ".OUT_PLANE_LOADING_2D.");
    let sideways = [0.0, 1000.0, 0.0];
    for (kind, force, expected) in
        [(within, DOWN, 0), (within, sideways, 1), (across, DOWN, 1), (across, sideways, 0)]
    {
        let sketch = supported();
        sketch.case(&[line_load(&sketch, &sketch.bar([0.0; 3], [4.0, 0.0, 0.0]), force, &[])]);
        let plane = sketch.axes([0.0; 3], [0.0, -1.0, 0.0], [1.0, 0.0, 0.0]);
        let warnings = sketch.model(&[(PredefinedType, kind), (OrientationOf2DPlane, &plane)]).warnings();
        assert_eq!(warnings.len(), expected, "{warnings:?}");
        assert!(warnings.iter().all(|it| it.starts_with("load/out-of-plane") && it.contains("4 kN")));
    }
}

#[test]
fn equal_placements_give_their_axes_to_the_model_and_up_is_judged_in_them() {
    for (coefficients, sign) in [("(0.,0.,1.)", -1.0), ("(0.,0.,-1.)", 1.0)] {
        let sketch = Sketch::new(Ifc4);
        for end in [[4.0, 0.0, 0.0], [0.0, 4.0, 0.0]] {
            let z_down = sketch.axes([0.0; 3], [0.0, 0.0, -1.0], [1.0, 0.0, 0.0]);
            let placement = sketch.add(IfcLocalPlacement, &[(RelativePlacement, &z_down)]);
            let bar = sketch.item(
                IfcStructuralCurveMember,
                &sketch.edge([0.0; 3], end),
                &[(ObjectPlacement, &placement)],
            );
            sketch.make_of(&bar, &section(&sketch));
        }
        sketch.support([0.0; 3]);
        sketch.case(&[]);
        let text = sketch.model(&[]).text().swap("(0.,0.,-1.)", coefficients);
        assert_near(text.overview().groups[0].totals.weight.force, [0.0, 0.0, sign * 800.0 * GRAVITY]);
        assert_eq!(text.findings().iter().any(|it| it.code == "load/self-weight-upward"), sign > 0.0);
    }
}

#[test]
fn a_seismic_self_weight_may_act_either_way_beside_gravity() {
    for (source, coefficients, expected) in [
        (".EARTHQUAKE_E.", "(0.,0.,-0.2)", None),
        (".EARTHQUAKE_E.", "(0.,0.,0.2)", None),
        (".DEAD_LOAD_G.", "(0.,0.,-0.2)", Some("load/self-weight-twice")),
    ] {
        let sketch = supported();
        heavy_bar(&sketch, 0.0, 4.0);
        let case = |source, weight| {
            let values =
                [(PredefinedType, ".LOAD_CASE."), (ActionSource, source), (SelfWeightCoefficients, weight)];
            sketch.add(IfcStructuralLoadCase, &values)
        };
        let combination = sketch.add(IfcStructuralLoadGroup, &[(PredefinedType, ".LOAD_COMBINATION.")]);
        sketch.assign(&[case(".DEAD_LOAD_G.", "(0.,0.,-1.)"), case(source, coefficients)], &combination);
        assert_eq!(
            sketch.codes().iter().find(|code| code.contains("self-weight")).map(String::as_str),
            expected
        );
    }
}

#[test]
fn a_raft_whose_support_is_only_assigned_to_it_is_told_what_is_missing() {
    let sketch = Sketch::new(Ifc4);
    let outline = sketch.rectangle([0.0, 0.0, 6.0, 4.0]);
    let slab = sketch.slab(std::slice::from_ref(&outline));
    let soil = sketch.add(IfcBoundaryFaceCondition, &[(TranslationalStiffnessByAreaZ, "IFCBOOLEAN(.T.)")]);
    let values = [
        (Name, "'Soil'"),
        (Representation, &sketch.shape(&sketch.face(&[outline]))),
        (AppliedCondition, &soil),
    ];
    let support = sketch.add(IfcStructuralSurfaceConnection, &values);
    sketch.add(IfcRelAssignsToProduct, &[(RelatedObjects, &list(&[support])), (RelatingProduct, &slab)]);
    sketch.case(&[sketch.press(&slab, &[])]);
    let warnings = sketch.model(&[]).warnings();
    let cause = "connection 'Soil' is a support, but is in no model, and only an IfcRelAssignsToProduct";
    assert!(
        matches!(&warnings[..], [only] if only.starts_with("load/no-support") && only.contains(cause)),
        "{warnings:?}"
    );
}

#[test]
fn the_take_off_adds_up_to_the_self_weight_and_shows_what_is_missing() {
    let sketch = supported();
    heavy_bar(&sketch, 0.0, 4.0);
    heavy_bar(&sketch, 4.0, 6.0);
    sketch.slab(&[sketch.rectangle([0.0, 0.0, 6.0, 4.0])]);
    let rows = sketch.model(&[]).text().overview().take_off;
    let rows: Vec<_> =
        rows.iter().map(|it| (it.members, it.size, it.density, it.kilograms.map(f64::round))).collect();
    assert_eq!(
        rows,
        [(1, Some(24.0), None, Err("it has no material")), (2, Some(6.0), Some(1000.0), Ok(600.0))]
    );
}
