//! Reads the layout of a model.

use loadcheck_geometry::Placements;
use loadcheck_model::Entity;
use loadcheck_schema::{Attr, Ty};
use loadcheck_spf::map_in_parallel;

use super::members::{Sections, add_spans};
use super::parts::{Layout, Owner};
use super::{joints, load_patches, moduli};
use crate::parallel::map_warmed;
use crate::weigh::activity::Activity;
use crate::weigh::weighing::Weighing;

/// The number of items that one thread takes at a time.
const SHARE: usize = 8192;

impl Layout {
    pub fn of<'m>(weighing: &Weighing<'m>) -> Self {
        let structure = &*weighing.structure;
        let (moduli, guesses_moduli) = moduli::read(structure.file, &structure.units);
        let has_items_in_models = structure.items.iter().any(|item| item.model.is_some());
        let shares = structure.items.chunks(SHARE).zip((0..).step_by(SHARE)).collect();
        let shares = map_in_parallel(shares, |(items, first)| {
            let (mut share, mut sections) = (Self::default(), Sections::default());
            for (number, item) in (first..).zip(items) {
                let (entity, count) = (item.entity, share.spans.len());
                if !entity.is_a(Ty::IfcStructuralMember) {
                    share.unplaced.supports += joints::add_supports(number, structure, &mut share.supports);
                } else {
                    if !weighing.masses[number as usize].is_in_its_parts {
                        add_spans(number, (weighing, &moduli), &mut sections, &mut share.spans);
                        share.unplaced.members += usize::from(share.spans.len() == count);
                    }
                    share.unplaced.hinges += joints::add_hinges(number, structure, &mut share.hinges);
                }
                share.owners.push(owner(entity, has_items_in_models && item.model.is_none()));
            }
            share
        });
        let actions = Vec::from_iter(weighing.activities.actions());
        let of_action = |placements: &mut Placements, action: &&Activity<'m>| {
            load_patches::of(action, structure, placements)
        };
        let project = structure.file.instances(Ty::IfcProject).next();
        let mut layout = Self {
            actions: map_warmed(&actions, |action| action.entity, || structure.placements(), of_action),
            has_one_model: structure.only_model().is_some(),
            has_no_item_in_a_model: !has_items_in_models,
            guesses_moduli,
            guesses_springs: joints::guesses_a_spring(structure),
            project: project.and_then(|project| Some(project.global_id()?.into_owned())),
            owners: Vec::with_capacity(structure.items.len()),
            spans: Vec::with_capacity(shares.iter().map(|share| share.spans.len()).sum()),
            ..Self::default()
        };
        for share in shares {
            layout.owners.extend(share.owners);
            layout.spans.extend(share.spans);
            layout.supports.extend(share.supports);
            layout.hinges.extend(share.hinges);
            layout.unplaced.members += share.unplaced.members;
            layout.unplaced.supports += share.unplaced.supports;
            layout.unplaced.hinges += share.unplaced.hinges;
        }
        layout
    }
}

fn owner(item: Entity, is_left_out: bool) -> Owner {
    let text = |attribute| item.get(attribute).excerpt().filter(|text| !text.is_empty()).map(Into::into);
    Owner { name: text(Attr::Name), entity: Some(item.id()), global_id: text(Attr::GlobalId), is_left_out }
}
