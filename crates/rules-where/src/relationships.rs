//! What each relationship may join.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Context, Violation, Where, WhereRule};
use loadcheck_model::{Entity, Sentence, Value, WRITE_UNSET_FOR, worded};
use loadcheck_schema::{Attr, Item, Release, Ty};

use crate::require::{
    each_none_of, each_one_of, exactly, given, no_item, none_of, one_of, same_type, within,
};

pub(crate) const RULES: &[&WhereRule] = &[
    &ASSIGNED_OBJECTS_ARE_AS_ANNOUNCED,
    &ASSOCIATION_IS_TO_DEFINITIONS,
    &VOID_HAS_NO_MATERIAL,
    &MATERIAL_IS_ON_PRODUCTS,
    &MATERIAL_IS_ON_ELEMENTS,
    &RELATING_PRIORITIES_ARE_PERCENTAGES,
    &RELATED_PRIORITIES_ARE_PERCENTAGES,
    &SPATIAL_ELEMENT_IS_NOT_CONTAINED,
    &ONLY_SPACES_ARE_REFERENCED,
    &TYPE_HOLDS_ITS_OWN_PROPERTIES,
    &OVERRIDE_IS_FOR_ONE_OBJECT,
    &NESTED_PARTS_ARE_LIKE_THE_WHOLE,
    &BOUNDARY_MATCHES_ITS_ELEMENT,
];

static ASSIGNED_OBJECTS_ARE_AS_ANNOUNCED: WhereRule = WhereRule {
    codes: &["IfcRelAssigns.WR1"],
    doc: Doc {
        summary: "The objects of an assignment are all of the kind that its RelatedObjectsType announces.",
        why: "Otherwise the relationship contradicts itself about what it assigns.",
        wrong: "#1=IFCGROUP('guid',$,'Dead',$,$);\n\
                #2=IFCRELASSIGNSTOGROUP('guid',$,$,$,(#1),.PRODUCT.,#9);",
        right: "#1=IFCGROUP('guid',$,'Dead',$,$);\n\
                #2=IFCRELASSIGNSTOGROUP('guid',$,$,$,(#1),$,#9);",
    },
    check: Where::Entity(|relation, _| {
        let announced = relation.get(Attr::RelatedObjectsType);
        let ty = match announced.item()? {
            Item::PRODUCT => Ty::IfcProduct,
            Item::PROCESS => Ty::IfcProcess,
            Item::CONTROL => Ty::IfcControl,
            Item::RESOURCE => Ty::IfcResource,
            Item::ACTOR => Ty::IfcActor,
            Item::GROUP => Ty::IfcGroup,
            Item::PROJECT => Ty::IfcProject,
            _ => return None,
        };
        let violation = each_one_of(
            relation.get(Attr::RelatedObjects),
            &[ty],
            worded!("{} RelatedObjectsType, or the kind that the objects are", WRITE_UNSET_FOR),
        )?;
        Some(violation.cause(announced, format!("announces {ty} only")))
    }),
};

static ASSOCIATION_IS_TO_DEFINITIONS: WhereRule = WhereRule {
    codes: &["IfcRelAssociates.WR21"],
    doc: Doc {
        summary: "A material, document or classification is associated only with objects, types and \
                  property definitions.",
        why: "A relationship has no inverse through which the association could be found.",
        wrong: "#1=IFCRELAGGREGATES('guid',#99,$,$,#7,(#8));\n\
                #2=IFCRELASSOCIATESDOCUMENT('guid',#99,$,$,(#1),#9);",
        right: "#1=IFCRELAGGREGATES('guid',#99,$,$,#7,(#8));\n\
                #2=IFCRELASSOCIATESDOCUMENT('guid',#99,$,$,(#7),#9);",
    },
    check: Where::Entity(|relation, _| {
        each_one_of(
            relation.get(Attr::RelatedObjects),
            &[Ty::IfcObjectDefinition, Ty::IfcPropertyDefinition],
            "associate it with the objects themselves",
        )
    }),
};

static VOID_HAS_NO_MATERIAL: WhereRule = WhereRule {
    codes: &["IfcRelAssociatesMaterial.WR21", "IfcRelAssociatesMaterial.NoVoidElement"],
    doc: Doc {
        summary: "No material is associated with an opening or a virtual element.",
        why: "They are made of nothing, and a take-off would count them.",
        wrong: "#1=IFCOPENINGELEMENT('guid',$,$,$,$,$,$,$,$);\n\
                #2=IFCRELASSOCIATESMATERIAL('guid',$,$,$,(#1),#9);",
        right: "#1=IFCWALL('guid',$,$,$,$,$,$,$,$);\n\
                #2=IFCRELASSOCIATESMATERIAL('guid',$,$,$,(#1),#9);",
    },
    check: Where::Shallow(&Where::Entity(|relation, _| {
        each_none_of(
            relation.get(Attr::RelatedObjects),
            &[Ty::IfcFeatureElementSubtraction, Ty::IfcVirtualElement],
            "take it out of the association",
        )
    })),
};

static MATERIAL_IS_ON_PRODUCTS: WhereRule = WhereRule {
    codes: &["IfcRelAssociatesMaterial.WR22"],
    doc: Doc {
        summary: "A material is associated only with products and their types.",
        why: "Nothing else is made of anything.",
        wrong: "#1=IFCGROUP('guid',#99,$,$,$);\n\
                #2=IFCRELASSOCIATESMATERIAL('guid',#99,$,$,(#1),#9);",
        right: "#1=IFCBEAM('guid',#99,$,$,$,$,$,$);\n\
                #2=IFCRELASSOCIATESMATERIAL('guid',#99,$,$,(#1),#9);",
    },
    check: Where::Entity(|relation, _| {
        each_one_of(
            relation.get(Attr::RelatedObjects),
            &[Ty::IfcProduct, Ty::IfcTypeProduct],
            "associate the material with the products themselves",
        )
    }),
};

static MATERIAL_IS_ON_ELEMENTS: WhereRule = WhereRule {
    codes: &["IfcRelAssociatesMaterial.AllowedElements"],
    doc: Doc {
        summary: "A material is associated only with elements, their types, structural members and ports.",
        why: "Spaces, groups and the like are not made of anything, so a material means nothing there.",
        wrong: "#1=IFCSPACE('guid',$,$,$,$,$,$,$,$,$,$);\n\
                #2=IFCRELASSOCIATESMATERIAL('guid',$,$,$,(#1),#9);",
        right: "#1=IFCWALL('guid',$,$,$,$,$,$,$,$);\n\
                #2=IFCRELASSOCIATESMATERIAL('guid',$,$,$,(#1),#9);",
    },
    check: Where::Shallow(&Where::Entity(|relation, _| {
        let allowed = [
            Ty::IfcElement,
            Ty::IfcElementType,
            Ty::IfcStructuralMember,
            Ty::IfcPort,
            Ty::IfcDoorStyle,
            Ty::IfcWindowStyle,
        ];
        each_one_of(relation.get(Attr::RelatedObjects), &allowed, "take it out of the association")
    })),
};

static RELATING_PRIORITIES_ARE_PERCENTAGES: WhereRule = WhereRule {
    codes: &["IfcRelConnectsPathElements.NormalizedRelatingPriorities"],
    doc: Doc {
        summary: "The RelatingPriorities of a path connection are from 0 to 100.",
        why: "They decide which layer runs through at a joint, on the scale of the layers' own priorities.",
        wrong: "#1=IFCRELCONNECTSPATHELEMENTS('guid',$,$,$,$,#8,#9,(500),(),.ATSTART.,.ATEND.);",
        right: "#1=IFCRELCONNECTSPATHELEMENTS('guid',$,$,$,$,#8,#9,(50),(),.ATSTART.,.ATEND.);",
    },
    check: Where::Entity(|joint, _| priorities_are_percentages(joint.get(Attr::RelatingPriorities))),
};

static RELATED_PRIORITIES_ARE_PERCENTAGES: WhereRule = WhereRule {
    codes: &["IfcRelConnectsPathElements.NormalizedRelatedPriorities"],
    doc: Doc {
        summary: "The RelatedPriorities of a path connection are from 0 to 100.",
        why: "They decide which layer runs through at a joint, on the scale of the layers' own priorities.",
        wrong: "#1=IFCRELCONNECTSPATHELEMENTS('guid',$,$,$,$,#8,#9,(),(500),.ATSTART.,.ATEND.);",
        right: "#1=IFCRELCONNECTSPATHELEMENTS('guid',$,$,$,$,#8,#9,(),(50),.ATSTART.,.ATEND.);",
    },
    check: Where::Entity(|joint, _| priorities_are_percentages(joint.get(Attr::RelatedPriorities))),
};

fn priorities_are_percentages<'m>(priorities: Value<'m>) -> Option<Violation<'m>> {
    priorities.items().find_map(|priority| within(priority, 0.0..=100.0, "a priority"))
}

static SPATIAL_ELEMENT_IS_NOT_CONTAINED: WhereRule = WhereRule {
    codes: &["IfcRelContainedInSpatialStructure.WR31", "IfcRelReferencedInSpatialStructure.WR31"],
    doc: Doc {
        summary: "A site, building, storey or space is not contained in another as if it were an element.",
        why: "The spatial tree is built from aggregation alone, so one that is only contained is missing \
              from it.",
        wrong: "#1=IFCSPACE('guid',$,$,$,$,$,$,$,$,$,$);\n\
                #2=IFCRELCONTAINEDINSPATIALSTRUCTURE('guid',$,$,$,(#1),#9);",
        right: "#1=IFCSPACE('guid',$,$,$,$,$,$,$,$,$,$);\n\
                #2=IFCRELAGGREGATES('guid',$,$,$,#9,(#1));",
    },
    check: Where::Entity(|relation, _| {
        each_none_of(
            relation.get(Attr::RelatedElements),
            &[Ty::IfcSpatialStructureElement],
            "join it to its parent with an IfcRelAggregates",
        )
    }),
};

static ONLY_SPACES_ARE_REFERENCED: WhereRule = WhereRule {
    codes: &["IfcRelReferencedInSpatialStructure.AllowedRelatedElements"],
    doc: Doc {
        summary: "Of the spatial structure, only a space may be referenced in another part of it.",
        why: "A space can reach through several storeys. Sites, buildings and storeys have their one place \
              in the tree.",
        wrong: "#1=IFCBUILDINGSTOREY('guid',$,$,$,$,$,$,$,$,$);\n\
                #2=IFCRELREFERENCEDINSPATIALSTRUCTURE('guid',$,$,$,(#1),#9);",
        right: "#1=IFCSPACE('guid',$,$,$,$,$,$,$,$,$,$);\n\
                #2=IFCRELREFERENCEDINSPATIALSTRUCTURE('guid',$,$,$,(#1),#9);",
    },
    check: Where::Entity(|relation, _| {
        let is_wrong = |item: Value| {
            item.entity()
                .is_some_and(|item| item.is_a(Ty::IfcSpatialStructureElement) && !item.is_a(Ty::IfcSpace))
        };
        let violation = no_item(relation.get(Attr::RelatedElements), is_wrong, || {
            "of the spatial structure only an IfcSpace may be referenced".to_owned()
        })?;
        Some(violation.help("join it to its parent with an IfcRelAggregates"))
    }),
};

static TYPE_HOLDS_ITS_OWN_PROPERTIES: WhereRule = WhereRule {
    codes: &["IfcRelDefinesByProperties.NoRelatedTypeObject"],
    doc: Doc {
        summary: "A property set is not attached to a type by a relationship.",
        why: "A type lists its sets in HasPropertySets, which is the only place that the standard gives \
              them.",
        wrong: "#1=IFCBEAMTYPE('guid',$,'IPE 300',$,$,$,$,$,$,.BEAM.);\n\
                #2=IFCRELDEFINESBYPROPERTIES('guid',$,$,$,(#1),#9);",
        right: "#1=IFCBEAMTYPE('guid',$,'IPE 300',$,$,(#9),$,$,$,.BEAM.);",
    },
    check: Where::Entity(|relation, _| {
        each_none_of(
            relation.get(Attr::RelatedObjects),
            &[Ty::IfcTypeObject],
            "put the set in the type's HasPropertySets instead",
        )
    }),
};

static OVERRIDE_IS_FOR_ONE_OBJECT: WhereRule = WhereRule {
    codes: &["IfcRelOverridesProperties.WR1"],
    doc: Doc {
        summary: "Properties are overridden for exactly one object at a time.",
        why: "An override states how a single object departs from a shared set.",
        wrong: "#1=IFCRELOVERRIDESPROPERTIES('guid',#99,$,$,(#6,#7),#8,(#9));",
        right: "#1=IFCRELOVERRIDESPROPERTIES('guid',#99,$,$,(#6),#8,(#9));",
    },
    check: Where::Entity(|relation, _| {
        exactly(relation.get(Attr::RelatedObjects), 1, "write one relationship for each object")
    }),
};

static NESTED_PARTS_ARE_LIKE_THE_WHOLE: WhereRule = WhereRule {
    codes: &["IfcRelNests.WR1"],
    doc: Doc {
        summary: "In IFC2X3, nested parts are of the same entity as their whole.",
        why: "Nesting there splits a task into tasks or a cost into costs. Unlike parts are aggregated.",
        wrong: "#1=IFCGROUP('guid',#99,$,$,$);\n\
                #2=IFCSYSTEM('guid',#99,$,$,$);\n\
                #3=IFCRELNESTS('guid',#99,$,$,#1,(#2));",
        right: "#1=IFCGROUP('guid',#99,$,$,$);\n\
                #2=IFCSYSTEM('guid',#99,$,$,$);\n\
                #3=IFCRELAGGREGATES('guid',#99,$,$,#1,(#2));",
    },
    check: Where::Entity(|relation, _| {
        let violation = relation
            .get(Attr::RelatedObjects)
            .items()
            .find_map(|part| same_type(part, relation.get(Attr::RelatingObject)))?;
        Some(violation.help("use an IfcRelAggregates for parts of another kind"))
    }),
};

static BOUNDARY_MATCHES_ITS_ELEMENT: WhereRule = WhereRule {
    codes: &["IfcRelSpaceBoundary.WR1", "IfcRelSpaceBoundary.CorrectPhysOrVirt"],
    doc: Doc {
        summary: "A physical space boundary lies on a real element, and a virtual one on a virtual element \
                  or an opening.",
        why: "Energy analysis takes a physical boundary for a construction and a virtual one for open air. \
              IFC2X3 gives a virtual boundary a virtual element or none, and no opening.",
        wrong: "#1=IFCWALL('guid',$,$,$,$,$,$,$,$);\n\
                #2=IFCRELSPACEBOUNDARY('guid',$,$,$,#9,#1,$,.VIRTUAL.,.INTERNAL.);",
        right: "#1=IFCWALL('guid',$,$,$,$,$,$,$,$);\n\
                #2=IFCRELSPACEBOUNDARY('guid',$,$,$,#9,#1,$,.PHYSICAL.,.INTERNAL.);",
    },
    check: Where::Entity(boundary_matches_its_element),
};

fn boundary_matches_its_element<'m>(boundary: Entity<'m>, _: &Context<'m>) -> Option<Violation<'m>> {
    const TO_VIRTUAL: Sentence = worded!("write {}, or refer to the real element", Item::VIRTUAL);
    const TO_PHYSICAL: Sentence = worded!("write {} for a boundary on a real element", Item::PHYSICAL);
    let (kind, element) =
        (boundary.get(Attr::PhysicalOrVirtualBoundary), boundary.get(Attr::RelatedBuildingElement));
    let is_ifc2x3 = boundary.release() == Release::Ifc2x3;
    let violation = match kind.item()? {
        Item::PHYSICAL if is_ifc2x3 && element.is_unset() => given(element, TO_VIRTUAL),
        Item::PHYSICAL => none_of(element, &[Ty::IfcVirtualElement], TO_VIRTUAL),
        Item::VIRTUAL if is_ifc2x3 && element.is_unset() => None,
        Item::VIRTUAL if element.is_unset() => {
            given(element, "refer to an IfcVirtualElement, or to an opening")
        }
        Item::VIRTUAL if is_ifc2x3 => one_of(element, &[Ty::IfcVirtualElement], TO_PHYSICAL),
        Item::VIRTUAL => one_of(element, &[Ty::IfcVirtualElement, Ty::IfcOpeningElement], TO_PHYSICAL),
        _ => None,
    };
    Some(violation?.cause(kind, format!("because the boundary is {kind}")))
}
