//! One fault, one finding, also where a rule restates another.

use foldhash::HashMap;
use loadcheck_diagnostics::{Finding, Fix, Original, Site};

/// Of two findings for one fault, keeps the more severe, or else the original. Only those that are to be
/// reported may be given, so that no fault is lost to a rule that is off.
pub fn drop_restated(findings: &mut Vec<Finding>) {
    let wanted = findings.iter().flat_map(originals);
    let mut by_site: HashMap<Site, Vec<usize>> = wanted.map(|original| (original.site, Vec::new())).collect();
    if by_site.is_empty() {
        return;
    }
    for (number, finding) in findings.iter().enumerate() {
        for site in sites(finding) {
            by_site.entry(site).and_modify(|here| here.push(number));
        }
    }
    let mut searched: HashMap<Original, Option<usize>> = HashMap::default();
    let (mut is_kept, mut heirs) = (vec![true; findings.len()], Vec::new());
    for (number, finding) in findings.iter().enumerate() {
        for &original in originals(finding) {
            let is_it =
                |&other: &usize| original.codes.iter().any(|code| matches(code, findings[other].code));
            let search = || by_site[&original.site].iter().copied().find(is_it);
            match *searched.entry(original).or_insert_with(search) {
                Some(other) if findings[other].severity < finding.severity => is_kept[other] = false,
                Some(other) => {
                    is_kept[number] = false;
                    // The fix that the original waits for must not go with the finding that has it.
                    heirs.extend(
                        (findings[other].fix == Some(Fix::With(finding.code))).then_some((number, other)),
                    );
                }
                None => {}
            }
        }
    }
    for (dropped, kept) in heirs {
        findings[kept].fix = findings[dropped].fix.take();
    }
    let mut is_kept = is_kept.into_iter();
    findings.retain(|_| is_kept.next() == Some(true));
}

fn originals(finding: &Finding) -> &[Original] {
    finding.details.as_ref().map_or(&[], |details| &details.restates)
}

fn sites(finding: &Finding) -> impl Iterator<Item = Site> {
    let entity = finding.subject.as_ref().map(|subject| Site::Entity(subject.id));
    let offset = finding.primary.as_ref().map(|label| Site::Offset(label.span.start));
    [Some(Site::Anywhere), entity, offset].into_iter().flatten()
}

fn matches(pattern: &str, code: &str) -> bool {
    pattern
        .split_once('*')
        .map_or(pattern == code, |(start, end)| code.starts_with(start) && code.ends_with(end))
}
