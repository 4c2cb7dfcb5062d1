//! Loads that the analysis of a 2D model leaves out.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Check, Context, Rule, Traits, Violation};
use loadcheck_geometry::DVec3;
use loadcheck_loads::{Plane, called};
use loadcheck_model::Entity;
use loadcheck_schema::Attr;

use super::examples::{beam, line_load};
use crate::examples::{assign, case, records};

macro_rules! in_plane {
    ($normal:literal) => {
        records![
            "#1=IFCSTRUCTURALANALYSISMODEL('guid',$,'Frame',$,$,.IN_PLANE_LOADING_2D.,#30,(#3),$,$);\n",
            "#30=IFCAXIS2PLACEMENT3D(#15,#31,$);\n#31=IFCDIRECTION(", $normal, ");\n",
            beam!(), line_load!(2), case!(3, "Live"), assign!(7, "#2" to 1), assign!(8, "#4" to 3),
        ]
    };
}

pub(super) static OUT_OF_PLANE: Rule = Rule {
    code: "load/out-of-plane",
    traits: Traits::LOAD,
    doc: Doc {
        summary: "A 2D model has no load that its analysis leaves out.",
        why: "An in-plane model takes no force across its plane, and an out-of-plane model none within it; the moments \
              are the other way round. Such a load is in the totals, but acts in no analysis. The plane is the xy \
              plane of the OrientationOf2DPlane, or without one the plane that the items lie in.",
        wrong: in_plane!("(0.,0.,1.)"),
        right: in_plane!("(0.,-1.,0.)"),
    },
    check: Check::Whole(out_of_plane),
};

fn out_of_plane<'m>(context: &Context<'m>, found: &mut Vec<Violation<'m>>) {
    let graph = context.graph();
    if !graph.has_load() {
        return;
    }
    let (structure, mut placements) = (context.structure(), context.structure().placements());
    for (number, model) in (0..).zip(&structure.models).filter(|(_, model)| !model.is_sketch) {
        let Some((entity, plane)) = model.entity.zip(structure.declared_plane(model)) else { continue };
        let (weighing, units) = (context.weighing(), context.units());
        let mut actions = Vec::new();
        for (group, weighed) in
            graph.groups.iter().zip(&weighing.groups).filter(|(_, it)| it.models.contains(&number))
        {
            actions.extend(group.actions().filter_map(|action| weighing.activities.number(action.entity)));
            let Some((weight, axes)) = group.self_weight().zip(model.axes.ok()) else { continue };
            if let Some(share) = plane.share_left_out(axes.matrix3 * DVec3::from(weight)) {
                let force = share * weighed.own_weight.size;
                let amount =
                    if weighed.own_weight.has_all_weight { units.force(force) } else { "load".into() };
                let load = format!("the self weight of {} puts {amount}", called(group.entity));
                found.push(left_out(group.entity, &load, plane, entity).sized(force));
            }
        }
        actions.sort_unstable();
        actions.dedup();
        for action in actions.into_iter().map(|number| &weighing.activities.0[number]) {
            let is_on_model = action.item.is_some_and(|item| model.holds(item));
            let Some(load) = is_on_model.then(|| action.applied_load(structure, &mut placements)).flatten()
            else {
                continue;
            };
            let Some((size, is_moment)) = load.left_out_by(plane) else { continue };
            let amount =
                if is_moment { format!("a moment of {}", units.moment(size)) } else { units.force(size) };
            found.push(
                left_out(action.entity, &format!("{} puts {amount}", called(action.entity)), plane, entity)
                    .sized(size),
            );
        }
    }
}

fn left_out<'m>(holder: Entity<'m>, load: &str, plane: Plane, model: Entity<'m>) -> Violation<'m> {
    let (place, analysed) = if plane.is_in_plane { ("out of", "within") } else { ("within", "across") };
    let message =
        format!("{load} {place} the plane of {}, which is analysed only {analysed} it", called(model));
    Violation::on(holder, message).cause(model.get(Attr::PredefinedType), "a 2D model").help(
        "if the source model is 3D, make its PredefinedType LOADING_3D; otherwise hold the OrientationOf2DPlane and the direction of \
         the load against it",
    )
}
