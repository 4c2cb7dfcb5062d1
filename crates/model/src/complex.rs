//! Complex instances, `#1=(A(...) B(...));`. IFC allows only an entity together with its supertypes.

use std::sync::Arc;

use loadcheck_schema::{Layout, Release, Releases, Ty};
use loadcheck_spf::{Arena, Node, Piece, Record, Symbol, map_in_parallel};

use crate::{Defect, DefectKind};

/// Rewrites each complex instance as a simple record of its most specific entity.
pub(crate) fn flatten(arena: &mut Arena, text: &[u8], release: Release) -> Vec<Defect> {
    let keywords = Arc::clone(arena.keywords());
    let in_piece = |piece: &mut Piece| {
        let records = (piece.base..).zip(&mut piece.records);
        let complex = records.filter(|&(index, _)| keywords[index as usize] == Symbol::COMPLEX);
        Vec::from_iter(
            complex.map(|(index, record)| (index, flatten_record(record, &mut piece.nodes, text, release))),
        )
    };
    let flattened =
        map_in_parallel(arena.pieces_mut().iter_mut().filter(|piece| piece.has_complex).collect(), in_piece);
    drop(keywords);
    let mut defects = Vec::new();
    for (index, entity) in flattened.into_iter().flatten() {
        match entity {
            Ok(entity) => arena.set_keyword(index, Symbol(entity as u16)),
            Err(kind) => defects.push(Defect { record: index, kind }),
        }
    }
    defects
}

fn flatten_record(
    record: &mut Record,
    nodes: &mut Vec<Node>,
    text: &[u8],
    release: Release,
) -> Result<Ty, DefectKind> {
    let part = |node: &Node| -> Option<(&'static Layout, Node)> {
        let (keyword, values) = node.typed(nodes)?;
        Some((
            release.layout(Ty::from_number(keyword.0)?).filter(|layout| layout.is_entity())?,
            nodes[values],
        ))
    };
    let parts: Option<Vec<_>> = nodes[record.stored()].iter().map(part).collect();
    let mut parts = parts.ok_or(DefectKind::UnknownCombination)?;
    parts.sort_by_key(|(layout, _)| layout.lineage.len());
    let leaf = parts.last().ok_or(DefectKind::UnknownCombination)?.0;
    if !parts.iter().map(|(layout, _)| &layout.ty).eq(leaf.lineage.iter().rev()) {
        return Err(DefectKind::UnknownCombination);
    }
    let mut attributes = Vec::new();
    for (layout, values) in parts {
        let values = values.items(nodes, text).unwrap_or_default();
        let (found, expected) = (values.len(), layout.slots.len() - attributes.len());
        if found != expected {
            let (entity, form_of) = (layout.ty, Releases::default());
            return Err(DefectKind::AttributeCount { entity, found, expected, form_of, split_number: None });
        }
        attributes.extend(values);
    }
    record.set_stored(nodes.len()..nodes.len() + attributes.len());
    nodes.extend(attributes);
    Ok(leaf.ty)
}
