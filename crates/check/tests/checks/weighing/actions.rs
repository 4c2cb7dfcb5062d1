//! Actions and reactions.

use std::f64::consts::PI;

use loadcheck_loads::Balance;
use loadcheck_schema::Attr::*;
use loadcheck_schema::Release::*;
use loadcheck_schema::Ty::*;

use super::sketch::*;

const DOWN: At = [0.0, 0.0, -1.0];

#[track_caller]
fn assert_total(sketch: &Sketch, action: String, force: At, moment: At) {
    sketch.case(&[action]);
    let total = sketch.total().unwrap();
    assert_near(total.force, force);
    assert_near(total.moment, moment);
}

fn aspect(sketch: &Sketch, points: &[String]) -> String {
    let shapes: Vec<_> =
        points.iter().map(|point| sketch.add(IfcShapeRepresentation, &[(Items, &list(&[point]))])).collect();
    sketch.add(IfcShapeAspect, &[(ShapeRepresentations, &list(&shapes))])
}

#[test]
fn a_varying_line_load_of_ifc2x3_is_a_trapezoid_between_its_points() {
    for (is_trimmed, parameters) in [(true, ["0.", "1."]), (true, ["0.", "3."]), (false, ["0.", "3."])] {
        let sketch = Sketch::new(Ifc2x3);
        let (bar, start) = (sketch.bar([0.0; 3], [6.0, 0.0, 0.0]), sketch.point(&[1.0, 0.0, 0.0]));
        let step =
            sketch.add(IfcVector, &[(Orientation, &sketch.direction([1.0, 0.0, 0.0])), (Magnitude, "1.")]);
        let line = sketch.add(IfcLine, &[(Pnt, &start), (Dir, &step)]);
        let trimmed = sketch.add(
            IfcTrimmedCurve,
            &[
                (BasisCurve, &line),
                (Trim1, &list(&[start])),
                (Trim2, &list(&[sketch.point(&[4.0, 0.0, 0.0])])),
            ],
        );
        let points = parameters.map(|at| {
            sketch.add(
                IfcPointOnCurve,
                &[(BasisCurve, if is_trimmed { &trimmed } else { &line }), (PointParameter, at)],
            )
        });
        let [first, last] = [-2.0, -4.0].map(|z| sketch.load(IfcStructuralLoadLinearForce, [0.0, 0.0, z]));
        let more = [
            (VaryingAppliedLoadLocation, &*aspect(&sketch, &points)),
            (SubsequentAppliedLoads, &list(&[last])),
        ];
        assert_total(
            &sketch,
            sketch.act(IfcStructuralLinearActionVarying, &bar, &first, &more),
            [0.0, 0.0, -9.0],
            [0.0, 6.0 * 2.5 + 3.0 * 3.0, 0.0],
        );
    }
}

#[test]
fn a_varying_area_load_of_ifc2x3_is_the_plane_through_its_points() {
    let sketch = Sketch::new(Ifc2x3);
    let slab = sketch.item(
        IfcStructuralSurfaceMember,
        &sketch.face(&[sketch.polygon(&[[0.0, 0.0], [3.0, 0.0], [3.0, 2.0], [0.0, 2.0]])]),
        &[],
    );
    let points = [[0.0; 3], [3.0, 0.0, 0.0], [0.0, 2.0, 0.0]].map(|at| sketch.point(&at));
    let loads = [0.0, -6.0, 0.0].map(|z| sketch.load(IfcStructuralLoadPlanarForce, [0.0, 0.0, z]));
    let more = [
        (VaryingAppliedLoadLocation, &*aspect(&sketch, &points)),
        (SubsequentAppliedLoads, &list(&loads[1..])),
    ];
    assert_total(
        &sketch,
        sketch.act(IfcStructuralPlanarActionVarying, &slab, &loads[0], &more),
        [0.0, 0.0, -18.0],
        [-18.0, 36.0, 0.0],
    );
}

#[test]
fn a_rising_load_on_a_half_disc_has_its_second_moments() {
    let sketch = Sketch::new(Ifc4);
    let circle = sketch.add(
        IfcCircle,
        &[(Position, &sketch.axes([0.0; 3], [0.0, 0.0, 1.0], [1.0, 0.0, 0.0])), (Radius, "2.")],
    );
    let (right, left) = ([2.0, 0.0, 0.0], [-2.0, 0.0, 0.0]);
    let edges = [sketch.edge_on(right, left, &circle), sketch.edge(right, left)]
        .map(|edge| sketch.add(IfcOrientedEdge, &[(EdgeElement, &edge), (Orientation, ".T.")]));
    let slab = sketch.item(
        IfcStructuralSurfaceMember,
        &sketch.face(&[sketch.add(IfcEdgeLoop, &[(EdgeList, &list(&edges))])]),
        &[],
    );
    // The load is x + y. Over the half disc, y adds up to 16/3, and x² and y² each to 2π.
    let values = list(&[0.0, 1.0, 1.0].map(|z| sketch.load(IfcStructuralLoadPlanarForce, [0.0, 0.0, z])));
    let load = sketch
        .add(IfcStructuralLoadConfiguration, &[(Values, &values), (Locations, "((0.,0.),(1.,0.),(0.,1.))")]);
    let action = sketch.act(IfcStructuralSurfaceAction, &slab, &load, &[(PredefinedType, ".BILINEAR.")]);
    let on_it = |at| {
        let own = sketch.shape(&sketch.vertex(at));
        sketch.act(
            IfcStructuralPointAction,
            &slab,
            &sketch.load(IfcStructuralLoadSingleForce, DOWN),
            &[(Representation, &own)],
        )
    };
    sketch.case(&[on_it([1.0, 1.5, 0.0]), on_it([0.0, 0.0, 0.0]), on_it([0.0, -1.0, 0.0])]);
    assert_total(&sketch, action, [0.0, 0.0, 16.0 / 3.0], [2.0 * PI, -2.0 * PI, 0.0]);
    let off: Vec<_> = sketch.warnings().into_iter().filter(|it| it.starts_with("load/off-item")).collect();
    assert!(matches!(&off[..], [only] if only.contains("up to 1 m off")), "{off:?}");
}

#[test]
fn snow_on_a_kinked_rafter_acts_on_its_plan_length() {
    let sketch = Sketch::new(Ifc4);
    let corners = [[0.0; 3], [3.0, 0.0, 4.0], [6.0, 0.0, 0.0]];
    let curve = sketch.add(IfcPolyline, &[(Points, &list(&corners.map(|at| sketch.point(&at))))]);
    let bar = sketch.item(IfcStructuralCurveMember, &sketch.edge_on(corners[0], corners[2], &curve), &[]);
    let load = sketch.load(IfcStructuralLoadLinearForce, DOWN);
    assert_total(
        &sketch,
        sketch.act(IfcStructuralCurveAction, &bar, &load, &[(ProjectedOrTrue, ".PROJECTED_LENGTH.")]),
        [0.0, 0.0, -6.0],
        [0.0, 18.0, 0.0],
    );
}

#[test]
fn the_reaction_of_a_skew_support_is_turned_into_the_global_axes() {
    for (axes, is_balanced) in [(".LOCAL_COORDS.", true), (".GLOBAL_COORDS.", false)] {
        let sketch = Sketch::new(Ifc4);
        let skew = sketch.axes([0.0; 3], [0.6, 0.0, 0.8], [0.8, 0.0, -0.6]);
        let node = sketch.item(
            IfcStructuralPointConnection,
            &sketch.vertex([2.0, 0.0, 0.0]),
            &[(ConditionCoordinateSystem, &skew)],
        );
        let case = sketch.case(&[sketch.act(
            IfcStructuralPointAction,
            &node,
            &sketch.load(IfcStructuralLoadSingleForce, [0.0, 0.0, -1000.0]),
            &[],
        )]);
        let reaction = sketch.act(
            IfcStructuralPointReaction,
            &node,
            &sketch.load(IfcStructuralLoadSingleForce, [-600.0, 0.0, 800.0]),
            &[(GlobalOrLocal, axes)],
        );
        sketch.assign(
            &[reaction],
            &sketch.add(
                IfcStructuralResultGroup,
                &[(TheoryType, ".FIRST_ORDER_THEORY."), (ResultForLoadGroup, &case)],
            ),
        );
        assert_eq!(sketch.model(&[]).text().overview().results[0].balance == Balance::Balanced, is_balanced);
    }
}

#[test]
fn what_is_degenerate_or_circular_is_not_weighed() {
    let on_bar = |prepare: &dyn Fn(&Sketch) -> String, more: &[_]| {
        let sketch = Sketch::new(Ifc4);
        let bar = prepare(&sketch);
        sketch.case(&[sketch.act(
            IfcStructuralCurveAction,
            &bar,
            &sketch.load(IfcStructuralLoadLinearForce, DOWN),
            more,
        )]);
        sketch.total().unwrap_err()
    };
    let placed_on_itself = |sketch: &Sketch| {
        let placement = sketch.add(IfcLocalPlacement, &[(PlacementRelTo, "#1")]);
        sketch.item(IfcStructuralCurveMember, &sketch.edge([0.0; 3], DOWN), &[(ObjectPlacement, &placement)])
    };
    let in_circular_units = |sketch: &Sketch| {
        let factor =
            sketch.add(IfcMeasureWithUnit, &[(ValueComponent, "IFCREAL(2.)"), (UnitComponent, "#2")]);
        sketch.add(
            IfcUnitAssignment,
            &[(
                Units,
                &list(&[sketch
                    .add(IfcConversionBasedUnit, &[(UnitType, ".FORCEUNIT."), (ConversionFactor, &factor)])]),
            )],
        );
        sketch.bar([0.0; 3], DOWN)
    };
    assert!(on_bar(&placed_on_itself, &[]).ends_with("relative to itself"));
    assert!(on_bar(&in_circular_units, &[]).ends_with("a unit that it needs cannot be read"));
    assert!(on_bar(&|sketch| sketch.bar(DOWN, DOWN), &[]).ends_with("no length"));
    assert!(on_bar(&|sketch| sketch.bar([1e300; 3], DOWN), &[]).ends_with("a point cannot be read"));
    assert!(
        on_bar(&|sketch| sketch.bar([0.0; 3], [0.0, 1.0, 1.0]), &[(GlobalOrLocal, ".LOCAL_COORDS.")])
            .ends_with("are undefined")
    );
    assert!(
        on_bar(&|sketch| sketch.bar([0.0; 3], DOWN), &[(PredefinedType, ".LINEAR.")])
            .ends_with("do not fit its distribution")
    );

    let sketch = Sketch::new(Ifc4);
    let slab = sketch.item(
        IfcStructuralSurfaceMember,
        &sketch.face(&[sketch.polygon(&[[0.0, 0.0], [1.0, 0.0], [2.0, 0.0]])]),
        &[],
    );
    sketch.case(&[sketch.act(
        IfcStructuralPlanarAction,
        &slab,
        &sketch.load(IfcStructuralLoadPlanarForce, DOWN),
        &[],
    )]);
    assert!(sketch.total().unwrap_err().ends_with("its outline has no area"));
}
