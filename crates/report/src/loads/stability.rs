//! Whether the structure stands, in words for a terminal or a page.

use loadcheck_diagnostics::{UnitSystem, counted, listing};
use loadcheck_loads::{GroupKind, MechanismSummary, Overview};
use loadcheck_model::Quoted;

use crate::naming::name_or_id;

/// What moves and how, and the load that drives it.
pub(crate) fn in_words(mechanism: &MechanismSummary, overview: &Overview, units: UnitSystem) -> String {
    let loads = mechanism.drivers.iter().map(|driver| {
        let group = &overview.groups[driver.group];
        format!("{} from {}", driver.amount(units), Quoted(&name_or_id(group.name.as_deref(), group.entity)))
    });
    let (first, rest) = mechanism.words.split_at(1);
    let cause = if mechanism.is_adrift { ", since nothing joins it to a support" } else { "" };
    let effect = match mechanism.drivers.is_empty() {
        true => "No load case is known to drive that".to_owned(),
        false => format!("Nothing resists {}", listing(loads, "or")),
    };
    format!("{}{rest}{cause}. {effect}.", first.to_uppercase())
}

/// What is to be said beside the mechanisms themselves. Empty for a file without members.
pub(crate) fn verdict(overview: &Overview) -> Vec<String> {
    let of_model = |&(model, why): &(Option<u64>, &str)| match model.filter(|_| overview.models.len() > 1) {
        Some(id) => format!("The stability of model #{id} was not judged, since {why}."),
        None => format!("Stability was not judged, since {why}."),
    };
    let mut lines: Vec<_> = overview.unjudged.iter().take(20).map(of_model).collect();
    if !lines.is_empty() || overview.take_off.is_empty() {
        return lines;
    }
    let unknown = overview
        .of_kind(GroupKind::Case)
        .map(|case| &overview.groups[case])
        .filter(|case| case.carried.is_none());
    let unknown: Vec<_> =
        unknown.map(|case| Quoted(&name_or_id(case.name.as_deref(), case.entity)).to_string()).collect();
    match (&unknown[..], overview.mechanisms.len()) {
        ([], 0) => {
            lines.push("The structure stands: no member was found that can move without resistance.".into())
        }
        ([], _) => {}
        _ => lines
            .push(format!("It cannot be told whether the structure carries {}.", listing(&unknown, "or"))),
    }
    lines
}

/// The first few mechanisms, and the verdict.
pub(super) fn lines(overview: &Overview, units: UnitSystem) -> Vec<String> {
    const SHOWN: usize = 20;
    let mut lines: Vec<_> =
        overview.mechanisms.iter().take(SHOWN).map(|it| in_words(it, overview, units)).collect();
    let more = overview.mechanisms.len() - lines.len();
    lines.extend(
        (more > 0).then(|| format!("and {}; --format json has all", counted(more, "more moving part"))),
    );
    lines.extend(verdict(overview));
    lines
}
