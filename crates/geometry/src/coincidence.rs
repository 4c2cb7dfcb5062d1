//! Points that lie on each other.

use foldhash::HashMap;
use glam::DVec3;

use crate::points::key;

/// The places of two points less than `reach` apart, the earlier first. If `may_close`, the first and the last
/// point do not count as a pair.
pub fn first_coincidence(points: &[DVec3], reach: f64, may_close: bool) -> Option<[usize; 2]> {
    const FEW: usize = 48;
    let coincide = |earlier: usize, later: usize| {
        points[earlier].distance_squared(points[later]) < reach * reach
            && !(may_close && earlier == 0 && later + 1 == points.len())
    };
    if reach <= 0.0 || reach * reach == 0.0 {
        return None;
    }
    if points.len() <= FEW {
        return (1..points.len())
            .find_map(|later| Some([(0..later).find(|&earlier| coincide(earlier, later))?, later]));
    }
    // The search ends at the first pair, so a cell never holds more points than fit in it `reach` apart.
    let mut last_in_cell = HashMap::with_capacity_and_hasher(points.len(), Default::default());
    let mut previous: Vec<Option<usize>> = Vec::with_capacity(points.len());
    let cell = |point: DVec3| (point / (4.0 * reach) + 0.5).floor();
    for (later, &point) in points.iter().enumerate() {
        let (low, high) = (cell(point - reach), cell(point + reach));
        let differing = low.cmpne(high).bitmask();
        for corner in (0..8).filter(|corner| corner & !differing == 0) {
            let near =
                DVec3::select(glam::BVec3::new(corner & 1 != 0, corner & 2 != 0, corner & 4 != 0), high, low);
            let mut inside = std::iter::successors(last_in_cell.get(&key(near)).copied(), |&at| previous[at]);
            if let Some(earlier) = inside.find(|&earlier| coincide(earlier, later)) {
                return Some([earlier, later]);
            }
        }
        previous.push(last_in_cell.insert(key(cell(point)), later));
    }
    None
}

#[test]
fn the_grid_finds_a_pair_across_any_border_of_its_cells() {
    let line: Vec<_> = (0..100).map(|at| DVec3::new(1.01 * f64::from(at), 2.1, -1.9)).collect();
    assert_eq!(first_coincidence(&line, 1.0, false), None);
    for (at, &point) in line.iter().enumerate() {
        let points = [&line[..], &[point + DVec3::new(0.0, -0.7, -0.7)]].concat();
        assert_eq!(first_coincidence(&points, 1.0, false), Some([at, 100]));
        assert_eq!(first_coincidence(&points, 1.0, true).is_none(), at == 0);
    }
}
