//! A quick reader for a piece inside the root that has only the usual things: tags with ASCII names, attributes and text.
//!
//! It never reports anything. At whatever is unusual or wrong it gives up, and the full reader takes the piece.

use loadcheck_schema::are_equal;
use loadcheck_spf::scan::length_before;

use super::characters::{is_space, reference_name, referenced};
use super::tag::Name;

/// What follows a tag's name or one of its attributes.
pub(crate) enum InTag<'x> {
    /// With its raw value, and whether that holds a reference.
    Attribute(Name<'x>, &'x str, bool),
    End {
        is_empty: bool,
    },
}

pub(crate) enum PlainPart {
    /// [`PlainReader::start_tag`] reads its name, and [`PlainReader::in_tag`] the rest.
    Start,
    /// The offset of an end tag. [`PlainReader::end_tag`] reads the rest of it.
    End(usize),
    Text,
    Finished,
}

#[derive(Clone, Copy)]
pub(crate) struct PlainReader<'x> {
    /// Up to the end of the piece. It has no character that XML forbids, so any byte up to a blank is white space.
    xml: &'x str,
    pub at: usize,
}

impl<'x> PlainReader<'x> {
    pub(super) fn new(xml: &'x str, at: usize) -> Self {
        Self { xml, at }
    }

    #[inline(always)]
    fn rest(&self) -> &'x [u8] {
        &self.xml.as_bytes()[self.at..]
    }

    #[inline(always)]
    fn skip_space(&mut self) {
        self.at += length_before(self.rest(), |run| (run.below(b' ' + 1) ^ 0xFFFF) | run.equal(0));
    }

    #[inline(always)]
    pub fn read(&mut self) -> Option<PlainPart> {
        self.skip_space();
        match self.rest() {
            [] => Some(PlainPart::Finished),
            [b'<', b'/', ..] => Some(PlainPart::End(self.at)),
            [b'<', ..] => Some(PlainPart::Start),
            _ => self.text().map(|()| PlainPart::Text),
        }
    }

    /// None near the end of the piece.
    #[inline(always)]
    pub fn ahead<const COUNT: usize>(&self) -> Option<&'x [u8; COUNT]> {
        self.rest().first_chunk()
    }

    pub fn start_tag(&mut self) -> Option<Name<'x>> {
        self.at += "<".len();
        self.name()
    }

    /// None unless it ends `name`, or with no name, any element.
    #[inline(always)]
    pub fn end_tag(&mut self, name: Option<&[u8]>) -> Option<()> {
        self.at += "</".len();
        match name {
            Some(name) => self.at += are_equal(self.rest().get(..name.len())?, name).then_some(name.len())?,
            None => drop(self.name()?),
        }
        self.at += self.rest().starts_with(b">").then_some(1)?;
        Some(())
    }

    #[inline(always)]
    pub fn in_tag(&mut self) -> Option<InTag<'x>> {
        let before = self.at;
        match self.rest() {
            [b' ', b'!'..=u8::MAX, ..] => self.at += 1,
            [0..=b' ', ..] => self.skip_space(),
            _ => {}
        }
        match self.rest() {
            [b'>', ..] => {
                self.at += 1;
                Some(InTag::End { is_empty: false })
            }
            [b'/', b'>', ..] => {
                self.at += 2;
                Some(InTag::End { is_empty: true })
            }
            _ if self.at == before => None,
            _ => self.attribute(),
        }
    }

    #[inline(always)]
    fn attribute(&mut self) -> Option<InTag<'x>> {
        let name = self.name()?;
        let &[b'=', quote @ (b'"' | b'\''), ..] = self.rest() else { return None };
        self.at += 2;
        let (start, mut has_reference) = (self.at, false);
        loop {
            match self.skip_to(quote)? {
                b'<' => return None,
                b'&' => has_reference = self.reference().map(|()| true)?,
                _ => break,
            }
        }
        self.at += 1;
        Some(InTag::Attribute(name, self.xml.get(start..self.at - 1)?, has_reference))
    }

    #[inline(always)]
    fn text(&mut self) -> Option<()> {
        loop {
            match self.skip_to(b'>') {
                None | Some(b'<') => return Some(()),
                Some(b'&') => self.reference()?,
                Some(_) if self.xml[..self.at].ends_with("]]") => return None,
                Some(_) => self.at += 1,
            }
        }
    }

    /// Goes to the next `<`, `&` or `other`, and gives it.
    #[inline(always)]
    fn skip_to(&mut self, other: u8) -> Option<u8> {
        self.at += length_before(self.rest(), |run| {
            run.equal(other) | run.equal(b'<') | run.equal(b'&') | run.equal(0)
        });
        self.rest().first().copied()
    }

    /// One that stands for white space would not count as text.
    #[cold]
    fn reference(&mut self) -> Option<()> {
        let name = reference_name(&self.xml[self.at..])?;
        self.at += name.len() + "&;".len();
        referenced(name).filter(|&character| !is_space(character)).map(drop)
    }

    /// The caller must know the byte after it, since a name may go on beyond ASCII.
    #[inline(always)]
    fn name(&mut self) -> Option<Name<'x>> {
        let start = self.at;
        let first = self.plain_name()?;
        if !self.rest().starts_with(b":") {
            return Some(Name { written: first, prefix: "", local: first });
        }
        self.at += 1;
        let local = self.plain_name()?;
        Some(Name { written: self.xml.get(start..self.at)?, prefix: first, local })
    }

    #[inline(always)]
    fn plain_name(&mut self) -> Option<&'x str> {
        let start = self.at;
        loop {
            self.at += length_before(self.rest(), |run| run.non_letters());
            match self.rest() {
                _ if self.at == start => return None,
                [b'0'..=b'9' | b'-' | b'_', ..] => self.at += 1,
                _ => return self.xml.get(start..self.at),
            }
        }
    }
}
