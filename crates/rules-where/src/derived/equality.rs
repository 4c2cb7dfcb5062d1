//! Equality by value, which two separate records have if everything beneath them is alike.

use std::hash::{DefaultHasher, Hash, Hasher};

use loadcheck_engine::{Context, Recursion};
use loadcheck_model::{Entity, Value};

#[derive(Default)]
struct Fingerprints(Recursion<u64>);

pub fn are_equal(a: Entity, b: Entity, context: &Context) -> Option<bool> {
    Some(a == b || a.ty() == b.ty() && fingerprint(a, context)? == fingerprint(b, context)?)
}

fn fingerprint(entity: Entity, context: &Context) -> Option<u64> {
    context.cache::<Fingerprints>().0.solve(entity, referenced, |entity, inputs| {
        let mut hasher = DefaultHasher::new();
        (entity.ty(), inputs).hash(&mut hasher);
        explicit(entity).try_for_each(|value| write(value, &mut hasher))?;
        Some(hasher.finish())
    })
}

/// Alike for equal numbers, strings and lists of them, whatever type's keyword they carry.
pub fn fingerprint_of_simple(value: Value) -> Option<u64> {
    let mut hasher = DefaultHasher::new();
    write(value, &mut hasher).map(|()| hasher.finish())
}

fn explicit<'m>(entity: Entity<'m>) -> impl Iterator<Item = Value<'m>> {
    entity.attributes().zip(&entity.layout().slots).filter(|(_, slot)| !slot.derived).map(|(value, _)| value)
}

fn referenced<'m>(entity: Entity<'m>) -> Vec<Entity<'m>> {
    let (mut found, mut pending) = (Vec::new(), Vec::from_iter(explicit(entity)));
    while let Some(value) = pending.pop() {
        found.extend(value.entity());
        pending.extend(value.items());
    }
    found
}

/// A reference writes only that it is one. The schema bounds how deep lists nest.
fn write(value: Value, hasher: &mut DefaultHasher) -> Option<()> {
    if !value.exists()? || value.entity().is_some() {
        ('#', value.is_unset()).hash(hasher);
    } else if let Some(size) = value.size() {
        ('(', size).hash(hasher);
        value.items().try_for_each(|item| write(item, hasher))?;
    } else if let Some(number) = value.number() {
        // Adding 0 turns -0 into 0.
        ('0', (number + 0.0).to_bits()).hash(hasher);
    } else if let Some(string) = value.string() {
        ('"', string).hash(hasher);
    } else {
        let mut key = Vec::new();
        value.bare().write_key(&mut key)?;
        key.hash(hasher);
    }
    Some(())
}
