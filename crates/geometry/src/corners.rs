//! The vertices of a plain edge or a small plain polygon, which nearly every member is. They give its figure in half
//! the time that its edges take, and tell which nodes it shares a vertex with.

use glam::DVec3;
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Ty};

use crate::face::Face;
use crate::figure::Figure;
use crate::path::{Path, SHORTEST};
use crate::segment::Segment;
use crate::space::Space;

const MOST: usize = 8;

#[derive(Clone, Copy)]
pub struct Corners<'m> {
    /// The edge or the face.
    item: Entity<'m>,
    vertices: [u32; MOST],
    count: usize,
}

impl<'m> Corners<'m> {
    /// From the items of a topology representation. None unless they are one edge without a curve, or one face whose
    /// only bound is a loop of a few such edges, each starting at the vertex where the last one ends.
    #[inline]
    pub fn of(items: Value<'m>) -> Option<Self> {
        let item = items.only()?;
        let mut this = Self { item, vertices: [0; MOST], count: 2 };
        if item.is_a(Ty::IfcFace) {
            this.go_round(items)?;
        } else {
            this.vertices[..2].copy_from_slice(&items.straight_ends()?);
        }
        Some(this)
    }

    fn go_round(&mut self, items: Value) -> Option<()> {
        let outline = items.open_only()?.get(Attr::Bounds).open_only()?.get(Attr::Bound).open()?;
        let edges = (outline.entity.ty() == Ty::IfcEdgeLoop).then(|| outline.get(Attr::EdgeList))?;
        let (model, edges) = (self.item.model(), edges.plain_edges());
        self.count = Some(edges.len()).filter(|count| (3..=MOST).contains(count))?;
        let mut reached = None;
        for (edge, vertex) in edges.zip(&mut self.vertices) {
            let [start, end] = edge.filter(|edge| model.is_exactly(edge.element, Ty::IfcEdge))?.ends;
            if reached.replace(end).is_some_and(|reached| reached != start) {
                return None;
            }
            *vertex = start;
        }
        (reached == Some(self.vertices[0])).then_some(())
    }

    /// The places of their records: two for an edge, and more for a face.
    #[inline]
    pub fn vertices(&self) -> &[u32] {
        &self.vertices[..self.count]
    }
}

impl Space {
    /// The same as [`Self::figure`] gives, bit for bit. None if anything is amiss, and only that can then say what.
    pub fn figure_through(&self, corners: &Corners) -> Option<Figure> {
        let (model, count) = (corners.item.model(), corners.count);
        let (mut points, mut records) = ([DVec3::ZERO; MOST + 1], [0; MOST]);
        for ((point, record), &vertex) in points.iter_mut().zip(&mut records).zip(corners.vertices()) {
            let stated;
            (stated, *record) = model.vertex(vertex)?;
            *point = self.in_metres(Some(DVec3::from_array(stated))).ok()?;
        }
        if count == 2 {
            return Path::new(vec![Segment::line(points[0], points[1])]).ok().map(Figure::Curve);
        }
        points[count] = points[0];
        let polygon = &points[..=count];
        if !polygon.windows(2).all(|side| side[0].distance(side[1]) > SHORTEST) {
            return None;
        }
        // A plane mostly has its origin at a corner.
        let origin = |point: Value| {
            let corner = records[..count].iter().position(|&record| Some(record) == point.node().target());
            corner.map_or_else(|| self.point_at(point), |corner| Ok(points[corner]))
        };
        let face = Face::within(&[polygon], self.plane_of(corners.item, origin).ok()?).ok()?;
        Some(Figure::Surface(vec![face].into()))
    }
}
