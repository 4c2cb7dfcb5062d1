//! The mass of the members, by material and section.

use std::borrow::Cow;

use foldhash::HashMap;
use loadcheck_geometry::{Figure, Found, Why};
use loadcheck_model::Entity;
use loadcheck_schema::{Attr, Ty};

use crate::parallel::map_shared;
use crate::weigh::materials::{Ingredient, Memory};
use crate::weigh::weighing::Weighing;

/// The members that have one material and one section. A member of several layers or profiles is in several rows.
#[derive(Clone, Debug)]
pub struct TakeOffRow {
    pub material: Option<String>,
    /// None for a slab, and for a bar that has none.
    pub profile: Option<String>,
    pub is_bar: bool,
    /// The area of a profile in m², or the thickness of a layer in m.
    pub section: Option<f64>,
    /// In kg/m³.
    pub density: Option<f64>,
    pub members: usize,
    /// The id of the first of them.
    pub first_member: u64,
    /// Their length in m or their area in m². None if their geometry cannot be read.
    pub size: Option<f64>,
    pub kilograms: Found<f64>,
    /// Why the mass may be wrong.
    pub doubt: Option<Why>,
}

/// Exporters repeat a material or a profile for each member, so they are told apart by name and value.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Key<'m> {
    names: [Option<Cow<'m, str>>; 2],
    is_bar: bool,
    values: [Option<u64>; 2],
    has_size: bool,
    reasons: [Option<Why>; 2],
}

struct Entry<'m> {
    key: Key<'m>,
    member: Entity<'m>,
    size: f64,
    kilograms: f64,
}

/// Those that could not be weighed first, and then the heaviest.
pub(crate) fn take_off<'m>(weighing: &Weighing<'m>) -> Vec<TakeOffRow> {
    let items = &weighing.structure.items;
    let is_counted = |&number: &usize| {
        items[number].model.is_some()
            && items[number].entity.is_a(Ty::IfcStructuralMember)
            && !weighing.masses[number].is_in_its_parts
    };
    let members: Vec<_> = (0..items.len()).filter(is_counted).collect();
    let (mut rows, mut places) = (Vec::new(), HashMap::default());
    let of_member = |memory: &mut Memory<'m>, &number: &usize| entries(weighing, number, memory);
    for Entry { key, member, size, kilograms } in
        map_shared(&members, Memory::default, of_member).into_iter().flatten()
    {
        let place = *places.entry(key).or_insert_with_key(|key: &Key| {
            let [material, profile] = key.names.clone().map(|name| name.map(Cow::into_owned));
            let [section, density] = key.values.map(|bits| bits.map(f64::from_bits));
            rows.push(TakeOffRow {
                material,
                profile,
                is_bar: key.is_bar,
                section,
                density,
                members: 0,
                first_member: member.id(),
                size: key.has_size.then_some(0.0),
                kilograms: key.reasons[0].map_or(Ok(0.0), Err),
                doubt: key.reasons[1],
            });
            rows.len() - 1
        });
        let row = &mut rows[place];
        row.members += 1;
        row.size = row.size.map(|sum| sum + size);
        row.kilograms = row.kilograms.map(|sum| sum + kilograms);
    }
    rows.sort_by(|a, b| b.kilograms.unwrap_or(f64::MAX).total_cmp(&a.kilograms.unwrap_or(f64::MAX)));
    rows
}

fn entries<'m>(weighing: &Weighing<'m>, number: usize, memory: &mut Memory<'m>) -> Vec<Entry<'m>> {
    let (item, weighed) = (&weighing.structure.items[number], &weighing.masses[number]);
    // A failure shows in `weighed`, and the ingredients up to it are still worth listing.
    let _ = weighing.materials.read(item.entity, memory);
    let size = item.shape().map(Figure::size);
    let doubt = weighed.doubt().map(|it| it.reason()).or(weighed.slips().first().map(|slip| slip.remark()));
    let entry = |ingredient: Option<&Ingredient<'m>>| {
        let named = |entity: Option<Entity<'m>>, name| {
            entity.map(|it| {
                it.maybe(name).excerpt().filter(|name| !name.is_empty()).unwrap_or(it.ty().name().into())
            })
        };
        let [start, middle, end] = ingredient.and_then(|it| it.mass.ok()).unwrap_or_default();
        let key = Key {
            names: [
                named(ingredient.and_then(|it| it.material), Attr::Name),
                named(ingredient.and_then(|it| it.profile), Attr::ProfileName),
            ],
            is_bar: item.entity.is_a(Ty::IfcStructuralCurveMember),
            values: [ingredient.and_then(|it| it.section), ingredient.and_then(|it| it.density)]
                .map(|value| value.map(f64::to_bits)),
            has_size: size.is_some(),
            reasons: [weighed.mass.err(), doubt],
        };
        let size = size.unwrap_or(0.0);
        Entry { key, member: item.entity, size, kilograms: size * (start + 4.0 * middle + end) / 6.0 }
    };
    match &memory.ingredients[..] {
        [] => vec![entry(None)],
        all => all.iter().map(Some).map(entry).collect(),
    }
}
