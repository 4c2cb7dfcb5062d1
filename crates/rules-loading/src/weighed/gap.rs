//! Whether connections lie where their members are.

use std::collections::BTreeMap;

use loadcheck_diagnostics::{Doc, counted};
use loadcheck_engine::{Check, Context, Rule, Traits, Violation};
use loadcheck_geometry::{Figure, TOUCH};
use loadcheck_loads::{StructuralItem, Structure, called, is_eccentric, map_shared, stated_eccentricity};
use loadcheck_model::Entity;
use loadcheck_schema::Attr;

use super::examples::beam_and_support;

pub(super) static GAP: Rule = Rule {
    code: "load/gap",
    traits: Traits::LOAD,
    doc: Doc {
        summary: "A node, a line or a surface connection lies within 1 mm of each member that it is connected to, or \
                  as far from it as the stated eccentricity explains.",
        why: "The relationship says that they meet and the coordinates say that they do not, so one of the two is \
              wrong. Where both nodes of a bar lie at one of its ends, one of them misses the other end.",
        wrong: beam_and_support!(
            "(0.,0.,-3.)",
            "#8=IFCRELCONNECTSSTRUCTURALMEMBER('guid',$,$,$,#2,#3,$,$,$,$);"
        ),
        right: beam_and_support!(
            "(0.,0.,0.)",
            "#8=IFCRELCONNECTSSTRUCTURALMEMBER('guid',$,$,$,#2,#3,$,$,$,$);"
        ),
    },
    check: Check::Whole(gap),
};

/// A member that a node misses, the relationship that connects them, and the distance.
type Miss<'m> = (Entity<'m>, Entity<'m>, f64);

fn gap<'m>(context: &Context<'m>, found: &mut Vec<Violation<'m>>) {
    if !context.graph().has_load() {
        return;
    }
    let structure = context.structure();
    let mut by_node: BTreeMap<usize, Vec<Miss>> = BTreeMap::new();
    let suspects =
        Vec::from_iter(context.links().members_with_other_vertices().map(|it| &structure.items[it as usize]));
    for (node, miss) in
        map_shared(&suspects, || (), |(), member| misses(member, structure)).into_iter().flatten()
    {
        by_node.entry(node).or_default().push(miss);
    }
    for (node, missed) in by_node {
        let Some(&(member, link, distance)) = missed.iter().max_by(|a, b| a.2.total_cmp(&b.2)) else {
            continue;
        };
        let node = &structure.items[node];
        let is_on_it = matches!((node.shape(), structure.item(member).and_then(StructuralItem::shape)), (Some(&Figure::Point(at)), Some(shape)) if shape.distance(at) <= TOUCH);
        let (place, member) = (if is_on_it { "on top of another node, and " } else { "" }, called(member));
        let target = if is_on_it {
            format!("the end of {member} that has none")
        } else if is_eccentric(link) {
            format!("{member}, which is more than the eccentricity of their connection explains")
        } else {
            format!("{member}, which it is connected to")
        };
        let others = if missed.len() > 1 {
            format!("; it misses {} too", counted(missed.len() - 1, "other member"))
        } else {
            String::new()
        };
        let message = format!(
            "{} lies {place}{} from {target}{others}",
            called(node.entity),
            context.units().length(distance)
        );
        let violation = Violation::on(node.entity, message).cause(link, "connects them").sized(distance);
        found.push(violation.concerning(missed.iter().map(|&(member, ..)| member)).help(
            "restore the position that the source model has; if the offset is meant, connect them with \
             IfcRelConnectsWithEccentricity",
        ));
    }
}

/// The connections that miss this member, by their places among the items.
fn misses<'m>(member: &StructuralItem<'m>, structure: &Structure<'m>) -> Vec<(usize, Miss<'m>)> {
    let Some(shape) = member.passing_shape() else { return Vec::new() };
    let shape = &*shape;
    let (links, mut apart, mut nodes) =
        (member.entity.maybe_inverse(Attr::ConnectedBy), Vec::new(), Vec::new());
    for link in links.iter() {
        let Some(number) =
            link.get(Attr::RelatedStructuralConnection).entity().and_then(|it| structure.number(it))
        else {
            continue;
        };
        let Some(connection) = structure.items[number].shape() else { continue };
        let distance = connection.gap(shape);
        // Exporters round eccentricities to fewer digits than coordinates.
        let is_explained =
            || stated_eccentricity(link, structure).is_none_or(|it| distance <= 1.001 * it + TOUCH);
        if distance > TOUCH && !is_explained() {
            apart.push((number, (member.entity, link, distance)));
        }
        if let (&Figure::Point(point), false) = (connection, is_eccentric(link)) {
            nodes.push((number, link, point));
        }
    }
    match (shape, &nodes[..]) {
        (Figure::Curve(path), &[(first, _, here), (second, link, there)])
            if apart.is_empty() && links.count() == Some(2) && first != second =>
        {
            let (near, far) = if here.distance(path.start()) < here.distance(path.end()) {
                (path.start(), path.end())
            } else {
                (path.end(), path.start())
            };
            let has_collapsed = here.distance(there) <= TOUCH
                && here.distance(near) <= TOUCH
                && there.distance(far) > 2.0 * TOUCH;
            Vec::from_iter(has_collapsed.then(|| (second, (member.entity, link, there.distance(far)))))
        }
        _ => apart,
    }
}
