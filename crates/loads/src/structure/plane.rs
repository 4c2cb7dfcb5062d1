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

/// A smaller share of a load is taken for the rounding of its direction.
pub(crate) const ROUNDING: f64 = 1e-3;

/// How many dimensions some items span.
enum Span {
    Point,
    Line(DVec3),
    /// With its normal.
    Plane(DVec3),
    Space,
}

impl Plane {
    /// The share of a force that its analysis leaves out, if that is more than rounding.
    pub fn share_left_out(self, force: DVec3) -> Option<f64> {
        Some(self.left_out(force.normalize_or_zero(), DVec3::ZERO)[0].length())
            .filter(|&share| share > ROUNDING)
    }

    /// The force and the moment that its analysis leaves out.
    pub(crate) fn left_out(self, force: DVec3, moment: DVec3) -> [DVec3; 2] {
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
        // A few items from all over nearly always show that a large model is not flat.
        let sample: Vec<u32> = model.items.iter().copied().step_by(model.items.len() / 61 + 1).collect();
        if matches!(self.span(&sample), Span::Space) {
            return None;
        }
        match self.span(&model.items) {
            Span::Plane(normal) => Some(normal),
            Span::Line(along) => {
                let level = Some(along.cross(DVec3::Z)).filter(|it| it.length() > 1e-3)?.normalize();
                Some(if is_upright { level } else { level.cross(along) })
            }
            Span::Point | Span::Space => None,
        }
    }

    fn span(&self, items: &[u32]) -> Span {
        let points = || {
            items
                .iter()
                .filter_map(|&item| self.items[item as usize].shape())
                .flat_map(Figure::spanning_points)
        };
        let origin = points().next().unwrap_or_default();
        let farthest = |part: &dyn Fn(DVec3) -> DVec3| {
            let parts = points().map(|point| part(point - origin));
            let longest = parts.max_by(|a, b| a.length_squared().total_cmp(&b.length_squared()));
            longest.filter(|it| it.length() > 2.0 * TOUCH).map(DVec3::normalize)
        };
        let Some(along) = farthest(&|offset| offset) else { return Span::Point };
        let Some(across) = farthest(&|offset| offset.reject_from_normalized(along)) else {
            return Span::Line(along);
        };
        let normal = along.cross(across).normalize();
        farthest(&|offset| offset.project_onto_normalized(normal))
            .map_or(Span::Plane(normal), |_| Span::Space)
    }
}
