//! Rounding one sharp chain, and the inputs that break other fillet tools.

use std::f64::consts::{FRAC_PI_4, PI};

use super::*;
use crate::fillet::sharp_chains;
use crate::geom::Interval;
use crate::job::Job;
use crate::mesh::{ElementSet, IdMap};
use crate::testing::{context, displaced, joined, reverse, sheet, torn, warning_codes};

#[test]
fn any_radius_wall_and_mesh_gives_the_exact_fillet_and_leaves_the_rest() {
    for seed in 0..40 {
        let mut random = fastrand::Rng::with_seed(seed);
        let shape = [Sweep::LINE, Sweep::ARC, Sweep::ARC, Sweep { radius: Some(120.0), ..Sweep::ARC }]
            [seed as usize % 4];
        let sweep = Sweep {
            size: 1.5 + 2.0 * random.f64(),
            jitter: 0.35 * random.f64(),
            split: [0.0, 0.3, 1.0][seed as usize % 3],
            seed,
            ..shape
        };
        let (section, corner, radius) =
            (die_section(1.05 * random.f64() - 0.35), random.usize(1..=2), 1.5 + 10.0 * random.f64());
        let before = sweep.mesh(&section);
        let (mesh, _) = rounded(&before, &at(sweep.place(20.0, section[corner]), radius));
        let error = sweep.error(&mesh, &with_arcs(&section, &[(corner, radius)], 60));
        assert!(error < 1.3 * CHORD + 1.3 * sweep.error(&before, &section), "{seed}: {error}");
        assert!(slivers(&mesh) < 0.003, "{seed}: {}", slivers(&mesh));

        let quads = |mesh: &Mesh| {
            mesh.elements.iter().filter(|element| element.is_quad()).count() as f64
                / mesh.elements.len() as f64
        };
        assert!(
            if sweep.split == 1.0 { quads(&mesh) == 0.0 } else { quads(&mesh) > 0.85 * quads(&before) },
            "{seed}: {} {}",
            quads(&mesh),
            quads(&before)
        );
        let (nodes, elements) = (IdMap::of_unique(&mesh.node_ids), IdMap::of_unique(&mesh.element_ids));
        assert!(
            before
                .node_ids
                .iter()
                .zip(&before.nodes)
                .all(|(&id, point)| nodes.get(id).is_none_or(|node| mesh.nodes[node] == *point))
        );
        for (own, &id) in before.elements.iter().zip(&before.element_ids) {
            let corners =
                |mesh: &Mesh, element: &Element| element.padded().map(|node| mesh.node_ids[node as usize]);
            if (own.center(&before.nodes).z - section[corner].y).abs() > 25.0 {
                assert_eq!(corners(&mesh, &mesh.elements[elements.get(id).unwrap()]), corners(&before, own));
            }
        }
    }
}

#[test]
fn a_regular_cup_stays_all_quads_and_lists_its_two_loops() {
    let (sweep, section) = (Sweep { jitter: 0.0, split: 0.0, ..Sweep::CUP }, die_section(0.1));
    let before = sweep.mesh(&section);
    let chains = sharp_chains(&job(), &before, &Options::default()).unwrap();
    assert_eq!(
        chains
            .iter()
            .map(|chain| (chain.course.is_loop, chain.is_convex(), chain.nodes.len()))
            .collect::<Vec<_>>(),
        [(true, true, 148), (true, false, 148)]
    );
    let (mesh, report) = rounded(&before, &Options { chord: Some(0.05), ..all(7.0) });
    assert!(mesh.elements.iter().all(Element::is_quad));
    assert!(sweep.error(&mesh, &with_arcs(&section, &[(1, 7.0), (2, 7.0)], 60)) < 0.06);
    assert!((0.02..0.05).contains(&report.number("chord_reached").unwrap()));
}

#[test]
fn a_variable_radius_passes_its_stations_and_its_surface_is_the_mesh() {
    let stations = [(0.0, 7.5), (90.0, 15.0), (150.0, 5.0)].map(|(way, radius)| (Vec3::y() * way, radius));
    let options = Options { stations: stations.into(), chord: Some(CHORD), ..Options::default() };
    for size in [3.0, 200.0] {
        let before = Sweep { length: 180.0, size, ..Sweep::LINE }.mesh(&die_section(0.0));
        let surface = crate::geom::Surface::from(
            fillet(&job(), &before, &options).unwrap().fillets[0].surface().unwrap(),
        );
        let (mesh, _) = rounded(&before, &options);
        let search = crate::fillet::track::searchable(&job(), &mesh).unwrap();
        for (point, radius) in stations {
            assert!((search.distance(&point, 99.0) - radius * (2f64.sqrt() - 1.0)).abs() < 1.5 * CHORD);
        }
        for (u, v) in crate::testing::random_parameters(1, 300) {
            assert!(search.distance(&surface.point(Vec2::new(u, 180.0 * v)), 99.0) < 3.0 * CHORD, "{size}");
        }
    }
}

#[test]
fn counts_and_sizes_are_kept() {
    let before = Sweep { jitter: 0.0, split: 0.0, ..Sweep::LINE }.mesh(&die_section(0.0));
    let count = |options: Options| {
        rounded(&before, &options).0.quantities[0]
            .values
            .iter()
            .filter(|radius| (*radius - 6.0).abs() < 1e-9)
            .count()
    };
    let options = Options { chord: None, ..at(Vec3::zeros(), 6.0) };
    assert_eq!(count(Options { across: Some(5), along: Some(7), ..options.clone() }), 35);
    assert_eq!(count(Options { across: Some(1), ..options.clone() }), 20);
    assert_eq!(count(Options { across: Some(40), size: Some(0.5), ..options }), 4800);
}

#[test]
fn a_radius_may_use_up_a_face_and_one_too_large_is_refused_or_clamped() {
    let (sweep, section) = (Sweep::LINE, die_section(0.0));
    let before = sweep.mesh(&section);
    for radius in [29.7, 29.999, 30.0, 5.94, 6.0, 6.06] {
        let (mesh, _) = rounded(&before, &at(Vec3::zeros(), radius));
        assert!(
            sweep.error(&mesh, &with_arcs(&section, &[(2, radius)], 200)) < 1.5 * CHORD
                && slivers(&mesh) == 0.0,
            "{radius}"
        );
    }
    // Two fillets share the wall, which is 35 high.
    let (mesh, _) = rounded(&before, &all(17.5));
    assert!(sweep.error(&mesh, &with_arcs(&section, &[(1, 17.5), (2, 17.5)], 200)) < 1.5 * CHORD);

    for (options, largest) in
        [(at(Vec3::zeros(), 30.3), 30.0), (at(Vec3::zeros(), 80.0), 30.0), (all(20.0), 17.5)]
    {
        let job = job();
        let error = fillet(&job, &before, &options).err().unwrap();
        assert!(
            error.message.contains(&format!("largest radius that fits is {largest}"))
                && !error.places.is_empty(),
            "{error}"
        );
        assert_eq!(job.into_report().number("largest_radius"), Some(largest));
        let (_, report) = rounded(&before, &Options { clamp: true, ..options });
        assert_eq!(warning_codes(&report), ["clamped_radius"]);
        assert!(
            (report.number("radius.min").unwrap() / largest - 1.0).abs() < 0.015,
            "{:?}",
            report.figures()
        );
    }
}

#[test]
fn clamping_reduces_the_radius_only_at_a_notch() {
    let narrowed =
        |point: &Vec3| -Vec3::x() * point.x.max(0.0) * 0.8 * (-((point.y - 150.0) / 15.0).powi(2)).exp();
    let before = displaced(&Sweep { length: 300.0, ..Sweep::LINE }.mesh(&die_section(0.0)), narrowed);
    let error = fillet(&job(), &before, &at(Vec3::zeros(), 10.0)).err().unwrap();
    assert!(error.places.iter().all(|place| (place.point[1] - 150.0).abs() < 12.0), "{error}");
    let (mesh, report) = rounded(&before, &Options { clamp: true, ..at(Vec3::zeros(), 10.0) });
    assert!((5.5..6.2).contains(&report.number("radius.min").unwrap()));
    let mut radii = mesh
        .elements
        .iter()
        .zip(&mesh.quantities[0].values)
        .filter(|(element, _)| (element.center(&mesh.nodes).y - 150.0).abs() > 50.0);
    assert!(radii.all(|(_, radius)| radius.is_nan() || (radius - 10.0).abs() < 1e-9));
}

#[test]
fn walls_may_be_nearly_parallel_or_nearly_flat() {
    for (turn, radius, angle) in
        [(176.0, 1.0, 30.0), (178.0, 0.6, 30.0), (-175.0, 1.5, 30.0), (3.0, 100.0, 2.0), (-2.0, 5.0, 1.0)]
    {
        let (sine, cosine) = f64::to_radians(turn).sin_cos();
        let (section, sweep) = (
            [Vec2::new(-45.0, 0.0), Vec2::zeros(), Vec2::new(cosine, -sine) * 45.0],
            Sweep { length: 30.0, ..Sweep::LINE },
        );
        let (mesh, _) = rounded(&sweep.mesh(&section), &Options { angle, ..at(Vec3::zeros(), radius) });
        assert!(sweep.error(&mesh, &with_arcs(&section, &[(1, radius)], 100)) < 1.2 * CHORD, "{turn}");
    }
}

#[test]
fn a_fillet_ends_on_a_slanted_rim() {
    let (section, height) = (die_section(0.2), |point: &Vec3| 0.9 * point.x - 0.5 * point.z);
    let before = displaced(&Sweep::LINE.mesh(&section), |point| Vec3::y() * height(point));
    let (mesh, report) = rounded(&before, &all(8.0));
    assert!(
        Sweep::LINE.error(&mesh, &with_arcs(&section, &[(1, 8.0), (2, 8.0)], 100)) < 1.2 * CHORD
            && report.warnings.is_empty()
    );
    for point in Edges::new(&job(), &mesh.elements, mesh.nodes.len())
        .unwrap()
        .open_nodes()
        .into_iter()
        .map(|node| mesh.nodes[node as usize])
    {
        let way = point.y - height(&point);
        assert!(
            way.abs().min((way - 60.0).abs()) < 1e-6 || point.x == 30.0 || point.x == section[0].x,
            "{point}"
        );
    }
}

#[test]
fn a_crease_may_fade_out_or_turn_from_convex_to_concave() {
    for slope in [
        |u: f64| (1.0 - 1.4 * u).max(0.0),
        |u: f64| 1.0 - 2.0 * u,
        |u: f64| (3.0 * (1.0 - 2.0 * u)).clamp(-1.0, 1.0),
    ] {
        let before =
            sheet(41, 21, |u, v| Vec3::new(120.0 * u, 40.0 * v - 20.0, -slope(u) * (40.0 * v - 20.0).abs()));
        let (mesh, report) = rounded(&before, &all(4.0));
        let on_crease = |mesh: &Mesh| {
            sharp_chains(&job(), mesh, &Options::default()).map_or(0.0, |chains| {
                chains.iter().filter(|chain| chain.point().y.abs() < 1.0).map(|chain| chain.length()).sum()
            })
        };
        assert!(on_crease(&before) > 60.0 && on_crease(&mesh) < 1.0, "{}", on_crease(&mesh));
        assert!(report.warnings.is_empty(), "{:?}", report.warnings);
        let search = crate::fillet::track::searchable(&job(), &mesh).unwrap();
        let apex = 4.0 * (1.0 + slope(0.1).powi(2)).sqrt() - 4.0;
        assert!((search.distance(&(Vec3::x() * 12.0), 9.0) - apex).abs() < 0.05);
    }
}

#[test]
fn a_cylinder_of_long_thin_triangles_loses_the_volume_of_its_rings() {
    let circle: Vec<_> =
        Interval::TURN.steps(90).skip(1).map(|angle| Vec2::new(angle.cos(), angle.sin()) * 10.0).collect();
    let before = prism(&circle, 300.0);
    for radius in [0.05, 2.0, 9.0] {
        let (mesh, _) = rounded(&before, &Options { chord: Some(radius / 1000.0), ..all(radius) });
        let ring = (1.0 - FRAC_PI_4)
            * radius
            * radius
            * TAU
            * (10.0 - radius * (10.0 - 3.0 * PI) / (12.0 - 3.0 * PI));
        assert!(
            ((volume(&before) - volume(&mesh)) / (2.0 * ring) - 1.0).abs() < 0.01
                && sharp_length(&mesh) == 0.0,
            "{radius}"
        );
    }
}

#[test]
fn a_bend_may_be_as_tight_as_the_radius_or_tighter() {
    let square = [[0, -20], [20, -20], [20, 20], [-20, 20], [-20, -20], [0, -20]]
        .map(|corner| Vec2::from(corner.map(f64::from)));
    let before = prism(&with_arcs(&square, &[1, 2, 3, 4].map(|corner| (corner, 5.0)), 12)[1..53], 30.0);
    for radius in [4.95, 5.0, 5.05, 7.0, 12.0] {
        let (mesh, report) = rounded(&before, &at(Vec3::x() * 20.0, radius));
        assert_eq!(
            warning_codes(&report) == ["tight_bend"],
            radius > 5.5 || !report.warnings.is_empty(),
            "{radius}"
        );
        assert!(sharp_length(&mesh) < sharp_length(&before) / 2.0 + 1.0, "{radius}");
        // The distance from the solid that a ball sweeps inside the walls.
        let distance = |point: Vec3| {
            let past = (point.xy().abs().add_scalar(-15.0), radius - 5.0);
            let wall = past.0.map(|own| own.max(0.0)).norm() + past.0.max().min(0.0) + past.1;
            if point.z < -radius || past.0.min() > -past.1 - 1.0 && radius > 5.5 {
                0.0
            } else {
                Vec2::new(wall.max(0.0), point.z + radius).norm() - radius
            }
        };
        assert!(farthest(&mesh, distance) < 3.5 * CHORD, "{radius}: {}", farthest(&mesh, distance));
    }
}

#[test]
fn the_ball_turns_around_a_sharp_hairpin() {
    let wedge =
        [[0, -20], [20, -20], [0, 40], [-40, -20], [0, -20]].map(|corner| Vec2::from(corner.map(f64::from)));
    let outline = with_arcs(&wedge, &[(1, 8.0), (2, 2.0), (3, 8.0)], 24);
    let before = prism(&outline[1..outline.len() - 1], 30.0);
    for radius in [2.5, 3.0, 4.0] {
        let (mesh, report) = rounded(&before, &at(Vec3::new(10.0, 10.0, 0.0), radius));
        assert_eq!(warning_codes(&report), ["tight_bend"], "{radius}");
        assert!(volume(&mesh) < volume(&before) && sharp_length(&mesh) < 0.6 * sharp_length(&before));
    }
}

#[test]
fn parts_sets_and_listed_edges_are_respected() {
    let die = Sweep { jitter: 0.0, split: 0.0, ..Sweep::LINE }.mesh(&die_section(0.0));
    let mut both = joined(&[die.clone(), displaced(&die, |_| Vec3::new(0.8, 0.0, -0.8))]);
    both.sets.push(ElementSet { name: "die".into(), elements: (0..die.elements.len() as u32).collect() });
    let job = job();
    let mesh =
        fillet(&job, &both, &Options { parts: vec!["1".into()], ..at(Vec3::new(1.0, 9.0, -1.0), 5.0) })
            .unwrap()
            .mesh;
    assert_eq!(warning_codes(&job.into_report()), ["crosses_other_part"]);
    assert_eq!(mesh.part_ids.iter().filter(|&&part| part == 2).count(), die.elements.len());
    assert!(
        mesh.sets[0].elements.iter().map(|&element| mesh.part_ids[element as usize]).eq(mesh
            .part_ids
            .iter()
            .copied()
            .filter(|&part| part == 1))
    );

    let nodes = sharp_chains(&crate::testing::job(), &die, &at(Vec3::zeros(), 1.0)).unwrap().remove(0).nodes;
    let edges = nodes[4..=16].windows(2).map(|pair| [pair[0], pair[1]]).collect();
    let (mesh, report) = rounded(&die, &Options { edges, all: false, ..all(4.0) });
    assert_eq!(warning_codes(&report), ["run_out"]);
    assert!((84.0..108.0).contains(&sharp_length(&mesh)));
}

#[test]
fn tears_reversed_elements_threads_and_placement_change_nothing() {
    let before = Sweep::ARC.mesh(&die_section(0.1));
    let run = |mesh: &Mesh, scale: f64, threads: usize| {
        fillet(&Job::new(&context(threads)), mesh, &Options { chord: None, ..all(6.0 * scale) }).unwrap().mesh
    };
    let usual = run(&before, 1.0, 1);
    let again = run(&before, 1.0, 3);
    assert!(again.nodes == usual.nodes && again.elements == usual.elements);
    let mut spoiled = torn(&before, 0.0);
    reverse(&mut spoiled, (0..before.elements.len()).step_by(7));
    let moved = |scale: f64, shift: f64| {
        (displaced(&before, |point| point * (scale - 1.0) + Vec3::repeat(shift)), scale)
    };
    for (mesh, scale) in [(spoiled, 1.0), moved(1e-3, 0.0), moved(1e3, 0.0), moved(1.0, 1e4)] {
        assert!((run(&mesh, scale, 1).area() / scale / scale / usual.area() - 1.0).abs() < 1e-5, "{scale}");
    }
}

#[test]
fn bad_requests_name_their_cause() {
    let (mesh, usual) = (Sweep::LINE.mesh(&die_section(0.0)), at(Vec3::zeros(), 3.0));
    for (options, cause) in [
        (at(Vec3::zeros(), 0.0), "the radius must be greater than zero"),
        (at(Vec3::zeros(), 1e20), "out of all proportion"),
        (at(Vec3::repeat(f64::NAN), 3.0), "not a finite number"),
        (Options { radius: None, ..usual.clone() }, "give a radius"),
        (Options { points: Vec::new(), ..usual.clone() }, "pick the edges"),
        (Options { angle: 100.0, ..usual.clone() }, "no edge is sharper than 100 degrees"),
        (Options { nodes: vec![9999], ..usual.clone() }, "there is no node 9999"),
        (Options { edges: vec![[1, 3]], ..usual.clone() }, "nodes 1 and 3 are not joined"),
        (Options { edges: vec![[1, 2]], ..usual.clone() }, "does not lie between two elements"),
        (Options { across: Some(0), ..usual.clone() }, "elements across"),
        (Options { size: Some(1e-12), ..usual.clone() }, "memory"),
        (
            Options { stations: vec![(Vec3::zeros(), 2.0), (Vec3::x(), 3.0)], ..usual.clone() },
            "fall on the same place",
        ),
        (
            Options { stations: vec![(Vec3::zeros(), 2.0)], radius: None, all: true, ..usual.clone() },
            "has no radius",
        ),
    ] {
        let message = fillet(&job(), &mesh, &options).err().unwrap().message;
        assert!(message.contains(cause), "{message}");
    }
}
