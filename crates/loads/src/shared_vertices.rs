//! Nodes that are vertices of their members. That is usual, and shows that they meet without reading a coordinate.

use loadcheck_geometry::topology;
use loadcheck_model::Entity;
use loadcheck_schema::{Attr, Ty};

use crate::seat::is_eccentric;
use crate::sharing::map_shared;
use crate::structure::{StructuralItem, Structure};

/// A member with more nodes or edges than this is left to the geometry.
const FEW: usize = 16;

/// The members that have a node which is not a vertex of theirs, or two nodes on one vertex.
pub fn members_with_other_vertices<'a, 'm>(structure: &'a Structure<'m>) -> Vec<&'a StructuralItem<'m>> {
    let vertex = |(): &mut (), item: &StructuralItem| {
        let node = Some(item.entity).filter(|item| item.is_a(Ty::IfcStructuralPointConnection))?;
        topology(node)?.ok()?.at(0).node().target()
    };
    let of_nodes = map_shared(&structure.items, || (), vertex);
    let is_usual = map_shared(&structure.items, Vec::new, |own, member| {
        has_its_nodes(member, structure, &of_nodes, own)
    });
    structure.items.iter().zip(is_usual).filter_map(|(item, is_usual)| (!is_usual).then_some(item)).collect()
}

/// `own` is room to work in.
fn has_its_nodes(
    member: &StructuralItem,
    structure: &Structure,
    of_nodes: &[Option<u32>],
    own: &mut Vec<u32>,
) -> bool {
    let links = member.entity.maybe_inverse(Attr::ConnectedBy);
    if links.found() == 0 || links.found() > FEW {
        return links.found() == 0;
    }
    own.clear();
    if let Some(Ok(items)) = topology(member.entity) {
        items.entities().take(FEW).for_each(|item| add_vertices(item, own));
    }
    links.iter().all(|link| {
        let node = link
            .get(Attr::RelatedStructuralConnection)
            .node()
            .target()
            .and_then(|it| structure.number_at(it));
        let vertex = node
            .filter(|&node| structure.items[node].shares_axes_with(member))
            .and_then(|node| of_nodes[node]);
        let count = own.len();
        own.retain(|&other| Some(other) != vertex);
        own.len() < count || is_eccentric(link)
    })
}

/// The ends of an edge, or of the first edges around a face.
fn add_vertices(item: Entity, vertices: &mut Vec<u32>) {
    let mut add_ends = |edge: Entity| {
        vertices.extend(
            [Attr::EdgeStart, Attr::EdgeEnd].into_iter().filter_map(|end| edge.maybe(end).node().target()),
        );
    };
    if item.is_a(Ty::IfcFace) {
        let edges = item.get(Attr::Bounds).at(0).get(Attr::Bound).maybe(Attr::EdgeList).entities();
        edges.take(FEW).filter_map(|edge| edge.get(Attr::EdgeElement).entity()).for_each(add_ends);
    } else {
        add_ends(item);
    }
}
