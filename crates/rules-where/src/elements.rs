//! Building elements, features, grids and the spatial structure.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Context, Violation, Where, WhereRule};
use loadcheck_model::{Entity, WRITE_UNSET, worded};
use loadcheck_schema::{Attr, Ty};

use crate::require::{at_most_one_referrer, given, has_dim, has_one_holder, referenced, unreferenced};

pub(crate) const RULES: &[&WhereRule] = &[
    &SPATIAL_ELEMENT_HAS_A_PARENT,
    &ELEMENTED_CASE_HAS_PARTS,
    &WHOLE_LEAVES_THE_SHAPE_TO_ITS_PARTS,
    &FEATURE_IS_NOT_CONTAINED,
    &VOID_HAS_NO_OPENING,
    &VOID_FILLS_NOTHING,
    &GRID_IS_PLACED,
    &GRID_AXIS_IS_2D,
    &GRID_AXIS_HAS_ONE_GRID,
];

static SPATIAL_ELEMENT_HAS_A_PARENT: WhereRule = WhereRule {
    codes: &["IfcSpatialStructureElement.WR41"],
    doc: Doc {
        summary: "A site, building, storey or space is aggregated into exactly one project or spatial \
                  structure element.",
        why: "These links make up the spatial tree. What hangs from none is not part of the project, and \
              neither are the elements in it.",
        wrong: "#1=IFCPROJECT('guid',$,'Hall',$,$,$,$,$,$);\n\
                #2=IFCBUILDING('guid',$,'Hall',$,$,$,$,$,$,$,$,$);",
        right: "#1=IFCPROJECT('guid',$,'Hall',$,$,$,$,$,$);\n\
                #2=IFCBUILDING('guid',$,'Hall',$,$,$,$,$,$,$,$,$);\n\
                #3=IFCRELAGGREGATES('guid',$,$,$,#1,(#2));",
    },
    check: Where::Entity(spatial_element_has_a_parent),
};

fn spatial_element_has_a_parent<'m>(element: Entity<'m>, _: &Context<'m>) -> Option<Violation<'m>> {
    const HELP: &str = "make it a part of one project, site, building or storey with an IfcRelAggregates";
    let Some(relation) = element.inverse(Attr::Decomposes).first() else {
        return referenced(
            element,
            Attr::Decomposes,
            "is not part of the project or of any spatial element",
            HELP,
        );
    };
    at_most_one_referrer(element, Attr::Decomposes, |_| true, "parents", HELP).or_else(|| {
        let parent = relation.get(Attr::RelatingObject);
        let message = if !relation.is_a(Ty::IfcRelAggregates) {
            format!("{element} is joined to its parent by an {}; it must be aggregated", relation.ty())
        } else if !parent.is_any(&[Ty::IfcProject, Ty::IfcSpatialStructureElement])? {
            format!(
                "the parent of {element} is {parent}; it must be the project or a spatial \
                 structure element"
            )
        } else {
            return None;
        };
        Some(
            Violation::on(element, message)
                .attribute(Attr::Decomposes)
                .cause(parent, "its parent")
                .help(HELP),
        )
    })
}

static ELEMENTED_CASE_HAS_PARTS: WhereRule = WhereRule {
    codes: &["IfcSlabElementedCase.HasDecomposition", "IfcWallElementedCase.HasDecomposition"],
    doc: Doc {
        summary: "An elemented wall or slab is made up of parts.",
        why: "Its shape and its materials are those of the parts, so without them it is empty.",
        wrong: "#1=IFCWALLELEMENTEDCASE('guid',$,'W1',$,$,$,$,$,$);",
        right: "#1=IFCWALLELEMENTEDCASE('guid',$,'W1',$,$,$,$,$,$);\n\
                #2=IFCRELAGGREGATES('guid',$,$,$,#1,(#8,#9));",
    },
    check: Where::Entity(|element, _| {
        referenced(
            element,
            Attr::IsDecomposedBy,
            "has no parts",
            "aggregate its parts into it, or export it as a plain wall or slab",
        )
    }),
};

static WHOLE_LEAVES_THE_SHAPE_TO_ITS_PARTS: WhereRule = WhereRule {
    codes: &["IfcRamp.WR1", "IfcRoof.WR1", "IfcStair.WR1"],
    doc: Doc {
        summary: "A ramp, roof or stair with parts has them in one relationship, and has no Representation \
                  of its own.",
        why: "With a shape on the whole and on the parts, it is drawn and measured twice.",
        wrong: "#1=IFCPRODUCTDEFINITIONSHAPE($,$,(#7));\n\
                #2=IFCROOF('guid',#99,$,$,$,#8,#1,$,.GABLE_ROOF.);\n\
                #3=IFCRELAGGREGATES('guid',#99,$,$,#2,(#9));",
        right: "#2=IFCROOF('guid',#99,$,$,$,#8,$,$,.GABLE_ROOF.);\n\
                #3=IFCRELAGGREGATES('guid',#99,$,$,#2,(#9));",
    },
    check: Where::Entity(|whole, _| {
        let (parts, shape) = (whole.inverse(Attr::IsDecomposedBy).first()?, whole.get(Attr::Representation));
        at_most_one_referrer(
            whole,
            Attr::IsDecomposedBy,
            |_| true,
            "lists of parts",
            "put all parts in one IfcRelAggregates",
        )
        .or_else(|| {
            shape.exists()?.then(|| {
                Violation::at(shape, format!("{whole} has both parts and a Representation of its own"))
                    .cause(parts, "its parts")
                    .help(worded!("{}, and leave the shape to the parts", WRITE_UNSET))
            })
        })
    }),
};

static FEATURE_IS_NOT_CONTAINED: WhereRule = WhereRule {
    codes: &["IfcFeatureElement.NotContained"],
    doc: Doc {
        summary: "An opening or another feature is not contained in the spatial structure.",
        why: "It is wherever its host element is. Contained, it is listed and drawn as an element of its \
              own.",
        wrong: "#1=IFCOPENINGELEMENT('guid',$,$,$,$,$,$,$,$);\n\
                #2=IFCRELCONTAINEDINSPATIALSTRUCTURE('guid',$,$,$,(#8,#1),#9);",
        right: "#1=IFCOPENINGELEMENT('guid',$,$,$,$,$,$,$,$);\n\
                #2=IFCRELCONTAINEDINSPATIALSTRUCTURE('guid',$,$,$,(#8),#9);",
    },
    check: Where::Entity(|feature, _| {
        unreferenced(
            feature,
            Attr::ContainedInStructure,
            "is contained in the spatial structure",
            "take it out of RelatedElements; its host gives it a place",
        )
    }),
};

static VOID_HAS_NO_OPENING: WhereRule = WhereRule {
    codes: &["IfcFeatureElementSubtraction.HasNoSubtraction"],
    doc: Doc {
        summary: "An opening has no openings of its own.",
        why: "Nothing can be cut out of a void. Usually the two ends of the relationship were swapped.",
        wrong: "#1=IFCOPENINGELEMENT('guid',$,$,$,$,$,$,$,$);\n\
                #2=IFCRELVOIDSELEMENT('guid',$,$,$,#1,#9);",
        right: "#1=IFCOPENINGELEMENT('guid',$,$,$,$,$,$,$,$);\n\
                #2=IFCRELVOIDSELEMENT('guid',$,$,$,#9,#1);",
    },
    check: Where::Entity(|void, _| {
        unreferenced(
            void,
            Attr::HasOpenings,
            "has an opening of its own",
            "make the wall or slab the RelatingBuildingElement",
        )
    }),
};

static VOID_FILLS_NOTHING: WhereRule = WhereRule {
    codes: &["IfcFeatureElementSubtraction.IsNotFilling"],
    doc: Doc {
        summary: "An opening does not fill another opening.",
        why: "Only a real element, such as a door, can. Usually the two ends of the relationship were \
              swapped.",
        wrong: "#1=IFCOPENINGELEMENT('guid',$,$,$,$,$,$,$,$);\n\
                #2=IFCRELFILLSELEMENT('guid',$,$,$,#9,#1);",
        right: "#1=IFCOPENINGELEMENT('guid',$,$,$,$,$,$,$,$);\n\
                #2=IFCRELFILLSELEMENT('guid',$,$,$,#1,#9);",
    },
    check: Where::Entity(|void, _| {
        unreferenced(
            void,
            Attr::FillsVoids,
            "fills an opening",
            "make the door or window the RelatedBuildingElement",
        )
    }),
};

static GRID_IS_PLACED: WhereRule = WhereRule {
    codes: &["IfcGrid.WR41", "IfcGrid.HasPlacement", "IfcPositioningElement.HasPlacement"],
    doc: Doc {
        summary: "A grid, alignment or other positioning element has an ObjectPlacement.",
        why: "Other products are placed relative to it.",
        wrong: "#1=IFCGRID('guid',$,$,$,$,$,$,(#7),(#8),$,$);",
        right: "#1=IFCGRID('guid',$,$,$,$,#9,$,(#7),(#8),$,$);",
    },
    check: Where::Entity(|grid, _| given(grid.get(Attr::ObjectPlacement), "give it an IfcLocalPlacement")),
};

static GRID_AXIS_IS_2D: WhereRule = WhereRule {
    codes: &["IfcGridAxis.WR1"],
    doc: Doc {
        summary: "The curve of a grid axis is 2D.",
        why: "Axes are drawn and intersected in the plane of their grid.",
        wrong: "#1=IFCCARTESIANPOINT((0.,0.,0.));\n\
                #2=IFCPOLYLINE((#1,#9));\n\
                #3=IFCGRIDAXIS('A',#2,.T.);",
        right: "#1=IFCCARTESIANPOINT((0.,0.));\n\
                #2=IFCPOLYLINE((#1,#9));\n\
                #3=IFCGRIDAXIS('A',#2,.T.);",
    },
    check: Where::Entity(|axis, context| has_dim(axis.get(Attr::AxisCurve), 2, context)),
};

static GRID_AXIS_HAS_ONE_GRID: WhereRule = WhereRule {
    codes: &["IfcGridAxis.WR2"],
    doc: Doc {
        summary: "A grid axis is in one list of axes of one grid.",
        why: "It takes its position from that grid.",
        wrong: "#1=IFCGRIDAXIS('A',#9,.T.);\n\
                #2=IFCGRID('guid',$,$,$,$,#8,$,(#1),(#1),$,$);",
        right: "#1=IFCGRIDAXIS('A',#9,.T.);\n\
                #2=IFCGRID('guid',$,$,$,$,#8,$,(#1),(#7),$,$);",
    },
    check: Where::Entity(|axis, _| {
        has_one_holder(
            axis,
            [Attr::PartOfU, Attr::PartOfV, Attr::PartOfW],
            "list of grid axes",
            "list it once, in the UAxes, VAxes or WAxes of one grid",
        )
    }),
};
