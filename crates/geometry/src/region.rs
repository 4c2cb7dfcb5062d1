//! What is left of an outline in the plane once its openings are cut out.

use std::f64::consts::PI;

use glam::DVec2;
use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::overlay::{FloatOverlay, OverlayOptions};

use crate::box_tree::meet;
use crate::crossing::self_intersection;
use crate::found::{Found, Why};
use crate::indexed_parts::Part;
use crate::ring::{Moments, Ring};

pub(crate) const CROSSED: Why = "its outline crosses itself";
pub(crate) const NO_AREA: Why = "its outline has no area";
const OUTSIDE: Why = "one of its openings lies wholly outside its outline";

/// The angle between the chords that stand in for an arc while its ring is only being judged.
const COARSE: f64 = PI / 32.0;
/// Likewise where the chords go into the result. An arc then lacks three millionths of its area.
const FINE: f64 = 0.004;
const MOST_CHORDS: f64 = 200_000.0;

/// Far above the rounding of coordinates, and far below anything that is drawn on purpose. In metres.
const HAIR: f64 = 1e-6;

type Contour = Vec<[f64; 2]>;

pub(crate) struct Region {
    /// A point is in the region if an odd number of these enclose it. The outline comes first, unless it is cut.
    pub rings: Vec<Ring>,
    pub moments: Moments,
    /// The outline as it was drawn, where openings overlap or run past it.
    pub uncut: Option<Ring>,
}

impl Region {
    /// The first ring is the outline, and the others are openings.
    pub fn new(mut rings: Vec<Ring>) -> Found<Self> {
        if rings.iter().any(crosses_itself) {
            return Err(CROSSED);
        }
        let (outline, openings) = (&rings[0], &rings[1..]);
        let region = if openings.is_empty() || are_apart_inside(outline, openings) {
            let moments = openings.iter().fold(outline.moments(), |sum, hole| sum + hole.moments() * -1.0);
            Self { rings, moments, uncut: None }
        } else {
            require_overlap(outline, openings)?;
            let turn: f64 = rings.iter().map(Ring::turn).sum();
            let shapes =
                cut(outline, openings, (turn / MOST_CHORDS).clamp(FINE, COARSE), OverlayRule::Difference);
            let (moments, uncut) = (moments_of(&shapes), Some(rings.swap_remove(0)));
            Self { rings: shapes.iter().flatten().map(ring_of).collect(), moments, uncut }
        };
        if region.moments.area > 1e-12 { Ok(region) } else { Err(NO_AREA) }
    }
}

/// Whether it goes round some area twice, or backwards. It may touch itself, as around a hole with a slit to it.
fn crosses_itself(ring: &Ring) -> bool {
    if ring.is_plainly_convex() {
        return false;
    }
    let corners = ring.flattened(COARSE);
    if corners.len() < 3 || self_intersection(&corners, 1e-9).is_none() {
        return false;
    }
    let contour: Contour =
        ring.flattened(FINE.max(ring.turn() / MOST_CHORDS)).iter().map(DVec2::to_array).collect();
    let (plain, allowed) = (ring_of(&contour).moments().area, HAIR * ring.length());
    [FillRule::NonZero, FillRule::EvenOdd].into_iter().any(|rule| {
        let filled = FloatOverlay::<_, i64>::from_subj(&contour).overlay(OverlayRule::Subject, rule);
        (moments_of(&filled).area - plain).abs() > allowed
    })
}

/// Only then may the areas of the openings be subtracted one by one, which is exact for arcs too.
fn are_apart_inside(outline: &Ring, openings: &[Ring]) -> bool {
    let area = |ring: &Ring| ring_of(&contour(ring, COARSE)).moments().area;
    let left = moments_of(&cut(outline, openings, COARSE, OverlayRule::Difference)).area;
    (left - area(outline) + openings.iter().map(area).sum::<f64>()).abs() <= 1e-9 * area(outline)
}

/// A ring beside the outline is a misplaced opening or a second patch, and the two differ in area.
fn require_overlap(outline: &Ring, openings: &[Ring]) -> Found<()> {
    let mut room = 10_000_000_usize;
    for opening in openings {
        let is_inside =
            |point: &DVec2| outline.distance(point.extend(0.0)) > HAIR && outline.contains(*point);
        if opening.flattened(COARSE).iter().any(is_inside) {
            continue;
        }
        room = room
            .checked_sub(outline.side_count())
            .ok_or("too many of its openings lie across its outline")?;
        let shared =
            || moments_of(&cut(outline, std::slice::from_ref(opening), COARSE, OverlayRule::Intersect));
        let has_area = opening.moments().area > HAIR * opening.length();
        if has_area && !(meet(&outline.bounds(), &opening.bounds()) && shared().area > 1e-12) {
            return Err(OUTSIDE);
        }
    }
    Ok(())
}

/// Each shape has its outer contour first.
fn cut(outline: &Ring, openings: &[Ring], step: f64, rule: OverlayRule) -> Vec<Vec<Contour>> {
    let openings: Vec<Contour> = openings.iter().map(|ring| contour(ring, step)).collect();
    let mut options = OverlayOptions::default();
    // A corner on a straight side may be where another item touches.
    (options.preserve_input_collinear, options.preserve_output_collinear) = (true, true);
    FloatOverlay::<_, i64>::from_subj_and_clip_custom(
        &contour(outline, step),
        &openings,
        options,
        Default::default(),
    )
    .overlay(rule, FillRule::NonZero)
}

/// Anticlockwise, so that openings which overlap add up and do not cancel.
fn contour(ring: &Ring, step: f64) -> Contour {
    let mut contour: Contour = ring.flattened(step).iter().map(DVec2::to_array).collect();
    if ring.signed_moments().area < 0.0 {
        contour.reverse();
    }
    contour
}

fn ring_of(contour: &Contour) -> Ring {
    Ring::through(contour.iter().map(|&point| (DVec2::from(point), 0.0)))
}

fn moments_of(shapes: &[Vec<Contour>]) -> Moments {
    let rings = shapes.iter().flat_map(|shape| shape.iter().enumerate());
    rings.fold(Moments::default(), |sum, (place, contour)| {
        sum + ring_of(contour).moments() * if place == 0 { 1.0 } else { -1.0 }
    })
}
