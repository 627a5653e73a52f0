//! Solids with exact surfaces, to cut with.

mod pipe;
mod prism;
#[cfg(test)]
mod tests;

pub use pipe::{bent_path, pipe};
pub use prism::Prism;

use super::{Body, Boundary, Draft, Face, Part};
use crate::error::{self, Error, Result};
use crate::geom::rigid::Affine;
use crate::geom::{Aabb, Curve, Frame, Interval, Surface, Vec3, first_unusable, polygon};
use crate::job::Job;

/// A face with these loops in space, which may run either way.
fn face(name: &str, surface: Surface, loops: Vec<Vec<Curve>>) -> Draft {
    sided_face(name, surface, loops, false)
}

/// If it `is_sided`, the loops have it on their left.
fn sided_face(name: &str, surface: Surface, loops: Vec<Vec<Curve>>, is_sided: bool) -> Draft {
    let boundaries: Vec<_> = loops.into_iter().map(|edges| Boundary { trims: Vec::new(), edges }).collect();
    Draft::of_face(
        Face { name: name.into(), surface: Some(surface), ..Face::default() },
        &boundaries,
        is_sided,
    )
}

fn circle(frame: &Frame, radius: f64) -> Curve {
    Curve::arc(frame.origin, [frame.x * radius, frame.y * radius], Interval::TURN)
}

fn disk(name: &str, frame: Frame, radius: f64) -> Draft {
    face(name, Surface::Plane(frame), vec![vec![circle(&frame, radius)]])
}

/// Sews faces that must make one solid.
fn solid(job: &Job, name: &str, faces: impl IntoIterator<Item = Draft>, map: &Affine) -> Result<Body> {
    let mut draft = Draft::default();
    let part = draft.add_part(Part { name: name.into(), ..Part::default() });
    faces.into_iter().for_each(|face| draft.append(&face, map, part, 0));
    let (body, report) = job.aside(|| draft.finish(job));
    match body? {
        body if report.warnings.is_empty() && matches!(body.parts[..], [Part { is_solid: true, .. }]) => {
            Ok(body)
        }
        _ => Err(Error::data(format!("the {name} is too thin for its size to be a solid"))),
    }
}

pub fn require_usable(points: &[Vec3]) -> Result<()> {
    first_unusable(points).map_or(Ok(()), |_| Err(Error::argument("a point is not finite, or too far away")))
}

/// Its faces are -x, +x, -y, +y, -z and +z.
pub fn cuboid(job: &Job, bounds: &Aabb) -> Result<Body> {
    require_usable(&[bounds.min, bounds.max])?;
    if bounds.size().min() <= 0.0 {
        return Err(Error::argument("a box's second corner must lie above its first along every axis"));
    }
    let side = |index: usize| {
        let (axis, is_high) = (index / 2, index % 2);
        let corner = |(u, v): (usize, usize)| {
            Vec3::from_fn(|own, _| [bounds.min, bounds.max][[is_high, u, v][(own + 3 - axis) % 3]][own])
        };
        let corners = [(0, 0), (1, 0), (1, 1), (0, 1)].map(corner);
        let frame =
            Frame::new(corners[0], Vec3::ith(axis, [-1.0, 1.0][is_high]), Vec3::ith((axis + 1) % 3, 1.0))?;
        let name = ["-x", "+x", "-y", "+y", "-z", "+z"][index];
        Ok(face(
            name,
            Surface::Plane(frame),
            vec![polygon::sides(&corners).map(|[from, to]| Curve::line(from, to)).collect()],
        ))
    };
    solid(job, "box", (0..6).map(side).collect::<Result<Vec<_>>>()?, &Affine::identity())
}

/// With equal radii it is a cylinder. One of them may be zero.
pub fn cone(job: &Job, ends: [Vec3; 2], radii: [f64; 2]) -> Result<Body> {
    require_usable(&ends)?;
    radii.into_iter().try_for_each(|radius| error::not_negative("a radius", radius).map(drop))?;
    error::positive("a radius", radii[0].max(radii[1]))?;
    let length = error::positive("the distance between the ends", (ends[1] - ends[0]).norm())?;
    let frame = Frame::new(ends[0], ends[1] - ends[0], Vec3::x())?;
    let rims = (0..2)
        .filter(|&end| radii[end] > 0.0)
        .map(|end| (["start", "end"][end], Frame { origin: ends[end], ..frame }, radii[end]));
    let surface =
        Surface::Cone { frame, radius: radii[0], slope: (radii[1] - radii[0]) / length }.checked()?;
    let wall =
        face("wall", surface, rims.clone().map(|(_, frame, radius)| vec![circle(&frame, radius)]).collect());
    let faces = [wall].into_iter().chain(rims.map(|(name, frame, radius)| disk(name, frame, radius)));
    solid(job, if radii[0] == radii[1] { "cylinder" } else { "cone" }, faces, &Affine::identity())
}

pub fn sphere(job: &Job, center: Vec3, radius: f64) -> Result<Body> {
    require_usable(&[center])?;
    let (frame, minor) = (Frame::new(center, Vec3::z(), Vec3::x())?, error::positive("the radius", radius)?);
    solid(
        job,
        "sphere",
        [face("ball", Surface::Torus { frame, major: 0.0, minor }.checked()?, Vec::new())],
        &Affine::identity(),
    )
}
