//! Writes the tables in `crates/schema/src/generated` from the official EXPRESS files.
//!
//! Only facts are carried over: names, types, bounds and rule labels. No rule text is.

mod emit;
mod express;
mod lexer;

use std::path::Path;
use std::process::ExitCode;
use std::{env, fs};

/// Each release's file, and the constant that stands for it in the tables.
const RELEASES: [(&str, &str); 5] = [
    ("IFC2X3_TC1.exp", "V2X3"),
    ("IFC4_ADD2_TC1.exp", "V4"),
    ("IFC4X1.exp", "V4X1"),
    ("IFC4X2.exp", "V4X2"),
    ("IFC4X3_ADD2.exp", "V4X3"),
];

fn run(folder: &Path, check_only: bool) -> Result<(), String> {
    let mut schemas = Vec::new();
    for (file, constant) in RELEASES {
        let path = folder.join(file);
        let in_file = |error: String| format!("{}: {error}", path.display());
        let bytes = fs::read(&path).map_err(|error| in_file(error.to_string()))?;
        schemas.push((constant, express::parse(&String::from_utf8_lossy(&bytes)).map_err(in_file)?));
    }
    let target = Path::new(env!("CARGO_MANIFEST_DIR")).join("../schema/src/generated");
    for (file, text) in emit::tables(&schemas)? {
        let path = target.join(file);
        if !check_only {
            fs::write(&path, text).map_err(|error| format!("{}: {error}", path.display()))?;
        } else if !fs::read_to_string(&path).is_ok_and(|committed| committed.lines().eq(text.lines())) {
            return Err(format!("{file} is stale; run this again without --check"));
        }
    }
    Ok(())
}

fn main() -> ExitCode {
    let outcome = match &env::args().skip(1).collect::<Vec<_>>()[..] {
        [folder] if !folder.starts_with('-') => run(folder.as_ref(), false),
        [flag, folder] if flag == "--check" => run(folder.as_ref(), true),
        _ => Err("usage: loadcheck-schema-gen [--check] FOLDER_OF_EXP_FILES".to_owned()),
    };
    outcome.map_or_else(
        |message| {
            eprintln!("{message}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
