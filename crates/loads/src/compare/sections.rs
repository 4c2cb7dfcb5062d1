//! Whether two members in one place have the same section and material.

use std::f64::consts::TAU;

use loadcheck_geometry::{DVec2, DVec3};

use super::structure_change::{Alteration, Uncompared};
use super::tolerance::Tolerance;
use crate::layout::{Profile, Span};

#[derive(Default)]
pub(super) struct Likeness {
    pub alterations: Vec<Alteration>,
    pub uncompared: Vec<Uncompared>,
}

pub(super) fn likeness(spans: [&Span; 2], at: DVec3, tolerance: Tolerance) -> Likeness {
    let (mut found, [old, new]) = (Likeness::default(), spans.map(|span| &*span.section));
    let is_stated = [old, new].map(|it| it.profile.is_some() || it.thickness.is_some());
    if old.is_unread || new.is_unread {
        found.uncompared.push(Uncompared::UnreadSection);
    } else if is_stated[0] != is_stated[1] {
        found.alterations.push(Alteration::Section);
    } else if let Some((old, new)) = old.thickness.zip(new.thickness) {
        found.alterations.extend(
            (!tolerance.same_number(old, new) && (old - new).abs() > 1.5e-6).then_some(Alteration::Section),
        );
    } else if is_stated[0] {
        compare_bars(spans, at, tolerance, &mut found);
    }
    for (place, pair) in old.material.values.into_iter().zip(new.material.values).enumerate() {
        match pair {
            (Some(old), Some(new)) if !tolerance.same_number(old, new) => {
                found.alterations.push(Alteration::Material(place));
            }
            (Some(_), None) | (None, Some(_)) => found.uncompared.push(Uncompared::MaterialValue(place)),
            _ => {}
        }
    }
    found
}

/// The directions in space of the x and y of its profile.
fn profile_axes(span: &Span, at: DVec3) -> Option<[DVec3; 2]> {
    let segment = span.place.segment()?;
    let along = segment.at(segment.nearest(at)).1 * if span.is_reversed { -1.0 } else { 1.0 };
    let x = span.up?.cross(along).try_normalize()?;
    Some([x, along.cross(x)])
}

fn compare_bars(spans: [&Span; 2], at: DVec3, tolerance: Tolerance, found: &mut Likeness) {
    let [old, new] = spans;
    let ends = spans.map(|span| {
        [span.section.profile.as_ref(), span.section.end_profile.as_ref().or(span.section.profile.as_ref())]
    });
    let tapers = spans.map(|span| span.section.end_profile.is_some());
    if tapers.contains(&true) && !old.place.is_near(&new.place) {
        return found.uncompared.push(Uncompared::Taper);
    }
    let is_opposed = old.is_reversed != new.is_reversed;
    let axes = profile_axes(old, at).zip(profile_axes(new, at));
    for end in 0..1 + usize::from(tapers.contains(&true)) {
        let (Some(first), Some(second)) = (ends[0][end], ends[1][end ^ usize::from(is_opposed)]) else {
            continue;
        };
        let profiles = [first, second];
        let alteration = if !tolerance.same_number(first.area, second.area) {
            Some(Alteration::Section)
        } else if profiles.iter().any(|it| it.outline.rings.is_empty()) {
            found.uncompared.push(Uncompared::Outline);
            None
        } else if let Some((from, to)) = axes {
            // The old profile's x and y as the new one sees them.
            let turn = from.map(|axis| DVec2::new(axis.dot(to[0]), axis.dot(to[1])));
            match fit(profiles, turn, tolerance) {
                true => None,
                false if fit_turned(profiles, tolerance) => Some(Alteration::Turn),
                false => Some(Alteration::Section),
            }
        } else if old.up.is_none() && new.up.is_none() && fit(profiles, DVec2::AXES, tolerance) {
            None
        } else if fit_turned(profiles, tolerance) {
            found.uncompared.push(Uncompared::Turn);
            None
        } else {
            Some(Alteration::Section)
        };
        if let Some(alteration) = alteration {
            return found.alterations.push(alteration);
        }
    }
}

/// Whether one is the other in other axes, or its mirror image.
fn fit_turned(profiles: [&Profile; 2], tolerance: Tolerance) -> bool {
    let [from, to] = profiles.map(|profile| {
        let second = profile.outline.moments().second;
        (2.0 * second.z).atan2(second.x - second.y) / 2.0
    });
    let turns = (0..4).flat_map(|quarter| [1.0, -1.0].map(|sense| (f64::from(quarter) * TAU / 4.0, sense)));
    turns.flat_map(|(angle, sense)| [(angle, sense), (angle + to - from * sense, sense)]).any(
        |(angle, sense)| {
            fit(profiles, [DVec2::from_angle(angle), DVec2::from_angle(angle).perp() * sense], tolerance)
        },
    )
}

/// Whether both reach as far, and are as stiff, in every direction. `turn` has the first one's axes in the second's.
fn fit(profiles: [&Profile; 2], turn: [DVec2; 2], tolerance: Tolerance) -> bool {
    const DIRECTIONS: u8 = 16;
    /// What the corners that stand in for a circle may miss it by.
    const OF_CORNERS: f64 = 0.003;
    /// What fillets may add, where only one outline has them.
    const OF_FILLETS: f64 = 0.05;
    let [old, new] = profiles.map(|profile| &profile.outline);
    if old == new && turn[0].abs_diff_eq(DVec2::X, 1e-5) && turn[1].abs_diff_eq(DVec2::Y, 1e-5) {
        return true;
    }
    let slack =
        Tolerance(tolerance.0.max(if old.is_rough == new.is_rough { OF_CORNERS } else { OF_FILLETS }));
    let moments = [old.moments(), new.moments()];
    (0..DIRECTIONS).map(|step| DVec2::from_angle(f64::from(step) * TAU / f64::from(DIRECTIONS))).all(|own| {
        let directions = [own, turn[0] * own.x + turn[1] * own.y];
        let [reach, gyration] = [
            [0, 1].map(|side| {
                [old, new][side].rings.iter().flatten().map(|it| it.dot(directions[side])).fold(0.0, f64::max)
            }),
            [0, 1].map(|side| {
                let DVec2 { x, y } = directions[side];
                (moments[side].second.dot(DVec3::new(x * x, y * y, 2.0 * x * y)) / moments[side].area).sqrt()
            }),
        ];
        slack.same_number(reach[0], reach[1]) && slack.same_number(gyration[0], gyration[1])
    })
}
