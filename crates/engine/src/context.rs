//! What the rules of one run share.

use std::any::Any;
use std::sync::OnceLock;

use loadcheck_diagnostics::UnitSystem;
use loadcheck_loads::{LoadGraph, Weighing};
use loadcheck_model::Model;

use crate::options::Options;

pub struct Context<'m> {
    pub model: &'m Model<'m>,
    /// See [`Options::wants_edits`].
    pub wants_edits: bool,
    graph: OnceLock<LoadGraph<'m>>,
    weighing: OnceLock<Weighing<'m>>,
    units: Option<UnitSystem>,
    caches: OnceLock<Box<Cache>>,
}

/// A list that only grows, so that reading it takes no lock.
struct Cache {
    value: Box<dyn Any + Send + Sync>,
    next: OnceLock<Box<Cache>>,
}

impl<'m> Context<'m> {
    pub fn new(model: &'m Model<'m>, options: &Options) -> Self {
        Self {
            model,
            units: options.units,
            wants_edits: options.wants_edits,
            weighing: OnceLock::new(),
            graph: OnceLock::new(),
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
        self.weighing.get_or_init(|| Weighing::new(self.model, self.graph()))
    }

    /// For the amounts in messages. As [`Self::weighing`], only for rules on the whole model.
    pub fn units(&self) -> UnitSystem {
        UnitSystem::chosen(self.units, self.weighing().structure.units.are_us_customary())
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
