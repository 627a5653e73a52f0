//! Bodies for unit tests, drafted as carelessly as files have them, each with its exact area and volume.

use std::f64::consts::{PI, TAU};
use std::sync::Arc;

use super::{job, reported, warning_codes};
use crate::body::{Body, Boundary, Draft, Face, Fineness, Grouping, Part};
use crate::geom::nurbs::Nurbs;
use crate::geom::rigid::Affine;
use crate::geom::{Curve, Frame, Interval, Surface, Vec3, polygon};
use crate::mesh::{self, Mesh};

pub fn at(x: f64, y: f64, z: f64) -> Vec3 {
    Vec3::new(x, y, z)
}

pub fn upright(origin: Vec3) -> Frame {
    Frame::new(origin, Vec3::z(), Vec3::x()).unwrap()
}

/// A whole circle, counterclockwise about `axis`, that starts at the angle `start`.
pub fn circle(center: Vec3, axis: Vec3, radius: f64, start: f64) -> Curve {
    let frame = Frame::new(center, axis, Vec3::x()).unwrap();
    Curve::arc(center, [frame.x * radius, frame.y * radius], Interval::TURN.shifted(start))
}

pub fn lines(corners: &[Vec3]) -> Vec<Curve> {
    polygon::sides(corners).map(|[from, to]| Curve::line(from, to)).collect()
}

/// A face whose loops are given in space only, with the face on their left.
pub fn face(surface: Surface, loops: Vec<Vec<Curve>>) -> Draft {
    let boundaries: Vec<_> = loops.into_iter().map(|edges| Boundary { trims: Vec::new(), edges }).collect();
    Draft::of_face(Face { surface: Some(surface), ..Face::default() }, &boundaries, true)
}

pub fn flat(corners: &[Vec3]) -> Draft {
    let normal = (corners[1] - corners[0]).cross(&(corners[2] - corners[1]));
    face(Surface::Plane(Frame::new(corners[0], normal, Vec3::zeros()).unwrap()), vec![lines(corners)])
}

fn disk(center: Vec3, axis: Vec3, radii: &[f64]) -> Draft {
    let rims = radii.iter().map(|&radius| vec![circle(center, axis, radius, radius)]);
    face(Surface::Plane(Frame::new(center, axis, Vec3::x()).unwrap()), rims.collect())
}

/// What lies within `radius` of a cube that reaches `half` from the origin.
pub fn rounded_cube(half: f64, radius: f64) -> Body {
    let arc = |center: Vec3, from: Vec3, to: Vec3| {
        Curve::arc(center, [from * radius, to * radius], Interval::new(0.0, PI / 2.0))
    };
    let mut faces = Vec::new();
    for (axis, sign) in (0..6).map(|index| (index / 2, [1.0, -1.0][index % 2])) {
        let (z, first) = (Vec3::ith(axis, sign), Vec3::ith((axis + 1) % 3, 1.0));
        let sides = [first, z.cross(&first), -first, -z.cross(&first)];
        faces.push(flat(&sides.map(|x| (x + z.cross(&x) + z) * half + z * radius)));
        for (x, y) in sides.map(|x| (x, z.cross(&x))) {
            let [low, high] = [-z, z].map(|end| (x + y + end) * half);
            let frame = Frame::new(high, z, x).unwrap();
            if sign > 0.0 {
                let [up, down] = [(low, high, y), (high, low, x)]
                    .map(|(from, to, side)| Curve::line(from + side * radius, to + side * radius));
                let rim = vec![arc(low, x, y), up, arc(high, y, x), down];
                faces.push(face(Surface::Cone { frame, radius, slope: 0.0 }, vec![rim]));
            }
            if axis == 2 {
                let rim = vec![arc(high, x, y), arc(high, y, z), arc(high, z, x)];
                faces.push(face(Surface::Torus { frame, major: 0.0, minor: radius }, vec![rim]));
            }
        }
    }
    finished(faces)
}

/// The faces, loose, as one part.
pub fn gathered(faces: impl IntoIterator<Item = Draft>, map: &Affine) -> Draft {
    let mut draft = Draft::default();
    let part = draft.add_part(Part::default());
    faces.into_iter().for_each(|face| draft.append(&face, map, part, 0));
    draft
}

pub fn finished(faces: impl IntoIterator<Item = Draft>) -> Body {
    gathered(faces, &Affine::identity()).finish(&job()).unwrap()
}

/// Half of its faces face inward.
pub fn cube(half: f64) -> Vec<Draft> {
    let side = |axis: usize, way: f64| {
        let corner = |(a, b): (f64, f64)| {
            (Vec3::ith(axis, way) + Vec3::ith((axis + 1) % 3, a) + Vec3::ith((axis + 2) % 3, b)) * half
        };
        flat(&[(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)].map(corner))
    };
    (0..3).flat_map(|axis| [side(axis, -1.0), side(axis, 1.0)]).collect()
}

/// Its rings start at different angles, and it has no seams.
pub fn tube(radii: &[f64], height: f64) -> Vec<Draft> {
    let wall = |&radius: &f64| {
        let rings = [(0.0, 0.3), (height, 2.0)]
            .map(|(z, start)| vec![circle(Vec3::z() * z, Vec3::z(), radius, start)]);
        face(Surface::Cone { frame: upright(Vec3::zeros()), radius, slope: 0.0 }, rings.into())
    };
    radii.iter().map(wall).chain([0.0, height].map(|z| disk(Vec3::z() * z, Vec3::z(), radii))).collect()
}

pub struct Solid {
    pub name: &'static str,
    pub faces: Vec<Draft>,
    pub area: f64,
    pub volume: f64,
}

/// Every kind of surface, seam and pole. All are about 20 across.
pub fn solids() -> Vec<Solid> {
    let (origin, frame) = (Vec3::zeros(), upright(Vec3::zeros()));
    let (ball, ring) =
        (Surface::Torus { frame, major: 0.0, minor: 10.0 }, Surface::Torus { frame, major: 8.0, minor: 2.0 });
    let whole = |surface: &Surface| face(surface.clone(), Vec::new());
    // A ball less a cap of the height 2, which is cut off across `axis`.
    let capped = |surface: &Surface, axis: Vec3| {
        vec![
            face(surface.clone(), vec![vec![circle(axis * 8.0, -axis, 6.0, 1.0)]]),
            disk(axis * 8.0, axis, &[6.0]),
        ]
    };
    let (capped_area, capped_volume) = (396.0 * PI, (4000.0 - 112.0) / 3.0 * PI);
    let spline_ball = ball.as_nurbs(ball.domain());
    let ends =
        [(Vec3::x(), -1.0), (Vec3::y(), 1.0)].map(|(out, way)| (out * 8.0, Vec3::z().cross(&out) * way));
    let elbow = [face(ring.clone(), ends.map(|(center, axis)| vec![circle(center, -axis, 2.0, 0.7)]).into())];
    let oval = Curve::arc(origin, [Vec3::x() * 10.0, Vec3::y() * 5.0], Interval::TURN);
    let rims = [0.0, 4.0].map(|z| oval.transformed(&Affine::translation(at(z, 0.0, z))));
    let lids = rims.iter().map(|rim| face(Surface::Plane(upright(rim.point(0.0))), vec![vec![rim.clone()]]));
    let leaning = face(
        Surface::Extrusion { profile: oval.nurbs().into(), direction: at(1.0, 0.0, 1.0) },
        rims.clone().map(|rim| vec![rim]).into(),
    );
    let leaning_side: f64 = (0..400)
        .map(|i| {
            oval.derivatives(TAU * f64::from(i) / 400.0)[1].cross(&at(4.0, 0.0, 4.0)).norm() * TAU / 400.0
        })
        .sum();
    let spindle = Surface::Revolution {
        frame,
        profile: Nurbs::polyline(&[at(0.0, 0.0, -8.0), at(6.0, 0.0, 0.0), at(0.0, 0.0, 8.0)]).unwrap().into(),
    };
    let lemon_angle = 0.6f64.acos();
    let solid = |name, faces, area, volume| Solid { name, faces, area, volume };
    vec![
        solid("cube", cube(10.0), 2400.0, 8000.0),
        solid(
            "void",
            cube(10.0)
                .into_iter()
                .chain([whole(&Surface::Torus { frame, major: 0.0, minor: 5.0 })])
                .collect(),
            2400.0 + 100.0 * PI,
            8000.0 - 500.0 / 3.0 * PI,
        ),
        solid("can", tube(&[10.0], 5.0), 300.0 * PI, 500.0 * PI),
        solid("pipe", tube(&[10.0, 8.0], 5.0), 252.0 * PI, 180.0 * PI),
        solid(
            "cone",
            vec![
                face(
                    Surface::Cone { frame, radius: 6.0, slope: -0.75 },
                    vec![vec![circle(origin, Vec3::z(), 6.0, 1.0)]],
                ),
                disk(origin, Vec3::z(), &[6.0]),
            ],
            96.0 * PI,
            96.0 * PI,
        ),
        solid("ball", vec![whole(&ball)], 400.0 * PI, 4000.0 / 3.0 * PI),
        solid("ball cut at its side", capped(&ball, at(0.6, 0.8, 0.0)), capped_area, capped_volume),
        solid("ball cut at a pole", capped(&ball, at(0.28, 0.0, 0.96)), capped_area, capped_volume),
        solid("ball cut through a pole", capped(&ball, at(0.0, 0.6, 0.8)), capped_area, capped_volume),
        solid("spline ball cut at its seam", capped(&spline_ball, Vec3::x()), capped_area, capped_volume),
        solid(
            "half ball",
            vec![
                face(ball.clone(), vec![vec![circle(origin, Vec3::y(), 10.0, 0.4)]]),
                disk(origin, Vec3::y(), &[10.0]),
            ],
            300.0 * PI,
            2000.0 / 3.0 * PI,
        ),
        solid("ring", vec![whole(&ring)], 64.0 * PI * PI, 64.0 * PI * PI),
        solid("spline ring", vec![whole(&ring.as_nurbs(ring.domain()))], 64.0 * PI * PI, 64.0 * PI * PI),
        solid(
            "elbow",
            elbow.into_iter().chain(ends.map(|(center, axis)| disk(center, axis, &[2.0]))).collect(),
            16.0 * PI * PI + 8.0 * PI,
            16.0 * PI * PI,
        ),
        solid(
            "lemon",
            vec![whole(&Surface::Torus { frame, major: -6.0, minor: 10.0 })],
            40.0 * PI * (8.0 - 6.0 * lemon_angle),
            2.0 * PI * (800.0 - 512.0 / 3.0 - 600.0 * lemon_angle),
        ),
        solid("leaning oval", lids.chain([leaning]).collect(), 100.0 * PI + leaning_side, 200.0 * PI),
        solid("spindle", vec![whole(&spindle)], 120.0 * PI, 192.0 * PI),
        solid(
            "offset ball",
            vec![whole(&Surface::Offset { base: Arc::new(spline_ball), distance: -1.0 })],
            324.0 * PI,
            972.0 * PI,
        ),
    ]
}

pub fn triangles(body: &Body, chord: f64) -> Mesh {
    let (mesh, report) = reported(|job| {
        body.tessellate(job, &Fineness { chord: Some(chord), ..Fineness::default() })?.mesh(
            job,
            body,
            Grouping::Faces,
        )
    });
    assert_eq!(warning_codes(&report), [""; 0]);
    mesh
}

/// The area and the volume of triangles that must be closed, manifold and oriented.
#[track_caller]
pub fn measure(body: &Body, chord: f64) -> [f64; 2] {
    let (_, report) = reported(|job| mesh::describe(job, &triangles(body, chord)));
    assert_eq!(report.number("closed"), Some(1.0), "{}", report.json());
    ["area", "volume"].map(|name| report.number(name).unwrap())
}

impl Solid {
    /// `body` must be this solid, `scale` times as large.
    #[track_caller]
    pub fn check(&self, body: &Body, scale: f64) {
        assert!(body.parts.iter().map(|part| part.is_solid).eq([true]), "{}: {:?}", self.name, body.parts);
        let [area, volume] = measure(body, 4e-3 * scale);
        let errors = [area / self.area / scale.powi(2) - 1.0, volume / self.volume / scale.powi(3) - 1.0];
        assert!(errors.iter().all(|error| error.abs() < 3e-3), "{}: {errors:?}", self.name);
    }

    pub fn body(&self) -> Body {
        finished(self.faces.iter().cloned())
    }
}
