//! The codes for a record that departs from its entity's declaration.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Rule, Traits};

const WRITES_CONST: &str = "writes CONST as the PredefinedType of a linear or planar action";

pub(super) static UNKNOWN_ENTITY: Rule = Rule::reading(
    "schema/unknown-entity",
    Traits::SCHEMA,
    Doc {
        summary: "Each record is of an entity that the file's release has.",
        why: "The release gives such a record no meaning, so what depends on it is incomplete. Often the \
              header names one release while the data is written for another.",
        wrong: "#1=IFCDIRECTON((0.,1.));",
        right: "#1=IFCDIRECTION((0.,1.));",
    },
);

pub(super) static ABSTRACT_ENTITY: Rule = Rule::reading(
    "schema/abstract-entity",
    Traits::SCHEMA,
    Doc {
        summary: "No record is of an abstract entity.",
        why: "An abstract entity only gathers what its subtypes share. An instance of it lacks the values that give it meaning.",
        wrong: "#1=IFCSTRUCTURALLOAD('Snow');",
        right: "#1=IFCSTRUCTURALLOADPLANARFORCE('Snow',0.,0.,-0.8);",
    },
);

pub(super) static ATTRIBUTE_COUNT: Rule = Rule::reading(
    "schema/attribute-count",
    Traits::SCHEMA,
    Doc {
        summary: "A record has one value for each attribute of its entity.",
        why: "Values are known only by position, so after a missing or extra one the rest mean something else. \
          No check reads a value that may have slipped out of its place.",
        wrong: "#1=IFCSTRUCTURALLOADPLANARFORCE(0.,0.,-0.8);",
        right: "#1=IFCSTRUCTURALLOADPLANARFORCE($,0.,0.,-0.8);",
    },
);

pub(super) static ATTRIBUTE_MISSING: Rule = Rule::reading(
    "schema/attribute-missing",
    Traits::SCHEMA.fixable(WRITES_CONST),
    Doc {
        summary: "Only an optional attribute is $.",
        why: "The schema requires the value, and gives no default for it.",
        wrong: "#1=IFCORGANIZATION($,$,$,$,$);",
        right: "#1=IFCORGANIZATION($,'Site office',$,$,$);",
    },
);

pub(super) static ATTRIBUTE_TYPE: Rule = Rule::reading(
    "schema/attribute-type",
    Traits::SCHEMA
        .fixable("takes off a type's name where none belongs, and puts it on where only one type fits"),
    Doc {
        summary: "Each value, and each item of an aggregate, is of its declared type.",
        why: "A value of another type cannot be read. Where an attribute allows several types, a value that is not a \
          reference carries its type's name; everywhere else it does not.",
        wrong: "#1=IFCPROPERTYSINGLEVALUE('Grade',$,'S355',$);",
        right: "#1=IFCPROPERTYSINGLEVALUE('Grade',$,IFCLABEL('S355'),$);",
    },
);

pub(super) static ATTRIBUTE_DERIVED: Rule = Rule::reading(
    "schema/attribute-derived",
    Traits::SCHEMA.fixable(WRITES_CONST),
    Doc {
        summary: "An attribute is * if the entity derives it, and only then.",
        why: "A * says that the schema computes the value. Anywhere else it leaves the value missing.",
        wrong: "#1=IFCSIUNIT(*,.LENGTHUNIT.,*,.METRE.);",
        right: "#1=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);",
    },
);

pub(crate) static ENUM_VALUE: Rule = Rule::reading(
    "schema/enum-value",
    Traits::SCHEMA,
    Doc {
        summary: "An enumeration value is one that the file's release lists.",
        why: "The release gives any other item no meaning. Items come and go between releases.",
        wrong: "#1=IFCSIUNIT(*,.LENGTHUNIT.,$,.METER.);",
        right: "#1=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);",
    },
);

pub(super) static AGGREGATE_SIZE: Rule = Rule::reading(
    "schema/aggregate-size",
    Traits::SCHEMA.fixable("fills an empty LoadedBy, as for load/not-loaded"),
    Doc {
        summary: "A list, set or array has as many items as its declaration allows.",
        why: "The bounds are part of the type, and items often have their meaning by their places. An \
              optional one with nothing in it is $, not ().",
        wrong: "#1=IFCDIRECTION((1.));",
        right: "#1=IFCDIRECTION((1.,0.));",
    },
);

pub(super) static AGGREGATE_DUPLICATE: Rule = Rule::reading(
    "schema/aggregate-duplicate",
    Traits::SCHEMA.fixable("lists each member of a set once"),
    Doc {
        summary: "A set, or a list declared UNIQUE, holds each item once.",
        why: "The schema allows each item once, so the file does not say whether a repeat counts twice. In \
              a loop it makes an edge of no length.",
        wrong: "#1=IFCUNITASSIGNMENT((#2,#2));\n#2=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);",
        right: "#1=IFCUNITASSIGNMENT((#2));\n#2=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);",
    },
);

pub(crate) static DANGLING_REFERENCE: Rule = Rule::reading(
    "schema/dangling-reference",
    Traits::SCHEMA,
    Doc {
        summary: "Each reference names a record of the file.",
        why: "Whatever the missing record held is lost. This usually follows from deleting or filtering records after export.",
        wrong: "#1=IFCVERTEXPOINT(#2);",
        right: "#1=IFCVERTEXPOINT(#2);\n#2=IFCCARTESIANPOINT((0.,0.,0.));",
    },
);

pub(super) static GLOBAL_ID: Rule = Rule::reading(
    "schema/global-id",
    Traits::SCHEMA,
    Doc {
        summary: "A GlobalId has 22 characters from 0-9, A-Z, a-z, _ and $, and starts with 0 to 3.",
        why: "It encodes a 128-bit number. One that cannot be decoded breaks issue tracking and the comparison of revisions.",
        wrong: "#1=IFCGROUP('group-1',$,'Bracing',$,$);",
        right: "#1=IFCGROUP('2Xk7fQ0Lr5Gv9bWm$c_T1a',$,'Bracing',$,$);",
    },
);

pub(super) static STRING_WIDTH: Rule = Rule::reading(
    "schema/string-width",
    Traits::SCHEMA,
    Doc {
        summary: "A string has no more characters than its type allows, counted after decoding. A binary has no more bits.",
        why: "Since IFC4 a label or an identifier holds 255 characters. Longer text belongs in an IfcText.",
        wrong: concat!(
            "#1=IFCORGANIZATION($,'A name that runs on for far longer than any name should, since someone has put the whole\n",
            " of a description where only a label belongs, and has gone on to list every office, every department and every\n",
            " project, until it has well over the 255 characters that a label can hold',$,$,$);"
        ),
        right: "#1=IFCORGANIZATION($,'A name','The description, of any length',$,$);",
    },
);

pub(super) static INTEGER_FOR_REAL: Rule = Rule::reading(
    "schema/integer-for-real",
    Traits::SCHEMA.warning().fixable("writes a real with the same digits as the standard spells it"),
    Doc {
        summary: "A real is written with a decimal point.",
        why: "In ISO 10303-21, 1 is an integer and only 1. is a real. Here it is read as that real. It is \
              reported once an attribute.",
        wrong: "#1=IFCDIRECTION((1,0));",
        right: "#1=IFCDIRECTION((1.,0.));",
    },
);

pub(crate) static RELEASE: Rule = Rule::reading(
    "schema/release",
    Traits::SCHEMA.warning(),
    Doc {
        summary: "FILE_SCHEMA names a final release, as its schema spells it.",
        why: "A draft or another spelling, such as IFC4RC4 or IFC2X3_FINAL, is checked as its release, and any IFC4X3 as \
          IFC4X3_ADD2. Entities changed between the drafts, so some findings may come from that.",
        wrong: "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\n\
            FILE_SCHEMA(('IFC4X3_RC1'));\nENDSEC;\nDATA;\nENDSEC;\nEND-ISO-10303-21;",
        right: crate::examples::SMALLEST_FILE,
    },
);
