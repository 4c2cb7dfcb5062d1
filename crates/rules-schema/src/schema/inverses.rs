//! How many entities may refer to one.

use loadcheck_diagnostics::{Doc, Text};
use loadcheck_engine::{Check, Context, Rule, Traits, Violation};
use loadcheck_model::{Entity, Suspect};
use loadcheck_schema::Attr;
use loadcheck_spf::map_in_parallel;

pub(crate) static INVERSE_COUNT: Rule = Rule {
    code: "schema/inverse-count",
    traits: Traits::SCHEMA,
    doc: Doc {
        summary: "As many entities refer to an instance as its inverse attributes allow.",
        why: "With too few, the instance is left dangling: a node that joins no member, a shape of no product. \
              With too many, the standard does not say which of them holds.",
        wrong: "#1=IFCPRODUCTDEFINITIONSHAPE($,$,(#3));",
        right: "#1=IFCPRODUCTDEFINITIONSHAPE($,$,(#3));\n#2=IFCBEAM('guid',$,'B1',$,$,#4,#1,$,$);",
    },
    check: Check::Whole(check),
};

const TOO_FEW: bool = true;
const TOO_MANY: bool = false;

/// What the breaches that real exports have mean, and what to do about each.
const PLAIN_WORDS: [(Attr, bool, &str, &str); 12] = [
    (
        Attr::ConnectsStructuralMembers,
        TOO_FEW,
        "joins no member",
        "connect it to the members that meet there, with an IfcRelConnectsStructuralMember each",
    ),
    (Attr::AssignedToStructuralItem, TOO_FEW, "acts on nothing", "connect it to the item that it acts on"),
    (
        Attr::AssignedToStructuralItem,
        TOO_MANY,
        "acts on several items",
        "if each item takes this load, give each a copy of the activity, in the same groups; otherwise keep only the \
         connection that is meant",
    ),
    (Attr::IsGroupedBy, TOO_FEW, "has no members", "assign its members to it with an IfcRelAssignsToGroup"),
    (
        Attr::SourceOfResultGroup,
        TOO_MANY,
        "has several result groups",
        "gather the results of one analysis in one result group; those of another need a file of their own",
    ),
    (
        Attr::ResultGroupFor,
        TOO_MANY,
        "is the result of several models",
        "list it in the HasResults of only the model that it was computed for",
    ),
    (Attr::IsGroupedBy, TOO_MANY, "has several lists of members", "list all its members in one relationship"),
    (
        Attr::PlacesObject,
        TOO_FEW,
        "places no product",
        "give it its product; before removing it instead, convert the coordinates of each placement that is relative \
         to it to its parent",
    ),
    (
        Attr::PlacesObject,
        TOO_MANY,
        "is shared by several products",
        "give each product a copy of this placement",
    ),
    (
        Attr::ShapeOfProduct,
        TOO_FEW,
        "is the shape of no product",
        "make it the Representation of its product, or remove it",
    ),
    (
        Attr::StyledByItem,
        TOO_MANY,
        "is styled more than once",
        "keep one IfcStyledItem, with all the styles in it",
    ),
    (
        Attr::ContainedInStructure,
        TOO_MANY,
        "is contained in several places",
        "keep one, and reference it from the others",
    ),
];

fn check<'m>(context: &Context<'m>, found: &mut Vec<Violation<'m>>) {
    let of_suspect = |&Suspect { index, roles }: &Suspect| {
        let roles = (0..u32::BITS as usize).filter(move |role| roles >> role & 1 == 1);
        roles.filter_map(move |role| violation(context.model.entity(index)?, role))
    };
    let of_run = |suspects: &[Suspect]| suspects.iter().flat_map(of_suspect).collect::<Vec<_>>();
    found.extend(map_in_parallel(context.model.inverse_suspects(), of_run).into_iter().flatten());
}

fn violation(entity: Entity<'_>, role: usize) -> Option<Violation<'_>> {
    const SHOWN: usize = 4;
    let (inverse, referrers) = (entity.layout().inverses[role], entity.inverse_at(role));
    let (name, source, attribute, bounds) = (inverse.name, inverse.entity, inverse.attribute, inverse.bounds);
    if bounds.contains(referrers.found()) {
        return None;
    }
    let is_too_few = referrers.found() < bounds.fewest.into();
    let count = if is_too_few { referrers.count()? } else { referrers.found() };
    let plain = PLAIN_WORDS.iter().find(|words| (words.0, words.1) == (name, is_too_few));
    let message = match (plain, count) {
        (Some((.., meaning, _)), _) => {
            format!("{entity} {meaning}: {name} has {count} {source}, and takes {bounds}")
        }
        (None, 0) => format!("{entity} is the {attribute} of no {source}, but {name} takes {bounds}"),
        (None, _) => format!("{entity} is the {attribute} of {count} {source}, but {name} takes {bounds}"),
    };
    let help: Text = match (plain, is_too_few) {
        (Some(&(.., help)), _) => help.into(),
        (None, true) => format!("refer to it from an {source}, or remove it if it is not needed").into(),
        (None, false) => {
            format!("merge or remove the extra {source}, or give each its own {}", entity.ty()).into()
        }
    };
    let violation = Violation::on(entity, message).attribute(name).help(help);
    Some(
        referrers
            .iter()
            .take(SHOWN)
            .fold(violation, |violation, referrer| violation.cause(referrer, "refers to it")),
    )
}
