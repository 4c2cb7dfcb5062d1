//! The names that ifcXML gives a meaning of its own.

/// Without its namespace prefix.
#[inline]
pub(crate) fn local(name: &str) -> &str {
    name.bytes().rposition(|byte| byte == b':').map_or(name, |colon| &name[colon + 1..])
}

/// Whether an attribute belongs to ISO 10303-28, and not to the entity.
pub(crate) fn is_markup(local: &str) -> bool {
    matches!(
        local,
        "id" | "ref"
            | "href"
            | "type"
            | "nil"
            | "pos"
            | "path"
            | "proxy"
            | "edo"
            | "cType"
            | "itemType"
            | "arraySize"
    )
}

pub(crate) fn is_root(local: &str) -> bool {
    ["ifcXML", "iso_10303_28", "uos"].iter().any(|root| local.eq_ignore_ascii_case(root))
}

/// Looks a name up in a table of capitals, whatever its letter case.
pub(crate) fn look_up<T>(name: &str, from_capitals: fn(&[u8]) -> Option<T>) -> Option<T> {
    let mut buffer = [0; 96];
    let capitals = buffer.get_mut(..name.len())?;
    capitals.copy_from_slice(name.as_bytes());
    capitals.make_ascii_uppercase();
    from_capitals(capitals)
}
