//! The shape of a primitive, ready for queries.

use std::sync::Arc;

use super::leg::Leg;
use super::model::Shape;
use super::piece::{Piece, meridian};
use super::skin::{Notes, Skin};
use super::tree::Builder;
use crate::body::{Body, primitives};
use crate::boolean::Input;
use crate::error::{self, Result};
use crate::geom::{Vec3, unit};
use crate::job::Job;
use crate::solid::{self, Solid};

pub struct Form {
    pub shape: Shape,
    /// An analytic shape has a piece for each face of its body, in the same order. Any other has one for each triangle.
    pub skin: Arc<Skin>,
    /// Those triangles.
    pub solid: Option<Arc<Solid>>,
    /// Its number among the model's shapes, from 1.
    pub number: usize,
}

impl Form {
    pub fn new(builder: &mut Builder, shape: &Shape, at: &str) -> Result<Self> {
        builder.shapes += 1;
        let (job, number) = (builder.job, builder.shapes);
        let solid = match shape.given() {
            Some(shape) => Some(Input { shape, name: at }.solid(job, number, builder.options)?),
            None => None,
        };
        let pieces = match &solid {
            Some(solid) => triangles(job, solid, 0..solid.triangles.len())?,
            None => faces(job, shape).map_err(|error| error.about(at))?,
        };
        Ok(Self { shape: shape.clone(), skin: builder.skin(pieces)?, solid: solid.map(Arc::new), number })
    }

    #[inline]
    pub fn contains(&self, point: &Vec3, notes: &mut Notes) -> bool {
        match (&self.shape, &self.skin.pieces[0]) {
            (Shape::Box(bounds), _) => bounds.contains(point),
            (Shape::Sphere { center, radius }, _) => (point - center).norm_squared() <= radius * radius,
            (Shape::Cone { .. }, Piece::Turned { origin, axis, profile: [[first, _], [second, length]] }) => {
                let flat = meridian(origin, axis, point).0;
                (0.0..=*length).contains(&flat.y) && flat.x <= first + (second - first) * flat.y / length
            }
            (Shape::Pipe { radius, .. }, _) => {
                let mut is_inside = false;
                self.skin.tree.near(point, 0.0, |index, _| {
                    if let Piece::Tube(leg, _) = &self.skin.pieces[index] {
                        // Rounding must not open a slit between two legs.
                        let (station, play) = (leg.station(point), 1e-12 * (radius + point.amax()));
                        is_inside |= (-play..=leg.length + play).contains(&station)
                            && (point - leg.frame(station).origin).norm() <= *radius;
                    }
                });
                is_inside
            }
            _ => self.skin.encloses(point, notes),
        }
    }
}

impl Shape {
    /// Unless it is analytic.
    pub(super) fn given(&self) -> Option<solid::Shape<'_>> {
        match self {
            Self::Mesh(mesh) => Some(solid::Shape::Mesh(mesh)),
            Self::Body(body) => Some(solid::Shape::Body(body)),
            _ => None,
        }
    }

    /// If it is analytic.
    pub(super) fn body(&self, job: &Job) -> Result<Option<Body>> {
        Ok(Some(match self {
            Self::Box(bounds) => primitives::cuboid(job, bounds)?,
            Self::Sphere { center, radius } => primitives::sphere(job, *center, *radius)?,
            Self::Cone { ends, radii } => primitives::cone(job, *ends, *radii)?,
            Self::Pipe { path, radius } => {
                primitives::pipe(job, &primitives::bent_path(&path.points, path.bend)?, *radius)?
            }
            Self::Mesh(_) | Self::Body(_) => return Ok(None),
        }))
    }
}

pub fn triangles(job: &Job, solid: &Solid, chosen: impl IntoIterator<Item = usize>) -> Result<Vec<Piece>> {
    job.collect(chosen.into_iter().map(|index| Piece::triangle(solid.points(index))))
}

fn faces(job: &Job, shape: &Shape) -> Result<Vec<Piece>> {
    // Making the body checks the dimensions, and that a pipe keeps clear of itself.
    job.aside(|| shape.body(job)).0?;
    let disk = |origin: Vec3, axis: Vec3, radius: f64| Piece::Turned {
        origin,
        axis,
        profile: [[0.0; 2], [radius, 0.0]],
    };
    Ok(match shape {
        Shape::Box(bounds) => {
            let side = |index: usize| {
                let (axis, mut flat) = (index / 2, *bounds);
                let level = [bounds.min, bounds.max][index % 2][axis];
                (flat.min[axis], flat.max[axis]) = (level, level);
                Piece::Flat(flat)
            };
            (0..6).map(side).collect()
        }
        &Shape::Sphere { center, radius } => vec![Piece::Ball { center, radius }],
        Shape::Cone { ends, radii } => {
            let (axis, length) = (unit(ends[1] - ends[0]), (ends[1] - ends[0]).norm());
            let wall =
                Piece::Turned { origin: ends[0], axis, profile: [[radii[0], 0.0], [radii[1], length]] };
            let caps = (0..2).filter(|&end| radii[end] > 0.0).map(|end| disk(ends[end], axis, radii[end]));
            [wall].into_iter().chain(caps).collect()
        }
        Shape::Pipe { path, radius } => {
            let legs = Leg::along(path, None)?;
            let is_kinked = |[a, b]: &[Leg; 2]| (a.frame(a.length).z - b.start.z).norm() > 1e-6;
            if legs.array_windows().any(is_kinked) {
                error::positive("the bend of a pipe with corners", path.bend)?;
            }
            let last = &legs[legs.len() - 1];
            let [start, end] =
                [legs[0].start, last.frame(last.length)].map(|own| disk(own.origin, own.z, *radius));
            let walls = legs.into_iter().map(|leg| Piece::Tube(leg.into(), *radius));
            [start].into_iter().chain(walls).chain([end]).collect()
        }
        Shape::Mesh(_) | Shape::Body(_) => Vec::new(),
    })
}
