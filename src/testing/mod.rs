//! Shapes and jobs for unit tests.

pub mod bodies;
pub mod models;
pub mod tears;

use std::sync::LazyLock;

use fearless_simd::Level;

use crate::context::{Context, Settings};
use crate::error::Result;
use crate::geom::nurbs::{Basis, Nurbs};
use crate::geom::rigid::Affine;
use crate::geom::{Interval, Vec3, unit};
use crate::job::Job;
use crate::mesh::{Element, Mesh};
use crate::report::Report;

pub fn context(threads: usize) -> Context {
    Context::new(Settings { threads, ..Settings::default() }).unwrap()
}

pub fn job() -> Job<'static> {
    static CONTEXT: LazyLock<Context> = LazyLock::new(|| context(1));
    Job::new(&CONTEXT)
}

/// The result of work that must succeed, and its report.
#[track_caller]
pub fn reported<T>(work: impl FnOnce(&Job) -> Result<T>) -> (T, Report) {
    let job = job();
    (work(&job).unwrap(), job.into_report())
}

pub fn warning_codes(report: &Report) -> Vec<&'static str> {
    report.warnings.iter().map(|warning| warning.code).collect()
}

/// The portable fallback, and each wider instruction set that this processor has.
pub fn simd_levels() -> Vec<Level> {
    let mut levels = vec![Level::baseline(), Level::new()];
    #[cfg(target_arch = "x86_64")]
    levels.extend(Level::new().as_avx2().map(Level::Avx2));
    levels
}

/// Uniform in the cube from `-half` to `half`.
pub fn random_points(seed: u64, count: usize, half: f64) -> Vec<Vec3> {
    let mut random = fastrand::Rng::with_seed(seed);
    (0..count).map(|_| Vec3::from_fn(|_, _| half * (2.0 * random.f64() - 1.0))).collect()
}

/// Nearly normal, with this standard deviation in each component.
pub fn noise(seed: u64, count: usize, deviation: f64) -> Vec<Vec3> {
    random_points(seed, 12 * count, deviation / 2.0).chunks(12).map(|twelve| twelve.iter().sum()).collect()
}

/// Uniform in the unit square.
pub fn random_parameters(seed: u64, count: usize) -> Vec<(f64, f64)> {
    random_points(seed, count, 0.5).iter().map(|point| (point.x + 0.5, point.y + 0.5)).collect()
}

/// A model in meters, in microns, and far from the origin: each map with its scale.
pub fn relocations() -> [(f64, Affine); 3] {
    let far = Affine::translation(Vec3::new(8000.0, -4800.0, 3600.0));
    [(1e-3, Affine::stretch(Vec3::repeat(1e-3))), (1e3, Affine::stretch(Vec3::repeat(1e3))), (1.0, far)]
}

pub fn largest_gap(a: &[Vec3], b: &[Vec3]) -> f64 {
    assert_eq!(a.len(), b.len());
    a.iter().zip(b).map(|(a, b)| (a - b).norm()).max_by(f64::total_cmp).unwrap().abs()
}

/// Quads over the unit square, with `rows` nodes along u and `columns` along v.
pub fn sheet(rows: u32, columns: u32, shape: impl Fn(f64, f64) -> Vec3) -> Mesh {
    let grid = |rows: u32, columns: u32| (0..rows).flat_map(move |i| (0..columns).map(move |j| (i, j)));
    let share = |i: u32, count: u32| f64::from(i) / f64::from(count - 1);
    let quad = |a: u32| Element::new([a, a + columns, a + columns + 1, a + 1]);
    let nodes = grid(rows, columns).map(|(i, j)| shape(share(i, rows), share(j, columns))).collect();
    let elements = grid(rows - 1, columns - 1).map(|(i, j)| quad(i * columns + j)).collect();
    Mesh { nodes, elements, ..Mesh::default() }.checked().unwrap()
}

/// Square quads in the xy plane, facing up.
pub fn plate(rows: u32, columns: u32, side: f64) -> Mesh {
    let at = |share: f64, count: u32| (share * f64::from(count - 1)).round() * side;
    sheet(rows, columns, |u, v| Vec3::new(at(u, rows), at(v, columns), 0.0))
}

pub fn cube(half: f64) -> Mesh {
    let nodes =
        (0..8).map(|i| Vec3::from_fn(|axis, _| if i >> axis & 1 == 1 { half } else { -half })).collect();
    let faces = [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];
    Mesh { nodes, elements: faces.map(Element::new).into(), ..Mesh::default() }.checked().unwrap()
}

/// The meshes as parts 1, 2 and so on of one.
pub fn joined(meshes: &[Mesh]) -> Mesh {
    Mesh::joined(meshes).unwrap()
}

/// Every element on nodes of its own, each moved by up to `jitter` along each axis.
pub fn torn(mesh: &Mesh, jitter: f64) -> Mesh {
    let mut loose = Mesh::default();
    for element in &mesh.elements {
        let (first, last) = (loose.nodes.len() as u32, element.corners().len() as u32 - 1);
        loose.nodes.extend(element.corners().iter().map(|&node| mesh.nodes[node as usize]));
        loose.elements.push(Element::new([0, 1, 2, last].map(|corner| first + corner)));
    }
    let moves = random_points(5, loose.nodes.len(), jitter);
    loose.nodes.iter_mut().zip(moves).for_each(|(node, by)| *node += by);
    loose.checked().unwrap()
}

pub fn reverse(mesh: &mut Mesh, elements: impl IntoIterator<Item = usize>) {
    for index in elements {
        let [a, b, c, d] = mesh.elements[index].padded();
        mesh.elements[index] = Element::new([d, c, b, a]);
    }
}

/// A hat section, 400 by 200 by 30, along an S; it faces up.
pub fn rail(u: f64, v: f64) -> Vec3 {
    let (x, across) = (400.0 * u, 200.0 * v - 100.0);
    let height = 30.0 / (1.0 + (across / 42.0).powi(10));
    Vec3::new(x, across - 25.0 * (std::f64::consts::PI * u).cos(), height)
}

pub fn normal_of(shape: impl Fn(f64, f64) -> Vec3, u: f64, v: f64) -> Vec3 {
    unit((shape(u + 1e-6, v) - shape(u - 1e-6, v)).cross(&(shape(u, v + 1e-6) - shape(u, v - 1e-6))))
}

/// A twist, opening walls and a wave: smooth, and up to about 5 on the rail.
pub fn springback(point: &Vec3) -> Vec3 {
    let (x, y, z) = (point.x, point.y, point.z);
    let twist = (x - 200.0) * 8e-5;
    Vec3::new(
        0.2 * (y / 60.0).sin(),
        (y / 60.0).tanh() * (1.5 - z / 30.0) - twist * z,
        twist * y + y * y / 6e3,
    ) + Vec3::z() * 0.6 * (x / 55.0).cos()
}

pub fn displaced(mesh: &Mesh, by: impl Fn(&Vec3) -> Vec3) -> Mesh {
    mesh.with_nodes(mesh.nodes.iter().map(|node| node + by(node)).collect())
}

/// A wavy rational sheet of about 10 by 10, with uneven knots and degrees from 1 to 5.
pub fn random_nurbs(seed: u64) -> Nurbs<2> {
    let mut random = fastrand::Rng::with_seed(seed);
    let bases = [(); 2].map(|()| {
        let (degree, domain) = (random.usize(1..=5), Interval::new(-1.0, 2.0));
        let inner: Vec<_> =
            (0..random.usize(..6)).map(|_| domain.at(f64::from(random.u8(1..8)) / 8.0)).collect();
        Basis::clamped(degree, domain, inner)
    });
    let [us, vs] = bases.each_ref().map(Basis::sites);
    let grid = us.iter().flat_map(|&u| vs.iter().map(move |&v| (u, v)));
    let points: Vec<_> = grid.map(|(u, v)| Vec3::new(3.0 * u, 3.0 * v, random.f64())).collect();
    let weights: Vec<_> = points.iter().map(|_| 0.8 + 0.4 * random.f64()).collect();
    Nurbs::new(bases, &points, Some(&weights)).unwrap()
}
