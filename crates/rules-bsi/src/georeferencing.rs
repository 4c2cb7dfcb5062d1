//! Coordinate reference systems, and the operations that lead to them.

use foldhash::HashSet;
use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Check, Context, Rule, Violation};
use loadcheck_model::{Entity, Keyword, Value, worded};
use loadcheck_schema::{Attr, Release, Ty};

use crate::reading::{has_none, is_text, is_written, typed};
use crate::tables::epsg;
use crate::verdict::{IFC4X3, SINCE_IFC4, Verdict, agreement, blame, practice};

pub const RULES: &[&Rule] =
    &[&SAME_EVERYWHERE, &FACILITY, &EPSG_CODE, &WELL_KNOWN_TEXT, &VERTICAL_DATUM, &RIGID_OPERATION];

macro_rules! two_contexts {
    ($eastings:literal) => {
        concat!(
            "#1=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,#8,$);\n",
            "#2=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Plan',2,$,#8,$);\n",
            "#3=IFCMAPCONVERSION(#1,#9,5000.,7000.,0.,$,$,$);\n",
            "#4=IFCMAPCONVERSION(#2,#9,",
            $eastings,
            ",7000.,0.,$,$,$);"
        )
    };
}

static SAME_EVERYWHERE: Rule = Rule {
    code: "bsi/GRF001",
    traits: agreement("contexts-same-georeferencing", IFC4X3),
    doc: Doc {
        summary: "All geometric contexts have the same coordinate operation, or none has one.",
        why: "Otherwise the plan and the model of one building lie in different places on the map. The operations \
              are compared by their values, exactly.",
        wrong: two_contexts!("5100."),
        right: two_contexts!("5000."),
    },
    check: Check::Whole(same_everywhere),
};

fn same_everywhere<'m>(context: &Context<'m>, found: &mut Vec<Violation<'m>>) {
    const CONTEXT: Ty = Ty::IfcGeometricRepresentationContext;
    let contexts = context.model.instances(CONTEXT).filter(|it| it.ty() == CONTEXT);
    let operations = contexts.map(|it| (it, it.inverse(Attr::HasCoordinateOperation)));
    let mut known =
        operations.filter(|(_, operations)| operations.count().is_some()).map(|(it, all)| (it, all.first()));
    let Some((first, wanted)) = known.next() else { return };
    let mut compared = HashSet::default();
    let violation = known.find_map(|(other, own)| match (wanted, own) {
        (None, None) => None,
        (Some(wanted), Some(own)) => {
            let violation =
                |what| Violation::new(format!("{first} and {other} are georeferenced differently: {what}"));
            if wanted.ty() != own.ty() {
                return Some(
                    violation(format!("by {wanted} and by {own}")).placed(own).cause(wanted, "the other"),
                );
            }
            let (a, b) = difference(wanted, own, &mut compared)?;
            Some(violation(format!("{} is {a} and {b}", a.attribute())).placed(b).cause(a, "the other"))
        }
        (Some(operation), None) | (None, Some(operation)) => {
            let (with, without) = if own.is_some() { (other, first) } else { (first, other) };
            let violation = Violation::new(format!("{with} is georeferenced, but {without} is not"));
            Some(violation.placed(without).cause(operation, "the other context's operation"))
        }
    });
    found.extend(
        violation.map(|it| it.help("give every context a coordinate operation with the same values")),
    );
}

/// The first values that differ, at any depth, between two instances of one entity.
fn difference<'m>(
    a: Entity<'m>,
    b: Entity<'m>,
    compared: &mut HashSet<(u32, u32)>,
) -> Option<(Value<'m>, Value<'m>)> {
    let pairs = |a: Entity<'m>, b: Entity<'m>| {
        a.attributes().zip(b.attributes()).filter(|(a, _)| a.attribute() != Attr::SourceCRS)
    };
    let mut pending: Vec<_> = pairs(a, b).collect();
    while let Some((a, b)) = pending.pop() {
        if a.is_unknown() || b.is_unknown() {
            continue;
        }
        let facts = |it: Value<'m>| {
            (it.layout().map(|layout| layout.ty), it.number(), it.string(), it.item(), it.size())
        };
        if facts(a) != facts(b) {
            return Some((a, b));
        }
        match a.entity().zip(b.entity()) {
            Some((a, b)) if a != b && compared.insert((a.index(), b.index())) => pending.extend(pairs(a, b)),
            _ => pending.extend(a.items().zip(b.items())),
        }
    }
    None
}

static FACILITY: Rule = Rule {
    code: "bsi/GRF003",
    traits: practice("facility-without-crs", SINCE_IFC4),
    doc: Doc {
        summary: "A file with a building or another facility has a coordinate reference system.",
        why: "Without one the model cannot be put on a map, or beside the models of its neighbours.",
        wrong: "#1=IFCBUILDING('guid',$,'Hall',$,$,$,$,$,$,$,$,$);",
        right: "#1=IFCBUILDING('guid',$,'Hall',$,$,$,$,$,$,$,$,$);\n#2=IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,$);",
    },
    check: Check::Whole(|context, found| {
        let (facility, system) = match context.model.release() {
            Release::Ifc4x3 => (Ty::IfcFacility, Ty::IfcCoordinateReferenceSystem),
            _ => (Ty::IfcBuilding, Ty::IfcProjectedCRS),
        };
        found.extend(
            context.model.instances(facility).next().filter(|_| has_none(context.model, system)).map(
                |facility| {
                    Violation::on(
                        facility,
                        format!("{facility} is not georeferenced: the file has no {system}"),
                    )
                    .help("add an IfcProjectedCRS, and an IfcMapConversion from the model's context to it")
                },
            ),
        );
    }),
};

static EPSG_CODE: Rule = Rule {
    code: "bsi/GRF004",
    traits: agreement("unknown-epsg-code", SINCE_IFC4),
    doc: Doc {
        summary: "A name or a datum that begins with EPSG: is the code of a current coordinate reference system.",
        why: "Programs look the code up, and cannot place the model if it is unknown. The service looks a datum up \
              among the reference systems too, so it rejects a true datum code such as EPSG:6326.",
        wrong: "#1=IFCPROJECTEDCRS('EPSG:258320',$,$,$,$,$,$);",
        right: "#1=IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,$);",
    },
    check: Check::Every(Ty::IfcCoordinateReferenceSystem, |system, _, found| {
        let names = [Attr::Name, Attr::GeodeticDatum, Attr::VerticalDatum];
        found.extend(names.into_iter().filter_map(|name| unknown_code(system.maybe(name))));
    }),
};

fn unknown_code(value: Value<'_>) -> Option<Violation<'_>> {
    let name = value.string().filter(|name| name.starts_with("EPSG:") && epsg::valid(name).is_none())?;
    let (attribute, system, code) = (value.attribute(), value.owner(), epsg::exact_code(&name));
    let say =
        |fault: &str| Violation::at(value, format!("{attribute} of {system} is {value}, which {fault}"));
    // The table has no datums. These are the blocks of codes that the dataset gives to them.
    let is_datum = matches!(
        (attribute, code),
        (Attr::GeodeticDatum, Some(1024..1500 | 6001..7000)) | (Attr::VerticalDatum, Some(1024..1500 | 5100..5300))
    );
    let meant = epsg::loose_code(&name)
        .map(|code| format!("EPSG:{code}"))
        .filter(|meant| epsg::valid(meant).is_some());
    Some(if is_datum {
        let violation = say("is in the range of datum codes, and is taken to be one").too_strict();
        violation.help("write the datum's name, or the code of a reference system on that datum")
    } else if code.and_then(epsg::system).is_some() {
        say("EPSG has deprecated").help("use the code that the EPSG registry gives as its replacement")
    } else {
        say("is not the code of a reference system").help(match meant {
            Some(meant) if !name.contains(['+', ',']) => format!("did you mean '{meant}'?"),
            _ => "look the system up in the EPSG registry, and write EPSG: and its one number".to_owned(),
        })
    })
}

static WELL_KNOWN_TEXT: Rule = Rule {
    code: "bsi/GRF006",
    traits: agreement("crs-needs-wkt", IFC4X3),
    doc: Doc {
        summary: "A reference system has either an EPSG code as its Name, or the Name 'WKT' and an IfcWellKnownText.",
        why: "These are the two forms that a program can resolve. With both, it cannot tell which counts.",
        wrong: "#1=IFCPROJECTEDCRS('UTM 32N',$,$,$,$,$,$);",
        right: "#1=IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,$);",
    },
    check: Check::Each(Ty::IfcCoordinateReferenceSystem, |system, _| {
        let (name, has_text) = (system.get(Attr::Name), system.inverse(Attr::WellKnownText).count()? > 0);
        let is_code = name.exists()? && name.string()?.starts_with("EPSG:");
        let fault = match (is_code, is_text(name, "WKT"), has_text) {
            (true, _, false) | (_, true, true) => return None,
            (_, true, false) => ", but it has no IfcWellKnownText",
            (.., true) => " instead of 'WKT', though it has an IfcWellKnownText",
            _ => ", which is neither an EPSG code nor 'WKT'",
        };
        let violation = Violation::at(name, format!("Name of {system} is {name}{fault}"));
        let help = "write EPSG: and the code with no IfcWellKnownText, or write 'WKT' and attach one";
        Some(violation.same_as(&["IfcCoordinateReferenceSystem.NameOrWKT"], system).help(help))
    }),
};

static VERTICAL_DATUM: Rule = Rule {
    code: "bsi/GRF007",
    traits: agreement("vertical-datum-kind", SINCE_IFC4),
    doc: Doc {
        summary: "An EPSG code in VerticalDatum is that of a vertical or a compound system.",
        why: "A horizontal system does not say what heights are measured from.",
        wrong: "#1=IFCPROJECTEDCRS('EPSG:25832',$,$,'EPSG:4326',$,$,$);",
        right: "#1=IFCPROJECTEDCRS('EPSG:25832',$,$,'EPSG:7837',$,$,$);",
    },
    check: Check::Each(Ty::IfcProjectedCRS, |system, _| {
        let datum = system.get(Attr::VerticalDatum);
        (!epsg::valid(&datum.string()?)?.has_heights).then(|| {
            Violation::at(
                datum,
                format!("VerticalDatum of {system} is {datum}, which is no vertical or compound system"),
            )
            .help("write the code of the height system that the levels refer to")
        })
    }),
};

static RIGID_OPERATION: Rule = Rule {
    code: "bsi/GRF008",
    traits: agreement("rigid-operation-measures", IFC4X3),
    doc: Doc {
        summary: "Both coordinates of a rigid operation are of the type IfcLengthMeasure.",
        why: "The type says in which unit the offset is. The standard also allows two plane angles, which the service \
              rejects by a slip.",
        wrong: "#1=IFCRIGIDOPERATION(#8,#9,IFCREAL(5000.),IFCLENGTHMEASURE(7000.),$);",
        right: "#1=IFCRIGIDOPERATION(#8,#9,IFCLENGTHMEASURE(5000.),IFCLENGTHMEASURE(7000.),$);",
    },
    check: Check::Each(Ty::IfcRigidOperation, |operation, _| {
        let coordinates = [Attr::FirstCoordinate, Attr::SecondCoordinate].map(|name| operation.get(name));
        let is = |value: Value, ty| value.layout().is_some_and(|layout| layout.ty == ty);
        let value =
            coordinates.into_iter().find(|&value| is_written(value) && !is(value, Ty::IfcLengthMeasure))?;
        let message = format!(
            "{} of {operation} is {} instead of an IfcLengthMeasure",
            value.attribute(),
            typed(value)
        );
        let violation =
            blame(operation, value, message).same_as(&["IfcRigidOperation.SameCoordinateType"], operation);
        Some(if coordinates.iter().all(|&value| is(value, Ty::IfcPlaneAngleMeasure)) {
            violation
                .too_strict()
                .help("use a projected system and lengths, if the service must accept the file")
        } else {
            violation.help(worded!("write both coordinates as {}", Keyword(Ty::IfcLengthMeasure)))
        })
    }),
};
