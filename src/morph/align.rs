//! Best-fit alignment of measured points to a surface: robust iterative closest points, point to plane.
//!
//! After Y. Chen and G. Medioni, "Object modelling by registration of multiple range images", 1992.

use nalgebra::{Matrix6, Vector6};

use crate::error::{Error, Result};
use crate::geom::cloud::{Cloud, Spread, centroid, jacobi};
use crate::geom::rigid::Affine;
use crate::geom::{Vec3, quantile};
use crate::job::Job;
use crate::mesh::surface::{Foot, MeshSurface};
use crate::mesh::{Mesh, Quantity};

/// How many points try out each starting pose, and how many refine the best one.
const TRIAL_POINTS: usize = 400;
const FINAL_POINTS: usize = 6000;
/// A pose other than the given one must fit this much better to be chosen, so that a part that is
/// nearly symmetric is not turned around for a slight gain.
const CLEARLY_BETTER: f64 = 0.6;
/// A part that needs less of a turn than this, in radians, was placed on purpose.
const SLIGHT_TURN: f64 = 0.5;

/// `measured`, moved rigidly to where it fits the surface best.
pub fn onto(job: &Job, measured: &Mesh, surface: &MeshSurface) -> Result<Mesh> {
    let points: Vec<_> = measured.shape_nodes().into_iter().map(|node| measured.nodes[node]).collect();
    let motion = best_fit(job, &points, surface)?;
    let mut aligned = measured.with_nodes(measured.nodes.iter().map(|node| motion.apply(node)).collect());
    if let Some(normals) = measured.given_normals() {
        let turned: Vec<_> = normals.iter().map(|normal| motion.linear * normal).collect();
        aligned.quantities.push(Quantity::normals(&turned));
    }
    Ok(aligned)
}

/// The rigid motion that takes `points` closest to the surface. It is also put in the report.
fn best_fit(job: &Job, points: &[Vec3], surface: &MeshSurface) -> Result<Affine> {
    if points.len() < 6 {
        return Err(Error::data("aligning takes at least 6 measured points; turn the alignment off"));
    }
    let cloud = Cloud::new(job, points)?;
    let [few, many] =
        [TRIAL_POINTS, FINAL_POINTS].map(|n| cloud.thinned(n).iter().map(|&i| points[i]).collect::<Vec<_>>());
    let trials =
        job.map("Aligning", starting_poses(&many, surface), |pose| refine(job, &few, surface, pose, 25))?;
    let start = choose(job, &trials, &few, surface.bounds().diagonal());
    let (motion, _) = refine(job, &many, surface, start, 60)?;

    report(job, &motion, centroid(points));
    Ok(motion)
}

/// Of the poses that fit about as well as the best, the given one, or else the one that turns least.
fn choose(job: &Job, trials: &[(Affine, f64)], points: &[Vec3], size: f64) -> Affine {
    let best = trials.iter().map(|trial| trial.1).fold(f64::INFINITY, f64::min);
    let is_good = |trial: &&(Affine, f64)| CLEARLY_BETTER * trial.1 <= best + 1e-4 * size;
    let given = trials.first().filter(is_good).filter(|trial| trial.0.angle() < SLIGHT_TURN);
    let least_turned = || trials.iter().filter(is_good).min_by(|a, b| a.0.angle().total_cmp(&b.0.angle()));
    let chosen = given.or_else(least_turned).map_or(trials[0].0, |trial| trial.0);
    let differs = |pose: &Affine| {
        points.iter().any(|point| (pose.apply(point) - chosen.apply(point)).norm() > 0.2 * size)
    };
    if given.is_none() && trials.iter().filter(is_good).any(|trial| differs(&trial.0)) {
        let remedy = "check the picture, or place the measured part roughly first";
        job.warn("ambiguous_alignment", format!("the part is nearly symmetric and fits in more than one way; the one that turns it least was taken: {remedy}"));
    }
    chosen
}

/// `center` is the middle of what was moved.
pub(super) fn report(job: &Job, motion: &Affine, center: Vec3) {
    let Affine { linear, shift } = motion;
    let rows: Vec<_> =
        (0..3).map(|i| vec![linear[(i, 0)], linear[(i, 1)], linear[(i, 2)], shift[i]]).collect();
    job.figure("alignment.angle", motion.angle().to_degrees());
    job.figure("alignment.shift", (motion.apply(&center) - center).norm());
    job.figure("alignment.matrix", rows);
}

/// The pose as given, and the 24 that lay the points' principal axes on those of the surface.
fn starting_poses(points: &[Vec3], surface: &MeshSurface) -> Vec<Affine> {
    let [from, to] = [Spread::of(&without_strays(points)), Spread::of(&surface.even_points(FINAL_POINTS))];
    let into_axes = Affine::frame(from.center, from.axes).inverse().unwrap_or(Affine::identity());
    let mut poses = vec![Affine::identity()];
    for (i, j) in [(0, 1), (1, 0), (0, 2), (2, 0), (1, 2), (2, 1)] {
        for (a, b) in [(1.0, 1.0), (1.0, -1.0), (-1.0, 1.0), (-1.0, -1.0)] {
            let (x, y) = (to.axes[i] * a, to.axes[j] * b);
            poses.push(into_axes.then(&Affine::frame(to.center, [x, y, x.cross(&y)])));
        }
    }
    poses
}

/// Leaves out the points that lie so far off that they would tilt the principal axes.
fn without_strays(points: &[Vec3]) -> Vec<Vec3> {
    let middle = Vec3::from_fn(|axis, _| quantile(points.iter().map(|point| point[axis]).collect(), 0.5));
    let reach = 2.0 * quantile(points.iter().map(|point| (point - middle).norm()).collect(), 0.9);
    points.iter().filter(|&point| (point - middle).norm() <= reach).copied().collect()
}

/// Improves a pose, and returns it with the distance that four fifths of the points are within.
fn refine(
    job: &Job,
    points: &[Vec3],
    surface: &MeshSurface,
    mut pose: Affine,
    rounds: usize,
) -> Result<(Affine, f64)> {
    let (size, mut misfit) = (surface.bounds().diagonal(), f64::INFINITY);
    for _ in 0..rounds {
        let pairs = job.gather("Aligning", points.len(), 64, |range, pairs| {
            let moved = points[range].iter().map(|point| pose.apply(point));
            pairs.extend(
                moved.filter_map(|point| Some((point, surface.foot(&point, f64::INFINITY, |_| true)?))),
            );
        })?;
        misfit = quantile(pairs.iter().map(|(point, foot)| (point - foot.point).norm()).collect(), 0.8);
        let step = improvement(&pairs, 3.0 * misfit + 1e-9 * size, size);
        pose = pose.then(&step);
        if pairs.iter().all(|(point, _)| (step.apply(point) - point).norm() <= 1e-4 * misfit + 1e-12 * size) {
            break;
        }
    }
    Ok((pose, misfit))
}

/// One Gauss-Newton step. Pairs count less the farther apart they are, and not at all from `cutoff` on.
fn improvement(pairs: &[(Vec3, Foot)], cutoff: f64, size: f64) -> Affine {
    let center = centroid(&pairs.iter().map(|pair| pair.0).collect::<Vec<_>>());
    let (mut matrix, mut right) = (Matrix6::zeros(), Vector6::zeros());
    for (point, foot) in pairs {
        let away = point - foot.point;
        // Past the rim the pull is toward the rim, so the outline helps to place a part that could slide.
        let direction =
            away.try_normalize(1e-12 * size).filter(|_| foot.overhang > 0.0).unwrap_or(foot.normal);
        let lever = (point - center).cross(&direction) / size;
        let row = Vector6::new(lever.x, lever.y, lever.z, direction.x, direction.y, direction.z);
        let weight = (1.0 - away.norm_squared() / (cutoff * cutoff)).max(0.0).powi(2);
        matrix += row * row.transpose() * weight;
        right -= row * (weight * away.dot(&direction));
    }
    // Motions that the surface does not resist, such as a plate sliding in its plane, are left alone.
    let modes = jacobi(matrix.into()).map(|(value, mode)| (value, Vector6::from(mode)));
    let firm = modes.iter().filter(|(value, _)| *value > 1e-6 * modes[0].0);
    let step: Vector6<f64> = firm.map(|(value, mode)| mode * (mode.dot(&right) / value)).sum();
    let turn = (step.fixed_rows::<3>(0) / size).cap_magnitude(0.3);
    Affine::rotation(center, turn).then(&Affine::translation(step.fixed_rows::<3>(3).into()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::mesh::topology::Topology;
    use crate::testing::*;

    fn align(job: &Job, measured: &Mesh, nominal: &Mesh) -> Result<Mesh> {
        onto(job, measured, &MeshSurface::new(job, nominal, &Topology::new(job, nominal, None)?)?)
    }

    #[test]
    fn finds_the_pose_from_anywhere_despite_stray_points() {
        let part = |u: f64, v: f64| rail(u, v) + Vec3::z() * 25.0 * u * u * v;
        let (nominal, clean) = (sheet(60, 90, part), sheet(41, 53, part));
        let mut scan = Mesh { nodes: clean.nodes.clone(), ..Mesh::default() };
        scan.nodes.extend(random_points(1, 100, 400.0));
        let scan = scan.checked().unwrap();
        for (turn, shift) in [
            (Vec3::new(0.02, 0.03, -0.04), Vec3::repeat(6.0)),
            (Vec3::new(2.0, -1.0, 0.7), Vec3::repeat(900.0)),
        ] {
            let motion = Affine::rotation(Vec3::zeros(), turn).then(&Affine::translation(shift));
            let (aligned, report) =
                reported(|job| align(job, &displaced(&scan, |p| motion.apply(p) - p), &nominal));
            assert!(largest_gap(&aligned.nodes[..clean.nodes.len()], &clean.nodes) < 0.05);
            assert!((report.number("alignment.angle").unwrap() - turn.norm().to_degrees()).abs() < 0.02);
        }
    }

    #[test]
    fn a_part_that_fits_in_two_ways_gets_a_warning_unless_it_is_roughly_placed() {
        for (turn, warnings) in [(0.1, vec![]), (1.2, vec!["ambiguous_alignment"])] {
            let (nominal, motion) = (sheet(40, 60, rail), Affine::rotation(rail(0.5, 0.5), Vec3::z() * turn));
            let (aligned, report) =
                reported(|job| align(job, &displaced(&nominal, |p| motion.apply(p) - p), &nominal));
            assert!(largest_gap(&aligned.nodes, &nominal.nodes) < 0.01);
            assert_eq!(warning_codes(&report), warnings);
        }
    }

    #[test]
    fn a_symmetric_plate_is_neither_turned_over_nor_slid() {
        let patch = displaced(&plate(5, 5, 2.0), |_| Vec3::new(3.0, 4.0, 1.5));
        let aligned = align(&job(), &patch, &plate(11, 11, 3.0)).unwrap();
        assert!(largest_gap(&aligned.nodes, &displaced(&patch, |_| Vec3::z() * -1.5).nodes) < 1e-9);
    }
}
