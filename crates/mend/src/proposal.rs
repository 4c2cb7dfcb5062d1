//! The patches that findings offer.

use std::sync::Arc;

use foldhash::HashSet;
use loadcheck_diagnostics::{Edit, Finding, Fix, Patch};

/// A patch, and the finding that it comes from.
pub(crate) struct Proposal {
    pub code: &'static str,
    pub subject: Option<u64>,
    /// The ids of the entities that the finding speaks of.
    pub entities: Vec<u64>,
    pub patch: Arc<Patch>,
}

impl Proposal {
    /// A patch that several findings share comes once.
    pub fn of_findings(findings: Vec<&Finding>) -> Vec<Self> {
        let (mut proposals, mut seen) = (Vec::new(), HashSet::default());
        for finding in findings {
            let mut propose = |patch| {
                let subject = finding.subject.as_ref().map(|subject| subject.id);
                let labelled =
                    finding.primary.iter().chain(&finding.related).filter_map(|label| label.entity);
                proposals.push(Self {
                    code: finding.code,
                    subject,
                    entities: subject.into_iter().chain(labelled).collect(),
                    patch,
                });
            };
            match (&finding.fix, &finding.primary) {
                (Some(Fix::Replace(text)), Some(label)) => {
                    propose(Arc::new(Patch {
                        edits: vec![Edit::new(label.span, *text)],
                        ..Patch::default()
                    }));
                }
                (Some(Fix::Patches(patches)), _) => {
                    patches.iter().filter(|patch| seen.insert(Arc::as_ptr(patch))).cloned().for_each(propose);
                }
                _ => {}
            }
        }
        proposals
    }
}
