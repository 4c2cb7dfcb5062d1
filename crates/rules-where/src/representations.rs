//! Representations, and what holds them.

use loadcheck_diagnostics::{Doc, Edit, Fix};
use loadcheck_engine::edits::{is_whole, replace};
use loadcheck_engine::{Context, Where, WhereRule};
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Ty};

use crate::representation_types::{advice, suitable_type, topology_type};
use crate::require::{each_one_of, given, has_one_holder, no_item, one_of};

pub(crate) const RULES: &[&WhereRule] = &[
    &SHAPE_HAS_ONE_OWNER,
    &SHAPE_HAS_A_GEOMETRIC_CONTEXT,
    &SHAPE_HAS_NO_BARE_TOPOLOGY,
    &REPRESENTATION_HAS_A_TYPE,
    &SHAPE_HAS_AN_IDENTIFIER,
    &TOPOLOGY_HOLDS_TOPOLOGY,
    &STYLED_REPRESENTATION_HOLDS_STYLES,
    &MATERIAL_IS_SHOWN_BY_STYLES,
    &PRODUCT_IS_SHOWN_BY_SHAPES,
    &MAP_HOLDS_A_SHAPE,
    &LAYER_HOLDS_SHAPES,
    &STYLED_LAYER_HOLDS_ITEMS,
];

static SHAPE_HAS_ONE_OWNER: WhereRule = WhereRule {
    codes: &["IfcShapeModel.WR11"],
    doc: Doc {
        summary: "A shape or topology representation belongs to exactly one product shape, representation \
                  map or shape aspect.",
        why: "One that belongs to nothing is never shown. One that several products need is shared through \
              a representation map.",
        wrong: "#1=IFCSHAPEREPRESENTATION(#8,'Body','Brep',(#9));",
        right: "#1=IFCSHAPEREPRESENTATION(#8,'Body','Brep',(#9));\n\
                #2=IFCPRODUCTDEFINITIONSHAPE($,$,(#1));",
    },
    check: Where::Entity(|shape, _| {
        let holders = "product shape, representation map or shape aspect";
        has_one_holder(
            shape,
            [Attr::OfProductRepresentation, Attr::RepresentationMap, Attr::OfShapeAspect],
            holders,
            "keep it in one IfcRepresentationMap, and give each product an IfcMappedItem \
             of that",
        )
    }),
};

static SHAPE_HAS_A_GEOMETRIC_CONTEXT: WhereRule = WhereRule {
    codes: &["IfcShapeRepresentation.WR21", "IfcShapeRepresentation.CorrectContext"],
    doc: Doc {
        summary: "A shape representation lies in a geometric context.",
        why: "That gives its coordinates a system and a precision.",
        wrong: "#1=IFCREPRESENTATIONCONTEXT($,'Model');\n\
                #2=IFCSHAPEREPRESENTATION(#1,'Body','Brep',(#9));",
        right: "#1=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,#8,$);\n\
                #2=IFCSHAPEREPRESENTATION(#1,'Body','Brep',(#9));",
    },
    check: Where::Entity(|shape, _| {
        one_of(
            shape.get(Attr::ContextOfItems),
            &[Ty::IfcGeometricRepresentationContext],
            "refer to the model's geometric context or one of its sub-contexts",
        )
    }),
};

static SHAPE_HAS_NO_BARE_TOPOLOGY: WhereRule = WhereRule {
    codes: &["IfcShapeRepresentation.WR22", "IfcShapeRepresentation.NoTopologicalItem"],
    doc: Doc {
        summary: "A shape representation holds no topological item, other than a vertex, edge or face with \
                  its geometry.",
        why: "A shell or a loop is not a shape until a solid or a surface model wraps it.",
        wrong: "#1=IFCCLOSEDSHELL((#9));\n\
                #2=IFCSHAPEREPRESENTATION(#8,'Body','Brep',(#1));",
        right: "#1=IFCCLOSEDSHELL((#9));\n\
                #2=IFCFACETEDBREP(#1);\n\
                #3=IFCSHAPEREPRESENTATION(#8,'Body','Brep',(#2));",
    },
    check: Where::Fixable {
        fix: "writes it as an IfcTopologyRepresentation, if it belongs to a structural item or load, or \
              its type names topology",
        except: &[],
        check: |shape, context| {
            let is_bare = |item: Value| {
                item.layout().is_some_and(|item| item.is_a(Ty::IfcTopologicalRepresentationItem))
                    && item.is_any(&[Ty::IfcVertexPoint, Ty::IfcEdgeCurve, Ty::IfcFaceSurface]) == Some(false)
            };
            let violation =
                no_item(shape.get(Attr::Items), is_bare, || "that is topology, not a shape".to_owned())?;
            let help = "wrap it in a solid or a surface model, or move it to an IfcTopologyRepresentation";
            Some(violation.help(help).fix(as_topology(shape, context)))
        },
    },
};

/// Only where the shape is meant as topology. The shell of a wall lacks its solid instead.
fn as_topology(shape: Entity, context: &Context) -> Option<Fix> {
    let (name, stated, model) =
        (topology_type(shape, context)?, shape.get(Attr::RepresentationType), shape.model());
    let holders = shape.inverse(Attr::OfProductRepresentation).iter();
    let mut products = holders.flat_map(|holder| holder.maybe_inverse(Attr::ShapeOfProduct).iter()).take(16);
    let is_structural = products.any(|it| it.is_any(&[Ty::IfcStructuralItem, Ty::IfcStructuralActivity]));
    let is_named = stated.string_bytes().is_some_and(|it| *it == *name.as_bytes());
    let keyword = model.arena().get(shape.index()).0.keyword_span(model.text());
    ((is_named || is_structural) && !keyword.range().is_empty() && is_whole(shape)).then(|| {
        let retyped = (!is_named).then(|| replace(stated, format!("'{name}'")));
        [Edit::new(keyword, "IFCTOPOLOGYREPRESENTATION")].into_iter().chain(retyped).collect()
    })
}

static REPRESENTATION_HAS_A_TYPE: WhereRule = WhereRule {
    codes: &[
        "IfcShapeRepresentation.WR23",
        "IfcShapeRepresentation.HasRepresentationType",
        "IfcTopologyRepresentation.WR22",
    ],
    doc: Doc {
        summary: "A shape or topology representation has a RepresentationType.",
        why: "It declares how the items are to be read.",
        wrong: "#1=IFCTOPOLOGYREPRESENTATION(#8,'Reference',$,(#9));",
        right: "#1=IFCTOPOLOGYREPRESENTATION(#8,'Reference','Edge',(#9));",
    },
    check: Where::Shallow(&Where::Fixable {
        fix: "gives a topology representation the type of its items",
        except: &["IfcShapeRepresentation.WR23", "IfcShapeRepresentation.HasRepresentationType"],
        check: |representation, context| {
            let stated = representation.get(Attr::RepresentationType);
            let violation = given(stated, "")?.help(advice(representation, context));
            // Several types may suit the items of a shape, but only one those of a topology.
            let name = suitable_type(representation, context)
                .filter(|_| representation.is_a(Ty::IfcTopologyRepresentation));
            Some(violation.fix(name.map(|name| replace(stated, format!("'{name}'")).into())))
        },
    }),
};

static SHAPE_HAS_AN_IDENTIFIER: WhereRule = WhereRule {
    codes: &["IfcShapeRepresentation.HasRepresentationIdentifier"],
    doc: Doc {
        summary: "A shape representation has a RepresentationIdentifier.",
        why: "It tells the body from the axis, the footprint and the bounding box.",
        wrong: "#1=IFCSHAPEREPRESENTATION(#8,$,'Brep',(#9));",
        right: "#1=IFCSHAPEREPRESENTATION(#8,'Body','Brep',(#9));",
    },
    check: Where::Entity(|shape, _| {
        given(
            shape.get(Attr::RepresentationIdentifier),
            "say what it shows, such as 'Body', 'Axis' or 'FootPrint'",
        )
    }),
};

static TOPOLOGY_HOLDS_TOPOLOGY: WhereRule = WhereRule {
    codes: &["IfcTopologyRepresentation.WR21"],
    doc: Doc {
        summary: "A topology representation holds only topological items.",
        why: "Members and nodes are connected by sharing vertices and edges, which plain geometry does not \
              have.",
        wrong: "#1=IFCCARTESIANPOINT((0.,0.,0.));\n\
                #2=IFCTOPOLOGYREPRESENTATION(#9,'Reference','Vertex',(#1));",
        right: "#1=IFCCARTESIANPOINT((0.,0.,0.));\n\
                #2=IFCVERTEXPOINT(#1);\n\
                #3=IFCTOPOLOGYREPRESENTATION(#9,'Reference','Vertex',(#2));",
    },
    check: Where::Shallow(&Where::Entity(|topology, _| {
        each_one_of(
            topology.get(Attr::Items),
            &[Ty::IfcTopologicalRepresentationItem],
            "wrap a point in an IfcVertexPoint, a curve in an IfcEdgeCurve, a surface in \
             an IfcFaceSurface",
        )
    })),
};

static STYLED_REPRESENTATION_HOLDS_STYLES: WhereRule = WhereRule {
    codes: &["IfcStyledRepresentation.WR21", "IfcStyledRepresentation.OnlyStyledItems"],
    doc: Doc {
        summary: "A styled representation holds only styled items.",
        why: "It gives a material its appearance, and has no geometry.",
        wrong: "#1=IFCSURFACEOFLINEAREXTRUSION(#6,#7,#8,1.);\n\
                #2=IFCSTYLEDREPRESENTATION(#9,$,$,(#1));",
        right: "#1=IFCSTYLEDITEM($,(#8),$);\n\
                #2=IFCSTYLEDREPRESENTATION(#9,$,$,(#1));",
    },
    check: Where::Entity(|representation, _| {
        each_one_of(
            representation.get(Attr::Items),
            &[Ty::IfcStyledItem],
            "move geometry to an IfcShapeRepresentation",
        )
    }),
};

static MATERIAL_IS_SHOWN_BY_STYLES: WhereRule = WhereRule {
    codes: &[
        "IfcMaterialDefinitionRepresentation.WR11",
        "IfcMaterialDefinitionRepresentation.OnlyStyledRepresentations",
    ],
    doc: Doc {
        summary: "A material is represented only by styled representations.",
        why: "It has an appearance, but no shape.",
        wrong: "#1=IFCSHAPEREPRESENTATION(#7,$,$,(#8));\n\
                #2=IFCMATERIALDEFINITIONREPRESENTATION($,$,(#1),#9);",
        right: "#1=IFCSTYLEDREPRESENTATION(#7,$,$,(#8));\n\
                #2=IFCMATERIALDEFINITIONREPRESENTATION($,$,(#1),#9);",
    },
    check: Where::Entity(|definition, _| {
        each_one_of(
            definition.get(Attr::Representations),
            &[Ty::IfcStyledRepresentation],
            "put the material's styled items in an IfcStyledRepresentation",
        )
    }),
};

static PRODUCT_IS_SHOWN_BY_SHAPES: WhereRule = WhereRule {
    codes: &["IfcProductDefinitionShape.WR11", "IfcProductDefinitionShape.OnlyShapeModel"],
    doc: Doc {
        summary: "A product's shape holds only shape and topology representations.",
        why: "Styles are attached to the geometric items, or to the material.",
        wrong: "#1=IFCSTYLEDREPRESENTATION(#8,'Body','Brep',(#9));\n\
                #2=IFCPRODUCTDEFINITIONSHAPE($,$,(#1));",
        right: "#1=IFCSHAPEREPRESENTATION(#8,'Body','Brep',(#9));\n\
                #2=IFCPRODUCTDEFINITIONSHAPE($,$,(#1));",
    },
    check: Where::Shallow(&Where::Entity(|shape, _| {
        each_one_of(
            shape.get(Attr::Representations),
            &[Ty::IfcShapeModel],
            "take it out; style the geometric items or the material instead",
        )
    })),
};

static MAP_HOLDS_A_SHAPE: WhereRule = WhereRule {
    codes: &["IfcRepresentationMap.ApplicableMappedRepr"],
    doc: Doc {
        summary: "A representation map holds a shape or topology representation.",
        why: "Mapped items place copies of it, and styles have no place.",
        wrong: "#1=IFCSTYLEDREPRESENTATION(#7,'Body','Brep',(#8));\n\
                #2=IFCREPRESENTATIONMAP(#9,#1);",
        right: "#1=IFCSHAPEREPRESENTATION(#7,'Body','Brep',(#8));\n\
                #2=IFCREPRESENTATIONMAP(#9,#1);",
    },
    check: Where::Entity(|map, _| {
        one_of(map.get(Attr::MappedRepresentation), &[Ty::IfcShapeModel], "map an IfcShapeRepresentation")
    }),
};

static LAYER_HOLDS_SHAPES: WhereRule = WhereRule {
    codes: &["IfcPresentationLayerAssignment.ApplicableItems"],
    doc: Doc {
        summary: "A layer holds only shape representations, geometric items and mapped items.",
        why: "Layers switch visible geometry on and off, and topology and styles are not drawn.",
        wrong: "#1=IFCTOPOLOGYREPRESENTATION(#8,$,'Edge',(#9));\n\
                #2=IFCPRESENTATIONLAYERASSIGNMENT('Members',$,(#1),$);",
        right: "#1=IFCSHAPEREPRESENTATION(#8,'Axis','Curve3D',(#9));\n\
                #2=IFCPRESENTATIONLAYERASSIGNMENT('Members',$,(#1),$);",
    },
    check: Where::Entity(|layer, _| {
        each_one_of(
            layer.get(Attr::AssignedItems),
            &[Ty::IfcShapeRepresentation, Ty::IfcGeometricRepresentationItem, Ty::IfcMappedItem],
            "take it off the layer",
        )
    }),
};

static STYLED_LAYER_HOLDS_ITEMS: WhereRule = WhereRule {
    codes: &["IfcPresentationLayerWithStyle.ApplicableOnlyToItems"],
    doc: Doc {
        summary: "A layer with styles holds only geometric items and mapped items.",
        why: "Styles apply to items, not to whole representations.",
        wrong: "#1=IFCSHAPEREPRESENTATION(#8,'Body','Brep',(#9));\n\
                #2=IFCPRESENTATIONLAYERWITHSTYLE('Walls',$,(#1),$,.T.,.F.,.F.,());",
        right: "#1=IFCSHAPEREPRESENTATION(#8,'Body','Brep',(#9));\n\
                #2=IFCPRESENTATIONLAYERWITHSTYLE('Walls',$,(#9),$,.T.,.F.,.F.,());",
    },
    check: Where::Entity(|layer, _| {
        each_one_of(
            layer.get(Attr::AssignedItems),
            &[Ty::IfcGeometricRepresentationItem, Ty::IfcMappedItem],
            "list the items of the representation instead",
        )
    }),
};
