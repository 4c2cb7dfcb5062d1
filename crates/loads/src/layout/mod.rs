//! Where does each load act, and what stands where? Plain data in the world's axes and SI units, for comparing.
//!
//! Everything is rounded and put in one order as it is read, so a model and its saved loads give the same layout.

mod joints;
mod load_patches;
mod members;
mod moduli;
mod parts;
pub(crate) mod place;
mod reading;
mod rounding;
mod unplaced;

pub use self::parts::{
    ActionLayout, Fixity, Joint, Layout, Material, Owner, Patch, Profile, Quantity, Section, Span, Unplaced,
};
pub use self::place::Place;
pub use self::rounding::{to_digits, to_step};
