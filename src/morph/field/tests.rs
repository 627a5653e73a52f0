use nalgebra::DMatrix;

use super::*;
use crate::geom::Aabb;
use crate::testing::*;

fn sampled(points: &[Vec3], truth: impl Fn(&Vec3) -> Vec3) -> Samples {
    Samples::new(points.to_vec(), points.iter().map(truth).collect())
}

fn fitted(points: &[Vec3], truth: impl Fn(&Vec3) -> Vec3) -> Field {
    Field::fit(&job(), &sampled(points, truth), &FieldOptions::default()).unwrap()
}

fn at(field: &Field, points: &[Vec3]) -> Vec<Vec3> {
    field.evaluate(&job(), points).unwrap()
}

fn error(field: &Field, points: &[Vec3], truth: impl Fn(&Vec3) -> Vec3) -> f64 {
    largest_gap(&at(field, points), &sampled(points, truth).vectors)
}

fn scattered(seed: u64, count: usize, shape: impl Fn(f64, f64) -> Vec3) -> Vec<Vec3> {
    random_parameters(seed, count).into_iter().map(|(u, v)| shape(u, v)).collect()
}

fn flat(u: f64, v: f64) -> Vec3 {
    Vec3::new(400.0 * u, 200.0 * v - 100.0, 0.0)
}

/// Spacing that grows ten-thousandfold away from one spot.
fn graded(u: f64, v: f64) -> Vec3 {
    let (radius, angle) = (0.5 * 1e-4f64.powf(u), std::f64::consts::TAU * v);
    rail(0.5 + radius * angle.cos(), 0.5 + radius * angle.sin())
}

fn sections(count: u32) -> Vec<Vec3> {
    sheet(count, 700, rail).nodes
}

/// The layouts that break a plain fit.
fn layouts() -> Vec<(&'static str, Vec<Vec3>)> {
    let line = |u: f64, _: f64| Vec3::new(300.0, -90.0, 40.0) * u;
    let dense_spot = |u: f64, v: f64| rail(0.3 + u / 1e3, 0.3 + v / 1e3);
    vec![
        ("one point", vec![rail(0.3, 0.3)]),
        ("two points", scattered(1, 2, rail)),
        ("handles", scattered(2, 12, rail)),
        ("just past one system", scattered(3, 320, rail)),
        ("grid", sheet(90, 60, rail).nodes),
        ("scattered", scattered(4, 4000, rail)),
        ("flat", scattered(5, 3000, flat)),
        ("collinear", scattered(6, 2000, line)),
        ("sections", sections(7)),
        ("graded", scattered(7, 5000, graded)),
        ("few and graded", scattered(8, 250, graded)),
        ("handles and a dense spot", [scattered(9, 15, rail), scattered(10, 3000, dense_spot)].concat()),
        ("duplicates", scattered(11, 900, rail).repeat(3)),
        ("a heap of duplicates", [vec![rail(0.5, 0.5); 5000], scattered(12, 50, rail)].concat()),
        ("volume", random_points(13, 3000, 80.0)),
    ]
}

#[test]
fn passes_through_its_data_and_stays_tame_around_it() {
    let around: Vec<_> = random_points(1, 2000, 1.0)
        .iter()
        .map(|p| rail(p.x * 0.6 + 0.5, p.y * 0.6 + 0.5) + Vec3::z() * 30.0 * p.z)
        .collect();
    for (name, points) in layouts() {
        let (field, report) =
            reported(|job| Field::fit(job, &sampled(&points, springback), &FieldOptions::default()));
        let miss = error(&field, &points, springback);
        assert!(miss < 1e-7, "{name}: misses its data by {miss}");
        assert!((report.number("residual").unwrap() - miss).abs() < 1e-10, "{name}");
        assert!(report.warnings.is_empty(), "{name}: {:?}", report.warnings);
        let swing = geom::longest(&at(&field, &around));
        assert!(swing < 12.0, "{name}: swings out to {swing}");
    }
}

#[test]
fn the_residual_of_rough_data_is_the_largest_miss_anywhere() {
    for (name, points) in layouts() {
        let samples = Samples::new(points.clone(), noise(1, points.len(), 1e-3));
        let options = FieldOptions { average_conflicts: true, ..Default::default() };
        let (field, report) = reported(|job| Field::fit(job, &samples, &options));
        let miss = largest_gap(&at(&field, &points), &samples.vectors);
        let residual = report.number("residual").unwrap();
        assert!((residual - miss).abs() < 1e-12 + 1e-3 * miss, "{name}: {residual} for {miss}");
    }
}

#[test]
fn reproduces_rigid_motions_far_from_the_origin() {
    let far = Vec3::new(9000.0, -4000.0, 2500.0);
    let probes: Vec<_> = random_points(2, 300, 300.0).iter().map(|probe| probe + far).collect();
    let turn = Affine::rotation(far, Vec3::new(0.4, -0.9, 0.3))
        .then(&Affine::translation(Vec3::new(3.0, 1.0, -2.0)));
    let finite = |p: &Vec3| turn.apply(p) - p;
    let linearized = |p: &Vec3| Vec3::new(0.01, 0.02, -0.015).cross(&(p - far)) + Vec3::x();
    for (name, points) in layouts() {
        let points: Vec<_> = points.iter().map(|point| point + far).collect();
        let spans_a_plane = !["one point", "two points", "collinear"].contains(&name);
        for motion in [&finite as &dyn Fn(&Vec3) -> Vec3, &linearized] {
            let miss = error(&fitted(&points, motion), if spans_a_plane { &probes } else { &points }, motion);
            assert!(miss < 1e-5, "{name}: off by {miss}");
        }
    }
}

#[test]
fn is_accurate_between_its_data_and_just_off_the_sheet() {
    let field = fitted(&sheet(200, 130, rail).nodes, springback);
    let on = scattered(1, 3000, rail);
    assert!(error(&field, &on, springback) < 1e-3);
    let off = scattered(1, 3000, |u, v| rail(u, v) + normal_of(rail, u, v) * 0.6);
    assert!(largest_gap(&at(&field, &off), &at(&field, &on)) < 0.04);
}

#[test]
fn bridges_section_lines_holes_and_coarse_regions() {
    let probes = scattered(1, 2000, rail);
    let holed: Vec<_> =
        sheet(150, 90, rail).nodes.into_iter().filter(|p| (p.x - 200.0).hypot(p.y) > 30.0).collect();
    let coarse_and_fine =
        [sheet(25, 25, rail).nodes, sheet(90, 90, |u, v| rail(0.401 + u / 30.0, 0.4 + v / 30.0)).nodes];
    for (name, points, limit) in
        [("sections", sections(11), 0.06), ("hole", holed, 0.06), ("graded", coarse_and_fine.concat(), 0.06)]
    {
        let miss = error(&fitted(&points, springback), &probes, springback);
        assert!(miss < limit, "{name}: off by {miss}");
    }
}

#[test]
fn a_shallow_panel_does_not_stretch_the_gap_across_it() {
    // The sag doubles, which a linear polynomial in z would explain by doubling every height.
    let panel = |u: f64, v: f64| flat(u, v) + Vec3::z() * 20.0 * (u - 0.5).powi(2);
    let field = fitted(&sheet(60, 30, panel).nodes, |p| Vec3::z() * p.z);
    let gradients = field.gradients(&job(), &scattered(1, 200, panel)).unwrap();
    assert!(gradients.iter().all(|gradient| gradient.m33.abs() < 0.02));
}

#[test]
fn a_few_handles_give_the_textbook_thin_plate_spline() {
    let (handles, vectors, probes) =
        (random_points(1, 12, 50.0), random_points(2, 12, 1.0), random_points(3, 200, 60.0));
    let row = |p: &Vec3| {
        let radial =
            handles.iter().map(|h| (p - h).norm()).map(|r| if r > 0.0 { r * r * r.ln() } else { 0.0 });
        radial.chain([1.0, p.x, p.y, p.z]).collect::<Vec<_>>()
    };
    let system =
        DMatrix::from_fn(16, 16, |i, j| if i.min(j) < 12 { row(&handles[i.min(j)])[i.max(j)] } else { 0.0 });
    let weights =
        system.lu().solve(&DMatrix::from_fn(16, 3, |i, k| vectors.get(i).map_or(0.0, |v| v[k]))).unwrap();
    let textbook =
        |p: &Vec3| Vec3::from_fn(|k, _| row(p).iter().zip(weights.column(k)).map(|(a, b)| a * b).sum());
    let field =
        Field::fit(&job(), &Samples::new(handles.clone(), vectors), &FieldOptions::default()).unwrap();
    assert!(error(&field, &probes, textbook) < 1e-6);
}

/// Rough data, so that every level has something to fit, with a mirror and a fixed box.
fn intricate_field(job: &Job, simd: fearless_simd::Level) -> Field {
    let points = scattered(1, 9000, rail);
    let samples = sampled(&points, |p| springback(p) + Vec3::z() * 0.1 * (p.x / 4.0).sin());
    let options = FieldOptions {
        symmetry: vec![Plane::through(Vec3::x() * -20.0, Vec3::x()).unwrap()],
        ..Default::default()
    };
    let corner = Aabb { min: Vec3::new(150.0, 60.0, -5.0), max: Vec3::new(250.0, 90.0, 5.0) };
    Field::fit_with(job, simd, &samples, &options)
        .unwrap()
        .held(Hold::new(job, None, &[corner], 30.0).unwrap())
}

#[test]
fn gradients_match_differences() {
    let field = intricate_field(&job(), fearless_simd::Level::new());
    let probes: Vec<_> =
        scattered(2, 400, rail).iter().zip(random_points(3, 400, 8.0)).map(|(a, b)| a + b).collect();
    let gradients = field.gradients(&job(), &probes).unwrap();
    for axis in 0..3 {
        let [ahead, behind] = [1e-4, -1e-4]
            .map(|h| at(&field, &probes.iter().map(|p| p + Vec3::ith(axis, h)).collect::<Vec<_>>()));
        for (i, gradient) in gradients.iter().enumerate() {
            assert!(((ahead[i] - behind[i]) / 2e-4 - gradient.column(axis)).norm() < 1e-6);
        }
    }
}

#[test]
fn curvature_is_continuous_through_data_points_and_off_the_sheet() {
    let field = intricate_field(&job(), fearless_simd::Level::new());
    let (start, direction) = (
        scattered(1, 9000, rail)
            .into_iter()
            .find(|p| (p.x - 200.0).hypot(p.y - 75.0) < 60.0 && p.y < 35.0)
            .unwrap(),
        Vec3::new(0.3, 1.0, -0.2),
    );
    // Where curvature is continuous, its largest step shrinks with the spacing. At a jump it would not.
    let largest_step = |spacing: f64| {
        let path: Vec<_> =
            (-5..(60.0 / spacing) as i32).map(|i| start + direction * (f64::from(i) * spacing)).collect();
        let slopes: Vec<_> = field.gradients(&job(), &path).unwrap().iter().map(|g| g * direction).collect();
        slopes.windows(3).map(|s| (s[0] - s[1] * 2.0 + s[2]).norm() / spacing).fold(0.0, f64::max)
    };
    assert!(largest_step(0.005) < 0.15 * largest_step(0.05));
}

#[test]
fn threads_and_batches_never_change_a_bit() {
    let probes = scattered(2, 10_000, rail);
    let [one, five] = [1, 5].map(|threads| {
        let context = context(threads);
        let job = Job::new(&context);
        let field = intricate_field(&job, fearless_simd::Level::new());
        let values = field.evaluate(&job, &probes).unwrap();
        assert_eq!(at(&field, &probes[77..78]), values[77..78]);
        values
    });
    assert!(one == five);
}

#[test]
fn instruction_sets_agree() {
    let probes = scattered(2, 1000, |u, v| rail(u, v) + Vec3::z());
    let results: Vec<_> =
        simd_levels().into_iter().map(|simd| at(&intricate_field(&job(), simd), &probes)).collect();
    assert!(results[1..].iter().all(|values| largest_gap(values, &results[0]) < 1e-8));
}

#[test]
fn scaling_the_model_scales_the_field() {
    let (points, probes) = (scattered(1, 3000, rail), scattered(2, 500, |u, v| rail(u, v) + Vec3::z()));
    let plain = at(&fitted(&points, springback), &probes);
    for scale in [1e-3, 1e3] {
        let scaled = |points: &[Vec3]| points.iter().map(|p| p * scale).collect::<Vec<_>>();
        let field = fitted(&scaled(&points), |p| springback(&(p / scale)) * scale);
        assert!(largest_gap(&at(&field, &scaled(&probes)), &scaled(&plain)) < 1e-7 * scale);
    }
}

#[test]
fn a_noise_level_smooths_and_keeps_real_detail() {
    let dent =
        |p: &Vec3| springback(p) + Vec3::z() * 0.5 * (-(p - rail(0.5, 0.5)).norm_squared() / 60.0).exp();
    for (points, limit) in [(sheet(200, 100, rail).nodes, 0.012), (scattered(1, 280, rail), 0.045)] {
        let mut samples = sampled(&points, dent);
        samples
            .vectors
            .iter_mut()
            .zip(noise(1, points.len(), 0.05))
            .for_each(|(vector, error)| *vector += error);
        let (field, report) =
            reported(|job| Field::fit(job, &samples, &FieldOptions { noise: 0.05, ..Default::default() }));
        let squares: f64 =
            at(&field, &points).iter().zip(&points).map(|(v, p)| (v - dent(p)).norm_squared()).sum();
        let rms = (squares / (3 * points.len()) as f64).sqrt();
        assert!(rms < limit && report.warnings.is_empty(), "rms error {rms}");
        assert!(points.len() < 1000 || error(&field, &[rail(0.5, 0.5)], dent) < 0.08);
    }
}

#[test]
fn conflicting_duplicates_and_bad_numbers_are_named() {
    let refusal = |samples: &Samples| Field::fit(&job(), samples, &FieldOptions::default()).err().unwrap();
    for count in [6, 3000] {
        let mut samples = sampled(&scattered(1, count, rail), springback);
        samples.labels = Labels::Lines((2..count + 2).collect());
        samples.points[5] = samples.points[1];
        let conflict = refusal(&samples);
        assert!(conflict.message.starts_with("line 3 and line 7 are the same point"), "{conflict}");
        assert_eq!(conflict.places.len(), 2);
        samples.vectors[4].z = f64::INFINITY;
        assert!(refusal(&samples).message.starts_with("the vector of line 6 is not a finite number"));
    }
    assert!(refusal(&Samples::default()).message.contains("at least one point"));
}

#[test]
fn unmerged_nodes_with_rounded_vectors_cause_no_swing() {
    let mut samples = sampled(&sheet(80, 50, rail).nodes, springback);
    for index in (0..4000).step_by(7) {
        samples.points.push(samples.points[index] + Vec3::x() * 1e-4);
        samples.vectors.push(samples.vectors[index] + Vec3::z() * 2e-3);
    }
    let (field, report) = reported(|job| Field::fit(job, &samples, &FieldOptions::default()));
    assert!(error(&field, &scattered(1, 2000, rail), springback) < 0.01);
    assert_eq!(warning_codes(&report), ["field_residual"]);
}

#[test]
fn symmetry_completes_a_half_and_averages_a_whole() {
    let plane = Plane::through(Vec3::zeros(), Vec3::y()).unwrap();
    let options = FieldOptions { symmetry: vec![plane], ..Default::default() };
    let symmetric = |p: &Vec3| (springback(p) + plane.reflection() * springback(&plane.mirror(p))) / 2.0;
    let probes = scattered(1, 1000, flat);
    let half = sampled(&sheet(100, 26, |u, v| flat(u, v / 2.0)).nodes, symmetric);
    let whole = sampled(&scattered(2, 8000, |u, v| flat(1.1 * u - 0.05, 1.1 * v - 0.05)), springback);
    for (samples, warnings) in [(half, vec![]), (whole, vec!["field_residual"])] {
        let (field, report) = reported(|job| Field::fit(job, &samples, &options));
        let miss = error(&field, &probes, symmetric);
        assert!(miss < 2e-3, "off by {miss}");
        assert_eq!(at(&field, &[Vec3::new(77.0, 0.0, 3.0)])[0].y, 0.0);
        assert_eq!(warning_codes(&report), warnings);
    }
}

#[test]
fn a_held_region_rests_and_the_field_is_whole_past_the_transition() {
    let free = fitted(&scattered(1, 200, rail), |_| Vec3::z());
    let binder = sheet(3, 2, |u, v| flat(u, v / 4.0));
    let held = free.held(Hold::new(&job(), Some(&binder), &[], 20.0).unwrap());
    let path: Vec<_> = (0..=400).map(|i| Vec3::new(123.0, -60.0 + f64::from(i) / 10.0, 0.0)).collect();
    let lifts: Vec<_> = at(&held, &path).iter().map(|value| value.z).collect();
    assert!(lifts[..=100].iter().all(|&lift| lift == 0.0));
    assert_eq!(at(&held, &path[300..]), at(&free, &path[300..]));
    assert!(lifts.windows(3).all(|z| z[1] - z[0] > -1e-12 && (z[0] - 2.0 * z[1] + z[2]).abs() < 2.5e-4));
}
