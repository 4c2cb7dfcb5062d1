//! Which inverses may be incomplete, because text that refers to their entity could not be used.

use loadcheck_schema::{Release, Ty};
use loadcheck_spf::{IdIndex, Span};

/// A reference that was not turned into a link.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Mention {
    pub target: u32,
    /// The entity of the record that holds it, if that is known.
    pub by: Option<Ty>,
}

pub(crate) struct Doubts {
    /// The file is truncated.
    pub everything: bool,
    /// Sorted.
    mentions: Vec<Mention>,
}

impl Doubts {
    pub fn new(
        mut mentions: Vec<Mention>,
        skipped: &[Span],
        truncated: bool,
        text: &[u8],
        ids: &IdIndex,
        release: Release,
    ) -> Self {
        for span in skipped {
            let record = &text[span.range()];
            let body = &record[memchr::memchr(b'=', record).map_or(0, |at| at + 1)..];
            let keyword = leading(body.trim_ascii_start(), u8::is_ascii_alphanumeric).to_ascii_uppercase();
            let by = Ty::from_capitals(&keyword).filter(|&ty| release.has_entity(ty));
            for hash in memchr::memchr_iter(b'#', body) {
                let id = str::from_utf8(leading(&body[hash + 1..], u8::is_ascii_digit)).ok();
                let target = id.and_then(|id| ids.get(id.parse().ok()?));
                mentions.extend(target.map(|target| Mention { target, by }));
            }
        }
        mentions.sort_unstable();
        mentions.dedup();
        Self { everything: truncated, mentions }
    }

    /// Whether an instance of `source` may refer to `target` unseen.
    #[inline]
    pub fn about(&self, target: u32, source: Ty, release: Release) -> bool {
        if self.mentions.is_empty() {
            return self.everything;
        }
        self.mention(target, source, release)
    }

    #[cold]
    fn mention(&self, target: u32, source: Ty, release: Release) -> bool {
        let from = &self.mentions[self.mentions.partition_point(|mention| mention.target < target)..];
        let may_be_source = |by: Ty| release.layout(by).is_some_and(|layout| layout.is_a(source));
        let mut mentions = from.iter().take_while(|mention| mention.target == target);
        self.everything || mentions.any(|mention| mention.by.is_none_or(may_be_source))
    }
}

fn leading(text: &[u8], accept: fn(&u8) -> bool) -> &[u8] {
    &text[..text.iter().take_while(|byte| accept(byte)).count()]
}
