//! The structure with its loads, and the table of totals, as the page's script reads them.

pub(crate) mod drawing;
mod motions;
mod sites;
mod totals;

use loadcheck_diagnostics::{Finding, UnitSystem};
use loadcheck_loads::Overview;
use loadcheck_loads::view::Scene;
use loadcheck_model::Model;
use serde::Serialize;
use serde_json::Value;

use self::drawing::Drawing;
pub(crate) use self::sites::Site;
use self::sites::Sites;
use self::totals::Totals;

#[derive(Serialize)]
pub struct Picture {
    units: Value,
    drawing: Drawing,
    totals: Totals,
    mechanisms: Vec<Value>,
    omitted_mechanisms: usize,
    /// The findings whose places were not looked for.
    unplaced: usize,
    /// One for each finding.
    #[serde(skip)]
    pub(crate) sites: Vec<Option<Site>>,
}

impl Picture {
    /// None for a file without structure or loading.
    pub fn of<'m>(
        model: &'m Model<'m>,
        overview: &Overview,
        scene: &Scene,
        findings: &[Finding],
        units: Option<UnitSystem>,
    ) -> Option<Self> {
        if scene.items.is_empty() && overview.groups.is_empty() && overview.actions.is_empty() {
            return None;
        }
        let units = UnitSystem::chosen(units, overview.has_us_units);
        let Sites { sites, unplaced } = Sites::of(model, overview, scene, findings);
        let faulty_groups = sites.iter().flatten().filter_map(|site| site.group).collect();
        Some(Self {
            units: drawing::units(units),
            drawing: Drawing::of(overview, Some(scene)),
            totals: Totals::of(overview, faulty_groups, units),
            mechanisms: motions::of(overview, scene, units),
            omitted_mechanisms: overview.mechanisms.len() - scene.motions.len(),
            unplaced,
            sites,
        })
    }
}
