//! Whether the load has a way to the ground.

use std::cell::LazyCell;

use loadcheck_diagnostics::{Doc, counted, listing};
use loadcheck_engine::{Check, Context, Rule, ToldApartBy, Traits, Violation, any};
use loadcheck_loads::{AnalysisModel, GRAVITY, Structure, Weighing, called, is_support, loose_parts};
use loadcheck_model::Entity;
use loadcheck_schema::{Attr, Ty};

use super::examples::{beam_and_support, hoist, node};
use crate::examples::{assign, model, records};

macro_rules! loaded_node {
    ($condition:literal) => {
        records![model!(1, "$"), assign!(7, "#3" to 1), node!("(0.,0.,0.)", $condition), hoist!(3, "$")]
    };
}

pub(super) static NO_SUPPORT: Rule = Rule {
    code: "load/no-support",
    traits: Traits::LOAD,
    doc: Doc {
        summary: "A model that carries load has a connection that restrains a translation.",
        why: "Without one the structure is free to move, and cannot be analysed. The amount adds up the actions of \
              all cases, without factors.",
        wrong: loaded_node!("$"),
        right: loaded_node!("#24"),
    },
    check: Check::Whole(no_support),
};

pub(super) static NO_PATH: Rule = Rule {
    code: "load/no-path",
    traits: Traits::LOAD.told_apart_by(ToldApartBy::Nothing),
    doc: Doc {
        summary: "Each part of a model that carries load or self weight reaches a support.",
        why: "Items are joined by a relationship, or where a vertex of one lies within 1 mm of the other. Load on a \
              part that is joined to no support never reaches the ground. The amount adds up the actions of all cases, \
              without factors.",
        wrong: beam_and_support!("(0.,0.,-3.)", ""),
        right: beam_and_support!("(0.,0.,0.)", ""),
    },
    check: Check::Whole(no_path),
};

/// For each item.
pub(super) struct Burdens {
    pub is_loaded: Vec<bool>,
    /// The sizes of the actions on it, added up.
    actions: Vec<f64>,
    has_weight: Vec<bool>,
}

impl Burdens {
    pub fn of(weighing: &Weighing) -> Self {
        let count = weighing.structure.items.len();
        let mut this =
            Self { is_loaded: vec![false; count], actions: vec![0.0; count], has_weight: vec![false; count] };
        for member in weighing.weighted_members() {
            this.has_weight[member] = weighing.masses[member].mass.map_or(true, |mass| mass.kilograms > 0.0);
        }
        this.is_loaded.clone_from(&this.has_weight);
        for (item, action) in
            weighing.activities.actions().filter_map(|action| Some((action.item? as usize, action)))
        {
            this.is_loaded[item] |= action.may_load();
            this.actions[item] += action.weighed.ok().flatten().map_or(0.0, |weighed| weighed.size);
        }
        this
    }

    /// `42 kN and 3.1 kN of self weight`, and the sum in newtons.
    fn on(&self, items: &[u32], context: &Context) -> (String, f64) {
        let (items, units) = (|| items.iter().map(|&item| item as usize), context.units());
        let actions: f64 = items().map(|item| self.actions[item]).sum();
        let masses = items()
            .filter(|&item| self.has_weight[item])
            .filter_map(|item| context.weighing().masses[item].mass.ok());
        let weight = masses.map(|mass| mass.kilograms * GRAVITY).sum::<f64>();
        let words = match (actions > 0.0, weight > 0.0) {
            (true, true) => format!("{} and {} of self weight", units.force(actions), units.force(weight)),
            (true, false) => units.force(actions),
            (false, true) => format!("{} of self weight", units.force(weight)),
            (false, false) => "load".to_owned(),
        };
        (words, actions + weight)
    }
}

/// None if that cannot be told.
pub(super) fn has_support(model: &AnalysisModel, structure: &Structure) -> Option<bool> {
    any(model
        .items
        .iter()
        .map(|&item| is_support(structure.items[item as usize].entity))
        .chain(model.gap.as_ref().map(|_| None)))
}

fn no_support<'m>(context: &Context<'m>, found: &mut Vec<Violation<'m>>) {
    if !context.graph().has_load() {
        return;
    }
    let structure = context.structure();
    let burdens = LazyCell::new(|| Burdens::of(context.weighing()));
    // A support that is in no model has been left out of it, which is as good as missing.
    for model in structure
        .models
        .iter()
        .filter(|model| !model.is_sketch && has_support(model, structure) == Some(false))
    {
        if let Some(entity) =
            model.entity.filter(|_| model.items.iter().any(|&item| burdens.is_loaded[item as usize]))
        {
            let (load, _) = burdens.on(&model.items, context);
            let message = format!(
                "{} carries {load}, but none of its connections restrains a translation",
                called(entity)
            );
            let violation = Violation::on(entity, message);
            found.push(match supports_left_out(model, structure).first() {
                Some(&(support, link)) => pointing_at(violation, support, link),
                None => violation.help("give the supports of the source model their AppliedCondition, and assign them to the model"),
            });
        }
    }
}

/// The supports that are in no model, each with the relationship that ties it to an item of this one, if there is any.
/// Those with such a relationship come first.
fn supports_left_out<'m>(
    model: &AnalysisModel,
    structure: &Structure<'m>,
) -> Vec<(Entity<'m>, Option<Entity<'m>>)> {
    let is_in_model = |entity: Entity| structure.number(entity).is_some_and(|it| model.holds(it as u32));
    let tie = |support: Entity<'m>| {
        let roles = [Attr::ConnectsStructuralMembers, Attr::HasAssignments, Attr::ReferencedBy];
        roles.into_iter().flat_map(|role| support.inverse(role).iter()).find(|link| {
            let ends =
                [Attr::RelatingStructuralMember, Attr::RelatingProduct].map(|end| link.maybe(end).entity());
            let is_its_own = ends[1] == Some(support);
            let assigned = link.maybe(Attr::RelatedObjects).entities().filter(|_| is_its_own);
            ends.into_iter().flatten().chain(assigned).any(is_in_model)
        })
    };
    let strays =
        structure.items.iter().filter(|item| item.model.is_none() && is_support(item.entity) == Some(true));
    let mut found: Vec<_> = strays.map(|item| (item.entity, tie(item.entity))).collect();
    found.retain(|(_, link)| link.is_some() || structure.only_model().is_some());
    found.sort_by_key(|(_, link)| link.is_none());
    found
}

fn pointing_at<'m>(violation: Violation<'m>, support: Entity<'m>, link: Option<Entity<'m>>) -> Violation<'m> {
    const ASSIGN: &str = "assign it, and each support like it, to the model with an IfcRelAssignsToGroup";
    let name = called(support);
    let violation =
        violation.remark(&format!("; {name} is a support, but is in no model")).cause(support, "the support");
    match link.filter(|link| link.is_a(Ty::IfcRelAssignsToProduct)) {
        Some(link) => violation
            .remark(", and only an IfcRelAssignsToProduct ties it to its member, which passes no force")
            .cause(link, "is no structural connection")
            .help(format!("{ASSIGN}, and connect it to its member with an IfcRelConnectsStructuralMember")),
        None => violation.help(ASSIGN),
    }
}

fn no_path<'m>(context: &Context<'m>, found: &mut Vec<Violation<'m>>) {
    if !context.graph().has_load() {
        return;
    }
    let (structure, burdens) = (context.structure(), LazyCell::new(|| Burdens::of(context.weighing())));
    // What lies in no model, or in one without any support, has a finding of its own.
    let mut is_checked = vec![false; structure.items.len()];
    for model in structure.models.iter().filter(|model| !model.is_sketch && model.gap.is_none()) {
        if has_support(model, structure) == Some(true) {
            for &item in &model.items {
                is_checked[item as usize] = true;
            }
        }
    }
    // What the check of stability has found to be held need not be searched again.
    for &model in context.known_stability().into_iter().flat_map(|stability| &stability.all_held) {
        for &item in &structure.models[model as usize].items {
            is_checked[item as usize] = false;
        }
    }
    if !is_checked.contains(&true) {
        return;
    }
    // Only a part that turns out to be loose is worth weighing.
    let may_be_loaded = |item: u32| {
        let entity = structure.items[item as usize].entity;
        is_checked[item as usize]
            && (entity.is_a(Ty::IfcStructuralMember)
                || entity.inverse(Attr::AssignedStructuralActivity).found() > 0)
    };
    let is_loaded = |&item: &u32| is_checked[item as usize] && burdens.is_loaded[item as usize];
    for part in loose_parts(structure, context.links(), may_be_loaded)
        .into_iter()
        .filter(|part| part.iter().any(is_loaded))
    {
        let items = || part.iter().map(|&item| structure.items[item as usize].entity);
        let members: Vec<_> = items().filter(|item| item.is_a(Ty::IfcStructuralMember)).collect();
        let (shown, noun) =
            if members.is_empty() { (items().collect(), "connection") } else { (members, "member") };
        let (load, size) = burdens.on(&part, context);
        let names = listing(shown.iter().map(|&item| called(item)), "and");
        let message = format!("{load} on {} has no path to a support: {names}", counted(shown.len(), noun));
        found.push(Violation::on(shown[0], message).concerning(shown).sized(size).help(
            "connect this part to what carries it in the source model, with IfcRelConnectsStructuralMember, \
             or restore its support",
        ));
    }
}
