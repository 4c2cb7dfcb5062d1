//! The parameters of linings and panels.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Violation, Where, WhereRule};
use loadcheck_model::Entity;
use loadcheck_schema::{Attr, Release, Ty};

use crate::require::{both_or_neither, given_if, kinds};

pub(crate) const RULES: &[&WhereRule] = &[
    &LINING_IS_SIZED,
    &THRESHOLD_IS_SIZED,
    &TRANSOM_IS_WHOLE,
    &CASING_IS_WHOLE,
    &TRANSOMS_COUNT_FROM_THE_FIRST,
    &MULLIONS_COUNT_FROM_THE_FIRST,
    &DOOR_PARAMETERS_ARE_ON_A_DOOR_TYPE,
    &WINDOW_PARAMETERS_ARE_ON_A_WINDOW_TYPE,
];

static LINING_IS_SIZED: WhereRule = WhereRule {
    codes: &["IfcDoorLiningProperties.WR31", "IfcWindowLiningProperties.WR31"],
    doc: Doc {
        summary: "A lining with a LiningDepth has a LiningThickness; IFC2X3 asks it the other way round.",
        why: "The lining is built from both.",
        wrong: "#1=IFCWINDOWLININGPROPERTIES('guid',$,$,$,0.12,$,$,$,$,$,$,$,$,$,$,$);",
        right: "#1=IFCWINDOWLININGPROPERTIES('guid',$,$,$,0.12,0.05,$,$,$,$,$,$,$,$,$,$);",
    },
    check: Where::Entity(|lining, _| depth_and_thickness(lining, Attr::LiningDepth, Attr::LiningThickness)),
};

static THRESHOLD_IS_SIZED: WhereRule = WhereRule {
    codes: &["IfcDoorLiningProperties.WR32"],
    doc: Doc {
        summary: "A door lining with a ThresholdDepth has a ThresholdThickness; IFC2X3 asks it the other \
                  way round.",
        why: "The threshold is built from both.",
        wrong: "#1=IFCDOORLININGPROPERTIES('guid',$,$,$,$,$,0.12,$,$,$,$,$,$,$,$,$,$);",
        right: "#1=IFCDOORLININGPROPERTIES('guid',$,$,$,$,$,0.12,0.02,$,$,$,$,$,$,$,$,$);",
    },
    check: Where::Entity(|lining, _| {
        depth_and_thickness(lining, Attr::ThresholdDepth, Attr::ThresholdThickness)
    }),
};

fn depth_and_thickness<'m>(lining: Entity<'m>, depth: Attr, thickness: Attr) -> Option<Violation<'m>> {
    match lining.release() {
        Release::Ifc2x3 => given_if(lining, depth, thickness),
        _ => given_if(lining, thickness, depth),
    }
}

static TRANSOM_IS_WHOLE: WhereRule = WhereRule {
    codes: &["IfcDoorLiningProperties.WR33"],
    doc: Doc {
        summary: "A door lining has both TransomThickness and TransomOffset, or neither.",
        why: "A transom needs a size and a height.",
        wrong: "#1=IFCDOORLININGPROPERTIES('guid',$,$,$,$,$,$,$,0.05,$,$,$,$,$,$,$,$);",
        right: "#1=IFCDOORLININGPROPERTIES('guid',$,$,$,$,$,$,$,0.05,2.1,$,$,$,$,$,$,$);",
    },
    check: Where::Entity(|lining, _| both_or_neither(lining, Attr::TransomThickness, Attr::TransomOffset)),
};

static CASING_IS_WHOLE: WhereRule = WhereRule {
    codes: &["IfcDoorLiningProperties.WR34"],
    doc: Doc {
        summary: "A door lining has both CasingThickness and CasingDepth, or neither.",
        why: "The casing is built from both.",
        wrong: "#1=IFCDOORLININGPROPERTIES('guid',$,$,$,$,$,$,$,$,$,$,$,0.06,$,$,$,$);",
        right: "#1=IFCDOORLININGPROPERTIES('guid',$,$,$,$,$,$,$,$,$,$,$,0.06,0.02,$,$,$);",
    },
    check: Where::Entity(|lining, _| both_or_neither(lining, Attr::CasingThickness, Attr::CasingDepth)),
};

static TRANSOMS_COUNT_FROM_THE_FIRST: WhereRule = WhereRule {
    codes: &["IfcWindowLiningProperties.WR32"],
    doc: Doc {
        summary: "A window lining with a second transom has a first.",
        why: "Transoms are given in order, so a single one is the first.",
        wrong: "#1=IFCWINDOWLININGPROPERTIES('guid',$,$,$,$,$,$,$,$,0.6,$,$,$,$,$,$);",
        right: "#1=IFCWINDOWLININGPROPERTIES('guid',$,$,$,$,$,$,$,0.6,$,$,$,$,$,$,$);",
    },
    check: Where::Entity(|lining, _| given_if(lining, Attr::FirstTransomOffset, Attr::SecondTransomOffset)),
};

static MULLIONS_COUNT_FROM_THE_FIRST: WhereRule = WhereRule {
    codes: &["IfcWindowLiningProperties.WR33"],
    doc: Doc {
        summary: "A window lining with a second mullion has a first.",
        why: "Mullions are given in order, so a single one is the first.",
        wrong: "#1=IFCWINDOWLININGPROPERTIES('guid',$,$,$,$,$,$,$,$,$,$,0.5,$,$,$,$);",
        right: "#1=IFCWINDOWLININGPROPERTIES('guid',$,$,$,$,$,$,$,$,$,0.5,$,$,$,$,$);",
    },
    check: Where::Entity(|lining, _| given_if(lining, Attr::FirstMullionOffset, Attr::SecondMullionOffset)),
};

static DOOR_PARAMETERS_ARE_ON_A_DOOR_TYPE: WhereRule = WhereRule {
    codes: &[
        "IfcDoorLiningProperties.WR35",
        "IfcDoorPanelProperties.WR31",
        "IfcDoorPanelProperties.ApplicableToType",
    ],
    doc: Doc {
        summary: "The properties of a door's lining or panel belong to a door type or style.",
        why: "They are read together with the type's operation, and only from its HasPropertySets.",
        wrong: "#1=IFCDOORPANELPROPERTIES('guid',$,$,$,$,.SWINGING.,$,.LEFT.,$);",
        right: "#1=IFCDOORPANELPROPERTIES('guid',$,$,$,$,.SWINGING.,$,.LEFT.,$);\n\
                #2=IFCDOORTYPE('guid',$,'D1',$,$,(#1),$,$,$,.DOOR.,.SINGLE_SWING_LEFT.,$,$);",
    },
    check: Where::Entity(|properties, _| belongs_to(properties, &[Ty::IfcDoorType, Ty::IfcDoorStyle])),
};

static WINDOW_PARAMETERS_ARE_ON_A_WINDOW_TYPE: WhereRule = WhereRule {
    codes: &["IfcWindowLiningProperties.WR34", "IfcWindowPanelProperties.ApplicableToType"],
    doc: Doc {
        summary: "The properties of a window's lining or panel belong to a window type or style.",
        why: "They are read together with the type's partitioning, and only from its HasPropertySets.",
        wrong: "#1=IFCWINDOWPANELPROPERTIES('guid',$,$,$,.TOPHUNG.,.MIDDLE.,$,$,$);",
        right: "#1=IFCWINDOWPANELPROPERTIES('guid',$,$,$,.TOPHUNG.,.MIDDLE.,$,$,$);\n\
                #2=IFCWINDOWTYPE('guid',$,'W1',$,$,(#1),$,$,$,.WINDOW.,.SINGLE_PANEL.,$,$);",
    },
    check: Where::Entity(|properties, _| belongs_to(properties, &[Ty::IfcWindowType, Ty::IfcWindowStyle])),
};

fn belongs_to<'m>(properties: Entity<'m>, types: &[Ty]) -> Option<Violation<'m>> {
    let (holders, wanted) = (properties.inverse(Attr::DefinesType), || kinds(types, properties.release()));
    let violation = match holders.first() {
        Some(holder) if holder.is_any(types) => return None,
        Some(holder) => Violation::on(
            properties,
            format!("{properties} belongs to {holder}; it must belong to {}", wanted()),
        )
        .cause(holder, "its type"),
        None => {
            holders.count().map(|_| Violation::on(properties, format!("{properties} belongs to no type")))?
        }
    };
    Some(
        violation
            .attribute(Attr::DefinesType)
            .help(format!("list it in the HasPropertySets of {}", wanted())),
    )
}
