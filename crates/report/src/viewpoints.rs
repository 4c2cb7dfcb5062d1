//! What a BIM viewer is to show for each topic of one model.

use std::collections::HashMap;

use loadcheck_diagnostics::{Demanded, Finding};
use loadcheck_loads::view::{Sight, Sights};
use loadcheck_model::Model;
use loadcheck_schema::Ty;

/// BCF's documentation warns of selecting more.
pub(crate) const MAX_SELECTED: usize = 1000;

/// A code, and for the findings of an IDS, the requirement.
pub(crate) type TopicKey = (&'static str, Option<Demanded>);

pub(crate) fn topic_of(finding: &Finding) -> TopicKey {
    (finding.code, finding.demanded())
}

#[derive(Default)]
pub struct Viewpoints {
    /// The GlobalId and the name of the IfcProject.
    pub(crate) project: Option<[String; 2]>,
    pub(crate) by_topic: HashMap<TopicKey, Sight>,
}

impl Viewpoints {
    pub fn of<'m>(model: &'m Model<'m>, findings: &[Finding]) -> Self {
        let mut records: HashMap<_, Vec<u64>> = HashMap::new();
        for finding in findings {
            records.entry(topic_of(finding)).or_default().extend(records_of(finding));
        }
        let mut sights = Sights::new(model);
        let project = model.instances(Ty::IfcProject).next();
        Self {
            project: project
                .and_then(|it| Some([it.global_id()?, it.name().unwrap_or_default()].map(String::from))),
            by_topic: records.into_iter().map(|(topic, ids)| (topic, sights.of(ids, MAX_SELECTED))).collect(),
        }
    }
}

/// The ids of all that a finding is about.
pub(crate) fn records_of(finding: &Finding) -> impl Iterator<Item = u64> {
    let further = finding.details.iter().flat_map(|details| &details.concerns).copied();
    finding.subject.iter().map(|subject| subject.id).chain(further)
}
