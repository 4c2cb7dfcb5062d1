//! JUnit XML: a suite for each file, a case for each specification of an IDS and for each other finding.

use std::io::{self, Write};

use loadcheck_diagnostics::{Compliance, Finding, Standing, Status};
use quick_xml::Writer;
use quick_xml::events::BytesText;

use super::reporter::{Reporter, and_more, message_with_help};
use crate::census::describe_loading;
use crate::escape::printable;
use crate::specifications::{SpecificationTable, title};
use crate::summary::configuration_note;
use crate::{FileReport, Summary, TOOL};

/// The suites are held back, because the root element carries their totals.
#[derive(Default)]
pub(super) struct Junit {
    suites: Vec<u8>,
    totals: Counts,
}

#[derive(Clone, Copy, Default)]
struct Counts {
    tests: usize,
    failures: usize,
    errors: usize,
}

impl Reporter for Junit {
    fn file(&mut self, _: &mut dyn Write, file: &FileReport) -> io::Result<()> {
        let name = file.origin.name();
        let name = &*printable(&name);
        let (mut plain, mut by_specification) = (Vec::new(), vec![Vec::new(); file.specifications.len()]);
        for finding in &file.findings {
            finding
                .demanded()
                .map_or(&mut plain, |demanded| &mut by_specification[demanded.specification])
                .push(finding);
        }
        let count = |status| {
            plain.iter().filter(|finding| Status::after(finding, file.deny_warnings) == status).count()
        };
        let counts = Counts {
            tests: (plain.len() + file.specifications.len()).max(1),
            failures: count(Status::Failed) + file.specifications.iter().filter(|it| it.fails_model).count(),
            errors: count(Status::Unchecked),
        };
        let skipped =
            file.specifications.iter().filter(|it| it.standing() == Standing::Skipped).count().to_string();
        self.totals.tests += counts.tests;
        self.totals.failures += counts.failures;
        self.totals.errors += counts.errors;

        Writer::new_with_indent(&mut self.suites, b' ', 2)
            .create_element("testsuite")
            .with_attribute(("name", name))
            .with_attribute(("tests", &*counts.tests.to_string()))
            .with_attribute(("failures", &*counts.failures.to_string()))
            .with_attribute(("errors", &*counts.errors.to_string()))
            .with_attributes((!file.specifications.is_empty()).then_some(("skipped", &*skipped)))
            .write_inner_content(|xml| {
                if plain.is_empty() && file.specifications.is_empty() {
                    let class = class_of(name);
                    let case = [("name", "no findings"), ("classname", &class), ("file", name)];
                    xml.create_element("testcase").with_attributes(case).write_empty()?;
                }
                for (index, finding) in plain.iter().enumerate() {
                    write_case(xml, file, name, finding, index + 1)?;
                }
                for (index, (specification, findings)) in
                    file.specifications.iter().zip(&by_specification).enumerate()
                {
                    write_specification(xml, file, name, (specification, findings), index + 1)?;
                }
                let mut notes = vec![format!("Loading: {}", describe_loading(file.loading))];
                notes.extend(file.configuration.as_deref().map(configuration_note));
                notes.extend(file.capped().map(and_more));
                xml.create_element("system-out")
                    .write_text_content(BytesText::new(&notes.join("\n")))
                    .map(drop)
            })?;
        self.suites.write_all(b"\n")
    }

    fn finish(&mut self, out: &mut dyn Write, _: &Summary) -> io::Result<()> {
        let Counts { tests, failures, errors } = self.totals;
        writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
        writeln!(
            out,
            r#"<testsuites name="{TOOL}" tests="{tests}" failures="{failures}" errors="{errors}">"#
        )?;
        out.write_all(&self.suites)?;
        writeln!(out, "</testsuites>")
    }
}

/// Jenkins takes what follows the last dot for the class, which would call every model `ifc`.
fn class_of(name: &str) -> String {
    name.replace('.', "_")
}

fn details(file: &FileReport, name: &str, finding: &Finding) -> String {
    let position = finding.primary.as_ref().map(|label| label.position);
    let place = position.map(|at| format!(":{}:{}", at.line, at.column)).unwrap_or_default();
    format!("{name}{place}: {}: {}", finding.severity.as_str(), message_with_help(&file.origin, finding))
}

fn write_specification(
    xml: &mut Writer<&mut Vec<u8>>,
    file: &FileReport,
    name: &str,
    (specification, findings): (&Compliance, &[&Finding]),
    number: usize,
) -> io::Result<()> {
    let title = printable(&format!("{} (specification {number})", title(specification))).into_owned();
    let counts = (specification.applicable > 0)
        .then(|| format!("{} of {} failed", specification.failed(), specification.applicable));
    let notes =
        SpecificationTable::of(std::slice::from_ref(specification)).rows().into_iter().map(|row| row.note);
    let message =
        counts.into_iter().chain(notes).filter(|part| !part.is_empty()).collect::<Vec<_>>().join("; ");
    let lines: Vec<_> = [message.clone()]
        .into_iter()
        .chain(findings.iter().map(|finding| details(file, name, finding)))
        .collect();

    xml.create_element("testcase")
        .with_attributes([("name", &*title), ("classname", &class_of(name)), ("file", name)])
        .write_inner_content(|xml| {
            let outcome = match specification.standing() {
                Standing::Skipped => {
                    return xml
                        .create_element("skipped")
                        .with_attribute(("message", &*message))
                        .write_empty()
                        .map(drop);
                }
                _ if specification.fails_model => {
                    xml.create_element("failure").with_attributes([("type", "ids"), ("message", &*message)])
                }
                _ => xml.create_element("system-out"),
            };
            outcome.write_text_content(BytesText::new(&lines.join("\n"))).map(drop)
        })
        .map(drop)
}

fn write_case(
    xml: &mut Writer<&mut Vec<u8>>,
    file: &FileReport,
    name: &str,
    finding: &Finding,
    number: usize,
) -> io::Result<()> {
    let entity = finding.subject.as_ref().map(|subject| format!(" on #{}", subject.id)).unwrap_or_default();
    // CI servers merge cases of one name, hence the number.
    let title = format!("{}{entity} ({number})", finding.code);
    let details = details(file, name, finding);
    let message = printable(&finding.message);
    let cause = [("type", finding.code), ("message", &*message)];

    xml.create_element("testcase")
        .with_attributes([("name", &*title), ("classname", &class_of(name)), ("file", name)])
        .write_inner_content(|xml| {
            let outcome = match Status::after(finding, file.deny_warnings) {
                Status::Passed => xml.create_element("system-out"),
                Status::Failed => xml.create_element("failure").with_attributes(cause),
                Status::Unchecked => xml.create_element("error").with_attributes(cause),
            };
            outcome.write_text_content(BytesText::new(&details)).map(drop)
        })
        .map(drop)
}
