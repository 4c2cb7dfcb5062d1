//! What a member is made of: its profiles or layers, each with its mass per length or per area.

use foldhash::HashMap;
use loadcheck_geometry::{Found, Measure, Space, Units, Why};
use loadcheck_model::{Entity, Model, Value};
use loadcheck_schema::{Attr, Item, Release, Ty};

use crate::weigh::material_properties::{FaultyUnit, Properties};
use crate::weigh::reasons::NO_DENSITY;

pub struct Materials<'m> {
    world: Found<Space>,
    properties: Properties<'m>,
}

/// One profile of a bar, or one layer of a slab.
#[derive(Clone, Copy)]
pub struct Ingredient<'m> {
    pub material: Option<Entity<'m>>,
    pub profile: Option<Entity<'m>>,
    /// The area of a profile in m², or the thickness of a layer in m.
    pub section: Option<f64>,
    /// The greatest width or depth of a profile, or again the thickness.
    pub size: f64,
    /// In kg/m³, if the mass comes from it.
    pub density: Option<f64>,
    /// In kg/m or kg/m²: at the start, the middle and the end of a bar, or one value three times.
    pub mass: Found<[f64; 3]>,
    pub faulty_unit: Option<FaultyUnit<'m>>,
}

/// What one share of the work remembers.
#[derive(Default)]
pub struct Memory<'m> {
    /// The area and the size of each profile.
    profiles: HashMap<u32, (Found<f64>, f64)>,
    /// Those of the latest member.
    pub ingredients: Vec<Ingredient<'m>>,
    /// Its own Thickness, if that was needed.
    pub(crate) thickness: Option<Found<f64>>,
}

const UNREADABLE: Why = "its material cannot be read";

/// No real member has more, and every member that shares a set goes through it.
const MOST_INGREDIENTS: usize = 100;

impl<'m> Materials<'m> {
    pub(crate) fn new(file: &'m Model<'m>, units: &Units<'m>) -> Self {
        Self { world: units.world(), properties: Properties::new(file, units) }
    }

    /// Leaves the ingredients of `member` in `memory`, and gives the sum of their masses.
    pub fn read(&self, member: Entity<'m>, memory: &mut Memory<'m>) -> Found<[f64; 3]> {
        memory.ingredients.clear();
        memory.thickness = None;
        match member.is_a(Ty::IfcStructuralCurveMember) {
            true => self.add_profiles(member, memory)?,
            false => self.add_layers(member, memory)?,
        }
        let mut sum = [0.0; 3];
        for ingredient in &memory.ingredients {
            for (sum, part) in sum.iter_mut().zip(ingredient.mass?) {
                *sum += part;
            }
        }
        Ok(sum)
    }

    fn world(&self) -> Found<&Space> {
        self.world.as_ref().map_err(|why| *why)
    }

    /// A section of this area or thickness, filled with a material.
    #[inline(always)]
    fn filled(&self, section: Found<f64>, material: Found<Entity<'m>>) -> Ingredient<'m> {
        let stated = material.and_then(|it| self.properties.get(it, Measure::Density).ok_or(NO_DENSITY));
        let density = stated.and_then(|stated| stated.value);
        Ingredient {
            material: material.ok(),
            profile: None,
            section: section.ok(),
            size: section.unwrap_or(0.0),
            density: density.ok(),
            mass: section.and_then(|section| Ok([section * density?; 3])),
            faulty_unit: stated.ok().and_then(|stated| stated.faulty_unit),
        }
    }

    fn add_profiles(&self, member: Entity<'m>, memory: &mut Memory<'m>) -> Found<()> {
        let made_of = associated(member, Attr::RelatingMaterial);
        if member.release() == Release::Ifc2x3
            && let Some(section) = associated(member, Attr::RelatingProfileProperties)?
        {
            let profile = section.get(Attr::ProfileDefinition);
            let only = self.of_profile(profile, Some(section), made_of.and_then(only_material), memory);
            memory.ingredients.push(only);
            return Ok(());
        }
        let made_of = made_of?.ok_or("it has no material and no profile")?;
        let set = set_of(made_of);
        if !set.is_any(&[Ty::IfcMaterialProfileSet, Ty::IfcMaterialProfile]) {
            memory.ingredients.push(self.filled(Err("it has no profile"), only_material(Some(set))));
            return Ok(());
        }
        for part in parts_of(set)? {
            let part = part?;
            let found = self.of_profile(part.get(Attr::Profile), None, material_of(part), memory);
            memory.ingredients.push(found);
        }
        if made_of.is_a(Ty::IfcMaterialProfileSetUsageTapering) {
            self.taper(
                made_of.get(Attr::ForProfileEndSet).entity().ok_or(UNREADABLE)?,
                &mut memory.ingredients,
            )?;
        }
        Ok(())
    }

    /// In IFC2X3 the values of a profile are those of `section`.
    #[inline(always)]
    fn of_profile(
        &self,
        profile: Value<'m>,
        section: Option<Entity<'m>>,
        material: Found<Entity<'m>>,
        memory: &mut Memory<'m>,
    ) -> Ingredient<'m> {
        let stated = |measure| self.properties.get(section.or(profile.entity())?, measure);
        let (drawn, size) = match (profile.entity(), self.world()) {
            (_, Err(why)) => (Err(why), 0.0),
            (None, _) => (Err(if profile.is_unset() { "it has no profile" } else { UNREADABLE }), 0.0),
            (Some(profile), Ok(world)) => *memory
                .profiles
                .entry(profile.index())
                .or_insert_with(|| (world.profile_area(profile), world.profile_size(profile))),
        };
        let area = drawn.err().and_then(|_| stated(Measure::Area));
        let mut found = self.filled(area.map_or(drawn, |area| area.value), material);
        found.faulty_unit = found.faulty_unit.or(area.and_then(|area| area.faulty_unit));
        if let Some(per_length) = found.mass.err().and_then(|_| stated(Measure::MassPerLength)) {
            (found.mass, found.faulty_unit) =
                (per_length.value.map(|mass| [mass; 3]), per_length.faulty_unit);
            found.density = None;
        }
        Ingredient { profile: profile.entity(), size, ..found }
    }

    fn taper(&self, end: Entity<'m>, ingredients: &mut [Ingredient<'m>]) -> Found<()> {
        let ends: Vec<_> = parts_of(end)?.collect::<Found<_>>()?;
        if ends.len() != ingredients.len() {
            return Err("its two ends have different numbers of profiles");
        }
        for (start, end) in ingredients.iter_mut().zip(ends) {
            start.mass?;
            let (first, last) = start.profile.zip(end.get(Attr::Profile).entity()).ok_or(UNREADABLE)?;
            let density = start.density.ok_or(NO_DENSITY)?;
            if self.filled(Ok(1.0), material_of(end)).density.is_some_and(|other| other != density) {
                return Err("its two ends have different densities");
            }
            start.mass = Ok(self.world()?.tapered_areas(first, last)?.map(|area| area * density));
            start.size = start.size.max(self.world()?.profile_size(last));
        }
        Ok(())
    }

    fn add_layers(&self, member: Entity<'m>, memory: &mut Memory<'m>) -> Found<()> {
        if member.maybe(Attr::SubsequentThickness).exists() != Some(false) {
            return Err("its thickness varies");
        }
        let (made_of, world) = (associated(member, Attr::RelatingMaterial)?, self.world()?);
        let Some(set) = made_of.map(set_of).filter(|set| is_layered(*set)) else {
            let thickness = *memory.thickness.insert(self.thickness(member));
            memory.ingredients.push(self.filled(thickness, only_material(made_of)));
            return Ok(());
        };
        for layer in parts_of(set)? {
            let layer = layer?;
            let thickness = world.distance(layer.get(Attr::LayerThickness))?;
            let is_air = layer.get(Attr::Material).is_unset()
                && matches!(layer.get(Attr::IsVentilated).item(), Some(Item::T | Item::U));
            let mut found = self.filled(Ok(thickness), material_of(layer));
            if thickness < 0.0 {
                found.mass = Err("a layer has a negative thickness");
            } else if thickness == 0.0 || is_air {
                (found.mass, found.density, found.faulty_unit) = (Ok([0.0; 3]), None, None);
            }
            memory.ingredients.push(found);
        }
        match memory.ingredients.iter().any(|layer| layer.size > 0.0) {
            true => Ok(()),
            false => Err("its layers have no thickness"),
        }
    }

    /// The Thickness of a surface member itself, in metres.
    pub(crate) fn thickness(&self, member: Entity) -> Found<f64> {
        const NONE: Why = "it has no thickness";
        let stated = Some(member.get(Attr::Thickness)).filter(|it| !it.is_unset()).ok_or(NONE)?;
        Some(self.world()?.distance(stated)?).filter(|&it| it > 0.0).ok_or(NONE)
    }
}

fn is_layered(set: Entity) -> bool {
    set.is_any(&[Ty::IfcMaterialLayerSet, Ty::IfcMaterialLayer])
}

fn material_of(part: Entity<'_>) -> Found<Entity<'_>> {
    let material = part.get(Attr::Material);
    material.entity().ok_or(if material.is_unset() { "it has no material" } else { UNREADABLE })
}

/// For a member of one material.
fn only_material(made_of: Option<Entity<'_>>) -> Found<Entity<'_>> {
    let made_of = made_of.ok_or("it has no material")?;
    if made_of.ty() == Ty::IfcMaterial {
        return Ok(made_of);
    }
    let mut parts = parts_of(set_of(made_of))?;
    let only = parts.next().ok_or(UNREADABLE)??;
    match parts.next() {
        Some(_) => Err("it has several materials, and nothing says how much of each"),
        None => Ok(only.maybe(Attr::Material).entity().unwrap_or(only)),
    }
}

/// The set behind a usage, or the entity itself.
fn set_of(made_of: Entity<'_>) -> Entity<'_> {
    let stated = |name| made_of.layout().slot_number(name).and_then(|_| made_of.follow(name));
    stated(Attr::ForProfileSet).or_else(|| stated(Attr::ForLayerSet)).unwrap_or(made_of)
}

/// What a set lists, or the entity itself if it is no set.
#[inline]
fn parts_of(set: Entity<'_>) -> Found<impl Iterator<Item = Found<Entity<'_>>>> {
    let lists = [Attr::MaterialProfiles, Attr::MaterialLayers, Attr::Materials, Attr::MaterialConstituents];
    let list = lists.into_iter().map(|list| set.maybe(list)).find(|list| !list.is_unset());
    let count = match list.map(Value::size) {
        Some(None | Some(0)) => return Err(UNREADABLE),
        Some(Some(size)) if size > MOST_INGREDIENTS => {
            return Err("it has over a hundred profiles or layers");
        }
        Some(Some(size)) => size,
        None => 1,
    };
    Ok((0..count).map(move |place| list.map_or(Ok(set), |list| list.at(place).entity().ok_or(UNREADABLE))))
}

/// What the associations of a member, or else those of its type, give through this attribute.
pub(crate) fn associated(member: Entity<'_>, attribute: Attr) -> Found<Option<Entity<'_>>> {
    if let Some(own) = directly_associated(member, attribute)? {
        return Ok(Some(own));
    }
    let typings =
        [Attr::IsTypedBy, Attr::IsDefinedBy].into_iter().flat_map(|role| member.inverse(role).iter());
    let mut types = typings.map(|typing| typing.maybe(Attr::RelatingType)).filter(|it| !it.is_unset());
    match types.next() {
        Some(ty) => directly_associated(ty.entity().ok_or(UNREADABLE)?, attribute),
        None => Ok(None),
    }
}

fn directly_associated(holder: Entity<'_>, attribute: Attr) -> Found<Option<Entity<'_>>> {
    let associations = holder.inverse(Attr::HasAssociations);
    let mut found = None;
    for association in associations.iter() {
        let value = association.maybe(attribute);
        match (found, value.entity()) {
            _ if value.is_unset() => {}
            (None, first) => found = Some(first.ok_or(UNREADABLE)?),
            (first, other) if first != other => return Err("it has several materials or profiles"),
            _ => {}
        }
    }
    let may_be_lost =
        found.is_none() && attribute == Attr::RelatingMaterial && associations.count().is_none();
    if may_be_lost { Err(UNREADABLE) } else { Ok(found) }
}
