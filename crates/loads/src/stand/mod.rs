//! Does the structure carry its load to the ground?

pub(crate) mod assembly;
pub(crate) mod bodies;
pub(crate) mod case_loads;
pub(crate) mod dense;
pub(crate) mod drivers;
pub(crate) mod free_motions;
pub(crate) mod linkage;
pub(crate) mod load_path;
pub(crate) mod mechanism;
pub(crate) mod moving_parts;
pub(crate) mod part_report;
pub(crate) mod resting;
pub(crate) mod rigid_parts;
pub(crate) mod sparse;
pub(crate) mod stability;
pub(crate) mod touching;
pub(crate) mod verdict;
pub(crate) mod wording;
