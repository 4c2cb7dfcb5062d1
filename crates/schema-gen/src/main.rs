//! Writes the tables in `crates/schema/src/generated` from the official EXPRESS files, and with `--bsi`
//! those in `crates/rules-bsi/tables` from the Validation Service's data.
//!
//! Only facts are carried over: names, types, bounds and rule labels. No rule text is.

mod bsi;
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
    store("../schema/src/generated", emit::tables(&schemas)?, check_only)
}

fn store<'a>(
    target: &str,
    tables: impl IntoIterator<Item = (&'a str, String)>,
    check_only: bool,
) -> Result<(), String> {
    let target = Path::new(env!("CARGO_MANIFEST_DIR")).join(target);
    for (file, text) in tables {
        let path = target.join(file);
        if !check_only {
            fs::write(&path, text).map_err(|error| format!("{}: {error}", path.display()))?;
        } else if !fs::read_to_string(&path).is_ok_and(|committed| committed.lines().eq(text.lines())) {
            return Err(format!("{file} is stale; run this again without --check"));
        }
    }
    Ok(())
}

fn run_bsi(folder: &Path, check_only: bool) -> Result<(), String> {
    store("../rules-bsi/tables", bsi::tables(folder)?, check_only)
}

fn main() -> ExitCode {
    let outcome =
        match &env::args().skip(1).collect::<Vec<_>>()[..] {
            [folder] if !folder.starts_with('-') => run(folder.as_ref(), false),
            [flag, folder] if flag == "--check" => run(folder.as_ref(), true),
            [flag, folder] if flag == "--bsi" => run_bsi(folder.as_ref(), false),
            [check, flag, folder] if check == "--check" && flag == "--bsi" => run_bsi(folder.as_ref(), true),
            _ => Err("usage: loadcheck-schema-gen [--check] (FOLDER_OF_EXP_FILES | --bsi FOLDER_OF_TABLES)"
                .to_owned()),
        };
    outcome.map_or_else(
        |message| {
            eprintln!("{message}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
