//! Enumerations of names, with lookup tables that the compiler builds, so that start-up builds none.

/// `COUNT` names, as one text without pointers for the loader to fix up.
pub(crate) struct NameTable<const COUNT: usize, const BYTES: usize> {
    text: &'static str,
    capitals: [u8; BYTES],
    /// The start and the length of each name.
    places: [(u16, u8); COUNT],
    /// Open addressing over `places`, with `EMPTY` in unused slots.
    slots: [u16; SLOTS],
}

const SLOTS: usize = 1 << 13;
const EMPTY: u16 = u16::MAX;

/// Many names share a beginning or an ending, so both go in.
#[inline]
const fn hash(word: &[u8]) -> usize {
    let mixed = match (word.first_chunk::<8>(), word.last_chunk::<8>()) {
        (Some(head), Some(tail)) => u64::from_le_bytes(*head) ^ u64::from_le_bytes(*tail).rotate_left(29),
        _ => {
            let (mut mixed, mut at) = (0, 0);
            while at < word.len() {
                mixed = mixed << 8 | word[at] as u64;
                at += 1;
            }
            mixed
        }
    };
    ((mixed ^ mixed >> 31).wrapping_add(word.len() as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 51) as usize
}

/// Most names have 4 to 32 letters. Two overlapping comparisons of a fixed size then spare a call.
#[inline(always)]
pub fn are_equal(a: &[u8], b: &[u8]) -> bool {
    match a.len() {
        length if length != b.len() => false,
        16..=32 => a.first_chunk::<16>() == b.first_chunk() && a.last_chunk::<16>() == b.last_chunk(),
        8..16 => a.first_chunk::<8>() == b.first_chunk() && a.last_chunk::<8>() == b.last_chunk(),
        4..8 => a.first_chunk::<4>() == b.first_chunk() && a.last_chunk::<4>() == b.last_chunk(),
        1 => a[0] == b[0],
        _ => a == b,
    }
}

impl<const COUNT: usize, const BYTES: usize> NameTable<COUNT, BYTES> {
    /// `text` has a space after each name.
    pub const fn new(text: &'static str) -> Self {
        assert!(BYTES <= u16::MAX as usize && COUNT < SLOTS / 2);
        let mut table = Self { text, capitals: [0; BYTES], places: [(0, 0); COUNT], slots: [EMPTY; SLOTS] };
        let (mut at, mut start, mut number) = (0, 0, 0);
        while at < BYTES {
            table.capitals[at] = text.as_bytes()[at].to_ascii_uppercase();
            if table.capitals[at] == b' ' {
                table.places[number] = (start as u16, (at - start) as u8);
                let mut slot = hash(table.capitals.split_at(at).0.split_at(start).1);
                while table.slots[slot] != EMPTY {
                    slot = (slot + 1) % SLOTS;
                }
                table.slots[slot] = number as u16;
                (start, number) = (at + 1, number + 1);
            }
            at += 1;
        }
        table
    }

    #[inline]
    fn place(&self, number: usize) -> std::ops::Range<usize> {
        let (start, length) = self.places[number];
        usize::from(start)..usize::from(start) + usize::from(length)
    }

    #[inline]
    pub fn name(&self, number: usize) -> &'static str {
        &self.text[self.place(number)]
    }

    #[inline(always)]
    pub fn matches(&self, number: usize, word: &[u8]) -> bool {
        usize::from(self.places[number].1) == word.len() && self.has_letters(number, word)
    }

    #[inline(never)]
    fn has_letters(&self, number: usize, word: &[u8]) -> bool {
        let name = &self.text.as_bytes()[self.place(number)];
        are_equal(name, word) || name.eq_ignore_ascii_case(word)
    }

    #[inline(always)]
    pub fn find(&self, capitals: &[u8]) -> Option<usize> {
        let mut slot = hash(capitals);
        while self.slots[slot] != EMPTY {
            let number = usize::from(self.slots[slot]);
            if are_equal(&self.capitals[self.place(number)], capitals) {
                return Some(number);
            }
            slot = (slot + 1) % SLOTS;
        }
        None
    }
}

macro_rules! names {
    ($(#[$doc:meta])* $name:ident: $($member:ident)*) => {
        $(#[$doc])*
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[repr(u16)]
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        pub enum $name { $($member),* }

        impl $name {
            /// In the order of their numbers, which is that of their names.
            pub const ALL: &[Self] = &[$(Self::$member),*];

            #[inline]
            fn table() -> &'static crate::names::NameTable<{ Self::ALL.len() }, { Self::JOINED_NAMES.len() }> {
                static TABLE: crate::names::NameTable<{ $name::ALL.len() }, { $name::JOINED_NAMES.len() }> =
                    crate::names::NameTable::new($name::JOINED_NAMES);
                &TABLE
            }

            const JOINED_NAMES: &str = concat!($(stringify!($member), " "),*);

            /// As the schema spells it.
            #[inline]
            pub fn name(self) -> &'static str {
                Self::table().name(self as usize)
            }

            /// Whether this is its name, in any letter case.
            #[inline]
            pub fn is_named(self, word: &str) -> bool {
                Self::table().matches(self as usize, word.as_bytes())
            }

            /// Looks a name up as a file spells it.
            #[inline]
            pub fn from_capitals(word: &[u8]) -> Option<Self> {
                Self::table().find(word).map(|number| Self::ALL[number])
            }

            #[inline]
            pub fn from_number(number: u16) -> Option<Self> {
                Self::ALL.get(usize::from(number)).copied()
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str(self.name())
            }
        }

        impl std::fmt::Debug for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str(self.name())
            }
        }
    };
}

pub(crate) use names;

#[cfg(test)]
mod tests {
    use crate::{Item, Ty};

    #[test]
    fn every_name_is_found_by_its_capitals_alone() {
        for &ty in Ty::ALL {
            assert_eq!(Ty::from_capitals(ty.name().to_uppercase().as_bytes()), Some(ty));
            assert_eq!(Ty::from_capitals(ty.name().as_bytes()), None);
            for place in 0..ty.name().len() {
                let mut misspelt = ty.name().to_uppercase().into_bytes();
                misspelt[place] = b'x';
                assert_eq!(Ty::from_capitals(&misspelt), None);
            }
        }
        for &item in Item::ALL {
            assert_eq!(Item::from_capitals(item.name().as_bytes()), Some(item));
        }
    }
}
