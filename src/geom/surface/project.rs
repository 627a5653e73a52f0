//! The nearest point of a surface.

use std::sync::OnceLock;

use super::{Surface, clamped};
use crate::geom::interval::periods_toward;
use crate::geom::{Frame, Vec2, Vec3};

/// The most seeds that are laid over a NURBS surface.
const MOST_SEEDS: usize = 40_000;
/// How many of the nearest seeds are followed downhill, unless one leads near enough.
const TRIED_SEEDS: usize = 24;

fn angle_around(frame: &Frame, point: &Vec3) -> f64 {
    let local = frame.local(point);
    local.y.atan2(local.x)
}

impl Surface {
    /// The parameters of the nearest point in the neighborhood of `hint`, in the period nearest to it.
    pub fn project_near(&self, point: &Vec3, hint: Vec2) -> Vec2 {
        let Some(uv) = self.project_directly(point) else { return self.descend(point, hint) };
        let periods = self.periods();
        Vec2::from_fn(|axis, _| uv[axis] + periods_toward(uv[axis], hint[axis], periods[axis]))
    }

    fn project_directly(&self, point: &Vec3) -> Option<Vec2> {
        let (Self::Plane(frame) | Self::Cone { frame, .. } | Self::Torus { frame, .. }) = self else {
            return None;
        };
        let local = frame.local(point);
        let v = match self {
            Self::Cone { radius, slope, .. } => {
                (local.z + slope * (local.xy().norm() - radius)) / (1.0 + slope * slope)
            }
            Self::Torus { major, .. } => local.z.atan2(local.xy().norm() - major),
            _ => return Some(local.xy()),
        };
        Some(Vec2::new(local.y.atan2(local.x), self.domain()[1].clamp(v)))
    }

    /// Newton's method on the squared distance, with shortened steps, along the domain's sides if need be.
    fn descend(&self, point: &Vec3, start: Vec2) -> Vec2 {
        let (limits, domain) = (self.limits(), self.domain());
        let inside = |uv: Vec2| clamped(uv, limits);
        let (mut uv, mut jet) = (inside(start), self.jet(inside(start)));
        for _ in 0..40 {
            let (miss, [u, v]) = (point - jet.point, jet.first);
            let pull = Vec2::new(u.dot(&miss), v.dot(&miss));
            let metric = [u.dot(&u), u.dot(&v), v.dot(&v)];
            let bent = [0, 1, 2].map(|i| metric[i] - jet.second[i].dot(&miss));
            let is_convex = bent[0] > 0.0 && bent[0] * bent[2] > bent[1] * bent[1];
            let [a, b, c] = if is_convex { bent } else { metric };
            // A little damping leaves a parameter alone where it does not move the point.
            let sizes = domain.map(|range| if range.is_bounded() { range.length().powi(2) } else { 1.0 });
            let damping = 1e-16 * (a * sizes[0] + c * sizes[1]) + f64::MIN_POSITIVE;
            let diagonal = [a * (1.0 + 1e-10) + damping / sizes[0], c * (1.0 + 1e-10) + damping / sizes[1]];
            let mut step = Vec2::new(diagonal[1] * pull.x - b * pull.y, diagonal[0] * pull.y - b * pull.x)
                / (diagonal[0] * diagonal[1] - b * b).max(f64::MIN_POSITIVE);
            let is_stopped =
                |axis: usize, by: f64| by != 0.0 && limits[axis].clamp(uv[axis] + by) == uv[axis];
            if (0..2).any(|axis| is_stopped(axis, step[axis])) {
                let alone = Vec2::from_fn(|axis, _| pull[axis] / diagonal[axis]);
                let gain =
                    |axis: usize| if is_stopped(axis, alone[axis]) { 0.0 } else { alone[axis] * pull[axis] };
                let axis = usize::from(gain(1) > gain(0));
                step = Vec2::ith(axis, if gain(axis) > 0.0 { alone[axis] } else { 0.0 });
            }
            step /= (0..2).map(|axis| 4.0 * step[axis].abs() / domain[axis].length()).fold(1.0, f64::max);
            let length = (u * step.x + v * step.y).norm();
            // The error is squared with each step, so one of a millionth of the domain is the last.
            let is_short = (0..2).all(|axis| step[axis].powi(2) <= 1e-12 * sizes[axis]);
            if is_convex && is_short || length <= 1e-7 * miss.norm() + 1e-13 * point.amax() {
                return inside(uv + step);
            }
            let mut trials = (0..8)
                .map(|halvings| inside(uv + step / f64::from(1 << halvings)))
                .map(|uv| (uv, self.jet(uv)));
            match trials.find(|(_, jet)| (point - jet.point).norm_squared() < miss.norm_squared()) {
                Some(better) => (uv, jet) = better,
                None => break,
            }
        }
        uv
    }
}

/// Finds nearest points anywhere on a surface.
pub struct Projector<'a> {
    pub surface: &'a Surface,
    /// Points all over a NURBS surface, made on first use.
    seeds: OnceLock<Vec<(Vec2, Vec3)>>,
}

impl<'a> Projector<'a> {
    pub fn new(surface: &'a Surface) -> Self {
        Self { surface, seeds: OnceLock::new() }
    }

    /// The parameters of the nearest point, within the domain. The search ends at one that is `near_enough`.
    pub fn project(&self, point: &Vec3, near_enough: f64) -> Vec2 {
        let (surface, domain, periods) = (self.surface, self.surface.domain(), self.surface.periods());
        let mut starts = self.starts(point);
        let tried = TRIED_SEEDS.min(starts.len());
        starts.select_nth_unstable_by(tried - 1, |a, b| a.0.total_cmp(&b.0));
        starts[..tried].sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut best = (f64::INFINITY, starts[0].1);
        for &(_, start) in &starts[..tried] {
            let uv = surface.project_near(point, start);
            let distance = (surface.point(uv) - point).norm();
            best = if distance < best.0 { (distance, uv) } else { best };
            if distance <= near_enough {
                break;
            }
        }
        Vec2::from_fn(
            |axis, _| if periods[axis].is_some() { domain[axis].wrap(best.1[axis]) } else { best.1[axis] },
        )
    }

    pub fn distance(&self, point: &Vec3, near_enough: f64) -> f64 {
        (self.surface.point(self.project(point, near_enough)) - point).norm()
    }

    /// Parameters to start from, each with its squared distance.
    fn starts(&self, point: &Vec3) -> Vec<(f64, Vec2)> {
        let (surface, domain) = (self.surface, self.surface.domain());
        let ranked = |uv: Vec2| ((surface.point(uv) - point).norm_squared(), uv);
        match surface.base() {
            Surface::Nurbs(_) => {
                self.seeds().iter().map(|(uv, seed)| ((seed - point).norm_squared(), *uv)).collect()
            }
            Surface::Extrusion { profile, direction } => {
                let level = |u: f64| {
                    Vec2::new(u, (point - profile.point(u)).dot(direction) / direction.norm_squared())
                };
                surface.probes(0, domain[0]).into_iter().map(level).map(ranked).collect()
            }
            Surface::Revolution { frame, profile } => {
                // A point of the profile that lies on the axis has no angle; its neighbor's serves.
                let beside = |v: f64| profile.point(v + 1e-6 * (profile.range.middle() - v));
                let turned =
                    |v: f64| Vec2::new(angle_around(frame, point) - angle_around(frame, &beside(v)), v);
                surface.probes(1, domain[1]).into_iter().map(turned).map(ranked).collect()
            }
            simple => vec![(0.0, simple.project_directly(point).unwrap_or_default())],
        }
    }

    fn seeds(&self) -> &[(Vec2, Vec3)] {
        self.seeds.get_or_init(|| {
            let mut probes = [0, 1].map(|axis| self.surface.probes(axis, self.surface.domain()[axis]));
            while probes[0].len() * probes[1].len() > MOST_SEEDS {
                let longer = &mut probes[usize::from(probes[1].len() > probes[0].len())];
                *longer = longer.iter().copied().step_by(2).collect();
            }
            // Between the probes, so that none lies on a pole or a seam.
            let [us, vs] =
                probes.map(|all| all.windows(2).map(|pair| pair[0].midpoint(pair[1])).collect::<Vec<_>>());
            let grid = us.iter().flat_map(|&u| vs.iter().map(move |&v| Vec2::new(u, v)));
            grid.map(|uv| (uv, self.surface.point(uv))).collect()
        })
    }
}
