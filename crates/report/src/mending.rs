//! What was mended in one model, in words and for scripts.

use loadcheck_diagnostics::{Mending, counted};
use serde_json::{Value, json};

use crate::escape::printable;
use crate::origin::Origin;

/// Of each model, the report in words names no more dropped fixes than this.
const MOST_DROPPED: usize = 5;

#[derive(Clone)]
pub struct MendingReport {
    pub original: Origin,
    /// None if nothing was written.
    pub copy: Option<String>,
    /// The new name of a file that was in the copy's place. Of an archive, only the first model has it.
    pub backup: Option<String>,
    pub mending: Mending,
}

impl MendingReport {
    pub(crate) fn successes(&self) -> Vec<String> {
        let (name, mended) = (self.original.name(), &self.mending.mended);
        let count = counted(mended.iter().map(|(_, count)| count).sum(), "finding");
        let title = match &self.copy {
            _ if self.mending.refusal.is_some() => return Vec::new(),
            None => format!("Would mend {count} of {name}"),
            Some(copy) if mended.is_empty() => format!("Copied {name} unchanged to {copy}"),
            Some(copy) => format!("Mended {count} of {name} in {copy}"),
        };
        let rows = mended.iter().map(|(code, count)| format!("{count:>7}  mended   {code}"));
        [printable(&title).into_owned()].into_iter().chain(rows).collect()
    }

    pub(crate) fn setbacks(&self) -> Vec<String> {
        let (name, Mending { dropped, refusal, .. }) = (self.original.name(), &self.mending);
        let copy = if self.copy.is_none() { ", and no copy written" } else { "" };
        let mut notes = Vec::from_iter(refusal.map(|reason| format!("Not mended{copy}: {name}: {reason}")));
        if let Some(backup) = &self.backup {
            notes.push(format!("Kept the file that was in the copy's place as {backup}"));
        }
        if self.mending.guessed_code_page {
            notes.push(format!(
                "The text of {name} was taken as Windows-1252 (Western); check its names in the copy"
            ));
        }
        notes.extend(dropped.iter().take(MOST_DROPPED).map(|fix| {
            let entity = fix.entity.map_or_else(String::new, |id| format!(" on #{id}"));
            format!("Dropped the fix of {}{entity} in {name}: {}", fix.code, fix.reason)
        }));
        if dropped.len() > MOST_DROPPED {
            notes.push(format!(
                "Dropped {} more; --fix-to with --format json lists all",
                dropped.len() - MOST_DROPPED
            ));
        }
        notes.iter().map(|note| printable(note).into_owned()).collect()
    }

    pub(crate) fn as_json(&self) -> Value {
        let Mending { mended, dropped, refusal, guessed_code_page } = &self.mending;
        let mended = mended.iter().map(|(code, count)| json!({ "code": code, "count": count }));
        let dropped = dropped
            .iter()
            .map(|fix| json!({ "code": fix.code, "entity": fix.entity, "reason": *fix.reason }));
        json!({
            "original": self.original.name(),
            "copy": self.copy,
            "backup": self.backup,
            "refused": refusal,
            "guessed_code_page": guessed_code_page,
            "mended": Vec::from_iter(mended),
            "dropped": Vec::from_iter(dropped),
        })
    }
}
