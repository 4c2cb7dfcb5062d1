//! Edges and chains of them, read as lines and arcs.

use glam::DVec3;
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Ty};

use crate::curves::{DEEPEST, UNREADABLE};
use crate::found::{Found, TOUCH};
use crate::path::{Path, reverse};
use crate::segment::Segment;
use crate::space::Space;

impl Space {
    /// From its start to its end. An edge of no length gives one segment of no length.
    pub(crate) fn edge(&self, edge: Entity) -> Found<Vec<Segment>> {
        let mut segments = Vec::with_capacity(1);
        self.add_edge(edge, &mut segments, &mut [None; 2]).map(|()| segments)
    }

    pub(crate) fn edges(&self, list: Value) -> Found<Path> {
        let edges = || list.items().map(|edge| edge.entity().ok_or("an edge cannot be read"));
        let (mut segments, mut latest) = (Vec::with_capacity(edges().len()), [None; 2]);
        // Nearly always each starts exactly where the last one ends.
        for edge in edges() {
            let first = segments.len();
            self.add_edge(edge?, &mut segments, &mut latest)?;
            if let ([.., last], [next, ..]) = segments.split_at(first)
                && last.end != next.start
            {
                return Path::joined(edges().map(|edge| self.edge(edge?)).collect::<Found<_>>()?);
            }
        }
        Path::new(segments)
    }

    /// `latest` has the two vertices of the edge before, one of which this one nearly always shares.
    #[inline(always)]
    fn add_edge(
        &self,
        mut edge: Entity,
        segments: &mut Vec<Segment>,
        latest: &mut [Option<(u32, DVec3)>; 2],
    ) -> Found<()> {
        let (first, mut is_forward) = (segments.len(), true);
        for _ in 0..DEEPEST {
            if !edge.is_a(Ty::IfcOrientedEdge) {
                let vertex = |reference: Value| {
                    let index = reference.node().target().ok_or("a point cannot be read")?;
                    match *latest {
                        [Some(known), _] | [_, Some(known)] if known.0 == index => Ok(known),
                        _ => self.point_at(reference).map(|point| (index, point)),
                    }
                };
                let (start, end) = (vertex(edge.get(Attr::EdgeStart))?, vertex(edge.get(Attr::EdgeEnd))?);
                *latest = [Some(start), Some(end)];
                let ends = [start.1, end.1];
                match edge.ty() {
                    Ty::IfcEdge => segments.push(Segment::line(ends[0], ends[1])),
                    _ => segments.extend(self.along_its_curve(edge, ends)?),
                }
                if !is_forward {
                    reverse(&mut segments[first..]);
                }
                return Ok(());
            }
            is_forward ^= !edge.get(Attr::Orientation).boolean().ok_or(UNREADABLE)?;
            edge = edge.follow(Attr::EdgeElement).ok_or(UNREADABLE)?;
        }
        Err(UNREADABLE)
    }

    fn along_its_curve(&self, edge: Entity, ends: [DVec3; 2]) -> Found<Vec<Segment>> {
        let carrier = if edge.is_a(Ty::IfcSubedge) {
            edge.get(Attr::ParentEdge).entity().ok_or(UNREADABLE)?
        } else {
            edge
        };
        let (curve, sense) = (carrier.maybe(Attr::EdgeGeometry), carrier.maybe(Attr::SameSense).boolean());
        let is_line = |curve: Value| curve.is_a(Ty::IfcLine) == Some(true);
        if carrier.ty() == Ty::IfcEdge
            || is_line(curve)
            || is_line(curve.maybe(Attr::BasisCurve)) && curve.is_a(Ty::IfcTrimmedCurve) == Some(true)
        {
            return Ok(vec![Segment::line(ends[0], ends[1])]);
        }
        if let Some(circle) = curve.entity().filter(|curve| curve.is_a(Ty::IfcCircle)) {
            return Ok(self.arc_of(circle, Some(ends), sense.ok_or(UNREADABLE)?)?.into_segments());
        }
        let whole = self.curve(curve)?;
        let path = if sense.ok_or(UNREADABLE)? { whole } else { whole.reversed() };
        let [(from, first_gap), (to, last_gap)] = ends.map(|end| path.nearest(end));
        match path.is_closed() {
            _ if first_gap.max(last_gap) > TOUCH => Err("the ends of an edge do not lie on its curve"),
            true if to <= from + 1e-9 => Ok([path.part(from, f64::MAX), path.part(0.0, to)].concat()),
            _ if from < to => Ok(path.part(from, to)),
            _ => Ok(Path::new(path.part(to, from))?.reversed().into_segments()),
        }
    }
}
