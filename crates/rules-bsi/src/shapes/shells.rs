//! Shells and their faces.

use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use foldhash::HashSet;
use loadcheck_diagnostics::{Doc, counted, rounded};
use loadcheck_engine::{Check, Context, Rule, Violation};
use loadcheck_geometry::{Mesh, Points, Unpaired, worst_warp};
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Ty};

use super::precision::Precisions;
use super::shared::shown;
use crate::verdict::{ALL, Verdict, agreement, blame};

pub const RULES: &[&Rule] = &[&CLOSED, &CONNECTED, &PLANAR];

macro_rules! tetrahedron {
    ($last_face:literal) => {
        concat!(
            "#1=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(1.,0.,0.),(0.,1.,0.),(0.,0.,1.)));\n",
            "#2=IFCTRIANGULATEDFACESET(#1,$,.T.,((1,3,2),(1,2,4),(2,3,4),",
            $last_face,
            "),$);"
        )
    };
}

static CLOSED: Rule = Rule {
    code: "bsi/GEM001",
    traits: agreement("closed-shell-edges", ALL),
    doc: Doc {
        summary: "In the shell of a faceted brep, and in a face set marked Closed, every edge is run along once in \
                  each direction.",
        why: "Otherwise the solid has a hole or a face that points inwards, and its volume and its cuts go wrong. \
              Vertices are the same if their coordinates are exactly equal. The service ignores PnIndex, and also \
              rejects two volumes of one shell that touch along an edge.",
        wrong: tetrahedron!("(3,4,1)"),
        right: tetrahedron!("(3,1,4)"),
    },
    check: Check::Chosen(
        |layout| {
            [Ty::IfcClosedShell, Ty::IfcTriangulatedFaceSet, Ty::IfcPolygonalFaceSet]
                .iter()
                .any(|&ty| layout.is_a(ty))
        },
        |shell, context, found| {
            found.extend(if shell.is_a(Ty::IfcClosedShell) {
                open_shell(shell, context)
            } else {
                open_face_set(shell, context)
            })
        },
    ),
};

/// The shells that faceted breps name. No inverse leads back to those.
#[derive(Default)]
struct FacetedShells(OnceLock<HashSet<u32>>);

/// Shells that are known to be in one piece, so that [`CONNECTED`] need not build their mesh again.
#[derive(Default)]
struct WholeShells(Mutex<HashSet<u32>>);

impl WholeShells {
    fn of<'c>(context: &'c Context) -> MutexGuard<'c, HashSet<u32>> {
        context.cache::<Self>().0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn open_shell<'m>(shell: Entity<'m>, context: &Context<'m>) -> Option<Violation<'m>> {
    let mesh = Mesh::of_shell(shell, context.cache())?;
    if mesh.parts().nth(1).is_none() {
        WholeShells::of(context).insert(shell.index());
    }
    let violation = unpaired(shell, &mesh.unpaired_edges())?;
    let faceted = context.cache::<FacetedShells>().0.get_or_init(|| {
        let breps = context.model.instances(Ty::IfcManifoldSolidBrep);
        let breps = breps.filter(|brep| brep.is_any(&[Ty::IfcFacetedBrep, Ty::IfcFacetedBrepWithVoids]));
        let shells =
            breps.flat_map(|brep| brep.maybe(Attr::Voids).entities().chain(brep.get(Attr::Outer).entity()));
        shells.map(Entity::index).collect()
    });
    faceted.contains(&shell.index()).then_some(violation)
}

fn open_face_set<'m>(set: Entity<'m>, context: &Context<'m>) -> Option<Violation<'m>> {
    let (points, numbers) = (context.cache::<Points>(), set.get(Attr::PnIndex));
    set.get(Attr::Closed).boolean().filter(|&is_closed| is_closed)?;
    let renumbering = numbers.exists()?.then_some(numbers);
    let violation = unpaired(set, &Mesh::of_face_set(set, points, renumbering)?.unpaired_edges());
    violation.or_else(|| {
        renumbering?;
        Mesh::of_face_set(set, points, None)?.unpaired_edges().first()?;
        let violation =
            Violation::at(numbers, format!("{set} is closed only by its PnIndex, which the service ignores"));
        Some(violation.too_strict().help("index the points directly, if the service must accept the file"))
    })
}

fn unpaired<'m>(shell: Entity<'m>, edges: &[Unpaired]) -> Option<Violation<'m>> {
    let worst = edges.iter().find(|edge| edge.forward != edge.backward).or(edges.first())?;
    let [from, to] = worst.ends.map(|end| shown(&end.to_array()));
    let (fault, help) = match worst.forward + worst.backward {
        _ if worst.ends[0] == worst.ends[1] => {
            ("has no length".to_owned(), "leave the repeated point out of its face")
        }
        1 => (
            "belongs to one face only".to_owned(),
            "close the gap with faces that share exact corners, or export a surface",
        ),
        2 => ("runs the same way in both its faces".to_owned(), "reverse the face that points inwards"),
        uses => (
            format!("belongs to {uses} faces"),
            "export each volume as a solid of its own, without inner faces",
        ),
    };
    let others = if edges.len() > 1 {
        format!(" ({} in all)", counted(edges.len(), "unpaired edge"))
    } else {
        String::new()
    };
    let violation =
        Violation::on(shell, format!("in {shell}, the edge from {from} to {to} {fault}{others}")).help(help);
    Some(if worst.forward == worst.backward { violation.too_strict() } else { violation })
}

macro_rules! two_triangles {
    ($corner:literal) => {
        concat!(
            "#1=IFCOPENSHELL((#2,#3));\n#2=IFCFACE((#4));\n#3=IFCFACE((#5));\n",
            "#4=IFCFACEOUTERBOUND(#6,.T.);\n#5=IFCFACEOUTERBOUND(#7,.T.);\n",
            "#6=IFCPOLYLOOP((#10,#11,#12));\n#7=IFCPOLYLOOP((#13,#14,#15));\n",
            "#10=IFCCARTESIANPOINT((0.,0.,0.));\n#11=IFCCARTESIANPOINT((1.,0.,0.));\n#12=IFCCARTESIANPOINT((0.,1.,0.));\n",
            "#13=IFCCARTESIANPOINT((", $corner, ",0.,0.));\n#14=IFCCARTESIANPOINT((3.,0.,0.));\n#15=IFCCARTESIANPOINT((3.,1.,0.));"
        )
    };
}

static CONNECTED: Rule = Rule {
    code: "bsi/BRP002",
    traits: agreement("disconnected-shell", ALL),
    doc: Doc {
        summary: "The faces of a shell or a connected face set hang together.",
        why: "Geometry kernels take a shell for one piece, and may drop the others. One shared vertex joins two \
              faces; vertices are the same if their coordinates are exactly equal.",
        wrong: two_triangles!("2."),
        right: two_triangles!("1."),
    },
    check: Check::Each(Ty::IfcConnectedFaceSet, |shell, context| {
        let is_whole = WholeShells::of(context).remove(&shell.index());
        shell.get(Attr::CfsFaces).size().filter(|&faces| faces > 1 && !is_whole)?;
        let mesh = Mesh::of_shell(shell, context.cache())?;
        let mut parts = mesh.parts();
        let [first, second] = [parts.next()?, parts.next()?].map(|corner| shown(&corner.to_array()));
        let message =
            format!("{shell} falls into {} pieces; nothing joins {first} to {second}", parts.count() + 2);
        Some(Violation::on(shell, message).help("export each piece as a shell of its own"))
    }),
};

macro_rules! quadrilateral {
    ($height:literal) => {
        concat!(
            "#1=IFCFACE((#2));\n#2=IFCFACEOUTERBOUND(#3,.T.);\n#3=IFCPOLYLOOP((#4,#5,#6,#7));\n",
            "#4=IFCCARTESIANPOINT((0.,0.,0.));\n#5=IFCCARTESIANPOINT((1.,0.,0.));\n",
            "#6=IFCCARTESIANPOINT((1.,1.,",
            $height,
            "));\n#7=IFCCARTESIANPOINT((0.,1.,0.));"
        )
    };
}

static PLANAR: Rule = Rule {
    code: "bsi/BRP003",
    traits: agreement("non-planar-face", ALL),
    doc: Doc {
        summary: "All points of a polygonal face, those of its holes too, lie in one plane.",
        why: "Each program splits a warped face into triangles in its own way, or drops it. The limit is the \
              Precision of the context, or 0.00001 without one.",
        wrong: quadrilateral!("0.01"),
        right: quadrilateral!("0."),
    },
    check: Check::Each(Ty::IfcFace, warped),
};

fn warped<'m>(face: Entity<'m>, context: &Context<'m>) -> Option<Violation<'m>> {
    let bounds = face.get(Attr::Bounds).entities();
    let corners = |bound: Entity<'m>| bound.get(Attr::Bound).maybe(Attr::Polygon);
    let mut outer = bounds.clone().filter(|bound| bound.is_a(Ty::IfcFaceOuterBound));
    let outline = corners(outer.next().filter(|_| face.ty() == Ty::IfcFace && outer.next().is_none())?);
    if outline.size()? <= 3 && bounds.clone().nth(1).is_none() {
        return None;
    }
    let (points, precisions) = (context.cache::<Points>(), Precisions::of(context));
    let (farthest, own) = points.with(context.model, outline, |corners| {
        let farthest = worst_warp(corners)?;
        let own = farthest(corners);
        Some((farthest, own))
    })?;
    let holes = bounds.filter(|bound| !bound.is_a(Ty::IfcFaceOuterBound)).map(corners);
    let holes =
        holes.filter_map(|list| points.with(context.model, list, |corners| Some((list, farthest(corners)))));
    let (list, (place, distance)): (Value, _) =
        holes.fold((outline, own), |worst, next| if next.1.1 > worst.1.1 { next } else { worst });
    let precision = (distance > precisions.least)
        .then(|| precisions.own(face))
        .filter(|&precision| distance > precision)?;
    let (corner, distance) = (list.at(place), rounded(distance));
    let message = format!(
        "{face} is not plane: {corner} lies {distance:?} from its plane, and the precision is {precision:?}"
    );
    Some(
        blame(face, corner, message)
            .help("split the face into triangles, or export its coordinates with more digits"),
    )
}
