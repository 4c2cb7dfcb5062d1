//! One file to check.

use std::path::PathBuf;
use std::sync::Arc;

use loadcheck_input::ReadError;

use super::args::Args;
use super::config::{Config, Policy};

pub struct Input {
    /// As it is reported; `-` for standard input.
    pub path: PathBuf,
    /// As configurations and baselines match it; see `paths::locate`.
    pub located: PathBuf,
    /// The file behind all links.
    pub resolved: PathBuf,
    pub config: Option<Arc<Config>>,
    /// Why it must not or cannot be opened, if that is known already.
    pub obstacle: Option<ReadError>,
}

impl Input {
    pub fn policy(&self, args: &Args) -> Policy<'_> {
        Policy::new(args, self.config.as_deref(), &self.located)
    }
}
