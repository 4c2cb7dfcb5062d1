//! The release that a document names.

use loadcheck_schema::Release;

use crate::namespaces::is_standard;
use crate::tag;
use crate::tree::{Id, Tree};
use crate::well_formed::attribute_value;

/// As FILE_SCHEMA would name it, and the text that says so.
/// `frames` holds every `uos` and `express` in the root.
pub(crate) fn schema<'x>(tree: &Tree<'x>, frames: &[Id]) -> Option<(String, &'x str)> {
    let named = |name| frames.iter().copied().filter(move |&child| tree.name(child) == name);
    let holders: Vec<Id> = named("uos").chain([0]).collect();
    // Revit writes the namespace of IFC2x2 for every release, and the true one here.
    let wanted = tree.attribute(holders[0], "schema");
    let express =
        named("express").find(|&id| tree.key(id) == wanted.as_deref()).or_else(|| named("express").next());
    let stated = express.and_then(|id| {
        let raw = tree.attributes(id).find(|&(name, _)| name == "schema_name")?.1;
        Some((attribute_value(raw)?.trim_ascii().to_owned(), raw)).filter(|(name, _)| !name.is_empty())
    });
    stated.or_else(|| by_address(tree, &holders))
}

/// A vendor's namespace may mention a release too, so it comes last.
fn by_address<'x>(tree: &Tree<'x>, holders: &[Id]) -> Option<(String, &'x str)> {
    let attributes = || holders.iter().flat_map(|&id| tree.all_attributes(id));
    let prefixed = || attributes().filter(|(name, _)| name.starts_with("xmlns:"));
    let root_prefix = tree.xml[tree.get(0).head.range()][1..].split_once(':').map(|(prefix, _)| prefix);
    let default = attributes().filter(|&(name, _)| name == "xmlns");
    let ours = prefixed().filter(|&(name, raw)| is_standard(raw) || Some(tag::local(name)) == root_prefix);
    let hints = attributes().filter(|&(name, _)| {
        tag::local(name) == "schemaLocation" || matches!(name, "express" | "configuration" | "schema")
    });
    let mut candidates = default.chain(ours).chain(hints).chain(prefixed());
    candidates.find_map(|(_, raw)| Some((named_in(&attribute_value(raw).unwrap_or(raw.into()))?, raw)))
}

fn named_in(address: &str) -> Option<String> {
    let address = address.to_ascii_uppercase();
    let version = address.split("IFC").skip(1).find(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))?;
    let name = match *version.as_bytes() {
        [_, b'X' | b'_' | b'.' | b'/', b'0'..=b'9', ..] => format!("IFC{}X{}", &version[..1], &version[2..3]),
        [b'2', b'X', ..] => "IFC2X".into(),
        _ => format!("IFC{}", &version[..1]),
    };
    let is_draft = version.split(['/', '_', '-']).any(|part| part.starts_with("RC"));
    Some(match Release::from_name(&name) {
        Some(_) if is_draft => format!("{name}_RC"),
        Some(Release::Ifc4x3) if version.contains("ADD2") => Release::Ifc4x3.name().into(),
        _ => name,
    })
}

#[test]
fn each_style_of_namespace_names_its_release() {
    for (address, name) in [
        ("http://www.iai-tech.org/ifcXML/IFC2x3/FINAL", "IFC2X3"),
        ("i-ifc2x3", "IFC2X3"),
        ("http://www.iai-international.org/ifcXML2/RC2/IFC2X2_FINAL", "IFC2X2"),
        ("http://www.buildingsmart-tech.org/ifcXML/IFC4/final", "IFC4"),
        ("http://www.buildingsmart-tech.org/ifcXML/IFC4_ADD2", "IFC4"),
        ("https://standards.buildingsmart.org/IFC/RELEASE/IFC4/ADD2_TC1/XML", "IFC4"),
        ("https://standards.buildingsmart.org/IFC/RELEASE/IFC4_1/FINAL/XML", "IFC4X1"),
        ("http://www.buildingsmart-tech.org/ifc/IFC4x2/final", "IFC4X2"),
        ("https://standards.buildingsmart.org/IFC/DEV/IFC4_3/RC1", "IFC4X3_RC"),
        ("https://standards.buildingsmart.org/IFC/RELEASE/IFC4/3/ADD2", "IFC4X3_ADD2"),
    ] {
        assert_eq!(named_in(address).as_deref(), Some(name));
    }
    assert_eq!(named_in("http://www.w3.org/2001/XMLSchema-instance"), None);
}
