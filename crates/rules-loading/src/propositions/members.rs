//! The orientation of curve members.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Check, Context, Rule, Traits, Violation};
use loadcheck_geometry::{direction, straight_edge};
use loadcheck_loads::called;
use loadcheck_model::Entity;
use loadcheck_schema::{Attr, Ty};

use crate::examples::{edge_of_length_4, records};

pub(super) const RULES: &[&Rule] = &[&AXIS_IS_NOT_PARALLEL];

macro_rules! beam_with_axis {
    ($axis:literal) => {
        records![
            "#1=IFCSTRUCTURALCURVEMEMBER('guid',$,'B1',$,$,#99,#10,.RIGID_JOINED_MEMBER.,#2);\n",
            concat!("#2=IFCDIRECTION(", $axis, ");\n"),
            edge_of_length_4!(),
        ]
    };
}

static AXIS_IS_NOT_PARALLEL: Rule = Rule {
    code: "IfcStructuralCurveMember.IP1",
    traits: Traits::PROPOSITION,
    doc: Doc {
        summary: "The Axis of a curve member is not parallel to the member.",
        why: "Axis says which way the section's z points. Along the member it says nothing, so the strong axis and \
              local loads are undefined. It is checked where the member is one straight edge.",
        wrong: beam_with_axis!("(1.,0.,0.)"),
        right: beam_with_axis!("(0.,0.,1.)"),
    },
    check: Check::Each(Ty::IfcStructuralCurveMember, axis_is_not_parallel),
};

fn axis_is_not_parallel<'m>(member: Entity<'m>, _: &Context<'m>) -> Option<Violation<'m>> {
    /// The sine of an angle that rounded coordinates can explain.
    const PARALLEL: f64 = 1e-5;
    let axis = member.get(Attr::Axis);
    let along = straight_edge(member)?.try_normalize()?;
    (along.cross(direction(axis)?).length() < PARALLEL).then(|| {
        let ratios = axis.get(Attr::DirectionRatios);
        let message = format!(
            "the Axis {ratios} of {} runs along it, so the rotation of its section is undefined",
            called(member)
        );
        Violation::at(axis, message).cause(ratios, "parallel to the member").help(
            "point Axis across the member, the way the section's z faces in the source model; local loads \
             turn with it",
        )
    })
}
