//! A member or a connection, with its geometry in the world's axes and in metres.

use std::borrow::Cow;
use std::ops::Deref;
use std::sync::Arc;

use loadcheck_geometry::{Corners, Figure, Found, Space, topology};
use loadcheck_model::{Entity, Value};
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

    pub(crate) fn with_its_figure(&self) -> ShapedItem<'_, 'm> {
        ShapedItem { item: self, figure: self.figure() }
    }

    /// None if it has no topology. Worked out on first use, since a sound model needs few.
    pub fn figure(&self) -> Option<&Found<Figure>> {
        self.figure.get_or_init(|| Box::new(self.read_figure())).as_ref()
    }

    pub(crate) fn space(&self) -> Found<&Space> {
        self.space.as_deref().ok_or("it has no place")?.as_ref().map_err(|why| *why)
    }

    fn read_figure(&self) -> Option<Found<Figure>> {
        self.figure_from(&Topology::of(self.entity))
    }

    /// `topology` must be its own.
    #[inline]
    pub(crate) fn figure_from(&self, topology: &Topology) -> Option<Found<Figure>> {
        let plain = topology.corners.as_ref().and_then(|corners| self.space().ok()?.figure_through(corners));
        let any = || Some(topology.items?.and_then(|items| self.space()?.figure(items)));
        debug_assert!(plain.is_none() || plain == any().and_then(Result::ok));
        plain.map(Ok).or_else(any)
    }

    /// As [`Self::shape`], for one look that is not worth the memory.
    pub fn passing_shape(&self) -> Option<Cow<'_, Figure>> {
        match self.figure.get() {
            Some(_) => self.shape().map(Cow::Borrowed),
            None => self.read_figure()?.ok().map(Cow::Owned),
        }
    }

    pub fn shape(&self) -> Option<&Figure> {
        self.figure()?.as_ref().ok()
    }
}

/// What the representation of an item says, before any coordinate is read.
pub(crate) struct Topology<'m> {
    pub items: Option<Found<Value<'m>>>,
    pub corners: Option<Corners<'m>>,
}

impl<'m> Topology<'m> {
    #[inline]
    pub fn of(item: Entity<'m>) -> Self {
        let items = topology(item);
        Self { items, corners: items.and_then(|items| Corners::of(items.ok()?)) }
    }
}

/// An item with a figure that need not be kept.
#[derive(Clone, Copy)]
pub(crate) struct ShapedItem<'a, 'm> {
    pub item: &'a StructuralItem<'m>,
    pub figure: Option<&'a Found<Figure>>,
}

impl<'a> ShapedItem<'a, '_> {
    pub fn figure(self) -> Option<&'a Found<Figure>> {
        self.figure
    }

    pub fn shape(self) -> Option<&'a Figure> {
        self.figure?.as_ref().ok()
    }
}

impl<'m> Deref for ShapedItem<'_, 'm> {
    type Target = StructuralItem<'m>;

    fn deref(&self) -> &Self::Target {
        self.item
    }
}
