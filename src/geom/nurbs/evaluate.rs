//! Points and derivatives.

use super::basis::{Basis, MAX_DEGREE};
use super::{Nurbs, Weighted, plain};
use crate::geom::{Jet, Vec2, Vec3};

impl<const D: usize> Nurbs<D> {
    /// A parameter outside a closed axis wraps around. Past an open end, the last span goes on.
    #[inline]
    pub(super) fn folded(&self, axis: usize, t: f64) -> f64 {
        if self.closed[axis] { self.bases[axis].domain().wrap(t) } else { t }
    }
}

/// Calls a method with the narrowest rows that the degrees allow, whose loops then unroll.
macro_rules! by_degree {
    ($nurbs:ident.$method:ident::<$orders:ident>($at:ident)) => {
        match $nurbs.bases.iter().map(Basis::degree).max() {
            Some(..4) => $nurbs.$method::<$orders, 4>($at),
            Some(..8) => $nurbs.$method::<$orders, 8>($at),
            _ => $nurbs.$method::<$orders, { MAX_DEGREE + 1 }>($at),
        }
    };
}

#[inline(always)]
fn blend(points: &[Weighted], row: &[f64]) -> Weighted {
    points.iter().zip(row).fold(Weighted::zeros(), |sum, (point, share)| sum + point * *share)
}

impl Nurbs<1> {
    #[inline]
    fn sums<const N: usize>(&self, t: f64) -> [Weighted; N] {
        by_degree!(self.sums_in::<N>(t))
    }

    fn sums_in<const N: usize, const W: usize>(&self, t: f64) -> [Weighted; N] {
        let (first, rows) = self.bases[0].at::<N, W>(self.folded(0, t));
        rows.each_ref().map(|row| blend(&self.net[first..=first + self.bases[0].degree()], row))
    }

    pub fn point(&self, t: f64) -> Vec3 {
        plain(&self.sums::<1>(t)[0])
    }

    /// The point, and its first and second derivative.
    pub fn derivatives(&self, t: f64) -> [Vec3; 3] {
        let [a, b, c] = self.sums(t);
        let point = plain(&a);
        let first = (b.xyz() - point * b.w) / a.w;
        [point, first, (c.xyz() - first * (2.0 * b.w) - point * c.w) / a.w]
    }
}

impl Nurbs<2> {
    /// Entry `[i][j]` is differentiated i times by u and j times by v, for i + j below `N`.
    #[inline]
    fn sums<const N: usize>(&self, uv: Vec2) -> [[Weighted; N]; N] {
        by_degree!(self.sums_in::<N>(uv))
    }

    fn sums_in<const N: usize, const W: usize>(&self, uv: Vec2) -> [[Weighted; N]; N] {
        let [u, v] = &self.bases;
        let ((first_u, along_u), (first_v, along_v)) =
            (u.at::<N, W>(self.folded(0, uv.x)), v.at::<N, W>(self.folded(1, uv.y)));
        let mut sums = [[Weighted::zeros(); N]; N];
        for (k, row) in self.net[first_u * v.count()..].chunks(v.count()).take(u.degree() + 1).enumerate() {
            for (j, shares) in along_v.iter().enumerate() {
                let across = blend(&row[first_v..=first_v + v.degree()], shares);
                (0..N - j).for_each(|i| sums[i][j] += across * along_u[i][k]);
            }
        }
        sums
    }

    pub fn point(&self, uv: Vec2) -> Vec3 {
        plain(&self.sums::<1>(uv)[0][0])
    }

    /// The point, and its derivatives by u and by v.
    pub fn tangents(&self, uv: Vec2) -> (Vec3, [Vec3; 2]) {
        let [[a, v], [u, _]] = self.sums(uv);
        let point = plain(&a);
        (point, [u, v].map(|d| (d.xyz() - point * d.w) / a.w))
    }

    pub fn jet(&self, uv: Vec2) -> Jet {
        let [[a, v, vv], [u, uv, _], [uu, ..]] = self.sums(uv);
        let point = plain(&a);
        let [du, dv] = [u, v].map(|d| (d.xyz() - point * d.w) / a.w);
        let second = |d: Weighted, mixed: Vec3| (d.xyz() - mixed - point * d.w) / a.w;
        let second =
            [second(uu, du * (2.0 * u.w)), second(uv, du * v.w + dv * u.w), second(vv, dv * (2.0 * v.w))];
        Jet { point, first: [du, dv], second }
    }
}
