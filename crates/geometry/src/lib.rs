//! Units, placements, edges, faces and profile areas, in metres. Knows no rule.

mod axes;
mod curves;
mod face;
mod figure;
mod found;
mod path;
mod placements;
mod profiles;
mod ring;
mod sections;
mod segment;
mod si;
mod space;
mod units;

pub use axes::{direction, frame_axes, straight_edge, vector};
pub use face::{Face, around};
pub use figure::{Figure, topology};
pub use found::{Found, TOUCH, Why, finite};
pub use glam::{DAffine3, DMat3, DVec2, DVec3};
pub use path::Path;
pub use placements::Placements;
pub use ring::Moments;
pub use segment::Segment;
pub use space::Space;
pub use units::{Measure, Unit, Units};
