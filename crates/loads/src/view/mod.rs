//! What the reports that show the model need: things to draw, and what a finding is on.

mod extent;
mod marks;
mod owners;
mod scene;
mod sights;

pub use self::marks::{Mark, Quantity};
pub use self::owners::Owners;
pub use self::scene::{Gravity, Outline, Scene, SceneItem};
pub use self::sights::{Sight, Sights};
