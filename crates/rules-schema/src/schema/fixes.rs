//! Mends the values that have only one sound spelling.

use foldhash::HashSet;
use loadcheck_diagnostics::{Edit, Finding, Fix};
use loadcheck_engine::edits::remove_items;
use loadcheck_model::{Defect, DefectKind, Misfit, Model, Value};
use loadcheck_schema::{AggregateKind, Attr, Ty};
use loadcheck_spf::{Kind, Span};

use super::type_names;

/// For all but the repeats in a set.
pub(super) fn of_value(value: Value, misfit: Misfit) -> Option<Fix> {
    match misfit {
        Misfit::Missing(_) | Misfit::NotDerived(_) => constant(value),
        Misfit::IntegerForReal => reals(value),
        Misfit::Mistyped(domain) => type_names::respelt(value, domain),
        Misfit::Size { found: 0, .. } if value.attribute() == Attr::LoadedBy => {
            Some(Fix::With("load/not-loaded"))
        }
        _ => None,
    }
}

/// CONST, where nothing else is allowed and the load does not vary.
fn constant(value: Value) -> Option<Fix> {
    let action = value.owner();
    let is_constant = value.attribute() == Attr::PredefinedType
        && action.is_any(&[Ty::IfcStructuralLinearAction, Ty::IfcStructuralPlanarAction])
        && action.get(Attr::AppliedLoad).maybe(Attr::Values).size().is_none_or(|size| size == 1);
    is_constant.then_some(Fix::Replace(".CONST."))
}

/// A point after this integer, and after the others of its type in the attribute.
fn reals(first: Value) -> Option<Fix> {
    fn gather(value: Value, found: &mut Vec<(Option<Ty>, Span)>, ty: Option<Ty>) {
        let ty = value.layout().map(|layout| layout.ty).or(ty);
        if value.bare().node().kind() == Kind::Integer {
            found.push((ty, value.bare().extent()));
        }
        for item in value.items() {
            gather(item, found, ty);
        }
    }
    let mut integers = Vec::new();
    gather(first.owner().get(first.attribute()), &mut integers, None);
    let &(wanted, _) = integers.iter().find(|(_, span)| span.start == first.bare().node().offset())?;
    let ends = integers.iter().filter(|(ty, _)| *ty == wanted).map(|(_, span)| span.end);
    Some(ends.map(|end| Edit::new(Span { start: end, end }, ".")).collect())
}

/// The findings of one set share one fix, which keeps the first of each member. The order of a list has a meaning.
pub(super) fn remove_repeats(defects: &[Defect], findings: &mut [Finding], model: &Model) {
    let mut latest = None;
    for (defect, finding) in defects.iter().zip(findings) {
        let DefectKind::Value(attribute, _, Misfit::Duplicate { aggregate, .. }) = defect.kind else {
            continue;
        };
        let Some(owner) = model.entity(defect.record).filter(|_| aggregate.kind == AggregateKind::Set) else {
            continue;
        };
        latest.take_if(|(set, _)| *set != (owner, attribute));
        let (_, fix) = latest.get_or_insert_with(|| {
            let mut seen = HashSet::default();
            let edits = remove_items(owner.get(attribute), |item| {
                let mut key = Vec::new();
                item.write_key(&mut key).is_some() && !seen.insert(key)
            });
            ((owner, attribute), (!edits.is_empty()).then(|| Fix::from_iter(edits)))
        });
        finding.fix.clone_from(fix);
    }
}
