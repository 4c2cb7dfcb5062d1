//! Points that lie on each other.

use std::hash::BuildHasher;

use foldhash::quality::RandomState;
use glam::{BVec3, DVec3};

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
    // The search ends at the first pair, so a cell never holds more points than fit in it `reach` apart. Cells that
    // share a bucket only cost a comparison. Places count from 1 here, and 0 ends a chain.
    let (hasher, buckets) = (RandomState::default(), (2 * points.len()).next_power_of_two());
    let (mut last_in_bucket, mut previous) = (vec![0_u32; buckets], Vec::with_capacity(points.len()));
    let cell = |point: DVec3| (point / (4.0 * reach) + 0.5).floor();
    let bucket = |cell: DVec3| hasher.hash_one(key(cell)) as usize & (buckets - 1);
    for (later, &point) in points.iter().enumerate() {
        let (low, high) = (cell(point - reach), cell(point + reach));
        let (differing, mut earliest) = (low.cmpne(high).bitmask(), later);
        for corner in (0..8).filter(|corner| corner & !differing == 0) {
            let near =
                DVec3::select(BVec3::new(corner & 1 != 0, corner & 2 != 0, corner & 4 != 0), high, low);
            let mut next = last_in_bucket[bucket(near)];
            while let Some(earlier) = (next as usize).checked_sub(1) {
                if coincide(earlier, later) {
                    earliest = earliest.min(earlier);
                }
                next = previous[earlier];
            }
        }
        if earliest < later {
            return Some([earliest, later]);
        }
        let own = bucket(if differing == 0 { low } else { cell(point) });
        previous.push(std::mem::replace(&mut last_in_bucket[own], later as u32 + 1));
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

#[test]
fn a_point_between_two_others_is_paired_with_the_first_however_many_there_are() {
    for count in [5, 100] {
        for sign in [1.0, -1.0] {
            let mut points: Vec<_> = (0..count).map(|at| DVec3::X * (sign * 1.2 * f64::from(at))).collect();
            points.push(points[1].midpoint(points[2]));
            assert_eq!(first_coincidence(&points, 1.0, false), Some([1, count as usize]));
        }
    }
}
