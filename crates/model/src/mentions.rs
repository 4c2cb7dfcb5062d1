//! How often each record is referred to, by any record, whether or not that could be read.

use loadcheck_spf::{IdIndex, ids_in};

pub struct Mentions {
    /// By the place of each record.
    pub counts: Vec<u32>,
    /// The highest id that is defined or referred to. A new record must not answer a dangling reference.
    pub highest_id: u64,
}

impl Mentions {
    pub(crate) fn count(text: &[u8], ids: &IdIndex, records: usize) -> Self {
        let mut mentions = Self { counts: vec![0; records], highest_id: 0 };
        for id in ids_in(text) {
            mentions.highest_id = mentions.highest_id.max(id);
            if let Some(index) = ids.get(id) {
                mentions.counts[index as usize] += 1;
            }
        }
        // One of them starts the record itself.
        for count in mentions.counts.iter_mut() {
            *count = count.saturating_sub(1);
        }
        mentions
    }
}
