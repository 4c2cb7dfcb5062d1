//! What a finding is about, in terms that outlast a new export of the model.
//!
//! Users commit these hashes in their baselines, so the bytes that are hashed must never change.

use std::fmt;
use std::str::FromStr;

use foldhash::HashMap;
use loadcheck_loads::LoadGraph;
use loadcheck_model::{Entity, Model, Value};
use loadcheck_schema::Ty;
use xxhash_rust::xxh3::xxh3_64;

use crate::Finding;

/// How many references are followed from an entity without a GlobalId. It also ends every cycle.
const DEPTH: u8 = 3;

/// The codes with a finding for each wrong member. It points at the reference, whose target tells it apart.
const PER_MEMBER: [&str; 4] = [
    "IfcStructuralLoadGroup.IP1",
    "IfcStructuralLoadGroup.IP3",
    "IfcStructuralLoadGroup.IP4",
    "load/not-top-level",
];

/// Together with the code, it tells a finding from the others in its model. No id, line or wording enters it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Identity(u64);

impl fmt::Display for Identity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:016x}", self.0)
    }
}

impl FromStr for Identity {
    type Err = std::num::ParseIntError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        u64::from_str_radix(text, 16).map(Self)
    }
}

/// The identity of each finding. The time is linear in the size of the entities concerned.
pub fn identify(model: Option<&Model>, findings: &[Finding]) -> Vec<Identity> {
    let mut hasher = Hasher { model, graph: None, known: HashMap::default() };
    findings.iter().map(|finding| hasher.finding(finding)).collect()
}

struct Hasher<'m> {
    model: Option<&'m Model<'m>>,
    graph: Option<LoadGraph<'m>>,
    known: HashMap<(Entity<'m>, u8), u64>,
}

impl<'m> Hasher<'m> {
    fn finding(&mut self, finding: &Finding) -> Identity {
        let model = self.model;
        let by_id = |id| model?.by_id(id);
        let subject = finding.subject.as_ref();
        let entity = subject.and_then(|subject| by_id(subject.id));
        let hash = match entity {
            Some(group) if finding.code == "load/cycle" => self.cycle(group),
            // Which holder of a value is the later one depends on the order of the records.
            Some(holder) if finding.code == "schema/unique" => {
                let repeated =
                    holder.attributes().find(|value| Some(value.attribute().name()) == finding.attribute);
                repeated.map_or(0, |value| self.value(value, DEPTH))
            }
            Some(entity) => self.entity(entity, DEPTH),
            // A broken or unknown record has only its keyword, and the header has nothing.
            None => {
                let keyword = subject.and_then(|subject| subject.entity_type.as_deref()).unwrap_or_default();
                text(b'k', &keyword.to_ascii_uppercase())
            }
        };
        let mut hash = pair(hash, text(b'a', finding.attribute.unwrap_or_default()));
        let place = finding.primary.as_ref().filter(|_| PER_MEMBER.contains(&finding.code));
        if let Some(member) = place.and_then(|label| by_id(label.referenced_id(model?.text())?)) {
            hash = pair(hash, self.entity(member, DEPTH));
        }
        Identity(hash)
    }

    /// A cycle is reported on its lowest id, which a new export may give to any of its groups.
    fn cycle(&mut self, group: Entity<'m>) -> u64 {
        let graph = self.graph.get_or_insert_with(|| LoadGraph::new(group.model()));
        let level = graph.number(group).map_or(&[][..], |number| &graph.levels[graph.groups[number].level]);
        let groups: Vec<_> = level.iter().map(|&number| graph.groups[number].entity).collect();
        groups.into_iter().map(|group| self.entity(group, DEPTH)).min().unwrap_or_default()
    }

    fn entity(&mut self, entity: Entity<'m>, depth: u8) -> u64 {
        if let Some(&hash) = self.known.get(&(entity, depth)) {
            return hash;
        }
        let kind = text(b't', entity.ty().name());
        let hash = match entity.global_id() {
            Some(global_id) => text(b'g', &global_id),
            // An owner history holds the time of the export.
            None if entity.is_a(Ty::IfcOwnerHistory) => kind,
            None => entity.attributes().fold(kind, |hash, value| pair(hash, self.value(value, depth))),
        };
        self.known.insert((entity, depth), hash);
        hash
    }

    /// Recurses no deeper than the parser lets brackets nest.
    fn value(&mut self, value: Value<'m>, depth: u8) -> u64 {
        if let Some(target) = value.entity() {
            depth.checked_sub(1).map_or(0, |depth| self.entity(target, depth))
        } else if let Some(number) = value.number() {
            // Adding zero turns -0 into 0.
            pair(1, (number + 0.0).to_bits())
        } else if let Some(string) = value.string() {
            text(b's', &string)
        } else if let Some(item) = value.item() {
            text(b'e', item.name())
        } else if value.size().is_some() {
            // Exporters write a set in any order, so references are summed and only the rest is chained.
            let (mut chain, mut sum) = (2, 0_u64);
            for item in value.items() {
                let hash = self.value(item, depth);
                if item.entity().is_some() { sum = sum.wrapping_add(hash) } else { chain = pair(chain, hash) }
            }
            pair(chain, sum)
        } else if value.is_unset() {
            3
        } else {
            // A malformed value may be a dangling id, which must not count.
            4
        }
    }
}

fn text(tag: u8, text: &str) -> u64 {
    pair(tag.into(), xxh3_64(text.as_bytes()))
}

fn pair(first: u64, second: u64) -> u64 {
    xxh3_64((u128::from(first) << 64 | u128::from(second)).to_le_bytes().as_slice())
}

#[cfg(test)]
mod tests {
    use loadcheck_schema::Release;
    use loadcheck_spf::Source;

    use super::*;
    use crate::testing::file_of;
    use crate::{Options, check};

    /// Of the first finding with this code.
    fn identity(code: &str, records: &str) -> String {
        let source = Source::decode(file_of(Release::Ifc4, records));
        let checked = check(&source, &Options::default());
        let index = checked.findings.iter().position(|finding| finding.code == code).unwrap();
        identify(checked.model.as_ref(), &checked.findings)[index].to_string()
    }

    #[test]
    fn the_hashes_never_change() {
        let rooted = "#1=IFCBEAM('0000000000000000000001',$,'B',$,$,$,$,$,*);";
        let content = "#1=IFCPOLYLINE((#2));#2=IFCCARTESIANPOINT((1.5,2.));";
        assert_eq!(identity("schema/attribute-derived", rooted), "df9e44279cda698b");
        assert_eq!(identity("schema/aggregate-size", content), "0222a0972a4747b2");
    }

    #[test]
    fn content_counts_and_its_spelling_does_not() {
        let of = |records| identity("schema/dangling-reference", records);
        let original = of("#1=IFCAXIS2PLACEMENT2D(#2,#9);#2=IFCCARTESIANPOINT((0.,1500.));");
        assert_eq!(original, of("#7=IFCCARTESIANPOINT((-0.0,1.5E3));\n#8=IFCAXIS2PLACEMENT2D( #7, #1);"));
        assert_ne!(original, of("#1=IFCAXIS2PLACEMENT2D(#2,#9);#2=IFCCARTESIANPOINT((1500.,0.));"));
    }

    #[test]
    fn a_repeated_value_is_the_same_whichever_holder_comes_first() {
        let application = |id, name| format!("#{id}=IFCAPPLICATION($,'{id}','Solver','{name}');");
        let of =
            |ids: [u8; 2], name| identity("schema/unique", &ids.map(|id| application(id, name)).concat());
        assert_eq!(of([1, 2], "A"), of([2, 1], "A"));
        assert_ne!(of([1, 2], "A"), of([1, 2], "B"));
    }

    #[test]
    fn a_long_ring_is_followed_only_a_short_way() {
        let ring = |length| {
            let link = |id| format!("#{id}=IFCLOCALPLACEMENT(#{},$);", id % length + 1);
            identity("schema/attribute-missing", &(1..=length).map(link).collect::<String>())
        };
        assert_eq!(ring(20_000), ring(1));
    }
}
