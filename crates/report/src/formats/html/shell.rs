//! What every page has: its style, its data as JSON, and the scripts that draw the loads.

use std::io::{self, Write};

use crate::{TOOL, VERSION};

const PAGE: &str = include_str!("page.html");
const STYLES: [&str; 2] = [include_str!("page.css"), include_str!("picture/picture.css")];
const SCRIPTS: [&str; 12] = [
    include_str!("dom.js"),
    include_str!("picture/space.js"),
    include_str!("picture/amounts.js"),
    include_str!("picture/loads.js"),
    include_str!("picture/arrows.js"),
    include_str!("picture/extent.js"),
    include_str!("picture/joints.js"),
    include_str!("picture/stage.js"),
    include_str!("picture/paint.js"),
    include_str!("picture/viewport.js"),
    include_str!("picture/figure.js"),
    include_str!("picture/table.js"),
];

pub(crate) fn begin(out: &mut dyn Write) -> io::Result<()> {
    out.write_all(PAGE.replace("/* style */", &STYLES.concat()).as_bytes())
}

pub(crate) fn embed(out: &mut dyn Write, class: &str, data: &impl serde::Serialize) -> io::Result<()> {
    // Without a `<`, no text can end the element or open a comment in it.
    let json = serde_json::to_string(data)?.replace('<', "\\u003c");
    writeln!(out, r#"<script type="application/json" class="{class}">{json}</script>"#)
}

/// `verdict` must be made of counts and fixed words only.
pub(crate) fn finish(out: &mut dyn Write, verdict: &str, scripts: &[&str]) -> io::Result<()> {
    writeln!(out, "<noscript><p>{verdict}. The details need JavaScript.</p></noscript>")?;
    writeln!(out, "<footer>{TOOL} {VERSION}</footer>")?;
    writeln!(
        out,
        "<script>\n\"use strict\";\n{}</script>\n</body>\n</html>",
        [&SCRIPTS, scripts].concat().join("\n")
    )
}
