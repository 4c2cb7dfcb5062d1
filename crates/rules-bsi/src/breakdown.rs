//! What the project, sites, facilities and their parts are made of.

use loadcheck_diagnostics::{Doc, listing};
use loadcheck_engine::{Check, Context, Rule, ToldApartBy, Violation};
use loadcheck_model::Entity;
use loadcheck_schema::{Attr, Release, Ty};

use crate::reading::{has_none, lacks, parent, related, target};
use crate::verdict::{ALL, IFC2X3, SINCE_IFC4, Verdict, agreement, blame, practice};

pub const RULES: &[&Rule] = &[&COORDINATION_VIEW, &BREAKDOWN, &CONTAINER_SHAPE];

const HAS_A_PARENT: &[&str] = &["IfcSpatialStructureElement.WR41"];

macro_rules! in_coordination_view {
    ($records:literal) => {
        concat!(
            "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('ViewDefinition [CoordinationView_V2.0]'),'2;1');\n",
            "FILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('IFC2X3'));\nENDSEC;\nDATA;\n",
            "#1=IFCPROJECT('guid',#9,'Hall',$,$,$,$,(#8),#7);\n",
            $records,
            "ENDSEC;\nEND-ISO-10303-21;"
        )
    };
}

static COORDINATION_VIEW: Rule = Rule {
    code: "bsi/SPS001",
    traits: agreement("cv2-site-building", IFC2X3),
    doc: Doc {
        summary: "A file in the Coordination View 2.0 has at most one site and at least one building, and each \
                  building is part of the site, or of the project if there is no site.",
        why: "Programs certified for that view expect this tree. The service overlooks a building without a parent, \
              and a header that lists further views; both are reported here.",
        wrong: in_coordination_view!(""),
        right: in_coordination_view!(
            "#2=IFCBUILDING('guid',#9,$,$,$,$,$,$,.ELEMENT.,$,$,$);\n#3=IFCRELAGGREGATES('guid',#9,$,$,#1,(#2));\n"
        ),
    },
    check: Check::Whole(coordination_view),
};

fn coordination_view<'m>(context: &Context<'m>, found: &mut Vec<Violation<'m>>) {
    const VIEW: &str = "CoordinationView_V2.0";
    let model = context.model;
    let Some((description, header)) = &model.header().description else { return };
    if !description.split([' ', ',', '[', ']']).any(|word| word.eq_ignore_ascii_case(VIEW)) {
        return;
    }
    let is_among_others =
        !description.split_once(' ').is_some_and(|(_, rest)| rest.eq_ignore_ascii_case(&format!("[{VIEW}]")));
    let sites: Vec<_> = model.instances(Ty::IfcSite).collect();
    if let [first, second, ..] = sites[..] {
        let violation = Violation::new(format!("the file has {} sites, but {VIEW} allows one", sites.len()));
        let violation =
            violation.placed(second).cause(first, "the first site").overlooked_if(is_among_others);
        found.push(violation.help("merge the sites, or export each to a file of its own"));
    }
    if has_none(model, Ty::IfcBuilding) {
        let violation =
            Violation::new(format!("the file has no IfcBuilding, but {VIEW} needs one")).placed(*header);
        found
            .push(violation.overlooked_if(is_among_others).help("add a building, and put the storeys in it"));
    }
    let wanted = if has_none(model, Ty::IfcSite) { Ty::IfcProject } else { Ty::IfcSite };
    for building in model.instances(Ty::IfcBuilding) {
        let violation = match parent(building, Attr::Decomposes) {
            Some((at, whole)) if !whole.is_a(wanted) => {
                blame(building, at, format!("{building} is part of {whole} instead of the {wanted}"))
                    .overlooked_if(is_among_others)
            }
            None if lacks(building, Attr::Decomposes) => {
                Violation::on(building, format!("{building} is not part of the {wanted}")).overlooked_if(true)
            }
            _ => continue,
        };
        found.push(violation.same_as(HAS_A_PARENT, building).help(format!("aggregate it into the {wanted}")));
    }
}

static BREAKDOWN: Rule = Rule {
    code: "bsi/SPS002",
    traits: agreement("spatial-breakdown", SINCE_IFC4).told_apart_by(ToldApartBy::Member),
    doc: Doc {
        summary: "Each spatial element is part of a kind of parent that may hold it, and holds only such parts.",
        why: "Programs build their tree of the model from project, site, facility, storey or part, and space. An \
              element is contained in that tree, never aggregated into it. As in the service, a parent's \
              parts are looked for only in its first IfcRelAggregates. The service rejects a marine part within \
              another by a slip.",
        wrong: "#1=IFCSITE('guid',$,$,$,$,$,$,$,$,$,$,$,$,$);\n\
                #2=IFCBUILDINGSTOREY('guid',$,$,$,$,$,$,$,$,$);\n\
                #3=IFCRELAGGREGATES('guid',$,$,$,#1,(#2));",
        right: "#1=IFCPROJECT('guid',$,'Hall',$,$,$,$,$,$);\n\
                #2=IFCBUILDING('guid',$,$,$,$,$,$,$,$,$,$,$);\n\
                #3=IFCBUILDINGSTOREY('guid',$,$,$,$,$,$,$,$,$);\n\
                #4=IFCRELAGGREGATES('guid',$,$,$,#1,(#2));\n\
                #5=IFCRELAGGREGATES('guid',$,$,$,#2,(#3));",
    },
    check: Check::Chosen(
        |layout| layout.is_a(Ty::IfcSpatialElement) || layout.is_a(Ty::IfcProject),
        |element, _, found| {
            found.extend(misplaced(element));
            wrong_parts(element, found);
        },
    ),
};

/// A child, and the parents that it may have.
#[rustfmt::skip]
const PARENTS: &[(Ty, &[Ty])] = {
    use Ty::*;
    &[
        (IfcSite, &[IfcProject, IfcSite]),
        (IfcBuilding, &[IfcProject, IfcSite, IfcBuilding]),
        (IfcFacility, &[IfcProject, IfcSite, IfcFacility]),
        (IfcBuildingStorey, &[IfcBuilding, IfcBuildingStorey]),
        (IfcBridgePart, &[IfcBridge, IfcBridgePart]),
        (IfcRailwayPart, &[IfcRailway, IfcRailwayPart]),
        (IfcRoadPart, &[IfcRoad, IfcRoadPart]),
        (IfcMarinePart, &[IfcMarineFacility]),
        (IfcFacilityPartCommon, &[IfcFacility, IfcFacilityPartCommon]),
        (IfcExternalSpatialElement, &[IfcProject, IfcSite, IfcExternalSpatialElement]),
        (IfcSpace, &[IfcProject, IfcSite, IfcBuilding, IfcBuildingStorey, IfcSpace, IfcFacility, IfcBridgePart,
            IfcRailwayPart, IfcRoadPart, IfcMarinePart, IfcFacilityPartCommon]),
        (IfcAlignment, &[IfcProject]),
    ]
};

fn allowed_parents(child: Entity) -> impl Iterator<Item = Ty> {
    PARENTS.iter().filter(move |(ty, _)| child.is_a(*ty)).flat_map(|(_, parents)| parents.iter().copied())
}

fn where_it_belongs(child: Entity) -> String {
    let mut parents: Vec<_> = allowed_parents(child).filter(|&ty| child.release().has_entity(ty)).collect();
    parents.sort_unstable();
    parents.dedup();
    if parents.is_empty() {
        "take it out; an element is placed with IfcRelContainedInSpatialStructure, and a zone is referenced"
            .into()
    } else {
        format!("aggregate it into an {}", listing(parents, "or"))
    }
}

fn misplaced(child: Entity<'_>) -> Option<Violation<'_>> {
    allowed_parents(child).next()?;
    let violation = match parent(child, Attr::Decomposes) {
        Some((_, whole)) if allowed_parents(child).any(|ty| whole.is_a(ty)) => return None,
        Some((at, whole)) if child.is_a(Ty::IfcMarinePart) && whole.is_a(Ty::IfcMarinePart) => {
            blame(child, at, format!("{child} is part of {whole}")).too_strict()
        }
        Some((at, whole)) => blame(child, at, format!("{child} is part of {whole}, which may not hold it")),
        None => lacks(child, Attr::Decomposes)
            .then(|| Violation::on(child, format!("{child} is part of nothing")))?,
    };
    Some(violation.same_as(HAS_A_PARENT, child).help(where_it_belongs(child)))
}

fn wrong_parts<'m>(whole: Entity<'m>, found: &mut Vec<Violation<'m>>) {
    if !PARENTS.iter().any(|(_, parents)| whole.is_any(parents)) {
        return;
    }
    let Some(relationship) = whole.inverse(Attr::IsDecomposedBy).first() else { return };
    let is_wrong = |part: Entity| !allowed_parents(part).any(|ty| whole.is_a(ty));
    let is_reported_on_part = |part: Entity| {
        part.is_a(Ty::IfcSpatialElement)
            && allowed_parents(part).next().is_some()
            && part.inverse(Attr::Decomposes).first() == Some(relationship)
    };
    found.extend(
        related(relationship).filter(|&(_, part)| is_wrong(part) && !is_reported_on_part(part)).map(
            |(at, part)| {
                blame(whole, at, format!("{whole} has {part} as a part, which it may not hold"))
                    .help(where_it_belongs(part))
            },
        ),
    );
}

static CONTAINER_SHAPE: Rule = Rule {
    code: "bsi/SPS008",
    traits: practice("container-has-shape", ALL),
    doc: Doc {
        summary: "A storey has no Representation; nor has a site since IFC4, or a bridge, road, railway or marine \
                  facility.",
        why: "These only hold other things. Many programs do not show their own geometry, so it belongs to an \
              element inside them.",
        wrong: "#1=IFCBUILDINGSTOREY('guid',$,$,$,$,#8,#2,$,$,$);\n#2=IFCPRODUCTDEFINITIONSHAPE($,$,(#9));",
        right: "#1=IFCBUILDINGSTOREY('guid',$,$,$,$,#8,$,$,$,$);",
    },
    check: Check::Each(Ty::IfcSpatialStructureElement, |container, _| {
        use Ty::*;
        let shapeless: &[Ty] = match container.release() {
            Release::Ifc2x3 => &[IfcBuildingStorey],
            Release::Ifc4x3 => {
                &[IfcBuildingStorey, IfcSite, IfcBridge, IfcMarineFacility, IfcRailway, IfcRoad]
            }
            _ => &[IfcBuildingStorey, IfcSite],
        };
        let shape = container.get(Attr::Representation);
        (container.is_any(shapeless) && target(shape).is_some()).then(|| {
            blame(container, shape, format!("{container} has a shape of its own, {shape}")).help(
                "give the shape to an element that it contains, such as an IfcGeographicElement for terrain",
            )
        })
    }),
};
