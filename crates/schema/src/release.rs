//! The releases of IFC, and the declarations that each one has.

use std::fmt;
use std::sync::OnceLock;

use crate::declaration::{EntityDeclaration, TypeDeclaration};
use crate::generated::entities::{ENTITIES, GLOBAL_RULES};
use crate::generated::types::TYPES;
use crate::{Layout, Ty};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Release {
    Ifc2x3,
    Ifc4,
    Ifc4x1,
    Ifc4x2,
    Ifc4x3,
}

/// Worked out on first use, since a model uses few of them.
static LAYOUTS: [[OnceLock<Option<Box<Layout>>>; Ty::ALL.len()]; Release::ALL.len()] =
    [const { [const { OnceLock::new() }; Ty::ALL.len()] }; Release::ALL.len()];

impl Release {
    pub const ALL: [Self; 5] = [Self::Ifc2x3, Self::Ifc4, Self::Ifc4x1, Self::Ifc4x2, Self::Ifc4x3];

    /// As FILE_SCHEMA names it.
    pub fn name(self) -> &'static str {
        ["IFC2X3", "IFC4", "IFC4X1", "IFC4X2", "IFC4X3_ADD2"][self as usize]
    }

    /// Takes any letter case, and the drafts of IFC4X3 for their final release.
    pub fn from_name(name: &str) -> Option<Self> {
        let name = name.to_ascii_uppercase();
        let is_draft = name.strip_prefix("IFC4X3").is_some_and(|rest| {
            matches!(rest, "" | "_TC1" | "_ADD1") || rest.starts_with("_RC") || rest.starts_with("_DEV")
        });
        Self::ALL.into_iter().find(|release| release.name() == name).or(is_draft.then_some(Self::Ifc4x3))
    }

    /// None if this release has no such entity or type.
    #[inline]
    pub fn layout(self, ty: Ty) -> Option<&'static Layout> {
        LAYOUTS[self as usize][ty as usize].get_or_init(|| Layout::new(self, ty).map(Box::new)).as_deref()
    }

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

    pub(crate) fn entity_declarations(self) -> impl Iterator<Item = &'static EntityDeclaration> {
        ENTITIES.iter().filter(move |entity| entity.releases.contains(self))
    }

    pub(crate) fn type_declarations(self) -> impl Iterator<Item = &'static TypeDeclaration> {
        TYPES.iter().filter(move |defined| defined.releases.contains(self))
    }

    pub(crate) fn entity(self, ty: Ty) -> Option<&'static EntityDeclaration> {
        let from = &ENTITIES[ENTITIES.partition_point(|entity| entity.name < ty)..];
        from.iter().take_while(|entity| entity.name == ty).find(|entity| entity.releases.contains(self))
    }

    pub(crate) fn defined_type(self, ty: Ty) -> Option<&'static TypeDeclaration> {
        let from = &TYPES[TYPES.partition_point(|defined| defined.name < ty)..];
        from.iter().take_while(|defined| defined.name == ty).find(|defined| defined.releases.contains(self))
    }
}

impl fmt::Display for Release {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// A set of releases.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Releases(pub(crate) u8);

impl Releases {
    pub const ALL: Self = Self(0b11111);
    pub const SINCE_IFC4: Self = Self(0b11110);

    pub fn contains(self, release: Release) -> bool {
        self.0 >> release as u8 & 1 == 1
    }

    pub fn insert(&mut self, release: Release) {
        self.0 |= 1 << release as u8;
    }

    pub fn iter(self) -> impl Iterator<Item = Release> {
        Release::ALL.into_iter().filter(move |&release| self.contains(release))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn drafts_of_ifc4x3_count_as_its_release() {
        for name in
            ["IFC4X3", "ifc4x3_rc1", "IFC4X3_TC1", "IFC4X3_ADD1", "IFC4X3_DEV_923b0514", "Ifc4x3_Add2"]
        {
            assert_eq!(Release::from_name(name), Some(Release::Ifc4x3), "{name}");
        }
        for name in ["IFC2X2_FINAL", "IFC4X4", "IFC4X30", ""] {
            assert_eq!(Release::from_name(name), None, "{name}");
        }
    }

    #[test]
    fn each_release_has_its_published_number_of_entities() {
        assert_eq!(Release::ALL.map(|release| release.entities().count()), [653, 776, 801, 816, 876]);
    }
}
