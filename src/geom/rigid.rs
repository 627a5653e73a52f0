//! Affine maps, and the rigid motion that best explains a set of displacements.
//!
//! The rotation follows B. K. P. Horn, "Closed-form solution of absolute orientation using unit
//! quaternions", 1987.

use nalgebra::{Quaternion, Rotation3, UnitQuaternion};

use super::cloud::{centroid, jacobi};
use super::{Mat3, Vec3};

/// The map `x -> linear * x + shift`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Affine {
    pub linear: Mat3,
    pub shift: Vec3,
}

impl Affine {
    pub fn identity() -> Self {
        Self::translation(Vec3::zeros())
    }

    pub fn translation(shift: Vec3) -> Self {
        Self { linear: Mat3::identity(), shift }
    }

    /// Multiplies each coordinate by its factor.
    pub fn stretch(factors: Vec3) -> Self {
        Self { linear: Mat3::from_diagonal(&factors), shift: Vec3::zeros() }
    }

    /// The linear map that leaves `center` where it is.
    pub fn about(center: Vec3, linear: Mat3) -> Self {
        Self { linear, shift: center - linear * center }
    }

    /// A right-handed turn about the axis through `center`, by the length of `turn` in radians.
    pub fn rotation(center: Vec3, turn: Vec3) -> Self {
        Self::about(center, Rotation3::new(turn).into_inner())
    }

    /// Takes local coordinates to the frame at `origin` with these axes.
    pub fn frame(origin: Vec3, axes: [Vec3; 3]) -> Self {
        Self { linear: Mat3::from_columns(&axes), shift: origin }
    }

    #[inline]
    pub fn apply(&self, point: &Vec3) -> Vec3 {
        self.linear * point + self.shift
    }

    /// This map first, and `next` after it.
    pub fn then(&self, next: &Self) -> Self {
        Self { linear: next.linear * self.linear, shift: next.apply(&self.shift) }
    }

    pub fn inverse(&self) -> Option<Self> {
        let linear = self.linear.try_inverse()?;
        Some(Self { linear, shift: -(linear * self.shift) })
    }

    /// A rotation that was written with few digits, made exact again. Any other map stays as it is.
    pub fn unrounded(mut self) -> Self {
        for _ in 0..2 {
            let error = self.linear.transpose() * self.linear - Mat3::identity();
            if (1e-15..2e-5).contains(&error.amax()) {
                self.linear -= self.linear * error / 2.0;
            }
        }
        self
    }

    /// The angle of a rotation, in radians.
    pub fn angle(&self) -> f64 {
        let skew = self.linear - self.linear.transpose();
        (skew.norm() / 2f64.sqrt()).atan2(self.linear.trace() - 1.0)
    }
}

/// The rotating part of a rigid displacement: `spin * (x - centroid)`.
#[derive(Clone, Copy, Debug)]
pub struct RigidFit {
    /// A rotation matrix minus the identity, or the skew matrix of a linearized rotation.
    pub spin: Mat3,
    /// The root mean square of what the motion leaves unexplained.
    pub misfit: f64,
    /// The root mean square of the displacement that the rotation causes.
    pub swing: f64,
}

impl RigidFit {
    /// Tries a finite rotation and a linearized one, as linear solvers produce, and keeps the closer.
    /// A turn that the points do not determine, as about the line that they lie on, comes out as none.
    pub fn new(points: &[Vec3], vectors: &[Vec3]) -> Self {
        let (center, shift) = (centroid(points), centroid(vectors));
        let (mut pp, mut pv, mut vv) = (Mat3::zeros(), Mat3::zeros(), 0.0);
        for (point, vector) in points.iter().zip(vectors) {
            let (p, v) = (point - center, vector - shift);
            pp += p * p.transpose();
            pv += p * v.transpose();
            vv += v.norm_squared();
        }
        let swing = |spin: &Mat3| (spin * pp * spin.transpose()).trace().max(0.0);
        let misfit = |spin: &Mat3| (vv - 2.0 * (spin * pv).trace() + swing(spin)).max(0.0);
        // The second pass resists turning in proportion to how far the data is from rigid.
        let least = 1e-11 * pp.trace();
        let [a, b] = [finite_spin, linear_spin]
            .map(|fit| fit(&pp, &pv, least + 100.0 * misfit(&fit(&pp, &pv, least))));
        let spin = if misfit(&a) <= misfit(&b) { a } else { b };
        let rms = |sum: f64| (sum / points.len().max(1) as f64).sqrt();
        Self { spin, misfit: rms(misfit(&spin)), swing: rms(swing(&spin)) }
    }
}

/// The rigid motion that takes `from` closest to `to`.
pub fn best_motion(from: &[Vec3], to: &[Vec3]) -> Affine {
    let (a, b) = (centroid(from), centroid(to));
    let moments: Mat3 = from.iter().zip(to).map(|(p, q)| (p - a) * (q - b).transpose()).sum();
    let linear = best_rotation(&moments, 1e-11 * moments.norm());
    Affine { linear, shift: b - linear * a }
}

fn finite_spin(pp: &Mat3, pv: &Mat3, resistance: f64) -> Mat3 {
    best_rotation(&(pp + pv), resistance) - Mat3::identity()
}

fn linear_spin(pp: &Mat3, pv: &Mat3, resistance: f64) -> Mat3 {
    let inertia = Mat3::identity() * (pp.trace() + resistance) - pp;
    inertia.cholesky().map_or(Vec3::zeros(), |factor| factor.solve(&torque(pv))).cross_matrix()
}

fn best_rotation(moments: &Mat3, resistance: f64) -> Mat3 {
    let (t, s) = (torque(moments), moments + moments.transpose() - Mat3::identity() * moments.trace());
    let [(_, [w, x, y, z]), ..] = jacobi([
        [moments.trace() + 2.0 * resistance, t.x, t.y, t.z],
        [t.x, s.m11, s.m12, s.m13],
        [t.y, s.m21, s.m22, s.m23],
        [t.z, s.m31, s.m32, s.m33],
    ]);
    UnitQuaternion::from_quaternion(Quaternion::new(w, x, y, z)).to_rotation_matrix().into_inner()
}

/// The sum of `p × q`, given the sum of `p qᵀ`.
fn torque(m: &Mat3) -> Vec3 {
    Vec3::new(m.m23 - m.m32, m.m31 - m.m13, m.m12 - m.m21)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::random_points;

    #[test]
    fn recovers_any_rigid_motion() {
        let points = random_points(1, 30, 50.0);
        for turn in random_points(2, 20, 1.7) {
            let motion = Affine::rotation(Vec3::new(9.0, -4.0, 70.0), turn);
            let moved: Vec<_> = points.iter().map(|p| motion.apply(p)).collect();
            let found = best_motion(&points, &moved);
            assert!((found.linear - motion.linear).norm() + (found.shift - motion.shift).norm() < 1e-7);
            assert!((found.angle() - turn.norm()).abs() < 1e-8);
        }
    }

    #[test]
    fn points_on_a_line_are_not_turned_about_it() {
        let points: Vec<_> = (0..9).map(|i| Vec3::new(1.0, 2.0, 2.0) * f64::from(i)).collect();
        let fit = RigidFit::new(&points, &[Vec3::z(); 9]);
        assert!(fit.spin.norm() < 1e-4 && fit.misfit < 1e-9);
    }
}
