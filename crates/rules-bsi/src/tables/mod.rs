//! Readers of the generated tables in `tables/`. Each is indexed on first use, so start-up pays for none.

pub mod epsg;
pub mod sets;

/// The lines that are no comments.
fn rows(table: &'static str) -> impl Iterator<Item = &'static str> {
    table.lines().filter(|line| !line.starts_with('#'))
}
