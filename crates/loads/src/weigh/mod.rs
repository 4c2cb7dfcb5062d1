//! How much load is there, and where does it act?

pub(crate) mod activity;
pub(crate) mod analysed_in;
pub(crate) mod applied_load;
pub(crate) mod checksum;
pub(crate) mod distribution;
pub(crate) mod load_values;
pub(crate) mod location;
pub(crate) mod mass;
pub(crate) mod materials;
pub(crate) mod quadrature;
pub(crate) mod reactions;
pub(crate) mod resultant;
pub(crate) mod totals;
pub(crate) mod varying_loads;
pub(crate) mod weighing;
