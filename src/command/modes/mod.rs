//! One module for each thing that the command can be asked to do. Each finds the files, hands them to a job, and
//! writes what comes back.

pub mod check;
pub mod compare;
mod fix_command;
pub mod fix_diff;
pub mod loads;
pub mod reference;
