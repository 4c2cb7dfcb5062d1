//! Refuses a run whose report or baseline would overwrite a model or another of its own files.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use loadcheck_input::{has_model_extension, holds_model, starts_like_ifcxml};
use loadcheck_jobs::CONFIG_NAME;

use crate::command::args::Args;
use crate::command::error::{Error, Result};
use crate::command::paths;
use crate::command::reading::model_file::ModelFile;

pub fn check_destinations(args: &Args, inputs: &[ModelFile]) -> Result<()> {
    for path in
        [&args.output, &args.write_baseline].into_iter().flatten().filter(|path| !paths::is_dash(path))
    {
        let target = paths::destination(path);
        let is_at = |other: &Option<std::path::PathBuf>| {
            other.as_ref().is_some_and(|it| paths::destination(it) == target)
        };
        let what = if has_model_extension(path) || has_model_extension(&target) {
            "that is the name of a model"
        } else if inputs.iter().any(|input| input.resolved == target) || has_model_content(&target) {
            "it is a model"
        } else if is_at(&args.config) || target.ends_with(CONFIG_NAME) {
            "it is the configuration"
        } else if args.ids.iter().any(|ids| paths::destination(ids) == target)
            || target.extension().is_some_and(|end| end.eq_ignore_ascii_case("ids"))
        {
            "it is an IDS, or has the name of one"
        } else if is_at(&args.files_from) {
            "it is the list of files"
        } else if is_at(&args.output) && (is_at(&args.baseline) || is_at(&args.write_baseline)) {
            "it cannot be both the report and the baseline"
        } else {
            continue;
        };
        return Err(Error::file("write", path, what));
    }
    Ok(())
}

fn has_model_content(path: &Path) -> bool {
    let Some(mut file) = path.is_file().then(|| File::open(path).ok()).flatten() else { return false };
    let mut start = Vec::new();
    if file.by_ref().take(4096).read_to_end(&mut start).is_err() {
        return false;
    }
    if starts_like_ifcxml(&start) {
        return true;
    }
    // What is left is the same with or without a byte order mark, in UTF-8 or UTF-16.
    start.retain(u8::is_ascii_graphic);
    let start = start.to_ascii_uppercase();
    start.starts_with(b"ISO-10303-21")
        || start.starts_with(b"/*")
        || start.starts_with(b"PK") && holds_model(file)
}
