//! Round after round of fixes on one model.

use indexmap::IndexMap;
use loadcheck_check::{Checked, check_without_positions, withdraw_fixes};
use loadcheck_diagnostics::{Category, Dropped, Finding, Mending};
use loadcheck_engine::{Options, Selection};
use loadcheck_spf::Encoding;

use crate::harm::{Before, Harm};
use crate::proposal::Proposal;
use crate::rewrite::rewrite;
use crate::search::Search;
use crate::version::Version;

/// One or two are usual. Each round keeps its text in memory.
const MOST_ROUNDS: usize = 32;

/// Takes the last version while its check is at hand, which spares the report a check of its own.
type Finish<'a> = dyn for<'v> FnMut(&'v Version, Checked<'v>, Mending) + 'a;

struct Rounds<'a> {
    options: &'a Options,
    /// A fix must add no finding, whether or not that is selected.
    thorough: Options,
    at_first: IndexMap<&'static str, usize>,
    was_windows_1252: bool,
}

pub(crate) fn mend(original: &Version, options: &Options, finish: &mut Finish) {
    let Selection { select, extend, .. } = &options.selection;
    let selection = Selection { extend: [&select[..], extend].concat(), ..Selection::default() };
    let thorough = Options { selection, wants_edits: true, ..options.clone() };
    let checked = check_without_positions(&original.source, &thorough);
    let at_first = count(&checked.findings);
    let was_windows_1252 = original.source.encoding() == Encoding::Windows1252;
    Rounds { options, thorough, at_first, was_windows_1252 }.next(original, checked, MOST_ROUNDS, finish);
}

fn count(findings: &[Finding]) -> IndexMap<&'static str, usize> {
    let mut counts = IndexMap::new();
    let runs = findings.chunk_by(|a, b| a.code == b.code);
    for run in runs {
        *counts.entry(run[0].code).or_default() += run.len();
    }
    counts
}

impl Rounds<'_> {
    /// A round knows nothing of the ones before. So the last is just what a second run would do, which is nothing.
    fn next<'v>(&self, version: &'v Version, mut checked: Checked<'v>, left: usize, finish: &mut Finish) {
        let chosen =
            checked.findings.iter().filter(|finding| left > 0 && self.options.selection.keeps(finding));
        let (spelling, meaning): (Vec<_>, Vec<_>) = chosen.partition(|finding| {
            finding.category == Category::Syntax || finding.code == "schema/attribute-type"
        });
        let mut proposals = [spelling, meaning].map(Proposal::of_findings);
        if proposals.iter().any(|set| !set.is_empty()) && !is_lossless(version) {
            checked.refusal = Some("some of its bytes are no character in its encoding");
            proposals = Default::default();
        }
        let (mut dropped, mut model, mut is_first_attempt) = (Vec::new(), checked.model.take(), true);
        // Spelling goes first and alone, since only it may make a load readable that was not.
        for (proposals, is_spelling) in proposals.iter().zip([true, false]).filter(|(set, _)| !set.is_empty())
        {
            let (before, mut search) = (Before::of(&checked), Search::new(proposals));
            while let Some(attempt) = search.next_attempt() {
                let Some(bytes) = rewrite(version, model.as_ref(), &attempt) else {
                    search.reject(
                        attempt,
                        Harm::new("it would change nothing, or needs more ids than there are"),
                    );
                    continue;
                };
                // The first attempt nearly always holds, so its check gets the memory of this model.
                if std::mem::take(&mut is_first_attempt) {
                    model = None;
                }
                let candidate = Version::new(bytes, self.options);
                let after = check_without_positions(&candidate.source, &self.thorough);
                match before.harm_in(&after, is_spelling) {
                    Some(harm) => {
                        drop(after);
                        search.reject(attempt, harm);
                        model = model.or_else(|| checked.release.map(|release| version.model(release)));
                    }
                    None => {
                        drop((checked, model));
                        return self.next(&candidate, after, left - 1, finish);
                    }
                }
            }
            dropped.extend(search.into_dropped());
        }
        self.close(version, Checked { model, ..checked }, dropped, finish);
    }

    fn close<'v>(
        &self,
        version: &'v Version,
        mut checked: Checked<'v>,
        dropped: Vec<Dropped>,
        finish: &mut Finish,
    ) {
        let (refusal, left) = (checked.refusal, count(&checked.findings));
        if !self.options.selection.keeps_all() {
            checked = check_without_positions(&version.source, self.options);
        }
        withdraw_fixes(&mut checked.findings, true);

        let gone =
            |(&code, &count): (_, &usize)| (code, count.saturating_sub(left.get(code).copied().unwrap_or(0)));
        let guessed_code_page = self.was_windows_1252 && version.source.encoding() == Encoding::Ascii;
        let mended = self.at_first.iter().map(gone).filter(|&(_, count)| count > 0).collect();
        finish(version, checked, Mending { mended, dropped, refusal, guessed_code_page });
    }
}

/// Whether the bytes outside an edit can be written back as they were.
fn is_lossless(Version { bytes, source }: &Version) -> bool {
    let (raw, text) = (bytes.as_ref(), source.written());
    std::ptr::eq(raw, text) || source.encode(raw, text.to_vec()) == raw
}
