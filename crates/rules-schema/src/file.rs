//! Reasons why a file cannot be checked at all.

use loadcheck_diagnostics::{Doc, Finding, Text, listing};
use loadcheck_engine::{Check, Rule, Traits, Violation};
use loadcheck_model::Quoted;
use loadcheck_schema::Release;
use loadcheck_spf::{Document, MAX_DEPTH, Span};

use crate::schema::RELEASE;

pub(crate) const RULES: &[&Rule] = &[&UNREADABLE, &UNSUPPORTED_SCHEMA, &LIMIT];

static UNREADABLE: Rule = Rule {
    code: "file/unreadable",
    traits: Traits::FILE,
    doc: Doc {
        summary: "The file can be opened and read to its end.",
        why: "A missing file, a broken link, a lack of permission, or a damaged or encrypted zip leaves nothing to check.",
        wrong: "",
        right: "",
    },
    check: Check::Reading,
};

static UNSUPPORTED_SCHEMA: Rule = Rule {
    code: "file/unsupported-schema",
    traits: Traits::FILE,
    doc: Doc {
        summary: "FILE_SCHEMA names IFC2X3, IFC4, IFC4X1, IFC4X2 or IFC4X3_ADD2.",
        why: "Attributes are known only by their positions, and those differ between releases. Checking against a guess \
              would give false findings, so only the syntax is checked. --schema names a release to check against anyway.",
        wrong: "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\n\
                FILE_SCHEMA(('IFC2X2_FINAL'));\nENDSEC;\nDATA;\nENDSEC;\nEND-ISO-10303-21;",
        right: crate::examples::SMALLEST_FILE,
    },
    check: Check::Reading,
};

pub(crate) static LIMIT: Rule = Rule {
    code: "file/limit",
    traits: Traits::FILE,
    doc: Doc {
        summary: "A model is smaller than 4 GiB after unzipping, and has at most 64 levels of brackets, or 10,000 of XML elements with 1,000 namespaces.",
        why: "No real export comes near these limits, and refusing at once keeps a damaged file from stalling a batch.",
        wrong: "",
        right: "",
    },
    check: Check::Reading,
};

/// The finding for a file whose bytes could not be had.
pub fn unreadable(message: impl Into<Text>, help: impl Into<Text>) -> Finding {
    UNREADABLE.finding(Violation::new(message).help(help.into()))
}

/// The finding for a model past the size limit.
pub fn too_large() -> Finding {
    let message =
        "the model is too large to check: the limit is 4 GiB, and 268 million records or list items";
    LIMIT.finding(Violation::new(message).help("export it in parts, by building or by discipline"))
}

pub(crate) fn too_deep(span: Span) -> Finding {
    let violation = Violation::new(format!("brackets are nested more than {MAX_DEPTH} levels deep"));
    LIMIT
        .finding(violation.placed(span).help("no IFC value needs more than five levels; the file is damaged"))
}

/// The release to check against.
pub fn release(document: &Document, forced: Option<Release>, findings: &mut Vec<Finding>) -> Option<Release> {
    if forced.is_some() {
        return forced;
    }
    let unsupported = |violation: Violation| {
        let known = listing(Release::ALL, "or");
        UNSUPPORTED_SCHEMA
            .finding(violation.help(format!("export as {known}, or check against one of them with --schema")))
    };
    let Some((name, span)) = &document.header.schema else {
        // A file that ends inside its header has that finding already.
        if !document.truncated || !document.arena.is_empty() {
            let lack = if document.is_translated {
                "no namespace names a release"
            } else {
                "the header names no schema"
            };
            findings.push(unsupported(Violation::new(format!("{lack}, so the data cannot be checked"))));
        }
        return None;
    };
    // The name may be followed by the schema's object identifier, in braces.
    let name = name.split('{').next().unwrap_or(name).trim();
    let release = Release::from_name(name);
    match release {
        None => {
            let message =
                format!("the schema {} is not a supported release, so the data is not checked", Quoted(name));
            findings.push(unsupported(Violation::new(message).placed(*span)));
        }
        Some(release) if !release.name().eq_ignore_ascii_case(name) => {
            let violation = Violation::new(format!(
                "{} is a draft or another spelling of a release; the file is checked as {release}",
                Quoted(name)
            ));
            let help =
                format!("export as {release}; if it is a draft, some findings may come from later changes");
            findings.push(RELEASE.finding(violation.placed(*span).help(help)));
        }
        Some(_) => {}
    }
    release
}
