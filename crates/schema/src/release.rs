//! The releases of IFC.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Release {
    Ifc2x3,
    Ifc4,
    Ifc4x1,
    Ifc4x2,
    Ifc4x3,
}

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
}
