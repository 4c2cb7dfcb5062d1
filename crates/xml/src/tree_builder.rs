//! Fills the tree from the reader, with the model's elements only.

use loadcheck_spf::{FaultClass, Span};

use crate::flaw::{Flaw, offset};
use crate::namespaces::{Namespaces, Owner};
use crate::tag;
use crate::tree::{Element, Id, Tree};
use crate::well_formed::{Part, Reader, attribute_value};

/// Nothing here recurses, and a nested model may be deep. No export comes near this.
pub(crate) const MAX_DEPTH: usize = 10_000;

/// None if the root is not that of ifcXML. The tree is empty if reading stopped before or in the root's tag.
pub(crate) fn read(xml: &str) -> Option<Tree<'_>> {
    let mut builder = Builder::new(xml, Reader::new(xml, MAX_DEPTH));
    let stop = builder.read_elements().err();
    let Builder { mut tree, open, .. } = builder;
    let count = tree.elements.len() as Id;
    for id in open {
        tree.elements[id as usize].after = count;
    }
    let is_ifcxml = count > 0 || stop.as_ref().is_some_and(|stop| shows_root(xml, stop.place));
    tree.flaws.sort_by_key(|(flaw, _)| flaw.place.start);
    is_ifcxml.then_some(Tree { stop, ..tree })
}

/// Whether the first tag that starts with a letter, in a document that is broken that early, is ifcXML's.
fn shows_root(xml: &str, stop: Span) -> bool {
    let start = &xml[..xml.floor_char_boundary(stop.end as usize + 4096)];
    let first = start.split('<').skip(1).find(|tag| tag.starts_with(char::is_alphabetic));
    first
        .and_then(|tag| tag.split([' ', '\t', '\r', '\n', '>']).next())
        .is_some_and(|name| tag::is_root(tag::local(name)))
}

pub(crate) struct Builder<'x> {
    pub tree: Tree<'x>,
    pub reader: Reader<'x>,
    pub namespaces: Namespaces<'x>,
    pub open: Vec<Id>,
    /// How deep the reader is inside an element of another namespace.
    pub foreign_depth: usize,
    /// Only for a piece that starts inside the root: the text and the end tags of elements that start before it, each
    /// with the number of the piece's elements before it.
    pub outer_parts: Option<Vec<(Id, Part)>>,
    /// Whether such a piece has a `uos`, which may bring the model another namespace.
    pub has_later_uos: bool,
}

impl<'x> Builder<'x> {
    pub fn new(xml: &'x str, reader: Reader<'x>) -> Self {
        Self {
            tree: Tree { xml, ..Tree::default() },
            reader,
            namespaces: Namespaces::default(),
            open: Vec::new(),
            foreign_depth: 0,
            outer_parts: None,
            has_later_uos: false,
        }
    }

    fn is_before_root(&self) -> bool {
        self.open.is_empty() && self.outer_parts.is_none()
    }

    pub fn read_elements(&mut self) -> Result<(), Flaw> {
        loop {
            let part = self.reader.read();
            match part {
                Ok(Part::Start) if self.foreign_depth > 0 => self.foreign_depth += 1,
                Ok(Part::Start) if self.is_before_root() && !tag::is_root(self.reader.tag().name.local) => {
                    return Ok(());
                }
                Ok(Part::Start) => self.start()?,
                _ => {}
            }
            if self.reader.has_flaws() {
                let inside = self.open.last().copied().unwrap_or(0);
                self.tree.flaws.extend(self.reader.take_flaws().map(|flaw| (flaw, inside)));
            }
            match (part?, self.open.last()) {
                (Part::Finished, _) => return Ok(()),
                (Part::End(_), _) if self.foreign_depth > 0 => self.foreign_depth -= 1,
                (Part::End(content_end), Some(&id)) => self.close(id, content_end),
                (Part::Text, Some(&id)) if self.foreign_depth == 0 => {
                    self.tree.elements[id as usize].has_text = true
                }
                (part @ (Part::End(_) | Part::Text), None) if let Some(parts) = &mut self.outer_parts => {
                    parts.push((self.tree.elements.len() as Id, part));
                }
                _ => {}
            }
        }
    }

    fn start(&mut self) -> Result<(), Flaw> {
        let (name, end) = (self.reader.tag().name, self.reader.tag().end);
        let start = offset(self.tree.xml, name.written);
        let head = Span::new(start - 1, start + name.written.len());
        if self.outer_parts.is_some() && name.local == "uos" {
            self.has_later_uos = true;
        } else if self.is_before_root() || self.open.len() == 1 && name.local == "uos" {
            self.namespaces.adopt(&self.reader);
        } else if self.namespaces.owner(name, &self.reader) != Owner::Model {
            self.foreign_depth = 1;
            // An undeclared prefix has its finding.
            if self.reader.namespace(name).is_some() {
                let message = format!(
                    "<{:.80}> belongs to another namespace than the model, and is not read",
                    name.written
                );
                self.report(
                    head,
                    message,
                    "ifcXML has no place for other elements; keep such data in a property set",
                );
            }
            return Ok(());
        }
        let mut element = Element {
            head,
            content: Span::new(end, end),
            has_prefix: !name.prefix.is_empty(),
            ..Element::default()
        };
        self.read_attributes(&mut element)?;
        self.open.push(self.tree.elements.len() as Id);
        self.tree.elements.push(element);
        Ok(())
    }

    fn read_attributes(&mut self, element: &mut Element) -> Result<(), Flaw> {
        let xml = self.tree.xml;
        let (mut id, mut reference, mut ty) = (None, None::<&str>, None);
        for attribute in &self.reader.tag().attributes {
            let (name, raw) = (attribute.name, attribute.raw);
            let at = offset(xml, name.written);
            if !name.prefix.is_empty() {
                match self.namespaces.owner(name, &self.reader) {
                    Owner::Model => self.tree.prefixed.push(at as u32),
                    Owner::SchemaInstance if matches!(name.local, "type" | "nil") => {}
                    _ => continue,
                }
            }
            if attribute.contradicts && tag::is_markup(name.local) {
                return Err(Flaw::fatal(xml, at, &format!("an element has a second {}", name.local)));
            }
            let earlier = match name.local {
                "id" => id.replace(raw),
                "ref" | "href" => reference.replace(raw),
                "type" => ty.replace(raw),
                "nil" => {
                    element.is_nil |= raw == "true"
                        || attribute_value(raw)
                            .is_some_and(|value| matches!(value.trim_ascii(), "true" | "1"));
                    None
                }
                other => {
                    element.has_pos |= other == "pos";
                    element.has_values |= !tag::is_markup(other);
                    None
                }
            };
            let said = |raw| attribute_value(raw).map(|value| without_hash(&value).to_owned());
            if earlier.is_some_and(|earlier| said(earlier) != said(raw)) {
                let message = format!(
                    "{:.80} contradicts another attribute of its element, so the rest is not read",
                    name.written
                );
                return Err(Flaw::new(FaultClass::IllFormed, xml, at, message, "keep the one that is meant"));
            }
        }
        element.is_reference = reference.is_some();
        if let Some(raw) = reference.or(id) {
            element.key = self.keep(raw, without_hash);
        }
        if let Some(raw) = ty {
            element.ty = self.keep(raw, |name| tag::local(name.trim_ascii()));
        }
        Ok(())
    }

    /// The place of the part of a value that `narrow` picks.
    fn keep(&mut self, raw: &str, narrow: impl Fn(&str) -> &str) -> Span {
        if raw.bytes().any(|byte| byte == b'&')
            && let Some(value) = attribute_value(raw)
        {
            let place = self.tree.span(raw);
            self.tree.unescaped.insert(place.start, narrow(&value).into());
            return place;
        }
        self.tree.span(narrow(raw))
    }

    #[inline(always)]
    pub fn close(&mut self, id: Id, content_end: usize) {
        let after = self.tree.elements.len() as Id;
        let element = &mut self.tree.elements[id as usize];
        (element.content.end, element.after, element.is_closed) = (content_end as u32, after, true);
        // Some exporters repeat an instance inside each reference to it.
        if element.is_nil && !element.is_reference && (element.has_text || after > id + 1) {
            element.is_contradictory = true;
            self.report_contradiction(id);
        }
        self.open.pop();
    }

    #[cold]
    fn report_contradiction(&mut self, id: Id) {
        let message =
            format!("<{:.80}> is marked as nil, but has content, which is not used", self.tree.name(id));
        let help = "remove xsi:nil if the content is meant; otherwise remove the content";
        self.report(self.tree.get(id).head, message, help);
    }

    fn report(&mut self, place: Span, message: String, help: &'static str) {
        let flaw = Flaw { class: FaultClass::Unexpected, place, message, help };
        self.tree.flaws.push((flaw, self.open.last().copied().unwrap_or(0)));
    }
}

/// `href="#i1"` means `ref="i1"`.
#[inline]
pub(crate) fn without_hash(key: &str) -> &str {
    key.trim_ascii().trim_start_matches(['#'])
}
