//! The loads of one case or combination, item by item.

use std::collections::BTreeMap;

use loadcheck_geometry::DVec3;

use crate::graph::load_graph::LoadGraph;
use crate::stand::assembly::Assembly;
use crate::weigh::applied_load::Weighed;
use crate::weigh::resultant::Resultant;
use crate::weigh::weighing::Weighing;

#[derive(Clone, Copy)]
pub(crate) struct ItemLoad {
    pub item: u32,
    /// About the world's origin.
    pub resultant: Resultant,
    /// The sizes of its forces, and of its couple, added up.
    pub force: f64,
    pub couple: f64,
}

#[derive(Default)]
pub(crate) struct CaseLoads {
    pub known: Vec<ItemLoad>,
    /// The items with an action that could not be weighed.
    pub unknown_actions: Vec<u32>,
    /// Those whose self weight could not.
    pub unknown_weights: Vec<u32>,
    /// The groups, actions and members that were gone through.
    pub steps: usize,
}

/// The couple that is left of a load at the centre of its forces.
pub(crate) fn couple_of(weighed: Weighed) -> f64 {
    weighed.resultant.at(-weighed.position).moment.length()
}

impl CaseLoads {
    /// On the items that are `wanted`. None if a factor on the way cannot be told.
    pub fn of(
        top: usize,
        graph: &LoadGraph,
        weighing: &Weighing,
        assembly: &Assembly,
        wanted: impl Fn(u32) -> bool,
    ) -> Option<Self> {
        let (mut this, mut pull) = (Self::default(), DVec3::ZERO);
        let mut pending = BTreeMap::from([((graph.groups[top].level, top), 1.0)]);
        while let Some(((level, number), outer)) = pending.pop_last() {
            let group = Some(&graph.groups[number]).filter(|_| !graph.is_cycle(level))?;
            this.steps += 1 + group.members.len();
            pull += group.self_weight().map_or(DVec3::ZERO, DVec3::from) * outer;
            let inner = outer * group.coefficient().or(1.0)?;
            for (child, member) in group.children() {
                *pending.entry((graph.groups[child].level, child)).or_default() +=
                    inner * member.stated_factor().or(1.0)?;
            }
            for member in group.actions() {
                let (action, factor) =
                    (weighing.activities.get(member.entity)?, inner * member.stated_factor().or(1.0)?);
                let item = action.item.and_then(|item| assembly.number(item));
                match (item.filter(|&item| factor != 0.0 && wanted(item)), action.weighed, action.doubt) {
                    (None, ..) | (_, Ok(None), _) => {}
                    (Some(item), Ok(Some(it)), None) => this.known.push(ItemLoad {
                        item,
                        resultant: it.resultant * factor,
                        force: it.size * factor.abs(),
                        couple: couple_of(it) * factor.abs(),
                    }),
                    (Some(item), ..) => this.unknown_actions.push(item),
                }
            }
        }
        if pull != DVec3::ZERO {
            this.add_weight(assembly.model.axes.ok()?.matrix3 * pull, weighing, assembly, wanted);
        }
        Some(this)
    }

    fn add_weight(
        &mut self,
        pull: DVec3,
        weighing: &Weighing,
        assembly: &Assembly,
        wanted: impl Fn(u32) -> bool,
    ) {
        self.steps += assembly.model.items.len();
        for (item, &number) in
            (0..).zip(&assembly.model.items).filter(|&(item, _)| assembly.is_member(item) && wanted(item))
        {
            let weighed = &weighing.masses[number as usize];
            match weighed.mass.ok().filter(|_| weighed.doubt().is_none()).map(|mass| mass.weight(pull)) {
                Some(resultant) => self.known.push(ItemLoad {
                    item,
                    resultant,
                    force: resultant.force.length(),
                    couple: 0.0,
                }),
                None => self.unknown_weights.push(item),
            }
        }
    }
}
