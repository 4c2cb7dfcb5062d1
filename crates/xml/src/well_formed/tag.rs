//! A start tag, with its names and attributes checked.

use foldhash::HashMap;
use loadcheck_spf::scan::length_before;
use quick_xml::events::attributes::{AttrError, Attributes};
use quick_xml::name::{NamespaceResolver, QName, ResolveResult};

use super::characters::{attribute_value, is_space, split_name};
use super::findings::Findings;
use crate::flaw::{Flaw, offset};

const XML: &str = "http://www.w3.org/XML/1998/namespace";
const XMLNS: &str = "http://www.w3.org/2000/xmlns/";

#[derive(Clone, Copy, Default)]
pub struct Name<'x> {
    /// With its prefix.
    pub written: &'x str,
    /// Empty if there is none.
    pub prefix: &'x str,
    pub local: &'x str,
}

#[derive(Clone, Copy)]
pub struct Attribute<'x> {
    pub name: Name<'x>,
    /// As it is written between the quotes.
    pub raw: &'x str,
    /// Whether the tag has it already, with another value.
    pub contradicts: bool,
}

#[derive(Default)]
pub struct Tag<'x> {
    pub name: Name<'x>,
    /// Without the declarations of namespaces.
    pub attributes: Vec<Attribute<'x>>,
    /// The offset after its `>`.
    pub end: usize,
    /// The last prefix that was found declared, which spares looking `xsi` up on every element.
    pub(super) declared_prefix: &'x str,
}

/// The names and raw values in what follows an element's name.
fn split_attributes(list: &str) -> impl Iterator<Item = Result<(&str, &str), AttrError>> {
    let mut attributes = Attributes::new(list, 0);
    // This check knows no namespaces, and loses its place after a value with a blank. `check_repeats` stands for it.
    attributes.with_checks(false);
    attributes.map(move |attribute| {
        let attribute = attribute?;
        let start = offset(list, &attribute.value);
        Ok((attribute.key.into_inner(), &list[start..start + attribute.value.len()]))
    })
}

/// Likewise, but much quicker, for a tag that has been read without an error.
pub(crate) fn split_checked_attributes(mut list: &str) -> impl Iterator<Item = (&str, &str)> {
    // A value may hold a zero byte, at which each search stops too.
    let find = |text: &str, [one, other]: [u8; 2]| {
        let mut at = 0;
        loop {
            at +=
                length_before(&text.as_bytes()[at..], |run| run.equal(one) | run.equal(other) | run.equal(0));
            match *text.as_bytes().get(at)? {
                0 => at += 1,
                found => return Some((at, found)),
            }
        }
    };
    std::iter::from_fn(move || {
        let (opening, quote) = find(list, [b'"', b'\''])?;
        let name = list[..opening].trim_ascii_end().strip_suffix('=')?.trim_ascii();
        let rest = &list[opening + 1..];
        let (closing, _) = find(rest, [quote; 2])?;
        list = &rest[closing + 1..];
        Some((name, &rest[..closing]))
    })
}

/// The name and the raw value of an attribute at `at` that is written as ` Letters="value"`. Quicker than the others.
#[inline(always)]
pub(crate) fn usual_attribute(xml: &str, at: usize) -> Option<(&str, &str)> {
    let rest = xml.as_bytes()[at..].strip_prefix(b" ")?;
    let length = Some(length_before(rest, |run| run.non_letters())).filter(|&length| length > 0)?;
    let value = rest[length..].strip_prefix(b"=\"")?;
    let size = length_before(value, |run| run.equal(b'"') | run.equal(0));
    let (name, start) = (at + 1..at + 1 + length, xml.len() - value.len());
    (value.get(size) == Some(&b'"')).then(|| (&xml[name], &xml[start..start + size]))
}

/// As it is written in its declaration. Empty for none, and None if the prefix is not declared.
pub(super) fn namespace<'r>(
    resolver: &'r NamespaceResolver,
    name: Name,
    takes_default: bool,
) -> Option<&'r str> {
    let prefix =
        if name.prefix.is_empty() { None } else { QName(&name.written[..name.prefix.len() + 1]).prefix() };
    match resolver.resolve_prefix(prefix, takes_default) {
        ResolveResult::Bound(namespace) => Some(namespace.0),
        ResolveResult::Unbound => Some(""),
        ResolveResult::Unknown(_) => None,
    }
}

impl<'x> Tag<'x> {
    /// `name` and `list` are slices of the document.
    pub(super) fn read(
        &mut self,
        (name, list): (&'x str, &'x str),
        resolver: &NamespaceResolver,
        findings: &mut Findings<'x>,
    ) -> Result<(), Flaw> {
        let xml = findings.xml;
        self.name = checked_name(xml, name)?;
        if !self.name.prefix.is_empty()
            && namespace(resolver, self.name, true).is_none_or(|found| found == XMLNS)
        {
            findings.undeclared(self.name.prefix);
        }
        self.attributes.clear();
        let mut declares = false;
        for attribute in split_attributes(list) {
            let (name, raw) = attribute.map_err(|error| malformed(xml, list, &error))?;
            if !xml[..offset(xml, name)].ends_with(is_space) {
                findings.slip(
                    offset(xml, name),
                    "no space stands before this attribute",
                    "put a space before it",
                );
            }
            let name = checked_name(xml, name)?;
            findings.check_value(raw)?;
            if is_declaration(name) {
                declares = true;
                check_declaration(name, raw, findings);
            } else if !name.prefix.is_empty() && name.prefix != self.declared_prefix {
                match namespace(resolver, name, false) {
                    Some(_) => self.declared_prefix = name.prefix,
                    None => findings.undeclared(name.prefix),
                }
            }
            self.attributes.push(Attribute { name, raw, contradicts: false });
        }
        if self.may_have_repeats() {
            self.check_repeats(resolver, findings)?;
        }
        if declares {
            self.attributes.retain(|attribute| !is_declaration(attribute.name));
        }
        Ok(())
    }

    fn may_have_repeats(&self) -> bool {
        const QUICKER_THAN_HASHING: usize = 16;
        let all = &self.attributes;
        all.len() > QUICKER_THAN_HASHING
            || (1..all.len())
                .any(|at| all[..at].iter().any(|earlier| earlier.name.local == all[at].name.local))
    }

    /// Two prefixes may stand for one namespace.
    fn check_repeats(&mut self, resolver: &NamespaceResolver, findings: &mut Findings) -> Result<(), Flaw> {
        let mut values = HashMap::default();
        for attribute in &mut self.attributes {
            let name = attribute.name;
            let space =
                namespace(resolver, name, false).and_then(attribute_value).unwrap_or(name.prefix.into());
            if let Some(earlier) = values.insert((space, name.local), attribute.raw) {
                attribute.contradicts = earlier != attribute.raw;
                let (at, cause) = (
                    offset(findings.xml, name.written),
                    format!("{:.80} is given a second time", name.written),
                );
                if attribute.contradicts && is_declaration(name) {
                    return Err(Flaw::fatal(findings.xml, at, &cause));
                }
                findings.slip(at, &cause, "give it once, with the value that is meant");
            }
        }
        Ok(())
    }
}

fn is_declaration(name: Name) -> bool {
    name.prefix == "xmlns" || name.written == "xmlns"
}

fn checked_name<'x>(xml: &str, written: &'x str) -> Result<Name<'x>, Flaw> {
    match split_name(written) {
        Some((prefix, local)) => Ok(Name { written, prefix, local }),
        None if written.is_empty() => {
            Err(Flaw::fatal(xml, offset(xml, written) - 1, "this '<' starts no tag; in text, write &lt;"))
        }
        None => Err(Flaw::fatal(xml, offset(xml, written), &format!("'{written:.80}' is not a name"))),
    }
}

fn malformed(xml: &str, list: &str, error: &AttrError) -> Flaw {
    use AttrError::*;
    let (ExpectedEq(at) | ExpectedValue(at) | UnquotedValue(at) | ExpectedQuote(at, _) | Duplicated(at, _)) =
        error;
    Flaw::fatal(xml, offset(xml, list) + at, "an attribute is not written as name=\"value\"")
}

fn check_declaration(name: Name, raw: &str, findings: &mut Findings) {
    let at = offset(findings.xml, name.written);
    let value = attribute_value(raw).unwrap_or(raw.into());
    if value.is_empty() && !name.prefix.is_empty() {
        findings.slip(
            at,
            "a prefix is declared with no namespace",
            "give its namespace, or remove the declaration",
        );
    } else if value == XMLNS || value == XML && name.written != "xmlns:xml" {
        findings.slip(at, "this namespace is reserved for XML itself", "remove the declaration");
    }
}

#[test]
fn a_checked_tag_is_split_the_same_both_ways() {
    for list in
        ["", " ", " a='1'", "\n\ta:b = \"it's\0 = é\"c=''  d\r\n=\r\n'\"a long value of many bytes\"' "]
    {
        let expected = Vec::from_iter(split_attributes(list).map(Result::unwrap));
        assert_eq!(Vec::from_iter(split_checked_attributes(list)), expected);
        assert_eq!(Vec::from_iter(split_checked_attributes(&format!("{list}/"))), expected);
    }
}
