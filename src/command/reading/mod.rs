//! Finds the files that the user means, and the configuration of each.

mod configs;
pub mod discover;
mod expand;
mod ids_files;
pub mod model_file;
mod path_list;
