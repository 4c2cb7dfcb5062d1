//! An entity or a type as one release has it, with everything inherited and every alias resolved.

use std::iter::successors;
use std::sync::OnceLock;

use crate::declaration::{Base, Type, Underlying};
use crate::domain::Domain;
use crate::usual::Usual;
use crate::{Attr, Inverse, Release, Ty};

/// An explicit attribute, at its place in a record.
#[derive(Debug)]
pub struct Slot {
    pub name: Attr,
    pub optional: bool,
    /// A subtype computes it, so a record has `*` here.
    pub derived: bool,
    /// Whether some inverse attribute looks back through this one.
    pub has_inverse: bool,
    pub usual: Usual,
    pub domain: Domain,
}

#[derive(Debug)]
pub struct Layout {
    pub ty: Ty,
    pub is_abstract: bool,
    pub slots: Vec<Slot>,
    pub inverses: Vec<Inverse>,
    /// The entity that declares each UNIQUE rule, and the rule's attributes.
    pub unique: Vec<(Ty, &'static [Attr])>,
    /// The entity that declares each WHERE rule, and the rule's code.
    pub rules: Vec<(Ty, &'static str)>,
    /// Some for a defined type, None for an entity.
    pub domain: Option<Domain>,
    /// The type itself, then its supertypes or the types that it is an alias of.
    pub lineage: Vec<Ty>,
    /// A bit for each type in `lineage`, and for each select that takes this type.
    kinds: [u64; Ty::ALL.len().div_ceil(64)],
    /// By name: an attribute's place in `slots`, or `INVERSE` and an inverse's role, which is its place in `inverses`.
    places: [u8; Attr::ALL.len()],
    /// A bit for the role of each inverse that must not be empty.
    pub required_roles: u32,
    /// Likewise for those with an upper bound.
    pub limited_roles: u32,
    /// A bit for each of the first slots that must not be `$`.
    pub strict_slots: usize,
}

const INVERSE: u8 = 64;
const ABSENT: u8 = u8::MAX;

/// Worked out on first use, since a model uses few of them.
static LAYOUTS: [[OnceLock<Option<Box<Layout>>>; Ty::ALL.len()]; Release::ALL.len()] =
    [const { [const { OnceLock::new() }; Ty::ALL.len()] }; Release::ALL.len()];

impl Release {
    /// None if this release has no such entity or type.
    #[inline]
    pub fn layout(self, ty: Ty) -> Option<&'static Layout> {
        LAYOUTS[self as usize][ty as usize].get_or_init(|| Layout::new(self, ty).map(Box::new)).as_deref()
    }
}

impl Layout {
    fn new(release: Release, ty: Ty) -> Option<Self> {
        let mut layout = Self {
            ty,
            is_abstract: false,
            slots: Vec::new(),
            inverses: Vec::new(),
            unique: Vec::new(),
            rules: Vec::new(),
            domain: None,
            lineage: Vec::new(),
            kinds: [0; _],
            places: [ABSENT; _],
            required_roles: 0,
            limited_roles: 0,
            strict_slots: 0,
        };
        if let Some(entity) = release.entity(ty) {
            layout.is_abstract = entity.is_abstract;
            layout.lineage = release.lineage(ty).collect();
            layout.lineage.clone().into_iter().for_each(|ty| layout.add_kind(release, ty));
            layout.inherit(release);
            layout.index_roles();
        } else {
            release.defined_type(ty)?;
            layout.domain = Some(Domain::named(release, ty));
            layout.lineage = successors(Some(ty), |&ty| aliased(release, ty)).collect();
            // A select takes the defined types that it lists, not further aliases of them.
            layout.add_kind(release, ty);
            layout.lineage.clone().into_iter().for_each(|ty| layout.set_kind(ty));
        }
        layout
            .slots
            .iter_mut()
            .for_each(|slot| slot.usual = Usual::of(slot.name, slot.derived, &slot.domain.shape));
        let strict = layout.slots.iter().take(32).map(|slot| usize::from(!slot.optional || slot.derived));
        layout.strict_slots = strict.rev().fold(0, |bits, bit| bits << 1 | bit);
        Some(layout)
    }

    fn set_kind(&mut self, ty: Ty) {
        self.kinds[ty as usize / 64] |= 1 << (ty as usize % 64);
    }

    fn add_kind(&mut self, release: Release, ty: Ty) {
        self.set_kind(ty);
        let memberships = &BackReferences::of(release).select_members;
        let from = &memberships[memberships.partition_point(|&(member, _)| member < ty)..];
        for &(_, select) in from.iter().take_while(|&&(member, _)| member == ty) {
            self.add_kind(release, select);
        }
    }

    fn inherit(&mut self, release: Release) {
        let inverted = &BackReferences::of(release).inverted;
        for entity in self.lineage.iter().rev().filter_map(|&ty| release.entity(ty)) {
            for attribute in entity.attributes {
                let from = &inverted[inverted.partition_point(|&(name, _)| name < attribute.name)..];
                let mut sources = from.iter().take_while(|&&(name, _)| name == attribute.name);
                self.places[attribute.name as usize] = self.slots.len() as u8;
                self.slots.push(Slot {
                    name: attribute.name,
                    optional: attribute.optional,
                    derived: false,
                    has_inverse: sources.any(|(_, source)| self.lineage.contains(source)),
                    usual: Usual::Other,
                    domain: Domain::new(release, attribute.ty),
                });
            }
            self.slots.iter_mut().for_each(|slot| slot.derived |= entity.derives.contains(&slot.name));
            self.inverses.extend(entity.inverses);
            self.unique.extend(entity.unique.iter().map(|&attributes| (entity.name, attributes)));
            self.rules.extend(entity.rules.iter().map(|&code| (entity.name, code)));
        }
    }

    fn index_roles(&mut self) {
        for (role, inverse) in self.inverses.iter().enumerate() {
            self.places[inverse.name as usize] = INVERSE + role as u8;
            self.required_roles |= u32::from(inverse.bounds.fewest > 0) << role;
            self.limited_roles |= u32::from(inverse.bounds.most().is_some()) << role;
        }
    }

    #[inline]
    pub fn role(&self, inverse: Attr) -> Option<usize> {
        let role = self.places[inverse as usize].wrapping_sub(INVERSE);
        (role < INVERSE).then_some(role.into())
    }

    /// The roles that `source` plays for this entity by referring to it through `attribute`, a bit each.
    pub fn roles_of(&self, source: &Layout, attribute: Attr) -> u32 {
        let plays = |inverse: &Inverse| inverse.attribute == attribute && source.is_a(inverse.entity);
        self.inverses.iter().rev().fold(0, |roles, inverse| roles << 1 | u32::from(plays(inverse)))
    }

    /// Whether this is `ty`, a subtype or an alias of it, or a member of the select `ty`.
    #[inline]
    pub fn is_a(&self, ty: Ty) -> bool {
        self.kinds[ty as usize / 64] >> (ty as usize % 64) & 1 == 1
    }

    pub fn is_entity(&self) -> bool {
        self.domain.is_none()
    }

    #[inline]
    pub fn slot_number(&self, name: Attr) -> Option<usize> {
        let number = self.places[name as usize];
        (number < INVERSE).then_some(number.into())
    }
}

fn aliased(release: Release, ty: Ty) -> Option<Ty> {
    match release.defined_type(ty)?.underlying {
        Underlying::Alias(Type { base: Base::Named(aliased), aggregates: [None, _] }) => Some(aliased),
        _ => None,
    }
}

/// What the declarations say only the other way round. Both lists are sorted by their first part.
struct BackReferences {
    /// A type, and a select that lists it.
    select_members: Vec<(Ty, Ty)>,
    /// An attribute and its entity, where an inverse looks back through them.
    inverted: Vec<(Attr, Ty)>,
}

impl BackReferences {
    fn of(release: Release) -> &'static Self {
        static ALL: [OnceLock<BackReferences>; Release::ALL.len()] = [const { OnceLock::new() }; _];
        ALL[release as usize].get_or_init(|| {
            let mut select_members = Vec::new();
            for defined in release.type_declarations() {
                if let Underlying::Select(members) = defined.underlying {
                    select_members.extend(members.iter().map(|&member| (member, defined.name)));
                }
            }
            let inverses = release.entity_declarations().flat_map(|entity| entity.inverses);
            let mut inverted: Vec<_> = inverses.map(|inverse| (inverse.attribute, inverse.entity)).collect();
            select_members.sort_unstable_by_key(|&(member, _)| member);
            inverted.sort_unstable_by_key(|&(attribute, _)| attribute);
            Self { select_members, inverted }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn attributes_lie_where_each_release_puts_them() {
        let slot = |release: Release| {
            release.layout(Ty::IfcStructuralPlanarAction)?.slot_number(Attr::ProjectedOrTrue)
        };
        assert_eq!((slot(Release::Ifc2x3), slot(Release::Ifc4)), (Some(11), Some(10)));
        assert!(Release::Ifc2x3.layout(Ty::IfcStructuralLoadCase).is_none());
    }

    #[test]
    fn is_a_sees_supertypes_aliases_and_nested_selects() {
        let is_a = |ty, kind| Release::Ifc4.layout(ty).unwrap().is_a(kind);
        assert!(is_a(Ty::IfcStructuralLoadCase, Ty::IfcRoot));
        assert!(is_a(Ty::IfcStructuralLoadCase, Ty::IfcDefinitionSelect));
        assert!(is_a(Ty::IfcPositiveLengthMeasure, Ty::IfcLengthMeasure));
        assert!(is_a(Ty::IfcLabel, Ty::IfcValue));
        assert!(!is_a(Ty::IfcStructuralLoadGroup, Ty::IfcStructuralLoadCase));
    }

    #[test]
    fn every_entity_has_distinct_slots_and_inverses_that_lead_somewhere() {
        for release in Release::ALL {
            for layout in release.entities().map(|ty| release.layout(ty).unwrap()) {
                for (number, slot) in layout.slots.iter().enumerate() {
                    assert_eq!(layout.slot_number(slot.name), Some(number), "{}", layout.ty);
                }
                assert!(
                    layout.inverses.len() <= 32
                        && layout.inverses.iter().all(|inverse| inverse.bounds.fewest <= 1)
                );
                for (role, inverse) in layout.inverses.iter().enumerate() {
                    assert_eq!(layout.role(inverse.name), Some(role), "{}", layout.ty);
                    let source = release.layout(inverse.entity).unwrap();
                    assert!(source.slots[source.slot_number(inverse.attribute).unwrap()].has_inverse);
                }
            }
        }
    }
}
