//! A configuration, from the text of an ifc-loadcheck.toml.

mod file;
mod values;

pub use file::Config;
pub(crate) use values::Parsed;

/// The name under which a configuration applies to the models in and below its folder.
pub const CONFIG_NAME: &str = "ifc-loadcheck.toml";
