//! Which members and connections are in which analysis model, and where do they lie?

pub(crate) mod analysis_models;
pub(crate) mod eccentricity;
pub(crate) mod entity_kinds;
pub(crate) mod extent;
pub(crate) mod item;
pub(crate) mod links;
pub(crate) mod plane;
pub(crate) mod supports;
pub(crate) mod walk;
