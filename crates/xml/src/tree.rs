//! The elements of a document in one flat list, pointing into its text.

use std::borrow::Cow;
use std::iter::successors;

use loadcheck_spf::{FaultClass, Span};
use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use crate::tag;

/// Nothing here recurses, and a nested model may be deep. No export comes near this.
const MAX_DEPTH: usize = 10_000;

/// An element's place in document order.
pub(crate) type Id = u32;

#[derive(Default)]
pub(crate) struct Element {
    /// From `<` to the end of the name.
    pub head: Span,
    content: Span,
    /// The first element that is not inside this one.
    pub after: Id,
    /// Its `id`, or what it refers to. Like `ty`, it starts at 0 if there is none.
    key: Span,
    /// Its `xsi:type`.
    ty: Span,
    pub is_reference: bool,
    pub is_nil: bool,
    pub has_pos: bool,
    /// Whether it has an attribute that is not markup.
    pub has_values: bool,
    /// Whether more than white space stands directly in it.
    pub has_text: bool,
    /// False if reading stopped inside it.
    pub is_closed: bool,
}

/// Why the text was not read to its end.
pub(crate) struct Stop {
    pub class: FaultClass,
    pub at: usize,
    pub message: String,
}

pub(crate) struct Tree<'x> {
    pub xml: &'x str,
    pub elements: Vec<Element>,
    pub stop: Option<Stop>,
}

impl<'x> Tree<'x> {
    /// None if the root is not that of ifcXML. A DTD is stepped over, so no entity is ever resolved.
    pub fn read(xml: &'x str) -> Option<Self> {
        let mut tree = Self { xml, elements: Vec::new(), stop: None };
        let mut open = Vec::new();
        tree.stop = tree.read_elements(&mut open).err();
        let count = tree.elements.len() as Id;
        open.into_iter().for_each(|id| tree.elements[id as usize].after = count);
        (count > 0).then_some(tree)
    }

    fn read_elements(&mut self, open: &mut Vec<Id>) -> Result<(), Stop> {
        let xml = self.xml;
        let mut reader = Reader::from_str(xml);
        reader.config_mut().allow_dangling_amp = true;
        loop {
            let at = reader.buffer_position() as usize;
            let event = reader.read_event();
            let end = reader.buffer_position() as usize;
            let stop = |class, message: String| Err(Stop { class, at, message });
            let is_finished = open.is_empty() && !self.elements.is_empty();
            match &event {
                Ok(Event::Comment(_) | Event::PI(_) | Event::Decl(_) | Event::DocType(_)) => {}
                Ok(Event::Text(_)) if xml[at..end].trim_ascii().is_empty() => {}
                Ok(Event::Eof) if is_finished => return Ok(()),
                _ if is_finished => {
                    let at = end - xml[at..end].trim_ascii_start().len();
                    let message = "there is more after the root element, and it is not checked".into();
                    return Err(Stop { class: FaultClass::TrailingData, at, message });
                }
                Ok(Event::Start(start) | Event::Empty(start)) => {
                    if self.elements.is_empty() && !is_root(start) {
                        return Ok(());
                    }
                    if open.len() == MAX_DEPTH {
                        return stop(
                            FaultClass::Limit,
                            format!("elements are nested more than {MAX_DEPTH} levels deep"),
                        );
                    }
                    let element = self.element(start, at, end).map_err(|cause| ill_formed(at, &cause))?;
                    open.push(self.elements.len() as Id);
                    self.elements.push(element);
                    if matches!(event, Ok(Event::Empty(_))) {
                        self.close(open, end);
                    }
                }
                Ok(Event::End(_)) => self.close(open, at),
                Ok(Event::Text(_) | Event::CData(_) | Event::GeneralRef(_)) => {
                    open.last().into_iter().for_each(|&id| self.elements[id as usize].has_text = true);
                }
                Err(error) if !is_cut_off(error, &xml[at..]) => {
                    return Err(ill_formed(at, &error.to_string()));
                }
                Ok(Event::Eof) | Err(_) => {
                    let message =
                        "the file ends before its root element does, so part of the model may be missing";
                    let at = xml.trim_ascii_end().len().saturating_sub(1);
                    return Err(Stop { class: FaultClass::Truncated, at, message: message.into() });
                }
            }
        }
    }

    fn close(&mut self, open: &mut Vec<Id>, content_end: usize) {
        let after = self.elements.len() as Id;
        if let Some(element) = open.pop().map(|id| &mut self.elements[id as usize]) {
            (element.content.end, element.after, element.is_closed) = (content_end as u32, after, true);
        }
    }

    fn element(&self, start: &BytesStart, at: usize, end: usize) -> Result<Element, String> {
        let head = Span::new(at, at + 1 + start.name().into_inner().len());
        let mut element = Element { head, content: Span::new(end, end), ..Element::default() };
        let (mut id, mut reference, mut ty) = (None, None, None);
        for attribute in tag::attributes(self.attribute_list(&element)) {
            let (name, value) = attribute.map_err(|_| "an attribute is not written as name=\"value\"")?;
            let earlier = match tag::local(name) {
                _ if value.contains('<') => {
                    return Err("a value holds '<', or lacks its closing quote".into());
                }
                _ if name.starts_with("xmlns") => None,
                "id" => id.replace(value),
                "ref" | "href" => {
                    reference.replace(value.trim_start_matches('#')).filter(|&other| other != value)
                }
                "type" => ty.replace(tag::local(value)),
                other => {
                    element.is_nil |= other == "nil" && matches!(value.trim_ascii(), "true" | "1");
                    element.has_pos |= other == "pos";
                    element.has_values = element.has_values || !tag::is_markup(name);
                    None
                }
            };
            if earlier.is_some() {
                return Err(format!("an element has a second {name:.80}"));
            }
        }
        let place = |text: Option<&str>| text.map_or_else(Span::default, |text| self.span(text.trim_ascii()));
        Ok(Element {
            key: place(reference.or(id)),
            ty: place(ty),
            is_reference: reference.is_some(),
            ..element
        })
    }

    fn attribute_list(&self, element: &Element) -> &'x str {
        let list = &self.xml[element.head.end as usize..element.content.start as usize - 1];
        list.strip_suffix('/').unwrap_or(list)
    }

    /// The place of a slice of the XML.
    pub fn span(&self, part: &str) -> Span {
        let start = part.as_ptr().addr() - self.xml.as_ptr().addr();
        Span::new(start, start + part.len())
    }

    pub fn get(&self, id: Id) -> &Element {
        &self.elements[id as usize]
    }

    pub fn name(&self, id: Id) -> &'x str {
        tag::local(&self.xml[self.get(id).head.range()][1..])
    }

    fn given(&self, span: Span) -> Option<&'x str> {
        (span.start > 0).then(|| &self.xml[span.range()])
    }

    pub fn key(&self, id: Id) -> Option<&'x str> {
        self.given(self.get(id).key)
    }

    pub fn stated_type(&self, id: Id) -> Option<&'x str> {
        self.given(self.get(id).ty)
    }

    pub fn attributes(&self, id: Id) -> impl Iterator<Item = (&'x str, &'x str)> + use<'x> {
        tag::attributes(self.attribute_list(self.get(id))).map_while(Result::ok)
    }

    pub fn attribute(&self, id: Id, name: &str) -> Option<&'x str> {
        self.attributes(id).find(|attribute| tag::local(attribute.0) == name).map(|attribute| attribute.1)
    }

    pub fn children(&self, id: Id) -> impl Iterator<Item = Id> + Clone {
        let inside = move |child: Id| Some(child).filter(|&child| child < self.get(id).after);
        successors(inside(id + 1), move |&child| inside(self.get(child).after))
    }

    pub fn has_children(&self, id: Id) -> bool {
        self.get(id).after > id + 1
    }

    /// What stands between its tags, as it is written.
    pub fn content(&self, id: Id) -> &'x str {
        &self.xml[self.get(id).content.range()]
    }
}

fn is_root(start: &BytesStart) -> bool {
    let name = tag::local(start.name().into_inner());
    ["ifcXML", "iso_10303_28", "uos"].iter().any(|root| name.eq_ignore_ascii_case(root))
}

fn is_cut_off(error: &quick_xml::Error, rest: &str) -> bool {
    matches!(error, quick_xml::Error::Syntax(_)) && !rest.trim_ascii_end().ends_with('>')
}

fn ill_formed(at: usize, cause: &str) -> Stop {
    let cause = cause.trim_start_matches("ill-formed document: ").trim_start_matches("syntax error: ");
    let message = format!("the XML is not well-formed, so the rest is not read: {cause:.200}");
    Stop { class: FaultClass::Unreadable, at, message }
}

/// What an element's content says. None if it has an `&` that starts no character or predefined entity.
pub(crate) fn unescaped(content: &str) -> Option<Cow<'_, str>> {
    if !content.bytes().any(|byte| matches!(byte, b'<' | b'&' | b'\r')) {
        return Some(content.into());
    }
    let (mut reader, mut text) = (Reader::from_str(content), String::new());
    loop {
        match reader.read_event().ok()? {
            Event::Text(part) => text.push_str(&part.xml10_content()),
            Event::CData(part) => text.push_str(&part.xml10_content()),
            Event::GeneralRef(name) => text.push_str(&unescape(&format!("&{};", name.into_inner())).ok()?),
            Event::Eof => return Some(text.into()),
            _ => {}
        }
    }
}
