//! What the reports that show the model need: things to draw, and what a finding is on.

mod extent;
mod from_layout;
mod marks;
mod owners;
mod restraints;
mod scene;
mod sights;

pub use self::marks::{Mark, Quantity};
pub use self::owners::Owners;
pub use self::restraints::SceneJoint;
pub use self::scene::{Gravity, Outline, Scene, SceneItem};
pub use self::sights::{Sight, Sights};
