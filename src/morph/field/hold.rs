//! Regions that must not move: a factor on the field that is 0 there, and 1 past a transition.
//!
//! The distance to a region has creases, which would print through into the die. So the factor uses
//! a cubic B-spline through that distance on a lattice, which is C² and off by less than one cell.

use crate::error::{self, Error, Result};
use crate::geom::{self, Aabb, Vec3, smooth_step};
use crate::job::Job;
use crate::mesh::Mesh;
use crate::mesh::surface::MeshSurface;
use crate::mesh::topology::Topology;

/// Lattice cells across the transition.
const CELLS: f64 = 16.0;

pub struct Hold {
    surface: Option<MeshSurface>,
    boxes: Vec<Aabb>,
    transition: f64,
}

impl Hold {
    /// Holds the elements of `region`, and everything in `boxes`.
    pub fn new(job: &Job, region: Option<&Mesh>, boxes: &[Aabb], transition: f64) -> Result<Self> {
        error::positive("the transition width", transition)?;
        if region.is_none() && boxes.is_empty() {
            return Err(Error::argument("nothing is to be held: give a mesh or a box"));
        }
        if geom::first_unusable(&boxes.iter().flat_map(|b| [b.min, b.max]).collect::<Vec<_>>()).is_some() {
            return Err(Error::argument("the corners of a fixed box must be finite numbers"));
        }
        let surface = region.map(|mesh| {
            mesh.require_elements("the fixed region")?;
            MeshSurface::new(job, mesh, &Topology::new(job, mesh, None)?)
        });
        let boxes = boxes.iter().map(|corners| Aabb::around([&corners.min, &corners.max])).collect();
        Ok(Self { surface: surface.transpose()?, boxes, transition })
    }

    pub fn transition(&self) -> f64 {
        self.transition
    }

    fn distance(&self, point: &Vec3, reach: f64) -> f64 {
        let reach =
            self.boxes.iter().fold(reach, |least, bounds| least.min(bounds.distance_squared(point).sqrt()));
        self.surface.as_ref().map_or(reach, |surface| surface.distance(point, reach))
    }

    /// The factor at a point, and its gradient.
    pub fn factor(&self, point: &Vec3) -> (f64, Vec3) {
        // The spline's weights have a root mean square radius of one cell, so it is within one cell of the distance.
        let cell = self.transition / CELLS;
        let distance = self.distance(point, self.transition);
        if distance <= 1e-9 * cell || distance >= self.transition {
            return (f64::from(distance >= self.transition), Vec3::zeros());
        }
        let corner = (point / cell).map(f64::floor);
        let [x, y, z] = [0, 1, 2].map(|axis| cubic_basis(point[axis] / cell - corner[axis]));
        let (mut smooth, mut gradient) = (0.0, Vec3::zeros());
        for (i, j, k) in (0..64).map(|n| (n % 4, n / 4 % 4, n / 16)) {
            let knot = (corner + Vec3::new(i as f64, j as f64, k as f64)).add_scalar(-1.0) * cell;
            let value = self.distance(&knot, distance + (knot - point).norm()) / cell;
            let ((x, dx), (y, dy), (z, dz)) = (x[i], y[j], z[k]);
            smooth += value * x * y * z;
            gradient += Vec3::new(dx * y * z, x * dy * z, x * y * dz) * value;
        }
        let (factor, slope) = smooth_step((smooth - 1.0) / (CELLS - 2.0));
        (factor, gradient * (slope / (CELLS - 2.0) / cell))
    }
}

/// The four uniform cubic B-splines at `t` in a cell, each with its slope.
fn cubic_basis(t: f64) -> [(f64, f64); 4] {
    let outer = |t: f64| (t * t * t / 6.0, t * t / 2.0);
    let inner = |t: f64| (2.0 / 3.0 - t * t * (1.0 - t / 2.0), t * (1.5 * t - 2.0));
    let falling = |(value, slope): (f64, f64)| (value, -slope);
    [falling(outer(1.0 - t)), inner(t), falling(inner(1.0 - t)), outer(t)]
}
