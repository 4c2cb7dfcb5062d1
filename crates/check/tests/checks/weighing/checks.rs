//! The checks that need units and geometry, beyond their own examples.

use loadcheck_schema::{Attr::*, Release::*, Ty::*};

use super::sketch::*;

/// A loaded bar from `start` to `end`, beside a supported one from the origin to x = 6.
fn beside_a_beam(start: At, end: At) -> Sketch {
    let sketch = Sketch::new(Ifc4);
    sketch.support([0.0; 3]);
    sketch.bar([0.0; 3], [6.0, 0.0, 0.0]);
    let load = sketch.load(IfcStructuralLoadLinearForce, [0.0, 0.0, -10_500.0]);
    sketch.case(&[sketch.act(IfcStructuralLinearAction, &sketch.bar(start, end), &load, &[])]);
    sketch
}

#[test]
fn a_part_is_held_where_a_vertex_of_either_touches_the_other() {
    assert_eq!(beside_a_beam([3.0, 0.0, 0.0009], [3.0, 4.0, 0.0]).model(&[]).warnings(), [""; 0]);
    assert_eq!(beside_a_beam([6.0, -2.0, 0.0], [6.0, 2.0, 0.0]).model(&[]).warnings(), [""; 0]);
    for (start, end) in [([3.0, -2.0, 0.0], [3.0, 2.0, 0.0]), ([3.0, 0.002, 0.0], [3.0, 4.002, 0.0])] {
        let warnings = beside_a_beam(start, end).model(&[]).warnings();
        assert!(
            matches!(&warnings[..], [only] if only.starts_with("load/no-path: 42 kN on 1 member has no path")),
            "{warnings:?}"
        );
    }
}

#[test]
fn loose_nodes_and_gaps_are_found_anywhere_among_thousands_of_items() {
    let sketch = Sketch::new(Ifc4);
    let load = sketch.load(IfcStructuralLoadSingleForce, [0.0, 0.0, -1000.0]);
    let mut actions = Vec::new();
    for number in 0..3000 {
        let y = f64::from(number);
        let (start, is_rare) = (sketch.vertex([0.0, y, 0.0]), number % 1000 == 999);
        let edge = sketch.add(IfcEdge, &[(EdgeStart, &start), (EdgeEnd, &sketch.vertex([4.0, y, 0.0]))]);
        let bar = sketch.item(IfcStructuralCurveMember, &edge, &[]);
        let support = sketch.support([if is_rare { -0.5 } else { 0.0 }, y, 0.0]);
        sketch.add(
            IfcRelConnectsStructuralMember,
            &[(RelatingStructuralMember, &bar), (RelatedStructuralConnection, &support)],
        );
        let node = sketch.vertex([2.0, y, if is_rare { 0.002 } else { 0.0009 }]);
        let node = sketch.item(IfcStructuralPointConnection, &node, &[]);
        actions.push(sketch.act(IfcStructuralPointAction, &node, &load, &[]));
    }
    sketch.case(&actions);
    let warnings = sketch.model(&[]).warnings();
    let count = |start: &str| warnings.iter().filter(|it| it.starts_with(start)).count();
    assert_eq!([count("load/gap"), count("load/no-path: 1 kN on 1 connection"), count("")], [3, 3, 6]);
}

#[test]
fn a_model_gets_no_direction_or_vertex_of_the_one_checked_before() {
    for (axis, end, is_parallel) in [(0, 0, true), (1, 0, false), (1, 1, true)] {
        let sketch = Sketch::new(Ifc4);
        let [axis, end] = [axis, end].map(|axis| [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0]][axis]);
        sketch.item(
            IfcStructuralCurveMember,
            &sketch.edge([0.0; 3], end),
            &[(Axis, &sketch.direction(axis))],
        );
        let findings = sketch.text().findings();
        assert_eq!(findings.iter().any(|it| it.code == "IfcStructuralCurveMember.IP1"), is_parallel);
    }
}

#[test]
fn a_support_of_another_model_holds_nothing() {
    let sketch = beside_a_beam([9.0, 0.0, 0.0], [9.0, 4.0, 0.0]);
    sketch.model(&[]).support([9.0, 0.0, 0.0]);
    assert_eq!(sketch.model(&[]).warnings().iter().filter(|it| it.starts_with("load/no-path")).count(), 1);
}

#[test]
fn two_nodes_at_one_end_of_a_bar_are_a_gap() {
    for (x, expected) in [(4.0, 0), (2.0, 0), (0.0, 1), (5.0, 1)] {
        let sketch = Sketch::new(Ifc4);
        let bar = sketch.bar([0.0; 3], [4.0, 0.0, 0.0]);
        for node in [sketch.support([0.0; 3]), sketch.support([x, 0.0, 0.0])] {
            sketch.add(
                IfcRelConnectsStructuralMember,
                &[(RelatingStructuralMember, &bar), (RelatedStructuralConnection, &node)],
            );
        }
        sketch.make_of(&bar, &sketch.profile_set(&sketch.sized(IfcCircleProfileDef, "Radius=0.1"), 2500.0));
        sketch.case(&[]);
        let warnings = sketch.model(&[]).warnings();
        assert!(
            warnings.len() == expected && warnings.iter().all(|it| it.starts_with("load/gap")),
            "{warnings:?}"
        );
    }
}

#[test]
fn equilibrium_needs_every_reaction_and_for_first_order_the_moments() {
    let warnings = |theory, shares: &[f64]| {
        let sketch = Sketch::new(Ifc4);
        let supports = [sketch.support([0.0; 3]), sketch.support([4.0, 0.0, 0.0])];
        let load = sketch.load(IfcStructuralLoadLinearForce, [0.0, 0.0, -2500.0]);
        let case = sketch.case(&[sketch.act(
            IfcStructuralLinearAction,
            &sketch.bar([0.0; 3], [4.0, 0.0, 0.0]),
            &load,
            &[],
        )]);
        let react = |(node, &z): (&String, &f64)| {
            sketch.act(
                IfcStructuralPointReaction,
                node,
                &sketch.load(IfcStructuralLoadSingleForce, [0.0, 0.0, z]),
                &[],
            )
        };
        let results =
            sketch.add(IfcStructuralResultGroup, &[(TheoryType, theory), (ResultForLoadGroup, &case)]);
        sketch.assign(&supports.iter().zip(shares).map(react).collect::<Vec<_>>(), &results);
        sketch.model(&[(HasResults, &list(&[results]))]).warnings().concat()
    };
    let first_order = ".FIRST_ORDER_THEORY.";
    assert_eq!(warnings(first_order, &[5040.0, 5040.0]) + &warnings(first_order, &[5000.0]), "");
    assert!(
        warnings(first_order, &[5060.0, 5060.0])
            .contains("by 0.12 kN: they come to 10.12 kN, and the loads to 10 kN")
    );
    assert!(warnings(first_order, &[4000.0, 6000.0]).contains("a moment of 4 kN·m"));
    assert_eq!(warnings(".SECOND_ORDER_THEORY.", &[4000.0, 6000.0]), "");
}

#[test]
fn a_missing_unit_matters_only_where_its_two_readings_differ() {
    for (prefix, expected) in [("$", 0), (".KILO.", 1)] {
        let sketch = beside_a_beam([0.0; 3], [0.0, 4.0, 0.0]);
        sketch.add(
            IfcUnitAssignment,
            &[(
                Units,
                &list(&[
                    sketch.add(IfcSIUnit, &[(UnitType, ".FORCEUNIT."), (Prefix, prefix), (Name, ".NEWTON.")])
                ]),
            )],
        );
        let warnings = sketch.model(&[]).warnings();
        assert!(
            warnings.len() == expected && warnings.iter().all(|it| it.contains("no LINEARFORCEUNIT")),
            "{warnings:?}"
        );
    }
}

#[test]
fn a_density_is_implausible_outside_its_bounds() {
    for (density, expected) in [(0.5, 1), (19.0, 1), (20.0, 0), (25_000.0, 0), (78_500.0, 1)] {
        let sketch = Sketch::new(Ifc4);
        sketch.support([0.0; 3]);
        sketch.make_of(
            &sketch.bar([0.0; 3], [4.0, 0.0, 0.0]),
            &sketch.profile_set(&sketch.sized(IfcCircleProfileDef, "Radius=1"), density),
        );
        sketch.case(&[]);
        assert_eq!(sketch.model(&[]).warnings().len(), expected, "{density}");
    }
}
