//! Boolean results, half spaces, and sets of geometry.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Violation, Where, WhereRule};
use loadcheck_model::{Value, worded};
use loadcheck_schema::{Attr, Item, Release, Ty};

use crate::require::{all_of_one_dim, each_none_of, has_dim, is_item, none_of, one_of, unfit};

pub(crate) const RULES: &[&WhereRule] = &[
    &OPERANDS_ARE_OF_ONE_DIM,
    &FIRST_MESH_IS_CLOSED,
    &SECOND_MESH_IS_CLOSED,
    &CLIPPING_STARTS_FROM_A_SWEEP,
    &CLIPPING_CUTS_WITH_A_HALF_SPACE,
    &CLIPPING_SUBTRACTS,
    &HALF_SPACE_HAS_AN_ENDLESS_BASE,
    &HALF_SPACE_BOUNDARY_IS_2D,
    &HALF_SPACE_BOUNDARY_IS_A_POLYGON,
    &SET_IS_OF_ONE_DIM,
    &CURVE_SET_HAS_NO_SURFACE,
    &TERRAIN_IS_OPEN,
];

static OPERANDS_ARE_OF_ONE_DIM: WhereRule = WhereRule {
    codes: &["IfcBooleanResult.WR1", "IfcBooleanResult.SameDim"],
    doc: Doc {
        summary: "The two operands of a boolean result have the same number of dimensions.",
        why: "They must lie in one space to be joined or cut.",
        wrong: "",
        right: "",
    },
    check: Where::NeverFalse("every entity that can be an operand is 3D by definition"),
};

static FIRST_MESH_IS_CLOSED: WhereRule = WhereRule {
    codes: &["IfcBooleanResult.FirstOperandClosed"],
    doc: Doc {
        summary: "A mesh that is the first operand of a boolean result has Closed set to true.",
        why: "An open mesh has no inside to cut from.",
        wrong: "#1=IFCTRIANGULATEDFACESET(#8,$,$,((1,2,3),(1,4,2),(2,4,3),(3,4,1)),$);\n\
                #2=IFCBOOLEANRESULT(.DIFFERENCE.,#1,#9);",
        right: "#1=IFCTRIANGULATEDFACESET(#8,$,.T.,((1,2,3),(1,4,2),(2,4,3),(3,4,1)),$);\n\
                #2=IFCBOOLEANRESULT(.DIFFERENCE.,#1,#9);",
    },
    check: Where::Entity(|result, _| is_closed_if_mesh(result.get(Attr::FirstOperand))),
};

static SECOND_MESH_IS_CLOSED: WhereRule = WhereRule {
    codes: &["IfcBooleanResult.SecondOperandClosed"],
    doc: Doc {
        summary: "A mesh that is the second operand of a boolean result has Closed set to true.",
        why: "An open mesh has no inside to cut with.",
        wrong: "#1=IFCTRIANGULATEDFACESET(#8,$,.F.,((1,2,3),(1,4,2),(2,4,3),(3,4,1)),$);\n\
                #2=IFCBOOLEANRESULT(.DIFFERENCE.,#9,#1);",
        right: "#1=IFCTRIANGULATEDFACESET(#8,$,.T.,((1,2,3),(1,4,2),(2,4,3),(3,4,1)),$);\n\
                #2=IFCBOOLEANRESULT(.DIFFERENCE.,#9,#1);",
    },
    check: Where::Entity(|result, _| is_closed_if_mesh(result.get(Attr::SecondOperand))),
};

fn is_closed_if_mesh<'m>(operand: Value<'m>) -> Option<Violation<'m>> {
    let closed = operand.maybe(Attr::Closed);
    (operand.is_a(Ty::IfcTessellatedFaceSet)? && (closed.is_unset() || !closed.boolean()?)).then(|| {
        unfit(operand, "a mesh must be marked as closed to be an operand")
            .help(worded!("make the mesh watertight, and write {} for its Closed", Item::T))
    })
}

static CLIPPING_STARTS_FROM_A_SWEEP: WhereRule = WhereRule {
    codes: &["IfcBooleanClippingResult.WR1", "IfcBooleanClippingResult.FirstOperandType"],
    doc: Doc {
        summary: "What is clipped is a swept solid, or the result of an earlier clipping.",
        why: "Clipping is the standard's simple case of a Boolean result: a solid cut by half spaces. \
              Since IFC4 a swept disk is allowed too; the published rule misspells it, and the check \
              follows the intent.",
        wrong: "#1=IFCFACETEDBREP(#8);\n\
                #2=IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,#1,#9);",
        right: "#1=IFCFACETEDBREP(#8);\n\
                #2=IFCBOOLEANRESULT(.DIFFERENCE.,#1,#9);",
    },
    check: Where::Entity(|clipping, _| {
        let allowed: &[Ty] = match clipping.release() {
            Release::Ifc2x3 => &[Ty::IfcSweptAreaSolid, Ty::IfcBooleanClippingResult],
            _ => &[Ty::IfcSweptAreaSolid, Ty::IfcSweptDiskSolid, Ty::IfcBooleanClippingResult],
        };
        one_of(clipping.get(Attr::FirstOperand), allowed, USE_CSG)
    }),
};

static CLIPPING_CUTS_WITH_A_HALF_SPACE: WhereRule = WhereRule {
    codes: &["IfcBooleanClippingResult.WR2", "IfcBooleanClippingResult.SecondOperandType"],
    doc: Doc {
        summary: "A clipping cuts with a half space.",
        why: "Clipping is the standard's simple case of a Boolean result: a solid cut by half spaces.",
        wrong: "#1=IFCSPHERE(#8,0.5);\n\
                #2=IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,#9,#1);",
        right: "#1=IFCHALFSPACESOLID(#8,.T.);\n\
                #2=IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,#9,#1);",
    },
    check: Where::Entity(|clipping, _| {
        one_of(clipping.get(Attr::SecondOperand), &[Ty::IfcHalfSpaceSolid], USE_CSG)
    }),
};

static CLIPPING_SUBTRACTS: WhereRule = WhereRule {
    codes: &["IfcBooleanClippingResult.WR3", "IfcBooleanClippingResult.OperatorType"],
    doc: Doc {
        summary: "The Operator of a clipping is DIFFERENCE.",
        why: "A clipping takes the half space away. Any other operation is an IfcBooleanResult.",
        wrong: "#1=IFCBOOLEANCLIPPINGRESULT(.INTERSECTION.,#8,#9);",
        right: "#1=IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,#8,#9);",
    },
    check: Where::Entity(|clipping, _| is_item(clipping.get(Attr::Operator), Item::DIFFERENCE, USE_CSG)),
};

const USE_CSG: &str = "use a plain IfcBooleanResult, in a representation of type 'CSG'";

static HALF_SPACE_HAS_AN_ENDLESS_BASE: WhereRule = WhereRule {
    codes: &["IfcBoxedHalfSpace.WR1", "IfcBoxedHalfSpace.UnboundedSurface"],
    doc: Doc {
        summary: "The BaseSurface of a boxed half space is not a bounded plane.",
        why: "A surface with edges does not divide space in two.",
        wrong: "#1=IFCCURVEBOUNDEDPLANE(#7,#8,());\n\
                #2=IFCBOXEDHALFSPACE(#1,.T.,#9);",
        right: "#1=IFCPLANE(#7);\n\
                #2=IFCBOXEDHALFSPACE(#1,.T.,#9);",
    },
    check: Where::Entity(|half, _| {
        none_of(
            half.get(Attr::BaseSurface),
            &[Ty::IfcCurveBoundedPlane],
            "refer to its BasisSurface; the Enclosure gives the bounds",
        )
    }),
};

static HALF_SPACE_BOUNDARY_IS_2D: WhereRule = WhereRule {
    codes: &["IfcPolygonalBoundedHalfSpace.WR41", "IfcPolygonalBoundedHalfSpace.BoundaryDim"],
    doc: Doc {
        summary: "The PolygonalBoundary of a half space is 2D.",
        why: "It lies in the x and y of the half space's Position, and is extruded from there.",
        wrong: "#1=IFCCARTESIANPOINT((0.,0.,0.));\n\
                #2=IFCPOLYLINE((#1,#6,#7,#1));\n\
                #3=IFCPOLYGONALBOUNDEDHALFSPACE(#8,.T.,#9,#2);",
        right: "#1=IFCCARTESIANPOINT((0.,0.));\n\
                #2=IFCPOLYLINE((#1,#6,#7,#1));\n\
                #3=IFCPOLYGONALBOUNDEDHALFSPACE(#8,.T.,#9,#2);",
    },
    check: Where::Entity(|half, context| has_dim(half.get(Attr::PolygonalBoundary), 2, context)),
};

static HALF_SPACE_BOUNDARY_IS_A_POLYGON: WhereRule = WhereRule {
    codes: &["IfcPolygonalBoundedHalfSpace.WR42", "IfcPolygonalBoundedHalfSpace.BoundaryType"],
    doc: Doc {
        summary: "The PolygonalBoundary of a half space is a polyline or a composite curve, or since \
                  IFC4X3 an indexed curve.",
        why: "The standard allows only these kinds of curve as the outline.",
        wrong: "#1=IFCTRIMMEDCURVE(#5,(#6),(#7),.T.,.CARTESIAN.);\n\
                #2=IFCPOLYGONALBOUNDEDHALFSPACE(#8,.T.,#9,#1);",
        right: "#1=IFCPOLYLINE((#5,#6,#7,#5));\n\
                #2=IFCPOLYGONALBOUNDEDHALFSPACE(#8,.T.,#9,#1);",
    },
    check: Where::Entity(|half, _| {
        let allowed: &[Ty] = match half.release() {
            Release::Ifc4x3 => &[Ty::IfcPolyline, Ty::IfcCompositeCurve, Ty::IfcIndexedPolyCurve],
            _ => &[Ty::IfcPolyline, Ty::IfcCompositeCurve],
        };
        one_of(half.get(Attr::PolygonalBoundary), allowed, "write the boundary as a closed IfcPolyline")
    }),
};

static SET_IS_OF_ONE_DIM: WhereRule = WhereRule {
    codes: &["IfcGeometricSet.WR21", "IfcGeometricSet.ConsistentDim"],
    doc: Doc {
        summary: "The elements of a geometric set are all 2D or all 3D.",
        why: "The set has one dimension, which the standard takes from its first element.",
        wrong: "#1=IFCCARTESIANPOINT((0.,0.));\n\
                #2=IFCCARTESIANPOINT((6.,0.,0.));\n\
                #3=IFCGEOMETRICSET((#1,#2));",
        right: "#1=IFCCARTESIANPOINT((0.,0.));\n\
                #2=IFCCARTESIANPOINT((6.,0.));\n\
                #3=IFCGEOMETRICSET((#1,#2));",
    },
    check: Where::Entity(|set, context| all_of_one_dim(set.get(Attr::Elements), context)),
};

static CURVE_SET_HAS_NO_SURFACE: WhereRule = WhereRule {
    codes: &["IfcGeometricCurveSet.WR1", "IfcGeometricCurveSet.NoSurfaces"],
    doc: Doc {
        summary: "A geometric curve set holds no surface.",
        why: "It is read as line work, so a surface in it is lost.",
        wrong: "#1=IFCPLANE(#9);\n\
                #2=IFCGEOMETRICCURVESET((#1));",
        right: "#1=IFCPLANE(#9);\n\
                #2=IFCGEOMETRICSET((#1));",
    },
    check: Where::Entity(|set, _| {
        each_none_of(set.get(Attr::Elements), &[Ty::IfcSurface], "use a plain IfcGeometricSet")
    }),
};

static TERRAIN_IS_OPEN: WhereRule = WhereRule {
    codes: &["IfcTriangulatedIrregularNetwork.NotClosed"],
    doc: Doc {
        summary: "A triangulated irregular network is not marked as closed.",
        why: "It is a terrain, with one height over each point, and encloses nothing.",
        wrong: "#1=IFCTRIANGULATEDIRREGULARNETWORK(#9,$,.T.,((1,2,3)),$,(0));",
        right: "#1=IFCTRIANGULATEDIRREGULARNETWORK(#9,$,.F.,((1,2,3)),$,(0));",
    },
    check: Where::Entity(|terrain, _| {
        is_item(
            terrain.get(Attr::Closed),
            Item::F,
            worded!("write {}, or use an IfcTriangulatedFaceSet for a solid", Item::F),
        )
    }),
};
