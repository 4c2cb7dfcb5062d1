//! Reads XML 1.0 with namespaces, and finds everything that keeps it from being well-formed.
//!
//! quick-xml takes the text apart, matches the tags and resolves the prefixes. It leaves the characters, the names,
//! the references and the prolog to its caller, so those are checked here. No DTD or entity is ever opened.

#[cfg(test)]
mod agreement;
mod characters;
mod findings;
mod plain;
mod prolog;
mod tag;

use loadcheck_spf::FaultClass;
use memchr::memmem::Finder;
use quick_xml::Error;
use quick_xml::errors::IllFormedError;
use quick_xml::events::{BytesStart, Event};
use quick_xml::name::{NamespaceError, NamespaceResolver};

pub(crate) use self::characters::is_space;
pub use self::characters::{attribute_value, element_text};
use self::findings::Findings;
pub(crate) use self::plain::{InTag, PlainPart, PlainReader};
pub use self::tag::{Attribute, Name, Tag};
pub(crate) use self::tag::{split_checked_attributes, usual_attribute};
use crate::flaw::{Flaw, offset};

/// Looking a prefix up takes a step for each namespace that is declared around it.
const MAX_NAMESPACES: usize = 1000;

pub enum Part {
    /// An element starts. [`Reader::tag`] has its tag.
    Start,
    /// The innermost element ends, and its content ends at this offset.
    End(usize),
    /// Text that is more than white space.
    Text,
    Finished,
}

pub struct Reader<'x> {
    /// These two are quick-xml's `NsReader`, which would parse the attributes of every tag a second time.
    events: quick_xml::Reader<&'x [u8]>,
    resolver: NamespaceResolver,
    declaration: Finder<'static>,
    /// Where the text of `events` starts.
    base: usize,
    findings: Findings<'x>,
    tag: Tag<'x>,
    depth: usize,
    max_depth: usize,
    has_root: bool,
    has_doctype: bool,
    has_stray_text: bool,
    /// Whether the last tag was `<empty/>`, and its end has yet to be given.
    owes_end: bool,
    /// The depths of the open elements that may declare namespaces.
    declaring: Vec<usize>,
    scope: usize,
    /// Whether the document may go on after the text.
    is_piece: bool,
    /// 1 for a piece that starts inside the root, where it stands for all that is open there.
    outer_depth: usize,
}

impl<'x> Reader<'x> {
    pub fn new(xml: &'x str, max_depth: usize) -> Self {
        Self::starting_at(xml, 0, max_depth)
    }

    /// For the start of a document. It is finished where the text ends, unless that is inside a tag or the like.
    pub(crate) fn of_first_piece(xml: &'x str, max_depth: usize) -> Self {
        Self { is_piece: true, ..Self::new(xml, max_depth) }
    }

    /// For `xml` from a tag at `start` on, with the namespaces that are in force where this reader is. An end tag
    /// whose start lies before the piece is given as any other, and its name is not checked.
    pub(crate) fn of_later_piece(&self, xml: &'x str, start: usize, max_depth: usize) -> Self {
        let mut reader = Self::starting_at(xml, start, max_depth);
        reader.events.config_mut().allow_unmatched_ends = true;
        Self {
            resolver: self.resolver.clone(),
            is_piece: true,
            has_root: true,
            depth: 1,
            outer_depth: 1,
            ..reader
        }
    }

    /// For a later piece of which nothing has been read. None if it has a character that XML forbids.
    pub(crate) fn plain(&self) -> Option<PlainReader<'x>> {
        let is_clean = self.findings.has_only_allowed_characters() && !self.has_flaws();
        is_clean.then(|| PlainReader::new(self.findings.xml, self.base))
    }

    /// The depth of the innermost open element that may declare a namespace. 0 if there is none.
    pub(crate) fn declaring_depth(&self) -> usize {
        self.declaring.last().copied().unwrap_or(0)
    }

    fn starting_at(xml: &'x str, start: usize, max_depth: usize) -> Self {
        // The reader would drop a second byte order mark without counting its bytes.
        let base = xml[start..].find('<').map_or(xml.len(), |at| start + at);
        let mut events = quick_xml::Reader::from_str(&xml[base..]);
        events.config_mut().enable_all_checks(true);
        // Half of all events would be the blanks between tags.
        events.config_mut().trim_text_start = true;
        let mut resolver = NamespaceResolver::default();
        resolver.set_max_namespace_bindings(MAX_NAMESPACES);
        let mut reader = Self {
            events,
            resolver,
            declaration: Finder::new("xmlns"),
            base,
            findings: Findings::new(xml, start),
            tag: Tag::default(),
            depth: 0,
            max_depth,
            has_root: false,
            has_doctype: false,
            has_stray_text: false,
            owes_end: false,
            declaring: Vec::new(),
            scope: 0,
            is_piece: false,
            outer_depth: 0,
        };
        if let Some(at) = xml[start..base].find(|character| !is_space(character)) {
            reader.stray_text(start + at, base);
        }
        reader
    }

    pub fn tag(&self) -> &Tag<'x> {
        &self.tag
    }

    /// The namespace of an element's name in the latest tag, as its declaration spells it. Empty for none, and None
    /// if the prefix is not declared.
    pub fn namespace(&self, name: Name) -> Option<&str> {
        tag::namespace(&self.resolver, name, true)
    }

    /// A number that changes whenever a prefix may have got another meaning.
    pub fn scope(&self) -> usize {
        self.scope
    }

    /// The flaws that reading went on after, since the last call.
    pub fn take_flaws(&mut self) -> std::vec::Drain<'_, Flaw> {
        self.findings.flaws.drain(..)
    }

    pub fn has_flaws(&self) -> bool {
        !self.findings.flaws.is_empty()
    }

    /// After an error, nothing more can be read.
    pub fn read(&mut self) -> Result<Part, Flaw> {
        if std::mem::take(&mut self.owes_end) {
            self.leave();
            return Ok(Part::End(self.tag.end));
        }
        let xml = self.findings.xml;
        loop {
            let before = self.position();
            let event = self.events.read_event();
            let end = self.position();
            let at = match &event {
                Ok(Event::Start(tag) | Event::Empty(tag)) => offset(xml, tag) - "<".len(),
                Ok(Event::End(tag)) => offset(xml, tag) - "</".len(),
                _ => xml.len() - xml[before..].trim_start_matches(is_space).len(),
            };
            let part = match &event {
                Ok(Event::Comment(_)) => None,
                Ok(Event::PI(_) | Event::Decl(_) | Event::DocType(_))
                | Err(Error::IllFormed(IllFormedError::DoubleHyphenInComment)) => {
                    self.check_aside(&xml[at..end]);
                    None
                }
                Ok(Event::Eof) if self.is_past_root() || self.is_piece => Some(Part::Finished),
                _ if self.is_past_root() => return Err(trailing(xml, at)),
                Ok(Event::Start(start) | Event::Empty(start)) => {
                    self.start(start, at, end)?;
                    self.owes_end = matches!(event, Ok(Event::Empty(_)));
                    Some(Part::Start)
                }
                Ok(Event::End(_)) => {
                    self.leave();
                    Some(Part::End(at))
                }
                Err(Error::IllFormed(IllFormedError::UnclosedReference)) if end == xml.len() => {
                    return Err(cut_off(xml));
                }
                Ok(Event::Text(_) | Event::CData(_) | Event::GeneralRef(_))
                | Err(Error::IllFormed(IllFormedError::UnclosedReference)) => {
                    self.text(at, end).then_some(Part::Text)
                }
                Ok(Event::Eof) => return Err(cut_off(xml)),
                Err(error) => return Err(refused(error, xml, at)),
            };
            self.findings.check_characters(end);
            if let Some(part) = part {
                return Ok(part);
            }
        }
    }

    fn position(&self) -> usize {
        self.base + self.events.buffer_position() as usize
    }

    fn is_past_root(&self) -> bool {
        self.has_root && self.depth == 0
    }

    fn start(&mut self, tag: &BytesStart, at: usize, end: usize) -> Result<(), Flaw> {
        let xml = self.findings.xml;
        if self.depth == self.max_depth {
            let message = format!("elements are nested more than {} levels deep", self.max_depth);
            let help = "export it with references in place of nested elements";
            return Err(Flaw::new(FaultClass::Limit, xml, at, message, help));
        }
        (self.depth, self.has_root, self.tag.end) = (self.depth + 1, true, end);
        let (name, list) = xml[at + 1..][..tag.len()].split_at(tag.name().into_inner().len());
        if self.declaration.find(list.as_bytes()).is_some() {
            self.resolver.push(tag).map_err(|error| refused(&error.into(), xml, at))?;
            self.declaring.push(self.depth);
            self.scope += 1;
        }
        self.tag.read((name, list), &self.resolver, &mut self.findings)
    }

    fn leave(&mut self) {
        if self.declaring.pop_if(|depth| *depth == self.depth).is_some() {
            self.resolver.pop();
            self.scope += 1;
            self.tag.declared_prefix = "";
        }
        self.depth = self.outer_depth.max(self.depth - 1);
    }

    /// Whether it is text of an element, and more than white space.
    fn text(&mut self, at: usize, end: usize) -> bool {
        let text = &self.findings.xml[at..end];
        if self.depth == 0 {
            self.stray_text(at, end);
            return false;
        }
        if text.starts_with('&') {
            return !self.findings.check_reference(at).is_some_and(is_space);
        }
        if let Some(section) = text.strip_prefix("<![CDATA[").and_then(|rest| rest.strip_suffix("]]>")) {
            return !section.chars().all(is_space);
        }
        if text.as_bytes().contains(&b'>')
            && let Some(found) = text.find("]]>")
        {
            self.findings.bad_text(at + found, "XML does not allow ']]>' in text".into(), "write ]]&gt;");
        }
        true
    }

    fn stray_text(&mut self, at: usize, end: usize) {
        if !std::mem::replace(&mut self.has_stray_text, true) {
            self.findings.slip(at, "text stands before the root element", "remove it");
        }
        self.findings.pass_over(end);
    }

    /// A declaration, a processing instruction, or a comment that the reader refused.
    fn check_aside(&mut self, markup: &str) {
        let (xml, findings) = (self.findings.xml, &mut self.findings);
        let at = offset(xml, markup);
        if let Some(comment) = markup.strip_prefix("<!--") {
            let hyphens = offset(xml, comment) + comment.find("--").unwrap_or(0);
            findings.slip(hyphens, "a comment holds '--'", "put a space between the hyphens");
        } else if markup.starts_with("<!") {
            if std::mem::replace(&mut self.has_doctype, true) || self.has_root {
                findings.slip(at, "a <!DOCTYPE> may stand only once, before the root element", "remove it");
            } else if let Some(rest) = prolog::unusable_in_doctype(markup) {
                let message = "the <!DOCTYPE> is malformed here, or declares what could change values; it is not applied";
                let help = "remove the <!DOCTYPE>, and write any value that it gives into the elements";
                findings.flaws.push(Flaw::new(
                    FaultClass::IllFormed,
                    xml,
                    offset(xml, rest),
                    message.into(),
                    help,
                ));
            }
        } else if markup.get(..5).is_some_and(|start| start.eq_ignore_ascii_case("<?xml"))
            && !prolog::is_instruction(markup)
        {
            if at > 0 && !(at == self.base && self.has_stray_text) {
                findings.slip(
                    at,
                    "the declaration is not the very first thing in the file",
                    "remove what stands before it, blanks too, or remove the declaration",
                );
            } else if !prolog::is_declaration(markup) {
                findings.slip(
                    at,
                    "the declaration is malformed",
                    "write <?xml version=\"1.0\" encoding=\"UTF-8\"?>, with the encoding that the file has",
                );
            }
        } else if !prolog::is_instruction(markup) {
            findings.slip(at, "a processing instruction does not start with a name", "remove it");
        }
    }
}

fn trailing(xml: &str, at: usize) -> Flaw {
    let help = "if it belongs to this document, move it into the root element; otherwise save it as a file of its own";
    let message = "there is more after the root element, and it is not checked";
    Flaw::new(FaultClass::TrailingData, xml, at, message.into(), help)
}

fn cut_off(xml: &str) -> Flaw {
    let message = "the file ends before its root element does, so part of it may be missing";
    let at = xml.trim_ascii_end().len().saturating_sub(1);
    Flaw::new(
        FaultClass::Truncated,
        xml,
        at,
        message.into(),
        "export or copy it again; the write was cut short",
    )
}

fn refused(error: &Error, xml: &str, at: usize) -> Flaw {
    match error {
        Error::Syntax(_) if !xml[at..].trim_ascii_end().ends_with('>') => cut_off(xml),
        Error::Syntax(cause) => Flaw::fatal(xml, at, &cause.to_string()),
        Error::IllFormed(cause) => Flaw::fatal(xml, at, &cause.to_string()),
        Error::Namespace(NamespaceError::TooManyBindings(_)) => {
            let message = format!("more than {MAX_NAMESPACES} namespaces are declared around one element");
            Flaw::new(FaultClass::Limit, xml, at, message, "declare each namespace once, in the root element")
        }
        other => Flaw::fatal(xml, at, &other.to_string()),
    }
}
