//! The part of a surface on which a fit must hold, and the points at which it is checked.

use crate::body::{Body, Face, Trim};
use crate::geom::surface::Window;
use crate::geom::{Interval, Surface, Vec2, polygon};

pub struct Region {
    /// What the result spans.
    pub domain: Window,
    /// The trim loops, finely sampled.
    loops: Vec<Vec<Vec2>>,
    /// Points at which the face is tangent to a neighbor.
    pub tangents: Vec<Vec2>,
}

impl Region {
    pub fn whole(domain: Window) -> Self {
        let corners = [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)]
            .map(|(u, v)| Vec2::new(domain[0].at(u), domain[1].at(v)));
        Self { domain, loops: vec![corners.into()], tangents: Vec::new() }
    }

    pub fn of(body: &Body, face: &Face, surface: &Surface, domain: Window, tangents: Vec<Vec2>) -> Self {
        let sample = |trim: &Trim| {
            let mut points: Vec<_> = trim
                .dense(4)
                .into_iter()
                .map(|t| trim.guide.exact(surface, &body.edge(trim).curve, t))
                .collect();
            if !trim.forward {
                points.reverse();
            }
            points
        };
        let loops: Vec<Vec<_>> =
            face.loops.iter().map(|trims| trims.iter().flat_map(sample).collect()).collect();
        let leaves = |axis: usize| {
            loops
                .iter()
                .flatten()
                .any(|uv| !domain[axis].grown(0.01 * domain[axis].length()).contains(uv[axis]))
        };
        // A face that runs over the seam of a closed result may be anywhere on it.
        match [0, 1].map(|axis| surface.periods()[axis].is_some() && leaves(axis)) {
            [false, false] => Self { domain, loops, tangents },
            wraps => {
                let wrap = |uv: Vec2| {
                    Vec2::from_fn(|axis, _| if wraps[axis] { domain[axis].wrap(uv[axis]) } else { uv[axis] })
                };
                Self { tangents: tangents.into_iter().map(wrap).collect(), ..Self::whole(domain) }
            }
        }
    }

    pub fn window(&self) -> Window {
        [0, 1].map(|axis| Interval::around(self.loops.iter().flatten().map(|uv| uv[axis])))
    }

    pub fn contains(&self, uv: Vec2) -> bool {
        polygon::crossings(&self.loops, uv.y).partition_point(|&u| u < uv.x) % 2 == 1
    }

    /// The nodes of the grid of `lines` that are inside.
    pub fn inner_points(&self, lines: &[Vec<f64>; 2]) -> Vec<Vec2> {
        let mut points = Vec::new();
        for &v in &lines[1] {
            for &[from, to] in polygon::crossings(&self.loops, v).as_chunks::<2>().0 {
                let inside = lines[0].partition_point(|&u| u < from)..lines[0].partition_point(|&u| u < to);
                points.extend(lines[0][inside].iter().map(|&u| Vec2::new(u, v)));
            }
        }
        points
    }

    /// Points along the loops, about as close as the `lines`.
    pub fn border_points(&self, lines: &[Vec<f64>; 2]) -> Vec<Vec2> {
        let cell = |uv: Vec2| [0, 1].map(|axis| lines[axis].partition_point(|&line| line < uv[axis]));
        let mut points = Vec::new();
        for [from, to] in self.loops.iter().flat_map(|corners| polygon::sides(corners)) {
            let (a, b) = (cell(from), cell(to));
            let steps = a[0].abs_diff(b[0]).max(a[1].abs_diff(b[1]));
            points.extend((0..steps).map(|step| from.lerp(&to, (step + 1) as f64 / steps as f64)));
        }
        // Corners are where a fit is worst.
        let reach = self.domain.map(|range| 1e-4 * range.length());
        for corners in &self.loops {
            let repeats = |[a, b]: &[Vec2; 2]| (0..2).all(|axis| (a - b)[axis].abs() <= reach[axis]);
            points.extend(
                polygon::sides(corners).filter(repeats).map(|side| side[0]).chain(corners.first().copied()),
            );
        }
        points
    }
}
