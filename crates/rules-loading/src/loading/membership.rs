//! Whether what is loaded, and what was computed, belongs to an analysis model.

use std::cell::LazyCell;
use std::collections::BTreeMap;

use loadcheck_diagnostics::{Doc, counted, listing};
use loadcheck_engine::{Check, Context, Rule, ToldApartBy, Traits, Violation};
use loadcheck_loads::{Doubt, GroupKind, all_within, called, holders};
use loadcheck_model::Entity;
use loadcheck_schema::{Attr, Ty};

use crate::examples::{action, assign, case, model, records};

pub(super) static NO_MODEL: Rule = Rule {
    code: "load/no-model",
    traits: Traits::LOAD.told_apart_by(ToldApartBy::Nothing),
    doc: Doc {
        summary: "A file with actions or self weight has an analysis model.",
        why: "Only an IfcStructuralAnalysisModel says which members are analysed under which loads. \
              It is reported once, on the first case or action.",
        wrong: records![case!(2, "Dead", "(0.,0.,-1.)")],
        right: records![model!(1, "(#2)"), case!(2, "Dead", "(0.,0.,-1.)")],
    },
    check: Check::Whole(|context, found| found.extend(no_model(context))),
};

fn no_model<'m>(context: &Context<'m>) -> Option<Violation<'m>> {
    let (graph, file) = (context.graph(), context.model);
    let may_be_model = |index| file.written_type(index).is_none_or(|ty| ty == Ty::IfcStructuralAnalysisModel);
    if !graph.models.is_empty()
        || !graph.has_load()
        || file.is_truncated()
        || file.unread_records().any(may_be_model)
    {
        return None;
    }
    let case = graph.of_kind(GroupKind::Case).next().map(|case| case.entity);
    let first = case.or_else(|| file.instances(Ty::IfcStructuralAction).next())?;
    let load = if graph.action_count == 0 {
        "self weight".to_owned()
    } else {
        counted(graph.action_count, "action")
    };
    Some(
        Violation::on(first, format!("the file has {load} but no analysis model, so nothing is analysed"))
            .help(
                "add an IfcStructuralAnalysisModel that groups the members and nodes, \
         and whose LoadedBy lists the combinations, or the cases if there are none",
            ),
    )
}

macro_rules! loaded_node {
    () => {
        concat!(
            model!(1, "$"),
            "#2=IFCSTRUCTURALPOINTCONNECTION('guid',$,'Tip',$,$,$,$,$,$);\n",
            action!(3),
            "#4=IFCRELCONNECTSSTRUCTURALACTIVITY('guid',$,$,$,#2,#3);\n"
        )
    };
}

pub(super) static OUTSIDE_MODEL: Rule = Rule {
    code: "load/outside-model",
    traits: Traits::LOAD,
    doc: Doc {
        summary: "Each item that carries an action, and each member in a file with self weight, is in an analysis model \
                  that analyses that load.",
        why: "A model consists of the items that are assigned to it. The load on any other is in no analysis.",
        wrong: records![loaded_node!()],
        right: records![loaded_node!(), assign!(5, "#2" to 1)],
    },
    check: Check::Whole(outside_model),
};

fn outside_model<'m>(context: &Context<'m>, found: &mut Vec<Violation<'m>>) {
    let graph = context.graph();
    if graph.models.is_empty() || !graph.has_load() {
        return;
    }
    let has_self_weight = graph.groups.iter().any(|group| group.self_weight().is_some());
    let is_placed =
        |item: &Entity| holders(*item).any(|it| it.is_none_or(|it| it.is_a(Ty::IfcStructuralAnalysisModel)));
    let inside = LazyCell::new(|| all_within(graph.models.iter().copied()));
    let strays = context.structure().items.iter().filter(|item| item.model.is_none()).map(|item| item.entity);
    for item in strays.filter(|item| !is_placed(item) && !inside.contains(item)) {
        let links = item.inverse(Attr::AssignedStructuralActivity).iter();
        let activities = links.filter_map(|link| link.get(Attr::RelatedStructuralActivity).entity());
        let actions: Vec<_> = activities.filter(|activity| activity.is_a(Ty::IfcStructuralAction)).collect();
        let load = match actions.len() {
            0 if has_self_weight && item.is_a(Ty::IfcStructuralMember) => "its weight is".to_owned(),
            0 => continue,
            1 => "the action on it is".to_owned(),
            count => format!("the {count} actions on it are"),
        };
        let message = format!("{} is in no analysis model, so {load} never analysed", called(item));
        let help = "assign it to its analysis model with an IfcRelAssignsToGroup";
        found.push(Violation::on(item, message).concerning(actions).help(help));
    }
    if graph.models.len() > 1 {
        found.extend(in_other_models(context));
    }
}

/// The items that are only in models which do not analyse an action on them.
fn in_other_models<'m>(context: &Context<'m>) -> impl Iterator<Item = Violation<'m>> {
    let (structure, mut by_item) = (context.structure(), BTreeMap::<u32, Vec<Entity>>::new());
    for action in context.weighing().activities.actions().filter(|it| it.doubt == Some(Doubt::OutsideModel)) {
        if let Some(item) = action.item {
            by_item.entry(item).or_default().push(action.entity);
        }
    }
    by_item.into_iter().filter_map(|(item, actions)| {
        let item = &structure.items[item as usize];
        // A model without a LoadedBy has a finding of its own.
let model = structure.models[item.model? as usize].entity.filter(|it| it.get(Attr::LoadedBy).size() > Some(0))?;
        let message = format!(
            "{} is in {}, which does not analyse {} on it; only other models do, and they lack the item",
            called(item.entity),
            called(model),
            listing(actions.iter().map(|&action| called(action)), "and"),
        );
        Some(Violation::on(item.entity, message).cause(actions[0], "acts on it").concerning(actions).help(
            "restore the case and the item that the action has in the source model, or assign the item to the model \
             that analyses that case",
        ))
    })
}

macro_rules! results {
    ($listed:literal) => {
        records![
            "#1=IFCSTRUCTURALANALYSISMODEL('guid',$,'Frame',$,$,.LOADING_3D.,$,$,",
            $listed,
            ",$);\n",
            "#2=IFCSTRUCTURALRESULTGROUP('guid',$,'Linear',$,$,.FIRST_ORDER_THEORY.,$,.T.);"
        ]
    };
}

pub(super) static ORPHAN_RESULT: Rule = Rule {
    code: "load/orphan-result",
    traits: Traits::LOAD,
    doc: Doc {
        summary: "Each reaction is in a result group and connected to an item, and each result group is in a model's HasResults.",
        why: "Otherwise nothing says which analysis a result comes from, or where it acts.",
        wrong: results!("$"),
        right: results!("(#2)"),
    },
    check: Check::Chosen(
        |layout| layout.is_a(Ty::IfcStructuralReaction) || layout.is_a(Ty::IfcStructuralResultGroup),
        |result, context, found| found.extend(orphan_result(result, context)),
    ),
};

fn orphan_result<'m>(result: Entity<'m>, context: &Context<'m>) -> Option<Violation<'m>> {
    let is_empty = |inverse| result.inverse(inverse).count() == Some(0);
    let (fault, help) = if result.is_a(Ty::IfcStructuralResultGroup) {
        // A missing model has its own finding.
        let has_cause = context.model.layouts().all(|layout| !layout.is_a(Ty::IfcStructuralAnalysisModel))
            && context.model.layouts().any(|layout| layout.is_a(Ty::IfcStructuralAction));
        (is_empty(Attr::ResultGroupFor) && !has_cause).then_some((
            "is in the HasResults of no model",
            "add it to the HasResults of its analysis model",
        ))?
    } else {
        let is_ungrouped =
            holders(result).all(|holder| holder.is_some_and(|it| !it.is_a(Ty::IfcStructuralResultGroup)));
        match (is_ungrouped, is_empty(Attr::AssignedToStructuralItem)) {
            (false, false) => return None,
            (true, false) => {
                ("is in no result group", "assign it to the IfcStructuralResultGroup of its analysis")
            }
            (false, true) => {
                ("is connected to nothing", "connect it to its item with an IfcRelConnectsStructuralActivity")
            }
            (true, true) => (
                "is in no result group and connected to nothing",
                "assign it to its IfcStructuralResultGroup, and connect it to its item with an IfcRelConnectsStructuralActivity",
            ),
        }
    };
    Some(Violation::on(result, format!("{} {fault}, so it is part of no results", called(result))).help(help))
}
