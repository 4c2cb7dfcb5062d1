//! `--compare`: read both sides, pair their models, and compare each pair.

use std::collections::BTreeSet;
use std::path::Path;

use loadcheck_diagnostics::{Status, UnitSystem};
use loadcheck_loads::compare::compare;
use loadcheck_report::Format;
use loadcheck_report::compare::{Compared, Export, writer};

use super::args::Args;
use super::batch::{self, Loaded};
use super::error::{Error, Result, ignore_closed_pipe};
use super::input::Input;
use super::output::Output;
use super::pairing::pair_up;
use super::{aside, discover, exports, paths, protect};

const DEFAULT_PERCENT: f64 = 0.1;

pub fn run(args: &Args, old: &Path) -> Result<Status> {
    let write = writer(args.format).ok_or(Error::new("--compare comes as --format text, json or html"))?;
    if paths::is_dash(old) && args.paths.iter().chain(&args.files_from).any(|path| paths::is_dash(path)) {
        return Err(Error::new("standard input cannot hold both sides of --compare"));
    }
    let (olds, news) = (
        discover::search(&Args { paths: vec![old.to_owned()], files_from: None, ..args.clone() })?,
        discover::search(args)?,
    );
    let old_count = olds.inputs.len();
    let inputs: Vec<Input> = olds.inputs.into_iter().chain(news.inputs).collect();
    protect::check_destinations(args, &inputs)?;
    let mut output = Output::open(args.output.as_deref(), args.color)?;
    aside::name_configurations(
        args,
        &BTreeSet::from_iter(olds.configurations.into_iter().chain(news.configurations))
            .into_iter()
            .collect::<Vec<_>>(),
    );

    let new_root = if let [only] = &args.paths[..] { only.as_path() } else { Path::new("") };
    let mut sides = [Vec::new(), Vec::new()];
    let read = |input: &Input, origin, loaded: Loaded| {
        let is_old = inputs[..old_count].as_ptr_range().contains(&std::ptr::from_ref(input));
        let root = if is_old { old } else { new_root };
        (is_old, exports::read(args, input, root, origin, loaded, is_old && !old.is_dir()))
    };
    batch::run(args, &inputs, read, |(is_old, models)| {
        models.map(|models| sides[usize::from(!is_old)].extend(models))
    })?;

    let is_whole_folder =
        args.files_from.is_some() || args.paths.iter().any(|path| !path.is_file() && !paths::is_dash(path));
    let is_single = !old.is_dir() && !new_root.is_dir();
    let all: Vec<_> = pair_up(sides, is_single, is_whole_folder)
        .into_iter()
        .map(|[old, new]| compared(args, old, new))
        .collect();
    let status = match all.iter().all(Compared::is_read_whole) {
        false => Status::Unchecked,
        true if all.iter().any(|compared| compared.count() > 0) => Status::Failed,
        true => Status::Passed,
    };
    let terminal = output.terminal;
    let report = || {
        output.write(|out| write(out, &all, terminal))?;
        let is_file = output.is_file();
        output.commit()?;
        let (mut stdout, Some(write)) =
            (Output::stdout(args.color), writer(Format::Text).filter(|_| is_file && !args.quiet))
        else {
            return Ok(());
        };
        let terminal = stdout.terminal;
        stdout.write(|out| write(out, &all, terminal))?;
        stdout.commit()
    };
    ignore_closed_pipe(report())?;
    Ok(status)
}

fn compared(args: &Args, old: Option<Export>, new: Option<Export>) -> Compared {
    let [old_side, new_side] =
        [&old, &new].map(|export| export.as_ref().and_then(|export| export.side.as_ref()));
    let tolerance = args.tolerance.unwrap_or(DEFAULT_PERCENT) / 100.0;
    let comparison = old_side.zip(new_side).map(|(old, new)| compare(old, new, tolerance));
    let units = UnitSystem::chosen(
        args.unit_system(),
        new_side.or(old_side).is_some_and(|side| side.overview.has_us_units),
    );
    Compared { old, new, comparison, units }
}
