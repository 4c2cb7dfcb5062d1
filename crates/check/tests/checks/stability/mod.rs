//! Whether structures stand, against statics by hand.

mod frame;
mod joints;
mod resting;
mod textbook;
mod unknowns;
