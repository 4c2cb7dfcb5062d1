//! The mass of a member per length or per area.

use foldhash::{HashMap, HashSet};
use loadcheck_geometry::{Found, Measure, Unit, Units, Why, finite};
use loadcheck_model::{Entity, Model, Value};
use loadcheck_schema::{Attr, Item, Release, Ty};

use crate::parallel::map_shared;

/// Simpson's three values along a bar, or one value three times.
pub(crate) type AlongBar = [f64; 3];

/// The properties that materials and profiles have, wherever the release keeps them.
pub(crate) struct Materials<'a, 'm> {
    units: &'a Units<'m>,
    /// By the index of the material or profile, or in IFC2X3 of a profile's set of properties.
    properties: HashMap<(u32, Measure), Found<f64>>,
}

/// What one share of the work remembers.
#[derive(Default)]
pub(crate) struct Memory {
    areas: HashMap<u32, Found<f64>>,
    sets: HashMap<(u32, bool), Found<AlongBar>>,
}

/// The density of a material in kg/m³.
#[derive(Clone, Copy)]
pub struct Density<'m> {
    pub material: Entity<'m>,
    pub value: f64,
}

const NAMES: [(&str, Measure); 4] = [
    ("MassDensity", Measure::Density),
    ("Density", Measure::Density),
    ("CrossSectionArea", Measure::Area),
    ("MassPerLength", Measure::MassPerLength),
];

const UNREADABLE: Why = "its material cannot be read";

impl<'a, 'm> Materials<'a, 'm> {
    pub fn new(file: &'m Model<'m>, units: &'a Units<'m>) -> Self {
        let mut this = Self { units, properties: HashMap::default() };
        for set in file.instances(Ty::IfcMaterialProperties).chain(file.instances(Ty::IfcProfileProperties)) {
            let is_own_holder = file.release() == Release::Ifc2x3 && set.is_a(Ty::IfcProfileProperties);
            let holder = set.maybe(Attr::Material).entity().or(set.maybe(Attr::ProfileDefinition).entity());
            let Some(holder) = (if is_own_holder { Some(set) } else { holder }) else { continue };
            for (attribute, measure) in [
                (Attr::MassDensity, Measure::Density),
                (Attr::CrossSectionArea, Measure::Area),
                (Attr::PhysicalWeight, Measure::MassPerLength),
            ] {
                this.note(holder, measure, set.maybe(attribute), units.get(measure));
            }
            for property in
                set.maybe(Attr::Properties).entities().chain(set.maybe(Attr::ExtendedProperties).entities())
            {
                let name = property.name().unwrap_or_default().replace([' ', '_'], "");
                if let Some(&(_, measure)) = NAMES.iter().find(|(known, _)| known.eq_ignore_ascii_case(&name))
                {
                    this.note(
                        holder,
                        measure,
                        property.maybe(Attr::NominalValue),
                        units.own_or_stated(property.maybe(Attr::Unit), measure),
                    );
                }
            }
        }
        this
    }

    fn note(&mut self, holder: Entity, measure: Measure, value: Value, unit: Unit) {
        // Exporters write 0 for a section value that they do not know.
        if value.is_unset() || measure != Measure::Density && value.number() == Some(0.0) {
            return;
        }
        let stated = finite(value)
            .filter(|&number| number >= 0.0)
            .ok_or("a property of its material or profile cannot be read");
        let found = stated.and_then(|number| Ok(number * unit.scale()?));
        let known = self.properties.entry((holder.index(), measure)).or_insert(found);
        if !known.is_ok_and(|known| found.is_ok_and(|found| (found - known).abs() <= 1e-3 * known))
            && *known != found
        {
            *known = Err("its material or profile states one property twice, with different values");
        }
    }

    fn property(&self, holder: Entity, measure: Measure) -> Option<Found<f64>> {
        self.properties.get(&(holder.index(), measure)).copied()
    }

    fn density(&self, material: Value) -> Found<f64> {
        let material =
            material.entity().ok_or(if material.is_unset() { "it has no material" } else { UNREADABLE })?;
        self.property(material, Measure::Density).unwrap_or(Err("its material has no density"))
    }

    /// The density of each material in these sets, once.
    pub fn densities_in(&self, sets: &[Entity<'m>]) -> Vec<Density<'m>> {
        let new_in_share = |seen: &mut HashSet<u32>, &set: &Entity<'m>| {
            self.densities(set).filter(|it| seen.insert(it.material.index())).collect::<Vec<_>>()
        };
        let (by_set, mut seen) = (map_shared(sets, HashSet::default, new_in_share), HashSet::default());
        by_set.into_iter().flatten().filter(|it| seen.insert(it.material.index())).collect()
    }

    fn densities(&self, set: Entity<'m>) -> impl Iterator<Item = Density<'m>> {
        let layers = list_of(set).into_iter().flat_map(Value::entities).chain([set]);
        layers.filter_map(|part| {
            let material = part.maybe(Attr::Material).entity().unwrap_or(part);
            Some(Density { material, value: self.property(material, Measure::Density)?.ok()? })
        })
    }

    /// In kg/m.
    pub fn per_length(&self, member: Entity, memory: &mut Memory) -> Found<AlongBar> {
        let made_of = associated(member, Attr::RelatingMaterial);
        if let Some(section) = associated(member, Attr::RelatingProfileProperties)? {
            let density = made_of.and_then(|material| self.only_density(material));
            return Ok([self.of_section(
                section.get(Attr::ProfileDefinition),
                Some(section),
                density,
                memory,
            )?; 3]);
        }
        let made_of = made_of?.ok_or("it has no material and no profile")?;
        if made_of.is_a(Ty::IfcMaterialProfileSetUsageTapering) {
            return self
                .tapered(set_of(made_of), made_of.get(Attr::ForProfileEndSet).entity().ok_or(UNREADABLE)?);
        }
        let set = set_of(made_of);
        if let Some(&known) = memory.sets.get(&(set.index(), false)) {
            return known;
        }
        let mut of_part = |part: Entity| {
            self.of_section(part.get(Attr::Profile), None, self.density(part.get(Attr::Material)), memory)
        };
        let found = match set.ty() {
            Ty::IfcMaterialProfileSet => sum(set.get(Attr::MaterialProfiles), &mut of_part),
            _ if set.is_a(Ty::IfcMaterialProfile) => of_part(set),
            _ => Err("it has no profile"),
        };
        remembered(memory, set, false, found)
    }

    fn of_section(
        &self,
        profile: Value,
        section: Option<Entity>,
        density: Found<f64>,
        memory: &mut Memory,
    ) -> Found<f64> {
        let stated = |measure| self.property(section.or(profile.entity())?, measure);
        let drawn = match profile.entity() {
            Some(profile) => *memory
                .areas
                .entry(profile.index())
                .or_insert_with(|| self.units.world()?.profile_area(profile)),
            None => Err("it has no profile"),
        };
        let area = drawn.or_else(|why| stated(Measure::Area).unwrap_or(Err(why)));
        area.and_then(|area| Ok(area * density?))
            .or_else(|why| stated(Measure::MassPerLength).unwrap_or(Err(why)))
    }

    fn tapered(&self, start: Entity, end: Entity) -> Found<AlongBar> {
        let [from, to] = [start, end].map(|set| set.maybe(Attr::MaterialProfiles));
        from.size()
            .filter(|&size| (1..100).contains(&size) && to.size() == Some(size))
            .ok_or("its two ends have different numbers of profiles")?;
        from.items().zip(to.items()).try_fold([0.0; 3], |sum, (from, to)| {
            let profile = |part: Value<'_>| {
                part.get(Attr::Profile)
                    .entity()
                    .map(Entity::index)
                    .and_then(|index| start.model().entity(index))
                    .ok_or(UNREADABLE)
            };
            let areas = self.units.world()?.tapered_areas(profile(from)?, profile(to)?)?;
            let density = self.density(from.get(Attr::Material))?;
            Ok([0, 1, 2].map(|at| sum[at] + areas[at] * density))
        })
    }

    /// In kg/m².
    pub fn per_area(&self, member: Entity, memory: &mut Memory) -> Found<AlongBar> {
        if member.maybe(Attr::SubsequentThickness).exists() != Some(false) {
            return Err("its thickness varies");
        }
        let (made_of, space) = (associated(member, Attr::RelatingMaterial)?, self.units.world()?);
        let Some(set) =
            made_of.map(set_of).filter(|set| set.is_any(&[Ty::IfcMaterialLayerSet, Ty::IfcMaterialLayer]))
        else {
            let thickness =
                Some(member.get(Attr::Thickness)).filter(|it| !it.is_unset()).ok_or("it has no thickness")?;
            let thickness =
                Some(space.distance(thickness)?).filter(|&it| it > 0.0).ok_or("it has no thickness")?;
            return Ok([thickness * self.only_density(made_of)?; 3]);
        };
        if let Some(&known) = memory.sets.get(&(set.index(), true)) {
            return known;
        }
        let mut of_layer = |layer: Entity| match space.distance(layer.get(Attr::LayerThickness))? {
            ..0.0 => Err("a layer has a negative thickness"),
            0.0 => Ok(0.0),
            _ if layer.get(Attr::Material).is_unset()
                && matches!(layer.get(Attr::IsVentilated).item(), Some(Item::T | Item::U)) =>
            {
                Ok(0.0)
            }
            thickness => Ok(thickness * self.density(layer.get(Attr::Material))?),
        };
        let found = list_of(set).map_or_else(|| Ok(None), |layers| sum(layers, &mut of_layer).map(Some));
        remembered(memory, set, true, found.and_then(|found| found.map_or_else(|| of_layer(set), Ok)))
    }

    /// For a member of one material.
    fn only_density(&self, made_of: Option<Entity>) -> Found<f64> {
        let made_of = set_of(made_of.ok_or("it has no material")?);
        let only = match list_of(made_of) {
            Some(list) if list.size() == Some(1) => list.at(0).entity().ok_or(UNREADABLE)?,
            Some(_) => return Err("it has several materials, and nothing says how much of each"),
            None => made_of,
        };
        self.property(only.maybe(Attr::Material).entity().unwrap_or(only), Measure::Density)
            .unwrap_or(Err("its material has no density"))
    }
}

fn remembered(memory: &mut Memory, set: Entity, is_layered: bool, found: Found<f64>) -> Found<AlongBar> {
    let found = found.map(|mass| [mass; 3]);
    // Exporters give each member a short set of its own, which is quicker to read again than to keep.
    if list_of(set).and_then(Value::size).is_some_and(|size| size > 4) {
        memory.sets.insert((set.index(), is_layered), found);
    }
    found
}

fn sum(list: Value, of_part: &mut impl FnMut(Entity) -> Found<f64>) -> Found<f64> {
    list.size().filter(|&size| size > 0).ok_or(UNREADABLE)?;
    list.items().map(|part| of_part(part.entity().ok_or(UNREADABLE)?)).sum()
}

/// The set behind a usage, or the entity itself.
pub(crate) fn set_of(made_of: Entity<'_>) -> Entity<'_> {
    [Attr::ForProfileSet, Attr::ForLayerSet]
        .into_iter()
        .find_map(|set| made_of.maybe(set).entity())
        .unwrap_or(made_of)
}

fn list_of(set: Entity<'_>) -> Option<Value<'_>> {
    let lists = [Attr::MaterialProfiles, Attr::MaterialLayers, Attr::Materials, Attr::MaterialConstituents];
    lists.into_iter().map(|list| set.maybe(list)).find(|list| !list.is_unset())
}

/// What the member's associations give through this attribute, if they agree.
pub(crate) fn associated(member: Entity<'_>, attribute: Attr) -> Found<Option<Entity<'_>>> {
    let associations = member.inverse(Attr::HasAssociations);
    let mut values =
        associations.iter().map(|association| association.maybe(attribute)).filter(|value| !value.is_unset());
    let Some(first) = values.next() else {
        return if attribute == Attr::RelatingMaterial {
            associations.count().map(|_| None).ok_or(UNREADABLE)
        } else {
            Ok(None)
        };
    };
    let first = first.entity().ok_or(UNREADABLE)?;
    values
        .all(|other| other.entity() == Some(first))
        .then_some(Some(first))
        .ok_or("it has several materials or profiles")
}

/// Whether the file states any such density, used or not.
pub fn states_density<'m>(file: &'m Model<'m>, units: &Units<'m>, is_wanted: impl Fn(f64) -> bool) -> bool {
    let properties = Materials::new(file, units).properties;
    properties.iter().any(|((_, measure), value)| *measure == Measure::Density && value.is_ok_and(&is_wanted))
}
