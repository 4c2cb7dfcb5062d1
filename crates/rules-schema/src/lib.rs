//! What is found while a file is read and held against the schema tables.

mod examples;
pub mod file;
mod record;
pub mod schema;
pub mod syntax;

use loadcheck_engine::Rule;

pub const RULES: &[&[&Rule]] = &[file::RULES, syntax::RULES, schema::RULES];
