//! The attribute facet: an entity's own explicit attributes.

use foldhash::HashMap;
use loadcheck_model::{Entity, Model};
use loadcheck_schema::{Attr, Layout, Slot, Ty};

use super::subject::Subject;
use super::verdict::{Explanation, Mode, State, Test, Verdict};
use crate::document::AttributeFacet;
use crate::near;
use crate::units::Units;
use crate::values::{Datum, Stated};

pub(super) struct AttributeTest<'a, 'm> {
    facet: &'a AttributeFacet,
    units: &'a Units<'m>,
    /// For each entity of the model that has attributes with a matching name.
    slots: HashMap<Ty, Vec<&'static Slot>>,
}

impl<'a, 'm> AttributeTest<'a, 'm> {
    pub fn new(facet: &'a AttributeFacet, model: &Model, units: &'a Units<'m>) -> Self {
        let matching = |layout: &'static Layout| {
            let slots = layout
                .slots
                .iter()
                .filter(|slot| !slot.derived && facet.name.takes_text(slot.name.name().as_bytes()));
            Some((layout.ty, slots.collect::<Vec<_>>())).filter(|(_, slots)| !slots.is_empty())
        };
        Self { facet, units, slots: model.layouts().filter_map(matching).collect() }
    }

    fn stated(&self, entity: Entity<'m>) -> impl Iterator<Item = Stated<'m>> {
        let unit = entity.is_a(Ty::IfcPhysicalSimpleQuantity).then(|| entity.get(Attr::Unit));
        let slots = self.slots.get(&entity.ty()).into_iter().flatten();
        slots.map(move |slot| Stated::declared(entity.get(slot.name), &slot.domain, unit))
    }
}

impl<'m> Test<'m> for AttributeTest<'_, 'm> {
    fn may_meet(&self, layout: &Layout) -> bool {
        self.slots.contains_key(&layout.ty)
    }

    fn verdict(&self, subject: &Subject<'m>, mode: Mode) -> Verdict<'m> {
        let (mut met, mut unmet) = (None, None);
        for stated in self.stated(subject.entity) {
            let at = |state| Verdict::at(state, stated.value);
            match (stated.datum(self.units), &self.facet.value) {
                (Datum::Unset, _) => {}
                (_, None) if mode == Mode::Prohibited => return at(State::Met),
                (Datum::Empty, _) => unmet = unmet.or(Some(at(State::Unmet))),
                (Datum::Unknown(_), None) if !stated.value.is_unknown() => met = Some(at(State::Met)),
                (Datum::Unknown(_), _) => return at(State::Unknown),
                (datum, Some(wanted)) if !wanted.takes(&datum) => {
                    if mode != Mode::Prohibited {
                        return at(State::Unmet);
                    }
                }
                _ => met = Some(at(State::Met)),
            }
        }
        met.or(unmet).unwrap_or(Verdict::plain(State::Absent))
    }

    fn explain(&self, subject: &Subject<'m>, verdict: Verdict<'m>) -> Explanation {
        let entity = subject.entity;
        let is_it =
            |stated: &Stated| verdict.value.is_none_or(|value| value.attribute() == stated.value.attribute());
        let Some(stated) = self.stated(entity).find(is_it) else {
            let names =
                entity.layout().slots.iter().filter(|slot| !slot.derived).map(|slot| slot.name.name());
            let found =
                format!("an {} has no such attribute of its own in {}", entity.ty(), entity.release());
            let near_miss = near::nearest_pair(names, &self.facet.name)
                .map(|(name, _)| format!("does the IDS mean the attribute {name}?"));
            return Explanation { found, near_miss };
        };
        let name = if self.facet.name.only().is_some() { "it" } else { stated.value.attribute().name() };
        let near_miss = match (stated.datum(self.units), &self.facet.value) {
            (Datum::Text(text), Some(wanted)) => near::suggestion("the value", [text], wanted),
            _ => None,
        };
        Explanation { found: format!("{name} is {}", stated.shown(self.units)), near_miss }
    }
}
