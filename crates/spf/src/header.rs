//! The header entities of ISO 10303-21, and the schema that they name.

use std::ops::Range;

use crate::{Fault, FaultKind, Kind, Node, Span, string};

#[derive(Debug, Default)]
pub struct Header {
    /// The first name in FILE_SCHEMA, and its place.
    pub schema: Option<(String, Span)>,
    /// The first string of FILE_DESCRIPTION, which names the model view.
    pub description: Option<(String, Span)>,
}

pub(crate) struct HeaderEntity {
    pub name: Span,
    pub end: u32,
    /// None if the entity could not be parsed.
    pub attributes: Option<Range<usize>>,
}

#[derive(Clone, Copy)]
enum Shape {
    /// A string of at most so many characters.
    Text(usize),
    /// A list of one or more such strings.
    Texts(usize),
    Any,
}

use Shape::{Any, Text, Texts};

type Declaration = (&'static str, &'static [(&'static str, Shape)]);

/// Each stands once, in this order, before any other.
const REQUIRED: [Declaration; 3] = [
    ("FILE_DESCRIPTION", &[("description", Texts(256)), ("implementation_level", Text(256))]),
    (
        "FILE_NAME",
        &[
            ("name", Text(256)),
            ("time_stamp", Text(256)),
            ("author", Texts(256)),
            ("organization", Texts(256)),
            ("preprocessor_version", Text(256)),
            ("originating_system", Text(256)),
            ("authorization", Text(256)),
        ],
    ),
    ("FILE_SCHEMA", &[("schema_identifiers", Texts(1024))]),
];

const OPTIONAL: [Declaration; 4] = [
    (
        "FILE_POPULATION",
        &[
            ("governing_schema", Text(1024)),
            ("determination_method", Text(usize::MAX)),
            ("governed_sections", Any),
        ],
    ),
    ("SECTION_LANGUAGE", &[("section", Any), ("default_language", Text(usize::MAX))]),
    ("SECTION_CONTEXT", &[("section", Any), ("context_identifiers", Texts(usize::MAX))]),
    ("SCHEMA_POPULATION", &[("external_file_identifications", Any)]),
];

pub(crate) fn entity_names() -> impl Iterator<Item = &'static str> {
    REQUIRED.iter().chain(&OPTIONAL).map(|(name, _)| *name)
}

/// `end` is the place of the header's ENDSEC.
pub(crate) fn check(
    text: &[u8],
    nodes: &[Node],
    entities: &[HeaderEntity],
    end: Span,
    faults: &mut Vec<Fault>,
) -> Header {
    let mut checker = Checker { text, nodes, faults };
    let is_named =
        |entity: &HeaderEntity, name: &str| text[entity.name.range()].eq_ignore_ascii_case(name.as_bytes());
    let mut required: [Option<&HeaderEntity>; 3] = [None; 3];
    // A broken or misspelt entity has its finding, and may be the one that seems to be missing.
    let mut has_strangers = false;
    for entity in entities {
        let Some(declaration) = REQUIRED.iter().chain(&OPTIONAL).find(|(name, _)| is_named(entity, name))
        else {
            let name = String::from_utf8_lossy(&text[entity.name.range()]);
            if entity.attributes.is_some() && !name.starts_with('!') {
                checker.fault(entity.name, format!("{name:.80} is not a header entity"));
            }
            has_strangers |= !name.starts_with('!');
            continue;
        };
        if let Some(place) = REQUIRED.iter().position(|(name, _)| *name == declaration.0) {
            if required[place].is_some() {
                checker.fault(entity.name, format!("the header has a second {}", declaration.0));
                continue;
            }
            required[place] = Some(entity);
        }
        checker.attributes(entity, declaration);
    }
    let present: Vec<Span> = required.iter().flatten().map(|entity| entity.name).collect();
    if let Some(pair) = present.windows(2).find(|pair| pair[0] > pair[1]) {
        checker.fault(pair[1], "FILE_DESCRIPTION, FILE_NAME and FILE_SCHEMA must come in that order".into());
    }
    for ((name, _), _) in REQUIRED.iter().zip(required).filter(|(_, found)| found.is_none() && !has_strangers)
    {
        checker.fault(end, format!("the header has no {name}"));
    }
    let [description, _, schema] = required.map(|entity| first_string(text, entity?));
    Header { schema, description }
}

/// Read from the text, so that a malformed FILE_SCHEMA still tells what to check the data against.
fn first_string(text: &[u8], entity: &HeaderEntity) -> Option<(String, Span)> {
    let mut rest = &text[entity.name.end as usize..entity.end as usize];
    while *rest.first()? != b'\'' {
        rest = crate::parse::token::separators(&rest[1..]);
    }
    let start = entity.end as usize - rest.len();
    let length = string::scan(rest, |_| {}).length?;
    Some((string::decode(rest), Span::new(start, start + length)))
}

struct Checker<'a> {
    text: &'a [u8],
    nodes: &'a [Node],
    faults: &'a mut Vec<Fault>,
}

impl Checker<'_> {
    fn fault(&mut self, span: Span, message: String) {
        self.faults.push(Fault {
            span,
            record: None,
            kind: FaultKind::Header { message: message.into(), blank: None },
        });
    }

    fn attributes(&mut self, entity: &HeaderEntity, (name, declared): &Declaration) {
        let Some(range) = entity.attributes.clone() else { return };
        if range.len() != declared.len() {
            let (found, wanted) = (range.len(), declared.len());
            let names = declared.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(", ");
            return self
                .fault(entity.name, format!("{name} takes {wanted} values ({names}), but has {found}"));
        }
        for (&whole, &(attribute, shape)) in self.nodes[range].iter().zip(*declared) {
            if let Some((node, demand)) = self.misfit(whole, shape) {
                let (span, message) =
                    (node.span(self.text), format!("{attribute} of {name} {demand}").into());
                let is_blank = matches!(&self.text[span.range()], b"$" | b"()") && *name != "FILE_SCHEMA";
                let is_list = matches!(shape, Texts(_)) && node.offset() == whole.offset();
                let blank = is_blank.then_some(if is_list { "('')" } else { "''" });
                self.faults.push(Fault { span, record: None, kind: FaultKind::Header { message, blank } });
            }
        }
    }

    fn misfit(&self, node: Node, shape: Shape) -> Option<(Node, String)> {
        match shape {
            _ if node.kind() == Kind::Spoiled => None,
            Any => None,
            Text(width) => match node.string(self.text).map(|text| text.chars().count()) {
                None if node.kind() == Kind::Unset => {
                    Some((node, "is $; it must be a string, if only ''".into()))
                }
                None => Some((node, "must be written as a string".into())),
                Some(length) => {
                    (length > width).then(|| (node, format!("has {length} characters; at most {width} fit")))
                }
            },
            Texts(width) => match node.items(self.nodes, self.text).filter(|items| items.len() > 0) {
                Some(mut items) => items.find_map(|item| self.misfit(item, Text(width))),
                None => Some((node, "must be a list of one or more strings, if only ('')".into())),
            },
        }
    }
}
