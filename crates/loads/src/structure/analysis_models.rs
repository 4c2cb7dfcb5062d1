//! The analysis models and their items, and where each is placed.

use std::sync::Arc;

use foldhash::HashSet;
use loadcheck_geometry::{
    DAffine3, DVec3, Figure, Found, Measure, Placements, Space, Units, around, topology,
};
use loadcheck_model::{Entity, Model, Ranks, Value, fetched_ahead};
use loadcheck_schema::{Attr, Ty};

use crate::graph::assignments::{all_within, parts};
use crate::graph::load_graph::LoadGraph;
use crate::graph::omission::Gap;
use crate::parallel::map_shared;
use crate::structure::item::StructuralItem;

pub struct Structure<'m> {
    pub units: Units<'m>,
    /// Members and connections, in source order.
    pub items: Vec<StructuralItem<'m>>,
    /// In the order of [`LoadGraph::models`]. A file without a model has one that holds every item.
    pub models: Vec<AnalysisModel<'m>>,
    /// Whether all models have the same global axes.
    shares_axes: bool,
    ranks: Ranks,
    /// The items that are split into parts.
    wholes: Ranks,
    /// The records of the items that are in several models with different global axes.
    with_rival_axes: HashSet<u32>,
    /// The records of the models whose placed items all have the same placement record.
    with_one_placement: HashSet<u32>,
    /// One for each item.
    placed_by: Vec<PlacedBy>,
    /// For each item, the first of the run of items with its placement and its model.
    runs: Vec<u32>,
    pub(crate) file: &'m Model<'m>,
}

pub struct AnalysisModel<'m> {
    /// None for the stand-in of a file without a model.
    pub entity: Option<Entity<'m>>,
    /// Its global axes.
    pub axes: Found<DAffine3>,
    /// Places in [`Structure::items`], those of its parts included. Sorted.
    pub items: Vec<u32>,
    /// Why it may have more.
    pub gap: Option<Gap>,
    /// It is analysed only as part of another model.
    pub is_part: bool,
    /// None of its items has geometry.
    pub is_sketch: bool,
}

impl AnalysisModel<'_> {
    /// `item` is a place in [`Structure::items`].
    pub fn holds(&self, item: u32) -> bool {
        self.place_of(item).is_some()
    }

    /// From a place in [`Structure::items`] to one among its own.
    #[inline]
    pub(crate) fn place_of(&self, item: u32) -> Option<u32> {
        // The items of one model mostly follow each other in the file.
        let guess = item.wrapping_sub(*self.items.first()?);
        match self.items.get(guess as usize) == Some(&item) {
            true => Some(guess),
            false => self.items.binary_search(&item).ok().map(|place| place as u32),
        }
    }
}

/// Placements are equal if they differ by no more than the rounding of a chain of them.
pub fn are_equal(a: &DAffine3, b: &DAffine3) -> bool {
    a.matrix3.abs_diff_eq(b.matrix3, 1e-9) && a.translation.abs_diff_eq(b.translation, 1e-8)
}

/// The record of an item's ObjectPlacement, or one of two numbers that no record has.
#[derive(Clone, Copy, PartialEq)]
struct PlacedBy(u32);

impl PlacedBy {
    const NOTHING: Self = Self(u32::MAX);
    const UNKNOWN: Self = Self(u32::MAX - 1);

    fn of(item: Entity) -> Self {
        let placement = item.get(Attr::ObjectPlacement);
        placement
            .node()
            .target()
            .map_or(if placement.is_unset() { Self::NOTHING } else { Self::UNKNOWN }, Self)
    }

    fn record(self) -> Option<u32> {
        (self != Self::NOTHING && self != Self::UNKNOWN).then_some(self.0)
    }
}

impl<'m> Structure<'m> {
    pub fn new(file: &'m Model<'m>, graph: &LoadGraph<'m>) -> Self {
        let indices = Vec::from_iter(file.instances(Ty::IfcStructuralItem).map(Entity::index));
        let item = |&index: &u32| StructuralItem::new(file.entity(index).expect("it is an instance"));
        let items = Vec::from_iter(indices.iter().map(item));
        let placed_by =
            fetched_ahead(&items, |item| item.entity).map(|item| PlacedBy::of(item.entity)).collect();
        let ranks = indices.into_iter().collect();
        let splits =
            file.instances(Ty::IfcRelDecomposes).filter_map(|it| it.maybe(Attr::RelatingObject).entity());
        let wholes = splits.filter(|whole| whole.is_a(Ty::IfcStructuralItem)).map(Entity::index).collect();
        let mut this = Self {
            units: Units::of(file),
            items,
            models: Vec::new(),
            shares_axes: true,
            ranks,
            wholes,
            with_rival_axes: HashSet::default(),
            with_one_placement: HashSet::default(),
            placed_by,
            runs: Vec::new(),
            file,
        };
        this.add_models(graph);
        this.place_items();
        for model in &mut this.models {
            model.is_sketch =
                model.items.iter().all(|&item| topology(this.items[item as usize].entity).is_none());
        }
        this
    }

    fn place_items(&mut self) {
        let (mut placements, mut latest) = (self.placements(), None::<(_, u32, _)>);
        self.runs.reserve_exact(self.items.len());
        for (number, &placement) in self.placed_by.iter().enumerate() {
            let StructuralItem { entity, model, .. } = self.items[number];
            let key = (placement, model);
            latest.take_if(|(known, ..)| *known != key);
            let (_, first, space) = latest.get_or_insert_with(|| {
                (key, number as u32, Arc::new(self.space_of(entity, model, &mut placements)))
            });
            self.items[number].space = Some(Arc::clone(space));
            self.runs.push(*first);
        }
    }

    /// Whether two items are known to have their coordinates in the same axes.
    #[inline]
    pub(crate) fn share_axes(&self, one: usize, other: usize) -> bool {
        self.runs[one] == self.runs[other]
    }

    /// Whether another model that it is in has other global axes than its first.
    pub(crate) fn has_rival_axes(&self, item: &StructuralItem) -> bool {
        self.with_rival_axes.contains(&item.entity.index())
    }

    pub(crate) fn is_split(&self, item: Entity) -> bool {
        self.wholes.of(item.index()).is_some()
    }

    /// The items that this one is split into.
    pub(crate) fn parts_of<'e>(&self, item: Entity<'e>) -> impl Iterator<Item = Entity<'e>> + use<'e> {
        self.wholes.of(item.index()).into_iter().flat_map(move |_| parts(item))
    }

    /// The place of `entity` in `items`.
    pub fn number(&self, entity: Entity) -> Option<usize> {
        self.number_at(entity.index())
    }

    /// Likewise, by the place of its record.
    pub(crate) fn number_at(&self, index: u32) -> Option<usize> {
        self.ranks.of(index)
    }

    pub fn item(&self, entity: Entity) -> Option<&StructuralItem<'m>> {
        Some(&self.items[self.number(entity)?])
    }

    /// An item's ObjectPlacement, without reading its record again.
    pub fn placement(&self, item: Entity) -> Option<Entity<'m>> {
        self.file.entity(self.placed_by[self.number(item)?].record()?)
    }

    /// True only if no two items of this model have different placement records. Quicker than comparing them.
    pub fn has_one_placement(&self, model: Entity) -> bool {
        self.with_one_placement.contains(&model.index())
    }

    /// The model that counts for whatever belongs to none.
    pub fn only_model(&self) -> Option<u32> {
        let mut whole = (0..).zip(&self.models).filter(|(_, model)| !model.is_part);
        whole.next().filter(|_| whole.next().is_none()).map(|(number, _)| number)
    }

    /// The global axes of a model. With none, those that all models share.
    pub fn axes(&self, model: Option<u32>) -> Found<DAffine3> {
        let first = self.models[model.unwrap_or(0) as usize].axes;
        if model.is_some() || self.shares_axes {
            first
        } else {
            Err("it is in no model, and the models have different axes")
        }
    }

    /// Whether the item's model, or with no model every model, has no geometry at all.
    pub fn is_in_sketch(&self, item: &StructuralItem) -> bool {
        item.model.map_or_else(|| item.figure().is_none(), |model| self.models[model as usize].is_sketch)
    }

    /// A memory of placements, for [`Self::space_of`].
    pub fn placements(&self) -> Placements {
        Placements::new(self.units.get(Measure::Length).scale().unwrap_or(1.0))
    }

    /// A product without a placement lies in the global axes of its model.
    pub fn space_of(&self, product: Entity, model: Option<u32>, placements: &mut Placements) -> Found<Space> {
        let placement = product.get(Attr::ObjectPlacement);
        Ok(self.units.world()?.placed(if placement.is_unset() {
            self.axes(model)?
        } else {
            placements.to_world(placement)?
        }))
    }

    /// Two opposite corners of a box around the items of these models. None if they have no geometry.
    pub fn bounds(&self, models: &[u32]) -> Option<[DVec3; 2]> {
        let of_item = |(): &mut (), &item: &u32| self.items[item as usize].shape().map(Figure::bounds);
        let of_model = |&model: &u32| map_shared(&self.models[model as usize].items, || (), of_item);
        let [low, high] = around(models.iter().flat_map(of_model).flatten());
        (low.x <= high.x).then_some([low, high])
    }

    fn add_models(&mut self, graph: &LoadGraph<'m>) {
        let mut placements = self.placements();
        let inner = all_within(
            graph
                .models
                .iter()
                .flat_map(|&model| parts(model))
                .filter(|part| !part.is_a(Ty::IfcStructuralItem)),
        );
        // Models that hold each other in a long chain would otherwise take the square of its length.
        let mut room = 16 * (self.items.len() + graph.groups.len() + graph.models.len()) + 100_000;
        for entity in graph.models.iter().copied().map(Some).chain(graph.models.is_empty().then_some(None)) {
            let is_part =
                entity.is_some_and(|model| inner.contains(&model) && model.get(Attr::LoadedBy).is_unset());
            let (items, gap) = match entity {
                None => ((0..self.items.len() as u32).collect(), graph.lost_records().first().cloned()),
                Some(_) if is_part => (Vec::new(), None),
                Some(model) if room == 0 => {
                    (Vec::new(), Some(Gap::new(model.id(), "too many models hold the same items")))
                }
                Some(model) => self.contents(model, graph, &mut room),
            };
            let mut placed = items.iter().filter_map(|&item| self.placed_by[item as usize].record());
            if placed.next().is_some_and(|first| placed.all(|other| other == first)) {
                self.with_one_placement.extend(entity.map(Entity::index));
            }
            let stated =
                entity.map(|model| model.get(Attr::SharedPlacement)).filter(|shared| !shared.is_unset());
            let axes = stated
                .or_else(|| self.common_placement(&items, &mut placements))
                .map_or(Ok(DAffine3::IDENTITY), |it| placements.to_world(it));
            for &item in &items {
                let item = &mut self.items[item as usize];
                let first = *item.model.get_or_insert(self.models.len() as u32);
                let has_rival_axes = self.models.get(first as usize).is_some_and(|first| {
                    !first
                        .axes
                        .is_ok_and(|first| axes.is_ok_and(|own| own.matrix3.abs_diff_eq(first.matrix3, 1e-9)))
                });
                if has_rival_axes {
                    self.with_rival_axes.insert(item.entity.index());
                }
            }
            self.models.push(AnalysisModel { entity, axes, items, gap, is_part, is_sketch: false });
        }
        // A part has the axes of its whole.
        if let Some(axes) = self.models.iter().find(|model| !model.is_part).map(|model| model.axes) {
            for model in self.models.iter_mut().filter(|model| model.is_part) {
                model.axes = axes;
            }
        }
        self.shares_axes = self.models.iter().all(|model| model.axes == self.models[0].axes);
    }

    fn contents(&self, model: Entity<'m>, graph: &LoadGraph, room: &mut usize) -> (Vec<u32>, Option<Gap>) {
        let (mut items, mut opened, mut pending) = (Vec::new(), HashSet::default(), vec![model]);
        *room = room.saturating_sub(1);
        while let Some(whole) = pending.pop() {
            if !opened.insert(whole) {
                continue;
            }
            parts(whole).for_each(|part| {
                *room = room.saturating_sub(1);
                let number = self.number(part);
                items.extend(number.map(|number| number as u32));
                pending.extend((number.is_none() || self.is_split(part)).then_some(part));
            });
        }
        // Stable, since that is quick on the long runs in which they are listed.
        items.sort();
        items.dedup();
        items.shrink_to_fit();
        let groups = opened.into_iter().filter(|entity| entity.is_a(Ty::IfcGroup));
        (items, groups.filter_map(|group| graph.losses.among_members(group)).min_by_key(|gap| gap.entity))
    }

    /// The placement of the first placed item, if that of every other is the same record or an equal one.
    pub fn common_placement(&self, items: &[u32], placements: &mut Placements) -> Option<Value<'m>> {
        let placed_by = &self.placed_by;
        let placement = |item: usize| self.items[item].entity.get(Attr::ObjectPlacement);
        let mut placed =
            items.iter().map(|&item| item as usize).filter(|&item| placed_by[item].record().is_some());
        let first = placed.next()?;
        let axes = placements.to_world(placement(first));
        let is_equal = |other: usize| {
            placed_by[other] == placed_by[first]
                || axes.is_ok_and(|axes| {
                    placements.to_world(placement(other)).is_ok_and(|it| are_equal(&axes, &it))
                })
        };
        placed.all(is_equal).then(|| placement(first))
    }
}
