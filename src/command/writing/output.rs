//! Where reports, baselines and copies go. A file is replaced in one step, or not at all.

use std::fs::File;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;

use anstream::AutoStream;
use clap::ColorChoice;
use loadcheck_report::Terminal;

use super::temporary::Temporary;
use crate::command::error::{Error, Result};
use crate::command::paths;

const BUFFER_BYTES: usize = 64 << 10;

pub struct Output {
    writer: BufWriter<Box<dyn Write>>,
    replacement: Option<Temporary>,
    pub terminal: Terminal,
    /// Someone is watching, and should see each file's findings as they come.
    pub is_live: bool,
}

pub fn is_standard_output(path: &Path) -> bool {
    paths::stream_number(path) == Some(1)
}

/// A device or a pipe is written to in place. So is a stream, even if it is redirected to a file.
pub fn is_replaceable(path: &Path) -> bool {
    paths::stream_number(path).is_none() && path.metadata().ok().is_none_or(|existing| existing.is_file())
}

impl Output {
    /// To `path`, or to standard output if that is None.
    pub fn open(path: Option<&Path>, color: ColorChoice) -> Result<Self> {
        match path.filter(|path| !is_standard_output(path)) {
            None => Ok(Self::stdout(color)),
            Some(path) => Self::file(path, color).map_err(|error| Error::file("write", path, error)),
        }
    }

    pub fn stdout(color: ColorChoice) -> Self {
        let stdout = io::stdout();
        let is_live = stdout.is_terminal();
        let color = match color {
            ColorChoice::Auto => AutoStream::choice(&stdout) != anstream::ColorChoice::Never,
            choice => choice == ColorChoice::Always,
        };
        let size = is_live.then(|| terminal_size::terminal_size_of(&stdout)).flatten();
        let terminal = Terminal { color, width: size.map(|(width, _)| width.0.into()) };
        // anstream makes a Windows console understand the colour codes.
        let stream: Box<dyn Write> =
            if color { Box::new(AutoStream::always(stdout)) } else { Box::new(stdout) };
        Self { writer: BufWriter::with_capacity(BUFFER_BYTES, stream), replacement: None, terminal, is_live }
    }

    fn file(path: &Path, color: ColorChoice) -> io::Result<Self> {
        let replacement = is_replaceable(path).then(|| Temporary::beside(path, None)).transpose()?;
        let stream: Box<dyn Write> = match (&replacement, paths::stream_number(path)) {
            (Some(temporary), _) => Box::new(temporary.file.try_clone()?),
            (None, Some(2)) => Box::new(io::stderr()),
            // Opening a stream by its name would start at the beginning of a file that it is redirected to.
            (None, number) => Box::new(File::options().write(true).append(number.is_some()).open(path)?),
        };
        let terminal = Terminal { color: color == ColorChoice::Always, width: None };
        Ok(Self {
            writer: BufWriter::with_capacity(BUFFER_BYTES, stream),
            replacement,
            terminal,
            is_live: false,
        })
    }

    /// Whether this is an ordinary file, rather than standard output or a device.
    pub fn is_file(&self) -> bool {
        self.replacement.is_some()
    }

    pub fn write(&mut self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        write(&mut self.writer)
            .and_then(|()| if self.is_live { self.writer.flush() } else { Ok(()) })
            .map_err(|error| self.failure(error))
    }

    /// An output that is dropped without this leaves the old file as it was.
    pub fn commit(mut self) -> Result<()> {
        self.writer.flush().map_err(|error| self.failure(error))?;
        drop(self.writer);
        let Some(temporary) = self.replacement else { return Ok(()) };
        temporary.persist().map_err(|error| Error::file("write", &temporary.target, error))
    }

    fn failure(&self, error: io::Error) -> Error {
        match &self.replacement {
            Some(temporary) => Error::file("write", &temporary.target, error),
            None if error.kind() == io::ErrorKind::BrokenPipe => Error::ClosedPipe,
            None => Error::new(format!("cannot write the report: {error}")),
        }
    }
}
