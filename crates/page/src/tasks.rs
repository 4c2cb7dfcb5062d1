//! Runs the job that the page asks for, and writes its report as the command would.

use std::error::Error;
use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};

use loadcheck_input::Buffer;
use loadcheck_jobs::{Check, Compare, Run, report_settings, weigh, weigh_to_save};
use loadcheck_report::{Format, compare, loads};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::inputs::{Inputs, Read};
use crate::request::{Request, Role, Task};

type Outcome = Result<Answer, Box<dyn Error>>;

#[derive(Debug, Default)]
pub struct Answer {
    /// The report, or the mended copy. Empty if no model could be mended.
    pub bytes: Vec<u8>,
    /// The file name of a mended copy.
    pub name: Option<String>,
    /// What the user must be told beside it.
    pub notes: Vec<String>,
}

/// An error is for the user to read, and may have several lines.
pub fn answer(request: &Request, read: Read) -> Result<Answer, String> {
    let (inputs, format) = (Inputs::new(request, read)?, request.format.into());
    let outcome = match request.task {
        Task::Check => check(&inputs, format),
        Task::Loads => write_loads(&inputs, format, false),
        Task::LoadsByAction => write_loads(&inputs, format, true),
        Task::Mend => mend(&inputs),
        Task::Compare => write_comparison(&inputs, format),
    };
    outcome.map_err(|error| error.to_string())
}

fn check(inputs: &Inputs, format: Format) -> Outcome {
    let (report, mut answer) = (report_settings(format), Answer::default());
    let how_to_mend = "use \"Save mended copy\" on the ifc-loadcheck page, or the command's --fix-to";
    Check::new(&inputs.settings, &report).report(inputs.of(Role::Model)?, how_to_mend, &mut answer.bytes)?;
    Ok(answer)
}

fn write_loads(inputs: &Inputs, format: Format, by_action: bool) -> Outcome {
    let (settings, mut answer) = (&inputs.settings, Answer::default());
    let mut writer = loads::writer(format, report_settings(format).terminal, settings.units, by_action)
        .ok_or("this format holds no loads")?;
    if format == Format::Csv {
        // Without a byte order mark Excel reads the file in the system's code page.
        answer.bytes.extend("\u{feff}".as_bytes());
    }
    let weigh = if format == Format::Json { weigh_to_save } else { weigh };
    writer.begin(&mut answer.bytes)?;
    for model in inputs.of(Role::Model)?.flat_map(|input| weigh(input, settings)) {
        answer.notes.extend(model.loading.problem_lines());
        writer.file(&mut answer.bytes, &model.loading)?;
    }
    writer.finish(&mut answer.bytes)?;
    Ok(answer)
}

fn write_comparison(inputs: &Inputs, format: Format) -> Outcome {
    let write = compare::writer(format).ok_or("this format holds no comparison")?;
    let (compare, mut olds, mut answer) =
        (Compare::new(&inputs.settings, format), Vec::new(), Answer::default());
    for input in inputs.of(Role::Old)? {
        let name = input.name.display().to_string();
        olds.extend(compare.read_old(input).map_err(|why| format!("Cannot compare with {name}: {why}"))?);
    }
    let news = inputs.of(Role::Model)?.flat_map(|input| compare.read_new(input)).collect();
    write(&mut answer.bytes, &compare.finish(olds, news).pairs, report_settings(format).terminal)?;
    Ok(answer)
}

/// The copies of several files come in one zip.
fn mend(inputs: &Inputs) -> Outcome {
    let (report, mut run, mut copies) = (report_settings(Format::Json), Run::default(), Vec::new());
    for input in inputs.of(Role::Model)? {
        let path = copy_path(&input.name);
        let mut mended = Check::new(&inputs.settings, &report).mend(input, &path)?;
        if let Some(copy) = mended.copy.take() {
            mended.saved_as(&path, None);
            copies.push((path, copy));
        }
        for model in mended.models {
            run.add(model);
        }
    }
    let notes = run.summary.mending_notes().to_vec();
    Ok(match &copies[..] {
        [] => Answer { notes, ..Answer::default() },
        [(path, copy)] => {
            let name = path.file_name().map(|name| name.display().to_string());
            Answer { bytes: copy.as_ref().to_vec(), name, notes }
        }
        _ => Answer { bytes: zipped(copies)?, name: Some("mended.zip".to_owned()), notes },
    })
}

/// Its name differs, so that saving it beside the original cannot replace that.
fn copy_path(original: &Path) -> PathBuf {
    let ending = original.extension().map_or("ifc".into(), |ending| ending.to_string_lossy());
    original.with_file_name(format!("{}-mended.{ending}", original.file_stem().unwrap_or_default().display()))
}

fn zipped(copies: Vec<(PathBuf, Buffer)>) -> Result<Vec<u8>, Box<dyn Error>> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (path, copy) in copies {
        zip.start_file_from_path(
            path,
            SimpleFileOptions::DEFAULT.compression_method(zip::CompressionMethod::Deflated),
        )?;
        zip.write_all(copy.as_ref())?;
    }
    Ok(zip.finish()?.into_inner())
}
