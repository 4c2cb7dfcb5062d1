//! Reads a `simpleValue` or an `xs:restriction`.

use std::cmp::Ordering::{Greater, Less};
use std::sync::Arc;

use foldhash::HashMap;

use super::tree::{Attribute, Element, Outcome, Space, XS};
use crate::constraint::{Bound, Constraint, Literal, Size};
use crate::pattern::Pattern;

/// For all patterns of one IDS, once they are compiled.
const MAX_PATTERN_BYTES: usize = 256 << 20;

/// Each pattern is compiled once, however often it is used.
#[derive(Default)]
pub(super) struct Patterns {
    known: HashMap<String, Arc<Pattern>>,
    bytes: usize,
}

impl Patterns {
    fn compile(&mut self, value: &Attribute) -> Outcome<Arc<Pattern>> {
        if let Some(known) = self.known.get(&*value.value) {
            return Ok(known.clone());
        }
        let refused =
            |cause| value.mistake(format!("the pattern '{:.200}' cannot be used: {cause}", value.value));
        let pattern = Arc::new(Pattern::new(&value.value).map_err(refused)?);
        self.bytes += pattern.bytes();
        if self.bytes > MAX_PATTERN_BYTES {
            return Err(refused(format!(
                "with it, the patterns of this IDS take more than {} MiB",
                MAX_PATTERN_BYTES >> 20
            )));
        }
        self.known.insert(pattern.written.clone(), pattern.clone());
        Ok(pattern)
    }
}

pub(super) fn read(holder: &Element, patterns: &mut Patterns) -> Outcome<Constraint> {
    holder.sequence(&[], &["simpleValue"])?;
    let mut constraint = Constraint::default();
    match &holder.children[..] {
        [only] if only.is("simpleValue") => constraint.allow(only.text()?),
        [only] if (only.space, only.name) == (Space::Schema, "restriction") => {
            only.sequence(&["base", "id"], &[])?;
            for kind in &only.children {
                add(kind, &mut constraint, patterns)?;
            }
        }
        [only] if only.name == "restriction" => {
            return Err(only.mistake(format!("<restriction> is not in the namespace {XS}")));
        }
        others => {
            let message = format!("<{}> takes one <simpleValue> or one <xs:restriction>", holder.name);
            return Err(others.last().unwrap_or(holder).mistake(message));
        }
    }
    Ok(constraint)
}

fn add(kind: &Element, constraint: &mut Constraint, patterns: &mut Patterns) -> Outcome<()> {
    let value = || {
        kind.sequence(&["value", "fixed", "id"], &[])?;
        match kind.children.iter().find(|child| (child.space, child.name) != (Space::Schema, "annotation")) {
            Some(child) => Err(child.mistake(format!("<{}> can hold only an <xs:annotation>", kind.name))),
            None => kind.required_attribute("value"),
        }
    };
    let bound = |side, is_inclusive| {
        value().map(|value| Bound { limit: Literal::new(value.value.to_string()), side, is_inclusive })
    };
    let size = |size| value().and_then(count).map(|count| (size, count));
    match kind.name {
        name if kind.space != Space::Schema => {
            return Err(kind.mistake(format!("<{name:.80}> is not in the namespace {XS}")));
        }
        "annotation" => {}
        // It restricts nothing. Text is always compared as it is.
        "whiteSpace" => value().map(drop)?,
        "enumeration" => constraint.allow(value()?.value.to_string()),
        "pattern" => constraint.patterns.push(patterns.compile(value()?)?),
        "minInclusive" => constraint.bounds.push(bound(Greater, true)?),
        "minExclusive" => constraint.bounds.push(bound(Greater, false)?),
        "maxInclusive" => constraint.bounds.push(bound(Less, true)?),
        "maxExclusive" => constraint.bounds.push(bound(Less, false)?),
        "length" => constraint.sizes.push(size(Size::Length)?),
        "minLength" => constraint.sizes.push(size(Size::MinLength)?),
        "maxLength" => constraint.sizes.push(size(Size::MaxLength)?),
        "totalDigits" => constraint.sizes.push(size(Size::TotalDigits)?),
        "fractionDigits" => constraint.sizes.push(size(Size::FractionDigits)?),
        name => return Err(kind.mistake(format!(
            "a restriction cannot hold a <{name:.80}>; it takes enumerations, patterns, bounds and lengths"
        ))),
    }
    Ok(())
}

pub(super) fn count(attribute: &Attribute) -> Outcome<usize> {
    let word = attribute.value.trim_ascii();
    let digits = word.strip_prefix('+').unwrap_or(word);
    match !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()) {
        true => Ok(digits.parse().unwrap_or(usize::MAX)),
        false => Err(attribute.mistake(format!("'{word:.80}' is not a whole number from 0 up"))),
    }
}
