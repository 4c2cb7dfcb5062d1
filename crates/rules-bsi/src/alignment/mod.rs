//! Alignments: their layouts, and the curves that show them. Only IFC4X3 has these rules.

pub mod agreement;
pub mod continuity;
mod examples;
pub mod layouts;
mod parts;
pub mod placement;
pub mod representations;
pub mod segments;
pub mod structure;
