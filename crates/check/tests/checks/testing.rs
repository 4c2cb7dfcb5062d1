//! Checks a few records as if they were a whole file.

use loadcheck_check::{check, selector};
use loadcheck_diagnostics::Finding;
use loadcheck_engine::{Options, Selection};
use loadcheck_schema::Release;
use loadcheck_spf::Source;

/// Puts a header and an end around `records`, unless they are a whole file, or no model at all.
pub(crate) fn file_of(release: Release, records: &str) -> String {
    loadcheck_model::forbid_foreign_attributes();
    if !records.trim_start().starts_with('#') {
        return records.to_owned();
    }
    format!(
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\n\
         FILE_SCHEMA(('{release}'));\nENDSEC;\nDATA;\n{records}\nENDSEC;\nEND-ISO-10303-21;\n"
    )
}

/// Every default check is on, those of the Bridge View only for the example that asks for them.
pub(crate) fn findings_in(release: Release, records: &str) -> Vec<Finding> {
    findings_with(release, records, &[])
}

/// Likewise, as with `--select`.
pub(crate) fn findings_with(release: Release, records: &str, select: &[&str]) -> Vec<Finding> {
    let select = select.iter().map(|text| selector(text).unwrap()).collect();
    let selection = Selection { select, ..Selection::default() };
    let options = Options { bridge_view: records.contains("--view bridge"), selection, ..Options::default() };
    check(&Source::decode(file_of(release, records)), &options).findings
}
