//! Grids, volumes, bands and elements against closed forms.

use std::f64::consts::PI;

use serde_json::json;

use crate::geom::Vec3;
use crate::graded::{Cell, DEFAULT_SAMPLES, Graded, Grid};
use crate::solid::{Solid, Tag, Triangle};
use crate::testing::bodies::{at, triangles};
use crate::testing::models::*;
use crate::testing::{job, reported, warning_codes};

/// Steel in the middle and zirconia at the surface, so that a quarter of it is steel.
fn coated_ball() -> Graded {
    graded(ball([0.0; 3], 10.0, ramp(json!({ "distance": "surface" }), 10.0)))
}

#[test]
fn rows_of_a_mesh_agree_with_single_points() {
    let torus = crate::testing::bodies::finished(crate::testing::bodies::tube(&[6.0, 2.0], 7.0));
    let mesh = triangles(&torus, 0.05);
    let nodes: Vec<_> = mesh.nodes.iter().flatten().collect();
    let shape = json!({ "mesh": { "nodes": nodes, "triangles": mesh.triangles().flat_map(|own| own.1).collect::<Vec<_>>() } });
    let graded =
        graded(json!({ "shape": shape, "composition": ramp(json!({ "distance": "surface" }), 1.0) }));
    let grid = Grid::new(&graded.bounds().grown(0.3), at(0.11, 0.7, 0.9), Some(1..99)).unwrap();
    let found = graded.scan(&job(), &grid, |_, own| Ok(own.to_vec())).unwrap().concat();
    let centers = grid.rows().flat_map(|row| (0..grid.counts[0]).map(move |column| (column, row)));
    let centers: Vec<_> =
        centers.map(|(i, row)| grid.center([i, row % grid.counts[1], row / grid.counts[1]])).collect();
    let expected = graded.sample(&job(), &centers).unwrap();
    assert!(found.len() == expected.len() && found.iter().sum::<f64>() > 3000.0);
    assert!(found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-12));
}

#[test]
fn volumes_and_mass_are_within_their_stated_error() {
    let (volumes, report) = reported(|job| coated_ball().measure(job, DEFAULT_SAMPLES / 2));
    let (whole, error) = (4000.0 / 3.0 * PI, report.number("volume_error").unwrap());
    assert!(
        error < 1e-3 * whole
            && (Vec3::from_column_slice(&volumes) - at(0.25, 0.0, 0.75) * whole).amax() < 3.0 * error
    );
    assert!((report.number("mass").unwrap() / (6.5 * whole) - 1.0).abs() < 1e-3);
}

#[test]
fn bands_are_closed_bodies_that_fill_the_object() {
    let measured = |graded: &Graded, size: f64| {
        let grid = Grid::new(&graded.bounds(), Vec3::repeat(size), None).unwrap();
        let banded = graded.banded(&job(), &grid, 3).unwrap();
        let volume = |corners: &[[u32; 3]]| {
            let triangles = corners.iter().map(|&corners| Triangle { corners, tag: Tag::of(0) }).collect();
            let solid = Solid { nodes: banded.nodes.clone(), triangles, faces: Vec::new() };
            assert!(solid.is_sound(&job()).unwrap());
            solid.measure()[1]
        };
        banded.bodies.iter().map(|body| volume(&body.triangles)).collect::<Vec<_>>()
    };
    let volumes = measured(&coated_ball(), 0.6);
    for (volume, [inner, outer]) in volumes.iter().zip([[0.0, 2.5], [2.5, 7.5], [7.5, 10.0f64]]) {
        assert!(
            (volume / (4.0 / 3.0 * PI * (outer.powi(3) - inner.powi(3))) - 1.0).abs() < 0.04,
            "{volumes:?}"
        );
    }
    // Here three and four bands meet in many a tetrahedron.
    let formulas =
        json!({ "steel": "1 + sin(2 * x)", "copper": "1 + cos(3 * y + z)", "zirconia": "z^2 / 20" });
    let volumes =
        measured(&graded(ball([0.0; 3], 10.0, json!({ "formulas": formulas, "normalize": true }))), 1.0);
    assert!(volumes.len() == 6 && volumes.iter().all(|&volume| volume > 0.0));
    assert!((volumes.iter().sum::<f64>() / (4000.0 / 3.0 * PI) - 1.0).abs() < 0.01, "{volumes:?}");
}

#[test]
fn an_element_of_any_kind_has_the_value_at_its_centroid() {
    let graded = graded(block([-1.0; 3], [9.0; 3], ramp(axis([0.0, 0.0, 1.0]), 8.0)));
    let square = |z: f64| [at(0.0, 0.0, z), at(2.0, 0.0, z), at(2.0, 3.0, z), at(0.0, 3.0, z)];
    let nodes = [square(0.0), square(4.0), square(20.0), square(24.0)].concat();
    let cells: [&[u32]; 5] =
        [&[0, 1, 2, 6], &[0, 1, 2, 3, 5], &[0, 1, 2, 4, 5, 6], &[0, 1, 2, 3, 4, 5, 6, 7], &[8, 9, 10, 12]];
    let (filling, report) =
        reported(|job| graded.fill(job, &nodes, &cells.map(|own| Cell::new(own).unwrap())));
    for (index, (volume, height)) in
        [(4.0, 1.0), (8.0, 1.0), (12.0, 2.0), (24.0, 2.0)].into_iter().enumerate()
    {
        assert!(
            (filling.volumes[index] - volume).abs() < 1e-12
                && (filling.fractions[3 * index] - height / 8.0).abs() < 1e-12
        );
    }
    assert_eq!((&filling.fractions[12..], warning_codes(&report)), (&[0.0; 3][..], vec!["elements_outside"]));
}

#[test]
fn heat_capacity_is_mixed_by_mass() {
    let mixed = |name: &str| coated_ball().materials.property(name).unwrap().mixed(&[0.5, 0.0, 0.5]);
    assert_eq!([mixed("young"), mixed("specific_heat")], [205.0, (4.0 * 450.0 + 3.0 * 500.0) / 7.0]);
}

#[test]
fn the_boundary_is_inside_but_a_flush_opening_is_not() {
    let pocketed = graded(
        json!({ "difference": [block([0.0; 3], [4.0; 3], "steel"), block([1.0; 3], [3.0, 3.0, 4.0], "copper")] }),
    );
    let points = [at(0.0, 0.0, 4.0), at(2.0, 2.0, 1.0), at(1.0, 1.0, 4.0), at(2.0, 2.0, 4.0)];
    assert_eq!(fractions(&pocketed, &points), [STEEL, STEEL, STEEL, Vec3::zeros()]);
}
