//! Principal curvatures, from a quadric fitted at each node.

use nalgebra::{Matrix2, Matrix6, Vector2, Vector6};

use super::shell::Shell;
use super::{Location, Mesh, Quantity, Unit};
use crate::error::{self, Result};
use crate::geom::{Vec3, perpendicular, triangle, unit};
use crate::job::Job;

/// The fewest and the most nodes in a fit.
const FEWEST: usize = 9;
const MOST: usize = 2000;

/// The surface near one point.
#[derive(Clone, Copy, Default)]
pub struct Quadric {
    /// The point, moved along its normal onto the surface.
    pub point: Vec3,
    /// Positive where the surface is convex. The first is the larger in size.
    pub curvatures: [f64; 2],
    /// That of the first curvature.
    pub direction: Vec3,
}

impl Quadric {
    /// Fits `z = a u² + b u v + c v² + d u + e v + f` around `origin`, with z along `normal`.
    pub fn fit(origin: Vec3, normal: Vec3, points: impl Iterator<Item = Vec3> + Clone) -> Self {
        let axes = [perpendicular(&normal), normal.cross(&perpendicular(&normal))];
        let size = points
            .clone()
            .map(|point| (point - origin).norm_squared())
            .fold(f64::MIN_POSITIVE, f64::max)
            .sqrt();
        // What the points leave open comes out as zero.
        let (mut matrix, mut right) = (Matrix6::identity() * 1e-12, Vector6::zeros());
        for arm in points.map(|point| (point - origin) / size) {
            let [u, v] = axes.map(|axis| axis.dot(&arm));
            let row = Vector6::new(u * u, u * v, v * v, u, v, 1.0);
            (matrix, right) = (matrix + row * row.transpose(), right + row * normal.dot(&arm));
        }
        let [a, b, c, d, e, f] = matrix.cholesky().map_or([0.0; 6], |factors| factors.solve(&right).into());
        let (slope, g) = (Vector2::new(d, e), 1.0 + d * d + e * e);
        let shape = (Matrix2::identity() - slope * slope.transpose() / g)
            * Matrix2::new(2.0 * a, b, b, 2.0 * c)
            / (-size * g.sqrt());
        let (mean, gaussian) = (shape.trace() / 2.0, shape.determinant());
        let spread = (mean * mean - gaussian).max(0.0).sqrt().copysign(mean);
        // Both columns of what is left without the second curvature point along the first.
        let rest = shape - Matrix2::identity() * (mean - spread);
        let along = rest.column(usize::from(rest.column(1).norm() > rest.column(0).norm()));
        let direction = unit(axes[0] * along.x + axes[1] * along.y + normal * slope.dot(&along));
        Self { point: origin + normal * (f * size), curvatures: [mean + spread, mean - spread], direction }
    }
}

impl Shell<'_> {
    /// From a node's neighbors, and all others within `reach`. A node on a crease takes the widest of its faces.
    pub fn quadric(&self, node: u32, reach: f64) -> Option<Quadric> {
        let angle = |corners: [u32; 3]| {
            let next = triangle::after(corners, node);
            triangle::angle(
                &(self.point(next) - self.point(node)),
                &(self.point(triangle::after(corners, next)) - self.point(node)),
            )
        };
        let (widest, _) = self.facets_at(node).max_by(|a, b| angle(a.1).total_cmp(&angle(b.1)))?;
        let (origin, start) = (self.point(node), self.normal(widest));
        let (mut nodes, mut done, mut normal) = (vec![node], 0, Vec3::zeros());
        let mut ring_end = 1;
        while let Some(&own) = nodes.get(done).filter(|_| nodes.len() < MOST) {
            if done == ring_end && nodes.len() < FEWEST {
                ring_end = nodes.len();
            }
            done += 1;
            if done > ring_end && (self.point(own) - origin).norm() > reach {
                continue;
            }
            for &element in self.elements_at(own) {
                let element = &self.elements[element as usize];
                let facing = unit(element.area_vector(&self.mesh.nodes));
                if facing.dot(&start) > (self.crease * if own == node { 1.0 } else { 1.5 }).cos() {
                    normal += facing;
                    element
                        .corners()
                        .iter()
                        .for_each(|&other| nodes.extend((!nodes.contains(&other)).then_some(other)));
                }
            }
        }
        Some(Quadric::fit(origin, normal.try_normalize(0.0)?, nodes.iter().map(|&node| self.point(node))))
    }
}

/// The mesh with its curvatures as quantities. A `reach` of several elements evens out the noise of a scan.
pub fn curvatures(job: &Job, mesh: &Mesh, reach: f64) -> Result<Mesh> {
    mesh.require_elements("the mesh")?;
    let (reach, shell) = (error::not_negative("the reach", reach)?, Shell::new(job, mesh, Shell::COARSE)?);
    let fits = job.gather("Fitting curvatures", mesh.nodes.len(), 128, |range, found| {
        found.extend(range.map(|node| shell.quadric(shell.leader(node as u32), reach)));
    })?;
    let scalars = |name: &str, index: usize| {
        job.collect(fits.iter().map(|fit| fit.map_or(f64::NAN, |fit| fit.curvatures[index])))
            .map(|values| Quantity::scalars(name, Location::Node, Unit::None, values))
    };
    let directions = job.collect(fits.iter().map(|fit| fit.unwrap_or_default().direction))?;
    let quantities = vec![
        scalars("curvature", 0)?,
        scalars("cross_curvature", 1)?,
        Quantity::node_vectors("curvature_direction", Unit::None, &directions),
    ];
    Ok(Mesh { quantities, ..mesh.with_nodes(job.collect(mesh.nodes.iter().copied())?) })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{job, noise, sheet};

    #[test]
    fn a_torus_has_its_two_curvatures_also_under_noise() {
        let spoke = |u: f64| Vec3::new(u.cos(), u.sin(), 0.0);
        let torus =
            |u: f64, v: f64| spoke(u) * (20.0 + 5.0 * (3.0 * v).cos()) + Vec3::z() * 5.0 * (3.0 * v).sin();
        for (deviation, reach, tolerance) in [(0.0, 0.0, 1e-3), (0.005, 1.5, 0.015)] {
            let mut mesh = sheet(61, 61, torus);
            mesh.nodes.iter_mut().zip(noise(1, 61 * 61, deviation)).for_each(|(node, by)| *node += by);
            let found = curvatures(&job(), &mesh, reach).unwrap().quantities;
            for (i, j) in (8..53).flat_map(|i| (8..53).map(move |j| (i, j))) {
                let (node, cosine) = (61 * i + j, (j as f64 / 20.0).cos());
                assert!((found[0].values[node] - 0.2).abs() < tolerance, "{}", found[0].values[node]);
                assert!((found[1].values[node] - cosine / (20.0 + 5.0 * cosine)).abs() < tolerance);
                let around = Vec3::z().cross(&spoke(i as f64 / 60.0));
                assert!(Vec3::from_row_slice(&found[2].values[3 * node..][..3]).dot(&around).abs() < 0.05);
            }
        }
    }
}
