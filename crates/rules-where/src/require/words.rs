//! Demands on strings and enumeration items.

use loadcheck_diagnostics::nearest;
use loadcheck_engine::Violation;
use loadcheck_model::{Quoted, Value, Wording};
use loadcheck_schema::{Attr, Item};

use super::stating::{invalid, unfit};

/// Letter case counts, as it does in every comparison of strings.
pub fn among<'m>(value: Value<'m>, words: &[&str]) -> Option<Violation<'m>> {
    let word = value.string()?;
    (!words.contains(&&*word)).then(|| {
        let choices: Vec<_> = words.iter().map(|word| Quoted(word).to_string()).collect();
        let help = match nearest(&word, words.iter().copied()) {
            Some(meant) if meant.eq_ignore_ascii_case(&word) => {
                format!("write '{meant}': letter case counts")
            }
            Some(meant) => format!("write '{meant}', if that is what was meant"),
            None => "write one of these, in exactly this spelling".to_owned(),
        };
        invalid(value, format_args!("it must be one of {}", choices.join(", "))).help(help)
    })
}

pub fn is_item<'m>(value: Value<'m>, item: Item, help: impl Wording) -> Option<Violation<'m>> {
    (!value.is(item)?).then(|| unfit(value, format_args!("it must be {item}")).help(help))
}

/// Each entity in a list has the enumeration item that the first one has.
pub fn all_agree_on<'m>(list: Value<'m>, attribute: Attr) -> Option<Violation<'m>> {
    let first = list.at(0).get(attribute);
    let wanted = first.item()?;
    let odd = list.items().find(|item| item.get(attribute).is(wanted) == Some(false))?;
    let demand = format!("its {attribute} is {}, but that of the first is {wanted}", odd.get(attribute));
    Some(
        unfit(odd, demand)
            .cause(first, "that of the first")
            .help(format!("give them all the same {attribute}")),
    )
}
