//! Edges, loops and faces.

use loadcheck_diagnostics::{Doc, rounded};
use loadcheck_engine::{Context, Recursion, Violation, Where, WhereRule};
use loadcheck_geometry::vector;
use loadcheck_model::{Entity, PlainEdge, Value};
use loadcheck_schema::{Attr, Ty};

use crate::edge_turning::turn_edges;
use crate::require::{all_of_one_dim, at_most_one, none_of};

const TURNS_EDGES: &str = "turns the edges that run backwards, if they are listed in order";

pub(crate) const RULES: &[&WhereRule] =
    &[&POLYGON_IS_OF_ONE_DIM, &FACE_HAS_ONE_OUTER_BOUND, &EDGE_IS_ORIENTED_ONCE, &LOOP_CLOSES, &EDGES_JOIN];

static POLYGON_IS_OF_ONE_DIM: WhereRule = WhereRule {
    codes: &["IfcPolyLoop.WR21", "IfcPolyLoop.AllPointsSameDim"],
    doc: Doc {
        summary: "The points of a polygon loop are all 2D or all 3D.",
        why: "A loop lies either in the plane or in space.",
        wrong: "#1=IFCCARTESIANPOINT((0.,0.,0.));\n\
                #2=IFCCARTESIANPOINT((6.,0.));\n\
                #3=IFCPOLYLOOP((#1,#2,#9));",
        right: "#1=IFCCARTESIANPOINT((0.,0.,0.));\n\
                #2=IFCCARTESIANPOINT((6.,0.,0.));\n\
                #3=IFCPOLYLOOP((#1,#2,#9));",
    },
    check: Where::Entity(|polygon, context| all_of_one_dim(polygon.get(Attr::Polygon), context)),
};

static FACE_HAS_ONE_OUTER_BOUND: WhereRule = WhereRule {
    codes: &["IfcFace.WR1", "IfcFace.HasOuterBound"],
    doc: Doc {
        summary: "A face has at most one outer bound.",
        why: "The other bounds are holes. Marked as outer, they are filled in.",
        wrong: "#1=IFCFACEOUTERBOUND(#8,.T.);\n\
                #2=IFCFACEOUTERBOUND(#9,.T.);\n\
                #3=IFCFACE((#1,#2));",
        right: "#1=IFCFACEOUTERBOUND(#8,.T.);\n\
                #2=IFCFACEBOUND(#9,.T.);\n\
                #3=IFCFACE((#1,#2));",
    },
    check: Where::Shallow(&Where::Entity(|face, _| {
        at_most_one(
            face.get(Attr::Bounds),
            Ty::IfcFaceOuterBound,
            "write a hole as an IfcFaceBound, and a separate area as a face of its own",
        )
    })),
};

static EDGE_IS_ORIENTED_ONCE: WhereRule = WhereRule {
    codes: &["IfcOrientedEdge.WR1", "IfcOrientedEdge.EdgeElementNotOriented"],
    doc: Doc {
        summary: "An oriented edge does not refer to another oriented edge.",
        why: "An oriented edge only turns an edge that has vertices of its own. The standard allows one \
              such step.",
        wrong: "#1=IFCORIENTEDEDGE(*,*,#9,.F.);\n\
                #2=IFCORIENTEDEDGE(*,*,#1,.F.);",
        right: "#2=IFCORIENTEDEDGE(*,*,#9,.T.);",
    },
    check: Where::Shallow(&Where::Entity(|edge, _| {
        none_of(
            edge.get(Attr::EdgeElement),
            &[Ty::IfcOrientedEdge],
            "refer to the edge beneath, and combine the two orientations",
        )
    })),
};

static LOOP_CLOSES: WhereRule = WhereRule {
    codes: &["IfcEdgeLoop.WR1", "IfcEdgeLoop.IsClosed"],
    doc: Doc {
        summary: "The last edge of a loop ends at the vertex where the first starts.",
        why: "An open loop bounds no face. It must be the same vertex instance: two at one position are \
              not connected.",
        wrong: "#1=IFCVERTEX();\n\
                #2=IFCVERTEX();\n\
                #3=IFCEDGE(#1,#2);\n\
                #4=IFCORIENTEDEDGE(*,*,#3,.T.);\n\
                #5=IFCEDGELOOP((#4));",
        right: "#1=IFCVERTEX();\n\
                #2=IFCVERTEX();\n\
                #3=IFCEDGE(#1,#1);\n\
                #4=IFCORIENTEDEDGE(*,*,#3,.T.);\n\
                #5=IFCEDGELOOP((#4));",
    },
    check: Where::Fixable {
        fix: TURNS_EDGES,
        except: &[],
        check: |edge_loop, context| {
            let edges = edge_loop.get(Attr::EdgeList);
            let last = edges.size()?.checked_sub(1)?;
            if let (Some(Some(first)), Some(Some(last))) =
                (edges.plain_edges().next(), edges.plain_edges().next_back())
                && first.ends[0] == last.ends[1]
            {
                return None;
            }
            let violation =
                gap(edges, [(last, ends(edges.at(last), context)?), (0, ends(edges.at(0), context)?)])?;
            Some(violation.fix(turn_edges(edge_loop, context)))
        },
    },
};

static EDGES_JOIN: WhereRule = WhereRule {
    codes: &["IfcEdgeLoop.WR2", "IfcEdgeLoop.IsContinuous", "IfcPath.WR1", "IfcPath.IsContinuous"],
    doc: Doc {
        summary: "Each edge of a loop or a path starts at the vertex where the one before ends.",
        why: "Otherwise the outline has a gap, or an edge runs backwards. It must be the same vertex \
              instance: two at one position are not connected.",
        wrong: "#1=IFCVERTEX();\n\
                #2=IFCVERTEX();\n\
                #3=IFCEDGE(#1,#2);\n\
                #4=IFCORIENTEDEDGE(*,*,#3,.T.);\n\
                #5=IFCORIENTEDEDGE(*,*,#3,.T.);\n\
                #6=IFCEDGELOOP((#4,#5));",
        right: "#1=IFCVERTEX();\n\
                #2=IFCVERTEX();\n\
                #3=IFCEDGE(#1,#2);\n\
                #4=IFCORIENTEDEDGE(*,*,#3,.T.);\n\
                #5=IFCORIENTEDEDGE(*,*,#3,.F.);\n\
                #6=IFCEDGELOOP((#4,#5));",
    },
    check: Where::Fixable {
        fix: TURNS_EDGES,
        except: &[],
        check: |chain, context| {
            let (edges, mut before) = (chain.get(Attr::EdgeList), None);
            if plainly_join(edges) {
                return None;
            }
            let violation = edges.items().enumerate().find_map(|(place, edge)| {
                let this = ends(edge, context).map(|ends| (place, ends));
                gap(edges, [std::mem::replace(&mut before, this)?, this?])
            })?;
            Some(violation.fix(turn_edges(chain, context)))
        },
    },
};

/// The quick way for a sound list. If it gives false, they may still join.
fn plainly_join(edges: Value) -> bool {
    let mut reached = None;
    edges.plain_edges().all(|edge| {
        edge.is_some_and(|PlainEdge { ends: [start, end], .. }| {
            reached.replace(end).is_none_or(|it| it == start)
        })
    })
}

/// The start and the end vertex, each if it is known.
type Ends<'m> = [Option<Entity<'m>>; 2];

/// The start and the end vertex of oriented edges that orient one another.
#[derive(Default)]
struct EdgeEnds(Recursion<[Option<u32>; 2]>);

fn ends<'m>(edge: Value<'m>, context: &Context<'m>) -> Option<Ends<'m>> {
    fn turned<T>([start, end]: [T; 2], oriented: Entity) -> Option<[T; 2]> {
        Some(if oriented.get(Attr::Orientation).boolean()? { [start, end] } else { [end, start] })
    }
    let explicit = |edge: Entity<'m>| [edge.get(Attr::EdgeStart).entity(), edge.get(Attr::EdgeEnd).entity()];
    let beneath = |edge: Entity<'m>| edge.maybe(Attr::EdgeElement).entity();
    let edge = edge.entity()?;
    let element = beneath(edge)?;
    if !element.is_a(Ty::IfcOrientedEdge) {
        return turned(explicit(element), edge);
    }
    let indices = context.cache::<EdgeEnds>().0.solve(edge, beneath, |edge, inputs| match inputs {
        &[ends] => turned(ends, edge),
        _ => Some(explicit(edge).map(|vertex| vertex.map(Entity::index))),
    })?;
    Some(indices.map(|index| context.model.entity(index?)))
}

/// Each of the two edges comes with its place in the list.
fn gap<'m>(
    edges: Value<'m>,
    [(from, [near, end]), (to, [start, far])]: [(usize, Ends<'m>); 2],
) -> Option<Violation<'m>> {
    let (end, start) = end.zip(start).filter(|(end, start)| end != start)?;
    let [here, there] =
        [end, start].map(|vertex| vertex.maybe(Attr::VertexGeometry).maybe(Attr::Coordinates));
    let position = |coordinates| Some(vector(coordinates)?.to_array().map(rounded));
    let help = if position(here).is_some() && position(here) == position(there) {
        "the two vertices lie at the same point; let both edges refer to one of them"
    } else if from != to && (far == Some(end) || near == Some(start)) {
        "one of the edges runs backwards; reverse its Orientation"
    } else {
        "list the edges in order, each starting at the vertex where the one before ends"
    };
    let message = format!(
        "edge {} of {} ends at {end}, but edge {} starts at {start}",
        from + 1,
        edges.owner(),
        to + 1
    );
    let spot = |vertex: Entity, coordinates: Value| match coordinates.size() {
        Some(_) => format!("#{} {coordinates}", vertex.id()),
        None => format!("#{}", vertex.id()),
    };
    let violation = Violation::at(edges.at(to), message).label(format!("starts at {}", spot(start, there)));
    Some(violation.cause(edges.at(from), format!("ends at {}", spot(end, here))).help(help))
}
