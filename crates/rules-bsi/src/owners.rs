//! Whether a standard set applies to the objects that have it.

use loadcheck_diagnostics::{counted, listing};
use loadcheck_engine::Violation;
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Ty};

use crate::reading::{is_user_defined, related, target, typing};
use crate::tables::sets::{Owner, Set};
use crate::verdict::{Verdict, blame};

/// The lesser come first, so that a real fault is the one reported.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Misfit {
    /// The service's table names no entity, or several kinds as if they were one.
    SlipInTable,
    Kind,
    OnType,
    Entity,
}

/// One finding for a set, however many of its owners are wrong.
pub fn misattached<'m>(set: Entity<'m>, standard: &Set) -> Option<Violation<'m>> {
    let relationships = [Attr::DefinesOccurrence, Attr::PropertyDefinitionOf]
        .into_iter()
        .flat_map(|name| set.inverse(name).iter());
    let occurrences = relationships.flat_map(related).map(|(at, owner)| (Some(at), owner));
    let owners = occurrences.chain(set.inverse(Attr::DefinesType).iter().map(|owner| (None, owner)));
    let wrong = owners.filter_map(|(at, owner)| Some((at, owner, misfit(owner, standard)?)));
    let (at, owner, misfit) = wrong.clone().min_by_key(|&(.., misfit)| std::cmp::Reverse(misfit))?;
    let others = match wrong.count() - 1 {
        0 => String::new(),
        count => format!(" and {}", counted(count, "other")),
    };
    let applicable = listing(standard.owners.iter().map(|owner| owner.text), "or");
    let reason = match misfit {
        Misfit::SlipInTable => ", for which the service's table has no usable entry".to_owned(),
        Misfit::Kind => format!(", whose predefined type is {}; it is for {applicable}", kind_of(owner)),
        Misfit::OnType => ", but it is only for occurrences".to_owned(),
        Misfit::Entity => format!(", but it is for {applicable}"),
    };
    let at = at.unwrap_or_else(|| owner.get(Attr::HasPropertySets));
    let violation = blame(set, at, format!("{set} is attached to {owner}{others}{reason}"));
    let violation = violation.help("attach it only to what it is for, or give the set a name of your own");
    Some(if misfit == Misfit::SlipInTable { violation.too_strict() } else { violation })
}

fn misfit(object: Entity, standard: &Set) -> Option<Misfit> {
    if standard.owners.is_empty() {
        return Some(Misfit::SlipInTable);
    }
    let is_type = object.is_a(Ty::IfcTypeObject);
    let is = |ty: Option<Ty>| ty.is_some_and(|ty| object.is_a(ty));
    let fits = |owner: &&Owner| is(owner.entity) || is_type && owner.types.into_iter().any(is);
    let mut kinds = standard.owners.iter().filter(fits).map(|owner| owner.kind);
    if kinds.clone().next().is_none() {
        return Some(Misfit::Entity);
    }
    if is_type && standard.is_for_occurrences {
        return Some(Misfit::OnType);
    }
    if kinds.clone().any(|kind| kind.is_none()) {
        return None;
    }
    let own = Some(kind_of(object)).filter(|own| !own.is_unknown())?;
    let own = own.item().map(|item| item.name().into()).or_else(|| own.string()).unwrap_or_default();
    let is_own = |kind: &str| kind.eq_ignore_ascii_case(&own);
    if kinds.clone().flatten().any(is_own) {
        return None;
    }
    let is_listed = kinds
        .any(|kind| kind.unwrap_or_default().split(',').any(|kind| is_own(kind.trim_matches([' ', '.']))));
    Some(if is_listed { Misfit::SlipInTable } else { Misfit::Kind })
}

/// The predefined type that counts: the object's own or its name for it, or else that of its type.
fn kind_of(object: Entity<'_>) -> Value<'_> {
    let stated = |entity: Entity<'_>| entity.maybe(Attr::PredefinedType).exists() != Some(false);
    let its_type = || target(typing(object)?.get(Attr::RelatingType));
    let holder = if stated(object) { object } else { its_type().unwrap_or(object) };
    let kind = holder.maybe(Attr::PredefinedType);
    let name = if holder.is_a(Ty::IfcTypeObject) { Attr::ElementType } else { Attr::ObjectType };
    if is_user_defined(kind) { holder.maybe(name) } else { kind }
}
