//! The material facet.

use loadcheck_diagnostics::listing;
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Layout, Ty};

use super::subject::{Subject, associated};
use super::verdict::{Explanation, Mode, State, Test, Verdict};
use crate::document::MaterialFacet;
use crate::near;

const WORDS: [Attr; 3] = [Attr::Name, Attr::LayerSetName, Attr::Category];

/// From a usage to its sets, from a set or a list to its parts, and from a part to its material.
const STEPS: [Attr; 8] = [
    Attr::ForLayerSet,
    Attr::ForProfileSet,
    Attr::ForProfileEndSet,
    Attr::MaterialLayers,
    Attr::MaterialProfiles,
    Attr::MaterialConstituents,
    Attr::Materials,
    Attr::Material,
];

pub(super) struct MaterialTest<'a> {
    pub facet: &'a MaterialFacet,
}

/// The entity's own, or else its type's.
fn materials<'m>(subject: &Subject<'m>, is_doubted: &mut bool) -> Vec<Entity<'m>> {
    let own = associated(subject.entity, Ty::IfcRelAssociatesMaterial, Attr::RelatingMaterial, is_doubted);
    if !own.is_empty() || *is_doubted {
        return own;
    }
    *is_doubted |= subject.is_type_doubted();
    let of_type =
        |object| associated(object, Ty::IfcRelAssociatesMaterial, Attr::RelatingMaterial, is_doubted);
    subject.type_object().map(of_type).unwrap_or_default()
}

/// The first name, category or unreadable value at or below `entity` that `takes` accepts. Each step leads to a
/// simpler kind of entity, so the recursion is short.
fn find_word<'m>(entity: Entity<'m>, takes: &mut impl FnMut(Value<'m>) -> bool) -> Option<Value<'m>> {
    for value in entity.stated_attributes().filter(|value| !value.is_unset()) {
        let is_step = STEPS.contains(&value.attribute());
        if (WORDS.contains(&value.attribute()) || is_step && value.is_unknown()) && takes(value) {
            return Some(value);
        }
        for next in value.items().chain([value]).filter(|_| is_step) {
            let found = match next.entity() {
                Some(next) => find_word(next, takes),
                None => Some(next).filter(|&next| next.is_unknown() && takes(next)),
            };
            if found.is_some() {
                return found;
            }
        }
    }
    None
}

impl<'m> Test<'m> for MaterialTest<'_> {
    fn may_meet(&self, layout: &Layout) -> bool {
        layout.role(Attr::HasAssociations).is_some()
    }

    fn verdict(&self, subject: &Subject<'m>, _: Mode) -> Verdict<'m> {
        let mut is_doubted = false;
        let materials = materials(subject, &mut is_doubted);
        let Some(&first) = materials.first() else {
            return Verdict::plain(State::Absent).unless_doubted(is_doubted);
        };
        let Some(wanted) = &self.facet.value else { return Verdict::because_of(State::Met, first) };
        let mut takes = |word: Value| {
            is_doubted |= word.is_unknown();
            word.string_bytes().is_some_and(|text| wanted.takes_text(&text))
        };
        match materials.iter().find_map(|&material| find_word(material, &mut takes)) {
            Some(word) => Verdict::at(State::Met, word),
            None => Verdict::because_of(State::Unmet, first).unless_doubted(is_doubted),
        }
    }

    fn explain(&self, subject: &Subject<'m>, verdict: Verdict<'m>) -> Explanation {
        const MOST_WORDS: usize = 50;
        let mut words: Vec<Value> = Vec::new();
        for material in materials(subject, &mut false) {
            find_word(material, &mut |word| {
                if words.iter().all(|other| other.string_bytes() != word.string_bytes()) {
                    words.push(word);
                }
                words.len() >= MOST_WORDS
            });
        }
        let found = match (verdict.value, verdict.cause) {
            (Some(word), _) => format!("it has {word}"),
            (None, None) => "it has no material".into(),
            (None, Some(material)) if words.is_empty() => {
                format!("it has {material}, with no name or category")
            }
            (None, Some(_)) => format!("it has {}", listing(&words, "and")),
        };
        let texts = words.iter().filter_map(|word| word.string_bytes());
        Explanation {
            found,
            near_miss: self
                .facet
                .value
                .as_ref()
                .and_then(|wanted| near::suggestion("the material", texts, wanted)),
        }
    }
}
