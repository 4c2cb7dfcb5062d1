//! The closing line, which speaks of both the loads and the structure, and only of what was compared.

use loadcheck_diagnostics::counted;

use super::pair::Compared;

pub(super) fn verdict(all: &[Compared]) -> String {
    let comparisons = || all.iter().filter_map(|compared| compared.comparison.as_ref());
    let (count, warnings): (usize, usize) =
        (all.iter().map(Compared::count).sum(), all.iter().map(Compared::structure_count).sum());
    let differences = counted(count, "difference");
    if !all.iter().all(Compared::is_read_whole) {
        return format!(
            "Not everything could be read: {differences} in the loads and {warnings} in the structure of the rest"
        );
    }
    let is_unweighed = comparisons().any(|comparison| !comparison.unweighed_alike.is_empty());
    let as_far = match (is_unweighed, comparisons().any(|comparison| !comparison.weight_by_total.is_empty()))
    {
        (true, true) => ", as far as they could be weighed and with self weight by its total",
        (true, false) => ", as far as they could be weighed",
        (false, true) => ", with self weight by its total",
        (false, false) => "",
    };
    let has_loading = all.iter().any(Compared::has_loading);
    let loads = match count {
        0 if !has_loading => "Neither side has any loading".to_owned(),
        0 if comparisons().any(|it| !it.is_by_place) => format!("The loads have the same totals{as_far}"),
        0 => format!("The loads are the same{as_far}"),
        _ => format!("{differences} in the loads"),
    };
    let is_partial = !all.iter().all(Compared::has_whole_structure_compared);
    let structure = match warnings {
        0 if !all.iter().any(Compared::has_structure_compared) => "; no structure was compared".to_owned(),
        0 if is_partial => ", and the structure is the same as far as it was compared".to_owned(),
        0 if count == 0 && has_loading && as_far.is_empty() => ", and so is the structure".to_owned(),
        0 => ", and the structure is the same".to_owned(),
        _ if count > 0 => format!(", and {warnings} in the structure"),
        _ => format!(", but the structure has {}", counted(warnings, "difference")),
    };
    loads + &structure
}
