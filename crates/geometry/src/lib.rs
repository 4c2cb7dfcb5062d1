//! Geometry as the checks need it. Knows no rule.

mod basics;

pub use basics::{UP, UpFinder, Vector, cross, dot, frame_axes, length, straight_edge, unit, vector};
