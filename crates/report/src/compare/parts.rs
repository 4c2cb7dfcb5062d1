//! Supports, hinges and sections in an engineer's words.

use loadcheck_diagnostics::{UnitSystem, listing, short_figure};
use loadcheck_geometry::{DVec2, DVec3};
use loadcheck_loads::layout::{Fixity, Joint, Profile, Section};
use loadcheck_model::Quoted;

use super::places::small_length;
use crate::axes::direction_in_words;

pub(super) const MATERIAL_VALUES: [&str; 3] = ["density", "modulus of elasticity", "shear modulus"];

/// `fixed` or `pinned`, if it is that.
pub(super) fn plain_name(joint: &Joint) -> Option<&'static str> {
    const RIGID: f64 = f64::INFINITY;
    match joint.fixity.as_ref()?.stiffness {
        [RIGID, RIGID, RIGID, RIGID, RIGID, RIGID] => Some("fixed"),
        [RIGID, RIGID, RIGID, 0.0, 0.0, 0.0] => Some("pinned"),
        _ => None,
    }
}

/// `free to turn about y`, in the world's axes.
pub(super) fn holding(joint: &Joint, units: UnitSystem) -> String {
    let Some(Fixity { stiffness, axes }) = joint.fixity.as_deref() else { return "unknown".to_owned() };
    if let Some(name) = plain_name(joint) {
        return name.to_owned();
    }
    let axis = |place: usize| match axes {
        Some(axes) => direction_in_words(axes.col(place % 3)).trim_start_matches(['+', '-']).to_owned(),
        None => format!("its own {}", ["x", "y", "z"][place % 3]),
    };
    let mut parts = Vec::new();
    for (first, verb, word) in [(0, "slide", "along"), (3, "turn", "about")] {
        match Vec::from_iter((first..first + 3).filter(|&place| stiffness[place] == 0.0)) {
            free if free.is_empty() => {}
            free if free.len() == 3 => parts.push(format!("free to {verb}")),
            free => {
                parts.push(format!("free to {verb} {word} {}", listing(free.into_iter().map(axis), "and")))
            }
        }
        for place in
            (first..first + 3).filter(|&place| stiffness[place] != 0.0 && !stiffness[place].is_infinite())
        {
            let spring = spring(stiffness[place], first > 0, joint.place.dimension(), units);
            parts.push(format!("on a spring of {spring} {word} {}", axis(place)));
        }
    }
    parts.join(", ")
}

fn spring(stiffness: f64, is_rotational: bool, dimension: usize, units: UnitSystem) -> String {
    let ((force, newtons), (length, metres)) = (units.of_force(), units.of_length());
    let (unit, size) = match is_rotational {
        true => (format!("{}/rad", units.of_moment().0), units.of_moment().1),
        false => (format!("{force}/{length}"), newtons / metres),
    };
    let per = [String::new(), format!(" per {length}"), format!(" per {length}²")];
    match stiffness.is_nan() {
        true => "unknown stiffness".to_owned(),
        false => format!(
            "{} {unit}{}",
            short_figure(stiffness / size * metres.powi(dimension as i32)),
            per[dimension]
        ),
    }
}

/// `'IPE 300' (150 × 300 mm, 5,381 mm²)`, `200 mm thick`
pub(super) fn section(section: &Section, units: UnitSystem) -> String {
    let (unit, size) = small_length(units);
    let profile = |profile: &Profile| {
        let corners = || profile.outline.rings.iter().flatten().copied();
        let extent = corners()
            .reduce(DVec2::max)
            .zip(corners().reduce(DVec2::min))
            .map(|(high, low)| (high - low) / size);
        let extent = extent.map(|it| format!("{} × {} {unit}, ", short_figure(it.x), short_figure(it.y)));
        let sizes =
            format!("{}{} {unit}²", extent.unwrap_or_default(), short_figure(profile.area / (size * size)));
        profile
            .name
            .as_ref()
            .map_or_else(|| format!("({sizes})"), |name| format!("{} ({sizes})", Quoted(name)))
    };
    match (&section.profile, &section.end_profile, section.thickness) {
        (Some(start), Some(end), _) => format!("{} tapering to {}", profile(start), profile(end)),
        (Some(only), ..) => profile(only),
        (.., Some(thickness)) => format!("{} {unit} thick", short_figure(thickness / size)),
        _ => "none".to_owned(),
    }
}

/// `place` is that in [`MATERIAL_VALUES`].
pub(super) fn material_value(section: &Section, place: usize, units: UnitSystem) -> String {
    let (unit, size) = match (place, units) {
        (0, UnitSystem::Metric) => ("kg/m³", 1.0),
        (0, UnitSystem::UsCustomary) => ("lb/ft³", 16.018_463_373_96),
        (_, UnitSystem::Metric) => ("MPa", 1e6),
        (_, UnitSystem::UsCustomary) => ("ksi", 6_894_757.293_168),
    };
    format!("{} {unit}", short_figure(section.material.values[place].unwrap_or(0.0) / size))
}

/// `+z`
pub(super) fn top(up: Option<DVec3>) -> String {
    up.map_or_else(|| "an unknown side".to_owned(), direction_in_words)
}
