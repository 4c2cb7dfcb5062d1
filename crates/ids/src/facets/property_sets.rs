//! The property sets of an entity, their properties, and the values of those.

use std::borrow::Cow;

use foldhash::HashMap;
use loadcheck_model::{Entity, Model, Value};
use loadcheck_schema::{Attr, Shape, Slot, Ty};

use super::subject::{Set, Sets, Subject};
use crate::values::Stated;

/// The sets of each material in IFC2X3, where no inverse attribute leads to them.
pub(super) type MaterialSets<'m> = HashMap<Entity<'m>, Vec<Entity<'m>>>;

pub(super) fn of_old_materials<'m>(model: &'m Model<'m>) -> MaterialSets<'m> {
    let mut sets = MaterialSets::default();
    for set in model.instances(Ty::IfcExtendedMaterialProperties) {
        if let Some(material) = set.get(Attr::Material).entity() {
            sets.entry(material).or_default().push(set);
        }
    }
    sets
}

pub(super) fn sets_of<'s, 'm>(subject: &'s Subject<'m>, of_materials: &MaterialSets<'m>) -> &'s Sets<'m> {
    subject.sets.get_or_init(|| {
        let (entity, mut sets) = (subject.entity, Sets::default());
        let (links, direct) =
            (entity.maybe_inverse(Attr::IsDefinedBy), entity.maybe_inverse(Attr::HasProperties));
        sets.all.reserve(links.found());
        sets.is_doubted = links.count().is_none() || direct.count().is_none() || subject.is_type_doubted();
        for link in links.iter() {
            sets.add_all(link.maybe(Attr::RelatingPropertyDefinition), false);
        }
        sets.add_all(entity.maybe(Attr::HasPropertySets), false);
        for set in direct.iter().chain(of_materials.get(&entity).into_iter().flatten().copied()) {
            sets.add(set, false);
        }
        if let Some(object) = subject.type_object() {
            sets.add_all(object.get(Attr::HasPropertySets), true);
        }
        sets
    })
}

impl<'m> Sets<'m> {
    /// `value` is one set or a list of them.
    fn add_all(&mut self, value: Value<'m>, is_inherited: bool) {
        if let Some(set) = value.entity() {
            return self.add(set, is_inherited);
        }
        self.is_doubted |= value.is_unknown();
        for item in value.items() {
            match item.entity() {
                Some(set) => self.add(set, is_inherited),
                None => self.is_doubted = true,
            }
        }
    }

    fn add(&mut self, entity: Entity<'m>, is_inherited: bool) {
        match entity.maybe(Attr::Name).string_bytes() {
            Some(name) => self.all.push(Set { name, entity, is_inherited }),
            None => self.is_doubted |= entity.maybe(Attr::Name).is_unknown(),
        }
    }
}

/// A property or a quantity, or an attribute of a predefined set such as IfcDoorLiningProperties.
#[derive(Clone)]
pub(super) struct Property<'m> {
    pub name: Cow<'m, [u8]>,
    /// The predefined set, for one of its attributes.
    pub entity: Entity<'m>,
    slot: Option<&'static Slot>,
}

/// Gives `visit` each property of a set. False if one may have been lost.
pub(super) fn visit_properties<'m>(set: Entity<'m>, mut visit: impl FnMut(Property<'m>)) -> bool {
    const LISTS: [Attr; 4] =
        [Attr::HasProperties, Attr::Quantities, Attr::Properties, Attr::ExtendedProperties];
    /// GlobalId, OwnerHistory, Name and Description.
    const OF_EVERY_SET: usize = 4;
    let Some(list) =
        LISTS.into_iter().find(|&list| set.layout().slot_number(list).is_some()).map(|list| set.get(list))
    else {
        for slot in set.layout().slots.iter().skip(OF_EVERY_SET).filter(|slot| !set.get(slot.name).is_unset())
        {
            visit(Property { name: slot.name.name().as_bytes().into(), entity: set, slot: Some(slot) });
        }
        return true;
    };
    let mut readable = 0;
    for entity in list.entities() {
        let name = entity.get(Attr::Name);
        readable += usize::from(!name.is_unknown());
        if let Some(name) = name.string_bytes() {
            visit(Property { name, entity, slot: None });
        }
    }
    list.is_unset() || list.size() == Some(readable)
}

impl<'m> Property<'m> {
    /// A complex property and a reference have none.
    pub fn values(&self) -> Vec<Stated<'m>> {
        let entity = self.entity;
        let single = |attribute| Stated::typed(entity.maybe(attribute), entity.maybe(Attr::Unit));
        let list = |attribute, unit: Value<'m>| {
            let list = entity.get(attribute);
            list.items().chain(list.is_unknown().then_some(list)).map(move |item| Stated::typed(item, unit))
        };
        match entity.ty() {
            _ if let Some(slot) = self.slot => {
                vec![Stated::declared(entity.get(slot.name), &slot.domain, None)]
            }
            Ty::IfcPropertySingleValue => vec![single(Attr::NominalValue)],
            Ty::IfcPropertyBoundedValue => {
                [Attr::LowerBoundValue, Attr::UpperBoundValue, Attr::SetPointValue].map(single).into()
            }
            Ty::IfcPropertyListValue => list(Attr::ListValues, entity.get(Attr::Unit)).collect(),
            Ty::IfcPropertyEnumeratedValue => {
                list(Attr::EnumerationValues, entity.get(Attr::EnumerationReference).get(Attr::Unit))
                    .collect()
            }
            Ty::IfcPropertyTableValue => list(Attr::DefiningValues, entity.get(Attr::DefiningUnit))
                .chain(list(Attr::DefinedValues, entity.get(Attr::DefinedUnit)))
                .collect(),
            _ if entity.is_a(Ty::IfcPhysicalSimpleQuantity) => {
                let is_number =
                    |slot: &&Slot| matches!(slot.domain.shape, Shape::Real | Shape::Number | Shape::Integer);
                let slots = entity.layout().slots.iter().filter(is_number);
                slots
                    .map(|slot| {
                        Stated::declared(entity.get(slot.name), &slot.domain, Some(entity.get(Attr::Unit)))
                    })
                    .collect()
            }
            _ => Vec::new(),
        }
    }
}
