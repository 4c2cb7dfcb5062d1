//! What the rules of one run share.

use std::sync::OnceLock;

use loadcheck_loads::LoadGraph;
use loadcheck_model::Model;

use crate::where_rules::Derived;

pub(crate) struct Context<'m> {
    pub model: &'m Model<'m>,
    pub derived: Derived,
    graph: OnceLock<LoadGraph<'m>>,
}

impl<'m> Context<'m> {
    pub fn new(model: &'m Model<'m>) -> Self {
        Self { model, derived: Derived::default(), graph: OnceLock::new() }
    }

    /// Built on first use, so a selection without the loading never pays for it.
    pub fn graph(&self) -> &LoadGraph<'m> {
        self.graph.get_or_init(|| LoadGraph::new(self.model))
    }
}
