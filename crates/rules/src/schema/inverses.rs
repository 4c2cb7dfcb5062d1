//! How many entities may refer to one.

use loadcheck_model::Entity;

use crate::rule::{Check, Rule};
use crate::violation::Violation;
use crate::{Doc, Finding, Severity};

pub(crate) static INVERSE_COUNT: Rule = Rule {
    code: "schema/inverse-count",
    severity: Severity::Error,
    doc: Doc {
        summary: "As many entities refer to an instance as its inverse attributes allow.",
        why: "With too few, the instance is left dangling: a node that joins no member, a shape of no product. \
              With too many, readers pick one and drop the rest.",
        wrong: "#1=IFCPRODUCTDEFINITIONSHAPE($,$,(#3));",
        right: "#1=IFCPRODUCTDEFINITIONSHAPE($,$,(#3));\n#2=IFCBEAM('guid',$,'B1',$,$,#4,#1,$,$);",
    },
    check: Check::Reading,
};

#[inline]
pub(crate) fn check(entity: Entity, findings: &mut Vec<Finding>) {
    let suspects = entity.suspect_roles();
    if suspects != 0 {
        let roles = (0..entity.layout().inverses.len()).filter(|role| suspects >> role & 1 == 1);
        findings.extend(
            roles.filter_map(|role| violation(entity, role)).map(|found| INVERSE_COUNT.finding(found)),
        );
    }
}

#[cold]
fn violation(entity: Entity<'_>, role: usize) -> Option<Violation<'_>> {
    const SHOWN: usize = 4;
    let (inverse, referrers) = (entity.layout().inverses[role], entity.inverse_at(role));
    let (name, source, attribute, bounds) = (inverse.name, inverse.entity, inverse.attribute, inverse.bounds);
    if bounds.contains(referrers.found()) {
        return None;
    }
    let is_too_few = referrers.found() < bounds.fewest.into();
    let count = if is_too_few { referrers.count()? } else { referrers.found() };
    let message = match count {
        0 => format!("no {source} has {entity} as its {attribute}, but {bounds} must ({name})"),
        _ => format!("{entity} is the {attribute} of {count} {source}, but {name} allows {bounds}"),
    };
    let help = match is_too_few {
        true => format!("refer to it from an {source}, or remove it if it is not needed"),
        false => format!("merge or remove the extra {source}, or give each its own {}", entity.ty()),
    };
    let violation = Violation::on(entity, message).attribute(name).help(help);
    Some(
        referrers
            .iter()
            .take(SHOWN)
            .fold(violation, |violation, referrer| violation.cause(referrer, "refers to it")),
    )
}
