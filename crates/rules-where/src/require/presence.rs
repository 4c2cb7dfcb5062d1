//! Demands that an optional attribute be given.

use loadcheck_diagnostics::listing;
use loadcheck_engine::Violation;
use loadcheck_model::{Entity, Value, Wording};
use loadcheck_schema::{Attr, Item};

pub fn given<'m>(value: Value<'m>, help: impl Wording) -> Option<Violation<'m>> {
    value
        .is_unset()
        .then(|| Violation::at(value, format!("{} has no {}", value.owner(), value.attribute())).help(help))
}

/// Those of `attributes` that the release lacks are passed over.
pub fn any_given<'m>(entity: Entity<'m>, attributes: &[Attr]) -> Option<Violation<'m>> {
    if !attributes.iter().all(|&attribute| entity.maybe(attribute).is_unset()) {
        return None;
    }
    let mut present =
        attributes.iter().filter(|&&attribute| entity.layout().slot_number(attribute).is_some());
    let message = format!("{entity} has no {}", listing(present.clone(), "or"));
    Some(Violation::at(entity.get(*present.next()?), message).help("give at least one of them"))
}

pub fn given_if<'m>(entity: Entity<'m>, needed: Attr, because_of: Attr) -> Option<Violation<'m>> {
    let missing = Some(entity.get(needed)).filter(|it| it.is_unset())?;
    let reason = entity.get(because_of);
    reason.exists()?.then(|| {
        Violation::at(missing, format!("{entity} has {because_of} but no {needed}"))
            .cause(reason, format!("{because_of} is given"))
            .help(format!("give {needed} too, or leave {because_of} out"))
    })
}

pub fn both_or_neither<'m>(entity: Entity<'m>, a: Attr, b: Attr) -> Option<Violation<'m>> {
    given_if(entity, a, b).or_else(|| given_if(entity, b, a))
}

#[inline]
pub fn named_if_user_defined<'m>(entity: Entity<'m>, kind: Attr, name: Attr) -> Option<Violation<'m>> {
    let choice = Some(entity.get(kind)).filter(|it| it.is(Item::USERDEFINED) == Some(true))?;
    let missing = entity.get(name);
    missing.is_unset().then(|| {
        Violation::at(missing, format!("{kind} of {entity} is USERDEFINED, but no {name} says what it is"))
            .label(format!("{name} is missing"))
            .cause(choice, kind.name())
            .help(format!("name the kind in {name}, or choose a predefined {kind}"))
    })
}
