use loadcheck_loads::CaseFactor;

use crate::canopy::{Text, assign, canopy, group};

fn in_combination(text: &Text, combination: u64, case: u64) -> CaseFactor {
    let overview = text.overview();
    let row =
        overview.factors().row(overview.groups.iter().position(|group| group.entity == combination).unwrap());
    row.into_iter().find(|entry| overview.groups[entry.group].entity == case).unwrap()
}

#[test]
fn the_coefficient_of_a_case_scales_its_actions_and_not_its_self_weight() {
    let dead = in_combination(&canopy().edit(60, "_G.,$", "_G.,2."), 70, 60);
    assert_eq!(
        (dead.factor, dead.action_factor, dead.self_weight),
        (Some(1.25), Some(2.5), Some([0.0, 0.0, -1.25]))
    );
}

#[test]
fn the_coefficient_of_a_combination_scales_everything() {
    let text = canopy().edit(70, "$,'Strength'", "2.,'Strength'");
    assert_eq!(in_combination(&text, 70, 60).self_weight, Some([0.0, 0.0, -2.5]));
    let snow = in_combination(&text, 70, 62);
    assert_eq!((snow.factor, snow.self_weight, snow.is_assumed), (Some(3.0), None, false));
}

#[test]
fn paths_multiply_along_and_add_across_whichever_end_is_walked_from() {
    let wrapped =
        canopy().edit(72, "#62", "#62,#80").with(&(group(80, "LOAD_GROUP", "0.5") + &assign(81, "#62", 80)));
    let more_combinations =
        wrapped.clone().with(&[90, 91].map(|id| group(id, "LOAD_COMBINATION", "$")).concat());
    for text in [wrapped, more_combinations] {
        assert_eq!(in_combination(&text, 70, 62).factor, Some(1.5 + 1.5 * 0.5));
    }
}

#[test]
fn an_omitted_factor_is_an_assumed_one() {
    let dead = in_combination(&canopy().without(71).with(&assign(71, "#60", 70)), 70, 60);
    assert_eq!((dead.factor, dead.is_assumed), (Some(1.0), true));
}

#[test]
fn an_unreadable_factor_or_a_cycle_gives_no_number() {
    assert_eq!(in_combination(&canopy().edit(72, "1.5", "1.#IND"), 70, 62).factor, None);
    let looped = canopy().with(&assign(80, "#60", 50));
    assert_eq!(
        (in_combination(&looped, 70, 60).factor, in_combination(&looped, 70, 62).factor),
        (None, Some(1.5))
    );
}
