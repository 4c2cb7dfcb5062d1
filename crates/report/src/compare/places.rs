//! The places at which a case has changed, in words. Like changes are told once.

use indexmap::IndexMap;
use loadcheck_diagnostics::{UnitSystem, counted, short_figure};
use loadcheck_geometry::{Bounds, DVec3};
use loadcheck_loads::compare::PlaceChange;
use loadcheck_loads::layout::{Place, Quantity, to_step};

use crate::axes::direction_in_words;

fn vector(vector: DVec3) -> String {
    format!("({})", vector.to_array().map(|part| short_figure(part).replace(',', "")).join(", "))
}

/// To a thousandth of the unit, however far off it is.
fn coordinates(point: DVec3, units: UnitSystem) -> String {
    let parts = (point / units.of_length().1)
        .to_array()
        .map(|part| if part.abs() < 1e12 { to_step(part, -3).to_string() } else { short_figure(part) });
    format!("({})", parts.join(", "))
}

/// `(0, 6, 3.5) m`
pub(super) fn point(point: DVec3, units: UnitSystem) -> String {
    format!("{} {}", coordinates(point, units), units.of_length().0)
}

/// `at (0, 6, 3.5) m`. A face is told by a point on it, and a part of one by its `extent`.
pub(super) fn whereabouts(place: &Place, at: DVec3, extent: Option<Bounds>, units: UnitSystem) -> String {
    if let Some([low, high]) = extent {
        return format!(
            "on the part of a face between {} and {}",
            coordinates(low, units),
            point(high, units)
        );
    }
    match place.segment() {
        Some(line) => {
            format!("from {} to {}", coordinates(line.start, units), point(line.end, units))
        }
        None if place.dimension() == 0 => format!("at {}", point(at, units)),
        None => format!("on the face at {}", point((at * 100.0).round() / 100.0, units)),
    }
}

/// The name of the unit of small lengths, and the metres in it.
pub(super) fn small_length(units: UnitSystem) -> (&'static str, f64) {
    if units == UnitSystem::Metric { ("mm", 1e-3) } else { ("in", 0.0254) }
}

/// `8 kN/m downward`, `a temperature change of 20 K`
pub(super) fn amount(quantity: Quantity, dimension: usize, value: DVec3, units: UnitSystem) -> String {
    let (length, metres) = units.of_length();
    let spread = |(name, size): (&str, f64)| {
        (
            format!("{name}{}", [String::new(), format!("/{length}"), format!("/{length}²")][dimension]),
            size / metres.powi(dimension as i32),
        )
    };
    let plain = |(name, size): (&str, f64)| (name.to_owned(), size);
    let (lead, (unit, size), toward) = match quantity {
        Quantity::Force => ("", spread(units.of_force()), "along"),
        Quantity::Moment => ("a moment of ", spread(units.of_moment()), "about"),
        Quantity::Temperature => ("a temperature change of ", plain(("K", 1.0)), ""),
        Quantity::TemperatureDifference => ("a temperature difference of ", plain(("K", 1.0)), "along"),
        Quantity::Displacement => ("a displacement of ", plain(small_length(units)), "along"),
        Quantity::Rotation => ("a rotation of ", plain(("mrad", 1e-3)), "about"),
        Quantity::WarpingMoment => {
            ("a warping moment of ", (format!("{}²", units.of_moment().0), units.of_moment().1 * metres), "")
        }
        Quantity::Distortion => ("a distortion of ", (format!("mrad/{length}"), 1e-3 / metres), ""),
    };
    let (value, direction) = (value / size, direction_in_words(value));
    let figure = short_figure(if quantity.has_direction() { value.length() } else { value.x });
    match (toward, direction.as_str()) {
        _ if toward.is_empty() || figure == "0" => format!("{lead}{figure} {unit}"),
        ("along", "-z") => format!("{lead}{figure} {unit} downward"),
        ("along", "+z") => format!("{lead}{figure} {unit} upward"),
        (_, axis) if axis.len() == 2 => format!("{lead}{figure} {unit} {toward} {axis}"),
        _ => format!("{lead}{} {unit}", vector(value)),
    }
}

/// `8 kN/m downward is gone`
fn fate(change: &PlaceChange, units: UnitSystem) -> String {
    let in_words = |value| amount(change.quantity, change.place.dimension(), value, units);
    let without_lead = |words: &str| words.rsplit(" of ").next().unwrap_or(words).to_owned();
    let [old, new] = change.values.map(in_words);
    match change.values.map(|value| value.length() > 1e-9) {
        [true, false] => format!("{old} is gone"),
        [false, true] => format!("{new} is new"),
        _ if old == new => {
            format!("{old} has changed by {}", without_lead(&in_words(change.values[1] - change.values[0])))
        }
        _ => format!("{old} is now {}", without_lead(&new)),
    }
}

pub(super) fn place_change(change: &PlaceChange, units: UnitSystem) -> String {
    let at = if change.varies && (change.place.dimension() == 1 || change.extent.is_some()) {
        format!("at {}, ", point(change.at, units))
    } else {
        String::new()
    };
    format!("{}: {at}{}", whereabouts(&change.place, change.at, change.extent, units), fate(change, units))
}

/// At most `shown` lines, and one for the rest.
pub(super) fn lines(changes: &[PlaceChange], shown: usize, units: UnitSystem) -> Vec<String> {
    let mut alike: IndexMap<String, (&PlaceChange, usize)> = IndexMap::new();
    for change in changes {
        alike.entry(fate(change, units)).or_insert((change, 0)).1 += 1;
    }
    let line = |&(first, count): &(&PlaceChange, usize)| match count {
        1 => place_change(first, units),
        _ => format!("in {count} places, such as {}", place_change(first, units)),
    };
    let rest: usize = alike.values().skip(shown).map(|&(_, count)| count).sum();
    let more = (rest > 0).then(|| format!("and {}; --format json has all", counted(rest, "more place")));
    alike.values().take(shown).map(line).chain(more).collect()
}
