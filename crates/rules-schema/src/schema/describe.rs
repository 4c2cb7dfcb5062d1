//! Words for what an attribute takes, and for what stands in it instead.

use std::cell::Cell;
use std::sync::{LazyLock, Mutex, PoisonError};

use foldhash::HashMap;
use loadcheck_diagnostics::listing;
use loadcheck_model::{Model, Syntax, Value, Wording};
use loadcheck_schema::{Domain, Item, Shape, Ty};
use loadcheck_spf::Kind;

/// What an attribute takes, and what to write in it.
pub(super) struct Demand {
    pub expected: String,
    pub remedy: String,
}

/// An exporter repeats its mistake on thousands of records, and there are only so many domains.
pub(super) fn demand(domain: &'static Domain, syntax: Syntax) -> &'static Demand {
    static KNOWN: LazyLock<Mutex<HashMap<(usize, Syntax), &Demand>>> = LazyLock::new(Mutex::default);
    thread_local!(static LATEST: Cell<Option<((usize, Syntax), &'static Demand)>> = const { Cell::new(None) });
    let key = (std::ptr::from_ref(domain).addr(), syntax);
    if let Some((_, demand)) = LATEST.get().filter(|&(latest, _)| latest == key) {
        return demand;
    }
    let describe = || {
        &*Box::leak(Box::new(Demand { expected: expected(domain, syntax), remedy: remedy(domain, syntax) }))
    };
    let demand = *KNOWN.lock().unwrap_or_else(PoisonError::into_inner).entry(key).or_insert_with(describe);
    LATEST.set(Some((key, demand)));
    demand
}

fn expected(domain: &Domain, syntax: Syntax) -> String {
    let simple = |what: &str| domain.name.map_or_else(|| what.to_owned(), |name| format!("{what} ({name})"));
    match &domain.shape {
        Shape::Integer => simple("an integer"),
        Shape::Real => simple("a real"),
        Shape::Number => simple("a number"),
        Shape::Boolean => one_of([Item::T, Item::F], syntax),
        Shape::Logical => one_of([Item::T, Item::F, Item::U], syntax),
        Shape::String(_) => simple("a string"),
        Shape::Binary(_) => simple("a binary"),
        Shape::Enumeration(_) => domain.name.map_or_else(String::new, |name| format!("an item of {name}")),
        Shape::Entity(ty) => format!("an {ty}"),
        Shape::Select(ty, members) => format!("an {ty} ({})", listing(*members, "or")),
        Shape::Aggregate(aggregate, item) => {
            let kind = aggregate.kind.name();
            format!("{} {kind} of {}", if kind == "array" { "an" } else { "a" }, several(item))
        }
    }
}

/// `.A., .B. or .C.`
pub(super) fn one_of(items: impl IntoIterator<Item = Item>, syntax: Syntax) -> String {
    listing(items.into_iter().map(|item| item.in_syntax(syntax)), "or")
}

/// What an aggregate holds.
fn several(item: &Domain) -> String {
    match (&item.shape, item.name) {
        (_, Some(name)) => name.to_string(),
        (Shape::Aggregate(inner, item), None) => format!("{}s of {}", inner.kind.name(), several(item)),
        (Shape::Integer, None) => "integers".into(),
        (Shape::Binary(_), None) => "binaries".into(),
        (Shape::String(_), None) => "strings".into(),
        (_, None) => "reals".into(),
    }
}

fn remedy(domain: &Domain, syntax: Syntax) -> String {
    match &domain.shape {
        Shape::Enumeration(items) => {
            format!("write {}", one_of(items.iter().copied(), syntax))
        }
        Shape::Entity(_) => format!("refer to {}", expected(domain, syntax)),
        _ => format!("write {}", expected(domain, syntax)),
    }
}

/// The keyword of a typed value, or the word between an enumeration value's dots.
pub(super) fn word(value: Value) -> String {
    let text = &value.owner().model().text()[value.span().range()];
    let text = text.strip_prefix(b".").unwrap_or(text).iter().take(80);
    text.take_while(|byte| byte.is_ascii_alphanumeric() || b"_!".contains(byte))
        .map(|&byte| char::from(byte))
        .collect()
}

pub(super) fn found(value: Value) -> String {
    match value.node().kind() {
        Kind::Unset => value.syntax().pick("$", "an empty item").into(),
        Kind::Integer => format!("the integer {value}"),
        Kind::Real => format!("the real {value}"),
        Kind::String | Kind::EscapedString => format!("the string {value}"),
        Kind::Binary => "a binary".into(),
        Kind::Enumeration => value.syntax().item(&word(value)),
        Kind::Typed => match Ty::from_capitals(word(value).as_bytes()) {
            Some(ty) => value.syntax().typed(ty, "…"),
            None => format!("{}(…)", word(value)),
        },
        Kind::List => "a list".into(),
        Kind::Reals => "a list of reals".into(),
        Kind::Integers => "a list of integers".into(),
        Kind::Reference => {
            target(value).map_or_else(|| format!("the reference {value}"), |target| target.to_string())
        }
        Kind::Derived | Kind::Link | Kind::Spoiled => value.to_string(),
    }
}

/// The entity that a rejected reference names.
pub(super) fn target(value: Value<'_>) -> Option<loadcheck_model::Entity<'_>> {
    let model = value.owner().model();
    model.by_id(value.node().id(model.text())?)
}

/// The keyword of the record at `index`, as the file spells it. The translation of ifcXML keeps an unknown name as it is.
pub(super) fn keyword(model: &Model, index: u32) -> String {
    let span = model.arena().get(index).0.keyword_span(model.text());
    format!("{:.80}", String::from_utf8_lossy(&model.text()[span.range()]))
}
