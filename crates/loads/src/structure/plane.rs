//! The plane of a 2D model, or of one that happens to be flat.

use loadcheck_geometry::{DVec3, Figure, TOUCH};
use loadcheck_schema::{Attr, Item};

use crate::structure::analysis_models::{AnalysisModel, Structure};

/// What a 2D model analyses.
#[derive(Clone, Copy, Debug)]
pub struct Plane {
    /// In the world's axes.
    pub normal: DVec3,
    /// True for what happens in the plane, and false for what happens across it.
    pub is_in_plane: bool,
}

impl Plane {
    /// The force and the moment that its analysis leaves out.
    pub fn left_out(self, force: DVec3, moment: DVec3) -> [DVec3; 2] {
        let [force_across, moment_about] = [force, moment].map(|it| it.project_onto_normalized(self.normal));
        if self.is_in_plane {
            [force_across, moment - moment_about]
        } else {
            [force - force_across, moment_about]
        }
    }
}

impl Structure<'_> {
    /// None unless the model is declared 2D, and its OrientationOf2DPlane or its items say in which plane.
    pub fn declared_plane(&self, model: &AnalysisModel) -> Option<Plane> {
        let entity = model.entity?;
        let is_in_plane = match entity.get(Attr::PredefinedType).item()? {
            Item::IN_PLANE_LOADING_2D => true,
            Item::OUT_PLANE_LOADING_2D => false,
            _ => return None,
        };
        let stated = entity.get(Attr::OrientationOf2DPlane);
        let normal = match stated.is_unset() {
            true => self.flat_normal(model, is_in_plane)?,
            false => self.units.world().ok()?.placed(model.axes.ok()?).frame(stated).ok()?.z_axis,
        };
        Some(Plane { normal, is_in_plane })
    }

    /// The normal of the plane that all items lie in. For a straight beam that is the upright plane if `is_upright`,
    /// and else the one across it. A lone column has neither.
    pub(crate) fn flat_normal(&self, model: &AnalysisModel, is_upright: bool) -> Option<DVec3> {
        let shapes = || model.items.iter().filter_map(|&item| self.items[item as usize].shape());
        let bulges =
            || shapes().flat_map(Figure::sides).filter(|it| it.turn() != DVec3::ZERO).map(|it| it.at(0.5).0);
        let points = || shapes().flat_map(Figure::vertices).chain(bulges());
        let origin = points().next()?;
        let farthest = |part: &dyn Fn(DVec3) -> DVec3| {
            let parts = points().map(|point| part(point - origin));
            parts
                .max_by(|a, b| a.length_squared().total_cmp(&b.length_squared()))
                .filter(|it| it.length() > TOUCH)
        };
        let along = farthest(&|offset| offset)?.normalize();
        let Some(across) = farthest(&|offset| offset.reject_from_normalized(along)) else {
            let level = Some(along.cross(DVec3::Z)).filter(|it| it.length() > 1e-3)?.normalize();
            return Some(if is_upright { level } else { level.cross(along) });
        };
        let normal = along.cross(across).normalize();
        points().all(|point| (point - origin).dot(normal).abs() <= TOUCH).then_some(normal)
    }
}
