//! The instances of a document: their numbers, and what their inverse attributes say about others.

use std::hash::BuildHasher;
use std::ops::Range;

use foldhash::fast::FixedState;
use foldhash::{HashMap, HashSet};
use loadcheck_schema::{Attr, Layout, Release};
use loadcheck_spf::map_in_parallel;

use crate::roles::{self, Class, Member, Role};
use crate::tree::{Id, Tree};

/// The number of elements that one thread takes at a time.
const RUN: usize = 16384;

/// The value that an attribute gets because its owner is written inside an inverse attribute.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Implied {
    pub owner: Id,
    pub attribute: Attr,
    /// The instance that has the inverse attribute.
    pub value: Id,
}

pub(crate) struct Instances<'x> {
    pub tree: &'x Tree<'x>,
    pub release: Release,
    roles: Vec<Role>,
    members: Vec<Option<Member>>,
    /// For a reference, its target; for any other element, and where the target is missing, itself.
    targets: Vec<Id>,
    /// The number after `#` of each instance and of each reference that dangles.
    numbers: Vec<u32>,
    /// Sorted.
    implied: Vec<Implied>,
    /// Those that are named in something unknown, which may have been an inverse attribute.
    orphans: HashSet<Id>,
}

impl<'x> Instances<'x> {
    pub fn new(tree: &'x Tree<'x>, release: Release) -> Self {
        let (roles, members) = roles::assign(tree, release);
        let mut this = Self {
            tree,
            release,
            roles,
            members,
            targets: Vec::new(),
            numbers: Vec::new(),
            implied: Vec::new(),
            orphans: HashSet::default(),
        };
        this.resolve();
        this.assign_numbers();
        this.read_inverses();
        this
    }

    pub fn role(&self, id: Id) -> Role {
        self.roles[id as usize]
    }

    /// What a child of a known instance is named after.
    pub fn member(&self, id: Id) -> Option<Member> {
        self.members[id as usize]
    }

    pub fn all(&self) -> impl Iterator<Item = Id> + use<> {
        0..self.roles.len() as Id
    }

    /// The instance that an element is or refers to. Of two with one id, the first.
    pub fn target(&self, id: Id) -> Id {
        self.targets[id as usize]
    }

    pub fn number(&self, id: Id) -> u32 {
        self.numbers[self.target(id) as usize]
    }

    pub fn layout(&self, id: Id) -> Option<&'static Layout> {
        let Role::Instance(Class::Known(ty)) = self.role(id) else { return None };
        self.release.layout(ty)
    }

    pub fn is_entity(&self, id: Id) -> bool {
        matches!(self.role(id), Role::Instance(_) | Role::Reference)
    }

    /// Whether an earlier instance has its id. What holds it does not mean that one.
    pub fn is_repeat(&self, id: Id) -> bool {
        self.role(id) != Role::Reference && self.target(id) != id
    }

    pub fn is_orphan(&self, id: Id) -> bool {
        self.orphans.contains(&id)
    }

    pub fn implied(&self, owner: Id) -> &[Implied] {
        let from = &self.implied[self.implied.partition_point(|implied| implied.owner < owner)..];
        &from[..from.iter().take_while(|implied| implied.owner == owner).count()]
    }

    /// What an attribute's element holds: its children, or itself.
    pub fn items(&self, id: Id) -> impl Iterator<Item = Id> {
        let is_holder = self.role(id) == Role::Holder;
        self.tree.children(id).take_while(move |_| is_holder).chain((!is_holder).then_some(id))
    }

    /// The outermost instances and references in an element, or the element itself if it is one.
    pub fn entities_in(&self, id: Id) -> impl Iterator<Item = Id> {
        let (mut next, end) = (id, self.tree.get(id).after);
        std::iter::from_fn(move || {
            let found = (next..end).find(|&id| self.is_entity(id))?;
            next = self.tree.get(found).after;
            Some(found)
        })
    }

    /// Maps runs of elements side by side.
    fn map_runs<R: Send>(&self, map: impl Fn(Range<Id>) -> R + Sync + Send) -> Vec<R> {
        let count = self.roles.len() as Id;
        let runs = (0..count).step_by(RUN).map(|start| start..count.min(start + RUN as Id));
        map_in_parallel(runs.collect(), map)
    }

    /// One value for each element, worked out side by side.
    fn map_elements(&self, map: impl Fn(Id) -> u32 + Sync + Send) -> Vec<u32> {
        let mut values = vec![0; self.roles.len()];
        map_in_parallel(values.chunks_mut(RUN).zip((0..).step_by(RUN)).collect(), |(values, start)| {
            for (id, value) in (start..).zip(values) {
                *value = map(id);
            }
        });
        values
    }

    fn resolve(&mut self) {
        // The keys are shared among several tables, so that these can be filled side by side.
        let tables = (self.roles.len() / RUN).clamp(1, 64).next_power_of_two();
        let table_of = |key: &str| FixedState::default().hash_one(key) as usize & (tables - 1);
        let runs = self.map_runs(|run| {
            let mut by_table = vec![Vec::new(); tables];
            for id in run.filter(|&id| matches!(self.role(id), Role::Instance(_))) {
                if let Some(key) = self.tree.key(id) {
                    by_table[table_of(key)].push((key, id));
                }
            }
            by_table
        });
        let filled = map_in_parallel((0..tables).collect(), |table| {
            let count = runs.iter().map(|run| run[table].len()).sum();
            let (mut by_key, mut repeats) =
                (HashMap::with_capacity_and_hasher(count, Default::default()), Vec::new());
            for &(key, id) in runs.iter().flat_map(|run| &run[table]) {
                let first = *by_key.entry(key).or_insert(id);
                repeats.extend((first != id).then_some((id, first)));
            }
            (by_key, repeats)
        });
        drop(runs);
        let key_of = |id: Id| self.tree.key(id).unwrap_or_default();
        let mut targets = self.map_elements(|id| match self.role(id) {
            Role::Reference => filled[table_of(key_of(id))].0.get(key_of(id)).copied().unwrap_or(Id::MAX),
            _ => id,
        });
        for &(id, first) in filled.iter().flat_map(|(_, repeats)| repeats) {
            targets[id as usize] = first;
        }
        let mut missing = HashMap::default();
        for (id, target) in (0..).zip(&mut targets).filter(|(_, target)| **target == Id::MAX) {
            *target = *missing.entry(key_of(id)).or_insert(id);
        }
        self.targets = targets;
    }

    /// `i12` is `#12`. The others get the numbers after the highest such one.
    fn assign_numbers(&mut self) {
        // There are fewer than 2^30 elements, so the sum fits.
        const HIGHEST: u32 = 3_000_000_000;
        const NEEDS_ONE: u32 = u32::MAX;
        let mut numbers = self.map_elements(|id| {
            if !self.is_entity(id) || self.target(id) != id {
                return 0;
            }
            let digits = self.tree.key(id).map(|key| key.trim_start_matches(|c: char| !c.is_ascii_digit()));
            let number = digits.and_then(|digits| digits.parse().ok());
            number.filter(|number| (1..=HIGHEST).contains(number)).unwrap_or(NEEDS_ONE)
        });
        // Numbers mostly rise, and those that do need no hashing.
        let (mut rising, mut others) = (Vec::new(), HashSet::default());
        for number in numbers.iter_mut().filter(|number| (1..=HIGHEST).contains(*number)) {
            if rising.last().is_none_or(|&last| last < *number) {
                rising.push(*number);
            } else if rising.binary_search(number).is_ok() || !others.insert(*number) {
                *number = NEEDS_ONE;
            }
        }
        let free = rising.last().map_or(1, |last| last + 1)..;
        for (number, free) in numbers.iter_mut().filter(|number| **number == NEEDS_ONE).zip(free) {
            *number = free;
        }
        self.numbers = numbers;
    }

    fn read_inverses(&mut self) {
        for (implied, orphans) in self.map_runs(|run| self.inverses_in(run)) {
            self.implied.extend(implied);
            self.orphans.extend(orphans);
        }
        self.implied.sort_unstable();
        self.implied.dedup();
    }

    /// The implied values, and the orphans.
    fn inverses_in(&self, run: Range<Id>) -> (Vec<Implied>, Vec<Id>) {
        let (mut implied, mut orphans) = (Vec::new(), Vec::new());
        for id in run.filter(|&id| matches!(self.role(id), Role::Instance(_))) {
            let layout = self.layout(id);
            for child in self.tree.children(id) {
                match layout.zip(self.member(child)) {
                    Some((_, Member::Slot(_))) => {}
                    Some((layout, Member::Inverse(role))) => {
                        let inverse = layout.inverses[usize::from(role)];
                        for item in self.items(child) {
                            let owner = self.target(item);
                            let fits = self.layout(owner).is_some_and(|layout| layout.is_a(inverse.entity));
                            let is_denied = [id, child].iter().any(|&id| self.tree.get(id).is_contradictory);
                            if fits && !is_denied && !self.is_repeat(id) && !self.is_repeat(item) {
                                implied.push(Implied { owner, attribute: inverse.attribute, value: id });
                            } else {
                                orphans.push(owner);
                            }
                        }
                    }
                    None => orphans.extend(self.entities_in(child).map(|id| self.target(id))),
                }
            }
        }
        (implied, orphans)
    }
}
