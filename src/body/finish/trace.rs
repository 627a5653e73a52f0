//! Following a loop's edges through the parameters of its surface.

use crate::body::{Body, Guide, Trim};
use crate::geom::interval::{periods_toward, subdivided};
use crate::geom::surface::{Pole, clamped, parameters};
use crate::geom::{Curve, Interval, Projector, Surface, Vec2, Vec3};

/// A guide may stray from its edge by this share of a step's length.
const STRAY: f64 = 0.06;
/// How often a step is halved to stay that near.
const HALVINGS: usize = 7;

/// A face's surface, with what is needed to find one's way on it.
pub struct Chart<'a> {
    pub body: &'a Body,
    pub surface: &'a Surface,
    pub periods: [Option<f64>; 2],
    pub poles: Vec<Pole>,
    pub tolerance: f64,
    projector: Projector<'a>,
}

#[derive(Clone, Copy)]
struct Step {
    t: f64,
    uv: Vec2,
    /// The edge's point, and how far it is from the surface's.
    point: Vec3,
    miss: f64,
}

impl<'a> Chart<'a> {
    pub fn new(body: &'a Body, surface: &'a Surface, tolerance: f64) -> Self {
        Self {
            body,
            surface,
            periods: surface.periods(),
            poles: surface.poles(),
            tolerance,
            projector: Projector::new(surface),
        }
    }

    /// Gives each trim its guide, and returns how far the edges lie off the surface.
    pub fn trace(&self, trims: &mut [Trim]) -> f64 {
        // A seam lies on both sides of its surface, so it must be reached from an edge that does not.
        let first = trims.iter().position(|trim| !is_seam(trim, trims)).unwrap_or(0);
        let (mut worst, mut hint) = (0.0f64, None);
        for index in (first..trims.len()).chain(0..first) {
            let steps = self.follow(&trims[index], hint);
            worst = worst.max(worst_miss(&steps));
            trims[index].guide = Guide::from(steps.iter().map(|step| (step.t, step.uv)).collect::<Vec<_>>());
            hint = Some(trims[index].ends()[1]);
        }
        worst
    }

    /// `hint` is where the loop enters the trim.
    fn follow(&self, trim: &Trim, hint: Option<Vec2>) -> Vec<Step> {
        let curve = &self.body.edge(trim).curve;
        let mut probes = curve.probes();
        if let Surface::Plane(_) = self.surface {
            return probes.into_iter().map(|t| self.step(curve, t, Vec2::zeros())).collect();
        }
        let least = if let Surface::Cone { .. } = self.surface { 2usize } else { 4 };
        probes = subdivided(&probes, |_| least.div_ceil(probes.len() - 1));
        if let Some(steps) =
            trim.given.as_ref().and_then(|given| self.follow_given(given, curve, trim.forward, probes.len()))
        {
            return steps;
        }
        let start = match &trim.given {
            Some(given) => {
                let uv = given.point(given.range.at(0.47)).xy();
                Some((
                    curve
                        .range
                        .grown(-1e-3 * curve.range.length())
                        .clamp(curve.project(&self.surface.point(uv))),
                    uv,
                ))
            }
            None => hint.map(|uv| (trim.in_order([probes[1], probes[probes.len() - 2]])[0], uv)),
        };
        let from = |(t, uv): (f64, Vec2)| self.march(curve, &probes, self.step(curve, t, uv));
        let near = start.map(from);
        let miss = near.as_deref().map_or(f64::INFINITY, worst_miss);
        if let Some(steps) = near.as_ref().filter(|_| miss <= self.tolerance) {
            return steps.clone();
        }
        let middle = probes[probes.len() / 2];
        let anew = from((middle, self.projector.project(&curve.point(middle), self.tolerance)));
        near.filter(|_| miss <= 2.0 * worst_miss(&anew)).unwrap_or(anew)
    }

    /// About `count` steps along a trim curve, which is right even where the surface folds over itself.
    /// `None` if it does not keep pace with the edge.
    fn follow_given(&self, given: &Curve, curve: &Curve, forward: bool, count: usize) -> Option<Vec<Step>> {
        let (probes, limits, near) = (given.probes(), self.surface.limits(), 30.0 * self.tolerance);
        let mut places = subdivided(&probes, |_| (count - 1).div_ceil(probes.len() - 1));
        if !forward {
            places.reverse();
        }
        let (mut steps, whole): (Vec<Step>, _) =
            (Vec::new(), Interval::new(places[0], places[places.len() - 1]));
        for share in places.into_iter().map(|s| whole.share(s)) {
            let uv = clamped(given.point(whole.at(share)).xy(), limits);
            let (on_surface, guess) = (self.surface.point(uv), curve.range.at(share));
            let t = if share == 0.0 || share == 1.0 {
                guess
            } else {
                curve.project_near(&on_surface, guess, near)
            };
            let (point, before) = (curve.point(t), steps.last().map_or(f64::NEG_INFINITY, |step| step.t));
            steps.push(
                Some(Step { t, uv, point, miss: (point - on_surface).norm() })
                    .filter(|step| before < t && step.miss <= near)?,
            );
        }
        Some(steps)
    }

    /// Outward to both ends from a point inside, so that a pole is only ever walked into.
    fn march(&self, curve: &Curve, probes: &[f64], seed: Step) -> Vec<Step> {
        let (mut steps, apart) = (vec![seed], 1e-9 * curve.range.length());
        for &t in probes.iter().rev().filter(|&&t| t < seed.t - apart) {
            self.advance(curve, &mut steps, t, HALVINGS);
        }
        steps.reverse();
        for &t in probes.iter().filter(|&&t| t > seed.t + apart) {
            self.advance(curve, &mut steps, t, HALVINGS);
        }
        if steps.len() == 1 { vec![seed; 2] } else { steps }
    }

    fn advance(&self, curve: &Curve, steps: &mut Vec<Step>, t: f64, halvings: usize) {
        let from = steps[steps.len() - 1];
        let to = self.step(curve, t, from.uv);
        let (middle, length) = (from.t.midpoint(t), (to.point - from.point).norm());
        let allowed = STRAY * length + 2.0 * from.miss + self.tolerance;
        let leaps = (0..2).any(|axis| {
            self.periods[axis].is_some_and(|period| (to.uv - from.uv)[axis].abs() > period / 6.0)
        });
        let strays = || (self.surface.point((from.uv + to.uv) / 2.0) - curve.point(middle)).norm() > allowed;
        if halvings > 0 && (leaps || to.miss > allowed || strays()) {
            self.advance(curve, steps, middle, halvings - 1);
            self.advance(curve, steps, t, halvings - 1);
        } else {
            steps.push(to);
        }
    }

    fn step(&self, curve: &Curve, t: f64, hint: Vec2) -> Step {
        let point = curve.point(t);
        // An edge that is itself as small as the tolerance lies beside a pole, and not in it.
        let is_in = |pole: &&Pole| {
            let distance = (pole.point - point).norm();
            distance <= 4.0 * self.tolerance
                && 5.0 * distance < (pole.point - curve.point(curve.range.middle())).norm()
        };
        let uv = match self.poles.iter().find(is_in) {
            Some(pole) => parameters(pole.along, hint[pole.along], pole.at),
            None => self.surface.project_near(&point, hint),
        };
        Step { t, uv, point, miss: (self.surface.point(uv) - point).norm() }
    }

    /// Moves the guides by whole periods until each starts where the one before ends. Returns how often
    /// the loop then winds around the surface along each axis.
    pub fn join(&self, trims: &mut [Trim]) -> [i64; 2] {
        if self.periods == [None; 2] {
            return [0; 2];
        }
        let mut last_pole = None;
        for index in 1..=trims.len() {
            let next = index % trims.len();
            let (shift, pole) = self.link(&trims[index - 1], &trims[next]);
            last_pole = pole.map(|along| (index, along)).or(last_pole);
            if next > 0 {
                trims[next].shift(shift);
                continue;
            }
            // A pole takes up any number of turns, so a loop through one always closes.
            let mut open = shift;
            if let Some((index, along)) = last_pole {
                trims[index..].iter_mut().for_each(|trim| trim.shift(Vec2::ith(along, -shift[along])));
                open[along] = 0.0;
            }
            return [0, 1]
                .map(|axis| self.periods[axis].map_or(0, |period| (open[axis] / period).round() as i64));
        }
        [0; 2]
    }

    /// How far `after` must move to follow `before`, and the closed axis of the pole between them, if any.
    fn link(&self, before: &Trim, after: &Trim) -> (Vec2, Option<usize>) {
        let (end, start) = (before.ends()[1], after.ends()[0]);
        if before.given.is_some() && after.given.is_some() {
            let [a, b] = [end, end.lerp(&start, 0.37)].map(|uv| self.surface.point(uv));
            if (a - b).norm() <= 4.0 * self.tolerance {
                return (Vec2::zeros(), None);
            }
        }
        let mut shift = Vec2::from_fn(|axis, _| periods_toward(start[axis], end[axis], self.periods[axis]));
        let is_between = |pole: &&Pole| end[1 - pole.along] == pole.at && start[1 - pole.along] == pole.at;
        let pole =
            self.poles.iter().filter(is_between).find_map(|pole| Some((pole, self.periods[pole.along]?)));
        let Some((&Pole { along, is_high, .. }, period)) = pole else { return (shift, None) };
        // With the face on its left, a loop passes along each side of the domain in one direction.
        let way = if is_high == (along == 1) { 1.0 } else { -1.0 };
        shift[along] = periods_toward(start[along], end[along] + way * period * (0.5 + 1e-4), Some(period));
        (shift, Some(along))
    }
}

pub fn is_seam(trim: &Trim, trims: &[Trim]) -> bool {
    trims.iter().filter(|other| other.edge == trim.edge).nth(1).is_some()
}

fn worst_miss(steps: &[Step]) -> f64 {
    steps.iter().map(|step| step.miss).fold(0.0, f64::max)
}
