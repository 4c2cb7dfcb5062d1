//! A scratch folder to run the command in, and what came of a run.

use std::fs;
use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

pub const SOUND: &str = include_str!("../../examples/frame-sound.ifc");
/// Breaks [`FAULT`], once.
pub const FAULTY: &str = include_str!("../../examples/frame.ifc");
pub const FAULT: &str = "IfcStructuralLoadGroup.IP4";
/// Has one [`WARNING`].
pub const WARNED: &str = include_str!("../fixtures/warning.ifc");
pub const WARNING: &str = "schema/integer-for-real";
/// Has eight findings of one code.
pub const REPEATS: &str = include_str!("../fixtures/repeats.ifc");
pub const AWKWARD_NAMES: &str = include_str!("../fixtures/awkward-names.ifc");

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

pub fn with_records(model: &str, records: &str) -> String {
    model.replace("ENDSEC;\nEND-ISO", &format!("{records}\nENDSEC;\nEND-ISO"))
}

/// Mending it gives [`SOUND`].
pub fn starred() -> String {
    SOUND.replacen(".CONST.", "*", 1)
}

pub fn utf16(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

pub fn zipped(entries: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in entries {
        zip.start_file(name, SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// `arguments` are split at spaces.
pub fn command(folder: &Path, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ifc-loadcheck"));
    command.current_dir(folder).args(arguments.split_whitespace());
    for variable in [
        "NO_COLOR",
        "CLICOLOR",
        "CLICOLOR_FORCE",
        "GITHUB_WORKSPACE",
        "GITHUB_STEP_SUMMARY",
        "CI_PROJECT_DIR",
    ] {
        command.env_remove(variable);
    }
    command
}

/// Wine now and then fails to start a process, with ERROR_INTERNAL_ERROR. None of the command has run then.
pub fn started<T>(mut start: impl FnMut() -> std::io::Result<T>) -> T {
    let is_wine_failure = |result: &std::io::Result<T>| {
        cfg!(windows) && result.as_ref().is_err_and(|error| error.raw_os_error() == Some(1359))
    };
    (0..5).map(|_| start()).find(|result| !is_wine_failure(result)).expect("a process starts").unwrap()
}

pub fn run_in_repository(arguments: &str) -> Run {
    Run::of(&mut command(repository(), arguments))
}

pub struct Project(TempDir);

impl Project {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let project = Self(TempDir::new().unwrap());
        for (name, text) in files {
            project.write(name, text);
        }
        project
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: impl AsRef<Path>, content: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Of what lies at its top, sorted.
    pub fn names(&self) -> Vec<String> {
        let name = |entry: std::io::Result<fs::DirEntry>| entry.unwrap().file_name().into_string().unwrap();
        let mut names: Vec<_> = fs::read_dir(self.path("")).unwrap().map(name).collect();
        names.sort();
        names
    }

    /// A script in which `ifc-loadcheck` is the built command.
    #[cfg(unix)]
    pub fn shell(&self, script: &str) -> Command {
        let built = Path::new(env!("CARGO_BIN_EXE_ifc-loadcheck")).parent().unwrap();
        let path = format!("{}:{}", built.display(), std::env::var("PATH").unwrap());
        let mut shell = Command::new("sh");
        shell.args(["-c", script]).env("PATH", path).current_dir(self.path(""));
        // A git hook that runs the tests sets these to its own repository.
        shell.env_remove("GIT_DIR").env_remove("GIT_WORK_TREE").env_remove("GIT_INDEX_FILE");
        shell
    }

    pub fn command(&self, arguments: &str) -> Command {
        command(self.0.path(), arguments)
    }

    pub fn run(&self, arguments: &str) -> Run {
        Run::of(&mut self.command(arguments))
    }

    /// Runs with `--format json`.
    pub fn check(&self, arguments: &str) -> Run {
        self.run(&format!("--format json {arguments}"))
    }

    pub fn check_with_input(&self, arguments: &str, input: &[u8]) -> Run {
        self.write("standard-input", input);
        let input = fs::File::open(self.path("standard-input")).unwrap();
        Run::of(self.command(arguments).args(["--format", "json"]).stdin(Stdio::from(input)))
    }
}

#[derive(Debug)]
pub struct Run {
    pub exit: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        let output = started(|| command.output());
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { exit: output.status.code().unwrap(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }

    pub fn findings(&self) -> Vec<Value> {
        items(&self.json()["files"]).iter().flat_map(|file| items(&file["findings"]).to_vec()).collect()
    }

    /// "path status" for each file.
    pub fn files(&self) -> Vec<String> {
        let line =
            |file: &Value| format!("{} {}", text(&file["path"]).replace('\\', "/"), text(&file["status"]));
        items(&self.json()["files"]).iter().map(line).collect()
    }

    #[track_caller]
    pub fn assert_finds(&self, exit: i32, codes: &[&str]) {
        let findings = self.findings();
        let found: Vec<_> = findings.iter().map(|finding| text(&finding["code"])).collect();
        assert_eq!((self.exit, &found[..]), (exit, codes));
    }

    /// The run did not start, and said why in these `words`.
    #[track_caller]
    pub fn assert_refused(&self, words: &str) {
        assert!(self.exit == 2 && self.stdout.is_empty() && self.stderr.contains(words), "{self:?}");
    }
}

#[track_caller]
pub fn items(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

#[track_caller]
pub fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}
