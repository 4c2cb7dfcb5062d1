//! New texts by the stretch that they replace.

use std::borrow::Cow;
use std::collections::BTreeMap;

use loadcheck_spf::Span;

#[derive(Default)]
pub(crate) struct Edits<'p>(pub BTreeMap<Span, Cow<'p, str>>);

impl Edits<'_> {
    /// Two insertions at one place overlap too.
    pub fn overlap(&self, span: Span) -> bool {
        // Most come in source order.
        if self.0.last_key_value().is_none_or(|(last, _)| last.end < span.start) {
            return false;
        }
        let before = self.0.range(..span).next_back().is_some_and(|(other, _)| other.end > span.start);
        before
            || self.0.range(span..).next().is_some_and(|(other, _)| other.start < span.end || *other == span)
    }

    /// Takes the place of any edits inside it.
    pub fn delete(&mut self, span: Span) {
        let inside = self
            .0
            .range(Span { start: span.start, end: span.start }..Span { start: span.end, end: span.end });
        Vec::from_iter(inside.map(|(span, _)| *span)).iter().for_each(|span| drop(self.0.remove(span)));
        self.0.insert(span, "".into());
    }
}
