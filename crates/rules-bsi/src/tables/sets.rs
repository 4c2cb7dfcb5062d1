//! The standard property and quantity sets.

use std::sync::{LazyLock, OnceLock};

use foldhash::HashMap;
use loadcheck_diagnostics::nearest;
use loadcheck_schema::{Release, Ty};

pub struct Table {
    sets: HashMap<&'static [u8], Row>,
}

struct Row {
    name: &'static str,
    letters: Letters,
    fields: &'static str,
    set: OnceLock<Set>,
}

pub struct Set {
    pub name: &'static str,
    pub is_for_occurrences: bool,
    pub owners: Vec<Owner>,
    pub members: Vec<Member>,
}

/// Something that a set applies to.
pub struct Owner {
    /// As the table has it, as in `IfcSlab/ROOF`.
    pub text: &'static str,
    pub entity: Option<Ty>,
    /// The type objects named after `entity`.
    pub types: [Option<Ty>; 2],
    /// The predefined type, in capitals.
    pub kind: Option<&'static str>,
}

pub struct Member {
    pub name: &'static str,
    pub entity: Option<Ty>,
    /// For a single value.
    pub value_type: Option<Ty>,
    /// For an enumerated value. Empty if any is allowed.
    pub values: Vec<&'static str>,
}

macro_rules! table {
    ($file:literal) => {{
        static TABLE: LazyLock<Table> =
            LazyLock::new(|| Table::new(include_str!(concat!("../../tables/", $file))));
        Some(&*TABLE)
    }};
}

pub fn properties(release: Release) -> Option<&'static Table> {
    match release {
        Release::Ifc2x3 => table!("ifc2x3-properties.txt"),
        Release::Ifc4x3 => table!("ifc4x3-properties.txt"),
        _ => table!("ifc4-properties.txt"),
    }
}

pub fn quantities(release: Release) -> Option<&'static Table> {
    match release {
        Release::Ifc2x3 => None,
        Release::Ifc4x3 => table!("ifc4x3-quantities.txt"),
        _ => table!("ifc4-quantities.txt"),
    }
}

impl Table {
    fn new(text: &'static str) -> Self {
        let row = |(name, fields): (&'static str, _)| {
            (name.as_bytes(), Row { name, letters: Letters::of(name), fields, set: OnceLock::new() })
        };
        Self { sets: super::rows(text).filter_map(|line| line.split_once('\t')).map(row).collect() }
    }

    pub fn get(&self, name: &[u8]) -> Option<&Set> {
        self.sets.get(name).map(|row| row.set.get_or_init(|| Set::new(row.name, row.fields)))
    }

    /// The set that `name` is most likely a slip for. The prefix that all share does not count as likeness.
    pub fn nearest(&self, name: &str) -> Option<&'static str> {
        let (prefix, rest) = name.split_at(name.find('_')? + 1);
        let letters = Letters::of(name);
        let close = self.sets.values().filter(|row| row.letters.may_be_near(&letters));
        let meant = nearest(rest, close.filter_map(|row| row.name.strip_prefix(prefix)))?;
        Some(self.sets[format!("{prefix}{meant}").as_bytes()].name)
    }
}

/// How often each letter occurs, which rules out most names far quicker than their edit distance does.
struct Letters([u8; 32]);

impl Letters {
    fn of(name: &str) -> Self {
        let mut counts = [0_u8; 32];
        for place in name.bytes().map(|byte| usize::from(byte % 32)) {
            counts[place] = counts[place].saturating_add(1);
        }
        Self(counts)
    }

    /// One edit changes two counts at most, and a name more than six edits away is never suggested.
    fn may_be_near(&self, other: &Self) -> bool {
        self.0.iter().zip(other.0).map(|(own, other)| u32::from(own.abs_diff(other))).sum::<u32>() <= 12
    }
}

fn ty(name: &str) -> Option<Ty> {
    Ty::from_capitals(name.to_ascii_uppercase().as_bytes())
}

impl Set {
    fn new(name: &'static str, fields: &'static str) -> Self {
        let mut fields = fields.split('\t');
        let is_for_occurrences = fields.next() == Some("O");
        let owners = fields.next().unwrap_or_default().split_terminator('|').map(Owner::new).collect();
        Self { name, is_for_occurrences, owners, members: fields.map(Member::new).collect() }
    }

    pub fn member(&self, name: &[u8]) -> Option<&Member> {
        self.members.iter().find(|member| member.name.as_bytes() == name)
    }
}

impl Owner {
    fn new(text: &'static str) -> Self {
        let (entity, kind) = text.split_once('/').map_or((text, None), |(entity, kind)| (entity, Some(kind)));
        Self {
            text,
            entity: ty(entity),
            types: ["Type", "Style"].map(|end| ty(&format!("{entity}{end}"))),
            kind,
        }
    }
}

impl Member {
    fn new(field: &'static str) -> Self {
        let mut parts = field.splitn(3, ':');
        let [name, short, detail] = [(); 3].map(|()| parts.next().unwrap_or_default());
        let short = if short.is_empty() { "Single" } else { short };
        let entity = ty(&format!("IfcProperty{short}Value")).or_else(|| ty(&format!("Ifc{short}")));
        let values = if short == "Enumerated" { detail.split_terminator('|').collect() } else { Vec::new() };
        Self { name, entity, value_type: ty(detail), values }
    }
}

#[test]
fn every_set_is_read_with_the_entities_of_its_members() {
    let releases = [Release::Ifc2x3, Release::Ifc4, Release::Ifc4x3];
    let tables =
        || releases.into_iter().flat_map(|release| [properties(release), quantities(release)]).flatten();
    assert_eq!(tables().map(|table| table.sets.len()).collect::<Vec<_>>(), [318, 420, 93, 645, 115]);
    for table in tables() {
        for (name, row) in &table.sets {
            let unknown = table.get(name).unwrap().members.iter().filter(|member| member.entity.is_none());
            assert_eq!(unknown.count(), row.fields.matches(":?").count(), "{}", row.name);
        }
    }
}
