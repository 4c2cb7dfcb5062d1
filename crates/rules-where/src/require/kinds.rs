//! Demands on what entity or type a value is.

use loadcheck_diagnostics::listing;
use loadcheck_engine::Violation;
use loadcheck_model::{Value, Wording};
use loadcheck_schema::{Release, Ty};

use super::stating::{stated, unfit};

/// `an IfcLine or IfcConic`, of those that the release has.
pub fn kinds(types: &[Ty], release: Release) -> String {
    format!("an {}", listing(types.iter().filter(|&&ty| release.layout(ty).is_some()), "or"))
}

#[inline]
pub fn one_of<'m>(value: Value<'m>, types: &[Ty], help: impl Wording + Copy) -> Option<Violation<'m>> {
    (!value.is_any(types)?).then(|| {
        unfit(value, format_args!("it must be {}", kinds(types, value.owner().release()))).help(help)
    })
}

#[inline]
pub fn none_of<'m>(value: Value<'m>, types: &[Ty], help: impl Wording + Copy) -> Option<Violation<'m>> {
    value.is_any(types)?.then(|| {
        unfit(value, format_args!("it must not be {}", kinds(types, value.owner().release()))).help(help)
    })
}

#[inline(always)]
pub fn each_one_of<'m>(list: Value<'m>, types: &[Ty], help: impl Wording + Copy) -> Option<Violation<'m>> {
    if list.only().is_some_and(|only| only.is_any(types)) {
        return None;
    }
    let demand = || format!("each item must be {}", kinds(types, list.owner().release()));
    Some(no_item(list, |item| item.is_any(types) == Some(false), demand)?.help(help))
}

#[inline(always)]
pub fn each_none_of<'m>(list: Value<'m>, types: &[Ty], help: impl Wording + Copy) -> Option<Violation<'m>> {
    if list.only().is_some_and(|only| !only.is_any(types)) {
        return None;
    }
    let demand = || format!("no item may be {}", kinds(types, list.owner().release()));
    Some(no_item(list, |item| item.is_any(types) == Some(true), demand)?.help(help))
}

/// Reports the first item that is wrong, and says how many more are.
#[inline(never)]
pub fn no_item<'m>(
    list: Value<'m>,
    is_wrong: impl Fn(Value<'m>) -> bool,
    demand: impl FnOnce() -> String,
) -> Option<Violation<'m>> {
    let mut wrong = list.items().filter(|&item| is_wrong(item));
    let violation = unfit(wrong.next()?, demand());
    Some(match wrong.count() {
        0 => violation,
        more => violation.label(format!("the first of {} such items", more + 1)),
    })
}

#[inline(always)]
pub fn at_most_one<'m>(list: Value<'m>, ty: Ty, help: impl Wording + Copy) -> Option<Violation<'m>> {
    if list.node().only_item().is_some() { None } else { second_of(list, ty, help) }
}

#[inline(never)]
fn second_of<'m>(list: Value<'m>, ty: Ty, help: impl Wording + Copy) -> Option<Violation<'m>> {
    let mut found = list.items().filter(|item| item.is_a(ty) == Some(true));
    let (first, second) = (found.next()?, found.next()?);
    let message = format!("{} beside {first}; it may hold only one {ty}", stated(second));
    Some(Violation::at(second, message).label("the second").cause(first, "the first").help(help))
}

/// A subtype or an alias is another type.
pub fn same_type<'m>(value: Value<'m>, pattern: Value<'m>) -> Option<Violation<'m>> {
    let wanted = pattern.layout()?.ty;
    (value.layout()?.ty != wanted).then(|| {
        let name = if pattern.attribute() == value.attribute() {
            "the first item"
        } else {
            pattern.attribute().name()
        };
        unfit(value, format_args!("it must be an {wanted}, as {name} is"))
            .cause(pattern, format!("an {wanted}"))
            .help("use one type for all of them")
    })
}

pub fn all_of_one_type<'m>(list: Value<'m>) -> Option<Violation<'m>> {
    let first = list.at(0);
    list.items().skip(1).find_map(|item| same_type(item, first))
}
