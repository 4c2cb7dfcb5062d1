//! Reactions against loads.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Check, Context, Rule, Traits, Violation};
use loadcheck_loads::{Balance, called};
use loadcheck_schema::Attr;

use super::examples::{hoist, node};
use crate::examples::{assign, case, records};

macro_rules! held_by {
    ($force:literal) => {
        records![
            node!("(0.,0.,0.)", "#24"), hoist!(3, "$"), case!(7, "Live"), assign!(8, "#4" to 7),
            "#30=IFCSTRUCTURALRESULTGROUP('guid',$,'Linear',$,$,.FIRST_ORDER_THEORY.,#7,.T.);\n",
            "#31=IFCSTRUCTURALPOINTREACTION('guid',$,$,$,$,$,$,#32,.GLOBAL_COORDS.);\n",
            "#32=IFCSTRUCTURALLOADSINGLEFORCE($,0.,0.,", $force, ",$,$,$);\n",
            "#33=IFCRELCONNECTSSTRUCTURALACTIVITY('guid',$,$,$,#3,#31);\n",
            assign!(34, "#31" to 30),
        ]
    };
}

pub(super) static EQUILIBRIUM: Rule = Rule {
    code: "load/equilibrium",
    traits: Traits::LOAD,
    doc: Doc {
        summary: "The reactions of a result group balance its loads, to 1% of the sum of the loads' sizes.",
        why: "Otherwise the file does not hold the loads that were analysed. First-order results must balance the \
              moments too, to that tolerance times the model's size. Nothing is reported where a side could not be \
              weighed, or where only some supports have a reaction.",
        wrong: held_by!("8000."),
        right: held_by!("5000."),
    },
    check: Check::Whole(equilibrium),
};

fn equilibrium<'m>(context: &Context<'m>, found: &mut Vec<Violation<'m>>) {
    let graph = context.graph();
    if graph.reaction_count == 0 {
        return;
    }
    let (weighing, units) = (context.weighing(), context.units());
    for results in weighing.results(context.model, graph) {
        let Some((number, loads)) = results.group.zip(results.loads) else { continue };
        let (group, loads) = (graph.groups[number].entity, loads.total());
        let (left, amounts) = match results.balance {
            Balance::ForceLeft(left) => {
                let [reactions, loads, missing] =
                    [results.reactions.force, loads.force, left].map(|it| units.force(it.length()));
                (left, format!("{missing}: they come to {reactions}, and the loads to {loads}"))
            }
            Balance::MomentLeft(left) => {
                (left, format!("a moment of {}, though the forces balance", units.moment(left.length())))
            }
            Balance::Balanced | Balance::Unknown(_) => continue,
        };
        let message = format!(
            "the reactions of {} miss the loads of {} by {amounts}",
            called(results.entity),
            called(group)
        );
        let violation =
            Violation::at(results.entity.get(Attr::ResultForLoadGroup), message).cause(group, called(group));
        found.push(violation.sized(left.length()).help(
            "hold the totals from --loads against the source model: a load was lost or changed on export, \
             or the results are of an earlier analysis",
        ));
    }
}
