//! The command that mends what a run found.

use std::path::{Path, PathBuf};

use clap::CommandFactory;

use crate::command::args::Args;
use crate::command::paths;
use crate::command::reading::model_file::ModelFile;
use crate::command::writing::copies::is_one_file;

/// The options that decide which models are read, and what is found in them.
const KEPT: [&str; 9] =
    ["files_from", "exclude", "config", "select", "extend_select", "ignore", "schema", "view", "ids"];

pub fn suggest(args: &Args, inputs: &[ModelFile]) -> String {
    let mut words: Vec<String> = args.paths.iter().map(|path| as_argument(path)).collect();
    // Parsed again, for the values as the user spelled them.
    if let Ok(matches) = Args::command().try_get_matches() {
        for name in KEPT {
            for value in matches.get_raw(name).into_iter().flatten() {
                words.extend([format!("--{}", name.replace('_', "-")), quoted(&value.to_string_lossy())]);
            }
        }
    }
    format!("ifc-loadcheck {} --fix-to {}", words.join(" "), as_argument(&free_name(args, inputs)))
}

/// A name that nothing has yet, so that the command overwrites nothing.
fn free_name(args: &Args, inputs: &[ModelFile]) -> PathBuf {
    let named = |suffix: String| match &inputs[0].path {
        _ if !is_one_file(args, inputs) => PathBuf::from(format!("mended{suffix}")),
        path if paths::is_dash(path) || !path.is_file() => PathBuf::from(format!("mended{suffix}.ifc")),
        path => {
            let ending = path.extension().map_or_else(String::new, |it| format!(".{}", it.to_string_lossy()));
            let (text, name) =
                (path.to_string_lossy(), path.file_name().unwrap_or_default().to_string_lossy());
            // Keeps the separators as the user wrote them.
            let folder = text.strip_suffix(&*name).unwrap_or_default();
            format!(
                "{folder}{}-mended{suffix}{ending}",
                path.file_stem().unwrap_or_default().to_string_lossy()
            )
            .into()
        }
    };
    let suffixes = [String::new()].into_iter().chain((2..).map(|number: u32| format!("-{number}")));
    suffixes.map(named).find(|path| path.symlink_metadata().is_err()).unwrap_or_default()
}

fn as_argument(path: &Path) -> String {
    let text = path.to_string_lossy();
    quoted(&if text.starts_with('-') && !paths::is_dash(path) {
        format!("./{text}")
    } else {
        text.into_owned()
    })
}

/// Double quotes work in every shell, but sh and PowerShell expand `$` inside them.
fn quoted(word: &str) -> String {
    let is_plain = |character: char| {
        character.is_alphanumeric() || "-_./:".contains(character) || cfg!(windows) && character == '\\'
    };
    if word.chars().all(is_plain) {
        word.to_owned()
    } else if word.contains(['$', '`', '"']) || cfg!(unix) && word.contains(['\\', '!']) {
        format!("'{}'", word.replace('\'', if cfg!(windows) { "''" } else { r"'\''" }))
    } else {
        format!("\"{word}\"")
    }
}
