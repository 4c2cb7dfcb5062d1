//! Derived attributes, and the memory that keeps deep or widely shared input linear.

mod dimension;
mod equality;
mod memo;

use std::sync::{Arc, OnceLock};

use foldhash::HashSet;
use loadcheck_model::Value;

use self::memo::{Memo, Recursion};
use super::names::NameIndex;

pub(crate) use self::dimension::Dim;

/// What is worth remembering during a run, by place in the arena. Nothing is allocated until it is used.
#[derive(Default)]
pub(crate) struct Derived {
    dims: Recursion<Dim>,
    fingerprints: Recursion<u64>,
    searches: Memo<(u32, Search), Option<usize>>,
    /// The start and the end vertex of oriented edges that orient one another.
    pub(super) edge_ends: Recursion<[Option<u32>; 2]>,
    pub(super) root_contexts: Recursion<u32>,
    pub(super) basis_surfaces: Recursion<[Option<u32>; 2]>,
    pub(super) enumerations: Memo<u32, Option<Arc<HashSet<u64>>>>,
    /// By the relationships that bring the property sets.
    pub(super) property_set_names: Memo<Vec<u32>, Arc<NameIndex>>,
    pub(super) callout_contents: OnceLock<HashSet<u32>>,
}

/// A list up to this long is quicker to read again than to look up.
pub(super) const SHORT_LIST: usize = 64;

/// What a rule looks for in a list of some other entity. Each stands for one test.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Search {
    PlainFace,
    EdgeWithoutCurve,
    EdgeOnUnsuitableCurve,
    ShapeRepresentation,
    Surface,
    SeveralItems,
    NotAPoint,
    PointLoad,
    LocationNotOfSize(usize),
    LocationThatDescends,
    LowestLocation,
    HighestLocation,
}

impl Derived {
    /// The first item that passes `test`. A long list is read once, however many entities share it.
    pub(crate) fn find<'m>(
        &self,
        list: Value<'m>,
        search: Search,
        test: impl Fn(Value<'m>) -> bool,
    ) -> Option<Value<'m>> {
        Some(list.at(self.position(list, search, || list.items().position(&test))?))
    }

    /// Likewise, for a search that looks at more than one item at a time.
    pub(crate) fn position(
        &self,
        list: Value,
        search: Search,
        run: impl FnOnce() -> Option<usize>,
    ) -> Option<usize> {
        if list.size()? <= SHORT_LIST {
            run()
        } else {
            self.searches.get((list.node().offset(), search), run)
        }
    }
}
