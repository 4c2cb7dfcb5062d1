//! Mending any bytes adds no finding, changes no resultant that was known, and changes nothing the second time.

#![no_main]

use std::collections::HashMap;

use libfuzzer_sys::fuzz_target;
use loadcheck_check::check;
use loadcheck_engine::Options;
use loadcheck_input::{Buffer, Models};
use loadcheck_loads::compare::{Side, compare};
use loadcheck_loads::{GroupKind, Overview};
use loadcheck_mend::mend_file;

fn mended(bytes: &Buffer) -> Option<Buffer> {
    mend_file(Models::in_bytes(Ok(bytes.clone())), &Options::default(), |_| {}).ok()?
}

fn examined(bytes: Buffer) -> (HashMap<(&'static str, Option<u64>), usize>, Overview) {
    let source = loadcheck_xml::decode(bytes, None);
    let (checked, mut counts) =
        (check(&source, &Options { wants_overview: true, ..Options::default() }), HashMap::new());
    for finding in checked.findings {
        *counts.entry((finding.code, finding.subject.map(|subject| subject.id))).or_default() += 1;
    }
    (counts, checked.overview.unwrap_or_default())
}

fuzz_target!(|bytes: &[u8]| {
    let original = Buffer::new(bytes.to_vec());
    let Some(copy) = mended(&original).filter(|_| !bytes.starts_with(b"PK")) else { return };
    assert!(mended(&copy).expect("a copy can be mended").as_ref() == copy.as_ref());
    let [(known, before), (found, after)] = [original, copy].map(examined);
    assert!(found.iter().all(|(key, count)| known.get(key) >= Some(count)));
    for old in
        before.groups.iter().filter(|group| group.kind != GroupKind::Group && group.totals.is_complete())
    {
        let new = after.groups.iter().find(|group| group.entity == old.entity).expect("a case stays").totals;
        let change = (old.totals.total() - new.total()).force.length();
        assert!(
            new.is_complete()
                && change <= 1e-6 * (1.0 + old.totals.size + old.totals.total().moment.length())
        );
    }
    compare(&Side::new(before), &Side::new(after), 0.001);
});
