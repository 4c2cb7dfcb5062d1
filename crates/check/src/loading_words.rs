//! The help of the loading rules for ifcXML. They still word it for STEP text, and not through `worded!`.

use loadcheck_diagnostics::{Category, Finding};

const PHRASES: [(&str, &str); 5] = [
    ("IFCSTRUCTURALLOADCASE", "IfcStructuralLoadCase"),
    (", with $ as one more value at the end", ""),
    (", or $ if", ", or leave it out if"),
    ("write $ for ", "leave out "),
    ("write $ here", "leave it out here"),
];

pub fn reword(findings: &mut [Finding]) {
    for finding in findings {
        if matches!(finding.category, Category::Load | Category::Proposition | Category::View)
            && let Some(help) = &mut finding.help
        {
            *help = PHRASES.iter().fold(help.to_string(), |help, (step, xml)| help.replace(step, xml)).into();
        }
    }
}
