//! The job of comparing: read both sides, pair their models, and compare each pair.

mod exports;
mod pairing;

use std::ops::Range;
use std::path::Path;

use loadcheck_diagnostics::{Status, UnitSystem};
use loadcheck_loads::compare::{compare, motion_between, switch_on};
use loadcheck_report::Format;
use loadcheck_report::compare::{Compared, Export};

pub use self::pairing::Keyed;
use crate::input::Input;
use crate::settings::Settings;

/// In percent.
pub const DEFAULT_TOLERANCE: f64 = 0.1;
/// The percentages that a tolerance may have.
pub const TOLERANCES: Range<f64> = 0.0..100.0;

pub struct Compare<'a> {
    pub settings: &'a Settings,
    /// That of the report, which decides what is kept of each model.
    pub format: Format,
    /// The change of a load or a factor that still counts as none, in percent.
    pub tolerance: f64,
    /// If a side is a folder, its models are paired by their paths below it.
    pub old_folder: Option<&'a Path>,
    pub new_folder: Option<&'a Path>,
    /// Whether the new side has all the models that there are, so that an old one without a partner is gone.
    pub new_is_complete: bool,
}

pub struct Comparisons {
    /// For a writer of [`loadcheck_report::compare`].
    pub pairs: Vec<Compared>,
    pub status: Status,
}

impl<'a> Compare<'a> {
    /// For one file on each side.
    pub fn new(settings: &'a Settings, format: Format) -> Self {
        let tolerance = DEFAULT_TOLERANCE;
        Self { settings, format, tolerance, old_folder: None, new_folder: None, new_is_complete: false }
    }

    /// An old side of one file may be saved loads. An error says why those cannot be read.
    pub fn read_old(&self, input: Input) -> Result<Vec<Keyed>, String> {
        let read = input.map_models(self.settings, |file, origin, source| match source {
            Ok(source) if self.old_folder.is_none() && exports::is_saved(source) => {
                exports::saved(file, source, self.format)
            }
            _ => Ok(vec![exports::model(file, origin, source, self.old_folder, self.format)]),
        });
        Ok(read.into_iter().collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect())
    }

    pub fn read_new(&self, input: Input) -> Vec<Keyed> {
        input.map_models(self.settings, |file, origin, source| {
            exports::model(file, origin, source, self.new_folder, self.format)
        })
    }

    pub fn finish(&self, olds: Vec<Keyed>, news: Vec<Keyed>) -> Comparisons {
        let is_single = self.old_folder.is_none() && self.new_folder.is_none();
        let paired = pairing::pair_up([olds, news], is_single, self.new_is_complete);
        let pairs: Vec<_> = paired.into_iter().map(|[old, new]| self.compared(old, new)).collect();
        let status = pairs.iter().map(Compared::status).max().unwrap_or(Status::Passed);
        Comparisons { pairs, status }
    }

    fn compared(&self, mut old: Option<Export>, mut new: Option<Export>) -> Compared {
        let mut motion = None;
        if let (Some(Export { side: Some(old), scene, .. }), Some(Export { side: Some(new), .. })) =
            (&mut old, &mut new)
        {
            switch_on(old, new);
            motion = motion_between(old, new);
            if let Some(motion) = &motion {
                old.overview.move_by(motion);
                if let Some(scene) = scene {
                    scene.move_by(motion);
                }
            }
        }
        let [old_side, new_side] =
            [&old, &new].map(|export| export.as_ref().and_then(|export| export.side.as_ref()));
        let comparison = old_side.zip(new_side).map(|(old, new)| compare(old, new, self.tolerance / 100.0));
        let units = UnitSystem::chosen(
            self.settings.units,
            new_side.or(old_side).is_some_and(|side| side.overview.has_us_units),
        );
        Compared { old, new, comparison, motion, units }
    }
}
