//! Turns findings into the entries that accept them.

use std::collections::HashMap;

use loadcheck_check::{Identifier, member_of, told_apart_by};
use loadcheck_diagnostics::Finding;
use loadcheck_engine::ToldApartBy;
use loadcheck_model::{Entity, Model, is_valid_global_id};

use super::file::{Entry, escape};

/// Sorted.
pub fn entries<'f>(model: Option<&Model>, findings: impl Iterator<Item = &'f Finding>) -> Vec<Entry> {
    let (mut by_global_id, mut by_content) = (Identifier::by_global_id(model), Identifier::by_content(model));
    let mut entries = HashMap::new();
    for finding in findings {
        let parts = by_global_id.parts(finding).into_iter().zip(by_content.parts(finding));
        for ((identity, content), subject) in parts.zip(subjects(model, finding)) {
            let new = || Entry {
                code: finding.code.to_owned(),
                subject,
                identity,
                content: Some(content),
                count: 0,
            };
            entries.entry((finding.code, identity, content)).or_insert_with(new).count += 1;
        }
    }
    let mut entries: Vec<_> = entries.into_values().collect();
    entries.sort_unstable();
    entries
}

/// One for each part of the finding.
fn subjects(model: Option<&Model>, finding: &Finding) -> Vec<String> {
    let name = |global_id: Option<&str>, ty: Option<&str>| {
        let name = global_id.filter(|text| is_valid_global_id(text.as_bytes())).or(ty);
        escape(name.unwrap_or("-").as_bytes()).replace('+', "%2B")
    };
    let of_entity = |entity: Entity| name(entity.global_id().as_deref(), Some(entity.ty().name()));
    // Which entity these name depends on the ids.
    let is_named = !matches!(told_apart_by(finding), ToldApartBy::LoadCycle | ToldApartBy::Nothing);
    let subject = finding.subject.as_ref().filter(|_| is_named);
    let mut own = name(
        subject.and_then(|it| it.global_id.as_deref()),
        subject.and_then(|it| it.entity_type.as_deref()),
    );
    if let Some(member) = model.and_then(|model| member_of(model, finding)) {
        own = format!("{own}/{}", of_entity(member));
    }
    let concerns = finding.details.iter().flat_map(|details| &details.concerns);
    let further = concerns.map(|&id| {
        format!("{own}+{}", model.and_then(|model| model.by_id(id)).map_or_else(String::new, of_entity))
    });
    [own.clone()].into_iter().chain(further).collect()
}
