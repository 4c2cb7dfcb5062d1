//! Gives a fault of ifcXML the code of its like in ISO 10303-21.

use loadcheck_diagnostics::{Finding, Severity};
use loadcheck_engine::Violation;
use loadcheck_spf::{FaultClass, Span};

use super::docs::*;
use crate::file::LIMIT;
use crate::schema::{DANGLING_REFERENCE, ENUM_VALUE};

pub(super) fn finding(class: FaultClass, [message, help]: &[String; 2], span: Span) -> Finding {
    let rule = match class {
        FaultClass::Unexpected | FaultClass::IllFormed => &UNEXPECTED,
        FaultClass::Truncated => &TRUNCATED,
        FaultClass::String | FaultClass::IllFormedText => &STRING,
        FaultClass::Number => &NUMBER,
        FaultClass::Item => &ENUM_VALUE,
        FaultClass::LetterCase => &KEYWORD_CASE,
        FaultClass::Dangling => &DANGLING_REFERENCE,
        FaultClass::Header => &HEADER,
        FaultClass::Encoding => &ENCODING,
        FaultClass::TrailingData => &TRAILING_DATA,
        FaultClass::Limit => &LIMIT,
    };
    let mut finding = rule.finding(Violation::new(message.clone()).placed(span).help(help.clone()));
    if matches!(class, FaultClass::IllFormed | FaultClass::IllFormedText | FaultClass::TrailingData) {
        (finding.mandatory, finding.severity) = (true, Severity::Error);
    }
    finding
}
