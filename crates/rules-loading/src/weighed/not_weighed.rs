//! Loads that are missing from the totals for a reason that no other finding gives.

use foldhash::HashSet;
use indexmap::IndexMap;
use loadcheck_diagnostics::{Doc, counted};
use loadcheck_engine::{Check, Context, Rule, Traits, Violation};
use loadcheck_geometry::{WRONG_DIMENSIONS, Why};
use loadcheck_loads::{Activity, Weighing, called, carrier_of, holders, reasons};
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Ty};
use loadcheck_spf::Kind;

use super::examples::beam;
use crate::examples::{assign, case, model, records};
use crate::propositions::is_broken_by;

macro_rules! heavy_beam {
    ($more:expr) => {
        records![model!(1, "(#3)"), beam!(), case!(3, "Dead", "(0.,0.,-1.)"), assign!(4, "#2" to 1), $more]
    };
}

pub(super) static NOT_WEIGHED: Rule = Rule {
    code: "load/not-weighed",
    traits: Traits::LOAD,
    doc: Doc {
        summary: "Each action of a load case, and each member under self weight, can be weighed.",
        why: "Otherwise the totals lack it, and a program that imports the file may lose it too. There is one finding \
              for each reason, and none where another finding gives the cause. --loads lists every such record.",
        wrong: heavy_beam!(""),
        right: heavy_beam!(
            "#30=IFCRELASSOCIATESMATERIAL('guid',$,$,$,(#2),#31);\n#31=IFCMATERIALPROFILE($,$,#32,#33,$,$);\n\
             #32=IFCMATERIAL('Concrete',$,$);\n#33=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,0.3,0.5);\n\
             #34=IFCMATERIALPROPERTIES($,$,(#35),#32);\n\
             #35=IFCPROPERTYSINGLEVALUE('MassDensity',$,IFCMASSDENSITYMEASURE(2500.),$);"
        ),
    },
    check: Check::Whole(not_weighed),
};

fn not_weighed<'m>(context: &Context<'m>, found: &mut Vec<Violation<'m>>) {
    let graph = context.graph();
    // The part of a file that is cut off may explain anything.
    if !graph.has_load() || context.model.is_truncated() {
        return;
    }
    let weighing = context.weighing();
    let structure = &weighing.structure;
    let mut by_reason: IndexMap<Why, Vec<Entity>> = IndexMap::new();
    for action in weighing.activities.actions() {
        if let Err(why) = action.weighed
            && is_in_analysis(action, weighing)
            && !has_other_finding(action, why, context)
        {
            by_reason.entry(why).or_default().push(action.entity);
        }
    }
    let file = context.model;
    let has_lost_property = file.unread_records().any(|index| {
        let kinds = [Ty::IfcPropertySingleValue, Ty::IfcMaterialProperties, Ty::IfcGeneralMaterialProperties];
        file.written_type(index).is_some_and(|ty| kinds.contains(&ty))
    });
    for number in weighing.weighted_members() {
        let item = &structure.items[number];
        if let Err(why) = weighing.masses[number].mass
            && !structure.is_in_sketch(item)
            && !is_damage(why, item.entity)
            && why != WRONG_DIMENSIONS
            && !(has_lost_property && why == reasons::NO_DENSITY)
        {
            by_reason.entry(why).or_default().push(item.entity);
        }
    }
    // A case that no model reaches has a finding of its own.
    let reached = graph.reached_from(graph.models.iter().flat_map(|&model| graph.loaded_by(model)));
    for (number, (case, weighed)) in graph.groups.iter().zip(&weighing.groups).enumerate() {
        if let Some(why) =
            weighed.weight_unknown.filter(|why| reached.contains(&number) && !why.contains(UNREADABLE))
        {
            by_reason.entry(why).or_default().push(case.entity);
        }
    }
    found.extend(by_reason.into_iter().map(|(why, entities)| in_words(why, entities)));
}

fn in_words<'m>(why: Why, entities: Vec<Entity<'m>>) -> Violation<'m> {
    let (first, is_action) = (entities[0], |it: &Entity| it.is_a(Ty::IfcStructuralAction));
    let actions = entities.iter().filter(|it| is_action(it)).count();
    let noun = if first.is_a(Ty::IfcStructuralLoadGroup) { "load case" } else { "member" };
    let amount = match (actions, entities.len() - actions) {
        (actions, 0) => counted(actions, "action"),
        (0, others) => format!("the self weight of {}", counted(others, noun)),
        (actions, others) => {
            format!("{} and the self weight of {}", counted(actions, "action"), counted(others, noun))
        }
    };
    let such_as = if entities.len() > 1 { "such as" } else { "namely" };
    let message = format!("the totals lack {amount}, {such_as} {}: {why}", called(first));
    Violation::on(first, message).concerning(entities).help(
        "correct this in the source model and export again, or work that load out yourself; --loads lists all that is \
         not weighed",
    )
}

/// It is in a load group, and in a model that is more than a sketch.
fn is_in_analysis(action: &Activity, weighing: &Weighing) -> bool {
    let structure = &weighing.structure;
    let is_sketched = match action.item {
        Some(item) => structure.is_in_sketch(&structure.items[item as usize]),
        None => structure.models.iter().all(|model| model.is_sketch),
    };
    !is_sketched && holders(action.entity).flatten().any(|group| group.is_a(Ty::IfcStructuralLoadGroup))
}

fn has_other_finding<'m>(action: &Activity<'m>, why: Why, context: &Context<'m>) -> bool {
    let (entity, item) = (action.entity, carrier_of(action.entity));
    let (load, links) = (entity.get(Attr::AppliedLoad), entity.inverse(Attr::AssignedToStructuralItem));
    let takes_one_value = entity.is_any(&[
        Ty::IfcStructuralPointAction,
        Ty::IfcStructuralLinearAction,
        Ty::IfcStructuralPlanarAction,
    ]);
    match why {
        _ if action.misplacement.is_some() => true,
        WRONG_DIMENSIONS | reasons::UNFIT_LOAD | reasons::UNREADABLE_VALUE => true,
        reasons::NO_ITEM => links.count() != Some(1) || item.is_none(),
        reasons::NO_LOCAL_AXES => item.is_some_and(|item| is_broken_by(item, context)),
        _ if reasons::OF_DISTRIBUTION.contains(&why) => {
            takes_one_value && load.is_a(Ty::IfcStructuralLoadConfiguration) == Some(true)
                || [Some(entity), load.entity()].into_iter().flatten().any(|it| is_broken_by(it, context))
                || entity.maybe(Attr::PredefinedType).is_unknown()
                || load.maybe(Attr::Locations).is_unknown()
        }
        _ => [Some(entity), item].into_iter().flatten().any(|product| is_damage(why, product)),
    }
}

const UNREADABLE: &str = "cannot be read";

/// Whether the reason is that something cannot be read, and a record that the product leads to has a faulty value.
/// That value has a finding of its own.
fn is_damage(why: Why, product: Entity) -> bool {
    const MOST_VALUES: usize = 5000;
    if !why.contains(UNREADABLE) {
        return false;
    }
    let roles = [Attr::HasAssociations, Attr::IsDecomposedBy].map(|role| product.inverse(role));
    let related = roles.iter().flat_map(|role| role.iter());
    let related = related.map(|it| {
        it.maybe(if it.is_a(Ty::IfcRelAssociates) { Attr::RelatingMaterial } else { Attr::RelatedObjects })
    });
    let (mut pending, mut seen): (Vec<Value>, _) =
        (product.attributes().chain(related).collect(), HashSet::default());
    for _ in 0..MOST_VALUES {
        let Some(value) = pending.pop() else { break };
        // ETABS writes a * as the distribution of every load, which loses nothing.
        if value.bare().node().is(Kind::Spoiled) && value.attribute() != Attr::PredefinedType {
            return true;
        }
        let target = value.entity().filter(|it| !it.is_a(Ty::IfcOwnerHistory) && seen.insert(*it));
        pending
            .extend(target.into_iter().flat_map(Entity::attributes).chain(value.items().take(MOST_VALUES)));
    }
    roles.iter().any(|role| role.count().is_none())
}
