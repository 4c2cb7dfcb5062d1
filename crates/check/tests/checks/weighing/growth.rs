//! Slabs that invite a search of every side for every point. Four times the size may take six times the steps.

use loadcheck_schema::{Attr::*, Release::*, Ty::*};

use super::sketch::*;

/// `draw` is given the number of metres along each side, and returns the slab and the places of its point loads.
#[track_caller]
fn assert_linear(draw: impl Fn(&Sketch, u32) -> (String, Vec<At>) + Sync) {
    let steps = |side| {
        let sketch = Sketch::new(Ifc4);
        let (slab, places) = draw(&sketch, side);
        let load = sketch.load(IfcStructuralLoadSingleForce, [0.0, 0.0, -1000.0]);
        let act = |&at: &At| {
            sketch.connect(&slab, &sketch.support(at));
            let shape = sketch.shape(&sketch.vertex(at));
            sketch.act(IfcStructuralPointAction, &slab, &load, &[(Representation, &shape)])
        };
        sketch.case(&places.iter().map(act).collect::<Vec<_>>());
        assert_eq!(sketch.codes(), [""; 0]);
        loadcheck_geometry::steps_taken()
    };
    // Each thread has a count of its own.
    let on_one_thread =
        |side| rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap().install(|| steps(side));
    let (few, many) = (on_one_thread(14), on_one_thread(28));
    assert!((3 * few..6 * few).contains(&many), "{few} and {many} steps");
}

fn cells(side: u32) -> impl Iterator<Item = [f64; 2]> {
    (0..side * side).map(move |at| [at % side, at / side].map(f64::from))
}

#[test]
fn many_nodes_on_one_outline() {
    assert_linear(|sketch, side| {
        let step = std::f64::consts::TAU / f64::from(side * side);
        let corners = Vec::from_iter(
            (0..side * side).map(|at| f64::from(at) * step).map(|it| [50.0 * it.cos(), 50.0 * it.sin()]),
        );
        (sketch.slab(&[sketch.polygon(&corners)]), corners.iter().map(|&[x, y]| [x, y, 0.0]).collect())
    });
}

#[test]
fn many_openings() {
    assert_linear(|sketch, side| {
        let mut loops = vec![sketch.rectangle([0.0, 0.0, f64::from(side), f64::from(side)])];
        loops.extend(cells(side).map(|[x, y]| sketch.rectangle([x + 0.4, y + 0.4, x + 0.8, y + 0.8])));
        (sketch.slab(&loops), cells(side).map(|[x, y]| [x + 0.2, y + 0.5, 0.0]).collect())
    });
}

#[test]
fn many_faces() {
    assert_linear(|sketch, side| {
        let faces = Vec::from_iter(
            cells(side).map(|[x, y]| sketch.face(&[sketch.rectangle([x, y, x + 1.0, y + 1.0])])),
        );
        let shell = sketch.add(IfcOpenShell, &[(CfsFaces, &list(&faces))]);
        (
            sketch.item(IfcStructuralSurfaceMember, &shell, &[]),
            cells(side).map(|[x, y]| [x + 0.5, y + 0.5, 0.0]).collect(),
        )
    });
}
