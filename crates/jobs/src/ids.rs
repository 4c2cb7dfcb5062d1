//! An IDS from its bytes, or the words for why it cannot be used.

use std::path::Path;
use std::sync::Arc;

use loadcheck_ids::Fault;
pub use loadcheck_ids::{Ids, MAX_BYTES as MAX_IDS_BYTES};
use loadcheck_report::escape::printable;

/// Read it once, and give it to each check in [`Settings::ids`](crate::Settings::ids).
///
/// An error is the place and the cause, and below that a snippet. Its lines are safe to print as they are.
pub fn read_ids(bytes: &[u8], name: &Path) -> Result<Arc<Ids>, String> {
    let name = name.to_string_lossy();
    Ids::read(bytes, name.to_string()).map(Arc::new).map_err(|Fault { position, message, snippet }| {
        let (line, [before, after]) =
            (position.line.to_string(), snippet.each_ref().map(|part| printable(part)));
        let mut text = format!("{}:{line}:{}: {}", printable(&name), position.column, printable(&message));
        if !before.is_empty() || !after.is_empty() {
            let (gutter, indent) = (" ".repeat(line.len()), " ".repeat(before.chars().count()));
            text += &format!("\n {line} | {before}{after}\n {gutter} | {indent}^");
        }
        text
    })
}
