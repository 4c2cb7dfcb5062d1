//! Writes records by attribute name, and rewrites examples for another release.

use std::sync::LazyLock;

use loadcheck_diagnostics::{Category, Finding};
use loadcheck_engine::{Where, WhereRule};
use loadcheck_rules_where::{GROUPS, find};
use loadcheck_schema::{Attr, Release, Ty};

use crate::testing::findings_in;

/// Attributes that the entity lacks in this release are left out, and the others are `$`.
pub fn record(release: Release, id: u64, ty: Ty, values: &[(Attr, &str)]) -> String {
    let slots = release.layout(ty).unwrap().slots.iter();
    let written: Vec<&str> = slots
        .map(|slot| match values.iter().find(|(name, _)| *name == slot.name) {
            _ if slot.derived => "*",
            Some((_, value)) => value,
            None => "$",
        })
        .collect();
    format!("#{id}={}({});\n", ty.name().to_ascii_uppercase(), written.join(","))
}

/// The entity itself, or a subtype if it can have no instances.
pub fn concrete(release: Release, ty: Ty) -> Ty {
    if release.layout(ty).unwrap().is_abstract { release.concrete_subtypes(ty)[0] } else { ty }
}

/// One line of an example.
pub struct Record<'a> {
    pub id: u64,
    pub ty: Ty,
    pub values: Vec<&'a str>,
}

pub fn parse(example: &str) -> impl Iterator<Item = Record<'_>> {
    example.lines().map(|line| {
        let (id, rest) = line[1..].split_once('=').unwrap();
        let (keyword, values) = rest.strip_suffix(");").unwrap().split_once('(').unwrap();
        let (mut depth, mut is_quoted) = (0, false);
        let is_separator = |character| {
            match character {
                '\'' => is_quoted = !is_quoted,
                '(' if !is_quoted => depth += 1,
                ')' if !is_quoted => depth -= 1,
                _ => {}
            }
            character == ',' && depth == 0 && !is_quoted
        };
        let ty = Ty::from_capitals(keyword.as_bytes()).unwrap();
        Record { id: id.parse().unwrap(), ty, values: values.split(is_separator).collect() }
    })
}

/// Where a rule's wrong example fits the schema and breaks the rule.
pub struct Home {
    pub release: Release,
    pub code: &'static str,
    /// The id of the entity that breaks it, or 0.
    pub subject: u64,
}

pub fn rules_with_examples() -> &'static [(&'static WhereRule, Home)] {
    static ALL: LazyLock<Vec<(&WhereRule, Home)>> = LazyLock::new(|| {
        let rules =
            GROUPS.iter().copied().flatten().filter(|rule| !matches!(rule.check, Where::NeverFalse(_)));
        rules
            .map(|&rule| (rule, home(rule).unwrap_or_else(|| panic!("no release fits {:?}", rule.codes))))
            .collect()
    });
    &ALL
}

fn home(rule: &WhereRule) -> Option<Home> {
    Release::ALL.into_iter().find_map(|release| {
        let is_ours = |finding: &&Finding| {
            finding.category == Category::Where && std::ptr::eq(find(finding.code).unwrap(), rule)
        };
        let findings = findings_in(release, rule.doc.wrong);
        let misfits = ["schema/attribute-count", "schema/unknown-entity", "schema/attribute-type"];
        let right = findings_in(release, rule.doc.right);
        let fits = findings.iter().chain(&right).all(|finding| !misfits.contains(&finding.code));
        let finding = findings.iter().find(is_ours).filter(|_| fits)?;
        Some(Home {
            release,
            code: finding.code,
            subject: finding.subject.as_ref().map_or(0, |found| found.id),
        })
    })
}

/// Moves each value to where `to` has its attribute. `entity_of` may give a record another entity.
pub fn port(example: &str, from: Release, to: Release, entity_of: impl Fn(&Record) -> Ty) -> String {
    let rewrite = |line: Record| {
        let names = from.layout(line.ty)?.slots.iter().map(|slot| slot.name);
        let values: Vec<_> = names.zip(line.values.iter().copied()).collect();
        let ty = entity_of(&line);
        to.has_entity(ty).then(|| record(to, line.id, ty, &values))
    };
    parse(example).filter_map(rewrite).collect()
}
