//! The elements of an IDS, and the checks of their form that every kind shares.

use std::borrow::Cow;
use std::iter::Peekable;

use loadcheck_diagnostics::{listing, nearest};
use loadcheck_spf::FaultClass;
use loadcheck_xml::Flaw;
use loadcheck_xml::well_formed::{Name, Part, Reader, attribute_value, element_text};

use super::fault::Mistake;

/// The schema needs nine levels. The rest is room for annotations.
const MAX_DEPTH: usize = 64;

pub(super) const IDS: &str = "http://standards.buildingsmart.org/IDS";
pub(super) const XS: &str = "http://www.w3.org/2001/XMLSchema";
const XSI: &str = "http://www.w3.org/2001/XMLSchema-instance";

pub(super) type Outcome<T> = Result<T, Mistake>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Space {
    None,
    Ids,
    Schema,
    SchemaInstance,
    Other,
}

pub(super) struct Element<'x> {
    pub space: Space,
    pub name: &'x str,
    offset: usize,
    attributes: Vec<Attribute<'x>>,
    pub children: Vec<Element<'x>>,
    /// As it is written.
    content: &'x str,
    has_text: bool,
}

pub(super) struct Attribute<'x> {
    space: Space,
    name: Name<'x>,
    pub value: Cow<'x, str>,
    offset: usize,
}

pub(super) fn of_flaw(flaw: &Flaw) -> Mistake {
    let message = match flaw.class {
        FaultClass::Limit | FaultClass::Truncated | FaultClass::TrailingData => flaw.message.clone(),
        _ => format!("{}; {}", flaw.message, flaw.help),
    };
    Mistake { offset: flaw.place.start as usize, message }
}

pub(super) fn parse(xml: &str) -> Outcome<Element<'_>> {
    let offset = |part: &str| part.as_ptr().addr() - xml.as_ptr().addr();
    let (mut reader, mut open, mut root) = (Reader::new(xml, MAX_DEPTH), Vec::<Element>::new(), None);
    loop {
        let part = reader.read();
        if let Some(flaw) = reader.take_flaws().next() {
            return Err(of_flaw(&flaw));
        }
        match (part.map_err(|flaw| of_flaw(&flaw))?, open.last_mut()) {
            (Part::Start, _) => {
                let tag = reader.tag();
                let attributes = tag.attributes.iter().map(|attribute| Attribute {
                    space: if attribute.name.prefix.is_empty() {
                        Space::None
                    } else {
                        space(&reader, attribute.name)
                    },
                    name: attribute.name,
                    value: attribute_value(attribute.raw).unwrap_or_default(),
                    offset: offset(attribute.name.written),
                });
                open.push(Element {
                    space: space(&reader, tag.name),
                    name: tag.name.local,
                    offset: offset(tag.name.written) - 1,
                    attributes: attributes.collect(),
                    children: Vec::new(),
                    content: &xml[tag.end..],
                    has_text: false,
                });
            }
            (Part::Text, Some(element)) => element.has_text = true,
            (Part::End(end), Some(element)) => {
                element.content = &xml[offset(element.content)..end];
                let closed = open.pop();
                match open.last_mut() {
                    Some(parent) => parent.children.extend(closed),
                    None => root = closed,
                }
            }
            _ => return root.ok_or(Mistake { offset: 0, message: "it has no root element".into() }),
        }
    }
}

fn space(reader: &Reader, name: Name) -> Space {
    match reader.namespace(name).and_then(attribute_value).as_deref() {
        Some("") => Space::None,
        Some(IDS) => Space::Ids,
        Some(XS) => Space::Schema,
        Some(XSI) => Space::SchemaInstance,
        _ => Space::Other,
    }
}

impl Attribute<'_> {
    pub fn mistake(&self, message: String) -> Mistake {
        Mistake { offset: self.offset, message }
    }

    /// What its value stands for, among those that the schema lists.
    pub fn one_of<T: Copy>(&self, word: &str, choices: &[(&str, T)]) -> Outcome<T> {
        choices.iter().find(|choice| choice.0 == word).map(|choice| choice.1).ok_or_else(|| {
            let known = listing(choices.iter().map(|choice| format!("'{}'", choice.0)), "or");
            self.mistake(format!("{} cannot be '{word:.80}' here; write {known}", self.name.local))
        })
    }
}

impl<'x> Element<'x> {
    pub fn is(&self, name: &str) -> bool {
        self.space == Space::Ids && self.name == name
    }

    pub fn mistake(&self, message: String) -> Mistake {
        Mistake { offset: self.offset, message }
    }

    pub fn attribute(&self, name: &str) -> Option<&Attribute<'x>> {
        self.attributes
            .iter()
            .find(|attribute| attribute.space == Space::None && attribute.name.local == name)
    }

    pub fn required_attribute(&self, name: &str) -> Outcome<&Attribute<'x>> {
        self.attribute(name)
            .ok_or_else(|| self.mistake(format!("<{}> needs the attribute {name}", self.name)))
    }

    /// Refuses any other attribute. XML Schema's own elements may have those of other namespaces.
    pub fn allow_attributes(&self, names: &[&str]) -> Outcome<()> {
        let is_allowed = |attribute: &&Attribute| match attribute.space {
            Space::None => names.contains(&attribute.name.local),
            Space::SchemaInstance => attribute.name.local != "nil",
            _ => self.space == Space::Schema,
        };
        let Some(stray) = self.attributes.iter().find(|attribute| !is_allowed(attribute)) else {
            return Ok(());
        };
        let guess =
            nearest(stray.name.local, names.iter().copied()).map(|name| format!("; did you mean {name}?"));
        Err(stray.mistake(format!(
            "<{}> has no attribute '{:.80}' here{}",
            self.name,
            stray.name.written,
            guess.unwrap_or_default()
        )))
    }

    /// For an element that holds text and nothing else.
    pub fn text(&self) -> Outcome<String> {
        self.allow_attributes(&[])?;
        match self.children.first() {
            Some(child) => Err(child.mistake(format!("<{}> takes text, and no element", self.name))),
            None => Ok(element_text(self.content).unwrap_or_default().into_owned()),
        }
    }

    /// For an element that holds no text. `names` are all that its children may have, in their order.
    pub fn sequence<'e>(&'e self, attributes: &[&str], names: &'e [&'e str]) -> Outcome<Sequence<'e, 'x>> {
        self.allow_attributes(attributes)?;
        if self.has_text {
            let hint = if names.contains(&"simpleValue") { "; put it into a <simpleValue>" } else { "" };
            return Err(self.mistake(format!("<{}> holds text where only elements belong{hint}", self.name)));
        }
        Ok(Sequence { parent: self, names, rest: self.children.iter().peekable() })
    }
}

/// The children of an element, taken in the order that the schema gives them.
pub(super) struct Sequence<'e, 'x> {
    parent: &'e Element<'x>,
    names: &'e [&'e str],
    rest: Peekable<std::slice::Iter<'e, Element<'x>>>,
}

impl<'e, 'x> Sequence<'e, 'x> {
    pub fn optional(&mut self, name: &str) -> Option<&'e Element<'x>> {
        self.rest.next_if(|child| child.is(name))
    }

    /// The next child, whatever its place among the names.
    pub fn any(&mut self) -> Option<&'e Element<'x>> {
        self.rest.next_if(|child| self.names.iter().any(|name| child.is(name)))
    }

    pub fn required(&mut self, name: &str) -> Outcome<&'e Element<'x>> {
        if let Some(child) = self.optional(name) {
            return Ok(child);
        }
        let is_known = |child: &Element| self.names.iter().any(|name| child.is(name));
        match self.rest.peek().copied() {
            Some(child) if !is_known(child) || self.rest.any(|later| later.is(name)) => {
                Err(self.misplaced(child))
            }
            _ => Err(self.parent.mistake(format!("<{}> needs a <{name}>", self.parent.name))),
        }
    }

    pub fn end(mut self) -> Outcome<()> {
        self.rest.next().map_or(Ok(()), |child| Err(self.misplaced(child)))
    }

    fn misplaced(&self, child: &Element) -> Mistake {
        let (parent, name) = (self.parent.name, child.name);
        let known = self.names.iter().map(|name| format!("<{name}>")).collect::<Vec<_>>().join(", ");
        child.mistake(match self.names.contains(&name) {
            true if child.space != Space::Ids => format!("<{name}> is not in the namespace {IDS}"),
            true => {
                format!("<{name}> is out of order, or there twice; <{parent}> takes {known}, in this order")
            }
            false => format!("<{parent}> cannot hold a <{name:.80}>; it takes {known}"),
        })
    }
}
