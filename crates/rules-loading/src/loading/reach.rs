//! Whether the analysis models name the loading, and all of it.

use loadcheck_diagnostics::{Doc, Site, counted};
use loadcheck_engine::edits::{reference, replace};
use loadcheck_engine::{Check, Context, Rule, ToldApartBy, Traits, Violation};
use loadcheck_loads::{Group, GroupKind, LoadGraph, all_within, called, holders};
use loadcheck_model::Entity;
use loadcheck_schema::{Attr, Ty};

use super::amounts::its_load_is;
use crate::examples::{assign, case, group, model, records};

pub(super) static NOT_LOADED: Rule = Rule {
    code: "load/not-loaded",
    traits: Traits::LOAD.fixable("lists the combinations, or else the cases, if the file has one model"),
    doc: Doc {
        summary: "In a file with actions or self weight, each analysis model has a LoadedBy or is part of a model that \
              has.",
        why: "LoadedBy is the only link that the standard has from a model to its loading.",
        wrong: records![model!(1, "$"), case!(2, "Dead", "(0.,0.,-1.)")],
        right: records![model!(1, "(#2)"), case!(2, "Dead", "(0.,0.,-1.)")],
    },
    check: Check::Whole(not_loaded),
};

fn not_loaded<'m>(context: &Context<'m>, found: &mut Vec<Violation<'m>>) {
    let graph = context.graph();
    let load = match graph.action_count {
        0 if graph.groups.iter().all(|group| group.self_weight().is_none()) => return,
        0 => "self weight".to_owned(),
        count => counted(count, "action"),
    };
    let help = match graph.census().combinations {
        0 => "list the load cases in LoadedBy",
        _ => "list the load combinations in LoadedBy",
    };
    let has_none =
        |model: Entity| model.get(Attr::LoadedBy).is_unset() || model.get(Attr::LoadedBy).size() == Some(0);
    if !graph.models.iter().copied().any(has_none) {
        return;
    }
    let in_loaded = all_within(graph.models.iter().copied().filter(|&model| !has_none(model)));
    let is_bare =
        |model: &&Entity| !in_loaded.contains(model) && !model.may_have_unseen_referrer(Ty::IfcRelAggregates);
    for model in graph.models.iter().filter(is_bare) {
        let message =
            format!("{} has no LoadedBy, so it is analysed without the file's {load}", called(*model));
        let loaded_by = model.get(Attr::LoadedBy);
        let fix = top_of_the_loading(context).map(|list| replace(loaded_by, list).into());
        let violation = Violation::at(loaded_by, message).help(help).fix(fix);
        // An empty list is a fault of the schema too.
        found.push(violation.restates(&["schema/aggregate-size"], Site::Offset(loaded_by.span().start)));
    }
}

/// What LoadedBy must list. None unless the file has one model, its whole hierarchy is known, and that list would
/// reach all of its load.
fn top_of_the_loading(context: &Context) -> Option<String> {
    let graph = Some(context.graph())
        .filter(|graph| graph.models.len() == 1 && graph.is_read_whole(context.model))?;
    let kind = if graph.of_kind(GroupKind::Combination).next().is_some() {
        GroupKind::Combination
    } else {
        GroupKind::Case
    };
    let (tops, others): (Vec<_>, Vec<_>) = graph
        .groups
        .iter()
        .filter(|group| group.parents().next().is_none())
        .partition(|group| group.kind == kind);
    let tops: Vec<_> = tops.into_iter().map(|group| reference(group.entity)).collect();
    (!tops.is_empty() && !others.iter().any(|group| graph.contents(group).carries_load()))
        .then(|| format!("({})", tops.join(",")))
}

pub(super) static NOT_TOP_LEVEL: Rule = Rule {
    code: "load/not-top-level",
    traits: Traits::LOAD.told_apart_by(ToldApartBy::Member),
    doc: Doc {
        summary: "LoadedBy names only the top of the hierarchy: combinations if there are any, and otherwise cases.",
        why: "Each entry is analysed as a loading of its own, so one from further down appears again, without its factors.",
        wrong: records![
            model!(1, "(#2,#3)"),
            group!(2, "ULS", LOAD_COMBINATION),
            case!(3, "Dead"),
            assign!(4, "#3" to 2)
        ],
        right: records![
            model!(1, "(#2)"),
            group!(2, "ULS", LOAD_COMBINATION),
            case!(3, "Dead"),
            assign!(4, "#3" to 2)
        ],
    },
    check: Check::Whole(not_top_level),
};

fn not_top_level<'m>(context: &Context<'m>, found: &mut Vec<Violation<'m>>) {
    let graph = context.graph();
    for &model in &graph.models {
        let has_combinations =
            graph.loaded_by(model).any(|number| graph.groups[number].kind == GroupKind::Combination);
        for place in model.get(Attr::LoadedBy).items() {
            let Some(number) = place.entity().and_then(|entity| graph.number(entity)) else { continue };
            let group = &graph.groups[number];
            let names = || format!("{} is loaded by {}", called(model), called(group.entity));
            if let Some(holder) =
                group.parents().find(|&parent| parent != number).map(|parent| graph.groups[parent].entity)
            {
                let message = format!(
                    "{}, which lies inside {}, so it is also analysed on its own",
                    names(),
                    called(holder)
                );
                let help = "list only the top of the hierarchy in LoadedBy: the combinations, or the cases if there are none";
                found.push(Violation::at(place, message).cause(holder, "holds it").help(help));
            } else if has_combinations
                && group.kind != GroupKind::Combination
                && !group.entity.get(Attr::PredefinedType).is_unknown()
            {
                let message =
                    format!("{} beside its combinations, so that is analysed alone and unfactored", names());
                let help = match group.kind {
                    GroupKind::Case => {
                        "give the case a combination of its own with the Factor 1, and list that in its place"
                    }
                    _ => {
                        "put the group in a case of its own and that in a combination of its own, and list that in its place"
                    }
                };
                found.push(Violation::at(place, message).cause(group.entity, "in no combination").help(help));
            }
        }
    }
}

pub(super) static UNREACHED: Rule = Rule {
    code: "load/unreached",
    traits: Traits::LOAD,
    doc: Doc {
        summary: "Each group, case or combination that carries load is reached from the LoadedBy of some model.",
        why: "Otherwise its loads are in the file but in no analysis. Only the topmost such group is reported, and \
              none if no model has a LoadedBy.",
        wrong: records![model!(1, "(#2)"), case!(2, "Live"), case!(3, "Dead", "(0.,0.,-1.)")],
        right: records![model!(1, "(#2,#3)"), case!(2, "Live"), case!(3, "Dead", "(0.,0.,-1.)")],
    },
    check: Check::Whole(unreached),
};

fn unreached<'m>(context: &Context<'m>, found: &mut Vec<Violation<'m>>) {
    let graph = context.graph();
    let roots: Vec<usize> = graph.models.iter().flat_map(|&model| graph.loaded_by(model)).collect();
    if roots.is_empty() {
        return;
    }
    let has_combinations = roots.iter().any(|&root| graph.groups[root].kind == GroupKind::Combination);
    let doubtful = (0..graph.groups.len()).filter(|&number| may_be_reached_unseen(&graph.groups[number]));
    let reached = graph.reached_from(roots.into_iter().chain(doubtful));
    for (number, group) in graph.groups.iter().enumerate() {
        if group.parents().next().is_none()
            && !reached.contains(&number)
            && graph.contents(group).carries_load()
        {
            // The cases of a combination may well be analysed in other ones.
            let lost = group.members.iter().map(|member| member.entity).filter(|&member| {
                graph
                    .number(member)
                    .map_or(member.is_a(Ty::IfcStructuralAction), |inner| !reached.contains(&inner))
            });
            found.push(unreached_group(graph, group, has_combinations).concerning(lost));
        }
    }
}

/// Whether a record that could not be read may name it.
fn may_be_reached_unseen(group: &Group) -> bool {
    group.entity.inverse(Attr::LoadGroupFor).count().is_none()
        || holders(group.entity).any(|holder| holder.is_none())
}

fn unreached_group<'m>(graph: &LoadGraph<'m>, group: &Group<'m>, has_combinations: bool) -> Violation<'m> {
    let only_model = if let [model] = graph.models[..] { Some(model) } else { None };
    let model = only_model.map_or("any model".to_owned(), called);
    let (missing, help) = match group.kind {
        GroupKind::Group => (
            "in no case or combination",
            "assign it to the case or combination that the source model has it in",
        ),
        GroupKind::Case if has_combinations => (
            "in no combination",
            "assign it to the combinations that the source model has it in, with their factors; \
         if there are none, give it a combination of its own and list that in LoadedBy",
        ),
        _ => ("not in the LoadedBy", "add it to the model's LoadedBy"),
    };
    // The cases that it holds may well be analysed elsewhere.
    let holds_cases = group.kind != GroupKind::Case && graph.contents(group).has_case;
    let lost = if holds_cases { "it is".into() } else { its_load_is(graph, group) };
    let message = format!("{} is {missing} of {model}, so {lost} never analysed", called(group.entity));
    let violation = Violation::on(group.entity, message).help(help);
    only_model
        .into_iter()
        .fold(violation, |violation, model| violation.cause(model.get(Attr::LoadedBy), "what is analysed"))
}
