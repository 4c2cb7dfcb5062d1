//! Mends spelling.

use loadcheck_diagnostics::{Edit, Fix, Patch};
use loadcheck_spf::{Encoding, Fault, FaultKind, NumberFault, Source, StringFault, respell};

pub(super) fn of_fault(fault: &Fault, text: &[u8]) -> Option<Fix> {
    let found = || str::from_utf8(&text[fault.span.range()]).ok();
    let (span, spelt) = match fault.kind {
        FaultKind::Header { blank, .. } => return blank.map(Fix::Replace),
        FaultKind::KeywordCase => (fault.span, found()?.to_ascii_uppercase()),
        FaultKind::Number(NumberFault::Malformed) => (fault.span, respell::real(found()?)?),
        FaultKind::String(StringFault::LoneBackslash | StringFault::LowerCaseHex) => {
            respell::string_from(text, fault.span.start as usize)?
        }
        _ => return None,
    };
    Some(Edit::new(span, spelt).into())
}

pub(super) fn of_encoding(source: &Source) -> Option<Fix> {
    let text = source.text();
    let escapes = if text.is_ascii() { Vec::new() } else { respell::in_ascii(text)? };
    // An escape would make a wrong guess at the code page permanent.
    let is_guess = source.encoding() == Encoding::Windows1252
        && escapes.iter().any(|(span, _)| respell::is_unlikely_western(text, *span));
    let edits = escapes.into_iter().map(|(span, escape)| Edit::new(span, escape)).collect();
    (!is_guess).then(|| Patch { edits, drops_encoding: true, ..Patch::default() }.into())
}
