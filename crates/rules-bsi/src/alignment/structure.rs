//! What an alignment is made of, and where it belongs.

use loadcheck_diagnostics::{Doc, counted, listing};
use loadcheck_engine::{Check, Context, Memo, Recursion, Rule, ToldApartBy, Violation};
use loadcheck_model::Entity;
use loadcheck_schema::{Attr, Ty};

use super::examples::{alignment, horizontal, vertical};
use super::parts::{count_layouts, knows_nested, layout_number};
use crate::reading::{lacks, link, nested, parent, parts, related};
use crate::verdict::{IFC4X3, Verdict, agreement, blame, practice};

pub const RULES: &[&Rule] =
    &[&NESTED_TYPES, &IN_PROJECT, &REFERENT, &PLACEMENT, &LAYOUT_SET, &SHARED_HORIZONTAL];

static NESTED_TYPES: Rule = Rule {
    code: "bsi/ALB003",
    traits: agreement("alignment-nested-types", IFC4X3).told_apart_by(ToldApartBy::Member),
    doc: Doc {
        summary: "An alignment nests only its horizontal, vertical and cant layouts, and referents.",
        why: "Programs read the nested objects as the definition of the alignment. Segments belong in a layout.",
        wrong: concat!(alignment!("#10"), "#10=IFCSIGNAL('guid',$,$,$,$,$,$,$,$);"),
        right: concat!(alignment!("#10"), horizontal!()),
    },
    check: Check::Every(Ty::IfcAlignment, |alignment, _, found| {
        let strangers =
            nested(alignment).filter(|&(_, it)| layout_number(it).is_none() && !it.is_a(Ty::IfcReferent));
        found.extend(strangers.map(|(at, child)| {
            blame(alignment, at, format!("{alignment} nests {child}, which is no layout or referent"))
                .help("nest a segment in its layout, and position a product with IfcRelPositions")
        }));
    }),
};

static IN_PROJECT: Rule = Rule {
    code: "bsi/ALB004",
    traits: agreement("alignment-outside-project", IFC4X3),
    doc: Doc {
        summary: "An alignment is aggregated into the project, directly or through others.",
        why: "Programs look for alignments there, since no spatial structure contains them.",
        wrong: "#1=IFCALIGNMENT('guid',$,'Track',$,$,$,$,$);",
        right: "#1=IFCALIGNMENT('guid',$,'Track',$,$,$,$,$);\n#2=IFCPROJECT('guid',$,'Line',$,$,$,$,$,$);\n\
                #3=IFCRELAGGREGATES('guid',$,$,$,#2,(#1));",
    },
    check: Check::Each(Ty::IfcAlignment, outside_project),
};

/// Whether the chain of an entity's parents may end in a project. It has no value on a cycle.
#[derive(Default)]
struct MayBeInProject(Recursion<bool>);

fn outside_project<'m>(alignment: Entity<'m>, context: &Context<'m>) -> Option<Violation<'m>> {
    let above = |entity| {
        parent(entity, Attr::Decomposes).map(|(_, whole)| whole).filter(|_| !entity.is_a(Ty::IfcProject))
    };
    let at_top = |top: Entity| top.is_a(Ty::IfcProject) || !lacks(top, Attr::Decomposes);
    let verdict = context.cache::<MayBeInProject>().0.solve(alignment, above, |entity, known| {
        Some(known.first().copied().unwrap_or_else(|| at_top(entity)))
    });
    let violation = match parent(alignment, Attr::Decomposes) {
        _ if verdict == Some(true) => return None,
        Some((at, whole)) => {
            blame(alignment, at, format!("{alignment} is part of {whole}, which is not in the project"))
        }
        None => Violation::on(alignment, format!("{alignment} is not part of the project")),
    };
    Some(
        violation
            .same_as(&["schema/cycle"], alignment)
            .help("aggregate it into the IfcProject with IfcRelAggregates"),
    )
}

/// By host, which any number of layouts may share.
#[derive(Default)]
struct LacksReferent(Memo<u32, bool>);

static REFERENT: Rule = Rule {
    code: "bsi/ALB010",
    traits: practice("alignment-without-referent", IFC4X3),
    doc: Doc {
        summary: "An alignment with a horizontal layout nests a referent.",
        why: "A referent gives the station at which the alignment starts. Without one, programs count from zero.",
        wrong: concat!(alignment!("#10"), horizontal!()),
        right: concat!(
            alignment!("#10"),
            horizontal!(),
            "#30=IFCREFERENT('guid',$,'0+000',$,$,$,$,.STATION.);\n#31=IFCRELNESTS('guid',$,$,$,#1,(#30));"
        ),
    },
    check: Check::Each(Ty::IfcAlignmentHorizontal, |layout, context| {
        let (at, host) = parent(layout, Attr::Nests)?;
        let has_none = || !nested(host).any(|(_, child)| child.is_a(Ty::IfcReferent)) && knows_nested(host);
        (host.is_a(Ty::IfcObjectDefinition) && context.cache::<LacksReferent>().0.get(host.index(), has_none))
            .then(|| {
                blame(layout, at, format!("{layout} is nested in {host}, which nests no IfcReferent")).help(
                "nest an IfcReferent with the starting station, in a relationship after that of the layouts",
            )
            })
    }),
};

static PLACEMENT: Rule = Rule {
    code: "bsi/ALB030",
    traits: agreement("alignment-placement", IFC4X3),
    doc: Doc {
        summary: "The placement of an alignment is an IfcLocalPlacement.",
        why: "Other things are placed along the alignment, so it cannot itself depend on a grid or on a curve.",
        wrong: "#1=IFCALIGNMENT('guid',$,'Track',$,$,#2,$,$);\n#2=IFCLINEARPLACEMENT($,#9,$);",
        right: "#1=IFCALIGNMENT('guid',$,'Track',$,$,#2,$,$);\n#2=IFCLOCALPLACEMENT($,#9);",
    },
    check: Check::Each(Ty::IfcAlignment, |alignment, _| {
        let (at, placement) =
            link(alignment.get(Attr::ObjectPlacement)).filter(|(_, it)| !it.is_a(Ty::IfcLocalPlacement))?;
        let violation = blame(
            alignment,
            at,
            format!("{alignment} is placed by {placement} instead of an IfcLocalPlacement"),
        );
        Some(violation.help("give it a local placement at the same position"))
    }),
};

static LAYOUT_SET: Rule = Rule {
    code: "bsi/ALB031",
    traits: agreement("alignment-layout-set", IFC4X3),
    doc: Doc {
        summary: "An alignment on its own has one horizontal layout, then at most one vertical, and a cant only with both.",
        why: "Heights are measured along the horizontal layout, and cant from the vertical one. The service counts \
              only in the first IfcRelNests, so it rejects a file whose referents come first.",
        wrong: concat!(alignment!("#20"), vertical!()),
        right: concat!(alignment!("#10,#20"), horizontal!(), vertical!()),
    },
    check: Check::Each(Ty::IfcAlignment, |alignment, _| {
        let wholes =
            alignment.inverse(Attr::Decomposes).iter().filter_map(|it| link(it.get(Attr::RelatingObject)));
        if wholes.chain(parts(alignment)).any(|(_, other)| other.is_a(Ty::IfcAlignment)) {
            return None;
        }
        let help = "nest one horizontal layout, with one vertical if it has heights, and then one cant";
        wrong_layouts(alignment, alignment, &[[1, 0, 0], [1, 1, 0], [1, 1, 1]], help)
    }),
};

static SHARED_HORIZONTAL: Rule = Rule {
    code: "bsi/ALB032",
    traits: agreement("shared-horizontal", IFC4X3),
    doc: Doc {
        summary: "An alignment with child alignments has the horizontal layout alone, and each child has a vertical \
                  layout, perhaps a cant, and no children.",
        why: "This is how several profiles share one plan. The service counts only in the first IfcRelNests, so it \
              rejects a file whose referents come first.",
        wrong: concat!(
            alignment!("#10,#20"),
            horizontal!(),
            vertical!(),
            "#30=IFCALIGNMENT('guid',$,'Left rail',$,$,$,$,$);\n#31=IFCRELAGGREGATES('guid',$,$,$,#1,(#30));"
        ),
        right: concat!(
            alignment!("#10"),
            horizontal!(),
            vertical!(),
            "#30=IFCALIGNMENT('guid',$,'Left rail',$,$,$,$,$);\n#31=IFCRELAGGREGATES('guid',$,$,$,#1,(#30));\n",
            "#32=IFCRELNESTS('guid',$,$,$,#30,(#20));"
        ),
    },
    check: Check::Every(Ty::IfcAlignment, |whole, _, found| {
        const HELP: &str =
            "keep the horizontal layout in the parent, and one vertical with at most one cant in each child";
        found.extend(parts(whole).next().and_then(|_| wrong_layouts(whole, whole, &[[1, 0, 0]], HELP)));
        let children =
            parts(whole).filter(|&(_, child)| child.is_a(Ty::IfcAlignment) && nested(child).next().is_some());
        for (_, child) in children {
            found.extend(wrong_layouts(whole, child, &[[0, 1, 0], [0, 1, 1]], HELP));
            found.extend(parts(child).next().map(|(at, grandchild)| {
                blame(whole, at, format!("{child}, a child of {whole}, aggregates {grandchild} in turn"))
                    .help("aggregate it into the alignment that has the horizontal layout")
            }));
        }
    }),
};

fn wrong_layouts<'m>(
    blamed: Entity<'m>,
    host: Entity<'m>,
    allowed: &[[usize; 3]],
    help: &'static str,
) -> Option<Violation<'m>> {
    let first = host.inverse(Attr::IsNestedBy).first()?;
    if allowed.contains(&count_layouts(related(first))) || !knows_nested(host) {
        return None;
    }
    let (at, in_all) = (first.get(Attr::RelatedObjects), count_layouts(nested(host)));
    let whose = if host == blamed { host.to_string() } else { format!("{host}, a child of {blamed},") };
    if allowed.contains(&in_all) || nested(host).all(|(_, child)| child.is_a(Ty::IfcReferent)) {
        let violation =
            blame(blamed, at, format!("{whose} does not have its layouts in its first IfcRelNests"));
        return Some(
            violation.too_strict().help("nest all layouts in one relationship, before that of the referents"),
        );
    }
    let kinds = in_all.into_iter().zip(["horizontal layout", "vertical layout", "cant layout"]);
    let layouts = listing(kinds.map(|(count, kind)| counted(count, kind)), "and");
    Some(blame(blamed, at, format!("{whose} has {layouts}")).help(help))
}
