//! Single actions: their place in the hierarchy and on the structure, and their values.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Check, Context, Rule, Traits, Violation};
use loadcheck_loads::{called, holders, listed_members, members};
use loadcheck_model::Entity;
use loadcheck_schema::{Attr, Ty};

use crate::examples::{action, assign, case, model, records};

pub(super) static UNGROUPED: Rule = Rule {
    code: "load/ungrouped-action",
    traits: Traits::LOAD,
    doc: Doc {
        summary: "Each action is in a load group or a load case.",
        why: "An analysis takes its loads from cases, so an action outside them never acts.",
        wrong: records![case!(1, "Live"), action!(2)],
        right: records![case!(1, "Live"), action!(2), assign!(3, "#2" to 1)],
    },
    check: Check::Each(Ty::IfcStructuralAction, ungrouped),
};

fn ungrouped<'m>(action: Entity<'m>, _: &Context<'m>) -> Option<Violation<'m>> {
    holders(action).all(|holder| holder.is_some_and(|group| !group.is_a(Ty::IfcStructuralLoadGroup))).then(
        || {
            Violation::on(
                action,
                format!("{} is in no load group or case, so it is never analysed", called(action)),
            )
            .help("assign it with an IfcRelAssignsToGroup to the load case that the source model has it in")
        },
    )
}

pub(super) static UNATTACHED: Rule = Rule {
    code: "load/unattached-action",
    traits: Traits::LOAD,
    doc: Doc {
        summary: "Each action is connected to a structural item or a building element.",
        why: "An action gets onto the structure only through IfcRelConnectsStructuralActivity. Without one it loads nothing.",
        wrong: records![action!(1)],
        right: records![action!(1), "#2=IFCRELCONNECTSSTRUCTURALACTIVITY('guid',$,$,$,#3,#1);"],
    },
    check: Check::Each(Ty::IfcStructuralAction, unattached),
};

fn unattached<'m>(action: Entity<'m>, _: &Context<'m>) -> Option<Violation<'m>> {
    (action.inverse(Attr::AssignedToStructuralItem).count()? == 0).then(|| {
        Violation::on(
            action,
            format!("{} is connected to no member, node or element, so it loads nothing", called(action)),
        )
        .help("connect it with an IfcRelConnectsStructuralActivity to what it acts on in the source model")
    })
}

pub(super) static WRONG_GROUP: Rule = Rule {
    code: "load/wrong-group",
    traits: Traits::LOAD,
    doc: Doc {
        summary: "No action or reaction is grouped straight into an analysis model, and a result group holds only reactions.",
        why: "A model's members are its structure, and a result group's are results. Loads in either are not read as loads.",
        wrong: records![model!(1, "$"), action!(2), assign!(3, "#2" to 1)],
        right: records![model!(1, "(#4)"), action!(2), assign!(3, "#2" to 4), case!(4, "Live")],
    },
    check: Check::Each(Ty::IfcGroup, wrong_group),
};

fn wrong_group<'m>(group: Entity<'m>, _: &Context<'m>) -> Option<Violation<'m>> {
    let (is_wrong, consequence): (fn(Entity) -> bool, _) = match group.ty() {
        Ty::IfcStructuralAnalysisModel => {
            (|member| member.is_a(Ty::IfcStructuralActivity), "only its structure belongs")
        }
        Ty::IfcStructuralResultGroup => {
            (|member| !member.is_a(Ty::IfcStructuralReaction), "only reactions are read")
        }
        _ => return None,
    };
    listed_members(group).find(|&member| is_wrong(member))?;
    let wrong: Vec<_> = members(group).into_iter().filter(|member| is_wrong(member.entity)).collect();
    let first = *wrong.first()?;
    let more = match wrong.len() - 1 {
        0 => String::new(),
        count => format!(" and {count} more like it"),
    };
    let (outer, inner) = (called(group), called(first.entity));
    Some(
        Violation::at(first.place(), format!("{outer} directly holds {inner}{more}, where {consequence}"))
            .about(group)
            .label(inner)
            .cause(group, outer).concerning(wrong.iter().map(|member| member.entity))
            .help("take what does not belong out of this group; an action that is then in no load case goes to the \
             one that the source model has it in, a reaction to its result group, a member or node to the \
             model"),
    )
}
