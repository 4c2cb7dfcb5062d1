//! The entity facet: the exact class, and the predefined type.

use fixedbitset::FixedBitSet;
use loadcheck_model::{Entity, Model, Value};
use loadcheck_schema::{Attr, Item, Layout, Release, Ty};

use super::subject::Subject;
use super::verdict::{Explanation, Mode, State, Test, Verdict};
use crate::document::EntityFacet;
use crate::near;

/// IFC2X3 has only general classes for these, and their type says what they are.
const NAMED_BY_TYPE: [Ty; 3] =
    [Ty::IfcDistributionElement, Ty::IfcFurnishingElement, Ty::IfcElementComponent];

/// Where an object says in its own words what USERDEFINED stands for.
const OWN_WORDS: [Attr; 4] = [Attr::ObjectType, Attr::ElementType, Attr::ProcessType, Attr::ResourceType];

pub(super) struct EntityTest<'a> {
    facet: &'a EntityFacet,
    /// A bit for each entity that the facet takes.
    classes: FixedBitSet,
    /// In IFC2X3, each IfcFooType for which the facet takes IFCFOO.
    naming_types: Vec<Ty>,
}

impl<'a> EntityTest<'a> {
    pub fn new(facet: &'a EntityFacet, model: &Model) -> Self {
        let takes = |name: &str| facet.class.takes_text(name.to_ascii_uppercase().as_bytes());
        let types = model
            .layouts()
            .filter(|layout| model.release() == Release::Ifc2x3 && layout.is_a(Ty::IfcTypeObject));
        Self {
            facet,
            classes: model
                .layouts()
                .map(|layout| layout.ty)
                .filter(|ty| takes(ty.name()))
                .map(|ty| ty as usize)
                .collect(),
            naming_types: types
                .map(|layout| layout.ty)
                .filter(|ty| ty.name().strip_suffix("Type").is_some_and(takes))
                .collect(),
        }
    }

    fn may_be_named_by_type(&self, layout: &Layout) -> bool {
        !self.naming_types.is_empty() && NAMED_BY_TYPE.iter().any(|&ty| layout.is_a(ty))
    }

    fn has_class(&self, subject: &Subject) -> bool {
        self.classes.contains(subject.entity.ty() as usize)
            || self.may_be_named_by_type(subject.entity.layout())
                && subject.type_object().is_some_and(|object| self.naming_types.contains(&object.ty()))
    }
}

/// The type's, unless that says nothing and the entity has its own.
fn predefined_type<'m>(subject: &Subject<'m>) -> Value<'m> {
    let own = subject.entity.maybe(Attr::PredefinedType);
    match subject.type_object().map(|object| object.maybe(Attr::PredefinedType)) {
        Some(of_type)
            if !of_type.is_unset() && (of_type.item() != Some(Item::NOTDEFINED) || own.is_unset()) =>
        {
            of_type
        }
        _ => own,
    }
}

fn own_words(predefined: Value<'_>) -> Option<Value<'_>> {
    let owner: Entity = predefined.owner();
    let stated =
        OWN_WORDS.into_iter().map(|attribute| owner.maybe(attribute)).find(|words| !words.is_unset());
    stated.filter(|_| predefined.item() == Some(Item::USERDEFINED))
}

impl<'m> Test<'m> for EntityTest<'_> {
    fn may_meet(&self, layout: &Layout) -> bool {
        self.classes.contains(layout.ty as usize) || self.may_be_named_by_type(layout)
    }

    fn verdict(&self, subject: &Subject<'m>, _: Mode) -> Verdict<'m> {
        if !self.has_class(subject) {
            let is_doubted = self.may_be_named_by_type(subject.entity.layout()) && subject.is_type_doubted();
            return Verdict::plain(State::Unmet).unless_doubted(is_doubted);
        }
        let Some(wanted) = &self.facet.predefined_type else { return Verdict::plain(State::Met) };
        let predefined = predefined_type(subject);
        let words = own_words(predefined);
        if predefined.item().is_some_and(|item| wanted.takes_text(item.name().as_bytes()))
            || words
                .and_then(Value::string_bytes)
                .is_some_and(|words| !words.is_empty() && wanted.takes_text(&words))
        {
            return Verdict::plain(State::Met);
        }
        let is_doubted =
            predefined.is_unknown() || words.is_some_and(Value::is_unknown) || subject.is_type_doubted();
        Verdict::at(State::Unmet, words.unwrap_or(predefined)).unless_doubted(is_doubted)
    }

    fn explain(&self, subject: &Subject<'m>, verdict: Verdict<'m>) -> Explanation {
        let (Some(value), Some(wanted)) = (verdict.value, &self.facet.predefined_type) else {
            return format!("it is an {}", subject.entity.ty()).into();
        };
        let whose = if value.owner() == subject.entity { "its" } else { "its type's" };
        let text = value.string().or_else(|| Some(value.item()?.name().into()));
        Explanation {
            found: match text {
                Some(_) => format!("{whose} predefined type is {value}"),
                None => "it has no predefined type".into(),
            },
            near_miss: near::suggestion("the predefined type", text.as_deref(), wanted),
        }
    }
}
