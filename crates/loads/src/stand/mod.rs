//! Does the structure carry its load to the ground?

pub(crate) mod load_path;
