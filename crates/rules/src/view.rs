//! The restrictions of the Bridge View.

use loadcheck_schema::{Attr, Ty};

use crate::context::Context;
use crate::propositions::HAS_SHARED_PLACEMENT;
use crate::rule::{Check, Rule};
use crate::violation::Violation;
use crate::{Doc, Options, Severity};

pub(crate) const RULES: &[&Rule] = &[&OUT_OF_SCOPE];

/// The view forbids the very attribute that one proposition asks for.
pub(crate) fn allows(code: &str, options: &Options) -> bool {
    code != if options.bridge_view { HAS_SHARED_PLACEMENT.code } else { OUT_OF_SCOPE.code }
}

static OUT_OF_SCOPE: Rule = Rule {
    code: "view/out-of-scope",
    severity: Severity::Error,
    doc: Doc {
        summary: "Under --view bridge, an analysis model has no ObjectType, OrientationOf2DPlane or SharedPlacement.",
        why: "The Bridge View leaves these out, so a program that reads only that view would silently drop them.",
        wrong: "#1=IFCSTRUCTURALANALYSISMODEL('guid',$,'Deck',$,$,.LOADING_3D.,$,$,$,#2); /* --view bridge */\n\
                #2=IFCLOCALPLACEMENT($,#3);",
        right: "#1=IFCSTRUCTURALANALYSISMODEL('guid',$,'Deck',$,$,.LOADING_3D.,$,$,$,$); /* --view bridge */",
    },
    check: Check::Whole(out_of_scope),
};

fn out_of_scope<'m>(context: &Context<'m>, found: &mut Vec<Violation<'m>>) {
    for model in context.model.instances(Ty::IfcStructuralAnalysisModel) {
        let values =
            [Attr::ObjectType, Attr::OrientationOf2DPlane, Attr::SharedPlacement].map(|name| model.get(name));
        for value in values.into_iter().filter(|value| value.exists() == Some(true)) {
            let message = format!("{model} has {} set, which is outside the Bridge View", value.attribute());
            found.push(Violation::at(value, message).help("write $ here when exporting for the Bridge View"));
        }
    }
}
