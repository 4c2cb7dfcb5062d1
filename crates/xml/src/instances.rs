//! The instances of a document: their numbers, and what their inverse attributes say about others.

use std::ops::Range;

use foldhash::HashSet;
use loadcheck_schema::{Attr, Layout, Release};
use loadcheck_spf::{map_in_parallel, sort_shared};

use crate::keys::{Keys, first_holders};
use crate::roles::{self, Class, Member, Role};
use crate::tree::{Id, Tree};

/// The number of elements that one thread takes at a time.
const RUN: usize = 16384;

/// The highest number that is taken from an id. There are fewer than 2^30 elements, so those after it still fit.
const HIGHEST: u32 = 3_000_000_000;
const NEEDS_ONE: u32 = u32::MAX;

/// The 12 of `i12`.
fn number_in(key: Option<&str>) -> u32 {
    let digits = key.unwrap_or_default().bytes().skip_while(|byte| !byte.is_ascii_digit());
    let mut number = 0;
    for byte in digits {
        number = 10 * number + u64::from(byte.wrapping_sub(b'0'));
        if !byte.is_ascii_digit() || number > HIGHEST.into() {
            return NEEDS_ONE;
        }
    }
    if number == 0 { NEEDS_ONE } else { number as u32 }
}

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
    /// Whether any reference names an id that no instance has.
    pub has_dangling: bool,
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
    pub fn new(tree: &'x Tree<'x>, runs_of_siblings: &[Id], release: Release) -> Self {
        let (roles, members) = roles::assign(tree, runs_of_siblings, release);
        let mut this = Self {
            tree,
            release,
            has_dangling: false,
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

    /// Those of this element and of all later ones.
    pub fn implied_from(&self, owner: Id) -> &[Implied] {
        &self.implied[self.implied.partition_point(|implied| implied.owner < owner)..]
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

    /// Also notes the number in the id of each instance, and of each reference that dangles.
    fn resolve(&mut self) {
        let mut numbers = vec![0; self.roles.len()];
        let read = |(numbers, start): (&mut [u32], Id)| {
            let mut keys = Keys::new(numbers.len(), self.roles.len());
            for (id, number) in (start..).zip(numbers).filter(|&(id, _)| self.is_entity(id)) {
                let is_reference = self.role(id) == Role::Reference;
                let key = self.tree.key(id).or(is_reference.then_some(""));
                if !is_reference {
                    *number = number_in(key);
                }
                if let Some(key) = key {
                    keys.add(key, id, is_reference);
                }
            }
            keys
        };
        let runs = map_in_parallel(numbers.chunks_mut(RUN).zip((0..).step_by(RUN)).collect(), read);
        (self.targets, self.numbers) = (first_holders(&runs, self.tree), numbers);
        let dangles = |id: Id| self.role(id) == Role::Reference && self.target(id) == id;
        for id in self.map_runs(|run| Vec::from_iter(run.filter(|&id| dangles(id)))).concat() {
            (self.numbers[id as usize], self.has_dangling) = (number_in(self.tree.key(id)), true);
        }
    }

    /// `i12` is `#12`, unless an earlier element has taken that. The others get the numbers after the highest such one.
    fn assign_numbers(&mut self) {
        let has_own = |id: Id| self.target(id) == id && (1..=HIGHEST).contains(&self.numbers[id as usize]);
        let claim = |id: Id| u64::from(self.numbers[id as usize]) << 32 | u64::from(id);
        let mut claims =
            self.map_runs(|run| Vec::from_iter(run.filter(|&id| has_own(id)).map(claim))).concat();
        sort_shared(&mut claims);
        for pair in claims.windows(2).filter(|pair| pair[0] >> 32 == pair[1] >> 32) {
            self.numbers[pair[1] as Id as usize] = NEEDS_ONE;
        }
        let free = claims.last().map_or(1, |last| (last >> 32) as u32 + 1)..;
        let all = (0..).zip(&mut self.numbers).zip(&self.targets);
        let lacking = all.filter(|((id, number), target)| **number == NEEDS_ONE && id == *target);
        for (((_, number), _), free) in lacking.zip(free) {
            *number = free;
        }
    }

    fn read_inverses(&mut self) {
        for (implied, orphans) in self.map_runs(|run| self.inverses_in(run)) {
            self.implied.extend(implied);
            self.orphans.extend(orphans);
        }
        // Stable, since that is quick on the long runs in which they come.
        self.implied.sort();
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
