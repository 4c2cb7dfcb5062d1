//! The property facet.

use std::cmp::Ordering;

use foldhash::HashSet;
use loadcheck_diagnostics::listing;
use loadcheck_model::Quoted;
use loadcheck_schema::{Attr, Layout, Ty};

use super::property_sets::{MaterialSets, Property, sets_of, visit_properties};
use super::subject::{Set, Subject};
use super::verdict::{Explanation, Mode, State, Test, Verdict};
use crate::document::PropertyFacet;
use crate::near;
use crate::units::Units;
use crate::values::{Datum, Stated};

pub(super) struct PropertyTest<'a, 'm> {
    facet: &'a PropertyFacet,
    units: &'a Units<'m>,
    material_sets: &'a MaterialSets<'m>,
}

impl<'a, 'm> PropertyTest<'a, 'm> {
    pub fn new(facet: &'a PropertyFacet, units: &'a Units<'m>, material_sets: &'a MaterialSets<'m>) -> Self {
        Self { facet, units, material_sets }
    }

    /// Those of one name follow each other, the entity's own first.
    fn matching_sets<'s>(&self, subject: &'s Subject<'m>) -> Vec<&'s Set<'m>> {
        let sets = &sets_of(subject, self.material_sets).all;
        let mut matching: Vec<_> = sets.iter().filter(|set| self.facet.set.takes_text(&set.name)).collect();
        matching.sort_by_key(|set| &set.name);
        matching
    }

    /// The matching properties in sets of one name, less those of the type that the entity overrides.
    fn matching_properties(&self, namesakes: &[&Set<'m>], is_doubted: &mut bool) -> Vec<Property<'m>> {
        let (mut own, mut inherited) = (Vec::new(), Vec::new());
        for set in namesakes {
            let found = if set.is_inherited { &mut inherited } else { &mut own };
            *is_doubted |= !visit_properties(set.entity, |property| {
                if self.facet.name.takes_text(&property.name) {
                    found.push(property);
                }
            });
        }
        if !own.is_empty() && !inherited.is_empty() {
            let overridden: HashSet<_> = own.iter().map(|property| &property.name).collect();
            inherited.retain(|property| !overridden.contains(&property.name));
        }
        own.append(&mut inherited);
        own
    }

    fn has_data_type(&self, stated: &Stated) -> bool {
        self.facet
            .data_type
            .as_ref()
            .is_none_or(|wanted| stated.ty.is_some_and(|ty| ty.name().eq_ignore_ascii_case(wanted)))
    }

    fn state(&self, property: &Property<'m>, mode: Mode) -> State {
        let wanted = self.facet.value.as_ref();
        if mode == Mode::Prohibited && wanted.is_none() && self.facet.data_type.is_none() {
            return State::Met;
        }
        let (mut has_match, mut is_doubted) = (false, false);
        for stated in property.values() {
            match (stated.datum(self.units), wanted) {
                _ if stated.value.is_unknown() && stated.ty.is_none() => is_doubted = true,
                (Datum::Unset | Datum::Empty, _) => {}
                _ if !self.has_data_type(&stated) => {}
                (Datum::Unknown(_), None) if !stated.value.is_unknown() => has_match = true,
                (Datum::Unknown(_), _) => is_doubted = true,
                (datum, Some(wanted)) if !wanted.is_within_bounds(&datum) => return State::Unmet,
                (datum, _) => has_match |= wanted.is_none_or(|wanted| wanted.takes(&datum)),
            }
        }
        let has_bounds = wanted.is_some_and(|wanted| !wanted.bounds.is_empty());
        match has_match {
            _ if self.open_end(property).is_some() => State::Unmet,
            true if !(is_doubted && has_bounds) => State::Met,
            _ if is_doubted => State::Unknown,
            _ => State::Unmet,
        }
    }

    /// The end of a range that is not given, on a side where the facet has a bound.
    fn open_end(&self, property: &Property) -> Option<&'static str> {
        let bounds = &self
            .facet
            .value
            .as_ref()
            .filter(|_| property.entity.ty() == Ty::IfcPropertyBoundedValue)?
            .bounds;
        let ends = [
            (Ordering::Greater, Attr::LowerBoundValue, "lower"),
            (Ordering::Less, Attr::UpperBoundValue, "upper"),
        ];
        let is_open = |&(side, end, _): &_| {
            property.entity.get(end).is_unset() && bounds.iter().any(|bound| bound.side == side)
        };
        ends.into_iter().find(is_open).map(|(.., name)| name)
    }

    fn explain_property(&self, property: &Property<'m>, set: &Set) -> Explanation {
        let name = match (self.facet.name.only(), self.facet.set.only()) {
            (Some(_), Some(_)) => "it".into(),
            _ => format!("{} in {}", quoted(&property.name), quoted(&set.name)),
        };
        let mut values = property.values();
        if values.iter().any(|stated| !stated.value.is_unset()) {
            values.retain(|stated| !stated.value.is_unset());
        } else {
            values.truncate(1);
        }
        let shown = values.iter().map(|stated| match stated.ty.filter(|_| !self.has_data_type(stated)) {
            Some(ty) => format!("{} as an {ty}", stated.shown(self.units)),
            None => stated.shown(self.units),
        });
        let mut found = match values.len() {
            0 => format!("{name} is an {} with no value to compare", property.entity.ty()),
            1 => format!("{name} is {}", listing(shown, "and")),
            _ => format!("{name} holds {}", listing(shown, "and")),
        };
        found.extend(self.open_end(property).map(|end| format!(", with no {end} end")));
        if set.is_inherited {
            found += ", from its type";
        }
        let texts = values.iter().filter_map(|stated| match stated.datum(self.units) {
            Datum::Text(text) => Some(text),
            _ => None,
        });
        Explanation {
            found,
            near_miss: self
                .facet
                .value
                .as_ref()
                .and_then(|wanted| near::suggestion("the value", texts, wanted)),
        }
    }

    /// Looks for the property under a similar name, and then in a set of another name.
    fn explain_absence(&self, subject: &Subject<'m>, lacking: &[&Set<'m>]) -> Explanation {
        let all = &sets_of(subject, self.material_sets).all;
        let mut names = Vec::new();
        for set in lacking {
            visit_properties(set.entity, |property| names.push(property.name));
        }
        let (found, near_miss) = match lacking.first() {
            Some(set) => (
                format!("its {} has no such property", quoted(&set.name)),
                near::suggestion("the property", names, &self.facet.name),
            ),
            None => (
                "it has no such set".into(),
                near::suggestion("the set", all.iter().map(|set| &set.name), &self.facet.set),
            ),
        };
        let elsewhere = || {
            let name = self.facet.name.only()?;
            let holds_it = |set: &&Set<'m>| !self.matching_properties(&[set], &mut false).is_empty();
            Some(format!("{} is in the set {}", Quoted(name), quoted(&all.iter().find(holds_it)?.name)))
        };
        Explanation { found, near_miss: near_miss.or_else(elsewhere) }
    }
}

fn quoted(text: &[u8]) -> String {
    Quoted(&String::from_utf8_lossy(text)).to_string()
}

impl<'m> Test<'m> for PropertyTest<'_, 'm> {
    fn may_meet(&self, layout: &Layout) -> bool {
        [Ty::IfcObjectDefinition, Ty::IfcMaterial].iter().any(|&ty| layout.is_a(ty))
            || layout.role(Attr::HasProperties).is_some()
    }

    fn verdict(&self, subject: &Subject<'m>, mode: Mode) -> Verdict<'m> {
        let mut is_doubted = sets_of(subject, self.material_sets).is_doubted;
        let (mut verdict, mut unknown) = (Verdict::plain(State::Absent), None);
        for namesakes in self.matching_sets(subject).chunk_by(|a, b| a.name == b.name) {
            let properties = self.matching_properties(namesakes, &mut is_doubted);
            if properties.is_empty() && mode == Mode::Required {
                return Verdict::because_of(State::Absent, namesakes[0].entity).unless_doubted(is_doubted);
            }
            for property in properties {
                verdict = Verdict::because_of(self.state(&property, mode), property.entity);
                match (verdict.state, mode) {
                    (State::Met, Mode::Prohibited) | (State::Unmet, Mode::Required | Mode::Optional) => {
                        return verdict;
                    }
                    (State::Unknown, _) => unknown = Some(verdict),
                    _ => {}
                }
            }
        }
        unknown.unwrap_or(verdict.unless_doubted(is_doubted && verdict.state != State::Met))
    }

    fn explain(&self, subject: &Subject<'m>, verdict: Verdict<'m>) -> Explanation {
        let mode = if verdict.state == State::Met { Mode::Prohibited } else { Mode::Required };
        let sets = self.matching_sets(subject);
        for namesakes in sets.chunk_by(|a, b| a.name == b.name) {
            if verdict.state == State::Absent && verdict.cause == Some(namesakes[0].entity) {
                return self.explain_absence(subject, namesakes);
            }
            for set in namesakes {
                let is_it = |property: &Property<'m>| {
                    verdict.cause == Some(property.entity) && self.state(property, mode) == verdict.state
                };
                if let Some(property) = self.matching_properties(&[set], &mut false).into_iter().find(is_it) {
                    return self.explain_property(&property, set);
                }
            }
        }
        self.explain_absence(subject, &[])
    }
}
