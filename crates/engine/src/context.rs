//! What the rules of one run share.

use std::any::Any;
use std::sync::{Arc, OnceLock};

use loadcheck_diagnostics::UnitSystem;
use loadcheck_loads::{Links, LoadGraph, Stability, Structure, Weighing};
use loadcheck_model::Model;

pub struct Context<'m> {
    pub model: &'m Model<'m>,
    /// Whether the fixes will be applied, so that even the costly ones must be worked out.
    pub wants_edits: bool,
    graph: OnceLock<LoadGraph<'m>>,
    structure: OnceLock<Arc<Structure<'m>>>,
    links: OnceLock<Links>,
    weighing: OnceLock<Weighing<'m>>,
    stability: OnceLock<Stability>,
    units: Option<UnitSystem>,
    caches: OnceLock<Box<Cache>>,
}

/// A list that only grows, so that reading it takes no lock.
struct Cache {
    value: Box<dyn Any + Send + Sync>,
    next: OnceLock<Box<Cache>>,
}

impl<'m> Context<'m> {
    pub fn new(model: &'m Model<'m>, units: Option<UnitSystem>, wants_edits: bool) -> Self {
        Self {
            model,
            units,
            wants_edits,
            structure: OnceLock::new(),
            links: OnceLock::new(),
            weighing: OnceLock::new(),
            graph: OnceLock::new(),
            stability: OnceLock::new(),
            caches: OnceLock::new(),
        }
    }

    /// Built on first use, so a selection without the loading never pays for it.
    pub fn graph(&self) -> &LoadGraph<'m> {
        self.graph.get_or_init(|| LoadGraph::new(self.model))
    }

    /// Worked out on first use. Only for rules on the whole model: it shares its work among the threads, so a rule
    /// in the parallel pass could end up waiting for itself.
    pub fn weighing(&self) -> &Weighing<'m> {
        self.weighing.get_or_init(|| Weighing::new(self.model, self.graph(), Arc::clone(self.structure())))
    }

    /// It would be worked out again if it were needed.
    pub(crate) fn take_weighing(&mut self) -> Option<Weighing<'m>> {
        self.weighing.take()
    }

    /// Likewise.
    pub(crate) fn take_structure(&mut self) -> Option<Arc<Structure<'m>>> {
        self.structure.take()
    }

    /// Works out what the report will say of the loading, while the other threads are still busy.
    pub(crate) fn prepare_coverage(&self) {
        if let Some(graph) = self.graph.get() {
            graph.is_read_whole(self.model);
        }
    }

    /// The models and their items.
    pub fn structure(&self) -> &Arc<Structure<'m>> {
        self.structure.get_or_init(|| Arc::new(Structure::new(self.model, self.graph())))
    }

    /// As [`Self::weighing`], only for rules on the whole model.
    pub fn links(&self) -> &Links {
        // Weighing gathers them on its way, and whoever asks for the links of a loaded model needs that too.
        if self.graph().has_load() || self.weighing.get().is_some() {
            return &self.weighing().links;
        }
        self.links.get_or_init(|| Links::new(self.structure()))
    }

    /// As [`Self::weighing`], only for rules on the whole model.
    pub fn stability(&self) -> &Stability {
        self.stability.get_or_init(|| {
            let graph = self.graph();
            if graph.models.is_empty() && !graph.has_load() {
                return Stability::default();
            }
            Stability::new(graph, self.structure(), self.links(), graph.has_load().then(|| self.weighing()))
        })
    }

    /// None unless something has asked for it.
    pub fn known_stability(&self) -> Option<&Stability> {
        self.stability.get()
    }

    /// For the amounts in messages.
    pub fn units(&self) -> UnitSystem {
        UnitSystem::chosen(self.units, self.structure().units.are_us_customary())
    }

    /// This run's one `T`, empty at first. A rule declares a type of its own for what it remembers.
    pub fn cache<T: Any + Default + Send + Sync>(&self) -> &T {
        let mut link = &self.caches;
        loop {
            let cache =
                link.get_or_init(|| Box::new(Cache { value: Box::<T>::default(), next: OnceLock::new() }));
            match cache.value.downcast_ref() {
                Some(value) => return value,
                None => link = &cache.next,
            }
        }
    }
}
