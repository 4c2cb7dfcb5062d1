//! The representations of a product, by their labels.

use foldhash::HashMap;
use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Check, Context, Rule, Violation};
use loadcheck_model::{Entity, Value};
use loadcheck_schema::Attr::{RepresentationIdentifier, RepresentationType};
use loadcheck_schema::{Attr, Ty};

use crate::labels::{identifiers, is_outside, types, wrong_label};
use crate::reading::{is_not_text, is_text, representations};
use crate::verdict::{ALL, agreement, blame};

pub const RULES: &[&Rule] = &[&SPACE_BODY, &REPEATED_IDENTIFIER, &LABELS, &BOX_LABELS, &MAPPED_LABELS];

/// A product with the shape representations #3 and, if two are given, #4.
macro_rules! shaped {
    ($product:literal, $first:literal $(, $second:literal)?) => {
        concat!(
            "#1=", $product, ";\n#2=IFCPRODUCTDEFINITIONSHAPE($,$,(#3", $(shaped!(@listed $second),)? "));\n",
            "#3=IFCSHAPEREPRESENTATION(#8,", $first, ",(#9));",
            $("\n#4=IFCSHAPEREPRESENTATION(#8,", $second, ",(#7));",)?
        )
    };
    (@listed $second:literal) => {
        ",#4"
    };
}

static SPACE_BODY: Rule = Rule {
    code: "bsi/GEM002",
    traits: agreement("space-body", ALL),
    doc: Doc {
        summary: "A space has a 'Body' of the type 'SweptSolid', 'Clipping', 'Brep' or 'Tessellation', and with a \
                  'Brep' also a 'FootPrint'.",
        why: "Areas and volumes are worked out from the body. A floor plan cannot be read from a boundary \
              representation, so that needs a footprint beside it.",
        wrong: shaped!("IFCSPACE('guid',$,$,$,$,#6,#2,$,$,$,$)", "'Body','Brep'"),
        right: shaped!("IFCSPACE('guid',$,$,$,$,#6,#2,$,$,$,$)", "'Body','Brep'", "'FootPrint','Curve2D'"),
    },
    check: Check::Each(Ty::IfcSpace, space_body),
};

fn space_body<'m>(space: Entity<'m>, _: &Context<'m>) -> Option<Violation<'m>> {
    const TYPES: &[&str] = &["SweptSolid", "Clipping", "Brep", "Tessellation"];
    let shape = space.get(Attr::Representation);
    let list = shape.get(Attr::Representations);
    if list.is_unknown() || list.items().any(|it| it.get(RepresentationIdentifier).is_unknown()) {
        return None;
    }
    let called =
        |name| representations(space).filter(move |it| is_text(it.get(RepresentationIdentifier), name));
    let mut kinds = called("Body").map(|body| body.get(RepresentationType));
    if kinds.clone().all(|kind| is_outside(kind, TYPES)) {
        let violation = match kinds.next() {
            Some(kind) => blame(
                space,
                kind,
                format!("the type of the body of {space} is {kind}, which a space may not have"),
            ),
            None => Violation::at(shape, format!("{space} has no 'Body' representation")),
        };
        return Some(
            violation.help("give it a 'Body' of the type 'SweptSolid', 'Clipping', 'Brep' or 'Tessellation'"),
        );
    }
    let brep = kinds.find(|&kind| is_text(kind, "Brep")).filter(|_| called("FootPrint").next().is_none())?;
    let violation = blame(space, brep, format!("{space} has a 'Brep' as its body, but no 'FootPrint'"));
    Some(violation.help("add a 'FootPrint' representation with the outline of its floor"))
}

static REPEATED_IDENTIFIER: Rule = Rule {
    code: "bsi/GEM003",
    traits: agreement("repeated-representation-identifier", ALL),
    doc: Doc {
        summary: "No two representations of a product have the same RepresentationIdentifier.",
        why: "A program takes the one 'Body' or 'Axis' that it finds first, and drops the other. Their contexts make \
              no difference, and two without an identifier count as the same.",
        wrong: shaped!("IFCWALL('guid',$,$,$,$,#6,#2,$,$)", "'Body','SweptSolid'", "'Body','Curve2D'"),
        right: shaped!("IFCWALL('guid',$,$,$,$,#6,#2,$,$)", "'Body','SweptSolid'", "'Axis','Curve2D'"),
    },
    check: Check::Each(Ty::IfcProduct, |product, _| {
        let labels =
            representations(product).map(|it| it.get(RepresentationIdentifier)).filter(|it| !it.is_unknown());
        let (first, second) = first_repeat(labels)?;
        let which =
            if second.is_unset() { "without an identifier".to_owned() } else { format!("called {second}") };
        let violation = blame(product, second, format!("{product} has two representations {which}"))
            .cause(first, "the first");
        Some(violation.help("put their items in one representation, or give each an identifier of its own"))
    }),
};

fn first_repeat<'m>(mut labels: impl Iterator<Item = Value<'m>> + Clone) -> Option<(Value<'m>, Value<'m>)> {
    const FEW: usize = 8;
    if labels.clone().nth(FEW).is_some() {
        let mut seen = HashMap::default();
        return labels.find_map(|label| Some((seen.insert(label.string_bytes(), label)?, label)));
    }
    while let Some(first) = labels.next() {
        if let Some(second) = labels.clone().find(|other| other.string_bytes() == first.string_bytes()) {
            return Some((first, second));
        }
    }
    None
}

static LABELS: Rule = Rule {
    code: "bsi/GEM004",
    traits: agreement("representation-labels", ALL),
    doc: Doc {
        summary: "The identifier and the type of a product's representation are among those agreed for the release.",
        why: "Programs skip a representation whose labels they do not know, and letter case counts. Unset and empty \
              labels pass, and IFC2X3 has no list of identifiers.",
        wrong: shaped!("IFCWALL('guid',$,$,$,$,#6,#2,$,$)", "'Footprint','Curve2D'"),
        right: shaped!("IFCWALL('guid',$,$,$,$,#6,#2,$,$)", "'FootPrint','Curve2D'"),
    },
    check: Check::Every(Ty::IfcProduct, |product, _, found| {
        for representation in representations(product) {
            for (name, allowed) in [
                (RepresentationIdentifier, identifiers(product.release())),
                (RepresentationType, types(representation)),
            ] {
                let label = representation.get(name);
                let allowed = allowed
                    .filter(|allowed| is_outside(label, allowed) && !label.is_unset() && !is_text(label, ""));
                found.extend(allowed.map(|allowed| wrong_label(product, label, allowed)));
            }
        }
    }),
};

static BOX_LABELS: Rule = Rule {
    code: "bsi/BBX001",
    traits: agreement("box-labels", ALL),
    doc: Doc {
        summary: "The identifier 'Box' and the type 'BoundingBox' go together.",
        why: "A bounding box under another identifier is shown as if it were the product's real shape.",
        wrong: shaped!("IFCWALL('guid',$,$,$,$,#6,#2,$,$)", "'Body','BoundingBox'"),
        right: shaped!("IFCWALL('guid',$,$,$,$,#6,#2,$,$)", "'Box','BoundingBox'"),
    },
    check: Check::Every(Ty::IfcProduct, |product, _, found| {
        for representation in representations(product) {
            let (identifier, kind) =
                (representation.get(RepresentationIdentifier), representation.get(RepresentationType));
            if is_text(identifier, "Box") && is_not_text(kind, "BoundingBox") {
                found.push(wrong_label(product, kind, &["BoundingBox"]).cause(identifier, "a box"));
            } else if is_text(kind, "BoundingBox") && is_not_text(identifier, "Box") {
                found.push(wrong_label(product, identifier, &["Box"]).cause(kind, "a box"));
            }
        }
    }),
};

macro_rules! mapped {
    ($identifier:literal) => {
        concat!(
            "#1=IFCSHAPEREPRESENTATION(#8,'Body','MappedRepresentation',(#2));\n#2=IFCMAPPEDITEM(#3,#7);\n",
            "#3=IFCREPRESENTATIONMAP(#6,#4);\n#4=IFCSHAPEREPRESENTATION(#8,",
            $identifier,
            ",'SweptSolid',(#9));"
        )
    };
}

static MAPPED_LABELS: Rule = Rule {
    code: "bsi/MPD001",
    traits: agreement("mapped-labels", ALL),
    doc: Doc {
        summary: "The representations that a shape representation maps have its identifier, and are all of one type.",
        why: "A program reads the labels to decide how to treat all the items. For the same reason mapped items are \
              not mixed with direct ones.",
        wrong: mapped!("'Clearance'"),
        right: mapped!("'Body'"),
    },
    check: Check::Every(Ty::IfcShapeRepresentation, |representation, _, found| {
        if representation.get(Attr::Items).entities().any(|item| item.is_a(Ty::IfcMappedItem)) {
            found.extend(other_identifier(representation).into_iter().chain(mixed_types(representation)));
        }
    }),
};

/// Unset for an item that is not mapped.
fn mapped_label(item: Value<'_>, label: Attr) -> Value<'_> {
    item.maybe(Attr::MappingSource).get(Attr::MappedRepresentation).get(label)
}

fn other_identifier(representation: Entity<'_>) -> Option<Violation<'_>> {
    let own = representation.get(RepresentationIdentifier);
    let text = own.string_bytes()?;
    let mut labels =
        representation.get(Attr::Items).items().map(|item| mapped_label(item, RepresentationIdentifier));
    let other = labels.find(|label| label.string_bytes().is_some_and(|other| other != text))?;
    Some(
        Violation::at(
            own,
            format!("{representation} is called {own}, but maps a representation called {other}"),
        )
        .cause(other, "the mapped one")
        .help("give both the same identifier"),
    )
}

fn mixed_types(representation: Entity<'_>) -> Option<Violation<'_>> {
    let items = representation.get(Attr::Items).items();
    let mut kinds = items
        .map(|item| (item, mapped_label(item, RepresentationType)))
        .filter(|(_, kind)| !kind.is_unknown());
    let first = kinds.next()?;
    let other = kinds.find(|(_, kind)| kind.string_bytes() != first.1.string_bytes())?;
    let told = |(item, kind): (Value, Value)| match item.is_a(Ty::IfcMappedItem) {
        Some(true) if kind.is_unset() => "a mapped representation without a type".to_owned(),
        Some(true) => format!("a mapped {kind}"),
        _ => format!("the direct item {item}"),
    };
    Some(
        Violation::at(other.0, format!("{representation} mixes {} with {}", told(first), told(other)))
            .cause(first.0, "the first item")
            .help("export all of its items as one type of geometry"),
    )
}
