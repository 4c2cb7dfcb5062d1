//! What the rules of one run share.

use std::any::Any;
use std::sync::OnceLock;

use loadcheck_loads::LoadGraph;
use loadcheck_model::Model;

pub struct Context<'m> {
    pub model: &'m Model<'m>,
    graph: OnceLock<LoadGraph<'m>>,
    caches: OnceLock<Box<Cache>>,
}

/// A list that only grows, so that reading it takes no lock.
struct Cache {
    value: Box<dyn Any + Send + Sync>,
    next: OnceLock<Box<Cache>>,
}

impl<'m> Context<'m> {
    pub fn new(model: &'m Model<'m>) -> Self {
        Self { model, graph: OnceLock::new(), caches: OnceLock::new() }
    }

    /// Built on first use, so a selection without the loading never pays for it.
    pub fn graph(&self) -> &LoadGraph<'m> {
        self.graph.get_or_init(|| LoadGraph::new(self.model))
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
