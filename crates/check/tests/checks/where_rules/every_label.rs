//! Each label, in each release that has it, fails on one input and holds on another.

use std::ptr;

use loadcheck_engine::WhereRule;
use loadcheck_rules_where::{ENDS, NAMED_CHOICES, find};
use loadcheck_schema::{Attr, Release, Shape, Ty};

use super::judging::broken;
use super::records::{Home, Record, concrete, parse, port, record, rules_with_examples};

/// A wrong input and a right one.
type Pair = [String; 2];

#[test]
fn each_label_can_fail_and_can_hold_in_each_release() {
    let mut unproven = Vec::new();
    for release in Release::ALL {
        for (declarer, code) in release.rules() {
            let rule = find(code).unwrap();
            let Some((_, home)) = rules_with_examples().iter().find(|(other, _)| ptr::eq(*other, rule))
            else {
                continue;
            };
            let label = Label { release, declarer, code };
            let proves = |[wrong, right]: Pair| {
                !broken(release, code, &wrong).is_empty() && broken(release, code, &right).is_empty()
            };
            if !label
                .of_family(rule)
                .into_iter()
                .chain(label.variant())
                .chain([label.ported(rule, home)])
                .any(proves)
            {
                unproven.push((code, release));
            }
        }
    }
    assert_eq!(unproven, []);
}

#[derive(Clone, Copy)]
struct Label {
    release: Release,
    declarer: Ty,
    code: &'static str,
}

impl Label {
    /// The rule's own examples, with the declaring entity in the place of the one that they show.
    fn ported(self, rule: &WhereRule, home: &Home) -> Pair {
        let Self { release, declarer, .. } = self;
        let shown = parse(rule.doc.wrong).find(|line| line.id == home.subject).map(|line| line.ty);
        let entity_of = |line: &Record| {
            let inherits = release.layout(line.ty).is_some_and(|layout| layout.is_a(declarer));
            let is_subject = line.id == home.subject && Some(line.ty) == shown;
            if is_subject && !inherits && release.has_entity(declarer) {
                concrete(release, declarer)
            } else {
                line.ty
            }
        };
        [rule.doc.wrong, rule.doc.right].map(|example| port(example, home.release, release, entity_of))
    }

    fn variant(self) -> Option<Pair> {
        let (_, template, texts) = VARIANTS.iter().find(|row| row.0 == self.code)?;
        Some(texts.map(|text| template.replace('?', text)))
    }

    /// For the rules whose attributes depend on the entity that declares them.
    fn of_family(self, rule: &WhereRule) -> Option<Pair> {
        let is = |code| ptr::eq(rule, find(code).unwrap());
        let quantity = QUANTITIES.iter().find(|row| row.0 == self.declarer);
        if is("IfcBeam.CorrectPredefinedType") {
            let names = [Attr::ObjectType, Attr::ElementType, Attr::ProcessType, Attr::ResourceType];
            Some(self.user_defined(Attr::PredefinedType, &names))
        } else if is("IfcActorRole.WR1") {
            let &(_, choice, name) = NAMED_CHOICES.iter().find(|row| row.0 == self.declarer)?;
            Some(self.user_defined(choice, &[name]))
        } else if is("IfcBeam.CorrectTypeAssigned") {
            self.typed()
        } else if is("IfcRelNests.NoSelfReference") {
            self.related_to_itself()
        } else if is("IfcQuantityLength.WR22") {
            quantity.map(|&(_, value, _)| ["-1", "0"].map(|number| self.subject(&[(value, number)])))
        } else if is("IfcQuantityLength.WR21") {
            let unit = |kind| record(self.release, 2, Ty::IfcSIUnit, &[(Attr::UnitType, kind)]);
            Some([".FORCEUNIT.", quantity?.2].map(|kind| self.subject(&[(Attr::Unit, "#2")]) + &unit(kind)))
        } else {
            None
        }
    }

    fn subject(self, values: &[(Attr, &str)]) -> String {
        record(self.release, 1, concrete(self.release, self.declarer), values)
    }

    fn user_defined(self, choice: Attr, names: &[Attr]) -> Pair {
        ["$", "'Other'"].map(|text| {
            let values = names.iter().map(|&name| (name, text)).chain([(choice, ".USERDEFINED.")]);
            self.subject(&values.collect::<Vec<_>>())
        })
    }

    fn typed(self) -> Option<Pair> {
        let own = Ty::from_capitals(format!("{}Type", self.declarer).to_ascii_uppercase().as_bytes())?;
        let ends = [(Attr::RelatedObjects, "(#1)"), (Attr::RelatingType, "#2")];
        let link = record(self.release, 3, Ty::IfcRelDefinesByType, &ends);
        Some(
            [Ty::IfcTypeProduct, own].map(|ty| self.subject(&[]) + &record(self.release, 2, ty, &[]) + &link),
        )
    }

    fn related_to_itself(self) -> Option<Pair> {
        let &(_, relating, related) = ENDS.iter().find(|row| row.0 == self.declarer)?;
        let layout = self.release.layout(self.declarer)?;
        let shape = |name| Some(&layout.slots[layout.slot_number(name)?].domain.shape);
        let &(Shape::Entity(end) | Shape::Select(_, &[end, ..])) = shape(relating)? else { return None };
        let ends = [2, 3].map(|id| record(self.release, id, concrete(self.release, end), &[])).concat();
        let items =
            if matches!(shape(related)?, Shape::Aggregate(..)) { ["(#3,#2)", "(#3)"] } else { ["#2", "#3"] };
        Some(items.map(|items| self.subject(&[(relating, "#2"), (related, items)]) + &ends))
    }
}

const QUANTITIES: &[(Ty, Attr, &str)] = &[
    (Ty::IfcQuantityArea, Attr::AreaValue, ".AREAUNIT."),
    (Ty::IfcQuantityCount, Attr::CountValue, "$"),
    (Ty::IfcQuantityLength, Attr::LengthValue, ".LENGTHUNIT."),
    (Ty::IfcQuantityTime, Attr::TimeValue, ".TIMEUNIT."),
    (Ty::IfcQuantityVolume, Attr::VolumeValue, ".VOLUMEUNIT."),
    (Ty::IfcQuantityWeight, Attr::WeightValue, ".MASSUNIT."),
];

/// Labels that the examples do not carry over to: records, and a wrong and a right text for their `?`.
const VARIANTS: &[(&str, &str, [&str; 2])] = &[
    (
        "IfcAnnotationCurveOccurrence.WR31",
        "#1=?;\
         #2=IFCANNOTATIONCURVEOCCURRENCE(#1,(#9),$);",
        ["IFCPLANE(#9)", "IFCLINE(#8,#9)"],
    ),
    ("IfcCShapeProfileDef.WR2", "#1=IFCCSHAPEPROFILEDEF(.AREA.,$,#9,200.,60.,2.,20.,?,$);", ["31.", "29."]),
    (
        "IfcDoorLiningProperties.WR31",
        "#1=IFCDOORLININGPROPERTIES('guid',#99,$,$,?,$,$,$,$,$,$,$,$,$);",
        ["$,0.05", "0.12,$"],
    ),
    (
        "IfcDoorLiningProperties.WR32",
        "#1=IFCDOORLININGPROPERTIES('guid',#99,$,$,$,$,?,$,$,$,$,$,$,$);",
        ["$,0.02", "0.12,$"],
    ),
    (
        "IfcDoorLiningProperties.WR35",
        "#1=IFCDOORLININGPROPERTIES('guid',#99,$,$,$,$,$,$,$,$,$,$,$,$,$);\
         #2=?('guid',#99,'D',$,$,(#1),$,$,$,$,$,$);",
        ["IFCWINDOWSTYLE", "IFCDOORSTYLE"],
    ),
    (
        "IfcDoorPanelProperties.WR31",
        "#1=IFCDOORPANELPROPERTIES('guid',#99,$,$,$,$,$,$,$);\
         #2=?('guid',#99,'D',$,$,(#1),$,$,$,$,$,$);",
        ["IFCWINDOWSTYLE", "IFCDOORSTYLE"],
    ),
    ("IfcExternalReference.WR1", "#1=IFCLIBRARYREFERENCE($,?,$);", ["$", "'A-1'"]),
    ("IfcMonthInYearNumber.WR1", "#1=IFCCALENDARDATE(1,?,2026);", ["13", "12"]),
    (
        "IfcPhysicalComplexQuantity.UniqueQuantityNames",
        "#1=IFCQUANTITYCOUNT('A',$,$,$,$);\
         #2=IFCQUANTITYCOUNT(?,$,$,$,$);\
         #3=IFCPHYSICALCOMPLEXQUANTITY('C',$,(#1,#2),$,$,$);",
        ["'A'", "'B'"],
    ),
    (
        "IfcSectionedSolidHorizontal.NoLongitudinalOffsets",
        "#1=IFCDISTANCEEXPRESSION(5.,2.,$,?,$);\
         #2=IFCSECTIONEDSOLIDHORIZONTAL(#6,(#7,#8),(#9,#1),.T.);",
        ["1.", "$"],
    ),
    (
        "IfcStructuralLinearAction.ConstPredefinedType",
        "#1=IFCSTRUCTURALLINEARACTION('guid',$,$,$,$,$,$,#9,.GLOBAL_COORDS.,$,$,?);",
        [".LINEAR.", ".CONST."],
    ),
    (
        "IfcTable.WR2",
        "#1=IFCTABLEROW((IFCREAL(1.)),.T.);\
         #2=IFCTABLEROW((?),.T.);\
         #3=IFCTABLE('T',(#1,#2));",
        ["IFCREAL(1.),IFCREAL(2.)", "IFCREAL(1.)"],
    ),
    (
        "IfcWindowLiningProperties.WR31",
        "#1=IFCWINDOWLININGPROPERTIES('guid',#99,$,$,?,$,$,$,$,$,$,$);",
        ["$,0.05", "0.12,$"],
    ),
    (
        "IfcWindowLiningProperties.WR34",
        "#1=IFCWINDOWLININGPROPERTIES('guid',#99,$,$,$,$,$,$,$,$,$,$,$);\
         #2=?('guid',#99,'W',$,$,(#1),$,$,$,$,$,$);",
        ["IFCDOORSTYLE", "IFCWINDOWSTYLE"],
    ),
];
