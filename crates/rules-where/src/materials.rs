//! The materials of elements.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Violation, Where, WhereRule, any};
use loadcheck_model::Entity;
use loadcheck_schema::{Attr, Ty};

use crate::require::{at_most_one_referrer, within};

pub(crate) const RULES: &[&WhereRule] = &[
    &ELEMENT_HAS_ONE_MATERIAL,
    &STANDARD_CASE_HAS_LAYERS,
    &STANDARD_CASE_HAS_PROFILES,
    &PRIORITY_IS_A_PERCENTAGE,
];

static ELEMENT_HAS_ONE_MATERIAL: WhereRule = WhereRule {
    codes: &[
        "IfcWall.WR1",
        "IfcBuildingElement.MaxOneMaterialAssociation",
        "IfcBuiltElement.MaxOneMaterialAssociation",
    ],
    doc: Doc {
        summary: "A building element has at most one material association.",
        why: "With two, the element's material is not defined. Several materials go into one set of \
              layers, profiles or constituents.",
        wrong: "#1=IFCWALL('guid',$,'W1',$,$,$,$,$,$);\n\
                #2=IFCRELASSOCIATESMATERIAL('guid',$,$,$,(#1),#8);\n\
                #3=IFCRELASSOCIATESMATERIAL('guid',$,$,$,(#1),#9);",
        right: "#1=IFCWALL('guid',$,'W1',$,$,$,$,$,$);\n\
                #2=IFCRELASSOCIATESMATERIAL('guid',$,$,$,(#1),#8);\n\
                #3=IFCRELASSOCIATESMATERIAL('guid',$,$,$,(#7),#9);",
    },
    check: Where::Entity(|element, _| {
        let is_material = |relation: Entity| relation.is_a(Ty::IfcRelAssociatesMaterial);
        at_most_one_referrer(
            element,
            Attr::HasAssociations,
            is_material,
            "material associations",
            "keep one, and gather several materials in a set",
        )
    }),
};

static STANDARD_CASE_HAS_LAYERS: WhereRule = WhereRule {
    codes: &[
        "IfcWallStandardCase.WR1",
        "IfcWallStandardCase.HasMaterialLayerSetUsage",
        "IfcPlateStandardCase.HasMaterialLayerSetUsage",
        "IfcSlabStandardCase.HasMaterialLayerSetusage",
    ],
    doc: Doc {
        summary: "A standard-case wall, slab or plate has exactly one IfcMaterialLayerSetUsage.",
        why: "The standard case promises that the element can be rebuilt from its layers and their offset.",
        wrong: "#1=IFCWALLSTANDARDCASE('guid',$,'W1',$,$,$,$,$,$);\n\
                #2=IFCMATERIAL('Concrete',$,$);\n\
                #3=IFCRELASSOCIATESMATERIAL('guid',$,$,$,(#1),#2);",
        right: "#1=IFCWALLSTANDARDCASE('guid',$,'W1',$,$,$,$,$,$);\n\
                #2=IFCMATERIALLAYERSETUSAGE(#9,.AXIS2.,.POSITIVE.,0.,$);\n\
                #3=IFCRELASSOCIATESMATERIAL('guid',$,$,$,(#1),#2);",
    },
    check: Where::Family(|element, declarer| has_one_usage(element, declarer, Ty::IfcMaterialLayerSetUsage)),
};

static STANDARD_CASE_HAS_PROFILES: WhereRule = WhereRule {
    codes: &[
        "IfcBeamStandardCase.HasMaterialProfileSetUsage",
        "IfcColumnStandardCase.HasMaterialProfileSetUsage",
        "IfcMemberStandardCase.HasMaterialProfileSetUsage",
    ],
    doc: Doc {
        summary: "A standard-case beam, column or member has exactly one IfcMaterialProfileSetUsage.",
        why: "The standard case promises that the element can be rebuilt from its profile and its axis.",
        wrong: "#1=IFCBEAMSTANDARDCASE('guid',$,'B1',$,$,$,$,$,$);\n\
                #2=IFCMATERIAL('S355',$,$);\n\
                #3=IFCRELASSOCIATESMATERIAL('guid',$,$,$,(#1),#2);",
        right: "#1=IFCBEAMSTANDARDCASE('guid',$,'B1',$,$,$,$,$,$);\n\
                #2=IFCMATERIALPROFILESETUSAGE(#9,5,$);\n\
                #3=IFCRELASSOCIATESMATERIAL('guid',$,$,$,(#1),#2);",
    },
    check: Where::Family(|element, declarer| {
        has_one_usage(element, declarer, Ty::IfcMaterialProfileSetUsage)
    }),
};

fn has_one_usage<'m>(element: Entity<'m>, standard_case: Ty, usage: Ty) -> Option<Violation<'m>> {
    let associations = element.inverse(Attr::HasAssociations);
    let is_usage = |relation: Entity| relation.get(Attr::RelatingMaterial).is_a(usage);
    if any(associations.iter().map(is_usage))? {
        let counts = |relation: Entity| is_usage(relation) == Some(true);
        return at_most_one_referrer(
            element,
            Attr::HasAssociations,
            counts,
            "material usages",
            "keep one of them",
        );
    }
    associations.count()?;
    let violation = match associations
        .iter()
        .map(|relation| relation.get(Attr::RelatingMaterial))
        .find(|material| !material.is_unset())
    {
        Some(material) => {
            Violation::on(element, format!("the material of {element} is {material}; it must be an {usage}"))
                .cause(material, "associated here")
        }
        None => Violation::on(element, format!("{element} has no material; it needs an {usage}")),
    };
    let plain = standard_case.name().trim_end_matches("StandardCase");
    Some(
        violation
            .attribute(Attr::HasAssociations)
            .help(format!("associate an {usage}, or export it as a plain {plain}")),
    )
}

static PRIORITY_IS_A_PERCENTAGE: WhereRule = WhereRule {
    codes: &["IfcMaterialLayer.NormalizedPriority", "IfcMaterialProfile.NormalizedPriority"],
    doc: Doc {
        summary: "The Priority of a material layer or profile is from 0 to 100.",
        why: "It decides which part runs through at a joint, and the standard fixes its scale.",
        wrong: "#1=IFCMATERIALLAYER($,0.2,$,$,$,$,999);",
        right: "#1=IFCMATERIALLAYER($,0.2,$,$,$,$,99);",
    },
    check: Where::Entity(|part, _| within(part.get(Attr::Priority), 0.0..=100.0, "a priority")),
};
