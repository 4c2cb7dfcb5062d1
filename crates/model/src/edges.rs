//! The ends of edges, read by position. Loops of edges make up much of a model, and are followed several times.
//!
//! In every release an edge starts with its two vertices, and an oriented edge goes on with its edge and its sense.

use loadcheck_schema::{Item, Ty};
use loadcheck_spf::{Node, Piece};

use crate::{Model, Value};

/// An edge that states its vertices, in the sense in which it is used. Each number is the place of a record.
#[derive(Clone, Copy)]
pub struct PlainEdge {
    /// Never an oriented edge.
    pub element: u32,
    pub ends: [u32; 2],
}

impl Model<'_> {
    /// For a record of a known entity with so many attributes. None if one is `$`, or if the record is irregular.
    #[inline(always)]
    fn leading<'m, const COUNT: usize>(&'m self, likely: &'m Piece, index: u32) -> Option<&'m [Node; COUNT]> {
        self.work.add(1);
        let (record, piece) = self.arena.get_from(likely, index);
        record.leading(&piece.nodes)
    }

    #[inline(always)]
    fn ends_of_edge(&self, likely: &Piece, index: u32) -> Option<[u32; 2]> {
        let [start, end] = self.leading(likely, index)?;
        Some([start.target()?, end.target()?])
    }

    #[inline(always)]
    fn oriented_edge(&self, likely: &Piece, index: u32) -> Option<PlainEdge> {
        if !self.is_exactly(index, Ty::IfcOrientedEdge) {
            return None;
        }
        let [_, _, element, sense] = self.leading(likely, index)?;
        let (element, sense) = (element.target()?, sense.item()?.0);
        let [start, end] = self.ends_of_edge(likely, element)?;
        let ends = if sense == Item::T as u16 { [start, end] } else { [end, start] };
        Some(PlainEdge { element, ends })
    }
}

impl Value<'_> {
    /// The places of the vertices of the edge in a list of just one, if that is an IfcEdge of no subtype.
    #[inline(always)]
    pub fn straight_ends(self) -> Option<[u32; 2]> {
        self.model.ends_of_edge(self.piece, self.only().filter(|edge| edge.ty() == Ty::IfcEdge)?.index)
    }

    /// For each item of a list of oriented edges. None where anything is unusual, and the attributes must then be read.
    #[inline(always)]
    pub fn plain_edges(self) -> impl DoubleEndedIterator<Item = Option<PlainEdge>> + ExactSizeIterator {
        let items = self.stored_items().iter();
        items.map(
            #[inline(always)]
            move |item| self.model.oriented_edge(self.piece, item.target()?),
        )
    }
}

#[test]
fn only_a_sound_edge_is_plain_in_each_release() {
    use loadcheck_schema::{Attr, Release};

    let edges = [
        ("*,*,#3,.T.", Some([0, 1])),
        ("*,*,#3,.F.", Some([1, 0])),
        ("*,*,#4,.T.", Some([1, 0])),
        ("*,*,#3,.U.", None),
        ("*,*,#3,$", None),
        ("$,$,#3,.T.", None),
        ("*,*,#3", None),
        ("*,*,#3,.T.,.F.", None),
        ("*,*,#1,.T.", None),
        ("*,*,#5,.T.", None),
        ("*,*,#6,.T.", None),
        ("*,*,#7,.T.", None),
        ("*,*,#99,.T.", None),
    ];
    for release in [Release::Ifc2x3, Release::Ifc4, Release::Ifc4x1, Release::Ifc4x2, Release::Ifc4x3] {
        for (values, ends) in edges {
            let source = loadcheck_spf::Source::decode(format!(
                "ISO-10303-21;HEADER;ENDSEC;DATA;#1=IFCVERTEX();#2=IFCVERTEX();#3=IFCEDGE(#1,#2);#4=IFCSUBEDGE(#2,#1,#3);\
                 #5=IFCEDGE($,#2);#6=IFCEDGE(#1);#7=IFCORIENTEDEDGE(#1,#2,#3,.T.);\
                 #8=IFCORIENTEDEDGE({values});#9=IFCEDGELOOP((#8));ENDSEC;END-ISO-10303-21;"
            ));
            let (model, _) = Model::bind(source.text(), crate::parse(&source), release);
            let found = model.by_id(9).unwrap().get(Attr::EdgeList).plain_edges();
            assert!(found.map(|edge| Some(edge?.ends)).eq([ends]), "{values} in {release}");
        }
    }
}
