//! Which rules have a fix, and which files may be mended at all.

use foldhash::HashSet;
use loadcheck_diagnostics::{Finding, Fix};
use loadcheck_engine::{Context, Fixes};
use loadcheck_model::Defect;
use loadcheck_rules_schema::schema::is_misspelt;
use loadcheck_spf::Source;

/// Each text follows "--fix-to".
pub(crate) const FIXES: Fixes = &[
    (&["syntax/encoding"], "saves the file as ASCII with escapes, unless its code page is in doubt"),
    (&["syntax/string"], "doubles lone backslashes and writes the digits of escapes in capitals"),
    (
        &["syntax/number", "schema/integer-for-real"],
        "writes a real with the same digits as the standard spells it",
    ),
    (&["syntax/keyword-case"], "writes it in capitals"),
    (&["syntax/header"], "writes an empty string in place of a $"),
    (
        &["schema/attribute-missing", "schema/attribute-derived"],
        "writes CONST as the PredefinedType of a linear or planar action",
    ),
    (
        &["schema/attribute-type"],
        "takes off a type's name where none belongs, and puts it on where only one type fits",
    ),
    (&["schema/aggregate-size"], "fills an empty LoadedBy, as for load/not-loaded"),
    (
        &["IfcShapeRepresentation.WR22", "IfcShapeRepresentation.NoTopologicalItem"],
        "writes it as an IfcTopologyRepresentation, if it belongs to a structural item or load, or its type names topology",
    ),
    (&["schema/aggregate-duplicate"], "lists each member of a set once"),
    (&["IfcTopologyRepresentation.WR22"], "gives a topology representation the type of its items"),
    (
        &[
            "IfcEdgeLoop.WR1",
            "IfcEdgeLoop.IsClosed",
            "IfcEdgeLoop.WR2",
            "IfcEdgeLoop.IsContinuous",
            "IfcPath.WR1",
            "IfcPath.IsContinuous",
        ],
        "turns the edges that run backwards, if they are listed in order",
    ),
    (
        &[
            "IfcStructuralPointAction.SuitableLoadType",
            "IfcStructuralPointReaction.SuitableLoadType",
            "IfcStructuralLinearAction.SuitableLoadType",
            "IfcStructuralPlanarAction.SuitableLoadType",
            "IfcStructuralCurveAction.IP1",
            "IfcStructuralCurveReaction.IP1",
            "IfcStructuralSurfaceAction.IP1",
            "IfcStructuralSurfaceReaction.IP1",
        ],
        "replaces a configuration of one value by that value",
    ),
    (
        &["IfcStructuralLoadGroup.IP1", "IfcStructuralLoadGroup.IP4"],
        "assigns the cases of a wrapper group to the combination, with the product of the factors",
    ),
    (&["IfcStructuralLoadGroup.IP2"], "writes the group as an IfcStructuralLoadCase"),
    (
        &["IfcStructuralAnalysisModel.IP1", "IfcStructuralAnalysisModel.IP2", "IfcStructuralItem.IP1"],
        "gives the model and its items one placement, and converts their coordinates and axes",
    ),
    (&["load/not-loaded"], "lists the combinations, or else the cases, if the file has one model"),
    (&["load/suspect-value"], "writes 0. for a subnormal load component, beside one that is real"),
];

/// Why no edit to this file is safe. `findings` must hold those of the syntax, whatever is selected.
pub(crate) fn refusal(
    source: &Source,
    findings: &[Finding],
    context: Option<&Context>,
    defects: &[Defect],
) -> Option<&'static str> {
    let hides_records = |finding: &Finding| {
        finding.mandatory || matches!(finding.code, "syntax/duplicate-id" | "syntax/trailing-data")
    };
    if source.is_translated() {
        Some("ifcXML cannot be mended; export the model as .ifc")
    } else if findings.iter().any(hides_records) {
        Some("it could not be read whole")
    } else {
        // A misspelt value is lost only until it is mended.
        let has_misspelt = |model| {
            findings.iter().any(|finding| finding.code == "syntax/number" && finding.fix.is_some())
                || defects.iter().any(|defect| is_misspelt(defect, model))
        };
        let has_losses = context.is_some_and(|context| {
            !context.graph().lost_records().is_empty()
                || !context.graph().is_read_whole(context.model) && !has_misspelt(context.model)
        });
        has_losses.then_some("its structure or loading could not be read whole")
    }
}

/// Leaves only the fixes that mending would try.
pub fn withdraw_fixes(findings: &mut [Finding], is_refused: bool) {
    let follows = |finding: &Finding| matches!(finding.fix, Some(Fix::With(_)));
    if !is_refused && !findings.iter().any(follows) {
        return;
    }
    let leading = findings.iter().filter(|finding| finding.fix.is_some() && !follows(finding));
    let codes: HashSet<_> = leading.map(|finding| finding.code).collect();
    for finding in findings {
        finding.fix.take_if(|fix| is_refused || matches!(fix, Fix::With(code) if !codes.contains(code)));
    }
}
