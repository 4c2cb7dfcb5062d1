//! Tasks, schedules and resources, whose rules IFC2X3 alone has.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Violation, Where, WhereRule, any};
use loadcheck_model::{Entity, Value, worded};
use loadcheck_schema::{Attr, Item, Ty};

use crate::require::{at_most_one_referrer, each_one_of, exactly, is_item, one_of, referenced};

pub(crate) const RULES: &[&WhereRule] = &[
    &PROCESS_IS_NESTED_IN_ITS_WHOLE,
    &PROCESS_NESTS_ITS_STEPS,
    &MOVE_HAS_AN_ASSIGNMENT,
    &MOVE_MOVES_SOMETHING_MOVABLE,
    &SCHEDULING_IS_FOR_ONE_OBJECT,
    &SCHEDULED_OBJECT_IS_A_TASK,
    &TASKS_GO_TO_A_WORK_CONTROL,
    &COST_SCHEDULE_LISTS_COST_ITEMS,
    &COST_ITEMS_GO_TO_A_COST_SCHEDULE,
    &RESOURCE_HAS_ONE_ASSIGNMENT,
    &RESOURCE_STANDS_FOR_PRODUCTS,
];

static PROCESS_IS_NESTED_IN_ITS_WHOLE: WhereRule = WhereRule {
    codes: &["IfcProcedure.WR1", "IfcTask.WR1"],
    doc: Doc {
        summary: "A task or procedure is part of another only by nesting.",
        why: "Schedules follow IfcRelNests, and miss a step that is aggregated.",
        wrong: "#1=IFCTASK('guid',#99,'Pour',$,$,'T1',$,$,.F.,$);\n\
                #2=IFCRELAGGREGATES('guid',#99,$,$,#9,(#1));",
        right: "#1=IFCTASK('guid',#99,'Pour',$,$,'T1',$,$,.F.,$);\n\
                #2=IFCRELNESTS('guid',#99,$,$,#9,(#1));",
    },
    check: Where::Entity(|process, _| only_nests(process, Attr::Decomposes)),
};

static PROCESS_NESTS_ITS_STEPS: WhereRule = WhereRule {
    codes: &["IfcProcedure.WR2", "IfcTask.WR2"],
    doc: Doc {
        summary: "A task or procedure has its steps only by nesting.",
        why: "Schedules follow IfcRelNests, and miss a step that is aggregated.",
        wrong: "#1=IFCTASK('guid',#99,'Pour',$,$,'T1',$,$,.F.,$);\n\
                #2=IFCRELAGGREGATES('guid',#99,$,$,#1,(#9));",
        right: "#1=IFCTASK('guid',#99,'Pour',$,$,'T1',$,$,.F.,$);\n\
                #2=IFCRELNESTS('guid',#99,$,$,#1,(#9));",
    },
    check: Where::Entity(|process, _| only_nests(process, Attr::IsDecomposedBy)),
};

fn only_nests<'m>(process: Entity<'m>, inverse: Attr) -> Option<Violation<'m>> {
    let relation = process.inverse(inverse).iter().find(|relation| !relation.is_a(Ty::IfcRelNests))?;
    let violation =
        Violation::on(process, format!("{process} is in {relation}; processes are nested, not aggregated"));
    Some(
        violation
            .attribute(inverse)
            .cause(relation, "aggregated here")
            .help("make the relationship an IfcRelNests"),
    )
}

static MOVE_HAS_AN_ASSIGNMENT: WhereRule = WhereRule {
    codes: &["IfcMove.WR1"],
    doc: Doc {
        summary: "A move has something assigned to it.",
        why: "The assignment says what is moved.",
        wrong: "#1=IFCMOVE('guid',#99,'To room 2',$,$,'M1',$,$,.F.,$,#7,#8,$);",
        right: "#1=IFCMOVE('guid',#99,'To room 2',$,$,'M1',$,$,.F.,$,#7,#8,$);\n\
                #2=IFCRELASSIGNSTOPROCESS('guid',#99,$,$,(#9),$,#1,$);",
    },
    check: Where::Entity(|task, _| {
        referenced(
            task,
            Attr::OperatesOn,
            "has nothing assigned to it",
            "assign what is moved with an IfcRelAssignsToProcess",
        )
    }),
};

static MOVE_MOVES_SOMETHING_MOVABLE: WhereRule = WhereRule {
    codes: &["IfcMove.WR2"],
    doc: Doc {
        summary: "A move has an actor, equipment or furniture assigned to it.",
        why: "These are what can be moved from one place to another.",
        wrong: "#1=IFCMOVE('guid',#99,'To room 2',$,$,'M1',$,$,.F.,$,#7,#8,$);\n\
                #2=IFCBEAM('guid',#99,$,$,$,$,$,$);\n\
                #3=IFCRELASSIGNSTOPROCESS('guid',#99,$,$,(#2),$,#1,$);",
        right: "#1=IFCMOVE('guid',#99,'To room 2',$,$,'M1',$,$,.F.,$,#7,#8,$);\n\
                #2=IFCFURNISHINGELEMENT('guid',#99,$,$,$,$,$,$);\n\
                #3=IFCRELASSIGNSTOPROCESS('guid',#99,$,$,(#2),$,#1,$);",
    },
    check: Where::Entity(|task, _| {
        let assignments = task.inverse(Attr::OperatesOn);
        let is_movable =
            |object: Value| object.is_any(&[Ty::IfcActor, Ty::IfcEquipmentElement, Ty::IfcFurnishingElement]);
        let has_movable = |relation: Entity| {
            relation
                .get(Attr::RelatedObjects)
                .exists()
                .and(any(relation.get(Attr::RelatedObjects).items().map(is_movable)))
        };
        assignments.count()?;
        (!any(assignments.iter().map(has_movable))?).then(|| {
            Violation::on(task, format!("{task} moves no actor, equipment or furniture"))
                .attribute(Attr::OperatesOn)
                .help("assign one of them with an IfcRelAssignsToProcess")
        })
    }),
};

static SCHEDULING_IS_FOR_ONE_OBJECT: WhereRule = WhereRule {
    codes: &["IfcRelAssignsTasks.WR1"],
    doc: Doc {
        summary: "An IfcRelAssignsTasks has exactly one related object.",
        why: "It carries the times of that one task.",
        wrong: "#1=IFCRELASSIGNSTASKS('guid',#99,$,$,(#7,#8),$,#9,$);",
        right: "#1=IFCRELASSIGNSTASKS('guid',#99,$,$,(#7),$,#9,$);",
    },
    check: Where::Entity(|relation, _| {
        exactly(relation.get(Attr::RelatedObjects), 1, "write one relationship for each task")
    }),
};

static SCHEDULED_OBJECT_IS_A_TASK: WhereRule = WhereRule {
    codes: &["IfcRelAssignsTasks.WR2"],
    doc: Doc {
        summary: "The object of an IfcRelAssignsTasks is a task.",
        why: "A work schedule gives times to tasks, and these in turn name the products.",
        wrong: "#1=IFCBEAM('guid',#99,$,$,$,$,$,$);\n\
                #2=IFCRELASSIGNSTASKS('guid',#99,$,$,(#1),$,#9,$);",
        right: "#1=IFCTASK('guid',#99,'Erect',$,$,'T1',$,$,.F.,$);\n\
                #2=IFCRELASSIGNSTASKS('guid',#99,$,$,(#1),$,#9,$);",
    },
    check: Where::Entity(|relation, _| {
        one_of(
            relation.get(Attr::RelatedObjects).at(0),
            &[Ty::IfcTask],
            "schedule a task, and assign the object to that",
        )
    }),
};

static TASKS_GO_TO_A_WORK_CONTROL: WhereRule = WhereRule {
    codes: &["IfcRelAssignsTasks.WR3"],
    doc: Doc {
        summary: "An IfcRelAssignsTasks assigns its task to a work plan or a work schedule.",
        why: "Other controls have no timeline.",
        wrong: "#1=IFCCOSTITEM('guid',#99,$,$,$);\n\
                #2=IFCRELASSIGNSTASKS('guid',#99,$,$,(#9),$,#1,$);",
        right: "#1=IFCCOSTITEM('guid',#99,$,$,$);\n\
                #2=IFCRELASSIGNSTOCONTROL('guid',#99,$,$,(#9),$,#1);",
    },
    check: Where::Entity(|relation, _| {
        one_of(
            relation.get(Attr::RelatingControl),
            &[Ty::IfcWorkControl],
            "use an IfcRelAssignsToControl for any other control",
        )
    }),
};

static COST_SCHEDULE_LISTS_COST_ITEMS: WhereRule = WhereRule {
    codes: &["IfcRelSchedulesCostItems.WR11"],
    doc: Doc {
        summary: "An IfcRelSchedulesCostItems lists only cost items.",
        why: "They are the lines of the schedule, and these in turn name the products.",
        wrong: "#1=IFCBEAM('guid',#99,$,$,$,$,$,$);\n\
                #2=IFCRELSCHEDULESCOSTITEMS('guid',#99,$,$,(#1),$,#9);",
        right: "#1=IFCCOSTITEM('guid',#99,$,$,$);\n\
                #2=IFCRELSCHEDULESCOSTITEMS('guid',#99,$,$,(#1),$,#9);",
    },
    check: Where::Entity(|relation, _| {
        each_one_of(
            relation.get(Attr::RelatedObjects),
            &[Ty::IfcCostItem],
            "list a cost item, and assign the object to that",
        )
    }),
};

static COST_ITEMS_GO_TO_A_COST_SCHEDULE: WhereRule = WhereRule {
    codes: &["IfcRelSchedulesCostItems.WR12"],
    doc: Doc {
        summary: "An IfcRelSchedulesCostItems assigns its items to a cost schedule.",
        why: "Other controls do not add up costs.",
        wrong: "#1=IFCCOSTITEM('guid',#99,$,$,$);\n\
                #2=IFCRELSCHEDULESCOSTITEMS('guid',#99,$,$,(#9),$,#1);",
        right: "#1=IFCCOSTITEM('guid',#99,$,$,$);\n\
                #2=IFCRELASSIGNSTOCONTROL('guid',#99,$,$,(#9),$,#1);",
    },
    check: Where::Entity(|relation, _| {
        one_of(
            relation.get(Attr::RelatingControl),
            &[Ty::IfcCostSchedule],
            "use an IfcRelAssignsToControl for any other control",
        )
    }),
};

static RESOURCE_HAS_ONE_ASSIGNMENT: WhereRule = WhereRule {
    codes: &["IfcConstructionMaterialResource.WR1", "IfcConstructionProductResource.WR1"],
    doc: Doc {
        summary: "A material or product resource has at most one assignment of objects.",
        why: "That one assignment lists all the products that it stands for.",
        wrong: "#1=IFCCONSTRUCTIONPRODUCTRESOURCE('guid',#99,$,$,$,$,$,$,$);\n\
                #2=IFCRELASSIGNSTORESOURCE('guid',#99,$,$,(#8),$,#1);\n\
                #3=IFCRELASSIGNSTORESOURCE('guid',#99,$,$,(#9),$,#1);",
        right: "#1=IFCCONSTRUCTIONPRODUCTRESOURCE('guid',#99,$,$,$,$,$,$,$);\n\
                #2=IFCRELASSIGNSTORESOURCE('guid',#99,$,$,(#8,#9),$,#1);",
    },
    check: Where::Entity(|resource, _| {
        at_most_one_referrer(
            resource,
            Attr::ResourceOf,
            |_| true,
            "assignments",
            "list all products in one IfcRelAssignsToResource",
        )
    }),
};

static RESOURCE_STANDS_FOR_PRODUCTS: WhereRule = WhereRule {
    codes: &["IfcConstructionMaterialResource.WR2", "IfcConstructionProductResource.WR2"],
    doc: Doc {
        summary: "What is assigned to a material or product resource is announced as PRODUCT.",
        why: "Such a resource stands for products that are used up or built in.",
        wrong: "#1=IFCCONSTRUCTIONPRODUCTRESOURCE('guid',#99,$,$,$,$,$,$,$);\n\
                #2=IFCRELASSIGNSTORESOURCE('guid',#99,$,$,(#9),.ACTOR.,#1);",
        right: "#1=IFCCONSTRUCTIONPRODUCTRESOURCE('guid',#99,$,$,$,$,$,$,$);\n\
                #2=IFCRELASSIGNSTORESOURCE('guid',#99,$,$,(#9),.PRODUCT.,#1);",
    },
    check: Where::Entity(|resource, _| {
        let announced = resource.inverse(Attr::ResourceOf).first()?.get(Attr::RelatedObjectsType);
        Some(
            is_item(announced, Item::PRODUCT, worded!("assign products, and write {}", Item::PRODUCT))?
                .about(resource)
                .cause(resource, "the resource"),
        )
    }),
};
