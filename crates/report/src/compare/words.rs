//! Differences in an engineer's words. Directions and places are in the world's axes.

use loadcheck_diagnostics::{UnitSystem, counted, listing, short_figure};
use loadcheck_geometry::DVec3;
use loadcheck_loads::compare::{
    ActionChange, Change, Comparison, Difference, FactorChange, Part, PlaceChange, Side,
};
use loadcheck_loads::layout::Quantity;
use loadcheck_loads::{GroupKind, GroupSummary, Resultant, Weighed};
use loadcheck_model::Quoted;

use super::pair::Compared;
use super::places::{self, amount};
use crate::naming::name_or_id;
use crate::numbers::number;

pub(super) const AT_ONE: &str = "with the Coefficient 0 taken as 1";

pub(super) struct Words<'a> {
    pub sides: [&'a Side; 2],
    pub are_read_whole: [bool; 2],
    pub units: UnitSystem,
}

/// As in the JSON.
pub(super) fn kind(change: &Change) -> &'static str {
    match change {
        Change::Gone { .. } => "gone",
        Change::New => "new",
        Change::Factors(_) => "factor",
        Change::Load { part: Part::Actions, .. } => "actions",
        Change::Load { part: Part::Weight, .. } => "weight",
        Change::Name(_) => "name",
        Change::Type { .. } => "type",
        Change::NotWeighed => "not-weighed",
    }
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
        (Some(old), ..) if compared.has_loading() => Some(("moved", &old.name, motion(compared)?)),
        _ => None,
    }
}

pub(super) fn motion(compared: &Compared) -> Option<String> {
    let motion = compared.motion?;
    let degrees = short_figure(motion.x_axis.y.atan2(motion.x_axis.x).to_degrees());
    let turn = (degrees != "0").then(|| format!("turned by {degrees}° about the world's z axis"));
    let shift = (motion.translation.length() > 5e-4)
        .then(|| format!("shifted by {}", places::point(motion.translation, compared.units)));
    let how = listing(turn.into_iter().chain(shift), "and");
    Some(format!("the structure has moved as a whole: it is {how}. All else is compared in its new position"))
}

impl<'a> Words<'a> {
    /// None unless the two sides were compared.
    pub fn of(compared: &'a Compared) -> Option<(&'a Comparison, Self)> {
        let are_read_whole =
            [&compared.old, &compared.new].map(|it| it.as_ref().is_some_and(|it| it.problems.is_empty()));
        Some((
            compared.comparison.as_ref()?,
            Self { sides: compared.sides()?, are_read_whole, units: compared.units },
        ))
    }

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
        amount(Quantity::Force, 0, force, self.units)
    }

    fn place(&self, point: DVec3) -> String {
        places::point(point, self.units)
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
        let subject = name(self.subject(difference));
        format!("{} {} {}", difference.kind.noun(), Quoted(&subject), self.predicate(difference))
    }

    /// Whether the amounts of either group are those with a Coefficient of 1 for 0.
    pub fn is_raised(&self, pair: [Option<usize>; 2]) -> bool {
        (0..2).any(|side| pair[side].is_some_and(|group| self.sides[side].raised.contains(&group)))
    }

    /// The groups of the old side whose own Coefficient of 0 is taken as 1.
    pub fn switched_on(&self) -> Vec<&'a GroupSummary> {
        let mut numbers = Vec::from_iter(self.sides[0].switched_on.iter().copied());
        numbers.sort_by_key(|&number| {
            (self.group(0, number).kind != GroupKind::Case, self.group(0, number).entity)
        });
        numbers.into_iter().map(|number| self.group(0, number)).collect()
    }

    /// What is said of its group.
    pub fn predicate(&self, difference: &Difference) -> String {
        let has_amounts = !matches!(
            difference.change,
            Change::Type { .. } | Change::NotWeighed | Change::Load { part: Part::Weight, .. }
        ) || difference.kind != GroupKind::Case;
        match has_amounts && self.is_raised([difference.old, difference.new]) {
            true => format!("{} ({AT_ONE})", self.change(difference)),
            false => self.change(difference),
        }
    }

    fn change(&self, difference: &Difference) -> String {
        let pair = [difference.old, difference.new].map(Option::unwrap_or_default);
        match &difference.change {
            Change::Gone { successor } => {
                let successor = successor.map(|new| {
                    format!(
                        "; the new {} has its factors on the cases that are left",
                        Quoted(&name(self.group(1, new)))
                    )
                });
                format!("is gone: {}{}", self.load(0, pair[0]), successor.unwrap_or_default())
            }
            Change::New => format!("is new: {}", self.load(1, pair[1])),
            Change::Factors(factors) => listing(factors.iter().map(|change| self.factor(change)), "and"),
            Change::Load { part, is_total_same: true, places, actions, .. } => {
                self.rearranged_load(pair, *part, places, !actions.is_empty())
            }
            &Change::Load { part, is_moved, .. } => self.changed_load(pair, part, is_moved),
            &Change::Name(other) => {
                let (other, taken) = (self.group(0, other), name(self.group(1, pair[1])));
                let [own, others] =
                    [self.group(0, pair[0]), other].map(|it| self.force(it.totals.total().force));
                format!(
                    "has swapped names with {0}: its load of {own} is now called {0}, as that of {others} was",
                    Quoted(&taken)
                )
            }
            Change::Type { action_type, action_source } => {
                let stated = [("ActionType", action_type), ("ActionSource", action_source)].into_iter();
                let changed = stated.filter_map(|(name, pair)| {
                    pair.map(|[old, new]| format!("the {name} {new} instead of {old}"))
                });
                format!("has {}", listing(changed, "and"))
            }
            Change::NotWeighed => {
                match [0, 1].map(|side| self.group(side, pair[side]).totals.is_complete()) {
                    [true, true] => "has loads that cannot be weighed or placed, and that differ".to_owned(),
                    [true, _] => "can no longer be weighed whole".to_owned(),
                    [_, true] => "could not be weighed whole in the old export".to_owned(),
                    _ => "cannot be weighed whole on either side, and what is left out differs".to_owned(),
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

    /// For a load whose total is what it was.
    fn rearranged_load(
        &self,
        pair: [usize; 2],
        part: Part,
        places: &[PlaceChange],
        has_actions: bool,
    ) -> String {
        let totals = [0, 1].map(|side| self.group(side, pair[side]).totals);
        let (total, is_whole) = (part.of(&totals[1]).force, totals.iter().all(|it| part.is_complete(it)));
        let what = match (places.len(), part) {
            (0, _) if has_actions => {
                return "may have changed: one side cannot weigh or place all its actions".to_owned();
            }
            (0, Part::Actions) => "has actions that have changed".to_owned(),
            (0, Part::Weight) => "has self weight that has changed".to_owned(),
            (_, Part::Weight) => "has its self weight in other places".to_owned(),
            (count, Part::Actions) => format!("has changed in {}", counted(count, "place")),
        };
        let is_exact = total.distance(part.of(&totals[0]).force) <= 1e-6 * totals[0].size;
        let nearly = if is_exact { "" } else { " within the tolerance" };
        match (is_whole, totals[1].size > 0.0 || totals[0].size > 0.0) {
            (true, true) => format!("{what}, though the total is unchanged{nearly}: {}", self.force(total)),
            _ => what,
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
        let amount = |side: usize, (number, load): (usize, Weighed)| {
            let layout = self.sides[side].overview.layout.as_ref();
            let first = layout.and_then(|layout| layout.actions[number].patches.first());
            match first.filter(|patch| !matches!(patch.quantity, Quantity::Force | Quantity::Moment)) {
                _ if load.size > 0.0 => self.force(load.resultant.force),
                Some(patch) => {
                    let value = patch.at(patch.place.middle()) * change.factors[side];
                    amount(patch.quantity, patch.place.dimension(), value, self.units)
                }
                None => format!("a moment of {}", self.units.moment(load.resultant.moment.length())),
            }
        };
        let whole = |side, (number, load): (usize, Weighed)| {
            format!(
                "{}, {} at {}",
                called(side, number),
                amount(side, (number, load)),
                self.place(load.position)
            )
        };
        match (change.old, change.new) {
            (Some(old), Some((number, new))) => {
                let place = if old.1.position.distance(new.position) > 0.005 {
                    format!(" at {}", self.place(new.position))
                } else {
                    String::new()
                };
                let kinds =
                    [(0, old.0), (1, number)].map(|(side, it)| self.sides[side].overview.actions[it].kind);
                match amount(1, (number, new)) {
                    now if kinds[0] != kinds[1] => {
                        ("changed", format!("{}, is now a {} load of {now}{place}", whole(0, old), kinds[1]))
                    }
                    now if place.is_empty() && now == amount(0, old) => {
                        ("changed", format!("{}, now lies or acts in another way", whole(0, old)))
                    }
                    now => ("changed", format!("{}, is now {now}{place}", whole(0, old))),
                }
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
