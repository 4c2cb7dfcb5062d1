//! What the search for double counts finds.

use loadcheck_model::Entity;

use crate::graph::assignments::Member;

pub struct DoubleCount<'m> {
    pub group: usize,
    /// The action, or the group with actions or cases, that both paths reach.
    pub shared: Entity<'m>,
    /// The members of `group` that the paths start with.
    pub through: [Member<'m>; 2],
    /// What else the group reaches by two paths, up to a limit.
    pub others: Vec<Entity<'m>>,
}
