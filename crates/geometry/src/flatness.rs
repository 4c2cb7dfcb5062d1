//! How far points lie from the plane of a polygon.

use glam::DVec3;

/// Gives a function that finds, among any points, the place and the distance of the one farthest from the plane
/// that fits `outline` by Newell's method. None if the outline has no area.
#[inline]
pub fn worst_warp(outline: &[DVec3]) -> Option<impl Fn(&[DVec3]) -> (usize, f64) + use<>> {
    // Offsets from the first point are exact where far-off coordinates would lose digits.
    let origin = *outline.first()?;
    let spokes = outline.iter().map(|&point| point - origin);
    let mean = spokes.clone().sum::<DVec3>() / outline.len() as f64;
    let area: DVec3 = spokes.clone().zip(spokes.clone().skip(1)).map(|(a, b)| a.cross(b)).sum();
    // The area of points on one line is rounding, and its direction means nothing.
    let noise = 1e-14 * spokes.map(DVec3::length_squared).fold(0.0, f64::max);
    let normal = area.try_normalize().filter(|_| area.length() > noise)?;
    Some(move |points: &[DVec3]| {
        let distances = points.iter().map(|&point| (point - origin - mean).dot(normal).abs()).enumerate();
        distances.fold((0, 0.0), |worst, next| if next.1 > worst.1 { next } else { worst })
    })
}
