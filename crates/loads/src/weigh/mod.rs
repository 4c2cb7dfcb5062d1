//! How much load is there, and where does it act?

pub(crate) mod activity;
pub(crate) mod analysed_in;
pub(crate) mod applied_load;
pub(crate) mod by_item;
pub(crate) mod checksum;
pub(crate) mod distribution;
pub(crate) mod doubt;
pub(crate) mod group_totals;
pub(crate) mod load_values;
pub(crate) mod location;
pub(crate) mod mass;
pub(crate) mod material_properties;
pub(crate) mod materials;
pub(crate) mod member_parts;
pub(crate) mod quadrature;
pub(crate) mod reactions;
pub mod reasons;
pub(crate) mod resultant;
pub(crate) mod self_weight;
pub(crate) mod slips;
pub(crate) mod totals;
pub(crate) mod varying_loads;
pub(crate) mod weighing;
