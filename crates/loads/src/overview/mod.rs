//! What does a report show of the loading? This is plain data that outlives the model.

pub(crate) mod loading;
pub(crate) mod summaries;
pub(crate) mod take_off;
