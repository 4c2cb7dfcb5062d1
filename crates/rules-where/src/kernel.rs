//! The project, and objects and types of every kind.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Violation, Where, WhereRule};
use loadcheck_model::{Value, worded};
use loadcheck_schema::{Attr, Item, Release, Ty};

use crate::require::{at_most_one_referrer, each_none_of, each_one_of, given, members_one_of, unreferenced};

pub(crate) const RULES: &[&WhereRule] = &[
    &ONE_PROJECT,
    &HAS_A_NAME,
    &PROJECT_LISTS_NO_SUBCONTEXT,
    &PROJECT_IS_THE_ROOT,
    &OBJECT_HAS_ONE_TYPE,
    &PRODUCT_TYPE_TYPES_PRODUCTS,
    &SHAPE_IS_PLACED,
    &CHANGE_HAS_A_DATE,
    &ZONE_HOLDS_SPACES,
    &ASSET_HOLDS_ELEMENTS,
    &INVENTORY_HOLDS_WHAT_IT_COUNTS,
];

static ONE_PROJECT: WhereRule = WhereRule {
    codes: &["IfcSingleProjectInstance.WR1"],
    doc: Doc {
        summary: "A file has at most one IfcProject.",
        why: "The project holds the units and the coordinate system. Two of them usually come from joining \
              files, and leave both open.",
        wrong: "#1=IFCPROJECT('guid',$,'North wing',$,$,$,$,$,$);\n\
                #2=IFCPROJECT('guid',$,'South wing',$,$,$,$,$,$);",
        right: "#1=IFCPROJECT('guid',$,'Both wings',$,$,$,$,$,$);",
    },
    check: Where::Global(|context| {
        let mut projects = context.model.instances(Ty::IfcProject);
        let (first, second) = (projects.next()?, projects.next()?);
        let violation =
            Violation::new(format!("the file has {} projects; it may have only one", projects.count() + 2));
        Some(
            violation
                .placed(second)
                .label("the second")
                .cause(first, "the first")
                .help("move everything into one IfcProject, or write a file for each"),
        )
    }),
};

static HAS_A_NAME: WhereRule = WhereRule {
    codes: &[
        "IfcBuildingElementProxy.WR1",
        "IfcBuildingElementProxy.HasObjectName",
        "IfcConditionCriterion.WR1",
        "IfcMove.WR3",
        "IfcProcedure.WR3",
        "IfcProcedure.HasName",
        "IfcProject.WR31",
        "IfcProject.HasName",
        "IfcPropertySet.WR31",
        "IfcPropertySet.ExistsName",
        "IfcPropertySetTemplate.ExistsName",
        "IfcProxy.WR1",
        "IfcTask.WR3",
        "IfcTask.HasName",
        "IfcTypeObject.WR1",
        "IfcTypeObject.NameRequired",
    ],
    doc: Doc {
        summary: "A project, type, property set, proxy, task or procedure has a Name.",
        why: "Name is optional on most entities, but these are listed, matched and looked up by nothing \
              else.",
        wrong: "#1=IFCBEAMTYPE('guid',$,$,$,$,$,$,$,$,.BEAM.);",
        right: "#1=IFCBEAMTYPE('guid',$,'IPE 300',$,$,$,$,$,$,.BEAM.);",
    },
    check: Where::Entity(|entity, _| given(entity.get(Attr::Name), "give it a Name")),
};

static PROJECT_LISTS_NO_SUBCONTEXT: WhereRule = WhereRule {
    codes: &["IfcProject.WR32", "IfcProject.CorrectContext"],
    doc: Doc {
        summary: "The RepresentationContexts of a project hold no sub-context.",
        why: "A sub-context is reached through its parent. Listed beside it, it looks like a coordinate \
              system of its own.",
        wrong: "#1=IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Body','Model',*,*,*,*,#9,$,.MODEL_VIEW.,$);\n\
                #2=IFCPROJECT('guid',$,'Hall',$,$,$,$,(#9,#1),$);",
        right: "#1=IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Body','Model',*,*,*,*,#9,$,.MODEL_VIEW.,$);\n\
                #2=IFCPROJECT('guid',$,'Hall',$,$,$,$,(#9),$);",
    },
    check: Where::Entity(|project, _| {
        each_none_of(
            project.get(Attr::RepresentationContexts),
            &[Ty::IfcGeometricRepresentationSubContext],
            "list only its ParentContext",
        )
    }),
};

static PROJECT_IS_THE_ROOT: WhereRule = WhereRule {
    codes: &["IfcProject.WR33", "IfcProject.NoDecomposition"],
    doc: Doc {
        summary: "A project is not part of anything.",
        why: "It is the root of the spatial tree. As a part, it usually shows that the two ends of a \
              relationship were swapped.",
        wrong: "#1=IFCPROJECT('guid',$,'Hall',$,$,$,$,$,$);\n\
                #2=IFCRELAGGREGATES('guid',$,$,$,#9,(#1));",
        right: "#1=IFCPROJECT('guid',$,'Hall',$,$,$,$,$,$);\n\
                #2=IFCRELAGGREGATES('guid',$,$,$,#1,(#9));",
    },
    check: Where::Entity(|project, _| {
        unreferenced(
            project,
            Attr::Decomposes,
            "is part of something else",
            "make the project the RelatingObject, and its site the part",
        )
    }),
};

static OBJECT_HAS_ONE_TYPE: WhereRule = WhereRule {
    codes: &["IfcObject.WR1"],
    doc: Doc {
        summary: "An object has at most one type.",
        why: "With two, it is open whose properties and shape it inherits. Later releases state this as a \
              bound on IsTypedBy.",
        wrong: "#1=IFCBEAM('guid',#99,'B1',$,$,$,$,$);\n\
                #2=IFCRELDEFINESBYTYPE('guid',#99,$,$,(#1),#8);\n\
                #3=IFCRELDEFINESBYTYPE('guid',#99,$,$,(#1),#9);",
        right: "#1=IFCBEAM('guid',#99,'B1',$,$,$,$,$);\n\
                #2=IFCRELDEFINESBYTYPE('guid',#99,$,$,(#1),#8);\n\
                #3=IFCRELDEFINESBYTYPE('guid',#99,$,$,(#7),#9);",
    },
    check: Where::Entity(|object, _| {
        at_most_one_referrer(
            object,
            Attr::IsDefinedBy,
            |relation| relation.is_a(Ty::IfcRelDefinesByType),
            "types",
            "keep it in one IfcRelDefinesByType",
        )
    }),
};

static PRODUCT_TYPE_TYPES_PRODUCTS: WhereRule = WhereRule {
    codes: &["IfcTypeProduct.WR41", "IfcTypeProduct.ApplicableOccurrence"],
    doc: Doc {
        summary: "A product type is assigned only to products.",
        why: "It carries shapes, which a group, process or resource cannot take.",
        wrong: "#1=IFCBEAMTYPE('guid',$,'IPE 300',$,$,$,$,$,$,.BEAM.);\n\
                #2=IFCGROUP('guid',$,'Beams',$,$);\n\
                #3=IFCRELDEFINESBYTYPE('guid',$,$,$,(#2),#1);",
        right: "#1=IFCBEAMTYPE('guid',$,'IPE 300',$,$,$,$,$,$,.BEAM.);\n\
                #2=IFCBEAM('guid',$,'B1',$,$,$,$,$,$);\n\
                #3=IFCRELDEFINESBYTYPE('guid',$,$,$,(#2),#1);",
    },
    check: Where::Entity(|ty, _| {
        let inverse = if ty.release() == Release::Ifc2x3 { Attr::ObjectTypeOf } else { Attr::Types };
        let violation = each_one_of(
            ty.inverse(inverse).first()?.get(Attr::RelatedObjects),
            &[Ty::IfcProduct],
            "assign a product type to products only",
        )?;
        Some(violation.about(ty).cause(ty, "a product type"))
    }),
};

static SHAPE_IS_PLACED: WhereRule = WhereRule {
    codes: &["IfcProduct.WR1", "IfcProduct.PlacementForShapeRepresentation"],
    doc: Doc {
        summary: "A product with a shape has an ObjectPlacement.",
        why: "The shape is given in the product's own axes, so without a placement it has no position. \
              Since IFC4, a product with only a topology needs none.",
        wrong: "#1=IFCSHAPEREPRESENTATION(#8,'Body','Brep',(#7));\n\
                #2=IFCPRODUCTDEFINITIONSHAPE($,$,(#1));\n\
                #3=IFCBEAM('guid',$,'B1',$,$,$,#2,$,$);",
        right: "#1=IFCSHAPEREPRESENTATION(#8,'Body','Brep',(#7));\n\
                #2=IFCPRODUCTDEFINITIONSHAPE($,$,(#1));\n\
                #3=IFCBEAM('guid',$,'B1',$,$,#9,#2,$,$);",
    },
    check: Where::Entity(|product, context| {
        let placement = Some(product.get(Attr::ObjectPlacement)).filter(|it| it.is_unset())?;
        let shape = product.get(Attr::Representation);
        let is_shape = |representation: Value| representation.is_a(Ty::IfcShapeRepresentation) == Some(true);
        let has_shape = match product.release() {
            Release::Ifc2x3 => shape.is_a(Ty::IfcProductDefinitionShape)?,
            _ => context.find(shape.get(Attr::Representations), "shape representation", is_shape).is_some(),
        };
        has_shape.then(|| {
            Violation::at(placement, format!("{product} has a shape but no ObjectPlacement"))
                .cause(shape, "the shape")
                .help("give it an IfcLocalPlacement, at the origin if the shape is in world coordinates")
        })
    }),
};

static CHANGE_HAS_A_DATE: WhereRule = WhereRule {
    codes: &["IfcOwnerHistory.CorrectChangeAction"],
    doc: Doc {
        summary: "An owner history whose ChangeAction is ADDED, MODIFIED or DELETED has a \
                  LastModifiedDate.",
        why: "A change without a date cannot be put in order with other revisions.",
        wrong: "#1=IFCOWNERHISTORY(#8,#9,$,.ADDED.,$,$,$,1767225600);",
        right: "#1=IFCOWNERHISTORY(#8,#9,$,.NOCHANGE.,$,$,$,1767225600);",
    },
    check: Where::Entity(|history, _| {
        let (action, date) = (history.get(Attr::ChangeAction), history.get(Attr::LastModifiedDate));
        (date.is_unset() && !matches!(action.item()?, Item::NOTDEFINED | Item::NOCHANGE)).then(|| {
            Violation::at(
                date,
                format!("ChangeAction of {history} is {action}, but it has no LastModifiedDate"),
            )
            .cause(action, "ChangeAction")
            .help(worded!(
                "give the time of the change, or write {} or {}",
                Item::NOCHANGE,
                Item::NOTDEFINED
            ))
        })
    }),
};

static ZONE_HOLDS_SPACES: WhereRule = WhereRule {
    codes: &["IfcZone.WR1"],
    doc: Doc {
        summary: "A zone groups only spaces and other zones.",
        why: "Its area and volume are those of its spaces. Elements belong in a system or a plain group.",
        wrong: "#1=IFCZONE('guid',$,'Flat 1',$,$,$);\n\
                #2=IFCWALL('guid',$,$,$,$,$,$,$,$);\n\
                #3=IFCRELASSIGNSTOGROUP('guid',$,$,$,(#2),$,#1);",
        right: "#1=IFCZONE('guid',$,'Flat 1',$,$,$);\n\
                #2=IFCSPACE('guid',$,$,$,$,$,$,$,$,$,$);\n\
                #3=IFCRELASSIGNSTOGROUP('guid',$,$,$,(#2),$,#1);",
    },
    check: Where::Entity(|zone, _| {
        members_one_of(
            zone,
            &[Ty::IfcSpace, Ty::IfcZone, Ty::IfcSpatialZone],
            "take it out of the zone, or use an IfcGroup",
        )
    }),
};

static ASSET_HOLDS_ELEMENTS: WhereRule = WhereRule {
    codes: &["IfcAsset.WR1"],
    doc: Doc {
        summary: "An asset groups only elements.",
        why: "Its value is that of physical things.",
        wrong: "#1=IFCASSET('guid',#99,$,$,$,'A1',#9,#9,#9,#8,#8,#7,#6,#9);\n\
                #2=IFCGROUP('guid',#99,$,$,$);\n\
                #3=IFCRELASSIGNSTOGROUP('guid',#99,$,$,(#2),$,#1);",
        right: "#1=IFCASSET('guid',#99,$,$,$,'A1',#9,#9,#9,#8,#8,#7,#6,#9);\n\
                #2=IFCBEAM('guid',#99,$,$,$,$,$,$);\n\
                #3=IFCRELASSIGNSTOGROUP('guid',#99,$,$,(#2),$,#1);",
    },
    check: Where::Entity(|asset, _| members_one_of(asset, &[Ty::IfcElement], "take it out of the asset")),
};

static INVENTORY_HOLDS_WHAT_IT_COUNTS: WhereRule = WhereRule {
    codes: &["IfcInventory.WR41"],
    doc: Doc {
        summary: "An inventory groups only spaces, assets and furnishings.",
        why: "These are the three kinds of inventory that there are.",
        wrong: "#1=IFCINVENTORY('guid',#99,$,$,$,.FURNITUREINVENTORY.,#9,(#8),#7,$,$);\n\
                #2=IFCBEAM('guid',#99,$,$,$,$,$,$);\n\
                #3=IFCRELASSIGNSTOGROUP('guid',#99,$,$,(#2),$,#1);",
        right: "#1=IFCINVENTORY('guid',#99,$,$,$,.FURNITUREINVENTORY.,#9,(#8),#7,$,$);\n\
                #2=IFCFURNISHINGELEMENT('guid',#99,$,$,$,$,$,$);\n\
                #3=IFCRELASSIGNSTOGROUP('guid',#99,$,$,(#2),$,#1);",
    },
    check: Where::Entity(|inventory, _| {
        members_one_of(
            inventory,
            &[Ty::IfcSpace, Ty::IfcAsset, Ty::IfcFurnishingElement],
            "take it out, or make it part of an IfcAsset",
        )
    }),
};
