//! Groups that contain themselves.

use foldhash::HashMap;
use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Check, Context, Rule, Violation};
use loadcheck_model::Entity;
use loadcheck_schema::{Attr, Ty};
use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;

use crate::verdict::{ALL, Verdict, agreement};

pub const RULES: &[&Rule] = &[&GROUP_CYCLE];

static GROUP_CYCLE: Rule = Rule {
    code: "bsi/GRP001",
    traits: agreement("group-cycle", ALL),
    doc: Doc {
        summary: "No group contains itself, at any depth.",
        why: "A program that lists the members of such a group never comes to an end. Each group on the cycle is \
              reported, systems and zones included. For load groups this restates load/cycle.",
        wrong: "#1=IFCGROUP('guid',$,'North',$,$);\n#2=IFCGROUP('guid',$,'South',$,$);\n\
                #3=IFCRELASSIGNSTOGROUP('guid',$,$,$,(#1),$,#2);\n#4=IFCRELASSIGNSTOGROUP('guid',$,$,$,(#2),$,#1);",
        right: "#1=IFCGROUP('guid',$,'North',$,$);\n#2=IFCGROUP('guid',$,'South',$,$);\n\
                #3=IFCRELASSIGNSTOGROUP('guid',$,$,$,(#1),$,#2);",
    },
    check: Check::Whole(cycles),
};

/// Each assignment of `member` to a group, with that group.
fn holders(member: Entity<'_>) -> impl Iterator<Item = (Entity<'_>, Entity<'_>)> {
    let assignments = member.inverse(Attr::HasAssignments).iter();
    assignments.filter_map(|assignment| Some((assignment, assignment.maybe(Attr::RelatingGroup).entity()?)))
}

fn cycles<'m>(context: &Context<'m>, found: &mut Vec<Violation<'m>>) {
    let mut graph = DiGraph::<Entity, ()>::new();
    let nodes: HashMap<_, _> =
        context.model.instances(Ty::IfcGroup).map(|group| (group, graph.add_node(group))).collect();
    for node in graph.node_indices() {
        for (_, holder) in holders(graph[node]) {
            graph.add_edge(node, nodes[&holder], ());
        }
    }
    for mut component in kosaraju_scc(&graph) {
        component.sort_unstable();
        let groups = component.iter().map(|&node| graph[node]);
        let is_loading = groups.clone().all(|group| group.is_a(Ty::IfcStructuralLoadGroup));
        let lowest = is_loading.then(|| groups.clone().min_by_key(|group| group.id())).flatten();
        for group in groups {
            let is_on_cycle = |(_, holder): &(_, Entity)| component.binary_search(&nodes[holder]).is_ok();
            let Some((assignment, holder)) = holders(group).find(is_on_cycle) else { continue };
            let way = if holder == group { String::new() } else { format!(", by way of {holder}") };
            let mut violation = Violation::on(group, format!("{group} contains itself{way}"))
                .cause(assignment.get(Attr::RelatingGroup), "it is a member of this group")
                .help("take one group of the cycle out of the group that should not hold it");
            if holder == group {
                violation = violation.same_as(
                    &["IfcRelAssignsToGroup.NoSelfReference", "IfcRelAssignsToGroup.WR1"],
                    assignment,
                );
            }
            found.push(
                lowest
                    .into_iter()
                    .fold(violation, |violation, lowest| violation.same_as(&["load/cycle"], lowest)),
            );
        }
    }
}
