use super::*;
use crate::geom::rigid::Affine;
use crate::mesh::Mesh;
use crate::morph::{DeviationOptions, MorphOptions, deviation, morph};
use crate::report::Report;
use crate::testing::*;

const UNALIGNED: ScanOptions = ScanOptions { align: false, reach: None, skin_offset: 0.0 };

fn measured(formed: &Mesh, scan: &Mesh, options: &ScanOptions) -> (Mesh, Report) {
    let parts = Parts { formed: Some(formed), nominal: None, sprung: scan };
    let (field, report) = reported(|job| field_from_scan(job, &parts, options, &FieldOptions::default()));
    (morph(&job(), formed, &field, &MorphOptions::default()).unwrap(), report)
}

/// A scan cannot see sliding along the sheet, so results are judged by their distance from the true shape.
fn distance(result: &Mesh, truth: &Mesh, align: bool) -> f64 {
    let (_, report) =
        reported(|job| deviation(job, result, truth, &DeviationOptions { align, tolerance: 0.1 }));
    report.number("deviation.max").unwrap().max(-report.number("deviation.min").unwrap())
}

fn cloud(nodes: Vec<Vec3>) -> Mesh {
    Mesh { nodes, ..Mesh::default() }.checked().unwrap()
}

fn sprung(u: f64, v: f64) -> Vec3 {
    rail(u, v) + springback(&rail(u, v))
}

#[test]
fn a_remeshed_part_gives_the_sprung_shape_even_seen_from_behind() {
    let (formed, truth) = (sheet(100, 200, rail), sheet(200, 400, sprung));
    for scan in [sheet(131, 171, sprung), sheet(131, 171, |u, v| sprung(1.0 - u, v))] {
        let (result, report) = measured(&formed, &scan, &UNALIGNED);
        let off = distance(&result, &truth, false);
        assert!(off < 0.05, "off by {off}");
        assert!(report.number("scan.coverage").unwrap() > 0.99);
    }
}

#[test]
fn noise_spikes_a_clamp_and_a_wrong_pose_are_all_taken_out() {
    let parameters = random_parameters(1, 40_000);
    let mut points: Vec<_> =
        parameters.iter().zip(noise(2, 40_000, 0.03)).map(|(&(u, v), error)| sprung(u, v) + error).collect();
    points.iter_mut().step_by(40).zip(random_points(3, 1000, 6.0)).for_each(|(point, spike)| *point += spike);
    let clamp = sprung(0.3, 0.1);
    points.iter_mut().filter(|point| (**point - clamp).amax() < 12.0).for_each(|point| point.z += 7.0);
    let pose = Affine::rotation(Vec3::zeros(), Vec3::new(0.1, -0.2, 0.3));
    let scan = cloud(points.iter().map(|point| pose.apply(point)).collect());

    let (result, report) = measured(&sheet(100, 200, rail), &scan, &ScanOptions::default());
    let off = distance(&result, &sheet(200, 400, sprung), true);
    assert!(off < 0.12, "off by {off}");
    assert!((report.number("scan.noise").unwrap() - 0.03).abs() < 0.006);
    let left_out = 40_000.0 - report.number("scan.used").unwrap();
    assert!((1100.0..2000.0).contains(&left_out), "{left_out} left out");
}

#[test]
fn matches_do_not_jump_across_a_thin_wall() {
    // A hem: two walls 2 apart, of which the lower one springs up past the upper one's old place.
    let hem = |u: f64, v: f64| {
        let (along, turn) = (80.0 * (2.0 * v - 1.0).abs(), (40.0 * (2.0 * v - 1.0)).tanh());
        Vec3::new(150.0 * u, along, turn)
    };
    let lift = |p: &Vec3| Vec3::z() * (1.5 + p.x / 100.0);
    let (formed, scan) = (sheet(40, 161, hem), displaced(&sheet(77, 201, hem), lift));
    let (result, report) = measured(&formed, &scan, &UNALIGNED);
    let heights = result
        .nodes
        .iter()
        .zip(&displaced(&formed, lift).nodes)
        .map(|(a, b)| (a.z - b.z).abs())
        .fold(0.0, f64::max);
    assert!(heights < 0.1, "off by {heights}");
    assert!(!warning_codes(&report).contains(&"thin_walls"));

    let (_, sideless) = measured(&formed, &cloud(scan.nodes), &UNALIGNED);
    assert!(
        warning_codes(&sideless).contains(&"thin_walls"),
        "{:?}",
        sideless.warnings.iter().map(|w| &w.message).collect::<Vec<_>>()
    );
}

#[test]
fn the_skin_offset_is_not_taken_for_springback() {
    let (formed, skin) = (plate(5, 5, 20.0), displaced(&plate(41, 41, 2.0), |_| Vec3::z() * 1.6));
    let (result, _) = measured(&formed, &skin, &ScanOptions { skin_offset: 0.6, ..UNALIGNED });
    assert!(largest_gap(&result.nodes, &displaced(&formed, |_| Vec3::z()).nodes) < 1e-3);
}

#[test]
fn a_partial_scan_warns_and_a_foreign_one_is_refused() {
    let formed = sheet(50, 100, rail);
    let (_, report) = measured(&formed, &sheet(60, 120, |u, v| sprung(0.6 * u, v)), &UNALIGNED);
    assert!(
        (report.number("scan.coverage").unwrap() - 0.61).abs() < 0.03
            && warning_codes(&report).contains(&"scan_coverage")
    );

    let parts =
        Parts { formed: Some(&formed), nominal: None, sprung: &displaced(&formed, |_| Vec3::z() * 300.0) };
    let error = field_from_scan(&job(), &parts, &UNALIGNED, &FieldOptions::default()).err().unwrap();
    assert!(error.message.starts_with("only 0 of 5000 scan points match"), "{error}");
}
