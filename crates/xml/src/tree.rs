//! The model's elements in one flat list, pointing into the text of the document.

use std::borrow::Cow;
use std::iter::successors;

use foldhash::HashMap;
use loadcheck_spf::Span;

use crate::flaw::{Flaw, offset};
use crate::tag;
use crate::well_formed::{attribute_value, split_checked_attributes, usual_attribute};

/// An element's place in document order.
pub(crate) type Id = u32;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Element {
    /// From `<` to the end of the name.
    pub head: Span,
    pub content: Span,
    /// The first element that is not inside this one.
    pub after: Id,
    /// Its `id`, or what it refers to. Like `ty`, it starts at 0 if there is none.
    pub key: Span,
    /// Its `xsi:type`.
    pub ty: Span,
    pub is_reference: bool,
    pub is_nil: bool,
    /// Whether it is nil and has content all the same, so that neither can be trusted.
    pub is_contradictory: bool,
    pub has_pos: bool,
    /// Whether it has an attribute that is not markup.
    pub has_values: bool,
    /// Whether more than white space stands directly in it.
    pub has_text: bool,
    /// False if reading stopped inside it.
    pub is_closed: bool,
    pub has_prefix: bool,
}

#[derive(Default)]
pub(crate) struct Tree<'x> {
    pub xml: &'x str,
    pub elements: Vec<Element>,
    /// Those that reading went on after, in document order, each with the element that it lies in.
    pub flaws: Vec<(Flaw, Id)>,
    /// Why the text was not read to its end.
    pub stop: Option<Flaw>,
    /// The offsets of the attributes that have a prefix and are the model's, in order.
    pub prefixed: Vec<u32>,
    /// What each escaped `key` and `ty` says, by its offset.
    pub unescaped: HashMap<u32, Box<str>>,
}

impl<'x> Tree<'x> {
    /// The place of a slice of the XML.
    pub fn span(&self, part: &str) -> Span {
        let start = offset(self.xml, part);
        Span::new(start, start + part.len())
    }

    /// None for text that had to be unescaped.
    pub fn span_if_written(&self, part: &str) -> Option<Span> {
        self.xml.as_bytes().as_ptr_range().contains(&part.as_ptr()).then(|| self.span(part))
    }

    /// Whether a slice of the XML has a finding already.
    pub fn is_flawed(&self, part: &str) -> bool {
        let span = self.span(part);
        let first = self.flaws.partition_point(|(flaw, _)| flaw.place.start < span.start);
        self.flaws.get(first).is_some_and(|(flaw, _)| flaw.place.start < span.end)
    }

    pub fn get(&self, id: Id) -> &Element {
        &self.elements[id as usize]
    }

    #[inline(always)]
    pub fn name(&self, id: Id) -> &'x str {
        let Element { head, has_prefix, .. } = *self.get(id);
        let written = &self.xml[head.start as usize + 1..head.end as usize];
        if has_prefix { tag::local(written) } else { written }
    }

    #[inline(always)]
    fn given(&self, span: Span) -> Option<&str> {
        if !self.unescaped.is_empty()
            && let Some(text) = self.unescaped_at(span.start)
        {
            return Some(text);
        }
        (span.start > 0).then(|| &self.xml[span.range()])
    }

    #[cold]
    fn unescaped_at(&self, offset: u32) -> Option<&str> {
        self.unescaped.get(&offset).map(|text| &**text)
    }

    #[inline(always)]
    pub fn key(&self, id: Id) -> Option<&str> {
        self.given(self.get(id).key)
    }

    pub fn stated_type(&self, id: Id) -> Option<&str> {
        self.given(self.get(id).ty)
    }

    /// Every attribute with its prefix and its raw value, whatever its namespace.
    pub fn all_attributes(&self, id: Id) -> impl Iterator<Item = (&'x str, &'x str)> + use<'x> {
        let element = self.get(id);
        let list = &self.xml[element.head.end as usize..element.content.start as usize - 1];
        split_checked_attributes(list)
    }

    /// The model's attributes, each without its prefix and with its raw value.
    pub fn attributes(&self, id: Id) -> impl Iterator<Item = (&'x str, &'x str)> {
        let (mut at, end) = (self.get(id).head.end as usize, self.get(id).content.start as usize - 1);
        std::iter::from_fn(
            #[inline(always)]
            move || loop {
                if at + " a=''".len() > end {
                    return None;
                }
                let usual =
                    usual_attribute(self.xml, at).filter(|&(_, raw)| offset(self.xml, raw) + raw.len() < end);
                let (name, raw) = usual.or_else(|| split_checked_attributes(&self.xml[at..end]).next())?;
                at = offset(self.xml, raw) + raw.len() + 1;
                let local = if usual.is_some() { name } else { tag::local(name) };
                let is_ours = match local.len() == name.len() {
                    true => name != "xmlns",
                    false => self.prefixed.binary_search(&self.span(name).start).is_ok(),
                };
                if is_ours {
                    return Some((local, raw));
                }
            },
        )
    }

    pub fn attribute(&self, id: Id, name: &str) -> Option<Cow<'x, str>> {
        attribute_value(self.attributes(id).find(|attribute| attribute.0 == name)?.1)
    }

    pub fn children(&self, id: Id) -> impl Iterator<Item = Id> + Clone {
        let inside = move |child: Id| Some(child).filter(|&child| child < self.get(id).after);
        successors(inside(id + 1), move |&child| inside(self.get(child).after))
    }

    /// Reads the name only of those whose name has one of the lengths, since there may be millions.
    pub fn children_named(&self, id: Id, names: &[&str]) -> Vec<Id> {
        let may_fit = |&child: &Id| {
            let Element { head, has_prefix, .. } = *self.get(child);
            has_prefix || names.iter().any(|name| "<".len() + name.len() == head.range().len())
        };
        self.children(id).filter(may_fit).filter(|&child| names.contains(&self.name(child))).collect()
    }

    pub fn has_children(&self, id: Id) -> bool {
        self.get(id).after > id + 1
    }

    /// What stands between its tags, as it is written.
    pub fn content(&self, id: Id) -> &'x str {
        &self.xml[self.get(id).content.range()]
    }
}
