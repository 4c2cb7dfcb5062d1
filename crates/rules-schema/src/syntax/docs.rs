//! The codes of the category `syntax`.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Rule, Traits};

use crate::examples::{SMALLEST_FILE, whole_file};

pub(crate) const RULES: &[&Rule] = &[
    &NOT_SPF,
    &UNEXPECTED,
    &TRUNCATED,
    &STRING,
    &NUMBER,
    &KEYWORD_CASE,
    &DUPLICATE_ID,
    &HEADER,
    &ENCODING,
    &TRAILING_DATA,
];

pub(super) static NOT_SPF: Rule = Rule::reading(
    "syntax/not-spf",
    Traits::SYNTAX,
    Doc {
        summary: "The file is STEP Physical File text, which starts with ISO-10303-21;, or it is ifcXML.",
        why: "An empty file, a Git LFS pointer, a saved web page, other XML and IFCX all turn up under the name .ifc. \
          The message says which one it is.",
        wrong: "<!DOCTYPE html>",
        right: SMALLEST_FILE,
    },
);

pub(super) static UNEXPECTED: Rule = Rule::reading(
    "syntax/unexpected",
    Traits::SYNTAX,
    Doc {
        summary: "Each record and section follows the grammar of ISO 10303-21. ifcXML is well-formed, and has only the attributes of its entities.",
        why: "Text outside the grammar has no defined meaning. The record is skipped, references to it \
              stay quiet, and the rest of the file is checked.",
        wrong: "#1=IFCDIRECTION((0.,,1.));",
        right: "#1=IFCDIRECTION((0.,0.,1.));",
    },
);

pub(super) static TRUNCATED: Rule = Rule::reading(
    "syntax/truncated",
    Traits::SYNTAX,
    Doc {
        summary: "The file ends with END-ISO-10303-21;.",
        why: "An export or a transfer that broke off leaves a model that looks whole but is not. What was read is checked, \
          and nothing is reported that the lost part might explain.",
        wrong: whole_file!("('')", "#1=IFCDIRECTION((0.,"),
        right: whole_file!("('')", "#1=IFCDIRECTION((0.,1.));\nENDSEC;\nEND-ISO-10303-21;"),
    },
);

pub(super) static STRING: Rule = Rule::reading(
    "syntax/string",
    Traits::SYNTAX.fixable("doubles lone backslashes and writes the digits of escapes in capitals"),
    Doc {
        summary: "In a string, apostrophes and backslashes are doubled and escapes are well formed. A binary is hexadecimal.",
        why: "The standard gives a bad escape no meaning, and one may even hide where the string ends. The \
              usual cause is a Windows path written as it is. Only that value is spoiled.",
        wrong: r"#1=IFCDOCUMENTREFERENCE('D:\jobs\plan.pdf',$,'Plan',$,$);",
        right: r"#1=IFCDOCUMENTREFERENCE('D:\\jobs\\plan.pdf',$,'Plan',$,$);",
    },
);

pub(super) static NUMBER: Rule = Rule::reading(
    "syntax/number",
    Traits::SYNTAX.fixable("writes a real with the same digits as the standard spells it"),
    Doc {
        summary: "A real has digits before a decimal point, and E for its exponent. An id is from 1 to 2^64 - 1.",
        why: "NaN, -1.#IND and the like mean that a calculation in the exporter failed. Forms such as \
              2E-03 and .5 are outside the grammar. Only that value is spoiled.",
        wrong: "#1=IFCCARTESIANPOINT((0.,-1.#IND));",
        right: "#1=IFCCARTESIANPOINT((0.,2.E-03));",
    },
);

pub(super) static KEYWORD_CASE: Rule = Rule::reading(
    "syntax/keyword-case",
    Traits::SYNTAX.fixable("writes it in capitals"),
    Doc {
        summary: "Entity names, type names, enumeration items and section keywords are in capitals. In ifcXML, names are spelled as in the schema.",
        why: "The grammar has no small letters outside strings. Here the word is read as if it were in \
              capitals.",
        wrong: "#1=IfcDirection((0.,1.));",
        right: "#1=IFCDIRECTION((0.,1.));",
    },
);

pub(super) static DUPLICATE_ID: Rule = Rule::reading(
    "syntax/duplicate-id",
    Traits::SYNTAX,
    Doc {
        summary: "No two records have the same id.",
        why: "The standard requires each id once, since a reference could otherwise mean either record. \
              Here the first counts.",
        wrong: "#1=IFCDIRECTION((0.,1.));\n#1=IFCDIRECTION((1.,0.));",
        right: "#1=IFCDIRECTION((0.,1.));\n#2=IFCDIRECTION((1.,0.));",
    },
);

pub(super) static HEADER: Rule = Rule::reading(
    "syntax/header",
    Traits::SYNTAX.fixable("writes an empty string in place of a $"),
    Doc {
        summary: "The header has FILE_DESCRIPTION, FILE_NAME and FILE_SCHEMA, in that order, each with all its values.",
        why: "The header states the release and the view, and ISO 10303-21 fixes its form. No value of \
              these three is optional: one that is not known is an empty string.",
        wrong: whole_file!("$", "ENDSEC;\nEND-ISO-10303-21;"),
        right: SMALLEST_FILE,
    },
);

pub(super) static ENCODING: Rule = Rule::reading(
    "syntax/encoding",
    Traits::SYNTAX
        .warning()
        .fixable("saves the file as ASCII with escapes, unless its code page is in doubt"),
    Doc {
        summary: "The file is plain ASCII, with other characters written as escapes.",
        why: "The basic alphabet of ISO 10303-21 is ASCII; only its third edition adds UTF-8. Nothing in a \
              file says which encoding it has. Here each is decoded, legacy bytes as Windows-1252, and \
              checked as usual.",
        wrong: "#1=IFCORGANIZATION($,'Träger',$,$,$);",
        right: r"#1=IFCORGANIZATION($,'Tr\X2\00E4\X0\ger',$,$,$);",
    },
);

pub(super) static TRAILING_DATA: Rule = Rule::reading(
    "syntax/trailing-data",
    Traits::SYNTAX.warning(),
    Doc {
        summary: "Only comments and signatures follow END-ISO-10303-21;.",
        why: "What comes after the end is not part of the model. It is often the tail of a longer file \
              that was overwritten, or a second model joined on.",
        wrong: whole_file!("('')", "ENDSEC;\nEND-ISO-10303-21;\n#1=IFCDIRECTION((0.,1.));"),
        right: SMALLEST_FILE,
    },
);
