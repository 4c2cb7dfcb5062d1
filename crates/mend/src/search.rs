//! Looks for fixes that are harmless together, in a bounded number of attempts.

use loadcheck_diagnostics::Dropped;

use crate::harm::Harm;
use crate::proposal::Proposal;

/// Each costs a check of the whole model.
const MOST_ATTEMPTS: usize = 24;

pub(crate) type Attempt<'p> = Vec<&'p Proposal>;

pub(crate) struct Search<'p> {
    /// The last is tried first.
    pending: Vec<Attempt<'p>>,
    attempts: usize,
    dropped: Vec<Dropped>,
}

impl<'p> Search<'p> {
    pub fn new(proposals: &'p [Proposal]) -> Self {
        Self { pending: vec![proposals.iter().collect()], attempts: 0, dropped: Vec::new() }
    }

    pub fn next_attempt(&mut self) -> Option<Attempt<'p>> {
        self.attempts += 1;
        self.pending.pop_if(|_| self.attempts <= MOST_ATTEMPTS)
    }

    /// Splits a harmful set: by where the harm shows, else by code, else in halves.
    pub fn reject(&mut self, mut attempt: Attempt<'p>, harm: Harm) {
        let is_blamed = |proposal: &&Proposal| proposal.entities.iter().any(|id| harm.at.contains_key(id));
        let code = attempt[0].code;
        let (later, sooner): (Attempt, Attempt) = match attempt.iter().filter(|it| is_blamed(it)).count() {
            _ if attempt.len() == 1 => return self.give_up(&attempt, &harm),
            blamed if (1..attempt.len()).contains(&blamed) => attempt.into_iter().partition(is_blamed),
            _ if attempt.iter().any(|it| it.code != code) => {
                attempt.into_iter().partition(|it| it.code != code)
            }
            0 => (attempt.split_off(attempt.len() / 2), attempt),
            _ => return self.give_up(&attempt, &harm),
        };
        self.pending.extend([later, sooner]);
    }

    fn give_up(&mut self, attempt: &[&Proposal], harm: &Harm) {
        self.dropped.extend(attempt.iter().map(|proposal| {
            let reason = proposal.entities.iter().find_map(|id| harm.at.get(id)).unwrap_or(&harm.reason);
            Dropped { code: proposal.code, entity: proposal.subject, reason: reason.clone() }
        }));
    }

    pub fn into_dropped(mut self) -> Vec<Dropped> {
        let untried = Harm::new("it could not be told apart from other fixes that do harm");
        for attempt in std::mem::take(&mut self.pending).iter() {
            self.give_up(attempt, &untried);
        }
        self.dropped.sort_by_key(|dropped| (dropped.code, dropped.entity));
        self.dropped.dedup();
        self.dropped
    }
}
