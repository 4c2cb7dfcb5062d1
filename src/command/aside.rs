//! What a run says beside its report.

use std::fs::File;
use std::io::{self, Write};

use loadcheck_report::configuration_note;
use loadcheck_report::escape::printable;

use super::args::Args;

/// For a run whose report does not name them. A received folder can bring a configuration that hides its
/// faults, so `-q` silences only the one that the user chose.
pub fn name_configurations(args: &Args, configurations: &[String]) {
    if !(args.quiet && args.config.is_some()) {
        for name in configurations {
            tell(&configuration_note(name));
        }
    }
}

/// Does nothing outside GitHub Actions. A failure does not change the verdict on the models.
pub fn add_to_job_summary(markdown: &str) {
    let Some(path) = std::env::var_os("GITHUB_STEP_SUMMARY").filter(|path| !path.is_empty()) else { return };
    let file = File::options().create(true).append(true).open(&path);
    if let Err(error) = file.and_then(|mut file| file.write_all(markdown.as_bytes())) {
        tell(&printable(&format!("warning: cannot write the job summary {}: {error}", path.display())));
    }
}

pub fn tell(line: &str) {
    // `eprintln!` would panic if standard error is closed.
    let _ = writeln!(io::stderr(), "{line}");
}
