//! Writes an IDS and a model in short, and holds one against the other.

use std::sync::Arc;

use loadcheck_diagnostics::{Compliance, Finding};
use loadcheck_engine::Selection;
use loadcheck_ids::Ids;
use loadcheck_model::Model;
use loadcheck_schema::Release;
use loadcheck_spf::Source;

pub fn document(specifications: &str) -> String {
    format!(
        "<ids xmlns='http://standards.buildingsmart.org/IDS' xmlns:xs='http://www.w3.org/2001/XMLSchema'>\n\
         <info><title/></info>\n<specifications>\n{specifications}\n</specifications></ids>"
    )
}

pub fn specification(applicability: &str, requirements: &str) -> String {
    format!(
        "<specification name='S' ifcVersion='IFC4'><applicability>{applicability}</applicability>\
         <requirements>{requirements}</requirements></specification>"
    )
}

/// `text` is a simple value, or a restriction such as `minInclusive=1;maxLength=2`. An empty one is left out.
pub fn value(element: &str, text: &str) -> String {
    let kind = |part: &str| part.split_once('=').map(|(kind, value)| format!("<xs:{kind} value='{value}'/>"));
    match text.split(';').map(kind).collect::<Option<String>>() {
        _ if text.is_empty() => String::new(),
        Some(kinds) => {
            format!("<{element}><xs:restriction base='xs:string'>{kinds}</xs:restriction></{element}>")
        }
        None => format!("<{element}><simpleValue>{text}</simpleValue></{element}>"),
    }
}

pub fn entity(class: &str, predefined_type: &str) -> String {
    format!("<entity>{}{}</entity>", value("name", class), value("predefinedType", predefined_type))
}

pub fn attribute(name: &str, wanted: &str) -> String {
    format!("<attribute>{}{}</attribute>", value("name", name), value("value", wanted))
}

pub fn property(set: &str, name: &str, wanted: &str) -> String {
    format!(
        "<property>{}{}{}</property>",
        value("propertySet", set),
        value("baseName", name),
        value("value", wanted)
    )
}

pub fn classification(system: &str, code: &str) -> String {
    format!("<classification>{}{}</classification>", value("value", code), value("system", system))
}

pub fn material(wanted: &str) -> String {
    format!("<material>{}</material>", value("value", wanted))
}

pub fn part_of(class: &str) -> String {
    format!("<partOf>{}</partOf>", entity(class, ""))
}

/// Gives a facet an attribute.
pub fn with(facet: String, name: &str, value: &str) -> String {
    facet.replacen('>', &format!(" {name}='{value}'>"), 1)
}

pub fn optional(facet: String) -> String {
    with(facet, "cardinality", "optional")
}

pub fn prohibited(facet: String) -> String {
    with(facet, "cardinality", "prohibited")
}

pub fn check(release: Release, records: &str, specifications: &str) -> (Vec<Finding>, Vec<Compliance>) {
    loadcheck_model::forbid_foreign_attributes();
    let ids = Ids::read(document(specifications).as_bytes(), "a.ids".into()).unwrap();
    let source =
        Source::decode(format!("ISO-10303-21;HEADER;ENDSEC;DATA;\n{records}\nENDSEC;END-ISO-10303-21;"));
    let parsed = loadcheck_model::parse(&source);
    let model = Model::bind(source.text(), parsed, release).0;
    let mut findings = Vec::new();
    let mut outcomes = loadcheck_ids::check(
        &model,
        &[Arc::new(ids)],
        (&Selection::default(), None),
        &mut findings,
        &mut Vec::new(),
    );
    Compliance::count_reported(&mut outcomes, &findings, false);
    (findings, outcomes)
}

/// Each case is a requirement on the instances of `class`, and the ids of those that fail it.
#[track_caller]
pub fn assert_failing(release: Release, records: &str, class: &str, cases: &[(String, &[u64])]) {
    for (requirement, failing) in cases {
        let (findings, _) = check(release, records, &specification(&entity(class, ""), requirement));
        let found: Vec<_> =
            findings.iter().map(|finding| finding.subject.as_ref().map_or(0, |it| it.id)).collect();
        assert_eq!(
            found,
            *failing,
            "{requirement}\n{:#?}",
            findings.iter().map(|it| &it.message).collect::<Vec<_>>()
        );
    }
}
