//! Relationships and representations, read as the service reads them.
//!
//! The service follows a reference even where the schema wants another entity, so these readers do too.
//! `blame` sees to it that such a value is still reported once.

use loadcheck_model::{Entity, Model, Value};
use loadcheck_schema::{Attr, Item, Ty};

/// An entity, and the reference that led to it.
pub type Link<'m> = (Value<'m>, Entity<'m>);

/// The text of a value that has a finding of the schema.
#[cold]
fn rejected_text(value: Value<'_>) -> Option<&str> {
    let (owner, span) = (value.owner(), value.span());
    // A value that a short record lacks is placed at the record's own id.
    str::from_utf8(&owner.model().text()[span.range()]).ok().filter(|_| span.start != owner.span().start)
}

fn rejected_id(value: Value) -> Option<u64> {
    value.is_unknown().then(|| rejected_text(value)?.strip_prefix('#')?.parse().ok())?
}

#[inline]
pub fn target(value: Value<'_>) -> Option<Entity<'_>> {
    value.entity().or_else(|| rejected_id(value).and_then(|id| value.owner().model().by_id(id)))
}

#[inline]
pub fn link(value: Value<'_>) -> Option<Link<'_>> {
    Some((value, target(value)?))
}

/// Whether anything but `$` or `*` is written here.
pub fn is_written(value: Value) -> bool {
    value.exists().unwrap_or_else(|| rejected_text(value).is_some_and(|text| !matches!(text, "$" | "*")))
}

/// A number, also inside a keyword that its attribute does not take.
pub fn measure(value: Value) -> Option<f64> {
    let rejected = || {
        let text = rejected_text(value)?;
        let inside = text.split_once('(').map_or(Some(text), |(_, rest)| rest.strip_suffix(')'))?;
        inside.trim().parse().ok()
    };
    if value.is_unknown() { rejected() } else { value.number() }
}

/// A value with the keyword of its type.
pub fn typed(value: Value) -> String {
    value.layout().map_or_else(|| value.to_string(), |layout| format!("{}({value})", layout.ty))
}

pub fn links(list: Value<'_>) -> impl Iterator<Item = Link<'_>> + Clone {
    list.items().filter_map(link)
}

/// Whether every item is an entity, or names an id that the file does not have, which the service drops.
pub fn is_countable(list: Value) -> bool {
    let model = list.owner().model();
    let is_dropped =
        |item| !model.is_truncated() && rejected_id(item).is_some_and(|id| model.index_of(id).is_none());
    !list.is_unknown() && list.items().all(|item| target(item).is_some() || is_dropped(item))
}

pub fn is_text(value: Value, text: &str) -> bool {
    value.string_bytes().is_some_and(|found| *found == *text.as_bytes())
}

/// Whether a string is unset or another than `text`.
pub fn is_not_text(value: Value, text: &str) -> bool {
    !value.is_unknown() && !is_text(value, text)
}

pub fn is_user_defined(value: Value) -> bool {
    value.item() == Some(Item::USERDEFINED)
}

pub fn related(relationship: Entity<'_>) -> impl Iterator<Item = Link<'_>> + Clone {
    links(relationship.get(Attr::RelatedObjects))
}

/// What `whole` aggregates. In IFC2X3 the same inverse holds nesting too.
pub fn parts(whole: Entity<'_>) -> impl Iterator<Item = Link<'_>> + Clone {
    let relationships = whole.inverse(Attr::IsDecomposedBy).iter();
    relationships.filter(|relationship| relationship.is_a(Ty::IfcRelAggregates)).flat_map(related)
}

pub fn nested(host: Entity<'_>) -> impl Iterator<Item = Link<'_>> + Clone {
    host.inverse(Attr::IsNestedBy).iter().flat_map(related)
}

/// The RelatingObject of the first relationship in `inverse`.
pub fn parent(child: Entity<'_>, inverse: Attr) -> Option<Link<'_>> {
    link(child.maybe_inverse(inverse).first()?.get(Attr::RelatingObject))
}

/// Whether nothing refers to `entity` in this way, for certain.
pub fn lacks(entity: Entity, inverse: Attr) -> bool {
    entity.maybe_inverse(inverse).count() == Some(0)
}

/// The relationship that gives an occurrence its type.
pub fn typing(object: Entity<'_>) -> Option<Entity<'_>> {
    let inverse =
        if object.layout().role(Attr::IsTypedBy).is_some() { Attr::IsTypedBy } else { Attr::IsDefinedBy };
    object.maybe_inverse(inverse).iter().find(|relationship| relationship.is_a(Ty::IfcRelDefinesByType))
}

pub fn representations(product: Entity<'_>) -> impl Iterator<Item = Entity<'_>> + Clone {
    let shape = target(product.get(Attr::Representation));
    shape.into_iter().flat_map(|shape| shape.maybe(Attr::Representations).entities())
}

pub fn items_of(representation: Entity<'_>) -> impl Iterator<Item = Link<'_>> + Clone {
    links(representation.get(Attr::Items))
}

/// The items of all of a product's representations. Mapped items are not entered.
pub fn items(product: Entity<'_>) -> impl Iterator<Item = Link<'_>> + Clone {
    representations(product).flat_map(items_of)
}

/// Whether the file has no instance of `ty`, not even a broken or a lost one.
pub fn has_none(model: &Model, ty: Ty) -> bool {
    let is_one = |index| {
        model.written_type(index).and_then(|own| model.release().layout(own)).is_some_and(|own| own.is_a(ty))
    };
    model.instances(ty).next().is_none() && !model.is_truncated() && !model.unread_records().any(is_one)
}
