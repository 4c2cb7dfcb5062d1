//! Whether structures stand, against statics by hand.

mod frame;
mod joints;
mod textbook;
mod unknowns;
