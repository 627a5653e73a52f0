//! Sets of points: their principal axes, and nearest neighbors.

use super::{Bvh, Mat3, Vec3};
use crate::error::Result;
use crate::job::Job;

pub fn centroid(points: &[Vec3]) -> Vec3 {
    let first = points.first().copied().unwrap_or_default();
    first + points.iter().map(|point| point - first).sum::<Vec3>() / points.len().max(1) as f64
}

/// The principal axes of a set of points, widest first. They form a right-handed frame.
pub struct Spread {
    pub center: Vec3,
    pub axes: [Vec3; 3],
    /// The standard deviation along each axis.
    pub widths: [f64; 3],
}

impl Spread {
    pub fn of(points: &[Vec3]) -> Self {
        let center = centroid(points);
        let moments: Mat3 = points.iter().map(|p| (p - center) * (p - center).transpose()).sum();
        let [(a, u), (b, v), (c, _)] = eigen(&(moments / points.len().max(1) as f64));
        Self { center, axes: [u, v, u.cross(&v)], widths: [a, b, c].map(|variance| variance.max(0.0).sqrt()) }
    }
}

/// The eigenvalues and unit eigenvectors of a symmetric matrix, largest first.
pub fn eigen(matrix: &Mat3) -> [(f64, Vec3); 3] {
    jacobi((*matrix).into()).map(|(value, vector)| (value, vector.into()))
}

/// Cyclic Jacobi rotations: eigenvectors stay accurate even where eigenvalues almost coincide.
pub fn jacobi<const N: usize>(mut a: [[f64; N]; N]) -> [(f64, [f64; N]); N] {
    let mut vectors: [[f64; N]; N] = std::array::from_fn(|i| std::array::from_fn(|j| f64::from(i == j)));
    for _sweep in 0..50 {
        let mut settled = true;
        for (p, q) in (0..N).flat_map(|p| (p + 1..N).map(move |q| (p, q))) {
            if a[p][q].abs() <= 1e-17 * (a[p][p].abs() + a[q][q].abs()) {
                continue;
            }
            settled = false;
            let theta = (a[q][q] - a[p][p]) / (2.0 * a[p][q]);
            let tangent = theta.signum() / (theta.abs() + (theta * theta + 1.0).sqrt());
            let cosine = 1.0 / (tangent * tangent + 1.0).sqrt();
            let turn = |x: f64, y: f64| (cosine * (x - tangent * y), cosine * (y + tangent * x));
            for row in &mut a {
                (row[p], row[q]) = turn(row[p], row[q]);
            }
            for rows in [&mut a, &mut vectors] {
                let turned: [_; N] = std::array::from_fn(|k| turn(rows[p][k], rows[q][k]));
                (rows[p], rows[q]) = (turned.map(|pair| pair.0), turned.map(|pair| pair.1));
            }
            (a[p][q], a[q][p]) = (0.0, 0.0);
        }
        if settled {
            break;
        }
    }
    let mut pairs = std::array::from_fn(|i| (a[i][i], vectors[i]));
    pairs.sort_by(|a, b| b.0.total_cmp(&a.0));
    pairs
}

/// Points that can be searched for neighbors.
pub struct Cloud<'a> {
    points: &'a [Vec3],
    tree: Bvh,
}

impl<'a> Cloud<'a> {
    pub fn new(job: &Job, points: &'a [Vec3]) -> Result<Self> {
        Ok(Self { points, tree: Bvh::of_points(job, points, 12)? })
    }

    /// The squared distances and indices of the `count` points nearest to `to`, nearest first.
    pub fn nearest(&self, to: &Vec3, count: usize) -> Vec<(f64, usize)> {
        let mut found: Vec<(f64, usize)> = Vec::with_capacity(count + 1);
        self.tree.near(to, f64::INFINITY, |index, limit| {
            let distance = (self.points[index] - to).norm_squared();
            if distance < *limit {
                found.insert(found.partition_point(|other| other.0 <= distance), (distance, index));
                if found.len() >= count {
                    found.truncate(count);
                    // Strictly below, so that a heap of coincident points is not searched through.
                    *limit = found[count - 1].0.next_down();
                }
            }
        });
        found
    }

    /// Visits the points within `radius` of `center`.
    pub fn within(&self, center: &Vec3, radius: f64, mut visit: impl FnMut(usize)) {
        self.tree.near(center, radius * radius, |index, limit| {
            if (self.points[index] - center).norm_squared() <= *limit {
                visit(index);
            }
        });
    }

    /// The radius of a ball around `center` that holds about `count` points.
    pub fn radius_for(&self, center: &Vec3, count: usize) -> f64 {
        // The smallest node on the way to `center` that has enough points bounds the search.
        let mut bound = f64::INFINITY;
        self.tree.walk(|node| {
            let enter = node.run().len() >= count && node.bounds.contains(center);
            bound = if enter { bound.min(node.bounds.diagonal()) } else { bound };
            enter
        });
        let mut distances = Vec::new();
        self.within(center, bound, |index| distances.push((self.points[index] - center).norm()));
        let share = count as f64 / distances.len().max(1) as f64;
        super::quantile(distances, share.min(1.0))
    }

    /// The middle points of about `count` equally large clusters.
    pub fn centers(&self, count: usize) -> Vec<usize> {
        let clusters = self.tree.cut(|node| 2 * node.run().len() * count <= 3 * self.points.len());
        let middle = |members: &[u32]| {
            let center =
                members.iter().map(|&i| self.points[i as usize]).sum::<Vec3>() / members.len() as f64;
            let distances =
                members.iter().map(|&i| ((self.points[i as usize] - center).norm_squared(), i as usize));
            distances.min_by(|a, b| a.0.total_cmp(&b.0)).map(|nearest| nearest.1)
        };
        clusters.iter().filter_map(|node| middle(&self.tree.order()[node.run()])).collect()
    }

    /// About `count` indices, spread over the cloud as evenly as its points are.
    pub fn thinned(&self, count: usize) -> Vec<usize> {
        let stride = self.points.len().div_ceil(count).max(1);
        self.tree.order().iter().step_by(stride).map(|&index| index as usize).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{job, random_points};

    #[test]
    fn eigenvectors_rebuild_the_matrix() {
        for rows in random_points(1, 60, 1.0).chunks(3) {
            let matrix = rows[0] * rows[0].transpose() + rows[1] * rows[1].transpose() * 1e-9;
            let rebuilt: Mat3 = eigen(&matrix).iter().map(|(value, v)| v * v.transpose() * *value).sum();
            assert!((rebuilt - matrix).norm() < 1e-14);
        }
    }

    #[test]
    fn nearest_neighbors_agree_with_sorting() {
        let points = random_points(2, 500, 1.0);
        let mut all: Vec<_> = points.iter().map(|p| (p - points[7]).norm_squared()).zip(0..).collect();
        all.sort_by(|a, b| a.0.total_cmp(&b.0));
        assert_eq!(Cloud::new(&job(), &points).unwrap().nearest(&points[7], 9), all[..9]);
    }
}
