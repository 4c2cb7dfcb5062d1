//! Self weight.

use loadcheck_loads::GRAVITY;
use loadcheck_schema::Attr::*;
use loadcheck_schema::Release::*;
use loadcheck_schema::Ty::*;

use super::sketch::*;

/// The mass and the x of its centre.
#[track_caller]
fn assert_mass(sketch: &Sketch, kilograms: f64, x: f64) {
    sketch.case(&[]);
    let total = sketch.total().unwrap();
    assert_near([-total.force.z / GRAVITY, 0.0, 0.0], [kilograms, 0.0, 0.0]);
    assert_near([total.moment.y / -total.force.z, 0.0, 0.0], [x, 0.0, 0.0]);
}

#[test]
fn a_tapered_bar_is_a_frustum() {
    for is_derived in [false, true] {
        let sketch = Sketch::new(Ifc4);
        let start = sketch.sized(IfcRectangleProfileDef, "XDim=2 YDim=2");
        let halving = sketch.add(IfcCartesianTransformationOperator2D, &[(Scale, "0.5")]);
        let end = match is_derived {
            true => sketch.add(IfcDerivedProfileDef, &[(ParentProfile, &start), (Operator, &halving)]),
            false => sketch.sized(IfcRectangleProfileDef, "XDim=1 YDim=1"),
        };
        let [start, end] = [start, end].map(|profile| sketch.profile_set(&profile, 1000.0));
        let usage = sketch
            .add(IfcMaterialProfileSetUsageTapering, &[(ForProfileSet, &start), (ForProfileEndSet, &end)]);
        sketch.make_of(&sketch.bar([0.0; 3], [6.0, 0.0, 0.0]), &usage);
        assert_mass(&sketch, 1000.0 * 6.0 / 3.0 * (4.0 + 2.0 + 1.0), 6.0 / 4.0 * (4.0 + 4.0 + 3.0) / 7.0);
    }
}

#[test]
fn a_layered_slab_weighs_its_layers_less_its_hole() {
    let sketch = Sketch::new(Ifc4);
    let layer = |material: &str, thickness, air| {
        sketch
            .add(IfcMaterialLayer, &[(Material, material), (LayerThickness, thickness), (IsVentilated, air)])
    };
    let layers = [
        layer(&sketch.material(2500.0), "0.2", "$"),
        layer("$", "0.05", ".T."),
        layer(&sketch.material(2000.0), "0.05", "$"),
    ];
    let hole = sketch.polygon(&[[0.5, 0.5], [1.5, 0.5], [1.5, 1.5], [0.5, 1.5]]);
    let angle = sketch.polygon(&[[0.0, 0.0], [6.0, 0.0], [6.0, 2.0], [2.0, 2.0], [2.0, 4.0], [0.0, 4.0]]);
    let slab = sketch.item(IfcStructuralSurfaceMember, &sketch.face(&[hole, angle]), &[(Thickness, "0.3")]);
    sketch.make_of(&slab, &sketch.add(IfcMaterialLayerSet, &[(MaterialLayers, &list(&layers))]));
    assert_mass(&sketch, 600.0 * 15.0, (12.0 * 3.0 + 4.0 - 1.0) / 15.0);
}

#[test]
fn a_profile_without_a_shape_weighs_what_its_properties_say() {
    for (name, value, kilograms) in [
        ("'CrossSectionArea'", "IFCAREAMEASURE(0.01)", 160.0),
        ("'MassPerLength'", "IFCMASSPERLENGTHMEASURE(42.)", 84.0),
    ] {
        let sketch = Sketch::new(Ifc4);
        let profile = sketch.sized(IfcProfileDef, "");
        let property = sketch.add(IfcPropertySingleValue, &[(Name, name), (NominalValue, value)]);
        sketch.add(IfcProfileProperties, &[(Properties, &list(&[property])), (ProfileDefinition, &profile)]);
        sketch.make_of(&sketch.bar([0.0; 3], [2.0, 0.0, 0.0]), &sketch.profile_set(&profile, 8000.0));
        assert_mass(&sketch, kilograms, 1.0);
    }
}

#[test]
fn each_model_has_its_own_members_and_axes() {
    let sketch = Sketch::new(Ifc4);
    for (length, origin, up) in [(2.0, [0.0; 3], 1.0), (5.0, [100.0, 0.0, 0.0], -1.0)] {
        let section = sketch.profile_set(&sketch.sized(IfcRectangleProfileDef, "XDim=1 YDim=1"), 100.0);
        sketch.make_of(&sketch.bar([0.0; 3], [length, 0.0, 0.0]), &section);
        sketch.case(&[]);
        let axes = sketch.add(
            IfcLocalPlacement,
            &[(RelativePlacement, &sketch.axes(origin, [0.0, 0.0, up], [1.0, 0.0, 0.0]))],
        );
        sketch.model(&[(SharedPlacement, &axes)]);
    }
    for (case, length) in sketch.text().overview().groups.iter().zip([2.0, 5.0]) {
        let total = case.totals.total().in_axes(&case.axes) * (1.0 / GRAVITY);
        assert_near(total.force, [0.0, 0.0, -100.0 * length]);
        assert_near(total.moment, [0.0, 50.0 * length * length, 0.0]);
    }
}

#[test]
fn a_member_that_cannot_be_weighed_is_named() {
    let reason = |end, has_material| {
        let sketch = Sketch::new(Ifc4);
        let bar = sketch.bar([0.0; 3], end);
        if has_material {
            sketch.make_of(&bar, &sketch.profile_set(&sketch.sized(IfcCircleProfileDef, "Radius=1"), 1e308));
        }
        sketch.case(&[]);
        sketch.total().unwrap_err()
    };
    assert!(reason([1.0, 0.0, 0.0], false).ends_with("it has no material and no profile"));
    assert!(reason([0.0; 3], true).ends_with("an edge has no length"));
    assert!(reason([9.0, 0.0, 0.0], true).ends_with("too large for a double"));
}
