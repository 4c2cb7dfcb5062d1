//! How a load lies on the structure, in the world's axes and SI units, and what it adds up to.

use std::borrow::Cow;
use std::f64::consts::PI;
use std::ops::Range;

use loadcheck_geometry::{DMat3, DVec3, Face, Faces, Moments, Path};

use crate::structure::plane::{Plane, ROUNDING};
use crate::weigh::quadrature::sample;
use crate::weigh::resultant::Resultant;

#[derive(Clone, Debug)]
pub enum AppliedLoad<'a> {
    /// Forces and couples, each at its point.
    Points(Vec<(DVec3, Resultant)>),
    Line(LineLoad<'a>),
    Area(AreaLoad<'a>),
}

#[derive(Clone, Debug)]
pub struct LineLoad<'a> {
    pub path: Cow<'a, Path>,
    pub(crate) course: Course,
    pub(crate) axes: LineAxes,
    pub(crate) is_projected: bool,
}

/// Force and moment per length, in the axes of the load.
#[derive(Clone, Debug)]
pub(crate) enum Course {
    /// Straight between values, each at its distance from the start.
    Polygon(Vec<(f64, Resultant)>),
    Sine(Resultant),
    Parabola(Resultant),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum LineAxes {
    Fixed(DMat3),
    /// x runs with the path, or against it, and z toward `axis`.
    Along {
        is_reversed: bool,
        axis: DVec3,
    },
}

#[derive(Clone, Debug)]
pub struct AreaLoad<'a> {
    pub faces: Cow<'a, Faces>,
    /// The force per area at `origin`, in the axes of the load.
    pub(crate) value: DVec3,
    pub(crate) origin: DVec3,
    /// What an offset from there adds to it.
    pub(crate) gradient: DMat3,
    /// None for those of each face.
    pub(crate) axes: Option<DMat3>,
    pub(crate) is_projected: bool,
}

impl LineAxes {
    pub fn at(self, tangent: DVec3) -> DMat3 {
        match self {
            Self::Fixed(axes) => axes,
            Self::Along { is_reversed, axis } => {
                let x = if is_reversed { -tangent } else { tangent };
                // NaN where the axis runs along the path, which the caller sees in the sum.
                let y = if axis == DVec3::ZERO {
                    axis
                } else {
                    Some(axis.cross(x)).filter(|y| y.length() > 1e-5).map_or(DVec3::NAN, DVec3::normalize)
                };
                DMat3::from_cols(x, y, x.cross(y))
            }
        }
    }
}

impl LineLoad<'_> {
    /// From where to where along the path it acts.
    pub fn span(&self) -> Range<f64> {
        match &self.course {
            Course::Polygon(values) => values[0].0..values[values.len() - 1].0,
            _ => 0.0..self.path.length(),
        }
    }

    /// The point at this distance along the path, and the load per true length there.
    pub fn at(&self, distance: f64) -> (DVec3, Resultant) {
        let ((point, tangent), t) = (self.path.at(distance), distance / self.path.length());
        let value = match &self.course {
            Course::Sine(peak) => *peak * (PI * t).sin(),
            Course::Parabola(peak) => *peak * (4.0 * t * (1.0 - t)),
            Course::Polygon(values) => {
                let next = values.partition_point(|(at, _)| *at < distance).clamp(1, values.len() - 1);
                interpolated(values[next - 1], values[next], distance)
            }
        };
        (point, self.in_world(value, tangent))
    }

    fn in_world(&self, value: Resultant, tangent: DVec3) -> Resultant {
        let axes = self.axes.at(tangent);
        let seen = if self.is_projected {
            DVec3::from([0, 1, 2].map(|axis| axes.col(axis).cross(tangent).length()))
        } else {
            DVec3::ONE
        };
        Resultant { force: value.force * seen, moment: value.moment * seen }.turned(axes)
    }

    fn for_each_piece(&self, visit: &mut impl FnMut(DVec3, Resultant)) {
        let length = self.path.length();
        let mut add = |span, value: &dyn Fn(f64) -> Resultant| {
            sample(&self.path, span, |at| {
                visit(at.point, self.in_world(value(at.distance), at.tangent) * at.length)
            });
        };
        match self.course {
            Course::Polygon(ref values) => {
                for pair in values.windows(2) {
                    add(pair[0].0..pair[1].0, &|at| interpolated(pair[0], pair[1], at));
                }
            }
            Course::Parabola(peak) => {
                add(0.0..length, &|at| peak * (4.0 * at / length * (1.0 - at / length)))
            }
            Course::Sine(peak) => match self.path.segments() {
                [only] if only.turn() == DVec3::ZERO => add(0.0..length, &|_| peak * (2.0 / PI)),
                _ => {
                    for part in (0..64).map(f64::from) {
                        add(part * length / 64.0..(part + 1.0) * length / 64.0, &|at| {
                            peak * (PI * at / length).sin()
                        });
                    }
                }
            },
        }
    }
}

fn interpolated((from, first): (f64, Resultant), (to, last): (f64, Resultant), at: f64) -> Resultant {
    if to > from { first + (last - first) * ((at - from) / (to - from)) } else { last }
}

impl AreaLoad<'_> {
    /// The force per true area at a point of one of its faces.
    pub fn at(&self, face: &Face, point: DVec3) -> DVec3 {
        self.to_world(face) * (self.value + self.gradient * (point - self.origin))
    }

    fn to_world(&self, face: &Face) -> DMat3 {
        let axes = self.axes.unwrap_or(face.frame.matrix3);
        if self.is_projected {
            axes * DMat3::from_diagonal((axes.transpose() * face.frame.z_axis).abs())
        } else {
            axes
        }
    }

    fn for_each_piece(&self, visit: &mut impl FnMut(DVec3, Resultant)) {
        for face in self.faces.iter() {
            let (Moments { area, first, second }, centre) = (face.moments, face.centroid());
            let (x, y) = (face.frame.x_axis, face.frame.y_axis);
            let [along_x, along_y] = [x, y].map(|axis| self.to_world(face) * (self.gradient * axis));
            let about_centre =
                second - DVec3::new(first.x * first.x, first.y * first.y, first.x * first.y) / area;
            let moment = x.cross(along_x * about_centre.x + along_y * about_centre.z)
                + y.cross(along_x * about_centre.z + along_y * about_centre.y);
            visit(centre, Resultant { force: self.at(face, centre) * area, moment });
        }
    }
}

/// What one load adds up to.
#[derive(Clone, Copy, Debug, Default)]
pub struct Weighed {
    /// About the world's origin.
    pub resultant: Resultant,
    /// The sizes of its forces added up, so that opposite ones do not cancel.
    pub size: f64,
    /// The centre of those forces, or with no force a place where it acts.
    pub position: DVec3,
}

impl Weighed {
    fn add(&mut self, point: DVec3, load: Resultant) {
        let size = load.force.length();
        self.resultant += load.at(point);
        self.size += size;
        self.position = self.position.lerp(point, if self.size > 0.0 { size / self.size } else { 1.0 });
    }
}

impl AppliedLoad<'_> {
    /// Gives forces and couples, each at its point, that do the same to a rigid body as the load does.
    pub fn for_each_piece(&self, mut visit: impl FnMut(DVec3, Resultant)) {
        match self {
            Self::Points(loads) => {
                for &(point, load) in loads {
                    visit(point, load);
                }
            }
            Self::Line(load) => load.for_each_piece(&mut visit),
            Self::Area(load) => load.for_each_piece(&mut visit),
        }
    }

    /// The sizes of the forces that a 2D analysis leaves out, or else those of the moments, and whether they are moments.
    pub fn left_out_by(&self, plane: Plane) -> Option<(f64, bool)> {
        let (mut lost, mut whole) = ([0.0; 2], [0.0; 2]);
        self.for_each_piece(|_, piece| {
            for (kind, part) in plane.left_out(piece.force, piece.moment).into_iter().enumerate() {
                lost[kind] += part.length();
                whole[kind] += [piece.force, piece.moment][kind].length();
            }
        });
        match [0, 1].map(|kind| lost[kind] > ROUNDING * whole[kind]) {
            [true, _] => Some((lost[0], false)),
            // Rounding leaves a tiny couple in a piece of a pressure.
            [_, true] if lost[1] > 1e-6 * whole[0] => Some((lost[1], true)),
            _ => None,
        }
    }

    pub fn weighed(&self) -> Weighed {
        let mut sum = Weighed::default();
        self.for_each_piece(|point, load| sum.add(point, load));
        sum
    }
}
