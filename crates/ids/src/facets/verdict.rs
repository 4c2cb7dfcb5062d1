//! What a facet says of one entity.

use loadcheck_model::{Entity, Value};
use loadcheck_schema::Layout;

use super::subject::Subject;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum State {
    Met,
    /// The entity has no such attribute or property, or no classification or material at all.
    Absent,
    Unmet,
    /// The answer lies in something that could not be read.
    Unknown,
}

/// How a facet treats several attributes or properties whose names match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mode {
    /// All must pass, and each matching set must hold one.
    Required,
    /// All must pass.
    Optional,
    /// One is enough, and where the facet asks for no value, an empty one will do.
    Prohibited,
}

#[derive(Clone, Copy)]
pub(crate) struct Verdict<'m> {
    pub state: State,
    /// The value that decided it.
    pub value: Option<Value<'m>>,
    /// The entity that decided it, such as a property or a set that lacks one.
    pub cause: Option<Entity<'m>>,
}

impl<'m> Verdict<'m> {
    pub fn plain(state: State) -> Self {
        Self { state, value: None, cause: None }
    }

    pub fn at(state: State, value: Value<'m>) -> Self {
        Self { value: Some(value), ..Self::plain(state) }
    }

    pub fn because_of(state: State, cause: Entity<'m>) -> Self {
        Self { cause: Some(cause), ..Self::plain(state) }
    }

    /// For a facet that found no match, though something that could not be read may have been one.
    pub fn unless_doubted(self, is_doubted: bool) -> Self {
        if is_doubted { Self::plain(State::Unknown) } else { self }
    }
}

pub(crate) struct Explanation {
    /// What the entity has: "it is 'REI60'".
    pub found: String,
    pub near_miss: Option<String>,
}

impl From<String> for Explanation {
    fn from(found: String) -> Self {
        Self { found, near_miss: None }
    }
}

pub(crate) trait Test<'m>: Sync + Send {
    /// False if no instance of this entity can meet the facet.
    fn may_meet(&self, layout: &Layout) -> bool;

    fn verdict(&self, subject: &Subject<'m>, mode: Mode) -> Verdict<'m>;

    /// Only the few verdicts that a report shows are put into words.
    fn explain(&self, subject: &Subject<'m>, verdict: Verdict<'m>) -> Explanation;
}
