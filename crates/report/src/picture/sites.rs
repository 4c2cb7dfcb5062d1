//! Where in the picture each finding is.

use std::collections::HashMap;

use loadcheck_diagnostics::Finding;
use loadcheck_loads::Overview;
use loadcheck_loads::view::{Owners, Scene};
use loadcheck_model::Model;
use serde::Serialize;

use crate::viewpoints::records_of;

/// Places among the items, actions and groups of the drawing.
#[derive(Default, Serialize)]
pub(crate) struct Site {
    items: Vec<usize>,
    actions: Vec<usize>,
    pub group: Option<usize>,
}

pub(super) struct Sites {
    pub sites: Vec<Option<Site>>,
    pub unplaced: usize,
}

impl Sites {
    pub fn of<'m>(model: &'m Model<'m>, overview: &Overview, scene: &Scene, findings: &[Finding]) -> Self {
        if scene.items.is_empty() {
            return Self { sites: Vec::new(), unplaced: 0 };
        }
        let items: HashMap<u64, usize> = scene.items.iter().map(|it| it.entity).zip(0..).collect();
        let actions: HashMap<u64, usize> =
            overview.actions.iter().map(|it| it.entity).zip(0..scene.actions.len()).collect();
        let groups: HashMap<u64, usize> = overview.groups.iter().map(|it| it.entity).zip(0..).collect();
        let (mut owners, mut unplaced) = (Owners::new(model), 0);
        let site = |finding: &Finding| {
            if owners.is_spent() && !finding.structural {
                unplaced += 1;
                return None;
            }
            let ids: Vec<u64> = match owners.is_spent() {
                true => records_of(finding).collect(),
                false => owners.of(records_of(finding)).into_iter().map(|owner| owner.id()).collect(),
            };
            let among =
                |places: &HashMap<u64, usize>| ids.iter().filter_map(|id| places.get(id).copied()).collect();
            let subject = finding.subject.iter().map(|subject| &subject.id);
            let group = subject.chain(&ids).find_map(|id| groups.get(id).copied());
            let site = Site { items: among(&items), actions: among(&actions), group };
            let is_found = !site.items.is_empty() || !site.actions.is_empty() || group.is_some();
            unplaced += usize::from(!is_found && owners.is_spent());
            is_found.then_some(site)
        };
        Self { sites: findings.iter().map(site).collect(), unplaced }
    }
}
