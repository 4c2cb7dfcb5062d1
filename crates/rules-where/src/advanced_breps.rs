//! Boundary representations with curved faces.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Context, Search, Violation, Where, WhereRule};
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Ty};

use crate::require::{kinds, one_of};

pub(crate) const RULES: &[&WhereRule] = &[
    &ADVANCED_BREP_HAS_ADVANCED_FACES,
    &VOIDS_HAVE_ADVANCED_FACES,
    &ADVANCED_FACE_HAS_A_PLAIN_SURFACE,
    &ADVANCED_FACE_HAS_EDGE_CURVES,
    &ADVANCED_FACE_HAS_PLAIN_CURVES,
];

static ADVANCED_BREP_HAS_ADVANCED_FACES: WhereRule = WhereRule {
    codes: &["IfcAdvancedBrep.HasAdvancedFaces"],
    doc: Doc {
        summary: "Each face of an advanced B-rep is an IfcAdvancedFace.",
        why: "An advanced B-rep has a surface under every face.",
        wrong: "#1=IFCFACE((#9));\n\
                #2=IFCCLOSEDSHELL((#1));\n\
                #3=IFCADVANCEDBREP(#2);",
        right: "#1=IFCFACE((#9));\n\
                #2=IFCCLOSEDSHELL((#1));\n\
                #3=IFCFACETEDBREP(#2);",
    },
    check: Where::Entity(|brep, context| has_advanced_faces(brep.get(Attr::Outer), context)),
};

static VOIDS_HAVE_ADVANCED_FACES: WhereRule = WhereRule {
    codes: &["IfcAdvancedBrepWithVoids.VoidsHaveAdvancedFaces"],
    doc: Doc {
        summary: "Each face of the voids in an advanced B-rep is an IfcAdvancedFace.",
        why: "An advanced B-rep has a surface under every face. The published rule is inverted, and \
              rejects exactly the voids that are right; the check follows the intent.",
        wrong: "#1=IFCFACE((#7));\n\
                #2=IFCCLOSEDSHELL((#1));\n\
                #3=IFCADVANCEDBREPWITHVOIDS(#9,(#2));",
        right: "#1=IFCADVANCEDFACE((#7),#8,.T.);\n\
                #2=IFCCLOSEDSHELL((#1));\n\
                #3=IFCADVANCEDBREPWITHVOIDS(#9,(#2));",
    },
    check: Where::Entity(|brep, context| {
        brep.get(Attr::Voids).items().find_map(|void| has_advanced_faces(void, context))
    }),
};

fn has_advanced_faces<'m>(shell: Value<'m>, context: &Context<'m>) -> Option<Violation<'m>> {
    let face = context.find(shell.get(Attr::CfsFaces), "plain face", |face| {
        face.is_a(Ty::IfcAdvancedFace) == Some(false)
    })?;
    let violation =
        Violation::at(shell, format!("{} has {face}; each face must be an IfcAdvancedFace", shell.owner()));
    Some(
        violation
            .cause(face, "not an advanced face")
            .help("give each face its surface, or use an IfcFacetedBrep if all are polygons"),
    )
}

static ADVANCED_FACE_HAS_A_PLAIN_SURFACE: WhereRule = WhereRule {
    codes: &["IfcAdvancedFace.ApplicableSurface"],
    doc: Doc {
        summary: "An advanced face lies on an elementary, swept or spline surface.",
        why: "Its loops give its edges, so the surface must not bring its own.",
        wrong: "#1=IFCCURVEBOUNDEDPLANE(#7,#8,());\n\
                #2=IFCADVANCEDFACE((#9),#1,.T.);",
        right: "#1=IFCPLANE(#7);\n\
                #2=IFCADVANCEDFACE((#9),#1,.T.);",
    },
    check: Where::Entity(|face, _| {
        one_of(
            face.get(Attr::FaceSurface),
            &[Ty::IfcElementarySurface, Ty::IfcSweptSurface, Ty::IfcBSplineSurface],
            "refer to the untrimmed surface",
        )
    }),
};

static ADVANCED_FACE_HAS_EDGE_CURVES: WhereRule = WhereRule {
    codes: &["IfcAdvancedFace.RequiresEdgeCurve"],
    doc: Doc {
        summary: "Each edge of an advanced face is an IfcEdgeCurve.",
        why: "On a curved surface, two vertices do not say how the edge runs between them.",
        wrong: "#1=IFCEDGE(#6,#7);\n\
                #2=IFCORIENTEDEDGE(*,*,#1,.T.);\n\
                #3=IFCEDGELOOP((#2));\n\
                #4=IFCFACEBOUND(#3,.T.);\n\
                #5=IFCADVANCEDFACE((#4),#9,.T.);",
        right: "#1=IFCEDGECURVE(#6,#7,#8,.T.);\n\
                #2=IFCORIENTEDEDGE(*,*,#1,.T.);\n\
                #3=IFCEDGELOOP((#2));\n\
                #4=IFCFACEBOUND(#3,.T.);\n\
                #5=IFCADVANCEDFACE((#4),#9,.T.);",
    },
    check: Where::Entity(|face, context| {
        let (bound, edge) =
            find_edge(face, "edge without curve", |edge| edge.is_a(Ty::IfcEdgeCurve), context)?;
        let violation =
            Violation::at(bound, format!("{face} has the edge {edge}; each edge must be an IfcEdgeCurve"));
        Some(
            violation
                .cause(edge, "has no curve")
                .help("give the edge its geometry, with an IfcLine if it is straight"),
        )
    }),
};

static ADVANCED_FACE_HAS_PLAIN_CURVES: WhereRule = WhereRule {
    codes: &["IfcAdvancedFace.ApplicableEdgeCurves"],
    doc: Doc {
        summary: "Each edge of an advanced face lies on a line, a conic, a polyline or a spline.",
        why: "The vertices give its ends, so it needs no trimming, and the standard allows only these \
              curves.",
        wrong: "#1=IFCTRIMMEDCURVE(#9,(#7),(#8),.T.,.CARTESIAN.);\n\
                #2=IFCEDGECURVE(#10,#11,#1,.T.);\n\
                #3=IFCORIENTEDEDGE(*,*,#2,.T.);\n\
                #4=IFCEDGELOOP((#3));\n\
                #5=IFCFACEBOUND(#4,.T.);\n\
                #6=IFCADVANCEDFACE((#5),#12,.T.);",
        right: "#1=IFCCIRCLE(#9,1.);\n\
                #2=IFCEDGECURVE(#10,#11,#1,.T.);\n\
                #3=IFCORIENTEDEDGE(*,*,#2,.T.);\n\
                #4=IFCEDGELOOP((#3));\n\
                #5=IFCFACEBOUND(#4,.T.);\n\
                #6=IFCADVANCEDFACE((#5),#12,.T.);",
    },
    check: Where::Entity(|face, context| {
        const CURVES: &[Ty] = &[Ty::IfcLine, Ty::IfcConic, Ty::IfcPolyline, Ty::IfcBSplineCurve];
        let (bound, edge) = find_edge(
            face,
            "edge on unsuitable curve",
            |edge| edge.maybe(Attr::EdgeGeometry).is_any(CURVES),
            context,
        )?;
        let (found, place) = match edge.maybe(Attr::EdgeGeometry) {
            curve if curve.is_unset() => ("no curve".to_owned(), edge),
            curve => (curve.to_string(), curve),
        };
        let violation = Violation::at(
            bound,
            format!("an edge of {face} lies on {found}; it must lie on {}", kinds(CURVES, face.release())),
        );
        Some(
            violation
                .cause(place, "in this edge")
                .help("refer to the plain curve beneath, untrimmed; the vertices give the ends"),
        )
    }),
};

/// The first bound with an edge that is known not to suit, and that edge without its orientation.
fn find_edge<'m>(
    face: Entity<'m>,
    search: Search,
    suits: fn(Value<'m>) -> Option<bool>,
    context: &Context<'m>,
) -> Option<(Value<'m>, Value<'m>)> {
    face.get(Attr::Bounds).items().find_map(|bound| {
        let oriented = context.find(bound.get(Attr::Bound).maybe(Attr::EdgeList), search, |edge| {
            suits(edge.get(Attr::EdgeElement)) == Some(false)
        })?;
        Some((bound, oriented.get(Attr::EdgeElement)))
    })
}
