//! Small specifications against small models, each with the entities that must fail.

mod facets;
mod reading;
mod support;
mod values;
mod wording;
