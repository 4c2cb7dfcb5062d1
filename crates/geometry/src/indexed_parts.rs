//! The parts of a figure, which get a tree of boxes once a large figure is searched.

use std::ops::Deref;
use std::sync::OnceLock;

use glam::DVec3;

use crate::box_tree::{Bounds, BoxTree, around};
use crate::work;

/// A figure with up to this many sides is quicker to scan than to index.
pub(crate) const FEW: usize = 32;

pub trait Part {
    fn bounds(&self) -> Bounds;

    fn side_count(&self) -> usize {
        1
    }
}

#[derive(Clone, Debug)]
pub struct IndexedParts<T> {
    parts: Box<[T]>,
    /// None for a small figure.
    tree: Option<Box<OnceLock<BoxTree>>>,
}

impl<T: Part> From<Vec<T>> for IndexedParts<T> {
    fn from(parts: Vec<T>) -> Self {
        let is_large = parts.iter().map(T::side_count).sum::<usize>() > FEW;
        Self { parts: parts.into(), tree: is_large.then(Box::default) }
    }
}

impl<T> Deref for IndexedParts<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.parts
    }
}

impl<T: PartialEq> PartialEq for IndexedParts<T> {
    fn eq(&self, other: &Self) -> bool {
        self.parts == other.parts
    }
}

impl<T: Part> IndexedParts<T> {
    fn tree(&self) -> Option<&BoxTree> {
        Some(self.tree.as_ref()?.get_or_init(|| BoxTree::new(self.parts.iter().map(T::bounds))))
    }

    pub(crate) fn into_vec(self) -> Vec<T> {
        self.parts.into()
    }

    pub fn bounds(&self) -> Bounds {
        self.tree().map_or_else(|| around(self.parts.iter().map(T::bounds)), BoxTree::bounds)
    }

    /// Gives each part that meets `area`, and maybe others.
    pub(crate) fn near<'a>(&'a self, area: Bounds, mut visit: impl FnMut(&'a T)) {
        let Some(tree) = self.tree() else {
            work::count(self.parts.len());
            for part in &self.parts {
                visit(part);
            }
            return;
        };
        tree.meeting(area, &mut |place| visit(&self.parts[place]));
    }

    /// The least `distance` of a part from `point`, and the place of the first part that has it.
    pub fn nearest(&self, point: DVec3, distance: impl Fn(&T) -> f64) -> (f64, usize) {
        if let Some(tree) = self.tree() {
            return tree.nearest(point, &|place| distance(&self.parts[place]));
        }
        work::count(self.parts.len());
        let all = self.parts.iter().map(distance).zip(0..);
        all.fold((f64::MAX, 0), |best, found| if found.0 < best.0 { found } else { best })
    }
}
