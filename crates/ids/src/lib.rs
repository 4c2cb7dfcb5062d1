//! Reads an Information Delivery Specification (IDS 1.0), and holds a model against it.
//!
//! An IDS is a list of specifications. Each picks entities by some *facets*, such as their class or a property, and
//! requires other facets of them. [`Ids::read`] does all that does not depend on a model, once for a whole batch.

mod constraint;
mod demand;
mod document;
mod facets;
mod findings;
mod near;
mod pattern;
mod prepared;
mod read;
mod rules;
mod run;
mod units;
mod values;

pub use document::Ids;
pub use read::{Fault, MAX_BYTES};
pub use rules::RULES;
pub use run::{check, skipped};
