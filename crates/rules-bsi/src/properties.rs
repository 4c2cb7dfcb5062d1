//! Property and quantity sets that carry a name of the standard.

use loadcheck_diagnostics::{Doc, listing, nearest};
use loadcheck_engine::{Check, Context, Memo, Rule, Violation};
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Release, Ty};

use crate::owners::misattached;
use crate::reading::{is_not_text, is_text, links, typed};
use crate::tables::sets::{self, Member, Set, Table};
use crate::verdict::{ALL, Verdict, agreement, blame, instead_of, practice};

pub const RULES: &[&Rule] = &[&PROPERTY_SET, &LOOKALIKE, &QUANTITY_SET];

static PROPERTY_SET: Rule = Rule {
    code: "bsi/PSE001",
    traits: agreement("standard-property-set", ALL),
    doc: Doc {
        summary: "A property set whose name begins with Pset_ is one of the release's standard sets, has only that \
                  set's properties with their types and values, and is attached to what it is for.",
        why: "Programs and clients' requirements find data by these names, and miss it under any other. Properties \
              may be left out. Data of your own belongs in a set with another prefix.",
        wrong: "#1=IFCPROPERTYSET('guid',$,'Pset_WallCommon',$,(#2));\n\
                #2=IFCPROPERTYSINGLEVALUE('Loadbearing',$,IFCBOOLEAN(.T.),$);",
        right: "#1=IFCPROPERTYSET('guid',$,'Pset_WallCommon',$,(#2));\n\
                #2=IFCPROPERTYSINGLEVALUE('LoadBearing',$,IFCBOOLEAN(.T.),$);",
    },
    check: Check::Every(Ty::IfcPropertySet, |set, context, found| {
        if begins_with(set, "Pset_") {
            standard_set(set, Attr::HasProperties, sets::properties, context, found);
        }
    }),
};

static LOOKALIKE: Rule = Rule {
    code: "bsi/PSE002",
    traits: practice("pset-lookalike-name", ALL),
    doc: Doc {
        summary: "The name of a property set begins with the letters pset only in the form Pset_.",
        why: "A name such as PSet_WallCommon looks standard to a person, but no program takes it for that.",
        wrong: "#1=IFCPROPERTYSET('guid',$,'PSet_Supplier',$,(#9));",
        right: "#1=IFCPROPERTYSET('guid',$,'Acme_Supplier',$,(#9));",
    },
    check: Check::Each(Ty::IfcPropertySet, |set, _| {
        let name = set.get(Attr::Name);
        let text = name.string_bytes()?;
        (text.get(..4)?.eq_ignore_ascii_case(b"pset") && !text.starts_with(b"Pset_")).then(|| {
            let mended =
                [b"Pset_", text[4..].strip_prefix(b"_").unwrap_or(text[4..].trim_ascii_start())].concat();
            let help = match sets::properties(set.release()).and_then(|table| table.get(&mended)) {
                Some(standard) => format!("did you mean '{}'?", standard.name),
                None => OWN_PREFIX.to_owned(),
            };
            Violation::at(name, format!("the name of {set} only looks like that of a standard set"))
                .help(help)
        })
    }),
};

static QUANTITY_SET: Rule = Rule {
    code: "bsi/QTY001",
    traits: agreement("standard-quantity-set", ALL),
    doc: Doc {
        summary: "A quantity set whose name begins with Qto_ is one of the release's standard sets, has only that \
                  set's quantities, is attached to what it is for, and has the MethodOfMeasurement 'BaseQuantities'.",
        why: "Take-off programs find quantities by these names. IFC2X3 has no standard sets, so only the method is \
              checked there. The service's IFC4 table misspells a storey's NetHeight, and rejects the right spelling.",
        wrong: "#1=IFCELEMENTQUANTITY('guid',$,'Qto_BeamBaseQuantities',$,$,(#2));\n\
                #2=IFCQUANTITYLENGTH('Length',$,$,6.,$);",
        right: "#1=IFCELEMENTQUANTITY('guid',$,'Qto_BeamBaseQuantities',$,'BaseQuantities',(#2));\n\
                #2=IFCQUANTITYLENGTH('Length',$,$,6.,$);",
    },
    check: Check::Every(Ty::IfcElementQuantity, |set, context, found| {
        if !begins_with(set, "Qto_") {
            return;
        }
        standard_set(set, Attr::Quantities, sets::quantities, context, found);
        let method = set.get(Attr::MethodOfMeasurement);
        if is_not_text(method, "BaseQuantities") {
            found.push(
                Violation::at(
                    method,
                    format!("MethodOfMeasurement of {set} is {}", instead_of(method, "'BaseQuantities'")),
                )
                .help("write 'BaseQuantities', or give a set that is measured otherwise a name of your own"),
            );
        }
    }),
};

const OWN_PREFIX: &str = "begin the name of a set of your own with another prefix, such as your firm's name";

fn begins_with(set: Entity, prefix: &str) -> bool {
    set.get(Attr::Name).string_bytes().is_some_and(|name| name.starts_with(prefix.as_bytes()))
}

/// The help for a wrong name, by the set that it is in. An exporter repeats its mistake on every element.
#[derive(Default)]
struct Advice(Memo<(&'static str, String), String>);

fn advice(
    context: &Context,
    set: &'static str,
    name: Value,
    work_out: impl FnOnce(&str) -> String,
) -> String {
    let name = name.excerpt().unwrap_or_default();
    context.cache::<Advice>().0.get((set, name.to_string()), || work_out(&name))
}

fn standard_set<'m>(
    set: Entity<'m>,
    members: Attr,
    table_of: fn(Release) -> Option<&'static Table>,
    context: &Context<'m>,
    found: &mut Vec<Violation<'m>>,
) {
    let (name, release) = (set.get(Attr::Name), set.release());
    let Some(table) = table_of(release) else { return };
    let Some(standard) = name.string_bytes().and_then(|name| table.get(&name)) else {
        let help = advice(context, "", name, |name| {
            let has_it =
                |&other: &Release| table_of(other).is_some_and(|table| table.get(name.as_bytes()).is_some());
            match (
                [Release::Ifc4x3, Release::Ifc4, Release::Ifc2x3].into_iter().find(has_it),
                table.nearest(name),
            ) {
                (Some(other), Some(meant)) => format!("it is a set of {other}; did you mean '{meant}'?"),
                (Some(other), None) => format!("it is a set of {other}; export as that, or {OWN_PREFIX}"),
                (None, Some(meant)) => format!("did you mean '{meant}'? If not, {OWN_PREFIX}"),
                (None, None) => OWN_PREFIX.to_owned(),
            }
        });
        return found
            .push(Violation::at(name, format!("{set} is not a standard set of {release}")).help(help));
    };
    for (_, member) in links(set.get(members)) {
        // A record with too few values still has its name first, and its kind does not depend on the others.
        let stated = member.maybe(Attr::Name);
        let Some(name) = stated.as_written().string_bytes() else { continue };
        found.extend(match standard.member(&name) {
            Some(listed) => wrong_member(set, member, listed),
            None if stated.is_unknown() => None,
            None => Some(unlisted(set, member, standard, context)),
        });
    }
    found.extend(misattached(set, standard));
}

fn unlisted<'m>(set: Entity<'m>, member: Entity<'m>, standard: &Set, context: &Context) -> Violation<'m> {
    let name = member.get(Attr::Name);
    if is_text(name, "NetHeight") && standard.member(b"NetHeigtht").is_some() {
        return blame(set, name, format!("{set} has {name}, which the service's table spells 'NetHeigtht'"))
            .too_strict()
            .help("leave it out, if the service must accept the file");
    }
    let help = advice(context, standard.name, name, |name| {
        let names = standard.members.iter().map(|member| member.name);
        match nearest(name, names.clone()) {
            Some(meant) => format!("did you mean '{meant}'?"),
            None => format!("move it to a set of your own; this one has {}", listing(names, "and")),
        }
    });
    blame(set, name, format!("{set} has {name}, which is not in that set in {}", set.release())).help(help)
}

fn wrong_member<'m>(set: Entity<'m>, member: Entity<'m>, listed: &Member) -> Option<Violation<'m>> {
    let name = listed.name;
    if let Some(wanted) = listed.entity.filter(|&wanted| !member.is_a(wanted)) {
        let violation =
            Violation::new(format!("'{name}' in {set} is an {} instead of an {wanted}", member.ty()));
        return Some(violation.placed(member).about(set).help(format!("write it as an {wanted}")));
    }
    if let Some(wanted) = listed.value_type {
        let value = member.maybe(Attr::NominalValue);
        return (!value.layout()?.is_a(wanted)).then(|| {
            blame(set, value, format!("'{name}' in {set} is {} instead of an {wanted}", typed(value)))
                .help(format!("write it as an {wanted}, in the project's unit if it is a measure"))
        });
    }
    let is_listed =
        |value| listed.values.is_empty() || listed.values.iter().any(|allowed| is_text(value, allowed));
    let value = member
        .maybe(Attr::EnumerationValues)
        .items()
        .find(|&value| !value.is_unknown() && !is_listed(value))?;
    let text = value.excerpt().unwrap_or_default();
    let violation =
        blame(set, value, format!("'{name}' in {set} is {value}, which is not in the table of its values"));
    // A few values in the service's table end in a stray full stop or line break.
    let meant = listed.values.iter().map(|allowed| allowed.trim_end_matches('.').trim_end_matches("\\n"));
    Some(match nearest(&text, meant.clone()) {
        Some(meant) if meant == text => {
            violation.too_strict().help("leave it out, if the service must accept the file")
        }
        Some(meant) => violation.help(format!("did you mean '{meant}'?")),
        None => violation.help(format!("use {}", listing(meant, "or"))),
    })
}
