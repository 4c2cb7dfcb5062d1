//! Accepts known findings, so that only new ones fail a run.

mod file;
mod matching;
mod recording;

use std::collections::HashMap;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use clap::ColorChoice;
use file::{Entries, Entry};
use loadcheck_check::{CATALOG, Checked};
use loadcheck_diagnostics::Finding;
use loadcheck_engine::Options;
use loadcheck_report::{BaselineCounts, Origin};

use self::matching::{Matching, pair_up};
use super::args::Args;
use super::config::is_negotiable;
use super::error::{Error, Result};
use super::output::Output;
use super::{paths, saved_text};
use crate::command::input::Input;
use crate::command::paths::folded;

/// Models are named from the folder of a baseline, so that it moves with them.
pub struct Baseline {
    /// From `--baseline`.
    known: Option<Known>,
    /// From `--write-baseline`, with its folder.
    destination: Option<(PathBuf, PathBuf)>,
}

struct Known {
    folder: PathBuf,
    entries: Entries,
    /// The keys of `entries`, by the spelling that all systems agree on.
    spellings: HashMap<String, Vec<String>>,
}

/// What the baseline made of one model.
pub struct Verdict {
    known_as: Option<String>,
    counts: BaselineCounts,
    recorded: Option<(String, Vec<Entry>)>,
}

impl Baseline {
    pub fn open(args: &Args) -> Result<Option<Self>> {
        let destination = |path: &PathBuf| match paths::is_dash(path) {
            true => Err(Error::new("--write-baseline needs a file name")),
            false => Ok((path.clone(), folder_of(path, "write")?)),
        };
        let destination = args.write_baseline.as_ref().map(destination).transpose()?;
        let known = args.baseline.as_deref().map(Known::read).transpose()?;
        Ok((known.is_some() || destination.is_some()).then_some(Self { known, destination }))
    }

    /// Takes the accepted findings out of `checked`. Given both files, only what the first accepts is written.
    pub fn accept(
        &self,
        input: &Input,
        origin: &Origin,
        checked: &mut Checked,
        options: &Options,
    ) -> Verdict {
        let (model, findings) = (checked.model.as_ref(), &checked.findings);
        let found = self.known.as_ref().and_then(|known| known.entries_of(input, origin));
        let matching =
            self.known.as_ref().map(|_| pair_up(model, findings, found.map_or(&[], |(_, entries)| entries)));
        let gone = matching.as_ref().map_or(0, |matching| gone(matching, findings, options));
        let accepted = matching
            .map_or_else(|| findings.iter().map(is_negotiable).collect(), |matching| matching.accepted);
        let recorded = self.destination.as_ref().map(|(_, folder)| {
            let kept = findings.iter().zip(&accepted).filter(|(_, accepted)| **accepted);
            (key(folder, input, origin), recording::entries(model, kept.map(|(finding, _)| finding)))
        });
        let counts = BaselineCounts {
            accepted: accepted.iter().filter(|&&accepted| accepted).count(),
            gone,
            ..BaselineCounts::default()
        };
        let mut accepted = accepted.into_iter();
        checked.findings.retain(|_| accepted.next() == Some(false));
        Verdict { known_as: found.map(|(key, _)| key.clone()), counts, recorded }
    }

    /// Adds up the verdicts, and writes the file if this run records one.
    pub fn close(self, verdicts: Vec<Verdict>) -> Result<BaselineCounts> {
        let mut counts = BaselineCounts {
            accepted: verdicts.iter().map(|verdict| verdict.counts.accepted).sum(),
            gone: verdicts.iter().map(|verdict| verdict.counts.gone).sum(),
            ..BaselineCounts::default()
        };
        if let Some(Known { folder, mut entries, .. }) = self.known {
            counts.is_version_1 =
                self.destination.is_none() && entries.values().flatten().any(|entry| entry.content.is_none());
            counts.is_narrowed = self.destination.is_some();
            verdicts.iter().flat_map(|verdict| &verdict.known_as).for_each(|key| drop(entries.remove(key)));
            // A model that this run left out may be another job's. Only a deleted one is gone.
            entries.retain(|model, _| is_deleted(&folder, model));
            counts.gone += entries
                .values()
                .flatten()
                .filter(|entry| entry.is_finding())
                .map(|entry| entry.count)
                .sum::<usize>();
        }
        if let Some((path, _)) = self.destination {
            let mut entries = Entries::new();
            for (model, recorded) in verdicts.into_iter().filter_map(|verdict| verdict.recorded) {
                entries.entry(model).or_default().extend(recorded);
            }
            let mut output = Output::open(Some(&path), ColorChoice::Never)?;
            output.write(|out| file::write(out, &entries))?;
            output.commit()?;
        }
        Ok(counts)
    }
}

impl Known {
    fn read(path: &Path) -> Result<Self> {
        let bytes = std::fs::read(path).map_err(|error| Error::file("read the baseline", path, error))?;
        let entries = file::parse(&String::from_utf8_lossy(&saved_text::decode(&bytes)))
            .map_err(|(line, message)| Error::new(format!("{}:{line}: {message}", path.display())))?;
        let mut spellings: HashMap<_, Vec<_>> = HashMap::new();
        entries.keys().for_each(|key| spellings.entry(folded(key)).or_default().push(key.clone()));
        Ok(Self { folder: folder_of(path, "read")?, entries, spellings })
    }

    fn entries_of(&self, input: &Input, origin: &Origin) -> Option<(&String, &Vec<Entry>)> {
        let key = key(&self.folder, input, origin);
        // Where two spellings are two files, neither gets the other's findings.
        let is_this_file = |other: &&String| {
            self.folder.join(other).canonicalize().ok().is_none_or(|it| is_same_file(&it, &input.resolved))
        };
        let respelled = || self.spellings.get(&folded(&key))?.iter().find(is_this_file);
        self.entries.get_key_value(&key).or_else(|| self.entries.get_key_value(respelled()?))
    }
}

fn is_same_file(a: &Path, b: &Path) -> bool {
    same_file::is_same_file(a, b).unwrap_or(false)
}

fn folder_of(path: &Path, action: &str) -> Result<PathBuf> {
    paths::folder_of(path).canonicalize().map_err(|error| Error::file(action, path, error))
}

fn key(folder: &Path, input: &Input, origin: &Origin) -> String {
    let path = if paths::is_dash(&input.path) {
        input.path.clone()
    } else {
        paths::relative_to(folder, &input.located)
    };
    let parts =
        path.iter().map(|part| part.as_encoded_bytes()).chain(origin.member.as_deref().map(str::as_bytes));
    file::escape(&parts.collect::<Vec<_>>().join(&b'/'))
}

/// How many of the known findings were looked for and not met.
fn gone(matching: &Matching, findings: &[Finding], options: &Options) -> usize {
    if !findings.iter().all(is_negotiable) {
        // What was not found may lie in the part that could not be read.
        return 0;
    }
    let looked_for = |code| CATALOG.entry(code).is_none_or(|entry| options.selection.lists(entry));
    let left = matching
        .left
        .iter()
        .filter(|(entry, count)| *count > 0 && entry.is_finding() && looked_for(&entry.code));
    left.map(|(_, count)| count).sum()
}

fn is_deleted(folder: &Path, model: &str) -> bool {
    let is_plain_path = model != "-" && !model.contains('%');
    is_plain_path
        && folder.join(model).symlink_metadata().is_err_and(|error| error.kind() == ErrorKind::NotFound)
}
