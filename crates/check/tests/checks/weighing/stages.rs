//! Files with several analysis models.

use loadcheck_loads::{Balance, GRAVITY};
use loadcheck_schema::{Attr::*, Release::*, Ty::*};

use super::sketch::*;

/// A cantilever of 4 m and 400 kg.
fn cantilever(sketch: &Sketch, y: f64) -> [String; 2] {
    let bar = sketch.bar([0.0, y, 0.0], [4.0, y, 0.0]);
    sketch.make_of(
        &bar,
        &sketch.profile_set(&sketch.sized(IfcRectangleProfileDef, "XDim=0.2 YDim=0.5"), 1000.0),
    );
    [bar, sketch.support([0.0, y, 0.0])]
}

fn line_load(sketch: &Sketch, bar: &str) -> String {
    sketch.act(
        IfcStructuralLinearAction,
        bar,
        &sketch.load(IfcStructuralLoadLinearForce, [0.0, 0.0, -1000.0]),
        &[],
    )
}

#[test]
fn a_shared_case_has_a_total_in_each_model_and_reactions_answer_their_own() {
    let sketch = Sketch::new(Ifc4);
    let (first, dead) = (cantilever(&sketch, 0.0), sketch.case(&[]));
    let on_first = 4000.0 + 400.0 * GRAVITY;
    let reaction = sketch.load(IfcStructuralLoadSingleForce, [0.0, 0.0, on_first]);
    let results = sketch.add(IfcStructuralResultGroup, &[(ResultForLoadGroup, &dead)]);
    sketch.assign(&[sketch.act(IfcStructuralPointReaction, &first[1], &reaction, &[])], &results);
    sketch.model(&[(HasResults, &list(&[results]))]);
    let second = cantilever(&sketch, 5.0);
    sketch.assign(&[line_load(&sketch, &first[0]), line_load(&sketch, &second[0])], &dead);
    let later = sketch.add(IfcStructuralAnalysisModel, &[(LoadedBy, &list(&[dead]))]);
    sketch.assign(&[first, second].concat(), &later);

    let overview = sketch.text().overview();
    for (groups, expected) in overview.totals_by_model().iter().zip([on_first, 2.0 * on_first]) {
        assert!(groups[0].1.is_complete());
        assert_near(groups[0].1.total().force, [0.0, 0.0, -expected]);
    }
    assert_eq!(overview.results[0].balance, Balance::Balanced);
    assert_eq!(sketch.warnings(), [""; 0]);
}

#[test]
fn a_load_on_the_member_of_another_model_is_in_no_total() {
    let sketch = Sketch::new(Ifc4);
    let [other, _] = cantilever(&sketch, 5.0);
    sketch.case(&[line_load(&sketch, &other)]);
    sketch.model(&[]);
    let [own, _] = cantilever(&sketch, 0.0);
    sketch.case(&[line_load(&sketch, &own), line_load(&sketch, &other)]);
    assert_eq!(sketch.codes(), ["load/outside-model"]);
    let totals = sketch.text().overview().groups[1].totals;
    assert!(!totals.is_complete());
    assert_near(totals.actions.force, [0.0, 0.0, -4000.0]);
}
