//! A number for a load that cannot be laid out, by which two exports can still be told to state it alike.
//!
//! Users save these, so what goes into them must not change.

use loadcheck_geometry::{DVec3, Figure};
use loadcheck_model::Entity;
use xxhash_rust::xxh3::{xxh3_64, xxh3_64_with_seed};

use super::place::Place;
use crate::structure::analysis_models::Structure;
use crate::weigh::checksum::{checksum, from_one_to_two, in_millimetres};
use crate::weigh::distribution::section_axis;
use crate::weigh::location::carrier_of;

/// As [`checksum`], which knows only the box around a figure, with the corners and the axes of the action and its item.
pub(super) fn checksum_with_figures(action: Entity, structure: &Structure) -> f64 {
    let mut sum = checksum(action, structure).to_bits();
    for item in [action].into_iter().chain(carrier_of(action)).filter_map(|it| structure.item(it)) {
        let (Some(figure), Ok(space)) = (item.shape(), item.space()) else { continue };
        let mut points = vec![space.placement.x_axis, space.placement.z_axis];
        points.extend(section_axis(item.entity).and_then(|axis| space.direction(axis).ok()));
        if let Figure::Curve(path) = figure {
            points.push(path.start());
        }
        sum = xxh3_64_with_seed(&bytes_of(points.into_iter()), sum);
        // Added up, so that the order of the faces does not count.
        Place::all_of(figure, |place, _| sum = sum.wrapping_add(xxh3_64(&bytes_of(place.corners()))));
    }
    from_one_to_two(sum)
}

fn bytes_of(points: impl Iterator<Item = DVec3>) -> Vec<u8> {
    points.flat_map(|point| point.to_array()).flat_map(in_millimetres).collect()
}
