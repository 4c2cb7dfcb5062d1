//! A short way to write records, and to say what a rule finds in them.
//!
//! `1 Wall Name='North~wing'; 2 Slab` is two records, with `$` for all other attributes. `{Wall}` is a reference
//! to a record that is written in place, `<1,2>` one to a point, and `[1,0]` one to a direction.

use loadcheck_diagnostics::{Finding, Severity};
use loadcheck_schema::{Release, Ty};

use crate::testing::findings_with;

pub fn records(release: Release, sketch: &str) -> String {
    let (mut inline, mut open) = (Vec::new(), vec![String::new()]);
    for letter in sketch.chars() {
        match letter {
            '{' | '<' | '[' => open.push(String::new()),
            '}' | '>' | ']' => {
                let (inside, id) = (open.pop().unwrap(), 1000 + inline.len());
                let reals = || {
                    inside
                        .split(',')
                        .map(|it| format!("{:.12}", it.parse::<f64>().unwrap()))
                        .collect::<Vec<_>>()
                        .join(",")
                };
                inline.push(match letter {
                    '>' => format!("{id} CartesianPoint Coordinates=({})", reals()),
                    ']' => format!("{id} Direction DirectionRatios=({})", reals()),
                    _ => format!("{id} {inside}"),
                });
                *open.last_mut().unwrap() += &format!("#{id}");
            }
            _ => open.last_mut().unwrap().push(letter),
        }
    }
    let lines = open[0].split(';').chain(inline.iter().map(String::as_str));
    lines.filter(|line| !line.trim().is_empty()).map(|line| record(release, line)).collect()
}

fn record(release: Release, line: &str) -> String {
    let mut words = line.split_whitespace();
    let (id, keyword) = (words.next().unwrap(), format!("IFC{}", words.next().unwrap().to_uppercase()));
    let layout = Ty::from_capitals(keyword.as_bytes()).and_then(|ty| release.layout(ty)).expect(line);
    let mut values: Vec<_> = layout.slots.iter().map(|slot| if slot.derived { "*" } else { "$" }).collect();
    for (name, value) in words.map(|word| word.split_once('=').expect(line)) {
        values[layout.slots.iter().position(|slot| slot.name.name() == name).expect(line)] = value;
    }
    format!("#{id}={keyword}({});\n", values.join(",").replace('~', " "))
}

pub fn findings(release: Release, sketch: &str, select: &[&str]) -> Vec<Finding> {
    findings_with(release, &records(release, sketch), select)
}

/// `e1` is an error on #1, `w1` a warning, and `s1` one that calls the model sound. The file's id is 0.
pub fn brief(findings: &[Finding]) -> String {
    let word = |finding: &Finding| {
        let kind = match finding.severity {
            Severity::Error => 'e',
            Severity::Warning if finding.message.contains("is sound") => 's',
            Severity::Warning => 'w',
        };
        format!("{kind}{}", finding.subject.as_ref().map_or(0, |subject| subject.id))
    };
    let mut words: Vec<_> = findings.iter().map(word).collect();
    words.sort_unstable();
    words.join(" ")
}

/// Puts the first text of each case in the place of `?`, and expects the second from `rule`. A value that does
/// not fit the schema shows up too, so that no case passes for being unknown.
#[track_caller]
pub fn judge(release: Release, rule: &str, template: &str, cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        let select =
            [rule, "syntax", "schema/attribute-type", "schema/enum-value", "schema/dangling-reference"];
        let found = findings(release, &template.replace('?', text), &select);
        let messages: Vec<_> = found.iter().map(|finding| &finding.message).collect();
        assert_eq!(brief(&found), *expected, "{rule} with {text}: {messages:#?}");
        assert!(
            found.iter().all(|finding| finding.code.ends_with(rule) && finding.help.is_some()),
            "{messages:#?}"
        );
    }
}

pub fn aggregates(whole: u32, parts: &str) -> String {
    format!("{} RelAggregates RelatingObject=#{whole} RelatedObjects=({parts});", 100 + whole)
}

/// The attribute that gives a product one representation.
pub fn shown(identifier: &str, kind: &str, items: &str) -> String {
    shaped(&[(identifier, kind, items)])
}

/// An empty label is unset.
pub fn shaped(representations: &[(&str, &str, &str)]) -> String {
    let label = |text: &str| if text.is_empty() { "$".to_owned() } else { format!("'{text}'") };
    let one = |&(identifier, kind, items): &(&str, &str, &str)| {
        let (identifier, kind) = (label(identifier), label(kind));
        format!(
            "{{ShapeRepresentation RepresentationIdentifier={identifier} RepresentationType={kind} Items=({items})}}"
        )
    };
    let all: Vec<_> = representations.iter().map(one).collect();
    format!("Representation={{ProductDefinitionShape Representations=({})}}", all.join(","))
}

/// A project whose unit of length is the metre with this prefix.
pub fn project_in(prefix: &str) -> String {
    format!(
        "90 Project UnitsInContext={{UnitAssignment Units=({{SIUnit UnitType=.LENGTHUNIT. Prefix={prefix} Name=.METRE.}})}};"
    )
}
