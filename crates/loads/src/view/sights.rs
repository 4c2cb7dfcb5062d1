//! What a viewer can show of some records: the products that they are on, and a box around those.

use std::cell::OnceCell;

use foldhash::HashSet;
use loadcheck_geometry::{DVec3, Figure, Units, around};
use loadcheck_model::{Entity, Model, is_valid_global_id};
use loadcheck_schema::{Attr, Ty};

use super::extent::rough_bounds;
use super::owners::Owners;
use crate::graph::assignments::parts;
use crate::graph::load_graph::LoadGraph;
use crate::structure::analysis_models::Structure;
use crate::weigh::weighing::Weighing;

#[derive(Clone, Debug, Default)]
pub struct Sight {
    pub global_ids: Vec<String>,
    /// How many more there are.
    pub omitted: usize,
    /// In the world's axes and in metres. None if none of them can be placed.
    pub bounds: Option<[DVec3; 2]>,
}

pub struct Sights<'m> {
    file: &'m Model<'m>,
    owners: Owners<'m>,
    loading: OnceCell<(LoadGraph<'m>, Weighing<'m>)>,
}

impl<'m> Sights<'m> {
    pub fn new(file: &'m Model<'m>) -> Self {
        Self { file, owners: Owners::new(file), loading: OnceCell::new() }
    }

    /// With at most `limit` products.
    pub fn of(&mut self, ids: impl IntoIterator<Item = u64>, limit: usize) -> Sight {
        let owners = self.owners.of(ids);
        let mut seen = HashSet::default();
        let mut products: Vec<_> = self
            .products(owners)
            .into_iter()
            .filter_map(|product| Some((product, product.global_id()?.into_owned())))
            .filter(|(_, id)| is_valid_global_id(id.as_bytes()) && seen.insert(id.clone()))
            .collect();
        let omitted = products.len().saturating_sub(limit);
        products.truncate(limit);
        let units = Units::of(self.file);
        let figure = |product: Entity<'m>| {
            let item = product.is_a(Ty::IfcStructuralItem).then(|| self.loading().1.structure.item(product));
            item??.shape().map(Figure::bounds)
        };
        let mut placements =
            units.world().ok().map(|world| loadcheck_geometry::Placements::new(world.length));
        let mut rough = |product| rough_bounds(product, units.world().ok()?, placements.as_mut()?);
        let [low, high] = around(products.iter().filter_map(|&(it, _)| figure(it).or_else(|| rough(it))));
        Sight {
            global_ids: products.into_iter().map(|(_, id)| id).collect(),
            omitted,
            bounds: (low.x <= high.x).then_some([low, high]),
        }
    }

    fn loading(&self) -> &(LoadGraph<'m>, Weighing<'m>) {
        self.loading.get_or_init(|| {
            let graph = LoadGraph::new(self.file);
            let weighing = Weighing::new(self.file, &graph, Structure::new(self.file, &graph).into());
            (graph, weighing)
        })
    }

    /// An action stands for its item, a group for what its members and its self weight act on, and a product
    /// without a shape for its parts. In source order.
    fn products(&self, owners: Vec<Entity<'m>>) -> Vec<Entity<'m>> {
        let has_shape = |entity: Entity| entity.maybe(Attr::Representation).entity().is_some();
        // A viewer still finds these in its tree.
        let is_bare_element =
            |&it: &Entity| it.is_a(Ty::IfcElement) && !has_shape(it) && parts(it).count() == 0;
        let mut found: Vec<_> = owners.iter().copied().filter(is_bare_element).collect();
        let (mut pending, mut seen, mut weighed_models) = (owners, HashSet::default(), HashSet::default());
        while let Some(entity) = pending.pop() {
            if !seen.insert(entity) {
                continue;
            }
            let links = entity.maybe_inverse(Attr::AssignedToStructuralItem);
            if links.found() > 0 {
                pending.extend(links.iter().filter_map(|link| link.get(Attr::RelatingElement).entity()));
            } else if has_shape(entity) {
                found.push(entity);
            } else if entity.is_a(Ty::IfcStructuralAnalysisModel) {
                pending.extend(
                    parts(entity).filter(|part| part.is_any(&[Ty::IfcStructuralMember, Ty::IfcGroup])),
                );
            } else {
                pending.extend(parts(entity));
            }
            if entity.is_a(Ty::IfcStructuralLoadCase)
                && let (graph, Weighing { structure, groups, .. }) = self.loading()
                && let Some(case) =
                    graph.number(entity).filter(|&it| graph.groups[it].self_weight().is_some())
            {
                let models = groups[case].models.iter().filter(|&&model| weighed_models.insert(model));
                let items = models.flat_map(|&model| &structure.models[model as usize].items);
                let items = items.map(|&item| structure.items[item as usize].entity);
                pending.extend(items.filter(|item| item.is_a(Ty::IfcStructuralMember)));
            }
        }
        found.sort_unstable_by_key(|entity| entity.index());
        found
    }
}
