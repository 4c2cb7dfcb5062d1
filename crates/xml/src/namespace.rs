//! The release that a document's namespace names.

use loadcheck_schema::Release;

use crate::tag;
use crate::tree::Tree;

/// As FILE_SCHEMA would name it, and the text that says so.
pub(crate) fn schema<'x>(tree: &Tree<'x>) -> Option<(String, &'x str)> {
    let units = tree.children(0).filter(|&child| tree.name(child) == "uos");
    let attributes = || units.clone().chain([0]).flat_map(|id| tree.attributes(id));
    let is_hint =
        |name| matches!(tag::local(name), "schemaLocation" | "express" | "configuration" | "schema");
    let default = attributes().filter(|&(name, _)| name == "xmlns");
    let prefixed = attributes().filter(|(name, _)| name.starts_with("xmlns:"));
    let mut candidates = default.chain(prefixed).chain(attributes().filter(|&(name, _)| is_hint(name)));
    candidates.find_map(|(_, value)| Some((named_in(value)?, value)))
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
