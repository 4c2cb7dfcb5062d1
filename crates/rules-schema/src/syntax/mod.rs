//! Puts the parser's faults into words.

mod docs;
mod fixes;
mod not_spf;
mod translated;

use loadcheck_diagnostics::Finding;
use loadcheck_engine::{Rule, Violation};
use loadcheck_model::{Model, Quoted};
use loadcheck_spf::{
    Arena, Encoding, Fault, FaultKind, NumberFault, Source, Span, StringFault, Symbol, respell,
};

use self::docs::*;
use crate::file;
use crate::record::attach_record;

pub(crate) use self::docs::RULES;

pub fn encoding(source: &Source) -> Option<Finding> {
    let message = match source.encoding() {
        _ if source.is_translated() => return None,
        Encoding::Ascii => return None,
        Encoding::Utf8WithBom => {
            "the file starts with a byte order mark, which ISO 10303-21 does not provide for"
        }
        Encoding::Utf8 => {
            "the file has raw UTF-8 characters, which only the third edition of ISO 10303-21 allows"
        }
        Encoding::Utf16 => "the file is UTF-16, which ISO 10303-21 does not allow",
        Encoding::Windows1252 => {
            "the file has bytes that are neither ASCII nor UTF-8; they are read as Windows-1252"
        }
    };
    let (text, start) = (source.text(), source.first_evidence());
    let continuation = text.iter().skip(start + 1).take_while(|&&byte| byte & 0xC0 == 0x80).count();
    let violation =
        Violation::new(message).placed(Span::new(start, text.len().min(start + 1 + continuation)));
    Some(
        ENCODING.finding(
            violation
                .help(r"save it as plain ASCII, with other characters escaped: \X2\00E4\X0\ for ä")
                .fix(fixes::of_encoding(source)),
        ),
    )
}

pub fn report(
    faults: &[Fault],
    source: &Source,
    arena: &Arena,
    model: Option<&Model>,
    findings: &mut Vec<Finding>,
) {
    let record = if source.is_translated() { "element" } else { "record" };
    let text = source.text();
    findings.extend(faults.iter().map(|fault| {
        let mut finding = Finding { fix: fixes::of_fault(fault, text), ..finding(fault, text, record) };
        if let Some(index) = fault.record.and_then(|offset| arena.index_at(offset)) {
            attach_record(&mut finding, index, text, arena, model);
            let is_lost = arena.keyword(index) == Symbol::SKIPPED;
            finding.mandatory |=
                is_lost && finding.code != DUPLICATE_ID.code && finding.code != KEYWORD_CASE.code;
        }
        finding.mandatory |= [NOT_SPF.code, TRUNCATED.code].contains(&finding.code);
        finding
    }));
}

/// `record` is what holds an instance in the file's syntax.
fn finding(fault: &Fault, text: &[u8], record: &str) -> Finding {
    let found = String::from_utf8_lossy(&text[fault.span.range()]);
    let say = |rule: &Rule, message: String, label: &'static str, help: String| {
        rule.finding(Violation::new(message).placed(fault.span).label(label).help(help))
    };
    let skipped = if fault.record.is_some() { "; the record is skipped" } else { "" };
    match &fault.kind {
        FaultKind::TooLarge => file::too_large(),
        FaultKind::TooDeep => file::too_deep(fault.span),
        FaultKind::Translated { class, words } => translated::finding(*class, words, fault.span),
        FaultKind::NotSpf => {
            let (message, help) = not_spf::identify(text);
            say(&NOT_SPF, message.into(), "", help.into())
        }
        FaultKind::Unexpected { expected } => {
            let found =
                if found.starts_with('\'') { "a string".to_owned() } else { Quoted(&found).to_string() };
            let help = "mend the text here, or export the model again";
            say(
                &UNEXPECTED,
                format!("expected {expected}, but found {found}{skipped}"),
                "unexpected",
                help.into(),
            )
        }
        FaultKind::MissingSemicolon => say(
            &UNEXPECTED,
            format!("a ';' is missing{skipped}"),
            "expected ';' after this",
            "add the ';'".into(),
        ),
        FaultKind::UnclosedComment => say(
            &UNEXPECTED,
            format!("a comment is never closed{skipped}"),
            "opened here",
            "close it with */".into(),
        ),
        FaultKind::LineComment => say(
            &UNEXPECTED,
            format!("'//' does not start a comment in an IFC file{skipped}"),
            "not a comment",
            "put the comment between /* and */".into(),
        ),
        FaultKind::Truncated => {
            let message = "the file ends before 'END-ISO-10303-21;', so part of the model may be missing";
            say(
                &TRUNCATED,
                message.into(),
                "it ends here",
                "export or copy it again; the write was cut short".into(),
            )
        }
        FaultKind::String(fault) => {
            let (message, label, help) = string_words(*fault);
            say(&STRING, message.into(), label, help.into())
        }
        FaultKind::Number(fault) => {
            let (problem, help) = number_words(*fault, &found);
            say(&NUMBER, format!("{} {problem}", Quoted(&found)), "", help)
        }
        FaultKind::KeywordCase => {
            let help = format!("write {:.80}", found.to_ascii_uppercase());
            say(&KEYWORD_CASE, format!("{} must be in capitals", Quoted(&found)), "", help)
        }
        FaultKind::DuplicateId { first } => {
            let id: String = found.chars().skip(1).take_while(char::is_ascii_digit).collect();
            let violation = Violation::new(format!("#{id} is defined again; only its first {record} counts"));
            let violation =
                violation.placed(fault.span).label("defined again").cause(*first, "first defined here");
            DUPLICATE_ID
                .finding(violation.help("give one of them a new id, and mend the references that mean it"))
        }
        FaultKind::Header { message, .. } => {
            let help = "write the header as --explain syntax/header shows it";
            say(&HEADER, message.to_string(), "", help.into())
        }
        FaultKind::TrailingData => {
            let message = "there is more after 'END-ISO-10303-21;', and it is not checked";
            say(
                &TRAILING_DATA,
                message.into(),
                "it starts here",
                "if it belongs to this model, move its records before the last ENDSEC; otherwise save it as a file of its own".into(),
            )
        }
    }
}

/// The message, the label and the help.
fn string_words(fault: StringFault) -> (&'static str, &'static str, &'static str) {
    const ESCAPES: &str = r"write \X\ and two hexadecimal digits, or \X2\, four digits a character, and \X0\";
    match fault {
        StringFault::LoneBackslash => (
            "a string has a backslash that starts no escape",
            "lone backslash",
            r"double it, as in 'D:\\jobs'",
        ),
        StringFault::BrokenEscape => {
            ("a string has an escape that is cut short or never closed", "this escape", ESCAPES)
        }
        StringFault::LowerCaseHex => (
            "a string has an escape with small letters as digits",
            "this escape",
            "write the digits A to F in capitals",
        ),
        StringFault::NoSuchCharacter => (
            "a string has an escape that stands for no character",
            "this escape",
            "retype the text and export again",
        ),
        StringFault::ControlCharacter => ("a string has a raw control character", "here", ESCAPES),
        StringFault::LoneApostrophe => (
            "a string has an apostrophe that is not doubled",
            "this would end the string",
            "double it, as in 'it''s'",
        ),
        StringFault::Unclosed => (
            "a string is never closed, so what holds it is skipped",
            "opened here",
            "add the closing apostrophe",
        ),
        StringFault::BrokenBinary => {
            ("a binary is malformed", "", "write one digit from 0 to 3, then hexadecimal digits in capitals")
        }
    }
}

/// What is wrong with the number, and the help.
fn number_words(fault: NumberFault, found: &str) -> (&'static str, String) {
    const RENUMBER: &str = "renumber the record and the references to it";
    let lower = found.to_ascii_lowercase();
    match fault {
        NumberFault::ZeroId => ("is not an id; ids start at 1", RENUMBER.into()),
        NumberFault::IdTooLarge => ("is an id that needs more than 64 bits", RENUMBER.into()),
        NumberFault::Malformed
            if ["nan", "inf", "ind", ".#", "∞"].iter().any(|mark| lower.contains(mark)) =>
        {
            (
                "is not a number: a calculation in the exporter failed",
                "look for degenerate geometry or a division by zero at this place in the source model".into(),
            )
        }
        NumberFault::Malformed => match respell::real(found) {
            Some(written) => (
                "is not written as a real must be",
                format!("write {written:.80}, with digits, a point and a capital E"),
            ),
            None => ("is not a number", "write an integer such as 12, or a real such as 1.2E-3".into()),
        },
    }
}
