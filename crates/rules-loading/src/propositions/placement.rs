//! The items of an analysis model share one coordinate system.

use loadcheck_diagnostics::{Doc, counted};
use loadcheck_engine::edits::{reference, replace};
use loadcheck_engine::{Check, Context, Rule, Runs, Traits, Violation};
use loadcheck_loads::{called, listed_members};
use loadcheck_model::Entity;
use loadcheck_schema::{Attr, Ty};

use crate::examples::{assign, model, records};
use crate::fixes::{equal_placement, share_placement};

const SHARES_THE_PLACEMENT: &str =
    "gives the model and its items one placement, and converts their coordinates and axes";

pub(super) const RULES: &[&Rule] =
    &[&HAS_SHARED_PLACEMENT, &ITEM_USES_SHARED_PLACEMENT, &ITEMS_SHARE_A_PLACEMENT];

macro_rules! node {
    ($id:literal at $placement:literal) => {
        concat!("#", $id, "=IFCSTRUCTURALPOINTCONNECTION('guid',$,$,$,$,#", $placement, ",$,$,$);\n")
    };
}

macro_rules! placement {
    ($id:literal) => {
        concat!("#", $id, "=IFCLOCALPLACEMENT($,#99);\n")
    };
}

const CONVERT: &str = "convert the coordinates and axes of every item to the world's, and only then give them all one \
                       new IfcLocalPlacement at the world's origin, which is also the model's SharedPlacement";

/// For a model without a SharedPlacement, whose items have several placement records.
fn how_to_share(items: &[Entity], context: &Context) -> String {
    match equal_placement(items, context) {
        Some(first) => format!(
            "the placements of the items are equal, so give them all #{}, and make that the model's SharedPlacement",
            first.id()
        ),
        None => CONVERT.into(),
    }
}

fn listed_items(model: Entity<'_>) -> impl Iterator<Item = Entity<'_>> {
    listed_members(model).filter(|entity| entity.is_a(Ty::IfcStructuralItem))
}

/// Each once, though several relationships may list it.
fn items(model: Entity<'_>) -> Vec<Entity<'_>> {
    let mut items = Vec::new();
    // Unlike `collect`, this goes through each relationship in a loop of its own.
    listed_items(model).for_each(|item| items.push(item));
    items.sort_by_key(|item| item.index());
    items.dedup();
    items
}

static HAS_SHARED_PLACEMENT: Rule = Rule {
    code: "IfcStructuralAnalysisModel.IP1",
    // The Bridge View forbids the very attribute that this asks for.
    traits: Traits::PROPOSITION.warning().runs(Runs::OutsideBridgeView).fixable(SHARES_THE_PLACEMENT),
    doc: Doc {
        summary: "An analysis model that groups structural items has a SharedPlacement.",
        why: "It defines the global axes that loads, self weight and results refer to. This is a warning because \
              nearly every exporter leaves it out.",
        wrong: records![model!(1, "$"), node!(2 at 4), assign!(3, "#2" to 1), placement!(4)],
        right: records![model!(1, "$", "#4"), node!(2 at 4), assign!(3, "#2" to 1), placement!(4)],
    },
    check: Check::Whole(|context, found| {
        found.extend(context.graph().models.iter().filter_map(|&model| has_shared_placement(model, context)))
    }),
};

fn has_shared_placement<'m>(model: Entity<'m>, context: &Context<'m>) -> Option<Violation<'m>> {
    let shared = Some(model.get(Attr::SharedPlacement)).filter(|shared| shared.is_unset())?;
    let items = Some(items(model)).filter(|items| !items.is_empty())?;
    let message = format!(
        "{} groups {} but has no SharedPlacement, so the global axes of its loads are left to guesswork",
        called(model),
        counted(items.len(), "structural item"),
    );
    let mut placements = items.iter().filter_map(|&item| context.structure().placement(item));
    let (help, fix) = match placements.next() {
        Some(first) if context.structure().has_one_placement(model) || placements.all(|it| it == first) => (
            format!("set SharedPlacement to the placement of its items, #{}", first.id()),
            Some(replace(shared, reference(first)).into()),
        ),
        Some(_) => (how_to_share(&items, context), share_placement(model, &items, context)),
        None => (
            "set SharedPlacement to a new IfcLocalPlacement at the world's origin, with the world's axes"
                .into(),
            share_placement(model, &items, context),
        ),
    };
    Some(Violation::at(shared, message).help(help).fix(fix))
}

static ITEM_USES_SHARED_PLACEMENT: Rule = Rule {
    code: "IfcStructuralAnalysisModel.IP2",
    traits: Traits::PROPOSITION.fixable(SHARES_THE_PLACEMENT),
    doc: Doc {
        summary: "The ObjectPlacement of each item of a model is the model's SharedPlacement.",
        why: "Items connect by sharing vertices and edges, which only works in one coordinate system. \
              An item without a placement passes, as in the standard's own example.",
        wrong: records![
            model!(1, "$", "#4"),
            node!(2 at 5),
            assign!(3, "#2" to 1),
            placement!(4),
            placement!(5)
        ],
        right: records![model!(1, "$", "#4"), node!(2 at 4), assign!(3, "#2" to 1), placement!(4)],
    },
    check: Check::Whole(item_uses_shared_placement),
};

fn item_uses_shared_placement<'m>(context: &Context<'m>, found: &mut Vec<Violation<'m>>) {
    for &model in &context.graph().models {
        let shared = model.get(Attr::SharedPlacement);
        let Some(wanted) = shared.entity() else { continue };
        let items = items(model);
        for &item in &items {
            if context.structure().placement(item).is_some_and(|own| own != wanted) {
                let (own, fix) = (item.get(Attr::ObjectPlacement), share_placement(model, &items, context));
                let (item, model) = (called(item), called(model));
                let message = format!(
                    "{item} has a placement other than that of {model}, so it may be analysed out of place"
                );
                let help = format!(
                    "convert the item's coordinates and axes to those of #{}, and only then refer to that",
                    wanted.id()
                );
                found.push(
                    Violation::at(own, message)
                        .cause(shared, "the model's SharedPlacement")
                        .help(help)
                        .fix(fix),
                );
            }
        }
    }
}

static ITEMS_SHARE_A_PLACEMENT: Rule = Rule {
    code: "IfcStructuralItem.IP1",
    traits: Traits::PROPOSITION.fixable(SHARES_THE_PLACEMENT),
    doc: Doc {
        summary: "In a model without a SharedPlacement, the items that have a placement all have the same instance.",
        why: "Items connect by sharing vertices and edges, which only works in one coordinate system. \
              It is reported once for the model.",
        wrong: records![
            model!(1, "$"),
            node!(2 at 5),
            node!(3 at 6),
            assign!(4, "#2,#3" to 1),
            placement!(5),
            placement!(6)
        ],
        right: records![
            model!(1, "$"),
            node!(2 at 5),
            node!(3 at 5),
            assign!(4, "#2,#3" to 1),
            placement!(5)
        ],
    },
    check: Check::Whole(|context, found| {
        found.extend(
            context.graph().models.iter().filter_map(|&model| items_share_a_placement(model, context)),
        )
    }),
};

fn items_share_a_placement<'m>(model: Entity<'m>, context: &Context<'m>) -> Option<Violation<'m>> {
    let shared = Some(model.get(Attr::SharedPlacement)).filter(|shared| shared.is_unset())?;
    if context.structure().has_one_placement(model) {
        return None;
    }
    let mut targets = listed_items(model).filter_map(|item| context.structure().placement(item));
    targets.next().filter(|&first| targets.any(|other| other != first))?;
    let items = items(model);
    let placements = items.iter().map(|item| item.get(Attr::ObjectPlacement));
    let mut placements = placements.filter(|placement| placement.entity().is_some());
    let first = placements.next()?;
    let other = placements.find(|placement| placement.entity() != first.entity())?;
    let message = format!(
        "the items of {} have different placements, so their coordinates do not connect",
        called(model)
    );
    Some(
        Violation::at(shared, message)
            .cause(first, format!("the placement of {}", called(first.owner())))
            .cause(other, format!("another, of {}", called(other.owner())))
            .help(how_to_share(&items, context))
            .fix(share_placement(model, &items, context)),
    )
}
