//! Accepts known findings, so that only new ones fail a run.

mod file;

use std::collections::HashMap;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use clap::ColorChoice;
use file::{Entries, Entry};
use loadcheck_check::{CATALOG, Checked, identify, told_apart_by};
use loadcheck_diagnostics::{Finding, Identity};
use loadcheck_engine::{Options, ToldApartBy};
use loadcheck_model::is_valid_global_id;
use loadcheck_report::{BaselineCounts, Origin};

use super::args::Args;
use super::config::is_negotiable;
use super::error::{Error, Result};
use super::output::Output;
use super::paths;
use crate::command::input::Input;

pub struct Baseline {
    /// Models are named from here, so that the baseline moves with them.
    folder: PathBuf,
    mode: Mode,
}

enum Mode {
    Compare(Entries),
    Record(PathBuf),
}

/// What the baseline made of one model.
pub struct Verdict {
    model: String,
    counts: BaselineCounts,
    recorded: Vec<Entry>,
}

impl Baseline {
    pub fn open(args: &Args) -> Result<Option<Self>> {
        let (path, mode) = match (&args.write_baseline, &args.baseline) {
            (Some(path), _) if paths::is_dash(path) => {
                return Err(Error::new("--write-baseline needs a file name"));
            }
            (Some(path), _) => (path, Mode::Record(path.clone())),
            (None, Some(path)) => (path, Mode::Compare(read(path)?)),
            (None, None) => return Ok(None),
        };
        let folder = paths::folder_of(path).canonicalize();
        Ok(Some(Self { folder: folder.map_err(|error| Error::file("write", path, error))?, mode }))
    }

    /// Takes the accepted findings out of `checked`.
    pub fn accept(
        &self,
        input: &Input,
        origin: &Origin,
        checked: &mut Checked,
        options: &Options,
    ) -> Verdict {
        let model = self.key(input, origin);
        let found = checked.findings.len();
        let (gone, recorded) = match &self.mode {
            Mode::Record(_) => (0, record(checked)),
            Mode::Compare(known) => {
                (known.get(&model).map_or(0, |known| compare(checked, known, options)), Vec::new())
            }
        };
        Verdict { model, counts: BaselineCounts { accepted: found - checked.findings.len(), gone }, recorded }
    }

    /// Adds up the verdicts, and writes the file if this run records one.
    pub fn close(self, verdicts: Vec<Verdict>) -> Result<BaselineCounts> {
        let accepted = verdicts.iter().map(|verdict| verdict.counts.accepted).sum();
        let mut gone = verdicts.iter().map(|verdict| verdict.counts.gone).sum();
        match self.mode {
            Mode::Record(path) => {
                let entries = verdicts.into_iter().map(|verdict| (verdict.model, verdict.recorded)).collect();
                let mut output = Output::open(Some(&path), ColorChoice::Never)?;
                output.write(|out| file::write(out, &entries))?;
                output.commit()?;
            }
            Mode::Compare(mut known) => {
                verdicts.iter().for_each(|verdict| drop(known.remove(&verdict.model)));
                // A model that this run left out may be another job's. Only a deleted one is gone.
                known.retain(|model, _| is_deleted(&self.folder, model));
                gone += known.values().flatten().map(|entry| entry.count).sum::<usize>();
            }
        }
        Ok(BaselineCounts { accepted, gone })
    }

    fn key(&self, input: &Input, origin: &Origin) -> String {
        let is_stdin = paths::is_dash(&input.path);
        let path =
            if is_stdin { input.path.clone() } else { paths::relative_to(&self.folder, &input.located) };
        let parts = path
            .iter()
            .map(|part| part.as_encoded_bytes())
            .chain(origin.member.as_deref().map(str::as_bytes));
        file::escape(&parts.collect::<Vec<_>>().join(&b'/'))
    }
}

fn read(path: &Path) -> Result<Entries> {
    let bytes = std::fs::read(path).map_err(|error| Error::file("read the baseline", path, error))?;
    file::parse(&String::from_utf8_lossy(&bytes))
        .map_err(|(line, message)| Error::new(format!("{}:{line}: {message}", path.display())))
}

fn is_deleted(folder: &Path, model: &str) -> bool {
    let is_plain_path = model != "-" && !model.contains('%');
    is_plain_path
        && folder.join(model).symlink_metadata().is_err_and(|error| error.kind() == ErrorKind::NotFound)
}

/// Removes each finding that may be accepted and that `accept` agrees to.
fn remove_if(checked: &mut Checked, mut accept: impl FnMut(&Finding, Identity) -> bool) {
    let mut identities = identify(checked.model.as_ref(), &checked.findings).into_iter();
    checked.findings.retain(|finding| {
        !identities.next().is_some_and(|identity| is_negotiable(finding) && accept(finding, identity))
    });
}

fn record(checked: &mut Checked) -> Vec<Entry> {
    let mut entries = HashMap::new();
    remove_if(checked, |finding, identity| {
        let new = || Entry { code: finding.code.to_owned(), subject: subject(finding), identity, count: 0 };
        entries.entry((finding.code, identity)).or_insert_with(new).count += 1;
        true
    });
    let mut entries: Vec<_> = entries.into_values().collect();
    entries.sort_unstable();
    entries
}

/// Returns how many of the `known` findings were looked for and are gone.
fn compare(checked: &mut Checked, known: &[Entry], options: &Options) -> usize {
    let mut left: HashMap<(&str, Identity), usize> = HashMap::new();
    for entry in known {
        // A merge may leave a line twice, which must not accept twice as much.
        let count = left.entry((&entry.code, entry.identity)).or_default();
        *count = entry.count.max(*count);
    }
    remove_if(checked, |finding, identity| {
        left.get_mut(&(finding.code, identity)).filter(|count| **count > 0).map(|count| *count -= 1).is_some()
    });
    if !checked.findings.iter().all(is_negotiable) {
        // What was not found may lie in the part that could not be read.
        return 0;
    }
    let looked_for = |code| CATALOG.entry(code).is_none_or(|entry| options.selection.lists(entry));
    left.into_iter().filter(|&((code, _), count)| count > 0 && looked_for(code)).map(|(_, count)| count).sum()
}

fn subject(finding: &Finding) -> String {
    // Which of a cycle's groups a finding names depends on the ids.
    let subject = finding.subject.as_ref().filter(|_| told_apart_by(finding) != ToldApartBy::LoadCycle);
    let name = subject.and_then(|subject| {
        subject
            .global_id
            .as_deref()
            .filter(|text| is_valid_global_id(text.as_bytes()))
            .or(subject.entity_type.as_deref())
    });
    file::escape(name.unwrap_or("-").as_bytes())
}
