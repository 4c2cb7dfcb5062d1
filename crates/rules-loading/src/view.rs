//! The restrictions of the Bridge View.

use loadcheck_diagnostics::{Category, Doc};
use loadcheck_engine::{Check, Context, Rule, Runs, Traits, Violation};
use loadcheck_model::{Sentence, WRITE_UNSET, worded};
use loadcheck_schema::{Attr, Ty};

pub(crate) const RULES: &[&Rule] = &[&OUT_OF_SCOPE];

static OUT_OF_SCOPE: Rule = Rule {
    code: "view/out-of-scope",
    traits: Traits::error(Category::View).runs(Runs::InBridgeView),
    doc: Doc {
        summary: "Under --view bridge, an analysis model has no ObjectType, OrientationOf2DPlane or SharedPlacement.",
        why: "The Bridge View leaves these out, so an exchange under that view cannot rely on them.",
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
            let help: Sentence = match value.attribute() {
                Attr::SharedPlacement => {
                    worded!(
                        "give this placement to each item that has none, so that nothing moves, and {} here",
                        WRITE_UNSET
                    )
                }
                _ => worded!("{} here when exporting for the Bridge View", WRITE_UNSET),
            };
            found.push(Violation::at(value, message).help(help));
        }
    }
}
