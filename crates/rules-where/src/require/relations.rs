//! Demands on what refers to an entity, and on what a relationship joins.

use loadcheck_engine::Violation;
use loadcheck_model::{Entity, Referrers, Value};
use loadcheck_schema::{Attr, Ty};

use super::kinds::kinds;

/// `role` completes a sentence about the entity, such as `is part of something else`.
pub fn unreferenced<'m>(
    entity: Entity<'m>,
    inverse: Attr,
    role: &str,
    help: &'static str,
) -> Option<Violation<'m>> {
    let referrer = entity.inverse(inverse).first()?;
    let violation = Violation::on(entity, format!("{entity} {role}, through {referrer}"));
    Some(violation.attribute(inverse).cause(referrer, "through this").help(help))
}

/// `lack` completes a sentence about the entity, such as `has no parts`.
pub fn referenced<'m>(
    entity: Entity<'m>,
    inverse: Attr,
    lack: &str,
    help: &'static str,
) -> Option<Violation<'m>> {
    (entity.inverse(inverse).count()? == 0)
        .then(|| Violation::on(entity, format!("{entity} {lack}")).attribute(inverse).help(help))
}

/// `plural` names the referrers that `counts` picks.
pub fn at_most_one_referrer<'m>(
    entity: Entity<'m>,
    inverse: Attr,
    counts: impl Fn(Entity<'m>) -> bool,
    plural: &str,
    help: &'static str,
) -> Option<Violation<'m>> {
    let mut found = entity.inverse(inverse).iter().filter(|&referrer| counts(referrer));
    let (first, second) = (found.next()?, found.next()?);
    let violation =
        Violation::on(entity, format!("{entity} has {} {plural}; it may have only one", found.count() + 2));
    Some(violation.attribute(inverse).cause(first, "the first").cause(second, "the second").help(help))
}

/// The standard chains XOR over three inverses, so one holder in each of them passes as well.
pub fn has_one_holder<'m>(
    entity: Entity<'m>,
    inverses: [Attr; 3],
    holders: &str,
    how_to_share: &'static str,
) -> Option<Violation<'m>> {
    let [first, second, third] = inverses;
    if entity.has_only_referrer(first) {
        return None;
    }
    let referrers = [entity.inverse(first), entity.inverse(second), entity.inverse(third)];
    if referrers.iter().try_fold(false, |odd, referrers| Some(odd ^ (referrers.count()? == 1)))? {
        return None;
    }
    let (state, help) = match referrers.iter().map(|referrers| referrers.found()).sum::<usize>() {
        0 => ("belongs to nothing".to_owned(), "attach it, or remove it if it is left over"),
        count => (format!("is used in {count} places"), how_to_share),
    };
    let message = format!("{entity} {state}; it must belong to exactly one {holders}");
    let users = referrers.into_iter().flat_map(Referrers::iter).take(3);
    Some(
        users
            .fold(Violation::on(entity, message), |violation, user| violation.cause(user, "used here"))
            .help(help),
    )
}

/// The members that the group's first assignment gives it.
pub fn members_one_of<'m>(group: Entity<'m>, types: &[Ty], help: &'static str) -> Option<Violation<'m>> {
    let members = group.inverse(Attr::IsGroupedBy).first()?.get(Attr::RelatedObjects);
    let member = members.items().find(|member| member.is_any(types) == Some(false))?;
    let message = format!("{group} contains {member}; each member must be {}", kinds(types, group.release()));
    Some(Violation::at(member, message).about(group).cause(group, "the group").help(help))
}

/// `related` is one entity or a list of them.
pub fn not_to_itself<'m>(relating: Value<'m>, related: Value<'m>) -> Option<Violation<'m>> {
    let target = relating.entity()?;
    let repeat = related.items().chain([related]).find(|item| item.entity() == Some(target))?;
    let violation = Violation::at(repeat, format!("{} relates {target} to itself", relating.owner()));
    let help = format!("take it out of {}, or correct {}", related.attribute(), relating.attribute());
    Some(violation.cause(relating, relating.attribute().name()).help(help))
}

pub fn not_its_own_part<'m>(parts: Value<'m>) -> Option<Violation<'m>> {
    let whole = parts.owner();
    let part = parts.items().find(|part| part.entity() == Some(whole))?;
    Some(
        Violation::at(part, format!("{whole} contains itself"))
            .help(format!("take it out of its own {}", parts.attribute())),
    )
}
