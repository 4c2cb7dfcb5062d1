//! A member or a connection, with its geometry in the world's axes and in metres.

use std::borrow::Cow;
use std::sync::Arc;

use loadcheck_geometry::{Figure, Found, Space, topology};
use loadcheck_model::Entity;
use once_cell::race::OnceBox;

pub struct StructuralItem<'m> {
    pub entity: Entity<'m>,
    /// The first model that it is in.
    pub model: Option<u32>,
    /// Items with one placement share it. None only while the structure is being built.
    pub(crate) space: Option<Arc<Found<Space>>>,
    figure: OnceBox<Option<Found<Figure>>>,
}

impl<'m> StructuralItem<'m> {
    pub(crate) fn new(entity: Entity<'m>) -> Self {
        Self { entity, model: None, space: None, figure: OnceBox::new() }
    }

    /// The same item, whose figure goes when this copy does.
    pub(crate) fn passing_copy(&self) -> Self {
        Self { space: self.space.clone(), figure: OnceBox::new(), ..*self }
    }

    /// None if it has no topology. Worked out on first use, since a sound model needs few.
    pub fn figure(&self) -> Option<&Found<Figure>> {
        self.figure.get_or_init(|| Box::new(self.read_figure())).as_ref()
    }

    pub(crate) fn space(&self) -> Found<&Space> {
        self.space.as_deref().ok_or("it has no place")?.as_ref().map_err(|why| *why)
    }

    fn read_figure(&self) -> Option<Found<Figure>> {
        Some(topology(self.entity)?.and_then(|items| self.space()?.figure(items)))
    }

    /// As [`Self::shape`], for one look that is not worth the memory.
    pub(crate) fn passing_shape(&self) -> Option<Cow<'_, Figure>> {
        match self.figure.get() {
            Some(_) => self.shape().map(Cow::Borrowed),
            None => self.read_figure()?.ok().map(Cow::Owned),
        }
    }

    pub fn shape(&self) -> Option<&Figure> {
        self.figure()?.as_ref().ok()
    }

    /// Whether the two are known to have their coordinates in the same axes.
    pub(crate) fn shares_axes_with(&self, other: &Self) -> bool {
        self.space.as_ref().map(Arc::as_ptr) == other.space.as_ref().map(Arc::as_ptr)
    }
}
