//! A face's loops as curves in its surface's parameters, for hosts and for files that want them.

use super::{Body, Face, Trim, window_of};
use crate::geom::interval::periods_toward;
use crate::geom::nurbs::{Nurbs, approximate};
use crate::geom::surface::Window;
use crate::geom::{Curve, Interval, Surface, Vec2, Vec3};

/// A trim curve is fitted to this share of its edge's length.
const PRECISION: f64 = 2e-7;

/// One piece of a loop.
pub struct Stretch {
    pub trim: Curve,
    /// The edge's index, and its curve running with the loop; `None` along a pole.
    pub edge: Option<(u32, Curve)>,
}

impl Body {
    /// Each loop is closed in the parameters, up to the gaps between its edges.
    pub fn outline(&self, face: &Face) -> Vec<Vec<Stretch>> {
        let Some(surface) = &face.surface else { return Vec::new() };
        let window = window_of(face.trims());
        let close = |trims: &Vec<Trim>| {
            let curves: Vec<_> = trims.iter().map(|trim| self.trim_curve(surface, trim)).collect();
            let mut stretches = Vec::new();
            for (index, trim) in trims.iter().enumerate() {
                let (curve, [end, start]) = (
                    &self.edge(trim).curve,
                    [curves[index].ends()[1], curves[(index + 1) % curves.len()].ends()[0]],
                );
                let edge = if trim.forward { curve.clone() } else { curve.reversed() };
                stretches.push(Stretch { trim: curves[index].clone(), edge: Some((trim.edge, edge)) });
                if (0..2).any(|axis| (end - start)[axis].abs() > 0.02 * window[axis].length()) {
                    stretches.push(Stretch { trim: Curve::line(end, start), edge: None });
                }
            }
            stretches
        };
        face.loops.iter().map(close).collect()
    }

    fn trim_curve(&self, surface: &Surface, trim: &Trim) -> Curve {
        if let Some(given) = &trim.given {
            return given.clone();
        }
        let edge = &self.edge(trim).curve;
        let tolerance = PRECISION * edge.rough_length() + 1e-12 * edge.ends()[0].amax() + f64::MIN_POSITIVE;
        let uv = |t: f64| trim.guide.exact(surface, edge, t).push(0.0);
        let miss = |a: Vec3, b: Vec3| (surface.point(a.xy()) - surface.point(b.xy())).norm() / tolerance;
        let [from, to] = trim.guide.ends().map(|end| end.push(0.0));
        let straight = Curve::line(from, to);
        let is_on_it = |point: Vec3| miss(straight.point(straight.project(&point)), point) <= 1.0;
        let curve = match surface {
            Surface::Plane(frame) => {
                let mut flatten = frame.affine().inverse().unwrap_or(frame.affine());
                flatten.linear.set_row(2, &Vec3::zeros().transpose());
                flatten.shift.z = 0.0;
                edge.transformed(&flatten)
            }
            _ if trim.dense(2).into_iter().map(uv).all(is_on_it) => straight,
            _ => {
                let fit = approximate(
                    Nurbs::blank(&edge.joints()),
                    24,
                    |at| Ok(at.iter().copied().map(uv).collect()),
                    miss,
                );
                fit.expect("projecting cannot fail").0.into()
            }
        };
        if trim.forward { curve } else { curve.reversed() }
    }

    /// A box of parameters that holds the face. Along an open axis it leaves a `margin`, as a share of its
    /// size, where the surface has room.
    pub fn window(&self, face: &Face, surface: &Surface, margin: f64) -> Window {
        let exact = |trim: &Trim| {
            let curve = &self.edge(trim).curve;
            trim.dense(6).into_iter().map(|t| trim.guide.exact(surface, curve, t)).collect::<Vec<Vec2>>()
        };
        let (points, limits, periods): (Vec<_>, _, _) =
            (face.trims().flat_map(exact).collect(), surface.limits(), surface.periods());
        [0, 1].map(|axis| {
            let range = Interval::around(points.iter().map(|uv| uv[axis]));
            let margin = margin * range.length() + 1e-9 * (1.0 + range.start.abs());
            match periods[axis].map(|period| (period, (period - range.length()) / 2.0)) {
                // A face that goes all around gets exactly one period, and so a closed surface.
                Some((period, room)) if room.abs() <= 1e-4 * period => {
                    let domain = surface.domain()[axis];
                    let natural = domain.start + periods_toward(domain.start, range.start, Some(period));
                    let start = if (natural - range.start).abs() <= 1e-4 * period {
                        natural
                    } else {
                        range.start - room
                    };
                    Interval::new(start, start + period)
                }
                Some((_, room)) if room > 0.0 => range.grown(margin.min(room / 2.0)),
                _ => range.grown(margin).within(limits[axis]),
            }
        })
    }

    /// The face on the NURBS form of a window of its surface.
    pub fn on_nurbs(&self, face: &Face, surface: &Surface, window: Window) -> Face {
        let (nurbs, mut face) = (surface.as_nurbs(window), face.clone());
        for trim in face.loops.iter_mut().flatten().filter(|_| !matches!(surface.base(), Surface::Nurbs(_))) {
            (trim.guide, trim.given) = (trim.guide.renewed(&nurbs, &self.edge(trim).curve), None);
        }
        Face { surface: Some(nurbs), ..face }
    }
}
