//! The kinds of rule that the service has, and the kinds of finding.

use loadcheck_diagnostics::{Category, Site};
use loadcheck_engine::{Runs, Traits, Violation};
use loadcheck_geometry::Why;
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Release, Releases};

pub const ALL: Releases = Releases::ALL;
pub const IFC2X3: Releases = Releases::between(Release::Ifc2x3, Release::Ifc2x3);
/// The service refuses IFC4X1 and IFC4X2. They get the rules of IFC4, which they extend.
pub const IFC4: Releases = Releases::between(Release::Ifc4, Release::Ifc4x2);
pub const IFC4X3: Releases = Releases::between(Release::Ifc4x3, Release::Ifc4x3);
pub const SINCE_IFC4: Releases = Releases::SINCE_IFC4;
pub const BEFORE_IFC4X3: Releases = Releases::between(Release::Ifc2x3, Release::Ifc4x2);

/// An implementer agreement or an informal proposition.
pub const fn agreement(name: &'static str, releases: Releases) -> Traits {
    Traits { name: Some(name), ..Traits::error(Category::Bsi).only_in(releases).runs(Runs::OnRequest) }
}

/// An industry practice.
pub const fn practice(name: &'static str, releases: Releases) -> Traits {
    agreement(name, releases).warning()
}

/// A fault of `entity` that shows in `value`, which may lie in another record.
pub fn blame<'m>(entity: Entity<'m>, value: Value<'m>, message: String) -> Violation<'m> {
    let violation = Violation::at(value, message).about(entity);
    if value.is_unknown() {
        violation.restates(&["schema/*", "syntax/*"], Site::Offset(value.span().start))
    } else {
        violation
    }
}

pub trait Verdict: Sized {
    /// For a case that the service rejects by a slip of its own.
    fn too_strict(self) -> Self;

    /// For a fault that the service means to reject and, by a slip, does not.
    fn overlooked_if(self, is_overlooked: bool) -> Self;

    /// A finding with one of `codes` on `entity` is the same fault.
    fn same_as(self, codes: &'static [&'static str], entity: Entity) -> Self;
}

impl Verdict for Violation<'_> {
    fn too_strict(self) -> Self {
        self.remark("; the model is sound, but the service is expected to reject it").warning()
    }

    fn overlooked_if(self, is_overlooked: bool) -> Self {
        if is_overlooked { self.remark(" (the service may overlook this case)") } else { self }
    }

    fn same_as(self, codes: &'static [&'static str], entity: Entity) -> Self {
        self.restates(codes, Site::Entity(entity.id()))
    }
}

/// Says that geometry was not checked, unless the cause is a value that has a finding of its own.
pub fn not_checked<'m>(entity: Entity<'m>, what: &str, why: Why) -> Option<Violation<'m>> {
    (!why.ends_with("cannot be read")).then(|| {
        Violation::on(entity, format!("{entity} was not checked for {what}, as {why}"))
            .warning()
            .help("look at it in a viewer; the service may pass or reject it")
    })
}

/// `'a' instead of 'b'`, or `not given, but must be 'b'`.
pub fn instead_of(value: Value, wanted: &str) -> String {
    format!("{value}{} {wanted}", if value.is_unset() { ", but must be" } else { " instead of" })
}
