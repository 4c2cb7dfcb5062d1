//! Placements, aggregations and nestings that come back to themselves.

use std::ops::Range;

use foldhash::HashMap;
use loadcheck_diagnostics::{Doc, counted};
use loadcheck_engine::{Across, Check, Context, Notes, Rule, Traits, Violation};
use loadcheck_model::{Entity, Model, Value};
use loadcheck_schema::{Attr, Layout, Ty};
use loadcheck_spf::Piece;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

pub(crate) static CYCLE: Rule = Rule {
    code: "schema/cycle",
    traits: Traits::SCHEMA,
    doc: Doc {
        summary: "No placement is relative to itself, and nothing is a part of itself, at any depth.",
        why: "A ring of placements never reaches the world, so what it places has no position. A ring of \
              aggregations or nestings has no whole at its top. Each ring is reported once, on its lowest id. A \
              relationship with one instance at both ends breaks a WHERE rule, and is reported there.",
        wrong: "#1=IFCLOCALPLACEMENT(#2,#9);\n#2=IFCLOCALPLACEMENT(#1,#9);",
        right: "#1=IFCLOCALPLACEMENT($,#9);\n#2=IFCLOCALPLACEMENT(#1,#9);",
    },
    check: Check::Across(&Across { applies, note, judge }),
};

fn applies(layout: &Layout) -> bool {
    [Ty::IfcObjectPlacement, Ty::IfcRelAggregates, Ty::IfcRelNests].iter().any(|&ty| layout.is_a(ty))
}

/// Each entity that `holder` makes depend on another, with the reference to that other.
fn links<'m>(holder: Entity<'m>, mut link: impl FnMut(Entity<'m>, Value<'m>)) {
    if !holder.is_a(Ty::IfcObjectPlacement) {
        let whole = holder.get(Attr::RelatingObject);
        let parts = holder.get(Attr::RelatedObjects).entities();
        for part in parts.filter(|&part| Some(part) != whole.entity()) {
            link(part, whole);
        }
        return;
    }
    link(holder, holder.maybe(Attr::PlacementRelTo));
    if let Some(axis) = holder.maybe(Attr::PlacementLocation).get(Attr::IntersectingAxes).at(0).entity()
        && let Some(grid) = [Attr::PartOfU, Attr::PartOfV, Attr::PartOfW]
            .into_iter()
            .find_map(|row| axis.inverse(row).first())
    {
        link(holder, grid.get(Attr::ObjectPlacement));
    }
}

/// Three numbers a link: the indices of its ends, then that of its holder.
fn note(model: &Model, _: &Piece, indices: Range<u32>, notes: &mut Notes) {
    for holder in model.instances_among(indices, applies) {
        links(holder, |from, reference| {
            if let Some(to) = reference.node().target() {
                notes.numbers.extend([from.index(), to, holder.index()]);
            }
        });
    }
}

#[derive(Clone, Copy)]
struct Link {
    from: u32,
    to: u32,
    holder: u32,
}

fn judge<'m>(notes: &[Notes], context: &Context<'m>, found: &mut Vec<Violation<'m>>) {
    let triples = notes.iter().flat_map(|notes| notes.numbers.as_chunks().0);
    let all = triples.map(|&[from, to, holder]| Link { from, to, holder });
    // Most entities are leaves, which lie on no ring.
    let mut is_target = vec![false; context.model.arena().len()];
    for link in all.clone() {
        is_target[link.to as usize] = true;
    }
    let mut graph: DiGraph<u32, Link> = DiGraph::new();
    let mut nodes: HashMap<u32, NodeIndex> = HashMap::default();
    for link in all.filter(|link| is_target[link.from as usize]) {
        let [from, to] =
            [link.from, link.to].map(|end| *nodes.entry(end).or_insert_with(|| graph.add_node(end)));
        graph.add_edge(from, to, link);
    }
    // Kosaraju's is the variant that petgraph runs without recursion.
    for mut ring in kosaraju_scc(&graph) {
        if ring.len() > 1 || graph.contains_edge(ring[0], ring[0]) {
            ring.sort_unstable();
            let id = |node: &&NodeIndex| context.model.entity(graph[**node]).map(Entity::id);
            let mut onward = ring.iter().min_by_key(id).into_iter().flat_map(|&first| graph.edges(first));
            let edge = onward.find(|edge| ring.binary_search(&nodes[&edge.weight().to]).is_ok());
            found.extend(edge.and_then(|edge| violation(context.model, *edge.weight(), ring.len())));
        }
    }
}

fn violation<'m>(model: &'m Model<'m>, link: Link, size: usize) -> Option<Violation<'m>> {
    let (entity, next) = (model.entity(link.from)?, model.entity(link.to)?);
    let mut place = None;
    links(model.entity(link.holder)?, |_, to| {
        place = place.or(Some(to).filter(|to| to.entity() == Some(next)))
    });
    let (relation, help) = match entity.is_a(Ty::IfcObjectPlacement) {
        true => (
            "is placed relative to",
            "find the placement in the ring that names the wrong parent, and refer to the one that its coordinates \
             are measured from",
        ),
        false => (
            "is a part of",
            "find the relationship in the ring that has whole and part the wrong way round, and mend it",
        ),
    };
    let way = match size {
        1 => String::new(),
        2 => format!(", through {next}"),
        _ => format!(", through {next} and {}", counted(size - 2, "other")),
    };
    let violation =
        Violation::at(place?, format!("{entity} {relation} itself{way}")).about(entity).help(help);
    Some(if size > 1 { violation.cause(next, "leads back") } else { violation })
}
