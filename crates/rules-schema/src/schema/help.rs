//! What to do about a value that does not fit. Followed to the letter, no help may change a load.

use loadcheck_diagnostics::{Text, listing};
use loadcheck_loads::is_structural;
use loadcheck_model::{Model, OR_UNSET, Value, Wording, worded};
use loadcheck_schema::{Attr, Bounds, Domain, Layout, Release, Releases, Shape, Ty};
use loadcheck_spf::{Kind, Node};

use super::describe::{self, demand};
use super::narrowed;
use super::suggest::Suggestions;

pub(super) fn count(
    ty: Ty,
    expected: usize,
    form_of: Releases,
    split: Option<[Node; 2]>,
    model: &Model,
) -> String {
    let (text, release) = (model.text(), model.release());
    let all = release.layout(ty).map_or(&[][..], |layout| &layout.slots);
    let names: Vec<_> =
        all[all.len().saturating_sub(expected)..].iter().map(|slot| slot.name.name()).collect();
    let names = names.join(", ");
    let halves =
        split.map(|halves| halves.map(|half| String::from_utf8_lossy(&text[half.span(text).range()])));
    match (halves, listing(form_of.iter(), "and").as_str()) {
        (Some([whole, fraction]), _) => {
            format!("if {whole},{fraction} is one number, write {whole}.{fraction}; the values are ({names})")
        }
        (None, "") => format!("write ({names})"),
        (None, others) => format!("that is its form in {others}; in {release} write ({names})"),
    }
}

/// Whether it is a whole attribute, and not an item of one.
fn is_whole(value: Value) -> bool {
    value.owner().get(value.attribute()).node().offset() == value.node().offset()
}

fn may_be_unset(value: Value) -> bool {
    let layout = value.owner().layout();
    is_whole(value) && layout.slot_number(value.attribute()).is_some_and(|slot| layout.slots[slot].optional)
}

/// What to write in the value's place.
pub(super) fn fitting(value: Value, domain: &'static Domain) -> Text {
    narrowed::remedy(value).unwrap_or_else(|| demand(domain, value.syntax()).remedy.as_str().into())
}

pub(super) fn not_derived(value: Value, domain: &'static Domain) -> Text {
    let may_carry_load = is_structural(value.owner().ty()) && !matches!(domain.shape, Shape::String(_));
    match !may_carry_load && may_be_unset(value) {
        true => worded!("{}, {} if it is meant to have no value", fitting(value, domain), OR_UNSET)
            .in_syntax(value.syntax()),
        false => fitting(value, domain),
    }
}

pub(super) fn size(list: Value, bounds: Bounds, found: usize) -> Text {
    let help = match found {
        0 if may_be_unset(list) => list
            .syntax()
            .pick("write $ for no value, not ()", "leave the attribute out, since it has no items"),
        0 if list.owner().is_a(Ty::IfcRelationship) => {
            "add the missing items, or leave the relationship out if it is meant to have none"
        }
        _ if found < bounds.fewest.into() => {
            "add the missing items from the source model, each in its own place"
        }
        _ if list.items().any(|item| item.number().is_some()) => {
            "write the numbers that are meant, each in its own place; a decimal comma splits a number into two"
        }
        _ => {
            let holder = list.syntax().pick("a record", "an element");
            return format!("find out from the source model which items belong here, and give the others {holder} of their own").into();
        }
    };
    help.into()
}

pub(super) fn repeat(item: Value) -> &'static str {
    match item.attribute() {
        Attr::Locations => {
            "give each value a location of its own; where the load jumps, end this action and start another"
        }
        _ => "list it once; if another item was meant, write that",
    }
}

pub(super) fn integer_for_real(value: Value) -> String {
    let mut items = value.owner().get(value.attribute()).items();
    let is_other =
        |item: Value| item.size().is_some() || item.integer().is_some() && item.span() != value.span();
    let others = if items.any(is_other) { ", and likewise any other integer in this attribute" } else { "" };
    format!("write {value}. with a decimal point{others}")
}

pub(super) fn mistyped(value: Value, domain: &'static Domain, suggestions: &Suggestions) -> Text {
    let (kind, syntax) = (value.node().kind(), value.syntax());
    match domain.shape {
        _ if kind == Kind::Unset => format!(
            "{} in place of the {}; only a whole attribute can be left out",
            fitting(value, domain),
            syntax.pick("$", "empty item")
        )
        .into(),
        Shape::Select(_, members) if kind != Kind::Reference => {
            let help = wrapped(value.bare(), members).map_or_else(|| fitting(value, domain), Text::from);
            let keyword = (kind == Kind::Typed).then(|| suggestions.type_keyword(&describe::word(value)));
            keyword.flatten().map_or(help.clone(), |trouble| format!("{trouble}: {help}").into())
        }
        _ if kind == Kind::Typed => format!(
            "{}, with no {} around it",
            fitting(value, domain),
            syntax.pick("type name", "element of a type")
        )
        .into(),
        _ => fitting(value, domain),
    }
}

/// Offers the types of a select that take the value as it is.
fn wrapped(value: Value, members: &[Ty]) -> Option<String> {
    const PLAIN: [Ty; 4] = [Ty::IfcLabel, Ty::IfcReal, Ty::IfcInteger, Ty::IfcBoolean];
    let (owner, mut types) = (value.owner(), Vec::new());
    add_takers(value.node().kind(), members, owner.release(), &mut types);
    let point = |ty: &Layout| value.integer().is_some() && matches!(shape(ty), Some(Shape::Real));
    let written = String::from_utf8_lossy(&owner.model().text()[value.span().range()]);
    let written = if written.len() > 40 { "…" } else { &written };
    let wrap =
        |ty: &&Layout| value.syntax().typed(ty.ty, &format!("{written}{}", if point(ty) { "." } else { "" }));
    let plain = types.iter().rev().find(|layout| PLAIN.contains(&layout.ty) && !point(layout));
    let holder = value.syntax().pick("name", "element");
    Some(match (&types[..], plain) {
        ([], _) => return None,
        ([_], _) if owner.is_a(Ty::IfcBoundaryCondition) && value.number() == Some(-1.0) => {
            format!(
                "write {} if it is rigid, which is what -1. meant in IFC2X3",
                value.syntax().typed(Ty::IfcBoolean, ".T.")
            )
        }
        ([_, _, _, _, ..], Some(plain)) => {
            format!("put the value inside the {holder} of its type, as in {}", wrap(plain))
        }
        _ => format!(
            "put the value inside the {holder} of its type: {}",
            listing(types.iter().map(wrap), "or")
        ),
    })
}

fn shape(layout: &Layout) -> Option<&Shape> {
    layout.domain.as_ref().map(|domain| &domain.shape)
}

pub(super) fn add_takers(kind: Kind, members: &[Ty], release: Release, takers: &mut Vec<&'static Layout>) {
    for layout in members.iter().filter_map(|&ty| release.layout(ty)) {
        match (shape(layout), kind) {
            (Some(Shape::Select(_, members)), _) => add_takers(kind, members, release, takers),
            (Some(Shape::Real | Shape::Number), Kind::Real | Kind::Integer)
            | (Some(Shape::Integer), Kind::Integer)
            | (Some(Shape::String(_)), Kind::String | Kind::EscapedString)
            | (Some(Shape::Boolean | Shape::Logical | Shape::Enumeration(_)), Kind::Enumeration)
            | (Some(Shape::Binary(_)), Kind::Binary)
            | (Some(Shape::Aggregate(..)), Kind::List | Kind::Reals | Kind::Integers) => takers.push(layout),
            _ => {}
        }
    }
}
