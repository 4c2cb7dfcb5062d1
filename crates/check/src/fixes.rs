//! Which files may be mended at all, and which of their fixes would be tried.

use foldhash::HashSet;
use loadcheck_diagnostics::{Finding, Fix};
use loadcheck_engine::Context;
use loadcheck_model::Defect;
use loadcheck_rules_schema::schema::is_misspelt;
use loadcheck_spf::Source;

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
