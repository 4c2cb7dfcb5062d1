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

    /// Takes any letter case, and a release's drafts and other spellings, such as `IFC4RC4` and `IFC 4.3`.
    pub fn from_name(name: &str) -> Option<Self> {
        const SEPARATORS: [char; 3] = ['_', '-', ' '];
        const STAGES: [&str; 8] = ["RC", "TC", "ADD", "DEV", "FINAL", "ALPHA", "BETA", "DRAFT"];
        // IFC4 was drafted as IFC2X4.
        const VERSIONS: [(&str, Release); 7] = [
            ("2X3", Release::Ifc2x3),
            ("2X4", Release::Ifc4),
            ("4", Release::Ifc4),
            ("4X0", Release::Ifc4),
            ("4X1", Release::Ifc4x1),
            ("4X2", Release::Ifc4x2),
            ("4X3", Release::Ifc4x3),
        ];
        let name = name.to_ascii_uppercase().replace('.', "X");
        let name = name.strip_prefix("IFC")?.trim_start_matches(SEPARATORS);
        VERSIONS.into_iter().find_map(|(version, release)| {
            let stage = name.strip_prefix(version)?.trim_start_matches(SEPARATORS);
            (stage.is_empty() || STAGES.iter().any(|known| stage.starts_with(known))).then_some(release)
        })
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

    /// From `first` to `last`, both included.
    pub const fn between(first: Release, last: Release) -> Self {
        Self((2 << last as u8) - (1 << first as u8))
    }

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
    fn drafts_and_other_spellings_count_as_their_release() {
        for name in
            ["IFC4X3", "ifc4x3_rc1", "IFC4X3_TC1", "IFC4X3_ADD1", "IFC4X3_DEV_923b0514", "Ifc4x3_Add2"]
        {
            assert_eq!(Release::from_name(name), Some(Release::Ifc4x3), "{name}");
        }
        for (name, release) in [
            ("IFC4RC4", Release::Ifc4),
            ("IFC2X4_RC3", Release::Ifc4),
            ("IFC4_ADD2_TC1", Release::Ifc4),
            ("IFC4X3RC1", Release::Ifc4x3),
            ("IFC 4.3", Release::Ifc4x3),
            ("IFC4x1_RC3", Release::Ifc4x1),
            ("IFC2X3_FINAL", Release::Ifc2x3),
            ("Ifc2x3-TC1", Release::Ifc2x3),
        ] {
            assert_eq!(Release::from_name(name), Some(release), "{name}");
        }
        for name in ["IFC2X2_FINAL", "IFC5_ALPHA", "IFC43", "IFC4_4", "IFC4X4", "IFC4X30", ""] {
            assert_eq!(Release::from_name(name), None, "{name}");
        }
    }
}
