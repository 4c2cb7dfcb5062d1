//! Mends a loop whose edges are in order but point either way.

use loadcheck_diagnostics::{Fix, Patch};
use loadcheck_engine::Context;
use loadcheck_engine::edits::{copy, replace};
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Ty};

/// None unless exactly one choice of orientations joins the edges. With two edges, either direction would.
pub(crate) fn turn_edges(chain: Entity, context: &Context) -> Option<Fix> {
    let list = chain.get(Attr::EdgeList);
    let ends: Vec<_> = list.items().map(stated_ends).collect::<Option<_>>()?;
    let walk = |start: Entity| {
        let mut at = start;
        let step = |&[from, to]: &[_; 2]| {
            let is_turned = from != at;
            at = if is_turned { (to == at).then_some(from)? } else { to };
            Some(is_turned)
        };
        let turns: Vec<bool> = ends.iter().map(step).collect::<Option<_>>()?;
        (at == start || chain.is_a(Ty::IfcPath)).then_some(turns)
    };
    let turns = match ends.first()?.map(walk) {
        [Some(first), Some(second)] => (first == second).then_some(first)?,
        [first, second] => first.or(second)?,
    };
    if !context.wants_edits {
        return Some(Fix::Deferred);
    }
    let mut patch = Patch::default();
    for (place, _) in list.items().zip(turns).filter(|(_, is_turned)| *is_turned) {
        let (edge, orientation) = (place.entity()?, place.get(Attr::Orientation));
        let turn = replace(orientation, if orientation.boolean()? { ".F." } else { ".T." });
        let is_shared = context.model.mentions().counts[edge.index() as usize] > 1;
        let edit = if is_shared { replace(place, patch.add(copy(edge, vec![turn]))) } else { turn };
        patch.edits.push(edit);
    }
    Some(patch.into())
}

fn stated_ends(oriented: Value<'_>) -> Option<[Entity<'_>; 2]> {
    let edge = oriented.maybe(Attr::EdgeElement);
    let (start, end) = (edge.get(Attr::EdgeStart).entity()?, edge.get(Attr::EdgeEnd).entity()?);
    Some(if oriented.get(Attr::Orientation).boolean()? { [start, end] } else { [end, start] })
}
