//! What the parts that write a record share.

use loadcheck_schema::are_equal;
use loadcheck_spf::{FaultClass, Span};

use crate::instances::{Implied, Instances};
use crate::output::Output;
use crate::tree::{Id, Tree};

pub(crate) struct Writer<'x> {
    pub tree: &'x Tree<'x>,
    pub instances: &'x Instances<'x>,
    pub out: Output,
    /// The instance being written.
    pub current: Id,
    /// Those of the instances that are still to be written.
    pub implied: &'x [Implied],
    /// A buffer that goes from one record to the next.
    pub found: Vec<Found<'x>>,
}

/// Where a value is written in the XML.
#[derive(Clone, Copy)]
pub(crate) enum Given<'x> {
    /// The raw value of an XML attribute.
    Attribute(&'x str),
    Element(Id),
}

/// What the XML has for one attribute.
#[derive(Clone, Copy)]
pub(crate) enum Found<'x> {
    Nothing,
    Once(Given<'x>),
    /// It has a finding, or something that has one may have been meant for it.
    Unknown,
}

impl Writer<'_> {
    pub fn head(&self, id: Id) -> Span {
        self.tree.get(id).head
    }

    pub fn place(&self, given: Given) -> Span {
        match given {
            Given::Attribute(value) => self.tree.span(value),
            Given::Element(id) => self.head(id),
        }
    }

    pub fn unexpected(&mut self, place: Span, message: String, help: impl Into<String>) {
        self.out.fault(place, FaultClass::Unexpected, message, help);
    }

    /// For a value that is not used: whatever it names may lack an inverse for that reason.
    pub fn doubt(&mut self, given: Given) {
        if let Given::Element(id) = given {
            let instances = self.instances;
            self.out.doubted.extend(instances.entities_in(id).map(|id| instances.number(id)));
        }
    }

    /// Reports a value that cannot be read, and writes it as unknown.
    pub fn refuse(&mut self, given: Given, message: String, help: impl Into<String>) {
        self.doubt(given);
        self.out.spoil(self.place(given), FaultClass::Unexpected, message, help);
    }

    pub fn unnamed(&mut self, id: Id) {
        let message = format!("<{:.80}> does not say which entity it is", self.tree.name(id));
        self.unexpected(self.head(id), message, "name the entity in xsi:type");
    }

    /// XML tells letter case apart. The name is read all the same.
    #[inline(always)]
    pub fn check_case(&mut self, found: &str, right: &str) {
        if !are_equal(found.as_bytes(), right.as_bytes()) {
            self.report_case(found, right);
        }
    }

    #[cold]
    fn report_case(&mut self, found: &str, right: &str) {
        let message = format!("'{found}' is spelled {right} in ifcXML");
        let place = self.tree.span_if_written(found).unwrap_or(self.head(self.current));
        self.out.fault(place, FaultClass::LetterCase, message, format!("write {right}"));
    }

    #[inline(always)]
    pub fn check_no_text(&mut self, id: Id) {
        if self.tree.get(id).has_text {
            self.report_text(id);
        }
    }

    #[cold]
    fn report_text(&mut self, id: Id) {
        let message = format!("<{:.80}> holds text where only elements belong", self.tree.name(id));
        self.unexpected(
            self.head(id),
            message,
            "put each value into the attribute or element that it belongs to",
        );
    }

    /// A name that the parser takes as one keyword, and finds in no release unless the XML's is there.
    pub fn keyword(&mut self, name: &str) {
        if !name.starts_with(|c: char| c.is_ascii_alphabetic()) {
            self.out.push("_");
        }
        self.out.text.extend(name.chars().map(|c| if c.is_ascii_alphanumeric() { c } else { '_' }));
    }
}
