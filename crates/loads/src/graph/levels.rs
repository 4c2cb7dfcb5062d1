//! Sorts a hierarchy from the bottom up.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

/// The numbers below `count` in sets, each after all that it holds. A set is one number, or those of one cycle.
pub fn levels(count: usize, holdings: impl IntoIterator<Item = (usize, usize)>) -> Vec<Vec<usize>> {
    let mut graph = DiGraph::<(), ()>::with_capacity(count, count);
    for _ in 0..count {
        graph.add_node(());
    }
    for (outer, inner) in holdings {
        graph.add_edge(NodeIndex::new(outer), NodeIndex::new(inner), ());
    }
    // Kosaraju's is the variant that petgraph runs without recursion.
    kosaraju_scc(&graph).into_iter().map(|nodes| nodes.into_iter().map(NodeIndex::index).collect()).collect()
}
