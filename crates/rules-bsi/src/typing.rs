//! What an occurrence says of its kind, and what it leaves to its type.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Check, Rule, Violation};
use loadcheck_model::{Entity, OR_UNSET, WRITE_UNSET, worded};
use loadcheck_schema::{Attr, Item, Layout, Ty};

use crate::reading::{is_user_defined, is_written, lacks, target, typing};
use crate::verdict::{SINCE_IFC4, Verdict, agreement, blame};

pub const RULES: &[&Rule] = &[&PREDEFINED_TYPE, &DOOR_OPERATION, &WINDOW_PARTITIONING];

static PREDEFINED_TYPE: Rule = Rule {
    code: "bsi/OJT001",
    traits: agreement("predefined-type-use", SINCE_IFC4),
    doc: Doc {
        summary: "USERDEFINED comes with a name for the kind, and an occurrence has no PredefinedType if its type \
                  has one other than NOTDEFINED.",
        why: "The kind is stated in one place, so that two statements cannot differ. Even NOTDEFINED on the \
              occurrence counts as a statement. The service looks for the name in ElementType alone, and so rejects \
              every user-defined process or resource type.",
        wrong: "#1=IFCBEAM('guid',$,$,$,$,$,$,$,.JOIST.);\n#2=IFCBEAMTYPE('guid',$,'IPE 200',$,$,$,$,$,$,.JOIST.);\n\
                #3=IFCRELDEFINESBYTYPE('guid',$,$,$,(#1),#2);",
        right: "#1=IFCBEAM('guid',$,$,$,$,$,$,$,$);\n#2=IFCBEAMTYPE('guid',$,'IPE 200',$,$,$,$,$,$,.JOIST.);\n\
                #3=IFCRELDEFINESBYTYPE('guid',$,$,$,(#1),#2);",
    },
    check: Check::Chosen(has_a_kind, |entity, _, found| {
        found.extend(unnamed_kind(entity).or_else(|| stated_twice(entity)))
    }),
};

fn has_a_kind(layout: &Layout) -> bool {
    (layout.is_a(Ty::IfcObject) || layout.is_a(Ty::IfcTypeObject))
        && layout.slot_number(Attr::PredefinedType).is_some()
}

fn unnamed_kind(entity: Entity<'_>) -> Option<Violation<'_>> {
    let kind = entity.get(Attr::PredefinedType);
    if !is_user_defined(kind) || !lacks(entity, Attr::IsTypedBy) {
        return None;
    }
    let names = [Attr::ObjectType, Attr::ElementType, Attr::ProcessType, Attr::ResourceType];
    let name = names.into_iter().find(|&name| entity.layout().slot_number(name).is_some())?;
    if entity.get(name).is_unset() {
        let violation = Violation::at(kind, format!("{entity} is USERDEFINED, but its {name} is not given"));
        let violation =
            violation.same_as(&["*.CorrectPredefinedType", "*.HasObjectType", "*.HasPredefinedType"], entity);
        return Some(violation.help(format!("name the kind in {name}")));
    }
    matches!(name, Attr::ProcessType | Attr::ResourceType).then(|| {
        Violation::at(
            kind,
            format!("{entity} is USERDEFINED, and is named in {name} as it has no ElementType"),
        )
        .too_strict()
        .help("choose another PredefinedType, if the service must accept the file")
    })
}

fn stated_twice(object: Entity<'_>) -> Option<Violation<'_>> {
    let own = Some(object.get(Attr::PredefinedType)).filter(|&own| is_written(own))?;
    let its_type = target(typing(object)?.get(Attr::RelatingType))?;
    its_type.layout().slot_number(Attr::PredefinedType)?;
    let other = its_type.get(Attr::PredefinedType);
    (other.is_unset() || other.item()? != Item::NOTDEFINED).then(|| {
        blame(
            object,
            own,
            format!(
                "{object} has the PredefinedType {own}, though its type decides that, where it is {other}"
            ),
        )
        .cause(other, "the type's")
        .help(worded!("{} on the occurrence; if the two differ, give it a type of its own kind", WRITE_UNSET))
    })
}

static DOOR_OPERATION: Rule = Rule {
    code: "bsi/BLT001",
    traits: agreement("door-operation-type", SINCE_IFC4),
    doc: Doc {
        summary: "A door with a type has no OperationType of its own, and a UserDefinedOperationType comes with \
                  the OperationType USERDEFINED.",
        why: "How a door opens is stated once. Where two statements stand, programs differ on which they show.",
        wrong: "#1=IFCDOOR('guid',$,$,$,$,$,$,$,$,$,$,.REVOLVING.,'Pivot');",
        right: "#1=IFCDOOR('guid',$,$,$,$,$,$,$,$,$,$,.USERDEFINED.,'Pivot');",
    },
    check: Check::Chosen(
        |layout| layout.is_a(Ty::IfcDoor) || layout.is_a(Ty::IfcDoorType),
        |door, _, found| found.extend(variant(door, Attr::OperationType, Attr::UserDefinedOperationType)),
    ),
};

static WINDOW_PARTITIONING: Rule = Rule {
    code: "bsi/BLT002",
    traits: agreement("window-partitioning-type", SINCE_IFC4),
    doc: Doc {
        summary: "A window with a type has no PartitioningType of its own, and a UserDefinedPartitioningType comes \
                  with the PartitioningType USERDEFINED.",
        why: "How a window is divided is stated once. Where two statements stand, programs differ on which they show.",
        wrong: "#1=IFCWINDOW('guid',$,$,$,$,$,$,$,$,$,$,.SINGLE_PANEL.,'Rose');",
        right: "#1=IFCWINDOW('guid',$,$,$,$,$,$,$,$,$,$,.USERDEFINED.,'Rose');",
    },
    check: Check::Chosen(
        |layout| layout.is_a(Ty::IfcWindow) || layout.is_a(Ty::IfcWindowType),
        |window, _, found| {
            found.extend(variant(window, Attr::PartitioningType, Attr::UserDefinedPartitioningType))
        },
    ),
};

fn variant(entity: Entity<'_>, choice: Attr, own_words: Attr) -> Option<Violation<'_>> {
    let (chosen, words) = (entity.get(choice), entity.get(own_words));
    if let Some(typing) = typing(entity) {
        return is_written(chosen).then(|| {
            blame(entity, chosen, format!("{entity} has the {choice} {chosen}, though its type decides that"))
                .cause(typing.get(Attr::RelatingType), "its type")
                .help(worded!("{} here, and state the {choice} on the type", WRITE_UNSET))
        });
    }
    (!words.string_bytes()?.is_empty() && !is_user_defined(chosen) && lacks(entity, Attr::IsTypedBy)).then(
        || {
            blame(
                entity,
                chosen,
                format!("{entity} has the {own_words} {words}, but its {choice} is {chosen}"),
            )
            .cause(words, own_words.name())
            .help(worded!("write {} here, {} as the {own_words}", Item::USERDEFINED, OR_UNSET))
        },
    )
}
