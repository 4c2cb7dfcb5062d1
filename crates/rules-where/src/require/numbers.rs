//! Demands on numbers, and on the lengths of lists.

use std::ops::RangeInclusive;

use loadcheck_diagnostics::{counted, rounded};
use loadcheck_engine::Violation;
use loadcheck_model::{OR_UNSET, Sentence, Value, worded};

use super::stating::{invalid, unfit, verb};

/// `noun` is what the value stands for, such as `a positive length`.
#[inline]
pub fn positive<'m>(value: Value<'m>, noun: &str) -> Option<Violation<'m>> {
    value.sign()?.is_le().then(|| {
        let owner = value.owner().layout();
        let is_optional = owner.slot_number(value.attribute()).is_some_and(|slot| owner.slots[slot].optional);
        let help: Sentence = if is_optional && verb(value) == "is" {
            worded!("write the true value, above 0, {} if there is none", OR_UNSET)
        } else {
            worded!("write the true value, above 0")
        };
        invalid(value, format_args!("{noun} must be greater than 0")).help(help)
    })
}

#[inline]
pub fn not_negative<'m>(value: Value<'m>, noun: &str) -> Option<Violation<'m>> {
    value.sign()?.is_lt().then(|| {
        invalid(value, format_args!("{noun} cannot be negative"))
            .help("write the true value; check its sign in the source model")
    })
}

pub fn within<'m>(value: Value<'m>, range: RangeInclusive<f64>, noun: &str) -> Option<Violation<'m>> {
    let (low, high) = (range.start(), range.end());
    (!range.contains(&value.number()?)).then(|| {
        invalid(value, format_args!("{noun} runs from {low} to {high}"))
            .help(format!("write a value from {low} to {high}"))
    })
}

/// The room that other attributes leave for a size.
#[derive(Clone, Copy)]
pub enum Limit<'m> {
    Whole(Value<'m>),
    Half(Value<'m>),
    /// Half of the first, less the second: the room inside a wall.
    HalfLess(Value<'m>, Value<'m>),
    /// Half of what the second leaves of the first: the room beside a web.
    HalfOfRest(Value<'m>, Value<'m>),
}

impl<'m> Limit<'m> {
    fn amount(self) -> Option<f64> {
        Some(match self {
            Self::Whole(whole) => whole.number()?,
            Self::Half(whole) => whole.number()? / 2.0,
            Self::HalfLess(whole, part) => whole.number()? / 2.0 - part.number()?,
            Self::HalfOfRest(whole, part) => (whole.number()? - part.number()?) / 2.0,
        })
    }

    #[cold]
    fn broken_by(self, size: Value<'m>, relation: &str, amount: f64) -> Violation<'m> {
        let (whole, formula) = match self {
            Self::Whole(whole) => (whole, whole.attribute().to_string()),
            Self::Half(whole) => (whole, format!("{} / 2", whole.attribute())),
            Self::HalfLess(whole, part) => {
                (whole, format!("{} / 2 - {}", whole.attribute(), part.attribute()))
            }
            Self::HalfOfRest(whole, part) => {
                (whole, format!("({} - {}) / 2", whole.attribute(), part.attribute()))
            }
        };
        // Where only the last digits differ, they are the point.
        let amount =
            if size.number().map(rounded) == Some(rounded(amount)) { amount } else { rounded(amount) };
        unfit(size, format_args!("it must be {relation} {formula}, which is {amount:?}"))
            .cause(whole, whole.attribute().name())
            .help(format!(
                "reduce {} or enlarge {}, and check that both are in one unit",
                size.attribute(),
                whole.attribute()
            ))
    }
}

pub fn below<'m>(size: Value<'m>, limit: Limit<'m>) -> Option<Violation<'m>> {
    let (number, amount) = (size.number()?, limit.amount()?);
    (number >= amount).then(|| limit.broken_by(size, "less than", amount))
}

pub fn up_to<'m>(size: Value<'m>, limit: Limit<'m>) -> Option<Violation<'m>> {
    let (number, amount) = (size.number()?, limit.amount()?);
    (number > amount).then(|| limit.broken_by(size, "at most", amount))
}

/// `Items of IfcFoo #1 has 2 items`
pub fn sized(list: Value) -> String {
    format!("{} of {} has {}", list.attribute(), list.owner(), counted(list.items().len(), "item"))
}

pub fn exactly<'m>(list: Value<'m>, size: usize, help: &'static str) -> Option<Violation<'m>> {
    (list.size()? != size)
        .then(|| Violation::at(list, format!("{}; it must have exactly {size}", sized(list))).help(help))
}

pub fn as_many<'m>(list: Value<'m>, other: Value<'m>) -> Option<Violation<'m>> {
    let (name, wanted) = (other.attribute(), other.size()?);
    (list.size()? != wanted).then(|| {
        Violation::at(list, format!("{}, but {name} has {wanted}", sized(list)))
            .cause(other, name.name())
            .help(format!("give one item in {} for each in {name}", list.attribute()))
    })
}
