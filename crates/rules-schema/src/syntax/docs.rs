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
        summary: "The file is STEP Physical File text, which starts with ISO-10303-21;.",
        why: "An empty file, a Git LFS pointer, a saved web page, ifcXML and IFCX all turn up under the name .ifc. \
          The message says which one it is.",
        wrong: "<!DOCTYPE html>",
        right: SMALLEST_FILE,
    },
);

pub(super) static UNEXPECTED: Rule = Rule::reading(
    "syntax/unexpected",
    Traits::SYNTAX,
    Doc {
        summary: "Each record and section follows the grammar of ISO 10303-21.",
        why: "Most programs stop at such a place, or drop the record without a word. Here the record is skipped, references \
          to it stay quiet, and the rest of the file is checked.",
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
    Traits::SYNTAX,
    Doc {
        summary: "In a string, apostrophes and backslashes are doubled and escapes are well formed. A binary is hexadecimal.",
        why: "Readers disagree on what a bad escape means and even on where the string ends. The usual cause is a Windows \
          path written as it is. Only that value is spoiled.",
        wrong: r"#1=IFCDOCUMENTREFERENCE('D:\jobs\plan.pdf',$,'Plan',$,$);",
        right: r"#1=IFCDOCUMENTREFERENCE('D:\\jobs\\plan.pdf',$,'Plan',$,$);",
    },
);

pub(super) static NUMBER: Rule = Rule::reading(
    "syntax/number",
    Traits::SYNTAX,
    Doc {
        summary: "A real has digits before a decimal point, and E for its exponent. An id is from 1 to 2^64 - 1.",
        why: "NaN, -1.#IND and the like mean that a calculation in the exporter failed. Forms such as 2E-03 and .5 are \
          refused by strict readers. Only that value is spoiled.",
        wrong: "#1=IFCCARTESIANPOINT((0.,-1.#IND));",
        right: "#1=IFCCARTESIANPOINT((0.,2.E-03));",
    },
);

pub(super) static KEYWORD_CASE: Rule = Rule::reading(
    "syntax/keyword-case",
    Traits::SYNTAX,
    Doc {
        summary: "Entity names, type names, enumeration items and section keywords are in capitals.",
        why: "Strict readers refuse small letters outside strings. Here the word is read as if it were in capitals.",
        wrong: "#1=IfcDirection((0.,1.));",
        right: "#1=IFCDIRECTION((0.,1.));",
    },
);

pub(super) static DUPLICATE_ID: Rule = Rule::reading(
    "syntax/duplicate-id",
    Traits::SYNTAX,
    Doc {
        summary: "No two records have the same id.",
        why: "Some readers keep the first and some the last, so the model differs between programs. Here the first counts.",
        wrong: "#1=IFCDIRECTION((0.,1.));\n#1=IFCDIRECTION((1.,0.));",
        right: "#1=IFCDIRECTION((0.,1.));\n#2=IFCDIRECTION((1.,0.));",
    },
);

pub(super) static HEADER: Rule = Rule::reading(
    "syntax/header",
    Traits::SYNTAX,
    Doc {
        summary: "The header has FILE_DESCRIPTION, FILE_NAME and FILE_SCHEMA, in that order, each with all its values.",
        why: "Readers take the release and the view from the header, and strict ones refuse a file whose header is off. \
          No value of these three is optional: one that is not known is an empty string.",
        wrong: whole_file!("$", "ENDSEC;\nEND-ISO-10303-21;"),
        right: SMALLEST_FILE,
    },
);

pub(super) static ENCODING: Rule = Rule::reading(
    "syntax/encoding",
    Traits::SYNTAX.warning(),
    Doc {
        summary: "The file is plain ASCII, with other characters written as escapes.",
        why: "Programs guess differently at a byte order mark, UTF-8, UTF-16 and legacy bytes, so names come out garbled \
          or the file does not open. Here each is decoded, legacy bytes as Windows-1252, and checked as usual.",
        wrong: "#1=IFCORGANIZATION($,'Träger',$,$,$);",
        right: r"#1=IFCORGANIZATION($,'Tr\X2\00E4\X0\ger',$,$,$);",
    },
);

pub(super) static TRAILING_DATA: Rule = Rule::reading(
    "syntax/trailing-data",
    Traits::SYNTAX.warning(),
    Doc {
        summary: "Only comments and signatures follow END-ISO-10303-21;.",
        why: "Readers ignore what comes after the end. It is often the tail of a longer file that was overwritten, or a \
          second model joined on.",
        wrong: whole_file!("('')", "ENDSEC;\nEND-ISO-10303-21;\n#1=IFCDIRECTION((0.,1.));"),
        right: SMALLEST_FILE,
    },
);
