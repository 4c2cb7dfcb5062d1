//! Structural analysis: activities, loads, groups and members.

use loadcheck_model::Entity;
use loadcheck_schema::{Attr, Item};

use crate::Doc;
use crate::context::Context;
use crate::rule::{Where, WhereRule};
use crate::violation::Violation;

pub(super) const RULES: &[&WhereRule] = &[&CASE_IS_TYPED_AS_ONE];

static CASE_IS_TYPED_AS_ONE: WhereRule = WhereRule {
    codes: &["IfcStructuralLoadCase.IsLoadCasePredefinedType"],
    doc: Doc {
        summary: "An IfcStructuralLoadCase has the PredefinedType LOAD_CASE.",
        why: "Some programs find load cases by entity and some by PredefinedType. Where the two disagree, \
              the case is analysed by one program and skipped by another.",
        wrong: "#1=IFCSTRUCTURALLOADCASE('guid',$,'Snow',$,$,.LOAD_GROUP.,.VARIABLE_Q.,.SNOW_S.,$,$,$);",
        right: "#1=IFCSTRUCTURALLOADCASE('guid',$,'Snow',$,$,.LOAD_CASE.,.VARIABLE_Q.,.SNOW_S.,$,$,$);",
    },
    check: Where::Entity(case_is_typed_as_one),
};

fn case_is_typed_as_one<'m>(case: Entity<'m>, _: &Context<'m>) -> Option<Violation<'m>> {
    let kind = case.get(Attr::PredefinedType);
    (!kind.is(Item::LOAD_CASE)?).then(|| {
        Violation::at(kind, format!("{case} has the PredefinedType {kind}; a load case must have LOAD_CASE"))
            .help("write .LOAD_CASE., or make it an IfcStructuralLoadGroup if it is not a case")
    })
}
