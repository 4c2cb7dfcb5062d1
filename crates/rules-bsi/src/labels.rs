//! The agreed identifiers and types of representations.

use loadcheck_diagnostics::{listing, nearest};
use loadcheck_engine::Violation;
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Release, Ty};

use crate::verdict::{Verdict, blame, instead_of};

#[rustfmt::skip]
const IDENTIFIERS: &[&str] = &[
    "Body", "Axis", "FootPrint", "Box", "Reference", "Annotation", "Profile", "Surface", "Clearance", "CoG", "Lighting",
    "Body-Fallback",
];

/// Those of IFC2X3, then those that IFC4 adds, then those of IFC4X3.
#[rustfmt::skip]
const SHAPE_TYPES: &[&str] = &[
    "SweptSolid", "MappedRepresentation", "Brep", "Curve2D", "Clipping", "BoundingBox", "SurfaceModel", "CSG",
    "GeometricSet", "GeometricCurveSet", "Annotation2D", "SolidModel", "AdvancedSweptSolid", "SectionedSpine",
    "Tessellation", "Curve3D", "Point", "PointCloud", "Curve", "Surface", "Surface2D", "Surface3D", "FillArea", "Text",
    "AdvancedSurface", "AdvancedBrep", "LightSource",
    "SectionedSurface", "Segment",
];

const TOPOLOGY_TYPES: &[&str] = &["Vertex", "Edge", "Path", "Face", "Shell", "Undefined"];

/// None where any is allowed.
pub fn identifiers(release: Release) -> Option<&'static [&'static str]> {
    match release {
        Release::Ifc2x3 => None,
        Release::Ifc4x3 => Some(IDENTIFIERS),
        _ => Some(&IDENTIFIERS[..11]),
    }
}

pub fn types(representation: Entity) -> Option<&'static [&'static str]> {
    if representation.is_a(Ty::IfcTopologyRepresentation) {
        return Some(TOPOLOGY_TYPES);
    }
    representation.is_a(Ty::IfcShapeRepresentation).then(|| match representation.release() {
        Release::Ifc2x3 => &SHAPE_TYPES[..14],
        Release::Ifc4x3 => SHAPE_TYPES,
        _ => &SHAPE_TYPES[..27],
    })
}

/// Whether a label is unset, or a string that is none of `allowed`.
pub fn is_outside(label: Value, allowed: &[&str]) -> bool {
    label
        .string_bytes()
        .map_or(label.is_unset(), |text| !allowed.iter().any(|word| word.as_bytes() == &*text))
}

/// For a label of `blamed`, or of one of its representations, that is none of `allowed`.
pub fn wrong_label<'m>(blamed: Entity<'m>, label: Value<'m>, allowed: &[&str]) -> Violation<'m> {
    let (attribute, holder) = (label.attribute(), label.owner());
    let whose = if holder == blamed { blamed.to_string() } else { format!("a representation of {blamed}") };
    let choices = listing(allowed.iter().map(|word| format!("'{word}'")), "or");
    let is_short = allowed.len() <= 3;
    let fault = if is_short || label.is_unset() {
        instead_of(label, if is_short { &choices } else { "an agreed label" })
    } else {
        format!("{label}, which is not an agreed label")
    };
    let help = match label.excerpt().and_then(|text| nearest(&text, allowed.iter().copied())) {
        Some(meant) if allowed.len() > 1 => format!("did you mean '{meant}'?"),
        _ => format!("write {choices}, if that is what it holds"),
    };
    let originals: &[&str] = match (attribute, label.is_unset()) {
        (Attr::RepresentationIdentifier, true) => &["IfcShapeRepresentation.HasRepresentationIdentifier"],
        (Attr::RepresentationType, true) => {
            &["IfcShapeRepresentation.HasRepresentationType", "IfcShapeRepresentation.WR23"]
        }
        _ => &[],
    };
    blame(blamed, label, format!("{attribute} of {whose} is {fault}")).same_as(originals, holder).help(help)
}
