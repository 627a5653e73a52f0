//! Recognizing and changing the fillets that a mesh has.

use std::f64::consts::FRAC_PI_4;

use super::*;
use crate::fillet::existing;
use crate::mesh::IdMap;
use crate::mesh::surface::MeshSurface;
use crate::mesh::topology::Topology;
use crate::testing::{cube, displaced, noise, warning_codes};

#[test]
fn any_fillet_is_recognized_and_enlarged_reduced_or_removed() {
    for seed in 0..36 {
        let mut random = fastrand::Rng::with_seed(seed);
        let shape =
            [Sweep::LINE, Sweep::ARC, Sweep { size: 500.0, split: 1.0, ..Sweep::LINE }][seed as usize % 3];
        let sweep = Sweep {
            size: shape.size * (0.5 + 0.5 * random.f64()),
            jitter: 0.3 * random.f64(),
            seed,
            ..shape
        };
        let (section, corner, old) =
            (die_section(0.9 * random.f64() - 0.2), random.usize(1..=2), 3.0 + 5.0 * random.f64());
        let (new, steps) = (
            old * [1.8, 0.4, 0.0, 1.02][seed as usize % 4],
            random.usize(3..12).max((1.8 * old / sweep.size).ceil() as usize),
        );
        let (before, middle) = (
            sweep.mesh(&with_arcs(&section, &[(corner, old)], steps)),
            with_arcs(&section, &[(corner, old)], 2)[corner + 1],
        );
        let (mesh, report) = changed(&before, &at(sweep.place(25.0, middle), new));
        assert!(
            (report.number("old_radius").unwrap() / old - 1.0).abs() < 0.01 && report.warnings.is_empty(),
            "{seed}: {old} {:?}",
            report
        );
        let error = sweep.error(&mesh, &with_arcs(&section, &[(corner, new)], 60));
        assert!(error < 2.0 * CHORD + 2.0 * sweep.error(&sweep.mesh(&section), &section), "{seed}: {error}");
        assert!(sweep.size > 100.0 || slivers(&mesh) < 0.005, "{seed}: {}", slivers(&mesh));
    }
}

#[test]
fn a_fillet_that_ends_at_a_slanted_face_is_changed() {
    let square = [[0, 0], [40, 0], [40, 40], [0, 40]].map(|corner| Vec2::from(corner.map(f64::from)));
    let block = prism(&with_arcs(&square, &[(2, 6.0)], 10), 60.0);
    let before = displaced(&block, |point| Vec3::z() * if point.z == 0.0 { 40.0 - point.x } else { 0.0 });
    for radius in [3.0, 8.0] {
        let (mesh, _) = changed(&before, &at(Vec3::new(38.24, 38.24, -30.0), radius));
        let gain = (1.0 - FRAC_PI_4) * (36.0 - radius * radius) * 61.0;
        assert!(((volume(&mesh) - volume(&before)) / gain - 1.0).abs() < 0.15, "{radius}");
    }
}

#[test]
fn a_stretch_is_opened_and_the_rest_stays() {
    let section = die_section(0.1);
    let (old, middle) = (with_arcs(&section, &[(2, 7.5)], 8), with_arcs(&section, &[(2, 7.5)], 2)[3]);
    for (sweep, ways) in
        [(Sweep { length: 300.0, ..Sweep::LINE }, [120.0, 170.0]), (Sweep::CUP, [-25.0, 25.0])]
    {
        let (before, center) = (sweep.mesh(&old), sweep.place((ways[0] + ways[1]) / 2.0, middle));
        let stations = ways.map(|way| (sweep.place(way, middle), 15.0)).into();
        let (mesh, report) =
            changed(&before, &Options { stations, chord: Some(CHORD), ..Options::default() });
        assert!(report.warnings.is_empty() && sharp_length(&mesh) < 1.01 * sharp_length(&before));
        let within = Mesh::of_elements(
            mesh.elements.iter().copied().filter(|own| (own.center(&mesh.nodes) - center).norm() < 20.0),
            |node| mesh.nodes[node as usize],
        );
        assert!(sweep.error(&within, &with_arcs(&section, &[(2, 15.0)], 60)) < 0.04);
        let nodes = IdMap::of_unique(&mesh.node_ids);
        assert!(
            before
                .nodes
                .iter()
                .zip(&before.node_ids)
                .all(|(point, &id)| nodes.get(id).is_some() || (point - center).norm() < 78.0)
        );
    }
}

#[test]
fn a_stretch_may_be_shorter_than_the_elements() {
    for seed in 0..18 {
        let mut random = fastrand::Rng::with_seed(seed);
        let sweep = Sweep {
            length: 400.0,
            size: [500.0, 140.0][seed as usize / 9],
            split: random.f64(),
            seed,
            ..Sweep::LINE
        };
        let (section, corner, old) =
            (die_section(0.5 * random.f64()), random.usize(1..=2), 4.0 + 4.0 * random.f64());
        let (way, new) = (130.0 + 140.0 * random.f64(), old * [1.8, 0.5, 1.1][seed as usize % 3]);
        let profile = |radius, steps| with_arcs(&section, &[(corner, radius)], steps);
        let before = sweep.mesh(&profile(old, random.usize(8..16)));
        let stations =
            [way - 15.0, way + 15.0].map(|way| (sweep.place(way, profile(old, 2)[corner + 1]), new)).into();
        let (mesh, report) =
            changed(&before, &Options { stations, chord: Some(CHORD), ..Options::default() });
        assert!(report.warnings.is_empty(), "{seed}: {report:?}");
        let error = |radius, is_wanted: &dyn Fn(f64) -> bool| {
            let is_within = |own: &Element| {
                own.corners().iter().all(|&node| is_wanted((mesh.nodes[node as usize].y - way).abs()))
            };
            let part = Mesh::of_elements(mesh.elements.iter().copied().filter(is_within), |node| {
                mesh.nodes[node as usize]
            });
            assert!(part.elements.len() > 3, "{seed}");
            sweep.error(&part, &profile(radius, 60))
        };
        assert!(error(new, &|off| off < 15.5) < 0.03, "{seed}: {}", error(new, &|off| off < 15.5));
        assert!(error(old, &|off| off > report.number("length").unwrap() / 2.0 - 2.0) < 0.05, "{seed}");
    }
}

#[test]
fn fillets_are_listed_and_changed_on_a_noisy_scan() {
    let (sweep, section) = (Sweep { size: 0.7, split: 1.0, ..Sweep::ARC }, die_section(0.2));
    let mut scan = sweep.mesh(&with_arcs(&section, &[(1, 9.0), (2, 5.0)], 18));
    let moves = noise(2, scan.nodes.len(), 0.02);
    scan.nodes.iter_mut().zip(moves).for_each(|(node, by)| *node += by);
    let radii: Vec<_> = existing(&job(), &scan, &Options::default())
        .unwrap()
        .iter()
        .map(|own| own.json()["radius"].as_f64().unwrap())
        .collect();
    assert!(radii.len() == 2 && (radii[0] - 5.0).abs() < 0.1 && (radii[1] - 9.0).abs() < 0.15, "{radii:?}");
    for new in [10.0, 2.5] {
        let (mesh, _) = changed(&scan, &at(sweep.place(40.0, Vec2::new(1.0, -1.0)), new));
        let error = sweep.error(&mesh, &with_arcs(&section, &[(1, 9.0), (2, new)], 60));
        assert!(error < 0.12, "{new}: {error}");
    }
}

#[test]
fn fillets_whose_nodes_all_lie_on_their_end_faces_are_listed() {
    let square = [[0.0, 0.0], [40.0, 0.0], [40.0, 40.0], [0.0, 40.0]].map(Vec2::from);
    for (steps, height) in [(4, 30.0), (12, 30.0), (8, 400.0), (8, 4.0)] {
        let block = prism(&with_arcs(&square, &[(1, 2.0), (2, 5.0)], steps), height);
        let listed = existing(&job(), &block, &Options::default()).unwrap();
        let mut radii = Vec::from_iter(listed.iter().map(|own| own.json()["radius"].as_f64().unwrap()));
        radii.sort_by(f64::total_cmp);
        assert!(radii.len() == 2 && (radii[0] - 2.0).abs() + (radii[1] - 5.0).abs() < 0.01, "{radii:?}");
        let lengths = Vec::from_iter(listed.iter().map(|own| own.length()));
        assert!(
            lengths.iter().all(|own| (0.0..0.2 * 5.0).contains(&(height - own))),
            "{lengths:?} for {height}"
        );
    }
}

#[test]
fn a_cut_reaches_the_end_face_among_thin_facets() {
    // The sides' diagonals cross the cut within the snap of an end face, on which the contact is the tip of an ear.
    let wedge = [[-60.0, 0.0], [0.0, -102.0], [60.0, 0.0]].map(Vec2::from);
    for seed in 0..12 {
        let mut random = fastrand::Rng::with_seed(seed);
        let (old, height) = (8.0 + 8.0 * random.f64(), 12.0 + 20.0 * random.f64());
        let profile = |radius: f64, steps: usize| with_arcs(&wedge, &[(1, radius)], steps);
        let moves = noise(seed, 100, 1e-6);
        let mut before = prism(&profile(old, 30), height);
        before.nodes.iter_mut().zip(moves).for_each(|(node, by)| *node += by);
        if seed % 2 == 1 {
            before.nodes.iter_mut().for_each(|node| node.z = -height - node.z);
            before.elements.iter_mut().for_each(|element| *element = element.turned());
        }
        let options = at(profile(old, 2)[2].push(-height / 2.0), 0.6 * old);
        let (mesh, report) = changed(&before, &Options { chord: Some(0.1), ..options });
        assert!(report.warnings.is_empty(), "{seed}: {:?}", report.warnings);
        let expected = volume(&prism(&profile(0.6 * old, 200), height));
        assert!((volume(&mesh) - expected).abs() < 0.1 * 2.0 * old * height, "{seed}");
    }
}

#[test]
fn a_short_change_of_radius_keeps_its_curve_between_distant_rows() {
    let block = prism(&[[0.0, 0.0], [60.0, 0.0], [60.0, 60.0], [0.0, 60.0]].map(Vec2::from), 12.0);
    let stations = vec![(Vec3::new(60.0, 0.0, -11.0), 14.0), (Vec3::new(60.0, 0.0, -1.0), 18.0)];
    let (mesh, _) = rounded(&block, &Options { stations, chord: Some(0.05), ..Options::default() });
    let surface = MeshSurface::new(&job(), &mesh, &Topology::new(&job(), &mesh, None).unwrap()).unwrap();
    for t in [0.2, 0.5, 0.8] {
        let center = Vec3::new(60.0, 0.0, 10.0 * t - 11.0)
            + Vec3::new(-1.0, 1.0, 0.0) * (14.0 + 4.0 * t * t * (3.0 - 2.0 * t));
        let crown = center + Vec3::new(1.0, -1.0, 0.0).normalize() * center.y;
        let height = surface.foot(&crown, f64::INFINITY, |_| true).unwrap().height;
        assert!(height.abs() < 0.05, "{t}: {height}");
    }
}

#[test]
fn neighboring_fillets_are_told_apart() {
    // Only 1 of the wall is flat.
    let (sweep, section) = (Sweep::ARC, die_section(0.0));
    let before = sweep.mesh(&with_arcs(&section, &[(1, 20.0), (2, 14.0)], 12));
    assert_eq!(existing(&job(), &before, &Options::default()).unwrap().len(), 2);
    let (mesh, report) = changed(&before, &at(sweep.place(40.0, Vec2::new(4.0, -4.0)), 8.0));
    assert!((report.number("old_radius").unwrap() - 14.0).abs() < 0.1, "{report:?}");
    let error = sweep.error(&mesh, &with_arcs(&section, &[(1, 20.0), (2, 8.0)], 60));
    assert!(error < 0.12, "{error}");
}

#[test]
fn a_fillet_on_a_solid_is_changed_up_to_its_end_faces() {
    let edge = Vec3::new(10.0, 10.0, 0.0);
    let (before, _) = rounded(&cube(10.0), &at(edge, 4.0));
    for new in [7.0, 2.0, 0.0] {
        let (mesh, report) = changed(&before, &Options { chord: Some(0.002), ..at(edge, new) });
        assert!(
            (8000.0 - volume(&mesh) - 20.0 * (1.0 - FRAC_PI_4) * new * new).abs() < 1.0
                && report.warnings.is_empty(),
            "{new}: {}",
            volume(&mesh)
        );
    }
}

#[test]
fn a_fillet_returns_to_its_old_radius_at_ball_corners() {
    let (before, _) = rounded(&displaced(&cube(20.0), |point| Vec3::z() * 2.0 * point.z), &all(4.0));
    let listed = existing(&job(), &before, &Options::default()).unwrap();
    assert!(
        listed.len() == 12
            && listed.iter().all(|own| own
                .course
                .radii()
                .ends()
                .iter()
                .all(|radius| (radius - 4.0).abs() < 0.1)),
        "{}",
        listed.len()
    );
    let (mesh, report) = changed(&before, &at(Vec3::new(20.0, 20.0, 0.0), 7.0));
    assert!(warning_codes(&report) == ["old_radius_kept"] && sharp_length(&mesh) == 0.0);
    assert_eq!(report.number("radius.max"), Some(7.0));
}

#[test]
fn what_is_no_fillet_is_refused() {
    let chamfer = with_arcs(&die_section(0.0), &[(2, 6.0)], 1);
    let tube: Vec<_> = (0..=30)
        .map(|step| Vec2::new((f64::from(step) / 6.0).cos(), (f64::from(step) / 6.0).sin()) * 10.0)
        .collect();
    for (profile, x) in [
        (die_section(0.0), 0.0),
        (chamfer, 2.0),
        (tube, 0.0),
        (with_arcs(&die_section(0.0), &[(2, 3.0)], 6), 20.0),
    ] {
        let error =
            refillet(&job(), &Sweep::LINE.mesh(&profile), &at(Vec3::new(x, 30.0, 1.0), 4.0)).err().unwrap();
        assert!(error.message.starts_with("there is no fillet at element"), "{error}");
    }
}
