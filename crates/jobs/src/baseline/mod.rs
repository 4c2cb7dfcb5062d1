//! Accepts known findings, so that only new ones fail a run.

mod file;
mod matching;
mod recording;

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use file::{Entries, Entry};
use loadcheck_check::{CATALOG, Checked};
use loadcheck_diagnostics::{Category, Entry as Rule, Finding};
use loadcheck_report::{BaselineCounts, Origin};

use self::matching::{Matching, pair_up};
use crate::input::File;
use crate::names::{self, folded};
use crate::policy::{Policy, is_negotiable};
use crate::saved_text;

/// Models are named from the folder of a baseline, so that it moves with them.
pub struct Baseline {
    disk: Disk,
    known: Option<Known>,
    /// The folder of the baseline that this run records.
    destination: Option<PathBuf>,
}

/// What a baseline asks about the files that it names and the run was not given.
#[derive(Clone, Copy)]
pub struct Disk {
    /// Whether the first path, which differs from the second only in spelling, is a file of its own.
    pub is_other_file: fn(&Path, &Path) -> bool,
    pub is_deleted: fn(&Path) -> bool,
}

impl Disk {
    /// For a caller that has only the inputs.
    pub const NONE: Self = Self { is_other_file: |_, _| false, is_deleted: |_| false };
}

struct Known {
    folder: PathBuf,
    entries: Entries,
    /// The keys of `entries`, by the spelling that all systems agree on.
    spellings: HashMap<String, Vec<String>>,
}

/// What the baseline made of one model.
pub(crate) struct Accepted {
    known_as: Option<String>,
    counts: BaselineCounts,
    recorded: Option<(String, Vec<Entry>)>,
}

impl Baseline {
    /// It accepts nothing until it is told to [read](Self::read) or to [record](Self::record).
    pub fn new(disk: Disk) -> Self {
        Self { disk, known: None, destination: None }
    }

    /// Accepts the findings in a baseline that lies in `folder`. An error starts with the name and the line.
    pub fn read(&mut self, bytes: &[u8], name: &Path, folder: PathBuf) -> Result<(), String> {
        let entries = file::parse(&String::from_utf8_lossy(&saved_text::decode(bytes)))
            .map_err(|(line, message)| format!("{}:{line}: {message}", name.display()))?;
        let mut spellings: HashMap<_, Vec<_>> = HashMap::new();
        for key in entries.keys() {
            spellings.entry(folded(key)).or_default().push(key.clone());
        }
        self.known = Some(Known { folder, entries, spellings });
        Ok(())
    }

    /// Accepts today's findings, and records them for a file in `folder`. If a baseline is read too, only what that
    /// accepts is recorded.
    pub fn record(&mut self, folder: PathBuf) {
        self.destination = Some(folder);
    }

    /// Takes the accepted findings out of `checked`.
    pub(crate) fn accept(&self, file: &File, origin: &Origin, checked: &mut Checked) -> Accepted {
        let (model, findings) = (checked.model.as_ref(), &checked.findings);
        let found = self.known.as_ref().and_then(|known| known.entries_of(file, origin, self.disk));
        let matching =
            self.known.as_ref().map(|_| pair_up(model, findings, found.map_or(&[], |(_, entries)| entries)));
        let gone = matching.as_ref().map_or(0, |matching| gone(matching, findings, &file.policy));
        let accepted = matching.map_or_else(
            || findings.iter().map(|it| self.destination.is_some() && is_negotiable(it)).collect(),
            |matching| matching.accepted,
        );
        let recorded = self.destination.as_ref().map(|folder| {
            let kept = findings.iter().zip(&accepted).filter(|(_, accepted)| **accepted);
            (key(folder, file, origin), recording::entries(model, kept.map(|(finding, _)| finding)))
        });
        let counts = BaselineCounts {
            accepted: accepted.iter().filter(|&&accepted| accepted).count(),
            gone,
            ..BaselineCounts::default()
        };
        let mut accepted = accepted.into_iter();
        checked.findings.retain(|_| accepted.next() == Some(false));
        Accepted { known_as: found.map(|(key, _)| key.clone()), counts, recorded }
    }

    pub(crate) fn counts(&self, models: &[Accepted]) -> BaselineCounts {
        let mut counts = BaselineCounts {
            accepted: models.iter().map(|model| model.counts.accepted).sum(),
            gone: models.iter().map(|model| model.counts.gone).sum(),
            ..BaselineCounts::default()
        };
        if let Some(Known { folder, entries, .. }) = &self.known {
            counts.is_version_1 =
                self.destination.is_none() && entries.values().flatten().any(|entry| entry.content.is_none());
            counts.is_narrowed = self.destination.is_some();
            let met: HashSet<_> = models.iter().flat_map(|model| &model.known_as).collect();
            for (model, entries) in entries {
                let is_plain_path = model != "-" && !model.contains('%');
                // A model that this run left out may be another job's. Only a deleted one is gone.
                if !met.contains(model) && is_plain_path && (self.disk.is_deleted)(&folder.join(model)) {
                    let findings = entries.iter().filter(|entry| entry.is_finding());
                    counts.gone += findings.map(|entry| entry.count).sum::<usize>();
                }
            }
        }
        counts
    }

    /// The text of the new baseline, if this run records one.
    pub(crate) fn recorded(&self, models: Vec<Accepted>) -> Option<String> {
        let mut entries = Entries::new();
        for (model, recorded) in models.into_iter().filter_map(|model| model.recorded) {
            entries.entry(model).or_default().extend(recorded);
        }
        self.destination.is_some().then(|| file::text(&entries))
    }
}

impl Known {
    fn entries_of(&self, file: &File, origin: &Origin, disk: Disk) -> Option<(&String, &Vec<Entry>)> {
        let key = key(&self.folder, file, origin);
        // Where two spellings are two files, neither gets the other's findings.
        let is_this_file = |other: &&String| !(disk.is_other_file)(&self.folder.join(other), &file.place);
        let respelled = || self.spellings.get(&folded(&key))?.iter().find(is_this_file);
        self.entries.get_key_value(&key).or_else(|| self.entries.get_key_value(respelled()?))
    }
}

fn key(folder: &Path, file: &File, origin: &Origin) -> String {
    let path =
        if names::is_dash(&file.name) { file.name.clone() } else { names::relative_to(folder, &file.place) };
    let parts =
        path.iter().map(|part| part.as_encoded_bytes()).chain(origin.member.as_deref().map(str::as_bytes));
    file::escape(&parts.collect::<Vec<_>>().join(&b'/'))
}

/// How many of the known findings were looked for and not met.
fn gone(matching: &Matching, findings: &[Finding], policy: &Policy) -> usize {
    if !findings.iter().all(is_negotiable) {
        // What was not found may lie in the part that could not be read.
        return 0;
    }
    let has_run = |rule: &Rule| {
        policy.options.selection.lists(rule) && (rule.category != Category::Ids || !policy.ids.is_empty())
    };
    let looked_for = |code| CATALOG.entry(code).is_none_or(has_run);
    let left = matching
        .left
        .iter()
        .filter(|(entry, count)| *count > 0 && entry.is_finding() && looked_for(&entry.code));
    left.map(|(_, count)| count).sum()
}
