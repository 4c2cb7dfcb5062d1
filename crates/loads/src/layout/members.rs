//! Each member as spans, with what it is made of.

use std::sync::Arc;

use foldhash::HashMap;
use loadcheck_geometry::{DMat3, DVec3, Figure, ProfileOutline, Space};
use loadcheck_model::Entity;
use loadcheck_schema::{Attr, Ty};

use super::moduli::Moduli;
use super::parts::{Material, Profile, Section, Span};
use super::place::{LONGEST_ARC, Place};
use super::rounding::{self, to_step};
use crate::structure::item::StructuralItem;
use crate::weigh::distribution::section_axis;
use crate::weigh::materials::{Ingredient, Memory, associated};
use crate::weigh::weighing::Weighing;

/// The records of the material and of IFC2X3's profile, and the bits of the thickness, which only a slab has.
type SectionKey = ([Option<u32>; 2], Option<u64>);

/// What one share of the work remembers.
#[derive(Default)]
pub(super) struct Sections<'m> {
    memory: Memory<'m>,
    known: HashMap<SectionKey, Arc<Section>>,
}

/// Adds none for a member whose geometry cannot be read.
pub(super) fn add_spans<'m>(
    owner: u32,
    (weighing, moduli): (&Weighing<'m>, &Moduli),
    sections: &mut Sections<'m>,
    spans: &mut Vec<Span>,
) {
    let item = &weighing.structure.items[owner as usize];
    let mut section = || sections.of(item.entity, weighing, moduli);
    match item.shape() {
        Some(Figure::Curve(path)) => {
            let axis = section_axis(item.entity).and_then(|axis| item.space().ok()?.direction(axis).ok());
            let section = section();
            for part in path.segments().iter().flat_map(|segment| segment.parts(LONGEST_ARC)) {
                let (place, is_reversed) = Place::along(part);
                let axis = axis.or_else(|| axis_by_angle(item, part.at(0.5).1));
                let up = match place {
                    Place::Line(_) => axis.map(|axis| axis.reject_from(part.end - part.start)),
                    _ => axis,
                };
                let up = up.filter(|up| up.length() > 1e-5).map(|up| rounding::point(up.normalize()));
                spans.push(Span { owner, place, section: Arc::clone(&section), up, is_reversed });
            }
        }
        Some(Figure::Surface(faces)) => {
            let span = |face| Span {
                owner,
                place: Place::over(face),
                section: section(),
                up: None,
                is_reversed: false,
            };
            spans.extend(faces.iter().map(span));
        }
        _ => {}
    }
}

/// IFC2X3 may turn a profile by an angle about the bar. It counts from x for a column, and otherwise from z.
fn axis_by_angle(item: &StructuralItem, along: DVec3) -> Option<DVec3> {
    let mut orientations =
        item.entity.inverse(Attr::HasAssociations).iter().map(|it| it.maybe(Attr::ProfileOrientation));
    let angle = orientations.find(|it| it.number().is_some())?;
    let space = item.space().ok()?;
    let DMat3 { x_axis, z_axis, .. } = space.placement.matrix3;
    let unturned = if along.cross(z_axis).length() < 1e-3 { x_axis } else { z_axis };
    Some(DMat3::from_axis_angle(along, space.radians(angle).ok()?) * unturned)
}

impl<'m> Sections<'m> {
    fn of(&mut self, member: Entity<'m>, weighing: &Weighing<'m>, moduli: &Moduli) -> Arc<Section> {
        let is_bar = member.is_a(Ty::IfcStructuralCurveMember);
        let thickness = (!is_bar).then(|| weighing.materials.thickness(member).unwrap_or(0.0));
        let (Ok(made_of), Ok(of_profile), Some(false)) = (
            associated(member, Attr::RelatingMaterial),
            associated(member, Attr::RelatingProfileProperties),
            member
                .maybe(Attr::SubsequentThickness)
                .exists()
                .filter(|_| !member.maybe(Attr::Thickness).is_unknown()),
        ) else {
            return Arc::new(Section { is_unread: true, ..Section::default() });
        };
        let key = ([made_of, of_profile].map(|it| it.map(Entity::index)), thickness.map(f64::to_bits));
        let read = || {
            let mass = weighing.materials.read(member, &mut self.memory);
            let (parts, world) = (&self.memory.ingredients[..], weighing.structure.units.world().ok());
            let size = parts.iter().map(|part| part.section).sum::<Option<f64>>().filter(|&size| size > 0.0);
            let profiles = Vec::from_iter(parts.iter().filter_map(|part| part.profile));
            let end_set = made_of.and_then(|it| it.maybe(Attr::ForProfileEndSet).entity());
            let end_profile = end_set.zip(world).map(|(set, world)| {
                let ends = set.get(Attr::MaterialProfiles).entities();
                let ends = Vec::from_iter(ends.filter_map(|part| part.get(Attr::Profile).entity()));
                profile(&ends, ends.iter().map(|&it| world.profile_area(it).unwrap_or(0.0)).sum(), world)
            });
            let thickness = thickness.and_then(|own| Some(own).filter(|&own| own > 0.0).or(size));
            let is_missing = |why: &str| why.starts_with("it has no ");
            Arc::new(Section {
                profile: size
                    .zip(world)
                    .filter(|_| is_bar)
                    .map(|(area, world)| profile(&profiles, area, world)),
                end_profile,
                thickness: thickness.map(|it| to_step(it, -6)),
                is_unread: size.or(thickness).is_none() && !mass.is_err_and(is_missing),
                material: material(parts, moduli),
                mass: mass
                    .ok()
                    .map(|[start, middle, end]| rounding::value((start + 4.0 * middle + end) / 6.0)),
            })
        };
        Arc::clone(self.known.entry(key).or_insert_with(read))
    }
}

fn text(entity: Option<Entity>, attribute: Attr) -> Option<String> {
    entity?.maybe(attribute).excerpt().filter(|name| !name.is_empty()).map(Into::into)
}

fn profile(parts: &[Entity], area: f64, world: Space) -> Profile {
    let mut outline = ProfileOutline::default();
    let is_drawn = parts.iter().all(|&part| world.draw_profile(part, &mut outline).is_ok());
    let moments = outline.moments();
    let centroid = moments.first / moments.area;
    if !is_drawn || !centroid.is_finite() {
        outline = ProfileOutline::default();
    }
    for corner in outline.rings.iter_mut().flatten() {
        *corner = (*corner - centroid).map(|part| to_step(part, -7));
    }
    Profile { name: text(parts.first().copied(), Attr::ProfileName), area: rounding::value(area), outline }
}

fn material(parts: &[Ingredient], moduli: &Moduli) -> Material {
    let solid = || parts.iter().filter(|part| part.material.is_some() && part.section != Some(0.0));
    let share = |part: &Ingredient| part.section.unwrap_or(1.0);
    let mean = |value: &dyn Fn(&Ingredient) -> Option<f64>| {
        let sum = solid().map(|part| Some(value(part)? * share(part))).sum::<Option<f64>>()?;
        Some(rounding::value(sum / solid().map(share).sum::<f64>())).filter(|mean| mean.is_finite())
    };
    let modulus = |place: usize| mean(&|part| moduli.get(&part.material?.index())?[place]);
    Material {
        name: text(solid().next().and_then(|part| part.material), Attr::Name),
        values: [mean(&|part| part.density), modulus(0), modulus(1)],
    }
}
