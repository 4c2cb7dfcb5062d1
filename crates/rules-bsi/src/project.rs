//! The file as a whole: its schema, its project and its GlobalIds.

use loadcheck_diagnostics::{Doc, Site};
use loadcheck_engine::{Check, Context, Rule, ToldApartBy, Violation};
use loadcheck_model::{Entity, Quoted, is_valid_global_id};
use loadcheck_schema::{Attr, Ty};

use crate::reading::{has_none, links};
use crate::verdict::{ALL, SINCE_IFC4, agreement, blame, practice};

pub const RULES: &[&Rule] = &[&SCHEMA, &DECLARES, &GLOBAL_ID, &PROJECT_COUNT];

macro_rules! file_of_schema {
    ($schema:literal) => {
        concat!(
            "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\n",
            "FILE_SCHEMA(('",
            $schema,
            "'));\nENDSEC;\nDATA;\n#1=IFCCARTESIANPOINT((0.,0.));\nENDSEC;\nEND-ISO-10303-21;"
        )
    };
}

static SCHEMA: Rule = Rule {
    code: "bsi/IFC101",
    traits: agreement("unofficial-schema", ALL),
    doc: Doc {
        summary: "FILE_SCHEMA is IFC2X3, IFC4 or IFC4X3_ADD2.",
        why: "These are the releases that buildingSMART maintains. The service refuses a draft or a withdrawn \
              release, plain IFC4X3 among them.",
        wrong: file_of_schema!("IFC4X3"),
        right: file_of_schema!("IFC4X3_ADD2"),
    },
    check: Check::Whole(|context, found| {
        let Some((name, span)) = &context.model.header().schema else { return };
        if !["IFC2X3", "IFC4", "IFC4X3_ADD2"].iter().any(|official| official.eq_ignore_ascii_case(name)) {
            let violation = Violation::new(format!("the schema {} is not an official release", Quoted(name)));
            let violation = violation.placed(*span).help("export as IFC2X3, IFC4 or IFC4X3_ADD2");
            found.push(violation.restates(&["schema/release"], Site::Anywhere));
        }
    }),
};

static DECLARES: Rule = Rule {
    code: "bsi/PJS002",
    traits: agreement("project-declares-type", SINCE_IFC4).told_apart_by(ToldApartBy::Member),
    doc: Doc {
        summary: "A project declares only actors, controls, groups, processes, resources, types, libraries and \
                  property set templates.",
        why: "IfcRelDeclares is for what has no place in space. Programs look for a product in the spatial \
              structure, and miss one that is only declared.",
        wrong: "#1=IFCPROJECT('guid',$,'Hall',$,$,$,$,$,$);\n\
                #2=IFCWALL('guid',$,$,$,$,$,$,$,$);\n\
                #3=IFCRELDECLARES('guid',$,$,$,#1,(#2));",
        right: "#1=IFCPROJECT('guid',$,'Hall',$,$,$,$,$,$);\n\
                #2=IFCWALLTYPE('guid',$,'Brick',$,$,$,$,$,$,.SOLIDWALL.);\n\
                #3=IFCRELDECLARES('guid',$,$,$,#1,(#2));",
    },
    check: Check::Every(Ty::IfcProject, |project, _, found| {
        use Ty::*;
        const DECLARABLE: &[Ty] = &[
            IfcActor,
            IfcControl,
            IfcGroup,
            IfcProcess,
            IfcProjectLibrary,
            IfcPropertySetTemplate,
            IfcResource,
            IfcTypeObject,
        ];
        let declared =
            project.inverse(Attr::Declares).iter().flat_map(|it| links(it.get(Attr::RelatedDefinitions)));
        found.extend(declared.filter(|(_, definition)| !definition.is_any(DECLARABLE)).map(
            |(at, definition)| {
                blame(
                    project,
                    at,
                    format!("{project} declares {definition}, which a project may not declare"),
                )
                .help("take it out of the IfcRelDeclares; a product belongs in the spatial structure")
            },
        ));
    }),
};

static GLOBAL_ID: Rule = Rule {
    code: "bsi/PJS003",
    traits: agreement("guid-format", ALL),
    doc: Doc {
        summary: "A GlobalId is 22 characters from 0-9, A-Z, a-z, _ and $, of which the first is 0 to 3.",
        why: "Anything else does not decode to a 128-bit UUID, so other programs cannot track the object. This \
              restates schema/global-id.",
        wrong: "#1=IFCGROUP('9YvctVUKr0kugbFTf53O9L',$,$,$,$);",
        right: "#1=IFCGROUP('0YvctVUKr0kugbFTf53O9L',$,$,$,$);",
    },
    check: Check::Each(Ty::IfcRoot, global_id),
};

fn global_id<'m>(entity: Entity<'m>, _: &Context<'m>) -> Option<Violation<'m>> {
    let id = entity.get(Attr::GlobalId);
    (!is_valid_global_id(&id.string_bytes()?)).then(|| {
        Violation::at(
            id,
            format!("GlobalId of {entity} is {id}, which is not a UUID in the 22 characters of IFC"),
        )
        .help("generate a new one: 22 characters from 0-9, A-Z, a-z, _ and $, of which the first is 0 to 3")
        .restates(&["schema/global-id"], Site::Offset(id.span().start))
    })
}

static PROJECT_COUNT: Rule = Rule {
    code: "bsi/PJS101",
    traits: practice("project-count", ALL),
    doc: Doc {
        summary: "A file has exactly one IfcProject.",
        why: "The project gives the units and the contexts. With none, or with two, a number in the file has no \
              certain meaning.",
        wrong: "#1=IFCPROJECTLIBRARY('guid',$,'Sections',$,$,$,$,$,$);",
        right: "#1=IFCPROJECTLIBRARY('guid',$,'Sections',$,$,$,$,$,$);\n\
                #2=IFCPROJECT('guid',$,'Hall',$,$,$,$,$,$);",
    },
    check: Check::Whole(|context, found| {
        let projects: Vec<_> = context.model.instances(Ty::IfcProject).collect();
        if let [first, second, ..] = projects[..] {
            found.push(
                Violation::new(format!("the file has {} projects instead of one", projects.len()))
                    .placed(second)
                    .cause(first, "the first project")
                    .help("export each project to a file of its own")
                    .restates(&["IfcSingleProjectInstance.WR1"], Site::Anywhere),
            );
        } else if has_none(context.model, Ty::IfcProject) {
            found.push(
                Violation::new("the file has no IfcProject").help("add one, with the units and the contexts"),
            );
        }
    }),
};
