//! Pairs the findings of a model with the entries that accept them. Each entry is used once.

use std::borrow::Cow;
use std::cell::LazyCell;
use std::collections::{BTreeMap, HashMap, HashSet};

use loadcheck_check::Identifier;
use loadcheck_diagnostics::{Finding, Identity};
use loadcheck_model::{Entity, Model, is_valid_global_id};
use loadcheck_schema::Ty;

use super::file::Entry;
use crate::policy::is_negotiable;

pub struct Matching<'e> {
    /// For each finding.
    pub accepted: Vec<bool>,
    /// The entries, each with how many of its findings were not met.
    pub left: Vec<(&'e Entry, usize)>,
}

pub fn pair_up<'e>(model: Option<&Model>, findings: &[Finding], known: &'e [Entry]) -> Matching<'e> {
    let mut counts: BTreeMap<_, (&Entry, usize)> = BTreeMap::new();
    for entry in known {
        // A merge may leave a line twice, which must not accept twice as much.
        let count = &mut counts.entry((&entry.code, entry.identity, entry.content)).or_insert((entry, 0)).1;
        *count = entry.count.max(*count);
    }
    let mut left: Vec<_> = counts.into_values().collect();
    let accepted = match known.iter().any(|entry| entry.content.is_some()) {
        true => by_parts(model, findings, &mut left),
        false => as_version_1(model, findings, &mut left),
    };
    Matching { accepted, left }
}

/// The entries that are left, by one of their two identities.
struct Stock<'s, 'e> {
    left: &'s mut [(&'e Entry, usize)],
    places: HashMap<(&'e str, Identity), Vec<usize>>,
}

impl<'s, 'e> Stock<'s, 'e> {
    fn new(left: &'s mut [(&'e Entry, usize)], key: impl Fn(&Entry) -> Option<Identity>) -> Self {
        let mut places: HashMap<_, Vec<_>> = HashMap::new();
        for (place, (entry, _)) in left.iter().enumerate().filter(|(_, (_, count))| *count > 0) {
            if let Some(identity) = key(entry) {
                places.entry((entry.code.as_str(), identity)).or_default().push(place);
            }
        }
        Self { left, places }
    }

    fn take(&mut self, code: &'e str, identity: Identity) -> bool {
        let Some(places) = self.places.get_mut(&(code, identity)) else { return false };
        let Some(&place) = places.last() else { return false };
        self.left[place].1 -= 1;
        places.pop_if(|_| self.left[place].1 == 0);
        true
    }
}

fn as_version_1(model: Option<&Model>, findings: &[Finding], left: &mut [(&Entry, usize)]) -> Vec<bool> {
    let (mut identifier, mut stock) =
        (Identifier::by_global_id(model), Stock::new(left, |entry| Some(entry.identity)));
    let mut accepted: Vec<_> =
        findings.iter().map(|it| is_negotiable(it) && stock.take(it.code, identifier.finding(it))).collect();
    for (finding, accepted) in findings.iter().zip(&mut accepted).filter(|(_, accepted)| !**accepted) {
        // This version may have recorded a fault on the members of a group rather than on the group.
        let mut concerns = finding.details.iter().flat_map(|details| &details.concerns).peekable();
        let is_known = |&id: &u64| {
            model
                .and_then(|model| model.by_id(id))
                .is_some_and(|it| stock.take(finding.code, identifier.of_entity(it)))
        };
        *accepted = concerns.peek().is_some() && concerns.all(is_known);
    }
    accepted
}

fn by_parts(model: Option<&Model>, findings: &[Finding], left: &mut [(&Entry, usize)]) -> Vec<bool> {
    let parts = |finding: &Finding| 1 + finding.details.as_ref().map_or(0, |details| details.concerns.len());
    let mut met: Vec<Vec<bool>> = findings.iter().map(|finding| vec![false; parts(finding)]).collect();
    let mut meet = |mut identifier: Identifier, mut stock: Stock| {
        for (finding, met) in findings.iter().zip(&mut met) {
            if is_negotiable(finding) && met.contains(&false) && !stock.places.is_empty() {
                let identities = identifier.parts(finding);
                // The finding as a whole comes last, since it is the known one only if it shares an entity with that.
                for place in (0..met.len()).rev() {
                    let may_be_known = place > 0 || met.len() == 1 || met[1..].contains(&true);
                    met[place] = met[place] || may_be_known && stock.take(finding.code, identities[place]);
                }
            }
        }
    };
    meet(Identifier::by_global_id(model), Stock::new(left, |entry| Some(entry.identity)));
    // An entity that is still there has been mended, and its entry must not accept a fault on its twin.
    let present = LazyCell::new(|| global_ids(model));
    let is_renamed = |entry: &Entry| {
        let mut named =
            entry.subject.split(['+', '/']).filter(|name| is_valid_global_id(name.as_bytes())).peekable();
        named.peek().is_none() || named.any(|global_id| !present.contains(global_id))
    };
    meet(
        Identifier::by_content(model),
        Stock::new(left, |entry| entry.content.filter(|_| is_renamed(entry))),
    );
    met.iter().map(|met| met[usize::from(met.len() > 1)..].iter().all(|&met| met)).collect()
}

fn global_ids<'m>(model: Option<&'m Model<'m>>) -> HashSet<Cow<'m, str>> {
    model.into_iter().flat_map(|model| model.instances(Ty::IfcRoot)).filter_map(Entity::global_id).collect()
}
