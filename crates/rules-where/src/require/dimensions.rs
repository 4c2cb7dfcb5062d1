//! Demands on whether geometry is 2D or 3D.

use loadcheck_diagnostics::counted;
use loadcheck_engine::{Context, Violation};
use loadcheck_model::Value;
use loadcheck_schema::Ty;

use super::stating::unfit;
use crate::derived;

#[inline]
pub fn has_dim<'m>(item: Value<'m>, wanted: usize, context: &Context<'m>) -> Option<Violation<'m>> {
    let found = derived::dimensions(item, context)?;
    (found != wanted).then(|| misdimensioned(item, found, wanted, ""))
}

pub fn same_dim<'m>(item: Value<'m>, pattern: Value<'m>, context: &Context<'m>) -> Option<Violation<'m>> {
    let (found, wanted) = (derived::dimensions(item, context)?, derived::dimensions(pattern, context)?);
    (found != wanted).then(|| {
        misdimensioned(item, found, wanted, &format!(", as {} is", pattern.attribute()))
            .cause(pattern, format!("{wanted}D"))
    })
}

#[inline]
pub fn all_of_one_dim<'m>(list: Value<'m>, context: &Context<'m>) -> Option<Violation<'m>> {
    if list.has_only_spatial_points() { None } else { first_of_another_dim(list, context) }
}

#[inline(never)]
fn first_of_another_dim<'m>(list: Value<'m>, context: &Context<'m>) -> Option<Violation<'m>> {
    let mut items = list.items();
    let first = items.next()?;
    let wanted = derived::dimensions(first, context)?;
    items.find_map(|item| {
        let found = derived::dimensions(item, context)?;
        (found != wanted).then(|| {
            misdimensioned(item, found, wanted, ", as the first item is").cause(first, format!("{wanted}D"))
        })
    })
}

#[cold]
fn misdimensioned<'m>(item: Value<'m>, found: usize, wanted: usize, reason: &str) -> Violation<'m> {
    let help = match item.layout().map(|layout| layout.ty) {
        Some(Ty::IfcCartesianPoint) => format!("refer to a point with {}", counted(wanted, "coordinate")),
        Some(Ty::IfcDirection) => format!("refer to a direction with {}", counted(wanted, "ratio")),
        _ => format!("build it from {wanted}D points, directions and placements"),
    };
    unfit(item, format_args!("that is {found}D, and must be {wanted}D{reason}")).help(help)
}
