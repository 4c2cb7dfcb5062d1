//! Nothing is related to itself, or part of itself.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Where, WhereRule};
use loadcheck_schema::{Attr, Ty};

use crate::require::{not_its_own_part, not_to_itself};

pub(crate) const RULES: &[&WhereRule] = &[
    &RELATIONSHIP_JOINS_DIFFERENT_THINGS,
    &PROPERTY_IS_NOT_ITS_OWN_PART,
    &TEMPLATE_IS_NOT_ITS_OWN_PART,
    &QUANTITY_IS_NOT_ITS_OWN_PART,
];

static RELATIONSHIP_JOINS_DIFFERENT_THINGS: WhereRule = WhereRule {
    codes: &[
        "IfcConstraintAggregationRelationship.WR11",
        "IfcConstraintRelationship.WR11",
        "IfcPropertyDependencyRelationship.WR1",
        "IfcPropertyDependencyRelationship.NoSelfReference",
        "IfcRelAggregates.NoSelfReference",
        "IfcRelAssignsToActor.WR1",
        "IfcRelAssignsToActor.NoSelfReference",
        "IfcRelAssignsToControl.WR1",
        "IfcRelAssignsToControl.NoSelfReference",
        "IfcRelAssignsToGroup.WR1",
        "IfcRelAssignsToGroup.NoSelfReference",
        "IfcRelAssignsToProcess.WR1",
        "IfcRelAssignsToProcess.NoSelfReference",
        "IfcRelAssignsToProduct.WR1",
        "IfcRelAssignsToProduct.NoSelfReference",
        "IfcRelAssignsToResource.WR1",
        "IfcRelAssignsToResource.NoSelfReference",
        "IfcRelConnectsElements.WR31",
        "IfcRelConnectsElements.NoSelfReference",
        "IfcRelConnectsPorts.NoSelfReference",
        "IfcRelDeclares.NoSelfReference",
        "IfcRelDecomposes.WR31",
        "IfcRelInterferesElements.NotSelfReference",
        "IfcRelInterferesElements.NoSelfReference",
        "IfcRelNests.NoSelfReference",
        "IfcRelPositions.NoSelfReference",
        "IfcRelSequence.WR1",
        "IfcRelSequence.AvoidInconsistentSequence",
    ],
    doc: Doc {
        summary: "A relationship does not have the same instance at both of its ends.",
        why: "Nothing is its own part, member, neighbour or successor.",
        wrong: "#1=IFCGROUP('guid',$,'Bracing',$,$);\n\
                #2=IFCRELASSIGNSTOGROUP('guid',$,$,$,(#9,#1),$,#1);",
        right: "#1=IFCGROUP('guid',$,'Bracing',$,$);\n\
                #2=IFCRELASSIGNSTOGROUP('guid',$,$,$,(#9),$,#1);",
    },
    check: Where::Family(|relation, declarer| {
        let &(_, relating, related) = ENDS.iter().find(|&&(ty, ..)| ty == declarer)?;
        not_to_itself(relation.get(relating), relation.get(related))
    }),
};

/// A relationship and its two ends.
pub const ENDS: &[(Ty, Attr, Attr)] = &[
    (Ty::IfcRelAggregates, Attr::RelatingObject, Attr::RelatedObjects),
    (Ty::IfcRelDecomposes, Attr::RelatingObject, Attr::RelatedObjects),
    (Ty::IfcRelNests, Attr::RelatingObject, Attr::RelatedObjects),
    (Ty::IfcRelConnectsElements, Attr::RelatingElement, Attr::RelatedElement),
    (Ty::IfcRelConnectsPorts, Attr::RelatingPort, Attr::RelatedPort),
    (Ty::IfcRelAssignsToActor, Attr::RelatingActor, Attr::RelatedObjects),
    (Ty::IfcRelAssignsToControl, Attr::RelatingControl, Attr::RelatedObjects),
    (Ty::IfcRelAssignsToGroup, Attr::RelatingGroup, Attr::RelatedObjects),
    (Ty::IfcRelAssignsToProcess, Attr::RelatingProcess, Attr::RelatedObjects),
    (Ty::IfcRelAssignsToProduct, Attr::RelatingProduct, Attr::RelatedObjects),
    (Ty::IfcRelAssignsToResource, Attr::RelatingResource, Attr::RelatedObjects),
    (Ty::IfcRelDeclares, Attr::RelatingContext, Attr::RelatedDefinitions),
    (Ty::IfcRelInterferesElements, Attr::RelatingElement, Attr::RelatedElement),
    (Ty::IfcRelPositions, Attr::RelatingPositioningElement, Attr::RelatedProducts),
    (Ty::IfcRelSequence, Attr::RelatingProcess, Attr::RelatedProcess),
    (Ty::IfcConstraintAggregationRelationship, Attr::RelatingConstraint, Attr::RelatedConstraints),
    (Ty::IfcConstraintRelationship, Attr::RelatingConstraint, Attr::RelatedConstraints),
    (Ty::IfcPropertyDependencyRelationship, Attr::DependingProperty, Attr::DependantProperty),
];

static PROPERTY_IS_NOT_ITS_OWN_PART: WhereRule = WhereRule {
    codes: &["IfcComplexProperty.WR21"],
    doc: Doc {
        summary: "A complex property does not contain itself.",
        why: "The list of its parts would never come to an end.",
        wrong: "#1=IFCCOMPLEXPROPERTY('Layers',$,'Build-up',(#9,#1));",
        right: "#1=IFCCOMPLEXPROPERTY('Layers',$,'Build-up',(#9));",
    },
    check: Where::Entity(|property, _| not_its_own_part(property.get(Attr::HasProperties))),
};

static TEMPLATE_IS_NOT_ITS_OWN_PART: WhereRule = WhereRule {
    codes: &["IfcComplexPropertyTemplate.NoSelfReference"],
    doc: Doc {
        summary: "A complex property template does not contain itself.",
        why: "No property could ever be filled in from it.",
        wrong: "#1=IFCCOMPLEXPROPERTYTEMPLATE('guid',$,'Layers',$,$,$,(#9,#1));",
        right: "#1=IFCCOMPLEXPROPERTYTEMPLATE('guid',$,'Layers',$,$,$,(#9));",
    },
    check: Where::Entity(|template, _| not_its_own_part(template.get(Attr::HasPropertyTemplates))),
};

static QUANTITY_IS_NOT_ITS_OWN_PART: WhereRule = WhereRule {
    codes: &["IfcPhysicalComplexQuantity.WR21", "IfcPhysicalComplexQuantity.NoSelfReference"],
    doc: Doc {
        summary: "A complex quantity does not contain itself.",
        why: "A take-off that adds up its parts would never come to an end.",
        wrong: "#1=IFCPHYSICALCOMPLEXQUANTITY('Core',$,(#9,#1),'layer',$,$);",
        right: "#1=IFCPHYSICALCOMPLEXQUANTITY('Core',$,(#9),'layer',$,$);",
    },
    check: Where::Entity(|quantity, _| not_its_own_part(quantity.get(Attr::HasQuantities))),
};
