//! Collects the flaws that reading goes on after, and checks the characters of text and values.

use foldhash::HashSet;
use loadcheck_spf::FaultClass;

use super::characters::{next_forbidden, reference_name, referenced};
use crate::flaw::{Flaw, offset};

pub(super) struct Findings<'x> {
    pub xml: &'x str,
    pub flaws: Vec<Flaw>,
    /// The offset of the first forbidden character that has not been reported.
    forbidden: usize,
    undeclared: HashSet<&'x str>,
}

impl<'x> Findings<'x> {
    pub fn new(xml: &'x str, start: usize) -> Self {
        Self { xml, flaws: Vec::new(), forbidden: next_forbidden(xml, start), undeclared: HashSet::default() }
    }

    pub fn slip(&mut self, at: usize, cause: &str, help: &'static str) {
        self.flaws.push(Flaw::slip(self.xml, at, cause, help));
    }

    pub fn bad_text(&mut self, at: usize, message: String, help: &'static str) {
        self.flaws.push(Flaw::new(FaultClass::IllFormedText, self.xml, at, message, help));
    }

    /// One declaration mends every use, so only the first is reported.
    pub fn undeclared(&mut self, prefix: &'x str) {
        if self.undeclared.insert(prefix) {
            let help = match prefix {
                "xsi" => "add xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\" to the root element",
                _ => "declare its namespace in the root element, as xmlns:prefix=\"…\"",
            };
            self.slip(offset(self.xml, prefix), &format!("the prefix '{prefix:.80}' is not declared"), help);
        }
    }

    pub fn has_only_allowed_characters(&self) -> bool {
        self.forbidden == self.xml.len()
    }

    /// Reports the first forbidden character before `end`, and passes over the others there.
    #[inline]
    pub fn check_characters(&mut self, end: usize) {
        if self.forbidden < end {
            let code = self.xml[self.forbidden..].chars().next().map_or(0, u32::from);
            self.bad_text(
                self.forbidden,
                format!("XML does not allow the character U+{code:04X}"),
                "remove it",
            );
            self.pass_over(end);
        }
    }

    /// For text that has another finding.
    pub fn pass_over(&mut self, end: usize) {
        if self.forbidden < end {
            self.forbidden = next_forbidden(self.xml, end);
        }
    }

    /// The character that the reference at `at` stands for.
    pub fn check_reference(&mut self, at: usize) -> Option<char> {
        let name = reference_name(&self.xml[at..]);
        let character = name.and_then(referenced);
        match name {
            _ if character.is_some() => {}
            Some(name) if name.starts_with('#') => {
                self.bad_text(
                    at,
                    format!("&{name:.20}; stands for no character that XML allows"),
                    "remove it",
                );
            }
            _ => self.bad_text(
                at,
                "an '&' starts no character and none of XML's five entities".into(),
                "write &amp; for '&', and other text in full; entities of a DTD are never resolved",
            ),
        }
        character
    }

    pub fn check_value(&mut self, raw: &str) -> Result<(), Flaw> {
        let start = offset(self.xml, raw);
        if raw.bytes().fold(false, |found, byte| found | (byte == b'<') | (byte == b'&')) {
            if raw.contains('<') {
                return Err(Flaw::fatal(self.xml, start, "a value holds '<', or lacks its closing quote"));
            }
            for (at, _) in raw.match_indices('&') {
                self.check_reference(start + at);
            }
        }
        self.check_characters(start + raw.len());
        Ok(())
    }
}
