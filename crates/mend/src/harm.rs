//! Holds a mended text against the one it was made from.

use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use loadcheck_check::Checked;
use loadcheck_diagnostics::Finding;
use loadcheck_loads::{Aspect, Imprint};

/// Why some fixes cannot be kept.
pub(crate) struct Harm {
    /// For a fix that none of `at` points to.
    pub reason: Arc<str>,
    /// The ids of the entities that it shows on, each with its own reason.
    pub at: HashMap<u64, Arc<str>>,
}

impl Harm {
    pub fn new(reason: &str) -> Self {
        Self { reason: reason.into(), at: HashMap::default() }
    }

    fn of(parts: impl Iterator<Item = (Arc<str>, Vec<u64>)>) -> Option<Self> {
        let mut harm = None;
        for (reason, ids) in parts {
            let harm = harm.get_or_insert_with(|| Self::new(&reason));
            for id in ids {
                harm.at.entry(id).or_insert_with(|| reason.clone());
            }
        }
        harm
    }
}

pub(crate) type Key = (&'static str, Option<u64>, Option<&'static str>);

pub(crate) fn key(finding: &Finding) -> Key {
    (finding.code, finding.subject.as_ref().map(|subject| subject.id), finding.attribute)
}

pub(crate) struct Before<'a> {
    findings: &'a [Finding],
    imprint: Option<&'a Imprint>,
}

impl<'a> Before<'a> {
    pub fn of(checked: &'a Checked) -> Self {
        Self { findings: &checked.findings, imprint: checked.imprint.as_ref() }
    }

    pub fn harm_in(&self, after: &Checked, is_spelling: bool) -> Option<Harm> {
        // Two fixes could otherwise undo each other for ever. One of spelling may only uncover the next of its kind.
        let is_idle = !is_spelling && after.findings.len() >= self.findings.len();
        let idle = || is_idle.then(|| Harm::new("it would only move the fault"));
        self.added_findings(after).or_else(|| self.changed_loads(after, is_spelling)).or_else(idle)
    }

    fn added_findings(&self, after: &Checked) -> Option<Harm> {
        let mut surplus: HashMap<Key, isize> = HashMap::default();
        for finding in &after.findings {
            *surplus.entry(key(finding)).or_default() += 1;
        }
        for finding in self.findings {
            if let Some(count) = surplus.get_mut(&key(finding)) {
                *count -= 1;
            }
        }
        let added: HashSet<Key> =
            surplus.into_iter().filter(|&(_, count)| count > 0).map(|(key, _)| key).collect();
        Harm::of(after.findings.iter().filter(|finding| added.contains(&key(finding))).map(|finding| {
            let labelled = finding.primary.iter().chain(&finding.related).filter_map(|label| label.entity);
            let reason = format!("it would bring a new finding, {}: {}", finding.code, finding.message);
            (reason.into(), labelled.chain(key(finding).1).collect())
        }))
    }

    fn changed_loads(&self, after: &Checked, is_spelling: bool) -> Option<Harm> {
        let Some((old, new)) = self.imprint.zip(after.imprint.as_ref()).filter(|_| after.refusal.is_none())
        else {
            return Some(Harm::new("it would leave a file that cannot be read whole"));
        };
        Harm::of(old.changes(new, is_spelling).into_iter().map(|(id, aspect)| {
            let what = match aspect {
                Aspect::Load => "load",
                Aspect::SelfWeight => "self weight",
                Aspect::Factors => "factors",
                Aspect::Position => "position",
            };
            (format!("it would change the {what} of #{id}").into(), vec![id])
        }))
    }
}
