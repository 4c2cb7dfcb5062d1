//! Fills a later piece's tree from the quick reader, with just what the full reader would give.

use loadcheck_spf::Span;

use crate::namespaces::Owner;
use crate::tag;
use crate::tag_stencils::TagStencils;
use crate::tree::{Element, Id};
use crate::tree_builder::{Builder, without_hash};
use crate::well_formed::{InTag, Name, Part, PlainPart, PlainReader};

/// More attributes than this take too long to compare with each other.
const MOST_ATTRIBUTES: usize = 32;
const MOST_PREFIXES: usize = 8;

struct PlainBuilder<'b, 'x> {
    builder: &'b mut Builder<'x>,
    /// No declaration is read, so each prefix keeps its meaning.
    owners: Vec<(&'x str, Owner)>,
    /// The local names of the attributes of the tag at hand.
    names: Vec<&'x str>,
}

/// None if the piece has anything unusual. `builder` is then of no use. What it gets does not depend on the `stencils`.
pub(crate) fn read_elements(
    builder: &mut Builder,
    stencils: &mut TagStencils,
    max_depth: usize,
) -> Option<()> {
    let mut reader = builder.reader.plain()?;
    let mut this = PlainBuilder { builder, owners: Vec::new(), names: Vec::new() };
    if this.owner(Name::default())? != Owner::Model {
        return None;
    }
    loop {
        match (reader.read()?, this.builder.open.last().copied()) {
            (PlainPart::Finished, _) => return Some(()),
            (PlainPart::Start, _) if this.builder.open.len() + 1 >= max_depth => return None,
            (PlainPart::Start, _) => {
                let element = match stencils.find(reader.ahead()) {
                    Ok(stencil) => stencil.element(reader.at as u32),
                    Err(slot) => this.new_tag(reader, stencils, slot)?,
                };
                reader.at = element.content.start as usize;
                this.add(element);
            }
            (PlainPart::Text, Some(id)) => this.builder.tree.elements[id as usize].has_text = true,
            (PlainPart::Text, None) => this.add_outer(Part::Text)?,
            (PlainPart::End(at), Some(id)) => {
                let tree = &this.builder.tree;
                reader.end_tag(Some(&tree.xml.as_bytes()[tree.get(id).head.range()]["<".len()..]))?;
                this.builder.close(id, at);
            }
            (PlainPart::End(at), None) => {
                reader.end_tag(None)?;
                this.add_outer(Part::End(at))?;
            }
        }
    }
}

impl<'x> PlainBuilder<'_, 'x> {
    fn add_outer(&mut self, part: Part) -> Option<()> {
        self.builder.outer_parts.as_mut()?.push((self.builder.tree.elements.len() as Id, part));
        Some(())
    }

    /// None for a prefix that is reserved or not declared.
    #[inline(always)]
    fn owner(&mut self, name: Name<'x>) -> Option<Owner> {
        let is_same = |known: &str| known.len() == name.prefix.len() && known.bytes().eq(name.prefix.bytes());
        match self.owners.iter().find(|(prefix, _)| is_same(prefix)) {
            Some(&(_, owner)) => Some(owner),
            None => self.new_owner(name),
        }
    }

    #[cold]
    fn new_owner(&mut self, name: Name<'x>) -> Option<Owner> {
        let Builder { reader, namespaces, .. } = &mut *self.builder;
        let is_usual = !name.prefix.starts_with("xml") && self.owners.len() < MOST_PREFIXES;
        reader.namespace(name).filter(|_| is_usual)?;
        let owner = namespaces.owner(name, reader);
        self.owners.push((name.prefix, owner));
        Some(owner)
    }

    /// Reads a start tag that no stencil fits.
    #[inline(never)]
    fn new_tag(
        &mut self,
        mut reader: PlainReader<'x>,
        stencils: &mut TagStencils,
        slot: Option<usize>,
    ) -> Option<Element> {
        let (start, prefixed) = (reader.at, self.builder.tree.prefixed.len());
        let name = reader.start_tag()?;
        let has_prefix = !name.prefix.is_empty();
        if name.local == "uos" || has_prefix && self.owner(name)? != Owner::Model {
            return None;
        }
        let mut element = Element { head: Span::new(start, reader.at), has_prefix, ..Element::default() };
        self.names.clear();
        element.is_closed = loop {
            match reader.in_tag()? {
                InTag::Attribute(name, raw, has_reference) => {
                    self.attribute(name, raw, has_reference, &mut element)?
                }
                InTag::End { is_empty } => break is_empty,
            }
        };
        element.content = Span::new(reader.at, reader.at);
        if let Some(slot) = slot.filter(|_| self.builder.tree.prefixed.len() == prefixed) {
            stencils.learn(slot, self.builder.tree.xml, element);
        }
        Some(element)
    }

    #[inline(always)]
    fn add(&mut self, mut element: Element) {
        let id = self.builder.tree.elements.len() as Id;
        if element.is_closed {
            element.after = id + 1;
        } else {
            self.builder.open.push(id);
        }
        self.builder.tree.elements.push(element);
    }

    #[inline(always)]
    fn is_repeated(&self, local: &str) -> bool {
        let outline = |name: &str| (name.len(), name.as_bytes().last().copied());
        self.names.iter().any(|&earlier| outline(earlier) == outline(local) && earlier == local)
    }

    #[inline(always)]
    fn attribute(
        &mut self,
        name: Name<'x>,
        raw: &str,
        has_reference: bool,
        element: &mut Element,
    ) -> Option<()> {
        if name.local == "xmlns" || self.names.len() == MOST_ATTRIBUTES || self.is_repeated(name.local) {
            return None;
        }
        self.names.push(name.local);
        if !name.prefix.is_empty() {
            match self.owner(name)? {
                Owner::Model => self.builder.tree.prefixed.push(self.builder.tree.span(name.written).start),
                Owner::SchemaInstance if matches!(name.local, "type" | "nil") => {}
                _ => return Some(()),
            }
        }
        let tree = &self.builder.tree;
        match name.local {
            "id" | "ref" | "href" | "type" | "nil" if has_reference => return None,
            "id" if element.is_reference => {}
            "id" => element.key = tree.span(without_hash(raw)),
            "ref" | "href" if element.is_reference => return None,
            "ref" | "href" => (element.key, element.is_reference) = (tree.span(without_hash(raw)), true),
            "type" => element.ty = tree.span(tag::local(raw.trim_ascii())),
            "nil" => element.is_nil = matches!(raw.trim_ascii(), "true" | "1"),
            other => {
                element.has_pos |= other == "pos";
                element.has_values |= !tag::is_markup(other);
            }
        }
        Some(())
    }
}
