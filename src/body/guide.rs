//! Where an edge runs in the parameters of a face's surface.

use super::{Face, Trim, window_of};
use crate::geom::{Curve, Interval, Surface, Vec2, Vec3, polygon};

/// Some of an edge's parameters, ascending from end to end, with the surface's parameters at each.
///
/// It is a rough polyline that settles which period, which side of a seam and which way into a pole is
/// meant. Exact values come from projecting the edge, starting at the guide.
#[derive(Clone, Debug, Default)]
pub struct Guide(Vec<(f64, Vec2)>);

impl From<Vec<(f64, Vec2)>> for Guide {
    fn from(points: Vec<(f64, Vec2)>) -> Self {
        Self(points)
    }
}

impl Guide {
    pub fn points(&self) -> &[(f64, Vec2)] {
        &self.0
    }

    pub fn ends(&self) -> [Vec2; 2] {
        [self.0[0].1, self.0[self.0.len() - 1].1]
    }

    pub fn shift(&mut self, by: Vec2) {
        self.0.iter_mut().for_each(|point| point.1 += by);
    }

    fn segment(&self, t: f64) -> [(f64, Vec2); 2] {
        let index = self.0[1..self.0.len() - 1].partition_point(|point| point.0 <= t);
        [self.0[index], self.0[index + 1]]
    }

    /// On the polyline.
    pub fn rough(&self, t: f64) -> Vec2 {
        let [(start, from), (end, to)] = self.segment(t);
        if t >= end { to } else { from.lerp(&to, (t - start) / (end - start)) }
    }

    /// Under the edge's point at `t`.
    pub fn exact(&self, surface: &Surface, edge: &Curve, t: f64) -> Vec2 {
        self.under(surface, &edge.point(t), t)
    }

    /// Under a point of the edge whose parameter is about `t`.
    pub fn under(&self, surface: &Surface, point: &Vec3, t: f64) -> Vec2 {
        let (rough, [(_, from), (_, to)]) = (self.rough(t), self.segment(t));
        if t <= self.0[0].0 || t >= self.0[self.0.len() - 1].0 {
            return rough;
        }
        let found = surface.project_near(point, rough);
        // Where the surface is degenerate, a projection may land anywhere.
        let [u, v] =
            surface.domain().map(|range| if range.is_bounded() { range.length() } else { f64::INFINITY });
        let share = |step: Vec2| (step.x / u).abs().max((step.y / v).abs());
        if share(found - rough) <= 2.0 * share(to - from) + 0.02 { found } else { rough }
    }

    /// The part over `range`.
    pub fn slice(&self, surface: &Surface, edge: &Curve, range: Interval) -> Self {
        let parameters =
            if self.0.is_empty() { Vec::new() } else { range.cut_at(self.0.iter().map(|point| point.0)) };
        Self(parameters.into_iter().map(|t| (t, self.exact(surface, edge, t))).collect())
    }

    /// For an edge or a surface whose parameters have changed only slightly. Points at poles stay.
    pub fn renewed(&self, surface: &Surface, edge: &Curve) -> Self {
        let moved = |&(t, uv): &(f64, Vec2)| {
            let is_at_pole = surface.sound_normal(uv).is_none();
            (t, if is_at_pole { uv } else { surface.project_near(&edge.point(t), uv) })
        };
        Self(self.0.iter().map(moved).collect())
    }
}

/// A loop's guides as one polygon.
pub fn rough_polygon(trims: &[Trim]) -> Vec<Vec2> {
    trims.iter().flat_map(Trim::path).map(|point| point.1).collect()
}

/// Parameters within the face: the middles of its stretches along `rows` lines of constant v.
pub fn inner_points(face: &Face, rows: usize) -> impl Iterator<Item = Vec2> {
    let (polygons, [_, v]): (Vec<_>, _) =
        (face.loops.iter().map(|trims| rough_polygon(trims)).collect(), window_of(face.trims()));
    (0..rows).flat_map(move |row| {
        let y = v.at((row as f64 + 0.5) / rows as f64);
        let crossings = polygon::crossings(&polygons, y);
        let stretches = crossings.as_chunks::<2>().0.iter().map(|&[from, to]| Interval::new(from, to));
        stretches
            .flat_map(|stretch| [0.25, 0.5, 0.75].map(|share| Vec2::new(stretch.at(share), y)))
            .collect::<Vec<_>>()
    })
}
