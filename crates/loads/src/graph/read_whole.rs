//! Whether the loading could be read whole.

use loadcheck_model::{Entity, Model, Value, fetched_ahead};
use loadcheck_schema::{Attr, Ty};

use crate::graph::group::Group;
use crate::graph::load_graph::LoadGraph;
use crate::stated::Stated;

impl<'m> LoadGraph<'m> {
    /// False if a record, a link or a number of the loading is lost.
    pub fn is_read_whole(&self, model: &'m Model<'m>) -> bool {
        *self.is_read_whole.get_or_init(|| self.has_no_loss(model))
    }

    fn has_no_loss(&self, model: &'m Model<'m>) -> bool {
        let is_known = |value: Value| !value.is_unknown() && !value.items().any(Value::is_unknown);
        let has_numbers = |group: &Group| {
            let factors = group.members.iter().map(|member| member.stated_factor());
            factors.chain([group.coefficient()]).all(|number| number != Stated::Unreadable)
        };
        let has_values = |load: Entity| load.is_plain() || load.attributes().skip(1).all(is_known);
        let all_are = |ty: Ty, is_whole: &dyn Fn(Entity) -> bool| {
            fetched_ahead(&Vec::from_iter(model.instances(ty)), |&entity| entity).copied().all(is_whole)
        };
        !model.is_truncated()
            && self.lost_records().is_empty()
            && self.groups.iter().all(|group| group.gap.is_none() && has_numbers(group))
            && self.models.iter().all(|model| is_known(model.get(Attr::LoadedBy)))
            && all_are(Ty::IfcStructuralAction, &|action| action.get(Attr::AppliedLoad).entity().is_some())
            && all_are(Ty::IfcStructuralLoad, &has_values)
    }
}
