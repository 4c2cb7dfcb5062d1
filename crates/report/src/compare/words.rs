//! Differences in an engineer's words. Directions and places are in the world's axes.

use loadcheck_diagnostics::{UnitSystem, counted, listing, short_figure};
use loadcheck_geometry::DVec3;
use loadcheck_loads::compare::{ActionChange, Change, Difference, FactorChange, Part, Side};
use loadcheck_loads::{GroupSummary, Resultant, Weighed};
use loadcheck_model::Quoted;

use super::pair::Compared;
use crate::axes::direction_in_words;
use crate::naming::name_or_id;
use crate::numbers::number;

pub(super) struct Words<'a> {
    pub sides: [&'a Side; 2],
    pub units: UnitSystem,
}

pub(super) fn name(group: &GroupSummary) -> String {
    name_or_id(group.name.as_deref(), group.entity)
}

/// What is said of a model as a whole: the kind of the difference, its name, and the words.
pub(super) fn of_file(compared: &Compared) -> Option<(&'static str, &str, String)> {
    match (&compared.old, &compared.new, compared.unweighed_export()) {
        (Some(old), None, _) => Some(("file-gone", &old.name, format!("the model {} is gone", old.name))),
        (None, Some(new), _) => Some(("file-new", &new.name, format!("the model {} is new", new.name))),
        (.., Some(saved)) if compared.comparison.is_some() => Some((
            "not-weighed",
            &saved.name,
            "the old loads were saved without their resultants, so only names and factors are compared; save them again".to_owned(),
        )),
        _ => None,
    }
}

pub(super) fn verdict(all: &[Compared]) -> String {
    let unweighed =
        all.iter().filter_map(|it| it.comparison.as_ref()).any(|it| !it.unweighed_alike.is_empty());
    let has_loads = all
        .iter()
        .flat_map(Compared::exports)
        .filter_map(|it| it.side.as_ref())
        .any(|it| !it.overview.groups.is_empty());
    match all.iter().map(Compared::count).sum() {
        count if !all.iter().all(Compared::is_read_whole) => {
            format!("Not everything could be read: {} in the rest", counted(count, "difference"))
        }
        0 if !has_loads => "Neither side has any loading".to_owned(),
        0 if unweighed => "The loads are the same, as far as they could be weighed".to_owned(),
        0 => "The loads are the same".to_owned(),
        count => counted(count, "difference"),
    }
}

impl<'a> Words<'a> {
    pub fn group(&self, side: usize, number: usize) -> &'a GroupSummary {
        &self.sides[side].overview.groups[number]
    }

    /// The group of a difference, on the old side if it is there.
    pub fn subject(&self, difference: &Difference) -> &'a GroupSummary {
        difference
            .old
            .map_or_else(|| self.group(1, difference.new.unwrap_or_default()), |old| self.group(0, old))
    }

    /// `520 kN downward`, `30 kN along -y`
    pub fn force(&self, force: DVec3) -> String {
        let size = self.units.force(force.length());
        match direction_in_words(force).as_str() {
            _ if size.starts_with("0 ") => size,
            "-z" => format!("{size} downward"),
            "+z" => format!("{size} upward"),
            axis if axis.len() == 2 => format!("{size} along {axis}"),
            _ => format!("{} {}", self.vector(force / self.units.of_force().1), self.units.of_force().0),
        }
    }

    fn vector(&self, vector: DVec3) -> String {
        format!("({})", vector.to_array().map(|part| short_figure(part).replace(',', "")).join(", "))
    }

    fn place(&self, point: DVec3) -> String {
        format!("{} {}", self.vector(point / self.units.of_length().1), self.units.of_length().0)
    }

    /// `520 kN downward, all self weight`
    fn load(&self, side: usize, number: usize) -> String {
        let totals = self.group(side, number).totals;
        let mark = if totals.is_complete() { "" } else { ", and more that could not be weighed" };
        match [totals.actions, totals.weight].map(|part| part.force.length() > 0.5) {
            _ if !self.sides[side].is_weighed => "its load was not saved".to_owned(),
            [false, false] if !totals.is_complete() => "its load could not be weighed".to_owned(),
            [false, true] => format!("{}, all self weight{mark}", self.force(totals.weight.force)),
            [true, true] => format!(
                "{}, with {} of self weight{mark}",
                self.force(totals.total().force),
                self.units.force(totals.weight.force.length())
            ),
            _ => self.force(totals.actions.force) + mark,
        }
    }

    pub fn difference(&self, difference: &Difference) -> String {
        let subject = format!("{} {}", difference.kind.noun(), Quoted(&name(self.subject(difference))));
        let pair = [difference.old, difference.new].map(Option::unwrap_or_default);
        match &difference.change {
            Change::Gone { successor } => {
                let successor = successor.map(|new| {
                    format!(
                        "; the new {} has its factors on the cases that are left",
                        Quoted(&name(self.group(1, new)))
                    )
                });
                format!("{subject} is gone: {}{}", self.load(0, pair[0]), successor.unwrap_or_default())
            }
            Change::New => format!("{subject} is new: {}", self.load(1, pair[1])),
            Change::Factors(factors) => {
                format!("{subject} {}", listing(factors.iter().map(|change| self.factor(change)), "and"))
            }
            &Change::Load { part, is_moved, .. } => {
                format!("{subject} {}", self.changed_load(pair, part, is_moved))
            }
            Change::NotWeighed => {
                match [0, 1].map(|side| self.group(side, pair[side]).totals.is_complete()) {
                    [true, _] => format!("{subject} can no longer be weighed whole"),
                    [_, true] => format!("{subject} could not be weighed whole in the old export"),
                    _ => format!(
                        "{subject} cannot be weighed whole on either side, and what is left out differs"
                    ),
                }
            }
        }
    }

    fn factor(&self, change: &FactorChange) -> String {
        let case = |side, case| Quoted(&name(self.group(side, case))).to_string();
        match (change.old, change.new) {
            (Some((old, from)), Some((_, to))) => {
                format!("takes {} × {} instead of {}", number(to), case(0, old), number(from))
            }
            (Some((old, from)), None) => format!("has lost {} × {}", number(from), case(0, old)),
            (None, Some((new, to))) => format!("has gained {} × {}", number(to), case(1, new)),
            (None, None) => String::new(),
        }
    }

    fn changed_load(&self, pair: [usize; 2], part: Part, is_moved: bool) -> String {
        let groups = [0, 1].map(|side| self.group(side, pair[side]));
        let [old, new] = groups.map(|group| part.of(&group.totals));
        let (noun, was, is) =
            if part == Part::Actions { ("actions", "were", "are") } else { ("self weight", "was", "is") };
        let (from, to, [before, after]) =
            (self.force(old.force), self.force(new.force), [old, new].map(|it| it.force.length()));
        let [was_whole, is_whole] = groups.map(|group| part.is_complete(&group.totals));
        if !was_whole || !is_whole {
            let amount = |is_whole, load: Resultant, size: &str| match is_whole {
                true => size.to_owned(),
                false if load == Resultant::default() => "unknown".to_owned(),
                false => format!("unknown ({size} as far as it could be weighed)"),
            };
            let (from, to) = (amount(was_whole, old, &from), amount(is_whole, new, &to));
            return format!("may have changed: its {noun} {was} {from}, and {is} now {to}");
        }
        let amounts = format!("its {noun} {was} {from}, and {is} now {to}");
        let alignment = old.force.normalize_or_zero().dot(new.force.normalize_or_zero());
        if is_moved {
            let middle = groups[0].bounds.map_or(DVec3::ZERO, |[low, high]| low.midpoint(high));
            let moment = (new - old).at(-middle).moment;
            let shift = old.force.cross(moment).length() / (before * before);
            match shift > 5e-4 && before > 0.5 {
                true => format!(
                    "acts in another place: its {noun} {is} still {from}, but {} away",
                    self.units.length(shift)
                ),
                false => format!(
                    "has another moment: its {noun} {is} still {from}, but the moment differs by {}",
                    self.units.moment(moment.length())
                ),
            }
        } else if new == Resultant::default() {
            format!("has lost its {noun}: {from}")
        } else if old == Resultant::default() {
            format!("has gained {noun}: {to}")
        } else if alignment < -0.99 {
            format!("points the other way: {amounts}")
        } else if alignment > 0.99 && (after / before - 1.0).abs() > 5e-4 {
            let percent = (after / before - 1.0) * 100.0;
            format!(
                "has {:.1}% {} load: {amounts}",
                percent.abs(),
                if percent < 0.0 { "less" } else { "more" }
            )
        } else {
            format!("has changed: {amounts}")
        }
    }

    /// `gone`, `new`, `changed` or `unknown`, and the words.
    pub fn action(&self, change: &ActionChange) -> (&'static str, String) {
        let called = |side: usize, number: usize| {
            let action = &self.sides[side].overview.actions[number];
            let name = action
                .name
                .as_deref()
                .filter(|name| !name.is_empty())
                .map_or_else(|| format!("#{}", action.entity), |it| Quoted(it).to_string());
            let item = action.item.as_ref().map(|(_, item)| format!(" on {item}")).unwrap_or_default();
            format!("{} load {name}{item}", action.kind)
        };
        let amount = |load: Weighed| match load.size > 0.0 {
            true => self.force(load.resultant.force),
            false => format!("a moment of {}", self.units.moment(load.resultant.moment.length())),
        };
        let whole = |side, (number, load): (usize, Weighed)| {
            format!("{}, {} at {}", called(side, number), amount(load), self.place(load.position))
        };
        match (change.old, change.new) {
            (Some(old), Some((_, new))) => {
                let place = if old.1.position.distance(new.position) > 0.005 {
                    format!(" at {}", self.place(new.position))
                } else {
                    String::new()
                };
                ("changed", format!("{}, is now {}{place}", whole(0, old), amount(new)))
            }
            (Some(old), None) if change.is_unknown => {
                ("unknown", format!("{}, may be among what the new export cannot weigh", whole(0, old)))
            }
            (None, Some(new)) if change.is_unknown => {
                ("unknown", format!("{}, may be among what the old export could not weigh", whole(1, new)))
            }
            (Some(old), None) => ("gone", whole(0, old)),
            (None, new) => ("new", new.map(|new| whole(1, new)).unwrap_or_default()),
        }
    }
}
