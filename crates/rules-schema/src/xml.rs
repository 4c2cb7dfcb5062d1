//! Puts findings into the terms of ifcXML. The rules speak ISO 10303-21, which its user never sees.

use loadcheck_diagnostics::{Finding, Text};
use loadcheck_model::Quoted;
use loadcheck_schema::{Item, Release, Ty};
use loadcheck_spf::Source;

use crate::schema::DANGLING_REFERENCE;

/// The first that fits is taken.
const PHRASES: &[(&str, &str)] = &[
    ("is $, but", "is missing, but"),
    ("holds $,", "holds an empty item,"),
    ("in place of the $", "in place of the empty item"),
    ("write $ for no value, not ()", "leave the attribute out, since it has no items"),
    (", without the last $", ""),
    (", with $ as one more value at the end", ""),
    ("or $", "or leave it out"),
    ("write $ for ", "leave out "),
    ("write $", "leave it out"),
    ("write *", "leave it out"),
    ("inside the name of its type", "inside the element of its type"),
    ("no type name around it", "no element of a type around it"),
    ("the header names no schema", "no namespace names a release"),
    ("its first record", "its first element"),
    ("the missing record", "the missing element"),
    ("a record of their own", "an element of their own"),
    ("a record of its own", "an instance of its own"),
    ("the $", "the missing value"),
];

pub fn reword(findings: &mut [Finding], source: &Source, release: Option<Release>) {
    let suffix = if release == Some(Release::Ifc2x3) { "" } else { "-wrapper" };
    for finding in findings {
        if finding.code == DANGLING_REFERENCE.code {
            name_the_id(finding, source);
        }
        let labels = finding.primary.iter_mut().chain(&mut finding.related).map(|label| &mut label.text);
        for text in labels.chain(&mut finding.help).chain([&mut finding.message]) {
            *text = reworded(text, suffix);
        }
    }
}

/// An id that is not in the file has a number only in the translation.
fn name_the_id(finding: &mut Finding, source: &Source) {
    let Some(span) = finding.primary.as_ref().map(|label| label.span) else { return };
    let number = String::from_utf8_lossy(&source.text()[span.range()]);
    let id = String::from_utf8_lossy(&source.written()[source.written_span(span).range()]);
    finding.message = finding
        .message
        .replace(&format!("refers to {number},"), &format!("refers to {},", Quoted(&id)))
        .into();
}

fn reworded(text: &str, suffix: &str) -> Text {
    let (mut out, mut rest) = (String::with_capacity(text.len()), text);
    while let Some(first) = rest.chars().next() {
        let starts_word = !out.ends_with(|c: char| c.is_alphanumeric());
        let phrase =
            || PHRASES.iter().find_map(|(old, new)| Some((rest.strip_prefix(old)?, (*new).to_owned())));
        let found = match first {
            ',' => phrase(),
            _ if !starts_word => None,
            '\'' => quotation(rest),
            '.' => item(rest),
            'I' => typed(rest, suffix),
            _ => phrase(),
        };
        match found {
            Some((after, words)) => {
                out.push_str(&words);
                rest = after;
            }
            None => {
                out.push(first);
                rest = &rest[first.len_utf8()..];
            }
        }
    }
    out.into()
}

/// The user's own text stays as it is.
fn quotation(text: &str) -> Option<(&str, String)> {
    let closes = |&(at, _): &(usize, &str)| !text[at + 1..].starts_with(char::is_alphanumeric);
    let end = text.match_indices('\'').skip(1).find(closes)?.0 + 1;
    Some((&text[end..], text[..end].into()))
}

fn split_word(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !matches!(c, 'A'..='Z' | '0'..='9' | '_')).unwrap_or(text.len()))
}

/// `.LOAD_CASE.` is `"load_case"`.
fn item(text: &str) -> Option<(&str, String)> {
    let (word, rest) = Some(split_word(text.strip_prefix('.')?)).filter(|(word, _)| !word.is_empty())?;
    let word = match Item::from_capitals(word.as_bytes()) {
        Some(Item::T) => "true".into(),
        Some(Item::F) => "false".into(),
        Some(Item::U) => "unknown".into(),
        _ => word.to_ascii_lowercase(),
    };
    Some((rest.strip_prefix('.')?, format!("\"{word}\"")))
}

/// `IFCREAL(1.)` is `<IfcReal-wrapper>1.</IfcReal-wrapper>`.
fn typed<'t>(text: &'t str, suffix: &str) -> Option<(&'t str, String)> {
    let (word, rest) = split_word(text);
    let ty = Ty::from_capitals(word.as_bytes())?;
    let Some(inside) = rest.strip_prefix('(') else { return Some((rest, ty.name().into())) };
    let (value, rest) = match quotation(inside).filter(|_| inside.starts_with('\'')) {
        Some((rest, quoted)) => (quoted, rest.strip_prefix(')')?),
        None => inside
            .split_once(')')
            .map(|(value, rest)| (item(value).map_or(value.into(), |item| item.1), rest))?,
    };
    Some((rest, format!("<{ty}{suffix}>{}</{ty}{suffix}>", value.trim_matches(['\'', '"']))))
}

#[test]
fn only_the_syntax_is_changed() {
    for (spf, xml) in [
        ("write .CONST., or .T.", "write \"const\", or \"true\""),
        (
            "Name of #1 'a .B. is $, but' is $, but it's 1.5.",
            "Name of #1 'a .B. is $, but' is missing, but it's 1.5.",
        ),
        ("write IFCBOOLEAN(.F.)", "write <IfcBoolean-wrapper>false</IfcBoolean-wrapper>"),
        ("as in IFCLABEL('a (b)')", "as in <IfcLabel-wrapper>a (b)</IfcLabel-wrapper>"),
        ("above 0, or $ if there is none", "above 0, or leave it out if there is none"),
        ("from 0-9, A-Z, a-z, _ and $", "from 0-9, A-Z, a-z, _ and $"),
    ] {
        assert_eq!(reworded(spf, "-wrapper"), xml);
    }
}
