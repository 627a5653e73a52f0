//! A wall's points and derivatives at fixed places, from tables of its basis functions.

use crate::geom::nurbs::{Basis, Nurbs, Weighted};
use crate::geom::profile::GAUSS;
use crate::geom::{Interval, Vec3};

/// The report divides the die into this many steps, and the lattice into a multiple of that.
pub const STEPS: usize = 16;

/// The functions of one parameter that are not zero at one value of it.
pub struct Site {
    /// Its share of an integral over the parameter.
    pub weight: f64,
    pub first: usize,
    /// The value and the slope of each, from the first on.
    pub terms: Vec<[f64; 2]>,
}

impl Site {
    fn new(basis: &Basis, t: f64, weight: f64) -> Self {
        let (first, [values, slopes]) = basis.at::<2, 32>(t);
        Self { weight, first, terms: (0..=basis.degree()).map(|i| [values[i], slopes[i]]).collect() }
    }

    /// The sum of the points from the first on, and its slope.
    #[inline]
    fn blend(&self, point: impl Fn(usize) -> Weighted) -> [Weighted; 2] {
        let add = |[sum, slope]: [Weighted; 2], (i, term): (usize, &[f64; 2])| {
            let point = point(self.first + i);
            [sum + point * term[0], slope + point * term[1]]
        };
        self.terms.iter().enumerate().fold([Weighted::zeros(); 2], add)
    }
}

pub struct Lattice {
    /// Each span's start and its Gauss points.
    pub around: Vec<Site>,
    /// The sections, from the inlet to the outlet.
    pub along: Vec<Site>,
    pub net: Vec<Weighted>,
    pub rows: usize,
}

impl Lattice {
    pub fn new(wall: &Nurbs<2>) -> Self {
        let ([u, v], breaks) = (wall.bases(), wall.bases()[0].breaks());
        let of_span = |span: Interval| {
            [(0.0, 0.0)]
                .into_iter()
                .chain(GAUSS)
                .map(move |(share, weight)| Site::new(u, span.at(share), weight * span.length()))
        };
        Self {
            around: Interval::between(&breaks).flat_map(of_span).collect(),
            along: Interval::UNIT
                .steps((3 * v.count()).next_multiple_of(STEPS))
                .map(|t| Site::new(v, t, 0.0))
                .collect(),
            net: wall
                .points()
                .zip(wall.weights())
                .map(|(point, weight)| (point * weight).push(weight))
                .collect(),
            rows: v.count(),
        }
    }

    /// A control point of the section at `along`, and its slope along the die.
    #[inline]
    pub fn column(&self, column: usize, along: &Site) -> [Weighted; 2] {
        along.blend(|row| self.net[column * self.rows + row])
    }

    pub fn section(&self, along: &Site) -> Vec<[Weighted; 2]> {
        (0..self.net.len() / self.rows).map(|column| self.column(column, along)).collect()
    }
}

/// The point at `around` of a section whose control points `columns` gives, and its derivatives by u and by v.
#[inline]
pub fn jet(around: &Site, columns: impl Fn(usize) -> [Weighted; 2]) -> [Vec3; 3] {
    let ([at, by_u], [by_v, _]) = (around.blend(|i| columns(i)[0]), around.blend(|i| columns(i)[1]));
    let (scale, point) = (1.0 / at.w, at.xyz() / at.w);
    [point, (by_u.xyz() - point * by_u.w) * scale, (by_v.xyz() - point * by_v.w) * scale]
}
