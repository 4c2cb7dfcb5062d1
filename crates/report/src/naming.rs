//! What a report calls a record.

/// Its name, unescaped, or `#417` if it has none.
pub(crate) fn name_or_id(name: Option<&str>, id: u64) -> String {
    name.filter(|name| !name.is_empty()).map_or_else(|| format!("#{id}"), str::to_owned)
}
