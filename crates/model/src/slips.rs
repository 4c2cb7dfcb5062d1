//! Records with the wrong number of values: which of them still stand in their places.

use loadcheck_schema::{Attr, Domain, Layout, Release, Releases, Shape, Slot};
use loadcheck_spf::{IdIndex, Kind, Node};

use crate::types::Types;

/// The values of one such record, before they are bound.
pub(crate) struct Miscounted<'a> {
    pub layout: &'static Layout,
    pub values: &'a [Node],
    pub nodes: &'a [Node],
    pub text: &'a [u8],
    pub types: &'a Types,
    pub ids: &'a IdIndex,
}

impl Miscounted<'_> {
    /// How many values at the start keep their places wherever the others were added or left out.
    ///
    /// The shorter row is matched into the longer from the right, which moves each value as far as it can go.
    pub fn in_place(&self) -> usize {
        let (values, slots) = (self.values, &self.layout.slots);
        if values.iter().all(|value| value.kind() == Kind::Unset) {
            // Wherever they move, each place holds what it held.
            return values.len();
        }
        let fits = |short: usize, long: usize| match values.len() < slots.len() {
            true => self.fits(values[short], &slots[long]),
            false => self.fits(values[long], &slots[short]),
        };
        let mut free = values.len().max(slots.len());
        for short in (0..values.len().min(slots.len())).rev() {
            match (short..free).rfind(|&long| fits(short, long)) {
                Some(long) if long > short => free = long,
                Some(_) if self.fitting(slots) > short => return short + 1,
                _ => return 0,
            }
        }
        0
    }

    /// The places of the GlobalId and the Name, where nothing up to them is out of place.
    pub fn names(&self) -> [Option<usize>; 2] {
        let fitting = self.fitting(&self.layout.slots);
        let is_plain = |&place: &usize| place < fitting && self.values[place].is_legible();
        [Attr::GlobalId, Attr::Name].map(|name| self.layout.slot_number(name).filter(is_plain))
    }

    /// The releases in which the entity takes as many values, and of these kinds.
    pub fn form_of(&self) -> Releases {
        let count = self.values.len();
        let takes = |layout: &Layout| layout.slots.len() == count && self.fitting(&layout.slots) == count;
        let mut releases = Releases::default();
        for release in Release::ALL {
            if release.layout(self.layout.ty).is_some_and(takes) {
                releases.insert(release);
            }
        }
        releases
    }

    /// Two values that read like one real with a decimal comma, if there are too many.
    pub fn split_number(&self) -> Option<[Node; 2]> {
        let slots = &self.layout.slots;
        let is_split = |whole: Node, fraction: Node| {
            let after = whole.span(self.text).end;
            whole.kind() == Kind::Integer
                && fraction.offset() == after + 1
                && self.text[fraction.offset() as usize].is_ascii_digit()
                && fraction.kind() != Kind::Real
        };
        let mut pairs = self.values.windows(2).zip(slots).filter(|_| self.values.len() > slots.len());
        pairs.find_map(|(pair, slot)| {
            (matches!(slot.domain.shape, Shape::Real) && is_split(pair[0], pair[1]))
                .then(|| [pair[0], pair[1]])
        })
    }

    /// How many values fit before the first that does not.
    fn fitting(&self, slots: &[Slot]) -> usize {
        self.values.iter().zip(slots).take_while(|&(&value, slot)| self.fits(value, slot)).count()
    }

    fn fits(&self, value: Node, slot: &Slot) -> bool {
        slot.derived && value.kind() == Kind::Derived || self.may_be(value, &slot.domain)
    }

    /// Lenient, since the more places a value may have come from, the less is trusted.
    fn may_be(&self, value: Node, domain: &Domain) -> bool {
        match (&domain.shape, value.kind()) {
            (Shape::String(_), _) if value.is_legible() => true,
            (_, Kind::Unset | Kind::Spoiled) => !value.is_legible(),
            (&(Shape::Entity(ty) | Shape::Select(ty, _)), Kind::Reference) => {
                let target = value.id(self.text).and_then(|id| self.types.layout(self.ids.get(id)?));
                target.is_none_or(|target| target.is_a(ty))
            }
            (Shape::Aggregate(_, item), _) => value
                .items(self.nodes, self.text)
                .is_some_and(|mut items| items.next().is_none_or(|first| self.may_be(first, item))),
            (Shape::Real | Shape::Number | Shape::Integer, Kind::Real | Kind::Integer)
            | (Shape::Enumeration(_) | Shape::Boolean | Shape::Logical, Kind::Enumeration)
            | (Shape::Binary(_), Kind::Binary)
            | (Shape::Select(..), Kind::Typed) => true,
            _ => false,
        }
    }
}
