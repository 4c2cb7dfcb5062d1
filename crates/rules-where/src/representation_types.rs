//! Which items each RepresentationType stands for.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Context, Violation, Where, WhereRule};
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Release, Ty, are_equal};

use crate::derived;
use crate::derived::Dim;
use crate::require::{exactly, kinds, no_item};

pub(crate) const RULES: &[&WhereRule] = &[&SHAPE_ITEMS_MATCH_THE_TYPE, &TOPOLOGY_ITEMS_MATCH_THE_TYPE];

static SHAPE_ITEMS_MATCH_THE_TYPE: WhereRule = WhereRule {
    codes: &["IfcShapeRepresentation.WR24", "IfcShapeRepresentation.CorrectItemsForType"],
    doc: Doc {
        summary: "The items of a shape representation are of the kind that its RepresentationType names.",
        why: "The type declares how the items are to be read. A type that the release does not list, in \
              exactly that spelling, is not judged. The published rule gives a surface curve no dimension, \
              and so rejects it under 'Curve3D'; the check accepts it.",
        wrong: "#1=IFCFACETEDBREP(#9);\n\
                #2=IFCSHAPEREPRESENTATION(#8,'Body','SweptSolid',(#1));",
        right: "#1=IFCFACETEDBREP(#9);\n\
                #2=IFCSHAPEREPRESENTATION(#8,'Body','Brep',(#1));",
    },
    check: Where::Entity(items_match_the_type),
};

static TOPOLOGY_ITEMS_MATCH_THE_TYPE: WhereRule = WhereRule {
    codes: &["IfcTopologyRepresentation.WR23"],
    doc: Doc {
        summary: "The items of a topology representation are of the kind that its RepresentationType \
                  names.",
        why: "The type tells a node from a bar or a plate. One that the release does not list is not \
              judged.",
        wrong: "#1=IFCEDGE(#7,#8);\n\
                #2=IFCTOPOLOGYREPRESENTATION(#9,'Reference','Vertex',(#1));",
        right: "#1=IFCEDGE(#7,#8);\n\
                #2=IFCTOPOLOGYREPRESENTATION(#9,'Reference','Edge',(#1));",
    },
    check: Where::Entity(items_match_the_type),
};

/// What a type asks beyond the entity of each item.
#[derive(Clone, Copy, PartialEq)]
enum Also {
    Nothing,
    Dimensions(usize),
    Untapered,
    NoSurfaceInside,
    Alone,
}

/// A RepresentationType and its items. In each table the narrower ones come first.
type Row = (&'static str, &'static [Ty], Also);

const TOPOLOGIES: &[Row] = &[
    ("Vertex", &[Ty::IfcVertex], Also::Nothing),
    ("Edge", &[Ty::IfcEdge], Also::Nothing),
    ("Path", &[Ty::IfcPath], Also::Nothing),
    ("Face", &[Ty::IfcFace], Also::Nothing),
    ("Shell", &[Ty::IfcOpenShell, Ty::IfcClosedShell], Also::Nothing),
];

const IN_EVERY_RELEASE: &[Row] = &[
    ("MappedRepresentation", &[Ty::IfcMappedItem], Also::Nothing),
    ("Curve2D", &[Ty::IfcCurve], Also::Dimensions(2)),
    ("BoundingBox", &[Ty::IfcBoundingBox], Also::Alone),
    ("Brep", &[Ty::IfcFacetedBrep, Ty::IfcFacetedBrepWithVoids], Also::Nothing),
    ("SectionedSpine", &[Ty::IfcSectionedSpine], Also::Nothing),
];

const IN_IFC2X3: &[Row] = &[
    ("SweptSolid", &[Ty::IfcSweptAreaSolid], Also::Nothing),
    ("AdvancedSweptSolid", &[Ty::IfcSurfaceCurveSweptAreaSolid, Ty::IfcSweptDiskSolid], Also::Nothing),
    ("Clipping", &[Ty::IfcBooleanClippingResult], Also::Nothing),
    ("CSG", &[Ty::IfcBooleanResult], Also::Nothing),
    (
        "SurfaceModel",
        &[
            Ty::IfcShellBasedSurfaceModel,
            Ty::IfcFaceBasedSurfaceModel,
            Ty::IfcFacetedBrep,
            Ty::IfcFacetedBrepWithVoids,
        ],
        Also::Nothing,
    ),
];

const SINCE_IFC4: &[Row] = &[
    ("SweptSolid", &[Ty::IfcExtrudedAreaSolid, Ty::IfcRevolvedAreaSolid], Also::Untapered),
    ("Tessellation", &[Ty::IfcTessellatedItem], Also::Nothing),
    ("AdvancedSweptSolid", &[Ty::IfcSweptAreaSolid, Ty::IfcSweptDiskSolid], Also::Nothing),
    ("Clipping", &[Ty::IfcBooleanClippingResult, Ty::IfcCsgSolid], Also::Nothing),
    ("CSG", &[Ty::IfcBooleanResult, Ty::IfcCsgPrimitive3D, Ty::IfcCsgSolid], Also::Nothing),
    ("AdvancedBrep", &[Ty::IfcManifoldSolidBrep], Also::Nothing),
    (
        "SurfaceModel",
        &[Ty::IfcTessellatedItem, Ty::IfcShellBasedSurfaceModel, Ty::IfcFaceBasedSurfaceModel],
        Also::Nothing,
    ),
    ("Point", &[Ty::IfcPoint], Also::Nothing),
    ("PointCloud", &[Ty::IfcCartesianPointList3D], Also::Nothing),
    ("Curve3D", &[Ty::IfcCurve], Also::Dimensions(3)),
    ("Curve", &[Ty::IfcCurve], Also::Nothing),
    ("AdvancedSurface", &[Ty::IfcBSplineSurface], Also::Nothing),
    ("Surface3D", &[Ty::IfcSurface], Also::Dimensions(3)),
    ("Surface2D", &[Ty::IfcSurface], Also::Dimensions(2)),
    ("Surface", &[Ty::IfcSurface], Also::Nothing),
    ("FillArea", &[Ty::IfcAnnotationFillArea], Also::Nothing),
    ("Text", &[Ty::IfcTextLiteral], Also::Nothing),
    ("LightSource", &[Ty::IfcLightSource], Also::Nothing),
    (
        "SurfaceOrSolidModel",
        &[
            Ty::IfcTessellatedItem,
            Ty::IfcShellBasedSurfaceModel,
            Ty::IfcFaceBasedSurfaceModel,
            Ty::IfcSolidModel,
        ],
        Also::Nothing,
    ),
];

/// These take the place of rows with the same name.
const IN_IFC4X3: &[Row] = &[
    ("Point", &[Ty::IfcPoint, Ty::IfcCartesianPointList], Also::Nothing),
    ("Segment", &[Ty::IfcSegment], Also::Nothing),
    ("SectionedSurface", &[Ty::IfcSectionedSurface], Also::Nothing),
    (
        "AdvancedSweptSolid",
        &[Ty::IfcSweptAreaSolid, Ty::IfcSweptDiskSolid, Ty::IfcSectionedSolidHorizontal],
        Also::Nothing,
    ),
];

const MIXTURES: &[Row] = &[
    ("SolidModel", &[Ty::IfcSolidModel], Also::Nothing),
    ("GeometricCurveSet", &[Ty::IfcGeometricSet, Ty::IfcPoint, Ty::IfcCurve], Also::NoSurfaceInside),
    ("GeometricSet", &[Ty::IfcGeometricSet, Ty::IfcPoint, Ty::IfcCurve, Ty::IfcSurface], Also::Nothing),
    (
        "Annotation2D",
        &[
            Ty::IfcPoint,
            Ty::IfcCurve,
            Ty::IfcGeometricCurveSet,
            Ty::IfcAnnotationFillArea,
            Ty::IfcTextLiteral,
            Ty::IfcDefinedSymbol,
            Ty::IfcDraughtingCallout,
        ],
        Also::Nothing,
    ),
];

/// Of two rows with one name, the later counts.
fn rows(representation: Entity) -> impl DoubleEndedIterator<Item = &'static Row> {
    tables(representation).iter().copied().flatten()
}

fn tables(representation: Entity) -> &'static [&'static [Row]] {
    match representation.release() {
        _ if representation.is_a(Ty::IfcTopologyRepresentation) => &[TOPOLOGIES],
        Release::Ifc2x3 => &[IN_EVERY_RELEASE, IN_IFC2X3, MIXTURES],
        Release::Ifc4x3 => &[IN_EVERY_RELEASE, SINCE_IFC4, IN_IFC4X3, MIXTURES],
        _ => &[IN_EVERY_RELEASE, SINCE_IFC4, MIXTURES],
    }
}

fn items_match_the_type<'m>(representation: Entity<'m>, context: &Context<'m>) -> Option<Violation<'m>> {
    let opened = representation.open();
    if let Some(only) = opened.get(Attr::Items).only()
        && let Some(name) = opened.get(Attr::RepresentationType).node().plain_string(context.model.text())
        && let &(_, types, also) = row_named(name, representation)?
        && also == Also::Nothing
        && only.is_any(types)
    {
        return None;
    }
    any_items_match_the_type(representation, context)
}

#[inline(always)]
fn row_named(name: &[u8], representation: Entity) -> Option<&'static Row> {
    let named = |table: &&'static [Row]| table.iter().rfind(|row| are_equal(row.0.as_bytes(), name));
    tables(representation).iter().rev().find_map(named)
}

#[inline(never)]
fn any_items_match_the_type<'m>(representation: Entity<'m>, context: &Context<'m>) -> Option<Violation<'m>> {
    let (stated, items) = (representation.get(Attr::RepresentationType), representation.get(Attr::Items));
    let row @ &(_, types, also) = row_named(&stated.string_bytes()?, representation)?;
    let violation = no_item(
        items,
        |item| fits(item, row, context) == Some(false),
        || {
            let condition = match also {
                Also::Dimensions(count) => format!(" in {count}D"),
                Also::Untapered => " that does not taper".to_owned(),
                Also::NoSurfaceInside => ", with no surface in a set".to_owned(),
                Also::Nothing | Also::Alone => String::new(),
            };
            format!(
                "under the type {stated} each item must be {}{condition}",
                kinds(types, representation.release())
            )
        },
    );
    let violation = match violation {
        Some(violation) => violation.help(advice(representation, context)),
        None if also == Also::Alone && items.size()? > 1 => {
            exactly(items, 1, "give one box around everything")?
        }
        None => return None,
    };
    Some(violation.cause(stated, "RepresentationType"))
}

fn fits(item: Value, &(_, types, also): &Row, context: &Context) -> Option<bool> {
    let item = item.entity()?;
    Some(
        item.is_any(types)
            && match also {
                Also::Nothing | Also::Alone => true,
                Also::Untapered => {
                    !item.is_any(&[Ty::IfcExtrudedAreaSolidTapered, Ty::IfcRevolvedAreaSolidTapered])
                }
                Also::Dimensions(wanted) => match derived::dim(item, context)? {
                    Dim::Of(found) => found == wanted,
                    Dim::Undefined => wanted == 3,
                },
                Also::NoSurfaceInside => {
                    let is_surface = |element: Value| element.is_a(Ty::IfcSurface) == Some(true);
                    context.find(item.maybe(Attr::Elements), "surface", is_surface).is_none()
                }
            },
    )
}

/// The first RepresentationType that the items fit.
pub(crate) fn suitable_type(representation: Entity, context: &Context) -> Option<&'static str> {
    first_suitable(representation, rows(representation), context)
}

/// Likewise if it were a topology representation.
pub(crate) fn topology_type(representation: Entity, context: &Context) -> Option<&'static str> {
    first_suitable(representation, TOPOLOGIES.iter(), context)
}

fn first_suitable(
    representation: Entity,
    mut rows: impl Iterator<Item = &'static Row>,
    context: &Context,
) -> Option<&'static str> {
    let items = representation.get(Attr::Items);
    let suits = |row: &&Row| {
        items.size().is_some_and(|size| size == 1 || size > 1 && row.2 != Also::Alone)
            && items.items().all(|item| fits(item, row, context) == Some(true))
    };
    rows.find(suits).map(|(name, ..)| *name)
}

/// Names the narrowest type that the items have, if they have one.
pub(crate) fn advice(representation: Entity, context: &Context) -> String {
    let items = representation.get(Attr::Items);
    match suitable_type(representation, context) {
        Some(name) => format!("write '{name}' as the RepresentationType, which is what the items are"),
        None if items.at(0).is_a(Ty::IfcTopologicalRepresentationItem) == Some(true)
            && representation.is_a(Ty::IfcShapeRepresentation) =>
        {
            "vertices, edges and faces belong in an IfcTopologyRepresentation".to_owned()
        }
        None => "keep items of one kind in a representation, and name that kind as its \
                 RepresentationType"
            .to_owned(),
    }
}
