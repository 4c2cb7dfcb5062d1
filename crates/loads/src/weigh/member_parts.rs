//! Whether the parts of a member stand for it, or add to it.

use loadcheck_geometry::{BoxTree, DVec3, Figure, Found, TOUCH, padded};
use loadcheck_model::Entity;
use loadcheck_schema::{Attr, Ty};

use crate::structure::analysis_models::Structure;
use crate::structure::extent::Extent;
use crate::structure::item::ShapedItem;

/// True if the mass of a member lies in its parts. `has_mass` says whether it has a section and a density of its own.
pub(crate) fn is_made_of_its_parts(whole: ShapedItem, has_mass: bool, structure: &Structure) -> Found<bool> {
    let member = whole.entity;
    if !structure.is_split(member) {
        return Ok(false);
    }
    let splits =
        [Attr::IsDecomposedBy, Attr::IsNestedBy].into_iter().flat_map(|role| member.inverse(role).iter());
    if splits.flat_map(|split| split.get(Attr::RelatedObjects).items()).any(|part| part.entity().is_none()) {
        return Err("a part of it cannot be read");
    }
    // A rib under a slab is of another kind, and always adds to it.
    let is_alike = |part: &Entity| {
        *part != member && part.is_a(Ty::IfcStructuralMember) && Extent::of(*part) == Extent::of(member)
    };
    let mut parts: Vec<_> = structure.parts_of(member).filter(is_alike).collect();
    parts.sort_by_key(|part| part.index());
    parts.dedup();
    if parts.is_empty() {
        return Ok(false);
    }
    if is_part_of_itself(member) {
        return Err("it is a part of itself");
    }
    let is_varying =
        member.is_any(&[Ty::IfcStructuralCurveMemberVarying, Ty::IfcStructuralSurfaceMemberVarying]);
    let Some(figure) = whole.figure() else { return Ok(true) };
    let shapes: Option<Vec<_>> = parts.into_iter().map(|part| structure.item(part)?.shape()).collect();
    let is_covered =
        shapes.is_some_and(|shapes| figure.as_ref().is_ok_and(|figure| is_tiled(figure, &shapes)));
    match (is_varying, is_covered) {
        (true, false) => Err("its parts do not cover it exactly once"),
        (false, true) if has_mass => {
            Err("its parts cover it, and nothing says whether they stand for it or add to it")
        }
        _ => Ok(is_covered),
    }
}

fn is_part_of_itself(member: Entity) -> bool {
    const DEEPEST: usize = 64;
    let wholes = std::iter::successors(Some(member), |part| {
        let mut splits =
            [Attr::Decomposes, Attr::Nests].into_iter().flat_map(|role| part.inverse(role).iter());
        splits.find_map(|split| split.get(Attr::RelatingObject).entity().filter(|whole| whole != part))
    });
    wholes.skip(1).take(DEEPEST).any(|whole| whole == member)
}

/// The parts lie on the whole, are as large together, and none has its middle on another.
fn is_tiled(whole: &Figure, parts: &[&Figure]) -> bool {
    let lies_on_it = |part: &&Figure| {
        let overhang = part.overhang(whole);
        overhang.distance <= TOUCH && overhang.over_openings < 0.01
    };
    let (size, (centre, span)) =
        (whole.size(), (centre(whole), whole.bounds()[0].distance(whole.bounds()[1])));
    let moment: DVec3 = parts.iter().map(|part| (self::centre(part) - centre) * part.size()).sum();
    let tree = BoxTree::new(parts.iter().map(|part| part.bounds()));
    let lies_alone = |(place, part): (usize, &&Figure)| {
        let middle = match part {
            Figure::Curve(path) => path.at(path.length() / 2.0).0,
            _ => self::centre(part),
        };
        let mut is_shared = false;
        tree.meeting(padded([middle; 2], TOUCH), &mut |other| {
            is_shared |= other != place && parts[other].distance(middle) <= TOUCH / 10.0;
        });
        !is_shared || part.distance(middle) > TOUCH
    };
    (parts.iter().map(|part| part.size()).sum::<f64>() - size).abs() <= 1e-3 * size
        && moment.length() <= 1e-3 * size * span
        && parts.iter().all(lies_on_it)
        && parts.iter().enumerate().all(lies_alone)
}

fn centre(figure: &Figure) -> DVec3 {
    let sum: DVec3 = match figure {
        Figure::Point(point) => return *point,
        Figure::Curve(path) => {
            let parts = path.segments().iter().flat_map(|segment| segment.parts(0.02));
            parts.map(|part| part.at(0.5).0 * part.length()).sum()
        }
        Figure::Surface(faces) => faces.iter().map(|face| face.centroid() * face.moments.area).sum(),
    };
    sum / figure.size()
}
