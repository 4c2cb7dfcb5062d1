//! The sound model, and ways to change it.

use loadcheck_check::check;
use loadcheck_diagnostics::Finding;
use loadcheck_engine::Options;
use loadcheck_loads::{CaseFactor, GroupKind, Overview};
use loadcheck_spf::Source;

pub const CANOPY: &str = include_str!("../../../../tests/fixtures/canopy.ifc");

#[derive(Clone)]
pub struct Text(pub String);

pub fn canopy() -> Text {
    loadcheck_model::forbid_foreign_attributes();
    Text(CANOPY.replace('\r', ""))
}

impl Text {
    /// Replaces text that occurs exactly once.
    #[track_caller]
    pub fn swap(self, old: &str, new: &str) -> Self {
        assert_eq!(self.0.matches(old).count(), 1, "{old}");
        Self(self.0.replace(old, new))
    }

    /// Replaces the first `old` within one record.
    #[track_caller]
    pub fn edit(self, id: u64, old: &str, new: &str) -> Self {
        let line = self.line(id);
        assert!(line.contains(old), "{old}");
        self.swap(&line, &line.replacen(old, new, 1))
    }

    pub fn without(self, id: u64) -> Self {
        let line = self.line(id);
        self.swap(&line, "")
    }

    pub fn with(self, records: &str) -> Self {
        self.swap("ENDSEC;\nEND", &format!("{records}\nENDSEC;\nEND"))
    }

    fn line(&self, id: u64) -> String {
        self.0.lines().find(|line| line.starts_with(&format!("#{id}="))).unwrap().to_owned()
    }

    pub fn findings(&self) -> Vec<Finding> {
        findings(self.0.as_bytes())
    }

    /// Exactly these, each written `code` or `code#entity`. Returns the first one's message and help.
    #[track_caller]
    pub fn gives(&self, expected: &[&str]) -> String {
        let findings = self.findings();
        let mut expected = expected.to_vec();
        expected.sort_unstable();
        assert_eq!(codes(&findings), expected, "{findings:#?}");
        findings
            .first()
            .map_or(String::new(), |first| format!("{}\n{}", first.message, first.help.as_deref().unwrap()))
    }

    pub fn first_row(&self) -> Vec<CaseFactor> {
        let overview = self.overview();
        overview.factors().row(overview.of_kind(GroupKind::Combination).next().unwrap())
    }

    pub fn overview(&self) -> Overview {
        let source = Source::decode(self.0.clone());
        Overview::new(&check(&source, &Options::default()).model.unwrap())
    }
}

pub fn findings(bytes: &[u8]) -> Vec<Finding> {
    without_unweighed(all_findings(bytes))
}

/// The canopy has no materials and no outline for its deck. This leaves out the warnings that say so.
pub fn without_unweighed(findings: Vec<Finding>) -> Vec<Finding> {
    findings.into_iter().filter(|finding| finding.code != "load/not-weighed").collect()
}

pub fn all_findings(bytes: &[u8]) -> Vec<Finding> {
    check(&Source::decode(bytes.to_vec()), &Options::default()).findings
}

/// Sorted.
pub fn codes(findings: &[Finding]) -> Vec<String> {
    let write = |finding: &Finding| match &finding.subject {
        Some(subject) => format!("{}#{}", finding.code, subject.id),
        None => finding.code.to_owned(),
    };
    let mut codes: Vec<_> = findings.iter().map(write).collect();
    codes.sort();
    codes
}

pub fn group(id: u64, kind: &str, coefficient: &str) -> String {
    format!(
        "#{id}=IFCSTRUCTURALLOADGROUP('2{id:021}',$,'G{id}',$,$,.{kind}.,.NOTDEFINED.,.NOTDEFINED.,{coefficient},$);\n"
    )
}

pub fn assign(id: u64, members: &str, group: u64) -> String {
    format!("#{id}=IFCRELASSIGNSTOGROUP('2{id:021}',$,$,$,({members}),$,#{group});\n")
}
