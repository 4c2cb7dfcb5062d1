//! Names and attributes, as slices of the XML.

use quick_xml::events::attributes::{AttrError, Attributes};

/// Without its namespace prefix.
pub(crate) fn local(name: &str) -> &str {
    name.bytes().rposition(|byte| byte == b':').map_or(name, |colon| &name[colon + 1..])
}

/// The names and raw values in what follows an element's name. A repeated name is left to the caller.
pub(crate) fn attributes(list: &str) -> impl Iterator<Item = Result<(&str, &str), AttrError>> {
    let mut attributes = Attributes::new(list, 0);
    attributes.with_checks(false);
    attributes.map(move |attribute| {
        let attribute = attribute?;
        let start = attribute.value.as_ptr().addr() - list.as_ptr().addr();
        Ok((attribute.key.into_inner(), &list[start..start + attribute.value.len()]))
    })
}

/// Whether an attribute belongs to XML or to ISO 10303-28, and not to the entity.
pub(crate) fn is_markup(name: &str) -> bool {
    let prefix = name.split(':').next().unwrap_or(name);
    matches!(prefix, "xmlns" | "xml" | "xsi" | "xlink")
        || matches!(
            local(name),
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

/// Looks a name up in a table of capitals, whatever its letter case.
pub(crate) fn look_up<T>(name: &str, from_capitals: fn(&[u8]) -> Option<T>) -> Option<T> {
    let mut buffer = [0; 96];
    let capitals = buffer.get_mut(..name.len())?;
    capitals.copy_from_slice(name.as_bytes());
    capitals.make_ascii_uppercase();
    from_capitals(capitals)
}
