//! Fillets against closed forms. A profile swept along a plane path has an exact rolling-ball answer.

mod corners;
mod edges;
mod existing;

use std::f64::consts::TAU;

use super::{Options, Rounded, fillet, refillet};
use crate::geom::interval::subdivided;
use crate::geom::{Aabb, Bvh, Vec2, Vec3, triangle, unit};
use crate::mesh::edges::Edges;
use crate::mesh::{Element, Mesh, describe, ids};
use crate::report::Report;
use crate::testing::{job, reported};

const CHORD: f64 = 0.01;

fn at(point: Vec3, radius: f64) -> Options {
    Options { points: vec![point], radius: Some(radius), chord: Some(CHORD), ..Options::default() }
}

fn all(radius: f64) -> Options {
    Options { points: Vec::new(), all: true, ..at(Vec3::zeros(), radius) }
}

#[track_caller]
fn rounded(mesh: &Mesh, options: &Options) -> (Mesh, Report) {
    sound(mesh, reported(|job| fillet(job, mesh, options)))
}

#[track_caller]
fn changed(mesh: &Mesh, options: &Options) -> (Mesh, Report) {
    sound(mesh, reported(|job| refillet(job, mesh, options)))
}

/// Checks that a result is manifold, oriented and free of crossings, and has the genus and rims of its input.
#[track_caller]
fn sound(before: &Mesh, (Rounded { mut mesh, .. }, report): (Rounded, Report)) -> (Mesh, Report) {
    ids::fill_free(&mut mesh.node_ids, before.node_ids.iter().copied().max().unwrap());
    ids::fill_free(&mut mesh.element_ids, before.element_ids.iter().copied().max().unwrap());
    let mesh = mesh.checked().unwrap();
    let defects = reported(|job| describe(job, &mesh)).1;
    assert!(
        defects.warnings.is_empty() && defects.number("loose_nodes") == Some(0.0),
        "{:?}",
        defects.warnings.first().map(|own| &own.message)
    );
    let euler = |mesh: &Mesh| {
        (mesh.nodes.len() + mesh.elements.len()) as i64
            - Edges::new(&job(), &mesh.elements, mesh.nodes.len()).unwrap().iter().count() as i64
    };
    assert_eq!(euler(&mesh), euler(before));
    let triangles = triangles(&mesh);
    let tree = Bvh::new(&job(), triangles.len(), 4, |index| Aabb::around(&triangles[index])).unwrap();
    for own in &triangles {
        let (bounds, margin) = (Aabb::around(own), 1e-7 * tree.bounds().diagonal());
        tree.search(
            |other| other.overlaps(&bounds),
            |other| assert!(!triangle::cross(own, &triangles[other], margin), "{own:?}"),
        );
    }
    (mesh, report)
}

fn triangles(mesh: &Mesh) -> Vec<[Vec3; 3]> {
    mesh.triangles().map(|(_, corners)| corners.map(|node| mesh.nodes[node as usize])).collect()
}

/// The largest `distance` of a node, or of the middle of a triangle or one of its sides.
fn farthest(mesh: &Mesh, distance: impl Fn(Vec3) -> f64) -> f64 {
    let middles = triangles(mesh).into_iter().flat_map(|[a, b, c]| [(a + b + c) / 3.0, (a + c) / 2.0]);
    middles.chain(mesh.nodes.iter().copied()).map(|point| distance(point).abs()).fold(0.0, f64::max)
}

fn volume(mesh: &Mesh) -> f64 {
    reported(|job| describe(job, mesh)).1.number("volume").expect("the mesh is closed")
}

/// The length of the edges across which the normal turns by more than 40 degrees.
fn sharp_length(mesh: &Mesh) -> f64 {
    let (edges, normal) = (Edges::new(&job(), &mesh.elements, mesh.nodes.len()).unwrap(), |element: u32| {
        mesh.elements[element as usize].area_vector(&mesh.nodes)
    });
    let sharp = edges.iter().filter(|sides| {
        sides.len() == 2 && triangle::angle(&normal(sides[0].element), &normal(sides[1].element)) > 0.7
    });
    sharp.map(|sides| (mesh.nodes[sides[0].from as usize] - mesh.nodes[sides[0].to as usize]).norm()).sum()
}

/// A polyline with some corners, by index, rounded in `steps` segments.
fn with_arcs(corners: &[Vec2], radii: &[(usize, f64)], steps: usize) -> Vec<Vec2> {
    let arc = |index: usize| {
        let Some(&(_, radius)) = radii.iter().find(|own| own.0 == index && own.1 > 0.0) else {
            return vec![corners[index]];
        };
        let [a, b] = [index - 1, index + 1].map(|other| (corners[other] - corners[index]).normalize());
        let half = a.angle(&b) / 2.0;
        let center = corners[index] + (a + b).normalize() * radius / half.sin();
        let [start, end] = [a, b].map(|side| corners[index] + side * radius / half.tan() - center);
        let turn = start.angle(&end);
        let shares = (0..=steps).map(|step| step as f64 / steps as f64);
        shares
            .map(|share| {
                center + (start * ((1.0 - share) * turn).sin() + end * (share * turn).sin()) / turn.sin()
            })
            .collect()
    };
    (0..corners.len()).flat_map(arc).collect()
}

/// A floor, a wall with this draft, and a binder. Corner 2, the shoulder, is at the origin.
fn die_section(draft: f64) -> Vec<Vec2> {
    [[-30.0 - 35.0 * draft.tan(), -35.0], [-35.0 * draft.tan(), -35.0], [0.0, 0.0], [30.0, 0.0]]
        .map(Vec2::from)
        .into()
}

/// An arc of a plane path about the z axis, or a line along y.
#[derive(Clone, Copy, Debug)]
struct Sweep {
    radius: Option<f64>,
    length: f64,
    /// About the size of the elements, how far nodes are shifted along the path, and the share of split quads.
    size: f64,
    jitter: f64,
    split: f64,
    seed: u64,
}

impl Sweep {
    const LINE: Self = Self { radius: None, length: 60.0, size: 3.0, jitter: 0.2, split: 0.2, seed: 1 };
    const CUP: Self = Self { radius: Some(70.0), length: 70.0 * TAU, ..Self::LINE };
    const ARC: Self = Self { length: 90.0, ..Self::CUP };

    fn place(&self, way: f64, at: Vec2) -> Vec3 {
        match self.radius {
            Some(radius) => {
                Vec3::new((way / radius).cos(), (way / radius).sin(), 0.0) * (radius + at.x)
                    + Vec3::z() * at.y
            }
            None => Vec3::new(at.x, way, at.y),
        }
    }

    fn mesh(&self, profile: &[Vec2]) -> Mesh {
        let (mut random, ways) = (fastrand::Rng::with_seed(self.seed), crate::geom::polygon::ways(profile));
        let across = subdivided(&ways, |stretch| (stretch.length() / self.size).ceil() as usize);
        let coordinates = [0, 1].map(|axis| profile.iter().map(|point| point[axis]).collect::<Vec<_>>());
        let is_loop = self.radius.is_some_and(|radius| self.length == radius * TAU);
        let (spans, columns) = ((self.length / self.size).ceil() as u32, across.len() as u32);
        let (rows, mut mesh) = (spans + u32::from(!is_loop), Mesh::default());
        for (row, column) in (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column))) {
            let shift = if is_loop || 0 < row && row < spans {
                self.jitter * (2.0 * random.f64() - 1.0)
            } else {
                0.0
            };
            let at = coordinates
                .each_ref()
                .map(|values| crate::geom::interval::convert(&ways, values, across[column as usize]));
            mesh.nodes.push(self.place((f64::from(row) + shift) / f64::from(spans) * self.length, at.into()));
            if row < spans && column + 1 < columns {
                let [a, d] = [row, (row + 1) % rows].map(|row| row * columns + column);
                let quad =
                    Element::new(if random.bool() { [a, a + 1, d + 1, d] } else { [d, a, a + 1, d + 1] });
                if random.f64() < self.split {
                    mesh.elements.extend(quad.halves().map(Element::triangle))
                } else {
                    mesh.elements.push(quad)
                }
            }
        }
        mesh.checked().unwrap()
    }

    fn error(&self, mesh: &Mesh, profile: &[Vec2]) -> f64 {
        farthest(mesh, |point| {
            let at =
                Vec3::new(self.radius.map_or(point.x, |radius| point.xy().norm() - radius), point.z, 0.0);
            profile
                .windows(2)
                .map(|pair| triangle::distance_to_segment([pair[0].push(0.0), pair[1].push(0.0)], &at))
                .fold(f64::INFINITY, f64::min)
        })
    }
}

/// The surface of a union of cubes with this side, each given by its lowest corner in sides.
fn blocks(cells: &[[i32; 3]], side: f64) -> Mesh {
    let number = |[x, y, z]: [i32; 3]| (x + 16 * y + 256 * z) as u32;
    let mut quads = Vec::new();
    for (&cell, axis, high) in
        cells.iter().flat_map(|cell| (0..6).map(move |face| (cell, face / 2, face as i32 % 2)))
    {
        let moved = |by: [i32; 3]| std::array::from_fn(|own| cell[own] + by[(own + 3 - axis) % 3]);
        let quad = Element::new([[0, 0], [1, 0], [1, 1], [0, 1]].map(|[u, v]| number(moved([high, u, v]))));
        quads.extend(
            (!cells.contains(&moved([2 * high - 1, 0, 0])))
                .then(|| if high == 1 { quad } else { quad.turned() }),
        );
    }
    Mesh::of_elements(quads, |node| Vec3::from([node % 16, node / 16 % 16, node / 256].map(f64::from)) * side)
        .checked()
        .unwrap()
}

/// A solid over a convex, counterclockwise outline, in long thin triangles as CAD programs export it.
fn prism(outline: &[Vec2], height: f64) -> Mesh {
    let count = outline.len() as u32;
    let walls = (0..count)
        .flat_map(|a| Element::new([a, (a + 1) % count, (a + 1) % count + count, a + count]).halves());
    let caps = (2..count).flat_map(|c| [[0, c, c - 1], [count, count + c - 1, count + c]]);
    let nodes = [-height, 0.0].iter().flat_map(|&z| outline.iter().map(move |point| point.push(z))).collect();
    Mesh { nodes, elements: walls.chain(caps).map(Element::triangle).collect(), ..Mesh::default() }
        .checked()
        .unwrap()
}

/// The share of triangles that are twenty times as long as high.
fn slivers(mesh: &Mesh) -> f64 {
    let all = triangles(mesh);
    all.iter().filter(|own| triangle::quality(own, &unit(triangle::area_vector(own))) < 0.085).count() as f64
        / all.len() as f64
}
