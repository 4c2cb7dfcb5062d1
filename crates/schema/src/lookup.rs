//! The declarations that each release has.

use crate::declaration::TypeDeclaration;
use crate::generated::entities::GLOBAL_RULES;
use crate::generated::types::TYPES;
use crate::{Release, Ty};

impl Release {
    pub fn entities(self) -> impl Iterator<Item = Ty> {
        self.entity_declarations().map(|entity| entity.name)
    }

    /// The subtypes of `ty`, at any depth, that can have instances.
    pub fn concrete_subtypes(self, ty: Ty) -> Vec<Ty> {
        let mut family = vec![ty];
        let mut concrete = Vec::new();
        while let Some(parent) = family.pop() {
            for child in self.entity_declarations().filter(|entity| entity.supertype == Some(parent)) {
                family.push(child.name);
                concrete.extend((!child.is_abstract).then_some(child.name));
            }
        }
        concrete.sort_unstable();
        concrete
    }

    /// An entity, and then its supertypes.
    pub fn lineage(self, ty: Ty) -> impl Iterator<Item = Ty> {
        std::iter::successors(Some(ty), move |&ty| self.entity(ty)?.supertype)
    }

    pub fn has_entity(self, ty: Ty) -> bool {
        self.entity(ty).is_some()
    }

    /// Whether a select with these members may take a value that carries a type's keyword.
    pub fn has_defined_type_among(self, members: &[Ty]) -> bool {
        !members.iter().all(|&ty| self.has_entity(ty))
    }

    /// Each WHERE rule of an entity or a defined type: who declares it, and its code.
    pub fn rules(self) -> impl Iterator<Item = (Ty, &'static str)> {
        let of_entities = self.entity_declarations().map(|entity| (entity.name, entity.rules));
        let of_types = self.type_declarations().map(|defined| (defined.name, defined.rules));
        of_entities.chain(of_types).flat_map(|(ty, codes)| codes.iter().map(move |&code| (ty, code)))
    }

    pub fn global_rules(self) -> impl Iterator<Item = &'static str> {
        GLOBAL_RULES.iter().filter(move |rule| rule.releases.contains(self)).map(|rule| rule.code)
    }

    pub(crate) fn type_declarations(self) -> impl Iterator<Item = &'static TypeDeclaration> {
        TYPES.iter().filter(move |defined| defined.releases.contains(self))
    }

    pub(crate) fn defined_type(self, ty: Ty) -> Option<&'static TypeDeclaration> {
        let from = &TYPES[TYPES.partition_point(|defined| defined.name < ty)..];
        from.iter().take_while(|defined| defined.name == ty).find(|defined| defined.releases.contains(self))
    }
}

#[test]
fn each_release_has_its_published_number_of_entities() {
    assert_eq!(Release::ALL.map(|release| release.entities().count()), [653, 776, 801, 816, 876]);
}
