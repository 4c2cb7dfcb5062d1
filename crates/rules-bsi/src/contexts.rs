//! Representation contexts.

use loadcheck_diagnostics::{Doc, Site};
use loadcheck_engine::{Check, Context, Rule, Violation};
use loadcheck_schema::{Attr, Release, Ty};

use crate::labels::{identifiers, is_outside, wrong_label};
use crate::reading::{lacks, links};
use crate::verdict::{ALL, SINCE_IFC4, blame, practice};

pub const RULES: &[&Rule] = &[&PROJECT_CONTEXT, &SUBCONTEXTS];

static PROJECT_CONTEXT: Rule = Rule {
    code: "bsi/GEM051",
    traits: practice("project-context", ALL),
    doc: Doc {
        summary: "The project has representation contexts, and each is geometric, with the ContextType 'Model', \
                  'Plan' or 'NotDefined'.",
        why: "A context gives the dimensions, the precision and the origin of the geometry, and programs choose one by \
              its type.",
        wrong: "#1=IFCPROJECT('guid',$,'Hall',$,$,$,$,(#2),$);\n#2=IFCGEOMETRICREPRESENTATIONCONTEXT($,'3D',3,$,#9,$);",
        right: "#1=IFCPROJECT('guid',$,'Hall',$,$,$,$,(#2),$);\n#2=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,#9,$);",
    },
    check: Check::Whole(project_context),
};

fn project_context<'m>(context: &Context<'m>, found: &mut Vec<Violation<'m>>) {
    const TYPES: &[&str] = &["Model", "Plan", "NotDefined"];
    let holder = if context.model.release() == Release::Ifc2x3 { Ty::IfcProject } else { Ty::IfcContext };
    let lists: Vec<_> =
        context.model.instances(holder).map(|it| it.get(Attr::RepresentationContexts)).collect();
    if let Some(&first) = lists.first()
        && lists.iter().all(|list| list.is_unset() || list.size() == Some(0))
    {
        found.push(
            Violation::at(first, format!("{} has no representation context", first.owner()))
                .help("add an IfcGeometricRepresentationContext of the type 'Model'")
                .restates(&["schema/*"], Site::Offset(first.span().start)),
        );
    }
    for (at, listed) in lists.into_iter().flat_map(links) {
        let (project, kind) = (at.owner(), listed.maybe(Attr::ContextType));
        if !listed.is_a(Ty::IfcGeometricRepresentationContext) {
            let violation =
                blame(project, at, format!("{project} has the context {listed}, which is not geometric"));
            found.push(violation.help("use an IfcGeometricRepresentationContext"));
        } else if is_outside(kind, TYPES) {
            found.push(wrong_label(listed, kind, TYPES).about(project));
        }
    }
}

static SUBCONTEXTS: Rule = Rule {
    code: "bsi/GEM052",
    traits: practice("subcontexts", SINCE_IFC4),
    doc: Doc {
        summary: "A geometric context has subcontexts, and each has an agreed ContextIdentifier such as 'Body' or 'Axis'.",
        why: "Programs choose what to show by the subcontext, so that bodies, axes and footprints do not lie over \
              each other.",
        wrong: "#1=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,#9,$);",
        right: "#1=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,#9,$);\n\
                #2=IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Body','Model',*,*,*,*,#1,$,.MODEL_VIEW.,$);",
    },
    check: Check::Each(Ty::IfcGeometricRepresentationContext, |context, _| {
        if context.is_a(Ty::IfcGeometricRepresentationSubContext) {
            let (label, allowed) = (context.get(Attr::ContextIdentifier), identifiers(context.release())?);
            return is_outside(label, allowed).then(|| wrong_label(context, label, allowed));
        }
        lacks(context, Attr::HasSubContexts).then(|| {
            Violation::on(context, format!("{context} has no subcontext")).help(
                "add an IfcGeometricRepresentationSubContext for each identifier in use, such as 'Body'",
            )
        })
    }),
};
