//! One surface: the lightest form that follows the field within the tolerance.
//!
//! It stays as it is if the field leaves it still, and keeps its type if the field moves it rigidly.
//! Otherwise its net is solved for, and then refined only along the axis and in the spans that miss.

use std::collections::BTreeMap;

use super::region::Region;
use crate::error::{Error, Result};
use crate::geom::cloud::{Cloud, Spread};
use crate::geom::interval::subdivided;
use crate::geom::nurbs::Nurbs;
use crate::geom::rigid::{Affine, best_motion};
use crate::geom::surface::parameters;
use crate::geom::{self, Frame, Interval, Mat3, Projector, Surface, Vec2, Vec3};
use crate::job::Job;
use crate::morph::Field;

/// The shares of the tolerance that are allowed at the probes, which may miss the very worst point.
/// Two faces meet at a border, and each may use half of what may open between them.
const INSIDE: f64 = 0.85;
const AT_BORDER: f64 = 0.45;
/// Moves below these shares of the tolerance count as none, and as no distortion.
pub const STILL: f64 = 1e-4;
pub const RIGID: f64 = 0.02;
const MOST_ROUNDS: usize = 40;
/// Rounds that only the angles call for. A normal converges slowly beside a handle.
const MOST_ANGLE_ROUNDS: usize = 6;
const MOST_POINTS: usize = 250_000;

/// The motion, and how closely it must be followed.
pub struct Target<'a> {
    pub job: &'a Job<'a>,
    pub field: &'a Field,
    pub scale: f64,
    pub keep_knots: bool,
    pub tolerance: f64,
    /// In radians.
    pub angle: f64,
    /// The longest way between probes.
    pub spacing: f64,
    /// The field's data points. A bump that is narrower than the spacing has one at its top.
    pub landmarks: Cloud<'a>,
}

pub enum Change {
    Still,
    /// The original surface, moved.
    Rigid(Surface),
    /// The plane that a plane stays under a linear field.
    Flat(Surface),
    Refitted,
}

pub struct Outcome {
    /// These two have the same parameters.
    pub before: Surface,
    pub after: Surface,
    pub change: Change,
    pub largest_move: f64,
    pub deviation: f64,
    /// Where that is, and a place where the field turns the surface over.
    pub worst: Vec3,
    pub fold: Option<Vec3>,
}

/// Points of the source surface, where they should go, and by how much they may miss that.
#[derive(Default)]
struct Probes {
    places: Vec<Vec2>,
    points: Vec<Vec3>,
    goals: Vec<Vec3>,
    limits: Vec<f64>,
}

impl Target<'_> {
    pub fn moved(&self, points: &[Vec3]) -> Result<Vec<Vec3>> {
        let moved: Vec<_> = self
            .field
            .evaluate(self.job, points)?
            .iter()
            .zip(points)
            .map(|(by, point)| point + by * self.scale)
            .collect();
        match geom::first_unusable(&moved) {
            Some(_) => Err(Error::data("the model would move farther than can be computed")),
            None => Ok(moved),
        }
    }

    /// The rigid motion that takes the points to their goals, if there is one.
    pub fn rigid_motion(&self, points: &[Vec3], goals: &[Vec3]) -> Option<Affine> {
        let motion = best_motion(points, goals);
        points
            .iter()
            .zip(goals)
            .all(|(point, goal)| (motion.apply(point) - goal).norm() <= RIGID * self.tolerance)
            .then_some(motion)
    }

    /// `source` is `original` in the parameters of the region and of the result.
    pub fn refit(&self, original: &Surface, source: Surface, region: Region) -> Result<Outcome> {
        let fit = Fit::new(self, &source, &region)?;
        let mut form = source.blank(region.domain);
        let mut probes = fit.probes(&form)?;
        let largest_move =
            probes.points.iter().zip(&probes.goals).map(|(a, b)| (a - b).norm()).fold(0.0, f64::max);
        let rigid = self.rigid_motion(&probes.points, &probes.goals).filter(|motion| {
            fit.normals
                .iter()
                .all(|(uv, normal)| (motion.linear * source.normal(*uv)).angle(normal) <= 0.1 * self.angle)
        });
        let (after, change) = if largest_move <= STILL * self.tolerance {
            (source.clone(), Change::Still)
        } else if let Some(motion) = rigid {
            (source.transformed(&motion)?.0, Change::Rigid(original.transformed(&motion)?.0))
        } else {
            let mut angle_rounds = 0;
            for round in 0.. {
                form = fit.solved(&form)?;
                let surface = Surface::from(form.clone());
                let (misses, kinks) = (probes.misses(&surface), fit.kinks(&surface));
                angle_rounds += usize::from(misses.is_empty());
                let is_spent = round == MOST_ROUNDS
                    || angle_rounds > MOST_ANGLE_ROUNDS
                    || form.points().len() > MOST_POINTS;
                if self.keep_knots || is_spent || misses.is_empty() && kinks.is_empty() {
                    break;
                }
                form = fit.refined(&form, &misses, &kinks)?;
                probes = fit.probes(&form)?;
            }
            let plane = matches!(original, Surface::Plane(_)).then(|| self.plane_of(&form)).flatten();
            (form.into(), plane.map_or(Change::Refitted, Change::Flat))
        };
        let deviations = probes
            .places
            .iter()
            .zip(&probes.goals)
            .map(|(&uv, goal)| ((after.point(uv) - goal).norm(), *goal));
        let (deviation, worst) = deviations.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default();
        let fold = self.fold(&probes)?;
        Ok(Outcome { before: source, after, change, largest_move, deviation, worst, fold })
    }

    fn plane_of(&self, form: &Nurbs<2>) -> Option<Surface> {
        let (points, normal) = (
            form.points().collect::<Vec<_>>(),
            Surface::from(form.clone()).normal(form.domain().map(Interval::middle).into()),
        );
        let Spread { center, axes, .. } = Spread::of(&points);
        let is_flat =
            points.iter().all(|point| (point - center).dot(&normal).abs() <= STILL * self.tolerance);
        Frame::new(center, normal, axes[0]).ok().filter(|_| is_flat).map(Surface::Plane)
    }

    /// A place where the field turns space inside out.
    fn fold(&self, probes: &Probes) -> Result<Option<Vec3>> {
        let stride = probes.points.len().div_ceil(400).max(4);
        let points: Vec<_> = probes.points.iter().step_by(stride).copied().collect();
        let gradients = self.field.gradients(self.job, &points)?;
        let folded = gradients
            .iter()
            .position(|gradient| (Mat3::identity() + gradient * self.scale).determinant() <= 0.0);
        Ok(folded.map(|index| probes.goals[index * stride]))
    }
}

impl Probes {
    /// The places that miss their limit, each with the factor.
    fn misses(&self, surface: &Surface) -> Vec<(Vec2, f64)> {
        let factors = (0..self.places.len()).map(|i| {
            (self.places[i], (surface.point(self.places[i]) - self.goals[i]).norm() / self.limits[i])
        });
        factors.filter(|miss| miss.1 > 1.0).collect()
    }
}

/// What stays the same while one surface is refined.
struct Fit<'a> {
    target: &'a Target<'a>,
    source: &'a Surface,
    region: &'a Region,
    /// The longest step of each parameter between probes.
    steps: [f64; 2],
    under_landmarks: Vec<Vec2>,
    /// Where the face is tangent to another, and the normal that it should get there.
    normals: Vec<(Vec2, Vec3)>,
}

impl<'a> Fit<'a> {
    fn new(target: &'a Target<'a>, source: &'a Surface, region: &'a Region) -> Result<Self> {
        let window = region.window();
        let steps = [0, 1].map(|axis| {
            let point = |along: f64, across: f64| source.point(parameters(axis, along, across));
            let length = |across: f64| {
                window[axis]
                    .steps(8)
                    .zip(window[axis].steps(8).skip(1))
                    .map(|(a, b)| (point(a, across) - point(b, across)).norm())
                    .sum()
            };
            window[axis].length()
                / (window[1 - axis].steps(2).map(length).fold(0.0, f64::max) / target.spacing)
                    .clamp(5.0, 2000.0)
        });
        let (bounds, projector, mut under_landmarks) =
            (source.rough_bounds(window).grown(target.spacing), Projector::new(source), Vec::new());
        target.landmarks.within(&bounds.center(), bounds.diagonal() / 2.0, |index| {
            let point = &target.field.landmarks()[index];
            under_landmarks.extend(
                bounds
                    .contains(point)
                    .then(|| projector.project(point, target.spacing))
                    .filter(|&uv| region.contains(uv)),
            );
        });
        let points: Vec<_> = region.tangents.iter().map(|&uv| source.point(uv)).collect();
        let turned = |(&uv, gradient): (&Vec2, Mat3)| {
            let [u, v] = source.tangents(uv).1.map(|tangent| tangent + gradient * tangent * target.scale);
            (uv, geom::unit(u.cross(&v)))
        };
        let normals =
            region.tangents.iter().zip(target.field.gradients(target.job, &points)?).map(turned).collect();
        Ok(Self { target, source, region, steps, under_landmarks, normals })
    }

    fn goals(&self, places: &[Vec2]) -> Result<(Vec<Vec3>, Vec<Vec3>)> {
        let points =
            self.target.job.tabulate("Moving faces", places.len(), |i| self.source.point(places[i]))?;
        Ok((self.target.moved(&points)?, points))
    }

    fn solved(&self, form: &Nurbs<2>) -> Result<Nurbs<2>> {
        self.target.job.afford("a control net", form.points().len() as u64, 3000)?;
        let [us, vs] = [0, 1].map(|axis| form.sites(axis));
        let places: Vec<_> = us.iter().flat_map(|&u| vs.iter().map(move |&v| Vec2::new(u, v))).collect();
        Ok(form.through([&us, &vs], &self.goals(&places)?.0))
    }

    fn probes(&self, form: &Nurbs<2>) -> Result<Probes> {
        let window = self.region.window();
        let lines = [0, 1].map(|axis| {
            let between = window[axis].cut_at(form.bases()[axis].sites());
            subdivided(&between, |gap| ((gap.length() / self.steps[axis]).ceil() as usize).max(3))
        });
        let mut places = self.region.border_points(&lines);
        let mut limits = vec![AT_BORDER * self.target.tolerance; places.len()];
        places.extend(self.region.inner_points(&lines).iter().chain(&self.under_landmarks));
        limits.resize(places.len(), INSIDE * self.target.tolerance);
        let (goals, points) = self.goals(&places)?;
        Ok(Probes { places, points, goals, limits })
    }

    /// The places at which the normal misses its half of the angle, each with the factor.
    fn kinks(&self, surface: &Surface) -> Vec<(Vec2, f64)> {
        let factors = self
            .normals
            .iter()
            .map(|(uv, normal)| (*uv, (surface.normal(*uv) - normal).norm() / (0.5 * self.target.angle)));
        factors.filter(|kink| kink.1 > 1.0).collect()
    }

    /// Halfway between the sites of one axis, and on a site of the other, only the first can be at fault.
    fn refined(&self, form: &Nurbs<2>, misses: &[(Vec2, f64)], kinks: &[(Vec2, f64)]) -> Result<Nurbs<2>> {
        let (bases, mut worst) = (form.bases(), BTreeMap::new());
        for (&(uv, factor), is_kink) in
            misses.iter().map(|miss| (miss, false)).chain(kinks.iter().map(|kink| (kink, true)))
        {
            let known =
                worst.entry([0, 1].map(|axis| bases[axis].first_at(uv[axis]))).or_insert((uv, 0.0, is_kink));
            *known = if factor > known.1 { (uv, factor, is_kink) } else { *known };
        }
        let sites = [0, 1].map(|axis| form.sites(axis));
        let gap = |axis: usize, t: f64| {
            let (all, width) = (&sites[axis], |i: usize| sites[axis][i + 1] - sites[axis][i]);
            let i = all[1..all.len() - 1].partition_point(|&site| site <= t);
            // A gap beside a joint is too narrow to show anything.
            let wide = [i.saturating_sub(1), (i + 1).min(all.len() - 2)]
                .into_iter()
                .find(|&j| width(j) > 20.0 * width(i));
            Interval::new(all[wide.unwrap_or(i)], all[wide.unwrap_or(i) + 1])
        };
        let tests = |uv: Vec2, axis: usize| {
            let (along, across) = (gap(axis, uv[axis]), gap(1 - axis, uv[1 - axis]));
            let nearest = across.at(across.share(uv[1 - axis]).round().clamp(0.0, 1.0));
            [uv[axis], along.at(0.3), along.at(0.7)].map(|t| parameters(axis, t, nearest))
        };
        let places: Vec<_> =
            worst.values().flat_map(|miss| [0, 1].map(|axis| tests(miss.0, axis))).flatten().collect();
        let (goals, points) = self.goals(&places)?;
        let mut blamed = [Vec::new(), Vec::new()];
        for (index, &(uv, _, is_kink)) in worst.values().enumerate() {
            let errors = [0, 1].map(|axis| {
                let first = 6 * index + 3 * axis;
                let error =
                    (first..first + 3).map(|i| (form.point(places[i]) - goals[i]).norm()).fold(0.0, f64::max);
                if is_kink {
                    error / (points[first + 1] - points[first + 2]).norm().max(1e-150)
                } else {
                    error
                }
            });
            (0..2)
                .filter(|&axis| errors[axis] >= 0.6 * errors[1 - axis])
                .for_each(|axis| blamed[axis].push(uv[axis]));
        }
        Ok((0..2)
            .filter(|&axis| !blamed[axis].is_empty())
            .fold(form.clone(), |form, axis| form.finer(axis, &blamed[axis])))
    }
}
