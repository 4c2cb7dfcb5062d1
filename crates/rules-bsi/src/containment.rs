//! Where an element belongs: in a spatial structure, or in another element.

use loadcheck_diagnostics::{Doc, listing};
use loadcheck_engine::{Check, Context, Rule, ToldApartBy, Violation};
use loadcheck_model::Entity;
use loadcheck_schema::{Attr, Ty};

use crate::reading::{Link, lacks, parts, related, target};
use crate::verdict::{ALL, BEFORE_IFC4X3, Verdict, agreement, blame, instead_of, practice};

pub const RULES: &[&Rule] = &[&PART_CONTAINED, &PARENT_COUNT, &CONTAINMENT, &STAIR_PARTS, &PART_PLACEMENT];

macro_rules! beam_in_truss {
    ($contained:literal) => {
        concat!(
            "#1=IFCELEMENTASSEMBLY('guid',$,'Truss',$,$,$,$,$,$,$);\n#2=IFCBEAM('guid',$,'Chord',$,$,$,$,$,$);\n",
            "#3=IFCRELAGGREGATES('guid',$,$,$,#1,(#2));\n",
            "#4=IFCRELCONTAINEDINSPATIALSTRUCTURE('guid',$,$,$,(", $contained, "),#9);"
        )
    };
}

const LONE_BEAM: &str = "#1=IFCBEAM('guid',$,$,$,$,$,$,$,$);";
const CONTAINED_BEAM: &str =
    "#1=IFCBEAM('guid',$,$,$,$,$,$,$,$);\n#2=IFCRELCONTAINEDINSPATIALSTRUCTURE('guid',$,$,$,(#1),#9);";
const CONTAIN_IT: &str =
    "place it in a storey or another spatial element with IfcRelContainedInSpatialStructure";

static PART_CONTAINED: Rule = Rule {
    code: "bsi/SPS003",
    traits: agreement("part-also-contained", ALL),
    doc: Doc {
        summary: "An element that is part of a whole is not also contained in a spatial structure.",
        why: "The whole is contained, and its parts with it. A part that is contained again shows twice in the tree, \
              and may be counted twice.",
        wrong: beam_in_truss!("#1,#2"),
        right: beam_in_truss!("#1"),
    },
    check: Check::Each(Ty::IfcElement, |element, _| {
        also_contained(element, element.inverse(Attr::Decomposes).first()?)
    }),
};

fn also_contained<'m>(part: Entity<'m>, decomposition: Entity<'m>) -> Option<Violation<'m>> {
    let container = part.inverse(Attr::ContainedInStructure).first()?.get(Attr::RelatingStructure);
    let whole = decomposition.get(Attr::RelatingObject);
    Some(
        Violation::on(part, format!("{part} is part of {whole}, and is also contained in {container}"))
            .cause(whole, "the whole")
            .cause(container, "the container")
            .help("take it out of the IfcRelContainedInSpatialStructure; it lies where its whole does"),
    )
}

static PARENT_COUNT: Rule = Rule {
    code: "bsi/SPS005",
    traits: agreement("element-parent-count", ALL),
    doc: Doc {
        summary: "An element has exactly one kind of parent: it is contained, aggregated, nested, adheres to an \
                  element, or voids one.",
        why: "With none it is missing from the tree of the model, and with two it is there twice. Filling an opening \
              does not count, so a door is contained too. The service also rejects a projection that is attached \
              only by IfcRelProjectsElement.",
        wrong: LONE_BEAM,
        right: CONTAINED_BEAM,
    },
    check: Check::Each(Ty::IfcElement, parent_count),
};

fn parent_count<'m>(element: Entity<'m>, _: &Context<'m>) -> Option<Violation<'m>> {
    use Attr::*;
    const WAYS: [Attr; 5] = [Nests, Decomposes, ContainedInStructure, AdheresToElement, VoidsElements];
    let ties = WAYS.iter().filter_map(|&way| element.maybe_inverse(way).first());
    match ties.clone().count() {
        0 if element.maybe_inverse(ProjectsElements).found() > 0 => Some(
            Violation::on(element, format!("{element} is attached only by IfcRelProjectsElement"))
                .too_strict()
                .help("aggregate it into the element too, if the service must accept the file"),
        ),
        0 => WAYS.iter().all(|&way| lacks(element, way)).then(|| {
            let is_void = element.is_a(Ty::IfcFeatureElementSubtraction);
            Violation::on(
                element,
                format!("{element} is in no spatial structure, and belongs to no other element"),
            )
            .same_as(if is_void { &["schema/inverse-count"] } else { &[] }, element)
            .help(if is_void {
                "attach it to its element with IfcRelVoidsElement"
            } else {
                CONTAIN_IT
            })
        }),
        1 => None,
        count => {
            let kinds = listing(ties.clone().map(Entity::ty), "and");
            let violation = Violation::on(element, format!("{element} has {count} parents, through {kinds}"));
            Some(
                ties.fold(violation, |violation, tie| violation.cause(tie, "one of them"))
                    .help("keep one of these relationships"),
            )
        }
    }
}

static CONTAINMENT: Rule = Rule {
    code: "bsi/SPS007",
    traits: agreement("spatial-containment", ALL),
    doc: Doc {
        summary: "Grids, annotations and elements are contained in a spatial structure, unless they belong to \
                  something else; parts of an aggregate, alignments and referents are not.",
        why: "Programs find products through the storey or facility that contains them, and lose those that none \
              does. Openings and other features need no container, nor does a nested annotation. The service demands \
              one of a nested element, though bsi/SPS005 then rejects it.",
        wrong: LONE_BEAM,
        right: CONTAINED_BEAM,
    },
    check: Check::Chosen(
        |layout| layout.is_a(Ty::IfcProduct) && layout.role(Attr::ContainedInStructure).is_some(),
        |product, _, found| found.extend(containment(product)),
    ),
};

fn containment(product: Entity<'_>) -> Option<Violation<'_>> {
    let tie = |inverse, ty| product.inverse(inverse).iter().find(|relationship| relationship.is_a(ty));
    let containers = product.inverse(Attr::ContainedInStructure);
    let uncontained =
        || Violation::on(product, format!("{product} is contained in no spatial structure element"));
    if product.is_any(&[Ty::IfcGrid, Ty::IfcAnnotation]) {
        let may_hold = |relationship: Entity| {
            target(relationship.get(Attr::RelatingStructure))
                .is_none_or(|it| it.is_a(Ty::IfcSpatialStructureElement))
        };
        let may_be_nested = !lacks(product, Attr::Nests) || tie(Attr::Decomposes, Ty::IfcRelNests).is_some();
        let is_placed = containers.iter().any(may_hold) || product.is_a(Ty::IfcAnnotation) && may_be_nested;
        (!is_placed && containers.count().is_some()).then(|| uncontained().help(CONTAIN_IT))
    } else if !product.is_a(Ty::IfcElement) {
        let container = containers.first()?.get(Attr::RelatingStructure);
        let violation =
            Violation::on(product, format!("{product} is contained in {container}, which it may not be"));
        Some(
            violation
                .cause(container, "the container")
                .help("relate it with IfcRelReferencedInSpatialStructure instead"),
        )
    } else if containers.found() > 0 {
        also_contained(product, tie(Attr::Decomposes, Ty::IfcRelAggregates)?)
    } else if product.is_a(Ty::IfcFeatureElement)
        || !lacks(product, Attr::Decomposes)
        || containers.count().is_none()
    {
        None
    } else if let Some(nesting) = product.maybe_inverse(Attr::Nests).first() {
        let help = "aggregate it instead of nesting it, if the service must accept the file";
        Some(uncontained().remark(", as it is nested").too_strict().cause(nesting, "the nesting").help(help))
    } else {
        Some(uncontained().help(CONTAIN_IT))
    }
}

static STAIR_PARTS: Rule = Rule {
    code: "bsi/BLT003",
    traits: practice("stair-parts", ALL).told_apart_by(ToldApartBy::Member),
    doc: Doc {
        summary: "A stair is made of flights, slabs and railings.",
        why: "Programs that rebuild a stair expect these parts. As in the service, only the stair's first \
              decomposition is looked at, and a stringer as an IfcMember is reported.",
        wrong: "#1=IFCSTAIR('guid',$,$,$,$,$,$,$,$);\n#2=IFCWALL('guid',$,$,$,$,$,$,$,$);\n\
                #3=IFCRELAGGREGATES('guid',$,$,$,#1,(#2));",
        right: "#1=IFCSTAIR('guid',$,$,$,$,$,$,$,$);\n#2=IFCSLAB('guid',$,$,$,$,$,$,$,.LANDING.);\n\
                #3=IFCRELAGGREGATES('guid',$,$,$,#1,(#2));",
    },
    check: Check::Every(Ty::IfcStair, |stair, _, found| {
        let parts = stair.inverse(Attr::IsDecomposedBy).first().into_iter().flat_map(related);
        let strangers =
            parts.filter(|(_, part)| !part.is_any(&[Ty::IfcStairFlight, Ty::IfcSlab, Ty::IfcRailing]));
        found.extend(strangers.map(|(at, part)| {
            blame(stair, at, format!("{stair} has the part {part}, which is no flight, slab or railing"))
                .help("take it out of the stair, and contain it in the storey")
        }));
    }),
};

macro_rules! placed_part {
    ($relative_to:literal) => {
        concat!(
            "#1=IFCELEMENTASSEMBLY('guid',$,'Truss',$,$,#4,$,$,$,$);\n#2=IFCBEAM('guid',$,'Chord',$,$,#5,$,$,$);\n",
            "#3=IFCRELAGGREGATES('guid',$,$,$,#1,(#2));\n#4=IFCLOCALPLACEMENT($,#8);\n",
            "#5=IFCLOCALPLACEMENT(", $relative_to, ",#9);"
        )
    };
}

static PART_PLACEMENT: Rule = Rule {
    code: "bsi/OJP001",
    traits: agreement("part-placement", BEFORE_IFC4X3).told_apart_by(ToldApartBy::Member),
    doc: Doc {
        summary: "Each element in an aggregate has a local placement that is relative to the placement of the whole.",
        why: "Only then do the parts follow when the whole is moved.",
        wrong: placed_part!("$"),
        right: placed_part!("#4"),
    },
    check: Check::Every(Ty::IfcElement, |whole, _, found| {
        found.extend(
            parts(whole)
                .filter(|(_, part)| part.is_a(Ty::IfcElement))
                .filter_map(|part| part_placement(whole, part)),
        );
    }),
};

fn part_placement<'m>(whole: Entity<'m>, (at, part): Link<'m>) -> Option<Violation<'m>> {
    let (own, wanted) = (part.get(Attr::ObjectPlacement), whole.get(Attr::ObjectPlacement));
    let (cause, fault) = if own.is_a(Ty::IfcLocalPlacement)? {
        let base = own.get(Attr::PlacementRelTo);
        if base.is_unknown() || wanted.is_unknown() || base.entity() == wanted.entity() {
            return None;
        }
        (base, format!("whose PlacementRelTo is {base}, while the placement of the whole is {wanted}"))
    } else {
        (own, format!("whose placement is {}", instead_of(own, "an IfcLocalPlacement")))
    };
    let violation = blame(whole, at, format!("{whole} has the part {part}, {fault}"))
        .cause(cause, cause.attribute().name());
    Some(violation.help("place the part relative to the whole, with coordinates that keep it where it is"))
}
