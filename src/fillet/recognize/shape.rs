//! Fitting an arc, and the two curves that leave it tangentially, to a cut across a fillet.
//!
//! The cut is drawn with x to the right and y away from the arc's center.

use nalgebra::{SMatrix, SVector};

use crate::geom::{Interval, Vec2};

const SIGNS: [f64; 2] = [-1.0, 1.0];
/// How far the sides are looked at, in radii, unless something else begins sooner.
pub const WINDOW: f64 = 0.8;

/// Where the cut crosses an edge.
#[derive(Clone, Copy)]
pub struct Crossing {
    pub at: Vec2,
    /// The ends of the edge, seen along the fillet.
    pub ends: [Vec2; 2],
}

#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub center: Vec2,
    pub radius: f64,
    /// Of the directions to the arc's ends, clockwise from y.
    pub angles: [f64; 2],
    /// The curvature of each side; positive if it bends as the arc does.
    pub bends: [f64; 2],
    /// How much of each side is looked at, in radii, and how long it was found to be.
    pub windows: [f64; 2],
    pub lengths: [f64; 2],
    /// The root mean square of the misses.
    pub scatter: f64,
}

impl Shape {
    pub fn new(center: Vec2, radius: f64, angles: [f64; 2]) -> Self {
        Self {
            center,
            radius,
            angles,
            bends: [0.0; 2],
            windows: [WINDOW; 2],
            lengths: [0.0; 2],
            scatter: 0.0,
        }
    }

    pub fn spoke(angle: f64) -> Vec2 {
        let (sine, cosine) = angle.sin_cos();
        Vec2::new(sine, cosine)
    }

    pub fn turn(&self) -> f64 {
        self.angles[1] - self.angles[0]
    }

    /// For a point: its side, how far past the arc's end it lies on that side, and that end's spoke.
    pub fn placer(&self) -> impl Fn(Vec2) -> (usize, f64, Vec2) + use<> {
        let (center, spokes, middle) =
            (self.center, self.angles.map(Self::spoke), Self::spoke(self.angles[0] + self.turn() / 2.0));
        move |point| {
            let side = usize::from((point - center).perp(&middle) > 0.0);
            (side, SIGNS[side] * (point - center).perp(&spokes[side]), spokes[side])
        }
    }

    /// The best shape near this one. `cut` runs from left to right. The bends stay unless `are_bends_free`.
    pub fn fitted(mut self, cut: &[Crossing], are_bends_free: bool) -> Option<Self> {
        for _ in 0..25 {
            let (mut matrix, mut right) = (SMatrix::<f64, 7, 7>::zeros(), SVector::<f64, 7>::zeros());
            let (mut squares, mut count, place) = (0.0, 0.0, self.placer());
            let (samples, lengths) = self.samples(cut)?;
            // The unknowns are all in radii, or radians.
            for Crossing { at, ends } in samples {
                let ((side, past, spoke), arm, mut row) =
                    (place(at), at - self.center, SVector::<f64, 7>::zeros());
                let (outward, miss) = if past > 0.0 {
                    (row[3 + side], row[5 + side]) =
                        (SIGNS[side] * past / self.radius, (past / self.radius).powi(2) / 2.0);
                    (spoke, arm.dot(&spoke) - self.radius + self.bends[side] * past * past / 2.0)
                } else {
                    // An edge across the fillet is a chord, and only its ends lie on the arc.
                    let is_chord = ends.iter().all(|&end| place(end).1 < 0.1 * self.radius);
                    let sag = if is_chord {
                        (ends[0] - at).norm() * (ends[1] - at).norm() / (2.0 * self.radius)
                    } else {
                        0.0
                    };
                    (arm.normalize(), arm.norm() + sag.min(0.1 * self.radius) - self.radius)
                };
                (row[0], row[1], row[2]) = (-outward.x, -outward.y, -1.0);
                matrix.ger(1.0, &row, &row, 1.0);
                (right, squares, count) =
                    (right - row * (miss / self.radius), squares + miss * miss, count + 1.0);
            }
            (self.scatter, self.lengths) = ((squares / count).sqrt(), lengths);
            // A side is taken as straight, as far as the points leave that open.
            let doubt = if are_bends_free { (10.0 * self.scatter / self.radius).powi(2) } else { 0.0 };
            for side in 0..2 {
                matrix[(5 + side, 5 + side)] += if are_bends_free { doubt } else { 1e12 };
                right[5 + side] -= doubt * self.bends[side] * self.radius;
            }
            let change = (matrix + SMatrix::identity() * 1e-9).cholesky()?.solve(&right);
            let change = change * (0.3 / change.amax()).min(1.0);
            self.center += Vec2::new(change[0], change[1]) * self.radius;
            self.angles = [0, 1].map(|side| self.angles[side] + change[3 + side]);
            self.bends = [0, 1].map(|side| self.bends[side] + change[5 + side] / self.radius);
            self.radius *= 1.0 + change[2];
            if !(0.02..3.3).contains(&self.turn()) {
                return None;
            } else if change.amax() < 1e-6 + 0.3 * self.scatter / self.radius {
                break;
            }
        }
        Some(self)
    }

    /// As [`Self::fitted`] with free bends, on as much of each side as suits the shape.
    pub fn fitted_in_windows(self, cut: &[Crossing]) -> Option<Self> {
        let mut best =
            Self { windows: [WINDOW; 2], ..self }.fitted(cut, true).or_else(|| self.fitted(cut, true))?;
        for _ in 0..2 {
            if best.scatter < best.radius / 1000.0 {
                break;
            }
            let shorter = |by: [f64; 2]| {
                Self { windows: [0, 1].map(|side| best.windows[side] * by[side]), ..self }.fitted(cut, true)
            };
            let fits = [[0.35, 1.0], [1.0, 0.35], [0.35; 2]].into_iter().filter_map(shorter);
            let cost = |fit: &Self| fit.scatter / (fit.windows[0] * fit.windows[1]).powf(0.35);
            match fits
                .min_by(|a, b| cost(a).total_cmp(&cost(b)))
                .filter(|fit| fit.scatter < 0.5 * best.scatter && cost(fit) < cost(&best))
            {
                Some(better) => best = better,
                None => break,
            }
        }
        // A side that curls back is the next fillet. What leads to it is straight, however short.
        let curls = best.bends.map(|bend| bend * best.radius < -0.2);
        for side in (0..2).filter(|&side| curls[side]) {
            let window =
                (8.0 * best.scatter.max(best.radius / 3000.0) / -best.bends[side]).sqrt() / best.radius;
            (best.windows[side], best.bends[side]) = (window.clamp(0.05, best.windows[side]), 0.0);
        }
        if curls.contains(&true) { best.fitted(cut, false) } else { Some(best) }
    }

    /// The crossings from the arc's middle out to each window's end, more points on long facets, and the length
    /// of each side.
    fn samples(&self, cut: &[Crossing]) -> Option<(Vec<Crossing>, [f64; 2])> {
        let (place, top) =
            (self.placer(), self.center + Self::spoke(self.angles[0] + self.turn() / 2.0) * self.radius);
        let middle = (0..cut.len())
            .min_by(|&a, &b| (cut[a].at - top).norm_squared().total_cmp(&(cut[b].at - top).norm_squared()))?;
        let (mut samples, mut lengths) = (vec![cut[middle]], [0.0; 2]);
        for side in 0..2 {
            let (window, mut last) = (self.windows[side] * self.radius, cut[middle].at);
            for crossing in
                (1..).map_while(|steps| cut.get(middle.checked_add_signed(steps * SIGNS[side] as isize)?))
            {
                let pasts = Interval::new(place(last).1, place(crossing.at).1);
                let marks = [0.25, 0.5, 0.75, 1.0].map(|share| share * window).into_iter();
                let between = marks.filter(|&mark| pasts.length() > window / 4.0 && pasts.contains(mark));
                samples.extend(
                    between
                        .map(|mark| last.lerp(&crossing.at, pasts.share(mark)))
                        .map(|at| Crossing { at, ends: [at; 2] }),
                );
                (last, lengths[side]) = (crossing.at, pasts.end.clamp(0.0, window));
                if pasts.end > window {
                    break;
                }
                samples.push(*crossing);
            }
        }
        (samples.len() >= 5).then_some((samples, lengths))
    }
}
