//! Where each mended copy goes. All are settled before the first is written, and none may land on an input.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf, is_separator};

use loadcheck_jobs::CONFIG_NAME;
use same_file::{Handle, is_same_file};

use super::access;
use super::copy::{self, Replaces};
use super::output::is_replaceable;
use crate::command::args::Args;
use crate::command::error::{Error, Result};
use crate::command::paths;
use crate::command::reading::model_file::ModelFile;

pub struct Copies {
    by_input: HashMap<PathBuf, PathBuf>,
    pub replaces: Replaces,
}

impl Copies {
    pub fn plan(args: &Args, out: &Path, inputs: &[ModelFile]) -> Result<Self> {
        if paths::is_dash(out) {
            return Err(Error::new("--fix-to needs a file or a folder; --fix-diff shows the changes"));
        }
        if out.file_name().is_some_and(|name| name.to_string_lossy().contains(['*', '?'])) && !out.exists() {
            return Err(Error::file("write", out, "--fix-to takes the name of the copy, not a pattern"));
        }
        let names_folder = out.is_dir() || out.to_string_lossy().ends_with(is_separator);
        let targets: Vec<PathBuf> = if is_one_file(args, inputs) && !names_folder {
            vec![out.to_owned()]
        } else if out.exists() && !out.is_dir() || !names_folder && loadcheck_input::has_model_extension(out)
        {
            return Err(Error::file(
                "write",
                out,
                "for a folder, a pattern or several models, --fix-to takes a folder",
            ));
        } else {
            let base = common_folder(args, inputs);
            inputs.iter().map(|input| out.join(within(&base, input))).collect()
        };
        let (protected, mut taken) = (Protected::new(args, inputs), HashSet::new());
        for target in &targets {
            let is_taken = !taken.insert(paths::resolve_through_new_folders(target));
            if let Some(reason) =
                protected.reason(target).or(is_taken.then_some("two models would have this copy"))
            {
                return Err(Error::file("write", target, reason));
            }
        }
        let may_be_chance = is_followed_by_model(args, out) && !names_folder && is_replaceable(out);
        if may_be_chance && copy::is_users_file(out) {
            let reason = "it is not a copy that --fix-to wrote, and a pattern such as *.ifc may have put it there. \
                Name the models first and the copy last, as in: ifc-loadcheck model.ifc --fix-to mended.ifc";
            return Err(Error::file("write", out, reason));
        }
        Ok(Self {
            by_input: inputs.iter().map(|input| input.path.clone()).zip(targets).collect(),
            replaces: if may_be_chance { Replaces::Nothing } else { Replaces::EarlierCopy },
        })
    }

    pub fn of(&self, input: &ModelFile) -> &Path {
        &self.by_input[&input.path]
    }
}

/// This is all that shows of `--fix-to *.ifc` once a shell has expanded it.
fn is_followed_by_model(args: &Args, out: &Path) -> bool {
    let words: Vec<PathBuf> = std::env::args_os().map(PathBuf::from).collect();
    words.array_windows().any(|[flag, value, next]| {
        flag.as_os_str() == "--fix-to" && value == out && !paths::is_dash(next) && args.paths.contains(next)
    })
}

/// Whether the user named one file, rather than something that happens to hold or match only one.
pub fn is_one_file(args: &Args, inputs: &[ModelFile]) -> bool {
    matches!((&args.paths[..], inputs), ([given], [input]) if *given == input.path)
        && args.files_from.is_none()
}

/// The deepest folder that holds every input, and every folder that was given.
fn common_folder(args: &Args, inputs: &[ModelFile]) -> PathBuf {
    let files =
        inputs.iter().filter(|input| !paths::is_dash(&input.path)).map(|input| paths::folder_of(&input.path));
    let folders = args.paths.iter().map(PathBuf::as_path).filter(|path| path.is_dir()).chain(files);
    let shared =
        |a: PathBuf, b: PathBuf| a.iter().zip(&b).take_while(|(a, b)| a == b).map(|(a, _)| a).collect();
    folders.map(paths::absolute).reduce(shared).unwrap_or_default()
}

fn within(base: &Path, input: &ModelFile) -> PathBuf {
    if paths::is_dash(&input.path) {
        return "stdin.ifc".into();
    }
    // Inputs on several drives share no folder, and a drive or a root would take the place of OUT.
    let path = paths::absolute(&input.path);
    let inside = path.components().skip(base.components().count());
    inside.filter(|part| matches!(part, std::path::Component::Normal(_))).collect()
}

struct Protected<'a> {
    /// Only files of one size can be the same file.
    models_by_size: HashMap<u64, Vec<&'a Path>>,
    models: HashSet<&'a Path>,
    stdin: Option<Handle>,
    others: Vec<PathBuf>,
}

impl<'a> Protected<'a> {
    fn new(args: &Args, inputs: &'a [ModelFile]) -> Self {
        let mut models_by_size: HashMap<_, Vec<_>> = HashMap::new();
        for input in inputs {
            if let Some(file) = input.resolved.metadata().ok().filter(|file| file.is_file()) {
                models_by_size.entry(file.len()).or_default().push(input.resolved.as_path());
            }
        }
        let others = [&args.output, &args.config, &args.files_from, &args.baseline, &args.write_baseline];
        Self {
            models_by_size,
            models: inputs.iter().map(|input| input.resolved.as_path()).collect(),
            stdin: inputs
                .iter()
                .any(|input| paths::is_dash(&input.path))
                .then(Handle::stdin)
                .and_then(|it| it.ok()),
            others: others
                .into_iter()
                .flatten()
                .chain(&args.ids)
                .map(|path| paths::destination(path))
                .collect(),
        }
    }

    fn reason(&self, target: &Path) -> Option<&'static str> {
        let resolved = paths::resolve_through_new_folders(target);
        let existing = resolved.metadata().ok().filter(|file| file.is_file());
        let is_linked = existing.is_some_and(|file| {
            let mut alike = self.models_by_size.get(&file.len()).into_iter().flatten();
            alike.any(|model| is_same_file(model, &resolved).unwrap_or(false))
                || self.stdin.is_some() && Handle::from_path(&resolved).ok() == self.stdin
        });
        if is_linked || self.models.contains(resolved.as_path()) {
            Some(
                "it is one of the models being read, and those are never changed; give --fix-to a place outside them",
            )
        } else if self.others.contains(&resolved) || resolved.ends_with(CONFIG_NAME) {
            Some("it is the report, the baseline, the configuration or the list of files")
        } else {
            access::is_read_only(&resolved).then_some("it is read-only")
        }
    }
}
