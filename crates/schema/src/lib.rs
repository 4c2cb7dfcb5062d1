//! Static tables for each IFC release: entities, attributes, types and inverses.
//!
//! Names are shared by all releases ([`Ty`], [`Attr`], [`Item`]), so a misspelt one does not compile.
//! [`Release::layout`] says what a name means in one release.

mod columns;
mod declaration;
mod domain;
mod generated;
mod layout;
mod lookup;
mod names;
mod release;
mod usual;

pub use declaration::{Aggregate, AggregateKind, Bounds, Inverse, Width};
pub use domain::{Domain, Shape};
pub use generated::names::{Attr, Item, Ty};
pub use layout::{Layout, Slot};
pub use names::are_equal;
pub use release::{Release, Releases};
pub use usual::Usual;
