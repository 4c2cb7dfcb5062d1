//! What a name or a value must be: a `simpleValue`, or an `xs:restriction`.

use std::cmp::Ordering;
use std::sync::Arc;

use foldhash::HashSet;

use crate::pattern::Pattern;
use crate::values::Datum;

/// Every kind that it has must hold.
#[derive(Debug, Default)]
pub(crate) struct Constraint {
    /// One of them is enough. A simple value is the only one.
    literals: Vec<Literal>,
    /// The texts of the literals, for a list that is too long to search.
    texts: HashSet<Box<[u8]>>,
    /// One of them is enough.
    pub patterns: Vec<Arc<Pattern>>,
    pub bounds: Vec<Bound>,
    pub sizes: Vec<(Size, usize)>,
}

/// A text of the IDS. The type of the model's value decides which reading counts.
#[derive(Debug)]
pub(crate) struct Literal {
    pub text: String,
    integer: Option<i64>,
    real: Option<f64>,
    boolean: Option<bool>,
}

#[derive(Debug)]
pub(crate) struct Bound {
    pub limit: Literal,
    /// The side of the limit on which a value must lie.
    pub side: Ordering,
    pub is_inclusive: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Size {
    Length,
    MinLength,
    MaxLength,
    TotalDigits,
    FractionDigits,
}

const SHORT_LIST: usize = 8;

impl Literal {
    pub fn new(text: String) -> Self {
        let word = text.trim_ascii();
        // Rust also reads `inf` and `nan`, which are words here.
        let real = word.parse().ok().filter(|real: &f64| real.is_finite());
        let boolean = match word {
            "true" | "1" => Some(true),
            "false" | "0" => Some(false),
            _ => None,
        };
        Self { integer: word.parse().ok(), real, boolean, text }
    }

    fn equals_real(&self, value: f64) -> bool {
        // buildingSMART's cases lie on the very edge of the tolerance, so it is widened by more than rounding.
        self.real.is_some_and(|real| (value - real).abs() <= (real.abs() + 1.0) * 1e-6 * (1.0 + 1e-9))
    }
}

impl Bound {
    fn holds(&self, datum: &Datum) -> bool {
        let infinite = || match self.limit.text.trim_ascii() {
            "INF" | "+INF" => Some(f64::INFINITY),
            "-INF" => Some(f64::NEG_INFINITY),
            _ => None,
        };
        let order = match (datum, self.limit.integer, self.limit.real.or_else(infinite)) {
            (Datum::Integer(value), Some(limit), _) => Some(value.cmp(&limit)),
            (&Datum::Integer(value), _, Some(limit)) => (value as f64).partial_cmp(&limit),
            (Datum::Real(value), _, Some(limit)) => value.partial_cmp(&limit),
            _ => None,
        };
        order.is_some_and(|order| order == self.side || order.is_eq() && self.is_inclusive)
    }
}

impl Constraint {
    pub fn allow(&mut self, text: String) {
        self.texts.insert(text.as_bytes().into());
        self.literals.push(Literal::new(text));
    }

    pub fn literals(&self) -> impl Iterator<Item = &str> {
        self.literals.iter().map(|literal| &*literal.text)
    }

    /// The text, if it allows that one and asks nothing else.
    pub fn only(&self) -> Option<&str> {
        match &self.literals[..] {
            [only] if self.patterns.is_empty() && self.bounds.is_empty() && self.sizes.is_empty() => {
                Some(&only.text)
            }
            _ => None,
        }
    }

    /// `text` is UTF-8.
    pub fn takes_text(&self, text: &[u8]) -> bool {
        let is_listed = match self.literals.len() {
            0 => true,
            1..=SHORT_LIST => self.literals.iter().any(|literal| literal.text.as_bytes() == text),
            _ => self.texts.contains(text),
        };
        let length = || String::from_utf8_lossy(text).chars().count();
        let has_size = |&(size, count): &(Size, usize)| match size {
            Size::Length => length() == count,
            Size::MinLength => length() >= count,
            Size::MaxLength => length() <= count,
            Size::TotalDigits | Size::FractionDigits => false,
        };
        is_listed
            && self.bounds.is_empty()
            && self.sizes.iter().all(has_size)
            && (self.patterns.is_empty() || self.patterns.iter().any(|pattern| pattern.matches(text)))
    }

    pub fn takes(&self, datum: &Datum) -> bool {
        let is_listed =
            |equals: &dyn Fn(&Literal) -> bool| self.literals.is_empty() || self.literals.iter().any(equals);
        let is_listed = match *datum {
            Datum::Text(ref text) => return self.takes_text(text),
            Datum::Boolean(value) => is_listed(&|literal| literal.boolean == Some(value)),
            Datum::Integer(value) => is_listed(&|literal| literal.integer == Some(value)),
            Datum::Real(value) => is_listed(&|literal| literal.equals_real(value)),
            Datum::Unset | Datum::Empty | Datum::Compound | Datum::Unknown(_) => false,
        };
        is_listed && self.patterns.is_empty() && self.is_within_bounds(datum) && self.has_digits(datum)
    }

    pub fn is_within_bounds(&self, datum: &Datum) -> bool {
        self.bounds.iter().all(|bound| bound.holds(datum))
    }

    fn has_digits(&self, datum: &Datum) -> bool {
        self.sizes.iter().all(|&(size, most)| {
            let written = match datum {
                Datum::Integer(value) => value.unsigned_abs().to_string(),
                Datum::Real(value) => value.abs().to_string(),
                _ => return false,
            };
            let (whole, fraction) = written.split_once('.').unwrap_or((&written, ""));
            match size {
                Size::TotalDigits => whole.trim_start_matches('0').len() + fraction.len() <= most,
                Size::FractionDigits => fraction.len() <= most,
                Size::Length | Size::MinLength | Size::MaxLength => false,
            }
        })
    }
}
