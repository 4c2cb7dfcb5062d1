//! Any bytes give findings whose labels lie in the text, and never a panic.

#![no_main]

use libfuzzer_sys::fuzz_target;
use loadcheck_check::{check, identify, selector};
use loadcheck_engine::{Options, Selection};
use loadcheck_loads::Overview;

fuzz_target!(|bytes: &[u8]| {
    let source = loadcheck_xml::decode(bytes.to_vec(), None);
    let text = str::from_utf8(source.text()).expect("a source is UTF-8");
    let selection = Selection { extend: vec![selector("bsi").expect("a category")], ..Selection::default() };
    let checked =
        check(&source, &Options { bridge_view: bytes.len() % 2 == 0, selection, ..Options::default() });
    for label in checked.findings.iter().flat_map(|finding| finding.primary.iter().chain(&finding.related)) {
        assert!(text.get(label.span.range()).is_some(), "{label:?}");
    }
    identify(checked.model.as_ref(), &checked.findings);
    checked.model.as_ref().map(Overview::new);
});
