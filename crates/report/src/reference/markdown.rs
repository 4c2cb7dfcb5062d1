//! The rule reference in Markdown.

use indexmap::IndexMap;
use loadcheck_diagnostics::{Category, Doc, Entry, Severity};
use loadcheck_schema::Release;

use super::releases::releases;

const INTRODUCTION: &str = "\
# Rules

<!-- Generated from the rules' source: UPDATE_DOCS=1 cargo test --test cli docs -->

Every code that ifc-loadcheck reports. `ifc-loadcheck --explain CODE` prints the same text with a wrong and a right \
example. A code is an error in every release unless marked otherwise. Codes that share one explanation stand together.
";

/// A family with more codes than this is folded away.
const MAX_UNFOLDED: usize = 8;

/// The text of docs/rules.md.
pub fn page(catalog: &[Entry]) -> String {
    let mut page = INTRODUCTION.to_owned();
    for category in Category::ALL {
        page += &format!("\n## {}\n", category.as_str());
        // Keyed by text, since equal constants need not share an address.
        let mut families: IndexMap<_, Vec<&Entry>> = IndexMap::new();
        for entry in catalog.iter().filter(|entry| entry.category == category) {
            families.entry((entry.doc.summary, entry.doc.why, entry.never_false)).or_default().push(entry);
        }
        for ((summary, why, never_false), entries) in families {
            let codes = entries.iter().map(|entry| code_with_scope(entry)).collect::<Vec<_>>().join(", ");
            let never = never_false.map(|reason| format!(" Never reported: {reason}")).unwrap_or_default();
            let text = plain(&format!("{summary} {why}{never}"));
            page += &if entries.len() <= MAX_UNFOLDED {
                format!("\n{codes}\\\n{text}\n")
            } else {
                format!(
                    "\n<details><summary>{} codes</summary>\n\n{codes}\n</details>\n\n{text}\n",
                    entries.len()
                )
            };
        }
    }
    page
}

fn code_with_scope(entry: &Entry) -> String {
    let names = releases(entry);
    let all = Release::ALL.map(|release| release.name());
    let scope = match names.len() {
        count if count == all.len() => None,
        2.. if all.ends_with(&names) => Some(format!("{} and later", names[0])),
        _ => Some(names.join(", ")),
    };
    let warning = (entry.severity == Severity::Warning).then(|| "warning".to_owned());
    let name = entry.name.map(|name| format!("`{name}`"));
    let state = (!entry.is_default).then(|| "off by default".to_owned());
    let notes: Vec<_> = [name, warning, scope, state, entry.fix.map(|_| "has a fix".to_owned())]
        .into_iter()
        .flatten()
        .collect();
    let notes = if notes.is_empty() { String::new() } else { format!(" ({})", notes.join("; ")) };
    format!("**`{}`**{notes}", entry.code)
}

/// One rule's explanation, with its examples.
pub(crate) fn doc_as_markdown(doc: &Doc) -> String {
    let mut text = format!("{}\n\n{}\n", plain(doc.summary), plain(doc.why));
    for (title, example) in [("Wrong", doc.wrong), ("Right", doc.right)] {
        if !example.is_empty() {
            text += &format!("\n{title}:\n\n```\n{}\n```\n", example.trim_end());
        }
    }
    text
}

/// Escapes what Markdown would act on, outside of `code spans`.
fn plain(text: &str) -> String {
    let (mut escaped, mut in_code) = (String::new(), false);
    for character in text.chars() {
        in_code ^= character == '`';
        if !in_code && matches!(character, '\\' | '*' | '<' | '$' | '[') {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}
