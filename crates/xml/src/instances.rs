//! The instances of a document: their numbers, and what their inverse attributes say about others.

use foldhash::{HashMap, HashSet};
use loadcheck_schema::{Attr, Layout, Release};

use crate::roles::{self, Class, Member, Role};
use crate::tree::{Id, Tree};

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
        let (targets, numbers) = ((0..roles.len() as Id).collect(), vec![0; roles.len()]);
        let mut this = Self {
            tree,
            release,
            roles,
            members,
            targets,
            numbers,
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

    fn resolve(&mut self) {
        let count = self.roles.iter().filter(|role| matches!(role, Role::Instance(_))).count();
        let mut by_key: HashMap<&str, Id> = HashMap::with_capacity_and_hasher(count, Default::default());
        let mut references = Vec::new();
        for id in self.all() {
            match self.role(id) {
                Role::Reference => references.push(id),
                Role::Instance(_) if let Some(key) = self.tree.key(id) => {
                    self.targets[id as usize] = *by_key.entry(key).or_insert(id)
                }
                _ => {}
            }
        }
        for id in references {
            self.targets[id as usize] = *by_key.entry(self.tree.key(id).unwrap_or_default()).or_insert(id);
        }
    }

    /// `i12` is `#12`. The others get the numbers after the highest such one.
    fn assign_numbers(&mut self) {
        // There are fewer than 2^30 elements, so the sum fits.
        const HIGHEST: u32 = 3_000_000_000;
        let numbered: Vec<Id> =
            self.all().filter(|&id| self.is_entity(id) && self.target(id) == id).collect();
        let (mut taken, mut last) =
            (HashSet::with_capacity_and_hasher(numbered.len(), Default::default()), 0);
        for &id in &numbered {
            let digits = self.tree.key(id).map(|key| key.trim_start_matches(|c: char| !c.is_ascii_digit()));
            if let Some(number @ 1..=HIGHEST) = digits.and_then(|digits| digits.parse().ok())
                && taken.insert(number)
            {
                self.numbers[id as usize] = number;
                last = last.max(number);
            }
        }
        for id in numbered {
            if self.numbers[id as usize] == 0 {
                last += 1;
                self.numbers[id as usize] = last;
            }
        }
    }

    fn read_inverses(&mut self) {
        let (mut implied, mut orphans) = (Vec::new(), HashSet::default());
        for id in self.all().filter(|&id| matches!(self.role(id), Role::Instance(_))) {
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
                                orphans.insert(owner);
                            }
                        }
                    }
                    None => orphans.extend(self.entities_in(child).map(|id| self.target(id))),
                }
            }
        }
        implied.sort_unstable();
        implied.dedup();
        (self.implied, self.orphans) = (implied, orphans);
    }
}
