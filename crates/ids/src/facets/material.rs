//! The material facet.

use foldhash::HashSet;
use loadcheck_diagnostics::listing;
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Layout, Ty};

use super::subject::{Materials, Subject, associated, may_have_lost};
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

fn materials<'s, 'm>(subject: &'s Subject<'m>) -> &'s Materials<'m> {
    subject.materials.get_or_init(|| {
        let mut materials = Materials::default();
        materials.add_those_of(subject.entity);
        if materials.first.is_none() && !materials.is_doubted {
            materials.is_doubted = subject.is_type_doubted();
            if let Some(object) = subject.type_object() {
                materials.add_those_of(object);
            }
        }
        materials
    })
}

impl<'m> Materials<'m> {
    fn add_those_of(&mut self, object: Entity<'m>) {
        self.is_doubted |= may_have_lost(object, Ty::IfcRelAssociatesMaterial);
        for material in associated(object, Ty::IfcRelAssociatesMaterial, Attr::RelatingMaterial) {
            self.first = self.first.or(material.entity());
            self.add(material);
        }
    }

    /// `part` is a reference or a list of them. Each step leads to a simpler kind of entity, so the recursion is short.
    fn add(&mut self, part: Value<'m>) {
        let Some(entity) = part.entity() else {
            self.is_doubted |= part.is_unknown();
            for item in part.items() {
                self.add(item);
            }
            return;
        };
        for value in entity.stated_attributes() {
            if STEPS.contains(&value.attribute()) {
                self.add(value);
            } else if WORDS.contains(&value.attribute()) {
                self.is_doubted |= value.is_unknown();
                self.words.extend(value.string_bytes().map(|text| (value, text)));
            }
        }
    }
}

impl<'m> Test<'m> for MaterialTest<'_> {
    fn may_meet(&self, layout: &Layout) -> bool {
        layout.role(Attr::HasAssociations).is_some()
    }

    fn verdict(&self, subject: &Subject<'m>, _: Mode) -> Verdict<'m> {
        let Materials { first, words, is_doubted } = materials(subject);
        let Some(first) = *first else { return Verdict::plain(State::Absent).unless_doubted(*is_doubted) };
        let Some(wanted) = &self.facet.value else { return Verdict::because_of(State::Met, first) };
        match words.iter().find(|(_, text)| wanted.takes_text(text)) {
            Some(&(word, _)) => Verdict::at(State::Met, word),
            None => Verdict::because_of(State::Unmet, first).unless_doubted(*is_doubted),
        }
    }

    fn explain(&self, subject: &Subject<'m>, verdict: Verdict<'m>) -> Explanation {
        let (words, mut seen) = (&materials(subject).words, HashSet::default());
        let distinct = words.iter().filter(|(_, text)| seen.insert(text)).map(|(word, _)| word);
        let found = match (verdict.value, verdict.cause) {
            (Some(word), _) => format!("it has {word}"),
            (None, None) => "it has no material".into(),
            (None, Some(material)) if words.is_empty() => {
                format!("it has {material}, with no name or category")
            }
            (None, Some(_)) => format!("it has {}", listing(distinct, "and")),
        };
        let texts = words.iter().map(|(_, text)| text);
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
