//! The self weight of a load case, from the members of its models.

use foldhash::HashMap;
use loadcheck_geometry::{DVec3, Found};
use loadcheck_model::Entity;
use loadcheck_schema::Ty;

use crate::graph::omission::Gap;
use crate::structure::analysis_models::Structure;
use crate::weigh::checksum::checksum;
use crate::weigh::mass::{Mass, Masses};
use crate::weigh::totals::Totals;

pub(crate) struct SelfWeight<'a, 'm> {
    structure: &'a Structure<'m>,
    masses: &'a Masses<'m>,
    known: HashMap<Vec<u32>, Members>,
    /// Why the models so far may have more members than were found.
    pub gaps: Vec<Gap>,
}

/// Those of some models together.
#[derive(Clone, Copy)]
struct Members {
    mass: Mass,
    /// The checksum of those that could not be weighed. NaN if some are missing altogether.
    unweighed: f64,
    is_in_doubt: bool,
}

impl<'a, 'm> SelfWeight<'a, 'm> {
    pub fn new(structure: &'a Structure<'m>, masses: &'a Masses<'m>) -> Self {
        Self { structure, masses, known: HashMap::default(), gaps: Vec::new() }
    }

    pub fn of(&mut self, coefficients: DVec3, models: &[u32]) -> Found<Totals> {
        let pull_in = |&model: &u32| self.structure.axes(Some(model)).map(|axes| axes.matrix3 * coefficients);
        let pull = pull_in(models.first().ok_or("nothing says which model's weight it takes")?)?;
        if !models.iter().all(|model| pull_in(model).is_ok_and(|other| other.abs_diff_eq(pull, 1e-9))) {
            return Err("its self weight points different ways in its models");
        }
        if !self.known.contains_key(models) {
            let members = self.members_of(models);
            self.known.insert(models.to_vec(), members);
        }
        let Members { mass, unweighed, is_in_doubt } = self.known[models];
        let weight = mass.weight(pull);
        Ok(Totals {
            weight,
            size: weight.force.length(),
            has_all_weight: unweighed == 0.0 && !is_in_doubt,
            unweighed: unweighed * coefficients.dot(DVec3::new(0.3, 0.7, 1.0)),
            ..Totals::default()
        })
    }

    fn members_of(&mut self, models: &[u32]) -> Members {
        let structure = self.structure;
        let models = || models.iter().map(|&model| &structure.models[model as usize]);
        let mut items: Vec<_> = models().flat_map(|model| &model.items).map(|&item| item as usize).collect();
        // Stable, since that is quick on sorted runs.
        items.sort();
        items.dedup();
        let mut gaps: Vec<_> = models().filter_map(|model| model.gap.clone()).collect();
        if !items.iter().any(|&item| structure.items[item].entity.is_a(Ty::IfcStructuralMember)) {
            let id = models().find_map(|model| model.entity).map_or(0, Entity::id);
            gaps.push(Gap::new(id, "self weight: the model has no members"));
        }
        let unweighed = if gaps.is_empty() { 0.0 } else { f64::NAN };
        let mut all = Members { mass: Mass::default(), unweighed, is_in_doubt: false };
        for item in items {
            match self.masses[item].mass {
                Ok(mass) => all.mass = all.mass + mass,
                Err(_) => all.unweighed += checksum(structure.items[item].entity, structure),
            }
            all.is_in_doubt |= self.masses[item].doubt().is_some();
        }
        self.gaps.extend(gaps);
        all
    }
}
