//! Outlines that are drawn badly, against a plain sampling of the plane.

use loadcheck_schema::{Attr::*, Release::*, Ty::*};
use proptest::prelude::*;

use super::sketch::*;
use crate::properties::seeded;

type Polygon = Vec<[f64; 2]>;

fn pressed(outlines: &[Polygon]) -> Result<loadcheck_loads::Resultant, String> {
    let sketch = Sketch::new(Ifc4);
    let loops: Vec<_> = outlines.iter().map(|corners| sketch.polygon(corners)).collect();
    sketch.case(&[sketch.press(&sketch.slab(&loops), &[])]);
    sketch.total()
}

fn rectangle([left, bottom, right, top]: [f64; 4]) -> Polygon {
    vec![[left, bottom], [right, bottom], [right, top], [left, top]]
}

fn area(outlines: &[Polygon]) -> Result<f64, String> {
    pressed(outlines).map(|total| (-total.force.z).round() / 1000.0)
}

#[test]
fn a_face_is_its_outline_less_the_union_of_its_openings() {
    let wall = rectangle([0.0, 0.0, 6.0, 4.0]);
    let with = |openings: &[[f64; 4]]| {
        area(&[vec![wall.clone()], openings.iter().copied().map(rectangle).collect()].concat())
    };
    assert_eq!(with(&[[1.0, -1.0, 2.0, 2.0]]), Ok(22.0));
    assert_eq!(with(&[[1.0, 0.0, 2.0, 2.0]]), Ok(22.0));
    assert_eq!(with(&[[1.0, 1.0, 3.0, 3.0], [2.0, 2.0, 4.0, 3.0]]), Ok(19.0));
    assert_eq!(with(&[[1.0, 1.0, 3.0, 3.0], [1.0, 1.0, 3.0, 3.0], [1.5, 1.5, 2.0, 2.0]]), Ok(20.0));
    assert_eq!(with(&[[2.0, -1.0, 3.0, 5.0]]), Ok(20.0));
    assert!(with(&[[6.0, 0.0, 7.0, 1.0]]).unwrap_err().contains("wholly outside"));
    assert!(with(&[[0.0, 0.0, 6.0, 4.0]]).unwrap_err().contains("no area"));
}

#[test]
fn an_outline_may_touch_itself_but_not_cross() {
    for far in [4.0, 5.0] {
        let swapped = vec![[0.0, 0.0], [6.0, 0.0], [0.0, 4.0], [6.0, far]];
        assert!(area(&[swapped]).unwrap_err().contains("crosses itself"));
    }
    assert!(area(&[[rectangle([0.0, 0.0, 2.0, 2.0]), rectangle([0.0, 0.0, 2.0, 2.0])].concat()]).is_err());
    let hole = [[0.0, 0.0], [1.0, 1.0], [1.0, 2.0], [2.0, 2.0], [2.0, 1.0], [1.0, 1.0]];
    assert_eq!(area(&[[&hole[..], &rectangle([0.0, 0.0, 4.0, 3.0])].concat()]), Ok(11.0));
}

#[test]
fn a_round_opening_may_run_past_the_edge() {
    let sketch = Sketch::new(Ifc4);
    let frame = sketch.axes([3.0, 0.0, 0.0], [0.0, 0.0, 1.0], [1.0, 0.0, 0.0]);
    let circle = sketch.add(IfcCircle, &[(Position, &frame), (Radius, "1.")]);
    let edge = sketch.edge_on([4.0, 0.0, 0.0], [4.0, 0.0, 0.0], &circle);
    let edge = sketch.add(IfcOrientedEdge, &[(EdgeElement, &edge), (Orientation, ".T.")]);
    let opening = sketch.add(IfcEdgeLoop, &[(EdgeList, &list(&[edge]))]);
    sketch.case(&[sketch.press(&sketch.slab(&[sketch.rectangle([0.0, 0.0, 6.0, 4.0]), opening]), &[])]);
    assert_near(sketch.total().unwrap().force, [0.0, 0.0, -1000.0 * (24.0 - std::f64::consts::FRAC_PI_2)]);
}

#[test]
fn faces_that_lie_on_each_other_are_not_weighed() {
    for (left, expected) in [(4.0, Ok(-32_000.0)), (3.0, Err(true)), (0.0, Err(true))] {
        let sketch = Sketch::new(Ifc4);
        let faces =
            [0.0, left].map(|x| sketch.face(&[sketch.rectangle([x, x / 8.0, x + 4.0, x / 8.0 + 4.0])]));
        let shell = sketch.add(IfcOpenShell, &[(CfsFaces, &list(&faces))]);
        sketch.case(&[sketch.press(&sketch.item(IfcStructuralSurfaceMember, &shell, &[]), &[])]);
        assert_eq!(
            sketch.total().map(|it| it.force.z.round()).map_err(|why| why.contains("overlap")),
            expected
        );
    }
}

#[test]
fn a_drawn_profile_is_clipped_and_refused_like_a_face() {
    let weight = |outlines: &[Polygon]| {
        let sketch = Sketch::new(Ifc4);
        let curve = |corners: &Polygon| {
            let points: Vec<_> = corners.iter().chain(&corners[..1]).map(|at| sketch.point(at)).collect();
            sketch.add(IfcPolyline, &[(Points, &list(&points))])
        };
        let curves: Vec<_> = outlines.iter().map(curve).collect();
        let values = [(ProfileType, ".AREA."), (OuterCurve, &curves[0]), (InnerCurves, &list(&curves[1..]))];
        let profile = sketch.add(IfcArbitraryProfileDefWithVoids, &values);
        sketch.make_of(&sketch.bar([0.0; 3], [1.0, 0.0, 0.0]), &sketch.profile_set(&profile, 1000.0));
        sketch.case(&[]);
        sketch.total().map(|total| (-total.force.z / loadcheck_loads::GRAVITY).round())
    };
    let voids = [rectangle([0.1, 0.1, 0.5, 0.5]), rectangle([0.3, 0.1, 1.2, 0.5])];
    assert_eq!(weight(&[&[rectangle([0.0, 0.0, 1.0, 1.0])], &voids[..]].concat()), Ok(640.0));
    let swapped = vec![[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [1.0, 2.0]];
    assert!(weight(&[swapped, voids[0].clone()]).unwrap_err().contains("crosses itself"));
}

fn sides(polygon: &Polygon) -> impl Iterator<Item = [[f64; 2]; 2]> + Clone {
    (0..polygon.len()).map(|at| [polygon[at], polygon[(at + 1) % polygon.len()]])
}

fn turn([a, b]: [[f64; 2]; 2], point: [f64; 2]) -> f64 {
    (b[0] - a[0]) * (point[1] - a[1]) - (b[1] - a[1]) * (point[0] - a[0])
}

fn contains(polygon: &Polygon, point: [f64; 2]) -> bool {
    let crosses = |&[a, b]: &[[f64; 2]; 2]| {
        (a[1] > point[1]) != (b[1] > point[1]) && (turn([a, b], point) > 0.0) == (b[1] > a[1])
    };
    sides(polygon).filter(crosses).count() % 2 == 1
}

fn crosses_itself(polygon: &Polygon) -> bool {
    let parts = |line, [a, b]: [[f64; 2]; 2]| turn(line, a) * turn(line, b) < 0.0;
    sides(polygon).any(|first| sides(polygon).any(|second| parts(first, second) && parts(second, first)))
}

/// Corners in order around a centre, of which two may then be swapped.
fn polygon(radius: std::ops::Range<f64>, reach: f64, swapped: f64) -> impl Strategy<Value = Polygon> {
    let centre = [-reach..reach, -reach..reach];
    (prop::collection::vec(radius, 4..40), centre, prop::bool::weighted(swapped), any::<bool>()).prop_map(
        |(radii, [x, y], is_swapped, is_reversed)| {
            let step = std::f64::consts::TAU / radii.len() as f64 * if is_reversed { -1.0 } else { 1.0 };
            let corner = |(at, radius): (usize, &f64)| {
                [x + radius * (at as f64 * step).cos(), y + radius * (at as f64 * step).sin()]
            };
            let mut corners: Polygon = radii.iter().enumerate().map(corner).collect();
            if is_swapped {
                corners.swap(0, radii.len() / 3);
            }
            corners
        },
    )
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn random_outlines_weigh_what_sampling_gives_or_are_refused(
        outline in polygon(5.0..9.0, 0.5, 0.25),
        openings in prop::collection::vec(polygon(1.0..2.5, 5.0, 0.05), 0..4),
    ) {
        const STEP: f64 = 0.2;
        let all = [vec![outline.clone()], openings.clone()].concat();
        let grid = (0..100 * 100).map(|at| [f64::from(at % 100), f64::from(at / 100)].map(|it| (it - 49.37) * STEP));
        let inside: Vec<_> = grid.filter(|&point| contains(&outline, point)).collect();
        let left: Vec<_> = inside.iter().filter(|&&point| !openings.iter().any(|it| contains(it, point))).collect();
        match pressed(&all) {
            Err(why) if why.contains("wholly outside") => {
                prop_assert!(openings.iter().any(|it| !inside.iter().any(|&point| contains(it, point))));
            }
            Err(why) => prop_assert!(why.contains("crosses itself") && all.iter().any(crosses_itself), "{why}"),
            Ok(total) => {
                prop_assert!(!all.iter().any(crosses_itself));
                let cell = 1000.0 * STEP * STEP;
                prop_assert!((total.force.z + cell * left.len() as f64).abs() < 1500.0);
                prop_assert!((total.moment.y - cell * left.iter().map(|point| point[0]).sum::<f64>()).abs() < 8000.0);
            }
        }
    }
}
